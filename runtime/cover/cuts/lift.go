package cuts

import (
	"math/bits"
	"slices"
)

const (
	minViolation = one / 100
	maxLimit     = 1 << 10 // This keeps the coefficients, and all sums of them, far from overflow.
)

// sum collects terms, and merges those of the same vertex.
type sum struct {
	terms []term
	place []int32 // By vertex, this is one more than its index in terms, or zero.
}

func (s *sum) clear() {
	for _, t := range s.terms {
		s.place[t.vertex] = 0
	}
	s.terms = s.terms[:0]
}

func (s *sum) add(v, coefficient int32) {
	if s.place[v] == 0 {
		s.terms = append(s.terms, term{vertex: v})
		s.place[v] = int32(len(s.terms))
	}
	s.terms[s.place[v]-1].coefficient += coefficient
}

// addCut makes a row from the left-hand side that a separator has put in r.seed, and reports whether that row
// is violated and new. Terms whose coefficient is zero are ignored.
//
// The row is valid whatever the seed: its limit is the weight of the heaviest independent set among the seed's
// vertices, found by exhaustive search. If the search gives up, so does addCut.
func (r *Relaxation) addCut(s *support) bool {
	h := &r.small
	h.clear()
	for _, t := range r.seed.terms {
		if t.coefficient <= 0 || !s.isPositive(t.vertex) {
			continue
		}
		if len(h.members) == maxMembers || t.coefficient > maxLimit {
			return false
		}
		h.add(s, t)
	}
	limit, set, finished := h.heaviest(h.all(), 0, unbounded)
	if !finished || limit > maxLimit {
		return false
	}
	r.lift(s, limit, set)
	return r.slack(h.members, limit) < -minViolation && r.addRow(h.members, limit)
}

// lift adds further vertices to the inequality in r.small, those with a high x first (Padberg's sequential
// lifting). The given set of members weighs exactly the limit.
//
// A set with the new vertex v has none of v's neighbours. If the other members can then weigh at most w, the
// coefficient limit - w for v keeps the inequality valid.
func (r *Relaxation) lift(s *support, limit int32, set uint64) {
	h := &r.small
	var candidates []int32
	for _, v := range h.reached {
		if !h.isMember[v] && bits.OnesCount64(h.neighborsIn[v]) >= 2 {
			candidates = append(candidates, v)
		}
	}
	slices.SortFunc(candidates, func(a, b int32) int { return int(s.rank[a] - s.rank[b]) })
	r.meter.Spend(len(h.reached) + 16*len(candidates))
	tight := []uint64{set} // A vertex that one of these sets leaves free gets no coefficient, without a search.
	for _, v := range candidates {
		futile := !s.isPositive(v) && r.slack(h.members, limit) >= -minViolation
		if futile || len(h.members) == maxMembers || !r.meter.Spend(len(tight)+len(h.members)) {
			return
		}
		blocked := h.neighborsIn[v]
		if slices.ContainsFunc(tight, func(set uint64) bool { return set&blocked == 0 }) {
			continue
		}
		weight, set, finished := h.heaviest(h.all()&^blocked, 0, limit)
		if weight == limit {
			tight = append(tight, set)
		} else if finished {
			tight = append(tight, set|1<<len(h.members))
			h.add(s, term{v, limit - weight})
		}
	}
}
