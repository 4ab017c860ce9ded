package object

import (
	"errors"
	"math"
	"math/big"
	"strconv"

	"hypercover/lang/text"
)

func floatOr(x float64, err error) (Object, error) {
	if err != nil {
		return nil, err
	}
	return Float(x), nil
}

func newFloat(t *Thread, _ *Class, a Args) (Object, error) {
	o := a.At(0)
	if o == nil {
		return t.Float(0), nil
	}
	if IsNumber(o) {
		x, err := AsFloat(t, o)
		return t.Float(x), err
	}
	s, ok := textOf(o)
	if !ok {
		return nil, TypeError.New("float() argument must be a string or a real number, not '%s'", TypeName(o))
	}
	if x, ok := text.ParseFloat(s); ok {
		return t.Float(x), nil
	}
	shown, _ := appendPlain(nil, Unwrap(o))
	return nil, ValueError.New("could not convert string to float: %s", shown)
}

func floatRatio(_ *Thread, x Float, _ Args) (Object, error) {
	switch {
	case x != x:
		return nil, ValueError.New("cannot convert NaN to integer ratio")
	case x-x != 0:
		return nil, OverflowError.New("cannot convert Infinity to integer ratio")
	}
	ratio := new(big.Rat).SetFloat64(float64(x))
	return Tuple{NewBig(ratio.Num()), NewBig(ratio.Denom())}, nil
}

func floatFromHex(t *Thread, c *Class, a Args) (Object, error) {
	var s string
	err := a.Unpack(t, &s)
	if err != nil {
		return nil, err
	}
	x, err := text.ParseHex(s)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return nil, OverflowError.New("hexadecimal value too large to represent as a float")
	case err != nil:
		return nil, ValueError.New("invalid hexadecimal floating-point string")
	}
	return Call1(t, c, Float(x))
}

func declareFloat() {
	d := Define[Float](FloatClass).Operators(Add, Sub, Mul, TrueDiv, FloorDiv, Mod, Pow, DivMod)
	defineNumber(FloatClass, Float(0), Neg, Pos, Abs)
	d.New("float(x=0, /)", newFloat)
	d.ClassMethod("fromhex(string, /)", floatFromHex)
	d.Method("as_integer_ratio()", floatRatio)
	d.Method("hex()", func(_ *Thread, x Float, _ Args) (Object, error) { return String(text.Hex(float64(x))), nil })
	d.Method("is_integer()", func(_ *Thread, x Float, _ Args) (Object, error) {
		return Bool(x-x == 0 && float64(x) == math.Trunc(float64(x))), nil
	})
	for name, round := range map[string]func(float64) float64{
		"__int__": math.Trunc, "__trunc__": math.Trunc, "__floor__": math.Floor, "__ceil__": math.Ceil,
	} {
		d.Method(name+"()", func(_ *Thread, x Float, _ Args) (Object, error) { return FloatToInt(round(float64(x))) })
	}
}
