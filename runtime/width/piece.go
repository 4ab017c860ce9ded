package width

import (
	"context"
	"slices"
	"sync"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// piece is a run of the whole order that can be rearranged alone: a component, or what lies between clique
// separators. Its own graph is a minor of the whole, so its lower bounds hold for the whole.
type piece struct {
	start, end int32
	separator  []int32 // The run is adjacent to these later vertices, which form a clique.
	rounds     int     // So many steps have been started on it.
	index      int     // This is its place in the search's heap.
	best       solution

	once     sync.Once
	graph    *graph.Graph // This is nil if the context ended.
	vertices []int32      // This has the whole graph's vertex for each of the piece's: the run as it first was, then the separator.
}

// solution is an order of a piece, in its own numbers. Orders are replaced, never changed.
type solution struct {
	order  []int32
	width  int
	crowd  float64 // This says how near it is to being wider. Among equally wide orders, less is better.
	method string
}

func (s solution) beats(other solution) bool {
	return s.width < other.width || s.width == other.width && s.crowd < other.crowd
}

func (p *piece) size() int { return int(p.end-p.start) + len(p.separator) }

// extract builds the piece's graph, given the whole order and the positions in it before any change.
func (p *piece) extract(ctx context.Context, g *graph.Graph, order, position []int32) {
	run := p.end - p.start
	p.vertices = slices.Concat(order[p.start:p.end], p.separator)
	meter, degrees := work.NewMeter(ctx), len(p.separator)*len(p.separator)
	for i := 0; i < int(run) && meter.Spend(1); i++ {
		degrees += g.Degree(p.vertices[i])
	}
	edges := make([]graph.Edge, 0, degrees/2)
	for u, v := range p.vertices[:run] {
		for _, w := range g.Neighbors(v) {
			if at := position[w] - p.start; at >= run {
				edges = append(edges, graph.Edge{U: int32(u), V: run + int32(slices.Index(p.separator, w))})
			} else if at > int32(u) {
				edges = append(edges, graph.Edge{U: int32(u), V: at})
			}
		}
		if !meter.Spend(1 + g.Degree(v)) {
			return
		}
	}
	for u := run; int(u) < len(p.vertices); u++ {
		for w := run; w < u; w++ {
			edges = append(edges, graph.Edge{U: u, V: w})
		}
	}
	p.graph, _, _ = graph.Build(ctx, len(p.vertices), edges) // Without a graph, the piece keeps its order.
}

// pieceHeap has on top the piece to work on: the widest, and among those the largest, until all have had
// their opening steps. After that they take turns.
type pieceHeap struct {
	pieces  []*piece
	opening int
}

func (h *pieceHeap) Len() int { return len(h.pieces) }

func (h *pieceHeap) Less(i, j int) bool {
	a, b := h.pieces[i], h.pieces[j]
	turnsA, turnsB := max(a.rounds, h.opening-1), max(b.rounds, h.opening-1)
	switch {
	case a.best.width != b.best.width:
		return a.best.width > b.best.width
	case turnsA != turnsB:
		return turnsA < turnsB
	case a.size() != b.size():
		return a.size() > b.size()
	}
	return a.start < b.start
}

func (h *pieceHeap) Swap(i, j int) {
	h.pieces[i], h.pieces[j] = h.pieces[j], h.pieces[i]
	h.pieces[i].index, h.pieces[j].index = i, j
}

func (h *pieceHeap) Push(x any) {
	p := x.(*piece)
	p.index, h.pieces = len(h.pieces), append(h.pieces, p)
}

func (h *pieceHeap) Pop() any {
	last := h.pieces[len(h.pieces)-1]
	h.pieces = h.pieces[:len(h.pieces)-1]
	return last
}
