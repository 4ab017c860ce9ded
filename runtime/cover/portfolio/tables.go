package portfolio

import (
	"hypercover/internal/work"
	"hypercover/runtime/cover/dynamic"
)

// tabulate is dynamic programming. None of its steps can pause, so each is charged in advance and runs only
// once the other workers have had as much. That costs at most a constant factor, and few tables exist at once.
// The tables give a maximum set, whose size is therefore the upper bound too.
func (c *component) tabulate(w *worker, meter *work.Meter) {
	plan := dynamic.FindPlan(meter, c.g)
	if plan == nil || !meter.Spend(int(plan.Steps/2)) || plan.CheckMemory() != nil {
		return
	}
	set := plan.Solve(work.NewMeter(meter.Context()))
	if set != nil {
		w.incumbent.Offer(set)
		w.upper, w.width = len(set), plan.Width()
	}
}
