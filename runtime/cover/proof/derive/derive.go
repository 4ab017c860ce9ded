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
	// Best waits for the solver's cover of the whole graph. It reports false if its context ends first.
	Best func(context.Context) (Cover, bool)
	// Solve finds a light cover of a component, and returns soon after its context ends.
	Solve    func(context.Context, weighted.Graph) Cover
	Deadline time.Time // at which to settle for a weaker bound; zero if there is none
	Report   func()    // is called at each branching, if it is set
}

// Result is a proven bound.
type Result struct {
	Lower      int64
	Constraint pb.ID          // says that the objective is at least Lower
	Uses       map[string]int // how often each kind of step was taken
}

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

	uses tally

	// Scratch space, which no rule keeps across another.
	seen, other    marks.Set
	list, position []int32
	candidates     []swap
}

// tally counts the steps of each kind.
type tally struct {
	rules                                       [ruleCount]int
	crowns, blowUps, branches, pricings, cycles int
}

func (t tally) byName() map[string]int {
	uses := map[string]int{
		"LP": t.crowns, "blow-up": t.blowUps, "branching": t.branches, "clique bound": t.pricings, "odd cycle": t.cycles,
	}
	for tier, r := range rules() {
		uses[r.name] += t.rules[tier]
	}
	return uses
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
	f := p.bound(g)
	if p.err() != nil {
		return Result{}, p.err()
	}
	return Result{Lower: g.Total() - f.bound, Constraint: f.constraint, Uses: p.uses.byName()}, nil
}

// bound runs the stages on the graph of the formula. Its fact is void if err says so.
func (p *prover) bound(source weighted.Graph) fact {
	var root, kernel *graph
	reduced := p.within(reduceShare, func() {
		root = p.load(source)
		if root != nil {
			root.reduce()
		}
	})
	if reduced && root.size > maxUnguided && !root.pressed() {
		p.within(transformShare, func() { kernel = root.transformed() })
	}
	switch {
	case p.err() != nil:
		return fact{}
	case root == nil:
		return p.hurry(source)
	case kernel == nil:
		root.settle(source.Total())
	default:
		kernel.settle(source.Total() - root.gain)
		root.include(kernel.total())
	}
	if p.err() != nil {
		return fact{}
	}
	return root.total()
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
