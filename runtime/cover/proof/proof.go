// Package proof backs a cover with a proof that VeriPB, an outside checker, accepts.
//
// The ordinary solver finds the cover and logs nothing. Beside it, package derive proves a lower bound on its own, and
// package pb writes the steps.
package proof

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"hypercover/runtime/cover"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/graph"
)

// reservePerItem is kept back from a time limit, for each vertex and edge, to end the proof and to sync the files.
const reservePerItem = 150 * time.Nanosecond

// Solve is cover.Solve, and also writes the files that Paths names. The result's lower bound is the one that the proof
// shows.
//
// With any error, no file is made or changed. If ctx ends, it returns the best cover so far together with ctx's error.
func Solve(ctx context.Context, g *graph.Graph, options cover.Options, name string) (*cover.Cover, error) {
	start := time.Now()
	if len(options.Include)+len(options.Exclude) > 0 {
		return nil, errors.New("proof cannot be combined with include or exclude, as its formula has only the graph's edges")
	}
	costs, err := wholeWeights(g, options.Weights)
	if err != nil {
		return nil, err
	}
	out, err := create(name)
	if err != nil {
		return nil, err
	}
	defer out.discard()

	j := &job{g: weighted.Graph{Graph: g, Weights: costs}, out: out, solved: make(chan struct{})}
	if limit := options.TimeLimit; limit > 0 {
		options.TimeLimit -= min(limit/4, reservePerItem*time.Duration(g.N()+g.M()))
		j.deadline = start.Add(options.TimeLimit)
	}
	lower, err := j.run(ctx, options)
	if ctx.Err() != nil {
		return j.best, ctx.Err()
	}
	if err == nil {
		err = out.commit()
	}
	if err != nil {
		return nil, err
	}
	setLowerBound(j.best, lower)
	j.best.Trace = append(j.best.Trace, cover.Stage{Name: "proof", Width: cover.NoWidth, Seconds: time.Since(j.solvedAt).Seconds()})
	return j.best, nil
}

// wholeWeights gives the objective's coefficients.
func wholeWeights(g *graph.Graph, weights *cover.Weights) ([]int64, error) {
	if weights == nil {
		return slices.Repeat([]int64{1}, g.N()), nil
	}
	err := weights.Check(g)
	if err != nil {
		return nil, err
	}
	costs, total := make([]int64, g.N()), 0.0
	for v, weight := range weights.Values {
		costs[v], total = int64(weight), total+weight
		if weight != math.Trunc(weight) {
			return nil, fmt.Errorf("proof needs whole weights, and vertex %s has the weight %v; multiply the weights by "+
				"a power of ten and round them", g.Label(int32(v)), weight)
		}
		if total >= cover.MaxWholeTotal {
			return nil, errors.New("proof needs weights that sum to less than 2**53; scale them down and round them")
		}
	}
	return costs, nil
}

func setLowerBound(c *cover.Cover, lower int64) {
	if c.Weighing == nil {
		c.LowerBound, c.Optimal = int(lower), int(lower) == len(c.Vertices)
		return
	}
	c.Weighing.LowerBound, c.Optimal = float64(lower), float64(lower) == c.Weighing.Weight
}
