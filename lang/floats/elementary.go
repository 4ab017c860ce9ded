package floats

import "math"

// Go's elementary functions often differ from a C library's in the last bit, which shows when a float is printed.
// Those that glibc rounds correctly for nearly all inputs are rounded correctly here. The others follow the
// identities of Sun's fdlibm, as glibc's do. The conversions to float64 keep products from being fused.

var inverseLn2 = wide{math.Log2E, 2.0355273740931033e-17}

func isPositiveFinite(x float64) bool { return x > 0 && x <= math.MaxFloat64 }

// Log is the natural logarithm.
func Log(x float64) float64 {
	if !isPositiveFinite(x) {
		return math.Log(x)
	}
	return log(x).high
}

// Log2 is the binary logarithm.
func Log2(x float64) float64 {
	if !isPositiveFinite(x) {
		return math.Log(x)
	}
	return log(x).times(inverseLn2).high
}

// Log10 is the decimal logarithm.
func Log10(x float64) float64 {
	const high, low = 3.01029995663611771306e-01, 3.69423907715893078616e-13 // they add up to log10(2)
	if !isPositiveFinite(x) {
		return math.Log(x)
	}
	fraction, exponent := math.Frexp(x)
	if exponent > 0 {
		fraction, exponent = 2*fraction, exponent-1
	}
	k := float64(exponent)
	return float64(k*low) + float64(math.Log10E*Log(fraction)) + float64(k*high)
}

// Exp is e to the power x.
func Exp(x float64) float64 {
	if x != x {
		return x
	}
	return exp(wide{x, 0})
}

// Sinh is the hyperbolic sine.
func Sinh(x float64) float64 {
	a, half := math.Abs(x), math.Copysign(0.5, x)
	switch {
	case a < 0x1p-28:
		return x
	case a < 1:
		t := math.Expm1(a)
		return half * (2*t - t*t/(t+1))
	case a < 22:
		t := math.Expm1(a)
		return half * (t + t/(t+1))
	}
	return math.Copysign(Cosh(a), x)
}

// Cosh is the hyperbolic cosine.
func Cosh(x float64) float64 {
	switch a := math.Abs(x); {
	case a < math.Ln2/2:
		t := math.Expm1(a)
		return 1 + t*t/(2*(1+t))
	case a < 22:
		t := Exp(a)
		return t/2 + 0.5/t
	case a < 709.78:
		return Exp(a) / 2
	default:
		t := Exp(a / 2)
		return t / 2 * t
	}
}

// Tanh is the hyperbolic tangent.
func Tanh(x float64) float64 {
	a := math.Abs(x)
	if a >= 1 {
		return math.Copysign(1-2/(math.Expm1(2*a)+2), x)
	}
	t := math.Expm1(-2 * a)
	return math.Copysign(t/(t+2), x)
}

// Acosh is the inverse of Cosh.
func Acosh(x float64) float64 {
	switch {
	case x >= 0x1p28:
		return Log(x) + math.Ln2
	case x > 2:
		return Log(2*x - 1/(x+math.Sqrt(float64(x*x)-1)))
	}
	return math.Acosh(x)
}

// Asinh is the inverse of Sinh.
func Asinh(x float64) float64 {
	switch a := math.Abs(x); {
	case a > 0x1p28:
		return math.Copysign(Log(a)+math.Ln2, x)
	case a > 2:
		return math.Copysign(Log(2*a+1/(a+math.Sqrt(float64(a*a)+1))), x)
	}
	return math.Asinh(x)
}

func (a wide) sqrt() wide {
	root := math.Sqrt(a.high)
	return exactSum(root, (math.FMA(-root, root, a.high)+a.low)/(2*root))
}

// Norm is the Euclidean length of a vector. It does not overflow unless the result does.
func Norm(vector ...float64) float64 {
	largest := 0.0
	for _, x := range vector {
		if math.IsInf(x, 0) {
			return math.Inf(1)
		}
		largest = max(largest, math.Abs(x))
	}
	if !(largest > 0) {
		return largest
	}
	unit := 1.0
	if largest > 0x1p400 {
		unit = 0x1p-600
	} else if largest < 0x1p-400 {
		unit = 0x1p600
	}
	var squares wide
	for _, x := range vector {
		squares = squares.add(wide{x * unit, 0}.scale(x * unit))
	}
	return squares.sqrt().high / unit
}

// Sum adds finite floats with no rounding before the end (Shewchuk, 1997). The zero value is an empty sum.
type Sum struct {
	parts []float64 // increasing in size, with no bits in common
}

// Add adds x. It returns false if the sum overflows.
func (s *Sum) Add(x float64) bool {
	kept := s.parts[:0]
	for _, part := range s.parts {
		sum := exactSum(x, part)
		x = sum.high
		if sum.low != 0 {
			kept = append(kept, sum.low)
		}
	}
	s.parts = kept
	if x != 0 {
		s.parts = append(kept, x)
	}
	return x-x == 0
}

// Value is the sum, correctly rounded.
func (s *Sum) Value() float64 {
	var sum wide
	i := len(s.parts) - 1
	for ; i >= 0 && sum.low == 0; i-- {
		sum = exactSum(sum.high, s.parts[i])
	}
	// What looked like a tie is none if the remaining parts pull the same way.
	if other := sum.high + 2*sum.low; i >= 0 && (sum.low < 0) == (s.parts[i] < 0) && other-sum.high == 2*sum.low {
		return other
	}
	return sum.high
}
