package relax

import (
	"slices"
	"testing"

	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/cover/weighted/kernel"
	"hypercover/runtime/graph"
)

// check fails unless each row and each bound holds, by brute force.
func check(t *testing.T, seed uint64, r *Relaxation) {
	t.Helper()
	g := r.g
	for _, row := range r.rows {
		counted := make([]int64, g.N())
		for _, v := range r.members[row.start:row.end] {
			counted[v]++
		}
		if row.price < 0 || covertest.Heaviest(g.Graph, counted) > int64(row.capacity) {
			t.Fatalf("seed %d: the row %+v does not hold for %v", seed, row, r.members[row.start:row.end])
		}
	}
	bound := r.Bound(covertest.Meter())
	for v := range int32(g.N()) {
		weights := slices.Clone(g.Weights)
		weights[v] = 0
		without := covertest.Heaviest(g.Graph, weights)
		for _, u := range g.Neighbors(v) {
			weights[u] = 0
		}
		with := g.Weights[v] + covertest.Heaviest(g.Graph, weights)
		if bound.With(v, g.Neighbors(v)) < with || bound.Without(v) < without || bound.Weight() < max(with, without) {
			t.Fatalf("seed %d: %+v is below %d with vertex %d, or %d without it", seed, bound, with, v, without)
		}
	}
}

func TestRowsAndBoundsHoldAlsoAfterReductions(t *testing.T) {
	cycles, inherited := 0, 0
	for seed := range covertest.Seeds(200) {
		covertest.LowerWeightedThresholds(t, seed)
		g := covertest.Weigh(seed, covertest.Regular(seed, 20, 3+int(seed%5)), true)
		r := New(g)
		for range seed % 12 {
			r.Improve(covertest.Meter())
		}
		check(t, seed, r)
		r.Rows(func(members []int32, capacity int32, _ float64) {
			for i, v := range members {
				if !g.HasEdge(v, members[(i+1)%len(members)]) {
					t.Fatalf("seed %d: %v is not in cyclic order", seed, members)
				}
			}
			if capacity > 1 {
				cycles++
			}
		})
		reduced := kernel.NewReduced(covertest.Meter(), g)
		reduced.Exclude(0)
		reduced.Reduce([]kernel.Rules{kernel.Struction, kernel.Twin | kernel.Simplicial, kernel.All}[seed%3])
		heir := r.Inherit(reduced.Snapshot())
		check(t, seed, heir)
		inherited += len(heir.rows)
	}
	if cycles == 0 || inherited == 0 {
		t.Errorf("%d rows were cycles, and %d rows were inherited", cycles, inherited)
	}
}

// Cliques alone bound a cycle of seven vertices by half its weight.
func TestBoundIsTightOnAnOddCycle(t *testing.T) {
	var edges []graph.Edge
	for v := range int32(7) {
		edges = append(edges, graph.Edge{U: v, V: (v + 1) % 7})
	}
	r := New(weighted.Graph{Graph: graph.FromEdges(7, edges), Weights: slices.Repeat([]int64{100}, 7)})
	for range 40 {
		r.Improve(covertest.Meter())
	}
	if got := r.Bound(covertest.Meter()).Weight(); got != 300 {
		t.Errorf("got %d, want 300", got)
	}
}
