package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-python/gpython/py"
	"golang.org/x/text/unicode/norm"
)

type tokenKind uint8

const (
	nameToken tokenKind = iota
	keywordToken
	operatorToken
	literalToken // a number, or a run of adjacent strings
	newlineToken // the end of a logical line
)

type token struct {
	kind       tokenKind
	mark       mark
	text       string // empty for a literal
	start, end int    // offsets in the file
	level      int    // of indentation
	partner    int    // of an opening bracket: the index of the closing one
	number     py.Object
	strings    []stringPiece
	test       *PatternTest // of the token that stands in for "case"
}

func (t *token) opens() bool  { return t.text == "(" || t.text == "[" || t.text == "{" }
func (t *token) closes() bool { return t.text == ")" || t.text == "]" || t.text == "}" }

// opensBlock reports whether a statement that starts with t has a colon and a block.
func (t *token) opensBlock() bool {
	return t.kind == keywordToken && slices.Contains(blockKeywords, t.text)
}

// endsOperand reports whether an operator or a bracket after t would apply to what stands before it.
func (t *token) endsOperand() bool {
	return t.kind == nameToken || t.kind == literalToken || t.closes() || t.isConstant()
}

func (t *token) isConstant() bool {
	return t.text == "None" || t.text == "True" || t.text == "False" || t.text == "..."
}

// operators has the longer ones first.
var operators = strings.Fields(`**= //= >>= <<= ... != %= &= ** *= += -= -> // /= := << <= == >= >> @= ^= |=
	( ) [ ] { } : , ; + - * / | & < > = . % ^ ~ @`)

// indentation is a line's indent measured twice, with a tab worth up to 8 columns and worth 1. Lines must
// compare alike both ways.
type indentation struct{ wide, narrow int }

type scanner struct {
	file      *File
	text      string // the file up to where scanning ends
	at        int
	tokens    []token
	open      []int // the brackets that are open, as indices of tokens
	indents   []indentation
	lineStart int   // the index of the first token of the current logical line
	header    int   // likewise of the line before, if that one opens a block; else -1
	matches   []int // the levels of the match statements that are open
}

func newScanner(file *File, start, end int) *scanner {
	return &scanner{file: file, text: file.text[:end], at: start, indents: []indentation{{}}, header: -1}
}

func scanFile(file *File) []token {
	for i, r := range file.text {
		if r == 0 {
			panic(file.errorf(i, i, "source code cannot contain null bytes"))
		}
		if r == utf8.RuneError && !strings.HasPrefix(file.text[i:], string(utf8.RuneError)) {
			panic(file.errorf(i, i, "source code must be UTF-8, and the byte 0x%02x is not", file.text[i]))
		}
	}
	return newScanner(file, 0, len(file.text)).scan()
}

func (s *scanner) scan() []token {
	for s.startLine() {
		s.scanLine()
	}
	if s.header >= 0 {
		panic(s.missingBlock(len(strings.TrimRight(s.text, "\n"))).mendableIf(true))
	}
	return s.tokens
}

// scanField scans the expression of an f-string's field as if it stood in parentheses.
func (s *scanner) scanField() []token {
	s.open = []int{0}
	s.add(token{kind: operatorToken, text: "(", start: s.at})
	for s.skipSpace(); s.at < len(s.text); s.skipSpace() {
		s.scanToken()
	}
	s.tokens[0].partner = len(s.tokens)
	s.add(token{kind: operatorToken, text: ")", start: s.at})
	s.add(token{kind: newlineToken, start: s.at})
	return s.tokens
}

// startLine moves to the first token of the next logical line, if there is one.
func (s *scanner) startLine() bool {
	var indent indentation
	for ; s.at < len(s.text); s.at++ {
		switch s.text[s.at] {
		case ' ':
			indent = indentation{indent.wide + 1, indent.narrow + 1}
		case '\t':
			indent = indentation{indent.wide/8*8 + 8, indent.narrow + 1}
		case '\f', '\n':
			indent = indentation{}
		case '#':
			s.skipComment()
			indent = indentation{}
		default:
			s.indentTo(indent)
			return true
		}
	}
	return false
}

func (s *scanner) indentTo(indent indentation) {
	fail := func(kind ErrorKind, message string) { panic(s.file.errorf(s.at, s.at, "%s", message).as(kind)) }
	const mixed = "inconsistent use of tabs and spaces in indentation"
	if top := s.indents[len(s.indents)-1]; indent.wide > top.wide {
		switch {
		case indent.narrow <= top.narrow:
			fail(TabError, mixed)
		case s.header < 0:
			fail(IndentationError, "unexpected indent")
		case len(s.indents) >= MaxBlocks:
			fail(IndentationError, "too many levels of indentation")
		}
		s.indents = append(s.indents, indent)
		return
	}
	level := slices.IndexFunc(s.indents, func(outer indentation) bool { return outer.wide == indent.wide })
	switch {
	case level < 0:
		fail(IndentationError, "unindent does not match any outer indentation level")
	case s.indents[level] != indent:
		fail(TabError, mixed)
	case s.header >= 0:
		panic(s.missingBlock(s.at))
	}
	s.indents = s.indents[:level+1]
}

func (s *scanner) missingBlock(at int) *Error {
	header := &s.tokens[s.header]
	what := "'" + header.text + "' statement"
	switch header.text {
	case "def":
		what = "function definition"
	case "class":
		what = "class definition"
	}
	line := s.file.position(header.start).Lineno
	return s.file.errorf(at, at, "expected an indented block after %s on line %d", what, line).as(IndentationError)
}

func (s *scanner) scanLine() {
	s.lineStart = len(s.tokens)
	for s.skipSpace(); s.at < len(s.text) && s.text[s.at] != '\n'; s.skipSpace() {
		s.scanToken()
	}
	if len(s.open) > 0 {
		bracket := &s.tokens[s.open[len(s.open)-1]]
		panic(s.file.errorOn(bracket, "'%s' was never closed", bracket.text).mendableIf(true))
	}
	line := s.tokens[s.lineStart:]
	if len(line) == 0 {
		return
	}
	s.header = -1
	s.findSoftKeyword(line)
	if checkLine(s.file, line) {
		s.header = s.lineStart
	}
	end := line[len(line)-1].end
	s.tokens = append(s.tokens, token{kind: newlineToken, start: end, end: end})
}

// skipSpace moves past whatever does not end a logical line and is no token.
func (s *scanner) skipSpace() {
	for s.at < len(s.text) {
		switch c := s.text[s.at]; {
		case c == ' ' || c == '\t' || c == '\f' || c == '\n' && len(s.open) > 0:
			s.at++
		case c == '#':
			s.skipComment()
		case c == '\\':
			if rest := s.text[s.at+1:]; rest == "" || rest == "\n" {
				panic(s.file.errorf(s.at, s.at, "unexpected EOF while parsing").mendableIf(true))
			} else if rest[0] != '\n' {
				panic(s.file.errorf(s.at+1, s.at+1, "unexpected character after line continuation character"))
			}
			s.at += 2
		default:
			return
		}
	}
}

func (s *scanner) skipComment() {
	for s.at < len(s.text) && s.text[s.at] != '\n' {
		s.at++
	}
}

func (s *scanner) add(t token) {
	t.end, t.level = s.at, len(s.indents)-1
	s.tokens = append(s.tokens, t)
}

func (s *scanner) peek(ahead int) byte {
	if s.at+ahead < len(s.text) {
		return s.text[s.at+ahead]
	}
	return 0
}

func (s *scanner) scanToken() {
	r, _ := utf8.DecodeRuneInString(s.text[s.at:])
	switch {
	case isDigit(s.peek(0)) || r == '.' && isDigit(s.peek(1)):
		s.scanNumber()
	case r == '"' || r == '\'':
		s.scanString(s.at)
	case startsName(r):
		s.scanWord()
	default:
		s.scanOperator(r)
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.Is(unicode.Nl, r) }

func continuesName(r rune) bool {
	return startsName(r) || unicode.IsDigit(r) || r > unicode.MaxASCII && unicode.In(r, unicode.Mn, unicode.Mc, unicode.Pc)
}

func (s *scanner) scanWord() {
	start := s.at
	s.at = len(s.text) - len(strings.TrimLeftFunc(s.text[start:], continuesName))
	word := s.text[start:s.at]
	if quote := s.peek(0); (quote == '"' || quote == '\'') && slices.Contains(stringPrefixes, strings.ToLower(word)) {
		s.scanString(start)
		return
	}
	word = norm.NFKC.String(word)
	switch {
	case word == "async" || word == "await":
		panic(s.file.errorf(start, s.at, "'%s' is not supported: this Python has no coroutines", word))
	case IsKeyword(word):
		s.add(token{kind: keywordToken, text: word, start: start})
	case strings.TrimLeftFunc(word, continuesName) != "":
		panic(s.file.errorf(start, s.at, "invalid character in identifier"))
	default:
		s.add(token{kind: nameToken, text: word, start: start})
	}
}

func (s *scanner) scanOperator(first rune) {
	start := s.at
	i := slices.IndexFunc(operators, func(op string) bool { return strings.HasPrefix(s.text[start:], op) })
	switch {
	case i >= 0:
	case !unicode.IsPrint(first):
		panic(s.file.errorf(start, start, "invalid non-printable character U+%04X", first))
	case first > unicode.MaxASCII:
		panic(s.file.errorf(start, start, "invalid character '%c' (U+%04X)", first, first))
	default:
		panic(s.file.errorf(start, start, "invalid syntax"))
	}
	s.at += len(operators[i])
	s.add(token{kind: operatorToken, text: operators[i], start: start})
	switch t := &s.tokens[len(s.tokens)-1]; {
	case t.opens() && len(s.open) >= MaxBrackets:
		panic(s.file.errorOn(t, "too many nested parentheses (the limit is %d)", MaxBrackets))
	case t.text == ";" && len(s.open) > 0:
		panic(s.file.errorOn(t, "invalid syntax"))
	case t.opens():
		s.open = append(s.open, len(s.tokens)-1)
	case t.closes():
		s.closeBracket(t)
	}
}

func (s *scanner) closeBracket(closer *token) {
	if len(s.open) == 0 {
		panic(s.file.errorOn(closer, "unmatched '%s'", closer.text))
	}
	opener := &s.tokens[s.open[len(s.open)-1]]
	if pair := opener.text + closer.text; pair != "()" && pair != "[]" && pair != "{}" {
		e := s.file.errorOn(closer, "closing parenthesis '%s' does not match opening parenthesis '%s'", closer.text, opener.text)
		if line := s.file.position(opener.start).Lineno; line != e.Line {
			e = s.file.errorOn(closer, "%s on line %d", e.Message, line)
		}
		panic(e)
	}
	opener.partner = len(s.tokens) - 1
	s.open = s.open[:len(s.open)-1]
}
