package embed

import (
	"context"
	"slices"

	"hypercover/internal/parallel"
	"hypercover/runtime/graph"
)

// pick lists the values at the given indices.
func pick[T any](values []T, at []int32) []T {
	picked := make([]T, len(at))
	for i, index := range at {
		picked[i] = values[index]
	}
	return picked
}

// inverse gives the place of each item in a permutation.
func inverse(order []int32) []int32 {
	place := make([]int32, len(order))
	for i, item := range order {
		place[item] = int32(i)
	}
	return place
}

// groupBy sorts the items 0..n-1 by their keys, which lie in [0, keys), and keeps the order within a key. The items
// of key k are sorted[starts[k]:starts[k+1]].
func groupBy(n, keys int, key func(item int) int) (sorted, starts []int32) {
	sorted, starts = make([]int32, n), make([]int32, keys+2)
	for item := range n {
		starts[key(item)+2]++
	}
	for k := range keys {
		starts[k+2] += starts[k+1]
	}
	for item := range n {
		next := &starts[key(item)+1]
		sorted[*next] = int32(item)
		*next++
	}
	return sorted, starts[:keys+1]
}

// renumbered is the bare graph whose vertex i is vertices[i] of g. They must make up whole components.
func renumbered(ctx context.Context, g *graph.Graph, vertices []int32) (*graph.Graph, error) {
	number, offsets := make([]int32, g.N()), make([]uint32, len(vertices)+1)
	for i, v := range vertices {
		number[v], offsets[i+1] = int32(i), offsets[i]+uint32(g.Degree(v))
	}
	adj := make([]int32, offsets[len(vertices)])
	err := parallel.For(ctx, len(vertices), 1024, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			list := adj[offsets[i]:offsets[i+1]]
			for j, u := range g.Neighbors(vertices[i]) {
				list[j] = number[u]
			}
			slices.Sort(list)
		}
	})
	return graph.FromCSR(offsets, adj), err
}

// indexIn finds a vertex in an ascending list that holds it.
func indexIn(list []int32, v int32) int {
	i, _ := slices.BinarySearch(list, v)
	return i
}
