package eval

import (
	"math"
	"math/bits"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
	"hypercover/lang/syntax"
)

var binaryOps = map[ast.OperatorNumber]object.Op{
	ast.Add: object.Add, ast.Sub: object.Sub, ast.Mult: object.Mul, ast.Div: object.TrueDiv,
	ast.FloorDiv: object.FloorDiv, ast.Modulo: object.Mod, ast.Pow: object.Pow, syntax.MatMult: object.MatMul,
	ast.LShift: object.LShift, ast.RShift: object.RShift, ast.BitAnd: object.And, ast.BitOr: object.Or, ast.BitXor: object.Xor,
}

// operation is one use of a binary operator. Its closures do the commonest cases on small ints and floats
// themselves, and leave the rest to apply.
type operation struct {
	op      object.Op
	inPlace bool
	line    int
}

func (c *compiler) binary(op ast.OperatorNumber, left operand, rightNode ast.Expr, inPlace bool, line int) expr {
	o := &operation{binaryOps[op], inPlace, line}
	if k, ok := constant(rightNode).(object.Int); ok && k > 0 {
		if fused := o.withConstant(left, int64(k)); fused != nil {
			return fused
		}
	}
	right := c.operand(rightNode)
	switch op {
	case ast.Add:
		return o.add(left, right)
	case ast.Sub:
		return o.subtract(left, right)
	case ast.Mult:
		return o.multiply(left, right)
	case ast.Div:
		return o.divide(left, right)
	}
	return func(f *frame) value {
		a, b := left.get(f), right.get(f)
		if a.isInt() && b.isInt() {
			if n, ok := intOperation(o.op, a.int(), b.int()); ok {
				return intValue(n)
			}
		}
		return o.apply(f, a, b)
	}
}

//go:noinline
func (o *operation) add(left, right operand) expr {
	return func(f *frame) value {
		a, b := left.get(f), right.get(f)
		if a.isInt() && b.isInt() {
			if sum := a.int() + b.int(); sum > a.int() == (b.int() > 0) {
				return intValue(sum)
			}
		} else if a.isFloat() && b.isFloat() {
			return floatValue(a.float() + b.float())
		}
		return o.apply(f, a, b)
	}
}

//go:noinline
func (o *operation) subtract(left, right operand) expr {
	return func(f *frame) value {
		a, b := left.get(f), right.get(f)
		if a.isInt() && b.isInt() {
			if difference := a.int() - b.int(); difference < a.int() == (b.int() > 0) {
				return intValue(difference)
			}
		} else if a.isFloat() && b.isFloat() {
			return floatValue(a.float() - b.float())
		}
		return o.apply(f, a, b)
	}
}

//go:noinline
func (o *operation) multiply(left, right operand) expr {
	return func(f *frame) value {
		a, b := left.get(f), right.get(f)
		if a.isFloat() && b.isFloat() {
			return floatValue(a.float() * b.float())
		} else if a.isInt() && b.isInt() && productFits(a.int(), b.int()) {
			return intValue(a.int() * b.int())
		}
		return o.apply(f, a, b)
	}
}

//go:noinline
func (o *operation) divide(left, right operand) expr {
	return func(f *frame) value {
		a, b := left.get(f), right.get(f)
		if a.isFloat() && b.isFloat() && b.float() != 0 {
			return floatValue(a.float() / b.float())
		}
		return o.apply(f, a, b)
	}
}

func productFits(a, b int64) bool {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(high)-(a>>63&b)-(b>>63&a) == int64(low)>>63
}

// withConstant compiles "left op k" for a positive k, or gives nil if there is nothing to gain.
//
//go:noinline
func (o *operation) withConstant(left operand, k int64) expr {
	switch o.op {
	case object.Add:
		return func(f *frame) value {
			a := left.get(f)
			if a.isInt() && a.int()+k > a.int() {
				return intValue(a.int() + k)
			}
			return o.apply(f, a, intValue(k))
		}
	case object.Sub:
		return func(f *frame) value {
			a := left.get(f)
			if a.isInt() && a.int()-k < a.int() {
				return intValue(a.int() - k)
			}
			return o.apply(f, a, intValue(k))
		}
	case object.Mod:
		return func(f *frame) value {
			a := left.get(f)
			if a.isInt() && a.int() >= 0 {
				return intValue(int64(a.bits % uint64(k)))
			}
			return o.apply(f, a, intValue(k))
		}
	}
	return nil
}

func (o *operation) apply(f *frame, a, b value) value {
	if _, wide := a.ref.(*object.BigInt); wide || a.isInt() && !b.isFloat() && o.op != object.TrueDiv {
		if result := object.QuickWide(f.t, o.op, f.box(a), f.box(b)); result != nil {
			return valueOf(result)
		}
	}
	if x, ok := a.exactFloat(); ok && (o.op == object.TrueDiv || a.isFloat() || b.isFloat()) {
		if y, ok := b.exactFloat(); ok {
			if z, ok := floatOperation(o.op, x, y); ok {
				return floatValue(z)
			}
		}
	}
	operate := object.Binary
	if o.inPlace {
		operate = object.InPlace
	}
	result, err := operate(f.t, o.op, f.box(a), f.box(b))
	return f.must(o.line, result, err)
}

// intOperation does the cases that cannot fail or overflow.
func intOperation(op object.Op, a, b int64) (result int64, ok bool) {
	switch {
	case op == object.FloorDiv && b > 0:
		return a/b + (a%b)>>63, true
	case op == object.Mod && b > 0:
		return a%b + (a%b)>>63&b, true
	case op == object.And:
		return a & b, true
	case op == object.Or:
		return a | b, true
	case op == object.Xor:
		return a ^ b, true
	case op == object.RShift && b >= 0:
		return a >> b, true
	case op == object.LShift && 0 <= b && b < 63:
		return a << b, a<<b>>b == a
	case op == object.Pow && b == 2:
		return a * a, productFits(a, a)
	}
	return 0, false
}

// floatOperation does the cases that cannot fail.
func floatOperation(op object.Op, x, y float64) (result float64, ok bool) {
	switch {
	case op == object.Add:
		return x + y, true
	case op == object.Sub:
		return x - y, true
	case op == object.Mul:
		return x * y, true
	case op == object.TrueDiv:
		return x / y, y != 0
	case op == object.Pow && y == 2:
		return x * x, x*x <= math.MaxFloat64
	}
	return 0, false
}

var unaryOps = map[ast.UnaryOpNumber]object.UnaryOp{ast.USub: object.Neg, ast.UAdd: object.Pos, ast.Invert: object.Invert}

func (c *compiler) unary(n *ast.UnaryOp) expr {
	if n.Op == ast.Not {
		return c.cond(n).value
	}
	op, argument, line := unaryOps[n.Op], c.operand(n.Operand), n.Lineno
	return func(f *frame) value {
		v := argument.get(f)
		switch {
		case op == object.Neg && v.isInt() && v.int() != math.MinInt64:
			return intValue(-v.int())
		case op == object.Neg && v.isFloat():
			return floatValue(-v.float())
		}
		result, err := object.Unary(f.t, op, f.box(v))
		return f.must(line, result, err)
	}
}
