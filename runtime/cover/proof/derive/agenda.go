package derive

// hubDegree is the degree above which a vertex is not looked at again after each change around it.
const hubDegree = 64

// rule looks at one live vertex, and reports whether it changed the graph. Every rule keeps the optimum, or else
// the search could not reach it.
type rule struct {
	name  string
	apply func(g *graph, v int32) bool
}

const (
	ruleCount = 9
	// gentleRules come before the linear relaxation. The others would spoil a bipartite graph, which it solves at once.
	gentleRules = 6
)

// rules lists the rules, cheapest first.
func rules() [ruleCount]rule {
	return [...]rule{
		{"degree 0 and 1", (*graph).pendant},
		{"dominance", (*graph).dominance},
		{"neighbourhood", (*graph).neighborhood},
		{"folding", func(g *graph, v int32) bool { return g.fold(v, hubDegree) }},
		{"twins", (*graph).twins},
		{"unconfined", (*graph).unconfined},
		{"funnel", (*graph).funnel},
		{"struction", (*graph).struction},
		{"folding", func(g *graph, v int32) bool { return g.fold(v, maxFoldedEdges) }},
	}
}

// agenda has, for each rule, a queue of the vertices that it has yet to look at.
type agenda struct {
	queues [ruleCount][]int32
	queued []uint16 // by vertex, a bit for each queue
	missed []int32  // by hub, the changes since it was last queued
}

func (a *agenda) grow(n int) {
	a.queued = append(a.queued, make([]uint16, n-len(a.queued))...)
	a.missed = append(a.missed, make([]int32, n-len(a.missed))...)
}

// truncate empties the queues, and forgets the vertices from n on.
func (a *agenda) truncate(n int) {
	for tier, queue := range a.queues {
		for _, v := range queue {
			a.queued[v] = 0
		}
		a.queues[tier] = queue[:0]
	}
	a.queued, a.missed = a.queued[:n], a.missed[:n]
}

// touch notes a change at v. A look at a hub costs its degree, so it waits until enough changes have paid for that.
func (g *graph) touch(v int32) {
	if !g.live[v] || g.agenda.queued[v]&1 != 0 {
		return
	}
	g.agenda.missed[v]++
	if g.degree(v) <= hubDegree || 8*int(g.agenda.missed[v]) >= g.degree(v) {
		g.enqueue(v, 0)
	}
}

func (g *graph) enqueue(v int32, tier int) {
	a := &g.agenda
	if a.queued[v]>>tier&1 == 0 {
		a.queued[v] |= 1 << tier
		a.queues[tier], a.missed[v] = append(a.queues[tier], v), 0
	}
}

// drain applies the first few rules until their queues are empty. A vertex at which one rule fails goes on to the next.
func (g *graph) drain(tiers int) {
	a := &g.agenda
	for tier := 0; tier < tiers && g.spend(1); {
		if len(a.queues[tier]) == 0 {
			tier++
			continue
		}
		v := a.queues[tier][0]
		a.queues[tier] = a.queues[tier][1:]
		a.queued[v] &^= 1 << tier
		switch {
		case !g.live[v]:
		case g.rules[tier].apply(g, v):
			g.uses.rules[tier]++
			tier = 0
		case tier+1 < ruleCount:
			g.enqueue(v, tier+1)
		}
	}
}

// shrink works off the agenda, and removes what the linear relaxation decides.
func (g *graph) shrink() {
	for before := none; g.size > 0 && g.size != before && g.spend(1); {
		g.drain(gentleRules)
		for g.size > 0 && g.crown() {
			g.drain(gentleRules)
		}
		before = g.size
		g.drain(ruleCount)
	}
}

// reduce applies the rules to every vertex, and again while that shrinks the graph by a hundredth. The agenda alone
// would miss what a change makes possible two edges away.
func (g *graph) reduce() {
	for g.size > 0 && g.spend(len(g.live)) {
		before := g.size
		for _, v := range g.remaining() {
			g.enqueue(v, 0)
		}
		g.shrink()
		if before-g.size <= before/100 {
			return
		}
	}
}
