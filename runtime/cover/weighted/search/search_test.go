package search

import (
	"slices"
	"testing"

	"hypercover/internal/work"
	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/cover/weighted/relax"
	"hypercover/runtime/graph"
)

// stubborn gives a graph that reductions and bounds do not finish. Some are blobs that hang on one vertex, so that
// the search meets components.
func stubborn(seed uint64) weighted.Graph {
	if seed%2 == 0 {
		return covertest.Weigh(seed, covertest.Regular(seed, 36, 6+int(seed%11)), true)
	}
	const blob = 18
	var edges []graph.Edge
	for i := range int32(2) {
		for u, v := range covertest.Regular(seed+uint64(i), blob, 9).Edges() {
			edges = append(edges, graph.Edge{U: 1 + i*blob + u, V: 1 + i*blob + v})
		}
		for v := range int32(blob / 3) {
			edges = append(edges, graph.Edge{U: 0, V: 1 + i*blob + v})
		}
	}
	return covertest.Weigh(seed, graph.FromEdges(1+2*blob, edges), true)
}

// Each exact search must find the optimum from no floor and from one just below it, and nothing above it.
func TestExactSearchesAgainstBruteForce(t *testing.T) {
	for seed := range covertest.Seeds(200) {
		g := stubborn(seed)
		optimum := covertest.Heaviest(g.Graph, g.Weights)
		covertest.LowerWeightedThresholds(t, seed)
		for _, threshold.WeightedTiny = range []int{threshold.WeightedTiny, g.N()} {
			for _, floor := range []int64{-1, optimum - 1, optimum} {
				best, b := incumbent{known: floor}, brancher{meter: covertest.Meter()}
				b.solve(g, relax.New(g), &best)
				covertest.CheckIndependent(t, g.Graph, best.set)
				if b.stopped() || best.floor() != optimum || floor < optimum && g.Weigh(best.set) != optimum {
					t.Fatalf("seed %d, floor %d: got %d, want %d", seed, floor, g.Weigh(best.set), optimum)
				}
			}
		}
	}
}

// A worker that is stopped, or that may hold too little, must not claim more than it has proven.
func TestEachWorkerAlone(t *testing.T) {
	defer func(size int) { threshold.PathSize = size }(threshold.PathSize)
	for seed := range covertest.Seeds(60) {
		g := stubborn(seed)
		optimum := covertest.Heaviest(g.Graph, g.Weights)
		covertest.LowerWeightedThresholds(t, seed)
		threshold.PathSize = int(seed % 3 * 300)
		c := split(t.Context(), g, Options{})[0]
		for i, body := range []func(*worker, *work.Meter){c.anneal, c.relax, c.branch, c.tabulate} {
			if c.N() < g.N() {
				break
			}
			w := &worker{upper: c.Upper}
			body(w, work.NewBudget(t.Context(), int64(1000)<<(seed%11)))
			covertest.CheckIndependent(t, g.Graph, w.best.set)
			if w.upper < optimum || w.best.weight != g.Weigh(w.best.set) {
				t.Fatalf("seed %d, worker %d: bounds %d and %d, optimum %d", seed, i, w.best.weight, w.upper, optimum)
			}
		}
	}
}

// Wherever its meter stops, the exact search must either say so or have found the optimum.
func TestStoppedSearchClaimsNothing(t *testing.T) {
	for seed := range covertest.Seeds(20) {
		covertest.LowerWeightedThresholds(t, seed)
		g := stubborn(seed)
		optimum := covertest.Heaviest(g.Graph, g.Weights)
		for budget, stopped := int64(1000), true; stopped; budget += budget / 4 {
			best, b := incumbent{known: -1}, brancher{meter: work.NewBudget(t.Context(), budget)}
			b.solve(g, relax.New(g), &best)
			stopped = b.stopped()
			covertest.CheckIndependent(t, g.Graph, best.set)
			if best.weight != g.Weigh(best.set) || !stopped && best.weight != optimum {
				t.Fatalf("seed %d, budget %d: got %d, want %d", seed, budget, best.weight, optimum)
			}
		}
	}
}

func TestSolveAgainstBruteForce(t *testing.T) {
	var methods []string
	for seed := range covertest.Seeds(200) {
		g := stubborn(seed)
		optimum := covertest.Heaviest(g.Graph, g.Weights)
		covertest.LowerWeightedThresholds(t, seed)
		options := Options{Tables: seed%5 == 0, Report: func(weight, upper int64) {
			if weight > optimum || upper < optimum {
				t.Errorf("seed %d: reported %d to %d, and the optimum is %d", seed, weight, upper, optimum)
			}
		}}
		var set []int32
		for _, result := range Solve(t.Context(), t.Context(), g, options) {
			if result.Upper != result.Weight || result.Method == Unfinished {
				t.Fatalf("seed %d: a component is left at %d to %d by %s", seed, result.Weight, result.Upper, result.Method)
			}
			set, methods = append(set, weighted.Pick(result.IDs, result.Set)...), append(methods, result.Method)
		}
		covertest.CheckHeaviest(t, seed, g, set)
	}
	for _, method := range []string{ByBounds, ByTables, ByBranch} {
		if !slices.Contains(methods, method) {
			t.Errorf("no component was settled by %s", method)
		}
	}
}
