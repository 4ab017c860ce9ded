package object

import (
	"math"
	"math/big"
	"math/bits"

	"hypercover/internal/memory"
)

// shortWords is the length of operands up to which results are worked out in scratch space.
const shortWords = longestShare - 1

// bigScratch spares allocations on ints of a few words, as in hashes and random number generators.
type bigScratch struct {
	left, right, result, remainder big.Int
	freeInts                       []big.Int // the rest of the slabs that keep fills
	freeWords                      []big.Word
}

// bigOperand is bigOf, with a small value put in scratch.
func bigOperand(o Object, scratch *big.Int) *big.Int {
	if n, ok := smallInt(o); ok {
		return scratch.SetInt64(n)
	}
	return bigOf(o)
}

var bigOne = big.NewInt(1)

// simpleOps take linear time and cannot fail.
var simpleOps = [binaryOps]func(z, x, y *big.Int) *big.Int{
	Add: (*big.Int).Add, Sub: (*big.Int).Sub, And: (*big.Int).And, Or: (*big.Int).Or, Xor: (*big.Int).Xor,
}

// shortBinary applies op to short operands, or returns nil.
func shortBinary(t *Thread, op Op, x, y *big.Int) Object {
	if x.Sign() >= 0 {
		if result := wordwise(t, op, x.Bits(), y.Bits(), y.Sign() < 0); result != nil {
			return result
		}
	}
	z := &t.scratch.result
	positive := func() bool { return x.Sign() >= 0 && y.Sign() > 0 }
	fewBits := func() bool { return y.IsUint64() && y.Uint64() <= shortWords*bits.UintSize }
	switch {
	case simpleOps[op] != nil:
		simpleOps[op](z, x, y)
	case op == Mul:
		z.Mul(x, y)
	case op == Mod && positive() && int(y.TrailingZeroBits()) == y.BitLen()-1:
		z.And(x, z.Sub(y, bigOne))
	case op == Mod && positive():
		t.scratch.remainder.QuoRem(x, y, z)
	case op == FloorDiv && positive():
		z.QuoRem(x, y, &t.scratch.remainder)
	case op == LShift && fewBits():
		z.Lsh(x, uint(y.Uint64()))
	case op == RShift && fewBits():
		z.Rsh(x, uint(y.Uint64()))
	case op == Pow && fewBits() && x.IsInt64() && x.Int64() == 2:
		z.Lsh(z.SetInt64(1), uint(y.Uint64()))
	default:
		return nil
	}
	return t.keep(z)
}

// bigBinary applies op. The operands may be in the thread's scratch space.
func bigBinary(t *Thread, op Op, x, y *big.Int) (Object, error) {
	if len(x.Bits()) <= shortWords && len(y.Bits()) <= shortWords {
		if result := shortBinary(t, op, x, y); result != nil {
			return result, nil
		}
	}
	if simple := simpleOps[op]; simple != nil {
		return NewBig(simple(new(big.Int), x, y)), nil
	}
	switch op {
	case Mul:
		return bigOr(bigMultiply(t, x, y))
	case TrueDiv:
		return bigTrueDivide(x, y)
	case FloorDiv, Mod, DivMod:
		return bigDivide(t, op, x, y)
	case Pow:
		return bigPower(t, x, y)
	case LShift, RShift:
		return bigShift(op, x, y)
	}
	return NotImplemented, nil
}

func bigOr(x *big.Int, err error) (Object, error) {
	if err != nil {
		return nil, err
	}
	return NewBig(x), nil
}

// checkBits asks for the memory to compute an int of that many bits, in that many copies.
func checkBits(bits, copies float64) error {
	if bits < 1<<20 {
		return nil
	}
	return memoryError(memory.Check(copies*bits/8, "an integer of %.0f bits", bits))
}

// slowWords is the product of two operands' lengths above which an operation may take a noticeable time.
const slowWords = 1 << 28

// Interruptibly runs work, which math/big cannot stop. After an interrupt it is left to finish unseen, so it
// must write only to values that are then dropped.
func Interruptibly(t *Thread, work func()) error {
	done := make(chan any, 1)
	go func() {
		defer func() { done <- recover() }()
		work()
	}()
	select {
	case cause := <-done:
		if cause != nil {
			return Recovered(cause)
		}
		return nil
	case <-t.ctx.Done():
		t.scratch = &bigScratch{} // the work may still be reading the old one
		return AsException(t, t.ctx.Err())
	}
}

func bigMultiply(t *Thread, x, y *big.Int) (*big.Int, error) {
	product := new(big.Int)
	err := checkBits(float64(x.BitLen()+y.BitLen()), 4)
	if err != nil {
		return nil, err
	}
	if len(x.Bits())*len(y.Bits()) < slowWords {
		return product.Mul(x, y), nil
	}
	return product, Interruptibly(t, func() { product.Mul(x, y) })
}

func bigTrueDivide(x, y *big.Int) (Object, error) {
	if y.Sign() == 0 {
		return nil, ZeroDivisionError.New("division by zero")
	}
	// A quotient of 65 bits or more, its last bit set if anything remains, rounds as the exact one does.
	shift := 66 - (x.BitLen() - y.BitLen())
	a, b := new(big.Int).Abs(x), new(big.Int).Abs(y)
	if shift > 0 {
		a.Lsh(a, uint(shift))
	} else {
		b.Lsh(b, uint(-shift))
	}
	a.QuoRem(a, b, b)
	if b.Sign() != 0 {
		a.SetBit(a, 0, 1)
	}
	scaled := new(big.Float).SetInt(a)
	quotient, _ := scaled.SetMantExp(scaled, -shift).Float64()
	if math.IsInf(quotient, 0) {
		return nil, OverflowError.New("integer division result too large for a float")
	}
	if (x.Sign() < 0) != (y.Sign() < 0) {
		quotient = -quotient
	}
	return Float(quotient), nil
}

func bigDivide(t *Thread, op Op, x, y *big.Int) (Object, error) {
	if y.Sign() == 0 {
		if op == Mod {
			return nil, ZeroDivisionError.New("integer modulo by zero")
		}
		return nil, ZeroDivisionError.New("integer division or modulo by zero")
	}
	quotient, remainder := new(big.Int), new(big.Int)
	if len(x.Bits())*len(y.Bits()) < slowWords {
		quotient.QuoRem(x, y, remainder)
	} else {
		err := Interruptibly(t, func() { quotient.QuoRem(x, y, remainder) })
		if err != nil {
			return nil, err
		}
	}
	if remainder.Sign() == -y.Sign() {
		quotient.Sub(quotient, big.NewInt(1))
		remainder.Add(remainder, y)
	}
	switch op {
	case FloorDiv:
		return NewBig(quotient), nil
	case Mod:
		return NewBig(remainder), nil
	}
	return Tuple{NewBig(quotient), NewBig(remainder)}, nil
}

func bigPower(t *Thread, base, exponent *big.Int) (Object, error) {
	if exponent.Sign() < 0 {
		x, err := AsFloat(t, NewBig(base))
		if err != nil {
			return nil, err
		}
		return numberBinary(t, Pow, Float(x), NewBig(exponent))
	}
	if base.BitLen() > 1 {
		count, _ := exponent.Float64()
		x, _ := base.Float64()
		err := checkBits(count*min(float64(base.BitLen()), math.Log2(math.Abs(x))), 4)
		if err != nil {
			return nil, err
		}
	}
	zeros := base.TrailingZeroBits() // the power of two in the base is a shift
	odd, power := new(big.Int).Rsh(base, zeros), big.NewInt(1)
	for i := exponent.BitLen() - 1; i >= 0; i-- {
		var err error
		power, err = bigMultiply(t, power, power)
		if err == nil && exponent.Bit(i) == 1 {
			power, err = bigMultiply(t, power, odd)
		}
		if err != nil {
			return nil, err
		}
	}
	return NewBig(power.Lsh(power, zeros*uint(exponent.Uint64()))), nil
}

func bigShift(op Op, x, count *big.Int) (Object, error) {
	switch {
	case count.Sign() < 0:
		return nil, ValueError.New("negative shift count")
	case x.Sign() == 0, op == RShift && !count.IsInt64():
		return NewInt(int64(min(x.Sign(), 0))), nil
	case op == RShift:
		return NewBig(new(big.Int).Rsh(x, uint(count.Uint64()))), nil
	}
	more, _ := count.Float64()
	err := checkBits(float64(x.BitLen())+more, 1)
	if err != nil {
		return nil, err
	}
	return NewBig(new(big.Int).Lsh(x, uint(count.Uint64()))), nil
}

// PowMod is pow(base, exponent, modulus).
func PowMod(t *Thread, base, exponent, modulus Object) (Object, error) {
	if method := specialOf(base, Pow.special(false)); method != nil && !has[*Builtin](method) {
		return callSpecial(t, method, base, exponent, modulus)
	}
	x, y, m := bigOf(Unwrap(base)), bigOf(Unwrap(exponent)), bigOf(Unwrap(modulus))
	switch {
	case !IsNumber(base) || !IsNumber(exponent) || !IsNumber(modulus):
		return nil, TypeError.New("unsupported operand type(s) for ** or pow(): '%s', '%s', '%s'", TypeName(base), TypeName(exponent), TypeName(modulus))
	case x == nil || y == nil || m == nil:
		return nil, TypeError.New("pow() 3rd argument not allowed unless all arguments are integers")
	case m.Sign() == 0:
		return nil, ValueError.New("pow() 3rd argument cannot be 0")
	}
	var power *big.Int
	work := func() {
		size := new(big.Int).Abs(m)
		power = new(big.Int).Exp(new(big.Int).Mod(x, size), y, size)
	}
	if words := len(m.Bits()); float64(words*words)*float64(y.BitLen()+1) < slowWords/16 {
		work()
	} else {
		err := Interruptibly(t, work)
		if err != nil {
			return nil, err
		}
	}
	if power == nil {
		return nil, ValueError.New("base is not invertible for the given modulus")
	}
	if m.Sign() < 0 && power.Sign() != 0 {
		power.Add(power, m)
	}
	return NewBig(power), nil
}
