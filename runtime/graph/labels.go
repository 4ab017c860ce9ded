package graph

import (
	"slices"
	"strconv"
	"sync"
)

// Label is what users call a vertex: an integer or a text. The integer 7 and the text "7" differ.
// Beside a text, Int is 0, unless it marks the text as standing in for a label that another program holds.
type Label struct {
	Text   string
	Int    int64
	IsText bool
}

// IntLabel is the label i.
func IntLabel(i int64) Label { return Label{Int: i} }

// TextLabel is the label s.
func TextLabel(s string) Label { return Label{Text: s, IsText: true} }

// String gives the integer's digits, or the text as it is.
func (l Label) String() string {
	if l.IsText {
		return l.Text
	}
	return strconv.FormatInt(l.Int, 10)
}

// Labels names each vertex of a graph, in the most compact of three forms.
type Labels struct {
	first int64   // vertex v is first+v, unless one of the slices is set
	ints  []int64 // all integers
	mixed []Label

	indexOnce sync.Once
	index     map[Label]int32 // nil where ints is sorted, and can be searched
}

// CountingFrom labels vertex v with first+v.
func CountingFrom(first int64) *Labels { return &Labels{first: first} }

// IntLabels labels vertex v with ints[v]. They must be distinct; ascending ones need no index to be found.
func IntLabels(ints []int64) *Labels { return &Labels{ints: ints} }

// ListedLabels labels vertex v with labels[v]. They must be distinct.
func ListedLabels(labels []Label) *Labels {
	if slices.ContainsFunc(labels, func(l Label) bool { return l.IsText }) {
		return &Labels{mixed: labels}
	}
	ints := make([]int64, len(labels))
	for v, label := range labels {
		ints[v] = label.Int
	}
	return IntLabels(ints)
}

// Label is what users call v.
func (g *Graph) Label(v int32) Label {
	switch l := g.info.Labels; {
	case l == nil:
		return IntLabel(int64(v))
	case l.mixed != nil:
		return l.mixed[v]
	case l.ints != nil:
		return IntLabel(l.ints[v])
	default:
		return IntLabel(l.first + int64(v))
	}
}

// Find gives the vertex with a label. The first call may build an index, in linear time.
func (g *Graph) Find(label Label) (v int32, found bool) {
	l := g.info.Labels
	if l == nil || l.mixed == nil && l.ints == nil {
		offset := label.Int
		if l != nil {
			offset -= l.first
		}
		return int32(offset), !label.IsText && uint64(offset) < uint64(g.N())
	}
	l.indexOnce.Do(func() {
		if l.mixed == nil && slices.IsSorted(l.ints) {
			return
		}
		l.index = make(map[Label]int32, g.N())
		for v := range int32(g.N()) {
			l.index[g.Label(v)] = v
		}
	})
	if l.index != nil {
		v, found = l.index[label]
		return v, found
	}
	at, found := slices.BinarySearch(l.ints, label.Int)
	return int32(at), found && !label.IsText
}

// labelsOf gives the labels of the listed vertices, for a subgraph.
func (g *Graph) labelsOf(vertices []int32) *Labels {
	if l := g.info.Labels; l != nil && l.mixed != nil {
		return ListedLabels(pick(l.mixed, vertices))
	}
	ints := make([]int64, len(vertices))
	for i, v := range vertices {
		ints[i] = g.Label(v).Int
	}
	return IntLabels(ints)
}

func pick[T any](values []T, at []int32) []T {
	picked := make([]T, len(at))
	for i, v := range at {
		picked[i] = values[v]
	}
	return picked
}
