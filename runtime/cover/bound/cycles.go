package bound

import (
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// Cycles is the bound from a cover by disjoint cycles, given as a permutation that maps each vertex to a
// neighbour: a cycle of k vertices holds at most ⌊k/2⌋ of an independent set. It is never above n/2, the LP
// bound of such a graph. Where two chords allow it, an even cycle is split into two odd ones (Akiba and Iwata).
//
// A set has no two consecutive vertices of a cycle, and the cycles share no vertex, so their bounds add up. Two
// odd cycles with k vertices in all hold at most k/2 - 1.
func Cycles(meter *work.Meter, g *graph.Graph, next []int32) int {
	position := make([]int32, g.N()) // Positions count from 1 along all the cycles.
	var cycle []int32
	bound, first := 0, int32(1)
	for start := range int32(g.N()) {
		cycle = cycle[:0]
		for v := start; position[v] == 0; v = next[v] {
			position[v] = first + int32(len(cycle))
			cycle = append(cycle, v)
		}
		bound += len(cycle) / 2
		if len(cycle) >= 6 && len(cycle)%2 == 0 && splits(meter, g, cycle, position) {
			bound--
		}
		first += int32(len(cycle))
	}
	return bound
}

// splits looks for an odd stretch of the cycle that one chord closes and another bypasses.
func splits(meter *work.Meter, g *graph.Graph, cycle, position []int32) bool {
	k := int32(len(cycle))
	for i, v := range cycle {
		if !meter.Spend(2 * g.Degree(v)) {
			break
		}
		before := cycle[(int32(i)+k-1)%k]
		for _, w := range g.Neighbors(v) {
			j := position[w] - position[cycle[0]]
			length := j - int32(i) + 1
			if j < k && length >= 3 && length%2 == 1 && k-length >= 3 && g.HasEdge(before, cycle[(j+1)%k]) {
				return true
			}
		}
	}
	return false
}
