// Package local finds large independent sets, and so small covers, without proof.
package local

import (
	"math"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// Fill makes an independent set maximal, in a few sweeps that take vertices of low degree first. The set is
// independent at every moment, so the meter may stop it.
func Fill(meter *work.Meter, g *graph.Graph, set bitset.Set) {
	const large = 1 << 19 // From so many vertices on, there may be time for only one or two sweeps.
	low, highs := -1, []int{2, 4, 8, 16, 64, math.MaxInt}
	if g.N() >= large {
		highs = []int{int(g.AverageDegree()), math.MaxInt}
	}
	for _, high := range highs {
		for v := range int32(g.N()) {
			d := g.Degree(v)
			if d <= low || d > high {
				continue
			}
			if !set.Has(v) && !set.HasAny(g.Neighbors(v)) {
				set.Add(v)
			}
			if !meter.Spend(d + 8) {
				return
			}
		}
		low = high
	}
}
