package cover

import (
	"context"
	"strings"
	"testing"

	"hypercover/internal/bitset"
	"hypercover/internal/progress"
	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/graph"
)

// stoppable gives a run whose search and gathering end when stop is called, as they do at a time limit. The
// time in which the greedy pass may work never ends, so no clock decides the test.
func stoppable(t *testing.T, caller context.Context, g *graph.Graph) (r *run, stop func()) {
	r, err := newRun(caller, "solve", g, 0)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(r.close)
	r.search, stop = context.WithCancel(r.search)
	r.gather = r.search
	return r, stop
}

func TestASearchThatIsCutShortIsNoWorseThanGreedy(t *testing.T) {
	rescued := 0
	for seed := range covertest.Seeds(20) {
		g := covertest.Regular(seed, 3000, 10)
		greedy, _ := Greedy(t.Context(), g)
		for _, stage := range []string{"dominance", "reductions", "transformations", "searching"} {
			var r *run
			var stop func()
			r, stop = stoppable(t, progress.With(t.Context(), func(s progress.Status) {
				if strings.HasPrefix(s.Detail, stage) {
					stop()
				}
			}), g)
			c, err := r.withFallback(func() (outcome, error) { return r.reduceAndSearch(r.g, true) })
			if err != nil || len(c.Vertices) > len(greedy.Vertices) {
				t.Fatalf("seed %d, %s: got %v, %v; greedy takes %d", seed, stage, c, err, len(greedy.Vertices))
			}
			checkCover(t, g, c)
		}

		r, stop := stoppable(t, t.Context(), g)
		stop()
		alone := outcome{set: bitset.New(g.N())}
		r.complete(&alone)
		if g.N()-alone.set.Len() > len(greedy.Vertices) {
			rescued++
		}
	}
	if rescued == 0 {
		t.Error("no graph needed the fallback")
	}
}
