package kernel

import (
	"math/bits"

	"hypercover/runtime/cover/threshold"
)

// The test gives up on a set or a list of outside neighbours beyond these sizes. They were tuned on hyperbolic and
// geometric random graphs.
const maxConfined, maxOutside = 8, 8

// confinement is the working space of unconfined. Graph.seen holds the assumed vertices and their neighbours.
type confinement struct {
	border  []int32 // the neighbours of the assumed vertices
	blocked []int64 // by vertex of the border, the weight of its assumed neighbours
	outside []int32
}

// unconfined reports whether some optimum does without v, by the test of Xiao, Huang, Zhou and Ding.
//
// Assume that every optimum has v, and with it a set S that starts as v alone. If a neighbour u of S could replace
// its own neighbours in an optimum at no loss, that would give an optimum without all of S. So in every optimum,
// the neighbours of u outside S and its border outweigh the slack that u has over its neighbours in S. If they
// cannot, the assumption is false. If they cannot without one particular vertex, that vertex joins S.
func (g *Graph) unconfined(v int32) bool {
	c := &g.confinement
	c.border = c.border[:0]
	g.seen.Reset()
	g.assume(v)
	for size, grew := 1, true; grew; {
		grew = false
		for i := 0; i < len(c.border) && g.charge(); i++ {
			u := c.border[i]
			if g.weight(u) < c.blocked[u] {
				continue
			}
			needed, refuted := g.needs(u, g.weight(u)-c.blocked[u])
			if refuted {
				return true
			}
			if needed != noVertex && size < maxConfined && g.degree(needed) <= threshold.HubDegree {
				g.assume(needed)
				size, grew = size+1, true
			}
		}
	}
	return false
}

func (g *Graph) assume(v int32) {
	c := &g.confinement
	g.seen.Add(v)
	for _, u := range g.neighbors(v) {
		if g.seen.Add(u) {
			c.border, c.blocked[u] = append(c.border, u), 0
		}
		c.blocked[u] += g.weight(v)
	}
}

// needs looks at the independent sets among the outside neighbours of u that weigh more than slack. It gives a
// vertex that all of them have, or noVertex, and reports whether there is no such set at all.
func (g *Graph) needs(u int32, slack int64) (needed int32, refuted bool) {
	c := &g.confinement
	if g.degree(u) > len(c.border)+maxConfined+maxOutside {
		return noVertex, false
	}
	outside, heavy, total := c.outside[:0], 0, int64(0)
	for _, x := range g.neighbors(u) {
		if g.seen.Has(x) {
			continue
		}
		outside, total = append(outside, x), total+g.weight(x)
		if g.weight(x) > slack {
			heavy++
		}
		if heavy > 1 || len(outside) > maxOutside {
			return noVertex, false
		}
	}
	c.outside = outside
	if total <= slack {
		return noVertex, true
	}
	if len(outside) == 1 {
		return outside[0], false
	}
	b := g.load(outside)
	if !b.mayExceed(b.all, slack) {
		return noVertex, true
	}
	candidates := b.all
	if heavy == 1 {
		candidates = 1 // the heavy vertex is such a set by itself
	}
	for ; candidates != 0; candidates &= candidates - 1 {
		g.steps += 16
		if i := bits.TrailingZeros64(candidates); !b.mayExceed(b.all&^(1<<i), slack) {
			return b.members[i], false
		}
	}
	return noVertex, false
}
