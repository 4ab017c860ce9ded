// Package stats fits lines and power laws to the results of experiments.
package stats

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Line is the least-squares fit of y = Intercept + Slope·x, where x or y may stand for its natural logarithm.
type Line struct {
	Slope, Intercept float64
	// Error is the slope's standard error, and Interval its 95% confidence interval by Student's t. They assume
	// independent errors of equal variance, and are NaN for two points.
	Error      float64
	Interval   [2]float64
	R2         float64 // the share of y's variance that the line explains; NaN if y is constant
	Points     int
	LogX, LogY bool
}

// FitLine fits a line to the points. It needs two different values of x.
func FitLine(x, y []float64, logX, logY bool) (Line, error) {
	if len(x) != len(y) {
		return Line{}, fmt.Errorf("x and y must have the same length, got %d and %d", len(x), len(y))
	}
	x, errX := transformed("x", x, logX)
	y, errY := transformed("y", y, logY)
	err := cmp.Or(errX, errY)
	if err != nil {
		return Line{}, err
	}
	if len(x) == 0 || slices.Min(x) == slices.Max(x) {
		return Line{}, fmt.Errorf("a line needs two different values of x, and there are %d", min(1, len(x)))
	}
	scaleX, scaleY := normalize(x), normalize(y)
	l := Line{Points: len(x), LogX: logX, LogY: logY, Error: math.NaN(), R2: math.NaN()}
	l.Intercept, l.Slope = stat.LinearRegression(x, y, nil, false)
	if slices.Min(y) < slices.Max(y) {
		l.R2 = stat.RSquared(x, y, nil, l.Intercept, l.Slope)
	}
	margin := math.NaN()
	if freedom := float64(len(x) - 2); freedom > 0 {
		squares := 0.0
		for i := range x {
			residual := y[i] - l.Intercept - l.Slope*x[i]
			squares += residual * residual
		}
		l.Error = math.Sqrt(squares / freedom / (stat.Variance(x, nil) * float64(len(x)-1)))
		margin = l.Error * distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.975)
	}
	for _, perX := range []*float64{&l.Slope, &l.Error, &margin} {
		*perX = math.Ldexp(*perX, scaleY-scaleX)
	}
	l.Intercept, l.Interval = math.Ldexp(l.Intercept, scaleY), [2]float64{l.Slope - margin, l.Slope + margin}
	return l, nil
}

// normalize divides the values by a power of two, so that their squares neither overflow nor vanish. It gives the
// exponent.
func normalize(values []float64) (exponent int) {
	_, exponent = math.Frexp(max(slices.Max(values), -slices.Min(values)))
	for i, value := range values {
		values[i] = math.Ldexp(value, -exponent)
	}
	return exponent
}

// transformed checks the values of one axis, and gives them or their logarithms.
func transformed(axis string, values []float64, logarithmic bool) ([]float64, error) {
	result := slices.Clone(values)
	for i, value := range values {
		switch {
		case math.IsNaN(value) || math.IsInf(value, 0):
			return nil, fmt.Errorf("%s must hold finite numbers, got %g", axis, value)
		case logarithmic && value <= 0:
			return nil, fmt.Errorf("%s must be above 0 for log%[1]s=True, got %g", axis, value)
		case logarithmic:
			result[i] = math.Log(value)
		}
	}
	return result, nil
}

// At is the fitted y at x, both in the data's own units.
func (l Line) At(x float64) (float64, error) {
	if l.LogX {
		if x <= 0 {
			return 0, fmt.Errorf("x must be above 0 for a fit with logx=True, got %g", x)
		}
		x = math.Log(x)
	}
	y := l.Intercept + l.Slope*x
	if l.LogY {
		y = math.Exp(y)
	}
	return y, nil
}
