package random

import (
	"math/bits"

	"hypercover/runtime/graph"
)

// edgeSet is a hash set of undirected edges, with linear probing. It never grows.
type edgeSet struct {
	slots []uint64 // 0 is free, since no edge joins vertex 0 to itself
	shift uint
}

// setBytes is the most that an edgeSet takes for each edge.
const setBytes = 32

func newEdgeSet(capacity int) edgeSet {
	size := bits.Len(uint(2*capacity + 1))
	return edgeSet{make([]uint64, 1<<size), uint(64 - size)}
}

func keyOf(u, v int32) uint64 { return uint64(min(u, v))<<32 | uint64(max(u, v)) }

func (s *edgeSet) home(key uint64) int {
	return int((key ^ key>>29) * 0x9e3779b97f4a7c15 >> (s.shift & 63))
}

// find gives the slot that holds the key, or the free one where it belongs.
func (s *edgeSet) find(key uint64) int {
	i := s.home(key)
	for s.slots[i] != key && s.slots[i] != 0 {
		i = (i + 1) & (len(s.slots) - 1)
	}
	return i
}

func (s *edgeSet) has(u, v int32) bool { return s.slots[s.find(keyOf(u, v))] != 0 }

// add takes the edge u–v unless it is a loop or is there already, and reports whether it did.
func (s *edgeSet) add(u, v int32) bool {
	key := keyOf(u, v)
	i := s.find(key)
	if u == v || s.slots[i] != 0 {
		return false
	}
	s.slots[i] = key
	return true
}

// remove deletes an edge of the set. It moves later keys back into the gap, so searches stay short.
func (s *edgeSet) remove(e graph.Edge) {
	mask, gap := len(s.slots)-1, s.find(keyOf(e.U, e.V))
	for i := (gap + 1) & mask; s.slots[i] != 0; i = (i + 1) & mask {
		if (i-s.home(s.slots[i]))&mask >= (i-gap)&mask {
			s.slots[gap], gap = s.slots[i], i
		}
	}
	s.slots[gap] = 0
}
