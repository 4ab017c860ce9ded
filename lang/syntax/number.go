package syntax

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/go-python/gpython/py"
)

// maxDecimalDigits is CPython's limit on a decimal literal, whose conversion takes quadratic time.
const maxDecimalDigits = 4300

type radix struct {
	name   string
	base   int
	digits string
}

var (
	decimal  = radix{"decimal", 10, "0123456789"}
	prefixed = map[byte]radix{
		'x': {"hexadecimal", 16, "0123456789abcdefABCDEF"},
		'o': {"octal", 8, "01234567"},
		'b': {"binary", 2, "01"},
	}
	// wordsAfterNumber may follow a number with no space between: "1if x else 2".
	wordsAfterNumber = []string{"and", "else", "for", "if", "in", "is", "not", "or"}
)

// lowerCase turns an ASCII letter into its small form when it is or-ed in.
const lowerCase = 0x20

func (s *scanner) scanNumber() {
	start := s.at
	var value py.Object
	kind, isPrefixed := prefixed[s.peek(1)|lowerCase]
	if isPrefixed && s.peek(0) == '0' {
		s.at += 2
		s.skipDigits(kind)
		if s.at == start+2 {
			panic(s.file.errorf(start, s.at, "invalid %s literal", kind.name))
		}
		value = integer(s.text[start+2:s.at], kind.base)
	} else {
		kind, value = decimal, s.scanDecimal()
	}
	rest := s.text[s.at:]
	next, _ := utf8.DecodeRuneInString(rest)
	if continuesName(next) && !slices.ContainsFunc(wordsAfterNumber, func(w string) bool { return strings.HasPrefix(rest, w) }) {
		panic(s.file.errorf(start, s.at, "invalid %s literal", kind.name))
	}
	s.add(token{kind: literalToken, number: value, start: start})
}

// skipDigits moves past digits, each of which may follow one underscore.
func (s *scanner) skipDigits(kind radix) {
	valid := func(ahead int) bool { return strings.IndexByte(kind.digits, s.peek(ahead)) >= 0 }
	for valid(0) || s.peek(0) == '_' && valid(1) {
		s.at++
	}
}

func (s *scanner) scanDecimal() py.Object {
	start := s.at
	s.skipDigits(decimal)
	integerEnd := s.at
	if s.peek(0) == '.' {
		s.at++
		if isDigit(s.peek(0)) {
			s.skipDigits(decimal)
		}
	}
	if signed := s.peek(1) == '+' || s.peek(1) == '-'; s.peek(0)|lowerCase == 'e' && (isDigit(s.peek(1)) || signed && isDigit(s.peek(2))) {
		s.at += 2
		s.skipDigits(decimal)
	}
	text := strings.ReplaceAll(s.text[start:s.at], "_", "")
	switch {
	case s.peek(0)|lowerCase == 'j':
		s.at++
		return py.Complex(complex(0, float(text)))
	case s.at > integerEnd:
		return py.Float(float(text))
	case text[0] == '0' && strings.Trim(text, "0") != "":
		panic(s.file.errorf(start, start, "leading zeros in decimal integer literals are not permitted; use an 0o prefix for octal integers"))
	case len(text) > maxDecimalDigits:
		panic(s.file.errorf(start, start, "a decimal literal may have %d digits, and this one has %d", maxDecimalDigits, len(text)))
	}
	return integer(text, 10)
}

func float(text string) float64 {
	value, _ := strconv.ParseFloat(text, 64) // out of range gives an infinity, as in Python
	return value
}

func integer(digits string, base int) py.Object {
	value, _ := new(big.Int).SetString(strings.ReplaceAll(digits, "_", ""), base)
	if value.IsInt64() {
		return py.Int(value.Int64())
	}
	return (*py.BigInt)(value)
}
