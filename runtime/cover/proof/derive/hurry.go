package derive

import (
	"slices"
	"time"

	"hypercover/runtime/cover/proof/pb"
	"hypercover/runtime/cover/weighted"
)

// The bounds here are for when time is up. In one pass, each edge pays as much as both its ends have left (Bar-Yehuda
// and Even). With equal weights, that is a maximal matching.

// pressed reports whether too little time is left even to copy g and to find cliques in it.
func (g *graph) pressed() bool {
	const perItem, grace = 500 * time.Nanosecond, 50 * time.Millisecond
	return !g.Deadline.IsZero() && max(0, time.Until(g.Deadline)) < perItem*time.Duration(g.size+g.edges)-grace
}

// hurry bounds the graph of the formula before it is even loaded.
func (p *prover) hurry(source weighted.Graph) fact {
	left, id, bound := slices.Clone(source.Weights), pb.ID(0), int64(0)
	for u, v := range source.Edges() {
		id++
		amount := min(left[u], left[v])
		left[u], left[v], bound = left[u]-amount, left[v]-amount, bound+amount
		p.log.AddTimes(id, amount)
	}
	for v, weight := range left {
		p.log.AddAxiom(pb.Lit(v+1), weight)
		bound += weight
	}
	return fact{p.log.End(), bound}
}

// hurry books a bound for all that is left of g, which is then good only for its total.
func (g *graph) hurry() {
	left := make([]int64, len(g.vertices))
	list := g.remaining()
	for _, v := range list {
		left[v] = g.weight(v)
	}
	for _, v := range list {
		x := &g.vertices[v]
		for i := 0; i < len(x.heads) && left[v] > 0; i++ {
			if amount := min(left[v], left[x.heads[i]]); amount > 0 {
				left[v], left[x.heads[i]] = left[v]-amount, left[x.heads[i]]-amount
				g.book(x.edges[i], amount)
				g.gain += amount
			}
		}
		g.bookAxiom(-x.in, left[v])
		g.gain, left[v] = g.gain+left[v], 0
	}
}
