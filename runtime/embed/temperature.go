package embed

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"hypercover/internal/parallel"
	"hypercover/internal/portable"
	"hypercover/runtime/graph"
)

// The range in which T is sought. Above 0, no pair is impossible, so the likelihood is finite.
const lowestT, highestT = 0.02, 0.98

// wedges is a sample of paths of two edges, with the clustering coefficient that it shows.
type wedges struct {
	degrees    []int // of the middle vertices
	clustering float64
}

// sampleWedges draws a vertex with two or more neighbours, and two of those, many times.
func sampleWedges(g *graph.Graph, seed int64) wedges {
	middles := g.Select(func(v int32) bool { return g.Degree(v) >= 2 })
	w := wedges{degrees: make([]int, min(4*len(middles), 40_000))}
	rng := portable.NewRand(seed, "wedges", 0)
	for i := range w.degrees {
		v := middles[i%len(middles)] // The vertices are in a random order.
		first, second := twoBelow(&rng, g.Degree(v))
		a, b := g.Neighbors(v)[first], g.Neighbors(v)[second]
		w.degrees[i] = g.Degree(v)
		if g.HasEdge(a, b) {
			w.clustering += 1 / float64(len(w.degrees))
		}
	}
	return w
}

// expectedClustering is the share of such wedges that the model closes.
func (w wedges) expectedClustering(d degrees, alpha, T float64, seed int64) float64 {
	links := newLinkTable(T)
	weights := d.weights(alpha, links)
	// neighbors[i][j] is the expected number of neighbours in the classes 0..j, for a vertex of class i.
	neighbors := make([][]float64, len(d.classes))
	for i := range neighbors {
		for j, class := range d.classes {
			neighbors[i] = append(neighbors[i], class.count*links.probability(weights.logs[i]+weights.logs[j]))
		}
		floats.CumSum(neighbors[i], neighbors[i])
	}
	closed := make([]float64, len(w.degrees))
	// This takes a few milliseconds at any size, so it need not be interrupted and cannot fail.
	_ = parallel.For(context.Background(), len(closed), 512, func(_, lo, hi int) {
		rng := portable.NewRand(seed, "closing", lo)
		for i := lo; i < hi; i++ {
			class := firstAtLeast(weights.degrees, float64(w.degrees[i]))
			neighbor := func() float64 {
				upTo := neighbors[class]
				return weights.logs[firstAtLeast(upTo, upTo[len(upTo)-1]*rng.Float64())]
			}
			v, a, b := weights.logs[class], neighbor(), neighbor()
			chord := 2 * math.Abs(math.Sin((links.drawAngle(v+a, &rng)-links.drawAngle(v+b, &rng))/2))
			closed[i] = 1 / (1 + math.Exp((math.Log(chord)-a-b)/links.T))
		}
	})
	return floats.Sum(closed) / float64(len(closed))
}

// temperature is the T at which the model has the graph's clustering, which falls as T rises.
func (w wedges) temperature(d degrees, alpha float64, seed int64) float64 {
	if w.clustering == 0 {
		return highestT
	}
	excess := func(T float64) float64 { return w.expectedClustering(d, alpha, T, seed) - w.clustering }
	// A few bisections leave a range in which the clustering is nearly linear.
	lo, hi := lowestT, highestT
	atLo, atHi := excess(lo), excess(hi)
	if atLo <= 0 {
		return lo
	} else if atHi >= 0 {
		return hi
	}
	for range 3 {
		middle := (lo + hi) / 2
		if value := excess(middle); value > 0 {
			lo, atLo = middle, value
		} else {
			hi, atHi = middle, value
		}
	}
	return lo + (hi-lo)*atLo/(atLo-atHi)
}
