package kernel

import (
	"hypercover/runtime/cover/threshold"
)

// Rules is a set of reduction rules.
type Rules uint

// The rules. Each has a comment at its method on why it is sound.
const (
	Heavy      Rules = 1 << iota // a vertex that outweighs its neighbours
	SingleEdge                   // a vertex that a neighbour can replace
	Simplicial                   // a vertex whose neighbours are a clique
	Struction                    // a vertex whose neighbourhood has few heavier independent sets
	Twin                         // vertices with the same neighbours
	Unconfined                   // a vertex that exchanges can push out of the set
	Critical                     // the integral part of the linear relaxation

	Local = Heavy | SingleEdge | Simplicial | Struction | Twin // those that look only at a neighbourhood
	All   = Local | Unconfined | Critical
)

// The agenda has a queue for each tier of rules. A tier has its turn only when the cheaper ones are empty.
const (
	lowDegreeTier = iota
	spreadTier    // no rule: these vertices' neighbours are still to be put on the agenda
	neighborhoodTier
	confinementTier
	tiers

	ruleTiers = 1<<lowDegreeTier | 1<<neighborhoodTier | 1<<confinementTier
	lowDegree = 3 // the highest degree in the first tier, at which nearly every vertex can be reduced
)

type agenda struct {
	queues [tiers][]int32
	heads  [tiers]int
	queued []uint8 // by vertex, a bit for each queue that it is in
}

func (a *agenda) enqueue(v int32, tierBits uint8) {
	missing := tierBits &^ a.queued[v]
	a.queued[v] |= missing
	for tier := 0; missing != 0; tier, missing = tier+1, missing>>1 {
		if missing&1 != 0 {
			a.queues[tier] = append(a.queues[tier], v)
		}
	}
}

// touch says that v has lost a neighbour.
func (a *agenda) touch(v int32) {
	if a.queued[v]&ruleTiers != ruleTiers {
		a.enqueue(v, ruleTiers)
	}
}

// touchAround says that v has a new weight or new neighbours. Its neighbours are touched later, so that a hub that
// changes many times in a row has its list read once.
func (a *agenda) touchAround(v int32) { a.enqueue(v, ruleTiers|1<<spreadTier) }

// next takes the first vertex from the cheapest queue that has one. It gives a tier of -1 if all are empty.
func (a *agenda) next() (v int32, tier int) {
	for tier := range a.queues {
		if queue := a.queues[tier]; len(queue) > 0 {
			v = queue[a.heads[tier]]
			a.queued[v] &^= 1 << tier
			a.heads[tier]++
			if a.heads[tier] == len(queue) {
				a.queues[tier], a.heads[tier] = queue[:0], 0
			}
			return v, tier
		}
	}
	return 0, -1
}

func (a *agenda) clearAgenda() {
	for tier, queue := range a.queues {
		for _, v := range queue[a.heads[tier]:] {
			a.queued[v] = 0
		}
		a.queues[tier], a.heads[tier] = queue[:0], 0
	}
}

// Reduce applies the rules to the vertices on the agenda, and to those that this changes, until none applies or the
// meter stops. It can be resumed with another meter.
func (g *Graph) Reduce(rules Rules) {
	if rules&Twin != 0 {
		g.hashTwins() // many leaves of the same hubs are cheaper to merge than to examine
	}
	for again := true; again; {
		g.drain(rules)
		again = g.n > 0 && g.charge() && (rules&Twin != 0 && g.hashTwins() || rules&Critical != 0 && g.critical())
	}
}

// Kernelize is Reduce with all rules, for a new graph. If the graph may be bipartite, the flow has a turn before any
// struction, since it solves such a graph outright and a struction makes triangles. Graphs that are mostly paths and
// cycles, on which the flow is slow, do not wait for it.
func (g *Graph) Kernelize() {
	const pathLike = 1.25 // edges per vertex
	if float64(g.m) > pathLike*float64(g.n) && !g.isClustered() {
		g.critical()
	}
	g.Reduce(All)
}

func (g *Graph) touchAll() {
	for v, live := range g.live {
		if live {
			g.touch(int32(v))
		}
	}
}

// drain empties the agenda, unless the meter stops.
func (g *Graph) drain(rules Rules) {
	for g.charge() {
		v, tier := g.next()
		switch {
		case tier < 0:
			return
		case !g.live[v]:
		case tier == spreadTier:
			for _, u := range g.neighbors(v) {
				g.touch(u)
			}
		case tier == confinementTier:
			if rules&Heavy != 0 && g.degree(v) > threshold.LocalDegree && g.isHeavy(v) { // a hub waits until this tier
				g.Include(v)
			} else if rules&Unconfined != 0 && g.unconfined(v) {
				g.Exclude(v)
			}
		case tier == neighborhoodTier && g.degree(v) > lowDegree, tier == lowDegreeTier && g.degree(v) <= lowDegree:
			g.examine(v, rules)
		}
	}
}
