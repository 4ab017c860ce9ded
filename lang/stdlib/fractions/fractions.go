// Package fractions is the fractions module.
package fractions

import (
	"errors"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type (
	value  = object.Object
	thread = object.Thread
	args   = object.Args
)

// Fraction is a fractions.Fraction. Its Rat never changes.
type Fraction struct {
	object.Native
	Rat *big.Rat
}

var fractionClass = object.NewClass("fractions.Fraction")

// Class implements object.Classed.
func (*Fraction) Class() *object.Class { return fractionClass }

// Module builds fractions.
func Module(*thread) (*object.Module, error) {
	define()
	m := object.NewModule("fractions")
	kit.Export(m, fractionClass)
	return m, nil
}

var define = sync.OnceFunc(func() {
	d := object.Define[*Fraction](fractionClass).New("Fraction(numerator=0, denominator=None)", newFraction)
	d.Operators(object.Add, object.Sub, object.Mul, object.TrueDiv, object.FloorDiv, object.Mod, object.Pow, object.DivMod)
	d.Property("numerator", func(_ *thread, f *Fraction) (value, error) { return f.numerator(), nil })
	d.Property("denominator", func(_ *thread, f *Fraction) (value, error) { return f.denominator(), nil })
	truncate := func(f *Fraction) value { return object.NewBig(new(big.Int).Quo(f.Rat.Num(), f.Rat.Denom())) }
	for signature, fn := range map[string]func(*Fraction) value{
		"as_integer_ratio()": func(f *Fraction) value { return object.Tuple{f.numerator(), f.denominator()} },
		"__floor__()":        func(f *Fraction) value { return object.NewBig(floor(f.Rat)) },
		"__ceil__()":         func(f *Fraction) value { return object.NewBig(new(big.Int).Neg(floor(new(big.Rat).Neg(f.Rat)))) },
		"__trunc__()":        truncate, "__int__()": truncate,
		"__copy__()": func(f *Fraction) value { return f }, "__deepcopy__(memo)": func(f *Fraction) value { return f },
	} {
		d.Method(signature, func(_ *thread, f *Fraction, _ args) (value, error) { return fn(f), nil })
	}
	d.Method("__float__()", func(t *thread, f *Fraction, _ args) (value, error) { return f.float(t) })
	d.Method("__round__(ndigits=None)", round).Method("limit_denominator(max_denominator=1000000)", limitDenominator)
	d.ClassMethod("from_float(f)", func(t *thread, c *object.Class, a args) (value, error) { return object.Call1(t, c, a.At(0)) })
})

func (f *Fraction) numerator() value   { return object.NewBig(f.Rat.Num()) }
func (f *Fraction) denominator() value { return object.NewBig(f.Rat.Denom()) }

func (f *Fraction) float(t *thread) (value, error) {
	return object.Binary(t, object.TrueDiv, f.numerator(), f.denominator())
}

func floor(r *big.Rat) *big.Int { return new(big.Int).Div(r.Num(), r.Denom()) }

// rational converts an int or a Fraction, and gives nil for all else.
func rational(o value) *big.Rat {
	switch o := object.Unwrap(o).(type) {
	case *Fraction:
		return o.Rat
	case object.Int, object.Bool, *object.BigInt:
		n, _ := object.AsBig(nil, o)
		return new(big.Rat).SetInt(n)
	}
	return nil
}

func divisionByZero(numerator *big.Int) error {
	return object.ZeroDivisionError.New("Fraction(%v, 0)", numerator)
}

func newFraction(t *thread, _ *object.Class, a args) (value, error) {
	first := kit.Or(a.At(0), object.Int(0))
	top := rational(first)
	if second := a.Opt(1); second != nil {
		bottom := rational(second)
		if top == nil || bottom == nil {
			return nil, object.TypeError.New("both arguments should be Rational instances")
		}
		if bottom.Sign() == 0 {
			return nil, divisionByZero(top.Num())
		}
		return &Fraction{Rat: new(big.Rat).Quo(top, bottom)}, nil
	}
	switch o := object.Unwrap(first).(type) {
	case object.String:
		return parse(string(o))
	case object.Float:
		top = new(big.Rat).SetFloat64(float64(o))
		if top == nil {
			return object.CallMethod(t, o, "as_integer_ratio") // for its error
		}
	}
	if top == nil {
		return nil, object.TypeError.New("argument should be a string or a Rational instance")
	}
	return &Fraction{Rat: top}, nil
}

var literal = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(strings.ReplaceAll(`^[-+]?(?:N/(N)|(?:N\.?|(?:N)?\.N)(?:[eE][-+]?(N))?)$`, "N", `\d+(?:_\d+)*`))
})

func parse(text string) (value, error) {
	invalid := object.ValueError.New("Invalid literal for Fraction: %s", object.Brief(object.String(text)))
	match := literal().FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return nil, invalid
	}
	plain := strings.ReplaceAll(match[0], "_", "")
	if above, below, isRatio := strings.Cut(plain, "/"); isRatio { // big.Rat would read 010 as octal
		top, _ := new(big.Int).SetString(above, 10)
		bottom, _ := new(big.Int).SetString(below, 10)
		if bottom.Sign() == 0 {
			return nil, divisionByZero(top)
		}
		return &Fraction{Rat: new(big.Rat).SetFrac(top, bottom)}, nil
	}
	r, ok := new(big.Rat).SetString(plain)
	if !ok {
		return nil, object.OverflowError.New("the exponent of %s is too large for a Fraction", strconv.Quote(match[0]))
	}
	return &Fraction{Rat: r}, nil
}

// Repr implements object.Reprer.
func (f *Fraction) Repr(t *thread) (string, error) {
	return object.ReprItems(t, nil, "Fraction(", []value{f.numerator(), f.denominator()}, ")")
}

// Str implements object.Strer.
func (f *Fraction) Str(*thread) (string, error) { return f.Rat.RatString(), nil }

// Truth implements object.Truther.
func (f *Fraction) Truth(*thread) (bool, error) { return f.Rat.Sign() != 0, nil }

// Hash implements object.Hasher: it is the value modulo the prime that all numbers are hashed by.
func (f *Fraction) Hash(t *thread) (int64, error) {
	inverse := new(big.Int).ModInverse(f.Rat.Denom(), big.NewInt(1<<61-1))
	if inverse == nil {
		return object.Hash(t, object.Float(math.Inf(f.Rat.Sign())))
	}
	return object.Hash(t, object.NewBig(inverse.Mul(inverse, f.Rat.Num())))
}

// Compare implements object.Comparer.
func (f *Fraction) Compare(t *thread, op object.CompareOp, other value) (value, error) {
	r := rational(other)
	if x, ok := object.Unwrap(other).(object.Float); ok {
		r = new(big.Rat).SetFloat64(float64(x))
		if r == nil {
			return object.Compare(t, op, object.Float(0), x)
		}
	}
	if r == nil {
		return object.NotImplemented, nil
	}
	return op.OfOrder(f.Rat.Cmp(r)), nil
}

// Unary implements object.UnaryOperand.
func (f *Fraction) Unary(_ *thread, op object.UnaryOp) (value, error) {
	switch {
	case op == object.Invert:
		return object.NotImplemented, nil
	case op == object.Neg, op == object.Abs && f.Rat.Sign() < 0:
		return &Fraction{Rat: new(big.Rat).Neg(f.Rat)}, nil
	}
	return f, nil
}

// Binary implements object.Operand.
func (f *Fraction) Binary(t *thread, op object.Op, other value, reflected bool) (value, error) {
	s := kit.Start(t)
	if object.IsInstance(other, object.FloatClass) {
		self := s.Keep(f.float(t))
		if reflected {
			self, other = other, self
		}
		return s.Done(s.Op(self, op, other))
	}
	x, y := f.Rat, rational(other)
	if y == nil {
		return object.NotImplemented, nil
	}
	if reflected {
		if op == object.Pow && x.IsInt() && x.Sign() >= 0 {
			return object.Binary(t, op, other, f.numerator())
		}
		x, y = y, x
	}
	return s.Done(s.Keep(operate(s, x, op, y)))
}

func operate(s *kit.Steps, x *big.Rat, op object.Op, y *big.Rat) (value, error) {
	result := &Fraction{Rat: new(big.Rat)}
	switch op {
	case object.Add:
		result.Rat.Add(x, y)
	case object.Sub:
		result.Rat.Sub(x, y)
	case object.Mul:
		result.Rat.Mul(x, y)
	case object.Pow:
		return power(s, &Fraction{Rat: x}, &Fraction{Rat: y}), nil
	case object.TrueDiv:
		if y.Sign() == 0 {
			return nil, divisionByZero(big.NewInt(int64(x.Sign())))
		}
		result.Rat.Quo(x, y)
	case object.FloorDiv, object.Mod, object.DivMod:
		if y.Sign() == 0 {
			return object.Binary(s.T, op, object.Int(1), object.Int(0)) // for its error
		}
		whole := floor(result.Rat.Quo(x, y))
		result.Rat.Sub(x, result.Rat.Mul(y, new(big.Rat).SetInt(whole)))
		if op == object.FloorDiv {
			return object.NewBig(whole), nil
		}
		if op == object.DivMod {
			return object.Tuple{object.NewBig(whole), result}, nil
		}
	default:
		return object.NotImplemented, nil
	}
	return result, nil
}

func power(s *kit.Steps, base, exponent *Fraction) value {
	if !exponent.Rat.IsInt() {
		return s.Op(s.Keep(base.float(s.T)), object.Pow, s.Keep(exponent.float(s.T)))
	}
	n := object.NewBig(new(big.Int).Abs(exponent.Rat.Num()))
	top, bottom := s.Op(base.numerator(), object.Pow, n), s.Op(base.denominator(), object.Pow, n)
	if exponent.Rat.Sign() < 0 {
		top, bottom = bottom, top
	}
	return s.Call(fractionClass, top, bottom)
}

func round(t *thread, f *Fraction, a args) (value, error) {
	if digits := a.Opt(0); digits != nil {
		s := kit.Start(t)
		scale := s.Op(&Fraction{Rat: big.NewRat(10, 1)}, object.Pow, s.Keep(object.Index(t, digits)))
		return s.Done(s.Op(s.Method(s.Op(f, object.Mul, scale), "__round__"), object.TrueDiv, scale))
	}
	shifted := new(big.Rat).Add(f.Rat, big.NewRat(1, 2))
	n := floor(shifted)
	if shifted.IsInt() && n.Bit(0) == 1 {
		n.Sub(n, big.NewInt(1))
	}
	return object.NewBig(n), nil
}

// limitDenominator takes the better of the last convergent within the limit and the last semiconvergent after it.
func limitDenominator(t *thread, f *Fraction, a args) (value, error) {
	limit, err := object.AsBig(t, kit.Or(a.At(0), object.Int(1_000_000)))
	switch {
	case err != nil:
		return nil, err
	case limit.Sign() <= 0:
		return nil, errors.New("max_denominator should be at least 1")
	case f.Rat.Denom().Cmp(limit) <= 0:
		return f, nil
	}
	type ratio struct{ top, bottom *big.Int }
	before, last := ratio{big.NewInt(0), big.NewInt(1)}, ratio{big.NewInt(1), big.NewInt(0)}
	mix := func(k *big.Int) ratio {
		top, bottom := new(big.Int).Mul(k, last.top), new(big.Int).Mul(k, last.bottom)
		return ratio{top.Add(top, before.top), bottom.Add(bottom, before.bottom)}
	}
	for n, d := f.Rat.Num(), f.Rat.Denom(); ; {
		k, rest := new(big.Int).DivMod(n, d, new(big.Int))
		next := mix(k)
		if next.bottom.Cmp(limit) > 0 {
			break
		}
		before, last, n, d = last, next, d, rest
	}
	k := new(big.Int).Sub(limit, before.bottom)
	semi := mix(k.Div(k, last.bottom))
	best, other := new(big.Rat).SetFrac(last.top, last.bottom), new(big.Rat).SetFrac(semi.top, semi.bottom)
	distance := func(r *big.Rat) *big.Rat { return new(big.Rat).Abs(new(big.Rat).Sub(r, f.Rat)) }
	if distance(other).Cmp(distance(best)) < 0 {
		best = other
	}
	return &Fraction{Rat: best}, nil
}
