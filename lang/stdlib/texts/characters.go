package texts

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// This file translates what stands for one character: literals, escapes and classes.

var codeSyntax = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:x[[:xdigit:]]{0,2}|u[[:xdigit:]]{0,4}|U[[:xdigit:]]{0,8}|0[0-7]{0,2}|[0-7]{3})`)
})

// formsOfI all match one another in Python when case is ignored, though Unicode folds only the first two.
const formsOfI = "iIİı"

func spell(c rune) string { return fmt.Sprintf(`\x{%x}`, c) }

func (p *translator) literal(c rune) piece {
	if others := p.otherCases(c, c); others != "" {
		return character("[" + spell(c) + others + "]")
	}
	return character(spell(c))
}

// otherCases spells the characters outside a range that match one inside it because case is ignored.
func (p *translator) otherCases(low, high rune) string {
	if p.flags&ignoreCase == 0 {
		return ""
	}
	last := rune(unicode.CaseRanges[len(unicode.CaseRanges)-1].Hi)
	if p.flags&asciiOnly != 0 {
		last = 'z'
	}
	var others strings.Builder
	add := func(c rune) {
		if (c < low || c > high) && c <= last {
			others.WriteString(spell(c))
		}
	}
	for c := low; c <= min(high, last); c++ {
		for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
			add(other)
		}
		if strings.ContainsRune(formsOfI, c) {
			for _, other := range formsOfI {
				add(other)
			}
		}
	}
	return others.String()
}

// category gives the members of \d, \s, \w or their opposites, for use within brackets.
func (p *translator) category(letter rune) string {
	members := map[rune]string{'d': `\p{Nd}`, 's': `\t-\r\x1c-\x20\x85\p{Z}`, 'w': `\p{L}\p{N}_`}
	if p.flags&asciiOnly != 0 {
		members = map[rune]string{'d': `0-9`, 's': `\t-\r `, 'w': `0-9A-Za-z_`}
	} else if p.asciiText {
		members = map[rune]string{'d': `0-9`, 's': `\t-\r\x1c-\x20`, 'w': `0-9A-Za-z_`}
	}
	if unicode.IsLower(letter) {
		return members[letter]
	}
	opposite, _ := syntax.Parse("[^"+members[unicode.ToLower(letter)]+"]", syntax.Perl) // these are valid
	var ranges strings.Builder
	for i := 0; i < len(opposite.Rune); i += 2 {
		ranges.WriteString(spell(opposite.Rune[i]) + "-" + spell(opposite.Rune[i+1]))
	}
	return ranges.String()
}

// takeCategory reads the letter of \d and its kin, if that comes next.
func (p *translator) takeCategory() (letter rune, found bool) {
	if p.rest == "" || !strings.Contains("dDsSwW", p.rest[:1]) {
		return 0, false
	}
	return p.next(), true
}

// boundary gives \b, or \B if inside is true.
func (p *translator) boundary(inside bool) piece {
	word := "[" + p.category('w') + "]"
	text := fmt.Sprintf(`(?:(?<!%s)(?=%[1]s)|(?<=%[1]s)(?!%[1]s))`, word)
	if p.asciiText {
		text = `\b`
	}
	if inside {
		text = `(?!\A\z)(?!` + text + ")" // in Python 3.11, \B never matches an empty text
	}
	return piece{text: text, kind: anchor}
}

// escape reads what follows a backslash at start, outside a class.
func (p *translator) escape(start int) piece {
	if letter, found := p.takeCategory(); found {
		opening := "["
		if unicode.IsUpper(letter) {
			opening = "[^"
		}
		return character(opening + p.category(unicode.ToLower(letter)) + "]")
	}
	switch {
	case p.take("A"):
		return piece{text: `\A`, kind: anchor}
	case p.take("Z"):
		return piece{text: `\z`, kind: anchor}
	case p.take("b"):
		return p.boundary(false)
	case p.take("B"):
		return p.boundary(true)
	}
	digits := p.leading("0123456789", 2)
	if digits == "" || codeSyntax().MatchString(p.rest) {
		return p.literal(p.escapedCharacter(start))
	}
	p.take(digits)
	group, _ := strconv.Atoi(digits) // they are digits
	if group >= len(p.groups) {
		return p.fail(start+1, "invalid group reference %d", group)
	}
	return p.reference(group, start)
}

// leading gives up to limit of the next characters, as far as they are among the allowed ones.
func (p *translator) leading(allowed string, limit int) string {
	return p.rest[:min(limit, len(p.rest)-len(strings.TrimLeft(p.rest, allowed)))]
}

// escapedCharacter reads what follows a backslash at start, where that stands for one character.
func (p *translator) escapedCharacter(start int) rune {
	if p.rest == "" {
		p.fail(start, "bad escape (end of pattern)")
		return 0
	}
	code := codeSyntax().FindString(p.rest)
	if code == "" {
		code = p.leading("01234567", 2) // only in a class; elsewhere it is a backreference
	}
	p.take(code)
	if code != "" {
		return p.numberedCharacter(start, code)
	}
	c := p.next()
	switch i := strings.IndexRune("abfnrtv", c); {
	case i >= 0:
		return rune("\a\b\f\n\r\t\v"[i])
	case c == 'N':
		p.stop(unsupported(`\N{...}`))
	case c < utf8.RuneSelf && unicode.In(c, unicode.L, unicode.Nd):
		p.fail(start, `bad escape \%c`, c)
	}
	return c
}

func (p *translator) numberedCharacter(start int, code string) rune {
	digits, isHexadecimal := map[byte]int{'x': 2, 'u': 4, 'U': 8}[code[0]]
	if !isHexadecimal {
		n, err := strconv.ParseUint(code, 8, 8)
		if err != nil {
			p.fail(start, `octal escape value \%s outside of range 0-0o377`, code)
		}
		return rune(n)
	}
	n, _ := strconv.ParseUint(code[1:], 16, 32) // the syntax has been checked
	if len(code) <= digits {
		p.fail(start, `incomplete escape \%s`, code)
	} else if n > unicode.MaxRune {
		p.fail(start, `bad escape \%s`, code)
	}
	return rune(min(n, unicode.MaxRune))
}

// member reads one character of a class, or else a category.
func (p *translator) member() (c rune, category string) {
	start := p.position()
	if !p.take(`\`) {
		return p.next(), ""
	}
	if letter, found := p.takeCategory(); found {
		return 0, p.category(letter)
	}
	return p.escapedCharacter(start), ""
}

// class reads what follows a "[" at start.
func (p *translator) class(start int) piece {
	var text strings.Builder
	if p.take("^") {
		text.WriteString("^")
	}
	for first := true; first || !p.take("]"); first = false {
		if p.rest == "" {
			return p.fail(start, "unterminated character set")
		}
		from := p.position()
		low, category := p.member()
		high := low
		if len(p.rest) > 1 && p.rest[1] != ']' && p.take("-") {
			var second string
			high, second = p.member()
			if category+second != "" || high < low {
				return p.fail(from, "bad character range %s", p.source[from:p.position()])
			}
		}
		if category != "" {
			text.WriteString(category)
		} else {
			text.WriteString(spell(low) + "-" + spell(high) + p.otherCases(low, high))
		}
	}
	return character("[" + text.String() + "]")
}
