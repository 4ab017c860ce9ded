package learn

import (
	"cmp"
	"slices"

	"hypercover/runtime/cover/threshold"
)

// database holds the clauses. Each is watched at its first two literals.
type database struct {
	clauses  []clause
	watches  [][]watch // This is indexed by literal.
	learned  int       // This counts the clauses learned since some were last forgotten.
	literals int       // This counts the literals in those clauses.
	thinned  int       // This counts how often clauses were forgotten.
}

type clause struct {
	literals []literal
	glue     int // A learned clause spanned so many levels (Audemard and Simon). A clique's clause has 0.
}

type watch struct {
	clause  int32
	blocker literal // If this is true, the clause need not be read.
}

func (d *database) addClause(literals []literal, glue int) int32 {
	index := int32(len(d.clauses))
	d.clauses = append(d.clauses, clause{literals, glue})
	d.watches[literals[0]] = append(d.watches[literals[0]], watch{index, literals[1]})
	d.watches[literals[1]] = append(d.watches[literals[1]], watch{index, literals[0]})
	return index
}

// visitWatches moves the watches off a literal that has become false.
func (s *solver) visitWatches(falsified literal) (conflict []literal) {
	watches := s.watches[falsified]
	kept := watches[:0]
	s.steps += 4 + 2*len(watches)
	for i, w := range watches {
		if s.value[w.blocker] > 0 {
			kept = append(kept, w)
			continue
		}
		literals := s.clauses[w.clause].literals
		w.blocker = literals[0] ^ literals[1] ^ falsified
		literals[0], literals[1] = w.blocker, falsified
		if s.value[w.blocker] <= 0 && s.rewatch(literals, w) {
			continue
		}
		kept = append(kept, w)
		if s.value[w.blocker] < 0 {
			s.watches[falsified] = append(kept, watches[i+1:]...)
			return literals
		}
		if s.value[w.blocker] == 0 {
			s.assign(w.blocker, w.clause)
		}
	}
	s.watches[falsified] = kept
	return nil
}

// rewatch looks for a literal that is not false to take the second place.
func (s *solver) rewatch(literals []literal, w watch) bool {
	s.steps += 4 + len(literals)/2
	for k := 2; k < len(literals); k++ {
		if l := literals[k]; s.value[l] >= 0 {
			literals[1], literals[k] = l, literals[1]
			s.watches[l] = append(s.watches[l], w)
			return true
		}
	}
	return false
}

// Learned clauses are thinned out after threshold.LearnedClauses more of them, a number that rises by a tenth
// each time up to a cap, or after so many of their literals. Half of them stay, which bounds the memory.
const (
	forgetLaterDivisor  = 10
	maxForgetAfter      = 50000
	forgetAfterLiterals = 1 << 22
)

// forget drops the less promising half of the learned clauses, when it is time. No level may be open.
func (s *solver) forget() {
	allowed := threshold.LearnedClauses + s.thinned*threshold.LearnedClauses/forgetLaterDivisor
	if s.learned < min(allowed, maxForgetAfter) && s.literals < forgetAfterLiterals {
		return
	}
	old, given := s.clauses, s.cliques.Len()
	slices.SortStableFunc(old[given:], func(a, b clause) int {
		return cmp.Or(a.glue-b.glue, len(a.literals)-len(b.literals))
	})
	for l := range s.watches {
		s.watches[l] = s.watches[l][:0]
	}
	s.clauses, s.learned, s.literals, s.thinned = nil, 0, 0, s.thinned+1
	for _, c := range old[:(given+len(old))/2] {
		s.addClause(c.literals, c.glue)
	}
	s.steps += 64*len(old) + len(s.watches)
}
