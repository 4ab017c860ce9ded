package cover

import (
	"context"
	"fmt"
	"time"

	"hypercover/runtime/graph"
)

// The methods of Solve.
const (
	Auto   = "auto"   // This applies reductions, and then whatever suits each component.
	Paper  = "paper"  // This is one dominance pass, a decomposition and dynamic programming.
	Branch = "branch" // This is Auto without dynamic programming.
)

// Options choose how Solve works. The zero value is Auto with no time limit.
type Options struct {
	Method    string
	TimeLimit time.Duration // Zero means that there is none.
	Weights   *Weights      // Without weights, every vertex weighs 1.
	// The cover must have each vertex of Include and none of Exclude. It is minimum among such covers.
	Include, Exclude []int32
}

// Solve finds a minimum vertex cover, and checks it. Without a time limit the cover is the same on any
// number of cores. At the time limit it returns the best cover so far; if ctx ends, it returns that cover
// together with ctx's error. With any other error the cover is nil.
// Without weights, and given twice the time that Greedy takes, its cover is never larger than Greedy's.
func Solve(ctx context.Context, g *graph.Graph, options Options) (*Cover, error) {
	if m := options.Method; m != "" && m != Auto && m != Paper && m != Branch {
		return nil, fmt.Errorf("method is %q; it must be %q, %q or %q", m, Auto, Paper, Branch)
	}
	r, err := newRun(ctx, "solve", g, options.TimeLimit)
	if err != nil {
		return nil, err
	}
	defer r.close()
	if options.Weights != nil || len(options.Include)+len(options.Exclude) > 0 {
		return r.solveConstrained(g, options)
	}
	return r.solve(options.Method)
}

// solve finds a cover of the run's graph with as few vertices as possible.
func (r *run) solve(method string) (*Cover, error) {
	return r.withFallback(func() (outcome, error) {
		if method == Paper {
			return r.paper(r.g)
		}
		return r.reduceAndSearch(r.g, method != Branch)
	})
}
