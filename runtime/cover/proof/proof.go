// Package proof backs a cover with a proof that VeriPB, an outside checker, accepts.
//
// The ordinary solver finds the cover and logs nothing. Package derive then proves a lower bound on its own, and
// package pb writes the steps.
package proof

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"hypercover/internal/memory"
	"hypercover/internal/progress"
	"hypercover/runtime/cover"
	"hypercover/runtime/cover/proof/derive"
	"hypercover/runtime/cover/proof/pb"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/graph"
)

// reservePerItem is kept back from a time limit, for each vertex and edge, to end the proof and to sync the files.
const reservePerItem = 150 * time.Nanosecond

// Solve is cover.Solve, and also writes the files that Paths names. The result's lower bound is the one that the proof
// shows. Finding the cover gets half of a time limit.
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

	var deadline time.Time
	if limit := options.TimeLimit; limit > 0 {
		deadline = start.Add(limit - min(limit/4, reservePerItem*time.Duration(g.N()+g.M())))
		options.TimeLimit = max(1, limit/2)
	}
	best, err := cover.Solve(ctx, g, options)
	if err != nil {
		return best, err
	}
	start = time.Now()
	lower, err := write(ctx, out, weighted.Graph{Graph: g, Weights: costs}, best, deadline)
	if ctx.Err() != nil {
		return best, ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	err = out.commit()
	if err != nil {
		return nil, err
	}
	setLowerBound(best, lower)
	best.Trace = append(best.Trace, cover.Stage{Name: "proof", Width: cover.NoWidth, Seconds: time.Since(start).Seconds()})
	return best, nil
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

// write fills both files, and gives the lower bound that they show.
func write(ctx context.Context, out files, g weighted.Graph, best *cover.Cover, deadline time.Time) (int64, error) {
	log := pb.NewLog(out.proof, g.N(), g.M())
	report := func() {
		detail := "writing the proof, " + memory.Format(float64(log.Size()))
		progress.Report(ctx, progress.Status{Task: "solve", Detail: detail})
	}
	report()
	err := pb.WriteFormula(ctx, out.formula, g.Weights, g.Edges())
	if err != nil {
		return 0, err
	}
	upper := g.Weigh(best.Vertices)
	scaled, unit := lowestTerms(g)
	result, err := derive.Prove(ctx, log, scaled, derive.Options{
		Best: derive.Cover{Weight: upper / unit, Optimal: best.Optimal}, Solve: solveComponent, Deadline: deadline, Report: report,
	})
	if err != nil {
		return 0, err
	}
	lower, constraint := result.Lower*unit, result.Constraint
	if lower > upper || lower < upper && deadline.IsZero() {
		return 0, fmt.Errorf("the proof shows the bound %d for a cover of %d; please report this graph as a bug", lower, upper)
	}
	if unit > 1 {
		constraint = log.AddTimes(constraint, unit).End()
	}
	solution := make([]bool, g.N())
	for _, v := range best.Vertices {
		solution[v] = true
	}
	return lower, log.Conclude(lower, constraint, upper, solution)
}

// lowestTerms divides the weights by their greatest common divisor, so that rounding a bound gains the most.
func lowestTerms(g weighted.Graph) (scaled weighted.Graph, divisor int64) {
	for i := 0; i < g.N() && divisor != 1; i++ {
		for k := g.Weights[i]; k != 0; {
			divisor, k = k, divisor%k
		}
	}
	if divisor <= 1 {
		return g, 1
	}
	weights := make([]int64, g.N())
	for v, weight := range g.Weights {
		weights[v] = weight / divisor
	}
	return weighted.Graph{Graph: g.Graph, Weights: weights}, divisor
}

// solveComponent asks the ordinary solver about a component of the proof's kernel.
func solveComponent(ctx context.Context, g weighted.Graph) derive.Cover {
	weights := &cover.Weights{Values: make([]float64, g.N())}
	for v, weight := range g.Weights {
		weights.Values[v] = float64(weight)
	}
	best, _ := cover.Solve(progress.With(ctx, nil), g.Graph, cover.Options{Weights: weights})
	if best == nil { // The answer is only a guide, and all the vertices are a cover too.
		return derive.Cover{Weight: g.Total()}
	}
	return derive.Cover{Weight: g.Weigh(best.Vertices), Optimal: best.Optimal}
}

func setLowerBound(c *cover.Cover, lower int64) {
	if c.Weighing == nil {
		c.LowerBound, c.Optimal = int(lower), int(lower) == len(c.Vertices)
		return
	}
	c.Weighing.LowerBound, c.Optimal = float64(lower), float64(lower) == c.Weighing.Weight
}
