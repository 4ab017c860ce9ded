package kernel

import (
	"slices"
	"testing"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

// check fails unless the reduced graph is sound, has the source's optimum, and lifts a set with its gain.
func check(t *testing.T, seed uint64, source weighted.Graph, g *Graph) {
	t.Helper()
	rest, ids := g.Snapshot()
	err := graphtest.Validate(rest.Graph)
	if err != nil || rest.N() != g.N() || rest.M() != g.M() || rest.Total() != g.Total() {
		t.Fatalf("seed %d: the graph is broken or miscounted: %v", seed, err)
	}
	if got, want := g.Gain()+covertest.Heaviest(rest.Graph, rest.Weights), covertest.Heaviest(source.Graph, source.Weights); got != want {
		t.Fatalf("seed %d: the optimum became %d, want %d", seed, got, want)
	}
	for i, u := range ids { // the relaxation relies on this
		for j, v := range ids {
			if int(max(u, v)) < source.N() && source.HasEdge(u, v) && !rest.HasEdge(int32(i), int32(j)) {
				t.Fatalf("seed %d: the edge %d-%d was lost", seed, u, v)
			}
		}
	}
	maximal := bitset.New(rest.N())
	weighted.Fill(covertest.Meter(), rest, maximal)
	for _, set := range [][]int32{nil, slices.Collect(maximal.All())} {
		lifted := g.Lift(weighted.Pick(ids, set))
		covertest.CheckIndependent(t, source.Graph, lifted)
		if got, want := source.Weigh(lifted), g.Gain()+rest.Weigh(set); got != want {
			t.Fatalf("seed %d: the lifted set weighs %d, want %d", seed, got, want)
		}
	}
}

func TestEachRuleKeepsTheOptimum(t *testing.T) {
	for name, rules := range map[string]Rules{
		"heavy": Heavy, "single edge": SingleEdge, "simplicial": Simplicial, "struction": Struction,
		"twin": Twin, "unconfined": Unconfined, "critical": Critical, "all": All,
	} {
		t.Run(name, func(t *testing.T) {
			applied := 0
			for seed := range covertest.Seeds(1000) {
				covertest.LowerWeightedThresholds(t, seed)
				source := covertest.Weigh(seed, covertest.Mixed(seed, 20), seed%8 != 0)
				g := New(covertest.Meter(), source)
				before := g.N()
				g.Reduce(rules)
				check(t, seed, source, g)
				if g.N() < before {
					applied++
				}
			}
			if applied < 5 {
				t.Errorf("the rule applied to only %d graphs", applied)
			}
		})
	}
}

func TestTransformKeepsTheOptimumWhereverItStops(t *testing.T) {
	shrunk := 0
	for seed := range covertest.Seeds(300) {
		covertest.LowerWeightedThresholds(t, seed)
		source := covertest.Weigh(seed, covertest.Regular(seed, 30, 4+int(seed%3)), true)
		g := New(covertest.Meter(), source)
		g.Reduce(All)
		before := g.N()
		g.UseMeter(work.NewBudget(t.Context(), int64(seed*seed*seed)))
		g.Transform()
		check(t, seed, source, g)
		if g.N() < before {
			shrunk++
		}
	}
	if shrunk == 0 {
		t.Error("no graph was transformed")
	}
}

// The lists of hubs are searched, not read. Three hubs join most vertices of a sparse graph here.
func TestHubs(t *testing.T) {
	const n, hubs = 63, 3
	for seed := range covertest.Seeds(100) {
		edges := []graph.Edge{{U: 0, V: 1}}
		for v := int32(hubs); v < n; v++ {
			for hub := range int32(hubs) {
				if (seed*7+uint64(v*(hub+2)))%11 != 0 {
					edges = append(edges, graph.Edge{U: hub, V: v})
				}
			}
			if v < 12 {
				edges = append(edges, graph.Edge{U: v, V: v + 1})
			}
		}
		source := covertest.Weigh(seed, graph.FromEdges(n, edges), true)
		for hub := range hubs {
			source.Weights[hub] *= int64(10 + seed%30)
		}
		for _, rules := range []Rules{SingleEdge, Struction, Twin, All} {
			g := New(covertest.Meter(), source)
			g.Reduce(rules)
			check(t, seed, source, g)
		}
	}
}
