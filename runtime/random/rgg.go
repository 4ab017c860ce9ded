package random

import (
	"context"
	"fmt"
	"math"
	"sort"

	"hypercover/internal/parallel"
	"hypercover/internal/portable"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/assemble"
)

// RGG places n points uniformly in the unit square, and joins those within a Euclidean distance that makes the
// expected average degree exactly avgDegree, the border included. The points are kept in Info.Plane. Vertices
// are numbered strip by strip from the bottom, and from left to right within a strip.
func RGG(ctx context.Context, n int, avgDegree float64, seed int64) (*graph.Graph, error) {
	p, err := density(n, avgDegree, 16)
	if err != nil {
		return nil, err
	}
	return rgg(ctx, n, reachFor(p), seed)
}

// RGGWithRadius is RGG for a given distance within which points are adjacent.
func RGGWithRadius(ctx context.Context, n int, radius float64, seed int64) (*graph.Graph, error) {
	if !(radius >= 0) {
		return nil, fmt.Errorf("radius must be at least 0, got %g", radius)
	}
	radius = min(radius, math.Sqrt2)
	err := checkShare(n, withinReach(radius), 16)
	if err != nil {
		return nil, err
	}
	return rgg(ctx, n, radius, seed)
}

func rgg(ctx context.Context, n int, reach float64, seed int64) (*graph.Graph, error) {
	s, err := sampleSquare(ctx, n, reach, seed)
	if err != nil {
		return nil, err
	}
	return build(ctx, n, graph.Info{Name: "rgg", Seed: &seed, Plane: &graph.Plane{X: s.x, Y: s.y}}, s.find)
}

// withinReach is the probability that two uniform points of the unit square are at most r ≤ √2 apart.
func withinReach(r float64) float64 {
	square := r * r
	if r <= 1 {
		return square * (math.Pi - 8*r/3 + square/2)
	}
	return 1./3 + square*(math.Pi-2-square/2-4*math.Acos(1/r)) + 4*(2*square+1)*math.Sqrt(square-1)/3
}

// reachFor inverts withinReach by bisection. It stops at ten digits, which platforms agree on.
func reachFor(p float64) float64 {
	lo, hi := 0.0, math.Sqrt2
	switch p {
	case 0:
		return lo
	case 1:
		return hi
	}
	for hi-lo > 1e-10*hi {
		if middle := float64((lo + hi) / 2); withinReach(middle) < p {
			lo = middle
		} else {
			hi = middle
		}
	}
	return hi
}

// square holds points in horizontal strips. Neighbours lie in the same strip, or in adjacent ones.
type square struct {
	x, y   []float64
	starts []int // the first id of each strip, and then n twice
	reach  float64
}

func sampleSquare(ctx context.Context, n int, reach float64, seed int64) (*square, error) {
	strips := math.Floor(max(1, min(0.999/reach, math.Sqrt(float64(n)))))
	s := &square{x: make([]float64, n), y: make([]float64, n), starts: make([]int, int(strips)+2), reach: reach}
	// With the strips laid end to end, one sorted draw gives each point its strip and its place along it.
	err := portable.FillSorted(ctx, s.x, strips, seed)
	if err != nil {
		return nil, err
	}
	for strip := range s.starts {
		s.starts[strip] = sort.SearchFloat64s(s.x, float64(strip))
	}
	return s, parallel.For(ctx, n, 1<<14, func(_, lo, hi int) {
		rng := portable.NewRand(seed, "rgg", lo)
		for v := lo; v < hi; v++ {
			strip := math.Floor(s.x[v])
			s.x[v], s.y[v] = s.x[v]-strip, (strip+rng.Float64())/strips
		}
	})
}

// find is an assemble.Finder.
func (s *square) find(lo, hi int, out *assemble.Sink) {
	for strip := sort.SearchInts(s.starts, lo+1) - 1; s.starts[strip] < hi; strip++ {
		first, above, end := max(lo, s.starts[strip]), s.starts[strip+1], s.starts[strip+2]
		if first == above {
			continue
		}
		left := above + sort.Search(end-above, func(i int) bool { return s.x[first]-s.x[above+i] <= s.reach })
		for u := first; u < min(hi, above) && !out.Stopped(); u++ {
			for left < end && s.x[u]-s.x[left] > s.reach {
				left++
			}
			s.scan(u, u+1, above, out)
			s.scan(u, left, end, out)
		}
	}
}

// scan adds the edges from u to the vertices lo to hi−1 of one strip.
func (s *square) scan(u, lo, hi int, out *assemble.Sink) {
	for v := lo; v < hi && s.x[v]-s.x[u] <= s.reach; v++ {
		if dx, dy := s.x[v]-s.x[u], s.y[v]-s.y[u]; float64(dx*dx)+float64(dy*dy) <= s.reach*s.reach {
			out.Add(u, v)
		}
	}
}
