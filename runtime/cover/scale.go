package cover

import (
	"math"

	"hypercover/runtime/graph"
)

const (
	maxDecimals = 9       // that are looked for in float weights
	maxUnits    = 1 << 20 // is the most units that the lightest weight may have, if the unit is no power of ten
	unitError   = 1e-13   // is the share of a weight by which it may differ from the multiple that stands for it
	// scaledBits is the length of the sum of other float weights once they are scaled to integers. It leaves the
	// reductions room to grow that sum eightfold.
	scaledBits = 56
)

// scale turns the integer weights that the solver works with back into the caller's. The integer k stands for
// offset + k·factor·2^exponent.
type scale struct {
	offset, factor float64
	exponent       int
	rounded        bool // whether the integers are not exactly proportional to the caller's weights
}

func unscaled() scale { return scale{factor: 1} }

func (s scale) value(k int64) float64 { return s.offset + math.Ldexp(float64(k)*s.factor, s.exponent) }

func (s scale) format(k int64) string { return formatWeight(s.value(k), s.rounded) }

// toIntegers gives integer weights without a common divisor. Up to unitError, none stands for more than the
// vertex's own weight, so a lower bound for them is one for the caller's weights.
func toIntegers(g *graph.Graph, weights []float64) ([]int64, scale) {
	integers := make([]int64, len(weights))
	s, found := scaleByTens(weights, integers)
	if !found {
		s, found = scaleByCommonUnit(weights, integers)
	}
	if !found {
		s = scaleByTwos(g, weights, integers)
	}
	divisor := int64(0)
	for i := 0; i < len(integers) && divisor != 1; i++ {
		for k := integers[i]; k != 0; {
			divisor, k = k, divisor%k
		}
	}
	if divisor > 1 {
		for v := range integers {
			integers[v] /= divisor
		}
		s.factor *= float64(divisor)
	}
	return integers, s
}

// scaleByTens handles whole numbers, and decimals such as prices. Small integers are worth finding, since a bound
// that comes within one of a cover's weight proves it.
func scaleByTens(weights []float64, integers []int64) (s scale, found bool) {
	for decimals := 0; decimals <= maxDecimals; decimals++ {
		power := math.Pow10(decimals)
		if roundAll(weights, integers, power, unitError*float64(min(1, decimals))) {
			return scale{factor: 1 / power, rounded: decimals > 0}, true
		}
	}
	return scale{}, false
}

// roundAll multiplies the weights by a factor and rounds them. It reports false if that changes one by more than the
// allowed share, or if their sum is too large.
func roundAll(weights []float64, integers []int64, factor, allowed float64) bool {
	total := 0.0
	for v, weight := range weights {
		scaled := weight * factor
		whole := math.RoundToEven(scaled)
		total += whole
		if !(total < MaxWholeTotal) || math.Abs(scaled-whole) > allowed*scaled {
			return false
		}
		integers[v] = int64(whole)
	}
	return true
}

// scaleByCommonUnit handles multiples of any other unit, such as thirds, or counts that were divided by their sum.
// It only guesses the unit, which roundAll then checks. Some weight must be positive.
func scaleByCommonUnit(weights []float64, integers []int64) (s scale, found bool) {
	lightest, units := math.Inf(1), 1.0
	for _, weight := range weights {
		if weight > 0 {
			lightest = min(lightest, weight)
		}
	}
	for _, weight := range weights {
		units *= denominator(weight / lightest * units)
		if !(units <= maxUnits) {
			return scale{}, false
		}
	}
	return scale{factor: lightest / units, rounded: true}, roundAll(weights, integers, units/lightest, unitError)
}

// denominator is that of the first convergent of x's continued fraction that is within unitError of x. It is above
// maxUnits, or NaN, if there is none so small.
func denominator(x float64) float64 {
	previous, q, rest := 0.0, 1.0, x
	for q <= maxUnits && math.Abs(q*x-math.Round(q*x)) > unitError*q*x {
		rest = 1 / (rest - math.Floor(rest))
		previous, q = q, math.Floor(rest)*q+previous
	}
	return q
}

// scaleByTwos rounds the weights down to multiples of a power of two.
//
// It first caps each just above twice the weight of the vertex's neighbours, so that huge weights that stand for
// "never" do not take all the precision. No optimum has a vertex that outweighs its neighbours, before the cap or
// after it, so the optima stay the same. The sum is then at most 2Δ + 1 times the optimum, for a highest degree Δ.
func scaleByTwos(g *graph.Graph, weights []float64, integers []int64) scale {
	caps, total := make([]float64, len(weights)), math.SmallestNonzeroFloat64
	for v, weight := range weights {
		for _, u := range g.Neighbors(int32(v)) {
			caps[v] += 2 * weights[u]
		}
		total += min(weight, caps[v])
	}
	_, exponent := math.Frexp(total)
	shift := scaledBits - exponent
	for v, weight := range weights {
		integers[v] = int64(min(math.Ldexp(weight, shift), math.Ldexp(caps[v], shift)+1))
	}
	return scale{factor: 1, exponent: -shift, rounded: true}
}
