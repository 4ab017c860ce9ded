package builtins

import (
	"slices"

	"hypercover/lang/object"
	"hypercover/runtime/cover"
	"hypercover/runtime/graph"
)

var weightsParameter = Parameter{"weights", `the cost of each vertex: a dict, a list in the order of G.vertices(), a
	function of the vertex, or the name of one of G.attributes. None may be negative or missing. Ints are exact, and
	must sum to less than 2**53. With floats, a cover is optimal if it is within a relative 1e-9 of the optimum.`}

// weightsArgument reads the ith parameter as the weights of g's vertices. It gives nil for None.
func weightsArgument(t *object.Thread, a object.Args, i int, g *graph.Graph) (*cover.Weights, error) {
	source := a.Opt(i)
	if source == nil {
		return nil, nil
	}
	if name, ok := object.Unwrap(source).(object.String); ok {
		return cover.AttributeWeights(g, string(name))
	}
	r := weightReader{t: t, g: g, weights: &cover.Weights{Values: make([]float64, g.N())}}
	switch {
	case object.IsMapping(source):
		return r.weights, r.fromEachVertex(func(vertex object.Object) (object.Object, error) { return lookUpWeight(t, source, vertex) })
	case object.IsCallable(source):
		return r.weights, r.fromEachVertex(func(vertex object.Object) (object.Object, error) { return object.Call1(t, source, vertex) })
	case isDictView(source):
		wrong := object.TypeError.New("weights: the order of a %s need not be that of the vertices", object.TypeName(source))
		wrong.Hint = "Give the dict itself."
		return nil, wrong
	case object.IsIterable(source) && !listsVertices(source):
		return r.weights, r.fromList(source)
	}
	return nil, a.WrongType(i, "a dict, a list, a function or the name of an attribute")
}

func isDictView(value object.Object) bool {
	return slices.Contains([]string{"dict_keys", "dict_values", "dict_items"}, object.TypeName(value))
}

// listsVertices reports whether an iterable cannot be meant as weights in the order of the vertices.
func listsVertices(value object.Object) bool {
	switch object.Unwrap(value).(type) {
	case *object.Set, *graphValue, *coverValue:
		return true
	}
	return false
}

// lookUpWeight is weights[vertex]. Keys that are no vertices are ignored, so a graph's dict serves for its subgraphs.
func lookUpWeight(t *object.Thread, weights, vertex object.Object) (object.Object, error) {
	weight, err := object.GetItem(t, weights, vertex)
	if object.Matches(err, object.KeyError) {
		missing := object.ValueError.New("weights: vertex %s has no weight", object.Brief(vertex))
		missing.Hint = "The keys must be the vertices as G.vertices() lists them. For a default of 1, give weights=lambda v: w.get(v, 1)."
		return nil, missing
	}
	return weight, err
}

// weightReader fills in weights from a script's values.
type weightReader struct {
	t       *object.Thread
	g       *graph.Graph
	weights *cover.Weights
}

func (r weightReader) fromEachVertex(weightOf func(vertex object.Object) (object.Object, error)) error {
	for v := range int32(r.g.N()) {
		err := r.t.Check()
		if err != nil {
			return err
		}
		value, err := weightOf(vertexValue(r.t, r.g, v))
		if err != nil {
			return err
		}
		err = r.set(v, value)
		if err != nil {
			return err
		}
	}
	return nil
}

func (r weightReader) fromList(values object.Object) error {
	count := 0
	err := object.Each(r.t, values, func(value object.Object) error {
		if count == r.g.N() {
			return object.ValueError.New("weights: there are more weights than the graph's %d vertices", r.g.N())
		}
		count++
		return r.set(int32(count-1), value)
	})
	if err == nil && count < r.g.N() {
		return object.ValueError.New("weights: vertex %s has no weight; there are only %d weights for %d vertices",
			quoted(r.g.Label(int32(count))), count, r.g.N())
	}
	return err
}

// set converts one weight. The solver checks its range.
func (r weightReader) set(v int32, value object.Object) error {
	if whole, ok := value.(object.Int); ok {
		r.weights.Values[v] = float64(whole)
		return nil
	}
	if value == object.None {
		return object.ValueError.New("weights: vertex %s has no weight (it is None)", quoted(r.g.Label(v)))
	}
	if !object.IsNumber(value) {
		return object.TypeError.New("weights: the weight of vertex %s must be a number, not %s (%s)",
			quoted(r.g.Label(v)), object.TypeName(value), object.Brief(value))
	}
	weight, err := object.AsFloat(r.t, value)
	if object.Matches(err, object.OverflowError) {
		return object.ValueError.New("weights: the weight of vertex %s is beyond the range of floats", quoted(r.g.Label(v)))
	}
	r.weights.Values[v], r.weights.Real = weight, r.weights.Real || !object.IsIndex(value)
	return err
}

// forcedArgument reads the ith parameter as vertices that a cover must or must not have. It refuses flags for all
// vertices, which would otherwise pass as a dict's keys, or as the vertices 0 and 1.
func forcedArgument(t *object.Thread, a object.Args, i int, g *graph.Graph, parameter string) ([]int32, error) {
	source := a.Opt(i)
	if source == nil {
		return nil, nil
	}
	if object.IsMapping(source) || startsWithBool(source) {
		wrong := object.TypeError.New("%s must list vertices, not give a value for each", parameter)
		wrong.Hint = "Pick them out, as in [v for v in G.vertices() if flag[v]]."
		return nil, wrong
	}
	return verticesOf(t, g, parameter, source)
}

func startsWithBool(value object.Object) bool {
	list, ok := object.Unwrap(value).(*object.List)
	if !ok || len(list.Items) == 0 {
		return false
	}
	_, isBool := list.Items[0].(object.Bool)
	return isBool
}
