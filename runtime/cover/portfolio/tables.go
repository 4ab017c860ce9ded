package portfolio

import (
	"hypercover/internal/work"
	"hypercover/runtime/cover/dynamic"
	"hypercover/runtime/graph"
	"hypercover/runtime/width"
)

// tabulate is dynamic programming. None of its steps can pause, so each is paid for in advance and runs only
// once the other workers have had as much. That costs at most a constant factor, and few tables exist at once.
func (c *component) tabulate(w *worker, meter *work.Meter) {
	plan := planTables(meter, c.g)
	if plan == nil || !meter.Spend(int(plan.Steps/2)) || plan.CheckMemory() != nil {
		return
	}
	set := plan.Solve(work.NewMeter(meter.Context()))
	if set != nil {
		w.incumbent.Offer(set)
		w.upper, w.width = len(set), plan.Width()
	}
}

// planTables gives nil for a graph that is too wide.
func planTables(meter *work.Meter, g *graph.Graph) *dynamic.Plan {
	ctx := meter.Context()
	var order *width.Elimination
	for _, maxWidth := range []int{32, 128} {
		if order == nil && meter.Spend(g.N()*maxWidth*maxWidth/2) {
			order, _ = width.Eliminate(ctx, g, maxWidth) // after an error there is no order, and other methods go on
		}
	}
	if order == nil {
		return nil
	}
	improving := 1<<26 + 4000*g.N() // about the steps that a good decomposition takes
	plan := dynamic.NewPlan(meter, g, order, int64(improving))
	if plan != nil || !meter.Spend(improving) {
		return plan
	}
	decomposition, err := width.Treewidth(ctx, g, width.Options{})
	if err != nil {
		return nil
	}
	order, err = decomposition.Elimination(ctx)
	if err != nil {
		return nil
	}
	return dynamic.NewPlan(meter, g, order, dynamic.MaxSteps)
}
