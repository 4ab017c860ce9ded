package learn

import (
	"math/rand/v2"
	"testing"

	"hypercover/runtime/cover/bound"
	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/graph"
)

func TestFindAgainstBruteForce(t *testing.T) {
	for seed := range covertest.Seeds(1000) {
		covertest.LowerThresholds(t, seed)
		g := covertest.Mixed(seed, 30)
		if seed%5 == 0 {
			g = covertest.Hard(seed)
		}
		cliques, alpha := bound.Cliques(covertest.Meter(), g), covertest.Alpha(g)
		for quota := 0; quota <= cliques.Len()-alpha; quota++ {
			set := Find(covertest.Meter(), g, cliques, quota)
			covertest.CheckIndependent(t, g, set)
			if possible := cliques.Len()-quota == alpha; possible != (set != nil) || possible && len(set) != alpha {
				t.Fatalf("seed %d: got %v for %d cliques, quota %d and optimum %d", seed, set, cliques.Len(), quota, alpha)
			}
		}
	}
}

func TestFindSolvesPlantedFormulas(t *testing.T) {
	for seed := range covertest.Seeds(10) {
		g, alpha := covertest.Formula(seed, 100, 430)
		cliques := bound.Cliques(covertest.Meter(), g)
		for rng := rand.New(rand.NewPCG(1, 1)); cliques.Len() > alpha; {
			cliques.Regroup(covertest.Meter(), rng)
		}
		set := Find(covertest.Meter(), g, cliques, 0)
		covertest.CheckIndependent(t, g, set)
		if len(set) != alpha {
			t.Fatalf("seed %d: got %d, want %d", seed, len(set), alpha)
		}
	}
}

// Eight pigeons do not fit seven holes, and the proof is long enough for clauses to be forgotten on the way.
func TestFindRefutesPigeonholes(t *testing.T) {
	const holes, n = 7, 8 * 7
	var rows, all []graph.Edge
	for u := range int32(n) {
		for v := range u {
			if u/holes == v/holes {
				rows = append(rows, graph.Edge{U: u, V: v})
			}
			if u/holes == v/holes || u%holes == v%holes {
				all = append(all, graph.Edge{U: u, V: v})
			}
		}
	}
	g, pigeons := graph.FromEdges(n, all), bound.Cliques(covertest.Meter(), graph.FromEdges(n, rows))
	if set := Find(covertest.Meter(), g, pigeons, 1); len(set) != holes {
		t.Errorf("with one pigeon left out, got %v", set)
	}
	if set := Find(covertest.Meter(), g, pigeons, 0); set != nil {
		t.Errorf("got %v", set)
	}
}
