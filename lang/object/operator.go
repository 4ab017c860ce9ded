package object

import "math/big"

// Op is a binary operator.
type Op uint8

// The binary operators.
const (
	Add Op = iota
	Sub
	Mul
	TrueDiv
	FloorDiv
	Mod
	Pow
	LShift
	RShift
	And
	Or
	Xor
	MatMul
	DivMod
	binaryOps
)

var opNames = [binaryOps]struct{ symbol, method string }{
	{"+", "add"}, {"-", "sub"}, {"*", "mul"}, {"/", "truediv"}, {"//", "floordiv"}, {"%", "mod"}, {"**", "pow"},
	{"<<", "lshift"}, {">>", "rshift"}, {"&", "and"}, {"|", "or"}, {"^", "xor"}, {"@", "matmul"}, {"divmod()", "divmod"},
}

func (op Op) String() string { return opNames[op].symbol }

func (op Op) special(reflected bool) special {
	if reflected {
		return specialReflected + special(op)
	}
	return specialBinary + special(op)
}

// Binary is a op b.
func Binary(t *Thread, op Op, a, b Object) (Object, error) {
	return operate(t, op, a, b, "")
}

// InPlace is the value that a op= b assigns.
func InPlace(t *Thread, op Op, a, b Object) (result Object, err error) {
	switch x := a.(type) {
	case Int, Float, String, *BigInt:
	case InPlaceOperand:
		result, err = x.InPlace(t, op, b)
	default:
		if method := specialOf(a, specialInPlace+special(op)); method != nil {
			result, err = callSpecial(t, method, a, b)
		} else if value, ok := Unwrap(a).(InPlaceOperand); ok {
			result, err = value.InPlace(t, op, b)
			if Is(result, Unwrap(a)) {
				result = a
			}
		}
	}
	if err != nil || result != nil && !declined(result) {
		return result, err
	}
	return operate(t, op, a, b, "=")
}

// operate is Binary. The suffix goes after the operator in a message.
func operate(t *Thread, op Op, a, b Object, suffix string) (result Object, err error) {
	result = NotImplemented
	switch x := a.(type) {
	case Int:
		if y, ok := b.(Int); ok {
			result, err = intBinary(t, op, int64(x), int64(y))
		} else if y, ok := b.(Float); ok {
			result, err = floatBinary(t, op, float64(x), float64(y))
		} else if y, ok := b.(*BigInt); ok {
			result, err = bigBinary(t, op, t.scratch.left.SetInt64(int64(x)), (*big.Int)(y))
		}
	case Float:
		if y, ok := b.(Float); ok {
			result, err = floatBinary(t, op, float64(x), float64(y))
		} else if y, ok := b.(Int); ok {
			result, err = floatBinary(t, op, float64(x), float64(y))
		}
	case *BigInt:
		if y, ok := b.(*BigInt); ok {
			result, err = bigBinary(t, op, (*big.Int)(x), (*big.Int)(y))
		} else {
			result, err = numberBinary(t, op, a, b)
		}
	}
	if declined(result) {
		result, err = dispatch(t, op, a, b)
	}
	if declined(result) {
		return nil, unsupportedOperands(op, a, b, suffix)
	}
	return result, err
}

// dispatch asks the left operand and then the right, unless the right is of a subclass that overrides the operator.
func dispatch(t *Thread, op Op, a, b Object) (Object, error) {
	askRight := true
	if right := instanceOf(b); right != nil {
		left, reflected := ClassOf(a), op.special(true)
		askRight = left != right.class
		if askRight && right.class.IsSubclass(left) && !Is(left.table().methods[reflected], specialOf(b, reflected)) {
			result, err := tryBinary(t, op, b, a, true)
			if !declined(result) {
				return result, err
			}
			askRight = false
		}
	}
	result, err := tryBinary(t, op, a, b, false)
	if !declined(result) || !askRight {
		return result, err
	}
	return tryBinary(t, op, b, a, true)
}

func tryBinary(t *Thread, op Op, self, other Object, reflected bool) (Object, error) {
	if method := specialOf(self, op.special(reflected)); method != nil {
		return callSpecial(t, method, self, other)
	}
	return nativeBinary(t, op, Unwrap(self), other, reflected)
}

func nativeBinary(t *Thread, op Op, self, other Object, reflected bool) (Object, error) {
	switch x := self.(type) {
	case Int, Bool, *BigInt, Float:
		other = Unwrap(other)
		if has[Float](other) && !has[Float](self) {
			return NotImplemented, nil // int leaves that to float
		}
		if reflected {
			self, other = other, self
		}
		return numberBinary(t, op, self, other)
	case String:
		return stringBinary(t, op, string(x), other, reflected)
	case Tuple:
		return tupleBinary(t, op, x, other, reflected)
	case Bytes:
		return bytesBinary(t, op, x, other, reflected)
	case Operand:
		return x.Binary(t, op, other, reflected)
	}
	return NotImplemented, nil
}

func isBuiltinSequence(o Object) bool {
	switch Unwrap(o).(type) {
	case String, Bytes, Tuple, *List:
		return true
	}
	return false
}

func unsupportedOperands(op Op, a, b Object, suffix string) error {
	switch {
	case op == Add && has[Bytes](a):
		return TypeError.New("can't concat %s to bytes", TypeName(b))
	case op == Add && isBuiltinSequence(a):
		return TypeError.New("can only concatenate %s (not \"%s\") to %[1]s", TypeName(Unwrap(a)), TypeName(b))
	case op == Mul && isBuiltinSequence(a):
		return TypeError.New("can't multiply sequence by non-int of type '%s'", TypeName(b))
	case op == Mul && isBuiltinSequence(b):
		return TypeError.New("can't multiply sequence by non-int of type '%s'", TypeName(a))
	case op == Pow && suffix == "":
		suffix = " or pow()"
	}
	return TypeError.New("unsupported operand type(s) for %s%s: '%s' and '%s'", op, suffix, TypeName(a), TypeName(b))
}

// UnaryOp is a unary operator.
type UnaryOp uint8

// The unary operators.
const (
	Neg UnaryOp = iota
	Pos
	Invert
	Abs
	unaryOps
)

func (op UnaryOp) String() string { return [...]string{"unary -", "unary +", "unary ~", "abs()"}[op] }

// Unary is op a.
func Unary(t *Thread, op UnaryOp, a Object) (result Object, err error) {
	result = NotImplemented
	switch x := a.(type) {
	case Int, Bool, *BigInt:
		return intUnary(t, op, x), nil
	case Float:
		result = floatUnary(t, op, float64(x))
	case UnaryOperand:
		result, err = x.Unary(t, op)
	default:
		if method := specialOf(a, specialUnary+special(op)); method != nil {
			return callSpecial(t, method, a)
		}
	}
	if declined(result) {
		return nil, TypeError.New("bad operand type for %s: '%s'", op, TypeName(a))
	}
	return result, err
}

// Truth is bool(o).
func Truth(t *Thread, o Object) (bool, error) {
	switch o := o.(type) {
	case Bool:
		return bool(o), nil
	case NoneType:
		return false, nil
	case Int:
		return o != 0, nil
	case *List:
		return len(o.Items) > 0, nil
	case String:
		return o != "", nil
	case Float:
		return o != 0, nil
	case Tuple:
		return len(o) > 0, nil
	case Bytes:
		return len(o) > 0, nil
	case Truther:
		return o.Truth(t)
	}
	if method := specialOf(o, specialBool); method != nil {
		result, err := callSpecial(t, method, o)
		if truth, ok := result.(Bool); ok || err != nil {
			return bool(truth), err
		}
		return false, TypeError.New("__bool__ should return bool, returned %s", TypeName(result))
	}
	if has[Sized](o) || specialOf(o, specialLen) != nil {
		n, err := Len(t, o)
		return n > 0, err
	}
	return true, nil
}
