package embed

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/stat"

	"hypercover/internal/parallel"
	"hypercover/internal/portable"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
	"hypercover/runtime/hyperbolic"
)

// Precision is the mean average precision. For an edge from v to u, the precision is the share of v's neighbours among
// the other vertices that are no further from v than u is. It is averaged over v's edges, and then over the vertices
// that have an edge; without any it is 1. Above 20,000 vertices it takes at least 2,000 random ones, so its standard
// error is at most 0.012. It may fail with hyperbolic.ErrNoGeometry.
func Precision(ctx context.Context, g *graph.Graph) (Measure, error) {
	const exactWork = 20_000 * 20_000
	return precision(ctx, g, max(exactWork/max(g.N(), 1), 2000))
}

// precision averages over at most so many random vertices.
func precision(ctx context.Context, g *graph.Graph, samples int) (Measure, error) {
	disk := g.Info().Disk
	if disk == nil {
		return Measure{}, hyperbolic.ErrNoGeometry
	}
	sources := g.Select(func(v int32) bool { return g.Degree(v) > 0 })
	if len(sources) == 0 {
		return Measure{Value: 1}, nil
	}
	rng := portable.NewRand(0, "precision", 0)
	chosen := permutation(&rng, len(sources))[:min(len(sources), samples)]
	sites, scores := sitesOf(disk), make([]float64, len(chosen))
	err := parallel.For(ctx, len(chosen), 1+100_000/g.N(), func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			scores[i] = averagePrecision(g, sites, sources[chosen[i]])
		}
		progress.Report(ctx, progress.Status{Detail: "precision", Done: int64(lo), Total: int64(len(chosen))})
	})
	return Measure{Value: stat.Mean(scores, nil), Sampled: len(chosen) < len(sources)}, err
}

// averagePrecision scores one vertex, which must have a neighbour, in O(n log degree) time.
func averagePrecision(g *graph.Graph, sites []site, v int32) float64 {
	source := sites[v]
	limits := make([]float64, g.Degree(v))
	for i, u := range g.Neighbors(v) {
		limits[i] = separation(&source, &sites[u])
	}
	slices.Sort(limits)
	// others[i] counts the non-neighbours whose first limit is limits[i].
	others, furthest, neighbors := make([]int, len(limits)), limits[len(limits)-1], g.Neighbors(v)
	for u := range sites {
		if len(neighbors) > 0 && int(neighbors[0]) == u {
			neighbors = neighbors[1:]
		} else if apart := separation(&source, &sites[u]); apart <= furthest && u != int(v) {
			others[firstAtLeast(limits, apart)]++
		}
	}
	sum, wrong, tied := 0.0, 0, 0
	for i, limit := range limits {
		wrong, tied = wrong+others[i], tied+1
		if i+1 == len(limits) || limits[i+1] > limit {
			sum, tied = sum+float64(tied)*float64(i+1)/float64(i+1+wrong), 0
		}
	}
	return sum / float64(len(limits))
}
