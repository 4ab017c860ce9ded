package hyperbolic

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"sync/atomic"

	"hypercover/internal/parallel"
	"hypercover/internal/portable"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
)

// InDominanceArea reports whether a point of radius rv lies in D(u), for a point u of radius ru at the given
// angle from it. Its neighbourhood within the disk then lies inside u's.
func (m Model) InDominanceArea(ru, rv, angle float64) bool {
	return rv >= ru && angle <= m.Delta(ru, rv)
}

// DominanceArea lists the vertices other than u that lie in D(u), in ascending order. At T = 0, u dominates
// them all. It may fail with ErrNoGeometry.
func DominanceArea(g *graph.Graph, u int32) ([]int32, error) {
	m, err := OfGraph(g)
	if err != nil {
		return nil, err
	}
	disk := g.Info().Disk
	widest := m.Theta(disk.Radius[u], m.R)
	return g.Select(func(v int32) bool {
		angle := AngleBetween(disk.Angle[u], disk.Angle[v])
		return v != u && angle <= widest && m.InDominanceArea(disk.Radius[u], disk.Radius[v], angle)
	}), nil
}

// CountDominance draws points from the model and counts those in D(u), for a point u of radius r. The count
// over the samples estimates MuDominance(r).
func (m Model) CountDominance(ctx context.Context, r float64, samples int, seed int64) (int, error) {
	return m.count(ctx, r, samples, seed, m.Theta(r, m.R), func(radius, angle float64) bool {
		return m.InDominanceArea(r, radius, angle)
	})
}

// CountArcs draws points from the model and counts those in A_r: they have radius at least r, and an arc
// that covers angle 0. The count over the samples estimates MuArcs(r).
func (m Model) CountArcs(ctx context.Context, r float64, samples int, seed int64) (int, error) {
	return m.count(ctx, r, samples, seed, m.Theta(r, r), func(radius, angle float64) bool {
		return radius >= r && angle <= m.Theta(radius, radius)
	})
}

// count counts the sampled points in an area that belongs to radius r and lies within the widest angle of
// direction 0. A seed gives the same points for every area.
func (m Model) count(ctx context.Context, r float64, samples int, seed int64, widest float64,
	inside func(radius, angle float64) bool,
) (int, error) {
	err := cmp.Or(m.CheckRadius("r", r), checkSamples(samples))
	if err != nil {
		return 0, err
	}
	var total atomic.Int64
	err = parallel.For(ctx, samples, 1<<16, func(_, lo, hi int) {
		rng, hits := portable.NewRand(seed, "areas", lo), 0
		for range hi - lo {
			if angle, share := math.Pi*rng.Float64(), rng.Float64(); angle <= widest && inside(m.quantile(share), angle) {
				hits++
			}
		}
		total.Add(int64(hits))
		progress.Report(ctx, progress.Status{Task: "sampling", Done: int64(lo), Total: int64(samples)})
	})
	return int(total.Load()), err
}

func checkSamples(samples int) error {
	if samples < 1 || samples > 1e15 {
		return fmt.Errorf("samples must be between 1 and 10**15, got %d", samples)
	}
	return nil
}
