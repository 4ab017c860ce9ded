package kernel

import "hypercover/runtime/cover/threshold"

// maxTrialDegree is the highest degree that is examined during a trial, most of which are undone. It was tuned on
// hyperbolic and geometric random graphs.
const maxTrialDegree = 20

// examine tries the local rules at a live vertex, until one changes the graph.
func (g *Graph) examine(v int32, rules Rules) {
	if g.degree(v) > threshold.LocalDegree || g.trial.open && g.degree(v) > maxTrialDegree {
		return
	}
	if rules&Heavy != 0 && g.isHeavy(v) {
		g.Include(v)
		return
	}
	b := g.load(g.neighbors(v))
	switch {
	case rules&Simplicial != 0 && b.isClique():
		g.transfer(v, b)
	case rules&SingleEdge != 0 && g.singleEdge(v, b):
	case rules&Struction != 0 && g.shrinkingStruction(v, b):
	case rules&Twin != 0:
		g.findTwin(v)
	}
}

// isHeavy reports whether v weighs as much as all its neighbours together. It can then replace them in any set, so
// some optimum has it.
func (g *Graph) isHeavy(v int32) bool {
	slack := g.weight(v)
	for _, u := range g.neighbors(v) {
		slack -= g.weight(u)
		if slack < 0 {
			return false
		}
	}
	return true
}

// singleEdge excludes each neighbour u of v such that no independent set of v's neighbours that has u weighs more
// than v. In a set that has u, v can replace its own neighbours at no loss, so some optimum does without u. This
// generalises dominance, and with all neighbours excluded it is the rule of neighbourhood removal.
func (g *Graph) singleEdge(v int32, b *neighborhood) bool {
	left := b.all
	for i := len(b.members) - 1; i >= 0 && b.weights[i] <= g.weight(v); i-- {
		if !b.mayExceed(left&^b.rows[i]&^(1<<i), g.weight(v)-b.weights[i]) {
			g.Exclude(b.members[i])
			left &^= 1 << i
		}
		g.steps += 4 * (1 + searchBudget - b.budget)
	}
	return left != b.all
}

// transfer removes a vertex whose neighbours are a clique, and takes its weight off each of them. A maximal set has
// exactly one vertex of the clique that v and its neighbours form, so every such set loses that weight once. Then v
// weighs nothing, and joins the set unless a neighbour does.
func (g *Graph) transfer(v int32, b *neighborhood) {
	weight := g.weight(v)
	g.gain += weight
	g.record(unlessAny, v, b.members...)
	g.Exclude(v)
	for i, u := range b.members {
		g.setWeight(u, b.weights[i]-weight)
	}
}
