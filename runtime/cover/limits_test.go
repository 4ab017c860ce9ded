package cover

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"hypercover/internal/fixtures"
	"hypercover/internal/progress"
	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

// disjoint puts graphs side by side.
func disjoint(graphs ...*graph.Graph) *graph.Graph {
	var edges []graph.Edge
	n := int32(0)
	for _, g := range graphs {
		for u, v := range g.Edges() {
			edges = append(edges, graph.Edge{U: n + u, V: n + v})
		}
		n += int32(g.N())
	}
	return graph.FromEdges(int(n), edges)
}

func checkMinimal(t *testing.T, g *graph.Graph, c *Cover) {
	t.Helper()
	for _, v := range c.Vertices {
		if !slices.ContainsFunc(g.Neighbors(v), func(w int32) bool {
			_, covered := slices.BinarySearch(c.Vertices, w)
			return !covered
		}) {
			t.Fatalf("the cover does not need vertex %d", v)
		}
	}
}

func TestInterruptAtEachStageGivesACover(t *testing.T) {
	g := disjoint(covertest.Mesh(1, 12, 12, 1), covertest.Regular(1, 70, 5), graphtest.Star(9))
	optimum := len(mustSolve(t, g, Auto).Vertices)
	for method, stages := range map[string][]string{
		Auto:  {"dominance", "reductions", "transformations", "searching"},
		Paper: {"dominance", "decomposition", "dynamic programming"},
	} {
		for _, stage := range stages {
			ctx, cancel := context.WithCancel(t.Context())
			c, err := Solve(progress.With(ctx, func(s progress.Status) {
				var lower, upper int
				name, bounds, _ := strings.Cut(s.Detail, ", ")
				_, err := fmt.Sscanf(bounds, "%d ≤ optimum ≤ %d", &lower, &upper)
				if err != nil || lower > optimum || upper < optimum {
					t.Errorf("%s reports %q, and the optimum is %d", method, s.Detail, optimum)
				}
				if name == stage {
					cancel()
				}
			}), g, Options{Method: method})
			cancel()
			if !errors.Is(err, context.Canceled) || c == nil {
				t.Fatalf("%s at %s: got %v, %v", method, stage, c, err)
			}
			checkCover(t, g, c)
			if c.LowerBound > optimum {
				t.Errorf("%s at %s: lower bound %d, optimum %d", method, stage, c.LowerBound, optimum)
			}
		}
	}
}

func TestTimeLimitGivesBoundsForEveryComponent(t *testing.T) {
	g := disjoint(covertest.Regular(1, 700, 8), covertest.Regular(2, 700, 8), covertest.Regular(3, 700, 8))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	rounds := 0
	c, err := Solve(progress.With(ctx, func(s progress.Status) {
		if strings.HasPrefix(s.Detail, "searching") {
			rounds++
			if rounds == 3 {
				cancel()
			}
		}
	}), g, Options{})
	if !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	checkCover(t, g, c)
	greedy, _ := Greedy(t.Context(), g)
	if c.Optimal || len(c.Vertices) >= len(greedy.Vertices) || c.LowerBound <= g.N()/2 {
		t.Errorf("got %d ≤ optimum ≤ %d; greedy gives %d", c.LowerBound, len(c.Vertices), len(greedy.Vertices))
	}
	for _, limit := range []time.Duration{1, 30 * time.Millisecond} {
		c, err = Solve(t.Context(), g, Options{TimeLimit: limit})
		if err != nil || c.Optimal {
			t.Fatalf("with a limit of %v: got %v, %v", limit, c, err)
		}
		checkCover(t, g, c)
		checkMinimal(t, g, c)
		c, err = AdaptiveGreedy(t.Context(), g, 8, limit)
		if err != nil || c.Optimal {
			t.Fatalf("adaptive, with a limit of %v: got %v, %v", limit, c, err)
		}
		checkCover(t, g, c)
	}
}

func TestSameCoverOnAnyNumberOfCores(t *testing.T) {
	g := disjoint(covertest.Regular(1, 5000, 2), covertest.Regular(2, 110, 9), covertest.Regular(3, 105, 30))
	if !testing.Short() {
		formula, _ := covertest.Formula(1, 60, 255)
		g = disjoint(g, formula, covertest.Regular(4, 140, 7))
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := mustSolve(t, g, Auto)
	runtime.GOMAXPROCS(4)
	if together := mustSolve(t, g, Auto); !slices.Equal(alone.Vertices, together.Vertices) {
		t.Error("the covers on 1 and 4 cores differ")
	}
}

func TestPaperRefusesAWideGraph(t *testing.T) {
	fixtures.SkipIfShort(t)
	c, err := Solve(t.Context(), covertest.Regular(1, 500, 6), Options{Method: Paper})
	var tooWide *TooWideError
	if c != nil || !errors.As(err, &tooWide) || tooWide.Width < 50 {
		t.Fatalf("got %v, %v", c, err)
	}
	text := err.Error()
	if !strings.Contains(text, fmt.Sprint("width ", tooWide.Width)) || !strings.Contains(text, `method="auto"`) {
		t.Errorf("got %q", text)
	}
}

func TestBadArguments(t *testing.T) {
	ctx, g := t.Context(), graphtest.Path(3)
	_, method := Solve(ctx, g, Options{Method: "fast"})
	_, limit := Solve(ctx, g, Options{TimeLimit: -time.Second})
	_, k := AdaptiveGreedy(ctx, g, -1, 0)
	_, vertex := IsCover(ctx, g, []int32{3})
	for want, err := range map[string]error{
		`method is "fast"`: method, "time_limit is -1": limit, "k is -1": k, "vertex 3": vertex,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
