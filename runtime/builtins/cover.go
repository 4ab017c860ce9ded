package builtins

import (
	"fmt"
	"math"
	"slices"

	"hypercover/internal/cell"
	"hypercover/internal/words"
	"hypercover/lang/object"
	"hypercover/runtime/cover"
	"hypercover/runtime/graph"
	"hypercover/runtime/table"
)

// coverValue is a script's Cover.
type coverValue struct {
	object.Native
	g        *graph.Graph
	cover    *cover.Cover
	adaptive bool // whether adaptive_greedy made it

	vertices, independent kept
}

var coverClass = object.NewClass("Cover")

func (*coverValue) Class() *object.Class { return coverClass }

func (v *coverValue) size() int { return len(v.cover.Vertices) }

func (v *coverValue) Len(*object.Thread) (int, error) { return v.size(), nil }

func (v *coverValue) Contains(_ *object.Thread, item object.Object) (bool, error) {
	u, isVertex := findVertex(v.g, item)
	_, found := slices.BinarySearch(v.cover.Vertices, u)
	return isVertex && found, nil
}

func (v *coverValue) Iter(*object.Thread) (object.Iterator, error) {
	return vertexIterator(v.g, v.size(), func(i int) int32 { return v.cover.Vertices[i] }), nil
}

func (v *coverValue) verdict() string {
	if v.cover.Optimal {
		return "optimal"
	}
	return fmt.Sprintf("not proven: %d ≤ optimum ≤ %d", v.cover.LowerBound, v.size())
}

func (v *coverValue) Repr(*object.Thread) (string, error) {
	return fmt.Sprintf("<Cover: size %d, %s>", v.size(), v.verdict()), nil
}

func (v *coverValue) bundle(t *object.Thread) (cell.Bundle, error) {
	seconds := 0.0
	for _, stage := range v.cover.Trace {
		seconds += stage.Seconds
	}
	facts := []fact{{"size", share(v.size(), v.g.N())}, {"status", v.verdict()}}
	if v.adaptive {
		facts = append(facts, fact{"largest component", words.Count(v.cover.LargestComponent, "vertex", "vertices")})
	}
	return summary(t, v, "Vertex cover", append(facts, fact{"time", words.Duration(seconds)}))
}

func (v *coverValue) trace(*object.Thread) (object.Object, error) {
	rows := make([][]any, len(v.cover.Trace))
	for i, stage := range v.cover.Trace {
		var width any
		if stage.Width != cover.NoWidth {
			width = stage.Width
		}
		seconds := math.Ceil(stage.Seconds*1e4) / 1e4 // finer times would put the column in scientific notation
		rows[i] = []any{stage.Name, stage.Vertices, stage.Edges, stage.Taken, width, seconds}
	}
	trace, err := table.New([]string{"stage", "vertices", "edges", "taken", "width", "seconds"}, rows)
	if err != nil {
		return nil, err
	}
	return newTable(trace), nil
}

func declareCover() {
	c := newClass[*coverValue](coverClass, Pipeline, "S",
		"A vertex cover, with what is proven about it. len(S), v in S and for v in S work on its vertices.")
	c.field("size", "The number of vertices.", func(v *coverValue) object.Object { return object.Int(v.size()) })
	c.property("vertices", "A list of the vertices.", func(t *object.Thread, v *coverValue) (object.Object, error) {
		return v.vertices.vertices(t, v.g, v.cover.Vertices)
	})
	c.field("optimal", "True only if it is proven that no cover is smaller.",
		func(v *coverValue) object.Object { return object.Bool(v.cover.Optimal) })
	c.field("lower_bound", "No cover is smaller than this.", func(v *coverValue) object.Object { return object.Int(v.cover.LowerBound) })
	c.property("independent_set", "A list of the other vertices, no two of which are adjacent.",
		func(t *object.Thread, v *coverValue) (object.Object, error) {
			return v.independent.get(t, func() (object.Object, error) { return vertexList(t, v.g, v.cover.IndependentSet(v.g.N())) })
		})
	c.property("trace", `A table with a row for each stage: the vertices and edges left after it, the vertices that it
		took, the width that it met (or None) and its seconds, rounded up to four decimals.`,
		func(t *object.Thread, v *coverValue) (object.Object, error) { return v.trace(t) })
	c.property("largest_component", "The most vertices in a component that adaptive_greedy had to solve exactly.",
		func(_ *object.Thread, v *coverValue) (object.Object, error) {
			if !v.adaptive {
				return nil, object.AttributeError.New("only a cover from adaptive_greedy() has a largest_component")
			}
			return object.Int(v.cover.LargestComponent), nil
		})
}
