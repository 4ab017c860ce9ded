package syntax

import "github.com/go-python/gpython/ast"

// The tree is made of gpython's nodes and those below. Beyond what gpython documents:
//   - ast.Starred may stand among a call's arguments and a set's items; Starargs and Kwargs are never set;
//   - a Keyword with an empty Arg is "**value", and so is a Dict entry with a nil key;
//   - ast.Arguments is read through Parameters.

// MatMult is the operator "@".
const MatMult = ast.FloorDiv + 1

// NamedExpr is "target := value".
type NamedExpr struct {
	ast.ExprBase
	Target *ast.Name
	Value  ast.Expr
}

// JoinedStr is an f-string. Each part is an *ast.Str or a *FormattedValue.
type JoinedStr struct {
	ast.ExprBase
	Parts []ast.Expr
}

// FormattedValue is a field of an f-string.
type FormattedValue struct {
	ast.ExprBase
	Value      ast.Expr
	Conversion byte       // 's', 'r', 'a' or 0
	Spec       *JoinedStr // nil if there is none
}

// AnnAssign is "target: annotation = value"; Value may be nil.
type AnnAssign struct {
	ast.StmtBase
	Target, Annotation, Value ast.Expr
}

// Walk is ast.Walk for a tree with this package's nodes in it.
func Walk(root ast.Ast, visit func(ast.Ast) bool) {
	ast.Walk(root, func(node ast.Ast) bool {
		if !visit(node) {
			return false
		}
		var children []ast.Expr
		switch n := node.(type) {
		case *NamedExpr:
			children = []ast.Expr{n.Value, n.Target}
		case *JoinedStr:
			children = n.Parts
		case *FormattedValue:
			children = []ast.Expr{n.Value}
			if n.Spec != nil {
				children = append(children, n.Spec)
			}
		case *AnnAssign:
			children = []ast.Expr{n.Value, n.Target, n.Annotation}
		default:
			parts, ours := matchChildren(node)
			for _, part := range parts {
				Walk(part, visit)
			}
			return !ours
		}
		for _, child := range children {
			Walk(child, visit)
		}
		return false
	})
}

// ParameterKind says how an argument reaches a parameter.
type ParameterKind int

// The kinds of parameter, in the order in which they are declared.
const (
	PositionalOnly ParameterKind = iota
	PositionalOrKeyword
	VarPositional
	KeywordOnly
	VarKeyword
)

// Parameter is one parameter of a def or a lambda.
type Parameter struct {
	*ast.Arg
	Kind    ParameterKind
	Default ast.Expr // nil if there is none
}

// slash is the name of the entry of ast.Arguments.Args that ends the positional-only parameters.
const slash = "/"

// Parameters lists a function's parameters as they are declared.
func Parameters(args *ast.Arguments) []Parameter {
	var list []Parameter
	for i, arg := range args.Args {
		if arg.Arg != slash {
			list = append(list, Parameter{arg, PositionalOrKeyword, args.Defaults[i]})
			continue
		}
		for j := range list {
			list[j].Kind = PositionalOnly
		}
	}
	if args.Vararg != nil {
		list = append(list, Parameter{args.Vararg, VarPositional, nil})
	}
	for i, arg := range args.Kwonlyargs {
		list = append(list, Parameter{arg, KeywordOnly, args.KwDefaults[i]})
	}
	if args.Kwarg != nil {
		list = append(list, Parameter{args.Kwarg, VarKeyword, nil})
	}
	return list
}
