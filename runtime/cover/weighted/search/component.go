package search

import (
	"context"
	"slices"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/cover/dynamic"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/width"
)

// A component is easy for dynamic programming if its width is at most easyWidth and its tables take at most
// easySteps for each vertex, which is less than transforming it would.
const easyWidth, easySteps = 20, 20_000

// component is one graph and what is known about it. Workers read it, and it changes only between rounds.
type component struct {
	Result
	tables  bool
	age     int64 // the sum of the steps of its rounds
	workers []*worker
}

// worker is a job with its findings.
type worker struct {
	job      *work.Job
	share    func(w *worker) int64 // of the next round, where fullShare is all its steps
	best     incumbent
	upper    int64
	method   string
	width    int
	usefulAt int64 // the component's age when this worker last made an improvement
}

func (c *component) isOpen() bool { return c.Weight < c.Upper }

func (c *component) size() int64 { return int64(c.N() + c.M()) }

// begin finds a first set and a first bound in about linear time.
func (c *component) begin(meter *work.Meter) {
	set := bitset.New(c.N())
	weighted.Fill(meter, c.Graph, set)
	c.Set = slices.Collect(set.All())
	c.Weight, c.Upper = c.Weigh(c.Set), weighted.CliqueBound(meter, c.Graph)
	if !c.isOpen() {
		c.Method = ByBounds
	}
}

func (c *component) solveIfEasy(meter *work.Meter) {
	if c.N() <= threshold.WeightedTiny {
		best := incumbent{known: -1}
		searchDense(meter, c.Graph, &best)
		if !meter.Stopped() {
			c.settle(best.set, ByDense)
		}
	} else if c.tables {
		plan := easyPlan(meter, c.Graph)
		if plan == nil {
			return
		}
		set := plan.SolveWeighted(meter, c.Weights)
		if set != nil {
			c.settle(set, ByTables)
			c.Width = plan.Width()
		}
	}
}

// easyPlan gives a dynamic programme that takes a moment, or nil.
func easyPlan(meter *work.Meter, g weighted.Graph) *dynamic.Plan {
	order, _ := width.Eliminate(meter.Context(), g.Graph, easyWidth) // after an error there is no order
	if order == nil {
		return nil
	}
	plan := dynamic.NewPlan(meter, g.Graph, order, min(dynamic.MaxSteps, easySteps*int64(g.N())))
	if plan == nil || plan.CheckMemory() != nil {
		return nil
	}
	return plan
}

// settle takes a set that is known to be optimal.
func (c *component) settle(set []int32, method string) {
	c.Set, c.Weight, c.Upper, c.Method = set, c.Weigh(set), c.Weigh(set), method
}

func (c *component) addWorker(
	ctx context.Context, method string, share func(*worker) int64, body func(*worker, *work.Meter),
) {
	w := &worker{share: share, upper: c.Upper, method: method, width: -1}
	w.job = work.NewJob(ctx, func(meter *work.Meter) { body(w, meter) })
	c.workers = append(c.workers, w)
}

// appendTurns plans the component's part of a round.
func (c *component) appendTurns(ctx context.Context, turns []turn, steps int64) []turn {
	if c.workers == nil {
		c.startWorkers(ctx)
	}
	for _, w := range c.workers {
		share := w.share(w)
		if share > 0 && !w.job.Done() {
			w.best.known = max(w.best.known, c.Weight)
			turns = append(turns, turn{w.job, steps * share / fullShare})
			c.Steps += steps * share / fullShare
		}
	}
	c.age += steps
	return turns
}

// collect takes over what the workers have found, in a fixed order.
func (c *component) collect() {
	for _, w := range c.workers {
		if w.best.weight > c.Weight {
			c.Set, c.Weight, w.usefulAt = w.best.set, w.best.weight, c.age
		}
	}
	for _, w := range c.workers {
		if w.upper < c.Upper {
			c.Upper, w.usefulAt = w.upper, c.age
		}
		if w.upper == c.Weight && c.Method == Unfinished {
			c.Method, c.Width = w.method, w.width
		}
	}
}

// close stops the workers, and collects what they found last.
func (c *component) close() {
	for _, w := range c.workers {
		w.job.Close()
	}
	c.collect()
	c.workers = nil
}
