package picture

import (
	"strings"
	"unicode"
)

const (
	// Superscripts are set as small digits, since fonts draw ² and ⁴ in different styles.
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿ"
	loweredForms = "0123456789−+n"
	// deepestGroup bounds the parsers' recursion.
	deepestGroup = 40
)

var combiningAccents = map[rune]string{'\u0302': "hat", '\u0303': "tilde", '\u0304': "bar", '\u0305': "bar"}

// parser reads one line of a label.
type parser struct {
	rest  []rune
	depth int // counts the groups that are open.
	// scriptDepth counts the superscripts, subscripts and fractions that are open.
	scriptDepth int
}

// typeset lays out a line of text with its ^{superscripts}, its _{subscripts}, and TeX between dollar signs.
// Outside a formula, a bare ^ or _ is itself, as in a column's name.
func typeset(line string) box {
	p := &parser{rest: []rune(strings.Map(printable, line))}
	return p.text()
}

// printable replaces the characters that XML forbids.
func printable(r rune) rune {
	if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
		return ' '
	}
	return r
}

func (p *parser) peek(i int) rune {
	if i < len(p.rest) {
		return p.rest[i]
	}
	return 0
}

func (p *parser) take(n int) string {
	taken := string(p.rest[:n])
	p.rest = p.rest[n:]
	return taken
}

// takeWhile takes the longest start whose characters pass the test.
func (p *parser) takeWhile(test func(rune) bool) string {
	n := 0
	for n < len(p.rest) && test(p.rest[n]) {
		n++
	}
	return p.take(n)
}

// text reads ordinary text, up to the end of the line or of the open group.
func (p *parser) text() (line box) {
	var plain strings.Builder
	flush := func() {
		if plain.Len() > 0 {
			line.append(textBox(plain.String()))
			plain.Reset()
		}
	}
	add := func(part box) {
		flush()
		line.append(part)
	}
	for len(p.rest) > 0 && (p.peek(0) != '}' || p.depth == 0) {
		r, next := p.peek(0), p.peek(1)
		switch length := formulaLength(p.rest); {
		case length > 0:
			formula := &parser{rest: p.rest[1 : length-1]}
			p.take(length)
			add(formula.formula())
		case r == '^' && next == '{' && p.depth < deepestGroup:
			p.take(1)
			add(withScripts(box{}, p.group(p.text), box{}))
		case r == '_' && next == '{' && p.depth < deepestGroup:
			p.take(1)
			add(withScripts(box{}, box{}, p.group(p.text)))
		case isSuperscript(r):
			add(withScripts(box{}, textBox(strings.Map(lowered, p.takeWhile(isSuperscript))), box{}))
		case combiningAccents[next] != "":
			p.take(2)
			add(accents[combiningAccents[next]].over(textBox(string(r))))
		default:
			plain.WriteString(p.take(1))
		}
	}
	flush()
	return line
}

// group reads what stands in braces. The closing one may be missing.
func (p *parser) group(content func() box) box {
	p.take(1)
	p.depth++
	inside := content()
	p.depth--
	p.take(min(1, len(p.rest)))
	return inside
}

func isSuperscript(r rune) bool { return r > unicode.MaxASCII && strings.ContainsRune(superscripts, r) }

func lowered(superscript rune) rune {
	before, _, _ := strings.Cut(superscripts, string(superscript))
	return []rune(loweredForms)[len([]rune(before))]
}

// formulaLength is the length of the formula that the text starts with, dollar signs included, or else 0. Prices
// stay text, as in "$5 and $6": a formula has a TeX sign in it, or touches both its dollar signs and has no digit after it.
func formulaLength(text []rune) int {
	if len(text) < 3 || text[0] != '$' {
		return 0
	}
	for end := 1; end < len(text); end++ {
		switch text[end] {
		case '\\':
			end++
		case '$':
			inside := string(text[1:end])
			tight := inside != "" && inside == strings.TrimSpace(inside) && (end+1 == len(text) || !unicode.IsDigit(text[end+1]))
			if tight || strings.ContainsAny(inside, `\^_`) {
				return end + 1
			}
			return 0
		}
	}
	return 0
}
