package object

import (
	"math"
	"math/big"
	"math/bits"
)

// intBinary applies op in 64 bits where the result fits.
func intBinary(t *Thread, op Op, x, y int64) (Object, error) {
	switch op {
	case Add:
		if sum := x + y; (sum > x) == (y > 0) {
			return t.Int(sum), nil
		}
	case Sub:
		if difference := x - y; (difference < x) == (y > 0) {
			return t.Int(difference), nil
		}
	case Mul:
		if product, ok := multiply(x, y); ok {
			return t.Int(product), nil
		}
	case TrueDiv:
		if y != 0 && exactInFloat(x) && exactInFloat(y) {
			return t.Float(float64(x) / float64(y)), nil
		}
	case FloorDiv, Mod, DivMod:
		if y != 0 && x != math.MinInt64 {
			return intDivide(t, op, x, y), nil
		}
	case Pow:
		if power, ok := intPower(x, y); ok {
			return t.Int(power), nil
		}
	case LShift:
		if uint64(y) < 64 && x<<y>>y == x {
			return t.Int(x << y), nil
		}
	case RShift:
		if y >= 0 {
			return t.Int(x >> y), nil
		}
	case And:
		return t.Int(x & y), nil
	case Or:
		return t.Int(x | y), nil
	case Xor:
		return t.Int(x ^ y), nil
	}
	return bigBinary(t, op, t.scratch.left.SetInt64(x), t.scratch.right.SetInt64(y))
}

func magnitude(x int64) uint64 {
	if x < 0 {
		return -uint64(x)
	}
	return uint64(x)
}

func multiply(x, y int64) (int64, bool) {
	high, low := bits.Mul64(magnitude(x), magnitude(y))
	return x * y, high == 0 && low <= math.MaxInt64
}

func intDivide(t *Thread, op Op, x, y int64) Object {
	quotient, remainder := x/y, x%y
	if remainder != 0 && (remainder < 0) != (y < 0) {
		quotient, remainder = quotient-1, remainder+y
	}
	switch op {
	case FloorDiv:
		return t.Int(quotient)
	case Mod:
		return t.Int(remainder)
	}
	return Tuple{t.Int(quotient), t.Int(remainder)}
}

func intPower(base, exponent int64) (power int64, ok bool) {
	power, ok = 1, exponent >= 0
	for ; ok && exponent > 0; exponent >>= 1 {
		if exponent&1 == 1 {
			power, ok = multiply(power, base)
		}
		if ok && exponent > 1 {
			base, ok = multiply(base, base)
		}
	}
	return power, ok
}

func intUnary(t *Thread, op UnaryOp, o Object) Object {
	if n, ok := smallInt(o); ok && n != math.MinInt64 {
		return t.Int([...]int64{Neg: -n, Pos: n, Invert: ^n, Abs: max(n, -n)}[op])
	}
	x := bigOf(o)
	if op == Neg && x.BitLen() > 64 {
		return t.scratch.share(x.Bits(), x.Sign() > 0)
	}
	if op == Invert && x.Sign() > 0 && len(x.Bits()) <= shortWords { // ~x is -(x + 1)
		return t.keepWords(sumOfWords(t.scratch.spareWords(len(x.Bits())+1), x.Bits(), bigOne.Bits()), true)
	}
	if len(x.Bits()) <= shortWords {
		return t.keep(bigUnaryOps[op](&t.scratch.result, x))
	}
	return NewBig(bigUnaryOps[op](new(big.Int), x))
}

var bigUnaryOps = [...]func(z, x *big.Int) *big.Int{Neg: (*big.Int).Neg, Pos: (*big.Int).Set, Invert: (*big.Int).Not, Abs: (*big.Int).Abs}
