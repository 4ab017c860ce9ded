package builtins

import (
	"context"
	"math"

	"hypercover/lang/object"
	"hypercover/runtime/graph"
)

func declareSubgraphs(c class[*graphValue]) {
	c.method(Help{
		Signature: "subgraph(vs)",
		Summary:   "The graph that the vertices vs induce.",
		Example: `
>>> graph([(1, 2), (2, 3)]).subgraph([2, 3]).edges()
[(2, 3)]`,
	}, func(t *object.Thread, self *graphValue, a object.Args) (object.Object, error) {
		vertices, err := verticesOf(t, self.g, "vs", a.At(0))
		if err != nil {
			return nil, err
		}
		return subgraph(t, self.g, vertices)
	})
	c.method(Help{
		Signature: "without(vs)",
		Summary:   "The graph that is left when the vertices vs are removed.",
		Example: `
>>> graph([(1, 2), (2, 3)]).without([2])
<Graph: n=2, m=0>`,
	}, func(t *object.Thread, self *graphValue, a object.Args) (object.Object, error) {
		vertices, err := verticesOf(t, self.g, "vs", a.At(0))
		if err != nil {
			return nil, err
		}
		removed := make([]bool, self.g.N())
		for _, v := range vertices {
			removed[v] = true
		}
		return subgraph(t, self.g, self.g.Select(func(v int32) bool { return !removed[v] }))
	})
	c.method(Help{
		Signature: "low_degree(d)",
		Summary:   "The paper's G≤d: the graph induced by the vertices whose degree in G is at most d.",
		Example: `
>>> graph([(1, 2), (2, 3)]).low_degree(1).vertices()
[1, 3]`,
	}, func(t *object.Thread, self *graphValue, a object.Args) (object.Object, error) {
		var d float64
		err := a.Unpack(t, &d)
		if err != nil {
			return nil, err
		}
		if d < 0 || math.IsNaN(d) {
			return nil, object.ValueError.New("d must be at least 0, not %s", object.Brief(a.At(0)))
		}
		return subgraph(t, self.g, self.g.Select(func(v int32) bool { return float64(self.g.Degree(v)) <= d }))
	})
	c.method(Help{
		Signature: "components()",
		Summary:   "A list of the connected components, as graphs, largest first.",
		Example: `
>>> [C.vertices() for C in graph([(1, 2), (3, 4), (4, 5)]).components()]
[[3, 4, 5], [1, 2]]`,
	}, func(t *object.Thread, self *graphValue, _ object.Args) (object.Object, error) {
		components, err := long(t, "components", self.g.Components)
		if err != nil {
			return nil, err
		}
		return listOf(t, len(components), numberBytes, func(i int) object.Object { return newGraph(components[i]) })
	})
	c.method(Help{
		Signature: "complement()",
		Summary:   "The graph that joins exactly the pairs that G does not. Its independent sets are the cliques of G.",
		Example: `
>>> graph([(1, 2), (2, 3)]).complement().edges()
[(1, 3)]`,
	}, func(t *object.Thread, self *graphValue, _ object.Args) (object.Object, error) {
		return graphOr(long(t, "complement", self.g.Complement))
	})
}

func subgraph(t *object.Thread, g *graph.Graph, vertices []int32) (object.Object, error) {
	return graphOr(long(t, "subgraph", func(ctx context.Context) (*graph.Graph, error) { return g.Subgraph(ctx, vertices) }))
}
