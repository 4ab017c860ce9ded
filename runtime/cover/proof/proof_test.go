package proof_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"hypercover/internal/fixtures"
	"hypercover/internal/progress"
	"hypercover/runtime/cover"
	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/cover/proof"
	"hypercover/runtime/cover/proof/prooftest"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

func fromPairs(n int, ends ...int32) *graph.Graph {
	var edges []graph.Edge
	for pair := range slices.Chunk(ends, 2) {
		edges = append(edges, graph.Edge{U: pair[0], V: pair[1]})
	}
	return graph.FromEdges(n, edges)
}

func house() *graph.Graph { return fromPairs(5, 0, 1, 0, 2, 1, 2, 1, 3, 2, 4, 3, 4) }

// hard gives a graph that the solver finishes at once, and whose proof needs many branchings.
func hard() *graph.Graph { return graphtest.Random(rand.New(rand.NewPCG(1, 1)), 130, 0.3) }

func weigh(values ...float64) cover.Options {
	return cover.Options{Weights: &cover.Weights{Values: values}}
}

func read(path string) string { return string(fixtures.Must(os.ReadFile(path))) }

func bounds(c *cover.Cover) (lower, upper int64) {
	if c.Weighing != nil {
		return int64(c.Weighing.LowerBound), int64(c.Weighing.Weight)
	}
	return int64(c.LowerBound), int64(len(c.Vertices))
}

// accepted solves, and has VeriPB confirm the very bounds of the result.
func accepted(t *testing.T, g *graph.Graph, options cover.Options) (c *cover.Cover, name string) {
	t.Helper()
	prooftest.Need(t)
	name = filepath.Join(t.TempDir(), "p")
	c, err := proof.Solve(t.Context(), g, options, name)
	if err != nil {
		t.Fatal(err)
	}
	lower, upper := bounds(c)
	if c.Optimal != (lower == upper) {
		t.Errorf("Optimal is %v for the bounds %d and %d", c.Optimal, lower, upper)
	}
	prooftest.Accept(t, name, lower, upper)
	return c, name
}

// withOldFiles gives a name whose files exist, and a check that they are unchanged and alone in their folder.
func withOldFiles(t *testing.T) (name string, check func()) {
	name = filepath.Join(t.TempDir(), "p")
	for _, path := range []string{name + ".opb", name + ".pbp"} {
		err := os.WriteFile(path, []byte("old"), 0o644)
		if err != nil {
			t.Fatal(err)
		}
	}
	return name, func() {
		t.Helper()
		entries := fixtures.Must(os.ReadDir(filepath.Dir(name)))
		if len(entries) != 2 || read(name+".opb") != "old" || read(name+".pbp") != "old" {
			t.Errorf("the old files were changed, or the folder has more: %v", entries)
		}
	}
}

func TestTheFormulaHasOnlyTheObjectiveAndTheEdges(t *testing.T) {
	name, _ := withOldFiles(t)
	fixtures.Must(proof.Solve(t.Context(), house(), weigh(4, 0, 2, 6, 2), name))
	want := "min: 4 x1 0 x2 2 x3 6 x4 2 x5 ;\n1 x1 1 x2 >= 1 ;\n1 x1 1 x3 >= 1 ;\n1 x2 1 x3 >= 1 ;\n" +
		"1 x2 1 x4 >= 1 ;\n1 x3 1 x5 >= 1 ;\n1 x4 1 x5 >= 1 ;\n"
	if got := read(name + ".opb"); got != want {
		t.Errorf("the formula is\n%swant\n%s", got, want)
	}
}

func TestCornerCases(t *testing.T) {
	cycle := fromPairs(5, 0, 1, 1, 2, 2, 3, 3, 4, 4, 0)
	for name, c := range map[string]struct {
		g       *graph.Graph
		options cover.Options
		want    int64
	}{
		"no vertices":    {fromPairs(0), cover.Options{}, 0},
		"no edges":       {fromPairs(3), cover.Options{}, 0},
		"paper":          {house(), cover.Options{Method: cover.Paper}, 3},
		"branch":         {house(), cover.Options{Method: cover.Branch}, 3},
		"all zero":       {house(), weigh(0, 0, 0, 0, 0), 0},
		"some zero":      {house(), weigh(4, 0, 2, 6, 2), 4},
		"common divisor": {cycle, weigh(6, 6, 6, 6, 6), 18},
		"huge":           {cycle, weigh(1<<50, 1<<50+1, 1<<50+2, 1<<50+3, 1<<50+4), 3<<50 + 4},
		"whole floats":   {cycle, cover.Options{Weights: &cover.Weights{Values: []float64{1, 2, 3, 4, 5}, Real: true}}, 7},
		"longest limit":  {cycle, cover.Options{TimeLimit: math.MaxInt64}, 3},
	} {
		t.Run(name, func(t *testing.T) {
			result, _ := accepted(t, c.g, c.options)
			if lower, upper := bounds(result); lower != c.want || upper != c.want {
				t.Errorf("the bounds are %d and %d, want %d", lower, upper, c.want)
			}
		})
	}
}

func TestSeveralLargeComponents(t *testing.T) {
	fixtures.SkipIfShort(t)
	var edges []graph.Edge
	for part := range int32(3) {
		for u, v := range covertest.Regular(uint64(part), 56, 9).Edges() {
			edges = append(edges, graph.Edge{U: 56*part + u, V: 56*part + v})
		}
	}
	g := graph.FromEdges(3*56, edges)
	first, name := accepted(t, g, cover.Options{})
	_, again := accepted(t, g, cover.Options{})
	if !first.Optimal || read(name+".pbp") != read(again+".pbp") {
		t.Errorf("Optimal is %v, and a second run should write the same proof", first.Optimal)
	}
	for _, limit := range []time.Duration{time.Millisecond, 10 * time.Millisecond, 50 * time.Millisecond} {
		accepted(t, g, cover.Options{TimeLimit: limit})
	}
}

// The edge is left out, and then replaced by a constraint that always holds, since renumbering alone spoils a proof.
func TestVeriPBRejectsTheProofForAGraphWithASmallerCover(t *testing.T) {
	rejected := 0
	for seed := range covertest.Seeds(20) {
		g := covertest.Mixed(seed, 24)
		_, name := accepted(t, g, cover.Options{})
		var edges []graph.Edge
		for u, v := range g.Edges() {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
		for i := range edges {
			if covertest.Alpha(graph.FromEdges(g.N(), slices.Delete(slices.Clone(edges), i, i+1))) == covertest.Alpha(g) {
				continue
			}
			for _, replacement := range []string{"", fmt.Sprintf("1 x%d 1 x%d >= 0 ;\n", edges[i].U+1, edges[i].V+1)} {
				lines := strings.SplitAfter(read(name+".opb"), "\n")
				lines[1+i] = replacement
				err := os.WriteFile(name+"-less.opb", []byte(strings.Join(lines, "")), 0o644)
				if err != nil {
					t.Fatal(err)
				}
				output, ok := prooftest.Check(name+"-less.opb", name+".pbp")
				if ok || !strings.Contains(output, "Verification error") {
					t.Errorf("seed %d, without edge %v: VeriPB printed %s", seed, edges[i], output)
				}
			}
			rejected++
			break
		}
	}
	if rejected < int(covertest.Seeds(20))/2 {
		t.Errorf("only %d graphs had an edge without which the optimum falls", rejected)
	}
}

func TestAtATimeLimitTheProofShowsTheBounds(t *testing.T) {
	g := covertest.Regular(1, 600, 12)
	weights := make([]float64, g.N())
	for v := range weights {
		weights[v] = float64(1 + v%200)
	}
	for _, options := range []cover.Options{{}, weigh(weights...)} {
		for _, options.TimeLimit = range []time.Duration{1, 5 * time.Millisecond, 300 * time.Millisecond} {
			c, _ := accepted(t, g, options)
			if lower, upper := bounds(c); c.Optimal || 2*lower < upper-upper/4 {
				t.Errorf("after %v the bounds are %d and %d", options.TimeLimit, lower, upper)
			}
		}
	}
}

func TestRefusalsLeaveTheOldFiles(t *testing.T) {
	name, check := withOldFiles(t)
	floats := func(values ...float64) cover.Options {
		return cover.Options{Weights: &cover.Weights{Values: values, Real: true}}
	}
	for _, c := range []struct {
		options cover.Options
		want    string
	}{
		{cover.Options{Include: []int32{1}}, "include or exclude"},
		{cover.Options{Exclude: []int32{1}}, "include or exclude"},
		{cover.Options{Method: "guess"}, `method is "guess"`},
		{cover.Options{TimeLimit: -1}, "must be positive"},
		{floats(1, 1, 0.5, 1, 1), "vertex 2 has the weight 0.5"},
		{floats(1, 1, 1e300, 1, 1), "less than 2**53"},
		{weigh(1, 1, -1, 1, 1), "at least 0"},
		{weigh(1), "1 weights for 5 vertices"},
	} {
		result, err := proof.Solve(t.Context(), house(), c.options, name)
		if result != nil || err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", err, c.want)
		}
		check()
	}
}

func TestBadNamesAreRefused(t *testing.T) {
	name, check := withOldFiles(t)
	err := os.Chmod(name+".pbp", 0o444)
	if err != nil {
		t.Fatal(err)
	}
	for bad, want := range map[string]error{name: fs.ErrPermission, filepath.Join(name, "p"): fs.ErrNotExist} {
		_, err := proof.Solve(t.Context(), house(), cover.Options{}, bad)
		if !errors.Is(err, want) || !strings.Contains(err.Error(), bad+".") {
			t.Errorf("%s: got %v, want %v", bad, err, want)
		}
	}
	for _, bad := range []string{"", filepath.Dir(name) + "/"} {
		_, err := proof.Solve(t.Context(), house(), cover.Options{}, bad)
		if err == nil || !strings.Contains(err.Error(), "must be a file name") {
			t.Errorf("%q: got %v", bad, err)
		}
	}
	check()
}

func TestAnInterruptGivesTheCoverAndNoFiles(t *testing.T) {
	name, check := withOldFiles(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = progress.With(ctx, func(s progress.Status) {
		if strings.Contains(s.Detail, "so far") {
			cancel()
		}
	})
	for range 2 { // The second call is interrupted from the start.
		g := hard()
		c, err := proof.Solve(ctx, g, cover.Options{}, name)
		if !errors.Is(err, context.Canceled) || c == nil || !fixtures.Must(cover.IsCover(t.Context(), g, c.Vertices)) {
			t.Errorf("got %v and %v", c, err)
		}
		check()
	}
}
