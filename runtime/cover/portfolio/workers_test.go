package portfolio

import (
	"context"
	"math/rand/v2"
	"testing"

	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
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
				// The best set is taken to be known elsewhere. A search is left to find its last vertex.
				c.floor = alpha - int(seed%2)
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

// No cut passes its check here, and no node gets a search. So the relaxation stalls, and the tree does the rest.
func TestBranchAndCutAloneAgainstBruteForce(t *testing.T) {
	const rounds, steps = 2000, 1 << 16
	for seed := range covertest.Seeds(60) {
		covertest.LowerThresholds(t, seed)
		threshold.CutNodes, threshold.NodeSearch = 1, 0
		g := covertest.Hard(seed)
		c, alpha := aloneWith(t.Context(), g, byCuts), covertest.Alpha(g)
		c.floor = alpha - 1
		for round := 0; round < rounds && c.gap() > 0; round++ {
			play(t.Context(), c.appendTurns(nil, steps))
			c.collect()
		}
		c.close()
		covertest.CheckIndependent(t, g, c.best)
		if c.upper < alpha || c.gap() <= treeGap && (c.upper != alpha || len(c.best) != alpha) {
			t.Fatalf("seed %d: got %d to %d, and the optimum is %d", seed, len(c.best), c.upper, alpha)
		}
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

// The kernel gets no workers here, so whatever narrows the gap comes from clause learning on the source.
func TestLearningOnTheSourceAgainstBruteForce(t *testing.T) {
	const rounds, steps = 30, 1 << 14
	closed := 0
	for seed := range covertest.Seeds(200) {
		covertest.LowerThresholds(t, seed)
		kernel := graphtest.Random(rand.New(rand.NewPCG(seed, 0)), 24, 0.3)
		var edges []graph.Edge
		for u, v := range kernel.Edges() {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
		g := graph.FromEdges(kernel.N()+1, edges) // The source has one more vertex, which is isolated.
		c, alpha := newComponent(kernel, nil), covertest.Alpha(g)
		c.workers, c.floor, c.upper = []*worker{}, alpha-2, alpha+1
		options := Options{Source: g, Gain: 1, Report: func(int, int) {}}
		p := &portfolio{Options: options, open: []*component{c}, source: newComponent(g, nil)}
		for round := 0; p.review() && round < rounds; round++ {
			p.playRound(t.Context(), steps)
		}
		p.source.close()
		result := p.sumUp([]*component{c})
		covertest.CheckIndependent(t, g, result.SourceSet)
		if result.Upper+p.Gain < alpha {
			t.Fatalf("seed %d: got the bound %d, and the optimum is %d", seed, result.Upper+p.Gain, alpha)
		}
		if len(result.SourceSet) == result.Upper+p.Gain {
			closed++
		}
	}
	if closed == 0 {
		t.Error("clause learning never closed a gap")
	}
}
