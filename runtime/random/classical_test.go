package random

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"hypercover/internal/fixtures"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

// tinyGraph is a graph on at most 8 vertices, as the bits of its adjacency matrix.
type tinyGraph uint64

func edgeBits(u, v int) tinyGraph { return 1<<(8*u+v) | 1<<(8*v+u) }

func (g tinyGraph) has(u, v int) bool { return g&edgeBits(u, v) != 0 }

func (g tinyGraph) degree(u int) (degree int) {
	for v := range 8 {
		degree += oneIf(g.has(u, v))
	}
	return degree
}

// tally counts how often each graph is drawn.
func tally(rounds int64, draw func(seed int64) (*graph.Graph, error)) map[tinyGraph]float64 {
	counts := map[tinyGraph]float64{}
	for seed := range rounds {
		var tiny tinyGraph
		for u, v := range fixtures.Must(draw(seed)).Edges() {
			tiny |= edgeBits(int(u), int(v))
		}
		counts[tiny]++
	}
	return counts
}

func degreesOf(g *graph.Graph) []int {
	degrees := make([]int, g.N())
	for v := range degrees {
		degrees[v] = g.Degree(int32(v))
	}
	return degrees
}

func TestUniformModels(t *testing.T) {
	fixtures.SkipIfShort(t)
	ctx := t.Context()
	checkUniform(t, "sparse gnm", tally(3000, func(seed int64) (*graph.Graph, error) { return GNM(ctx, 5, 3, seed) }), 120)
	checkUniform(t, "dense gnm", tally(2000, func(seed int64) (*graph.Graph, error) { return GNM(ctx, 5, 8, seed) }), 45)
	// Six vertices have 70 cubic graphs, and their complements.
	for d := 2; d <= 3; d++ {
		checkUniform(t, "regular", tally(3000, func(seed int64) (*graph.Graph, error) { return Regular(ctx, 6, d, seed) }), 70)
	}
	start := graph.FromEdges(6, []graph.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 3}, {U: 0, V: 4}, {U: 1, V: 2}, {U: 1, V: 3}, {U: 4, V: 5}})
	alike := 0
	for choice := range 1 << 15 {
		var g tinyGraph
		for u := range 6 {
			for v := range u {
				g |= edgeBits(u, v) * tinyGraph(choice>>(u*(u-1)/2+v)&1)
			}
		}
		alike += oneIf(slices.Equal([]int{g.degree(0), g.degree(1), g.degree(2), g.degree(3), g.degree(4), g.degree(5)}, degreesOf(start)))
	}
	checkUniform(t, "rewire", tally(6000, func(seed int64) (*graph.Graph, error) { return Rewire(ctx, start, 30, seed) }), alike)
}

func TestConfigurationAgainstAllPairings(t *testing.T) {
	fixtures.SkipIfShort(t)
	chances := map[tinyGraph]float64{}
	var pair func(stubs []int, g tinyGraph, chance float64)
	pair = func(stubs []int, g tinyGraph, chance float64) {
		if len(stubs) == 0 {
			chances[g] += chance
		}
		for i := 1; i < len(stubs); i++ {
			edge := edgeBits(stubs[0], stubs[i]) * tinyGraph(oneIf(stubs[0] != stubs[i]))
			pair(slices.Concat(stubs[1:i], stubs[i+1:]), g|edge, chance/float64(len(stubs)-1))
		}
	}
	pair([]int{0, 0, 0, 1, 1, 2, 2, 3}, 0, 1)
	counts := tally(4000, func(seed int64) (*graph.Graph, error) { return Configuration(t.Context(), []int{3, 2, 2, 1}, seed) })
	checkChances(t, "configuration", counts, chances)
}

func TestBarabasiAlbertAgainstItsExactDistribution(t *testing.T) {
	fixtures.SkipIfShort(t)
	chances := map[tinyGraph]float64{edgeBits(0, 1) | edgeBits(0, 2): 1}
	for v := 3; v < 6; v++ {
		next, total := map[tinyGraph]float64{}, float64(4*(v-2))
		for g, chance := range chances {
			for a := range v {
				for b := range v {
					if first := float64(g.degree(a)); a != b {
						next[g|edgeBits(v, a)|edgeBits(v, b)] += chance * first / total * float64(g.degree(b)) / (total - first)
					}
				}
			}
		}
		chances = next
	}
	checkChances(t, "barabasi_albert", tally(20000, func(seed int64) (*graph.Graph, error) { return BarabasiAlbert(t.Context(), 6, 2, seed) }), chances)
}

// In the limit, a share m(m+1)/(k(k+1)) of the vertices has a degree of at least k.
func TestBarabasiAlbertDegrees(t *testing.T) {
	for _, m := range []int{1, 4, 20} {
		const n = 20000
		g := fixtures.Must(BarabasiAlbert(t.Context(), n, m, 1))
		if g.M() != m*(n-m) {
			t.Errorf("m = %d: %d edges", m, g.M())
		}
		for _, k := range []int{m + 1, 2*m + 1, 5 * m} {
			got, want := len(g.Select(func(v int32) bool { return g.Degree(v) >= k })), n*float64(m*(m+1))/float64(k*(k+1))
			if math.Abs(float64(got)-want) > 4*math.Sqrt(want) {
				t.Errorf("m = %d: %d vertices of degree at least %d, want %.0f", m, got, k, want)
			}
		}
	}
}

func TestWattsStrogatzAgainstItsExactDistribution(t *testing.T) {
	fixtures.SkipIfShort(t)
	const p = 0.6
	for n, k := range map[int]int{5: 2, 6: 4} {
		var ring tinyGraph
		for i := range n * k / 2 {
			ring |= edgeBits(i%n, (i%n+i/n+1)%n)
		}
		chances := map[tinyGraph]float64{ring: 1}
		for i := range n * k / 2 {
			next, u := map[tinyGraph]float64{}, i%n
			for g, chance := range chances {
				free := n - 1 - g.degree(u)
				next[g] += chance * (1 - p*float64(min(1, free)))
				for w := range n {
					if w != u && !g.has(u, w) {
						next[g&^edgeBits(u, (u+i/n+1)%n)|edgeBits(u, w)] += chance * p / float64(free)
					}
				}
			}
			chances = next
		}
		checkChances(t, fmt.Sprint("k = ", k), tally(20000, func(seed int64) (*graph.Graph, error) { return WattsStrogatz(t.Context(), n, k, p, seed) }), chances)
	}
}

func TestSizesAndDegreesAreExact(t *testing.T) {
	ctx := t.Context()
	for n := range 14 {
		for k := range n {
			seed := int64(n * k)
			if g := fixtures.Must(WattsStrogatz(ctx, n, k, 0.7, seed)); g.M() != n*(k/2) {
				t.Errorf("watts_strogatz(%d, %d) has %d edges", n, k, g.M())
			}
			if g := fixtures.Must(GNM(ctx, n, n*k/2, seed)); g.M() != n*k/2 {
				t.Errorf("gnm(%d, %d) has %d edges", n, n*k/2, g.M())
			}
			if n*k%2 == 0 && !slices.Equal(degreesOf(fixtures.Must(Regular(ctx, n, k, seed))), slices.Repeat([]int{k}, n)) {
				t.Errorf("random_regular(%d, %d) is not regular", n, k)
			}
		}
	}
	for seed := range uint64(50) {
		g := graphtest.Small(seed, 40)
		if h := fixtures.Must(Rewire(ctx, g, DefaultSwaps, 1)); !slices.Equal(degreesOf(g), degreesOf(h)) {
			t.Errorf("seed %d: rewiring changed the degrees", seed)
		}
	}
}

func TestNamedGraphsAgainstNetworkx(t *testing.T) {
	fixtures.SkipIfShort(t)
	ctx := t.Context()
	cases := map[string]*graph.Graph{"nx.petersen_graph()": Petersen()}
	for _, n := range []int{0, 1, 2, 3, 7} {
		add := func(call string, g *graph.Graph) { cases[fmt.Sprintf(call, n)] = g }
		add("nx.path_graph(%d)", fixtures.Must(Path(ctx, n)))
		add("nx.cycle_graph(%d)", fixtures.Must(Cycle(ctx, n)))
		add("nx.star_graph(%d)", fixtures.Must(Star(ctx, n)))
		add("nx.complete_graph(%d)", fixtures.Must(Complete(ctx, n)))
		add("nx.complete_bipartite_graph(%d, 3)", fixtures.Must(CompleteBipartite(ctx, n, 3)))
		add("nx.convert_node_labels_to_integers(nx.grid_2d_graph(50, %d))", fixtures.Must(Grid(ctx, 50, n)))
		add("nx.watts_strogatz_graph(7, %d, 0)", fixtures.Must(WattsStrogatz(ctx, 7, n, 0, 1)))
	}
	calls := slices.Sorted(maps.Keys(cases))
	var graphs []*graph.Graph
	for _, call := range calls {
		graphs = append(graphs, cases[call])
	}
	var wrong []string
	graphtest.Networkx(t, `
simple = lambda g: {v: set(g[v]) - {v} for v in g}
result = [call for call, g in zip(data, graphs) if simple(g) != simple(eval(call))]`, graphs, calls, &wrong)
	if len(wrong) > 0 {
		t.Errorf("these differ: %v", wrong)
	}
}

// Users rely on a seed's graph, on every platform and in every version.
func TestASeedKeepsItsClassicalGraph(t *testing.T) {
	const n, seed = 6000, -7
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	base := fixtures.Must(ChungLu(t.Context(), n, 2.5, 6, 1))
	for name, c := range map[string]struct {
		want uint32
		draw func(ctx context.Context) (*graph.Graph, error)
	}{
		"gnm":             {0xb540159b, func(ctx context.Context) (*graph.Graph, error) { return GNM(ctx, n, 20*n, seed) }},
		"random_regular":  {0xa9de29d1, func(ctx context.Context) (*graph.Graph, error) { return Regular(ctx, n, 3, seed) }},
		"barabasi_albert": {0x314bde6a, func(ctx context.Context) (*graph.Graph, error) { return BarabasiAlbert(ctx, n, 5, seed) }},
		"watts_strogatz":  {0xebfc025c, func(ctx context.Context) (*graph.Graph, error) { return WattsStrogatz(ctx, n, 10, 0.1, seed) }},
		"configuration":   {0x48f68d92, func(ctx context.Context) (*graph.Graph, error) { return Configuration(ctx, degreesOf(base), seed) }},
		"rewire":          {0xf331620e, func(ctx context.Context) (*graph.Graph, error) { return Rewire(ctx, base, DefaultSwaps, seed) }},
		"cold_girg":       {0x879f2cab, func(ctx context.Context) (*graph.Graph, error) { return GIRG(ctx, 4*n, 1, 2.5, 10, 0, seed) }},
		"warm_girg":       {0x4178c12d, func(ctx context.Context) (*graph.Graph, error) { return GIRG(ctx, 2*n, 2, 2.5, 10, 0.5, seed) }},
	} {
		t.Run(name, func(t *testing.T) {
			graphtest.CheckFingerprint(t, c.want, func() (*graph.Graph, error) { return c.draw(t.Context()) })
			_, err := c.draw(cancelled)
			if !errors.Is(err, context.Canceled) {
				t.Errorf("got %v, want a cancellation", err)
			}
		})
	}
}
