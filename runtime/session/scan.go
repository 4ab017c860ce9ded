package session

import "strings"

// lexical is what a rough reading of code knows at its end. Unlike the parser, it takes half-typed code.
type lexical struct {
	open      []int  // offsets of the brackets that are not closed
	quote     string // that opened the string that is not closed, or ""
	textStart int    // offset of that string's content
	comment   bool   // whether the code ends in a comment
	joined    bool   // whether the last line ended in a backslash
	last      byte   // the last byte outside comments and white space
	read      int    // how far the code has been read
}

func scan(code string) *lexical {
	l := &lexical{}
	l.advance(code)
	return l
}

// betweenStatements reports whether a line that starts here starts a statement.
func (l *lexical) betweenStatements() bool { return l.quote == "" && len(l.open) == 0 && !l.joined }

// advance reads on to the end of code, which must extend what was read before by whole lines.
func (l *lexical) advance(code string) {
	for ; l.read < len(code); l.read++ {
		c, rest := code[l.read], code[l.read:]
		switch {
		case c == '\\' && !l.comment:
			if strings.HasPrefix(rest, "\\\r\n") {
				l.read++
			}
			l.read++
			l.joined = l.quote == ""
		case c == '\n':
			l.comment, l.joined = false, false
			if len(l.quote) == 1 {
				l.quote = ""
			}
		case l.comment, c == ' ', c == '\t', c == '\r':
		case l.quote != "":
			if strings.HasPrefix(rest, l.quote) {
				l.read += len(l.quote) - 1
				l.quote = ""
			}
		case c == '#':
			l.comment = true
		default:
			l.token(rest)
		}
	}
}

func (l *lexical) token(rest string) {
	switch l.last = rest[0]; l.last {
	case '"', '\'':
		l.quote = rest[:1]
		if strings.HasPrefix(rest, strings.Repeat(l.quote, 3)) {
			l.quote = rest[:3]
			l.read += 2
		}
		l.textStart = l.read + 1
	case '(', '[', '{':
		l.open = append(l.open, l.read)
	case ')', ']', '}':
		l.open = l.open[:max(0, len(l.open)-1)]
	}
}
