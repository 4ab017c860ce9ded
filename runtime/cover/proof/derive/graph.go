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
	degree int32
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
	size     int // the number of live vertices
	edges    int // between them
	agenda   agenda
	journal  *journal // nil outside a trial
	ledger   []entry
	gain     int64
}

// entry is a multiple of a constraint or, without one, of the axiom that a literal is at least 0.
type entry struct {
	factor     int64
	constraint pb.ID
	axiom      pb.Lit
}

// newGraph makes space for vertices of the given degrees.
func (p *prover) newGraph(n int, degree func(v int32) int) *graph {
	g := &graph{prover: p, vertices: make([]vertex, n, n+n/8), live: slices.Repeat([]bool{true}, n), size: n}
	arcs := 0
	for v := range int32(n) {
		arcs += degree(v)
	}
	heads, edges := make([]int32, arcs), make([]pb.ID, arcs)
	for v := range int32(n) {
		d := degree(v)
		g.vertices[v].heads, g.vertices[v].edges = heads[:0:d], edges[:0:d]
		heads, edges = heads[d:], edges[d:]
	}
	g.agenda.grow(n)
	p.spend(n + arcs)
	return g
}

// load gives the graph of the formula, where variable v+1 says that v is in the cover and the edges are numbered in
// order. It gives nil if the meter stops.
func (p *prover) load(source weighted.Graph) *graph {
	g, id := p.newGraph(source.N(), source.Degree), pb.ID(0)
	for v := range int32(source.N()) {
		g.vertices[v].in, g.vertices[v].weight = -pb.Lit(v+1), source.Weights[v]
		for _, w := range source.Neighbors(v) {
			if v < w {
				id++
				g.connect(v, w, id)
			}
		}
		if !p.spend(1 + source.Degree(v)) {
			return nil
		}
	}
	return g
}

// induce copies the live vertices of an ascending list, which must have all their live neighbours.
func (g *graph) induce(list []int32) *graph {
	h := g.newGraph(len(list), func(i int32) int { return g.degree(list[i]) })
	position := g.positions(list)
	for i, v := range list {
		from, to := &g.vertices[v], &h.vertices[i]
		to.in, to.weight, to.degree = from.in, from.weight, from.degree
		for _, w := range g.neighbors(v) {
			to.heads = append(to.heads, position[w])
		}
		to.edges = append(to.edges, from.edges...)
		h.edges += len(to.edges)
	}
	h.edges /= 2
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
func (g *graph) degree(v int32) int   { return int(g.vertices[v].degree) }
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
	if len(x.heads) > int(x.degree) {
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
	g.live = append(g.live, true)
	g.size++
	g.agenda.grow(len(g.vertices))
	slices.SortFunc(links, func(a, b link) int { return int(a.to - b.to) })
	for _, l := range links {
		g.connect(l.to, v, l.clause)
		g.touch(l.to)
	}
	g.touch(v)
	return v
}

// connect adds an edge from u to a later vertex, at the end of both lists.
func (g *graph) connect(u, v int32, clause pb.ID) {
	g.save(u)
	g.edges++
	x, y := &g.vertices[u], &g.vertices[v]
	x.heads, x.edges, x.degree = append(x.heads, v), append(x.edges, clause), x.degree+1
	y.heads, y.edges, y.degree = append(y.heads, u), append(y.edges, clause), y.degree+1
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
			g.vertices[w].degree--
			g.touch(w)
		}
	}
	g.spend(1 + len(g.vertices[v].heads))
}

// book adds a multiple of a constraint to the ledger.
func (g *graph) book(constraint pb.ID, factor int64) {
	g.ledger = append(g.ledger, entry{factor: factor, constraint: constraint})
}

func (g *graph) bookAxiom(lit pb.Lit, factor int64) {
	if factor > 0 {
		g.ledger = append(g.ledger, entry{factor: factor, axiom: lit})
	}
}

// lower takes an amount off v's weight, for a constraint that the caller books with that factor. If v weighs less,
// an axiom makes up the difference. A vertex without weight is removed.
func (g *graph) lower(v int32, amount int64) {
	g.save(v)
	x := &g.vertices[v]
	g.bookAxiom(x.in, amount-x.weight)
	x.weight = max(0, x.weight-amount)
	if x.weight == 0 {
		g.remove(v)
		return
	}
	g.touch(v)
	if g.degree(v) <= hubDegree {
		for _, w := range x.heads {
			g.touch(w)
		}
	}
}

// total writes the sum of the ledger.
func (g *graph) total() fact {
	for _, e := range g.ledger {
		if e.constraint != 0 {
			g.log.AddTimes(e.constraint, e.factor)
		} else {
			g.log.AddAxiom(e.axiom, e.factor)
		}
	}
	return fact{g.log.End(), g.gain}
}
