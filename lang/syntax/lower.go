package syntax

import (
	"slices"
	"strings"
)

// mark says what a token stands in for. In the table, M is the marked token.
//
//	*a       M-lambda : a         where the old grammar has no star
//	x := a   M-lambda x : a
//	f(**a)   f(M = a)
//	{**a}    {M : a}
//	a @ b    a * M * b
//	a @= b   a *= M[(b)]
//	x: T = a x = M[(T)] = a
//	def f(/) def f(M)
//	match a: M-while (a):
//	case p:  M-while M:           the first M carries the pattern; a guard stands in place of the second
//
// A decorator "@a" becomes "@_((a))", and the target of a for statement gets parentheses, with no mark.
type mark uint8

const (
	unmarked mark = iota
	starMark
	walrusMark
	unpackMark
	matMultMark
	annotationMark
	slashMark
	matchMark
	caseMark
)

type groupKind uint8

const (
	statementGroup groupKind = iota
	displayGroup             // (...) and [...]
	braceGroup
	callGroup
	subscriptGroup
	parameterGroup // of a def
	lambdaGroup    // from "lambda" to its colon
	targetGroup    // from "for" to its "in"
)

// group is a stretch of tokens in which commas, stars and colons mean one thing.
type group struct {
	kind    groupKind
	clauses int // the "for"s and, after the first, the "if"s

	// In a statement or in brackets: the old grammar allows no star from here on.
	starless bool

	// In a call.
	commas, keywords, unpacked bool
}

type lowerer struct {
	file       *File
	in, out    []token
	at         int // the index of the token being lowered
	start      int // likewise of the first token of its statement
	groups     []group
	header     bool   // the statement opens a block, and its colon is yet to come
	closers    string // what to emit at the end of the statement or annotation
	annotating bool   // closers, if any, end an annotation
	dropped    int    // the index of the parenthesis that closes a list of with-items
}

func lowerStatements(file *File, tokens []token) []token {
	l := lowerer{file: file, in: tokens, out: make([]token, 0, len(tokens)+len(tokens)/4)}
	l.startStatement(0)
	for ; l.at < len(tokens); l.at++ {
		l.lower(&tokens[l.at])
	}
	return l.out
}

var blockKeywords = strings.Fields("if elif else while for try except finally with def class match case")

func (l *lowerer) startStatement(at int) {
	l.start, l.dropped = at, -1
	l.groups = append(l.groups[:0], group{kind: statementGroup})
	l.header = at < len(l.in) && l.in[at].opensBlock()
}

func (l *lowerer) group() *group { return &l.groups[len(l.groups)-1] }

// near gives the token some way from the current one; beyond the ends, a newline.
func (l *lowerer) near(offset int) *token {
	if i := l.at + offset; 0 <= i && i < len(l.in) {
		return &l.in[i]
	}
	return &token{kind: newlineToken}
}

// emit adds made-up tokens at the place of the current one, and marks the first.
func (l *lowerer) emit(m mark, texts string) {
	t := l.near(0)
	for text := range strings.FieldsSeq(texts) {
		l.out = append(l.out, token{kind: operatorToken, mark: m, text: text, start: t.start, end: t.end, level: t.level})
		m = unmarked
	}
}

func (l *lowerer) keep() { l.out = append(l.out, l.in[l.at]) }

func (l *lowerer) fail(format string, args ...any) { panic(l.file.errorOn(l.near(0), format, args...)) }

func (l *lowerer) lower(t *token) {
	if g := l.group(); g.kind == callGroup && l.startsItem() && !t.closes() {
		l.checkArgument(g, t)
	}
	switch {
	case t.kind == newlineToken || t.text == ";":
		l.finishWrapping()
		l.keep()
		l.startStatement(l.at + 1)
	case t.kind == nameToken && l.near(1).text == ":=":
		l.lowerWalrus()
	case t.kind == keywordToken && t.text == "match":
		l.lowerMatch()
	case t.kind == keywordToken && t.text == "case":
		l.lowerCase()
	case t.kind == keywordToken:
		l.lowerKeyword(t)
	case t.opens():
		l.openBracket(t)
	case t.closes():
		l.closeBracket()
	case t.kind == operatorToken:
		l.lowerOperator(t)
	default:
		l.keep()
	}
}

func (l *lowerer) startsItem() bool { return l.near(-1).opens() || l.near(-1).text == "," }

func (l *lowerer) finishWrapping() {
	l.emit(unmarked, l.closers)
	l.closers = ""
}

// checkArgument checks the order of a call's arguments, which gpython does not.
func (l *lowerer) checkArgument(g *group, first *token) {
	switch {
	case first.text == "**":
		g.unpacked = true
	case l.near(1).text == "=":
		g.keywords = true
		if first.isConstant() {
			l.fail("cannot assign to %s", first.text)
		}
	case first.text == "*" && g.unpacked:
		l.fail("iterable argument unpacking follows keyword argument unpacking")
	case g.unpacked:
		l.fail("positional argument follows keyword argument unpacking")
	case g.keywords && first.text != "*":
		l.fail("positional argument follows keyword argument")
	}
}

func (l *lowerer) lowerWalrus() {
	before := l.near(-1).text
	allowed := l.startsItem() && l.group().kind != statementGroup
	if l.at == l.start+1 {
		allowed = allowed || before == "if" || before == "elif" || before == "while" || before == "@" || before == "match"
	}
	if !allowed {
		panic(l.file.errorOn(l.near(1), "invalid syntax"))
	}
	l.emit(walrusMark, "lambda")
	l.keep()
	l.at++
	l.emit(unmarked, ":")
}

func (l *lowerer) lowerKeyword(t *token) {
	g := l.group()
	if t.text == "for" || t.text == "if" && g.clauses > 0 {
		g.clauses++
		if g.clauses > MaxDepth {
			l.fail("too many clauses in a comprehension (the limit is %d)", MaxDepth)
		}
	}
	if t.text == "in" && g.kind == targetGroup {
		l.groups = l.groups[:len(l.groups)-1]
		l.group().starless = l.group().kind == statementGroup
		l.emit(unmarked, ")")
	}
	l.keep()
	switch t.text {
	case "lambda":
		l.groups = append(l.groups, group{kind: lambdaGroup})
	case "for":
		if l.near(1).text == "in" || g.kind == statementGroup && l.at != l.start {
			l.fail("invalid syntax")
		}
		l.groups = append(l.groups, group{kind: targetGroup})
		l.emit(unmarked, "(")
	case "return", "yield":
		g.starless = true
	}
}

func (l *lowerer) openBracket(t *token) {
	kind := displayGroup
	switch {
	case t.text == "{":
		kind = braceGroup
	case l.at == l.start+2 && l.near(-2).text == "def":
		kind = parameterGroup
	case l.at == l.start+1 && l.near(-1).text == "with" && l.enclosesWithItems(t):
		l.dropped = t.partner
		return
	case l.near(-1).endsOperand() && t.text == "(":
		kind = callGroup
	case l.near(-1).endsOperand():
		kind = subscriptGroup
	}
	l.groups = append(l.groups, group{kind: kind, starless: kind != displayGroup})
	l.keep()
}

// enclosesWithItems tells "with (a as b, c):" from a with-item that starts with a parenthesis.
func (l *lowerer) enclosesWithItems(open *token) bool {
	if open.text != "(" || l.in[open.partner+1].text != ":" {
		return false
	}
	items := false
	for i := l.at + 1; i < open.partner; i++ {
		switch t := &l.in[i]; {
		case t.opens():
			i = t.partner
		case t.text == "as" || t.text == ",":
			items = true
		case t.text == "for" || t.text == "yield" || t.text == ":=":
			return false
		}
	}
	return items
}

func (l *lowerer) closeBracket() {
	if l.at == l.dropped {
		return
	}
	g := l.group()
	switch {
	case g.kind == lambdaGroup || g.kind == targetGroup:
		l.fail("invalid syntax")
	case g.kind == callGroup && g.clauses > 0 && g.commas:
		l.fail("Generator expression must be parenthesized")
	}
	l.groups = l.groups[:len(l.groups)-1]
	l.keep()
}

func (l *lowerer) lowerOperator(t *token) {
	g := l.group()
	prefix := !l.near(-1).endsOperand()
	declaring := g.kind == parameterGroup || g.kind == lambdaGroup
	switch {
	case t.text == ",":
		l.lowerComma(g)
	case t.text == ":":
		l.lowerColon(g)
	case t.text == ":=":
		l.fail("cannot use assignment expressions with anything but a name")
	case t.text == "*" && prefix && declaring && l.near(1).kind != nameToken && (l.near(1).text != "," || l.near(2).kind != nameToken):
		l.fail("named arguments must follow bare *")
	case t.text == "*" && prefix && g.starless && !declaring:
		l.emit(starMark, "lambda :")
	case t.text == "**" && l.startsItem() && g.kind == callGroup:
		l.emit(unpackMark, "_ =")
	case t.text == "**" && l.startsItem() && g.kind == braceGroup:
		l.emit(unpackMark, "_ :")
	case t.text == "/" && declaring && l.near(-1).text == ",":
		l.emit(slashMark, "_")
	case t.text == "@" && l.at == l.start:
		l.emit(unmarked, "@ _ ( (")
		l.closers = ") )"
	case t.text == "@" && !prefix:
		l.emit(unmarked, "*")
		l.emit(matMultMark, "_ *")
	case t.text == "@=" && g.kind == statementGroup && l.closers == "":
		l.startWrapping("*=", matMultMark)
	case t.text == "@=":
		l.fail("invalid syntax")
	case t.text == "=" && g.kind == statementGroup:
		l.finishWrapping()
		l.keep()
	default:
		g.starless = g.starless || g.kind == statementGroup && isAugmented(t.text)
		l.keep()
	}
}

func isAugmented(operator string) bool {
	return strings.HasSuffix(operator, "=") && !slices.Contains([]string{"=", "==", "!=", "<=", ">="}, operator)
}

// startWrapping emits an assignment operator, and puts what follows in a subscript of a marked name.
func (l *lowerer) startWrapping(operator string, m mark) {
	if next := l.near(1); next.kind == newlineToken || next.text == "=" || next.text == ";" {
		panic(l.file.errorOn(next, "invalid syntax"))
	}
	l.emit(unmarked, operator)
	l.emit(m, "_ [ (")
	l.closers, l.annotating = ") ]", m == annotationMark
}

func (l *lowerer) lowerComma(g *group) {
	if g.kind == statementGroup && l.closers != "" && l.annotating {
		l.fail("invalid syntax")
	}
	g.commas = true
	next := l.near(1).text
	trailing := g.kind == parameterGroup && next == ")" || g.kind == lambdaGroup && next == ":" || l.at+1 == l.dropped
	if !trailing || !l.near(-1).endsOperand() && l.near(-1).text != "/" {
		l.keep()
	}
}

func (l *lowerer) lowerColon(g *group) {
	switch {
	case g.kind == lambdaGroup:
		l.groups = l.groups[:len(l.groups)-1]
		l.keep()
	case g.kind == targetGroup || g.kind == statementGroup && l.at < l.dropped:
		l.fail("invalid syntax")
	case g.kind != statementGroup:
		l.keep()
	case l.header:
		l.finishWrapping()
		l.keep()
		l.startStatement(l.at + 1)
	case l.closers != "" || l.in[l.start].kind == keywordToken || l.at == l.start:
		l.fail("invalid syntax")
	default:
		l.startWrapping("=", annotationMark)
	}
}
