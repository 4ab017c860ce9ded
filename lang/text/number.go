package text

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"hypercover/lang/floats"
)

// Base is the base of an integer type, or 0 for any other type.
func (spec Spec) Base() int {
	switch spec.Type {
	case 0, 'd', 'n', 'c':
		return 10
	case 'b':
		return 2
	case 'o':
		return 8
	case 'x', 'X':
		return 16
	}
	return 0
}

// IsFloat reports whether the type is one for floats alone.
func (spec Spec) IsFloat() bool {
	switch spec.Type {
	case 'e', 'E', 'f', 'F', 'g', 'G', '%':
		return true
	}
	return false
}

// CheckInt returns an error for options that an integer type does not allow.
func (spec Spec) CheckInt() error {
	switch {
	case spec.Precision >= 0:
		return Error("Precision not allowed in integer format specifier")
	case spec.NoNegativeZero:
		return Error("Negative zero coercion (z) not allowed in integer format specifier")
	case spec.Type == 'c' && spec.Sign != 0:
		return Error("Sign not allowed with integer format specifier 'c'")
	case spec.Type == 'c' && spec.Alternate:
		return Error("Alternate form (#) not allowed with integer format specifier 'c'")
	}
	return nil
}

// AppendChar formats a character, for the type c.
func (spec Spec) AppendChar(buf []byte, c rune) []byte {
	return spec.appendNumber(buf, false, "", nil, utf8.AppendRune(nil, c), 0)
}

// AppendInt formats an integer that is given as an optional minus and digits in Base, which it may change.
// A Precision is the least number of digits, as for the % operator.
func (spec Spec) AppendInt(buf, digits []byte) []byte {
	negative := digits[0] == '-'
	if negative {
		digits = digits[1:]
	}
	if spec.Precision > len(digits) {
		digits = append(AppendFill(nil, '0', spec.Precision-len(digits)), digits...)
	}
	prefix, group := "", 3
	if spec.Base() != 10 {
		group = 4
		if spec.Alternate {
			prefix = "0" + string(spec.Type)
		}
	}
	if spec.Type == 'X' {
		upperASCII(digits)
	}
	return spec.appendNumber(buf, negative, prefix, digits, nil, group)
}

func upperASCII(b []byte) {
	for i, c := range b {
		if 'a' <= c && c <= 'z' {
			b[i] = c - 'a' + 'A'
		}
	}
}

// AppendRepr appends repr(x): the fewest digits that read back as x.
func AppendRepr(buf []byte, x float64) []byte {
	if math.Signbit(x) && x == x {
		buf, x = append(buf, '-'), -x
	}
	return Spec{Precision: -1}.appendMagnitude(buf, x)
}

// AppendFloat formats a float. The type must be none, n or one of IsFloat.
func (spec Spec) AppendFloat(buf []byte, x float64) []byte {
	var scratch [48]byte
	if spec.Type == '%' {
		x *= 100
	}
	body := spec.appendMagnitude(scratch[:0], math.Abs(x))
	negative := math.Signbit(x) && x == x
	if spec.NoNegativeZero && !bytes.ContainsAny(body, "123456789i") {
		negative = false
	}
	switch spec.Type {
	case '%':
		body = append(body, '%')
	case 'E', 'F', 'G':
		upperASCII(body)
	}
	whole := 0
	for whole < len(body) && isDigit(body[whole]) {
		whole++
	}
	return spec.appendNumber(buf, negative, "", body[:whole], body[whole:], 3)
}

// appendMagnitude appends the digits of an x that is not negative.
func (spec Spec) appendMagnitude(buf []byte, x float64) []byte {
	start, precision := len(buf), spec.Precision
	if precision < 0 {
		precision = 6
	}
	switch {
	case x != x:
		return append(buf, "nan"...)
	case math.IsInf(x, 0):
		return append(buf, "inf"...)
	case spec.Type == 'e' || spec.Type == 'E':
		buf = strconv.AppendFloat(buf, x, 'e', precision, 64)
	case spec.Type == 'f' || spec.Type == 'F' || spec.Type == '%':
		buf = appendFixed(buf, x, precision)
	case spec.Type != 0 || spec.Precision >= 0:
		buf = spec.appendGeneral(buf, x, max(precision, 1))
	case x == 0 || 1e-4 <= x && x < 1e16:
		buf = strconv.AppendFloat(buf, x, 'f', -1, 64)
	default:
		buf = strconv.AppendFloat(buf, x, 'e', -1, 64)
	}
	if spec.Type != 0 && !spec.Alternate || bytes.IndexByte(buf[start:], '.') >= 0 {
		return buf
	}
	switch e := bytes.IndexByte(buf[start:], 'e'); {
	case e < 0 && spec.Type == 0:
		return append(buf, ".0"...)
	case e < 0:
		return append(buf, '.')
	case spec.Alternate:
		return slices.Insert(buf, start+e, '.')
	}
	return buf
}

func appendFixed(buf []byte, x float64, places int) []byte {
	n, ok := floats.Scaled(x, places)
	if !ok {
		return strconv.AppendFloat(buf, x, 'f', places, 64)
	}
	var scratch [24]byte
	i := len(scratch)
	for written := 0; n > 0 || written <= places; written++ {
		if written == places && places > 0 {
			i--
			scratch[i] = '.'
		}
		i--
		scratch[i], n = '0'+byte(n%10), n/10
	}
	return append(buf, scratch[i:]...)
}

// appendGeneral is the type g: that many significant digits, with an exponent only where it is needed.
func (spec Spec) appendGeneral(buf []byte, x float64, digits int) []byte {
	start := len(buf)
	buf = strconv.AppendFloat(buf, x, 'e', digits-1, 64)
	e := bytes.LastIndexByte(buf, 'e')
	exponent, _ := strconv.Atoi(string(buf[e+1:]))
	limit := digits
	if spec.Type == 0 {
		limit-- // there must be room for ".0"
	}
	if -4 <= exponent && exponent < limit {
		buf = appendFixed(buf[:start], x, digits-1-exponent)
		e = len(buf)
	}
	if spec.Alternate || bytes.IndexByte(buf[start:], '.') < 0 {
		return buf
	}
	kept := bytes.TrimSuffix(bytes.TrimRight(buf[:e], "0"), []byte("."))
	return append(kept, buf[e:]...)
}

// Hex is float.hex(x).
func Hex(x float64) string {
	if x-x != 0 {
		return string(AppendRepr(nil, x))
	}
	bits, sign := math.Float64bits(x), ""
	if math.Signbit(x) {
		sign = "-"
	}
	if x == 0 {
		return sign + "0x0.0p+0"
	}
	lead, exponent := "0x1.", int(bits>>52&0x7ff)-1023
	if exponent == -1023 {
		lead, exponent = "0x0.", -1022
	}
	fraction := strconv.FormatUint(bits&(1<<52-1)|1<<52, 16)[1:]
	if exponent >= 0 {
		return sign + lead + fraction + "p+" + strconv.Itoa(exponent)
	}
	return sign + lead + fraction + "p" + strconv.Itoa(exponent)
}
