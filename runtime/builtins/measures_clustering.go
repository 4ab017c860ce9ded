package builtins

import (
	"context"

	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/measure"
)

func declareClustering() {
	nodesParameter := Parameter{"nodes", "one vertex, or a collection of them, or None for all."}
	localMeasure(Help{
		Signature:  "triangles(G, nodes=None)",
		Summary:    "The number of triangles at each vertex. Their sum counts each triangle three times.",
		Parameters: []Parameter{nodesParameter},
		Result:     "a dict from each vertex to an int; for one vertex, the int.",
		Example: `
>>> triangles(graph([(1, 2), (2, 3), (3, 1), (3, 4)]))
{1: 1, 2: 1, 3: 1, 4: 0}`,
	}, func(t *object.Thread, _ *graph.Graph, _ int32, triangles int64) object.Object {
		return t.Int(triangles)
	})
	localMeasure(Help{
		Signature: "clustering(G, nodes=None)",
		Summary: `Each vertex's local clustering coefficient: the share of the pairs of its neighbours that are adjacent.
			It is 0 for a vertex with fewer than two neighbours.`,
		Parameters: []Parameter{nodesParameter},
		Result:     "a dict from each vertex to a float; for one vertex, the float.",
		Example: `
>>> clustering(graph([(1, 2), (2, 3), (3, 1), (3, 4)]), [1, 4])
{1: 1.0, 4: 0.0}`,
	}, func(t *object.Thread, g *graph.Graph, v int32, triangles int64) object.Object {
		return t.Float(measure.LocalClustering(g, v, triangles))
	})
	floatMeasure(Help{
		Signature: "average_clustering(G)",
		Summary:   "The mean of the local clustering coefficients, zeros included. As in networkx, a graph without vertices is an error.",
		Result:    "a float from 0 to 1.",
		Example: `
>>> average_clustering(watts_strogatz(100, 4, 0))
0.5`,
	}, func(ctx context.Context, g *graph.Graph) (float64, error) {
		if g.N() == 0 {
			return 0, measure.ErrEmpty
		}
		return g.Clustering(ctx)
	})
	floatMeasure(Help{
		Signature: "transitivity(G)",
		Summary:   "The global clustering coefficient: the share of all paths of two edges whose ends are adjacent. Hubs weigh more in it than in average_clustering.",
		Result:    "a float from 0 to 1; 0 if there is no such path.",
		Example: `
>>> transitivity(graph([(1, 2), (2, 3), (3, 1), (3, 4)]))
0.6`,
	}, func(ctx context.Context, g *graph.Graph) (float64, error) {
		clustering, err := measure.CountTriangles(ctx, g)
		return clustering.Transitivity, err
	})
}

// localMeasure declares a function with the parameters (G, nodes), whose value at a vertex follows from its triangles.
func localMeasure(h Help, value func(t *object.Thread, g *graph.Graph, v int32, triangles int64) object.Object) {
	graphMeasure(h, func(t *object.Thread, g *graph.Graph, a object.Args) (object.Object, error) {
		nodes, vertices, count := a.Opt(1), []int32{}, g.Triangles
		if nodes == nil {
			vertices = nil
		} else {
			listed := nodes
			if !isCollection(nodes) {
				listed = object.Tuple{nodes}
			}
			chosen, err := verticesOf(t, g, "nodes", listed)
			if err != nil {
				return nil, err
			}
			vertices = append(vertices, chosen...)
			count = func(ctx context.Context) ([]int64, error) { return measure.TrianglesAt(ctx, g, vertices) }
		}
		triangles, err := long(t, h.Name(), count)
		if err != nil {
			return nil, err
		}
		if nodes != nil && !isCollection(nodes) {
			return value(t, g, vertices[0], triangles[0]), nil
		}
		return byVertex(t, g, vertices, func(i int, v int32) object.Object { return value(t, g, v, triangles[i]) })
	})
}
