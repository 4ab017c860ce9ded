package dynamic

import (
	"testing"

	"hypercover/internal/fixtures"
	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/graph"
	"hypercover/runtime/width"
)

func plan(t *testing.T, g *graph.Graph, maxSteps int64) *Plan {
	order, err := width.Eliminate(t.Context(), g, g.N())
	if err != nil {
		t.Fatal(err)
	}
	return NewPlan(covertest.Meter(), g, order, maxSteps)
}

func TestSolveAgainstBruteForce(t *testing.T) {
	for seed := range covertest.Seeds(1000) {
		g := covertest.Mixed(seed, 26)
		set := plan(t, g, MaxSteps).Solve(covertest.Meter())
		covertest.CheckIndependent(t, g, set)
		if len(set) != covertest.Alpha(g) {
			t.Fatalf("seed %d: got %d, want %d", seed, len(set), covertest.Alpha(g))
		}
	}
}

// In the kth power of a cycle of n vertices the bags have 2k vertices, and a set has at most ⌊n/(k+1)⌋.
func TestWideDenseBagsAreCheap(t *testing.T) {
	fixtures.SkipIfShort(t)
	const n, k = 400, 70
	var edges []graph.Edge
	for v := range int32(n) {
		for step := int32(1); step <= k; step++ {
			edges = append(edges, graph.Edge{U: v, V: (v + step) % n})
		}
	}
	g := graph.FromEdges(n, edges)
	p := plan(t, g, 1<<26)
	if p == nil || p.order.Width <= 128 {
		t.Fatalf("got the plan %+v, want a cheap one of width above 128", p)
	}
	set := p.Solve(covertest.Meter())
	covertest.CheckIndependent(t, g, set)
	if len(set) != n/(k+1) {
		t.Errorf("got %d, want %d", len(set), n/(k+1))
	}
}

func TestWideSparseBagsAreRefused(t *testing.T) {
	if p := plan(t, covertest.Regular(1, 600, 5), MaxSteps); p != nil {
		t.Errorf("planned %d steps at width %d", p.Steps, p.order.Width)
	}
}
