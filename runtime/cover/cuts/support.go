package cuts

import "slices"

const (
	// A vertex with x = 0 is left out of new rows if its reduced profit is below minus the profit over this.
	farBelow = 2
	// Vertices are sorted by their trial value, to within one part in so many.
	sortingLevels = 1 << 10
)

// support is the part of the graph that the separators of one round look at. It has the vertices with a
// positive x, and those that are near to getting one. Each list of neighbours descends by x.
type support struct {
	order        []int32 // These are the vertices, with the positive ones first.
	positives    int
	rank         []int32 // This is each vertex's place in order.
	starts, ends []int   // The positive neighbours of v end at ends[v], and the others at starts[v+1].
	neighbors    []int32
	cliques      [][]term // These are maximal cliques of positive vertices, nearly tight and descending by x.
}

func (s *support) near(v int32) []int32     { return s.neighbors[s.starts[v]:s.starts[v+1]] }
func (s *support) positive(v int32) []int32 { return s.neighbors[s.starts[v]:s.ends[v]] }
func (s *support) isPositive(v int32) bool  { return int(s.rank[v]) < s.positives }

// newSupport takes linear time. It gives nil if the meter stops.
func (r *Relaxation) newSupport() *support {
	n := r.g.N()
	s := &support{rank: slices.Repeat([]int32{int32(n)}, n), starts: make([]int, n+1)}
	s.order, s.positives = r.sortVertices()
	for i, v := range s.order {
		s.rank[v] = int32(i)
		for _, w := range r.g.Neighbors(v) {
			s.starts[w+1]++
		}
		if !r.meter.Spend(4 + r.g.Degree(v)) {
			return nil
		}
	}
	for v := range n {
		s.starts[v+1] += s.starts[v]
	}
	s.neighbors, s.ends = make([]int32, s.starts[n]), slices.Clone(s.starts)
	next := slices.Clone(s.starts)
	for i, v := range s.order {
		for _, w := range r.g.Neighbors(v) {
			s.neighbors[next[w]] = v
			next[w]++
			if i < s.positives {
				s.ends[w]++
			}
		}
		if !r.meter.Spend(4 + 2*r.g.Degree(v)) {
			return nil
		}
	}
	if r.meter.Stopped() {
		return nil
	}
	return s
}

// sortVertices lists the vertices of the support by a bucket sort, and counts the positive ones.
func (r *Relaxation) sortVertices() (order []int32, positives int) {
	buckets, far := make([][]int32, 2*sortingLevels+2), r.profit/farBelow
	for v := int32(0); int(v) < len(r.x) && r.meter.Spend(4); v++ {
		var level int64
		switch {
		case r.x[v] > 0:
			level = max(0, one-r.x[v]) * sortingLevels / one
			positives++
		case r.trial[v] > -far:
			level = sortingLevels + 1 + max(0, -r.trial[v])*sortingLevels/far
		default:
			continue
		}
		buckets[level] = append(buckets[level], v)
	}
	return slices.Concat(buckets...), positives
}

// fractional draws vertices at random whose x is between low and high. Each is drawn with the given chance.
func (r *Relaxation) fractional(low, high int64, chance float64) []int32 {
	var drawn []int32
	for v := int32(0); int(v) < len(r.x) && r.meter.Spend(2); v++ {
		if low < r.x[v] && r.x[v] < high && r.rng.Float64() < chance {
			drawn = append(drawn, v)
			other := r.rng.IntN(len(drawn))
			drawn[len(drawn)-1], drawn[other] = drawn[other], v
		}
	}
	return drawn
}
