package eval

import (
	"fmt"

	"github.com/go-python/gpython/ast"
	"github.com/go-python/gpython/py"

	"hypercover/lang/object"
	"hypercover/lang/syntax"
)

// operand is an expression that may be a local variable with a value, which is read without a call.
type operand struct {
	eval expr // nil for a variable
	slot int
}

func (o operand) get(f *frame) value {
	if o.eval == nil {
		return f.slots[o.slot]
	}
	return o.eval(f)
}

func (o operand) object(f *frame) object.Object { return f.box(o.get(f)) }

func (c *compiler) operand(node ast.Expr) operand {
	if slot, v := c.localSlot(node); slot >= 0 && c.bound[v] && c.replay == nil {
		return operand{slot: slot}
	}
	return operand{eval: c.expr(node)}
}

// optional compiles an expression that stands for None where it is left out.
func (c *compiler) optional(node ast.Expr) operand {
	if node == nil {
		return operand{eval: always(object.None)}
	}
	return c.operand(node)
}

func always(o object.Object) expr {
	v := valueOf(o)
	return func(*frame) value { return v }
}

// constant gives the value of a literal, a negated number or a tuple of such; else nil.
func constant(node ast.Expr) object.Object {
	switch n := node.(type) {
	case *ast.Num:
		if _, isComplex := n.N.(py.Complex); !isComplex {
			return n.N
		}
	case *ast.Str:
		return n.S
	case *ast.Bytes:
		return n.S
	case *ast.NameConstant:
		return n.Value
	case *ast.Ellipsis:
		return object.Ellipsis
	case *ast.UnaryOp:
		if number, ok := n.Operand.(*ast.Num); ok && n.Op == ast.USub {
			switch x := number.N.(type) {
			case object.Int:
				return -x
			case object.Float:
				return -x
			}
		}
	case *ast.Tuple:
		if items := constants(n.Elts); items != nil {
			return object.Tuple(items)
		}
	}
	return nil
}

// constants gives the values of nodes, or nil unless all are constant.
func constants(nodes []ast.Expr) []object.Object {
	items := []object.Object{}
	for _, node := range nodes {
		item := constant(node)
		if item == nil {
			return nil
		}
		items = append(items, item)
	}
	return items
}

func (c *compiler) expr(node ast.Expr) expr {
	defer c.descend()()
	if o := constant(node); o != nil {
		return always(o)
	}
	return c.once(node, func() expr { return c.computed(node) })
}

func (c *compiler) computed(node ast.Expr) expr {
	line := node.GetLineno()
	switch n := node.(type) {
	case *ast.Name:
		return c.loadName(n.Id, line)
	case *ast.Attribute:
		return getAttribute(c.operand(n.Value), c.scope.mangle(n.Attr), line)
	case *ast.Subscript:
		return c.subscript(n)
	case *ast.Call:
		return c.call(n)
	case *ast.BinOp:
		return c.binary(n.Op, c.operand(n.Left), n.Right, false, line)
	case *ast.UnaryOp:
		return c.unary(n)
	case *ast.BoolOp:
		return c.shortCircuit(n)
	case *ast.Compare:
		return c.comparison(n)
	case *ast.IfExp:
		return choice(c.cond(n.Test), c.operand(n.Body), c.operand(n.Orelse))
	case *ast.Lambda:
		return c.lambda(n)
	case *syntax.NamedExpr:
		return c.namedExpr(n)
	case *syntax.PatternTest:
		return c.patternTest(n)
	case *syntax.JoinedStr:
		return c.joinedString(n)
	case *ast.Yield, *ast.YieldFrom:
		return c.nestedYield(n)
	case *ast.Num:
		c.fail(n, "complex numbers are not supported")
	case *ast.Starred:
		c.fail(n, "can't use starred expression here")
	}
	return c.display(node)
}

//go:noinline
func choice(test cond, then, otherwise operand) expr {
	return func(f *frame) value {
		if test(f) {
			return then.get(f)
		}
		return otherwise.get(f)
	}
}

// undecided is the result of a side of "and" or "or" that does not settle the matter.
type undecided struct{ object.Native }

// shortCircuit compiles "and" or "or" for its value.
func (c *compiler) shortCircuit(n *ast.BoolOp) expr {
	decisive, line := n.Op == ast.Or, n.Lineno
	steps := mapped(n.Values[:len(n.Values)-1], func(node ast.Expr) expr {
		side := c.operand(node)
		return c.remembered(func(f *frame) value {
			if v := side.get(f); f.truth(line, v) == decisive {
				return v
			}
			return value{ref: undecided{}}
		})
	})
	last := c.operand(n.Values[len(n.Values)-1])
	return func(f *frame) value {
		for _, step := range steps {
			v := step(f)
			if _, goOn := v.ref.(undecided); !goOn {
				return v
			}
		}
		return last.get(f)
	}
}

func (c *compiler) namedExpr(n *syntax.NamedExpr) expr {
	right := c.operand(n.Value)
	defer c.branch()()
	inner := c.scope
	for c.scope.kind == comprehensionScope {
		c.scope = c.scope.parent
	}
	assign := c.storeName(n.Target.Id)
	c.scope = inner
	return func(f *frame) value {
		v := right.get(f)
		assign(f, v)
		return v
	}
}

func unexpected(node ast.Ast) string { return fmt.Sprintf("eval: unexpected node %T", node) }
