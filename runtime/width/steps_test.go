package width

import (
	"slices"
	"testing"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

func endless(t *testing.T) *work.Meter { return work.NewMeter(t.Context()) }

// widthOf measures an order by the checker, on its bags.
func (k kind) widthOf(t *testing.T, g *graph.Graph, order []int32) int {
	t.Helper()
	if !slices.Equal(slices.Sorted(slices.Values(order)), completeOrder(nil, g.N())) {
		t.Fatalf("%v is no order of %d vertices", order, g.N())
	}
	bags, tree, _ := (&Decomposition{graph: g, path: k.name == "pathwidth", order: order}).expand(t.Context())
	width, err := Validate(t.Context(), g, bags, tree)
	if err != nil {
		t.Fatal(err)
	}
	return width
}

func randomTree(seed uint64, n int) *graph.Graph {
	rng := seeded(seed)
	names, reach := rng.Perm(n), 1+rng.IntN(n)
	var edges []graph.Edge
	for v := 1; v < n; v++ {
		edges = append(edges, graph.Edge{U: int32(names[v]), V: int32(names[v-1-rng.IntN(min(v, reach))])})
	}
	return graph.FromEdges(n, edges)
}

// connected is a random tree with about extra more edges for each vertex.
func connected(seed uint64, n int, extra float64) *graph.Graph {
	var more [][2]int32
	for u, v := range graphtest.Random(seeded(seed), n, 2*extra/float64(n)).Edges() {
		more = append(more, [2]int32{u, v})
	}
	return withEdges(randomTree(seed, n), more)
}

func TestExhaustiveSearchesAgreeWithBruteForce(t *testing.T) {
	for seed := range cases(500) {
		g := connected(seed, 6+int(seed%8), float64(seed%7)/2)
		for _, k := range kinds {
			optimum := k.optimum(g)
			if _, answer := k.decide(endless(t), g, optimum-1); answer != infeasible {
				t.Fatalf("seed %d: %s below %d is not refuted", seed, k.name, optimum)
			}
			if order, answer := k.decide(endless(t), g, optimum); answer != feasible || k.widthOf(t, g, order) != optimum {
				t.Fatalf("seed %d: %s %d is not reached", seed, k.name, optimum)
			}
			if _, answer := k.decide(work.NewBudget(t.Context(), int64(seed)), g, optimum); answer == infeasible {
				t.Fatalf("seed %d: running out of work refutes %s %d", seed, k.name, optimum)
			}
		}
	}
}

func TestBoundsAndReductionsAreSafe(t *testing.T) {
	for seed := range cases(500) {
		g, rng := connected(seed, 6+int(seed%8), float64(seed%7)/2), seeded(seed)
		optimum := bruteTreewidth(g)
		if contractionBound(endless(t), rng, g) > optimum || refutes(endless(t), rng, g, optimum) {
			t.Fatalf("seed %d: a lower bound is above the treewidth %d", seed, optimum)
		}
		if small := minor(endless(t), rng, g, 6); small != nil && (graphtest.Validate(small) != nil || brutePathwidth(small) > brutePathwidth(g)) {
			t.Fatalf("seed %d: the contracted graph is no minor", seed)
		}
		f := newFillGraph(endless(t), g)
		lower := f.reduce(rng.IntN(optimum+1), g.N())
		if rest, _ := f.rest(); max(lower, bruteTreewidth(rest)) != optimum || f.width > lower {
			t.Fatalf("seed %d: the reductions change the treewidth %d", seed, optimum)
		}
	}
}

func TestTreesAreLaidOutOptimally(t *testing.T) {
	for seed := range cases(300) {
		g := randomTree(seed, 2+int(seed%70))
		order, width := layOutForest(endless(t), g)
		if _, answer := decidePathwidth(endless(t), g, width-1); answer != infeasible || pathKind.widthOf(t, g, order) != width {
			t.Fatalf("seed %d: %d is not the pathwidth", seed, width)
		}
	}
	for seed := range cases(20) {
		if d := pathKind.checked(t, randomTree(seed, 5000), Options{}); !d.Exact {
			t.Fatalf("seed %d: a tree is left between %d and %d", seed, d.Lower, d.Width)
		}
	}
}

// Hubs take the fill graph past its short lists.
func TestGreedyRulesPickALeastVertex(t *testing.T) {
	for seed := range cases(20) {
		var spokes [][2]int32
		for v := range int32(150) {
			spokes = append(spokes, [2]int32{v, v % 2}, [2]int32{v, 2 + v%int32(1+seed%3)})
		}
		g := withEdges(graphtest.Random(seeded(seed), 150, 0.001*float64(seed)), spokes)
		for _, method := range []string{methodMinDegree, methodMinFill} {
			_, order := greedyElimination(endless(t), seeded(seed), g, method)
			replay := &torso{}
			replay.reset(g.N())
			copy(replay.adj.bits, adjacencyRows(g).bits)
			score := func(v int32) int {
				degree := replay.adj.row(v).Len()
				if missing, _ := replay.missingEdges(replay.adj.row(v), degree, 1<<30); method == methodMinFill {
					return missing
				}
				return degree
			}
			for _, v := range order {
				if least := leastOf(seeded(0), replay.alive, score); score(v) != score(least) {
					t.Fatalf("seed %d: %s takes a vertex with %d, not %d", seed, method, score(v), score(least))
				}
				replay.eliminate(v)
			}
		}
	}
}

func TestAnnealersNarrowARandomOrderAndKnowTheirWidth(t *testing.T) {
	for seed := range cases(40) {
		g := connected(seed, 40+4*int(seed), float64(seed%4)/3)
		start := completeOrder(nil, g.N())
		tree := newTreeAnnealer(work.NewBudget(t.Context(), 1<<20), seeded(seed), g, start)
		tree.anneal(0)
		if width := treeKind.widthOf(t, g, tree.best); width > tree.bestWidth || width >= treeKind.widthOf(t, g, start) {
			t.Fatalf("seed %d: a tree of width %d is counted as %d", seed, width, tree.bestWidth)
		}
		path := newPathAnnealer(work.NewBudget(t.Context(), 1<<20), seeded(seed), g, start)
		path.anneal(0)
		if width := pathKind.widthOf(t, g, path.best); width != int(path.bestWidth) || width >= pathKind.widthOf(t, g, start) {
			t.Fatalf("seed %d: a path of width %d is counted as %d", seed, width, path.bestWidth)
		}
	}
}

func TestRearrangingNeverWidens(t *testing.T) {
	for seed := range cases(300) {
		g := withEdges(connected(seed, 30, float64(seed%4)/3), [][2]int32{{27, 28}, {28, 29}, {27, 29}})
		order := completeOrder(nil, g.N())
		seeded(seed).Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		rerooted := newElimTree(endless(t), g, order).endingWith(endless(t), g, 27)
		if treeKind.widthOf(t, g, rerooted) > treeKind.widthOf(t, g, order) || slices.Min(rerooted[27:]) != 27 {
			t.Fatalf("seed %d: moving the clique to the end gives %v", seed, rerooted)
		}
		for _, other := range [][]int32{tidied(endless(t), g, order), mirrored(endless(t), g, order)} {
			if pathKind.widthOf(t, g, other) > pathKind.widthOf(t, g, order) {
				t.Fatalf("seed %d: %v is wider than %v", seed, other, order)
			}
		}
	}
}
