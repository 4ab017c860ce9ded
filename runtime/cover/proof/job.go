package proof

import (
	"context"
	"fmt"
	"time"

	"hypercover/internal/memory"
	"hypercover/internal/parallel"
	"hypercover/internal/progress"
	"hypercover/runtime/cover"
	"hypercover/runtime/cover/proof/derive"
	"hypercover/runtime/cover/proof/pb"
	"hypercover/runtime/cover/weighted"
)

// job runs the solver and the prover at once, so that each has all of a time limit.
type job struct {
	g        weighted.Graph
	out      files
	deadline time.Time // zero if there is none

	solved   chan struct{} // is closed once the fields below are set
	best     *cover.Cover  // nil if the solver failed
	solvedAt time.Time
}

// run fills both files, and gives the lower bound that they show. The first failure stops all the work.
func (j *job) run(ctx context.Context, options cover.Options) (lower int64, err error) {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	task := func(work func() error) func() {
		return func() {
			err := context.Canceled // A panic stops the others too.
			defer func() {
				if err != nil {
					fail(err)
				}
			}()
			err = work()
		}
	}
	parallel.Do(task(func() (err error) {
		j.best, err = cover.Solve(ctx, j.g.Graph, options)
		j.solvedAt = time.Now()
		if err == nil {
			progress.Report(ctx, progress.Status{Task: "solve", Detail: "writing the proof"})
			close(j.solved)
		}
		return err
	}), task(func() error {
		return pb.WriteFormula(ctx, j.out.formula, j.g.Weights, j.g.Edges())
	}), task(func() (err error) {
		lower, err = j.prove(ctx)
		return err
	}))
	return lower, context.Cause(ctx)
}

// wait reports whether the solver has succeeded by the time that ctx ends.
func (j *job) wait(ctx context.Context) bool {
	select {
	case <-j.solved:
	case <-ctx.Done():
	}
	return j.isSolved()
}

func (j *job) isSolved() bool {
	select {
	case <-j.solved:
		return true
	default:
		return false
	}
}

// prove writes the proof, and gives the lower bound that it shows.
func (j *job) prove(ctx context.Context) (int64, error) {
	log := pb.NewLog(j.out.proof, j.g.N(), j.g.M())
	scaled, unit := lowestTerms(j.g)
	result, err := derive.Prove(ctx, log, scaled, derive.Options{
		Best: func(ctx context.Context) (derive.Cover, bool) {
			if !j.wait(ctx) {
				return derive.Cover{}, false
			}
			return derive.Cover{Weight: scaled.Weigh(j.best.Vertices), Optimal: j.best.Optimal}, true
		},
		Solve:    solveComponent,
		Deadline: j.deadline,
		Report: func() {
			if j.isSolved() { // Until then, the line is the solver's.
				detail := "writing the proof, " + memory.Format(float64(log.Size())) + " so far"
				progress.Report(ctx, progress.Status{Task: "solve", Detail: detail})
			}
		},
	})
	if err != nil {
		return 0, err
	}
	if !j.wait(ctx) {
		return 0, ctx.Err()
	}
	lower, upper, constraint := result.Lower*unit, j.g.Weigh(j.best.Vertices), result.Constraint
	if lower > upper || lower < upper && j.deadline.IsZero() {
		return 0, fmt.Errorf("the proof shows the bound %d for a cover of %d; please report this graph as a bug", lower, upper)
	}
	if unit > 1 {
		constraint = log.AddTimes(constraint, unit).End()
	}
	solution := make([]bool, j.g.N())
	for _, v := range j.best.Vertices {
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
