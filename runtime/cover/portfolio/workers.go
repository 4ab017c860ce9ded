package portfolio

import (
	"context"
	"math/rand/v2"

	"hypercover/internal/work"
	"hypercover/runtime/cover/bound"
	"hypercover/runtime/cover/branch"
	"hypercover/runtime/cover/exact"
	"hypercover/runtime/cover/learn"
	"hypercover/runtime/cover/local"
)

const (
	shardCount  = 4       // fixed, since the result must not depend on the number of cores
	maxSharded  = 2000    // vertices; each shard has its own copy of the component
	maxBranched = 1 << 20 // vertices and edges; beyond that a node of the search takes seconds
	narrowGap   = 12      // between the bounds, up to which branching or learning may close it on a large component

)

// startWorkers starts the component's workers.
func (c *component) startWorkers(ctx context.Context, tables bool) {
	c.add(ctx, byBounds, c.whileUseful(16, 2000), c.anneal)
	c.add(ctx, byBounds, c.whileUseful(6, 200), c.regroup)
	if branch.SuitsDense(ctx, c.g) {
		c.startShards(ctx, byDense, tables)
	} else {
		c.add(ctx, byBounds, c.whileUseful(8, 2000), c.relax)
		c.startShards(ctx, byBranch, tables)
	}
	c.startLearner(ctx)
	if tables {
		c.add(ctx, byTables, func(*worker) int64 { return 16 }, c.tabulate)
	}
}

// whileUseful gives a heuristic its full share at first, for some steps per vertex and edge, and after each
// success. The share then fades, unless no exact method has a chance.
func (c *component) whileUseful(full, warmUp int64) func(*worker) int64 {
	return func(w *worker) int64 {
		share := full * (2*w.usedAt + warmUp*c.size()) / (c.age + 1)
		if c.outOfReach() {
			return min(full, max(share, full/2))
		}
		return min(full, max(share, 1))
	}
}

func (c *component) outOfReach() bool { return c.g.N() > maxSharded && c.gap() > narrowGap }

func (c *component) startShards(ctx context.Context, method string, tables bool) {
	count := shardCount
	if c.g.N() > maxSharded {
		count = 1
	}
	share := func(*worker) int64 {
		switch {
		case c.age < 64*c.size(): // local search goes first, and gives a floor
			return 0
		case c.outOfReach() && c.size() > maxBranched && c.age < 4000*c.size():
			return 0
		case c.outOfReach():
			return 2
		}
		return 32 / int64(count)
	}
	for index := range count {
		options := branch.Options{Dense: true, Tables: tables, Shard: exact.Shard{Index: index, Count: count}}
		c.shards = append(c.shards, c.add(ctx, method, share, func(w *worker, meter *work.Meter) {
			branch.Search(meter, c.g, w.incumbent, options)
		}))
	}
}

func (c *component) startLearner(ctx context.Context) {
	c.add(ctx, byLearning, func(w *worker) int64 {
		switch {
		case c.age < 64*c.size() || c.gap() > narrowGap:
			return 0
		case w.quota == noQuota:
			return 2
		}
		return max(2, int64(64)>>(2*w.quota)) // learning is poor at counting
	}, c.learn)
}

// anneal cools again and again, more slowly each time.
func (c *component) anneal(w *worker, meter *work.Meter) {
	annealer := local.NewAnnealer(meter, c.g, c.best)
	for steps := 16 * c.size(); !meter.Stopped(); steps = min(steps+steps/2, 1<<16*c.size()) {
		w.incumbent.Offer(annealer.Cool(meter, steps))
	}
}

func (c *component) regroup(w *worker, meter *work.Meter) {
	rng := rand.New(rand.NewPCG(1, 2))
	for cliques := bound.Cliques(meter, c.g); cliques != nil && cliques.Regroup(meter, rng); {
		w.upper = min(w.upper, cliques.Refined(meter, c.floor))
	}
}

func (c *component) relax(w *worker, meter *work.Meter) {
	if !meter.Spend(int(16 * c.size())) { // the cheaper bounds go first
		return
	}
	for relaxation := bound.NewFractional(c.g); !meter.Stopped(); {
		w.upper = min(w.upper, relaxation.Improve(meter))
	}
}

// learn regroups cliques until their number is steady and close to the floor, and then lowers the bound one
// step at a time.
func (c *component) learn(w *worker, meter *work.Meter) {
	const patience, cliquesPerMiss = 20, 50
	rng := rand.New(rand.NewPCG(3, 4))
	cliques := bound.Cliques(meter, c.g)
	if cliques == nil {
		return
	}
	for steady := 0; steady < patience || w.upper-c.floor > min(narrowGap, 2+w.upper/cliquesPerMiss); steady++ {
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
