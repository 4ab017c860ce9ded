package builtins

import (
	"slices"

	"hypercover/internal/memory"
	"hypercover/lang/object"
	"hypercover/runtime/graph"
)

// Bytes that a script's value takes in a list, for memory checks.
const (
	numberBytes = 24
	pairBytes   = 2*numberBytes + 40
)

// labelOf reads a script's value as a label. Like a dict key, 2.0 and True stand for the ints they equal.
func labelOf(value object.Object) (label graph.Label, ok bool) {
	switch value := object.Unwrap(value).(type) {
	case object.Int:
		return graph.IntLabel(int64(value)), true
	case object.String:
		return graph.TextLabel(string(value)), true
	case *StandIn:
		return value.label(), true
	case object.Bool:
		if value {
			return graph.IntLabel(1), true
		}
		return graph.IntLabel(0), true
	case object.Float:
		return graph.IntLabel(int64(value)), object.Float(int64(value)) == value
	}
	return graph.Label{}, false
}

// vertexValue is the label of v, for a script.
func vertexValue(t *object.Thread, g *graph.Graph, v int32) object.Object {
	label := g.Label(v)
	if isStandIn(label) {
		return &StandIn{Text: label.Text}
	}
	if label.IsText {
		return object.String(label.Text)
	}
	return t.Int(label.Int)
}

// findVertex gives the vertex that a script's value names, if there is one.
func findVertex(g *graph.Graph, value object.Object) (v int32, found bool) {
	label, ok := labelOf(value)
	if !ok {
		return 0, false
	}
	return g.Find(label)
}

// vertexOf is findVertex with an error that names the parameter.
func vertexOf(g *graph.Graph, parameter string, value object.Object) (int32, error) {
	if v, found := findVertex(g, value); found {
		return v, nil
	}
	if _, ok := labelOf(value); !ok {
		return 0, notALabel(parameter, value)
	}
	missing := object.ValueError.New("%s: %s is not a vertex of this graph", parameter, object.Brief(value))
	if g.N() > 0 {
		first, last := g.Label(0), g.Label(int32(g.N()-1))
		missing.Hint = "G.vertices() lists them, from " + quoted(first) + " to " + quoted(last) + "."
	}
	return 0, missing
}

func notALabel(parameter string, value object.Object) error {
	return object.TypeError.New("%s: a vertex is a str or an int of at most 64 bits, not %s (%s)",
		parameter, object.TypeName(value), object.Brief(value))
}

func quoted(label graph.Label) string {
	if label.IsText && !isStandIn(label) {
		return object.Brief(object.String(label.Text))
	}
	return label.String()
}

// verticesOf reads an iterable of g's vertices, and gives them in ascending order, each once.
func verticesOf(t *object.Thread, g *graph.Graph, parameter string, values object.Object) ([]int32, error) {
	if _, isText := values.(object.String); isText || !object.IsIterable(values) {
		return nil, object.TypeError.New("%s must be a list or other collection of vertices, not %s (%s)",
			parameter, object.TypeName(values), object.Brief(values))
	}
	var vertices []int32
	err := object.Each(t, values, func(value object.Object) error {
		v, err := vertexOf(g, parameter, value)
		if len(vertices) > 2*g.N() { // an endless iterator must not fill memory
			slices.Sort(vertices)
			vertices = slices.Compact(vertices)
		}
		vertices = append(vertices, v)
		return err
	})
	slices.Sort(vertices)
	return slices.Compact(vertices), err
}

// verticesAsGiven reads one vertex or a collection of them, and keeps their order and repeats, as networkx does.
func verticesAsGiven(t *object.Thread, g *graph.Graph, parameter string, value object.Object) ([]int32, error) {
	values, err := oneOrMany(t, value)
	vertices := make([]int32, len(values))
	for i := 0; i < len(values) && err == nil; i++ {
		vertices[i], err = vertexOf(g, parameter, values[i])
	}
	return vertices, err
}

// withoutRepeats keeps the first place of each vertex.
func withoutRepeats(vertices []int32) []int32 {
	seen := make(map[int32]bool, len(vertices))
	return slices.DeleteFunc(vertices, func(v int32) bool {
		repeated := seen[v]
		seen[v] = true
		return repeated
	})
}

// listOf makes a script's list of n items, each of about the given size in bytes.
func listOf(t *object.Thread, n int, bytes float64, item func(i int) object.Object) (object.Object, error) {
	err := memory.Check(float64(n)*bytes, "a list of %d items", n)
	if err != nil {
		return nil, err
	}
	items := make([]object.Object, n)
	for i := range items {
		err := t.Check()
		if err != nil {
			return nil, err
		}
		items[i] = item(i)
	}
	return object.NewList(items), nil
}

// vertexList makes a script's list of the vertices' labels.
func vertexList(t *object.Thread, g *graph.Graph, vertices []int32) (object.Object, error) {
	return listOf(t, len(vertices), numberBytes, func(i int) object.Object { return vertexValue(t, g, vertices[i]) })
}

var vertexIteratorClass = object.NewClass("vertex_iterator")

// vertexIterator yields the labels of n vertices.
func vertexIterator(g *graph.Graph, n int, vertex func(i int) int32) object.Iterator {
	next := 0
	return object.NewIterator(vertexIteratorClass, func(t *object.Thread) (object.Object, error) {
		if next == n {
			return nil, nil
		}
		next++
		return vertexValue(t, g, vertex(next-1)), nil
	})
}

// kept holds a result's list or dict once it is made, so that D.witness[u] in a loop is not quadratic. If the
// script has added or removed items since, a new one is made.
type kept struct {
	value object.Object
	size  int
}

func (k *kept) get(t *object.Thread, build func() (object.Object, error)) (object.Object, error) {
	if k.value != nil {
		size, err := object.Len(t, k.value)
		if err != nil || size == k.size {
			return k.value, err
		}
	}
	value, err := build()
	if err != nil {
		return nil, err
	}
	k.value = value
	k.size, err = object.Len(t, value)
	return value, err
}

func (k *kept) vertices(t *object.Thread, g *graph.Graph, vertices []int32) (object.Object, error) {
	return k.get(t, func() (object.Object, error) { return vertexList(t, g, vertices) })
}
