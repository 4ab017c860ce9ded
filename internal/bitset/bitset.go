// Package bitset has a set of vertices with one bit for each, which stays in the cache on the largest graphs.
package bitset

import (
	"iter"
	"math/bits"
)

// Set has one bit per vertex. Two sets that meet in an operation must have the same length.
type Set []uint64

// New returns an empty set for the vertices below n.
func New(n int) Set { return make(Set, (n+63)/64) }

// Add puts v in the set.
func (s Set) Add(v int32) { s[v>>6] |= 1 << (v & 63) }

// Remove takes v out of the set.
func (s Set) Remove(v int32) { s[v>>6] &^= 1 << (v & 63) }

// Has reports whether v is in the set.
func (s Set) Has(v int32) bool { return s[v>>6]>>(v&63)&1 != 0 }

// HasAny reports whether one of the vertices is in the set.
func (s Set) HasAny(vertices []int32) bool {
	for _, v := range vertices {
		if s.Has(v) {
			return true
		}
	}
	return false
}

// HasAll reports whether all the vertices are in the set.
func (s Set) HasAll(vertices []int32) bool {
	for _, v := range vertices {
		if !s.Has(v) {
			return false
		}
	}
	return true
}

// Range yields the members in [lo, hi), where lo is a multiple of 64.
func (s Set) Range(lo, hi int) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for base := lo; base < hi; base += 64 {
			for word := s[base/64]; word != 0; word &= word - 1 {
				if v := base + bits.TrailingZeros64(word); v >= hi || !yield(int32(v)) {
					return
				}
			}
		}
	}
}

// Len is the number of members.
func (s Set) Len() int {
	count := 0
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// Missing lists the vertices below n that are not in the set, ascending.
func (s Set) Missing(n int) []int32 {
	missing := make([]int32, 0, n-s.Len())
	for i, word := range s {
		for word = ^word; word != 0 && len(missing) < cap(missing); word &= word - 1 {
			missing = append(missing, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	return missing
}

// All yields the members in ascending order.
func (s Set) All() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(i<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// AddAll puts the members of t in the set.
func (s Set) AddAll(t Set) {
	t = t[:len(s)]
	for i := range s {
		s[i] |= t[i]
	}
}

// CountCommon is the number of vertices that are in both sets.
func (s Set) CountCommon(t Set) int {
	count := 0
	for i, word := range t[:len(s)] {
		count += bits.OnesCount64(s[i] & word)
	}
	return count
}
