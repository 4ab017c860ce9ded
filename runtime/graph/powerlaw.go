package graph

import (
	"context"
	"fmt"

	"hypercover/internal/powerlaw"
)

// PowerLaw is a fit of P(degree = k) ∝ k^(−Exponent) to the degrees of at least MinDegree.
type PowerLaw struct {
	Exponent  float64
	MinDegree int
	Tail      int     // the number of vertices that it covers
	Distance  float64 // the Kolmogorov–Smirnov distance between their degrees and the fit
}

// PowerLaw fits a discrete power law to the degrees of at least minDegree, by maximum likelihood. For minDegree 0
// it chooses the cut-off whose fit has the least Kolmogorov–Smirnov distance, as in Clauset, Shalizi and Newman,
// "Power-law distributions in empirical data" (2009). It does not test whether a power law is plausible.
func (g *Graph) PowerLaw(ctx context.Context, minDegree int) (PowerLaw, error) {
	if minDegree < 0 {
		return PowerLaw{}, fmt.Errorf("min_degree must be at least 1, got %d", minDegree)
	}
	tail := g.degreeCounts(max(1, minDegree))
	if len(tail) < 2 {
		return PowerLaw{}, fmt.Errorf("a power law needs two different degrees of at least %d, and the graph has %d",
			max(1, minDegree), len(tail))
	}
	fit, err := powerlaw.Best(ctx, tail, float64(minDegree), true)
	return PowerLaw{Exponent: fit.Exponent, MinDegree: int(fit.Cutoff), Tail: fit.Tail, Distance: fit.Distance}, err
}

// degreeCounts lists the degrees of at least minDegree that occur, in ascending order.
func (g *Graph) degreeCounts(minDegree int) []powerlaw.Count {
	counts := make([]int32, g.MaxDegree()+1)
	for v := range int32(g.N()) {
		counts[g.Degree(v)]++
	}
	var list []powerlaw.Count
	for degree := minDegree; degree < len(counts); degree++ {
		if counts[degree] > 0 {
			list = append(list, powerlaw.Count{Value: float64(degree), Times: float64(counts[degree])})
		}
	}
	return list
}
