// Package covertest has the brute force and the graphs that the solver's parts are tested with.
package covertest

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

// Alpha is the independence number of a graph with at most 64 vertices, by exhaustive search.
func Alpha(g *graph.Graph) int {
	return int(Heaviest(g, slices.Repeat([]int64{1}, g.N())))
}

// CheckIndependent fails the test unless set lists distinct vertices of g, no two of them adjacent.
func CheckIndependent(t testing.TB, g *graph.Graph, set []int32) {
	t.Helper()
	in := make([]bool, g.N())
	for _, v := range set {
		if in[v] {
			t.Fatalf("vertex %d is listed twice", v)
		}
		in[v] = true
	}
	for u, v := range g.Edges() {
		if in[u] && in[v] {
			t.Fatalf("the set has both ends of the edge %d-%d", u, v)
		}
	}
}

// Meter returns a meter that never stops.
func Meter() *work.Meter { return work.NewMeter(context.Background()) }

// Seeds is the number of seeds for a property test: full, or a tenth of it in a short run.
func Seeds(full uint64) uint64 {
	if testing.Short() {
		return max(1, full/10)
	}
	return full
}

// Mixed gives the graph for a seed, with at most maxN vertices. Many are nearly regular or have twins, which
// plain random graphs seldom do.
func Mixed(seed uint64, maxN int) *graph.Graph {
	rng := rand.New(rand.NewPCG(seed, 1))
	n := maxN/2 + rng.IntN(maxN/2+1)
	switch seed % 4 {
	case 0:
		return Regular(seed, n, 3+rng.IntN(4))
	case 1:
		base := Regular(seed, n-n/4, 3+rng.IntN(2))
		var edges []graph.Edge
		for u, v := range base.Edges() {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
		for twin := base.N(); twin < n; twin++ {
			for _, w := range base.Neighbors(int32(rng.IntN(base.N()))) {
				edges = append(edges, graph.Edge{U: int32(twin), V: w})
			}
		}
		return graph.FromEdges(n, edges)
	}
	return graphtest.Small(seed/4*2+seed%2, maxN)
}

// Regular pairs up d ends of each of n vertices at random, and drops loops and repeats.
func Regular(seed uint64, n, d int) *graph.Graph {
	ends := rand.New(rand.NewPCG(seed, 2)).Perm(n * d)
	var edges []graph.Edge
	for i := 1; i < len(ends); i += 2 {
		edges = append(edges, graph.Edge{U: int32(ends[i-1] / d), V: int32(ends[i] / d)})
	}
	return graph.FromEdges(n, edges)
}

// Mesh is a grid in which each square has a random diagonal with the given probability.
func Mesh(seed uint64, rows, columns int32, diagonal float64) *graph.Graph {
	rng := rand.New(rand.NewPCG(seed, 3))
	var edges []graph.Edge
	for v := range rows * columns {
		right, down := v%columns < columns-1, v/columns < rows-1
		if right {
			edges = append(edges, graph.Edge{U: v, V: v + 1})
		}
		if down {
			edges = append(edges, graph.Edge{U: v, V: v + columns})
		}
		if right && down && rng.Float64() < diagonal {
			flip := rng.Int32N(2)
			edges = append(edges, graph.Edge{U: v + flip, V: v + columns + 1 - flip})
		}
	}
	return graph.FromEdges(int(rows*columns), edges)
}

// Formula is the graph of a random 3-SAT formula that is true when all variables are, with its independence
// number: an edge for each variable, a triangle for each clause, and edges between contradictory literals.
func Formula(seed uint64, variables, clauses int32) (g *graph.Graph, alpha int) {
	rng := rand.New(rand.NewPCG(seed, 4))
	var edges []graph.Edge
	for x := range variables {
		edges = append(edges, graph.Edge{U: 2 * x, V: 2*x + 1})
	}
	n := 2 * variables
	for ; n < 2*variables+3*clauses; n += 3 {
		signs := 1 + rng.Int32N(7)
		for i := range int32(3) {
			opposite := 2*rng.Int32N(variables) + signs>>i&1
			edges = append(edges, graph.Edge{U: n + i, V: n + (i+1)%3}, graph.Edge{U: n + i, V: opposite})
		}
	}
	return graph.FromEdges(int(n), edges), int(variables + clauses)
}

// Hard gives the graph for a seed, with 30 to 40 vertices, of which the reductions leave most. Some are in pieces.
func Hard(seed uint64) *graph.Graph {
	n, degree := 30+int(seed%11), 5+int(seed%5)
	if seed%3 != 0 {
		return Regular(seed, n, degree)
	}
	var edges []graph.Edge
	half := int32(n / 2)
	for piece := range int32(2) {
		for u, v := range Regular(2*seed+uint64(piece), int(half), degree+2).Edges() {
			edges = append(edges, graph.Edge{U: piece*half + u, V: piece*half + v})
		}
	}
	for v := range int32(seed % 4) {
		edges = append(edges, graph.Edge{U: 0, V: half + v})
	}
	return graph.FromEdges(n, edges)
}
