package builtins

import (
	"context"
	"slices"

	"hypercover/internal/memory"
	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/measure"
)

var endNames = Parameter{"source, target", "networkx's names for u and v."}

func declareDistances() {
	graphMeasure(Help{
		Signature:  "shortest_path(G, u=None, v=None, *, source=None, target=None)",
		Summary:    "Finds a path with the fewest edges. It raises a ValueError if there is no path.",
		Parameters: []Parameter{{"u, v", "the two ends. One of them may be None, for all vertices that the other reaches."}, endNames},
		Result:     "a list of vertices, from u to v; with one end, a dict from each other end to that list.",
		Example: `
>>> shortest_path(cycle_graph(7), 1, 5)
[1, 0, 6, 5]
>>> shortest_path(path_graph(3), 0)
{0: [0], 1: [0, 1], 2: [0, 1, 2]}`,
	}, shortestPath)
	graphMeasure(Help{
		Signature:  "shortest_path_length(G, u=None, v=None, *, source=None, target=None)",
		Summary:    "The number of edges on a shortest path. It raises a ValueError if there is no path from u to v.",
		Parameters: []Parameter{{"u", "where the paths start."}, {"v", "where the path ends, or None for all vertices."}, endNames},
		Result:     "an int; without v, a dict from each vertex that u reaches to its distance, nearest first.",
		Example: `
>>> G = path_graph(4)
>>> shortest_path_length(G, 0, 3), shortest_path_length(G, 0)
(3, {0: 0, 1: 1, 2: 2, 3: 3})`,
	}, shortestPathLength)
	graphMeasure(Help{
		Signature: "diameter(G)",
		Summary: `The longest distance between two vertices, exactly. It takes a few searches on most networks, and up to
			one from every vertex where all are about equally central, as in gnp. G must be connected.`,
		Result: "an int.",
		Example: `
>>> diameter(grid(3, 4))
5`,
	}, func(t *object.Thread, g *graph.Graph, _ object.Args) (object.Object, error) {
		diameter, err := longOn(t, "diameter", g, measure.Diameter)
		return object.Int(diameter), err
	})
	sampledMeasure(Help{
		Signature:  "average_shortest_path_length(G, samples=None, seed=None)",
		Summary:    "The mean distance between two different vertices. G must be connected.",
		Parameters: []Parameter{{"samples", "estimate it from so many random vertices, to all others. If None it is exact, and takes a search from every vertex."}},
		Result:     "a float.",
		Example: `
>>> average_shortest_path_length(cycle_graph(5))
1.5`,
	}, measure.AverageDistance)
	graphMeasure(Help{
		Signature: "is_connected(G)",
		Summary:   "Whether a path joins any two vertices. As in networkx, a graph without vertices is an error.",
		Result:    "a bool.",
		Example: `
>>> is_connected(graph([(1, 2), (3, 4)]))
False`,
	}, func(t *object.Thread, g *graph.Graph, _ object.Args) (object.Object, error) {
		connected, err := longOn(t, "is_connected", g, measure.IsConnected)
		return object.Bool(connected), err
	})
}

// pathEnd reads end 0 or 1 of the parameters (G, u, v, source, target).
func pathEnd(g *graph.Graph, a object.Args, function string, end int) (int32, error) {
	name, alias := [...]string{"u", "v"}[end], [...]string{"source", "target"}[end]
	switch value, aliased := a.Opt(1+end), a.Opt(3+end); {
	case value != nil && aliased != nil:
		return 0, object.TypeError.New("%s() got both %s and %s, which mean the same", function, name, alias)
	case value != nil:
		return vertexOf(g, name, value)
	case aliased != nil:
		return vertexOf(g, alias, aliased)
	}
	return 0, object.TypeError.New("%s() needs the vertex %s; for all pairs, call it for each vertex", function, name)
}

func pathBetween(t *object.Thread, g *graph.Graph, a object.Args, function string) ([]int32, error) {
	u, err := pathEnd(g, a, function, 0)
	if err != nil {
		return nil, err
	}
	v, err := pathEnd(g, a, function, 1)
	if err != nil {
		return nil, err
	}
	path, err := measure.ShortestPath(t.Context(), g, u, v)
	if err == nil && path == nil {
		return nil, object.ValueError.New("no path joins %s and %s: they lie in different components", quoted(g.Label(u)), quoted(g.Label(v)))
	}
	return path, err
}

// hasEnd reports whether end 0 or 1 of the parameters (G, u, v, source, target) is given.
func hasEnd(a object.Args, end int) bool { return a.Opt(1+end) != nil || a.Opt(3+end) != nil }

// searchFromEnd searches from the one end that is given. It lists the vertices reached, nearest first.
func searchFromEnd(t *object.Thread, g *graph.Graph, a object.Args, function string) (distance, reached []int32, err error) {
	end := 0
	if hasEnd(a, 1) { // Distances to a vertex are those from it.
		end = 1
	}
	source, err := pathEnd(g, a, function, end)
	if err != nil {
		return nil, nil, err
	}
	reached, err = long(t, function, func(ctx context.Context) (order []int32, err error) {
		distance, order, err = measure.Distances(ctx, g, source)
		return order, err
	})
	return distance, reached, err
}

func shortestPathLength(t *object.Thread, g *graph.Graph, a object.Args) (object.Object, error) {
	const name = "shortest_path_length"
	if hasEnd(a, 0) && hasEnd(a, 1) {
		path, err := pathBetween(t, g, a, name)
		return object.Int(len(path) - 1), err
	}
	distance, reached, err := searchFromEnd(t, g, a, name)
	if err != nil {
		return nil, err
	}
	return byVertex(t, g, reached, func(_ int, v int32) object.Object { return t.Int(int64(distance[v])) })
}

func shortestPath(t *object.Thread, g *graph.Graph, a object.Args) (object.Object, error) {
	const name = "shortest_path"
	if hasEnd(a, 0) && hasEnd(a, 1) {
		path, err := pathBetween(t, g, a, name)
		if err != nil {
			return nil, err
		}
		return vertexList(t, g, path)
	}
	distance, reached, err := searchFromEnd(t, g, a, name)
	if err != nil {
		return nil, err
	}
	items := 0.0
	for _, v := range reached {
		items += float64(distance[v] + 1)
	}
	err = memory.Check(items*numberBytes+float64(g.N())*pairBytes, "%d paths with %.0f vertices in all", len(reached), items)
	if err != nil {
		return nil, err
	}
	// Nearer vertices come first, so each path extends one that is already made.
	paths, towardsEnd := make([][]object.Object, g.N()), hasEnd(a, 1)
	return byVertex(t, g, reached, func(_ int, v int32) object.Object {
		var rest []object.Object
		if distance[v] > 0 {
			around := g.Neighbors(v)
			rest = paths[around[slices.IndexFunc(around, func(w int32) bool { return distance[w] < distance[v] })]]
		}
		if own := []object.Object{vertexValue(t, g, v)}; towardsEnd {
			paths[v] = slices.Concat(own, rest)
		} else {
			paths[v] = slices.Concat(rest, own)
		}
		return object.NewList(paths[v])
	})
}
