package bridge

import (
	"encoding/binary"
	"fmt"
	"slices"
	"unsafe"

	"hypercover/internal/memory"
	"hypercover/internal/words"
	"hypercover/lang/object"
	"hypercover/runtime/builtins"
	"hypercover/runtime/graph"
)

// bytesOf views a slice of plain numbers as bytes, in the machine's order, which is also that of Python's arrays.
func bytesOf[T any](items []T) object.Bytes {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(items))), len(items)*int(unsafe.Sizeof(*new(T))))
}

// sliceOf is the reverse of bytesOf. It copies, since the bytes need not be aligned.
func sliceOf[T any](data object.Object) ([]T, error) {
	source := data.(object.Bytes)
	err := memory.Check(float64(len(source)), "the graph")
	if err != nil {
		return nil, err
	}
	items := make([]T, len(source)/int(unsafe.Sizeof(*new(T))))
	copy(bytesOf(items), source)
	return items, nil
}

// packEdges gives the places of the ends of each edge as 32-bit numbers, in the order of G.edges().
func packEdges(t *object.Thread, g *graph.Graph) (object.Object, error) {
	err := memory.Check(float64(g.M())*wordBytes, "an array of %d edges", g.M())
	if err != nil {
		return nil, err
	}
	edges := make([]graph.Edge, 0, g.M())
	for u, v := range g.Edges() {
		edges = append(edges, graph.Edge{U: u, V: v})
	}
	return bytesOf(edges), t.Check()
}

// isNumbered reports whether each vertex's label is its place.
func isNumbered(g *graph.Graph) bool {
	for v := int32(0); g.Info().Labels != nil && int(v) < g.N(); v++ {
		if g.Label(v) != graph.IntLabel(int64(v)) {
			return false
		}
	}
	return true
}

// buildGraph takes the tuple (labels, edges, attributes, notes, name).
func buildGraph(t *object.Thread, args object.Tuple) (object.Object, error) {
	labels := itemsOf(args[0])
	edges, err := readEdges(args[1].(object.Tuple), labels)
	if err != nil {
		return nil, err
	}
	outside := func(v int32) bool { return v < 0 || int(v) >= len(labels) }
	if slices.ContainsFunc(edges, func(e graph.Edge) bool { return outside(e.U) || outside(e.V) }) {
		return nil, object.ValueError.New("an edge has an end that is not one of the graph's %d vertices", len(labels))
	}
	g, dropped, err := graph.Build(t.Context(), len(labels), edges)
	if err != nil {
		return nil, err
	}
	info := graph.Info{Name: string(args[4].(object.String)), Labels: readLabels(labels)}
	if dropped.Loops > 0 {
		info.Loops = graph.LoopsIn(edges)
		info.Notes = append(info.Notes, "dropped "+words.Count(dropped.Loops, "self-loop", "self-loops"))
	}
	if dropped.Repeated > 0 {
		info.Notes = append(info.Notes, "dropped "+words.Count(dropped.Repeated, "repeated edge", "repeated edges"))
	}
	for _, note := range itemsOf(args[3]) {
		info.Notes = append(info.Notes, string(note.(object.String)))
	}
	for name, column := range args[2].(*object.Dict).All() {
		attribute, err := readAttribute(t, itemsOf(column))
		if err != nil {
			return nil, fmt.Errorf("the vertex attribute %s: %w", object.Brief(name), err)
		}
		attribute.Name = string(name.(object.String))
		info.Attributes = append(info.Attributes, attribute)
	}
	return builtins.GraphValue(g.WithInfo(info)), nil
}

// readEdges takes the tuple (ends, bytes for each, degrees). If degrees is None the ends come in pairs, and otherwise
// they are the neighbours of each vertex in turn. An end of 4 bytes is a place in labels, and one of 8 is a label.
func readEdges(packed object.Tuple, labels []object.Object) ([]graph.Edge, error) {
	ends, degrees := packed[0], packed[2]
	if degrees == object.None {
		return sliceOf[graph.Edge](ends)
	}
	if packed[1] == object.Int(wordBytes) {
		ends = placesOf(ends.(object.Bytes), labels)
	}
	neighbors, err := sliceOf[int32](ends)
	if err != nil {
		return nil, err
	}
	edges := make([]graph.Edge, 0, len(neighbors)/2)
	for u, degree := range itemsOf(degrees) {
		for _, v := range neighbors[:degree.(object.Int)] {
			if int32(u) <= v {
				edges = append(edges, graph.Edge{U: int32(u), V: v})
			}
		}
		neighbors = neighbors[degree.(object.Int):]
	}
	return edges, nil
}

// placesOf looks up packed labels among ints. One that is not there gets the place len(labels).
func placesOf(ends []byte, labels []object.Object) object.Bytes {
	fromEnd := make(map[object.Int]int32, len(labels))
	for v, label := range labels {
		fromEnd[label.(object.Int)] = int32(len(labels) - v)
	}
	places := make([]int32, len(ends)/wordBytes)
	for i := range places {
		places[i] = int32(len(labels)) - fromEnd[object.Int(binary.LittleEndian.Uint64(ends[wordBytes*i:]))]
	}
	return bytesOf(places)
}

// readLabels takes distinct ints, strs and stand-ins. It gives nil for 0..n-1.
func readLabels(values []object.Object) *graph.Labels {
	labels, numbered := make([]graph.Label, len(values)), true
	for v, value := range values {
		labels[v], _ = builtins.LabelOf(value)
		numbered = numbered && labels[v] == graph.IntLabel(int64(v))
	}
	if numbered {
		return nil
	}
	return graph.ListedLabels(labels)
}

// readAttribute takes a value or None for each vertex. As in a file, one text makes all of the values text.
func readAttribute(t *object.Thread, values []object.Object) (a graph.Attribute, err error) {
	a.Kind = kindOf(values)
	if slices.Contains(values, object.None) {
		a.Missing = make([]bool, len(values))
	}
	if a.Kind == graph.Text {
		a.Texts = make([]string, len(values))
	} else {
		a.Numbers = make([]float64, len(values))
	}
	for v := 0; v < len(values) && err == nil; v++ {
		switch {
		case values[v] == object.None:
			a.Missing[v] = true
		case a.Kind == graph.Text:
			a.Texts[v], err = object.Str(t, values[v])
		default:
			a.Numbers[v], err = object.AsFloat(t, values[v])
		}
	}
	return a, err
}

// kindOf is the narrowest kind that holds the values. An int that a float would round is kept as text.
func kindOf(values []object.Object) graph.Kind {
	const exact = 1 << 53
	kind := graph.Boolean
	for _, value := range values {
		switch value := value.(type) {
		case object.NoneType, object.Bool:
		case object.Float:
			kind = graph.Real
		case object.Int:
			if value < -exact || value > exact {
				return graph.Text
			}
			if kind == graph.Boolean {
				kind = graph.Integer
			}
		default:
			return graph.Text
		}
	}
	return kind
}
