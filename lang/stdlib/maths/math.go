// Package maths is the math module.
package maths

import (
	"errors"
	"math"
	"math/big"

	"hypercover/lang/floats"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type (
	value  = object.Object
	thread = object.Thread
	args   = object.Args
)

// ErrDomain becomes the ValueError for an argument at which a function is not defined.
var ErrDomain = errors.New("math domain error")

func rangeError() error { return object.OverflowError.New("math range error") }

// Module builds math.
func Module(*thread) (*object.Module, error) {
	m := object.NewModule("math")
	m.Set("pi", object.Float(math.Pi))
	m.Set("e", object.Float(math.E))
	m.Set("tau", object.Float(2*math.Pi))
	m.Set("inf", object.Float(math.Inf(1)))
	m.Set("nan", object.Float(math.NaN()))
	addReal(m)
	addIntegral(m)
	addAggregates(m)
	return m, nil
}

func addReal(m *object.Module) {
	type function = func(float64) float64
	for name, f := range map[string]function{
		"sqrt": math.Sqrt, "cbrt": math.Cbrt, "fabs": math.Abs, "log1p": math.Log1p, "erf": math.Erf, "erfc": math.Erfc,
		"sin": floats.Sin, "cos": floats.Cos, "tan": floats.Tan, "asin": floats.Asin, "acos": floats.Acos, "atan": floats.Atan,
		"tanh": floats.Tanh, "asinh": floats.Asinh, "acosh": floats.Acosh, "atanh": math.Atanh,
	} {
		m.Func(name+"(x, /)", unary(f, func() error { return ErrDomain }))
	}
	for name, f := range map[string]function{
		"exp": floats.Exp, "expm1": math.Expm1, "sinh": floats.Sinh, "cosh": floats.Cosh, "gamma": gamma, "lgamma": logGamma,
		"exp2": func(x float64) float64 { return floats.Pow(2, x) },
	} {
		m.Func(name+"(x, /)", unary(f, rangeError))
	}
	for name, f := range map[string]func(float64) value{
		"degrees":  func(x float64) value { return object.Float(x * (180 / math.Pi)) },
		"radians":  func(x float64) value { return object.Float(x * (math.Pi / 180)) },
		"isnan":    func(x float64) value { return object.Bool(x != x) },
		"isinf":    func(x float64) value { return object.Bool(math.IsInf(x, 0)) },
		"isfinite": func(x float64) value { return object.Bool(isFinite(x)) },
		"ulp":      ulp, "frexp": frexp, "modf": modf,
	} {
		m.Func(name+"(x, /)", func(t *thread, a args) (value, error) {
			x, err := object.AsFloat(t, a.At(0))
			return f(x), err
		})
	}
	for signature, f := range map[string]func(x, y float64) float64{
		"atan2(y, x, /)": floats.Atan2, "copysign(x, y, /)": math.Copysign, "fmod(x, y, /)": floats.Remainder,
		"remainder(x, y, /)": math.Remainder, "nextafter(x, y, /)": nextAfter,
	} {
		m.Func(signature, func(t *thread, a args) (value, error) {
			s := kit.Start(t)
			x, y := s.Float(a.At(0)), s.Float(a.At(1))
			result := f(x, y)
			if result != result && x == x && y == y {
				s.Fail(ErrDomain)
			}
			return s.Done(t.Float(result))
		})
	}
	for name, f := range map[string]function{"log2": floats.Log2, "log10": floats.Log10} {
		m.Func(name+"(x, /)", func(t *thread, a args) (value, error) {
			x, err := logarithm(t, a.At(0), f)
			return t.Float(x), err
		})
	}
	m.Func("log(x, base=e, /)", log)
	m.Func("pow(x, y, /)", pow)
	m.Func("ldexp(x, i, /)", ldexp)
	m.Func("isclose(a, b, *, rel_tol=1e-09, abs_tol=0.0)", isClose)
}

func isFinite(x float64) bool { return x-x == 0 }

// unary wraps a real function. An infinite result for a finite argument raises what infinite gives.
func unary(f func(float64) float64, infinite func() error) object.Func {
	return func(t *thread, a args) (value, error) {
		x, err := object.AsFloat(t, a.Positional[0])
		switch y := f(x); {
		case err != nil:
			return nil, err
		case isFinite(y), x != x, y == y && !isFinite(x):
			return t.Float(y), nil
		case y != y:
			return nil, ErrDomain
		}
		return nil, infinite()
	}
}

// Log is math.log(o).
func Log(t *thread, o value) (float64, error) { return logarithm(t, o, floats.Log) }

// logarithm also takes ints that are too large for a float.
func logarithm(t *thread, o value, f func(float64) float64) (float64, error) {
	x, err := object.AsFloat(t, o)
	if err != nil {
		n, ok := object.Unwrap(o).(*object.BigInt)
		if !ok {
			return 0, err
		}
		var mantissa big.Float
		exponent := new(big.Float).SetPrec(53).SetInt((*big.Int)(n)).MantExp(&mantissa)
		x, _ = mantissa.Float64()
		if x > 0 {
			return f(x) + float64(f(2)*float64(exponent)), nil
		}
	}
	if x <= 0 {
		return 0, ErrDomain
	}
	return f(x), nil
}

func log(t *thread, a args) (value, error) {
	x, err := Log(t, a.Positional[0])
	if len(a.Positional) == 1 || err != nil {
		return t.Float(x), err
	}
	base, err := Log(t, a.Positional[1])
	if err != nil {
		return nil, err
	}
	return object.Binary(t, object.TrueDiv, t.Float(x), t.Float(base))
}

func pow(t *thread, a args) (value, error) {
	s := kit.Start(t)
	x, y := s.Float(a.At(0)), s.Float(a.At(1))
	result := floats.Pow(x, y)
	switch {
	case isFinite(result) || !isFinite(x) || !isFinite(y):
	case result != result || x == 0:
		s.Fail(ErrDomain)
	default:
		s.Fail(rangeError())
	}
	return s.Done(t.Float(result))
}

func ldexp(t *thread, a args) (value, error) {
	x, err := object.AsFloat(t, a.At(0))
	if err != nil {
		return nil, err
	}
	if !object.IsInstance(a.At(1), object.IntClass) {
		return nil, object.TypeError.New("Expected an int as second argument to ldexp.")
	}
	n, err := object.AsBig(t, a.At(1))
	if err != nil {
		return nil, err
	}
	exponent, _ := n.Float64()
	result := math.Ldexp(x, int(max(-1e4, min(exponent, 1e4))))
	if isFinite(x) && !isFinite(result) {
		return nil, rangeError()
	}
	return t.Float(result), nil
}

func nextAfter(x, y float64) float64 {
	if x == y {
		return y
	}
	return math.Nextafter(x, y)
}

func ulp(x float64) value {
	switch x = math.Abs(x); {
	case !isFinite(x):
		return object.Float(x)
	case x == math.MaxFloat64:
		return object.Float(x - math.Nextafter(x, 0))
	}
	return object.Float(math.Nextafter(x, math.Inf(1)) - x)
}

func frexp(x float64) value {
	fraction, exponent := math.Frexp(x)
	return object.Tuple{object.Float(fraction), object.Int(exponent)}
}

func modf(x float64) value {
	whole, fraction := math.Modf(x)
	if math.IsInf(x, 0) {
		fraction = 0
	}
	return object.Tuple{object.Float(math.Copysign(fraction, x)), object.Float(whole)}
}

func isClose(t *thread, a args) (value, error) {
	s := kit.Start(t)
	x, y := s.Float(a.At(0)), s.Float(a.At(1))
	relative, absolute := s.Float(kit.Or(a.At(2), object.Float(1e-9))), s.Float(kit.Or(a.At(3), object.Float(0)))
	if relative < 0 || absolute < 0 {
		s.Fail(errors.New("tolerances must be non-negative"))
	}
	tolerance := max(relative*max(math.Abs(x), math.Abs(y)), absolute)
	return s.Done(object.Bool(x == y || isFinite(x) && isFinite(y) && math.Abs(x-y) <= tolerance))
}
