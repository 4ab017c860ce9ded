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
	graphMeasure(Help{
		Signature:  "average_clustering(G, nodes=None, *, count_zeros=True)",
		Summary:    "The mean of the local clustering coefficients. As in networkx, a mean over no vertices is an error.",
		Parameters: []Parameter{nodesParameter, {"count_zeros", "whether the vertices that lie in no triangle count."}},
		Result:     "a float from 0 to 1.",
		Example: `
>>> average_clustering(watts_strogatz(100, 4, 0))
0.5`,
	}, averageClustering)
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
		nodes := a.Opt(1)
		vertices, triangles, err := trianglesAt(t, g, h.Name(), nodes)
		if err != nil {
			return nil, err
		}
		if nodes != nil && !isCollection(nodes) {
			return value(t, g, vertices[0], triangles[0]), nil
		}
		return byVertex(t, g, vertices, func(i int, v int32) object.Object { return value(t, g, v, triangles[i]) })
	})
}

// trianglesAt reads the parameter nodes, and counts the triangles at each of them. Nil stands for all vertices.
func trianglesAt(t *object.Thread, g *graph.Graph, function string, nodes object.Object) (vertices []int32, triangles []int64, err error) {
	if nodes == nil {
		triangles, err = long(t, function, g.Triangles)
		return nil, triangles, err
	}
	vertices, err = verticesAsGiven(t, g, "nodes", nodes)
	if err != nil {
		return nil, nil, err
	}
	vertices = withoutRepeats(vertices)
	triangles, err = long(t, function, func(ctx context.Context) ([]int64, error) { return measure.TrianglesAt(ctx, g, vertices) })
	return vertices, triangles, err
}

func averageClustering(t *object.Thread, g *graph.Graph, a object.Args) (object.Object, error) {
	countZeros := true
	err := a.Unpack(t, nil, nil, &countZeros)
	if err != nil {
		return nil, err
	}
	vertices, triangles, err := trianglesAt(t, g, "average_clustering", a.Opt(1))
	if err != nil {
		return nil, err
	}
	sum, count := 0.0, 0
	for i, at := range triangles {
		v := int32(i)
		if vertices != nil {
			v = vertices[i]
		}
		if countZeros || at > 0 {
			sum, count = sum+measure.LocalClustering(g, v, at), count+1
		}
	}
	switch {
	case g.N() == 0:
		return nil, measure.ErrEmpty
	case len(triangles) == 0:
		return nil, object.ValueError.New("nodes must hold at least one vertex, but it is empty")
	case count == 0:
		return nil, object.ValueError.New("count_zeros=False leaves no vertex to average over, since none lies in a triangle")
	}
	return object.Float(sum / float64(count)), nil
}
