package eval

import (
	"slices"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
	"hypercover/lang/syntax"
)

// qualify gives the __qualname__ of something defined here.
func (c *compiler) qualify(name string) string {
	switch unit := c.scope.unit; {
	case unit.kind == moduleScope || unit.globals[name]:
		return name
	case unit.kind == classScope || unit.isGenexpr:
		return c.code.qualName + "." + name
	}
	return c.code.qualName + ".<locals>." + name
}

func docstring(body []ast.Stmt) object.Object {
	if len(body) == 0 {
		return object.None
	}
	if first, ok := body[0].(*ast.ExprStmt); ok {
		if text, ok := first.Value.(*ast.Str); ok {
			return text.S
		}
	}
	return object.None
}

// closureFor compiles the gathering of the cells that an inner code uses.
func (c *compiler) closureFor(inner *code) func(*frame) []*cell {
	addresses := mapped(inner.free, c.cellOf)
	return func(f *frame) []*cell {
		return mapped(addresses, func(a cellAddress) *cell { return a.in(f) })
	}
}

// decorated compiles a definition together with its decorators and the binding of its name.
func (c *compiler) decorated(name ast.Identifier, nodes []ast.Expr, compile func() expr) stmt {
	decorators := mapped(nodes, c.operand)
	define := compile()
	return assigning(c.storeName(name), func(f *frame) value {
		functions := f.objects(decorators)
		result := define(f)
		for i, decorator := range slices.Backward(functions) {
			o, err := object.Call1(f.t, decorator, f.box(result))
			result = f.must(nodes[i].GetLineno(), o, err)
		}
		return result
	})
}

func (c *compiler) functionDef(n *ast.FunctionDef) stmt {
	return c.decorated(n.Name, n.DecoratorList, func() expr { return c.function(n, n) })
}

func (c *compiler) lambda(n *ast.Lambda) expr {
	body := &ast.Return{StmtBase: ast.StmtBase{Pos: n.Pos}, Value: n.Body}
	return c.function(n, &ast.FunctionDef{Name: "<lambda>", Args: n.Args, Body: []ast.Stmt{body}})
}

// function compiles the making of a function. Node is the def itself, or the lambda that def stands for.
func (c *compiler) function(node ast.Ast, def *ast.FunctionDef) expr {
	code := c.functionCode(node, def)
	defaults := make([]expr, len(code.names))
	for _, p := range code.parameters {
		if p.Default != nil {
			defaults[code.scope.variables[code.scope.mangle(p.Arg.Arg)].slot] = c.expr(p.Default)
		}
	}
	annotate, closure, doc := c.annotations(code), c.closureFor(code), docstring(def.Body)
	return func(f *frame) value {
		fn := &Function{code: code, closure: closure(f), name: code.name, qualName: code.qualName, doc: doc, module: f.moduleName()}
		fn.defaults = make([]object.Object, len(defaults))
		for i, evaluate := range defaults {
			if evaluate != nil {
				fn.defaults[i] = f.box(evaluate(f))
			}
		}
		fn.least, fn.annotations = fn.leastArguments(), annotate(f)
		return value{ref: fn}
	}
}

func (f *frame) moduleName() object.Object {
	if name := f.code.globals.GetStr("__name__"); name != nil {
		return name
	}
	return object.String("builtins")
}

func (c *compiler) functionCode(node ast.Ast, def *ast.FunctionDef) *code {
	inner := c.newCompiler(node, string(def.Name), c.qualify(string(def.Name)))
	code, variables := inner.code, slices.Clone(inner.scope.ordered)
	code.signature = signature{parameters: syntax.Parameters(def.Args), returns: def.Returns, rest: -1, extra: -1}
	for i, p := range code.parameters { // the scope lists the parameters first
		inner.markBound(variables[i])
		switch p.Kind {
		case syntax.VarPositional:
			code.rest = i
			continue
		case syntax.VarKeyword:
			code.extra = i
			continue
		case syntax.PositionalOnly:
			code.positionalOnly++
			code.positional++
		case syntax.PositionalOrKeyword:
			code.positional++
		}
		code.names = append(code.names, variables[i].name)
	}
	if declared := code.rest; declared >= 0 { // it goes after the keyword-only parameters
		code.rest = len(code.names)
		variables = slices.Insert(slices.Delete(variables, declared, declared+1), code.rest, inner.scope.ordered[declared])
	}
	cells := inner.allocate(variables)
	inner.functionBody(cells, def.Body)
	return code
}

func (c *compiler) functionBody(cells []int, body []ast.Stmt) {
	var prologue []stmt
	if len(cells) > 0 {
		prologue = append(prologue, func(f *frame) flow {
			f.makeCells(cells)
			return flowNext
		})
	}
	if c.code.isGenerator {
		c.code.body = c.resumableSequence(append(prologue, c.block(body))...)
		return
	}
	c.code.result = c.tail(body)
	if prologue != nil {
		c.code.result = operand{eval: after(prologue, c.code.result)}
	}
	c.code.body = returning(c.code.result)
}

func (c *compiler) classDef(n *ast.ClassDef) stmt {
	return c.decorated(n.Name, n.DecoratorList, func() expr {
		arguments, code, line := c.arguments(n.Bases, n.Keywords), c.classCode(n), n.Lineno
		closure, doc := c.closureFor(code), docstring(n.Body)
		return func(f *frame) value {
			bases, keywords := arguments(f, object.TypeClass)
			names, class := object.NewDict(), &cell{}
			names.SetStr("__module__", f.moduleName())
			names.SetStr("__qualname__", object.String(code.qualName))
			if doc != object.None {
				names.SetStr("__doc__", doc)
			}
			body := code.newFrame(closure(f))
			body.names, body.slots[0].ref = names, class
			f.call(&n.Pos, body)
			result, err := object.MakeClass(f.t, code.name, bases, names, keywords, func(made *object.Class) { class.value.ref = made })
			return f.must(line, result, err)
		}
	})
}

func (c *compiler) classCode(n *ast.ClassDef) *code {
	inner := c.newCompiler(n, string(n.Name), c.qualify(string(n.Name)))
	inner.scope.classCell.slot = inner.temporary()
	inner.code.result.eval = after(append(inner.prologue(n.Body), inner.block(n.Body)), inner.optional(nil))
	return inner.code
}
