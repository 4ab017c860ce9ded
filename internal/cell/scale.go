package cell

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Scale is the range of a slider. All three numbers are finite, Min ≤ Max, Step > 0, and the number of steps is finite.
type Scale struct{ Min, Max, Step float64 }

// slack is the fraction of a step that is taken for rounding error.
const slack = 1e-6

// Clamp gives the number in the range that is nearest to x.
func (s Scale) Clamp(x float64) float64 { return max(s.Min, min(x, s.Max)) }

// Middle gives the last step that is not beyond the middle of the range.
func (s Scale) Middle() float64 { return s.at(math.Floor((s.Max-s.Min)/2/s.Step + slack)) }

// Tidy clamps x and removes a browser's rounding error, so that three steps of 0.1 are 0.3. A number between two
// steps, which the user must have typed, stays as it is.
func (s Scale) Tidy(x float64) float64 {
	x = s.Clamp(x)
	steps := (x - s.Min) / s.Step
	if math.Abs(steps-math.Round(steps)) > slack {
		return x
	}
	return s.at(math.Round(steps))
}

// at computes Min + steps·Step in decimal arithmetic, as the user would on paper.
func (s Scale) at(steps float64) float64 {
	sum := new(big.Rat).Mul(asWritten(steps), asWritten(s.Step))
	x, _ := sum.Add(sum, asWritten(s.Min)).Float64()
	return s.Clamp(x)
}

func asWritten(x float64) *big.Rat {
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	return exact
}

// Decimals gives the number of decimal places that show x and every step, each to at most six significant digits.
func (s Scale) Decimals(x float64) int {
	places := 0
	for _, number := range []float64{s.Min, s.Step, x} {
		short, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', 6, 64), 64)
		_, fraction, _ := strings.Cut(strconv.FormatFloat(short, 'f', -1, 64), ".")
		places = max(places, len(fraction))
	}
	return places
}
