package random

import (
	"cmp"
	"context"

	"hypercover/runtime/graph"
	"hypercover/runtime/graph/assemble"
)

// The graphs of this file are not random. They have networkx's numbering.

// named builds a graph with about m edges, given for each vertex u a function that adds its edges to higher ones.
func named(ctx context.Context, name string, n, m float64, join func(u int, out *assemble.Sink)) (*graph.Graph, error) {
	err := assemble.CheckSize(n, m, 0)
	if err != nil {
		return nil, err
	}
	return build(ctx, int(n), graph.Info{Name: name}, func(lo, hi int, out *assemble.Sink) {
		for u := lo; u < hi && !out.Stopped(); u++ {
			join(u, out)
		}
	})
}

// joinRange adds the edges from u to the vertices lo to hi−1.
func joinRange(u, lo, hi int, out *assemble.Sink) {
	for v := lo; v < hi && (v%(1<<16) != 0 || !out.Stopped()); v++ {
		out.Add(u, v)
	}
}

// Path is the path 0, 1, …, n−1.
func Path(ctx context.Context, n int) (*graph.Graph, error) {
	if n < 0 {
		return nil, checkCount("n", n)
	}
	return named(ctx, "path_graph", float64(n), float64(n), func(u int, out *assemble.Sink) { joinRange(u, u+1, min(u+2, n), out) })
}

// Cycle is the cycle 0, 1, …, n−1. Below three vertices it is a path, since a simple graph has no shorter cycle.
func Cycle(ctx context.Context, n int) (*graph.Graph, error) {
	if n < 0 {
		return nil, checkCount("n", n)
	}
	return named(ctx, "cycle_graph", float64(n), float64(n), func(u int, out *assemble.Sink) {
		joinRange(u, u+1, min(u+2, n), out)
		if u == 0 && n > 2 {
			out.Add(0, n-1)
		}
	})
}

// Star joins the centre 0 to the leaves 1 to n, so it has n + 1 vertices.
func Star(ctx context.Context, n int) (*graph.Graph, error) {
	if n < 0 {
		return nil, checkCount("n", n)
	}
	return bipartite(ctx, "star_graph", 1, n)
}

// Complete joins all pairs of n vertices.
func Complete(ctx context.Context, n int) (*graph.Graph, error) {
	if n < 0 {
		return nil, checkCount("n", n)
	}
	size := float64(n)
	return named(ctx, "complete_graph", size, size*(size-1)/2, func(u int, out *assemble.Sink) { joinRange(u, u+1, n, out) })
}

// CompleteBipartite joins each of the first a vertices to each of the next b.
func CompleteBipartite(ctx context.Context, a, b int) (*graph.Graph, error) {
	err := cmp.Or(checkCount("a", a), checkCount("b", b))
	if err != nil {
		return nil, err
	}
	return bipartite(ctx, "complete_bipartite_graph", a, b)
}

func bipartite(ctx context.Context, name string, a, b int) (*graph.Graph, error) {
	return named(ctx, name, float64(a)+float64(b), float64(a)*float64(b), func(u int, out *assemble.Sink) {
		if u < a {
			joinRange(u, a, a+b, out)
		}
	})
}

// Grid is the square lattice in which the vertex in row r and column c is r·columns + c.
func Grid(ctx context.Context, rows, columns int) (*graph.Graph, error) {
	err := cmp.Or(checkCount("rows", rows), checkCount("columns", columns))
	if err != nil {
		return nil, err
	}
	size := float64(rows) * float64(columns)
	return named(ctx, "grid", size, 2*size, func(u int, out *assemble.Sink) {
		if (u+1)%columns != 0 {
			out.Add(u, u+1)
		}
		if u+columns < rows*columns {
			out.Add(u, u+columns)
		}
	})
}

// Petersen is the Petersen graph: the cycle 0 to 4, a spoke from each v of them to v + 5, and a pentagram on those.
func Petersen() *graph.Graph {
	var edges []graph.Edge
	for v := range int32(5) {
		edges = append(edges, graph.Edge{U: v, V: (v + 1) % 5}, graph.Edge{U: v, V: v + 5}, graph.Edge{U: v + 5, V: (v+2)%5 + 5})
	}
	return graph.FromEdges(10, edges).WithInfo(graph.Info{Name: "petersen_graph"})
}
