package pb

import "io"

// File is where a proof goes. Only Rewind seeks and truncates.
type File interface {
	io.WriteSeeker
	Truncate(size int64) error
}

// Log is a proof in the making.
type Log struct {
	text
	file     File
	last     ID  // the newest constraint
	variable Lit // the newest variable
	summands int // of the sum that is being written
}

// NewLog starts a proof about a formula of the given size.
func NewLog(file File, variables, constraints int) *Log {
	l := &Log{text: text{out: file, original: Lit(variables)}, file: file, last: ID(constraints), variable: Lit(variables)}
	l.word("pseudo-Boolean proof version 3.0\n")
	return l
}

func (l *Log) next() ID {
	l.last++
	return l.last
}

// Suppose starts a proof by contradiction that the terms sum to at least the degree. It gives the claim's negation.
func (l *Log) Suppose(terms []Term, degree int64) ID {
	l.word("pbc")
	for _, term := range terms {
		l.number(term.Factor)
		l.literal(term.Lit)
	}
	l.word(" >=")
	l.number(degree)
	l.word(" : subproof\n")
	return l.next()
}

// Refute ends the present sum, which must be a contradiction, and gives the claim of Suppose.
func (l *Log) Refute() ID {
	l.End()
	l.word("qed : -1;\n")
	return l.next()
}

// Mark is a place in a proof, between two steps.
type Mark struct {
	size     int64
	last     ID
	variable Lit
}

// Mark gives the present place.
func (l *Log) Mark() Mark { return Mark{l.Size(), l.last, l.variable} }

// Forget lets the checker drop all constraints since the mark but the newest. That one must have no variable that
// was defined since the mark, because their names are used again.
func (l *Log) Forget(since Mark) {
	l.variable = since.variable
	if since.last+1 < l.last {
		l.word("del range")
		l.number(int64(since.last + 1))
		l.number(int64(l.last))
		l.word(";\n")
	}
}

// Rewind takes everything since the mark out of the file.
func (l *Log) Rewind(to Mark) {
	l.last, l.variable = to.last, to.variable
	if to.size >= l.flushed {
		l.buffer = l.buffer[:to.size-l.flushed]
		return
	}
	if l.err == nil {
		l.err = l.file.Truncate(to.size)
	}
	if l.err == nil {
		_, l.err = l.file.Seek(to.size, io.SeekStart)
	}
	l.flushed, l.buffer = to.size, l.buffer[:0]
}

// Conclude ends the proof. The constraint must say that the objective is at least lower. The solution has a value
// for each variable of the formula, and the objective upper.
func (l *Log) Conclude(lower int64, constraint ID, upper int64, solution []bool) error {
	if len(solution) == 0 {
		l.word("sol;\n") // VeriPB takes an empty solution in the conclusion for none.
	}
	l.word("output NONE;\nconclusion BOUNDS")
	l.number(lower)
	l.word(" :")
	l.number(int64(constraint))
	l.number(upper)
	l.word(" :")
	for i, value := range solution {
		if value {
			l.literal(Lit(i + 1))
		} else {
			l.literal(-Lit(i + 1))
		}
	}
	l.word(";\nend pseudo-Boolean proof;\n")
	l.flush()
	return l.err
}
