package branch

import (
	"context"

	"hypercover/internal/work"
	"hypercover/runtime/cover/dynamic"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/graph"
	"hypercover/runtime/width"
)

const (
	// A graph has many edges if a vertex is adjacent to one in so many others. The second number holds for a
	// graph above threshold.WideDense.
	manyEdges        = 6
	manyEdgesIfLarge = 20
	// A graph has small separators if its width is at most one in so many vertices, plus twice its degree.
	verticesPerSeparator = 7

	maxNodeWidth = 40  // A wider decomposition is not worth planning over at a node.
	tableBudget  = 400 // These are steps of dynamic programming per vertex and edge. A few dozen nodes cost as much.
	// After tables fail or succeed on n vertices, the size that counts as too wide moves to n less or more one
	// part in so many.
	wideMargin, narrowMargin = 16, 4
	// Finding an elimination order takes about so many steps for each vertex and for each edge.
	orderStepsPerVertex, orderStepsPerEdge = 400, 16
	longestWait                            = 256 // Tables are tried at least once in so many nodes.
)

// SuitsDense reports whether g is so small, so dense or so far from falling apart that reductions and
// components would cost more than they save.
func SuitsDense(ctx context.Context, g *graph.Graph) bool { return new(shape).suitsDense(ctx, g) }

// shape is what a search has learned about the graphs at its nodes. Measuring costs as much as the rest of a
// node, so what has failed is seldom tried again.
type shape struct {
	separable bool // A graph has had small separators.
	wideFrom  int  // From this size on, graphs have lately been too wide for tables. It is 0 if none has.
	tables    backoff
}

// backoff lets more turns pass after each failure.
type backoff struct{ wait, waited int }

func (b *backoff) due() bool {
	b.waited++
	return b.waited > b.wait
}

func (b *backoff) note(success bool) {
	b.waited = 0
	if success {
		b.wait /= 4
	} else {
		b.wait = min(2*b.wait+1, longestWait)
	}
}

func (s *shape) suitsDense(ctx context.Context, g *graph.Graph) bool {
	n, degree := g.N(), g.AverageDegree()
	if n <= threshold.AlwaysDense || n <= threshold.WideDense && degree >= float64(n)/manyEdges {
		return true
	}
	if n > threshold.WideDense {
		return n <= threshold.Densest && degree >= float64(n)/manyEdgesIfLarge
	}
	if s.separable {
		return false
	}
	order, _ := width.Eliminate(ctx, g, n/verticesPerSeparator+int(2*degree)) // An error only means no order.
	s.separable = order != nil
	return !s.separable
}

// tabulate solves a narrow graph by dynamic programming, and gives nil for any other.
func (s *shape) tabulate(meter *work.Meter, g *graph.Graph) []int32 {
	n := g.N()
	if s.wideFrom > 0 && n >= s.wideFrom && !s.tables.due() {
		return nil
	}
	var plan *dynamic.Plan
	order, err := width.Eliminate(meter.Context(), g, maxNodeWidth)
	if meter.Spend(orderStepsPerVertex*n+orderStepsPerEdge*g.M()) && err == nil && order != nil {
		plan = dynamic.NewPlan(meter, g, order, tableBudget*int64(n+g.M()))
	}
	s.tables.note(plan != nil)
	if plan == nil {
		if s.wideFrom == 0 || n < s.wideFrom {
			s.wideFrom = n - n/wideMargin
		}
		return nil
	}
	if s.wideFrom > 0 {
		s.wideFrom = max(s.wideFrom, n+n/narrowMargin)
	}
	if plan.CheckMemory() != nil {
		return nil
	}
	return plan.Solve(meter)
}
