package dense

import (
	"math/bits"

	"hypercover/runtime/cover/exact"
)

// sweep is the search for graphs with many edges, where no reduction applies and nodes must be cheap. It
// keeps one order of the vertices (San Segundo's BBMC), covers as many as it can by the cliques that the
// incumbent allows, and branches on the rest (Li, Jiang and Manyà's MoMC).
type sweep[S words] struct {
	matrix[S]
	chosen  S
	size    int
	classes []S // This is scratch space for branches.
}

func (s *sweep[S]) explore(live *S, shard exact.Shard) {
	if !s.meter.Spend(s.steps) {
		return
	}
	s.steps = 16
	if firstCommon(live, live) == none {
		if s.size > s.incumbent.Floor() {
			s.submit(&s.chosen)
		}
		return
	}
	branches := *live // Shards may know different floors, and must agree on the branches.
	if shard.Count <= 1 {
		branches = s.branches(live, s.incumbent.Floor()-s.size)
	}
	earlier := *live
	dropAll(&earlier, &branches)
	s.size++
	for i := range len(branches) {
		for word := branches[i]; word != 0; word &= word - 1 {
			v := lowest(i, word)
			if shard.Owns(int(v)) && !s.meter.Stopped() {
				inner := earlier
				dropAll(&inner, &s.adj[v])
				add(&s.chosen, v)
				s.explore(&inner, exact.Shard{})
				drop(&s.chosen, v)
			}
			add(&earlier, v)
		}
	}
	s.size--
}

// maxClasses lets a set of cliques be one word.
const maxClasses = 64

// branches gives live vertices of which every independent set larger than floor has one.
//
// The other vertices lie in floor cliques, which hold at most floor vertices of a set. One more vertex may join
// them for each group of cliques that is in conflict with it, as long as no clique is in two groups.
func (s *sweep[S]) branches(live *S, floor int) S {
	rest := *live
	for c := range floor {
		var class S
		candidates := rest
		for i := range len(candidates) {
			for candidates[i] != 0 {
				class[i] |= candidates[i] & -candidates[i]
				keepOnly(&candidates, &s.adj[lowest(i, candidates[i])])
				s.steps += 1 + len(rest)
			}
		}
		dropAll(&rest, &class)
		if firstCommon(&rest, &rest) == none {
			return rest
		}
		s.classes[c] = class
	}
	unused := uint64(1)<<min(max(floor, 0), maxClasses) - 1
	for i := range len(rest) {
		for word := rest[i]; word != 0 && unused&(unused-1) != 0; word &= word - 1 {
			group := s.conflict(lowest(i, word), unused)
			if group != 0 {
				unused &^= group
				rest[i] &^= word & -word
			}
		}
	}
	return rest
}

// conflict looks, by unit propagation, for unused cliques that cannot each give a vertex to a set with v.
// Together with v they then count for no more than they do alone.
func (s *sweep[S]) conflict(v int32, unused uint64) (group uint64) {
	var open S
	for i := range len(open) {
		open[i] = ^s.adj[v][i]
	}
	var units [8]struct{ class, vertex int32 }
	for count, again := 0, true; again; {
		again = false
		for pending := unused; pending != 0; pending &= pending - 1 {
			c := bits.TrailingZeros64(pending)
			s.steps += 1 + len(open)
			left := countCommon(&s.classes[c], &open)
			if left == 1 && count < len(units) {
				w := firstCommon(&s.classes[c], &open)
				units[count].class, units[count].vertex = int32(c), w
				dropAll(&open, &s.adj[w])
				count, unused, again = count+1, unused&^(1<<c), true
			} else if left == 0 {
				group = 1 << c
				blamed := s.classes[c] // Some unit must explain the loss of each of these vertices.
				dropAll(&blamed, &s.adj[v])
				for k := count - 1; k >= 0; k-- {
					if u := units[k]; firstCommon(&blamed, &s.adj[u.vertex]) != none {
						group |= 1 << u.class
						for i := range len(blamed) {
							blamed[i] = (blamed[i] | s.classes[u.class][i]) &^ s.adj[v][i]
						}
						drop(&blamed, u.vertex)
					}
				}
				return group
			}
		}
	}
	return 0
}
