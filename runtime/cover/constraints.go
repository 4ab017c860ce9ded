package cover

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"hypercover/internal/bitset"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/graph"
)

// solveConstrained is Solve with weights, or with vertices to include or exclude. The graph has the caller's labels.
func (r *run) solveConstrained(g *graph.Graph, options Options) (*Cover, error) {
	weights := options.Weights
	if weights != nil {
		err := weights.Check(g)
		if err != nil {
			return nil, err
		}
	}
	if len(options.Include)+len(options.Exclude) == 0 {
		return r.solveWeights(weights, options.Method)
	}
	forced, free, err := splitForced(g, options.Include, options.Exclude)
	if err != nil {
		return nil, err
	}
	// Even an interrupted call must give a cover that meets the constraints, so this step is not cut short.
	r.g, err = r.g.Subgraph(context.WithoutCancel(r.caller), free)
	if err != nil {
		return nil, err
	}
	r.add(Stage{Name: "include and exclude", Vertices: r.g.N(), Edges: r.g.M(), Taken: len(forced), Width: NoWidth})
	first := r.stages[0]
	r.stages = nil

	var c *Cover
	if weights == nil {
		r.scale.offset = float64(len(forced))
		c, err = r.solve(options.Method)
	} else {
		first.Weight = weights.weigh(forced)
		r.scale.offset = first.Weight
		c, err = r.solveWeights(&Weights{Values: weighted.Pick(weights.Values, free), Real: weights.Real}, options.Method)
	}
	if c == nil {
		return nil, err
	}
	c.Trace = slices.Insert(c.Trace, 0, first)
	c.Vertices = union(g.N(), forced, weighted.Pick(free, c.Vertices))
	if weights == nil {
		c.LowerBound += len(forced)
	} else {
		c.weigh(weights, c.Weighing.LowerBound+first.Weight, c.Weighing.Tolerance > 0 || !weights.sumExactly(c.Vertices))
	}
	return c, err
}

// splitForced lists the vertices that the cover must have, which are the included ones and the neighbours of the
// excluded ones, and the vertices that are still free. Every edge that is not covered then has two free ends.
func splitForced(g *graph.Graph, include, exclude []int32) (forced, free []int32, err error) {
	for _, v := range slices.Concat(include, exclude) {
		if v < 0 || int(v) >= g.N() {
			return nil, nil, fmt.Errorf("vertex %d is not in a graph with %d vertices", v, g.N())
		}
	}
	in, out := bitset.New(g.N()), bitset.New(g.N())
	for _, v := range include {
		in.Add(v)
	}
	for _, v := range exclude {
		if in.Has(v) {
			return nil, nil, fmt.Errorf("vertex %s is in both include and exclude", vertexName(g, v))
		}
		out.Add(v)
	}
	for v := range out.All() {
		for _, u := range g.Neighbors(v) {
			if out.Has(u) {
				return nil, nil, fmt.Errorf("exclude: the vertices %s and %s are adjacent, so every cover has one of them",
					vertexName(g, v), vertexName(g, u))
			}
			in.Add(u)
		}
	}
	out.AddAll(in)
	return slices.Collect(in.All()), out.Missing(g.N()), nil
}

// union merges two lists of vertices below n into an ascending one.
func union(n int, first, second []int32) []int32 {
	set := bitset.New(n)
	for _, v := range slices.Concat(first, second) {
		set.Add(v)
	}
	return slices.AppendSeq(make([]int32, 0, set.Len()), set.All())
}

// solveWeights finds a cover of the run's graph with the least weight. Equal weights go to the solver for sizes.
func (r *run) solveWeights(weights *Weights, method string) (*Cover, error) {
	integers, s := toIntegers(r.g, weights.Values)
	s.offset = r.scale.offset
	r.scale, s.offset = s, 0
	if allOnes(integers) {
		c, err := r.solve(method)
		if c != nil {
			c.weighEqually(weights, s)
		}
		return c, err
	}
	w := newWeightedRun(r, integers)
	found, err := w.solve(method)
	if err != nil {
		return nil, err
	}
	c, err := checkedByWeight(w.g, found, weights, s, r.stages)
	if err != nil {
		return nil, err
	}
	w.attribute(c, weights)
	return c, r.caller.Err()
}

func allOnes(integers []int64) bool {
	return !slices.ContainsFunc(integers, func(k int64) bool { return k != 1 })
}

// weigh sets what is known about the cover's weight, given a lower bound that may have been rounded.
func (c *Cover) weigh(weights *Weights, lower float64, rounded bool) {
	w := &Weighing{Weight: weights.weigh(c.Vertices), LowerBound: lower, Real: weights.Real}
	if rounded {
		w.Tolerance = Tolerance
	}
	c.Weighing, c.LowerBound, c.Optimal = w, 0, w.Weight-lower <= w.Tolerance*w.Weight
	if c.Optimal {
		w.LowerBound = w.Weight
	}
}

// weighEqually turns a cover that was found by size into one for weights that are all the same.
func (c *Cover) weighEqually(weights *Weights, s scale) {
	for i, stage := range c.Trace {
		c.Trace[i].Weight = s.value(int64(stage.Taken))
	}
	c.weigh(weights, s.value(int64(c.LowerBound)), s.rounded)
}

// checkedByWeight makes the cover that leaves out a set, after checking the set and the bound.
func checkedByWeight(g weighted.Graph, found weightedOutcome, weights *Weights, s scale, trace []Stage) (*Cover, error) {
	c, err := checked(g.Graph, found.set, 0, trace)
	if err != nil {
		return nil, err
	}
	if g.Weigh(c.Vertices) < found.lower {
		return nil, errors.New("the solver's bound failed its own check; please report this graph as a bug")
	}
	c.weigh(weights, s.value(found.lower), s.rounded)
	return c, nil
}
