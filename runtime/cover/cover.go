// Package cover finds minimum vertex covers, and small ones where a proof is out of reach.
//
// Its sub-packages each do one job, and work with the complement of a cover, an independent set.
package cover

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"hypercover/internal/bitset"
	"hypercover/internal/parallel"
	"hypercover/runtime/graph"
)

// Cover is a vertex cover, with what is known about it.
type Cover struct {
	Vertices   []int32 // These ascend.
	Optimal    bool    // The cover is proven minimum: it has LowerBound vertices.
	LowerBound int     // No cover is smaller.
	Trace      []Stage
	// LargestComponent is the most vertices in a component that AdaptiveGreedy had to solve.
	LargestComponent int
	// Weighing is nil unless there were weights. If it is set, Optimal speaks of weight and LowerBound is 0.
	Weighing *Weighing
}

// Stage is one row of a trace.
type Stage struct {
	Name            string
	Vertices, Edges int // These are left after the stage.
	Taken           int // The stage added so many vertices to the cover.
	Width           int // This is the widest decomposition that the stage made or used, or NoWidth.
	Seconds         float64
	Weight          float64 // If there are weights, this is that of the vertices that it added.
}

// NoWidth is the width of a stage that has no decomposition.
const NoWidth = -1

// IndependentSet lists the vertices that are not in the cover, for a graph with n vertices.
func (c *Cover) IndependentSet(n int) []int32 {
	set, rest := make([]int32, 0, n-len(c.Vertices)), c.Vertices
	for v := range int32(n) {
		if len(rest) > 0 && rest[0] == v {
			rest = rest[1:]
		} else {
			set = append(set, v)
		}
	}
	return set
}

// IsCover reports whether each edge of g has an end among the vertices, which may repeat and be in any order.
func IsCover(ctx context.Context, g *graph.Graph, vertices []int32) (bool, error) {
	outside := bitset.New(g.N())
	for i := range outside {
		outside[i] = ^uint64(0)
	}
	for _, v := range vertices {
		if v < 0 || int(v) >= g.N() {
			return false, fmt.Errorf("vertex %d is not in a graph with %d vertices", v, g.N())
		}
		outside.Remove(v)
	}
	return isIndependent(ctx, g, outside)
}

func isIndependent(ctx context.Context, g *graph.Graph, set bitset.Set) (bool, error) {
	var broken atomic.Bool
	err := parallel.For(ctx, g.N(), 1<<14, func(_, lo, hi int) {
		for v := range set.Range(lo, hi) {
			if set.HasAny(g.Neighbors(v)) {
				broken.Store(true)
			}
		}
	})
	return err == nil && !broken.Load(), err
}

// checked makes the cover that leaves out a set, after checking the set and the bound.
func checked(g *graph.Graph, set bitset.Set, lowerBound int, trace []Stage) (*Cover, error) {
	c := &Cover{Vertices: set.Missing(g.N()), LowerBound: lowerBound, Trace: trace}
	valid, _ := isIndependent(context.Background(), g, set)
	if !valid || len(c.Vertices) < lowerBound {
		return nil, errors.New("the solver's answer failed its own check; please report this graph as a bug")
	}
	c.Optimal = len(c.Vertices) == lowerBound
	return c, nil
}

// tracer times the stages of a trace.
type tracer struct {
	stages []Stage
	last   time.Time
}

func newTracer() *tracer { return &tracer{last: time.Now()} }

// add ends a stage.
func (t *tracer) add(stage Stage) { t.addShare(stage, 1) }

// addShare ends one of several stages that ran together, and gives it a fraction of the time not yet given out.
func (t *tracer) addShare(stage Stage, fraction float64) {
	elapsed := time.Duration(fraction * float64(time.Since(t.last)))
	stage.Seconds, t.last = elapsed.Seconds(), t.last.Add(elapsed)
	t.stages = append(t.stages, stage)
}
