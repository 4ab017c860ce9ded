package branch

import (
	"math/rand/v2"
	"slices"
	"testing"

	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/cover/dense"
	"hypercover/runtime/cover/exact"
	"hypercover/runtime/cover/reduce"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

func checkSearch(t *testing.T, seed uint64, g *graph.Graph, want int, options Options) {
	t.Helper()
	for _, floor := range []int{-1, want - 1} {
		var best []int32
		options.Shard.Count = 1 + int(seed%3)
		for options.Shard.Index = 0; options.Shard.Index < options.Shard.Count; options.Shard.Index++ {
			incumbent := exact.NewIncumbent(max(floor, len(best)))
			Search(covertest.Meter(), g, incumbent, options)
			if incumbent.Set != nil {
				best = incumbent.Set
			}
		}
		covertest.CheckIndependent(t, g, best)
		if len(best) != want {
			t.Fatalf("seed %d, floor %d, %+v: got %d, want %d", seed, floor, options, len(best), want)
		}
	}
}

func TestSearchAgainstBruteForce(t *testing.T) {
	for seed := range covertest.Seeds(150) {
		g := graphtest.Random(rand.New(rand.NewPCG(seed, 0)), 36, 0.15+float64(seed%5)/20)
		checkSearch(t, seed, g, covertest.Alpha(g), Options{Dense: seed%7 < 2})
	}
}

func TestSearchWithLowThresholdsAgainstBruteForce(t *testing.T) {
	for seed := range covertest.Seeds(300) {
		covertest.LowerThresholds(t, seed)
		g := covertest.Hard(seed)
		checkSearch(t, seed, g, covertest.Alpha(g), Options{Dense: seed%4 == 0, Tables: seed%7 == 0})
	}
}

// necklace joins random graphs in a ring by single edges, so that branching splits it into components.
func necklace(seed uint64, beads, size int32) *graph.Graph {
	var edges []graph.Edge
	for bead := range beads {
		for u, v := range covertest.Regular(seed*100+uint64(bead), int(size), 6).Edges() {
			edges = append(edges, graph.Edge{U: bead*size + u, V: bead*size + v})
		}
		edges = append(edges, graph.Edge{U: bead * size, V: (bead+1)%beads*size + 1})
	}
	return graph.FromEdges(int(beads*size), edges)
}

func TestSearchAgreesWithDenseSearch(t *testing.T) {
	for seed := range covertest.Seeds(30) {
		g := covertest.Regular(seed, 80, 4+int(seed%4))
		if seed%5 < 2 {
			g = necklace(seed, 3, 30)
		}
		incumbent := exact.NewIncumbent(-1)
		dense.Search(covertest.Meter(), g, incumbent, exact.Shard{})
		checkSearch(t, seed, g, len(incumbent.Set), Options{Tables: seed%2 == 0})
	}
}

func alphaWithout(t *testing.T, g *graph.Graph, removed ...int32) int {
	rest, _ := g.Subgraph(t.Context(), g.Select(func(v int32) bool { return !slices.Contains(removed, v) }))
	return covertest.Alpha(rest)
}

// Where no maximum set has v, neither the mirrors nor the packing constraint of v may lose the optimum.
func TestMirrorsAndPackingKeepTheOptimum(t *testing.T) {
	mirrored, packed := 0, 0
	for seed := range covertest.Seeds(500) {
		g := covertest.Mixed(seed, 16)
		want := covertest.Alpha(g)
		for v := range int32(g.N()) {
			if 1+alphaWithout(t, g, append([]int32{v}, g.Neighbors(v)...)...) == want {
				continue
			}
			meter := covertest.Meter()
			reduced := reduce.New(meter, g)
			found := mirrors(meter, reduced, v)
			mirrored += len(found)
			if alphaWithout(t, g, append(found, v)...) != want {
				t.Fatalf("seed %d: the mirrors %v of %d lose the optimum", seed, found, v)
			}
			s := search{meter: meter, g: reduced}
			s.exclude(v)
			met := s.enforce(meter, reduced)
			live, _ := reduced.Snapshot(meter)
			packed += g.N() - 1 - len(found) - live.N()
			if !met || reduced.Gain()+covertest.Alpha(live) != want {
				t.Fatalf("seed %d: the constraint of %d loses the optimum", seed, v)
			}
		}
	}
	if mirrored == 0 || packed == 0 {
		t.Errorf("mirrors removed %d vertices and constraints %d; want some of each", mirrored, packed)
	}
}

// bestWithTwoOf is the size of the largest independent set with two of the vertices, or -1 if there is none.
func bestWithTwoOf(t *testing.T, g *graph.Graph, vertices []int32) int {
	best := -1
	for i, u := range vertices {
		for _, v := range vertices[:i] {
			if !g.HasEdge(u, v) {
				best = max(best, 2+alphaWithout(t, g, slices.Concat([]int32{u, v}, g.Neighbors(u), g.Neighbors(v))...))
			}
		}
	}
	return best
}

func TestAConstraintFailsOnlyIfNoSetMeetsIt(t *testing.T) {
	failed := map[int]int{} // This counts by the length of the constraint.
	for seed := range covertest.Seeds(1000) {
		g, meter := covertest.Regular(seed, 12, 5), covertest.Meter()
		var constraint []int32
		for _, v := range rand.New(rand.NewPCG(seed, 0)).Perm(g.N())[:1+seed%4] {
			constraint = append(constraint, int32(v))
		}
		p, reduced, want := packing{constraints: [][]int32{constraint}}, reduce.New(meter, g), bestWithTwoOf(t, g, constraint)
		met := p.enforce(meter, reduced)
		live, _ := reduced.Snapshot(meter)
		if !met && want >= 0 || met && reduced.Gain()+covertest.Alpha(live) < want {
			t.Fatalf("seed %d: the constraint %v loses a set of %d vertices", seed, constraint, want)
		}
		if !met {
			failed[len(constraint)]++
		}
	}
	if failed[1] == 0 || failed[2] == 0 {
		t.Errorf("got the failures %v; want some with too few vertices, and some with two adjacent ones", failed)
	}
}
