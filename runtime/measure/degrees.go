package measure

import (
	"context"
	"math"

	"hypercover/runtime/graph"
)

// Assortativity is Pearson's correlation of the degrees at the two ends of an edge, as in Newman, "Assortative
// mixing in networks" (2002). It is NaN if all ends have the same degree, or there is no edge.
func Assortativity(ctx context.Context, g *graph.Graph) (float64, error) {
	squares := 0.0
	for v := range int32(g.N()) {
		squares += float64(g.Degree(v) * g.Degree(v))
	}
	// Sums of deviations from the mean keep their digits where sums of raw products would cancel.
	mean, covariance, variance := squares/float64(2*g.M()), 0.0, 0.0
	for v := range int32(g.N()) {
		if v%checkEvery == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		degree, around := float64(g.Degree(v)), 0
		for _, w := range g.Neighbors(v) {
			around += g.Degree(w)
		}
		covariance += (degree - mean) * (float64(around) - degree*mean)
		variance += (degree - mean) * (degree - mean) * degree
	}
	return covariance / variance, nil
}

// Heterogeneity is log₁₀(σ/μ) of the degrees in the largest component, as in Bläsius and Fischbeck, "On the external
// validity of average-case analyses of graph algorithms". It is −∞ if they are equal, and NaN if there is no edge.
func Heterogeneity(ctx context.Context, g *graph.Graph) (float64, error) {
	if g.N() == 0 {
		return 0, ErrEmpty
	}
	largest, _, err := largestComponent(ctx, g)
	if err != nil {
		return 0, err
	}
	return heterogeneity(largest), nil
}

func heterogeneity(g *graph.Graph) float64 {
	mean, squares := g.AverageDegree(), 0.0
	for v := range int32(g.N()) {
		deviation := float64(g.Degree(v)) - mean
		squares += deviation * deviation
	}
	return math.Log10(math.Sqrt(squares/float64(g.N())) / mean)
}
