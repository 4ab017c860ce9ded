package cover

import (
	"math/rand/v2"
	"slices"
	"testing"

	"hypercover/internal/fixtures"
	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

var methods = []string{Auto, Paper, Branch}

// checkCover fails unless c is a valid cover whose claims and trace agree with each other.
func checkCover(t *testing.T, g *graph.Graph, c *Cover) {
	t.Helper()
	if !slices.IsSorted(c.Vertices) {
		t.Fatal("the cover does not ascend")
	}
	covertest.CheckIndependent(t, g, c.IndependentSet(g.N()))
	if c.LowerBound > len(c.Vertices) || c.Optimal != (c.LowerBound == len(c.Vertices)) {
		t.Fatalf("size %d, lower bound %d, optimal %v", len(c.Vertices), c.LowerBound, c.Optimal)
	}
	taken := 0
	for _, stage := range c.Trace {
		taken += stage.Taken
	}
	if taken != len(c.Vertices) {
		t.Fatalf("the trace %v takes %d vertices, want %d", c.Trace, taken, len(c.Vertices))
	}
}

// mustSolve gives a checked, proven cover.
func mustSolve(t *testing.T, g *graph.Graph, method string) *Cover {
	t.Helper()
	c, err := Solve(t.Context(), g, Options{Method: method})
	if err != nil {
		t.Fatalf("%s: %v", method, err)
	}
	checkCover(t, g, c)
	if !c.Optimal {
		t.Fatalf("%s: not proven", method)
	}
	return c
}

func TestSolveAgainstBruteForce(t *testing.T) {
	for seed := range covertest.Seeds(600) {
		g := covertest.Mixed(seed, 26)
		want := g.N() - covertest.Alpha(g)
		for _, method := range methods {
			if got := len(mustSolve(t, g, method).Vertices); got != want {
				t.Fatalf("seed %d, %s: got %d, want %d", seed, method, got, want)
			}
		}
	}
}

func TestSolveWithLowThresholdsAgainstBruteForce(t *testing.T) {
	for seed := range covertest.Seeds(400) {
		covertest.LowerThresholds(t, seed)
		g, method := covertest.Hard(seed), []string{Auto, Branch}[seed%2]
		if seed%5 == 0 {
			g = covertest.Mixed(seed/5, 36) // The dominance sweeps have work to do on these.
		}
		if got, want := len(mustSolve(t, g, method).Vertices), g.N()-covertest.Alpha(g); got != want {
			t.Fatalf("seed %d, %s: got %d, want %d", seed, method, got, want)
		}
	}
}

func checkMethodsAgree(t *testing.T, g *graph.Graph) {
	t.Helper()
	want := len(mustSolve(t, g, methods[0]).Vertices)
	for _, method := range methods[1:] {
		if got := len(mustSolve(t, g, method).Vertices); got != want {
			t.Fatalf("%s gives %d, and %s gives %d", method, got, methods[0], want)
		}
	}
}

func TestMethodsAgreeOnMediumGraphs(t *testing.T) {
	fixtures.SkipIfShort(t)
	for seed := range covertest.Seeds(5) {
		checkMethodsAgree(t, covertest.Mesh(seed, 11, 40, 1-float64(seed)/20))
		checkMethodsAgree(t, covertest.Regular(seed, 72, 4))
		checkMethodsAgree(t, graphtest.Random(rand.New(rand.NewPCG(seed, 0)), 80, 0.4))
	}
}

func TestGraphsWithAKnownOptimum(t *testing.T) {
	fixtures.SkipIfShort(t)
	formula, alpha := covertest.Formula(2, 8, 24)
	for g, want := range map[*graph.Graph]int{
		graph.FromEdges(0, nil): 0, graph.FromEdges(1, nil): 0, graph.FromEdges(70, nil): 0,
		graphtest.Path(2): 1, graphtest.Path(50001): 25000, graphtest.Star(50000): 1,
		graphtest.Random(rand.New(rand.NewPCG(1, 1)), 200, 1): 199,
		covertest.Mesh(1, 8, 300, 0):                          1200,
		formula:                                               formula.N() - alpha,
	} {
		for _, method := range methods {
			if got := len(mustSolve(t, g, method).Vertices); got != want {
				t.Errorf("%s on %d vertices and %d edges: got %d, want %d", method, g.N(), g.M(), got, want)
			}
		}
	}
}

func TestIsCoverAgainstItsDefinition(t *testing.T) {
	for seed := range covertest.Seeds(500) {
		g, rng := graphtest.Small(seed, 8), rand.New(rand.NewPCG(seed, 0))
		var vertices []int32
		for range g.N() * 3 / 2 {
			vertices = append(vertices, rng.Int32N(int32(g.N())))
		}
		want := true
		for u, v := range g.Edges() {
			want = want && (slices.Contains(vertices, u) || slices.Contains(vertices, v))
		}
		if got, err := IsCover(t.Context(), g, vertices); got != want || err != nil {
			t.Fatalf("seed %d: got %v, %v, want %v", seed, got, err, want)
		}
	}
}
