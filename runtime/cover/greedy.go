package cover

import (
	"context"
	"fmt"
	"slices"
	"time"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// Greedy takes a vertex of highest remaining degree until no edge is left, in linear time.
func Greedy(ctx context.Context, g *graph.Graph) (*Cover, error) {
	t := newTracer()
	left, done := takeHighDegrees(work.NewMeter(ctx), g, 0)
	if !done {
		return nil, ctx.Err()
	}
	t.add(Stage{Name: "greedy", Taken: g.N() - left.Len(), Width: NoWidth})
	lower := quickBound(ctx, g)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return checked(g, left, lower, t.stages)
}

// AdaptiveGreedy takes a vertex of highest remaining degree while that is above k, and then solves each
// component exactly. The time limit (0 means none) and the end of ctx act as they do in Solve.
func AdaptiveGreedy(ctx context.Context, g *graph.Graph, k int, timeLimit time.Duration) (*Cover, error) {
	if k < 0 {
		return nil, fmt.Errorf("k is %d; it must be at least 0", k)
	}
	r, err := newRun(ctx, "adaptive_greedy", g, timeLimit)
	if err != nil {
		return nil, err
	}
	defer r.close()
	largest := 0
	c, err := r.withFallback(func() (found outcome, err error) {
		found = outcome{set: bitset.New(g.N()), lower: quickBound(r.search, r.g)}
		largest, err = r.adapt(k, &found)
		if r.search.Err() != nil {
			return found, nil
		}
		return found, err
	})
	if c != nil {
		c.LargestComponent = largest
	}
	return c, err
}

// adapt fills in found, and gives the size of the largest component that it had to solve.
func (r *run) adapt(k int, found *outcome) (largest int, err error) {
	left, done := takeHighDegrees(work.NewMeter(r.search), r.g, k)
	if !done {
		return 0, r.search.Err()
	}
	ids := selectExactly(r.g, left.Has)
	rest, err := r.g.Subgraph(r.search, ids)
	if err != nil {
		return 0, err
	}
	largest, err = largestComponent(r.search, rest)
	if err != nil {
		return 0, err
	}
	r.add(Stage{Name: "greedy", Vertices: rest.N(), Edges: rest.M(), Taken: r.g.N() - rest.N(), Width: NoWidth})
	r.guessed = r.g.N() - rest.N()
	inner, err := r.reduceAndSearch(rest, true)
	for v := range inner.set.Range(0, rest.N()) {
		found.set.Add(ids[v])
	}
	found.lower = max(found.lower, inner.lower) // A cover of the graph covers its subgraph.
	return largest, err
}

func largestComponent(ctx context.Context, g *graph.Graph) (int, error) {
	meter, seen, largest := work.NewMeter(ctx), bitset.New(g.N()), 0
	var stack []int32
	for root := range int32(g.N()) {
		if seen.Has(root) {
			continue
		}
		seen.Add(root)
		stack = append(stack, root)
		for size := 1; len(stack) > 0; size++ {
			v := stack[len(stack)-1]
			stack, largest = stack[:len(stack)-1], max(largest, size)
			for _, w := range g.Neighbors(v) {
				if !seen.Has(w) {
					seen.Add(w)
					stack = append(stack, w)
				}
			}
			if !meter.Spend(g.Degree(v) + 1) {
				return 0, ctx.Err()
			}
		}
	}
	return largest, nil
}

// takeHighDegrees removes a vertex of highest degree while that is above k, and gives the vertices that are
// left. A vertex waits in the bucket of a degree that it once had, and moves down only when its turn comes;
// it has lost an edge for each move, so the time is linear.
func takeHighDegrees(meter *work.Meter, g *graph.Graph, k int) (left bitset.Set, done bool) {
	const end = -1
	left = bitset.New(g.N())
	degree, next := make([]int32, g.N()), make([]int32, g.N())
	heads := slices.Repeat([]int32{end}, g.MaxDegree()+1)
	for v := int32(g.N()) - 1; v >= 0; v-- {
		degree[v] = int32(g.Degree(v))
		next[v], heads[degree[v]] = heads[degree[v]], v
		left.Add(v)
	}
	for d := len(heads) - 1; d > k; d-- {
		for heads[d] != end {
			v := heads[d]
			heads[d] = next[v]
			steps := 8
			if now := degree[v]; int(now) < d {
				next[v], heads[now] = heads[now], v
			} else {
				left.Remove(v)
				for _, w := range g.Neighbors(v) {
					degree[w]--
				}
				steps += g.Degree(v)
			}
			if !meter.Spend(steps) {
				return nil, false
			}
		}
	}
	return left, true
}
