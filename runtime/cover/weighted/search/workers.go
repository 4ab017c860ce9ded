package search

import (
	"context"

	"hypercover/internal/work"
	"hypercover/runtime/cover/dynamic"
	"hypercover/runtime/cover/weighted/anneal"
	"hypercover/runtime/cover/weighted/relax"
)

// These were tuned on Erdős–Rényi, regular and geometric graphs.
const (
	// The heuristics have a full share for warmUp steps per vertex and edge, and for the first headStart of them the
	// exact search has none.
	warmUp, headStart = 2000, 200
	// The exact search has little chance on a component with more vertices than smallComponent whose gap is more
	// than narrowGap times the mean weight in its set.
	smallComponent, narrowGap = 1000, 8
)

// A worker's share is its steps in a round, where fullShare stands for the round's own number.
const fullShare = 16

func (c *component) startWorkers(ctx context.Context) {
	c.addWorker(ctx, ByBounds, c.whileUseful, c.anneal)
	c.addWorker(ctx, ByBounds, c.whileUseful, c.relax)
	c.addWorker(ctx, ByBranch, c.whileInReach, c.branch)
	if c.tables {
		c.addWorker(ctx, ByTables, func(*worker) int64 { return fullShare / 2 }, c.tabulate)
	}
}

func (c *component) outOfReach() bool {
	return c.N() > smallComponent && (c.Upper-c.Weight)/narrowGap > c.Weight/int64(max(1, len(c.Set)))
}

// whileUseful gives a heuristic a full share at first and after each success. The share then fades, unless no exact
// method has a chance.
func (c *component) whileUseful(w *worker) int64 {
	share := fullShare * (2*w.usefulAt + warmUp*c.size()) / (c.age + 1)
	if c.outOfReach() {
		return min(fullShare, max(share, fullShare/2))
	}
	return min(fullShare, max(share, 1))
}

// whileInReach lets local search go first, which gives the exact search a floor.
func (c *component) whileInReach(*worker) int64 {
	switch {
	case c.age < headStart*c.size():
		return 0
	case c.outOfReach():
		return fullShare / 8
	}
	return 3 * fullShare / 2
}

// anneal searches for longer and longer. It improves the best set that any worker has, and every few turns a new
// set, from which the merge then takes the better parts.
func (c *component) anneal(w *worker, meter *work.Meter) {
	const (
		maxSweeps   = 1 << 14 // beyond this, merging more sets does better than cooling each more slowly
		sweepSteps  = 8       // about what a sweep takes for each vertex
		freshEvery  = 3
		firstKicked = 64 // the sweeps below which single moves do better
	)
	annealer := anneal.New(c.Graph)
	for turn, sweeps := 0, 8; meter.Spend(1); turn, sweeps = turn+1, min(sweeps+sweeps/4, maxSweeps) {
		set := c.bestSet(w)
		if sweeps < firstKicked {
			set = annealer.Cool(meter, set, sweeps)
		} else {
			if turn%freshEvery == 0 {
				set = annealer.Cool(meter, nil, sweeps/2)
			}
			set = annealer.Kick(meter, set, int64(sweeps)*sweepSteps*int64(c.N()))
		}
		c.combine(w, meter, set)
	}
}

// bestSet is the better of the worker's own set and the component's.
func (c *component) bestSet(w *worker) []int32 {
	if w.best.weight > c.Weight {
		return w.best.set
	}
	return c.Set
}

// combine offers the best of a set and of the best set so far.
func (c *component) combine(w *worker, meter *work.Meter, set []int32) {
	set = anneal.Merge(meter, c.Graph, c.bestSet(w), set)
	w.best.offer(set, c.Weigh(set))
}

// relax lowers the bound, and now and then rounds the relaxation to a set.
func (c *component) relax(w *worker, meter *work.Meter) {
	const roundEvery = 8
	relaxation := relax.New(c.Graph)
	for round := 1; meter.Spend(1); round++ {
		relaxation.Improve(meter)
		w.upper = min(w.upper, relaxation.Bound(meter).Weight())
		if round%roundEvery == 0 && !meter.Stopped() {
			c.combine(w, meter, relaxation.Round(meter))
		}
	}
}

// branch is the exact search. If it ends, no set passes its floor. The floor only rises, so whatever it pruned
// against an earlier floor cannot pass the last one either.
func (c *component) branch(w *worker, meter *work.Meter) {
	b := brancher{meter: meter}
	b.solve(c.Graph, relax.New(c.Graph), &w.best)
	if !b.stopped() {
		w.upper = w.best.floor()
	}
	if b.usedDense {
		w.method = ByDense
	}
}

// tabulate is dynamic programming. It cannot pause, so its steps are counted in advance, and it runs only once the
// other workers have had as many.
func (c *component) tabulate(w *worker, meter *work.Meter) {
	plan := dynamic.FindPlan(meter, c.Graph.Graph)
	if plan == nil || !meter.Spend(int(plan.Steps/4)) || plan.CheckMemory() != nil {
		return
	}
	set := plan.SolveWeighted(meter.WithoutBudget(), c.Weights)
	if set != nil {
		w.best.offer(set, c.Weigh(set))
		w.upper, w.width = c.Weigh(set), plan.Width()
	}
}
