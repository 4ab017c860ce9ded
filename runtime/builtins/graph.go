package builtins

import (
	"fmt"
	"strings"

	"hypercover/internal/cell"
	"hypercover/internal/words"
	"hypercover/lang/object"
	"hypercover/runtime/graph"
)

// graphValue is a script's Graph.
type graphValue struct {
	object.Native
	g     *graph.Graph
	views []*graphView // those that were asked for
}

var graphClass = object.NewClass("Graph")

func newGraph(g *graph.Graph) *graphValue { return &graphValue{g: g} }

// graphOr wraps the result of a call that makes a graph.
func graphOr(g *graph.Graph, err error) (object.Object, error) {
	if err != nil {
		return nil, err
	}
	return newGraph(g), nil
}

func (*graphValue) Class() *object.Class { return graphClass }

func (v *graphValue) Len(*object.Thread) (int, error) { return v.g.N(), nil }

func (v *graphValue) Contains(_ *object.Thread, item object.Object) (bool, error) {
	return hasVertex(v.g, item), nil
}

func (v *graphValue) Iter(*object.Thread) (object.Iterator, error) {
	return vertexIterator(v.g, v.g.N(), func(i int) int32 { return int32(i) }), nil
}

func (v *graphValue) Hash(*object.Thread) (int64, error) {
	return int64(v.g.N())<<31 ^ int64(v.g.M()), nil
}

func (v *graphValue) Compare(t *object.Thread, op object.CompareOp, other object.Object) (object.Object, error) {
	w, ok := other.(*graphValue)
	if !ok || op != object.Eq && op != object.Ne {
		return object.NotImplemented, nil
	}
	equal, err := v.g.Equal(t.Context(), w.g)
	return object.Bool(equal == (op == object.Eq)), err
}

func (v *graphValue) Repr(*object.Thread) (string, error) {
	line := fmt.Sprintf("<%s: n=%d, m=%d", v.title(), v.g.N(), v.g.M())
	info := v.g.Info()
	if info.Disk != nil {
		line += ", " + diskParameters(info.Disk.Alpha, info.Disk.R, info.Disk.T)
	}
	if info.Seed != nil {
		line += fmt.Sprintf(", seed=%d", *info.Seed)
	}
	return strings.Join(append([]string{line}, info.Notes...), "; ") + ">", nil
}

func (v *graphValue) title() string { return strings.TrimSpace("Graph " + v.g.Info().Name) }

func (v *graphValue) bundle(t *object.Thread) (cell.Bundle, error) {
	g, info := v.g, v.g.Info()
	facts := []fact{
		{"vertices", words.Number(g.N())},
		{"edges", words.Number(g.M())},
		{"degree", fmt.Sprintf("%.2f on average, at most %s", g.AverageDegree(), words.Number(g.MaxDegree()))},
	}
	if info.Disk != nil {
		facts = append(facts, fact{"disk", diskParameters(info.Disk.Alpha, info.Disk.R, info.Disk.T)})
	}
	if info.Seed != nil {
		facts = append(facts, fact{"seed", fmt.Sprint(*info.Seed)})
	}
	for _, note := range info.Notes {
		facts = append(facts, fact{"note", note})
	}
	return summary(t, v, v.title(), facts)
}

func declareGraph() {
	c := newClass[*graphValue](graphClass, Graphs, "G", `A simple, undirected graph that never changes. Vertices are
		ints or strs, and keep their labels and coordinates in every subgraph and result. len(G), v in G,
		for v in G and G[v] work as in networkx. G == H holds if both have the same vertices and edges.`)
	c.field("n", "The number of vertices.", func(v *graphValue) object.Object { return object.Int(v.g.N()) })
	c.field("m", "The number of edges.", func(v *graphValue) object.Object { return object.Int(v.g.M()) })
	c.field("avg_degree", "2m/n, and 0.0 for the empty graph.",
		func(v *graphValue) object.Object { return object.Float(v.g.AverageDegree()) })
	c.field("name", "The file or model that it came from; empty for a subgraph.",
		func(v *graphValue) object.Object { return object.String(v.g.Info().Name) })
	c.property("notes", "A list of what was dropped or assumed when the graph was made, and how much.",
		func(t *object.Thread, v *graphValue) (object.Object, error) {
			notes := v.g.Info().Notes
			return listOf(t, len(notes), 0, func(i int) object.Object { return object.String(notes[i]) })
		})
	c.method(Help{
		Signature: "vertices()",
		Summary:   "A list of the vertices. Every other list of vertices follows its order.",
		Example: `
>>> graph([(3, 1), (1, 2)]).vertices()
[1, 2, 3]`,
	}, allVertexList)
	c.method(Help{
		Signature: "edges(nbunch=None, data=False)",
		Summary:   "A list of pairs, with each edge once. G.edges, without the call, reads like that list too.",
		Parameters: []Parameter{
			{"nbunch", "a vertex, or a collection of them, for only their edges."},
			{"data", "if True, each edge has a third item, as in networkx: an empty dict, since edges have no attributes."},
		},
		Example: `
>>> graph([(3, 1), (1, 2)]).edges()
[(1, 2), (1, 3)]`,
	}, edgeList)
	c.method(Help{
		Signature: "degree(v=None)",
		Summary: `The number of neighbours of v. As in networkx, G.degree[v] gives it too, and G.degree(), G.degree and
			G.degree(vertices) give pairs of a vertex and its degree.`,
		Example: `
>>> G = graph([(3, 1), (1, 2)])
>>> G.degree(1), dict(G.degree)
(2, {1: 2, 2: 1, 3: 1})`,
	}, degreeOf)
	c.method(Help{
		Signature: "degrees()",
		Summary:   "A list of the degrees, in the order of G.vertices().",
		Example: `
>>> graph([(3, 1), (1, 2)]).degrees()
[2, 1, 1]`,
	}, func(t *object.Thread, v *graphValue, _ object.Args) (object.Object, error) {
		return listOf(t, v.g.N(), numberBytes, func(i int) object.Object { return t.Int(int64(v.g.Degree(int32(i)))) })
	})
	c.method(Help{
		Signature: "neighbors(v)",
		Summary:   "A list of the neighbours of v.",
		Example: `
>>> graph([(3, 1), (1, 2)]).neighbors(1)
[2, 3]`,
	}, onVertex(func(t *object.Thread, g *graph.Graph, v int32) (object.Object, error) {
		return vertexList(t, g, g.Neighbors(v))
	}))
	c.method(Help{
		Signature: "has_edge(u, v)",
		Summary:   "Whether u and v are adjacent; False if either is no vertex.",
		Example: `
>>> graph([(3, 1), (1, 2)]).has_edge(2, 3)
False`,
	}, func(_ *object.Thread, self *graphValue, a object.Args) (object.Object, error) {
		return object.Bool(hasEdge(self.g, a.At(0), a.At(1))), nil
	})
	declareNetworkxNames(c)
	declareSubgraphs(c)
	declareStatistics(c)
	declareAttributes(c)
	declareWrite(c)
	declareGeometry(c)
	declarePositions(c)
}

type graphMethod = func(t *object.Thread, self *graphValue, a object.Args) (object.Object, error)

// onVertex makes a method whose one parameter is the vertex v.
func onVertex(body func(t *object.Thread, g *graph.Graph, v int32) (object.Object, error)) graphMethod {
	return func(t *object.Thread, self *graphValue, a object.Args) (object.Object, error) {
		v, err := vertexOf(self.g, "v", a.At(0))
		if err != nil {
			return nil, err
		}
		return body(t, self.g, v)
	}
}

func allVertexList(t *object.Thread, self *graphValue, _ object.Args) (object.Object, error) {
	return listOf(t, self.g.N(), numberBytes, func(i int) object.Object { return vertexValue(t, self.g, int32(i)) })
}
