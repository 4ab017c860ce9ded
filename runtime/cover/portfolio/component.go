package portfolio

import (
	"context"
	"slices"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/cover/bound"
	"hypercover/runtime/cover/dense"
	"hypercover/runtime/cover/exact"
	"hypercover/runtime/cover/local"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/graph"
)

// component is one graph, and what is known about it. Workers read it; it changes only between rounds.
type component struct {
	g         *graph.Graph
	ids       []int32 // These are its vertices in the kernel, or nil if it is the whole kernel.
	best      []int32
	floor     int // This is the size of the largest set known, which for the source may be one of the kernel.
	upper     int // No independent set is larger.
	method    string
	width     int
	isDense   bool  // The dense search suits it.
	isFormula bool  // It or its source looks like an encoded formula, as of this round.
	age       int64 // This is the sum of the steps of its rounds.
	workers   []*worker
	cutter    *worker // This is the worker for cutting planes, or nil.
	learner   *worker
	shards    []*worker // These are the workers that share the exact search.
}

// worker is a job with its findings.
type worker struct {
	job       *work.Job
	share     func(w *worker) int64 // This gives its part of the next round; see shares.go.
	incumbent *exact.Incumbent
	upper     int
	method    string
	width     int
	quota     int   // This is how many cliques a learner's present question lets a set miss, or noQuota.
	usedAt    int64 // This is the component's age when a finding of this worker was last an improvement.
}

const noQuota = -1

func newComponent(g *graph.Graph, ids []int32) *component {
	return &component{g: g, ids: ids, upper: g.N(), method: unfinished, width: -1}
}

func (c *component) gap() int { return c.upper - c.floor }

func (c *component) size() int64 { return int64(c.g.N() + c.g.M()) }

// begin finds a first set and a first bound in linear time.
func (c *component) begin(meter *work.Meter) {
	c.upper -= bound.Matching(meter, c.g)
	set := bitset.New(c.g.N())
	local.Fill(meter, c.g, set)
	c.best, c.floor = slices.Collect(set.Range(0, c.g.N())), set.Len()
	if !meter.Stopped() {
		cliques := bound.Cliques(meter, c.g)
		if cliques != nil {
			c.upper = min(c.upper, cliques.Len())
		}
	}
}

// attempt solves a tiny component, and improves the set of any other.
func (c *component) attempt(meter *work.Meter) {
	if c.gap() == 0 {
		return
	}
	incumbent := exact.NewIncumbent(c.floor)
	if c.g.N() <= threshold.Tiny {
		dense.Search(meter, c.g, incumbent, exact.Shard{})
	} else {
		annealer := local.NewAnnealer(meter, c.g, c.best)
		if annealer != nil {
			incumbent.Offer(annealer.Cool(meter, quickCooling*c.size()))
		}
	}
	if incumbent.Set != nil {
		c.best, c.floor = incumbent.Set, len(incumbent.Set)
	}
	if c.g.N() <= threshold.Tiny && !meter.Stopped() {
		c.upper, c.method = c.floor, byDense
	}
}

func (c *component) add(
	ctx context.Context, method string, share func(*worker) int64, body func(*worker, *work.Meter),
) *worker {
	w := &worker{share: share, incumbent: exact.NewIncumbent(c.floor), upper: c.g.N(), method: method, width: -1, quota: noQuota}
	w.job = work.NewJob(ctx, func(meter *work.Meter) { body(w, meter) })
	c.workers = append(c.workers, w)
	return w
}

// A turn is a job's part in a round.
type turn struct {
	job   *work.Job
	steps int64
}

// appendTurns plans the component's part of a round.
func (c *component) appendTurns(turns []turn, steps int64) []turn {
	for _, w := range c.workers {
		if share := w.share(w); share > 0 && !w.job.Done() {
			w.incumbent.Raise(c.floor)
			turns = append(turns, turn{w.job, steps * share / wholeRound})
		}
	}
	c.age += steps
	return turns
}

// collect takes over what the workers have found, in a fixed order.
//
// The shards divide one search tree among them, and each prunes only what cannot beat a set that is known. So
// once all have finished, the best known set is a maximum one.
func (c *component) collect() {
	for _, w := range c.workers {
		if len(w.incumbent.Set) > c.floor {
			c.best, c.floor = w.incumbent.Set, len(w.incumbent.Set)
			c.credit(w)
		}
	}
	if len(c.shards) > 0 && !slices.ContainsFunc(c.shards, func(w *worker) bool { return !w.job.Finished() }) {
		c.shards[0].upper = c.floor
	}
	for _, w := range c.workers {
		if w.upper < c.upper {
			c.upper = w.upper
			c.credit(w)
		}
	}
	if c.gap() == 0 && c.method == unfinished {
		c.method = byBounds
	}
}

// credit notes that a finding of the worker has narrowed the gap.
func (c *component) credit(w *worker) {
	w.usedAt = c.age
	if c.gap() == 0 {
		c.method, c.width = w.method, w.width
	}
}

// close stops the workers, and collects what they found last if that is of any use.
func (c *component) close() {
	for _, w := range c.workers {
		w.job.Close()
	}
	c.collect()
	c.workers, c.shards, c.cutter, c.learner = nil, nil, nil, nil
}
