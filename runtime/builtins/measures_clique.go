package builtins

import (
	"context"
	"fmt"

	"hypercover/internal/cell"
	"hypercover/internal/words"
	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/measure"
)

// cliqueValue is a script's Clique.
type cliqueValue struct {
	object.Native
	g        *graph.Graph
	clique   measure.Clique
	vertices kept
}

var cliqueClass = object.NewClass("Clique")

func (*cliqueValue) Class() *object.Class { return cliqueClass }

func (v *cliqueValue) Len(*object.Thread) (int, error) { return len(v.clique.Vertices), nil }

func (v *cliqueValue) Iter(*object.Thread) (object.Iterator, error) {
	return vertexIterator(v.g, len(v.clique.Vertices), func(i int) int32 { return v.clique.Vertices[i] }), nil
}

func (v *cliqueValue) status() string {
	if v.clique.Optimal() {
		return "optimal"
	}
	return fmt.Sprintf("not proven optimal, upper bound %d", v.clique.UpperBound)
}

func (v *cliqueValue) Contents(*object.Thread) object.Contents {
	return object.Contents{"graph": newGraph(v.g), "clique": v.clique}
}

func (v *cliqueValue) Repr(*object.Thread) (string, error) {
	return fmt.Sprintf("<Clique: size=%d, %s>", len(v.clique.Vertices), v.status()), nil
}

func (v *cliqueValue) bundle(t *object.Thread) (cell.Bundle, error) {
	return summary(t, v, "Clique", []fact{{"size", words.Number(len(v.clique.Vertices))}, {"status", v.status()}})
}

func declareClique() {
	graphMeasure(Help{
		Signature: "max_clique(G, time_limit=None)",
		Summary: `Finds a largest set of vertices that are all adjacent to each other. It is fast on sparse networks of any
			size. On a dense graph of more than a few hundred vertices, give it a time limit.`,
		Parameters: []Parameter{timeLimitParameter},
		Result:     "a Clique.",
		Example: `
>>> C = max_clique(graph([(1, 2), (2, 3), (3, 1), (3, 4)]))
>>> C.size, C.vertices, C.optimal
(3, [1, 2, 3], True)`,
	}, func(t *object.Thread, g *graph.Graph, a object.Args) (object.Object, error) {
		limit, err := timeLimitArgument(t, a, 1)
		if err != nil {
			return nil, err
		}
		clique, err := long(t, "max_clique", func(ctx context.Context) (measure.Clique, error) { return measure.MaxClique(ctx, g, limit) })
		if err != nil {
			return nil, err
		}
		return &cliqueValue{g: g, clique: clique}, nil
	})

	c := newClass[*cliqueValue](cliqueClass, Measures, "C", "What max_clique found. len(C), v in C and for v in C work on its vertices.")
	c.field("size", "The number of its vertices.", func(v *cliqueValue) object.Object { return object.Int(len(v.clique.Vertices)) })
	c.property("vertices", "A list of its vertices.", func(t *object.Thread, v *cliqueValue) (object.Object, error) {
		return v.vertices.vertices(t, v.g, v.clique.Vertices)
	})
	c.field("optimal", "Whether it is proven that no clique is larger. Only a time limit can make it False.",
		func(v *cliqueValue) object.Object { return object.Bool(v.clique.Optimal()) })
	c.field("upper_bound", "A size that no clique of the graph exceeds.",
		func(v *cliqueValue) object.Object { return object.Int(v.clique.UpperBound) })
}
