package width

import (
	"math/bits"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// pathSearchSize is the most vertices that pathSearch can take.
const pathSearchSize = 256

type vertexSet [pathSearchSize / 64]uint64

// pathSearch tries orders depth first, takes free steps without branching, and remembers the prefixes that
// failed (Coudert, Mazauric and Nisse).
type pathSearch struct {
	closed []vertexSet // This has each vertex with its neighbours.
	words  int
	k      int
	order  []int32
	failed map[vertexSet]struct{}
	meter  *work.Meter
}

// decidePathwidth looks for an order with vertex separation at most k.
func decidePathwidth(meter *work.Meter, g *graph.Graph, k int) ([]int32, verdict) {
	s := &pathSearch{closed: make([]vertexSet, g.N()), words: (g.N() + 63) / 64, k: k, failed: map[vertexSet]struct{}{}, meter: meter}
	var all vertexSet
	for v := range int32(g.N()) {
		bitset.Set(all[:]).Add(v)
		bitset.Set(s.closed[v][:]).Add(v)
		for _, w := range g.Neighbors(v) {
			bitset.Set(s.closed[v][:]).Add(w)
		}
	}
	found := s.extend(all, all, 0)
	return s.order, verdictOf(found, meter)
}

// growth is the change in the boundary when v is placed, if the vertices outside it are the unseen ones.
func (s *pathSearch) growth(v int32, unseen *vertexSet) int {
	count := -1
	for i := range s.words {
		count += bits.OnesCount64(s.closed[v][i] & unseen[i])
	}
	return count
}

func (s *pathSearch) place(v int32, unplaced, unseen *vertexSet) {
	s.order = append(s.order, v)
	bitset.Set(unplaced[:]).Remove(v)
	for i := range s.words {
		unseen[i] &^= s.closed[v][i]
	}
}

func (s *pathSearch) extend(unplaced, unseen vertexSet, boundary int) bool {
	depth := len(s.order)
	for before := -1; before < len(s.order); {
		before = len(s.order)
		for v := range bitset.Set(unplaced[:s.words]).All() {
			if growth := s.growth(v, &unseen); growth <= 0 {
				s.place(v, &unplaced, &unseen)
				boundary += growth
			}
		}
		s.meter.Spend(8 + (len(s.closed)-before)*s.words)
	}
	if len(s.order) == len(s.closed) {
		return true
	}
	if _, known := s.failed[unplaced]; !known && boundary < s.k {
		if s.branch(unplaced, unseen, boundary) {
			return true
		}
		if len(s.failed) < maxRemembered {
			s.failed[unplaced] = struct{}{}
		}
	}
	s.order = s.order[:depth]
	return false
}

// branch tries the steps that fit, those that widen the boundary least first.
func (s *pathSearch) branch(unplaced, unseen vertexSet, boundary int) bool {
	for growth := 1; boundary+growth <= s.k; growth++ {
		s.meter.Spend(16 + (len(s.closed)-len(s.order))*s.words)
		for v := range bitset.Set(unplaced[:s.words]).All() {
			if s.growth(v, &unseen) != growth {
				continue
			}
			if s.meter.Stopped() {
				return false
			}
			nextUnplaced, nextUnseen := unplaced, unseen
			s.place(v, &nextUnplaced, &nextUnseen)
			if s.extend(nextUnplaced, nextUnseen, boundary+growth) {
				return true
			}
			s.order = s.order[:len(s.order)-1]
		}
	}
	return false
}
