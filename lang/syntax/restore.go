package syntax

import (
	"reflect"

	"github.com/go-python/gpython/ast"
)

// restorer rewrites gpython's tree in place: it replaces what lower made up by what it stands for, turns token
// numbers into positions, and finds the faults that gpython lets through.
type restorer struct {
	file   *File
	tokens []token
	depth  int
}

type placed interface{ GetLineno() int }

// tokenNumber counts from 1 to the token of a node that is not restored yet. The parser gives a call with
// arguments no position, so that gets its function's.
func tokenNumber(node placed) int {
	var unplaced []*ast.Call
	for call, ok := node.(*ast.Call); ok && call.Lineno == 0; call, ok = node.(*ast.Call) {
		unplaced, node = append(unplaced, call), call.Func
	}
	for _, call := range unplaced {
		call.Lineno = node.GetLineno()
	}
	return node.GetLineno()
}

func (r *restorer) tokenOf(node placed) *token {
	return &r.tokens[min(max(tokenNumber(node), 1), len(r.tokens))-1]
}

func (r *restorer) fail(node ast.Ast, format string, args ...any) {
	panic(r.file.errorOn(r.tokenOf(node), format, args...))
}

func (r *restorer) isMarked(node ast.Expr, m mark) bool {
	name, ok := node.(*ast.Name)
	return ok && r.tokenOf(name).mark == m
}

// unwrap gives x if node is M[(x)] with the given mark, else nil.
func (r *restorer) unwrap(node ast.Expr, m mark) ast.Expr {
	if s, ok := node.(*ast.Subscript); ok && r.isMarked(s.Value, m) {
		return s.Slice.(*ast.Index).Value
	}
	return nil
}

func (r *restorer) children(node ast.Ast) {
	if len(r.tokens) > 0 {
		r.visit(reflect.ValueOf(node).Elem())
	}
}

// visit goes by reflection because ast.Walk cannot replace a node.
func (r *restorer) visit(v reflect.Value) {
	switch v.Kind() {
	case reflect.Slice:
		for i := range v.Len() {
			r.visit(v.Index(i))
		}
	case reflect.Struct:
		if pos, ok := v.Addr().Interface().(*ast.Pos); ok {
			*pos = r.file.position(r.tokenOf(pos).start)
			return
		}
		for i := range v.NumField() {
			r.visit(v.Field(i))
		}
	case reflect.Interface, reflect.Pointer:
		if node, ok := v.Interface().(ast.Ast); ok && !v.IsNil() {
			v.Set(reflect.ValueOf(r.restore(node)))
		}
	}
}

func (r *restorer) restore(node ast.Ast) ast.Ast {
	if constant, ok := node.(*ast.NameConstant); ok && r.tokenOf(constant).kind == literalToken {
		return r.literal(r.tokenOf(constant))
	}
	r.depth++
	if r.depth > MaxDepth {
		r.fail(node, "this statement is nested too deeply (the limit is %d operators, attributes, calls or elifs in a chain)", MaxDepth)
	}
	if loop, ok := node.(*ast.While); ok && r.tokenOf(loop).mark != unmarked {
		node = r.restoreMatch(loop)
	} else {
		node = r.rewrite(node)
		r.children(node)
	}
	r.depth--
	return node
}

// rewrite undoes the lowering of one node, whose children are still as the parser left them.
func (r *restorer) rewrite(node ast.Ast) ast.Ast {
	switch n := node.(type) {
	case *ast.Lambda:
		return r.rewriteLambda(n)
	case *ast.Assign:
		return r.rewriteAssign(n)
	case *ast.AugAssign:
		if value := r.unwrap(n.Value, matMultMark); value != nil {
			n.Op, n.Value = MatMult, value
		}
	case *ast.BinOp:
		if left, ok := n.Left.(*ast.BinOp); ok && r.isMarked(left.Right, matMultMark) {
			n.Left, n.Op = left.Left, MatMult
		}
	case *ast.Keyword:
		if r.tokenOf(n).mark == unpackMark {
			n.Arg = ""
		}
	case *ast.Dict:
		for i, key := range n.Keys {
			if r.isMarked(key, unpackMark) {
				n.Keys[i] = nil
			}
		}
	case *ast.DictComp:
		if r.isMarked(n.Key, unpackMark) {
			r.fail(n.Key, "dict unpacking cannot be used in dict comprehension")
		}
	case *ast.Arguments:
		r.rewriteParameters(n)
	case *ast.FunctionDef:
		unwrapDecorators(n.DecoratorList)
	case *ast.ClassDef:
		unwrapDecorators(n.DecoratorList)
	case *ast.If:
		n.Pos = ast.Pos{Lineno: tokenNumber(n.Test)} // the parser gives an elif no position
	case *ast.Try:
		r.checkTry(n)
	case *ast.Call:
		n.Lineno = tokenNumber(n)
		if n.Starargs != nil || n.Kwargs != nil {
			r.fail(n, "invalid syntax")
		}
	}
	return node
}

func unwrapDecorators(decorators []ast.Expr) {
	for i, decorator := range decorators {
		if call, ok := decorator.(*ast.Call); ok && len(call.Args) == 1 {
			decorators[i] = call.Args[0]
		}
	}
}

func (r *restorer) rewriteLambda(n *ast.Lambda) ast.Expr {
	switch r.tokenOf(n).mark {
	case starMark:
		return &ast.Starred{ExprBase: n.ExprBase, Value: n.Body, Ctx: ast.Load}
	case walrusMark:
		target := &ast.Name{ExprBase: n.ExprBase, Id: n.Args.Args[0].Arg, Ctx: ast.Store}
		return &NamedExpr{ExprBase: n.ExprBase, Target: target, Value: n.Body}
	}
	return n
}

func (r *restorer) rewriteAssign(n *ast.Assign) ast.Stmt {
	sides := append(n.Targets[:len(n.Targets):len(n.Targets)], n.Value)
	for i, side := range sides {
		annotation := r.unwrap(side, annotationMark)
		if annotation == nil {
			continue
		}
		if i != 1 || len(sides) > 3 {
			r.fail(side, "invalid syntax")
		}
		switch sides[0].(type) {
		case *ast.Name, *ast.Attribute, *ast.Subscript:
		default:
			r.fail(sides[0], "only single target (not tuple) can be annotated")
		}
		statement := &AnnAssign{StmtBase: n.StmtBase, Target: sides[0], Annotation: annotation}
		if len(sides) == 3 {
			statement.Value = n.Value
		}
		return statement
	}
	return n
}

func (r *restorer) rewriteParameters(n *ast.Arguments) {
	n.Defaults, n.KwDefaults = align(n.Args, n.Defaults), align(n.Kwonlyargs, n.KwDefaults)
	var defaults, slashes bool
	for i, arg := range n.Args {
		switch {
		case r.tokenOf(arg).mark != slashMark:
			if defaults && n.Defaults[i] == nil {
				r.fail(arg, "non-default argument follows default argument")
			}
			defaults = n.Defaults[i] != nil
		case slashes || n.Defaults[i] != nil || arg.Annotation != nil:
			r.fail(arg, "/ may appear only once, and alone")
		default:
			arg.Arg, slashes = slash, true
		}
	}
	for _, arg := range n.Kwonlyargs {
		if r.tokenOf(arg).mark == slashMark {
			r.fail(arg, "/ must be ahead of *")
		}
	}
}

// align gives each parameter its default, or nil. The parser lists only the defaults that there are.
func align(parameters []*ast.Arg, defaults []ast.Expr) []ast.Expr {
	aligned := make([]ast.Expr, len(parameters))
	for i := len(parameters) - 1; i >= 0 && len(defaults) > 0; i-- {
		if last := defaults[len(defaults)-1]; tokenNumber(last) > parameters[i].Lineno {
			aligned[i], defaults = last, defaults[:len(defaults)-1]
		}
	}
	return aligned
}

func (r *restorer) checkTry(n *ast.Try) {
	if len(n.Handlers) == 0 && (len(n.Finalbody) == 0 || len(n.Orelse) > 0) {
		atEnd := true
		for i := n.Lineno; i < len(r.tokens)-1 && atEnd; i++ {
			atEnd = r.tokens[i].kind != newlineToken || r.tokens[i+1].level > r.tokenOf(n).level
		}
		panic(r.file.errorOn(r.tokenOf(n), "expected 'except' or 'finally' block").mendableIf(atEnd))
	}
	for i, handler := range n.Handlers {
		// The parser gives a handler no position: go back from its body to the keyword.
		for handler.Lineno = handler.Body[0].GetLineno(); handler.Lineno > 1 && r.tokenOf(handler).text != "except"; {
			handler.Lineno--
		}
		if handler.ExprType == nil && i < len(n.Handlers)-1 {
			r.fail(handler, "default 'except:' must be last")
		}
	}
}
