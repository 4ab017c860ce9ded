package relax

import (
	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/cover/marks"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/cover/weighted"
)

const (
	minViolation   = 1e-3 // for an inequality to be worth a row
	membersPerEdge = 8    // bounds the memory
)

func (r *Relaxation) full() bool { return len(r.members) > membersPerEdge*r.g.M() }

// separateCliques grows a clique from edges between vertices of positive value, and keeps it if its values sum to
// more than one. At each vertex, it skips the edges that a clique grown from that vertex already has.
// An independent set has at most one vertex of a clique, so the row holds whichever clique is found.
func (r *Relaxation) separateCliques(meter *work.Meter) {
	var positive, candidates []int32
	used := marks.NewSet(r.g.N())
	r.fillMatrix(meter)
	for u := range int32(r.g.N()) {
		if r.points[u].value <= 0 || r.full() || !meter.Spend(r.g.Degree(u)) {
			continue
		}
		total := r.points[u].value
		positive = positive[:0]
		for _, v := range r.g.Neighbors(u) {
			if value := r.points[v].value; value > 0 {
				positive, total = append(positive, v), total+value
			}
		}
		used.Reset()
		for _, v := range positive {
			// Each edge is tried from its end of lower degree, so that no hub's list is copied for each of its edges.
			if total <= 1+minViolation || used.Has(v) || r.g.Degree(v) < r.g.Degree(u) || r.g.Degree(v) == r.g.Degree(u) && v < u {
				continue
			}
			start := len(r.members)
			r.members = append(r.members, u)
			candidates = append(candidates[:0], positive...)
			sum := r.points[u].value + r.grow(meter, v, candidates)
			for _, x := range r.members[start:] {
				used.Add(x)
			}
			if sum <= 1+minViolation {
				r.members = r.members[:start]
				continue
			}
			candidates = append(candidates[:0], r.g.Neighbors(u)...)
			for _, x := range r.members[start+1:] {
				candidates = r.keepAdjacent(meter, candidates, x)
			}
			r.grow(meter, r.highest(candidates), candidates)
			r.addRow(start, 1, 0)
		}
	}
}

// grow appends v to the members, and then the highest of the candidates for as long as one is adjacent to all that
// it appended. It gives the sum of their values.
func (r *Relaxation) grow(meter *work.Meter, v int32, candidates []int32) (sum float64) {
	for ; v >= 0 && !meter.Stopped(); v = r.highest(candidates) {
		r.members, sum = append(r.members, v), sum+r.points[v].value
		candidates = r.keepAdjacent(meter, candidates, v)
	}
	return sum
}

// fillMatrix makes the adjacency matrix, if that is not much larger than the lists.
func (r *Relaxation) fillMatrix(meter *work.Meter) {
	n := r.g.N()
	if r.matrix != nil || int64(n)*int64(n)/2 > int64(threshold.MatrixSparsity)*int64(r.g.M()) {
		return
	}
	words := len(bitset.New(n))
	cells := make(bitset.Set, n*words)
	r.matrix = make([]bitset.Set, n)
	for v := range r.matrix {
		r.matrix[v] = cells[v*words:][:words]
		for _, u := range r.g.Neighbors(int32(v)) {
			r.matrix[v].Add(u)
		}
		meter.Spend(words + r.g.Degree(int32(v)))
	}
}

// keepAdjacent keeps the candidates that are adjacent to v, in place.
func (r *Relaxation) keepAdjacent(meter *work.Meter, candidates []int32, v int32) []int32 {
	if r.matrix == nil {
		meter.Spend(min(r.g.Degree(v), threshold.LongList*len(candidates)) + 2*len(candidates) + 8)
		return weighted.KeepCommon(candidates, r.g.Neighbors(v))
	}
	meter.Spend(2*len(candidates) + 8)
	row, kept := r.matrix[v], 0
	for _, u := range candidates { // A branch here would be mispredicted half of the time.
		candidates[kept] = u
		kept += int(row[u>>6] >> (u & 63) & 1)
	}
	return candidates[:kept]
}

// highest is the candidate whose next value is highest, or -1 if there is none.
func (r *Relaxation) highest(candidates []int32) int32 {
	best := int32(-1)
	for _, v := range candidates {
		if best < 0 || r.points[v].next > r.points[best].next {
			best = v
		}
	}
	return best
}
