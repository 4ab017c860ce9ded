package derive

import (
	"slices"

	"hypercover/runtime/cover/proof/pb"
	"hypercover/runtime/cover/weighted"
	csr "hypercover/runtime/graph"
)

const none = -1

// vertex is a literal that is true if the vertex is in the independent set.
type vertex struct {
	in     pb.Lit
	weight int64
	heads  []int32 // ascending, and may list vertices that were removed
	edges  []pb.ID // for each head, the clause that not both ends are in the set
}

// graph is a graph that rules shrink. A vertex keeps its literal and its edges to older vertices; a rule that would
// change them adds a new vertex instead.
//
// The sum of the ledger is always the constraint that a set's weight in the graph as it began is at most gain plus
// its weight in the graph as it is now.
type graph struct {
	*prover
	vertices []vertex
	live     []bool
	degrees  []int32 // These are apart from the vertices, as most changes touch nothing else.
	size     int     // the number of live vertices
	edges    int     // between them
	agenda   agenda
	journal  *journal // nil outside a trial
	ledger   []entry
	gain     int64
}

// newGraph makes vertices of the given degrees, whose lists the caller must fill. It also gives all lists of edges
// as one.
func (p *prover) newGraph(degrees []int32) (*graph, []pb.ID) {
	n, arcs := len(degrees), 0
	g := &graph{prover: p, vertices: make([]vertex, n, n+n/4), live: slices.Repeat([]bool{true}, n), degrees: degrees, size: n}
	for _, d := range degrees {
		arcs += int(d)
	}
	heads, edges, start := make([]int32, arcs), make([]pb.ID, arcs), 0
	for v, d := range degrees {
		end := start + int(d)
		g.vertices[v].heads, g.vertices[v].edges, start = heads[start:end:end], edges[start:end:end], end
	}
	g.edges = arcs / 2
	g.agenda.grow(n)
	p.spend(n + arcs)
	return g, edges
}

// load gives the graph of the formula, where variable v+1 says that v is in the cover and the edges are numbered in
// order. It gives nil if the meter stops.
func (p *prover) load(source weighted.Graph) *graph {
	if !p.spend(1) {
		return nil
	}
	degrees := make([]int32, source.N())
	for v := range degrees {
		degrees[v] = int32(source.Degree(int32(v)))
	}
	g, edges := p.newGraph(degrees)
	offsets, _ := source.CSR()
	next, id := slices.Clone(offsets), pb.ID(0) // The edges at a vertex are numbered in the order of its list.
	for v := range int32(source.N()) {
		x := &g.vertices[v]
		x.in, x.weight = -pb.Lit(v+1), source.Weights[v]
		copy(x.heads, source.Neighbors(v))
		for i, w := range x.heads {
			if v < w {
				id++
				x.edges[i], edges[next[w]] = id, id
				next[w]++
			}
		}
		if !p.spend(1 + len(x.heads)) {
			return nil
		}
	}
	return g
}

// induce copies the live vertices of an ascending list, which must have all their live neighbours.
func (g *graph) induce(list []int32) *graph {
	h, _ := g.newGraph(weighted.Pick(g.degrees, list))
	position := g.positions(list)
	for i, v := range list {
		from, to := &g.vertices[v], &h.vertices[i]
		to.in, to.weight = from.in, from.weight
		for k, w := range g.neighbors(v) {
			to.heads[k] = position[w]
		}
		copy(to.edges, from.edges)
	}
	return h
}

// positions gives, by vertex, its place in the list. The result is valid until the next call.
func (g *graph) positions(list []int32) []int32 {
	g.position = slices.Grow(g.position[:0], len(g.vertices))[:len(g.vertices)]
	for i, v := range list {
		g.position[v] = int32(i)
	}
	return g.position
}

// remaining lists the live vertices.
func (g *graph) remaining() []int32 {
	list := make([]int32, 0, g.size)
	for v, live := range g.live {
		if live {
			list = append(list, int32(v))
		}
	}
	return list
}

// snapshot gives the live part in the form that the solver's packages take, and the vertex for each of its numbers.
func (g *graph) snapshot() (weighted.Graph, []int32) {
	list := g.remaining()
	position := g.positions(list)
	offsets, weights := make([]uint32, len(list)+1), make([]int64, len(list))
	for i, v := range list {
		offsets[i+1], weights[i] = offsets[i]+uint32(g.degree(v)), g.weight(v)
	}
	heads := make([]int32, 0, offsets[len(list)])
	for _, v := range list {
		for _, w := range g.neighbors(v) {
			heads = append(heads, position[w])
		}
	}
	return weighted.Graph{Graph: csr.FromCSR(offsets, heads), Weights: weights}, list
}

func (g *graph) in(v int32) pb.Lit    { return g.vertices[v].in }
func (g *graph) degree(v int32) int   { return int(g.degrees[v]) }
func (g *graph) weight(v int32) int64 { return g.vertices[v].weight }

func (g *graph) literals(list []int32) []pb.Lit {
	lits := make([]pb.Lit, len(list))
	for i, v := range list {
		lits[i] = g.in(v)
	}
	return lits
}

// neighbors lists the live neighbours of a live vertex. The list is valid until the next call for that vertex.
func (g *graph) neighbors(v int32) []int32 {
	x := &g.vertices[v]
	g.spend(1 + len(x.heads))
	if len(x.heads) > g.degree(v) {
		if g.save(v) {
			x.heads, x.edges = slices.Clone(x.heads), slices.Clone(x.edges)
		}
		kept := 0
		for i, w := range x.heads {
			if g.live[w] {
				x.heads[kept], x.edges[kept] = w, x.edges[i]
				kept++
			}
		}
		x.heads, x.edges = x.heads[:kept], x.edges[:kept]
	}
	return x.heads
}

// edge is the clause of the edge between two live vertices, or 0 if they are not adjacent.
func (g *graph) edge(u, v int32) pb.ID {
	if len(g.vertices[u].heads) > len(g.vertices[v].heads) {
		u, v = v, u
	}
	at, found := slices.BinarySearch(g.vertices[u].heads, v)
	if !found {
		return 0
	}
	return g.vertices[u].edges[at]
}

func (g *graph) adjacent(u, v int32) bool { return g.edge(u, v) != 0 }

// link is an edge that a new vertex is to get.
type link struct {
	to     int32
	clause pb.ID
}

// add makes a new vertex. The links must lead to distinct live vertices.
func (g *graph) add(in pb.Lit, weight int64, links []link) int32 {
	v := int32(len(g.vertices))
	g.vertices = append(g.vertices, vertex{
		in: in, weight: weight, heads: make([]int32, 0, len(links)), edges: make([]pb.ID, 0, len(links)),
	})
	g.live, g.degrees = append(g.live, true), append(g.degrees, int32(len(links)))
	g.size, g.edges = g.size+1, g.edges+len(links)
	g.agenda.grow(len(g.vertices))
	slices.SortFunc(links, func(a, b link) int { return int(a.to - b.to) })
	for _, l := range links {
		g.save(l.to)
		g.vertices[l.to].extend(v, l.clause)
		g.vertices[v].extend(l.to, l.clause)
		g.degrees[l.to]++
		g.touch(l.to)
	}
	g.touch(v)
	return v
}

func (x *vertex) extend(head int32, clause pb.ID) {
	x.heads, x.edges = append(x.heads, head), append(x.edges, clause)
}

// remove takes v out of the graph. The caller answers for its weight in the ledger.
func (g *graph) remove(v int32) {
	g.save(v)
	g.live[v] = false
	g.size--
	g.edges -= g.degree(v)
	for _, w := range g.vertices[v].heads {
		if g.live[w] {
			g.save(w)
			g.degrees[w]--
			g.touch(w)
		}
	}
	g.spend(1 + len(g.vertices[v].heads))
}
