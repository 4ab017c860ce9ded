// Package width finds tree and path decompositions, with proven lower bounds, and checks them.
//
// Both kinds are vertex orders. A linear-time pass gives a first one; the search (search.go) then narrows its
// widest piece by the steps that treewidth.go and pathwidth.go list. All work is counted in a budget, so that
// results without a time limit do not depend on the machine. docs/widths.md names the algorithms' sources.
//
// The package's constants decide only how narrow a decomposition gets in a given time, and never whether it or a
// bound is valid. The part "widths" of the benchmark checks them, on real networks and instances of PACE 2017.
package width

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// The methods that can be asked for.
const (
	methodAuto      = "auto"
	methodMinDegree = "min-degree"
	methodMinFill   = "min-fill"
	methodGreedy    = "greedy"
	methodArcs      = "arcs"
)

// The further methods that a result can name.
const (
	methodOneBag       = "one-bag"
	methodReductions   = "reductions"
	methodBreadthFirst = "breadth-first"
	methodTree         = "tree-layout"
	methodAnnealing    = "annealing"
	methodExhaustive   = "exhaustive"
)

// namedEffort is the work that a named elimination rule gets without a time limit: a few seconds.
const namedEffort = 1 << 30

// greedyEffortPerItem is the further work that an elimination rule gets for each vertex and edge.
const greedyEffortPerItem = 128

// extent is the measure of a graph that linear work is counted in.
func extent(g *graph.Graph) int64 { return int64(g.N()) + int64(g.M()) }

// TreewidthMethods lists the values of Options.Method for Treewidth.
func TreewidthMethods() []string { return []string{methodAuto, methodMinDegree, methodMinFill} }

// PathwidthMethods lists the values of Options.Method for Pathwidth.
func PathwidthMethods() []string { return append(TreewidthMethods(), methodGreedy, methodArcs) }

// Options choose how a decomposition is found. The zero value is the quick, deterministic default.
type Options struct {
	// Method is "auto" if empty. Any other method runs one construction, and does not improve on it.
	Method string
	// TimeLimit lets "auto" improve on all cores until the bounds meet, and cuts any method short. With 0,
	// effort is bounded by counted work instead.
	TimeLimit time.Duration
}

// Treewidth finds a tree decomposition of g. At the time limit it gives the best so far; if ctx ends, it
// gives ctx's error.
func Treewidth(ctx context.Context, g *graph.Graph, options Options) (*Decomposition, error) {
	return decompose(ctx, &Decomposition{graph: g}, options, TreewidthMethods())
}

// Pathwidth finds a path decomposition of g, and ends as Treewidth does.
func Pathwidth(ctx context.Context, g *graph.Graph, options Options) (*Decomposition, error) {
	return decompose(ctx, &Decomposition{graph: g, path: true}, options, PathwidthMethods())
}

func decompose(ctx context.Context, d *Decomposition, options Options, methods []string) (*Decomposition, error) {
	g, method := d.graph, cmp.Or(options.Method, methodAuto)
	if !slices.Contains(methods, method) {
		return nil, fmt.Errorf("method must be one of '%s', got '%s'", strings.Join(methods, "', '"), method)
	}
	if options.TimeLimit < 0 {
		return nil, fmt.Errorf("time_limit must not be negative, got %g", options.TimeLimit.Seconds())
	}
	limited, effort := ctx, namedEffort+greedyEffortPerItem*extent(g)
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
		effort = work.Unlimited
	}
	err := checkWorkingSpace(g)
	if err != nil {
		return nil, err
	}
	d.Width, d.Lower, d.Method = g.N()-1, min(g.N()-1, g.M(), 1), methodOneBag
	err = d.find(work.NewBudget(limited, effort), method, options.TimeLimit > 0)
	if err == limited.Err() {
		err = ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	d.Exact = d.Lower == d.Width
	return d, nil
}

// find narrows d, which starts as a single bag.
func (d *Decomposition) find(meter *work.Meter, method string, timed bool) error {
	switch {
	case d.graph.N() == 0 && method != methodArcs:
	case d.path && method == methodAuto:
		autoPathwidth(meter.Context(), d, timed)
	case d.path:
		return cmp.Or(namedPathwidth(meter, d, method), meter.Context().Err())
	case method == methodAuto:
		autoTreewidth(meter.Context(), d, timed)
	default:
		namedTreewidth(meter, d, method)
	}
	return meter.Context().Err()
}
