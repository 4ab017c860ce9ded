package branch

import (
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/cover/marks"
	"hypercover/runtime/cover/reduce"
	"hypercover/runtime/graph"
)

// pivot is a vertex of highest degree, and among those one with the fewest edges between its neighbours.
func pivot(meter *work.Meter, g *graph.Graph) int32 {
	highest, around := g.MaxDegree(), marks.NewSet(g.N())
	best, fewest := int32(none), 0
	for v := range int32(g.N()) {
		if g.Degree(v) < highest {
			continue
		}
		around.Reset(g.Neighbors(v)...)
		inner := 0
		for _, w := range g.Neighbors(v) {
			inner += around.Count(g.Neighbors(w))
			meter.Spend(g.Degree(w))
		}
		if best == none || inner < fewest {
			best, fewest = v, inner
		}
		if meter.Stopped() {
			break
		}
	}
	return best
}

// exclude takes the second branch on v. A set with fewer than two neighbours of v could swap v in, and so
// is no better than one in the first branch. That is a constraint, and it rules out v's mirrors at once.
func (s *search) exclude(v int32) {
	s.constraints = append(s.constraints, slices.Clone(s.g.Neighbors(v)))
	for _, u := range mirrors(s.meter, s.g, v) {
		s.g.Exclude(u)
	}
	s.g.Exclude(v)
}

// maxMirrorDegree lets a set of neighbours be one word.
const maxMirrorDegree = 64

// mirrors lists the vertices u at distance two from v for which N(v) \ N(u) is a clique (Fomin, Grandoni and
// Kratsch). Of two independent neighbours of v, one is adjacent to u. So a set with two neighbours of v, which
// is all that the second branch looks for, has no mirror.
func mirrors(meter *work.Meter, g *reduce.Graph, v int32) []int32 {
	around := slices.Clone(g.Neighbors(v))
	if len(around) > maxMirrorDegree {
		return nil
	}
	touches := map[int32]uint64{} // This has the neighbours of v that a vertex is adjacent to.
	var reached []int32
	for i, w := range around {
		for _, u := range g.Neighbors(w) {
			if touches[u] == 0 {
				reached = append(reached, u)
			}
			touches[u] |= 1 << i
		}
		if !meter.Spend(16 * len(g.Neighbors(w))) {
			return nil
		}
	}
	all := uint64(1)<<len(around) - 1
	return slices.DeleteFunc(reached, func(u int32) bool {
		rest := all &^ touches[u]
		for i, w := range around {
			if rest>>i&1 != 0 && rest&^touches[w] != 1<<i {
				return true
			}
		}
		return u == v || slices.Contains(around, u)
	})
}
