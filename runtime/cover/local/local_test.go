package local

import (
	"testing"

	"hypercover/internal/bitset"
	"hypercover/runtime/cover/covertest"
)

func TestFillMakesASetMaximal(t *testing.T) {
	for seed := range covertest.Seeds(300) {
		g := covertest.Mixed(seed, 100)
		set := bitset.New(g.N())
		Fill(covertest.Meter(), g, set)
		covertest.CheckIndependent(t, g, g.Select(set.Has))
		for _, v := range set.Missing(g.N()) {
			if !set.HasAny(g.Neighbors(v)) {
				t.Fatalf("seed %d: vertex %d could be added", seed, v)
			}
		}
	}
}

func TestAnnealingReachesTheOptimumOfSmallGraphs(t *testing.T) {
	for seed := range covertest.Seeds(200) {
		g := covertest.Mixed(seed, 24)
		a, want, size := NewAnnealer(covertest.Meter(), g, nil), covertest.Alpha(g), 0
		for cooling := 0; size < want; cooling++ {
			set := a.Cool(covertest.Meter(), 20000)
			covertest.CheckIndependent(t, g, set)
			if len(set) < size || cooling == 500 {
				t.Fatalf("seed %d: got %d after %d, want %d", seed, len(set), size, want)
			}
			size = len(set)
		}
	}
}

func TestImproveBeatsFill(t *testing.T) {
	g := covertest.Regular(1, 2000, 5)
	filled, improved := bitset.New(g.N()), bitset.New(g.N())
	Fill(covertest.Meter(), g, filled)
	Improve(covertest.Meter(), g, improved)
	covertest.CheckIndependent(t, g, g.Select(improved.Has))
	if improved.Len() < filled.Len()*11/10 {
		t.Errorf("got %d vertices, and %d without annealing", improved.Len(), filled.Len())
	}
}
