// Package portfolio solves the components of a kernel. On each, local search enlarges the set, bounds limit
// its size, and exact methods close the gap. They take turns in rounds of counted work and exchange
// results only between rounds, so the answer does not depend on the number of cores, and at any moment
// every component has a set and a bound.
package portfolio

import (
	"context"
	"slices"

	"hypercover/internal/parallel"
	"hypercover/internal/work"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/graph"
)

const (
	// The steps that a component gets in a round grow by one part in so many, up to a fraction of a second.
	roundGrowth  = 4
	longestRound = 1 << 24
	// maxChunks bounds the pieces into which a list of components is cut for the cores.
	maxChunks = 4096
)

// Options choose how Solve works.
type Options struct {
	Tables bool                  // This allows dynamic programming.
	Report func(size, upper int) // This is told the bounds on the independence number after each round.
	// Source is what the kernel was reduced from, with an independence number larger by Gain. Reductions can
	// blur the structure that clause learning needs, so that is tried on the source too.
	Source *graph.Graph
	Gain   int
}

// Result is an independent set with a proven upper bound on the size of any.
type Result struct {
	Set []int32
	// SourceSet, if not nil, is a set of the source that is better than Set, and that Shares describes.
	SourceSet []int32
	Upper     int
	Shares    []Share
}

// Share sums up the components that were settled in one way.
type Share struct {
	Method                string
	Vertices, Edges, Size int
	Width                 int     // This is the width of the widest decomposition used, or -1.
	Fraction              float64 // This is its part of the work in this share and all later ones.
}

// The ways in which a component is settled, in the order of Result.Shares.
const (
	byBounds   = "local search and bounds"
	byCuts     = "cutting planes"
	byTables   = "dynamic programming"
	byDense    = "dense search"
	byLearning = "clause learning"
	byBranch   = "branch and reduce"
	unfinished = "unfinished search"
)

// Solve works until each component of g is solved or search ends. Each gets a first set and bound for as
// long as gather lasts, which should be a little longer.
func Solve(search, gather context.Context, g *graph.Graph, options Options) Result {
	components := split(search, g)
	each(gather, components, (*component).begin)
	each(search, components, (*component).attempt)
	p := &portfolio{Options: options, open: slices.Clone(components), source: newComponent(options.Source, nil)}
	for steps := threshold.FirstRound; p.review() && search.Err() == nil; steps = min(steps+steps/roundGrowth, longestRound) {
		p.playRound(search, steps)
	}
	for _, c := range append(p.open, p.source) {
		c.close()
	}
	return p.sumUp(components)
}

// each takes one step on all components, on all cores. Those that it does not reach before ctx ends keep a
// valid set and bound.
func each(ctx context.Context, components []*component, step func(*component, *work.Meter)) {
	_ = parallel.For(ctx, len(components), 1+len(components)/maxChunks, func(_, lo, hi int) {
		meter := work.NewMeter(ctx)
		for _, c := range components[lo:hi] {
			if meter.Spend(1) {
				step(c, meter)
			}
		}
	})
}

type portfolio struct {
	Options
	open   []*component
	solved int // This is the size of the sets of the other components.
	source *component
}

// review collects the findings of a round, and reports whether a gap is left.
//
// The kernel's independence number is the sum over its components, and the source's is larger by the gain. So
// the bounds of either carry over to the other.
func (p *portfolio) review() bool {
	size, upper := 0, 0
	p.open = slices.DeleteFunc(p.open, func(c *component) bool {
		c.collect()
		if c.gap() > 0 {
			size, upper = size+c.floor, upper+c.upper
			return false
		}
		c.close()
		p.solved += c.floor
		return true
	})
	s := p.source
	s.floor, s.upper = max(s.floor, p.Gain+p.solved+size), min(s.upper, p.Gain+p.solved+upper)
	s.collect()
	p.Report(s.floor-p.Gain, s.upper-p.Gain)
	return s.gap() > 0
}

func (p *portfolio) playRound(ctx context.Context, steps int64) {
	if p.source.workers == nil && p.Gain > 0 {
		p.source.startLearner(ctx)
	}
	turns := p.source.appendTurns(nil, steps)
	for _, c := range p.open {
		if ctx.Err() != nil {
			return
		}
		if c.workers == nil {
			c.startWorkers(ctx, p.Tables)
		}
		c.isFormula = c.hasTightPartition() || p.source.hasTightPartition()
		turns = c.appendTurns(turns, steps)
	}
	play(ctx, turns)
}

// play gives the jobs their turns on all cores, the longest first.
func play(ctx context.Context, turns []turn) {
	slices.SortStableFunc(turns, func(a, b turn) int { return int(b.steps - a.steps) })
	// If ctx ends, the jobs that did not run have nothing new, which is all that the caller needs to know.
	_ = parallel.For(ctx, len(turns), 1, func(_, i, _ int) { turns[i].job.Run(turns[i].steps) })
}

// split gives the components of g, or all of g as one if ctx ends.
func split(ctx context.Context, g *graph.Graph) []*component {
	lists, err := g.ComponentVertices(ctx)
	if err == nil && len(lists) > 1 {
		graphs, err := g.Components(ctx)
		if err == nil {
			components := make([]*component, len(lists))
			for i, ids := range lists {
				components[i] = newComponent(graphs[i], ids)
			}
			return components
		}
	}
	return []*component{newComponent(g, nil)}
}

func (p *portfolio) sumUp(components []*component) Result {
	var result Result
	for _, c := range components {
		for _, v := range c.best {
			if c.ids != nil {
				v = c.ids[v]
			}
			result.Set = append(result.Set, v)
		}
		result.Upper += c.upper
	}
	result.Upper = min(result.Upper, p.source.upper-p.Gain)
	if p.source.gap() == 0 {
		for _, c := range p.open {
			c.method = byLearning
		}
	}
	result.Shares = shares(components)
	if extra := len(p.source.best) - p.Gain - len(result.Set); extra > 0 {
		result.SourceSet = p.source.best
		result.Shares[len(result.Shares)-1].Size += extra
	}
	return result
}

func shares(components []*component) (list []Share) {
	later := 0.0
	for _, method := range []string{unfinished, byLearning, byBranch, byDense, byTables, byCuts, byBounds} {
		share, steps := Share{Method: method, Width: -1}, 1.0
		for _, c := range components {
			if c.method == method {
				share.Vertices, share.Edges = share.Vertices+c.g.N(), share.Edges+c.g.M()
				share.Size, share.Width = share.Size+len(c.best), max(share.Width, c.width)
				steps += float64(c.age + c.size())
			}
		}
		if share.Vertices > 0 {
			later += steps
			share.Fraction = steps / later
			list = slices.Insert(list, 0, share)
		}
	}
	return list
}
