package dominance

import (
	"slices"

	"hypercover/internal/bitset"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/graph"
)

// finder finds the dominators of a vertex in a graph from which some vertices are gone. It never reads a
// whole list but the vertex's own, so hubs in the neighbourhood cost only a binary search.
type finder struct {
	g                *graph.Graph
	gone             bitset.Set
	live, candidates []int32
	steps            int
}

// gather lists the live neighbours of v in f.live, unless there are more than limit.
func (f *finder) gather(v int32, limit int) bool {
	live, gone := f.live[:0], f.gone
	for _, w := range f.g.Neighbors(v) {
		if !gone.Has(w) {
			if len(live) == limit {
				return false
			}
			live = append(live, w)
		}
	}
	f.live = live
	f.steps += f.g.Degree(v) + 1
	return true
}

// dominators lists the gathered neighbours that are adjacent to all the others.
func (f *finder) dominators() []int32 {
	if len(f.live) <= 1 {
		return f.live
	}
	first, least := f.live[0], f.g.Degree(f.live[0])
	for _, w := range f.live[1:] {
		if d := f.g.Degree(w); d < least {
			first, least = w, d
		}
	}
	f.candidates = append(f.candidates[:0], f.live...)
	candidates := f.keepClosed(f.candidates, first) // The shortest list rules out the most.
	if len(candidates) == len(f.live) && len(candidates) == 2 {
		return candidates
	}
	if len(candidates) == 1 {
		return nil
	}
	for _, w := range f.live {
		if w != first {
			candidates = f.keepClosed(candidates, w)
			if len(candidates) == 0 {
				break
			}
		}
	}
	return candidates
}

// keepClosed keeps those of the ascending candidates that are in N[w].
func (f *finder) keepClosed(candidates []int32, w int32) []int32 {
	list, kept := f.g.Neighbors(w), candidates[:0]
	search := len(list) > threshold.SearchSteps*len(candidates)
	f.steps += len(candidates)
	for _, u := range candidates {
		if u == w {
			kept = append(kept, u)
			continue
		}
		at := 0
		if search {
			at, _ = slices.BinarySearch(list, u)
		}
		for at < len(list) && list[at] < u {
			at++
		}
		list = list[at:]
		if len(list) > 0 && list[0] == u {
			kept = append(kept, u)
		}
	}
	return kept
}
