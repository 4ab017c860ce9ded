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

// weighing is what is known about the cover's weight, which is its size where there are no weights.
func (v *coverValue) weighing() cover.Weighing {
	if v.cover.Weighing != nil {
		return *v.cover.Weighing
	}
	return cover.Weighing{Weight: float64(v.size()), LowerBound: float64(v.cover.LowerBound)}
}

// number gives a weight as a float if the script's weights were floats, and otherwise as an int.
func (v *coverValue) number(weight float64) object.Object {
	if v.weighing().Real {
		return object.Float(weight)
	}
	return object.Int(weight)
}

func (v *coverValue) verdict() string {
	w := v.weighing()
	switch {
	case !v.cover.Optimal:
		return fmt.Sprintf("not proven: %s ≤ optimum ≤ %s", w.Format(w.LowerBound), w.Format(w.Weight))
	case w.Tolerance > 0:
		return fmt.Sprintf("optimal within a relative %g", w.Tolerance)
	}
	return "optimal"
}

func (v *coverValue) Repr(*object.Thread) (string, error) {
	if w := v.cover.Weighing; w != nil {
		return fmt.Sprintf("<Cover: size %d, weight %s, %s>", v.size(), w.Format(w.Weight), v.verdict()), nil
	}
	return fmt.Sprintf("<Cover: size %d, %s>", v.size(), v.verdict()), nil
}

func (v *coverValue) bundle(t *object.Thread) (cell.Bundle, error) {
	seconds := 0.0
	for _, stage := range v.cover.Trace {
		seconds += stage.Seconds
	}
	facts := []fact{{"size", share(v.size(), v.g.N())}, {"status", v.verdict()}}
	if w := v.cover.Weighing; w != nil {
		facts = slices.Insert(facts, 1, fact{"weight", w.Format(w.Weight)})
	}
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
		if w := v.cover.Weighing; w != nil && w.Real {
			rows[i] = append(rows[i], stage.Weight)
		} else if w != nil {
			rows[i] = append(rows[i], int(stage.Weight))
		}
	}
	columns := []string{"stage", "vertices", "edges", "taken", "width", "seconds"}
	if v.cover.Weighing != nil {
		columns = append(columns, "weight")
	}
	trace, err := table.New(columns, rows)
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
	weight := func(v *coverValue) object.Object { return v.number(v.weighing().Weight) }
	c.field("weight", "The sum of the vertices' weights, which is the size where there are no weights.", weight)
	c.field("optimal", "True only if it is proven that no cover is smaller or, with weights, lighter by more than S.tolerance allows.",
		func(v *coverValue) object.Object { return object.Bool(v.cover.Optimal) })
	c.field("lower_bound", "No cover is smaller than this or, with weights, lighter.",
		func(v *coverValue) object.Object { return v.number(v.weighing().LowerBound) })
	c.field("upper_bound", "The optimum is at most this. It equals S.weight.", weight)
	c.field("tolerance", `The share of S.weight by which S.lower_bound may be too high through rounding: 0 if the
		weights are whole numbers whose sum is below 2**53, and otherwise 1e-9.`,
		func(v *coverValue) object.Object { return object.Float(v.weighing().Tolerance) })
	c.property("independent_set", "A list of the other vertices, no two of which are adjacent.",
		func(t *object.Thread, v *coverValue) (object.Object, error) {
			return v.independent.get(t, func() (object.Object, error) { return vertexList(t, v.g, v.cover.IndependentSet(v.g.N())) })
		})
	c.property("trace", `A table with a row for each stage: the vertices and edges left after it, the vertices that it
		took, the width that it met (or None) and its seconds, rounded up to four decimals. With weights, a last
		column has the weight that it took.`,
		func(t *object.Thread, v *coverValue) (object.Object, error) { return v.trace(t) })
	c.property("largest_component", "The most vertices in a component that adaptive_greedy had to solve exactly.",
		func(_ *object.Thread, v *coverValue) (object.Object, error) {
			if !v.adaptive {
				return nil, object.AttributeError.New("only a cover from adaptive_greedy() has a largest_component")
			}
			return object.Int(v.cover.LargestComponent), nil
		})
}
