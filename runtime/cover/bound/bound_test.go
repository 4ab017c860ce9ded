package bound

import (
	"math/rand/v2"
	"testing"

	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/cover/reduce"
	"hypercover/runtime/graph"
)

// checkBound fails if a bound is ever below the independence number, or is tight on too few of the graphs.
func checkBound(t *testing.T, percentTight uint64, bound func(g *graph.Graph) int) {
	seeds, tight := covertest.Seeds(800), uint64(0)
	for seed := range seeds {
		g := covertest.Mixed(seed, 28)
		got, alpha := bound(g), covertest.Alpha(g)
		if got < alpha {
			t.Fatalf("seed %d: the bound %d is below the independence number %d", seed, got, alpha)
		}
		if got == alpha {
			tight++
		}
	}
	if 100*tight < percentTight*seeds {
		t.Errorf("tight on %d of %d graphs, want %d%%", tight, seeds, percentTight)
	}
}

func TestMatching(t *testing.T) {
	checkBound(t, 5, func(g *graph.Graph) int { return g.N() - Matching(covertest.Meter(), g) })
}

func TestCliques(t *testing.T) {
	checkBound(t, 30, func(g *graph.Graph) int { return Cliques(covertest.Meter(), g).Len() })
}

func TestRefined(t *testing.T) {
	checkBound(t, 70, func(g *graph.Graph) int { return Cliques(covertest.Meter(), g).Refined(covertest.Meter(), 0) })
}

func TestCyclesAreAtLeastAsGoodAsTheLP(t *testing.T) {
	checkBound(t, 20, func(g *graph.Graph) int {
		meter := covertest.Meter()
		reduced := reduce.New(meter, g)
		reduced.Reduce(reduce.LP)
		live, ids := reduced.Snapshot(meter)
		got := Cycles(meter, live, reduced.Successors(ids))
		if got > live.N()/2 {
			t.Fatalf("got %d for %d vertices", got, live.N())
		}
		return reduced.Gain() + got
	})
}

func TestCyclesSplitAPrismIntoTriangles(t *testing.T) {
	prism := graph.FromEdges(6, []graph.Edge{
		{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}, {U: 3, V: 4}, {U: 4, V: 5}, {U: 5, V: 0}, {U: 0, V: 2}, {U: 3, V: 5},
	})
	if got := Cycles(covertest.Meter(), prism, []int32{1, 2, 3, 4, 5, 0}); got != 2 {
		t.Errorf("got %d, want 2", got)
	}
}

func TestRegroupKeepsAPartitionAndNeverGrowsIt(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for seed := range covertest.Seeds(300) {
		g := covertest.Mixed(seed, 40)
		p := Cliques(covertest.Meter(), g)
		for range 4 {
			before, placed := p.Len(), 0
			p.Regroup(covertest.Meter(), rng)
			for c := range int32(p.Len()) {
				for i, v := range p.Clique(c) {
					placed++
					for _, w := range p.Clique(c)[:i] {
						if !g.HasEdge(v, w) || p.Of(v) != c {
							t.Fatalf("seed %d: %v is not a clique", seed, p.Clique(c))
						}
					}
				}
			}
			if placed != g.N() || p.Len() > before {
				t.Fatalf("seed %d: %d cliques became %d, with %d of %d vertices", seed, before, p.Len(), placed, g.N())
			}
		}
	}
}
