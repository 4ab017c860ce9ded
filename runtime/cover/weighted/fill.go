package weighted

import (
	"math"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/cover/threshold"
)

// Fill makes an independent set maximal in linear time. It first takes the vertices that weigh the most for their
// degree. The set is independent at every moment, so the meter may stop it.
func Fill(meter *work.Meter, g Graph, set bitset.Set) {
	take := func(v int32) bool {
		if !set.Has(v) && !set.HasAny(g.Neighbors(v)) {
			set.Add(v)
		}
		return meter.Spend(g.Degree(v) + 8)
	}
	if g.N() < threshold.Unsorted {
		for _, v := range byWeightPerDegree(g) {
			if !take(v) {
				return
			}
		}
		return
	}
	const heavy = 1.5 // times the mean; such vertices get a pass of their own in place of the sort
	mean := float64(g.Total()) / float64(g.N()+2*g.M())
	for _, least := range []float64{heavy * mean, 0} {
		for v := range int32(g.N()) {
			if float64(g.Weights[v]) >= least*float64(g.Degree(v)+1) && !take(v) {
				return
			}
		}
	}
}

// byWeightPerDegree orders the vertices by falling weight / (degree + 1), up to an eighth of its value. It is a
// counting sort on the exponent and the first three bits of that ratio.
func byWeightPerDegree(g Graph) []int32 {
	const droppedBits, classes = 20, 1 << 11
	class := func(v int32) uint32 {
		return classes - 1 - math.Float32bits(float32(g.Weights[v])/float32(g.Degree(v)+1))>>droppedBits
	}
	var starts [classes + 1]int32
	for v := range int32(g.N()) {
		starts[class(v)+1]++
	}
	for c := range classes {
		starts[c+1] += starts[c]
	}
	order := make([]int32, g.N())
	for v := range int32(g.N()) {
		c := class(v)
		order[starts[c]] = v
		starts[c]++
	}
	return order
}
