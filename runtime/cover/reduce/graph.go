// Package reduce shrinks a graph by rules that change its independence number by a known amount, and lifts
// an independent set of what is left back to the original. Changes can be undone, so the same rules serve
// once before a search and at each of its nodes.
//
// The limits on degrees and sizes in this package bound only the work, and no answer depends on them. They were
// chosen by trial on the graphs that docs/solver.md lists under "Tuning".
package reduce

import (
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/cover/marks"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/graph"
)

// State is what has become of a vertex.
type State uint8

// The states of a vertex.
const (
	Live     State = iota
	Included       // It is in the independent set.
	Excluded       // It is in the cover.
	Deferred       // It is removed, and Lift decides it.
)

const none = -1

// vertex locates an unordered adjacency list in the arena. The list may still hold removed vertices.
type vertex struct {
	start                    int
	length, capacity, degree int32
	savedIn                  uint32 // In this epoch the record was last put on the trail.
}

// Graph is a graph under reduction. It starts with the ids of its source; some rules add higher ones.
type Graph struct {
	meter    *work.Meter
	vertices []vertex
	state    []State
	arena    []int32
	counts
	log []int32 // This says how to lift a set; see lift.go.
	history
	agenda
	hubs     hubIndex
	matching matching

	seen, other, linked marks.Set // These are scratch space. Only connect uses linked.
	listA, listB, listC []int32
}

type counts struct{ live, edges, gain int }

// New copies g. If the meter stops meanwhile, the result is nil.
func New(meter *work.Meter, source *graph.Graph) *Graph {
	n := source.N()
	offsets, adj := source.CSR()
	g := &Graph{
		meter:    meter,
		vertices: make([]vertex, n),
		state:    make([]State, n),
		arena:    make([]int32, 0, len(adj)+len(adj)/2),
		counts:   counts{live: n, edges: source.M()},
		agenda:   agenda{queued: make([]uint8, n)},
		seen:     marks.NewSet(n), other: marks.NewSet(n), linked: marks.NewSet(n),
	}
	for tier := range g.queues {
		g.queues[tier].items = make([]int32, 0, n+n/4)
	}
	for v := range int32(n) {
		d := int32(source.Degree(v))
		g.vertices[v] = vertex{start: int(offsets[v]), length: d, capacity: d, degree: d}
		g.arena = append(g.arena, source.Neighbors(v)...)
		if !meter.Spend(int(d) + 1) {
			return nil
		}
	}
	return g
}

// UseMeter charges all later work to another meter. Reductions that the last one stopped can go on.
func (g *Graph) UseMeter(meter *work.Meter) { g.meter = meter }

// N is the number of live vertices.
func (g *Graph) N() int { return g.live }

// M is the number of edges between live vertices.
func (g *Graph) M() int { return g.edges }

// Gain is the number of vertices that Lift adds, at least, to an independent set of the live graph.
func (g *Graph) Gain() int { return g.gain }

// State tells what has become of v.
func (g *Graph) State(v int32) State { return g.state[v] }

func (g *Graph) ids() int32 { return int32(len(g.state)) }

func (g *Graph) degree(v int32) int { return int(g.vertices[v].degree) }

// listed is v's list as it is stored, with removed vertices.
func (g *Graph) listed(v int32) []int32 {
	x := &g.vertices[v]
	return g.arena[x.start : x.start+int(x.length)]
}

// Neighbors lists the live neighbours of the live vertex v in no order. The list lasts until the graph changes.
func (g *Graph) Neighbors(v int32) []int32 {
	x := &g.vertices[v]
	if x.length != x.degree {
		g.rewrite(v, x.degree)
	}
	g.steps += int(x.length)
	return g.arena[x.start : x.start+int(x.length)]
}

// rewrite drops the removed vertices from v's list, and moves it if it needs more capacity or a checkpoint owns it.
func (g *Graph) rewrite(v, capacity int32) {
	g.save(v)
	x, old := &g.vertices[v], g.listed(v)
	if x.start < g.frozen || capacity > x.capacity {
		x.start, x.capacity = len(g.arena), capacity
		g.arena = slices.Grow(g.arena, int(capacity))[:x.start+int(capacity)]
	}
	kept := g.arena[x.start:x.start]
	for _, w := range old {
		if g.state[w] == Live {
			kept = append(kept, w)
		}
	}
	x.length = x.degree
	g.steps += len(old)
}

// tidy drops the lists that the arena no longer needs, once they are most of it. No checkpoint may be open.
func (g *Graph) tidy() {
	const entriesPerEdge = 8 // The lists themselves need two entries for an edge.
	if len(g.arena) < entriesPerEdge*g.edges+len(g.state)+threshold.SpareEntries {
		return
	}
	arena := make([]int32, 0, 3*g.edges)
	for v := range g.ids() {
		if g.state[v] == Live {
			start := len(arena)
			arena = append(arena, g.Neighbors(v)...)
			g.vertices[v].start, g.vertices[v].capacity = start, g.vertices[v].length
		}
	}
	g.arena = arena
}

// Include puts the live vertex v in the independent set, and its neighbours in the cover.
func (g *Graph) Include(v int32) {
	for _, w := range g.listed(v) {
		if g.state[w] == Live {
			g.remove(w, Excluded)
		}
	}
	g.remove(v, Included)
	g.gain++
}

// Exclude puts the live vertex v in the cover.
func (g *Graph) Exclude(v int32) { g.remove(v, Excluded) }

func (g *Graph) remove(v int32, state State) {
	g.save(v)
	g.state[v] = state
	g.live--
	g.edges -= g.degree(v)
	list := g.listed(v)
	g.steps += 2 * len(list)
	for _, w := range list {
		if g.state[w] == Live {
			g.save(w)
			g.vertices[w].degree--
			g.touch(w)
		}
	}
}

// addVertex makes an isolated vertex with a new id.
func (g *Graph) addVertex() int32 {
	v := g.ids()
	g.vertices = append(g.vertices, vertex{start: len(g.arena), savedIn: g.epoch})
	g.state = append(g.state, Live)
	g.live++
	if int(v) == len(g.queued) {
		g.queued = append(g.queued, 0)
		g.seen.Grow(len(g.state))
		g.other.Grow(len(g.state))
		g.linked.Grow(len(g.state))
	}
	g.touch(v)
	return v
}

// connect joins v to each of the distinct live targets that it is not yet adjacent to.
func (g *Graph) connect(v int32, targets []int32) {
	if g.degree(v) > threshold.HubDegree && g.degree(v) > threshold.LookupSteps*len(targets) {
		for _, w := range targets {
			if !g.adjacent(v, w) {
				g.link(v, w)
			}
		}
		return
	}
	g.linked.Reset(g.Neighbors(v)...)
	for _, w := range targets {
		if !g.linked.Has(w) {
			g.link(v, w)
		}
	}
}

// link adds an edge that is not there.
func (g *Graph) link(u, v int32) {
	g.appendTo(u, v)
	g.appendTo(v, u)
	g.edges++
	g.steps += 8
	if g.epoch == 0 {
		g.hubs.noteEdge(u, v)
	}
}

func (g *Graph) appendTo(v, w int32) {
	g.save(v)
	x := &g.vertices[v]
	if x.length == x.capacity || x.start < g.frozen {
		g.rewrite(v, x.degree+x.degree/2+2)
	}
	g.arena[x.start+int(x.length)] = w
	x.length++
	x.degree++
	g.touch(v)
}

// adjacent reports whether two live vertices are adjacent.
func (g *Graph) adjacent(u, v int32) bool {
	if g.degree(u) > g.degree(v) {
		u, v = v, u
	}
	if g.degree(u) > threshold.HubDegree && g.epoch == 0 {
		return g.hubs.adjacent(g, u, v)
	}
	return slices.Contains(g.Neighbors(u), v)
}

// countMarked is the number of v's neighbours among the vertices, which must be exactly those in g.seen.
func (g *Graph) countMarked(v int32, vertices []int32) int {
	if g.degree(v) <= threshold.HubDegree || g.degree(v) <= threshold.LookupSteps*len(vertices) {
		return g.seen.Count(g.Neighbors(v))
	}
	count := 0
	for _, w := range vertices {
		if w != v && g.adjacent(v, w) {
			count++
		}
	}
	return count
}

// lightest is a vertex of least degree in a list that is not empty.
func (g *Graph) lightest(vertices []int32) int32 {
	best := vertices[0]
	for _, w := range vertices[1:] {
		if g.degree(w) < g.degree(best) {
			best = w
		}
	}
	return best
}

// Snapshot copies the live graph; its vertex i is ids[i]. If the meter stops meanwhile, the copy is nil.
func (g *Graph) Snapshot(meter *work.Meter) (live *graph.Graph, ids []int32) {
	ids = make([]int32, 0, g.live)
	next := make([]uint32, g.ids()) // This is where each list's next entry goes.
	offsets := make([]uint32, 1, g.live+1)
	for v := range g.ids() {
		if g.state[v] == Live {
			next[v] = offsets[len(ids)]
			offsets = append(offsets, next[v]+uint32(g.degree(v)))
			ids = append(ids, v)
		}
	}
	adj := make([]int32, 2*g.edges)
	for i, v := range ids { // Writing the transpose sorts every list.
		list := g.listed(v)
		for _, w := range list {
			if g.state[w] == Live {
				adj[next[w]] = int32(i)
				next[w]++
			}
		}
		if !meter.Spend(len(list) + 1) {
			return nil, nil
		}
	}
	return graph.FromCSR(offsets, adj), ids
}
