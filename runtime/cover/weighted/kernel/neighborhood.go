package kernel

import (
	"math/bits"

	"hypercover/runtime/cover/threshold"
)

const (
	maxLoaded = 64 // the vertices of a neighborhood fit in one word
	// searchBudget bounds the sets that one search of a neighborhood visits. It was tuned on hyperbolic random graphs.
	searchBudget = 128
)

// neighborhood is the subgraph on a few vertices, as bit sets. Heavier vertices have lower positions.
type neighborhood struct {
	members  []int32
	weights  [maxLoaded]int64
	rows     [maxLoaded]uint64 // the members that are adjacent to each member
	all      uint64
	position []int8 // by vertex of the graph: 1 + its position during load, and otherwise 0
	budget   int
}

// load makes g.around the subgraph on at most maxLoaded live vertices.
func (g *Graph) load(vertices []int32) *neighborhood {
	b := &g.around
	b.members, b.all = append(b.members[:0], vertices...), 1<<len(vertices)-1
	for i, v := range vertices {
		weight, at := g.weight(v), i
		for ; at > 0 && b.weights[at-1] < weight; at-- {
			b.members[at], b.weights[at] = b.members[at-1], b.weights[at-1]
		}
		b.members[at], b.weights[at] = v, weight
	}
	for i, v := range b.members {
		b.position[v], b.rows[i] = int8(i+1), 0
	}
	hubs := uint64(0) // the members whose lists are too long to read
	for i, v := range b.members {
		list := g.vertices[v].list
		if len(list) > threshold.LongList*len(vertices) {
			hubs |= 1 << i
			continue
		}
		row := uint64(0)
		for _, u := range list {
			row |= 1 << uint8(b.position[u]-1) // a shift by 255 gives nothing
		}
		b.rows[i] = row
		g.steps += len(list) + 8
	}
	for rest := hubs; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros64(rest)
		for j, u := range b.members {
			if b.rows[j]>>i&1 != 0 || j > i && hubs>>j&1 != 0 && g.adjacent(u, b.members[i]) {
				b.rows[i] |= 1 << j
			}
		}
	}
	for _, v := range b.members {
		b.position[v] = 0
	}
	return b
}

// mayExceed is false only if no independent subset of the set weighs more than limit.
func (b *neighborhood) mayExceed(set uint64, limit int64) bool {
	b.budget = searchBudget
	return b.exceeds(set, limit)
}

func (b *neighborhood) exceeds(set uint64, limit int64) bool {
	for ; set != 0 && limit >= 0; set &= set - 1 {
		i := bits.TrailingZeros64(set)
		b.budget--
		if b.budget < 0 || b.exceeds(set&(set-1)&^b.rows[i], limit-b.weights[i]) {
			return true
		}
		if b.cliqueBound(set&(set-1), limit) <= limit {
			return false
		}
	}
	return limit < 0
}

// cliqueBound splits a set into cliques and adds up their heaviest members. An independent set has at most one
// vertex of each, so it weighs no more. The sum is left unfinished once it passes limit.
func (b *neighborhood) cliqueBound(set uint64, limit int64) (bound int64) {
	for set != 0 && bound <= limit {
		bound += b.weights[bits.TrailingZeros64(set)]
		for candidates := set; candidates != 0; {
			i := bits.TrailingZeros64(candidates)
			set &^= 1 << i
			candidates &= b.rows[i]
		}
	}
	return bound
}

func (b *neighborhood) isClique() bool {
	for i := range b.members {
		if b.rows[i]|1<<i != b.all {
			return false
		}
	}
	return true
}
