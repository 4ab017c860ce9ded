package derive

import (
	"cmp"
	"slices"

	"hypercover/runtime/cover/proof/pb"
)

// atMostOne derives that at most one of k ≥ 2 literals is true, given the clause for each pair. With j of them done,
// j-1 times their constraint and the j clauses of the next one say that j times the sum is at most 2j-1.
func (p *prover) atMostOne(k int, pair func(i, j int) pb.ID) pb.ID {
	if k == 2 {
		return pair(0, 1)
	}
	p.log.Add(pair(0, 1))
	for j := 2; j < k && p.caller.Err() == nil; j++ {
		p.log.Times(int64(j - 1))
		for i := range j {
			p.log.Add(pair(i, j))
		}
		p.log.Divide(int64(j))
	}
	p.spend(4 * k * k)
	return p.log.End()
}

// clique derives that the set has at most one vertex of a clique with two or more.
func (g *graph) clique(members []int32) pb.ID {
	return g.atMostOne(len(members), func(i, j int) pb.ID { return g.edge(members[i], members[j]) })
}

// pay lowers the weight of each vertex of a clique by an amount. That costs a set at most the amount.
func (g *graph) pay(members []int32, amount int64) {
	if len(members) == 1 {
		g.bookAxiom(-g.in(members[0]), amount)
	} else {
		g.book(g.clique(members), amount)
	}
	g.gain += amount
	for _, v := range members {
		g.lower(v, amount)
	}
}

// pendant removes a vertex without weight, or with at most one neighbour.
func (g *graph) pendant(v int32) bool {
	switch {
	case g.weight(v) == 0:
		g.remove(v)
	case g.degree(v) == 0:
		g.pay([]int32{v}, g.weight(v))
	case g.degree(v) == 1:
		g.pay([]int32{v, g.neighbors(v)[0]}, g.weight(v))
	default:
		return false
	}
	return true
}

// neighborhood removes N[v] if v weighs as much as any independent set of its neighbours can.
func (g *graph) neighborhood(v int32) bool {
	cliques := g.outweighed(v, g.weight(v))
	for _, members := range cliques {
		g.pay(append(members, v), g.weight(members[0]))
	}
	if cliques != nil && g.live[v] {
		g.pay([]int32{v}, g.weight(v))
	}
	return cliques != nil
}

// outweighed partitions v's neighbours into cliques whose first and heaviest vertices sum to at most the budget. It
// gives nil if the greedy method fails to.
func (g *graph) outweighed(v int32, budget int64) (cliques [][]int32) {
	if g.degree(v) > hubDegree {
		return nil
	}
	// One clique is the case of dominance, and a second needs some of the budget.
	if slices.ContainsFunc(g.neighbors(v), func(u int32) bool { return g.weight(u) >= budget }) {
		return nil
	}
	around := slices.Clone(g.neighbors(v))
	slices.SortStableFunc(around, func(a, b int32) int { return cmp.Compare(g.weight(b), g.weight(a)) })
	for _, u := range around {
		at := slices.IndexFunc(cliques, func(members []int32) bool { return g.adjacentToAll(u, members) })
		if at >= 0 {
			cliques[at] = append(cliques[at], u)
			continue
		}
		budget -= g.weight(u)
		if budget < 0 {
			return nil
		}
		cliques = append(cliques, []int32{u})
	}
	return cliques
}

// adjacentToAll reports whether u is adjacent to each vertex of the list but itself.
func (g *graph) adjacentToAll(u int32, list []int32) bool {
	for i, w := range list {
		if w != u && !g.adjacent(u, w) {
			g.spend(4 * (i + 1))
			return false
		}
	}
	g.spend(4 * len(list))
	return true
}

// sparsest is the vertex of least degree in a list that is not empty.
func (g *graph) sparsest(list []int32) int32 {
	return slices.MinFunc(list, func(a, b int32) int { return g.degree(a) - g.degree(b) })
}
