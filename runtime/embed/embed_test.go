package embed

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"hypercover/internal/progress"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
	"hypercover/runtime/hyperbolic"
	"hypercover/runtime/random"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("it embeds many graphs, which is slow under the race detector")
	}
}

func checkNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v ± %v", what, got, want, tolerance)
	}
}

func generated(t *testing.T, n int, alpha, degree, T float64) *graph.Graph {
	return must(must(hyperbolic.ForAvgDegree(n, alpha, T, degree)).Generate(t.Context(), 1))
}

func largestComponent(t *testing.T, g *graph.Graph) *graph.Graph {
	return must(g.Subgraph(t.Context(), must(g.ComponentVertices(t.Context()))[0]))
}

// embedded checks what holds for every result of Embed.
func embedded(t *testing.T, g *graph.Graph, o Options) *graph.Graph {
	t.Helper()
	h := must(Embed(t.Context(), g, o))
	disk := h.Info().Disk
	if !must(h.Equal(t.Context(), g)) || len(disk.Radius) != g.N() || len(disk.Angle) != g.N() || !disk.Embedded {
		t.Fatalf("the result has other edges, or lacks coordinates")
	}
	must(hyperbolic.New(disk.Points, disk.Alpha, disk.T, disk.R))
	for v, r := range disk.Radius {
		if !(0 <= r && r <= disk.R && 0 <= disk.Angle[v] && disk.Angle[v] < 2*math.Pi) {
			t.Fatalf("vertex %d is at (%v, %v), outside a disk of radius %v", v, r, disk.Angle[v], disk.R)
		}
	}
	return h
}

func hasNote(g *graph.Graph, part string) bool {
	return slices.ContainsFunc(g.Info().Notes, func(note string) bool { return strings.Contains(note, part) })
}

// angleError is the median error of the angles between random pairs, which no rotation or reflection changes.
func angleError(truth, found *graph.Disk) float64 {
	rng, misses := rand.New(rand.NewPCG(1, 1)), make([]float64, 1001)
	for i := range misses {
		u, v := rng.IntN(len(truth.Angle)), rng.IntN(len(truth.Angle))
		misses[i] = math.Abs(hyperbolic.AngleBetween(truth.Angle[u], truth.Angle[v]) - hyperbolic.AngleBetween(found.Angle[u], found.Angle[v]))
	}
	slices.Sort(misses)
	return misses[len(misses)/2]
}

func TestEmbeddingFitsAboutAsWellAsTheTruth(t *testing.T) {
	skipIfShort(t)
	for _, T := range []float64{0.1, 0.5} {
		g := largestComponent(t, generated(t, 2000, 0.75, 12, T))
		h := embedded(t, g, Options{Seed: 1})
		got := []float64{must(Routing(t.Context(), h)).Value, must(Precision(t.Context(), h)).Value}
		want := []float64{must(Routing(t.Context(), g)).Value - 0.02, must(Precision(t.Context(), g)).Value - 0.03}
		if got[0] < want[0] || got[1] < want[1] || len(h.Info().Notes) > 0 {
			t.Errorf("T = %v: routing and precision are %v, want at least %v; notes %q", T, got, want, h.Info().Notes)
		}
		checkNear(t, "the error of the angles", angleError(g.Info().Disk, h.Info().Disk), 0, 0.3) // Random ones give 0.9.
	}
}

func TestModelIsRecovered(t *testing.T) {
	skipIfShort(t)
	for _, c := range []struct{ alpha, degree, T float64 }{
		{0.55, 4, 0}, {0.6, 10, 0.8}, {0.75, 10, 0.1}, {0.75, 10, 0.5}, {0.75, 30, 0.1}, {0.9, 30, 0.3}, {1.2, 10, 0.6},
	} {
		g := largestComponent(t, generated(t, 10_000, c.alpha, c.degree, c.T))
		e := estimateModel(must(renumbered(t.Context(), g, must(anonymousOrder(t.Context(), g, 1)))), Options{Seed: 1})
		checkNear(t, fmt.Sprint("α of ", c), e.Alpha, c.alpha, 0.05)
		checkNear(t, fmt.Sprint("T of ", c), e.T, c.T, 0.1)
		if len(e.notes) > 0 {
			t.Errorf("%v: notes %q", c, e.notes)
		}
	}
}

func TestSameCoordinatesOnAnyNumberOfCores(t *testing.T) {
	g := generated(t, 1200, 0.6, 5, 0.7) // It has hubs, small components, and routes to steer.
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := graphtest.Fingerprint(embedded(t, g, Options{Seed: 5}))
	graphtest.CheckFingerprint(t, want, func() (*graph.Graph, error) { return Embed(t.Context(), g, Options{Seed: 5}) })
	if graphtest.Fingerprint(embedded(t, g, Options{Seed: 6})) == want {
		t.Error("another seed gave the same coordinates")
	}
}

// drawingOf lists the edges by the coordinates of their ends, so that it is the same for any ids.
func drawingOf(g *graph.Graph) (edges [][4]float64) {
	disk := g.Info().Disk
	for v := range int32(g.N()) {
		for _, u := range append([]int32{v}, g.Neighbors(v)...) {
			edges = append(edges, [4]float64{disk.Radius[v], disk.Angle[v], disk.Radius[u], disk.Angle[u]})
		}
	}
	slices.SortFunc(edges, func(a, b [4]float64) int { return slices.Compare(a[:], b[:]) })
	return edges
}

func TestOnlyTheEdgesAreRead(t *testing.T) {
	skipIfShort(t)
	for name, g := range map[string]*graph.Graph{
		"threshold graph": generated(t, 500, 0.7, 5, 0),
		"warm graph":      generated(t, 500, 0.7, 8, 0.6),
		"tree":            must(random.BarabasiAlbert(t.Context(), 300, 1, 1)),
		"cycle":           must(random.Cycle(t.Context(), 50)),
	} {
		rng := rand.New(rand.NewPCG(1, 2))
		var edges []graph.Edge
		number := rng.Perm(g.N())
		for u, v := range g.Edges() {
			edges = append(edges, graph.Edge{U: int32(number[u]), V: int32(number[v])})
		}
		bare := graph.FromEdges(g.N(), edges)
		if !slices.Equal(drawingOf(embedded(t, g, Options{Seed: 1})), drawingOf(embedded(t, bare, Options{Seed: 1}))) {
			t.Errorf("%s: other ids gave another picture", name)
		}
	}
}

func TestBadFitsGetANote(t *testing.T) {
	skipIfShort(t)
	ctx := t.Context()
	heavy := make([]int, 2000) // The exponent is 1.7.
	for i := range heavy {
		heavy[i] = 2 * int(min(math.Pow(2000/float64(i+1), 1/0.7), 200))
	}
	for _, c := range []struct {
		name, note string
		g          *graph.Graph
	}{
		{"grid", "too even", must(random.Grid(ctx, 20, 20))},
		{"gnp", "too few triangles", must(random.GNP(ctx, 1000, 8, 1))},
		{"rgg", "too even", must(random.RGG(ctx, 1000, 8, 1))},
		{"Chung–Lu", "too few triangles", must(random.ChungLu(ctx, 2000, 2.8, 6, 1))},
		{"heavy tail", "none below 2", must(random.Configuration(ctx, heavy, 1))},
	} {
		h := embedded(t, c.g, Options{Seed: 1, TimeLimit: 1})
		if !hasNote(h, fitsBadly) || !hasNote(h, c.note) {
			t.Errorf("%s: the notes are %q, want one with %q", c.name, h.Info().Notes, c.note)
		}
	}
}

func TestTinyAndExtremeGraphs(t *testing.T) {
	skipIfShort(t)
	ctx := t.Context()
	graphs := []*graph.Graph{
		graph.FromEdges(0, nil), graph.FromEdges(1, nil), graph.FromEdges(2, nil), graph.FromEdges(40, nil),
		graph.FromEdges(300, []graph.Edge{{U: 0, V: 1}}), graphtest.Path(2), graphtest.Path(3), graphtest.Path(200), graphtest.Star(300),
		must(random.Complete(ctx, 3)), must(random.Complete(ctx, 110)), must(random.CompleteBipartite(ctx, 2, 150)),
	}
	for seed := range uint64(10) {
		graphs = append(graphs, graphtest.Small(seed, 12))
	}
	for _, g := range graphs {
		h := embedded(t, g, Options{Seed: 1})
		routing, precision, likelihood := must(Routing(ctx, h)).Value, must(Precision(ctx, h)).Value, must(LogLikelihood(ctx, h)).Value
		if !(0 < routing && routing <= 1 && 0 < precision && precision <= 1 && math.Inf(-1) < likelihood && likelihood <= 0) {
			t.Errorf("%d vertices and %d edges: the fit is %v, %v, %v", g.N(), g.M(), routing, precision, likelihood)
		}
	}
}

func TestSmallComponentsArePlacedWithANote(t *testing.T) {
	g := generated(t, 800, 0.8, 4, 0.1)
	h, components := embedded(t, g, Options{Seed: 1}), must(g.ComponentVertices(t.Context()))
	if !hasNote(h, fmt.Sprintf("there are %d, and the largest leaves out %d vertices", len(components), g.N()-len(components[0]))) {
		t.Errorf("the notes are %q", h.Info().Notes)
	}
	small := must(h.Subgraph(t.Context(), slices.Sorted(slices.Values(slices.Concat(components[1:]...)))))
	checkNear(t, "the precision of the small components", must(Precision(t.Context(), small)).Value, 1, 0.05)
}

func TestGivenParametersAreKept(t *testing.T) {
	g := largestComponent(t, generated(t, 200, 0.75, 8, 0.2))
	for _, want := range []hyperbolic.Model{
		{Alpha: 0.8, T: 0.3, R: 12}, {Alpha: 0.5001, T: 0, R: 1}, {Alpha: 50, T: 0.999, R: hyperbolic.MaxR},
	} {
		h := embedded(t, g, Options{Alpha: &want.Alpha, T: &want.T, R: &want.R})
		want.N = g.N()
		got := hyperbolic.OfDisk(h.Info().Disk)
		if got != want || hasNote(h, smallDisk) != (want.R == 1) {
			t.Errorf("the model is %v, want %v; notes %q", got, want, h.Info().Notes)
		}
	}
}

func TestEmbeddingAgainReplacesOnlyItsOwnNotes(t *testing.T) {
	g := largestComponent(t, generated(t, 300, 0.75, 8, 0.2)).WithInfo(graph.Info{Notes: []string{"dropped 1 self-loop"}})
	rough := embedded(t, g, Options{Seed: 1, TimeLimit: 1})
	again := embedded(t, rough, Options{Seed: 1, TimeLimit: time.Hour})
	if !slices.Equal(rough.Info().Notes, []string{"dropped 1 self-loop", cutShort}) || !slices.Equal(again.Info().Notes, g.Info().Notes) {
		t.Errorf("the notes are %q, and then %q", rough.Info().Notes, again.Info().Notes)
	}
}

func TestEveryStageCanBeInterrupted(t *testing.T) {
	g := generated(t, 300, 0.7, 5, 0.7)
	for _, stage := range []string{
		"estimating the model", "finding clusters", "ordering the clusters", "improving the order", "raising the likelihood", "steering the routes",
	} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Embed(progress.With(ctx, func(s progress.Status) {
			if s.Detail == stage {
				cancel()
			}
		}), g, Options{})
		cancel()
		if !errors.Is(err, context.Canceled) {
			t.Errorf("an interrupt at %q gave the error %v", stage, err)
		}
	}
}

func ExampleEmbed() {
	ctx := context.Background()
	model, _ := hyperbolic.ForAvgDegree(500, 0.75, 0.1, 10)
	g, _ := model.Generate(ctx, 1)
	h, _ := Embed(ctx, g, Options{Seed: 1})
	routing, _ := Routing(ctx, h)
	fmt.Println(h.N(), routing.Value > 0.95)
	// Output: 500 true
}
