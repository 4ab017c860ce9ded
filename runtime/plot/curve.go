package plot

import (
	"errors"
	"math"
	"slices"
)

// Function is a formula to draw.
type Function func(x float64) (float64, error)

// UndefinedError says that a function has no value at some x. That leaves a gap in its curve.
type UndefinedError struct{ Cause error }

func (e UndefinedError) Error() string { return e.Cause.Error() }

// Tabulate gives a function's values, with NaN where it is undefined. If that is everywhere, it fails with the cause.
func Tabulate[T any](xs []T, function func(T) (float64, error)) (ys []float64, err error) {
	ys = make([]float64, len(xs))
	gaps := 0
	for i, x := range xs {
		ys[i], err = function(x)
		if undefined, ok := errors.AsType[UndefinedError](err); ok {
			ys[i], gaps = math.NaN(), gaps+1
			if gaps == len(xs) {
				return nil, undefined.Cause
			}
		} else if err != nil {
			return nil, err
		}
	}
	return ys, nil
}

// Curve draws a function. It is sampled once, as soon as the figure has a range of x, from its limits or
// from an overlay. So the curve does not change if the function's variables do later.
func Curve(function Function, style Style) (Figure, error) {
	if valueOr(style.Marker, NoMarker) != NoMarker {
		return Figure{}, errors.New("a function has no points of its own to mark; give them, as in plot(xs, function, marker='o')")
	}
	style, err := style.single()
	if err != nil {
		return Figure{}, err
	}
	return Figure{series: []series{{kind: curveKind, function: function, style: style, family: style.Label}}}, style.check()
}

func (s series) pending() bool { return s.function != nil }

// sampled is the figure with its functions turned into points, if their range is known.
func (f Figure) sampled() (Figure, error) {
	if !slices.ContainsFunc(f.series, series.pending) {
		return f, nil
	}
	xs := f.sampleGrid()
	if xs == nil {
		return f, nil
	}
	f.series = slices.Clone(f.series)
	for i, s := range f.series {
		if !s.pending() {
			continue
		}
		ys, err := Tabulate(xs, s.function)
		if err != nil {
			return Figure{}, err
		}
		points := make([]point, len(xs))
		for j, y := range ys {
			points[j] = exactPoint(xs[j], y)
		}
		if slices.ContainsFunc(ys, func(y float64) bool { return !drawable(y) }) {
			f.notes = append(slices.Clone(f.notes), "A function is not defined over all of the range.")
		}
		f.series[i].points, f.series[i].function = points, nil
	}
	return f, nil
}

// sampleGrid is dense on both a linear and a log axis, since a later overlay may change which it is.
func (f Figure) sampleGrid() []float64 {
	const steps = 120
	log := valueOr(f.options.LogX, false)
	all, positive := newExtent(log), newExtent(true)
	for _, s := range f.series {
		if s.names != nil {
			return nil
		}
		for _, p := range s.points {
			all.include(p.x)
			positive.include(p.x)
		}
	}
	low, high := all.within(f.options.XLim)
	if !(low < high) {
		return nil
	}
	first := low
	if first <= 0 {
		first = positive.low
	}
	xs := []float64{low, high}
	for i := 1; i < steps; i++ {
		share := float64(i) / steps
		xs = append(xs, low+(high-low)*share)
		if first < high {
			xs = append(xs, math.Pow(first, 1-share)*math.Pow(high, share))
		}
	}
	slices.Sort(xs)
	return xs
}
