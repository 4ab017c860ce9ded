package portfolio

import (
	"context"
	"math/rand/v2"

	"hypercover/internal/work"
	"hypercover/runtime/cover/bound"
	"hypercover/runtime/cover/branch"
	"hypercover/runtime/cover/cuts"
	"hypercover/runtime/cover/exact"
	"hypercover/runtime/cover/learn"
	"hypercover/runtime/cover/local"
	"hypercover/runtime/cover/threshold"
)

// shardCount is fixed, since the result must not depend on the number of cores.
const shardCount = 4

// These count steps for each vertex and edge of a component.
const (
	quickCooling   = 8 // A component gets this before its first round.
	firstCooling   = 16
	longestCooling = 1 << 16
	cutsDelay      = 16 // The cheaper bounds go first.
)

// Clause learning starts once the number of cliques has not fallen for steadyPasses, and the partition exceeds
// the best set by at most spareCliques and one in cliquesPerMiss.
const (
	steadyPasses   = 20
	spareCliques   = 2
	cliquesPerMiss = 50
)

// startWorkers gives the component one worker for each method that suits it.
func (c *component) startWorkers(ctx context.Context, tables bool) {
	c.add(ctx, byBounds, c.annealingShare, c.anneal)
	if c.g.N() <= local.MaxWeightingVertices {
		c.add(ctx, byBounds, c.weightingShare, func(w *worker, meter *work.Meter) { c.weightEdges(w, meter, 1) })
		c.add(ctx, byBounds, c.secondWeightingShare, func(w *worker, meter *work.Meter) { c.weightEdges(w, meter, 2) })
	}
	c.add(ctx, byBounds, c.regroupingShare, c.regroup)
	c.isDense = branch.SuitsDense(ctx, c.g)
	if c.isDense {
		c.startShards(ctx, byDense, tables)
	} else {
		c.cutter = c.add(ctx, byCuts, c.cuttingShare, func(w *worker, meter *work.Meter) { c.cut(w, meter, tables) })
		c.startShards(ctx, byBranch, tables)
	}
	c.startLearner(ctx)
	if tables {
		c.add(ctx, byTables, func(*worker) int64 { return wholeRound }, c.tabulate)
	}
}

func (c *component) startShards(ctx context.Context, method string, tables bool) {
	count := shardCount
	if c.g.N() > threshold.Sharded {
		count = 1
	}
	share := func(*worker) int64 { return c.searchShare() / int64(count) }
	for index := range count {
		options := branch.Options{Dense: true, Tables: tables, Shard: exact.Shard{Index: index, Count: count}}
		c.shards = append(c.shards, c.add(ctx, method, share, func(w *worker, meter *work.Meter) {
			branch.Search(meter, c.g, w.incumbent, options)
		}))
	}
}

func (c *component) startLearner(ctx context.Context) {
	c.learner = c.add(ctx, byLearning, c.learningShare, c.learn)
}

// anneal cools again and again, more slowly each time.
func (c *component) anneal(w *worker, meter *work.Meter) {
	annealer := local.NewAnnealer(meter, c.g, c.best)
	for steps := firstCooling * c.size(); !meter.Stopped(); steps = min(steps+steps/2, longestCooling*c.size()) {
		w.incumbent.Offer(annealer.Cool(meter, steps))
	}
}

// weightEdges runs the edge-weighting search, from the best set that is known when it gets its first turn.
func (c *component) weightEdges(w *worker, meter *work.Meter, seed uint64) {
	search := local.NewEdgeWeighting(meter, c.g, c.best, seed)
	for meter.Spend(1) {
		w.incumbent.Offer(search.Search(meter, work.Unlimited))
	}
}

func (c *component) regroup(w *worker, meter *work.Meter) {
	rng := rand.New(rand.NewPCG(1, 2))
	cliques := bound.Cliques(meter, c.g)
	for cliques != nil && cliques.Regroup(meter, rng) {
		w.upper = min(w.upper, cliques.Refined(meter, c.floor))
	}
}

// cut tightens the linear relaxation. Without the memory for that, it leaves the bound to the other workers.
//
// Once the relaxation has stalled near the best set, branch and cut asks whether a set meets the bound. An
// attempt gets more steps the narrower the gap is. After one that gives up, cutting has another turn.
func (c *component) cut(w *worker, meter *work.Meter, tables bool) {
	if !meter.Spend(int(cutsDelay*c.size())) || c.size() > cuts.MaxSize || cuts.CheckMemory(c.g) != nil {
		return
	}
	relaxation, nextAttempt := cuts.New(meter, c.g), int64(0)
	for !meter.Stopped() && w.upper > w.incumbent.Floor() {
		w.upper = min(w.upper, relaxation.Improve())
		target, steps := min(w.upper, c.upper), meter.Used()
		gap := target - w.incumbent.Floor()
		if gap <= 0 || gap > treeGap || steps < nextAttempt || !relaxation.Stalled(target) {
			continue
		}
		set, refuted := relaxation.Find(target, steps*treeGap*treeGap/int64(gap*gap), branch.Options{Dense: true, Tables: tables})
		switch {
		case set != nil:
			w.incumbent.Offer(set)
		case refuted:
			w.upper = target - 1
		default:
			nextAttempt = meter.Used() + steps/2
		}
	}
}

// learn regroups cliques until their number is steady and close to the floor, and then lowers the bound one
// step at a time.
//
// A set with w.upper vertices has each in a clique of its own, and so misses exactly the quota. If the search
// ends without being stopped and has found no set that misses at most the quota, the bound may fall by one.
func (c *component) learn(w *worker, meter *work.Meter) {
	rng := rand.New(rand.NewPCG(3, 4))
	cliques := bound.Cliques(meter, c.g)
	if cliques == nil {
		return
	}
	isTight := func() bool { return w.upper-c.floor <= min(narrowGap, spareCliques+w.upper/cliquesPerMiss) }
	for steady := 0; steady < steadyPasses || !isTight(); steady++ {
		before := cliques.Len()
		if !cliques.Regroup(meter, rng) {
			return
		}
		if cliques.Len() < before {
			steady = 0
		}
		w.upper = cliques.Len()
	}
	for !meter.Stopped() && w.upper > w.incumbent.Floor() {
		w.upper = min(w.upper, c.upper)
		w.quota = cliques.Len() - w.upper
		set := learn.Find(meter, c.g, cliques, w.quota)
		if set != nil {
			w.incumbent.Offer(set)
		} else if !meter.Stopped() {
			w.upper--
		}
	}
}
