package portfolio

import (
	"context"
	"testing"

	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/graph"
)

// The workers of one method play alone here, so that no other can close the gap before their claims are checked.
func TestEachMethodAloneAgainstBruteForce(t *testing.T) {
	const rounds, steps = 40, 1 << 13
	for _, method := range []string{byBounds, byCuts, byTables, byDense, byLearning, byBranch} {
		t.Run(method, func(t *testing.T) {
			closed := 0
			for seed := range covertest.Seeds(150) {
				covertest.LowerThresholds(t, seed)
				g := covertest.Hard(seed)
				alpha := covertest.Alpha(g)
				c := aloneWith(t.Context(), g, method)
				// The best set is taken to be known elsewhere. A search is left to find its last vertex or two.
				c.floor = alpha
				if method != byCuts {
					c.floor -= int(seed % 2)
				}
				for round := 0; round < rounds && c.gap() > 0; round++ {
					play(t.Context(), c.appendTurns(nil, steps))
					c.collect()
				}
				c.close()
				covertest.CheckIndependent(t, g, c.best)
				if c.upper < alpha || c.floor > alpha {
					t.Fatalf("seed %d: got %d to %d, and the optimum is %d", seed, c.floor, c.upper, alpha)
				}
				if c.gap() == 0 {
					closed++
				}
			}
			if closed == 0 {
				t.Error("the method never closed a gap")
			}
		})
	}
}

// aloneWith gives a component that has only the workers of one method, each with a whole round.
func aloneWith(ctx context.Context, g *graph.Graph, method string) *component {
	c := newComponent(g, nil)
	c.startWorkers(ctx, method == byTables)
	for _, w := range c.workers {
		w.share = func(w *worker) int64 {
			if w.method != method {
				return 0
			}
			return wholeRound
		}
	}
	return c
}
