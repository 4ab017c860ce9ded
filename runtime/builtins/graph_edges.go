package builtins

import (
	"cmp"
	"context"
	"slices"

	"hypercover/internal/words"
	"hypercover/lang/object"
	"hypercover/runtime/graph"
)

func declareGraphConstructor() {
	function(Help{
		Topic:     Graphs,
		Signature: "graph(edges=(), vertices=())",
		Summary:   "Makes a graph from pairs. Self-loops and repeated edges are dropped, and counted in G.notes.",
		Parameters: []Parameter{
			{"edges", "pairs of vertices, each an int or a str."},
			{"vertices", "further vertices, which may have no edge."},
		},
		Result: "a Graph. If all its vertices are ints they are in ascending order, else in order of appearance.",
		Example: `
>>> graph([("a", "b"), ("b", "c")], vertices=["d"])
<Graph: n=4, m=2>`,
	}, graphFromPairs)
}

// labelling numbers labels in order of appearance.
type labelling struct {
	labels []graph.Label
	ints   map[int64]int32
	texts  map[string]int32
}

func (l *labelling) vertex(parameter string, value object.Object) (int32, error) {
	label, ok := labelOf(value)
	if !ok {
		return 0, notALabel(parameter, value)
	}
	if label.IsText {
		return intern(l, l.texts, label.Text, label), nil
	}
	return intern(l, l.ints, label.Int, label), nil
}

func intern[K comparable](l *labelling, seen map[K]int32, key K, label graph.Label) int32 {
	v, found := seen[key]
	if !found {
		v = int32(len(l.labels))
		seen[key], l.labels = v, append(l.labels, label)
	}
	return v
}

func (l *labelling) edge(t *object.Thread, pair object.Object) (graph.Edge, error) {
	ends, isTuple := pair.(object.Tuple)
	if _, isText := pair.(object.String); isText || !object.IsIterable(pair) {
		return graph.Edge{}, object.TypeError.New("edges: each must be a pair of vertices, not %s (%s)",
			object.TypeName(pair), object.Brief(pair))
	}
	if !isTuple {
		var err error
		ends, err = object.Collect(t, pair)
		if err != nil {
			return graph.Edge{}, err
		}
	}
	if len(ends) != 2 {
		return graph.Edge{}, object.ValueError.New("edges: each must be a pair of vertices, but one has %s",
			words.Count(len(ends), "item", "items"))
	}
	u, errU := l.vertex("edges", ends[0])
	v, errV := l.vertex("edges", ends[1])
	return graph.Edge{U: u, V: v}, cmp.Or(errU, errV)
}

// sortInts puts labels that are all ints in ascending order, and renumbers the edges to match.
func (l *labelling) sortInts(edges []graph.Edge) *graph.Labels {
	ints := make([]int64, len(l.labels))
	for v, label := range l.labels {
		ints[v] = label.Int
	}
	slices.Sort(ints)
	rank := make([]int32, len(ints))
	for v, label := range ints {
		rank[l.ints[label]] = int32(v)
	}
	for i, e := range edges {
		edges[i] = graph.Edge{U: rank[e.U], V: rank[e.V]}
	}
	return graph.IntLabels(ints)
}

func graphFromPairs(t *object.Thread, a object.Args) (object.Object, error) {
	l := &labelling{ints: map[int64]int32{}, texts: map[string]int32{}}
	var edges []graph.Edge
	each := func(i int, wanted string, visit func(object.Object) error) error {
		if a.Opt(i) == nil {
			return nil
		}
		if !object.IsIterable(a.At(i)) {
			return a.WrongType(i, wanted)
		}
		return object.Each(t, a.At(i), visit)
	}
	err := each(1, "a collection of vertices", func(value object.Object) error {
		_, err := l.vertex("vertices", value)
		return err
	})
	if err != nil {
		return nil, err
	}
	err = each(0, "a collection of pairs", func(pair object.Object) error {
		edge, err := l.edge(t, pair)
		edges = append(edges, edge)
		return err
	})
	if err != nil {
		return nil, err
	}
	return graphOr(long(t, "graph", func(ctx context.Context) (*graph.Graph, error) { return l.build(ctx, edges) }))
}

func (l *labelling) build(ctx context.Context, edges []graph.Edge) (*graph.Graph, error) {
	var info graph.Info
	if len(l.texts) == 0 {
		info.Labels = l.sortInts(edges)
	} else {
		info.Labels = graph.ListedLabels(l.labels)
	}
	g, dropped, err := graph.Build(ctx, len(l.labels), edges)
	if err != nil {
		return nil, err
	}
	if dropped.Loops > 0 {
		info.Loops = graph.LoopsIn(edges)
		info.Notes = append(info.Notes, "dropped "+words.Count(dropped.Loops, "self-loop", "self-loops"))
	}
	if dropped.Repeated > 0 {
		info.Notes = append(info.Notes, "dropped "+words.Count(dropped.Repeated, "repeated edge", "repeated edges"))
	}
	return g.WithInfo(info), nil
}
