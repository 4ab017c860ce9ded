package covertest

import (
	"math/bits"
	"math/rand/v2"
	"testing"

	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/graph"
)

// Weigh gives a graph the weights for a seed. They are few and often tied, or nearly equal, or spread widely, or so
// large that their sum is near the limit. Some are zero unless positive is set.
func Weigh(seed uint64, g *graph.Graph, positive bool) weighted.Graph {
	rng := rand.New(rand.NewPCG(seed, 5))
	kinds := []func() int64{
		func() int64 { return rng.Int64N(4) },
		func() int64 { return 1 + rng.Int64N(2) },
		func() int64 { return 10 + rng.Int64N(4) },
		func() int64 { return 1 + rng.Int64N(200) },
		func() int64 { return 1 << rng.IntN(12) },
		func() int64 { return 1<<53/int64(g.N()+1) - rng.Int64N(1<<40) },
	}
	draw, weights := kinds[rng.IntN(len(kinds))], make([]int64, g.N())
	for v := range weights {
		weights[v] = draw()
		if positive {
			weights[v] = max(1, weights[v])
		}
	}
	return weighted.Graph{Graph: g, Weights: weights}
}

// LowerWeightedThresholds is LowerThresholds for the weighted solver. The test must not be parallel.
func LowerWeightedThresholds(t testing.TB, seed uint64) {
	LowerThresholds(t, seed)
	rng := rand.New(rand.NewPCG(seed, 6))
	pick := func(values ...int) int { return values[rng.IntN(len(values))] }
	set(t, &threshold.WeightedTiny, pick(0, 0, 3, 8))
	set(t, &threshold.Densest, pick(0, 0, 0, 64))
	set(t, &threshold.LocalDegree, pick(2, 5, 64))
	set(t, &threshold.TwinDegree, pick(0, 3, 32))
	set(t, &threshold.LongList, pick(0, 1, 16))
	set(t, &threshold.MatrixSparsity, pick(0, 128))
	set(t, &threshold.Unsorted, pick(0, 64))
}

// Heaviest is the maximum weight of an independent set of a graph with at most 64 vertices, by exhaustive search.
func Heaviest[T int64 | float64](g *graph.Graph, weights []T) T {
	adjacent := make([]uint64, g.N())
	for u, v := range g.Edges() {
		adjacent[u] |= 1 << v
		adjacent[v] |= 1 << u
	}
	var best func(left uint64) T
	best = func(left uint64) T {
		if left == 0 {
			return 0
		}
		v := bits.TrailingZeros64(left)
		left &= left - 1
		apart := left &^ adjacent[v]
		if apart == left {
			return weights[v] + best(left)
		}
		return max(weights[v]+best(apart), best(left))
	}
	return best(1<<g.N() - 1)
}

// CheckHeaviest fails the test unless the set is independent and of maximum weight.
func CheckHeaviest(t testing.TB, seed uint64, g weighted.Graph, set []int32) {
	t.Helper()
	CheckIndependent(t, g.Graph, set)
	if got, want := g.Weigh(set), Heaviest(g.Graph, g.Weights); got != want {
		t.Fatalf("seed %d: the set weighs %d, want %d", seed, got, want)
	}
}
