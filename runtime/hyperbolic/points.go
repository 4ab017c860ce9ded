package hyperbolic

import (
	"context"
	"math"

	"hypercover/internal/parallel"
	"hypercover/internal/portable"
)

// band is a ring of the disk. Its points have consecutive ids, in ascending order of angle.
type band struct {
	lo, hi int     // its ids
	share  float64 // the CDF runs from share to 2·share across the band
	// At its inner rim r: e^r, e^(−r) and 1/(2·sinh r).
	growth, decay, halfCosech float64

	perRadian float64 // cells; there is about one for each point
	cells     []int32 // cells[c] is the first id whose angle lies in cell c or later
}

// cell is the index of the equal slice of the circle that holds an angle in [0, 2π].
func (b *band) cell(angle float64) int { return int(angle * b.perRadian) }

// points is a sample of the model, arranged for finding neighbours.
type points struct {
	Model
	seed          int64
	radius, angle []float64
	growth        []float64 // e^radius
	bands         []band    // from the centre outwards; none is empty
}

// bytesPerPoint counts the three coordinates and one cell.
const bytesPerPoint = 3*8 + 4

// samplePoints draws the model's points, already in order.
func (m Model) samplePoints(ctx context.Context, seed int64) (*points, error) {
	p := &points{Model: m, seed: seed, bands: drawBands(m.N, seed)}
	p.radius, p.angle, p.growth = make([]float64, m.N), make([]float64, m.N), make([]float64, m.N)
	for i := range p.bands {
		err := p.fill(ctx, &p.bands[i])
		if err != nil {
			return nil, err
		}
	}
	return p, ctx.Err()
}

// drawBands shares n points among bands. From the rim inwards each band holds half of the probability that
// is left, so a fair coin for each remaining point decides its size.
func drawBands(n int, seed int64) []band {
	rng := portable.NewRand(seed, "hrg bands", 0)
	var bands []band
	for share := 0.5; n > 0; share /= 2 {
		if size := rng.Heads(n); size > 0 {
			bands = append([]band{{lo: n - size, hi: n, share: share}}, bands...)
			n -= size
		}
	}
	return bands
}

// fill draws the points of a band, and indexes them by angle.
func (p *points) fill(ctx context.Context, b *band) error {
	angles, size := p.angle[b.lo:b.hi], b.hi-b.lo
	rng := portable.NewRand(p.seed, "hrg angles", b.lo)
	err := portable.FillSorted(ctx, angles, 2*math.Pi, int64(rng.Uint64()))
	if err != nil {
		return err
	}
	b.growth = portable.Exp(p.quantile(b.share) * (1 - 1e-14))
	b.decay = 1 / b.growth
	b.halfCosech = 1 / (b.growth - b.decay)
	b.perRadian, b.cells = float64(size)/(2*math.Pi), make([]int32, size+2)
	return parallel.For(ctx, size, 1<<11, func(_, lo, hi int) {
		rng := portable.NewRand(p.seed, "hrg radii", b.lo+lo)
		radii, growth := p.radius[b.lo+lo:b.lo+hi], p.growth[b.lo+lo:b.lo+hi]
		for i := range radii {
			radii[i] = b.share * (1 + rng.Float64())
		}
		p.toRadii(radii)
		for i, r := range radii {
			growth[i] = portable.Exp(r)
		}
		b.index(angles, lo, hi)
	})
}

// index sets the cells that end at one of the band's points lo to hi−1.
func (b *band) index(angles []float64, lo, hi int) {
	first, last := 0, len(b.cells)-1
	if lo > 0 {
		first = b.cell(angles[lo-1]) + 1
	}
	if hi < len(angles) {
		last = b.cell(angles[hi-1])
	}
	// Marking and then spreading the marks avoids a branch that no processor could predict.
	for i := hi - 1; i >= lo; i-- {
		if c := b.cell(angles[i]); c >= first {
			b.cells[c] = int32(hi - i)
		}
	}
	mark := int32(0)
	for c := last; c >= first; c-- {
		mark = max(mark, b.cells[c])
		b.cells[c] = int32(b.lo+hi) - mark
	}
}
