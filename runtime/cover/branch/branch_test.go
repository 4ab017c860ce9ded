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
			p := packing{constraints: [][]int32{g.Neighbors(v)}}
			reduced.Exclude(v)
			met := p.enforce(meter, reduced)
			live, _ := reduced.Snapshot(meter)
			packed += g.N() - 1 - live.N()
			if !met || reduced.Gain()+covertest.Alpha(live) != want {
				t.Fatalf("seed %d: the constraint of %d loses the optimum", seed, v)
			}
		}
	}
	if mirrored == 0 || packed == 0 {
		t.Errorf("mirrors removed %d vertices and constraints %d; want some of each", mirrored, packed)
	}
}
