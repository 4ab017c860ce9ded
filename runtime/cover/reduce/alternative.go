package reduce

import "slices"

// These bound a funnel, so that one never adds many edges.
const (
	maxFunnelDegree = 32
	maxFunnelEdges  = 512
)

// funnel removes v and a neighbour u when v's other neighbours form a clique (Xiao and Nagamochi).
// A maximal set with neither has one vertex of that clique, and can swap it for v. So {v} and {u} are alternatives.
func (g *Graph) funnel(v int32) bool {
	d := g.degree(v)
	if d < 2 || d > maxFunnelDegree {
		return false
	}
	around := g.Neighbors(v)
	g.seen.Reset(around...)
	// Every missing edge must end at u: u misses k of the others, and those miss only u.
	u, most, total := int32(none), 0, 0
	for _, w := range around {
		missing := d - 1 - g.countMarked(w, around)
		if missing > 1 && most > 1 {
			return false
		}
		total += missing
		if missing > most || missing == most && u != none && g.degree(w) < g.degree(u) {
			u, most = w, missing
		}
	}
	if u == none || total != 2*most || most*g.degree(u) > maxFunnelEdges {
		return false
	}
	g.alternate([]int32{v}, []int32{u})
	return true
}

// desk removes a chordless 4-cycle whose two pairs of opposite corners each have at most two other
// neighbours, none of them shared between the pairs (Xiao and Nagamochi).
//
// The pairs are alternatives. A set with no corner has at most the two outside neighbours of a pair, and can swap
// them for that pair. A set with one corner lacks that corner's outside neighbours, of which there is at least one.
// So at most one of its vertices blocks the opposite corner, and can be swapped for it.
func (g *Graph) desk(v int32) bool {
	if !g.fitsDesk(v) {
		return false
	}
	around := g.Neighbors(v)
	for i, b1 := range around {
		for _, b2 := range around[:i] {
			if !g.fitsDesk(b1) || !g.fitsDesk(b2) || g.adjacent(b1, b2) {
				continue
			}
			for _, a := range g.Neighbors(b1) {
				if a != v && g.fitsDesk(a) && g.adjacent(a, b2) && !g.adjacent(a, v) && g.isDesk(v, a, b1, b2) {
					g.alternate([]int32{v, a}, []int32{b1, b2})
					return true
				}
			}
		}
	}
	return false
}

func (g *Graph) fitsDesk(v int32) bool { return g.degree(v) == 3 || g.degree(v) == 4 }

func (g *Graph) isDesk(a1, a2, b1, b2 int32) bool {
	g.listA = g.union(g.listA[:0], a1, a2)
	g.listB = g.union(g.listB[:0], b1, b2)
	return len(g.listA) <= 4 && len(g.listB) <= 4 && g.seen.Count(g.listA) == 0
}

// union appends the neighbours of the vertices to list, once each, and leaves them in g.seen.
func (g *Graph) union(list []int32, vertices ...int32) []int32 {
	g.seen.Reset()
	for _, v := range vertices {
		for _, w := range g.Neighbors(v) {
			if g.seen.Add(w) {
				list = append(list, w)
			}
		}
	}
	return list
}

// alternate removes two equally large independent sets, completely joined, one of which is in some maximum
// independent set. Their common neighbours are excluded, and the others may not block both sets.
//
// A common neighbour is in no set that has a or b. Joining the other neighbours of a to those of b leaves exactly
// the sets to which a or b can be added, so the independence number falls by the size of one of them.
func (g *Graph) alternate(a, b []int32) {
	g.listA = g.union(g.listA[:0], a...)
	g.listB = g.union(g.listB[:0], b...)
	for _, w := range g.listA {
		if g.seen.Has(w) {
			g.Exclude(w)
		}
	}
	for i := range a {
		g.remove(a[i], Deferred)
		g.remove(b[i], Deferred)
	}
	removed := func(w int32) bool { return g.state[w] != Live }
	nearA, nearB := slices.DeleteFunc(g.listA, removed), slices.DeleteFunc(g.listB, removed)
	for _, w := range nearA {
		g.connect(w, nearB)
	}
	nearB = append(nearB, a[0]) // Lifting decides b after a, and b gives way.
	for _, v := range b {
		g.record(unlessAny, v, nearB...)
	}
	for _, v := range a {
		g.record(unlessAny, v, nearA...)
	}
	g.gain += len(a)
}
