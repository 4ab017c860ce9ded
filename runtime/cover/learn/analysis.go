package learn

import "slices"

// analysis is the scratch space of learn.
type analysis struct {
	seen                   []bool // This is indexed by variable.
	learnedClause, touched []literal
	levels                 []int32
	edge                   [1]literal
}

// causes lists the false literals that forced a variable's value.
func (s *solver) causes(v int32) []literal {
	switch reason := s.reason[v]; {
	case reason >= 0:
		return s.clauses[reason].literals[1:]
	case reason == byQuota:
		return s.missed[:s.quota]
	default:
		s.edge[0] = positive(byEdge - reason).not()
		return s.edge[:]
	}
}

// learn derives the clause of the first unique implication point from a conflict, jumps back to where that
// clause forces a literal, and assigns it.
func (s *solver) learn(conflict []literal) {
	s.learnedClause = append(s.learnedClause[:0], 0)
	current, pending := int32(len(s.decisions)), 0
	for at, causes := len(s.trail)-1, conflict; ; causes = s.causes(s.trail[at].variable()) {
		for _, l := range causes {
			if v := l.variable(); !s.seen[v] && s.level[v] > 0 {
				s.seen[v] = true
				s.order.bump(v)
				if s.level[v] == current {
					pending++
				} else {
					s.learnedClause = append(s.learnedClause, l)
				}
			}
		}
		s.steps += 12 * len(causes)
		for !s.seen[s.trail[at].variable()] {
			at--
		}
		s.seen[s.trail[at].variable()] = false
		pending--
		if pending == 0 {
			s.learnedClause[0] = s.trail[at].not()
			break
		}
	}
	s.order.decay()
	s.shorten()
	s.addLearnedClause()
}

// shorten drops the literals that follow from the others. A vertex that a neighbour excluded is first
// replaced by that neighbour, which stands for all those that it excludes.
func (s *solver) shorten() {
	s.touched = append(s.touched[:0], s.learnedClause...)
	rest := s.learnedClause[1:1]
	for _, l := range s.learnedClause[1:] {
		if s.reason[l.variable()] <= byEdge {
			l = s.causes(l.variable())[0]
			if s.seen[l.variable()] {
				continue
			}
			s.seen[l.variable()], s.touched = true, append(s.touched, l)
		}
		rest = append(rest, l)
	}
	rest = slices.DeleteFunc(rest, func(l literal) bool { return s.implied(l.variable(), maxImpliedDepth) })
	s.learnedClause = s.learnedClause[:1+len(rest)]
	for _, l := range s.touched {
		s.seen[l.variable()] = false
	}
}

// maxImpliedDepth bounds the chain of causes that is followed to drop one literal.
const maxImpliedDepth = 4

// implied reports whether all causes of v's value are in the learned clause, or are implied by it.
func (s *solver) implied(v int32, depth int) bool {
	if s.reason[v] == byChoice || depth == 0 {
		return false
	}
	for _, l := range s.causes(v) {
		s.steps += 2
		if w := l.variable(); !s.seen[w] && s.level[w] > 0 {
			if !s.implied(w, depth-1) {
				return false
			}
			s.seen[w], s.touched = true, append(s.touched, l)
		}
	}
	return true
}

func (s *solver) addLearnedClause() {
	learned := slices.Clone(s.learnedClause)
	if len(learned) == 1 {
		s.backtrack(0)
		s.assign(learned[0], byChoice)
		return
	}
	s.levels = s.levels[:0]
	for i := 1; i < len(learned); i++ { // The second watch must be the last to have become false.
		level := s.level[learned[i].variable()]
		s.levels = append(s.levels, level)
		if level > s.level[learned[1].variable()] {
			learned[1], learned[i] = learned[i], learned[1]
		}
	}
	slices.Sort(s.levels)
	s.backtrack(int(s.level[learned[1].variable()]))
	s.assign(learned[0], s.addClause(learned, len(slices.Compact(s.levels))))
	s.learned, s.literals = s.learned+1, s.literals+len(learned)
}
