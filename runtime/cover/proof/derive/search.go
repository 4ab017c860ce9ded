package derive

import (
	"cmp"
	"slices"

	"hypercover/internal/memory"
	"hypercover/runtime/cover/proof/pb"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/cover/weighted/relax"
)

// fact is the constraint that no independent set of some graph weighs more than bound. It holds whatever was decided
// on the way to that graph.
type fact struct {
	constraint pb.ID
	bound      int64
}

// component is a connected graph that no longer changes, in two forms with the same numbering.
type component struct {
	*graph
	view weighted.Graph
}

// components copies the connected components, smallest first.
func (g *graph) components() []component {
	var parts []component
	reached := make([]bool, len(g.vertices))
	for _, root := range g.remaining() {
		if reached[root] || g.err() != nil {
			continue
		}
		list := []int32{root}
		reached[root] = true
		for head := 0; head < len(list); head++ {
			for _, w := range g.neighbors(list[head]) {
				if !reached[w] {
					reached[w], list = true, append(list, w)
				}
			}
		}
		slices.Sort(list)
		part := g.induce(list)
		view, _ := part.snapshot()
		parts = append(parts, component{part, view})
	}
	slices.SortStableFunc(parts, func(a, b component) int { return a.size - b.size })
	return parts
}

// search bounds the component by the goal if that is possible, and otherwise by its optimum. So a goal that is too
// low costs time, but no step is ever in vain. If the meter stops, the fact and the log since the call are void.
func (c component) search(goal int64) fact {
	p := cheapPricing(c.meter, c.view, goal, nodePatience)
	var relaxation *relax.Relaxation
	if p.bound > goal && c.size > maxUnguided {
		p, relaxation = relaxedPricing(c.meter, c.view, goal, nodeRelaxPatience)
	}
	if p.bound <= goal {
		return c.certify(p)
	}
	return c.branch(c.pivot(relaxation), goal)
}

// branch is search by the two cases that v is in the set, and that it is not.
func (c component) branch(v int32, goal int64) fact {
	// A small request is never refused, so a deep search asks for some of what its earlier graphs hold as well.
	const margin = 32 << 20
	size := bytesFor(c.view)
	if c.failure == nil {
		c.failure = memory.Check(size+min(c.held, margin), "the search for a proof")
	}
	if !c.spend(1) {
		return fact{}
	}
	c.uses.branches++
	c.held += size
	defer func() { c.held -= size }()
	if c.Report != nil {
		c.Report()
	}

	start := c.log.Mark()
	with := c.without(append(slices.Clone(c.neighbors(v)), v), goal-c.weight(v))
	without := c.without([]int32{v}, max(goal, with.bound+c.weight(v)))
	if !c.spend(1) {
		return fact{}
	}
	both := c.join(v, with, without)
	c.log.Forget(start)
	return both
}

// pivot is the vertex to branch on. Without a relaxation, it is the heaviest of those with the highest degree. With
// one, it is a heavy vertex that the relaxation leaves in doubt, with much value around it.
func (c component) pivot(relaxation *relax.Relaxation) int32 {
	if relaxation == nil {
		return slices.MaxFunc(c.remaining(), func(a, b int32) int {
			return cmp.Or(c.degree(a)-c.degree(b), cmp.Compare(c.weight(a), c.weight(b)))
		})
	}
	return relaxation.Pivot()
}

// without is search on what is left without the given vertices.
func (c component) without(removed []int32, goal int64) fact {
	if !c.spend(1) {
		return fact{}
	}
	start, g := c.log.Mark(), c.induce(c.remaining())
	for _, v := range removed {
		g.remove(v)
	}
	g.shrink()
	parts := g.components()
	g.vertices = nil // Only the ledger is needed from here on.
	for i, part := range parts {
		if !c.spend(1) {
			return fact{}
		}
		if i < len(parts)-1 {
			g.include(part.search(greedyWeight(part.view)))
		} else {
			g.include(part.search(goal - g.gain))
		}
	}
	if !c.spend(1) {
		return fact{}
	}
	f := g.total()
	c.log.Forget(start)
	return f
}

// join derives the larger of the bounds of the two cases. A heavier set must have v, by the fact without v. Then it
// has none of v's neighbours, and contradicts the fact without N[v].
func (c component) join(v int32, with, without fact) fact {
	bound := max(with.bound+c.weight(v), without.bound)
	outs := make([]pb.Term, c.size)
	for u, x := range c.vertices {
		outs[u] = pb.Term{Factor: x.weight, Lit: -x.in}
	}
	heavier := c.log.Suppose(outs, c.view.Total()-bound)
	c.log.Add(heavier, without.constraint).Divide(c.weight(v)).Times(c.view.Weigh(c.neighbors(v)))
	c.log.Add(heavier, with.constraint)
	for _, u := range c.neighbors(v) {
		c.log.AddTimes(c.edge(v, u), c.weight(u))
	}
	return fact{c.log.Refute(), bound}
}

// greedyWeight is the weight of an independent set that takes vertices by falling weight per vertex that they block.
func greedyWeight(g weighted.Graph) (weight int64) {
	order, blocked := make([]int32, g.N()), make([]bool, g.N())
	for v := range order {
		order[v] = int32(v)
	}
	worth := func(v int32) float64 { return float64(g.Weights[v]) / float64(g.Degree(v)+1) }
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(worth(b), worth(a)) })
	for _, v := range order {
		if blocked[v] {
			continue
		}
		weight += g.Weights[v]
		for _, w := range g.Neighbors(v) {
			blocked[w] = true
		}
	}
	return weight
}
