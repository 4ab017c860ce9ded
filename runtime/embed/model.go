package embed

import (
	"math"

	"hypercover/runtime/graph"
	"hypercover/runtime/hyperbolic"
)

// estimate is a model for a graph, with the weights of its vertices.
type estimate struct {
	hyperbolic.Model
	weight []float64
	notes  []string
}

// estimateModel takes α from the degrees and T from the clustering, unless they are given. R and the weights then
// follow from the degrees.
func estimateModel(g *graph.Graph, o Options) estimate {
	if g.M() == 0 || g.N() <= 2 {
		return trivialModel(g, o)
	}
	d, w := degreesOf(g), sampleWedges(g, o.Seed)
	// Each estimate depends a little on the other.
	links := newLinkTable(0.4)
	alpha := d.alpha(links)
	whole := d.withIsolated(alpha, links)
	T := w.temperature(whole, alpha, o.Seed)
	links = newLinkTable(orElse(o.T, T))
	alpha = whole.alpha(links)
	e := estimate{Model: hyperbolic.Model{N: g.N(), Alpha: orElse(o.Alpha, alpha), T: orElse(o.T, T)}}
	e.notes = misfitNotes(d, alpha, T, w.clustering)
	weights := d.weights(e.Alpha, links)
	weights.dampHubs(g, d, links)
	e.R, e.weight = radiusOf(weights.rim), make([]float64, g.N())
	// A wider disk leaves the probabilities of the edges as they are, and gives the model the graph's average degree.
	// An error means that no disk is dense enough.
	matching, err := hyperbolic.ForAvgDegree(e.N, e.Alpha, e.T, d.average)
	if err == nil {
		e.R = max(e.R, matching.R)
	}
	for v := range e.weight {
		e.weight[v] = math.Exp(weights.of(g.Degree(int32(v))))
	}
	return e
}

// trivialModel puts all vertices on the rim, of a disk that is wide enough to keep them apart or, for a single edge,
// with both ends halfway in.
func trivialModel(g *graph.Graph, o Options) estimate {
	R := 4*math.Log(float64(g.N())+1) + leastR
	e := estimate{Model: hyperbolic.Model{N: g.N(), Alpha: orElse(o.Alpha, 0.75), T: orElse(o.T, lowestT), R: R}}
	for v := range int32(g.N()) {
		e.weight = append(e.weight, math.Exp(rimOf(R)+float64(g.Degree(v))*R/3))
	}
	e.notes = []string{fewEdges}
	return e
}

func orElse(given *float64, estimated float64) float64 {
	if given != nil {
		return *given
	}
	return estimated
}

// radii turns the weights into radii, in a disk of radius R. It also counts those that lay well outside the disk
// and had to be moved into it.
func (e estimate) radii(R float64) (radii []float64, moved int) {
	radii = make([]float64, len(e.weight))
	for v, w := range e.weight {
		r := R - 2*(math.Log(w)-rimOf(R))
		radii[v] = min(max(r, 0), R)
		if math.Abs(radii[v]-r) > 0.5 {
			moved++
		}
	}
	return radii, moved
}
