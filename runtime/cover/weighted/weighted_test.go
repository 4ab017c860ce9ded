package weighted_test

import (
	"slices"
	"testing"

	"hypercover/internal/bitset"
	"hypercover/internal/fixtures"
	"hypercover/internal/work"
	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/graph/graphtest"
)

func TestPeelKeepsTheOptimum(t *testing.T) {
	for seed := range covertest.Seeds(2000) {
		covertest.LowerWeightedThresholds(t, seed)
		g := covertest.Weigh(seed, covertest.Mixed(seed, 20), false)
		meter := covertest.Meter()
		if seed%3 == 0 {
			meter = work.NewBudget(t.Context(), int64(seed%200))
		}
		p := weighted.Peel(meter, g)
		rest := fixtures.Must(p.Induce(t.Context(), p.Left))
		if got, want := p.Gain+covertest.Heaviest(rest.Graph, rest.Weights), covertest.Heaviest(g.Graph, g.Weights); got != want {
			t.Fatalf("seed %d: the optimum became %d, want %d", seed, got, want)
		}
		inner, set := bitset.New(rest.N()), bitset.New(g.N())
		weighted.Fill(covertest.Meter(), rest, inner)
		for v := range inner.All() {
			set.Add(p.Left[v])
		}
		p.Lift(set)
		lifted := slices.Collect(set.All())
		covertest.CheckIndependent(t, g.Graph, lifted)
		if got, want := g.Weigh(lifted), p.Gain+rest.Weigh(slices.Collect(inner.All())); got < want {
			t.Fatalf("seed %d: the lifted set weighs %d, want %d", seed, got, want)
		}
	}
}

func TestCliqueBoundHolds(t *testing.T) {
	for seed := range covertest.Seeds(1000) {
		covertest.LowerWeightedThresholds(t, seed)
		g := covertest.Weigh(seed, covertest.Mixed(seed, 20), false)
		optimum := covertest.Heaviest(g.Graph, g.Weights)
		for _, meter := range []*work.Meter{covertest.Meter(), work.NewBudget(t.Context(), int64(seed))} {
			if bound := weighted.CliqueBound(meter, g); bound < optimum {
				t.Fatalf("seed %d: the bound is %d, and the optimum %d", seed, bound, optimum)
			}
		}
	}
}

func TestCliqueBoundIsTightOnAStar(t *testing.T) {
	g := weighted.Graph{Graph: graphtest.Star(4), Weights: []int64{5, 1, 2, 3}}
	if bound := weighted.CliqueBound(covertest.Meter(), g); bound != 6 {
		t.Errorf("got %d, want 6", bound)
	}
}
