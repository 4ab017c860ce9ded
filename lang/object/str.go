package object

import (
	"strings"
	"unicode/utf8"

	"hypercover/lang/text"
)

const (
	shortString   = 64 // bytes; a shorter string is scanned afresh, and copied when added to
	markEvery     = 32 // characters
	cachedStrings = 4
)

// stringCache makes len, indexing and += take constant amortised time on the long strings in a loop, although
// a string is only its UTF-8 bytes.
type stringCache struct {
	indexes               [cachedStrings]stringIndex
	buffers               [cachedStrings][]byte // results of +, with room to grow
	nextIndex, nextBuffer int
}

// stringIndex finds characters in a string.
type stringIndex struct {
	s      string
	length int   // in characters
	marks  []int // the offset of every markEvery-th character; nil for ASCII and short strings
}

func (c *stringCache) index(s string) stringIndex {
	if len(s) < shortString {
		return stringIndex{s: s, length: utf8.RuneCountInString(s)}
	}
	for i := range c.indexes {
		known := &c.indexes[i]
		if !sameStart(known.s, s) {
			continue
		}
		if len(known.s) < len(s) {
			known.extend(s)
		}
		if len(known.s) == len(s) {
			return *known
		}
	}
	c.nextIndex = (c.nextIndex + 1) % cachedStrings
	fresh := &c.indexes[c.nextIndex]
	*fresh = stringIndex{}
	fresh.extend(s)
	return *fresh
}

// extend indexes s, which starts with the string indexed so far.
func (x *stringIndex) extend(s string) {
	from := len(x.s)
	x.s = s
	if x.marks == nil {
		if text.IsASCII(s[from:]) {
			x.length = len(s)
			return
		}
		from, x.length = 0, 0
	}
	for offset := range s[from:] {
		if x.length%markEvery == 0 {
			x.marks = append(x.marks, from+offset)
		}
		x.length++
	}
}

func (c *stringCache) length(s string) int { return c.index(s).length }

// offset is the position in bytes of the ith character, for i from 0 to the length.
func (x stringIndex) offset(i int) int {
	switch {
	case x.length == len(x.s):
		return i
	case i == x.length:
		return len(x.s)
	}
	offset := 0
	if x.marks != nil {
		offset, i = x.marks[i/markEvery], i%markEvery
	}
	for ; i > 0; i-- {
		_, size := utf8.DecodeRuneInString(x.s[offset:])
		offset += size
	}
	return offset
}

func (x stringIndex) char(i int) string {
	offset := x.offset(i)
	_, size := utf8.DecodeRuneInString(x.s[offset:])
	return x.s[offset : offset+size]
}

// concat is a + b. If a is the whole of an earlier result, b is written after it in place; a itself is unchanged.
func (c *stringCache) concat(a, b string) (string, error) {
	if len(a) < shortString || len(b) > len(a) {
		err := CheckText(float64(len(a) + len(b)))
		if err != nil {
			return "", err
		}
		return a + b, nil
	}
	for i, buf := range c.buffers {
		if len(buf) == len(a) && sameStart(viewString(buf), a) {
			buf, err := AppendText(buf, b)
			c.buffers[i] = buf
			return viewString(buf), err
		}
	}
	err := CheckText(float64(len(a) + len(b)))
	if err != nil {
		return "", err
	}
	c.nextBuffer = (c.nextBuffer + 1) % cachedStrings
	c.buffers[c.nextBuffer] = append(append(make([]byte, 0, len(a)+len(b)), a...), b...)
	return viewString(c.buffers[c.nextBuffer]), nil
}

func stringItem(t *Thread, s string, key Object) (Object, error) {
	x := t.strings.index(s)
	if slice, ok := key.(*Slice); ok {
		span, err := slice.Span(t, x.length)
		if err != nil {
			return nil, err
		}
		return NewString(x.slice(span)), nil
	}
	i, err := subscript(t, "string", key)
	if err != nil {
		return nil, err
	}
	if i, ok := position(i, x.length); ok {
		return NewString(x.char(i)), nil
	}
	return nil, IndexError.New("string index out of range")
}

func (x stringIndex) slice(span Span) string {
	if span.Step == 1 {
		return x.s[x.offset(span.Start):x.offset(span.Start+span.Count)]
	}
	buf := make([]byte, 0, span.Count)
	for i := range span.Count {
		buf = append(buf, x.char(span.Start+i*span.Step)...)
	}
	return viewString(buf)
}

func stringBinary(t *Thread, op Op, s string, other Object, reflected bool) (Object, error) {
	switch {
	case op == Add && !reflected:
		if o, ok := Unwrap(other).(String); ok {
			return stringOr(t.strings.concat(s, string(o)))
		}
	case op == Mod && !reflected:
		return stringOr(percentFormat(t, s, other))
	case op == Mul && IsIndex(other):
		return stringOr(repeatText(t, s, other))
	}
	return NotImplemented, nil
}

func repeatText(t *Thread, s string, count Object) (string, error) {
	n, err := sizedInt(t, count, OverflowError)
	if err == nil {
		err = CheckText(float64(n) * float64(len(s)))
	}
	if err != nil || n <= 0 {
		return "", err
	}
	return strings.Repeat(s, n), nil
}
