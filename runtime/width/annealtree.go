package width

import (
	"math/rand/v2"
	"slices"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

const (
	// maxAnnealedFill bounds the total size of the bags that the annealer holds.
	maxAnnealedFill = 1 << 25
	// maxWindow is the most bags that a move replaces.
	maxWindow = 8
	// maxTorso bounds the vertices of a window.
	maxTorso = 2048
)

// treeAnnealer narrows a tree decomposition. A move takes a window of a few adjacent bags and triangulates
// its torso afresh. The energy of a triangulation is the sum, over an elimination order, of the energy of each
// vertex's number of later neighbours. It does not depend on the order, and falls when an edge is dropped.
type treeAnnealer struct {
	g         *graph.Graph
	bags      []bagNode
	unused    []int32   // These are indices into bags.
	bagEnergy []float64 // This is the energy of a clique of each size.
	best      []int32
	bestWidth int
	above     int // So many bags keep the tree from beating bestWidth.
	rng       *rand.Rand
	meter     *work.Meter

	// Scratch for a move.
	window   []int32
	frontier []int32 // These are the bags next to the window.
	local    []int32 // By vertex, this is one more than its index in vertices, or 0.
	vertices []int32
	torso    torso
	homes    []int32 // For each step of the torso's elimination, this is the bag that holds its clique.
}

type bagNode struct {
	vertices, links []int32 // Both are empty in an unused bag.
	inWindow        bool
}

// newTreeAnnealer gives nil if the order's bags are too large for the budget.
func newTreeAnnealer(meter *work.Meter, rng *rand.Rand, g *graph.Graph, order []int32) *treeAnnealer {
	d := &Decomposition{graph: g, order: order}
	s := treeSkeleton(meter, d)
	if s == nil || s.total() > maxAnnealedFill || slices.Max(s.sizes) > maxTorso/2 || !meter.Spend(4*s.total()) {
		return nil
	}
	bags := s.bags(meter, g)
	a := &treeAnnealer{g: g, bags: make([]bagNode, len(bags)), local: make([]int32, g.N()), best: order, rng: rng, meter: meter}
	for i := 0; i < len(bags) && meter.Spend(16); i++ {
		a.bags[i].vertices = bags[i]
		if s.parent[i] != none {
			a.link(int32(i), s.parent[i])
		}
	}
	if meter.Stopped() {
		return nil
	}
	a.countWidest()
	return a
}

func (a *treeAnnealer) link(b, c int32) {
	a.bags[b].links = append(a.bags[b].links, c)
	a.bags[c].links = append(a.bags[c].links, b)
}

func (a *treeAnnealer) width() int {
	largest := 0
	for _, bag := range a.bags {
		largest = max(largest, len(bag.vertices))
	}
	return largest - 1
}

func (a *treeAnnealer) countWidest() {
	a.bestWidth, a.above = a.width(), 0
	for _, bag := range a.bags {
		if len(bag.vertices) > a.bestWidth {
			a.above++
		}
	}
}

// record makes the present tree the best one. Vertices are eliminated at their topmost bags, from the leaves up.
func (a *treeAnnealer) record() {
	meter := a.meter.WithoutBudget()
	order, listed, queued := make([]int32, 0, a.g.N()), make([]bool, a.g.N()), make([]bool, len(a.bags))
	queue := []int32{int32(slices.IndexFunc(a.bags, func(b bagNode) bool { return len(b.vertices) > 0 }))}
	for queued[queue[0]] = true; len(queue) > 0; queue = queue[1:] {
		bag := a.bags[queue[0]]
		for _, v := range bag.vertices {
			if !listed[v] {
				listed[v], order = true, append(order, v)
			}
		}
		for _, next := range bag.links {
			if !queued[next] {
				queued[next], queue = true, append(queue, next)
			}
		}
		a.meter.Spend(len(bag.vertices))
		if !meter.Spend(4 + len(bag.vertices)) {
			return
		}
	}
	slices.Reverse(order)
	a.best = order
	a.countWidest()
}

// anneal spends the budget, unless it reaches the goal first.
func (a *treeAnnealer) anneal(goal int) {
	plan, perStage := newCooling(a.rng, a.bestWidth), a.meter.Left()/coolingStages
	for stage := 0; stage < coolingStages && a.bestWidth > goal && !a.meter.Stopped(); stage++ {
		a.bagEnergy = plan.cliqueEnergies(a.bestWidth, max(2*a.bestWidth+spareSizes, a.width()+1))
		a.torso.bagEnergy = a.bagEnergy[:min(len(a.bagEnergy), maxTorso/2+1)]
		temperature := plan.temperature(stage)
		for until := a.meter.Left() - perStage; a.meter.Left() > until && a.bestWidth > goal && a.meter.Spend(2); {
			b := a.rng.Int32N(int32(len(a.bags)))
			// Wide bags get most of the attention.
			if size := len(a.bags[b].vertices); size > 0 && a.rng.Float64() < a.bagEnergy[size]/a.bagEnergy[a.bestWidth+1]+0.001 {
				a.try(b, temperature)
			}
		}
	}
	if a.width() == a.bestWidth {
		a.record()
	}
}

func (a *treeAnnealer) try(seed int32, temperature float64) {
	energy := a.growWindow(seed, 1+a.rng.IntN(maxWindow))
	a.loadTorso()
	if a.torso.triangulate(a.meter, a.rng, energy+temperature*a.rng.ExpFloat64()) {
		a.replaceWindow()
	}
	for _, b := range a.window {
		a.bags[b].inWindow = false
	}
	for _, v := range a.vertices {
		a.local[v] = 0
	}
	if a.above == 0 {
		a.record()
	}
}

// growWindow takes up to count connected bags, with a bias to large ones, and gives their energy.
func (a *treeAnnealer) growWindow(b int32, count int) (energy float64) {
	a.window, a.frontier, a.vertices = a.window[:0], a.frontier[:0], a.vertices[:0]
	for {
		bag, before := &a.bags[b], len(a.vertices)
		bag.inWindow, a.window = true, append(a.window, b)
		for _, v := range bag.vertices {
			if a.local[v] == 0 {
				a.vertices = append(a.vertices, v)
				a.local[v] = int32(len(a.vertices))
			}
		}
		energy += a.bagEnergy[len(bag.vertices)] - a.bagEnergy[len(bag.vertices)-(len(a.vertices)-before)]
		for _, next := range bag.links {
			if !a.bags[next].inWindow {
				a.frontier = append(a.frontier, next)
			}
		}
		a.meter.Spend(len(bag.vertices) + len(bag.links))
		if len(a.window) == count || len(a.frontier) == 0 || len(a.vertices) > maxTorso/2 {
			return energy
		}
		pick, other := a.rng.IntN(len(a.frontier)), a.rng.IntN(len(a.frontier))
		if len(a.bags[a.frontier[other]].vertices) > len(a.bags[a.frontier[pick]].vertices) {
			pick = other
		}
		b, a.frontier[pick] = a.frontier[pick], a.frontier[len(a.frontier)-1]
		a.frontier = a.frontier[:len(a.frontier)-1]
	}
}

// loadTorso joins the window's vertices that are adjacent or share a bag outside it.
func (a *treeAnnealer) loadTorso() {
	t := &a.torso
	t.reset(len(a.vertices))
	for i, v := range a.vertices {
		row := t.adj.row(int32(i))
		if a.g.Degree(v) <= shortList*len(a.vertices) {
			a.gather(a.g.Neighbors(v), row)
			continue
		}
		for k, w := range a.vertices {
			if a.g.HasEdge(v, w) {
				row.Add(int32(k))
			}
		}
		a.meter.Spend(8 * len(a.vertices))
	}
	for _, b := range a.frontier {
		clear(t.scratch)
		a.gather(a.bags[b].vertices, t.scratch)
		t.makeClique(t.scratch)
	}
}

// gather adds those of the vertices that lie in the window to a set.
func (a *treeAnnealer) gather(vertices []int32, set bitset.Set) {
	for _, v := range vertices {
		if a.local[v] != 0 {
			set.Add(a.local[v] - 1)
		}
	}
	a.meter.Spend(2 + len(vertices))
}

// replaceWindow puts the torso's maximal cliques in the place of the window's bags.
func (a *treeAnnealer) replaceWindow() {
	t := &a.torso
	for _, b := range a.frontier {
		a.bags[b].links = slices.DeleteFunc(a.bags[b].links, func(c int32) bool { return a.bags[c].inWindow })
		a.meter.Spend(len(a.bags[b].links))
	}
	for _, b := range a.window {
		if len(a.bags[b].vertices) > a.bestWidth {
			a.above--
		}
		a.bags[b] = bagNode{vertices: a.bags[b].vertices[:0], links: a.bags[b].links[:0]}
		a.unused = append(a.unused, b)
	}
	last := len(t.order)
	a.homes = slices.Grow(a.homes[:0], last+1)[:last+1]
	a.homes[last] = a.newBag(t.alive)
	for step, v := range slices.Backward(t.order) {
		later := t.adj.row(v)
		above := a.homes[t.firstStep(later)]
		if later.Len() == len(a.bags[above].vertices) { // The bag above would lie inside this one.
			a.homes[step] = above
		} else {
			a.homes[step] = a.newBag(later)
			a.link(a.homes[step], above)
		}
		a.addToBag(a.homes[step], v)
	}
	for _, b := range a.frontier {
		clear(t.scratch)
		a.gather(a.bags[b].vertices, t.scratch)
		a.link(b, a.homes[t.firstStep(t.scratch)])
	}
}

func (a *treeAnnealer) newBag(set bitset.Set) int32 {
	if len(a.unused) == 0 {
		a.unused, a.bags = append(a.unused, int32(len(a.bags))), append(a.bags, bagNode{})
	}
	b := a.unused[len(a.unused)-1]
	a.unused = a.unused[:len(a.unused)-1]
	for v := range set.All() {
		a.addToBag(b, v)
	}
	a.meter.Spend(4 + 2*len(a.bags[b].vertices))
	return b
}

func (a *treeAnnealer) addToBag(b, local int32) {
	a.bags[b].vertices = append(a.bags[b].vertices, a.vertices[local])
	if len(a.bags[b].vertices) == a.bestWidth+1 {
		a.above++
	}
}
