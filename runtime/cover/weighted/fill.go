package weighted

import (
	"math"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
)

// Fill makes an independent set maximal in linear time. It first takes the vertices that weigh the most for their
// degree. The set is independent at every moment, so the meter may stop it.
func Fill(meter *work.Meter, g Graph, set bitset.Set) {
	for _, v := range byWeightPerDegree(g) {
		if !set.Has(v) && !set.HasAny(g.Neighbors(v)) {
			set.Add(v)
		}
		if !meter.Spend(g.Degree(v) + 8) {
			return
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
