package kernel

import (
	"slices"

	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/cover/weighted"
)

// mergeTwins merges v into u if they have the same neighbours. A maximal set then has both or neither, so they act as
// one vertex with the sum of their weights.
func (g *Graph) mergeTwins(u, v int32) bool {
	if u == v || !g.live[u] || g.degree(u) != g.degree(v) || !slices.Equal(g.neighbors(u), g.neighbors(v)) {
		return false
	}
	g.record(standsFor, u, u, v)
	g.Exclude(v)
	g.setWeight(u, g.weight(u)+g.weight(v))
	return true
}

// lowNeighbor is a neighbour of v whose degree is at most threshold.TwinDegree, or noVertex.
func (g *Graph) lowNeighbor(v int32) int32 {
	for _, u := range g.neighbors(v) {
		if g.degree(u) <= threshold.TwinDegree {
			return u
		}
	}
	return noVertex
}

// findTwin merges v with a twin, which must be in the list of each of its neighbours.
func (g *Graph) findTwin(v int32) {
	neighbor := g.lowNeighbor(v)
	if neighbor == noVertex {
		return
	}
	for _, u := range g.neighbors(neighbor) {
		if g.mergeTwins(u, v) {
			return
		}
	}
}

// hashTwins merges the twins that findTwin cannot see, in one pass, and reports whether there were any.
func (g *Graph) hashTwins() bool {
	before, byHash := g.n, map[uint64]int32{}
	for v := int32(0); v < g.ids() && g.charge(); v++ {
		if !g.live[v] || g.degree(v) == 0 || g.lowNeighbor(v) != noVertex {
			continue
		}
		hash := weighted.Fingerprint(g.neighbors(v))
		u, found := byHash[hash]
		if !found || !g.mergeTwins(u, v) {
			byHash[hash] = v
		}
		g.steps += 32
	}
	return g.n < before
}
