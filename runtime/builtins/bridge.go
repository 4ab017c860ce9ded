package builtins

import (
	"cmp"
	"hash/maphash"
	"maps"
	"reflect"
	"slices"

	"hypercover/lang/object"
	"hypercover/runtime/graph"
)

// This file has what package bridge needs to offer the built-ins to another Python.

// Classes lists the help of every class, by name.
func Classes() []*ClassHelp {
	declareAll()
	return slices.SortedFunc(maps.Values(classHelp), func(a, b *ClassHelp) int { return cmp.Compare(a.Name, b.Name) })
}

// GraphValue makes a script's Graph.
func GraphValue(g *graph.Graph) object.Object { return newGraph(g) }

// GraphOf gives the graph in a script's Graph, or nil for any other value.
func GraphOf(value object.Object) *graph.Graph {
	if v, ok := value.(*graphValue); ok {
		return v.g
	}
	return nil
}

// LabelOf reads a script's value as the label of a vertex.
func LabelOf(value object.Object) (label graph.Label, ok bool) { return labelOf(value) }

// Vertices lists the labels of g's vertices, as G.vertices() does.
func Vertices(t *object.Thread, g *graph.Graph) (object.Object, error) {
	return allVertexList(t, newGraph(g), object.Args{})
}

// IsCache reports whether a field of this type only keeps what its value can compute again.
func IsCache(field reflect.Type) bool { return field == reflect.TypeFor[kept]() }

// StandIn is a vertex whose true label, such as a tuple, only the other Python holds. Drawings, files and messages
// show its text. Its graph.Label is that text with an Int other than 0, so it differs from the str that looks like it.
type StandIn struct {
	object.Native
	Text string
	// Absent marks a value that was asked about, but is the label of no vertex.
	Absent bool
}

const (
	standInMark = 1
	absentMark  = 2
)

var (
	standInClass = object.NewClass("vertex")
	standInSeed  = maphash.MakeSeed()
)

func (v *StandIn) label() graph.Label {
	if v.Absent {
		return graph.Label{Text: v.Text, Int: absentMark, IsText: true}
	}
	return graph.Label{Text: v.Text, Int: standInMark, IsText: true}
}

func isStandIn(label graph.Label) bool { return label.IsText && label.Int != 0 }

// Class implements object.Classed.
func (*StandIn) Class() *object.Class { return standInClass }

// Repr implements object.Reprer.
func (v *StandIn) Repr(*object.Thread) (string, error) { return v.Text, nil }

// Brief is how object.Brief shows the vertex in a message.
func (v *StandIn) Brief() string { return v.Text }

// Hash implements object.Hasher.
func (v *StandIn) Hash(*object.Thread) (int64, error) {
	return int64(maphash.String(standInSeed, v.Text) >> 1), nil
}

// Compare implements object.Comparer.
func (v *StandIn) Compare(_ *object.Thread, op object.CompareOp, other object.Object) (object.Object, error) {
	w, ok := other.(*StandIn)
	if !ok {
		return object.NotImplemented, nil
	}
	return op.OfEquality(*v == *w), nil
}
