package cover

import (
	"context"
	"fmt"
	"time"

	"hypercover/internal/bitset"
	"hypercover/internal/parallel"
	"hypercover/internal/progress"
	"hypercover/internal/work"
	"hypercover/runtime/cover/bound"
	"hypercover/runtime/cover/local"
	"hypercover/runtime/graph"
)

// outcome is an independent set and a proven lower bound on the size of a cover.
type outcome struct {
	set   bitset.Set
	lower int
}

// run is one call of a solver. When time is up or the caller's context ends, its three contexts end in turn.
type run struct {
	*tracer
	task   string
	g      *graph.Graph
	caller context.Context
	search context.Context // This is for work that may be dropped.
	gather context.Context // This is for collecting a cover and a bound from what there is.
	polish context.Context // This is for making that cover minimal.
	stops  []func()
	// guessed counts the vertices taken without proof, which add to an upper bound but not to a lower one.
	guessed  int
	searched bool          // Local search has had its turn.
	limit    time.Duration // This is zero if there is none.
	deadline time.Time     // The search ends then. It is zero if there is no limit.
	scale    scale         // This turns the run's sizes or weights into the caller's.
}

// These were chosen so that the part "limits" of the benchmark ends within 0.2 seconds of its time limits.
const (
	// grace is the time by which each of a run's contexts outlives the one before.
	grace = 50 * time.Millisecond
	// reservePerItem is kept back from a time limit, for each vertex and edge, to gather and to polish.
	reservePerItem = 40 * time.Nanosecond
	reserveDivisor = 3 // At most one part in so many of the limit is kept back.
	// maxImproved counts vertices and edges. On a larger graph, local search gets nowhere in the grace.
	maxImproved = 1 << 21
)

func newRun(ctx context.Context, task string, g *graph.Graph, limit time.Duration) (*run, error) {
	if limit < 0 {
		return nil, fmt.Errorf("time_limit is %g; it must be positive", limit.Seconds())
	}
	r := &run{tracer: newTracer(), task: task, g: bare(g), caller: ctx, limit: limit, scale: unscaled()}
	reserve := min(limit/reserveDivisor, reservePerItem*time.Duration(g.N()+g.M()))
	r.search = r.phase(limit, -reserve, 0)
	r.gather = r.phase(limit, grace-reserve/2, grace)
	r.polish = r.phase(limit, 2*grace, 2*grace)
	if limit > 0 {
		r.deadline = time.Now().Add(limit - reserve)
	}
	return r, nil
}

// phase gives a context that ends shift after the time limit, if there is one, or lag after the caller's.
func (r *run) phase(limit, shift, lag time.Duration) context.Context {
	parent := r.caller
	if lag > 0 {
		parent = context.WithoutCancel(parent)
	}
	ctx, cancel := context.WithCancel(parent)
	unhook := context.AfterFunc(r.caller, func() { time.AfterFunc(lag, cancel) })
	r.stops = append(r.stops, func() { unhook() }, cancel)
	if limit > 0 {
		timer := time.AfterFunc(max(limit, limit+shift)+min(shift, 0), cancel) // The max guards against overflow.
		r.stops = append(r.stops, func() { timer.Stop() })
	}
	return progress.With(ctx, nil)
}

// halfTheTimeLeft is a meter that stops halfway to the time limit, if there is one.
func (r *run) halfTheTimeLeft() *work.Meter {
	if r.deadline.IsZero() {
		return work.NewMeter(r.search)
	}
	ctx, cancel := context.WithTimeout(r.search, time.Until(r.deadline)/2)
	r.stops = append(r.stops, cancel)
	return work.NewMeter(ctx)
}

func (r *run) close() {
	for _, stop := range r.stops {
		stop()
	}
}

func (r *run) report(stage string, lower, upper int) {
	r.reportWeights(stage, int64(lower), int64(upper+r.guessed))
}

func (r *run) reportWeights(stage string, lower, upper int64) {
	detail := fmt.Sprintf("%s, %s ≤ optimum ≤ %s", stage, r.scale.format(lower), r.scale.format(upper))
	progress.Report(r.caller, progress.Status{Task: r.task, Detail: detail})
}

// finish checks an outcome for the run's graph, and closes the trace.
func (r *run) finish(found outcome) (*Cover, error) {
	unexplained := r.g.N() - found.set.Len()
	for _, stage := range r.stages {
		unexplained -= stage.Taken
	}
	if unexplained != 0 {
		r.add(Stage{Name: "completion", Taken: unexplained, Width: NoWidth})
	}
	c, err := checked(r.g, found.set, found.lower, r.stages)
	if err != nil {
		return nil, err
	}
	return c, r.caller.Err()
}

// complete makes the cover minimal, and makes up for the local search and the bound that it has not had.
func (r *run) complete(found *outcome) {
	weak := 2*found.lower < r.g.N()-found.set.Len()
	parallel.Do(func() {
		if !r.searched && r.g.N()+r.g.M() <= maxImproved {
			local.Improve(work.NewMeter(r.gather), r.g, found.set)
		}
		local.Fill(work.NewMeter(r.polish), r.g, found.set)
	}, func() {
		if weak {
			found.lower = max(found.lower, quickBound(r.polish, r.g))
		}
	})
}

// quickBound is a lower bound on the size of a cover, in linear time. It is weaker if ctx ends.
func quickBound(ctx context.Context, g *graph.Graph) int {
	meter := work.NewMeter(ctx)
	lower := bound.Matching(meter, g)
	if meter.Stopped() {
		return lower
	}
	cliques := bound.Cliques(meter, g)
	if cliques != nil {
		lower = max(lower, g.N()-cliques.Len())
	}
	return lower
}
