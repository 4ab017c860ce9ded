package width

import (
	"math"
	"math/rand/v2"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

const (
	// improvedSize is the most vertices of a minor on which the improved-graph bound is tried.
	improvedSize = 512
	// partnerTrials bounds the neighbours whose common neighbours a contraction counts.
	partnerTrials = 16
)

// contract merges a vertex of least degree into a neighbour, until keep vertices remain or the budget runs
// out. Every minor's least degree is a lower bound on the treewidth, and the best is returned (MMD+).
func (f *fillGraph) contract(rng *rand.Rand, keep int) (lower int) {
	queue := f.byDegree()
	for f.remaining() > max(keep, lower+1) && f.meter.Spend(4) {
		neighbors := f.remove(queue.pop())
		if len(neighbors) == 0 {
			continue
		}
		lower = max(lower, len(neighbors))
		f.joinAll(f.partner(rng, neighbors), neighbors, len(neighbors))
		for _, w := range neighbors {
			queue.set(w, f.degree(w))
		}
	}
	return lower
}

// partner picks the candidate with the fewest neighbours among the others, so that few edges are lost, and
// then the one of least degree.
func (f *fillGraph) partner(rng *rand.Rand, candidates []int32) int32 {
	best, bestScore := int32(none), int64(math.MaxInt64)
	start := rng.IntN(len(candidates))
	for i := range min(len(candidates), partnerTrials) {
		v := candidates[(start+i)%len(candidates)]
		score := int64(f.degree(v))
		if len(candidates) > 2 && score < bestScore {
			probe := f.probe(v, len(candidates)/4)
			for _, w := range candidates {
				if w != v && probe.adjacent(w) {
					score += 1 << 32
				}
			}
			f.meter.Spend(len(candidates))
		}
		if score < bestScore {
			best, bestScore = v, score
		}
	}
	return best
}

// contractionBound is a lower bound on the treewidth of g.
func contractionBound(meter *work.Meter, rng *rand.Rand, g *graph.Graph) int {
	f := newFillGraph(meter, g)
	if f == nil {
		return 0
	}
	return f.contract(rng, 0)
}

// minor contracts g to at most n vertices. It gives nil if that fails within the budget.
func minor(meter *work.Meter, rng *rand.Rand, g *graph.Graph, n int) *graph.Graph {
	if g.N() <= n {
		return g
	}
	f := newFillGraph(meter, g)
	if f == nil {
		return nil
	}
	f.contract(rng, n)
	if f.remaining() > n {
		return nil
	}
	rest, _ := f.rest()
	return rest
}

// improvedGraph is a graph under the assumption that its treewidth is at most k. Two vertices with more than
// k common neighbours then share a bag, and may be joined.
type improvedGraph struct {
	adj          bitRows
	degree       []int
	alive, dirty bitset.Set // Dirty vertices may have gained common neighbours with others.
	k            int
	meter        *work.Meter
}

// refutes reports whether joining such pairs and contracting, in turns, proves that the treewidth of g is
// above k (LBN+ of Bodlaender, Koster and Wolle).
func refutes(meter *work.Meter, rng *rand.Rand, g *graph.Graph, k int) bool {
	sets := newBitRows(2, g.N())
	h := &improvedGraph{adj: adjacencyRows(g), degree: make([]int, g.N()), alive: sets.row(0), dirty: sets.row(1), k: k, meter: meter}
	for v := range int32(g.N()) {
		h.degree[v] = g.Degree(v)
		h.alive.Add(v)
		h.dirty.Add(v)
	}
	meter.Spend(int(extent(g)))
	for left := g.N(); left > k+1 && h.improve(); left-- {
		v := leastOf(rng, h.alive, func(v int32) int { return h.degree[v] })
		if h.degree[v] > k {
			return true
		}
		h.contract(rng, v)
		meter.Spend(2*left + h.degree[v]*h.adj.words)
	}
	return false
}

// leastOf gives a random member of least score, or none.
func leastOf(rng *rand.Rand, set bitset.Set, score func(int32) int) int32 {
	best, bestScore, ties := int32(none), math.MaxInt, 0
	for v := range set.All() {
		s := score(v)
		if s < bestScore {
			best, bestScore, ties = v, s, 1
		} else if s == bestScore {
			ties++
			if rng.IntN(ties) == 0 {
				best = v
			}
		}
	}
	return best
}

func (h *improvedGraph) join(u, v int32) {
	for _, end := range [2][2]int32{{u, v}, {v, u}} {
		h.adj.row(end[0]).Add(end[1])
		h.degree[end[0]]++
		h.dirty.Add(end[0])
	}
}

// improve reports whether the budget lasted.
func (h *improvedGraph) improve() bool {
	for h.dirty.Len() > 0 {
		for u := range h.dirty.All() {
			h.dirty.Remove(u)
			if h.degree[u] <= h.k {
				continue
			}
			row, steps := h.adj.row(u), 0
			for v := range h.alive.All() {
				steps++
				if h.degree[v] > h.k && v != u && !row.Has(v) {
					steps += len(row)
					if row.CountCommon(h.adj.row(v)) > h.k {
						h.join(u, v)
					}
				}
			}
			if !h.meter.Spend(steps) {
				return false
			}
		}
	}
	return !h.meter.Stopped()
}

func (h *improvedGraph) contract(rng *rand.Rand, v int32) {
	row := h.adj.row(v)
	into := leastOf(rng, row, func(u int32) int { return row.CountCommon(h.adj.row(u)) })
	h.alive.Remove(v)
	for w := range row.All() {
		h.adj.row(w).Remove(v)
		h.degree[w]--
		if w != into && !h.adj.row(w).Has(into) {
			h.join(w, into)
		}
	}
}
