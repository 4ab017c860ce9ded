package plot

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"hypercover/internal/words"
)

// Bins cuts a range into pieces: at the Edges, or into Count equal ones, or if neither is given, into a
// number that suits the data. Each bin holds its left edge, and the last its right edge too.
type Bins struct {
	Count int
	Edges []float64
}

const maxBins = 10_000

func (b Bins) check() error {
	if b.Count < 0 || max(b.Count, len(b.Edges)-1) > maxBins {
		return fmt.Errorf("bins is %d, want 1 to %d", cmp.Or(b.Count, len(b.Edges)-1), maxBins)
	}
	valid := b.Edges == nil || len(b.Edges) >= 2
	for i, edge := range b.Edges {
		valid = valid && drawable(edge) && (i == 0 || edge > b.Edges[i-1])
	}
	if !valid {
		return fmt.Errorf("the edges of bins must be two or more finite numbers in ascending order")
	}
	return nil
}

// edges keeps whole numbers off the edges, or at least gives each bin a whole width, so that no bin looks
// fuller than the next merely because it holds one more of them.
func (b Bins) edges(e extent, n int, log bool) []float64 {
	if b.Edges != nil {
		return b.Edges
	}
	count := cmp.Or(b.Count, min(max(int(2*math.Cbrt(float64(n))), 5), 60))
	low, high := e.low, e.high
	var edges []float64
	switch {
	case log:
		if e.whole || low == high {
			high += max(min(low, 1), high*1e-15)
		}
		for i := range count + 1 {
			edge := math.Exp(math.Log(low) + (math.Log(high)-math.Log(low))*float64(i)/float64(count))
			if e.whole {
				edge = math.Round(edge)
			}
			edges = append(edges, min(max(edge, low), high))
		}
	case e.whole:
		width := math.Ceil((high - low + 1) / float64(count))
		if b.Count == 0 && high-low < 50 {
			width = 1
		}
		for i := range int((high-low)/width) + 2 {
			edges = append(edges, low-0.5+float64(i)*width)
		}
		return edges
	default:
		if low == high {
			half := max(0.5, math.Abs(low)*1e-6)
			low, high, count = low-half, high+half, 1
		}
		for i := range count + 1 {
			edges = append(edges, low+(high-low)*float64(i)/float64(count))
		}
	}
	edges[0], edges[len(edges)-1] = low, high
	return slices.Compact(edges)
}

// binOf requires a value within the edges.
func binOf(edges []float64, value float64) int {
	return sort.Search(len(edges)-2, func(i int) bool { return value < edges[i+1] })
}

// bin finds the edges for all the series' x, and leaves out the points that no bin holds.
func (f *Figure) bin(bins Bins, log bool) ([]float64, error) {
	err := bins.check()
	if err != nil {
		return nil, err
	}
	if log {
		f.leaveOut(notPositive, offLogAxis)
	}
	e, most := newExtent(false), 0
	for _, s := range f.series {
		most = max(most, len(s.points))
		for _, p := range s.points {
			e.include(p.x)
		}
	}
	if most == 0 {
		return []float64{1, 2}, nil
	}
	edges := bins.edges(e, most, log)
	f.leaveOut(func(x float64) bool { return x < edges[0] || x > edges[len(edges)-1] }, "outside the bins")
	return edges, nil
}

const offLogAxis = "at or below zero, on a log axis"

func notPositive(x float64) bool { return x <= 0 }

func leftOutNote(n int, where string) []string {
	if n == 0 {
		return nil
	}
	return []string{"Left out: " + words.Count(n, "value", "values") + " " + where + "."}
}

func (f *Figure) leaveOut(unwanted func(x float64) bool, where string) {
	n := 0
	for i, s := range f.series {
		f.series[i].points = slices.DeleteFunc(s.points, func(p point) bool { return unwanted(p.x) })
		n += len(s.points) - len(f.series[i].points)
	}
	f.notes = append(f.notes, leftOutNote(n, where)...)
}

// samples makes a series of each y in each group, with its values as x.
func (d Data) samples(style Style) (Figure, error) {
	f, err := d.figure(histogramKind, style)
	for i, s := range f.series {
		f.series[i].points = slices.DeleteFunc(s.points, func(p point) bool { return math.IsNaN(p.y) })
		for j, p := range f.series[i].points {
			f.series[i].points[j].x = p.y
		}
	}
	f.xName = f.yName
	return f, err
}

func (f Figure) sizes() []float64 {
	sizes := make([]float64, len(f.series))
	for i, s := range f.series {
		sizes[i] = float64(len(s.points))
	}
	return sizes
}

// Histogram counts the values of each y in common bins, which are equal on a log axis with logX. With
// density, a bin's area is its share of the values.
func Histogram(d Data, style Style, density, logX bool) (Figure, error) {
	f, err := d.samples(style)
	if err != nil {
		return Figure{}, err
	}
	totals := f.sizes()
	edges, err := f.bin(valueOr(d.Bins, Bins{}), logX)
	if err != nil {
		return Figure{}, err
	}
	for i, s := range f.series {
		if len(s.points) == 0 {
			continue
		}
		counts := make([]float64, len(edges)-1)
		for _, p := range s.points {
			counts[binOf(edges, p.x)]++
		}
		f.series[i].points = nil
		for j, height := range counts {
			if density {
				height /= totals[i] * (edges[j+1] - edges[j])
			}
			f.series[i].points = append(f.series[i].points, exactPoint(edges[j], height), exactPoint(edges[j+1], height))
		}
	}
	f.yName = "count"
	if density {
		f.yName = "density"
	}
	return f, nil
}

// Tail shows, for each value of each y, the share of values that are at least as large. A power law is a
// straight line in it on log axes, and there are no bins to choose.
func Tail(d Data, style Style, logX bool) (Figure, error) {
	f, err := d.samples(style)
	totals := f.sizes()
	if logX {
		f.leaveOut(notPositive, offLogAxis)
	}
	for i, s := range f.series {
		sortByX(s.points)
		var shares []point
		for j, p := range s.points {
			if j == 0 || p.x != s.points[j-1].x {
				shares = append(shares, exactPoint(p.x, float64(len(s.points)-j)/totals[i]))
			}
		}
		f.series[i].kind, f.series[i].points = lineKind, shares
	}
	f.yName = "share at or above"
	return f, err
}
