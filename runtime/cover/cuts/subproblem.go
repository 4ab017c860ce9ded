package cuts

import (
	"slices"

	"hypercover/runtime/cover/reduce"
)

// decidingRules are the reductions that only include and exclude vertices. The others would change the graph
// under the rows.
const decidingRules = reduce.LowDegree | reduce.Dominance | reduce.Unconfined

// subproblem is the relaxation of what is left of a graph when some vertices are decided.
type subproblem struct {
	*Relaxation
	ids      []int32 // These are its vertices in the parent's graph.
	included []int32 // These are vertices of the parent's graph too.
}

// restrict decides some vertices, and then those that the reductions can. The included vertices must be
// independent, and none may be excluded. The result starts from the parent's solution. It is nil if the meter stops.
func (r *Relaxation) restrict(include, exclude []int32) *subproblem {
	reduced := reduce.New(r.meter, r.g)
	if reduced == nil {
		return nil
	}
	for _, v := range include {
		reduced.Include(v)
	}
	for _, v := range exclude {
		if reduced.State(v) == reduce.Live {
			reduced.Exclude(v)
		}
	}
	reduced.Update(decidingRules)
	g, ids := reduced.Snapshot(r.meter)
	if g == nil {
		return nil
	}
	s := &subproblem{Relaxation: New(r.meter, g), ids: ids, included: reduced.Lift(nil, r.g.N())}
	s.rng, s.round, s.deep, s.profit = r.rng, r.round, r.deep, r.profit
	for i, v := range ids {
		s.x[i], s.trial[i] = r.x[v], r.x[v]+r.profit
	}
	s.inheritRows(r, reduced)
	if r.meter.Stopped() {
		return nil
	}
	return s
}

// inheritRows substitutes the decided vertices in the parent's rows.
//
// An independent set of the subproblem is, together with the included vertices, one of the parent. So it meets
// each row of the parent, with the included vertices' coefficients taken off the limit. Each vertex that is
// left is such a set by itself, so its coefficient is still at most the limit.
func (s *subproblem) inheritRows(parent *Relaxation, reduced *reduce.Graph) {
	position := make([]int32, parent.g.N())
	for i, v := range s.ids {
		position[v] = int32(i)
	}
	s.rows, s.terms = make([]row, 0, len(parent.rows)), make([]term, 0, len(parent.terms))
	for _, c := range parent.rows {
		list, start := parent.termsOf(c), len(s.terms)
		if !s.meter.Spend(16 + 2*len(list)) {
			return
		}
		for _, t := range list {
			switch reduced.State(t.vertex) {
			case reduce.Live:
				s.terms = append(s.terms, term{position[t.vertex], t.coefficient})
			case reduce.Included:
				c.limit -= t.coefficient
			}
		}
		c.start, c.end = int32(start), int32(len(s.terms))
		if c.start == c.end {
			continue
		}
		s.rows, s.known[fingerprint(s.termsOf(c))] = append(s.rows, c), true
		for _, t := range s.termsOf(c) {
			s.trial[t.vertex] -= c.price * int64(t.coefficient)
		}
	}
}

// expand turns an independent set of the subproblem into one of the parent. It gives nil for nil.
func (s *subproblem) expand(set []int32) []int32 {
	if set == nil {
		return nil
	}
	expanded := slices.Clone(s.included)
	for _, v := range set {
		expanded = append(expanded, s.ids[v])
	}
	return expanded
}
