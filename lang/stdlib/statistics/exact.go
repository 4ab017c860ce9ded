package statistics

import (
	"math"
	"math/big"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/fractions"
	"hypercover/lang/stdlib/internal/kit"
)

// kind is the type of a result: the widest among the data.
type kind int

const (
	intKind kind = iota
	fractionKind
	floatKind
)

// moments is the exact sum of some numbers and of their squares. Floats are grouped by exponent, so that
// adding one costs a small multiplication and no division.
type moments struct {
	count        int
	kind         kind
	byExponent   map[int]*[2]big.Int
	ofFractions  [2]big.Rat
	nonFinite    float64 // the sum of the infinities and NaNs
	term, square big.Int
}

func momentsOf(s *kit.Steps, data value, transform func(value) value) *moments {
	m := &moments{byExponent: map[int]*[2]big.Int{}}
	s.Each(data, func(item value) {
		if transform != nil {
			item = transform(item)
		}
		s.Fail(m.add(item))
	})
	return m
}

func (m *moments) add(o value) error {
	m.count++
	switch x := object.Unwrap(o).(type) {
	case object.Int:
		m.addScaled(m.term.SetInt64(int64(x)), 0)
	case object.Bool, *object.BigInt:
		n, _ := object.AsBig(nil, x)
		m.addScaled(n, 0)
	case object.Float:
		m.kind = floatKind
		if x-x != 0 {
			m.nonFinite += float64(x)
			return nil
		}
		fraction, exponent := math.Frexp(float64(x))
		m.addScaled(m.term.SetInt64(int64(fraction*(1<<53))), exponent-53)
	case *fractions.Fraction:
		m.kind = max(m.kind, fractionKind)
		m.ofFractions[0].Add(&m.ofFractions[0], x.Rat)
		m.ofFractions[1].Add(&m.ofFractions[1], new(big.Rat).Mul(x.Rat, x.Rat))
	default:
		return object.TypeError.New("can't convert type '%s' to numerator/denominator", object.TypeName(o))
	}
	return nil
}

func (m *moments) addScaled(n *big.Int, exponent int) {
	sums := m.byExponent[exponent]
	if sums == nil {
		sums = new([2]big.Int)
		m.byExponent[exponent] = sums
	}
	sums[0].Add(&sums[0], n)
	sums[1].Add(&sums[1], m.square.Mul(n, n))
}

// total is the sum of the first or second powers.
func (m *moments) total(power int) *big.Rat {
	const lowest = -1074 - 53
	var sum, shifted big.Int
	for exponent, sums := range m.byExponent {
		sum.Add(&sum, shifted.Lsh(&sums[power-1], uint(power*(exponent-lowest))))
	}
	total := new(big.Rat).SetFrac(&sum, shifted.Lsh(big.NewInt(1), uint(-power*lowest)))
	return total.Add(total, &m.ofFractions[power-1])
}

// deviation is the sum of the squared distances from the mean.
func (m *moments) deviation() *big.Rat {
	sum := m.total(1)
	return sum.Sub(m.total(2), over(sum.Mul(sum, sum), m.count))
}

func over(r *big.Rat, n int) *big.Rat { return new(big.Rat).Quo(r, big.NewRat(int64(n), 1)) }

// convert gives an exact result the type of the data.
func (m *moments) convert(t *thread, r *big.Rat) (value, error) {
	switch {
	case m.nonFinite != 0:
		return object.Float(m.nonFinite), nil
	case m.kind == fractionKind:
		return &fractions.Fraction{Rat: r}, nil
	case m.kind == intKind && r.IsInt():
		return object.NewBig(r.Num()), nil
	}
	return object.Binary(t, object.TrueDiv, object.NewBig(r.Num()), object.NewBig(r.Denom()))
}

// squareRoot is correctly rounded: it rounds to odd at a higher precision first (Boldo and Melquiond, 2008).
func squareRoot(r *big.Rat) float64 {
	shift := max(0, 64-(r.Num().BitLen()-r.Denom().BitLen())/2)
	scaled, rest := new(big.Int).QuoRem(new(big.Int).Lsh(r.Num(), uint(2*shift)), r.Denom(), new(big.Int))
	root := new(big.Int).Sqrt(scaled)
	if rest.Sign() != 0 || new(big.Int).Mul(root, root).Cmp(scaled) != 0 {
		root.SetBit(root, 0, 1)
	}
	x, _ := new(big.Float).SetMantExp(new(big.Float).SetInt(root), -shift).Float64()
	return x
}

func mean(s *kit.Steps, a args) value {
	m := momentsOf(s, a.At(0), nil)
	if m.count == 0 {
		return fail(s, "mean requires at least one data point")
	}
	return s.Keep(m.convert(s.T, over(m.total(1), m.count)))
}

// spread makes variance and its like. The divisor is the count less the correction.
func spread(name string, correction int, root bool) kit.Function {
	return func(s *kit.Steps, a args) value {
		var squaredDistance func(value) value
		if centre := a.Opt(1); centre != nil {
			squaredDistance = func(x value) value {
				d := s.Op(x, object.Sub, centre)
				return s.Op(d, object.Mul, d)
			}
		}
		m := momentsOf(s, a.At(0), squaredDistance)
		if m.count <= correction {
			return fail(s, name+" requires at least "+[]string{"one data point", "two data points"}[correction])
		}
		squares := m.total(1)
		if squaredDistance == nil {
			squares = m.deviation()
		}
		variance := over(squares, m.count-correction)
		if !root || m.nonFinite != 0 {
			return s.Keep(m.convert(s.T, variance))
		}
		return object.Float(squareRoot(variance))
	}
}

func harmonicMean(s *kit.Steps, a args) value {
	data := s.List(a.At(0))
	positive := func(x value) value {
		if s.Holds(x, object.Lt, object.Int(0)) {
			return fail(s, "harmonic mean does not support negative values")
		}
		return x
	}
	weights := s.List(kit.Or(a.Opt(1), s.Op(object.Tuple{object.Int(1)}, object.Mul, object.Int(len(data)))))
	switch {
	case len(data) == 0:
		return fail(s, "harmonic_mean requires at least one data point")
	case len(data) == 1 && a.Opt(1) == nil:
		return positive(data[0])
	case len(weights) != len(data):
		return fail(s, "Number of weights does not match data size")
	}
	weight, i := momentsOf(s, object.Tuple(weights), positive).total(1), -1
	m := momentsOf(s, object.Tuple(data), func(x value) value {
		i++
		if !s.Truth(weights[i]) {
			return object.Int(0)
		}
		return s.Op(weights[i], object.TrueDiv, positive(x))
	})
	if s.Caught(object.ZeroDivisionError) {
		return object.Int(0)
	}
	if m.nonFinite == 0 && m.total(1).Sign() <= 0 {
		return fail(s, "Weighted sum must be positive")
	}
	if m.nonFinite != 0 {
		return object.Float(1 / m.nonFinite)
	}
	return s.Keep(m.convert(s.T, weight.Quo(weight, m.total(1))))
}
