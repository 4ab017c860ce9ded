package reduce

import (
	"cmp"
	"slices"

	"hypercover/runtime/cover/threshold"
)

// These bound the degrees of a struction's centre and of its neighbours, whose lists are copied.
const (
	maxStructionDegree   = 16
	maxStructionNeighbor = 64
)

// pair is two non-adjacent neighbours of a struction's centre, by position, and the vertex that stands for it.
type pair struct {
	first, second int
	id            int32
}

// struction applies the struction at v if that leaves fewer vertices.
func (g *Graph) struction(v int32) bool {
	if !g.allowsStruction(v, -1) {
		return false
	}
	g.expand(v)
	return true
}

// expand replaces N[v] by one vertex for each pair of non-adjacent neighbours, which lowers the independence
// number by one: the struction of Ebenegger, Hammer and de Werra.
//
// A maximal set has v, or k ≥ 1 of its neighbours. With one it could have v instead, and that vertex is the
// gain. With more, the first of them forms a pair with each of the other k-1. A pair is adjacent to the outside
// neighbours of both its members, to all pairs with another first member, and to those whose second member is
// adjacent to its own. So the independent sets of pairs are exactly those that arise in this way.
func (g *Graph) expand(v int32) {
	d := g.degree(v)
	var store [maxStructionDegree]int32
	around := append(store[:0], g.Neighbors(v)...)
	slices.SortFunc(around, func(a, b int32) int { return cmp.Or(g.degree(a)-g.degree(b), int(a-b)) })
	var joined [maxStructionDegree][maxStructionDegree]bool
	pairs := make([]pair, 0, 4*maxStructionDegree)
	for i, a := range around {
		g.seen.Reset(g.Neighbors(a)...)
		for j := i + 1; j < d; j++ {
			joined[i][j] = g.seen.Has(around[j])
			if !joined[i][j] {
				pairs = append(pairs, pair{first: i, second: j})
			}
		}
	}
	g.other.Reset(around...)
	g.other.Add(v)
	standIns := g.listB[:0]
	for k := range pairs {
		p := &pairs[k]
		g.listA = g.union(g.listA[:0], around[p.first], around[p.second])
		p.id = g.addVertex()
		for _, w := range g.listA {
			if !g.other.Has(w) {
				g.link(p.id, w)
			}
		}
		for _, q := range pairs[:k] {
			if q.first != p.first || joined[q.second][p.second] {
				g.link(p.id, q.id)
			}
		}
		g.record(impliesAll, p.id, around[p.first], around[p.second])
		standIns = append(standIns, p.id)
	}
	g.listB = standIns
	g.record(unlessAny, v, standIns...)
	g.remove(v, Deferred)
	for _, a := range around {
		g.remove(a, Deferred)
	}
	g.gain++
}

// allowsStruction reports whether the degrees at v are low and a struction adds at most growth vertices.
func (g *Graph) allowsStruction(v int32, growth int) bool {
	if g.degree(v) > maxStructionDegree {
		return false
	}
	around := g.Neighbors(v)
	g.seen.Reset(around...)
	ends, limit := 0, len(around)+1+growth // These count the ends of non-adjacent pairs, and the pairs.
	for _, a := range around {
		if g.degree(a) > maxStructionNeighbor {
			return false
		}
		ends += len(around) - 1 - g.seen.Count(g.Neighbors(a))
		if ends > 2*limit {
			return false
		}
	}
	return !slices.ContainsFunc(around, func(a int32) bool { // A hub's list would be copied at every try.
		return slices.ContainsFunc(g.Neighbors(a), func(w int32) bool { return g.degree(w) > 4*threshold.HubDegree })
	})
}
