// Package text turns numbers into text and back, and quotes strings, as Python does. Its errors carry
// CPython's messages for a ValueError.
package text

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"
)

// Spec is a format specification: [[fill]align][sign][z][#][0][width][grouping][.precision][type].
// What is left out is 0, but a Precision that is left out is -1.
type Spec struct {
	Fill, Type            rune
	Align, Sign, Grouping byte
	NoNegativeZero        bool
	Alternate, ZeroPad    bool
	Width, Precision      int
}

// ErrInvalidSpec reports text that is no format specification at all.
var ErrInvalidSpec = errors.New("invalid format specifier")

// Error is a message in CPython's words.
type Error string

func (e Error) Error() string { return string(e) }

func errorf(format string, args ...any) error { return Error(fmt.Sprintf(format, args...)) }

func isAlign(c byte) bool { return c == '<' || c == '>' || c == '^' || c == '=' }

// ParseSpec reads a format specification.
func ParseSpec(s string) (spec Spec, err error) {
	spec.Fill, spec.Precision = ' ', -1
	take := func(a, b, c byte) (taken byte) {
		if s != "" && (s[0] == a || s[0] == b || s[0] == c) {
			taken, s = s[0], s[1:]
		}
		return taken
	}
	fill, size := utf8.DecodeRuneInString(s)
	hasFill := size < len(s) && isAlign(s[size])
	if hasFill {
		spec.Fill, s = fill, s[size:]
	}
	if s != "" && isAlign(s[0]) {
		spec.Align, s = s[0], s[1:]
	}
	spec.Sign = take('+', '-', ' ')
	spec.NoNegativeZero = take('z', 'z', 'z') != 0
	spec.Alternate = take('#', '#', '#') != 0
	if !hasFill && take('0', '0', '0') != 0 {
		spec.Fill, spec.ZeroPad = '0', true
	}
	spec.Width, s, err = LeadingNumber(s)
	if err != nil {
		return spec, err
	}
	spec.Grouping = take(',', '_', '_')
	if spec.Grouping != 0 && s != "" && s[0] == ','+'_'-spec.Grouping {
		return spec, Error("Cannot specify both ',' and '_'.")
	}
	if take('.', '.', '.') != 0 {
		before := len(s)
		spec.Precision, s, err = LeadingNumber(s)
		if err != nil {
			return spec, err
		} else if len(s) == before {
			return spec, Error("Format specifier missing precision")
		}
	}
	if s != "" {
		spec.Type, size = utf8.DecodeRuneInString(s)
		if size < len(s) {
			return spec, ErrInvalidSpec
		}
	}
	return spec, spec.checkGrouping(spec.Type)
}

func (spec Spec) checkGrouping(kind rune) error {
	if spec.Grouping == 0 || kind == 0 || strings.ContainsRune("deEfFgG%", kind) || spec.Grouping == '_' && strings.ContainsRune("boxX", kind) {
		return nil
	}
	return errorf("Cannot specify '%c' with '%s'.", spec.Grouping, CodeName(kind))
}

// CodeName shows a format code in a message.
func CodeName(code rune) string {
	if ' ' < code && code < 128 {
		return string(code)
	}
	return fmt.Sprintf(`\x%x`, code)
}

// LeadingNumber reads the decimal digits, if any, at the start of s.
func LeadingNumber(s string) (n int, rest string, err error) {
	for ; s != "" && isDigit(s[0]); s = s[1:] {
		digit := int(s[0] - '0')
		if n > (math.MaxInt-digit)/10 {
			return 0, s, Error("Too many decimal digits in format string")
		}
		n = n*10 + digit
	}
	return n, s, nil
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// AppendFill appends n copies of fill.
func AppendFill(buf []byte, fill rune, n int) []byte {
	if n > 64 {
		return append(buf, strings.Repeat(string(fill), n)...)
	}
	for ; n > 0; n-- {
		buf = utf8.AppendRune(buf, fill)
	}
	return buf
}

// padding splits the fill for a value of that length between its two sides.
func (spec Spec) padding(length int, align byte) (before, after int) {
	missing := max(0, spec.Width-length)
	switch align {
	case '<':
		return 0, missing
	case '^':
		return missing / 2, missing - missing/2
	}
	return missing, 0
}

// AppendString formats a string. The spec's type is not checked.
func (spec Spec) AppendString(buf []byte, s string) ([]byte, error) {
	err := spec.checkGrouping('s')
	if err != nil {
		return nil, err
	}
	switch {
	case spec.Sign == ' ':
		return nil, Error("Space not allowed in string format specifier")
	case spec.Sign != 0:
		return nil, Error("Sign not allowed in string format specifier")
	case spec.NoNegativeZero:
		return nil, Error("Negative zero coercion (z) not allowed in string format specifier")
	case spec.Alternate:
		return nil, Error("Alternate form (#) not allowed in string format specifier")
	case spec.Align == '=':
		return nil, Error("'=' alignment not allowed in string format specifier")
	}
	length := 0
	for i := range s {
		if length == spec.Precision {
			s = s[:i]
			break
		}
		length++
	}
	if spec.Align == 0 {
		spec.Align = '<'
	}
	before, after := spec.padding(length, spec.Align)
	return AppendFill(append(AppendFill(buf, spec.Fill, before), s...), spec.Fill, after), nil
}

// appendNumber lays out a sign, a prefix such as 0x, the digits, which are grouped, and the rest.
func (spec Spec) appendNumber(buf []byte, negative bool, prefix string, digits, rest []byte, group int) []byte {
	align, sign := spec.Align, ""
	if align == 0 && spec.ZeroPad {
		align = '='
	}
	switch {
	case negative:
		sign = "-"
	case spec.Sign == '+':
		sign = "+"
	case spec.Sign == ' ':
		sign = " "
	}
	others, count := len(sign)+len(prefix)+utf8.RuneCount(rest), len(digits)
	separators := 0
	if spec.Grouping != 0 && count > 0 {
		if room := spec.Width - others; align == '=' && spec.Fill == '0' { // the zeros are grouped too
			count = max(count, room-(room-1)/(group+1))
		}
		separators = (count - 1) / group
	}
	before, after := spec.padding(others+count+separators, align)
	if align != '=' {
		buf, before = AppendFill(buf, spec.Fill, before), 0
	}
	buf = AppendFill(append(append(buf, sign...), prefix...), spec.Fill, before)
	if separators == 0 {
		buf = append(AppendFill(buf, '0', count-len(digits)), digits...)
	} else {
		buf = appendGrouped(buf, digits, count, group, spec.Grouping)
	}
	return AppendFill(append(buf, rest...), spec.Fill, after)
}

// appendGrouped appends digits, with leading zeros up to count.
func appendGrouped(buf, digits []byte, count, group int, separator byte) []byte {
	for left := count; left > 0; left-- {
		if left < count && left%group == 0 {
			buf = append(buf, separator)
		}
		if left > len(digits) {
			buf = append(buf, '0')
		} else {
			buf = append(buf, digits[len(digits)-left])
		}
	}
	return buf
}
