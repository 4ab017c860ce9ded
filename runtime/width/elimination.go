package width

import (
	"context"
	"slices"

	"hypercover/internal/memory"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// Elimination is a tree decomposition in the form that dynamic programming wants. The bag of v is v with
// Later(v), and its parent is the bag of Later(v)[0]. Each component has one vertex with no later neighbour.
type Elimination struct {
	Order []int32 // This has every vertex, with children before their parents.
	Width int     // This is the length of the longest Later list, or -1 for the empty graph.

	start []int // This is indexed by vertex.
	later []int32
}

// Later lists the neighbours that v has when it is eliminated, in the order in which they are eliminated.
// The list must not be changed.
func (e *Elimination) Later(v int32) []int32 { return e.later[e.start[v]:e.start[v+1]:e.start[v+1]] }

// Eliminate orders g by minimum degree, deterministically, in O(m + n·maxWidth²) time. It gives nil, and no
// error, as soon as the width would pass maxWidth, or the added edges would far outnumber the graph's own
// and run to many millions.
func Eliminate(ctx context.Context, g *graph.Graph, maxWidth int) (*Elimination, error) {
	err := checkWorkingSpace(g)
	if err != nil {
		return nil, err
	}
	f := newFillGraph(work.NewMeter(ctx), g)
	if f != nil {
		f.eliminateByDegree(maxWidth)
	}
	err = ctx.Err()
	if err != nil || f.remaining() > 0 {
		return nil, err
	}
	return newElimination(ctx, g, f.order)
}

// Elimination gives an elimination order that is no wider than d, or a *memory.Error.
func (d *Decomposition) Elimination(ctx context.Context) (*Elimination, error) {
	return newElimination(ctx, d.graph, slices.Clone(d.fullOrder()))
}

func newElimination(ctx context.Context, g *graph.Graph, order []int32) (*Elimination, error) {
	meter := work.NewMeter(ctx)
	t := newElimTree(meter, g, order)
	if t == nil {
		return nil, ctx.Err()
	}
	return t.elimination(meter, g)
}

// elimination lists the later neighbours. It gives nil if the budget runs out.
func (t *elimTree) elimination(meter *work.Meter, g *graph.Graph) (*Elimination, error) {
	order := t.order
	e := &Elimination{Order: order, Width: t.width(), start: make([]int, g.N()+2)}
	for v, i := range t.position { // The write cursor of v is start[v+1], which ends as the start of v+1.
		e.start[v+2] = e.start[v+1] + int(t.later[i])
	}
	total := e.start[g.N()+1]
	err := memory.Check(4*float64(total), "a decomposition of width %d", e.Width)
	if err != nil {
		return nil, err
	}
	e.later = make([]int32, total)
	seen := make([]int32, len(order))
	for at, v := range order {
		i, steps := int32(at), 1
		seen[i] = i
		for _, w := range g.Neighbors(v) {
			for j := t.position[w]; j < i && seen[j] != i; j = t.parent[j] {
				seen[j] = i
				cursor := &e.start[order[j]+1]
				e.later[*cursor] = v
				*cursor++
				steps++
			}
		}
		if !meter.Spend(steps + g.Degree(v)) {
			return nil, meter.Context().Err()
		}
	}
	return e, nil
}

// checkWorkingSpace refuses a graph for which the linear-time passes lack the memory.
func checkWorkingSpace(g *graph.Graph) error {
	const bytesPerVertex, bytesPerEdge = 80, 24
	need := bytesPerVertex*float64(g.N()) + bytesPerEdge*float64(g.M())
	return memory.Check(need, "decomposing a graph with %d vertices and %d edges", g.N(), g.M())
}
