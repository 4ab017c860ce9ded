package branch

import (
	"context"

	"hypercover/internal/work"
	"hypercover/runtime/cover/dense"
	"hypercover/runtime/cover/dynamic"
	"hypercover/runtime/graph"
	"hypercover/runtime/width"
)

const (
	alwaysDense  = 128 // vertices
	wideDense    = 512 // vertices, for a graph without small separators
	maxNodeWidth = 40  // of a decomposition that is worth planning over at a node
	tableBudget  = 400 // steps of dynamic programming per vertex and edge; a few dozen nodes cost as much
)

// SuitsDense reports whether g is so small, so dense or so far from falling apart that reductions and
// components would cost more than they save.
func SuitsDense(ctx context.Context, g *graph.Graph) bool { return new(shape).suitsDense(ctx, g) }

// shape is what a search has learned about the graphs at its nodes. Measuring costs as much as the rest of a
// node, so what has failed is seldom tried again.
type shape struct {
	separable bool // a graph has had small separators
	wideFrom  int  // the size from which graphs have lately been too wide for tables; 0 if none has
	tables    backoff
}

// backoff lets more turns pass after each failure.
type backoff struct{ wait, waited int }

func (b *backoff) due() bool {
	b.waited++
	return b.waited > b.wait
}

func (b *backoff) note(success bool) {
	const longest = 256
	b.waited = 0
	if success {
		b.wait /= 4
	} else {
		b.wait = min(2*b.wait+1, longest)
	}
}

func (s *shape) suitsDense(ctx context.Context, g *graph.Graph) bool {
	n, degree := g.N(), g.AverageDegree()
	if n <= alwaysDense || n <= wideDense && degree >= float64(n)/6 {
		return true
	}
	if n > wideDense {
		return n <= dense.MaxVertices && degree >= float64(n)/20
	}
	if s.separable {
		return false
	}
	order, _ := width.Eliminate(ctx, g, n/7+int(2*degree)) // once ctx has ended, a search proves nothing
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
	if meter.Spend(400*n+16*g.M()) && err == nil && order != nil {
		plan = dynamic.NewPlan(meter, g, order, tableBudget*int64(n+g.M()))
	}
	s.tables.note(plan != nil)
	if plan == nil {
		if s.wideFrom == 0 || n < s.wideFrom {
			s.wideFrom = n - n/16
		}
		return nil
	}
	if s.wideFrom > 0 {
		s.wideFrom = max(s.wideFrom, n+n/4)
	}
	if plan.CheckMemory() != nil {
		return nil
	}
	return plan.Solve(meter)
}
