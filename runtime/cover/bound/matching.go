package bound

import (
	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// Matching is the size of a greedy matching, each of whose edges needs its own vertex in a cover. It is the
// cheapest bound, and holds also if the meter stops.
func Matching(meter *work.Meter, g *graph.Graph) int {
	matched, size := bitset.New(g.N()), 0
	for v := int32(0); int(v) < g.N() && meter.Spend(g.Degree(v)+1); v++ {
		if matched.Has(v) {
			continue
		}
		for _, w := range g.Neighbors(v) {
			if !matched.Has(w) {
				matched.Add(v)
				matched.Add(w)
				size++
				break
			}
		}
	}
	return size
}
