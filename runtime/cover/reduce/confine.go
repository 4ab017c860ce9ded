package reduce

import "hypercover/runtime/cover/threshold"

// maxConfining bounds the set that the test for an unconfined vertex grows.
const maxConfining = 24

// dominance excludes a neighbour u of v with N[v] ⊆ N[u]. A set with u has no other neighbour of v, so it can
// swap u for v and stay as large.
func (g *Graph) dominance(v int32) bool {
	around := g.Neighbors(v)
	if len(around) == 0 {
		return false
	}
	g.seen.Reset(around...)
	pivot := g.lightest(around) // A dominator is the pivot or one of its neighbours.
	candidates := append(g.listA[:0], pivot)
	if g.degree(pivot) > threshold.HubDegree {
		candidates = append(candidates[:0], around...)
	} else {
		for _, u := range g.Neighbors(pivot) {
			if g.seen.Has(u) {
				candidates = append(candidates, u)
			}
		}
	}
	g.listA = candidates
	for _, u := range candidates {
		if g.degree(u) >= len(around) && g.countMarked(u, around) == len(around)-1 {
			g.Exclude(u)
			return true
		}
		if !g.charge() {
			break
		}
	}
	return false
}

// unconfined excludes v if the assumption that every maximum independent set contains it is contradictory
// (Xiao and Nagamochi). The assumption forces a growing set S into all of them. A child, a vertex with one
// neighbour in S, could replace that neighbour unless it has another in the set, outside N[S]. So a child
// with one neighbour outside N[S] adds it to S, and a child with none is the contradiction.
func (g *Graph) unconfined(v int32) bool {
	closed, children := &g.seen, &g.other
	closed.Reset()
	children.Reset()
	g.listA = g.listA[:0] // This lists N(S).
	for size, next := 1, v; size <= maxConfining; size++ {
		closed.Add(next)
		for _, u := range g.Neighbors(next) {
			if closed.Add(u) {
				children.Add(u)
				g.listA = append(g.listA, u)
			} else {
				children.Remove(u)
			}
		}
		next = none
		for _, u := range g.listA {
			if !children.Has(u) || g.degree(u) > len(g.listA)+1 {
				continue
			}
			switch outside, count := g.outside(u); {
			case count == 0:
				g.Exclude(v)
				return true
			case count == 1 && next == none && g.degree(outside) <= threshold.HubDegree:
				next = outside
			}
		}
		if next == none {
			break
		}
	}
	return false
}

// outside counts u's neighbours that are not in g.seen, up to two, and gives the first.
func (g *Graph) outside(u int32) (first int32, count int) {
	g.steps += 4
	for _, w := range g.listed(u) {
		if g.seen.Has(w) {
			g.steps++
		} else if g.state[w] == Live {
			count++
			if count == 2 {
				break
			}
			first = w
		}
	}
	return first, count
}
