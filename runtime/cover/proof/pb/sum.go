package pb

import "math/bits"

// Add adds constraints to the present sum, or starts one. No other step may be written until End.
func (l *Log) Add(constraints ...ID) *Log {
	for _, id := range constraints {
		l.AddTimes(id, 1)
	}
	return l
}

// AddTimes adds a multiple of a constraint. The factor must not be negative.
func (l *Log) AddTimes(constraint ID, factor int64) *Log {
	if factor > 0 {
		l.startSummand()
		l.number(int64(constraint))
		l.endSummand(factor)
	}
	return l
}

// AddAxiom adds a multiple of the constraint that the literal is at least 0. The factor must not be negative.
func (l *Log) AddAxiom(lit Lit, factor int64) *Log {
	if factor > 0 {
		l.startSummand()
		l.literal(lit)
		l.endSummand(factor)
	}
	return l
}

func (l *Log) startSummand() {
	if l.summands == 0 {
		l.word("pol")
	}
}

// endSummand adds as a binary counter carries, so the sum is a balanced tree. An addition costs the checker the
// length of both sides, and from left to right a long sum would take quadratic time.
func (l *Log) endSummand(factor int64) {
	l.apply(factor, " *")
	l.summands++
	for range bits.TrailingZeros(uint(l.summands)) {
		l.word(" +")
	}
}

func (l *Log) apply(operand int64, operator string) {
	if operand != 1 {
		l.number(operand)
		l.word(operator)
	}
}

// collapse adds up what is left on the checker's stack.
func (l *Log) collapse() {
	for range bits.OnesCount(uint(l.summands)) - 1 {
		l.word(" +")
	}
	l.summands = 1
}

// Times multiplies the present sum by a positive factor.
func (l *Log) Times(factor int64) *Log {
	l.collapse()
	l.apply(factor, " *")
	return l
}

// Divide divides the present sum by a positive divisor, and rounds its coefficients and its degree up.
func (l *Log) Divide(divisor int64) *Log {
	l.collapse()
	l.apply(divisor, " d")
	return l
}

// Saturate lowers the coefficients of the present sum to its degree. After two clauses, that is resolution.
func (l *Log) Saturate() *Log {
	l.collapse()
	l.word(" s")
	return l
}

// End makes the present sum a constraint. The empty sum is 0 ≥ 0.
func (l *Log) End() ID {
	if l.summands == 0 {
		l.word("rup >= 0 : ~")
	}
	l.collapse()
	l.summands = 0
	l.word(";\n")
	return l.next()
}
