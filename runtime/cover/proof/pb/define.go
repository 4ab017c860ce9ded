package pb

// Conjunction is a literal z that is true exactly if all of some literals are.
type Conjunction struct {
	Lit     Lit
	first   ID
	Implied ID // the clause that z is true, or one of the literals is false
}

// Implies is the clause that z is false, or the ith literal is true.
func (c Conjunction) Implies(i int) ID { return c.first + 2*ID(i) }

// And defines a new variable as the conjunction of literals, whose variables must be distinct.
func (l *Log) And(lits ...Lit) Conjunction {
	l.variable++
	c := Conjunction{Lit: l.variable, first: l.last + 2}
	for _, lit := range lits {
		l.startDefinition(-c.Lit, []Lit{lit}, 1, 1)
		l.endDefinition()
	}
	l.startDefinition(c.Lit, lits, -1, 1)
	c.Implied = l.endDefinition()
	return c
}

// Sum is a literal z that equals the sum of some literals.
type Sum struct {
	Lit     Lit
	AtMost  ID // the clause that z is false, or one of the literals is true
	AtLeast ID // z is at least their sum
}

// SumOf defines a new variable as the sum of literals, given the constraint that at most one of them is true.
func (l *Log) SumOf(lits []Lit, atMostOne ID) Sum {
	l.variable++
	s := Sum{Lit: l.variable}
	l.startDefinition(-s.Lit, lits, 1, 1)
	s.AtMost = l.endDefinition()
	l.startDefinition(s.Lit, lits, -1, len(lits))
	l.word("\nproofgoal #1 ")
	l.Add(l.next(), atMostOne).End()
	l.word("qed : -1;")
	s.AtLeast = l.endDefinition()
	return s
}

// startDefinition claims that fresh and the literals, each times sign, sum to at least the degree. Any solution can
// be made to satisfy that by setting fresh, which belongs to the newest variable.
//
// The subproof is written even if it is empty. Without one, VeriPB 3.0.2 takes time for every variable in every step.
func (l *Log) startDefinition(fresh Lit, lits []Lit, sign Lit, degree int) {
	l.word("red 1")
	l.literal(fresh)
	for _, lit := range lits {
		l.word(" 1")
		l.literal(sign * lit)
	}
	l.word(" >=")
	l.number(int64(degree))
	l.word(" :")
	l.literal(l.variable)
	if fresh > 0 {
		l.word(" 1 : subproof")
	} else {
		l.word(" 0 : subproof")
	}
	l.next() // The checker numbers the negated claim.
}

func (l *Log) endDefinition() ID {
	l.word(" qed;\n")
	return l.next()
}
