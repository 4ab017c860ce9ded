// Package search solves the components of a weighted kernel. It has the structure of package portfolio: on each
// component local search raises the set, a relaxation lowers the bound, and exact methods close the gap. They take
// turns in rounds of counted work and exchange results only between rounds, so the answer does not depend on the
// number of cores, and at any moment every component has a set and a bound.
package search

import (
	"cmp"
	"context"
	"slices"

	"hypercover/internal/parallel"
	"hypercover/internal/work"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/cover/weighted"
)

// The steps that a component gets in a round grow by a quarter, from threshold.FirstRound to lastRound.
const lastRound = 1 << 24

// The ways in which a component is settled.
const (
	ByBounds   = "local search and bounds"
	ByTables   = "dynamic programming"
	ByDense    = "dense search"
	ByBranch   = "branch and reduce"
	Unfinished = "unfinished search"
)

// Methods lists the ways in which a component is settled, in the order of a trace.
func Methods() []string { return []string{ByBounds, ByTables, ByDense, ByBranch, Unfinished} }

// Options choose how the search works.
type Options struct {
	Tables bool                      // allows dynamic programming
	Report func(weight, upper int64) // if not nil, is told the bounds on the optimum after each round
}

// Result is what is known about one component.
type Result struct {
	weighted.Part
	Set           []int32 // independent, in the numbers of the component
	Weight, Upper int64   // of Set, and a proven bound on that of any
	Method        string
	Width         int   // of the decomposition that solved it, or -1
	Steps         int64 // about the work that it was given
}

// Easy solves those components of g that take a moment, because they are tiny or narrow. It leaves out the others.
func Easy(ctx context.Context, g weighted.Graph, options Options) []Result {
	components := split(ctx, g, options)
	each(ctx, components, (*component).solveIfEasy)
	return results(slices.DeleteFunc(components, (*component).isOpen))
}

// Solve works until each component of g is solved or search ends. Each gets a first set and bound for as long as
// gather lasts, which should be a little longer. All weights must be positive.
func Solve(search, gather context.Context, g weighted.Graph, options Options) []Result {
	components := split(search, g, options)
	each(gather, components, (*component).begin)
	each(search, components, (*component).solveIfEasy)
	open := slices.Clone(components)
	var solved int64 // the weight of the sets of the other components
	for steps := threshold.FirstRound; ; steps = min(steps+steps/4, lastRound) {
		var weight, upper int64
		open = slices.DeleteFunc(open, func(c *component) bool {
			c.collect()
			if c.isOpen() {
				weight, upper = weight+c.Weight, upper+c.Upper
				return false
			}
			c.close()
			solved += c.Weight
			return true
		})
		if options.Report != nil {
			options.Report(solved+weight, solved+upper)
		}
		if len(open) == 0 || search.Err() != nil {
			break
		}
		playRound(search, open, steps)
	}
	for _, c := range open {
		c.close()
	}
	return results(components)
}

// split gives the components of g, or all of g as one if ctx ends.
func split(ctx context.Context, g weighted.Graph, options Options) []*component {
	parts, err := g.Split(ctx)
	if err != nil {
		parts = []weighted.Part{{Graph: g, IDs: g.Select(func(int32) bool { return true })}}
	}
	components := make([]*component, len(parts))
	for i, part := range parts {
		result := Result{Part: part, Upper: part.Total(), Method: Unfinished, Width: -1}
		components[i] = &component{Result: result, tables: options.Tables}
	}
	return components
}

// each takes one step on all components, on all cores. Those that it does not reach before ctx ends keep a valid set
// and bound.
func each(ctx context.Context, components []*component, step func(*component, *work.Meter)) {
	_ = parallel.For(ctx, len(components), 1+len(components)/4096, func(_, lo, hi int) {
		for _, c := range components[lo:hi] {
			meter := work.NewMeter(ctx)
			if meter.Spend(1) && c.isOpen() {
				step(c, meter)
			}
			c.Steps += meter.Used()
		}
	})
}

// A turn is a job's part in a round.
type turn struct {
	job   *work.Job
	steps int64
}

func playRound(ctx context.Context, open []*component, steps int64) {
	var turns []turn
	for _, c := range open {
		turns = c.appendTurns(ctx, turns, steps)
	}
	slices.SortStableFunc(turns, func(a, b turn) int { return cmp.Compare(b.steps, a.steps) })
	// If ctx ends, the jobs that did not run have nothing new, which is all that the caller needs to know.
	_ = parallel.For(ctx, len(turns), 1, func(_, i, _ int) { turns[i].job.Run(turns[i].steps) })
}

func results(components []*component) []Result {
	list := make([]Result, len(components))
	for i, c := range components {
		list[i] = c.Result
	}
	return list
}
