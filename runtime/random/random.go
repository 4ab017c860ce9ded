// Package random generates the models to compare hyperbolic random graphs with, and a few named graphs. G(n, p) has
// neither heterogeneous degrees nor clustering, Chung–Lu graphs have only the first, geometric graphs only the
// second, and GIRGs both.
//
// Each model runs in expected time O(n + m), and gives the same graph for a seed on any number of cores. Where it
// takes an average degree, any will do for fewer than two vertices.
package random

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"hypercover/internal/portable"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/assemble"
)

// density checks the arguments that all models share, and that the graph fits beside the model's own bytes
// for each vertex. It returns the share of all pairs that are to be adjacent.
func density(n int, avgDegree, bytesPerVertex float64) (float64, error) {
	switch {
	case n < 0:
		return 0, fmt.Errorf("n must be at least 0, got %d", n)
	case !(avgDegree >= 0):
		return 0, fmt.Errorf("avg_degree must be at least 0, got %g", avgDegree)
	case n < 2:
		return 0, nil
	case avgDegree > float64(n-1):
		return 0, fmt.Errorf("avg_degree must be at most n - 1 = %d, got %g", n-1, avgDegree)
	}
	size := float64(n)
	return avgDegree / (size - 1), assemble.CheckSize(size, size*avgDegree/2, bytesPerVertex*size)
}

// checkShare returns an error unless a graph with n vertices and the given share of all edges fits.
func checkShare(n int, share, bytesPerVertex float64) error {
	size := float64(n)
	return cmp.Or(checkCount("n", n), assemble.CheckSize(size, share*size*(size-1)/2, bytesPerVertex*size))
}

func checkCount(name string, value int) error {
	if value < 0 {
		return fmt.Errorf("%s must be at least 0, got %d", name, value)
	}
	return nil
}

func checkProbability(p float64) error {
	if !(p >= 0 && p <= 1) {
		return fmt.Errorf("p must be a probability from 0 to 1, got %g", p)
	}
	return nil
}

func build(ctx context.Context, n int, info graph.Info, find assemble.Finder) (*graph.Graph, error) {
	g, err := assemble.Graph(ctx, info.Name, n, find)
	if err != nil {
		return nil, err
	}
	return g.WithInfo(info), nil
}

// meanSkip, times an exponential draw and rounded down, is the number of failures before a success of probability p.
func meanSkip(p float64) float64 {
	switch {
	case p >= 1:
		return 0
	case p <= 0:
		return math.Inf(1)
	}
	return -1 / portable.Log1p(-p)
}

// GNP joins each pair independently with probability avgDegree/(n−1). It skips from edge to edge, as in
// Batagelj and Brandes, "Efficient generation of large random networks" (2005).
func GNP(ctx context.Context, n int, avgDegree float64, seed int64) (*graph.Graph, error) {
	p, err := density(n, avgDegree, 0)
	if err != nil {
		return nil, err
	}
	return gnp(ctx, n, p, seed)
}

// GNPWithProbability is GNP for a given probability p of each edge.
func GNPWithProbability(ctx context.Context, n int, p float64, seed int64) (*graph.Graph, error) {
	err := cmp.Or(checkProbability(p), checkShare(n, p, 0))
	if err != nil {
		return nil, err
	}
	return gnp(ctx, n, p, seed)
}

func gnp(ctx context.Context, n int, p float64, seed int64) (*graph.Graph, error) {
	mean := meanSkip(p)
	return build(ctx, n, graph.Info{Name: "gnp", Seed: &seed}, func(lo, hi int, out *assemble.Sink) {
		rng := portable.NewRand(seed, "gnp", lo)
		for u := lo; u < hi; u++ {
			for v := u + 1; !out.Stopped(); v++ {
				skip := rng.Exponential() * mean
				if skip >= float64(n-v) {
					break
				}
				v += int(skip)
				out.Add(u, v)
			}
		}
	})
}
