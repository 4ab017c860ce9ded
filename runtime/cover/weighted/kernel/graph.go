// Package kernel shrinks a weighted graph by rules that keep the maximum weight of an independent set, up to a
// known gain, and lifts a set of what is left back to the graph.
//
// The rules are from Lamm, Schulz, Strash, Williger and Zhang, "Exactly Solving the Maximum Weight Independent Set
// Problem on Large Real-World Graphs"; Gellner, Lamm, Schulz, Strash and Zaválnij, "Boosting Data Reduction for the
// Maximum Weight Independent Set Problem Using Increasing Transformations"; and Xiao, Huang, Zhou and Ding,
// "Efficient Reductions and a Fast Algorithm of Maximum Weighted Independent Set".
package kernel

import (
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/cover/marks"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/graph"
)

// Graph is a weighted graph that rules change. Every live vertex has a positive weight. A rule may add vertices,
// whose numbers follow those of the source.
type Graph struct {
	vertices []vertex
	live     []bool
	sourceN  int
	counts
	agenda
	trial    trial
	lifts    []int32 // see lift.go
	futileAt int     // the number of vertices after the last flow that decided next to nothing, or 0

	meter *work.Meter
	steps int // not yet given to the meter

	// Working space of the rules.
	around      neighborhood
	struction   struction
	confinement confinement
	seen        marks.Set
}

type vertex struct {
	list   []int32 // the neighbours, ascending, among which removed vertices stay until the list is next read
	weight int64
	degree int32
	saved  uint32 // the last trial that saved this vertex
}

type counts struct {
	n, m  int
	total int64 // the weight of the live vertices
	gain  int64
}

// New copies a graph, and puts every vertex on the agenda.
func New(meter *work.Meter, source weighted.Graph) *Graph {
	g := NewReduced(meter, source)
	for v, weight := range source.Weights {
		g.touch(int32(v))
		if weight == 0 {
			g.Exclude(int32(v))
		}
	}
	return g
}

// NewReduced copies a graph that has positive weights and that the rules have been through, so the agenda is empty.
func NewReduced(meter *work.Meter, source weighted.Graph) *Graph {
	n := source.N()
	g := &Graph{
		vertices: make([]vertex, n), live: slices.Repeat([]bool{true}, n), sourceN: n, meter: meter,
		counts: counts{n: n, m: source.M(), total: source.Total()}, seen: marks.NewSet(n),
	}
	g.queued, g.around.position, g.confinement.blocked = make([]uint8, n), make([]int8, n), make([]int64, n)
	offsets, lists := source.CSR()
	lists = slices.Clone(lists)
	for v := range int32(n) {
		list := lists[offsets[v]:offsets[v+1]:offsets[v+1]]
		g.vertices[v] = vertex{list: list, weight: source.Weights[v], degree: int32(len(list))}
	}
	g.steps += 16*n + len(lists)
	return g
}

// UseMeter makes the graph count its further work on another meter.
func (g *Graph) UseMeter(meter *work.Meter) { g.meter = meter }

// N is the number of live vertices.
func (g *Graph) N() int { return g.n }

// M is the number of edges between live vertices.
func (g *Graph) M() int { return g.m }

// Gain is how much more the optimum of the source weighs than that of the live vertices.
func (g *Graph) Gain() int64 { return g.gain }

// Total is the weight of the live vertices.
func (g *Graph) Total() int64 { return g.total }

// Has reports whether v is live.
func (g *Graph) Has(v int32) bool { return g.live[v] }

func (g *Graph) ids() int32           { return int32(len(g.vertices)) }
func (g *Graph) degree(v int32) int   { return int(g.vertices[v].degree) }
func (g *Graph) weight(v int32) int64 { return g.vertices[v].weight }

// charge gives the steps so far to the meter, and reports whether the work may go on.
func (g *Graph) charge() bool {
	steps := g.steps + 1
	g.steps = 0
	return g.meter.Spend(steps)
}

// neighbors lists the live neighbours of a live vertex, ascending. The list is valid until the graph changes.
func (g *Graph) neighbors(v int32) []int32 {
	x := &g.vertices[v]
	g.steps += len(x.list) + 2
	if len(x.list) != int(x.degree) {
		g.prune(v)
	}
	return x.list
}

func (g *Graph) prune(v int32) {
	x := g.edit(v)
	kept := x.list[:0]
	if g.trial.open {
		kept = g.trial.allocate(int(x.degree))
	}
	for _, u := range x.list {
		if g.live[u] {
			kept = append(kept, u)
		}
	}
	x.list = kept
}

// adjacent reports whether two live vertices are adjacent, in logarithmic time.
func (g *Graph) adjacent(u, v int32) bool {
	if len(g.vertices[u].list) > len(g.vertices[v].list) {
		u, v = v, u
	}
	g.steps += 8
	_, found := slices.BinarySearch(g.vertices[u].list, v)
	return found
}

// Exclude removes a vertex that is not to be in the set. It does nothing to a vertex that is already removed.
func (g *Graph) Exclude(v int32) {
	if !g.live[v] {
		return
	}
	x := &g.vertices[v]
	g.live[v] = false
	g.n, g.m, g.total = g.n-1, g.m-int(x.degree), g.total-x.weight
	if g.trial.open {
		g.trial.removed = append(g.trial.removed, v)
	}
	for _, u := range x.list {
		if g.live[u] {
			g.edit(u).degree--
			g.touch(u)
		}
	}
	g.steps += 4 * len(x.list)
}

// Include puts a live vertex in the set, and removes it and its neighbours.
func (g *Graph) Include(v int32) {
	g.gain += g.weight(v)
	g.record(unlessAny, v)
	g.Exclude(v)
	for _, u := range g.vertices[v].list {
		g.Exclude(u)
	}
}

// setWeight changes the weight of a live vertex, and removes the vertex if it is no longer worth taking.
func (g *Graph) setWeight(v int32, weight int64) {
	if weight <= 0 {
		g.Exclude(v)
		return
	}
	g.total += weight - g.weight(v)
	g.edit(v).weight = weight
	g.touchAround(v)
}

// addVertex adds a vertex of positive weight, with room for so many neighbours.
func (g *Graph) addVertex(weight int64, capacity int) int32 {
	v := g.ids()
	g.vertices = append(g.vertices, vertex{list: g.trial.allocate(capacity), weight: weight, saved: g.trial.number})
	g.live = append(g.live, true)
	if int(v) == len(g.queued) { // an undone trial may have used this number before
		g.queued, g.around.position = append(g.queued, 0), append(g.around.position, 0)
		g.confinement.blocked = append(g.confinement.blocked, 0)
		g.seen.Grow(int(v) + 1)
	}
	g.n, g.total = g.n+1, g.total+weight
	g.touchAround(v)
	return v
}

// connect joins two live vertices, unless they are adjacent already.
func (g *Graph) connect(u, v int32) {
	if !g.adjacent(u, v) {
		g.join(u, v)
	}
}

// join adds an edge between two live vertices that are not adjacent.
func (g *Graph) join(u, v int32) {
	g.insert(u, v)
	g.insert(v, u)
	g.m++
}

// insert puts u in the list of v.
func (g *Graph) insert(v, u int32) {
	x := g.edit(v)
	at := len(x.list)
	if at > 0 && x.list[at-1] > u {
		at, _ = slices.BinarySearch(x.list, u)
	}
	if g.trial.open && (at < len(x.list) || len(x.list) == cap(x.list)) { // the saved list must stay as it is
		x.list = append(g.trial.allocate(len(x.list)+4), x.list...)
	}
	x.list = slices.Insert(x.list, at, u)
	x.degree++
	g.steps += 8 + len(x.list)/8
}

// Snapshot copies the live vertices into an immutable graph, and gives the number that each has in g.
func (g *Graph) Snapshot() (snapshot weighted.Graph, ids []int32) {
	position := make([]int32, g.ids())
	ids, snapshot.Weights = make([]int32, 0, g.n), make([]int64, 0, g.n)
	for v, live := range g.live {
		if live {
			position[v] = int32(len(ids))
			ids, snapshot.Weights = append(ids, int32(v)), append(snapshot.Weights, g.vertices[v].weight)
		}
	}
	offsets, lists := make([]uint32, 1, g.n+1), make([]int32, 0, 2*g.m)
	for _, v := range ids {
		for _, u := range g.neighbors(v) {
			lists = append(lists, position[u])
		}
		offsets = append(offsets, uint32(len(lists)))
	}
	snapshot.Graph = graph.FromCSR(offsets, lists)
	return snapshot, ids
}
