package eval

import (
	"strings"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
)

func (c *compiler) annotation(node ast.Expr) expr {
	if c.textAnnotations {
		return always(object.String(annotationText(node)))
	}
	return c.expr(node)
}

// annotations compiles the making of a function's __annotations__, which is nil if there are none.
func (c *compiler) annotations(code *code) func(*frame) *object.Dict {
	var names []string
	var values []expr
	for _, p := range code.parameters {
		if p.Annotation != nil {
			names, values = append(names, code.scope.mangle(p.Arg.Arg)), append(values, c.annotation(p.Annotation))
		}
	}
	if code.returns != nil {
		names, values = append(names, "return"), append(values, c.annotation(code.returns))
	}
	return func(f *frame) (annotations *object.Dict) {
		for i, name := range names {
			orNew(&annotations).SetStr(name, f.box(values[i](f)))
		}
		return annotations
	}
}

// annotationText writes out the expressions that types are made of, and "..." for any other.
func annotationText(node ast.Ast) string {
	list := func(nodes []ast.Expr) string {
		return strings.Join(mapped(nodes, func(node ast.Expr) string { return annotationText(node) }), ", ")
	}
	switch n := node.(type) {
	case *ast.Name:
		return string(n.Id)
	case *ast.Attribute:
		return annotationText(n.Value) + "." + string(n.Attr)
	case *ast.Subscript:
		return annotationText(n.Value) + "[" + annotationText(n.Slice) + "]"
	case *ast.Index:
		if tuple, ok := n.Value.(*ast.Tuple); ok && len(tuple.Elts) > 1 {
			return list(tuple.Elts)
		}
		return annotationText(n.Value)
	case *ast.Tuple:
		if len(n.Elts) == 1 {
			return "(" + list(n.Elts) + ",)"
		}
		return "(" + list(n.Elts) + ")"
	case *ast.List:
		return "[" + list(n.Elts) + "]"
	case *ast.BinOp:
		if n.Op == ast.BitOr {
			return annotationText(n.Left) + " | " + annotationText(n.Right)
		}
	case *ast.Num, *ast.Str, *ast.Bytes, *ast.NameConstant, *ast.UnaryOp:
		if o := constant(n.(ast.Expr)); o != nil {
			text, err := object.Repr(object.NewThread(), o)
			if err == nil {
				return text
			}
		}
	}
	return "..."
}
