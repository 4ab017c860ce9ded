package covertest

import (
	"math"
	"testing"

	"hypercover/runtime/cover/threshold"
)

// LowerThresholds makes the solver treat a graph of a few dozen vertices as a large one, until the test ends.
// Each seed gives other values. The test must not be parallel.
func LowerThresholds(t testing.TB, seed uint64) {
	pick := func(values ...int) int {
		value := values[seed%uint64(len(values))]
		seed = seed*0x9e3779b97f4a7c15>>32 + 1
		return value
	}
	set(t, &threshold.Tiny, 0)
	set(t, &threshold.AlwaysDense, pick(0, 0, 12))
	set(t, &threshold.WideDense, pick(0, 0, 20, 64))
	set(t, &threshold.Densest, 0)
	set(t, &threshold.Sharded, pick(0, 64))
	set(t, &threshold.Annealed, pick(0, 64))
	set(t, &threshold.HubDegree, pick(2, 4, 256))
	set(t, &threshold.LookupSteps, pick(0, 8))
	set(t, &threshold.SearchSteps, pick(0, 16))
	set(t, &threshold.SpareEntries, pick(math.MinInt32, 0))
	set(t, &threshold.CutNodes, pick(1, 8, 2000))
	set(t, &threshold.FirstRound, int64(pick(64, 1024)))
	set(t, &threshold.NodeSearch, pick(0, 0, 100))
	set(t, &threshold.RestartUnit, 1)
	set(t, &threshold.LearnedClauses, 10)
}

func set[T any](t testing.TB, variable *T, value T) {
	before := *variable
	*variable = value
	t.Cleanup(func() { *variable = before })
}
