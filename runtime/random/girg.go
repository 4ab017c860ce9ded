package random

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"hypercover/internal/parallel"
	"hypercover/internal/portable"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/assemble"
)

// MaxDim is the highest dimension of a GIRG. The work for each vertex grows exponentially with it.
const MaxDim = 5

// GIRG draws a geometric inhomogeneous random graph, the model of Bringmann, Keusch and Lengler. Each vertex gets a
// weight w ≥ 1 with density (β−1)·w^(−β), and a uniform point on the torus of the given dimension. Let V be
// (2·distance)^dim under the maximum norm, which is the volume of a ball that reaches from u to v. They are adjacent
// with probability min(1, (s·w(u)·w(v)/V)^(1/T)), and at T = 0 exactly if V ≤ s·w(u)·w(v). The scale s is solved
// for, so that for the weights drawn the expected average degree is avgDegree, to about 0.1%.
//
// Info.Torus keeps the points and weights, and in two dimensions Info.Plane keeps the points too. Vertices are
// numbered in layers of falling weight.
func GIRG(ctx context.Context, n, dim int, beta, avgDegree, T float64, seed int64) (*graph.Graph, error) {
	m, err := sampleGIRG(ctx, n, dim, beta, avgDegree, T, seed)
	if err != nil {
		return nil, err
	}
	info := graph.Info{Name: "girg", Seed: &seed, Torus: new(m.Torus)}
	if dim == 2 {
		info.Plane = &graph.Plane{X: make([]float64, n), Y: make([]float64, n)}
		for v := range n {
			info.Plane.X[v], info.Plane.Y[v] = m.Coordinates[2*v], m.Coordinates[2*v+1]
		}
	}
	finders := make([]*girgFinder, parallel.Workers())
	return build(ctx, n, info, func(lo, hi int, out *assemble.Sink) {
		if finders[out.Worker()] == nil {
			finders[out.Worker()] = &girgFinder{girgPoints: m}
		}
		finders[out.Worker()].find(lo, hi, out)
	})
}

// girgPoints is a sample of weighted points, arranged for finding neighbours.
//
// At level ℓ the torus is cut into 2^ℓ cells along each axis. A cell's code interleaves the bits of its coordinates
// (Morton's order), so the cells within a larger one have consecutive codes.
type girgPoints struct {
	graph.Torus
	seed     int64
	T, scale float64
	depth    int            // the finest level
	axisMask [MaxDim]uint32 // the bits of a code that belong to each axis
	fixed    []int64        // the coordinates times 2^64, so that differences wrap round the torus
	codes    []uint32       // of each vertex's cell at the finest level
	layers   []layer        // heaviest first; none is empty
	powers   []float64      // see thinning
}

// layer holds vertices of similar weight. They have consecutive ids, in ascending order of code.
type layer struct {
	lo, hi   int
	share    float64 // the probability of a higher weight runs from share to 2·share across the layer
	heaviest float64 // no weight in it is higher
	depth    int     // the level of cells
	cells    []int32 // cells[c] is the first id in cell c or a later one
}

func sampleGIRG(ctx context.Context, n, dim int, beta, avgDegree, T float64, seed int64) (*girgPoints, error) {
	switch {
	case dim < 1 || dim > MaxDim:
		return nil, fmt.Errorf("dim must be from 1 to %d, got %d", MaxDim, dim)
	case !(beta > 2) || math.IsInf(beta, 0):
		return nil, fmt.Errorf("beta must be a finite number above 2, got %g", beta)
	case !(T >= 0 && T < 1):
		return nil, fmt.Errorf("the temperature T must be at least 0 and below 1, got %g", T)
	}
	p, err := density(n, avgDegree, float64(40+16*dim))
	if err != nil {
		return nil, err
	}
	progress.Report(ctx, progress.Status{Detail: "placing points"})
	m := &girgPoints{seed: seed, T: T, depth: min(bits.Len(uint(n)), gapShift) / dim, powers: thinningTable(n, T)}
	m.codes, m.fixed = make([]uint32, n), make([]int64, n*dim)
	m.Torus = graph.Torus{Dim: dim, Coordinates: make([]float64, n*dim), Weights: make([]float64, n)}
	for bit := range m.depth * dim {
		m.axisMask[bit%dim] |= 1 << bit
	}
	// Each layer holds half of the probability that is left, so a fair coin for each remaining vertex decides its size.
	rng := portable.NewRand(seed, "girg layers", 0)
	for share, left := 0.5, n; left > 0 && err == nil; share /= 2 {
		if size := rng.Heads(left); size > 0 {
			m.layers = slices.Insert(m.layers, 0, layer{lo: left - size, hi: left, share: share})
			left -= size
			err = m.fill(ctx, &m.layers[0], beta)
		}
	}
	if err != nil {
		return nil, err
	}
	m.scale = solveScale(m.Weights, T, p)
	return m, ctx.Err()
}

// fill draws the points and weights of a layer, already in order, and indexes them by cell.
func (m *girgPoints) fill(ctx context.Context, l *layer, beta float64) error {
	weightAbove := func(share float64) float64 { return portable.Exp(portable.Log(share) / (1 - beta)) }
	size, dim := l.hi-l.lo, m.Dim
	l.heaviest, l.depth = weightAbove(l.share)*(1+1e-12), min(m.depth, bits.Len(uint(size))/dim)
	rng := portable.NewRand(m.seed, "girg cells", l.lo)
	sorted := m.Weights[l.lo:l.hi] // holds the codes until the weights are drawn
	err := portable.FillSorted(ctx, sorted, float64(int(1)<<(m.depth*dim)), int64(rng.Uint64()))
	if err != nil {
		return err
	}
	err = parallel.For(ctx, size, 1<<12, func(_, lo, hi int) {
		rng := portable.NewRand(m.seed, "girg points", l.lo+lo)
		for v := l.lo + lo; v < l.lo+hi; v++ {
			m.codes[v] = uint32(m.Weights[v])
			m.Weights[v] = weightAbove(l.share * (1 + rng.Float64()))
			for axis := range dim {
				// The cell gives the leading bits of a 53-bit fraction, and the rest are random.
				fraction := m.along(m.codes[v], axis)<<(53-m.depth) | rng.Uint64()>>(11+m.depth)
				m.Coordinates[v*dim+axis], m.fixed[v*dim+axis] = float64(int64(fraction))*0x1p-53, int64(fraction<<11)
			}
		}
	})
	l.cells = make([]int32, 1<<(l.depth*dim)+1)
	for _, code := range m.codes[l.lo:l.hi] {
		l.cells[code>>((m.depth-l.depth)*dim)+1]++
	}
	first := int32(l.lo)
	for c, count := range l.cells {
		first += count
		l.cells[c] = first
	}
	return err
}

// along gives a finest cell's coordinate along an axis.
func (m *girgPoints) along(code uint32, axis int) (coordinate uint64) {
	if m.Dim == 1 {
		return uint64(code)
	}
	code >>= axis
	for bit := range m.depth {
		coordinate |= uint64(code&1) << (bit & 63)
		code >>= m.Dim & 31
	}
	return coordinate
}
