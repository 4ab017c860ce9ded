package object

import (
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"hypercover/lang/floats"
	"hypercover/lang/text"
)

// textOf returns the contents of a str or a bytes.
func textOf(o Object) (string, bool) {
	switch x := Unwrap(o).(type) {
	case String:
		return string(x), true
	case Bytes:
		return viewString(x), true
	}
	return "", false
}

func newInt(t *Thread, _ *Class, a Args) (Object, error) {
	x := a.At(0)
	switch {
	case x == nil && a.At(1) != nil:
		return nil, TypeError.New("int() missing string argument")
	case x == nil:
		return NewInt(0), nil
	case a.At(1) == nil:
		return toInt(t, x)
	}
	base, err := clampedInt(t, a.At(1))
	if err != nil {
		return nil, err
	}
	if base < 0 || base == 1 || base > 36 {
		return nil, ValueError.New("int() base must be >= 2 and <= 36, or 0")
	}
	if _, ok := textOf(x); !ok {
		return nil, TypeError.New("int() can't convert non-string with explicit base")
	}
	return parseInt(t, x, base)
}

func toInt(t *Thread, o Object) (Object, error) {
	switch x := o.(type) {
	case Int, *BigInt:
		return o, nil
	case Float:
		return FloatToInt(float64(x))
	case String:
		return parseInt(t, o, 10)
	}
	for _, name := range []string{"__int__", "__index__", "__trunc__"} {
		if method := ClassOf(o).Lookup(name); method != nil {
			result, err := callSpecial(t, method, o)
			if err != nil {
				return nil, err
			}
			if !isPlainInt(Unwrap(result)) {
				return nil, TypeError.New("%s returned non-int (type %s)", name, TypeName(result))
			}
			return Index(t, result)
		}
	}
	if _, ok := textOf(o); ok {
		return parseInt(t, o, 10)
	}
	return nil, TypeError.New("int() argument must be a string, a bytes-like object or a real number, not '%s'", TypeName(o))
}

// parseInt reads a str or a bytes.
func parseInt(t *Thread, o Object, base int) (Object, error) {
	s, _ := textOf(o)
	if base == 10 && len(s) <= 18 {
		n, err := strconv.ParseInt(s, 10, 64)
		if err == nil {
			return t.Int(n), nil
		}
	}
	parsed, ok := text.ParseInt(s, base)
	if !ok {
		shown, _ := appendPlain(nil, Unwrap(o))
		return nil, ValueError.New("invalid literal for int() with base %d: %.200s", base, shown)
	}
	count := len(parsed.Digits)
	if t.MaxIntDigits > 0 && count > t.MaxIntDigits && bits.OnesCount(uint(parsed.Base)) > 1 {
		return nil, ValueError.New("Exceeds the limit (%d digits) for integer string conversion: value has %d digits; "+
			"use sys.set_int_max_str_digits() to increase the limit", t.MaxIntDigits, count)
	}
	n := new(big.Int)
	if count < smallSize {
		n.SetString(parsed.Digits, parsed.Base)
	} else {
		err := Interruptibly(t, func() { n.SetString(parsed.Digits, parsed.Base) })
		if err != nil {
			return nil, err
		}
	}
	if parsed.Negative {
		n.Neg(n)
	}
	return NewBig(n), nil
}

// Round is round(number, digits) for a plain int or float. The digits may be nil.
func Round(t *Thread, number, digits Object) (_ Object, err error) {
	places := 0
	if digits != nil {
		places, err = clampedInt(t, digits)
		if err != nil {
			return nil, err
		}
	}
	x, isFloat := number.(Float)
	if !isFloat {
		if places >= 0 {
			return Index(t, number)
		}
		return NewBig(floats.RoundInt(bigOf(number), -places)), nil
	}
	rounded := floats.Round(float64(x), places)
	if digits == nil {
		return FloatToInt(rounded)
	}
	if rounded-rounded != 0 && x-x == 0 {
		return nil, OverflowError.New("rounded value too large to represent")
	}
	return t.Float(rounded), nil
}

func isLittleEndian(order string) (bool, error) {
	if order != "little" && order != "big" {
		return false, ValueError.New("byteorder must be either 'little' or 'big'")
	}
	return order == "little", nil
}

func intToBytes(t *Thread, self Object, a Args) (Object, error) {
	length, order, signed := 1, "big", false
	err := a.Unpack(t, &length, &order, &signed)
	if err != nil {
		return nil, err
	}
	little, err := isLittleEndian(order)
	if err == nil {
		err = CheckText(float64(length))
	}
	n := bigOf(self)
	negative := n.Sign() < 0
	if negative {
		n = new(big.Int).Not(n)
	}
	switch {
	case err != nil:
		return nil, err
	case length < 0:
		return nil, ValueError.New("length argument must be non-negative")
	case negative && !signed:
		return nil, OverflowError.New("can't convert negative int to unsigned")
	case n.BitLen() > 8*length, signed && n.BitLen() == 8*length && length > 0:
		return nil, OverflowError.New("int too big to convert")
	}
	data := n.FillBytes(make([]byte, length))
	for i := 0; negative && i < length; i++ {
		data[i] = ^data[i]
	}
	if little {
		slices.Reverse(data)
	}
	return Bytes(data), nil
}

func intFromBytes(t *Thread, c *Class, a Args) (Object, error) {
	order, signed := "big", false
	err := a.Unpack(t, nil, &order, &signed)
	if err != nil {
		return nil, err
	}
	little, err := isLittleEndian(order)
	if err != nil {
		return nil, err
	}
	data, err := collectBytes(t, a.At(0))
	if err != nil {
		return nil, err
	}
	if little {
		slices.Reverse(data)
	}
	n := new(big.Int).SetBytes(data)
	if signed && len(data) > 0 && data[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(data))))
	}
	return Call1(t, c, NewBig(n))
}

func intBitCount(_ *Thread, self Object, _ Args) (Object, error) {
	if n, ok := smallInt(self); ok {
		return intOr(bits.OnesCount64(magnitude(n)), nil)
	}
	count := 0
	for _, word := range bigOf(self).Bits() {
		count += bits.OnesCount(uint(word))
	}
	return intOr(count, nil)
}

// defineNumber adds what int and float have in common. The zero is of that class.
func defineNumber(c *Class, zero Object, ops ...UnaryOp) {
	for _, op := range ops {
		addSpecial(c, specialUnary+special(op), "()", func(t *Thread, o Object, _ Args) (Object, error) { return Unary(t, op, o) })
	}
	plain := func(t *Thread, o Object) (Object, error) { return Unary(t, Pos, Unwrap(o)) }
	addUnwrapped(c, "conjugate()", func(t *Thread, o Object, _ Args) (Object, error) { return plain(t, o) })
	addUnwrapped(c, "__round__(ndigits=None, /)", func(t *Thread, o Object, a Args) (Object, error) { return Round(t, o, a.Opt(0)) })
	addUnwrapped(c, "__float__()", func(t *Thread, o Object, _ Args) (Object, error) { return floatOr(AsFloat(t, o)) })
	Definition[Object]{c}.Property("real", plain).Property("imag", func(*Thread, Object) (Object, error) { return zero, nil })
}

func declareInt() {
	Define[Int](IntClass).
		Operators(Add, Sub, Mul, TrueDiv, FloorDiv, Mod, Pow, LShift, RShift, And, Or, Xor, DivMod).
		New("int(x=0, /, base=10)", newInt).
		ClassMethod("from_bytes(bytes, byteorder='big', *, signed=False)", intFromBytes)
	defineNumber(IntClass, Int(0), Neg, Pos, Invert, Abs)
	for _, name := range []string{"__int__", "__index__", "__trunc__", "__floor__", "__ceil__"} {
		addUnwrapped(IntClass, name+"()", func(t *Thread, o Object, _ Args) (Object, error) { return Index(t, o) })
	}
	addUnwrapped(IntClass, "to_bytes(length=1, byteorder='big', *, signed=False)", intToBytes)
	addUnwrapped(IntClass, "bit_count()", intBitCount)
	addUnwrapped(IntClass, "bit_length()", func(_ *Thread, o Object, _ Args) (Object, error) {
		if n, ok := smallInt(o); ok {
			return intOr(bits.Len64(magnitude(n)), nil)
		}
		return intOr(bigOf(o).BitLen(), nil)
	})
	addUnwrapped(IntClass, "as_integer_ratio()", func(t *Thread, o Object, _ Args) (Object, error) {
		n, err := Index(t, o)
		return Tuple{n, Int(1)}, err
	})
	Definition[Object]{IntClass}.Property("numerator", Index).
		Property("denominator", func(*Thread, Object) (Object, error) { return Int(1), nil })

	Define[Bool](BoolClass).Final().New("bool(x=False, /)", func(t *Thread, _ *Class, a Args) (Object, error) {
		return boolOr(Truth(t, orNone(a.At(0))))
	})
}
