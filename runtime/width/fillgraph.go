package width

import (
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

const (
	// shortList is the length up to which scanning a neighbour list beats a look-up.
	shortList = 32
	// sparePool is the space for added edges beyond a multiple of the graph's own. Filling it ends the budget.
	sparePool = 1 << 25
	// poolPerEdge is that multiple.
	poolPerEdge = 16
)

// fillGraph is a graph from which vertices are eliminated: removed, with their neighbours made a clique.
// Eliminating a vertex of degree d costs O(d²) look-ups, however many neighbours its neighbours have.
type fillGraph struct {
	base   *graph.Graph
	nodes  []fillNode
	pool   []int32 // This holds the neighbour lists, in which removed vertices linger until the next scan.
	gone   []bool
	mark   []uint32
	stamp  uint32
	fill   map[graph.Edge]struct{} // These are the added edges at indexed vertices.
	clique []int32                 // This is scratch space for eliminate.
	order  []int32                 // These are the vertices eliminated so far.
	width  int                     // This is the highest degree that one of them had.
	meter  *work.Meter
}

type fillNode struct {
	start                    int
	length, capacity, degree int32
	indexed                  bool
}

// newFillGraph gives nil if the budget runs out.
func newFillGraph(meter *work.Meter, g *graph.Graph) *fillGraph {
	n := g.N()
	offsets, adj := g.CSR()
	// Clearing these takes long enough on a huge graph to look at the context in between.
	f := &fillGraph{base: g, meter: meter}
	f.gone, f.mark, f.order = make([]bool, n), make([]uint32, n), make([]int32, 0, n)
	if !meter.Spend(n) {
		return nil
	}
	f.pool = make([]int32, len(adj), len(adj)+len(adj)/2)
	if !meter.Spend(n) {
		return nil
	}
	f.nodes = make([]fillNode, n)
	for v := range int32(n) {
		degree := int32(copy(f.pool[offsets[v]:], g.Neighbors(v)))
		f.nodes[v] = fillNode{start: int(offsets[v]), length: degree, capacity: degree, degree: degree}
		if !meter.Spend(1 + int(degree)) {
			return nil
		}
	}
	return f
}

func (f *fillGraph) remaining() int { return len(f.nodes) - len(f.order) }

func (f *fillGraph) degree(v int32) int32 { return f.nodes[v].degree }

// neighbors lists the remaining neighbours of v. The list is valid until v gains an edge.
func (f *fillGraph) neighbors(v int32) []int32 {
	node := &f.nodes[v]
	list := f.pool[node.start : node.start+int(node.length)]
	f.meter.Spend(len(list))
	if node.length == node.degree {
		return list
	}
	kept := list[:0]
	for _, w := range list {
		if !f.gone[w] {
			kept = append(kept, w)
		}
	}
	node.length = node.degree
	return kept
}

// probe answers questions about the neighbours of one vertex, until the next probe is made.
type probe struct {
	f     *fillGraph
	v     int32
	stamp uint32 // The neighbours of v have this in f.mark. It is 0 if they are too many to mark.
}

// probe prepares for about the given number of questions about v.
func (f *fillGraph) probe(v int32, questions int) probe {
	if int(f.degree(v)) > shortList*questions {
		return probe{f: f, v: v}
	}
	f.stamp++
	if f.stamp == 0 {
		clear(f.mark)
		f.stamp = 1
	}
	mark, stamp := f.mark, f.stamp
	for _, w := range f.neighbors(v) {
		mark[w] = stamp
	}
	return probe{f: f, v: v, stamp: stamp}
}

func (p probe) adjacent(w int32) bool {
	if p.stamp != 0 {
		return p.f.mark[w] == p.stamp
	}
	return p.f.adjacent(p.v, w)
}

func edgeKey(u, v int32) graph.Edge { return graph.Edge{U: min(u, v), V: max(u, v)} }

func (f *fillGraph) adjacent(u, v int32) bool {
	if f.degree(u) > f.degree(v) {
		u, v = v, u
	}
	if f.degree(u) <= shortList {
		return slices.Contains(f.neighbors(u), v)
	}
	f.meter.Spend(shortList)
	if f.base.HasEdge(u, v) {
		return true
	}
	if !f.nodes[u].indexed && !f.nodes[v].indexed {
		f.index(u)
	}
	_, found := f.fill[edgeKey(u, v)]
	return found
}

// index starts to keep v's added edges in f.fill.
func (f *fillGraph) index(v int32) {
	if f.fill == nil {
		f.fill = map[graph.Edge]struct{}{}
	}
	f.nodes[v].indexed = true
	f.meter.Spend(shortList * int(f.degree(v)))
	for _, w := range f.neighbors(v) {
		if !f.base.HasEdge(v, w) {
			f.fill[edgeKey(v, w)] = struct{}{}
		}
	}
}

// join adds an edge that is not there.
func (f *fillGraph) join(u, v int32) {
	f.meter.Spend(8)
	f.push(u, v)
	f.push(v, u)
	if f.nodes[u].indexed || f.nodes[v].indexed {
		f.meter.Spend(shortList)
		f.fill[edgeKey(u, v)] = struct{}{}
	}
}

func (f *fillGraph) push(v, w int32) {
	node := &f.nodes[v]
	if node.length == node.capacity {
		list := f.neighbors(v)
		if spare := node.capacity - node.length; spare <= node.capacity/4 {
			node.start, node.capacity = len(f.pool), 2*node.length+2
			f.pool = slices.Grow(f.pool, int(node.capacity))[:node.start+int(node.capacity)]
			copy(f.pool[node.start:], list)
			if len(f.pool) > sparePool+poolPerEdge*f.base.M() {
				f.meter.Stop()
			}
		}
	}
	f.pool[node.start+int(node.length)] = w
	node.length++
	node.degree++
}

// remove takes v out, and gives the neighbours that it had, valid until the next call.
func (f *fillGraph) remove(v int32) []int32 {
	f.clique = append(f.clique[:0], f.neighbors(v)...)
	f.gone[v] = true
	f.order = append(f.order, v)
	f.width = max(f.width, len(f.clique))
	for _, w := range f.clique {
		f.nodes[w].degree--
	}
	return f.clique
}

// eliminate removes v and joins its neighbours, which it returns. If the budget runs out meanwhile, the
// order and width still hold, but the edges are no longer to be trusted.
func (f *fillGraph) eliminate(v int32) []int32 {
	clique := f.remove(v)
	for i := 0; i+1 < len(clique) && f.meter.Spend(4); i++ {
		f.joinAll(clique[i], clique[i+1:], len(clique))
	}
	return clique
}

// joinAll makes v adjacent to each of the others, among which it may be itself. They are part of a set of the
// given size, which decides whether v's list is short enough to scan.
func (f *fillGraph) joinAll(v int32, others []int32, setSize int) {
	f.meter.Spend(len(others))
	probe := f.probe(v, setSize)
	for _, w := range others {
		if w != v && !probe.adjacent(w) {
			f.join(v, w)
		}
	}
}

// byDegree queues the remaining vertices, unless the budget runs out.
func (f *fillGraph) byDegree() *buckets {
	if !f.meter.Spend(1) {
		return newBuckets(0)
	}
	queue := newBuckets(len(f.nodes))
	for v := int32(len(f.nodes)) - 1; v >= 0 && f.meter.Spend(1); v-- {
		if !f.gone[v] {
			queue.set(v, f.degree(v))
		}
	}
	return queue
}

// eliminateByDegree eliminates a vertex of least degree until that degree is past maxWidth, or the budget
// runs out or clearly will.
func (f *fillGraph) eliminateByDegree(maxWidth int) {
	queue := f.byDegree()
	for f.remaining() > 0 && f.meter.Spend(4) {
		v := queue.pop()
		degree := int(f.degree(v))
		if degree > maxWidth || float64(degree)*float64(degree)*float64(f.remaining()-degree) > 2*float64(f.meter.Left()) {
			return
		}
		if degree == f.remaining()-1 {
			f.eliminateClique()
			return
		}
		for _, w := range f.eliminate(v) {
			queue.set(w, f.degree(w))
		}
	}
}

// eliminateClique ends the order with all remaining vertices, as if they formed a clique.
func (f *fillGraph) eliminateClique() {
	f.width = max(f.width, f.remaining()-1)
	for _, v := range f.survivors() {
		f.gone[v] = true
		f.order = append(f.order, v)
	}
}

// finishedOrder is f.order followed by the remaining vertices, by ascending degree.
func (f *fillGraph) finishedOrder(meter *work.Meter) []int32 {
	if f.remaining() == 0 {
		return f.order
	}
	f.meter = meter
	order, queue := f.order, f.byDegree()
	for len(order) < len(f.nodes) && meter.Spend(1) {
		order = append(order, queue.pop())
	}
	return order
}
