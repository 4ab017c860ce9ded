package stats

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"hypercover/internal/fixtures"
	"hypercover/runtime/graph/graphtest"
)

func TestLineAgainstSciPy(t *testing.T) {
	fixtures.SkipIfShort(t)
	fixtures.NeedPython(t, "scipy")
	x, y := []float64{1, 2, 2, 5, 9, 30, 31}, []float64{2.5, 3, 7, 30, 55, 900, 640}
	var want [][]float64
	graphtest.Networkx(t, `
import numpy as np
from scipy import stats
result = []
for x, y in (data, np.log(data)):
    fit = stats.linregress(x, y)
    result.append([fit.slope, fit.intercept, fit.stderr, fit.rvalue**2, *stats.t.interval(0.95, len(x) - 2, fit.slope, fit.stderr)])`,
		nil, [][]float64{x, y}, &want)
	for i, logarithmic := range []bool{false, true} {
		l := fixtures.Must(FitLine(x, y, logarithmic, logarithmic))
		got := []float64{l.Slope, l.Intercept, l.Error, l.R2, l.Interval[0], l.Interval[1]}
		if diff := cmp.Diff(want[i], got, cmpopts.EquateApprox(1e-9, 0)); diff != "" {
			t.Errorf("(-SciPy +ours):\n%s", diff)
		}
	}
}

func TestLineAtAnyScale(t *testing.T) {
	want := fixtures.Must(FitLine([]float64{1, 2, 3}, []float64{1, 2, 4}, false, false))
	for _, unit := range []float64{1e-200, 1e200} {
		l := fixtures.Must(FitLine([]float64{unit, 2 * unit, 3 * unit}, []float64{unit, 2 * unit, 4 * unit}, false, false))
		l.Intercept /= unit
		if diff := cmp.Diff(want, l, cmpopts.EquateApprox(1e-12, 0)); diff != "" {
			t.Errorf("in units of %g (-want +got):\n%s", unit, diff)
		}
	}
}

// The estimates must centre on the true exponent, and spread as much as their standard error says.
func TestPowerLawErrorIsCalibrated(t *testing.T) {
	const exponent, rounds = 2.5, 300
	rng := rand.New(rand.NewPCG(1, 1))
	zipf := rand.NewZipf(rng, exponent, 1, 1<<40)
	for name, draw := range map[string]func() float64{
		"discrete":   func() float64 { return float64(1 + zipf.Uint64()) },
		"continuous": func() float64 { return math.Exp(rng.ExpFloat64() / (exponent - 1)) },
	} {
		sum, squares := 0.0, 0.0
		for range rounds {
			values := make([]float64, 1000)
			for i := range values {
				values[i] = draw()
			}
			fit := fixtures.Must(FitPowerLaw(t.Context(), values, 1))
			score := (fit.Exponent - exponent) / fit.Error
			sum, squares = sum+score, squares+score*score
		}
		if mean, spread := sum/rounds, math.Sqrt(squares/rounds); math.Abs(mean) > 0.2 || math.Abs(spread-1) > 0.13 {
			t.Errorf("%s: standardised errors have mean %.2f and spread %.2f", name, mean, spread)
		}
	}
}

func TestPowerLawFindsWhereTheTailStarts(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	var values []float64
	for range 10000 {
		values = append(values, 5*rng.Float64(), 5*math.Exp(rng.ExpFloat64()/2))
	}
	fit := fixtures.Must(FitPowerLaw(t.Context(), values, 0))
	if fit.Discrete || fit.Cutoff < 4.9 || fit.Cutoff > 10 || math.Abs(fit.Exponent-3) > 3*fit.Error || fit.Distance > 0.02 {
		t.Errorf("got %+v, want exponent 3 from 5 on", fit)
	}
}
