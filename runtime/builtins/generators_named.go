package builtins

import (
	"context"

	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/random"
)

// namedBySize declares a graph whose one parameter is n.
func namedBySize(h Help, n Parameter, build func(context.Context, int) (*graph.Graph, error)) {
	h.Topic, h.Parameters, h.Result = Models, []Parameter{n}, "a Graph."
	function(h, func(t *object.Thread, a object.Args) (object.Object, error) {
		n, err := sizeArgument(t, a)
		if err != nil {
			return nil, err
		}
		return graphOr(long(t, h.Name(), func(ctx context.Context) (*graph.Graph, error) { return build(ctx, n) }))
	})
}

// namedBySides declares a graph whose parameters are two ints.
func namedBySides(h Help, sides Parameter, build func(context.Context, int, int) (*graph.Graph, error)) {
	h.Topic, h.Parameters, h.Result = Models, []Parameter{sides}, "a Graph."
	function(h, func(t *object.Thread, a object.Args) (object.Object, error) {
		var first, second int
		err := a.Unpack(t, &first, &second)
		if err != nil {
			return nil, err
		}
		return graphOr(long(t, h.Name(), func(ctx context.Context) (*graph.Graph, error) { return build(ctx, first, second) }))
	})
}

func declareNamedGraphs() {
	namedBySize(Help{
		Signature: "path_graph(n)",
		Summary:   "The path 0, 1, …, n − 1.",
		Example:   "\n>>> path_graph(3).edges()\n[(0, 1), (1, 2)]",
	}, sizeParameter, random.Path)
	namedBySize(Help{
		Signature: "cycle_graph(n)",
		Summary:   "The cycle 0, 1, …, n − 1. Below three vertices it is a path.",
		Example:   "\n>>> cycle_graph(3).edges()\n[(0, 1), (0, 2), (1, 2)]",
	}, sizeParameter, random.Cycle)
	namedBySize(Help{
		Signature: "star_graph(n)",
		Summary:   "The star with centre 0 and the leaves 1 to n. As in networkx, it has n + 1 vertices.",
		Example:   "\n>>> star_graph(3).degrees()\n[3, 1, 1, 1]",
	}, Parameter{"n", "the number of leaves."}, random.Star)
	namedBySize(Help{
		Signature: "complete_graph(n)",
		Summary:   "The graph on 0 to n − 1 in which all pairs are adjacent.",
		Example:   "\n>>> complete_graph(5).m\n10",
	}, sizeParameter, random.Complete)
	namedBySides(Help{
		Signature: "complete_bipartite_graph(a, b)",
		Summary:   "The graph that joins each of the vertices 0 to a − 1 to each of the next b.",
		Example:   "\n>>> complete_bipartite_graph(2, 3).degrees()\n[3, 3, 2, 2, 2]",
	}, Parameter{"a, b", "the sizes of the two sides."}, random.CompleteBipartite)
	namedBySides(Help{
		Signature: "grid(rows, columns)",
		Summary:   "The square lattice. The vertex in row r and column c, both counted from 0, is r·columns + c.",
		Example:   "\n>>> grid(2, 3).neighbors(1)\n[0, 2, 4]",
	}, Parameter{"rows, columns", "the numbers of vertices along its sides."}, random.Grid)
	function(Help{
		Topic:     Models,
		Signature: "petersen_graph()",
		Summary:   "The Petersen graph, with networkx's numbering.",
		Result:    "a Graph.",
		Example:   "\n>>> petersen_graph()\n<Graph petersen_graph: n=10, m=15>",
	}, func(*object.Thread, object.Args) (object.Object, error) { return newGraph(random.Petersen()), nil })
}
