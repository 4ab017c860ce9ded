package search

import (
	"cmp"
	"math/bits"
	"slices"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/cover/weighted"
)

// minDensity is the share of all pairs that must be edges for the dense search to be considered on a graph that is
// not tiny. It was tuned on Erdős–Rényi graphs.
const minDensity = 0.1

func isDense(g weighted.Graph) bool {
	n := float64(g.N())
	return g.N() <= threshold.Densest && float64(g.M()) >= minDensity*n*(n-1)/2
}

// denseSearch is branch and bound on bit sets, for small or dense graphs. Its bound is a cover by cliques that may
// share a vertex's weight between them, as in Warren and Hicks and in Tavares's bit-parallel search.
type denseSearch struct {
	meter   *work.Meter
	best    *incumbent
	ids     []int32 // by position
	weights []int64
	rows    []bitset.Set
	levels  []*denseLevel
	chosen  []int32

	// Working space of cover.
	uncovered, extensions bitset.Set
	residual              []int64
	clique                []int32
}

type denseLevel struct {
	candidates bitset.Set
	branches   []denseBranch
}

// denseBranch is a vertex, with a bound on the candidates that are left when the search comes to it.
type denseBranch struct {
	vertex int32
	bound  int64
}

// searchDense offers the incumbent an optimum of g, if that passes its floor and the meter does not stop.
func searchDense(meter *work.Meter, g weighted.Graph, best *incumbent) {
	n := g.N()
	ids := g.Select(func(int32) bool { return true })
	slices.SortStableFunc(ids, func(u, v int32) int { return cmp.Compare(g.Degree(u), g.Degree(v)) })
	s := denseSearch{
		meter: meter, best: best, ids: ids, weights: weighted.Pick(g.Weights, ids), rows: make([]bitset.Set, n),
		uncovered: bitset.New(n), extensions: bitset.New(n), residual: make([]int64, n),
	}
	position := make([]int32, n)
	for i, v := range ids {
		position[v] = int32(i)
	}
	for i, v := range ids {
		s.rows[i] = bitset.New(n)
		for _, u := range g.Neighbors(v) {
			s.rows[i].Add(position[u])
		}
		s.level(0).candidates.Add(int32(i))
	}
	s.expand(0, 0)
}

func (s *denseSearch) level(depth int) *denseLevel {
	if depth == len(s.levels) {
		s.levels = append(s.levels, &denseLevel{candidates: bitset.New(len(s.ids))})
	}
	return s.levels[depth]
}

// expand searches the sets that add candidates of a level to the chosen vertices, which have the given weight.
func (s *denseSearch) expand(depth int, weight int64) {
	s.best.offer(s.chosen, weight)
	level, next := s.level(depth), s.level(depth+1)
	s.cover(level, s.best.floor()-weight)
	for _, branch := range slices.Backward(level.branches) {
		if weight+branch.bound <= s.best.floor() || s.meter.Stopped() {
			return
		}
		v := branch.vertex
		level.candidates.Remove(v)
		for i, word := range level.candidates {
			next.candidates[i] = word &^ s.rows[v][i]
		}
		s.chosen = append(s.chosen, s.ids[v])
		s.expand(depth+1, weight+s.weights[v])
		s.chosen = s.chosen[:depth]
	}
}

// cover covers the candidates with cliques, each of which takes the same amount off the weight of all its members.
// An independent set meets a clique at most once, so the vertices whose weight is used up hold no set heavier than
// the sum of the amounts so far. Those that are used up only after that sum has passed the target become the level's
// branches.
func (s *denseSearch) cover(level *denseLevel, target int64) {
	uncovered, extensions := s.uncovered, s.extensions
	copy(uncovered, level.candidates)
	for at, word := range uncovered {
		for ; word != 0; word &= word - 1 {
			v := 64*at + bits.TrailingZeros64(word)
			s.residual[v] = s.weights[v]
		}
	}
	level.branches = level.branches[:0]
	total, steps := int64(0), 16
	for first := 0; first < len(uncovered); {
		if uncovered[first] == 0 {
			first++
			continue
		}
		copy(extensions[first:], uncovered[first:])
		clique, amount := s.clique[:0], int64(weighted.MaxTotal)
		for at := first; at < len(extensions); at++ {
			for extensions[at] != 0 {
				v := int32(64*at + bits.TrailingZeros64(extensions[at]))
				clique, amount = append(clique, v), min(amount, s.residual[v])
				for i, word := range s.rows[v][at:] {
					extensions[at+i] &= word
				}
			}
		}
		total, s.clique = total+amount, clique
		for _, v := range clique {
			s.residual[v] -= amount
			if s.residual[v] == 0 {
				uncovered.Remove(v)
				if total > target {
					level.branches = append(level.branches, denseBranch{v, total})
				}
			}
		}
		steps += 4 + len(clique)*(4+len(uncovered)/2)
	}
	s.meter.Spend(steps)
}
