package cover

import (
	"slices"
	"testing"

	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/cover/dominance"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

// dominates is the definition, in the graph without the removed vertices.
func dominates(g *graph.Graph, u, v int32, removed []int32) bool {
	return g.HasEdge(u, v) && !slices.ContainsFunc(g.Neighbors(v), func(w int32) bool {
		return w != u && !g.HasEdge(u, w) && !slices.Contains(removed, w)
	})
}

// dominating lists the vertices that dominate a neighbour which counts.
func dominating(g *graph.Graph, counts func(u, v int32) bool) []int32 {
	return g.Select(func(u int32) bool {
		return slices.ContainsFunc(g.Neighbors(u), func(v int32) bool { return dominates(g, u, v, nil) && counts(u, v) })
	})
}

func TestDominateAgainstItsDefinition(t *testing.T) {
	always := func(_, _ int32) bool { return true }
	for seed := range covertest.Seeds(1500) {
		g, exhaustive := graphtest.Small(seed/2, 18), seed%2 == 1
		d, err := Dominate(t.Context(), g, exhaustive)
		if err != nil {
			t.Fatal(err)
		}
		if want := dominating(g, always); !slices.Equal(d.Dominant, want) {
			t.Fatalf("seed %d: dominant %v, want %v", seed, d.Dominant, want)
		}
		notFirstTwin := func(u, v int32) bool { return v < u || !dominates(g, v, u, nil) }
		var removed []int32
		if exhaustive {
			removed = d.Taken
			if len(dominating(d.Remainder, always)) > 0 {
				t.Fatalf("seed %d: the remainder has a dominant vertex", seed)
			}
		} else if want := dominating(g, notFirstTwin); !slices.Equal(d.Taken, want) {
			t.Fatalf("seed %d: taken %v, want %v", seed, d.Taken, want)
		}
		for i, u := range d.Taken {
			if v := d.Witness[i]; !dominates(g, u, v, removed) || slices.Contains(d.Taken, v) {
				t.Fatalf("seed %d: %d is no witness for %d", seed, v, u)
			}
		}
		if d.Remainder.N() != g.N()-len(d.Taken) || covertest.Alpha(d.Remainder) != covertest.Alpha(g) {
			t.Fatalf("seed %d: taking %v is not safe", seed, d.Taken)
		}
	}
}

func TestPeelKeepsTheOptimum(t *testing.T) {
	for seed := range covertest.Seeds(1000) {
		covertest.LowerThresholds(t, seed)
		g := graphtest.Small(seed, 24)
		peeled := dominance.Peel(t.Context(), g)
		rest, _ := g.Subgraph(t.Context(), peeled.Left)
		if peeled.Size != peeled.Independent.Len() || peeled.Size+covertest.Alpha(rest) != covertest.Alpha(g) {
			t.Fatalf("seed %d: peeling lost the optimum", seed)
		}
	}
}
