package plot

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"hypercover/internal/words"
	"hypercover/runtime/table"
)

// Spread says what the error bar around a mean shows.
type Spread string

// The spreads. The standard error is the default.
const (
	StandardError     Spread = "se"
	StandardDeviation Spread = "sd"
	Confidence        Spread = "ci" // Student's 95% interval
	Range             Spread = "range"
	NoSpread          Spread = "none"
)

var spreads = []Spread{StandardError, StandardDeviation, Confidence, Range, NoSpread}

func (s Spread) explanation() string {
	switch s {
	case StandardDeviation:
		return "; error bars show ±1 standard deviation"
	case Confidence:
		return "; error bars show 95% confidence intervals"
	case Range:
		return "; error bars show the least and the greatest"
	case NoSpread:
		return ""
	}
	return "; error bars show ±1 standard error"
}

// around is the mean of the values with its bar.
func (s Spread) around(x float64, values []float64) point {
	least, most := slices.Min(values), slices.Max(values)
	if least == most {
		return exactPoint(x, least)
	}
	mean, deviation := stat.MeanStdDev(values, nil)
	n := float64(len(values))
	half := deviation / math.Sqrt(n)
	switch s {
	case StandardDeviation:
		half = deviation
	case Confidence:
		half *= table.ConfidenceFactor(len(values))
	case Range:
		return point{x, mean, least, most}
	}
	if s == NoSpread || !drawable(half) {
		half = 0
	}
	return point{x, mean, mean - half, mean + half}
}

// Lines joins the mean at each x to the next.
func Lines(d Data, style Style, logX bool) (Figure, error) { return d.means(lineKind, style, logX) }

// Bars shows the mean at each x as a bar. Several series stand side by side.
func Bars(d Data, style Style) (Figure, error) { return d.means(barsKind, style, false) }

func sortByX(points []point) {
	slices.SortFunc(points, func(a, b point) int { return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.y, b.y)) })
}

func (d Data) means(k kind, style Style, logX bool) (Figure, error) {
	f, err := d.figure(k, style)
	if err != nil {
		return Figure{}, err
	}
	together := func(a, b float64) bool { return a == b && len(d.Errors) == 0 }
	if d.Bins != nil {
		if len(f.series) > 0 && f.series[0].names != nil {
			return Figure{}, fmt.Errorf("bins need numbers for x")
		}
		edges, err := f.bin(*d.Bins, logX)
		if err != nil {
			return Figure{}, err
		}
		together = func(a, b float64) bool { return binOf(edges, a) == binOf(edges, b) }
	}
	fewest, most := math.MaxInt, 0
	for i, s := range f.series {
		sortByX(s.points)
		if s.kind == curveKind {
			f.series[i].points, _ = NoSpread.pool(s.points, together)
			continue
		}
		var sizes []int
		f.series[i].points, sizes = d.Spread.pool(s.points, together)
		if len(sizes) > 0 {
			fewest, most = min(fewest, slices.Min(sizes)), max(most, slices.Max(sizes))
		}
	}
	if most > 1 {
		sizes := words.Number(most)
		if fewest < most {
			sizes = words.Number(fewest) + " to " + sizes
		}
		f.notes = slices.Insert(f.notes, 0, "Means of "+sizes+" values"+d.Spread.explanation()+".")
	}
	return f, nil
}

// pool replaces each run of sorted points that belong together with its mean, and says how many values
// went into each mean.
func (s Spread) pool(points []point, together func(a, b float64) bool) (means []point, sizes []int) {
	var xs, ys []float64
	for start, end := 0, 1; start < len(points); start, end = end, end+1 {
		for end < len(points) && together(points[start].x, points[end].x) {
			end++
		}
		xs, ys = xs[:0], ys[:0]
		for _, p := range points[start:end] {
			if !math.IsNaN(p.y) {
				xs, ys = append(xs, p.x), append(ys, p.y)
			}
		}
		if len(ys) == 0 || end == start+1 {
			means = append(means, points[start])
		} else {
			means = append(means, s.around(NoSpread.around(0, xs).y, ys))
		}
		if len(ys) > 0 {
			sizes = append(sizes, len(ys))
		}
	}
	return means, sizes
}
