package object

import (
	"cmp"
	"math"
	"math/big"
)

const maxInt = math.MaxInt

func boolToInt(b Bool) int64 {
	if b {
		return 1
	}
	return 0
}

// smallInt returns the value of an Int or a Bool.
func smallInt(o Object) (int64, bool) {
	switch o := o.(type) {
	case Int:
		return int64(o), true
	case Bool:
		return boolToInt(o), true
	}
	return 0, false
}

// bigOf returns the value of any plain int, which must not be changed, or nil.
func bigOf(o Object) *big.Int {
	if n, ok := smallInt(o); ok {
		return big.NewInt(n)
	}
	x, _ := o.(*BigInt)
	return (*big.Int)(x)
}

func isPlainInt(o Object) bool {
	switch o.(type) {
	case Int, Bool, *BigInt:
		return true
	}
	return false
}

// IsIndex reports whether o is an int, or has __index__.
func IsIndex(o Object) bool { return isPlainInt(o) || specialOf(o, specialIndex) != nil }

// IsNumber reports whether AsFloat accepts o's type.
func IsNumber(o Object) bool {
	return has[Float](o) || IsIndex(o) || ClassOf(o).table().methods[specialFloat] != nil
}

// Index is operator.index(o): the result is an Int or a *BigInt.
func Index(t *Thread, o Object) (Object, error) {
	value := Unwrap(o)
	if !isPlainInt(value) {
		method := specialOf(o, specialIndex)
		if method == nil {
			return nil, TypeError.New("'%s' object cannot be interpreted as an integer", TypeName(o))
		}
		result, err := callSpecial(t, method, o)
		if err != nil {
			return nil, err
		}
		value = Unwrap(result)
		if !isPlainInt(value) {
			return nil, TypeError.New("__index__ returned non-int (type %s)", TypeName(result))
		}
	}
	if b, ok := value.(Bool); ok {
		return NewInt(boolToInt(b)), nil
	}
	return value, nil
}

// AsInt converts an int, or what has __index__.
func AsInt(t *Thread, o Object) (int, error) {
	o, err := Index(t, o)
	if n, ok := o.(Int); ok || err != nil {
		return int(n), err
	}
	return 0, OverflowError.New("Python int too large to convert to C ssize_t")
}

// AsBig is AsInt without a limit. The result must not be changed.
func AsBig(t *Thread, o Object) (*big.Int, error) {
	o, err := Index(t, o)
	return bigOf(o), err
}

// clampedInt is AsInt that takes the nearest value that fits.
func clampedInt(t *Thread, o Object) (int, error) {
	o, err := Index(t, o)
	if x, ok := o.(*BigInt); ok {
		return (*big.Int)(x).Sign() * maxInt, nil
	}
	n, _ := o.(Int)
	return max(int(n), -maxInt), err
}

// AsFloat converts a number, or what has __float__ or __index__.
func AsFloat(t *Thread, o Object) (float64, error) {
	switch x := o.(type) {
	case Float:
		return float64(x), nil
	case Int:
		return float64(x), nil
	case Bool:
		return float64(boolToInt(x)), nil
	case *BigInt:
		if f, _ := (*big.Int)(x).Float64(); !math.IsInf(f, 0) {
			return f, nil
		}
		return 0, OverflowError.New("int too large to convert to float")
	}
	if method := ClassOf(o).table().methods[specialFloat]; method != nil {
		result, err := callSpecial(t, method, o)
		if x, ok := Unwrap(result).(Float); ok || err != nil {
			return float64(x), err
		}
		return 0, TypeError.New("%s.__float__ returned non-float (type %s)", TypeName(o), TypeName(result))
	}
	if !IsIndex(o) {
		return 0, TypeError.New("must be real number, not %s", TypeName(o))
	}
	n, err := Index(t, o)
	if err != nil {
		return 0, err
	}
	return AsFloat(t, n)
}

// FloatToInt is int(x).
func FloatToInt(x float64) (Object, error) {
	switch {
	case math.Abs(x) < 1<<63:
		return NewInt(int64(x)), nil
	case math.IsNaN(x):
		return nil, ValueError.New("cannot convert float NaN to integer")
	case math.IsInf(x, 0):
		return nil, OverflowError.New("cannot convert float infinity to integer")
	}
	n, _ := big.NewFloat(x).Int(nil)
	return NewBig(n), nil
}

// numberBinary applies op to plain values, or returns NotImplemented unless both are numbers.
func numberBinary(t *Thread, op Op, a, b Object) (Object, error) {
	x, xSmall := smallInt(a)
	y, ySmall := smallInt(b)
	switch {
	case xSmall && ySmall:
		result, err := intBinary(t, op, x, y)
		if (op == And || op == Or || op == Xor) && has[Bool](a) && has[Bool](b) {
			return Bool(result.(Int) != 0), nil
		}
		return result, err
	case isPlainInt(a) && isPlainInt(b):
		return bigBinary(t, op, bigOperand(a, &t.scratch.left), bigOperand(b, &t.scratch.right))
	case !isPlainInt(a) && !has[Float](a), !isPlainInt(b) && !has[Float](b), op > Pow && op != DivMod:
		return NotImplemented, nil
	}
	f, err := AsFloat(t, a)
	if err != nil {
		return nil, err
	}
	g, err := AsFloat(t, b)
	if err != nil {
		return nil, err
	}
	return floatBinary(t, op, f, g)
}

// numberCompare compares a plain number with a plain value, exactly.
func numberCompare(op CompareOp, a, b Object) Object {
	x, xSmall := smallInt(a)
	y, ySmall := smallInt(b)
	f, xFloat := a.(Float)
	g, yFloat := b.(Float)
	switch {
	case xSmall && ySmall:
		return Bool(holds(op, x, y))
	case !yFloat && !isPlainInt(b):
		return NotImplemented
	case xFloat && yFloat, f != f, g != g:
		return Bool(holds(op, f, g))
	case xFloat:
		return op.OfOrder(-compareIntFloat(b, float64(f)))
	case yFloat:
		return op.OfOrder(compareIntFloat(a, float64(g)))
	case xSmall: // a BigInt lies beyond all small ints
		return op.OfOrder(-bigOf(b).Sign())
	case ySmall:
		return op.OfOrder(bigOf(a).Sign())
	}
	return op.OfOrder(bigOf(a).Cmp(bigOf(b)))
}

// exactInFloat reports whether n is among the integers that a float64 holds without gaps.
func exactInFloat(n int64) bool { return -1<<53 <= n && n <= 1<<53 }

func compareIntFloat(n Object, x float64) int {
	if small, ok := smallInt(n); ok && exactInFloat(small) {
		return cmp.Compare(float64(small), x)
	}
	return new(big.Float).SetInt(bigOf(n)).Cmp(big.NewFloat(x))
}
