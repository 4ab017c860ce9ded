package derive

import "slices"

// dominance removes the neighbours u of v with N[v] ⊆ N[u] that weigh no more than v. If all neighbours are such,
// whatever they weigh, N[v] is a clique that pays for v.
func (g *graph) dominance(v int32) bool {
	around := g.neighbors(v)
	if len(around) == 0 {
		return false
	}
	members := append(g.list[:0], v)
	witness := g.sparsest(around) // A vertex that one neighbour misses is likely to be missed by the next.
	for _, u := range around {
		if g.degree(u) < len(around) || u != witness && !g.adjacent(u, witness) {
			continue
		}
		missed := slices.IndexFunc(around, func(w int32) bool { return w != u && !g.adjacent(u, w) })
		if missed < 0 {
			members = append(members, u)
		} else {
			witness = around[missed]
		}
		if !g.spend(4 * len(around)) {
			return false
		}
	}
	g.list = members
	if len(members) > len(around) {
		g.pay(members, g.weight(v))
		return true
	}
	members = slices.DeleteFunc(members, func(u int32) bool { return g.weight(u) > g.weight(v) })
	if len(members) > 1 {
		g.absorb(members)
	}
	return len(members) > 1
}

// absorb replaces a clique by a copy of its first vertex that is in the set if any of them is. The others must weigh
// no more than the first, and have all its neighbours.
func (g *graph) absorb(members []int32) {
	weight := g.weight(members[0])
	sum := g.log.SumOf(g.literals(members), g.clique(members))
	around := g.neighbors(members[0])
	links := make([]link, 0, len(around))
	g.seen.Grow(len(g.vertices))
	g.seen.Reset(members...)
	for _, w := range around {
		if g.seen.Has(w) {
			continue
		}
		g.log.Add(sum.AtMost)
		for _, u := range members {
			g.log.Add(g.edge(u, w))
		}
		links = append(links, link{w, g.log.Saturate().End()})
	}
	g.book(sum.AtLeast, weight)
	for _, u := range members {
		g.lower(u, weight)
	}
	g.add(sum.Lit, weight, links)
}
