package syntax

import "github.com/go-python/gpython/ast"

// Match is a match statement. Each case is an *ast.If without an else, whose test is a *PatternTest, or an "and"
// of that and the guard.
type Match struct {
	ast.StmtBase
	Subject ast.Expr
	Cases   []ast.Stmt
}

// PatternTest is true if the subject of the innermost match statement fits the pattern.
type PatternTest struct {
	ast.ExprBase
	Pattern ast.Expr
}

// A pattern is one of the five nodes below, or an expression that the subject must equal: a literal or a dotted
// name. Within a SequencePattern, an *ast.Starred holds the AsPattern that takes the remaining items.
type (
	// AsPattern is "pattern as name". A capture has no Pattern, and the wildcard has no Name either.
	AsPattern struct {
		ast.ExprBase
		Pattern ast.Expr
		Name    ast.Expr
	}
	// OrPattern is "a | b".
	OrPattern struct {
		ast.ExprBase
		Choices []ast.Expr
	}
	// SequencePattern is "[a, *rest]".
	SequencePattern struct {
		ast.ExprBase
		Items []ast.Expr
	}
	// MappingPattern is "{key: value, **rest}". Rest may be nil.
	MappingPattern struct {
		ast.ExprBase
		Keys, Values []ast.Expr
		Rest         ast.Expr
	}
	// ClassPattern is "Class(a, name=b)". The Names belong to the last of the Arguments.
	ClassPattern struct {
		ast.ExprBase
		Class     ast.Expr
		Arguments []ast.Expr
		Names     []string
	}
)

// matchChildren gives the children of the nodes in this file, and false for any other node.
func matchChildren(node ast.Ast) (children []ast.Ast, ok bool) {
	add := func(nodes ...ast.Expr) {
		for _, child := range nodes {
			children = append(children, child)
		}
	}
	switch n := node.(type) {
	case *Match:
		add(n.Subject)
		for _, c := range n.Cases {
			children = append(children, c)
		}
	case *PatternTest:
		add(n.Pattern)
	case *AsPattern:
		add(n.Pattern, n.Name)
	case *OrPattern:
		add(n.Choices...)
	case *SequencePattern:
		add(n.Items...)
	case *MappingPattern:
		add(n.Keys...)
		add(n.Values...)
		add(n.Rest)
	case *ClassPattern:
		add(n.Class)
		add(n.Arguments...)
	default:
		return nil, false
	}
	return children, true
}

// findSoftKeyword makes a keyword of the "match" or "case" that starts a line of a match statement. Anywhere else
// those words are names.
func (s *scanner) findSoftKeyword(line []token) {
	first := &line[0]
	for len(s.matches) > 0 && s.matches[len(s.matches)-1] >= first.level {
		s.matches = s.matches[:len(s.matches)-1]
	}
	switch {
	case len(s.matches) > 0 && s.matches[len(s.matches)-1] == first.level-1:
		if first.text != "case" {
			panic(s.file.errorOn(first, "invalid syntax"))
		}
		first.kind = keywordToken
	case first.text == "match" && len(line) > 2 && line[len(line)-1].text == ":":
		first.kind = keywordToken
		s.matches = append(s.matches, first.level)
	}
}

// lowerMatch spells "match a:" as "M-while (a):". The colon emits the closing parenthesis.
func (l *lowerer) lowerMatch() {
	l.emit(matchMark, "while (")
	l.closers, l.annotating = ")", false
}

// lowerCase spells "case pattern if guard:" as "M-while guard:", where M carries the parsed pattern.
func (l *lowerer) lowerCase() {
	p := patternParser{file: l.file, tokens: l.in, at: l.at + 1}
	test := &PatternTest{ExprBase: p.here(), Pattern: p.top()}
	l.emit(caseMark, "while")
	l.out[len(l.out)-1].test = test
	if p.take("if") {
		l.at, l.start = p.at-1, p.at-1
		return
	}
	l.emit(caseMark, "_")
	p.expect(":")
	l.at = p.at - 2
}

// restoreMatch undoes lowerMatch and lowerCase.
func (r *restorer) restoreMatch(loop *ast.While) ast.Stmt {
	t, guarded := r.tokenOf(loop), !r.isMarked(loop.Test, caseMark)
	r.children(loop)
	if len(loop.Orelse) > 0 {
		panic(r.file.ErrorAt(loop.Orelse[0], "a match statement has no else; write 'case _:'"))
	}
	if t.mark == caseMark {
		test := ast.Expr(t.test)
		if guarded {
			test = &ast.BoolOp{ExprBase: t.test.ExprBase, Op: ast.And, Values: []ast.Expr{test, loop.Test}}
		}
		return &ast.If{StmtBase: loop.StmtBase, Test: test, Body: loop.Body}
	}
	if len(loop.Body) > MaxDepth {
		panic(r.file.errorOn(t, "too many cases (the limit is %d)", MaxDepth))
	}
	for _, c := range loop.Body[:len(loop.Body)-1] {
		if test, unguarded := c.(*ast.If).Test.(*PatternTest); unguarded {
			checkRefutable(r.file, test.Pattern)
		}
	}
	return &Match{StmtBase: loop.StmtBase, Subject: loop.Test, Cases: loop.Body}
}

// checkRefutable rejects a pattern that fits everything, where other patterns follow it.
func checkRefutable(file *File, pattern ast.Expr) {
	switch p := pattern.(type) {
	case *OrPattern:
		checkRefutable(file, p.Choices[len(p.Choices)-1])
	case *AsPattern:
		switch {
		case p.Pattern != nil:
			checkRefutable(file, p.Pattern)
		case p.Name != nil:
			panic(file.ErrorAt(p, "name capture '%s' makes remaining patterns unreachable", p.Name.(*ast.Name).Id))
		default:
			panic(file.ErrorAt(p, "wildcard makes remaining patterns unreachable"))
		}
	}
}
