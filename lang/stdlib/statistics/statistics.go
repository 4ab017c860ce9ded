// Package statistics is the statistics module. Means and variances are exact until their last rounding.
package statistics

import (
	"errors"
	"math"
	"slices"
	"sort"
	"sync"

	"hypercover/lang/floats"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
	"hypercover/lang/stdlib/maths"
)

type (
	value  = object.Object
	thread = object.Thread
	args   = object.Args
)

var (
	errorClass = object.NewClass("statistics.StatisticsError", object.ValueError)
	lineRecord = sync.OnceValue(func() kit.Record {
		return kit.NewRecord("statistics.LinearRegression", "LinearRegression", "slope intercept")
	})
)

// Module builds statistics.
func Module(*thread) (*object.Module, error) {
	defineNormal()
	m := object.NewModule("statistics")
	kit.Export(m, errorClass, normalClass)
	kit.AddFunctions(m, map[string]kit.Function{
		"mean(data)": mean, "fmean(data, weights=None)": floatMean, "geometric_mean(data)": geometricMean,
		"harmonic_mean(data, weights=None)": harmonicMean,
		"variance(data, xbar=None)":         spread("variance", 1, false), "pvariance(data, mu=None)": spread("pvariance", 0, false),
		"stdev(data, xbar=None)": spread("stdev", 1, true), "pstdev(data, mu=None)": spread("pstdev", 0, true),
		"median(data)": median, "median_grouped(data, interval=1.0)": groupedMedian,
		"median_low(data)":  func(s *kit.Steps, a args) value { data := ordered(s, a); return data[(len(data)-1)/2] },
		"median_high(data)": func(s *kit.Steps, a args) value { data := ordered(s, a); return data[len(data)/2] },
		"mode(data)":        mode, "multimode(data)": func(s *kit.Steps, a args) value { return object.NewList(modes(s, a)) },
		"quantiles(data, *, n=4, method='exclusive')": quantiles,
		"covariance(x, y, /)":                         covariance, "correlation(x, y, /)": correlation,
		"linear_regression(x, y, /, *, proportional=False)": linearRegression,
	})
	return m, nil
}

func fail(s *kit.Steps, message string) value { return s.Raise(errorClass, "%s", message) }

func asFloats(s *kit.Steps, data value) []float64 {
	items := s.List(data)
	xs := make([]float64, len(items))
	for i, item := range items {
		xs[i] = s.Float(item)
	}
	return xs
}

// sumOf is math.fsum of n terms.
func sumOf(s *kit.Steps, n int, term func(i int) float64) float64 {
	var sum maths.Sum
	for i := 0; i < n && s.Going(); i++ {
		sum.Add(term(i))
	}
	total, err := sum.Value()
	s.Fail(err)
	return total
}

func sum(s *kit.Steps, xs []float64) float64 {
	return sumOf(s, len(xs), func(i int) float64 { return xs[i] })
}

func dot(s *kit.Steps, xs, ys []float64) float64 {
	return sumOf(s, min(len(xs), len(ys)), func(i int) float64 { return xs[i] * ys[i] })
}

func floatMean(s *kit.Steps, a args) value {
	xs := asFloats(s, a.At(0))
	if a.Opt(1) == nil {
		if len(xs) == 0 {
			return fail(s, "fmean requires at least one data point")
		}
		return object.Float(sum(s, xs) / float64(len(xs)))
	}
	weights := asFloats(s, a.At(1))
	total := sum(s, weights)
	if len(weights) != len(xs) {
		return fail(s, "data and weights must be the same length")
	}
	if total == 0 {
		return fail(s, "sum of weights must be non-zero")
	}
	return object.Float(dot(s, xs, weights) / total)
}

func geometricMean(s *kit.Steps, a args) value {
	data := s.List(a.At(0))
	total := sumOf(s, len(data), func(i int) (x float64) {
		x, s.Err = maths.Log(s.T, data[i])
		return x
	})
	if errors.Is(s.Err, maths.ErrDomain) || s.Err == nil && len(data) == 0 {
		s.Err = errorClass.New("geometric mean requires a non-empty dataset containing positive numbers")
	}
	return object.Float(floats.Exp(total / float64(len(data))))
}

// ordered sorts the data for a median. The result is never empty.
func ordered(s *kit.Steps, a args) []value {
	data := s.Sort(s.List(a.At(0)), nil, false)
	if len(data) == 0 {
		return []value{fail(s, "no median for empty data")}
	}
	return data
}

func median(s *kit.Steps, a args) value {
	data := ordered(s, a)
	half := len(data) / 2
	if len(data)%2 == 1 {
		return data[half]
	}
	return s.Op(s.Op(data[half-1], object.Add, data[half]), object.TrueDiv, object.Int(2))
}

func groupedMedian(s *kit.Steps, a args) value {
	data := ordered(s, a)
	middle, width := data[len(data)/2], s.Float(kit.Or(a.At(1), object.Float(1)))
	first := sort.Search(len(data), func(i int) bool { return !s.Holds(data[i], object.Lt, middle) })
	end := sort.Search(len(data), func(i int) bool { return s.Holds(middle, object.Lt, data[i]) })
	return object.Float(s.Float(middle) - width/2 + width*(float64(len(data))/2-float64(first))/float64(end-first))
}

func modes(s *kit.Steps, a args) (commonest []value) {
	counts, most := object.NewDict(), object.Int(0)
	s.Each(a.At(0), func(item value) {
		n, _ := s.Get(counts, item).(object.Int)
		most = max(most, n+1)
		s.SetItem(counts, item, s.T.Int(int64(n+1)))
	})
	for item, n := range counts.All() {
		if n.(object.Int) == most {
			commonest = append(commonest, item)
		}
	}
	return commonest
}

func mode(s *kit.Steps, a args) value {
	if commonest := modes(s, a); len(commonest) > 0 {
		return commonest[0]
	}
	return fail(s, "no mode for empty data")
}

func quantiles(s *kit.Steps, a args) value {
	n, method := 4, "exclusive"
	s.Fail(a.Unpack(s.T, nil, &n, &method))
	data := s.Sort(s.List(a.At(0)), nil, false)
	switch s.Fail(object.CheckItems("list", float64(n))); {
	case n < 1:
		return fail(s, "n must be at least 1")
	case len(data) < 2:
		return fail(s, "must have at least two data points")
	case method != "exclusive" && method != "inclusive":
		return s.Keep(nil, object.ValueError.New("Unknown method: %s", s.Repr(a.At(2))))
	}
	var cuts []value
	for i := 1; i < n && s.Going(); i++ {
		position := i * (len(data) - 1) // in nths of the gap between neighbours
		if method == "exclusive" {
			position = i*(len(data)+1) - n
		}
		j := max(0, min(position/n, len(data)-2))
		share := position - j*n
		blend := s.Op(s.Op(data[j], object.Mul, object.Int(n-share)), object.Add, s.Op(data[j+1], object.Mul, object.Int(share)))
		cuts = append(cuts, s.Op(blend, object.TrueDiv, object.Int(n)))
	}
	return object.NewList(cuts)
}

func paired(s *kit.Steps, a args, name string) (xs, ys []float64) {
	if s.Len(a.At(0)) != s.Len(a.At(1)) {
		fail(s, name+" requires that both inputs have same number of data points")
	}
	xs, ys = asFloats(s, a.At(0)), asFloats(s, a.At(1))
	if len(xs) < 2 {
		fail(s, name+" requires at least two data points")
	}
	return xs, ys
}

// centred gives the distances from the mean, and the mean.
func centred(s *kit.Steps, xs []float64) (distances []float64, mean float64) {
	distances, mean = slices.Clone(xs), sum(s, xs)/float64(len(xs))
	for i := range distances {
		distances[i] -= mean
	}
	return distances, mean
}

func covariance(s *kit.Steps, a args) value {
	xs, ys := paired(s, a, "covariance")
	xs, _ = centred(s, xs)
	ys, _ = centred(s, ys)
	return object.Float(dot(s, xs, ys) / float64(len(xs)-1))
}

func correlation(s *kit.Steps, a args) value {
	xs, ys := paired(s, a, "correlation")
	xs, _ = centred(s, xs)
	ys, _ = centred(s, ys)
	scale := math.Sqrt(dot(s, xs, xs) * dot(s, ys, ys))
	if scale == 0 {
		return fail(s, "at least one of the inputs is constant")
	}
	return object.Float(dot(s, xs, ys) / scale)
}

func linearRegression(s *kit.Steps, a args) value {
	xs, ys := paired(s, a, "linear regression")
	var meanX, meanY float64
	if !s.Truth(a.At(2)) {
		xs, meanX = centred(s, xs)
		ys, meanY = centred(s, ys)
	}
	squares := dot(s, xs, xs)
	if squares == 0 {
		return fail(s, "x is constant")
	}
	slope := dot(s, xs, ys) / squares
	return lineRecord().Of(object.Float(slope), object.Float(meanY-float64(slope*meanX)))
}
