// Package weighted has graphs with a weight on each vertex, and the methods for them that take about linear
// time. Like its sub-packages, it looks for an independent set of maximum weight, whose complement is a cover of
// minimum weight. All weights here are integers, so no proof depends on rounding.
package weighted

import (
	"context"

	"hypercover/runtime/graph"
)

// MaxTotal bounds the sum of a Graph's weights. It leaves room in an int64 to add several such sums.
const MaxTotal = 1 << 59

// Graph is a graph whose vertices have weights. No weight is negative, and their sum is at most MaxTotal.
type Graph struct {
	*graph.Graph
	Weights []int64
}

// Total is the sum of all weights.
func (g Graph) Total() int64 {
	total := int64(0)
	for _, weight := range g.Weights {
		total += weight
	}
	return total
}

// Weigh is the sum of the weights of the vertices.
func (g Graph) Weigh(vertices []int32) int64 {
	total := int64(0)
	for _, v := range vertices {
		total += g.Weights[v]
	}
	return total
}

// Induce gives the subgraph on the vertices, which must be strictly ascending. Its vertex i is vertices[i].
func (g Graph) Induce(ctx context.Context, vertices []int32) (Graph, error) {
	induced, err := g.Subgraph(ctx, vertices)
	return Graph{induced, Pick(g.Weights, vertices)}, err
}

// Part is a connected component of a graph.
type Part struct {
	Graph
	IDs []int32 // the number that each vertex has in the whole graph
}

// Split gives the connected components, larger ones first.
func (g Graph) Split(ctx context.Context) ([]Part, error) {
	lists, err := g.ComponentVertices(ctx)
	if err != nil {
		return nil, err
	}
	if len(lists) == 1 {
		return []Part{{g, lists[0]}}, nil
	}
	graphs, err := g.Components(ctx)
	if err != nil {
		return nil, err
	}
	parts := make([]Part, len(lists))
	for i, ids := range lists {
		parts[i] = Part{Graph{graphs[i], Pick(g.Weights, ids)}, ids}
	}
	return parts, nil
}

// Pick lists the values at the given positions. The list is never nil.
func Pick[T any](values []T, positions []int32) []T {
	picked := make([]T, len(positions))
	for i, position := range positions {
		picked[i] = values[position]
	}
	return picked
}

// Fingerprint is a hash of a set of vertices, in whatever order.
func Fingerprint(vertices []int32) (sum uint64) {
	for _, v := range vertices {
		x := uint64(v+1) * 0xd6e8feb86659fd93
		x = (x ^ x>>32) * 0xd6e8feb86659fd93
		sum += x ^ x>>32
	}
	return sum
}
