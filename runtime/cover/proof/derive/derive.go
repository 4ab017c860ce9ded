// Package derive proves a lower bound on the weight of a vertex cover, in steps that VeriPB checks. Like the solver,
// it works with the complement of a cover, an independent set. It looks for no set itself: it is told how heavy the
// best one is, and derives that none is heavier.
//
// Each vertex is a literal, and each edge a clause. A reduction defines new variables that turn any independent set
// of the old graph into one of the new graph, derives the new graph's edges, and derives that the set loses at most
// a known weight on the way. A fold of v with neighbours a and b, for example, defines z = a ∧ b and derives
// v + a + b ≤ 1 + z. The sum of all those inequalities bounds the objective. No step changes the objective or
// rules out a solution, so the same rules serve at every node of the search.
package derive

import (
	"context"
	"slices"
	"time"

	"hypercover/internal/memory"
	"hypercover/internal/work"
	"hypercover/runtime/cover/marks"
	"hypercover/runtime/cover/proof/pb"
	"hypercover/runtime/cover/weighted"
)

// Cover is what a solver knows about a graph's lightest cover. It guides the proof, which does not rely on it.
type Cover struct {
	Weight  int64
	Optimal bool
}

// Options guide a proof.
type Options struct {
	Best Cover
	// Solve finds a light cover of a component, and returns soon after its context ends.
	Solve    func(context.Context, weighted.Graph) Cover
	Deadline time.Time // at which to settle for a weaker bound; zero if there is none
	Report   func()    // is called now and then
}

// Result is a proven bound.
type Result struct {
	Lower      int64
	Constraint pb.ID          // says that the objective is at least Lower
	Uses       map[string]int // how often each kind of step was taken
}

const (
	// maxUnguided is the size up to which a component is searched without asking the solver for its optimum.
	maxUnguided = 48
	// The first pricing of a component may take this many passes without progress, and about this many steps.
	rootPatience = 2000
	rootSteps    = 1 << 29
)

// prover is what all graphs of one proof share.
type prover struct {
	Options
	caller  context.Context
	meter   *work.Meter
	log     *pb.Log
	rules   [ruleCount]rule
	uniform bool    // whether all vertices began with the same weight
	held    float64 // bytes, of the graphs on the path of the search
	failure error

	uses                     [ruleCount]int
	crowns, branches, leaves int

	// Scratch space, which no rule keeps across another.
	seen, other    marks.Set
	list, position []int32
	candidates     []swap
}

// bytesFor is about the working space that a graph takes.
func bytesFor(g weighted.Graph) float64 { return 240*float64(g.N()) + 72*float64(g.M()) }

// Prove writes the steps that bound the covers of g. The log's formula must have variable v+1 for vertex v and a
// clause for each edge, in order. Without a deadline the bound is the optimum. After an error the log is void.
func Prove(ctx context.Context, log *pb.Log, g weighted.Graph, options Options) (Result, error) {
	err := memory.Check(bytesFor(g), "a proof for a graph with %d vertices and %d edges", g.N(), g.M())
	if err != nil {
		return Result{}, err
	}
	p := &prover{Options: options, caller: ctx, meter: work.NewMeter(ctx), log: log, rules: rules()}
	p.uniform = g.N() == 0 || slices.Min(g.Weights) == slices.Max(g.Weights)
	root := p.load(g)
	if root == nil {
		return Result{}, p.err()
	}
	p.within(1, root.reduce)
	if p.err() != nil {
		return Result{}, p.err()
	}
	root.settle(g.Total() - options.Best.Weight)
	if p.err() != nil {
		return Result{}, p.err()
	}
	f := root.total()
	uses := map[string]int{"LP": p.crowns, "branching": p.branches, "clique bound": p.leaves}
	for tier, count := range p.uses {
		uses[p.rules[tier].name] += count
	}
	return Result{Lower: g.Total() - f.bound, Constraint: f.constraint, Uses: uses}, log.Err()
}

// err is the reason to give up the whole proof, if there is one.
func (p *prover) err() error {
	switch {
	case p.failure != nil:
		return p.failure
	case p.log.Err() != nil:
		return p.log.Err()
	}
	return p.caller.Err()
}

// spend counts steps, and reports whether the work may go on.
func (p *prover) spend(steps int) bool {
	if p.failure != nil || p.log.Err() != nil {
		p.meter.Stop()
	}
	return p.meter.Spend(steps)
}

func (p *prover) report() {
	const nodesPerReport = 64
	if p.Report != nil && p.branches%nodesPerReport == 1 {
		p.Report()
	}
}

// within runs a step with a meter that stops after a share of the time that is left, and reports whether it finished.
func (p *prover) within(share float64, step func()) bool {
	ctx := p.caller
	if !p.Deadline.IsZero() {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, time.Duration(share*float64(time.Until(p.Deadline))))
		defer cancel()
	}
	p.meter = work.NewMeter(ctx)
	p.spend(0) // A meter looks at its context in its first step.
	step()
	return !p.meter.Stopped()
}

// settle books a bound for each component of the kernel, given the weight of the whole graph's best known set.
func (g *graph) settle(known int64) {
	parts, left := g.components(), g.size
	for i, c := range parts {
		if g.err() != nil {
			return
		}
		share := float64(c.size) / float64(left)
		goal, optimal := known-g.gain, g.Best.Optimal
		if i < len(parts)-1 {
			goal, optimal = c.guess(share)
		}
		f := c.prove(goal, optimal, share)
		g.include(f)
		g.Best.Optimal = g.Best.Optimal && (f.bound <= goal || c.size <= maxUnguided)
		left -= c.size
	}
}

// guess gives the weight of an independent set, and whether a search for that goal is likely to end.
func (c component) guess(share float64) (goal int64, promising bool) {
	if c.size <= maxUnguided {
		return greedyWeight(c.view), true
	}
	if c.Best.Optimal {
		share = 1
	}
	var best Cover
	c.within(share/2, func() { best = c.Solve(c.meter.Context(), c.view) })
	return c.view.Total() - best.Weight, best.Optimal
}

// prove bounds a component of the kernel as tightly as time allows. Its fair share of the time that is left is
// exceeded only by a promising attempt at the goal itself.
func (c component) prove(goal int64, promising bool, share float64) fact {
	var p pricing
	c.within(max(share, 0.5)/2, func() {
		patience := min(rootPatience, c.size*c.size/64, rootSteps/(8*(c.size+c.view.M())))
		p = price(c.meter, c.view, goal, max(nodePatience, patience))
	})
	if p.bound <= goal || c.err() != nil {
		c.leaves++
		return c.certify(p)
	}
	if promising || c.Deadline.IsZero() {
		f, finished := c.attempt(goal, 0.7)
		if finished || c.err() != nil {
			return f
		}
	}
	return c.deepen(c.certify(p), goal, share)
}

// attempt branches for a share of the time that is left. If that is too short, it leaves nothing in the log.
func (c component) attempt(goal int64, share float64) (f fact, finished bool) {
	start := c.log.Mark()
	finished = c.within(share, func() { f = c.branch(goal) })
	if !finished {
		c.log.Rewind(start)
	}
	return f, finished
}

// deepen tightens a fact step by step, for a share of the time that is left. A step grows while it is cheap.
func (c component) deepen(best fact, goal int64, share float64) fact {
	end := time.Now().Add(time.Duration(share * float64(time.Until(c.Deadline))))
	step, lastCost := max(1, (best.bound-goal)/256), int64(0)
	for best.bound > goal && time.Now().Before(end) {
		aim := max(goal, best.bound-step)
		f, finished := c.attempt(aim, float64(time.Until(end))/float64(time.Until(c.Deadline)))
		if !finished {
			break
		}
		best = f
		if f.bound > aim { // The search has found the optimum.
			break
		}
		if c.meter.Used() < 2*lastCost {
			step *= 2
		}
		lastCost = c.meter.Used()
	}
	return best
}
