package cover

import (
	"math"

	"hypercover/runtime/graph"
)

const (
	maxDecimals  = 9     // that are looked for in float weights
	decimalError = 1e-13 // the share of a weight by which it may differ from a decimal that stands for it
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

// toIntegers gives integer weights without a common divisor. Up to decimalError, none stands for more than the
// vertex's own weight, so a lower bound for them is one for the caller's weights.
func toIntegers(g *graph.Graph, weights []float64) ([]int64, scale) {
	integers := make([]int64, len(weights))
	s, found := scaleByTens(weights, integers)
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
		power, total, allowed, v := math.Pow10(decimals), 0.0, decimalError*float64(min(1, decimals)), 0
		for ; v < len(weights); v++ {
			scaled := weights[v] * power
			whole := math.RoundToEven(scaled)
			total += whole
			if total >= MaxWholeTotal || math.Abs(scaled-whole) > allowed*scaled {
				break
			}
			integers[v] = int64(whole)
		}
		if v == len(weights) {
			return scale{factor: 1 / power, rounded: decimals > 0}, true
		}
	}
	return scale{}, false
}

// scaleByTwos rounds the weights down to multiples of a power of two. It first caps them at twice the weight of some
// cover, which changes no optimum, so that a few huge weights do not take all the precision.
func scaleByTwos(g *graph.Graph, weights []float64, integers []int64) scale {
	ceiling := math.SmallestNonzeroFloat64
	for v, weight := range weights { // the lighter ends of all edges are a cover
		for _, u := range g.Neighbors(int32(v)) {
			if weight <= weights[u] {
				ceiling += 2 * weight
				break
			}
		}
	}
	total := 0.0
	for _, weight := range weights {
		total += min(weight, ceiling)
	}
	_, exponent := math.Frexp(total)
	for v, weight := range weights {
		integers[v] = int64(math.Ldexp(min(weight, ceiling), scaledBits-exponent))
	}
	return scale{factor: 1, exponent: exponent - scaledBits, rounded: true}
}
