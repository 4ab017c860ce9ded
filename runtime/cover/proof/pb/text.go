// Package pb writes pseudo-Boolean formulas, and proofs about them in version 3.0 of VeriPB's format. It knows the
// syntax and numbers the constraints. Whether a step is valid is the caller's concern, and then the checker's.
//
// It writes only steps that the checker verifies without a look at the rest of its database. That is what keeps the
// time of a check linear in the length of the proof.
package pb

import (
	"io"
	"strconv"
)

// ID is the number of a constraint. Those of the formula come first, from 1.
type ID int64

// Lit is a variable's number, from 1, or minus that number for its negation.
type Lit int32

// Term is a literal with a coefficient that is not negative.
type Term struct {
	Factor int64
	Lit    Lit
}

const bufferSize = 1 << 18

// text is a buffered writer of tokens. After an error it drops everything.
type text struct {
	out      io.Writer
	buffer   []byte
	flushed  int64 // bytes
	original Lit   // the last variable of the formula; later ones are the proof's own
	err      error
}

// word writes s. Every token is followed by a word, so only this method needs to flush.
func (t *text) word(s string) {
	t.buffer = append(t.buffer, s...)
	if len(t.buffer) >= bufferSize {
		t.flush()
	}
}

func (t *text) number(k int64) { t.buffer = strconv.AppendInt(append(t.buffer, ' '), k, 10) }

func (t *text) literal(l Lit) {
	t.buffer = append(t.buffer, ' ')
	t.name(l)
}

func (t *text) name(l Lit) {
	if l < 0 {
		t.buffer, l = append(t.buffer, '~'), -l
	}
	letter := byte('x')
	if l > t.original {
		letter, l = 'y', l-t.original
	}
	t.buffer = strconv.AppendInt(append(t.buffer, letter), int64(l), 10)
	t.word("")
}

func (t *text) flush() {
	if t.err == nil {
		_, t.err = t.out.Write(t.buffer)
	}
	t.flushed += int64(len(t.buffer))
	t.buffer = t.buffer[:0]
}

// Err is the first error of the underlying writer.
func (t *text) Err() error { return t.err }

// Size is the number of bytes so far.
func (t *text) Size() int64 { return t.flushed + int64(len(t.buffer)) }
