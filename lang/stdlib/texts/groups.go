package texts

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// group reads what follows a "(" at start. With first, it may set the flags of the whole pattern.
func (p *translator) group(start int, first bool) piece {
	p.depth++
	if p.depth > maxNesting {
		return p.stop(unsupported(fmt.Sprintf("nesting more than %d groups", maxNesting)))
	}
	defer func() { p.depth-- }()
	for _, opening := range []string{"?=", "?!", "?<=", "?<!"} {
		if p.take(opening) {
			return p.lookaround(start, opening)
		}
	}
	switch {
	case !p.take("?"):
		return p.capture(start, "")
	case p.take(":"):
		return p.enclosed(start, "(?:")
	case p.take(">"):
		return p.enclosed(start, "(?>")
	case p.take("("):
		return p.conditional(start)
	case p.take("P<"):
		return p.capture(start, p.name(">", false))
	case p.take("P="):
		at := p.position()
		return p.reference(p.groupNamed(p.name(")", false), at), at)
	case p.take("#"):
		var closed bool
		_, p.rest, closed = strings.Cut(p.rest, ")")
		if !closed {
			return p.fail(start, "missing ), unterminated comment")
		}
		return piece{kind: nothing}
	}
	return p.flagGroup(start, first)
}

func (p *translator) closeGroup(start int, opening string, inner piece) piece {
	if !p.take(")") {
		return p.fail(start, "missing ), unterminated subpattern")
	}
	inner.text = opening + inner.text + ")"
	return inner
}

func (p *translator) enclosed(start int, opening string) piece {
	return p.closeGroup(start, opening, p.alternatives())
}

func (p *translator) capture(start int, name string) piece {
	number := len(p.names)
	if earlier := slices.Index(p.names, name); name != "" && earlier >= 0 {
		return p.fail(start+len("(?P<"), "redefinition of group name '%s' as group %d; was group %d", name, number, earlier)
	}
	p.names, p.groups = append(p.names, name), append(p.groups, nil)
	whole := p.enclosed(start, "(")
	p.groups[number] = &whole
	return whole
}

func (p *translator) lookaround(start int, opening string) piece {
	inner := p.enclosed(start, "("+opening)
	if opening[1] == '<' && inner.least != inner.most {
		return p.stop(errorClass.New("look-behind requires fixed-width pattern"))
	}
	return piece{text: inner.text}
}

// name reads a group's name and what ends it.
func (p *translator) name(end string, mayBeNumber bool) string {
	at := p.position()
	name, rest, ended := strings.Cut(p.rest, end)
	p.rest = rest
	foreign := func(c rune) bool { return c != '_' && !unicode.In(c, unicode.L, unicode.Nd, unicode.M) }
	_, err := strconv.Atoi(name)
	switch {
	case name == "":
		p.fail(at, "missing group name")
	case !ended:
		p.fail(at, "missing %s, unterminated name", end)
	case strings.ContainsFunc(name, foreign), unicode.IsDigit(rune(name[0])) && (!mayBeNumber || err != nil):
		p.fail(at, "bad character in group name '%s'", name)
	}
	return name
}

// conditional reads the rest of "(?(group)yes|no)".
func (p *translator) conditional(start int) piece {
	at, name := p.position(), p.name(")", true)
	group, err := strconv.Atoi(name)
	if err != nil {
		group = p.groupNamed(name, at)
	}
	if group == 0 {
		return p.fail(at, "bad group number")
	}
	p.tested = max(p.tested, group)
	yes, no := p.sequence(false), piece{}
	if p.take("|") {
		no = p.sequence(false)
	}
	if strings.HasPrefix(p.rest, "|") {
		return p.fail(p.position(), "conditional backref with more than two branches")
	}
	yes.text, no.text = "(?:"+yes.text+")", "(?:"+no.text+")"
	return p.closeGroup(start, fmt.Sprintf("(?(%d)", group), either(yes, no))
}

func (p *translator) flagLetters() (flags int) {
	for p.rest != "" && letterFlags[rune(p.rest[0])] != 0 {
		flags |= letterFlags[p.next()]
	}
	return flags
}

// flagGroup reads the rest of "(?flags)" or "(?flags-flags:...)".
func (p *translator) flagGroup(start int, first bool) piece {
	on, off := p.flagLetters(), 0
	if p.take("-") {
		off = p.flagLetters()
	}
	switch {
	case on|off == 0 && p.rest == "":
		return p.fail(p.position(), "unexpected end of pattern")
	case on|off == 0:
		extension := string(p.next())
		if p.rest != "" && (extension == "P" || extension == "<") {
			extension += string(p.next())
		}
		return p.fail(start+1, "unknown extension ?%s", extension)
	case off&(on|asciiOnly|unicodeFlag) != 0:
		return p.fail(p.position(), "bad inline flags: cannot turn off 'a', 'u' or a flag that is turned on")
	case off == 0 && p.take(")"):
		if !first {
			return p.fail(start, "global flags not at the start of the expression")
		}
		p.flags |= on
		return piece{kind: nothing}
	case !p.take(":"):
		return p.fail(p.position(), "missing -, : or )")
	}
	outer := p.flags
	if on&(asciiOnly|unicodeFlag) != 0 {
		p.flags &^= asciiOnly | unicodeFlag
	}
	p.flags = (p.flags | on) &^ off
	inner := p.enclosed(start, "(?:")
	p.flags = outer
	return inner
}
