package measure

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"hypercover/internal/fixtures"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
	"hypercover/runtime/hyperbolic"
	"hypercover/runtime/random"
)

var nearly = cmp.Options{cmpopts.EquateApprox(1e-9, 1e-12), cmpopts.EquateNaNs(), cmpopts.EquateEmpty()}

func hrg(t *testing.T, n int, T float64, seed int64) *graph.Graph {
	return fixtures.Must(fixtures.Must(hyperbolic.ForAvgDegree(n, 0.75, T, 8)).Generate(t.Context(), seed))
}

func giantOf(t *testing.T, g *graph.Graph) *graph.Graph {
	return fixtures.Must(g.Components(t.Context()))[0]
}

// measured has nil where a measure is not defined.
type measured struct {
	Connected                                        *bool
	Diameter                                         *int
	Distance, Assortativity, Heterogeneity, Locality *float64
	FromZero, Core                                   []int32
	Triangles                                        []int64
	Clustering                                       []float64
	Transitivity                                     float64
	Clique                                           int
}

func defined[T any](value T, err error) *T {
	if x, ok := any(value).(float64); err != nil || ok && (math.IsNaN(x) || math.IsInf(x, 0)) {
		return nil
	}
	return &value
}

func measureAll(ctx context.Context, g *graph.Graph) measured {
	m := measured{
		Connected: defined(IsConnected(ctx, g)), Diameter: defined(Diameter(ctx, g)), Distance: defined(AverageDistance(ctx, g, 0, 0)),
		Assortativity: defined(Assortativity(ctx, g)), Heterogeneity: defined(Heterogeneity(ctx, g)), Locality: defined(Locality(ctx, g, 0, 0)),
		Triangles: fixtures.Must(g.Triangles(ctx)), Transitivity: fixtures.Must(CountTriangles(ctx, g)).Transitivity,
		Clique: len(fixtures.Must(MaxClique(ctx, g, 0)).Vertices),
	}
	m.Core, _, _ = Cores(ctx, g)
	if g.N() > 0 {
		m.FromZero, _, _ = Distances(ctx, g, 0)
	}
	for v := range int32(g.N()) {
		m.Clustering = append(m.Clustering, LocalClustering(g, v, fixtures.Must(TrianglesAt(ctx, g, []int32{v}))[0]))
	}
	return m
}

const networkxMeasures = `
import math, statistics, warnings
warnings.simplefilter("ignore")
def defined(measure, g):
    try:
        value = measure(g)
    except (nx.NetworkXException, ValueError, ZeroDivisionError):
        return None
    return value if math.isfinite(value) else None
def giant(g):
    return g.subgraph(max(nx.connected_components(g), key=len)).copy()
def heterogeneity(g):
    degrees = [d for _, d in giant(g).degree()]
    return math.log10(statistics.pstdev(degrees) / statistics.mean(degrees))
def locality(g):
    g = giant(g)
    bridges = set(map(frozenset, nx.bridges(g)))
    edges = [e for e in g.edges if frozenset(e) not in bridges]
    overlap = statistics.fmean([len(set(g[u]) & set(g[v])) / (min(g.degree(u), g.degree(v)) - 1) for u, v in edges])
    detours = []
    for u, v in edges:
        g.remove_edge(u, v)
        detours.append(nx.shortest_path_length(g, u, v))
        g.add_edge(u, v)
    far = statistics.fmean([d for _, row in nx.all_pairs_shortest_path_length(g) for d in row.values() if d > 1] or [2])
    return (overlap + (max(0, 1 - (statistics.fmean(detours) - 2) / (far - 2)) if far > 2 else 0)) / 2
def measure_all(g):
    reached = nx.shortest_path_length(g, 0) if g else {}
    in_order = lambda values: [values[v] for v in range(len(g))]
    return dict(
        Connected=defined(nx.is_connected, g), Diameter=defined(nx.diameter, g), Distance=defined(nx.average_shortest_path_length, g),
        Assortativity=defined(nx.degree_assortativity_coefficient, g), Heterogeneity=defined(heterogeneity, g), Locality=defined(locality, g),
        FromZero=[reached.get(v, -1) for v in range(len(g))], Core=in_order(nx.core_number(g)), Triangles=in_order(nx.triangles(g)),
        Clustering=in_order(nx.clustering(g)), Transitivity=nx.transitivity(g), Clique=max(map(len, nx.find_cliques(g)), default=0))
result = [measure_all(g) for g in graphs]`

func TestAgainstNetworkx(t *testing.T) {
	fixtures.SkipIfShort(t)
	fixtures.NeedPython(t, "numpy")
	ctx := t.Context()
	graphs := []*graph.Graph{
		graph.FromEdges(0, nil), graph.FromEdges(1, nil), graph.FromEdges(4, nil), graphtest.Path(2), graphtest.Star(9), random.Petersen(),
		fixtures.Must(random.Complete(ctx, 6)), fixtures.Must(random.Cycle(ctx, 71)), fixtures.Must(random.Grid(ctx, 2, 70)), fixtures.Must(random.Grid(ctx, 7, 12)),
		hrg(t, 200, 0, 1), giantOf(t, hrg(t, 200, 0.6, 2)), giantOf(t, fixtures.Must(random.GNP(ctx, 200, 3, 1))),
	}
	for seed := range uint64(60) {
		graphs = append(graphs, graphtest.Small(seed, 24))
	}
	var want []measured
	graphtest.Networkx(t, networkxMeasures, graphs, nil, &want)
	for i, g := range graphs {
		if diff := cmp.Diff(want[i], measureAll(ctx, g), nearly); diff != "" {
			t.Errorf("graph %d (-networkx +ours):\n%s", i, diff)
		}
	}
}

// plainDistances is the textbook search.
func plainDistances(g *graph.Graph, source int32) []int32 {
	distance := slices.Repeat([]int32{Unreached}, g.N())
	distance[source] = 0
	for queue := []int32{source}; len(queue) > 0; queue = queue[1:] {
		for _, w := range g.Neighbors(queue[0]) {
			if distance[w] == Unreached {
				distance[w], queue = distance[queue[0]]+1, append(queue, w)
			}
		}
	}
	return distance
}

func TestDistancesAgainstPlainSearches(t *testing.T) {
	ctx := t.Context()
	rounds := int64(120)
	if testing.Short() {
		rounds = 10
	}
	for seed := range rounds {
		n := 2 * (10 + int(seed*seed)%170)
		g := giantOf(t, []*graph.Graph{
			hrg(t, n, 0.5, seed), fixtures.Must(random.GNP(ctx, n, 2.5, seed)), fixtures.Must(random.Regular(ctx, n, 3, seed)),
			fixtures.Must(random.WattsStrogatz(ctx, n, 4, 0.02, seed)), fixtures.Must(random.RGG(ctx, n, 7, seed)),
			fixtures.Must(random.WattsStrogatz(ctx, n, 2, 0.01, seed)),
		}[seed%6])
		longest, sum := int32(0), 0
		for u := range int32(g.N()) {
			want := plainDistances(g, u)
			got, order, _ := Distances(ctx, g, u)
			if !slices.Equal(got, want) || !slices.IsSortedFunc(order, func(a, b int32) int { return int(got[a] - got[b]) }) {
				t.Fatalf("seed %d: wrong distances from %d", seed, u)
			}
			for _, d := range want {
				longest, sum = max(longest, d), sum+int(d)
			}
			v := u * 7 % int32(g.N())
			checkPath(t, g, fixtures.Must(ShortestPath(ctx, g, u, v)), u, v, want[v])
		}
		if got := fixtures.Must(Diameter(ctx, g)); got != int(longest) {
			t.Errorf("seed %d: the diameter is %d, want %d", seed, got, longest)
		}
		if got, want := fixtures.Must(AverageDistance(ctx, g, 0, 0)), float64(sum)/float64(g.N()*(g.N()-1)); got != want {
			t.Errorf("seed %d: the average distance is %v, want %v", seed, got, want)
		}
	}
	if path := fixtures.Must(ShortestPath(ctx, graph.FromEdges(4, []graph.Edge{{U: 0, V: 1}, {U: 2, V: 3}}), 0, 3)); path != nil {
		t.Errorf("found the path %v between two components", path)
	}
}

func checkPath(t *testing.T, g *graph.Graph, path []int32, u, v, length int32) {
	t.Helper()
	valid := len(path) == int(length)+1 && path[0] == u && path[length] == v
	for i := 1; valid && i < len(path); i++ {
		valid = g.HasEdge(path[i-1], path[i])
	}
	if !valid {
		t.Fatalf("%v is no path of %d edges from %d to %d", path, length, u, v)
	}
}

func checkClique(t *testing.T, g *graph.Graph, c Clique) {
	t.Helper()
	for i, u := range c.Vertices {
		for _, v := range c.Vertices[:i] {
			if !g.HasEdge(u, v) {
				t.Fatalf("%v is no clique: it lacks %d–%d", c.Vertices, u, v)
			}
		}
	}
}

// plainCliqueSize tries every way to extend a clique by the candidates.
func plainCliqueSize(g *graph.Graph, candidates []int32) (best int) {
	for i, v := range candidates {
		if i >= best {
			adjacent := slices.DeleteFunc(slices.Clone(candidates[:i]), func(w int32) bool { return !g.HasEdge(v, w) })
			best = max(best, 1+plainCliqueSize(g, adjacent))
		}
	}
	return best
}

func TestCliqueAndItsBoundsAtAnyEffort(t *testing.T) {
	fixtures.SkipIfShort(t)
	rng, cutShort := rand.New(rand.NewPCG(1, 2)), 0
	for round := range 40 {
		g := graphtest.Small(uint64(round), 22)
		if round%10 == 0 {
			g = graphtest.Random(rng, 220, 0.36) // Its dense problems take two words.
		}
		want := plainCliqueSize(g, allVertices(g))
		core, order, _ := Cores(t.Context(), g)
		for _, steps := range []int64{0, 100_000, 300_000, work.Unlimited} {
			c := fixtures.Must(searchClique(t.Context(), work.NewBudget(t.Context(), steps), g, core, order))
			checkClique(t, g, c)
			if len(c.Vertices) > want || c.UpperBound < want || steps == work.Unlimited && !c.Optimal() {
				t.Errorf("round %d, %d steps: got %d to %d, want %d", round, steps, len(c.Vertices), c.UpperBound, want)
			}
			cutShort += oneIf(!c.Optimal())
		}
	}
	if cutShort == 0 {
		t.Error("no search was cut short")
	}
}

func TestDescribeMarksWhatItEstimates(t *testing.T) {
	ctx := t.Context()
	g := fixtures.Must(random.WattsStrogatz(ctx, 1500, 8, 0.2, 1))
	exact := fixtures.Must(Describe(ctx, g, 1))
	want := Description{
		Components: 1, Giant: 1500, Clustering: fixtures.Must(CountTriangles(ctx, g)), Assortativity: fixtures.Must(Assortativity(ctx, g)),
		Exponent: fixtures.Must(g.PowerLaw(ctx, 0)).Exponent, MaxCore: int(slices.Max(measureAll(ctx, g).Core)), Clique: fixtures.Must(MaxClique(ctx, g, 0)).UpperBound,
		Diameter: fixtures.Must(Diameter(ctx, g)), AverageDistance: fixtures.Must(AverageDistance(ctx, g, 0, 0)),
		Heterogeneity: fixtures.Must(Heterogeneity(ctx, g)), Locality: fixtures.Must(Locality(ctx, g, 0, 0)),
	}
	if diff := cmp.Diff(want, exact, nearly); diff != "" {
		t.Errorf("(-measures +description):\n%s", diff)
	}

	tight := limits{cliqueSteps: 1e9, diameterSteps: 1e5, distanceSteps: 1e6, detourSteps: 1e5, paths: 50_000, edges: 5000, sources: 256}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	rough := fixtures.Must(describe(ctx, g, 1, tight))
	runtime.GOMAXPROCS(4)
	if diff := cmp.Diff(rough, fixtures.Must(describe(ctx, g, 1, tight))); diff != "" {
		t.Errorf("(-one core +four):\n%s", diff)
	}
	if rough.Diameter > want.Diameter || math.Abs(float64(rough.Triangles)/float64(want.Triangles)-1) > 0.03 {
		t.Errorf("got %+v, want about %+v", rough, want)
	}
	want.Diameter, want.Triangles = rough.Diameter, rough.Triangles
	want.SampledClustering, want.SampledDistance, want.SampledLocality, want.BoundedDiameter = true, true, true, true
	if diff := cmp.Diff(want, rough, cmpopts.EquateApprox(0.03, 0)); diff != "" {
		t.Errorf("(-exact +estimated):\n%s", diff)
	}
}

func TestSamplesAreUnbiased(t *testing.T) {
	fixtures.SkipIfShort(t)
	g := giantOf(t, hrg(t, 400, 0.5, 3))
	for name, estimate := range map[string]func(context.Context, *graph.Graph, int, int64) (float64, error){"distance": AverageDistance, "locality": Locality} {
		want, sum, squares := fixtures.Must(estimate(t.Context(), g, 0, 0)), 0.0, 0.0
		for seed := range int64(200) {
			off := fixtures.Must(estimate(t.Context(), g, 40, seed)) - want
			sum, squares = sum+off, squares+off*off
		}
		if squares == 0 || math.Abs(sum) > 4*math.Sqrt(squares) {
			t.Errorf("%s: estimates of %v are off by %v on average", name, want, sum/200)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := giantOf(t, hrg(t, 300, 0, 1))
	errorOf := func(_ any, err error) error { return err }
	for i, err := range []error{
		errorOf(Diameter(ctx, g)), errorOf(AverageDistance(ctx, g, 0, 0)), errorOf(IsConnected(ctx, g)), errorOf(ShortestPath(ctx, g, 0, 9)),
		errorOf(CountTriangles(ctx, g)), errorOf(TrianglesAt(ctx, g, []int32{0})), errorOf(Assortativity(ctx, g)), errorOf(Heterogeneity(ctx, g)),
		errorOf(Locality(ctx, g, 0, 0)), errorOf(MaxClique(ctx, g, 0)), errorOf(Describe(ctx, g, 0)),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("measure %d gives %v, want a cancellation", i, err)
		}
	}
}
