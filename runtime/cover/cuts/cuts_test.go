package cuts

import (
	"math/rand/v2"
	"testing"

	"hypercover/internal/work"
	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/graph"
)

// heaviestSet is the most that the terms sum to on an independent set of g, by plain enumeration.
func heaviestSet(g *graph.Graph, terms []term) int32 {
	var edges []graph.Edge
	weights := make([]int64, len(terms))
	for i, s := range terms {
		weights[i] = int64(s.coefficient)
		for j, t := range terms[:i] {
			if g.HasEdge(s.vertex, t.vertex) {
				edges = append(edges, graph.Edge{U: int32(i), V: int32(j)})
			}
		}
	}
	return int32(covertest.Heaviest(graph.FromEdges(len(terms), edges), weights))
}

func checkRows(t *testing.T, r *Relaxation, checked map[uint64]bool) {
	t.Helper()
	for _, c := range r.rows {
		terms := r.termsOf(c)
		if !checked[fingerprint(terms)] && heaviestSet(r.g, terms) > c.limit {
			t.Fatalf("an independent set breaks the row %v ≤ %d", terms, c.limit)
		}
		checked[fingerprint(terms)] = true
	}
}

func TestRowsAndBoundsAgainstBruteForce(t *testing.T) {
	seeds, tight := covertest.Seeds(100), uint64(0)
	for seed := range seeds {
		g := covertest.Hard(seed)
		if seed%4 == 3 {
			g = covertest.Mixed(seed/4, 30)
		}
		r, alpha, best, checked := New(covertest.Meter(), g), covertest.Alpha(g), g.N(), map[uint64]bool{}
		for round := 0; round < cliqueRounds+2 || round < 40 && best > alpha; round++ {
			best = min(best, r.Improve())
			checkRows(t, r, checked)
		}
		if best < alpha {
			t.Fatalf("seed %d: the bound %d is below the independence number %d", seed, best, alpha)
		}
		if best == alpha {
			tight++
		}
	}
	if 10*tight < 9*seeds {
		t.Errorf("the bound was tight on only %d of %d graphs", tight, seeds)
	}
}

// afterCliques gives a relaxation that has had the rounds for cliques, with the support for its next round.
func afterCliques(g *graph.Graph) (*Relaxation, *support) {
	r := New(covertest.Meter(), g)
	for range cliqueRounds {
		r.Improve()
	}
	r.solve(lateSweeps)
	s := r.newSupport()
	r.separateCliques(s)
	return r, s
}

// circulant joins each of n vertices on a ring to the next k. A set has at most ⌊n/(k+1)⌋ of them.
func circulant(n, k int32) *graph.Graph {
	var edges []graph.Edge
	for v := range n {
		for step := int32(1); step <= k; step++ {
			edges = append(edges, graph.Edge{U: v, V: (v + step) % n})
		}
	}
	return graph.FromEdges(int(n), edges)
}

func TestEachSeparatorCutsOffAnOddCycle(t *testing.T) {
	const n = 11
	for name, separate := range map[string]func(*Relaxation, *support){
		"probing":   (*Relaxation).separateByProbing,
		"zero-half": (*Relaxation).separateZeroHalf,
		"local": func(r *Relaxation, s *support) {
			if r.growRegion(s, []term{{0, 1}}, n, make([]int64, n)) && new(colouring).separate(r) {
				r.addCut(s)
			}
		},
	} {
		r, s := afterCliques(circulant(n, 1))
		for range 5 {
			separate(r, s)
		}
		if last := r.rows[len(r.rows)-1]; last.limit != n/2 || len(r.termsOf(last)) != n {
			t.Errorf("%s: the last row is %v ≤ %d", name, r.termsOf(last), last.limit)
		}
	}
}

func TestAnySeedGivesAValidRow(t *testing.T) {
	added := 0
	for seed := range covertest.Seeds(100) {
		covertest.LowerThresholds(t, seed)
		r, s := afterCliques(covertest.Hard(seed))
		rng := rand.New(rand.NewPCG(seed, 0))
		for range 20 {
			r.seed.clear()
			for range 40 {
				r.seed.add(rng.Int32N(int32(r.g.N())), rng.Int32N(3))
			}
			if r.addCut(s) {
				added++
			}
		}
		checkRows(t, r, map[uint64]bool{})
	}
	if added == 0 {
		t.Error("no seed gave a row")
	}
}

func TestAnyPricesGiveAValidBound(t *testing.T) {
	for seed := range covertest.Seeds(100) {
		r, _ := afterCliques(covertest.Mixed(seed, 24))
		rng, alpha := rand.New(rand.NewPCG(seed, 0)), int64(covertest.Alpha(r.g))
		for range 20 {
			for i := range r.rows {
				r.rows[i].price += (rng.Int64() - 1<<62) >> (30 + rng.IntN(30)) << rng.IntN(2)
			}
			if got := r.certify().total; got < alpha*r.profit {
				t.Fatalf("seed %d: got %d, and the independence number is %d", seed, got/r.profit, alpha)
			}
		}
	}
}

func TestAStopAtAnyMomentGivesAValidBound(t *testing.T) {
	g := covertest.Hard(1)
	alpha, whole := covertest.Alpha(g), New(covertest.Meter(), g)
	for range cliqueRounds + 2 {
		whole.Improve()
	}
	stops := int64(covertest.Seeds(400))
	for stop := range stops {
		r := New(work.NewBudget(t.Context(), whole.meter.Used()*stop/stops), g)
		for range cliqueRounds + 3 {
			if got := r.Improve(); got < alpha || r.meter.Stopped() && got != g.N() {
				t.Fatalf("stop %d: got %d, and the independence number is %d", stop, got, alpha)
			}
		}
	}
}

// Cliques alone give n/(k+1) for each ring, which is more than one too many for the rings together.
func TestRingsOfCliquesNeedCuts(t *testing.T) {
	var edges []graph.Edge
	n, want := int32(0), 0
	for _, ring := range [][2]int32{{5, 1}, {9, 1}, {21, 1}, {11, 2}, {14, 2}, {15, 3}, {70, 34}} {
		for u, v := range circulant(ring[0], ring[1]).Edges() {
			edges = append(edges, graph.Edge{U: n + u, V: n + v})
		}
		n, want = n+ring[0], want+int(ring[0]/(ring[1]+1))
	}
	r, best := New(covertest.Meter(), graph.FromEdges(int(n), edges)), int(n)
	for round := 0; round < 100 && best > want; round++ {
		best = min(best, r.Improve())
	}
	if best != want {
		t.Errorf("got %d, want %d", best, want)
	}
}
