package derive

import (
	"slices"

	"hypercover/runtime/cover/proof/pb"
)

// maxFoldedEdges bounds the edges that one fold derives anew. Fold after fold into a hub would take quadratic time.
const maxFoldedEdges = 2048

// fold replaces N[v] by one vertex that stands for all the neighbours, if a best set has either v or all of them
// (Chen, Kanj and Jia; with weights, Lamm, Schulz, Strash, Williger and Zhang).
func (g *graph) fold(v int32, maxEdges int) bool {
	excess := g.foldable(v, g.weight(v), maxEdges)
	if excess == 0 {
		return false
	}
	around := slices.Clone(g.neighbors(v))
	k := int64(len(around))
	all := g.log.And(g.literals(around)...)
	g.seen.Grow(len(g.vertices))
	g.seen.Reset(v)
	var links []link
	for i, u := range around {
		links = g.inherit(links, u, all.Implies(i))
	}
	// The edges pay for what each neighbour weighs above the excess. That leaves v with k-1 times the excess, and the
	// sum below says that (k-1)·v + Σ u ≤ k-1 + all.
	for _, u := range around {
		g.book(g.edge(v, u), g.weight(u)-excess)
		g.log.Add(g.edge(v, u))
	}
	g.book(g.log.Times(k-1).Add(all.Implied).Divide(k).End(), excess)
	g.gain += g.weight(v)
	g.remove(v)
	for _, u := range around {
		g.remove(u)
	}
	g.add(all.Lit, excess, links)
	return true
}

// foldable gives the excess of the neighbours' weight over the given one, if they are independent and that excess is
// positive and at most the weight of each. Otherwise it gives 0.
func (g *graph) foldable(v int32, weight int64, maxEdges int) int64 {
	if g.degree(v) < 2 || g.degree(v) > hubDegree {
		return 0
	}
	around := g.neighbors(v)
	excess, lightest, edges := -weight, g.weight(around[0]), 0
	for _, u := range around {
		excess, lightest, edges = excess+g.weight(u), min(lightest, g.weight(u)), edges+g.degree(u)
	}
	if excess <= 0 || excess > lightest || edges > maxEdges {
		return 0
	}
	for i, u := range around {
		if slices.ContainsFunc(around[:i], func(w int32) bool { return g.adjacent(u, w) }) {
			return 0
		}
	}
	return excess
}

// inherit derives edges to u's neighbours for a literal that implies u, through the given chain of clauses. It skips
// the vertices in g.seen, and adds the others to it.
func (g *graph) inherit(links []link, u int32, implications ...pb.ID) []link {
	for i, w := range g.neighbors(u) {
		if g.seen.Add(w) {
			links = append(links, link{w, g.log.Add(implications...).Add(g.vertices[u].edges[i]).End()})
		}
	}
	return links
}

// twins merges the vertices that have the very neighbours of v, as a best set has all of them or none. Other rules
// do best on equal weights, so those are given up only if the merged vertex then goes (Xiao and Nagamochi).
func (g *graph) twins(v int32) bool {
	if g.degree(v) == 0 || g.degree(v) > hubDegree {
		return false
	}
	around := g.neighbors(v)
	pivot := g.sparsest(around)
	if g.degree(pivot) > 4*hubDegree {
		return false
	}
	twins, weight := g.list[:0], int64(0)
	for _, u := range g.neighbors(pivot) {
		if g.degree(u) == len(around) && slices.Equal(g.neighbors(u), around) {
			twins, weight = append(twins, u), weight+g.weight(u)
		}
	}
	g.list = twins
	if len(twins) == 1 || g.uniform && g.outweighed(v, weight) == nil && g.foldable(v, weight, maxFoldedEdges) == 0 {
		return false
	}
	merged := g.merge(twins, weight)
	if !g.neighborhood(merged) {
		g.fold(merged, maxFoldedEdges)
	}
	return true
}

// merge replaces twins by one vertex of their whole weight, which is in the set if any of them is.
func (g *graph) merge(twins []int32, weight int64) int32 {
	outs := g.literals(twins)
	for i := range outs {
		outs[i] = -outs[i]
	}
	neither := g.log.And(outs...)
	var links []link
	for _, w := range g.neighbors(twins[0]) {
		g.log.Add(neither.Implied)
		for _, u := range twins {
			g.log.Add(g.edge(u, w))
		}
		links = append(links, link{w, g.log.Saturate().End()})
	}
	for i, u := range twins {
		g.book(neither.Implies(i), g.weight(u))
		g.remove(u)
	}
	return g.add(-neither.Lit, weight, links)
}
