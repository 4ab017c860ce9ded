package eval

import (
	"slices"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
	"hypercover/lang/syntax"
)

func ending(how flow) stmt { return func(*frame) flow { return how } }

// doing makes a statement of an action that may fail.
func doing(line int, action func(*frame) error) stmt {
	return func(f *frame) flow {
		f.check(line, action(f))
		return flowNext
	}
}

//go:noinline
func returning(result operand) stmt {
	return func(f *frame) flow {
		f.result = result.get(f)
		return flowReturn
	}
}

// sequence joins statements, none of which yields.
func sequence(statements []stmt) stmt {
	switch len(statements) {
	case 0:
		return ending(flowNext)
	case 1:
		return statements[0]
	case 2:
		first, second := statements[0], statements[1]
		return func(f *frame) flow {
			if how := first(f); how != flowNext {
				return how
			}
			return second(f)
		}
	}
	return func(f *frame) flow {
		for _, statement := range statements {
			if how := statement(f); how != flowNext {
				return how
			}
		}
		return flowNext
	}
}

// block compiles statements that may not run, or not to their end.
func (c *compiler) block(nodes []ast.Stmt) stmt {
	defer c.branch()()
	defer c.descend()()
	nodes = slices.DeleteFunc(slices.Clone(nodes), doesNothing)
	statements := mapped(nodes, c.stmt)
	if slices.ContainsFunc(nodes, func(node ast.Stmt) bool { return c.yields(node) }) {
		return c.resumableSequence(statements...)
	}
	return sequence(statements)
}

// doesNothing reports whether a statement is a declaration, a docstring or "pass".
func doesNothing(node ast.Stmt) bool {
	switch n := node.(type) {
	case *ast.Pass, *ast.Global, *ast.Nonlocal:
		return true
	case *ast.ExprStmt:
		return constant(n.Value) != nil
	}
	return false
}

func (c *compiler) stmt(node ast.Stmt) stmt {
	defer c.descend()()
	switch n := node.(type) {
	case *ast.If:
		return c.ifStmt(n)
	case *ast.While:
		return c.whileStmt(n)
	case *ast.For:
		return c.forStmt(n)
	case *syntax.Match:
		return c.matchStmt(n)
	case *ast.Try:
		return c.tryStmt(n)
	case *ast.With:
		return c.withStmt(n.Items, n.Body)
	}
	if c.yields(node) {
		return c.yieldingStmt(node)
	}
	return c.simpleStmt(node)
}

func (c *compiler) simpleStmt(node ast.Stmt) stmt {
	switch n := node.(type) {
	case *ast.ExprStmt:
		evaluate := c.expr(n.Value)
		return func(f *frame) flow {
			evaluate(f)
			return flowNext
		}
	case *ast.Assign:
		return c.assign(n)
	case *ast.AugAssign:
		return c.augmentedAssign(n)
	case *syntax.AnnAssign:
		return c.annotatedAssign(n)
	case *ast.Delete:
		return sequence(mapped(n.Targets, c.delete))
	case *ast.Return:
		if c.scope.kind != functionScope {
			c.fail(n, "'return' outside function")
		}
		return returning(c.optional(n.Value))
	case *ast.Break:
		return c.jump(n, flowBreak, "'break' outside loop")
	case *ast.Continue:
		return c.jump(n, flowContinue, "'continue' not properly in loop")
	case *ast.Raise:
		return c.raiseStmt(n)
	case *ast.Assert:
		return c.assertStmt(n)
	case *ast.FunctionDef:
		return c.functionDef(n)
	case *ast.ClassDef:
		return c.classDef(n)
	case *ast.Import:
		return sequence(mapped(n.Names, c.importAlias))
	case *ast.ImportFrom:
		return c.importFrom(n)
	case *ast.Pass, *ast.Global, *ast.Nonlocal:
		return ending(flowNext)
	}
	panic(unexpected(node))
}

func (c *compiler) jump(node ast.Stmt, how flow, complaint string) stmt {
	if c.loops == 0 {
		c.fail(node, "%s", complaint)
	}
	return ending(how)
}

func (c *compiler) ifStmt(n *ast.If) stmt {
	if c.yields(n) {
		return c.resumableIf(n)
	}
	test, then := c.cond(n.Test), c.block(n.Body)
	if len(n.Orelse) == 0 {
		return func(f *frame) flow {
			if test(f) {
				return then(f)
			}
			return flowNext
		}
	}
	otherwise := c.block(n.Orelse)
	return func(f *frame) flow {
		if test(f) {
			return then(f)
		}
		return otherwise(f)
	}
}

func (c *compiler) assertStmt(n *ast.Assert) stmt {
	test, line := c.cond(n.Test), n.Lineno
	var message []operand
	if n.Msg != nil {
		message = []operand{c.operand(n.Msg)}
	}
	return func(f *frame) flow {
		if !test(f) {
			f.raise(line, object.AssertionError.With(f.objects(message)...))
		}
		return flowNext
	}
}
