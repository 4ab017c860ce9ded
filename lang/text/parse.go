package text

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// normalise trims a number's text and turns the decimal digits of other scripts into ASCII.
func normalise(s string) string {
	s = strings.TrimFunc(s, unicode.IsSpace)
	if IsASCII(s) {
		return s
	}
	return strings.Map(func(c rune) rune {
		if !unicode.IsDigit(c) {
			return c
		}
		first := c // digits come in runs of ten, from zero
		for unicode.IsDigit(first - 1) {
			first--
		}
		return '0' + (c-first)%10
	}, s)
}

func cutSign(s string) (negative bool, rest string) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[0] == '-', s[1:]
	}
	return false, s
}

func digitValue(c byte) int {
	if isDigit(c) {
		return int(c - '0')
	}
	c |= 0x20
	if 'a' <= c && c <= 'z' {
		return int(c-'a') + 10
	}
	return math.MaxInt
}

// dropUnderscores removes underscores, each of which must stand between two digits.
func dropUnderscores(s string, base int) (string, bool) {
	for i := range len(s) {
		if s[i] == '_' && (i == 0 || i == len(s)-1 || digitValue(s[i-1]) >= base || digitValue(s[i+1]) >= base) {
			return "", false
		}
	}
	return strings.ReplaceAll(s, "_", ""), true
}

// Integer is the text of an integer, taken apart.
type Integer struct {
	Negative bool
	Digits   string // valid in Base, and not empty
	Base     int
}

// ParseInt reads what int(s, base) accepts. A base of 0 is taken from the prefix.
func ParseInt(s string, base int) (n Integer, ok bool) {
	n.Negative, s = cutSign(normalise(s))
	n.Base = base
	if len(s) > 2 && s[0] == '0' {
		if i := strings.IndexByte("box", s[1]|0x20); i >= 0 && (base == 0 || base == [...]int{2, 8, 16}[i]) {
			n.Base, s = [...]int{2, 8, 16}[i], strings.TrimPrefix(s[2:], "_")
		}
	}
	if n.Base == 0 {
		n.Base = 10
		if strings.HasPrefix(s, "0") && strings.Trim(s, "0_") != "" {
			return n, false
		}
	}
	n.Digits, _ = dropUnderscores(s, n.Base)
	for i := range len(n.Digits) {
		if digitValue(n.Digits[i]) >= n.Base {
			return n, false
		}
	}
	return n, n.Digits != ""
}

// ParseFloat reads what float(s) accepts.
func ParseFloat(s string) (x float64, ok bool) {
	s, ok = dropUnderscores(normalise(s), 10)
	if !ok || strings.ContainsAny(s, "xX") {
		return 0, false
	}
	if negative, rest := cutSign(s); strings.EqualFold(rest, "nan") {
		if negative {
			return math.Copysign(math.NaN(), -1), true
		}
		return math.NaN(), true
	}
	x, err := strconv.ParseFloat(s, 64)
	return x, err == nil || errors.Is(err, strconv.ErrRange)
}

// ParseHex reads what float.fromhex(s) accepts. The error is strconv.ErrRange or strconv.ErrSyntax.
func ParseHex(s string) (float64, error) {
	if x, ok := ParseFloat(s); ok && strings.ContainsAny(s, "nN") {
		return x, nil
	}
	negative, s := cutSign(strings.ToLower(strings.TrimSpace(s)))
	if strings.Contains(s, "_") {
		return 0, strconv.ErrSyntax
	}
	if !strings.Contains(s, "p") {
		s += "p0"
	}
	x, err := strconv.ParseFloat("0x"+strings.TrimPrefix(s, "0x"), 64)
	if negative {
		x = -x
	}
	return x, errors.Unwrap(err)
}
