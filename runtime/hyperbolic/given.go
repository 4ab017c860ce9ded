package hyperbolic

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"hypercover/internal/parallel"
	"hypercover/internal/portable"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/assemble"
)

// Connect builds the model's graph on given points, by the method of Generate. Vertex v is the point with radii[v]
// and angles[v]; there must be m.N of them. It takes over both slices, and brings the angles into [0, 2π). The seed
// matters only for T > 0.
func (m Model) Connect(ctx context.Context, radii, angles []float64, seed int64) (*graph.Graph, error) {
	err := cmp.Or(m.checkPoints(radii, angles), assemble.CheckSize(float64(m.N), 0, 3*bytesPerPoint*float64(m.N)))
	if err != nil {
		return nil, err
	}
	progress.Report(ctx, progress.Status{Detail: "sorting points"})
	p, order, err := m.arrange(ctx, radii, angles, seed)
	if err != nil {
		return nil, err
	}
	g, err := assemble.Graph(ctx, "hyperbolic_graph", m.N, p.finder())
	if err == nil {
		g, err = renumber(ctx, g, order)
	}
	if err != nil {
		return nil, err
	}
	info := graph.Info{Name: "hyperbolic_graph", Disk: &graph.Disk{Radius: radii, Angle: angles, Points: m.N, R: m.R, Alpha: m.Alpha, T: m.T}}
	if m.T > 0 {
		info.Seed = &seed
	}
	return g.WithInfo(info), nil
}

// checkPoints returns an error unless the points lie in the disk, and brings their angles into [0, 2π).
func (m Model) checkPoints(radii, angles []float64) error {
	if len(radii) != m.N || len(angles) != m.N {
		return fmt.Errorf("radii and angles must have the same length, got %d and %d", len(radii), len(angles))
	}
	for v, angle := range angles {
		switch {
		case !(radii[v] >= 0 && radii[v] <= m.R):
			return fmt.Errorf("radii must be from 0 to R = %g, but radii[%d] is %g", m.R, v, radii[v])
		case math.IsNaN(angle) || math.IsInf(angle, 0):
			return fmt.Errorf("angles must be finite, but angles[%d] is %g", v, angle)
		case angle < 0 || angle >= 2*math.Pi:
			angles[v] = math.Mod(math.Mod(angle, 2*math.Pi)+2*math.Pi, 2*math.Pi)
		}
	}
	return nil
}

// givenPoint is a point, and its place among those given.
type givenPoint struct {
	angle, radius float64
	place         int32
}

func compareAngles(p, q givenPoint) int {
	if p.angle == q.angle {
		return int(p.place - q.place)
	}
	return 2*oneIf(p.angle > q.angle) - 1
}

// arrange sorts the points into bands of equal width, and by angle within each. Its point i is the given order[i].
func (m Model) arrange(ctx context.Context, radii, angles []float64, seed int64) (p *points, order []int32, err error) {
	outermost := int(m.R)
	bandOf := func(v int) int { return outermost - int(m.R-radii[v]) }
	bands := make([]band, outermost+1)
	for v := range radii {
		bands[bandOf(v)].hi++
	}
	end := 0
	for i := range bands {
		b, size := &bands[i], bands[i].hi
		b.lo, b.hi, end = end, end+size, end+size
		b.perRadian, b.cells = float64(size)/(2*math.Pi), make([]int32, size+2)
	}
	// A counting sort by cell leaves little to sort, and leaves cells as the finder needs it.
	for v, angle := range angles {
		b := &bands[bandOf(v)]
		b.cells[b.cell(angle)]++
	}
	for _, b := range bands {
		last := int32(b.lo)
		for c, count := range b.cells {
			last += count
			b.cells[c] = last
		}
	}
	// Moving each point whole costs one cache miss, and the processor need not wait for it.
	sorted := make([]givenPoint, m.N)
	for v, angle := range angles {
		if v%(1<<16) == 0 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		b := &bands[bandOf(v)]
		b.cells[b.cell(angle)]--
		sorted[b.cells[b.cell(angle)]] = givenPoint{angle, radii[v], int32(v)}
	}
	p = &points{Model: m, seed: seed, bands: slices.DeleteFunc(bands, func(b band) bool { return b.lo == b.hi })}
	p.radius, p.angle, p.growth = make([]float64, m.N), make([]float64, m.N), make([]float64, m.N)
	order = make([]int32, m.N)
	for i := 0; i < len(p.bands) && err == nil; i++ {
		err = p.adopt(ctx, &p.bands[i], sorted, order)
	}
	return p, order, err
}

// adopt sorts each cell of a band by angle, and copies its points, and their places to order.
func (p *points) adopt(ctx context.Context, b *band, sorted []givenPoint, order []int32) error {
	err := parallel.For(ctx, len(b.cells)-1, 1<<12, func(_, lo, hi int) {
		for c := lo; c < hi; c++ {
			if cell := sorted[b.cells[c]:b.cells[c+1]]; len(cell) > 1 {
				slices.SortFunc(cell, compareAngles)
			}
		}
		for i := b.cells[lo]; i < b.cells[hi]; i++ {
			point := sorted[i]
			p.radius[i], p.angle[i], p.growth[i], order[i] = point.radius, point.angle, portable.Exp(point.radius), point.place
		}
	})
	b.growth = portable.Exp(slices.Min(p.radius[b.lo:b.hi]) * (1 - 1e-14))
	b.decay = 1 / b.growth
	b.halfCosech = 1 / (b.growth - b.decay)
	return err
}

// FitAlpha is the α from 0.501 to 100 whose mean radius, in a disk of radius R, is nearest to that of the radii.
func FitAlpha(radii []float64, R float64) float64 {
	mean := 0.0
	for _, r := range radii {
		mean += r / float64(len(radii))
	}
	lo, hi := 0.501, 100.0
	for hi-lo > 1e-6 {
		// The mean is R − (sinh x − x)/(α·(cosh x − 1)) for x = αR, written so that it cannot overflow.
		alpha := (lo + hi) / 2
		x := alpha * R
		if R-(rise(2*x)-2*x*math.Exp(-x))/(alpha*square(rise(x))) < mean {
			lo = alpha
		} else {
			hi = alpha
		}
	}
	return math.Round(lo*1e4) / 1e4
}
