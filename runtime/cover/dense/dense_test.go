package dense

import (
	"math/rand/v2"
	"testing"

	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/cover/exact"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

func TestSearchAgainstBruteForce(t *testing.T) {
	for seed := range covertest.Seeds(1000) {
		g := covertest.Mixed(seed, 30)
		want := covertest.Alpha(g)
		for _, floor := range []int{-1, want - 1, want} {
			incumbent := exact.NewIncumbent(floor)
			Search(covertest.Meter(), g, incumbent, exact.Shard{})
			covertest.CheckIndependent(t, g, incumbent.Set)
			if incumbent.Floor() != want || (incumbent.Set == nil) != (floor == want) {
				t.Fatalf("seed %d, floor %d: got %v, want %d vertices", seed, floor, incumbent.Set, want)
			}
		}
	}
}

// The two searches share no bound and no branching rule, so each checks the other on larger graphs.
func TestSearchAgreesWithSweep(t *testing.T) {
	for seed := range covertest.Seeds(60) {
		sparse := covertest.Regular(seed, 90, 4+int(seed%9))
		// Vertices that are adjacent to all others change nothing but the density.
		var edges []graph.Edge
		for u, v := range sparse.Edges() {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
		for i := range int32(10 * 100) {
			edges = append(edges, graph.Edge{U: 90 + i%10, V: i / 10})
		}
		first, second := exact.NewIncumbent(-1), exact.NewIncumbent(-1)
		Search(covertest.Meter(), sparse, first, exact.Shard{})
		Search(covertest.Meter(), graph.FromEdges(100, edges), second, exact.Shard{})
		if len(first.Set) != len(second.Set) {
			t.Fatalf("seed %d: got %d and %d", seed, len(first.Set), len(second.Set))
		}
	}
}

// Each word size is a separate instance of the code. Joining graphs completely keeps the largest of their
// independence numbers.
func TestEveryWordSize(t *testing.T) {
	const part = 24
	for _, n := range []int32{72, 144, 240, 360, 480, 720, 960, 1080, 2064} {
		if testing.Short() && n > 500 {
			break
		}
		var edges []graph.Edge
		want := 0
		for base := int32(0); base < n; base += part {
			piece := graphtest.Random(rand.New(rand.NewPCG(uint64(n), uint64(base))), part, 0.3)
			want = max(want, covertest.Alpha(piece))
			for u, v := range piece.Edges() {
				edges = append(edges, graph.Edge{U: base + u, V: base + v})
			}
			for i := range part * base {
				edges = append(edges, graph.Edge{U: base + i%part, V: i / part})
			}
		}
		g, incumbent := graph.FromEdges(int(n), edges), exact.NewIncumbent(want-1)
		Search(covertest.Meter(), g, incumbent, exact.Shard{})
		covertest.CheckIndependent(t, g, incumbent.Set)
		if len(incumbent.Set) != want {
			t.Errorf("n = %d: got %d, want %d", n, len(incumbent.Set), want)
		}
	}
}

// This reaches the search for sparse graphs at each word size. Isolated vertices fill the graph up to it.
func TestEveryWordSizeOnSparseGraphs(t *testing.T) {
	for _, words := range []int32{1, 2, 3, 4, 6, 8, 12, 16, 32, 64} {
		small := covertest.Hard(uint64(words))
		var edges []graph.Edge
		for u, v := range small.Edges() {
			edges = append(edges, graph.Edge{U: u * words, V: v * words})
		}
		g, incumbent := graph.FromEdges(64*int(words), edges), exact.NewIncumbent(-1)
		Search(covertest.Meter(), g, incumbent, exact.Shard{})
		covertest.CheckIndependent(t, g, incumbent.Set)
		if want := covertest.Alpha(small) + g.N() - small.N(); len(incumbent.Set) != want {
			t.Errorf("%d words: got %d, want %d", words, len(incumbent.Set), want)
		}
	}
}
