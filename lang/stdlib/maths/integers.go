package maths

import (
	"errors"
	"math"
	"math/big"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

func addIntegral(m *object.Module) {
	m.Func("floor(x, /)", rounding("__floor__", math.Floor))
	m.Func("ceil(x, /)", rounding("__ceil__", math.Ceil))
	m.Func("trunc(x, /)", rounding("__trunc__", math.Trunc))
	m.Func("factorial(n, /)", factorial)
	m.Func("perm(n, k=None, /)", perm)
	m.Func("comb(n, k, /)", comb)
	m.Func("isqrt(n, /)", isqrt)
	m.Func("gcd(*integers)", func(t *thread, a args) (value, error) { return fold(t, a, object.Int(0), gcd) })
	m.Func("lcm(*integers)", func(t *thread, a args) (value, error) { return fold(t, a, object.Int(1), lcm) })
}

func rounding(special string, round func(float64) float64) object.Func {
	return func(t *thread, a args) (value, error) {
		o := a.Positional[0]
		switch x := o.(type) {
		case object.Float:
			if math.Abs(float64(x)) < 1<<62 {
				return t.Int(int64(round(float64(x)))), nil
			}
		case object.Int, *object.BigInt:
			return o, nil
		}
		s := kit.Start(t)
		if method := s.Keep(object.LookupSpecial(t, o, special)); method != nil {
			return s.Done(s.Call(method))
		}
		if special == "__trunc__" && !object.IsInstance(o, object.FloatClass) && !object.IsInstance(o, object.IntClass) {
			return nil, object.TypeError.New("type %s doesn't define __trunc__ method", object.TypeName(o))
		}
		return s.Done(s.Keep(object.FloatToInt(round(s.Float(o)))))
	}
}

func fold(t *thread, a args, result value, combine func(s *kit.Steps, x, y value) value) (value, error) {
	s := kit.Start(t)
	for _, o := range a.Positional {
		if n := s.Keep(object.Index(t, o)); s.Going() {
			result = combine(s, result, s.Keep(object.Unary(t, object.Abs, n)))
		}
	}
	return s.Done(result)
}

// asBig converts what is known to be an int.
func asBig(o value) *big.Int {
	if n, ok := o.(object.Int); ok {
		return big.NewInt(int64(n))
	}
	return (*big.Int)(o.(*object.BigInt))
}

func gcd(s *kit.Steps, x, y value) value {
	p, smallX := x.(object.Int)
	q, smallY := y.(object.Int)
	if !smallX || !smallY {
		m, n := asBig(x), asBig(y)
		return s.Keep(computeBig(s.T, min(m.BitLen(), n.BitLen()), func(divisor *big.Int) { divisor.GCD(nil, nil, m, n) }))
	}
	for q != 0 {
		p, q = q, p%q
	}
	return s.T.Int(int64(p))
}

func lcm(s *kit.Steps, x, y value) value {
	if !s.Truth(x) || !s.Truth(y) {
		return object.Int(0)
	}
	return s.Op(s.Op(x, object.FloorDiv, gcd(s, x, y)), object.Mul, y)
}

func isqrt(t *thread, a args) (value, error) {
	if n, ok := a.At(0).(object.Int); ok && n >= 0 && n < 1<<52 {
		return t.Int(int64(math.Sqrt(float64(n)))), nil
	}
	n, err := object.AsBig(t, a.At(0))
	if err != nil {
		return nil, err
	}
	if n.Sign() < 0 {
		return nil, errors.New("isqrt() argument must be nonnegative")
	}
	return computeBig(t, n.BitLen(), func(root *big.Int) { root.Sqrt(n) })
}

// computeBig gives what work computes from operands of that many bits. Long work can be interrupted.
func computeBig(t *thread, bits int, work func(result *big.Int)) (value, error) {
	const slowBits = 1 << 16
	result := new(big.Int)
	if bits < slowBits {
		work(result)
	} else {
		err := object.Interruptibly(t, func() { work(result) })
		if err != nil {
			return nil, err
		}
	}
	return object.NewBig(result), nil
}

// falling is n·(n−1)···(n−k+1), or a MemoryError if that is too large.
func falling(s *kit.Steps, n, k value) value {
	count := s.Int(k)
	s.Fail(object.CheckItems("product", float64(count)))
	if s.Err == nil {
		s.Fail(object.CheckText(float64(count) * float64(asBig(n).BitLen()) / 2))
	}
	return productOf(s, n, 0, count)
}

// productOf multiplies n−i for from ≤ i < to, in halves, so that the factors are of like size.
func productOf(s *kit.Steps, n value, from, to int) value {
	switch {
	case from == to || !s.Going():
		return object.Int(1)
	case from+1 == to:
		return s.Op(n, object.Sub, s.T.Int(int64(from)))
	}
	middle := from + (to-from)/2
	return s.Op(productOf(s, n, from, middle), object.Mul, productOf(s, n, middle, to))
}

func factorial(t *thread, a args) (value, error) {
	s := kit.Start(t)
	n := s.Keep(object.Index(t, a.At(0)))
	if s.Holds(n, object.Lt, object.Int(0)) {
		return nil, errors.New("factorial() not defined for negative values")
	}
	if _, large := n.(*object.BigInt); large {
		return nil, object.OverflowError.New("factorial() argument should not exceed %d", int64(math.MaxInt64))
	}
	return s.Done(falling(s, n, n))
}

// choice reads the arguments of comb and perm. It reports whether k items can be chosen from n.
func choice(s *kit.Steps, a args) (n, k value, possible bool) {
	n, k = s.Keep(object.Index(s.T, a.At(0))), s.Keep(object.Index(s.T, a.At(1)))
	if s.Holds(n, object.Lt, object.Int(0)) {
		s.Fail(errors.New("n must be a non-negative integer"))
	}
	if s.Holds(k, object.Lt, object.Int(0)) {
		s.Fail(errors.New("k must be a non-negative integer"))
	}
	return n, k, s.Holds(k, object.Le, n)
}

func perm(t *thread, a args) (value, error) {
	if a.Opt(1) == nil {
		return factorial(t, a)
	}
	s := kit.Start(t)
	if n, k, possible := choice(s, a); possible {
		return s.Done(falling(s, n, k))
	}
	return s.Done(object.Int(0))
}

func comb(t *thread, a args) (value, error) {
	s := kit.Start(t)
	n, k, possible := choice(s, a)
	if !possible {
		return s.Done(object.Int(0))
	}
	if rest := s.Op(n, object.Sub, k); s.Holds(rest, object.Lt, k) {
		k = rest
	}
	return s.Done(s.Op(falling(s, n, k), object.FloorDiv, falling(s, k, k)))
}
