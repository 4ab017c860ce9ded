package kernel

// These were tuned on hyperbolic, geometric and small-world random graphs.
const (
	edgesPerVertex = 12  // that make a graph as much harder as one vertex does
	maxGrowth      = 30  // in vertices, by one struction
	sizePerGain    = 100 // a pass earns another if it shrinks the graph by one part in so many
)

// size estimates how hard a graph is.
func (c counts) size() int { return edgesPerVertex*c.n + c.m }

// Transform shrinks a reduced graph further, by structions that first make it grow (the cyclic blow-up of Gellner
// et al.). It allows more growth whenever the gains dry up, and ends when that no longer helps or the meter stops.
// Every step is a struction or a rule, so the optimum is kept whichever trials are accepted.
func (g *Graph) Transform() {
	for growth, idle := 2, 0; growth <= maxGrowth && idle < 2; growth = 2*growth + 2 {
		idle++
		for g.n > 0 && !g.meter.Stopped() && g.tryStructions(growth) {
			idle = 0
		}
	}
}

// tryStructions tries a struction at each vertex, reduces nearby, and keeps the result if it is smaller. It reports
// whether the pass shrank the graph enough to be worth another.
func (g *Graph) tryStructions(growth int) bool {
	g.drain(All)
	before := g.size()
	for v := int32(0); v < g.ids() && g.charge(); v++ {
		if !g.live[v] || g.degree(v) > maxStructionDegree {
			continue
		}
		b := g.load(g.neighbors(v))
		if !g.planStruction(v, b, g.degree(v)+1+growth) {
			continue
		}
		g.begin()
		g.applyStruction(v, b)
		g.drain(Local | Unconfined)
		if g.size() < g.trial.counts.size() && !g.meter.Stopped() {
			g.commit()
		} else {
			g.undo()
		}
	}
	if g.size() < before {
		g.touchAll()
		g.Reduce(All)
	}
	return before-g.size() > before/sizePerGain
}
