package width

import (
	"context"
	"errors"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"runtime"
	"strconv"
	"testing"
	"time"

	"hypercover/internal/fixtures"
	"hypercover/internal/progress"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
	"hypercover/runtime/graphio"
)

type kind struct {
	name    string
	find    func(context.Context, *graph.Graph, Options) (*Decomposition, error)
	methods []string // those that need no coordinates
	decide  func(*work.Meter, *graph.Graph, int) ([]int32, verdict)
	optimum func(*graph.Graph) int
}

var (
	treeKind = kind{"treewidth", Treewidth, TreewidthMethods(), decideTreewidth, bruteTreewidth}
	pathKind = kind{"pathwidth", Pathwidth, []string{"auto", "min-degree", "min-fill", "greedy"}, decidePathwidth, brutePathwidth}
	kinds    = []kind{treeKind, pathKind}
)

// checked finds a decomposition, and fails the test unless it is valid.
func (k kind) checked(t *testing.T, g *graph.Graph, options Options) *Decomposition {
	t.Helper()
	d, err := k.find(t.Context(), g, options)
	if err == nil {
		err = d.Check(t.Context(), g)
	}
	if err != nil {
		t.Fatalf("%s with %+v on %d vertices and %d edges: %v", k.name, options, g.N(), g.M(), err)
	}
	return d
}

// overAllOrders minimises, by dynamic programming over subsets, the greatest cost of placing v after a set.
func overAllOrders(g *graph.Graph, cost func(around []uint32, before uint32, v int) int) int {
	around, best := make([]uint32, 1<<g.N()), make([]int, 1<<g.N()) // around: the neighbours of a set
	for set := 1; set < len(around); set++ {
		around[set] = around[set&(set-1)]
		for _, w := range g.Neighbors(int32(bits.TrailingZeros(uint(set)))) {
			around[set] |= 1 << w
		}
	}
	best[0] = -1
	for set := 1; set < len(best); set++ {
		best[set] = g.N()
		for v := range g.N() {
			if before := set &^ (1 << v); before != set {
				best[set] = min(best[set], max(best[before], cost(around, uint32(before), v)))
			}
		}
	}
	return best[len(best)-1]
}

func bruteTreewidth(g *graph.Graph) int {
	return overAllOrders(g, func(around []uint32, before uint32, v int) int {
		reached := uint32(1) << v
		for around[reached]&before&^reached != 0 {
			reached |= around[reached] & before
		}
		return bits.OnesCount32(around[reached] &^ reached)
	})
}

func brutePathwidth(g *graph.Graph) int {
	return overAllOrders(g, func(around []uint32, before uint32, v int) int {
		return bits.OnesCount32(around[before|1<<v] &^ (before | 1<<v))
	})
}

// cases gives a number of seeds, fewer in a short run.
func cases(n uint64) uint64 {
	if testing.Short() {
		return max(1, n/20)
	}
	return n
}

func TestEveryMethodBracketsTheOptimumAndAutoMeetsIt(t *testing.T) {
	for seed := range cases(800) {
		g := graphtest.Small(seed, 13)
		for _, k := range kinds {
			optimum := k.optimum(g)
			for _, method := range k.methods {
				d := k.checked(t, g, Options{Method: method, TimeLimit: time.Duration(seed%3/2) * time.Minute})
				if d.Lower > optimum || d.Width < optimum || d.Exact != (d.Lower == d.Width) || method == "auto" && !d.Exact {
					t.Fatalf("seed %d: %s is %d, but %s gives %d to %d, exact %v", seed, k.name, optimum, method, d.Lower, d.Width, d.Exact)
				}
			}
		}
	}
}

func TestPublishedWidths(t *testing.T) {
	for _, row := range fixtures.Index(t, "width") {
		named := row["pathwidth"] != ""
		if !named && testing.Short() {
			continue
		}
		g, err := graphio.ReadFile(t.Context(), row["path"], graphio.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, k := range kinds {
			optimum, err := strconv.Atoi(row[k.name])
			if err != nil {
				continue
			}
			d := k.checked(t, g, Options{})
			if d.Lower > optimum || d.Width < optimum || d.Width > optimum*3/2 || named && !d.Exact {
				t.Errorf("%s: %s is %d, got %d to %d", row["file"], k.name, optimum, d.Lower, d.Width)
			}
		}
	}
}

func TestGraphsWithoutEdges(t *testing.T) {
	for n, want := range []int{-1, 0, 0, 0} {
		for _, k := range kinds {
			for _, method := range k.methods {
				if d := k.checked(t, graph.FromEdges(n, nil), Options{Method: method}); d.Width != want || !d.Exact {
					t.Errorf("%s of %d vertices by %s: %d, exact %v; want %d", k.name, n, method, d.Width, d.Exact, want)
				}
			}
		}
	}
}

func TestComponentsUpToExactSizeAreExact(t *testing.T) {
	for seed := range cases(10) {
		rng := seeded(seed)
		var edges []graph.Edge
		for part := range int32(6) {
			for u, v := range graphtest.Random(rng, ExactSize, 0.1+0.05*float64(seed)).Edges() {
				edges = append(edges, graph.Edge{U: 6*u + part, V: 6*v + part})
			}
		}
		for _, k := range kinds {
			if d := k.checked(t, graph.FromEdges(6*ExactSize, edges), Options{}); !d.Exact {
				t.Errorf("seed %d: %s is left between %d and %d", seed, k.name, d.Lower, d.Width)
			}
		}
	}
}

// The treewidth of graphs that are glued along cliques is that of the widest.
func TestGluedGraphs(t *testing.T) {
	for seed := range cases(40) {
		rng, n, want := seeded(seed), int32(0), 0
		var edges []graph.Edge
		var anchors []int32 // the triangles to glue on, three vertices each
		for range 8 {
			part := withEdges(graphtest.Random(rng, 12, 0.45), [][2]int32{{0, 1}, {1, 2}, {0, 2}, {9, 10}, {10, 11}, {9, 11}})
			names := make([]int32, part.N())
			for v := range names {
				names[v] = n + int32(v)
			}
			n += int32(part.N())
			if len(anchors) > 0 {
				copy(names, anchors[3*rng.IntN(len(anchors)/3):][:1+rng.IntN(3)])
			}
			for u, v := range part.Edges() {
				edges = append(edges, graph.Edge{U: names[u], V: names[v]})
			}
			anchors, want = append(anchors, names[9:]...), max(want, bruteTreewidth(part))
		}
		if d := treeKind.checked(t, graph.FromEdges(int(n), edges), Options{}); d.Width != want || d.Lower > want {
			t.Errorf("seed %d: got %d to %d, want %d", seed, d.Lower, d.Width, want)
		}
	}
}

func TestLargeGraphsOfKnownWidth(t *testing.T) {
	n := int(cases(50_000))
	var bipartite []graph.Edge
	for v := range int32(n - 5) {
		for hub := range int32(5) {
			bipartite = append(bipartite, graph.Edge{U: hub, V: 5 + v})
		}
	}
	for name, c := range map[string]struct {
		g    *graph.Graph
		want int
	}{
		"star": {graphtest.Star(n), 1}, "path": {graphtest.Path(n), 1}, "K(5,n)": {graph.FromEdges(n, bipartite), 5},
		"grid": {grid(7, 300), 7},
	} {
		for _, k := range kinds {
			if d := k.checked(t, c.g, Options{}); d.Width != c.want {
				t.Errorf("%s of the %s: got %d, want %d", k.name, name, d.Width, c.want)
			}
		}
	}
}

func TestResultDoesNotDependOnCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, g := range []*graph.Graph{hrg(t, 3000, 0, 1), graphtest.Random(seeded(1), 150, 0.04)} {
		for _, k := range kinds {
			runtime.GOMAXPROCS(1)
			one := k.checked(t, g, Options{})
			runtime.GOMAXPROCS(4)
			if four := k.checked(t, g, Options{}); !reflect.DeepEqual(one, four) {
				t.Errorf("%s: %d to %d on one core, and another result, %d to %d, on four", k.name, one.Lower, one.Width, four.Lower, four.Width)
			}
		}
	}
}

func TestAnyTimeLimitLeavesAValidDecomposition(t *testing.T) {
	for _, g := range []*graph.Graph{hrg(t, 4000, 0, 2), grid(40, 40), graphtest.Random(seeded(2), 300, 0.03)} {
		for _, k := range kinds {
			lower, upper := 0, g.N()
			for limit := time.Microsecond; limit < 30*time.Millisecond; limit += limit * time.Duration(20/cases(20)) {
				for _, method := range k.methods {
					d := k.checked(t, g, Options{Method: method, TimeLimit: limit})
					lower, upper = max(lower, d.Lower), min(upper, d.Width)
				}
			}
			if lower > upper {
				t.Errorf("%s: one run proves %d, and another reaches %d", k.name, lower, upper)
			}
		}
	}
}

func TestTimedSearchReportsBoundsAndStopsWhenTheyMeet(t *testing.T) {
	for _, k := range kinds {
		var last progress.Status
		ctx := progress.With(t.Context(), func(s progress.Status) { last = s })
		d, err := k.find(ctx, grid(6, 6), Options{TimeLimit: time.Hour})
		if want := "6 ≤ " + k.name + " ≤ 6"; err != nil || !d.Exact || last.Detail != want {
			t.Errorf("got %+v and the report %q, %v; want %q", d, last.Detail, err, want)
		}
	}
}

func TestCancellingEndsTheSearch(t *testing.T) {
	g := graphtest.Random(seeded(3), 300, 0.03)
	for _, k := range kinds {
		ctx, cancel := context.WithCancel(t.Context())
		ctx = progress.With(ctx, func(progress.Status) { cancel() })
		for _, method := range k.methods { // "auto" comes first, and cancels at its first report
			if d, err := k.find(ctx, g, Options{Method: method, TimeLimit: time.Hour}); d != nil || !errors.Is(err, context.Canceled) {
				t.Errorf("%s by %s: got %v, %v", k.name, method, d, err)
			}
		}
		cancel()
	}
}

func TestBadOptions(t *testing.T) {
	for want, options := range map[string]Options{
		"method must be one of 'auto', 'min-degree', 'min-fill', got 'arcs'": {Method: "arcs"},
		"time_limit must not be negative, got -1":                            {TimeLimit: -time.Second},
	} {
		if _, err := Treewidth(t.Context(), graphtest.Path(3), options); err == nil || err.Error() != want {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

func withEdges(g *graph.Graph, more [][2]int32) *graph.Graph {
	var edges []graph.Edge
	for u, v := range g.Edges() {
		edges = append(edges, graph.Edge{U: u, V: v})
	}
	for _, e := range more {
		edges = append(edges, graph.Edge{U: e[0], V: e[1]})
	}
	return graph.FromEdges(g.N(), edges)
}

func grid(rows, columns int32) *graph.Graph {
	var edges []graph.Edge
	for v := range rows * columns {
		if v%columns > 0 {
			edges = append(edges, graph.Edge{U: v, V: v - 1})
		}
		if v >= columns {
			edges = append(edges, graph.Edge{U: v, V: v - columns})
		}
	}
	return graph.FromEdges(int(rows*columns), edges)
}
