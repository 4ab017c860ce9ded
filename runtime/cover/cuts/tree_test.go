package cuts

import (
	"math/rand/v2"
	"testing"

	"hypercover/internal/work"
	"hypercover/runtime/cover/branch"
	"hypercover/runtime/cover/covertest"
)

// The trees start after few rounds or none, so that the relaxation is weak and they must branch.
func TestFindAgainstBruteForce(t *testing.T) {
	for seed := range covertest.Seeds(100) {
		covertest.LowerThresholds(t, seed)
		g := covertest.Hard(seed)
		r, alpha := New(covertest.Meter(), g), covertest.Alpha(g)
		for range seed % 5 {
			r.Improve()
		}
		set, refuted := r.Find(alpha, work.Unlimited, branch.Options{Dense: seed%2 == 0})
		covertest.CheckIndependent(t, g, set)
		if refuted || len(set) != alpha {
			t.Fatalf("seed %d: got %d vertices and refuted = %v, want %d", seed, len(set), refuted, alpha)
		}
		if set, refuted = r.Find(alpha+1, work.Unlimited, branch.Options{}); set != nil || !refuted {
			t.Fatalf("seed %d: got %v and refuted = %v above the optimum", seed, set, refuted)
		}
	}
}

func TestFindRefutesNothingWhenItIsCutShort(t *testing.T) {
	const attempts = 12
	for seed := range covertest.Seeds(30) {
		covertest.LowerThresholds(t, seed)
		g := covertest.Hard(seed)
		alpha, whole := covertest.Alpha(g), New(covertest.Meter(), g)
		whole.Find(alpha, work.Unlimited, branch.Options{})
		for attempt := range int64(attempts) {
			steps := whole.meter.Used() * attempt / attempts
			_, byBudget := New(covertest.Meter(), g).Find(alpha, steps, branch.Options{})
			_, byMeter := New(work.NewBudget(t.Context(), steps), g).Find(alpha, work.Unlimited, branch.Options{})
			if byBudget || byMeter {
				t.Fatalf("seed %d: the optimum was refuted after %d steps", seed, steps)
			}
		}
	}
}

func TestFixedVerticesAreInNoMaximumSet(t *testing.T) {
	fixed := 0
	for seed := range covertest.Seeds(100) {
		g := covertest.Mixed(seed, 24)
		r, _ := afterCliques(g)
		alpha := covertest.Alpha(g)
		for _, v := range r.tooCostly(r.certify(), alpha) {
			rest, _ := g.Subgraph(t.Context(), g.Select(func(w int32) bool { return w != v && !g.HasEdge(v, w) }))
			if 1+covertest.Alpha(rest) == alpha {
				t.Fatalf("seed %d: a maximum set has vertex %d", seed, v)
			}
			fixed++
		}
	}
	if fixed == 0 {
		t.Error("no vertex was fixed")
	}
}

func TestInheritedRowsAreValid(t *testing.T) {
	inherited := 0
	for seed := range covertest.Seeds(30) {
		g := covertest.Regular(seed, 48, 7)
		r, order := New(covertest.Meter(), g), rand.New(rand.NewPCG(seed, 0)).Perm(g.N())
		for range cliqueRounds + 1 {
			r.Improve()
		}
		s := r.restrict([]int32{int32(order[0])}, []int32{int32(order[1])})
		checkRows(t, s.Relaxation, map[uint64]bool{})
		covertest.CheckIndependent(t, g, s.expand(s.rounded()))
		inherited += len(s.rows)
	}
	if inherited == 0 {
		t.Error("no row was inherited")
	}
}
