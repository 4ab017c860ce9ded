package flow

import (
	"slices"
	"testing"

	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

// Twice the optimum of the relaxation is the optimum of the bipartite double cover.
func TestRelaxAgainstBruteForce(t *testing.T) {
	for seed := range covertest.Seeds(1000) {
		g := covertest.Weigh(seed, covertest.Mixed(seed, 12), false)
		values, n := Relax(covertest.Meter(), g), int32(g.N())
		var doubled []graph.Edge
		for u, v := range g.Edges() {
			doubled = append(doubled, graph.Edge{U: u, V: n + v}, graph.Edge{U: v, V: n + u})
			if values[u]+values[v] > One {
				t.Fatalf("seed %d: the edge %d-%d is violated", seed, u, v)
			}
		}
		got := int64(0)
		for v, value := range values {
			got += int64(value) * g.Weights[v]
		}
		if want := covertest.Heaviest(graph.FromEdges(2*g.N(), doubled), slices.Repeat(g.Weights, 2)); got != want {
			t.Fatalf("seed %d: got %d, want %d", seed, got, want)
		}
	}
}

// On a long path, supply is cut off from demand and reaches the horizon. The optimum comes from a recurrence.
func TestLongPaths(t *testing.T) {
	for seed := range covertest.Seeds(30) {
		g := covertest.Weigh(seed, graphtest.Path(2000), false)
		var before, want int64
		for _, weight := range g.Weights {
			before, want = want, max(want, before+weight)
		}
		values := Relax(covertest.Meter(), g)
		set := g.Select(func(v int32) bool { return values[v] == One })
		covertest.CheckIndependent(t, g.Graph, set)
		if g.Weigh(set) != want {
			t.Fatalf("seed %d: got %d, want %d", seed, g.Weigh(set), want)
		}
	}
}

func TestBipartiteGraphsGetNoHalves(t *testing.T) {
	for seed := range covertest.Seeds(200) {
		g := covertest.Weigh(seed, covertest.Mesh(seed, 4, 6, 0), false)
		values := Relax(covertest.Meter(), g)
		covertest.CheckHeaviest(t, seed, g, g.Select(func(v int32) bool { return values[v] == One }))
	}
}
