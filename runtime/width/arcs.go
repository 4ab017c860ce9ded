package width

import (
	"context"
	"math"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
	"hypercover/runtime/hyperbolic"
)

// arcEnd is where an arc starts or ends.
type arcEnd struct {
	v      int32
	starts bool
}

// cutArcs is the paper's Lemma 7 (arcs): cut the circle where the fewest arcs pass, put those in every bag,
// and read the others as intervals. With at most k arcs over any point, the width is at most 2k-1.
func cutArcs(ctx context.Context, g *graph.Graph) (*Decomposition, error) {
	arcs, err := hyperbolic.NewArcs(ctx, g)
	if err != nil {
		return nil, err
	}
	ends, cut, err := roundTheCircle(ctx, arcs)
	if err != nil {
		return nil, err
	}
	d := &Decomposition{Method: methodArcs, graph: g, path: true, order: make([]int32, 0, g.N()), opens: make([]int32, g.N())}
	meter, started := work.NewMeter(ctx), make([]bool, g.N())
	depth, deepest, crossing := 0, 0, []int32(nil)
	for i := 0; i < len(ends) && meter.Spend(4); i++ {
		switch end := ends[(cut+i)%len(ends)]; {
		case end.starts && !started[end.v]:
			started[end.v], d.opens[end.v] = true, int32(len(d.order))
			depth++
			deepest = max(deepest, depth)
		case end.starts: // the second part of a crossing arc
		case started[end.v]:
			d.order = append(d.order, end.v)
			depth--
		default:
			started[end.v], crossing = true, append(crossing, end.v)
		}
	}
	d.order = append(d.order, crossing...)
	d.Width = deepest + g.N() - (len(d.order) - len(crossing)) - 1
	d.order = completeOrder(d.order, g.N()) // This adds the arcs that go right round.
	return d, ctx.Err()
}

// roundTheCircle lists the ends of the arcs that have any, by angle, and gives the index of the one before
// which the fewest arcs pass.
func roundTheCircle(ctx context.Context, arcs *hyperbolic.Arcs) (ends []arcEnd, cut int, err error) {
	byStart, err := arcs.ByStart(ctx)
	if err != nil {
		return nil, 0, err
	}
	byEnd, err := arcs.ByEnd(ctx)
	if err != nil {
		return nil, 0, err
	}
	ends = make([]arcEnd, 0, 2*len(byEnd))
	meter, depth, least := work.NewMeter(ctx), 0, 0
	add := func(end arcEnd, change int) {
		if from, to := arcs.Span(end.v); to-from < 2*math.Pi {
			ends, depth = append(ends, end), depth+change
		}
	}
	for _, v := range byEnd {
		_, angle := arcs.Span(v)
		for ; len(byStart) > 0; byStart = byStart[1:] {
			if start, _ := arcs.Span(byStart[0]); start > angle {
				break
			}
			add(arcEnd{v: byStart[0], starts: true}, 1)
		}
		add(arcEnd{v: v}, -1)
		if depth < least {
			least, cut = depth, len(ends)
		}
		if !meter.Spend(8) {
			return nil, 0, ctx.Err()
		}
	}
	for _, v := range byStart {
		add(arcEnd{v: v, starts: true}, 1)
	}
	return ends, cut, nil
}
