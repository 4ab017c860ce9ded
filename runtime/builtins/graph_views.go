package builtins

import (
	"slices"

	"hypercover/lang/object"
	"hypercover/runtime/graph"
)

// As in networkx, G.nodes and G.edges are both collections and methods. Either is a view: a call gives a new list, and
// the view itself reads like that list but cannot be changed.

// viewKind says what a view shows. It is also the descriptor on the class that hands out the views.
type viewKind struct {
	object.Native
	class    *object.Class
	method   object.Object // lists the items of a graph
	size     func(g *graph.Graph) int
	contains func(g *graph.Graph, item object.Object) bool
}

var viewKindClass = object.NewClass("view_method")

func (*viewKind) Class() *object.Class { return viewKindClass }

func (k *viewKind) GetFor(_ *object.Thread, instance object.Object, _ *object.Class) (object.Object, error) {
	owner, ok := instance.(*graphValue)
	if !ok {
		return k.method, nil
	}
	if i := slices.IndexFunc(owner.views, func(v *graphView) bool { return v.kind == k }); i >= 0 {
		return owner.views[i], nil
	}
	view := &graphView{kind: k, owner: owner}
	owner.views = append(owner.views, view)
	return view, nil
}

// graphView is a script's G.nodes or G.edges.
type graphView struct {
	object.Native
	kind    *viewKind
	owner   *graphValue
	indexed object.Object // the list, kept from the first subscript on so that a loop over places is not quadratic
}

func (v *graphView) Class() *object.Class { return v.kind.class }

func (v *graphView) Contents(*object.Thread) object.Contents {
	return object.Contents{"graph": v.owner}
}

func (v *graphView) Call(t *object.Thread, args []object.Object, keywords []object.Keyword) (object.Object, error) {
	return object.Call(t, v.kind.method, append([]object.Object{v.owner}, args...), keywords)
}

func (v *graphView) list(t *object.Thread) (object.Object, error) { return v.Call(t, nil, nil) }

func (v *graphView) Len(*object.Thread) (int, error) { return v.kind.size(v.owner.g), nil }

func (v *graphView) Contains(_ *object.Thread, item object.Object) (bool, error) {
	return v.kind.contains(v.owner.g, item), nil
}

func (v *graphView) Iter(t *object.Thread) (object.Iterator, error) {
	list, err := v.list(t)
	if err != nil {
		return nil, err
	}
	return object.Iter(t, list)
}

func (v *graphView) GetItem(t *object.Thread, key object.Object) (object.Object, error) {
	if _, isSlice := key.(*object.Slice); !isSlice && !object.IsIndex(key) {
		wrong := object.TypeError.New("a %s is indexed by place, like a list, not by %s", v.kind.class.Name, object.Brief(key))
		wrong.Hint = "G.attribute(name) gives a vertex attribute."
		return nil, wrong
	}
	if v.indexed == nil {
		list, err := v.list(t)
		if err != nil {
			return nil, err
		}
		v.indexed = list
	}
	return object.GetItem(t, v.indexed, key)
}

func (v *graphView) Repr(t *object.Thread) (string, error) {
	list, err := v.list(t)
	if err != nil {
		return "", err
	}
	return object.Repr(t, list)
}

func (v *graphView) Hash(*object.Thread) (int64, error) { return int64(v.kind.size(v.owner.g)), nil }

// Compare takes two views, or a view and a set, as sets. A list must have the same order too.
func (v *graphView) Compare(t *object.Thread, op object.CompareOp, other object.Object) (object.Object, error) {
	_, isView := other.(*graphView)
	_, isList := other.(*object.List)
	_, isSet := other.(*object.Set)
	if op != object.Eq && op != object.Ne || !isView && !isList && !isSet {
		return object.NotImplemented, nil
	}
	if isList {
		list, err := v.list(t)
		if err != nil {
			return nil, err
		}
		equal, err := object.Equal(t, list, other)
		return object.Bool(equal == (op == object.Eq)), err
	}
	items, err := object.Collect(t, other)
	isForeign := func(item object.Object) bool { return !v.kind.contains(v.owner.g, item) }
	equal := len(items) == v.kind.size(v.owner.g) && !slices.ContainsFunc(items, isForeign)
	return object.Bool(equal == (op == object.Eq)), err
}

// declareView turns a method that gives a list into a view.
func declareView(c class[*graphValue], name string, kind *viewKind) {
	kind.method = graphClass.Own(name)
	object.Define[*graphView](kind.class).Set("__wrapped__", kind.method) // for help()
	c.definition.Set(name, kind)
}

func hasVertex(g *graph.Graph, value object.Object) bool {
	_, found := findVertex(g, value)
	return found
}

func hasEdge(g *graph.Graph, first, second object.Object) bool {
	u, hasU := findVertex(g, first)
	v, hasV := findVertex(g, second)
	return hasU && hasV && g.HasEdge(u, v)
}

func hasPair(g *graph.Graph, value object.Object) bool {
	ends, _ := object.Unwrap(value).(object.Tuple)
	if list, ok := value.(*object.List); ok {
		ends = list.Items
	}
	return len(ends) == 2 && hasEdge(g, ends[0], ends[1])
}

// GetItem gives networkx's G[v]: a dict from each neighbour to the edge's attributes, of which there are none.
func (v *graphValue) GetItem(t *object.Thread, key object.Object) (object.Object, error) {
	u, found := findVertex(v.g, key)
	if !found {
		missing := object.KeyError.With(key)
		missing.Hint = "G[v] gives the neighbours of the vertex v, and G.vertices() lists the vertices."
		return nil, missing
	}
	return byVertex(t, v.g, append([]int32{}, v.g.Neighbors(u)...), func(int, int32) object.Object { return object.NewDict() })
}

// declareNetworkxNames adds networkx's names for what a graph has under other names.
func declareNetworkxNames(c class[*graphValue]) {
	c.method(Help{
		Signature: "nodes()",
		Summary:   "networkx's name for G.vertices(). G.nodes, without the call, reads like that list too.",
		Example: `
>>> G = path_graph(3)
>>> G.nodes(), len(G.nodes), 7 in G.nodes
([0, 1, 2], 3, False)`,
	}, allVertexList)
	c.method(Help{
		Signature: "number_of_nodes()",
		Summary:   "networkx's name for G.n.",
		Example:   "\n>>> path_graph(3).number_of_nodes()\n3",
	}, func(_ *object.Thread, v *graphValue, _ object.Args) (object.Object, error) {
		return object.Int(v.g.N()), nil
	})
	c.method(Help{
		Signature: "number_of_edges()",
		Summary:   "networkx's name for G.m.",
		Example:   "\n>>> path_graph(3).number_of_edges()\n2",
	}, func(_ *object.Thread, v *graphValue, _ object.Args) (object.Object, error) {
		return object.Int(v.g.M()), nil
	})
	c.method(Help{
		Signature: "has_node(v)",
		Summary:   "networkx's name for v in G.",
		Example:   "\n>>> path_graph(3).has_node(3)\nFalse",
	}, func(_ *object.Thread, v *graphValue, a object.Args) (object.Object, error) {
		return object.Bool(hasVertex(v.g, a.At(0))), nil
	})
	object.Define[*viewKind](viewKindClass)
	declareView(c, "nodes", &viewKind{class: object.NewClass("NodeView"), size: (*graph.Graph).N, contains: hasVertex})
	declareView(c, "edges", &viewKind{class: object.NewClass("EdgeView"), size: (*graph.Graph).M, contains: hasPair})
}
