// Package marks has a vertex set for inner loops, which is emptied in constant time.
package marks

// Set is a set of vertices that is emptied in constant time.
type Set struct {
	stamp []uint32
	now   uint32
}

// NewSet returns an empty set for the vertices below n.
func NewSet(n int) Set { return Set{stamp: make([]uint32, n), now: 1} }

// Grow makes space for the vertices below n.
func (s *Set) Grow(n int) {
	for len(s.stamp) < n {
		s.stamp = append(s.stamp, 0)
	}
}

// Reset makes the set hold exactly the given vertices.
func (s *Set) Reset(vertices ...int32) {
	s.now++
	if s.now == 0 {
		clear(s.stamp)
		s.now = 1
	}
	for _, v := range vertices {
		s.stamp[v] = s.now
	}
}

// Add puts v in the set and reports whether it is new.
func (s *Set) Add(v int32) bool {
	isNew := s.stamp[v] != s.now
	s.stamp[v] = s.now
	return isNew
}

// Remove takes v out of the set.
func (s *Set) Remove(v int32) { s.stamp[v] = 0 }

// Has reports whether v is in the set.
func (s *Set) Has(v int32) bool { return s.stamp[v] == s.now }

// Count is the number of the given vertices that are in the set.
func (s *Set) Count(vertices []int32) int {
	count := 0
	for _, v := range vertices {
		if s.stamp[v] == s.now {
			count++
		}
	}
	return count
}
