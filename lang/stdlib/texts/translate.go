package texts

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"hypercover/lang/object"
)

const (
	ignoreCase  = 2
	multiLine   = 8
	dotAll      = 16
	unicodeFlag = 32
	verbose     = 64
	asciiOnly   = 256
)

const (
	unbounded  = math.MaxInt32 // the largest count that regexp2 takes, and the width of what has no longest match
	maxNesting = 500           // of groups
)

var (
	errorClass = object.NewClass("re.error", object.ExceptionClass)

	letterFlags = map[rune]int{'i': ignoreCase, 'm': multiLine, 's': dotAll, 'x': verbose, 'a': asciiOnly, 'u': unicodeFlag}
	countSyntax = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\{(?:(\d+)|(\d*),(\d*))\}`) })
)

// piece is a part of a pattern in regexp2's syntax, with bounds on the number of characters that it matches.
type piece struct {
	text        string
	least, most int
	kind        pieceKind
}

type pieceKind uint8

const (
	repeatable pieceKind = iota
	anchor
	repeated
	nothing // a comment, or space in a verbose pattern
)

func character(text string) piece { return piece{text: text, least: 1, most: 1} }

// translator rewrites a Python pattern in regexp2's syntax, by recursive descent. It spells out what flags and
// classes mean, since regexp2 follows .NET there, and it numbers all groups, named or not.
type translator struct {
	source, rest string
	flags        int
	asciiText    bool     // the translation is only for texts in ASCII, where regexp2's own \b is right
	names        []string // of the groups, from 0; "" for none
	groups       []*piece // nil for a group that is still open
	tested       int      // the largest group that a conditional tests
	repeatsEmpty bool     // something that may match nothing is repeated
	depth        int
	err          error // the first fault; it also empties rest
}

// translate reads a whole pattern. The translator has its flags, names and error.
func translate(source string, flags int, asciiText bool) (piece, *translator) {
	p := &translator{source: source, rest: source, flags: flags, asciiText: asciiText, names: []string{""}, groups: []*piece{nil}}
	whole := p.alternatives()
	switch {
	case p.rest != "":
		p.fail(p.position(), "unbalanced parenthesis")
	case p.tested >= len(p.names):
		p.fail(0, "invalid group reference %d", p.tested)
	case p.flags&asciiOnly != 0 && p.flags&unicodeFlag != 0:
		p.stop(object.ValueError.New("ASCII and UNICODE flags are incompatible"))
	}
	return whole, p
}

func (p *translator) take(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

func (p *translator) next() rune {
	c, size := utf8.DecodeRuneInString(p.rest)
	p.rest = p.rest[size:]
	return c
}

// position is the offset, in bytes, of what comes next.
func (p *translator) position() int { return len(p.source) - len(p.rest) }

func (p *translator) stop(err error) piece {
	if p.err == nil {
		p.err = err
	}
	p.rest = ""
	return piece{}
}

func (p *translator) fail(position int, format string, arguments ...any) piece {
	return p.stop(errorClass.New("%s at position %d", fmt.Sprintf(format, arguments...), utf8.RuneCountInString(p.source[:position])))
}

func unsupported(what string) error { return object.Unsupported(what + " in a regular expression") }

func either(a, b piece) piece {
	return piece{text: a.text + "|" + b.text, least: min(a.least, b.least), most: max(a.most, b.most)}
}

func (p *translator) alternatives() piece {
	all := p.sequence(p.depth == 0)
	for p.take("|") {
		all = either(all, p.sequence(false))
	}
	return all
}

// sequence reads up to a "|" or a ")". Only the first sequence of a pattern may start with global flags.
func (p *translator) sequence(first bool) piece {
	var items []piece
	for p.rest != "" && p.rest[0] != '|' && p.rest[0] != ')' {
		start := p.position()
		least, most, isCount := p.count()
		switch last := len(items) - 1; {
		case !isCount:
			item := p.atom(first && last < 0)
			if item.kind != nothing {
				items = append(items, item)
			}
		case last < 0 || items[last].kind == anchor:
			p.fail(start, "nothing to repeat")
		case items[last].kind == repeated:
			p.fail(start, "multiple repeat")
		default:
			items[last] = p.repeat(items[last], least, most)
		}
	}
	var all piece
	var text strings.Builder
	for _, item := range items {
		text.WriteString(item.text)
		all.least, all.most = min(all.least+item.least, unbounded), min(all.most+item.most, unbounded)
	}
	all.text = text.String()
	return all
}

// count reads a quantifier, if one comes next.
func (p *translator) count() (least, most int, found bool) {
	switch {
	case p.take("*"):
		return 0, unbounded, true
	case p.take("+"):
		return 1, unbounded, true
	case p.take("?"):
		return 0, 1, true
	case p.rest[0] != '{':
		return 0, 0, false
	}
	start, parts := p.position(), countSyntax().FindStringSubmatch(p.rest)
	if parts == nil {
		return 0, 0, false
	}
	p.take(parts[0])
	number := func(digits string, absent int) int {
		if digits == "" {
			return absent
		}
		n, err := strconv.Atoi(digits)
		if err != nil || n >= unbounded {
			p.stop(object.OverflowError.New("the repetition number is too large"))
		}
		return min(n, unbounded)
	}
	least, most = number(parts[1]+parts[2], 0), number(parts[1]+parts[3], unbounded)
	if least > most {
		p.fail(start+1, "min repeat greater than max repeat")
	}
	return least, most, true
}

func (p *translator) repeat(item piece, least, most int) piece {
	p.repeatsEmpty = p.repeatsEmpty || item.least == 0 && most > 1
	text := fmt.Sprintf("%s{%d,%d}", item.text, least, most)
	if most == unbounded {
		text = fmt.Sprintf("%s{%d,}", item.text, least)
	}
	if p.take("?") {
		text += "?"
	} else if p.take("+") {
		text = "(?>" + text + ")"
	}
	return piece{text, min(item.least*least, unbounded), min(item.most*most, unbounded), repeated}
}

func (p *translator) atom(first bool) piece {
	start, c := p.position(), p.next()
	switch {
	case p.flags&verbose != 0 && strings.ContainsRune(" \t\n\r\v\f", c):
		return piece{kind: nothing}
	case p.flags&verbose != 0 && c == '#':
		_, p.rest, _ = strings.Cut(p.rest, "\n")
		return piece{kind: nothing}
	case c == '\\':
		return p.escape(start)
	case c == '[':
		return p.class(start)
	case c == '(':
		return p.group(start, first)
	case c == '.' && p.flags&dotAll != 0:
		return character("(?s:.)")
	case c == '.':
		return character(".")
	case (c == '^' || c == '$') && p.flags&multiLine != 0:
		return piece{text: "(?m:" + string(c) + ")", kind: anchor}
	case c == '^':
		return piece{text: `\A`, kind: anchor}
	case c == '$':
		return piece{text: "$", kind: anchor}
	}
	return p.literal(c)
}

// reference gives the backreference to a group, whose number or name stands at a position.
func (p *translator) reference(group, position int) piece {
	if p.groups[group] == nil {
		return p.fail(position, "cannot refer to an open group")
	}
	options := ""
	if p.flags&ignoreCase != 0 {
		options = "i"
	}
	return piece{text: fmt.Sprintf(`(?%s:\k<%d>)`, options, group), least: p.groups[group].least, most: p.groups[group].most}
}

// groupNamed finds a group that has been opened.
func (p *translator) groupNamed(name string, position int) int {
	group := slices.Index(p.names, name)
	if group < 0 {
		p.fail(position, "unknown group name '%s'", name)
	}
	return max(group, 0)
}
