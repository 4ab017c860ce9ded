package syntax

import (
	"fmt"
	"slices"

	"github.com/go-python/gpython/ast"
	"github.com/go-python/gpython/py"
)

// patternParser reads the pattern of a case (PEP 634) by recursive descent. The scanner bounds its depth.
type patternParser struct {
	file   *File
	tokens []token // the line ends with a newline token, which nothing takes
	at     int
	names  []ast.Identifier // those that the pattern binds so far
}

func (p *patternParser) peek() *token { return &p.tokens[p.at] }

func (p *patternParser) here() ast.ExprBase {
	return ast.ExprBase{Pos: p.file.position(p.peek().start)}
}

func (p *patternParser) fail(format string, args ...any) {
	panic(p.file.errorOn(p.peek(), format, args...))
}

func (p *patternParser) take(text string) bool {
	found := p.peek().text == text
	if found {
		p.at++
	}
	return found
}

func (p *patternParser) expect(text string) {
	if !p.take(text) {
		p.fail("invalid syntax")
	}
}

func (p *patternParser) word() ast.Identifier {
	if p.peek().kind != nameToken {
		p.fail("invalid syntax")
	}
	p.at++
	return ast.Identifier(p.tokens[p.at-1].text)
}

// commaList reads items with commas between them, and stops before one of the ends. It reports whether there was a comma.
func (p *patternParser) commaList(item func(), ends ...string) (commas bool) {
	for !slices.Contains(ends, p.peek().text) {
		item()
		if !p.take(",") {
			break
		}
		commas = true
	}
	return commas
}

// top reads a whole pattern, where a sequence needs no brackets.
func (p *patternParser) top() ast.Expr {
	if text := p.peek().text; text == ":" || text == "if" {
		p.fail("invalid syntax")
	}
	return p.sequence(true, ":", "if")
}

// sequence reads patterns up to one of the ends. With grouping, a lone pattern without a comma stands for itself.
func (p *patternParser) sequence(grouping bool, ends ...string) ast.Expr {
	s, stars := &SequencePattern{ExprBase: p.here()}, 0
	commas := p.commaList(func() {
		base := p.here()
		if !p.take("*") {
			s.Items = append(s.Items, p.pattern())
			return
		}
		stars++
		if stars > 1 {
			p.fail("multiple starred names in sequence pattern")
		}
		s.Items = append(s.Items, &ast.Starred{ExprBase: base, Value: p.capture(), Ctx: ast.Store})
	}, ends...)
	if !grouping || commas || len(s.Items) == 0 {
		return s
	}
	if stars > 0 {
		p.fail("invalid syntax")
	}
	return s.Items[0]
}

func (p *patternParser) pattern() ast.Expr {
	base, pattern := p.here(), p.choices()
	if !p.take("as") {
		return pattern
	}
	if p.peek().text == "_" {
		p.fail("cannot use '_' as a target")
	}
	return &AsPattern{ExprBase: base, Pattern: pattern, Name: p.capture().Name}
}

func (p *patternParser) choices() ast.Expr {
	before := len(p.names)
	or := &OrPattern{ExprBase: p.here(), Choices: []ast.Expr{p.closed()}}
	bound := slices.Sorted(slices.Values(p.names[before:]))
	for p.take("|") {
		checkRefutable(p.file, or.Choices[len(or.Choices)-1])
		p.names = p.names[:before]
		or.Choices = append(or.Choices, p.closed())
		if !slices.Equal(bound, slices.Sorted(slices.Values(p.names[before:]))) {
			panic(p.file.ErrorAt(or, "alternative patterns bind different names"))
		}
	}
	if len(or.Choices) == 1 {
		return or.Choices[0]
	}
	return or
}

// capture reads a name to bind, or the wildcard.
func (p *patternParser) capture() *AsPattern {
	base, name := p.here(), p.word()
	if name == "_" {
		return &AsPattern{ExprBase: base}
	}
	target := &ast.Name{ExprBase: base, Id: name, Ctx: ast.Store}
	if slices.Contains(p.names, name) {
		panic(p.file.ErrorAt(target, "multiple assignments to name '%s' in pattern", name))
	}
	p.names = append(p.names, name)
	return &AsPattern{ExprBase: base, Name: target}
}

// closed reads a pattern with no "|" or "as" outside brackets.
func (p *patternParser) closed() ast.Expr {
	switch first := p.peek(); {
	case p.take("("):
		inner := p.sequence(true, ")")
		p.expect(")")
		return inner
	case p.take("["):
		inner := p.sequence(false, "]")
		p.expect("]")
		return inner
	case p.take("{"):
		return p.mapping()
	case first.kind != nameToken:
		return p.literal()
	case p.tokens[p.at+1].text != "." && p.tokens[p.at+1].text != "(":
		return p.capture()
	}
	name := p.dottedName()
	if p.take("(") {
		return p.class(name)
	}
	return name
}

func (p *patternParser) dottedName() ast.Expr {
	base := p.here()
	name := ast.Expr(&ast.Name{ExprBase: base, Id: p.word(), Ctx: ast.Load})
	for dots := 1; p.take("."); dots++ {
		if dots > MaxDepth {
			p.fail("too many dots in a pattern (the limit is %d)", MaxDepth)
		}
		name = &ast.Attribute{ExprBase: base, Value: name, Attr: p.word(), Ctx: ast.Load}
	}
	return name
}

func (p *patternParser) literal() ast.Expr {
	base := p.here()
	for text, constant := range map[string]py.Object{"None": py.None, "True": py.True, "False": py.False} {
		if p.take(text) {
			return &ast.NameConstant{ExprBase: base, Value: constant}
		}
	}
	negative, t := p.take("-"), p.peek()
	if t.kind != literalToken || negative && t.number == nil {
		p.fail("invalid syntax")
	}
	literal := (&restorer{file: p.file}).literal(t)
	if _, formatted := literal.(*JoinedStr); formatted {
		p.fail("patterns may only match literals and attribute lookups")
	}
	p.at++
	if negative {
		return &ast.UnaryOp{ExprBase: base, Op: ast.USub, Operand: literal}
	}
	return literal
}

func (p *patternParser) mapping() ast.Expr {
	m := &MappingPattern{ExprBase: p.here()}
	p.commaList(func() {
		switch {
		case m.Rest != nil, p.peek().text == "**" && p.tokens[p.at+1].text == "_":
			p.fail("invalid syntax")
		case p.take("**"):
			m.Rest = p.capture()
			return
		case p.peek().kind == nameToken && p.tokens[p.at+1].text == ".":
			m.Keys = append(m.Keys, p.dottedName())
		default:
			m.Keys = append(m.Keys, p.literalKey(m.Keys))
		}
		p.expect(":")
		m.Values = append(m.Values, p.pattern())
	}, "}")
	p.expect("}")
	return m
}

// literalKey reads a literal that must differ from the earlier keys. Keys that are equal but spelt differently,
// as 1 and 1.0, are found when the pattern runs.
func (p *patternParser) literalKey(earlier []ast.Expr) ast.Expr {
	key := p.literal()
	spelling := func(node ast.Expr) string {
		switch n := node.(type) {
		case *ast.Str:
			return "'" + string(n.S) + "'"
		case *ast.Num:
			return fmt.Sprint(n.N)
		}
		return ""
	}
	text := spelling(key)
	if text != "" && slices.ContainsFunc(earlier, func(other ast.Expr) bool { return spelling(other) == text }) {
		panic(p.file.ErrorAt(key, "mapping pattern checks duplicate key (%s)", text))
	}
	return key
}

func (p *patternParser) class(name ast.Expr) ast.Expr {
	c := &ClassPattern{ExprBase: p.here(), Class: name}
	p.commaList(func() {
		switch next := p.peek(); {
		case next.kind == nameToken && p.tokens[p.at+1].text == "=":
			if slices.Contains(c.Names, next.text) {
				p.fail("attribute name repeated in class pattern: %s", next.text)
			}
			c.Names = append(c.Names, next.text)
			p.at += 2
		case len(c.Names) > 0:
			p.fail("positional patterns follow keyword patterns")
		}
		c.Arguments = append(c.Arguments, p.pattern())
	}, ")")
	p.expect(")")
	return c
}
