package syntax

import (
	"strings"

	"github.com/go-python/gpython/ast"
	"github.com/go-python/gpython/py"
)

// literal gives the node for a number or a run of strings.
func (r *restorer) literal(t *token) ast.Expr {
	base := ast.ExprBase{Pos: r.file.position(t.start)}
	if t.number != nil {
		return &ast.Num{ExprBase: base, N: t.number}
	}
	f := fstring{restorer: r, base: base}
	formatted := false
	for _, f.piece = range t.strings {
		f.at = f.piece.start
		if f.piece.formatted {
			formatted = true
			f.scanText(0)
		} else {
			f.addText(f.piece.end)
		}
	}
	switch {
	case formatted:
		return f.finish()
	case f.piece.bytes:
		return &ast.Bytes{ExprBase: base, S: f.text}
	}
	return &ast.Str{ExprBase: base, S: py.String(f.text)}
}

// fstring gathers the parts of an f-string, or of a format spec within one.
type fstring struct {
	*restorer
	base  ast.ExprBase
	piece stringPiece
	at    int
	text  []byte // since the last field
	parts []ast.Expr
}

func (f *fstring) fail(format string, args ...any) {
	panic(f.file.errorf(f.at, f.at, "f-string: "+format, args...))
}

func (f *fstring) rest() string { return f.file.text[f.at:f.piece.end] }

func (f *fstring) skip(prefix string) bool {
	found := strings.HasPrefix(f.rest(), prefix)
	if found {
		f.at += len(prefix)
	}
	return found
}

func (f *fstring) addText(end int) {
	f.text = f.file.decode(f.text, f.piece, f.at, end)
	f.at = end
}

func (f *fstring) flushText() {
	if len(f.text) > 0 {
		f.parts = append(f.parts, &ast.Str{ExprBase: f.base, S: py.String(f.text)})
		f.text = nil
	}
}

func (f *fstring) finish() *JoinedStr {
	f.flushText()
	return &JoinedStr{ExprBase: f.base, Parts: f.parts}
}

// scanText scans to the end of the piece or, within nested format specs, to the brace that closes the field.
func (f *fstring) scanText(nesting int) {
	for f.addText(f.nextBrace()); f.at < f.piece.end; f.addText(f.nextBrace()) {
		switch {
		case nesting == 0 && (f.skip("{{") || f.skip("}}")):
			f.text = append(f.text, f.file.text[f.at-1])
		case f.skip("{"):
			f.scanField(nesting)
		case nesting > 0:
			return
		default:
			f.fail("single '}' is not allowed")
		}
	}
}

// nextBrace finds the next brace that is no part of a \N{...} escape.
func (f *fstring) nextBrace() int {
	text := f.file.text[:f.piece.end]
	for at := f.at; at < len(text); at++ {
		switch {
		case text[at] == '{' || text[at] == '}':
			return at
		case f.piece.raw:
		case strings.HasPrefix(text[at:], `\\`):
			at++
		case strings.HasPrefix(text[at:], `\N{`):
			_, next := f.file.namedEscape(at, len(text))
			at = next - 1
		}
	}
	return len(text)
}

func (f *fstring) scanField(nesting int) {
	if nesting > 1 {
		f.fail("expressions nested too deeply")
	}
	start := f.at
	field := &FormattedValue{ExprBase: ast.ExprBase{Pos: f.file.position(start)}, Value: f.scanExpression()}
	echoed := f.skip("=")
	if echoed {
		f.at = f.piece.end - len(strings.TrimLeft(f.rest(), " \t\n"))
		f.text = append(f.text, f.file.text[start:f.at]...)
	}
	if f.skip("!") {
		if !f.skip("s") && !f.skip("r") && !f.skip("a") {
			f.fail("invalid conversion character: expected 's', 'r', or 'a'")
		}
		field.Conversion = f.file.text[f.at-1]
	}
	if f.skip(":") {
		spec := fstring{restorer: f.restorer, base: field.ExprBase, piece: f.piece, at: f.at}
		spec.scanText(nesting + 1)
		field.Spec, f.at = spec.finish(), spec.at
	}
	if echoed && field.Conversion == 0 && field.Spec == nil {
		field.Conversion = 'r'
	}
	if !f.skip("}") {
		f.fail("expecting '}'")
	}
	f.flushText()
	f.parts = append(f.parts, field)
}

func (f *fstring) scanExpression() ast.Expr {
	start := f.at
	f.skipExpression()
	if strings.TrimSpace(f.file.text[start:f.at]) == "" {
		f.fail("empty expression not allowed")
	}
	defer func() {
		if fault := recover(); fault != nil {
			if e, ok := fault.(*Error); ok {
				e.Message, e.unfinished = "f-string: "+strings.TrimPrefix(e.Message, "f-string: "), false
			}
			panic(fault)
		}
	}()
	tokens := lowerStatements(f.file, newScanner(f.file, start, f.at).scanField())
	return parse(f.file, tokens, py.EvalMode, f.depth).(*ast.Expression).Body
}

// skipExpression moves to the "=", "!", ":" or "}" that ends a field's expression.
func (f *fstring) skipExpression() {
	var open []byte
	for f.at < f.piece.end {
		if f.skip("==") || f.skip("!=") || f.skip("<=") || f.skip(">=") {
			continue
		}
		switch c := f.file.text[f.at]; {
		case c == '\'' || c == '"':
			f.skipQuoted()
			continue
		case c == '#':
			f.fail("expression part cannot include '#'")
		case c == '(' || c == '[' || c == '{':
			open = append(open, c)
		case len(open) == 0 && strings.IndexByte("=!:}", c) >= 0:
			return
		case c == ')' || c == ']' || c == '}':
			if len(open) == 0 {
				f.fail("unmatched '%c'", c)
			}
			open = open[:len(open)-1]
		}
		f.at++
	}
	if len(open) > 0 {
		f.fail("unmatched '%c' (within a field, use the other kind of quote)", open[len(open)-1])
	}
	f.fail("expecting '}'")
}

func (f *fstring) skipQuoted() {
	quote := f.rest()[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(f.rest(), triple) {
		quote = triple
	}
	for f.skip(quote); !f.skip(quote); f.at++ {
		f.skip(`\`)
		if f.at >= f.piece.end {
			f.fail("unterminated string")
		}
	}
}
