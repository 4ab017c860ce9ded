package reduce

import "hypercover/runtime/cover/threshold"

// Rules is a set of reduction rules.
type Rules uint16

// The rules. Each is described where it is defined.
const (
	LowDegree Rules = 1 << iota
	Folding
	Dominance
	Twin
	Funnel
	Desk
	Unconfined
	LP
	Struction

	All = Struction<<1 - 1
	// Standard leaves out the one rule that can add many edges.
	Standard = All &^ Struction
)

// A rule looks at one live vertex and reports whether it changed the graph.
type rule struct {
	name  Rules
	apply func(g *Graph, v int32) bool
}

// tiers orders the local rules by cost. A tier runs only when those before it have nothing left to do.
var tiers = [tierCount][]rule{
	{{LowDegree, (*Graph).lowDegree}, {Folding, (*Graph).fold}},
	{{Dominance, (*Graph).dominance}, {Twin, (*Graph).twin}},
	{{Unconfined, (*Graph).unconfined}},
	{{Funnel, (*Graph).funnel}, {Desk, (*Graph).desk}},
	{{Struction, (*Graph).struction}},
}

const (
	tierCount = 5
	allTiers  = 1<<tierCount - 1
)

// agenda lists, for each tier, the vertices whose neighbourhood changed since the tier last saw them.
type agenda struct {
	queues [tierCount]queue
	queued []uint8 // Each vertex has a bit for each tier.
	steps  int     // These are not yet charged to the meter.
}

type queue struct {
	items []int32
	head  int
}

// touch notes that v's neighbourhood changed. Hubs wait for the next full pass, or they would be read
// again after every change.
func (g *Graph) touch(v int32) {
	switch d := g.degree(v); {
	case d <= 2:
		g.enqueue(v, allTiers)
	case d <= threshold.HubDegree:
		g.enqueue(v, allTiers&^1)
	}
}

func (a *agenda) enqueue(v int32, tiers uint8) {
	missing := tiers &^ a.queued[v]
	a.queued[v] |= missing
	for tier := 0; missing != 0; tier, missing = tier+1, missing>>1 {
		if missing&1 != 0 {
			a.queues[tier].items = append(a.queues[tier].items, v)
		}
	}
}

// next takes a vertex from the cheapest tier that has one.
func (a *agenda) next() (v int32, tier int, ok bool) {
	for tier := range a.queues {
		q := &a.queues[tier]
		if q.head == len(q.items) {
			continue
		}
		v = q.items[q.head]
		q.head++
		if 2*q.head >= len(q.items) {
			q.items, q.head = q.items[:copy(q.items, q.items[q.head:])], 0
		}
		a.queued[v] &^= 1 << tier
		return v, tier, true
	}
	return 0, 0, false
}

func (a *agenda) dropAgenda() {
	for tier := range a.queues {
		q := &a.queues[tier]
		for _, v := range q.items[q.head:] {
			a.queued[v] = 0
		}
		q.items, q.head = q.items[:0], 0
	}
}

// charge passes the steps taken to the meter, and reports whether the work may go on.
func (g *Graph) charge() bool {
	steps := g.steps + 1
	g.steps = 0
	return g.meter.Spend(steps)
}

// Reduce applies the rules everywhere, in passes, until a pass removes hardly any vertices or the meter stops.
func (g *Graph) Reduce(rules Rules) {
	const verticesPerRemoval = 1000 // A pass that removes no more than one in so many is the last.
	for g.live > 0 {
		before := g.live
		for v := range g.ids() {
			if g.state[v] == Live {
				g.enqueue(v, allTiers)
			}
			if !g.charge() {
				return
			}
		}
		g.Update(rules)
		if before-g.live <= before/verticesPerRemoval {
			return
		}
	}
}

// Update applies the rules near what has changed since they last ran.
func (g *Graph) Update(rules Rules) {
	for g.drain(rules) && rules&LP != 0 && g.live > 0 && g.relax() {
	}
}

// drain works through the agenda, and reports whether it got to the end.
func (g *Graph) drain(rules Rules) bool {
	for v, tier, ok := g.next(); ok; v, tier, ok = g.next() {
		if g.state[v] == Live {
			for _, r := range tiers[tier] {
				if rules&r.name != 0 && r.apply(g, v) {
					break
				}
			}
		}
		if !g.charge() {
			return false
		}
	}
	return true
}
