package builtins

import (
	"cmp"
	"slices"

	"hypercover/lang/object"
	"hypercover/runtime/graph"
)

// As in networkx, G.nodes, G.edges and G.degree are both collections and methods. Each is a view: a call gives a new
// list, and the view itself reads like that list but cannot be changed.

// viewKind says what a view shows. It is also the descriptor on the class that hands out the views. Since it is an
// object.Binder too, a call such as G.degree(v) needs no view.
type viewKind struct {
	object.Native
	class, ownClass *object.Class // of the views, and of the descriptor
	method          object.Object // lists the items of a graph
	size            func(g *graph.Graph) int
	contains        func(g *graph.Graph, item object.Object) bool
	byVertex        bool // A subscript is a vertex to call the method with, and not a place in the list.
}

func (k *viewKind) Class() *object.Class { return k.ownClass }

func (*viewKind) BindsSelf() {}

func (k *viewKind) Call(t *object.Thread, args []object.Object, keywords []object.Keyword) (object.Object, error) {
	return object.Call(t, k.method, args, keywords)
}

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

// graphView is a script's G.nodes, G.edges or G.degree.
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
	return object.CallWithSelf(t, v.kind.method, v.owner, args, keywords)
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
	if v.kind.byVertex {
		if !hasVertex(v.owner.g, key) {
			return nil, object.KeyError.With(key)
		}
		return v.Call(t, []object.Object{key}, nil)
	}
	if _, isSlice := key.(*object.Slice); !isSlice && !object.IsIndex(key) {
		wrong := object.TypeError.New("this %s is indexed by place, like a list, not by %s", v.kind.class.Name, object.TypeName(key))
		wrong.Hint = attributesHint
		return nil, wrong
	}
	if v.indexed == nil {
		list, err := v.list(t)
		if err != nil {
			return nil, err
		}
		v.indexed = list
	}
	item, err := object.GetItem(t, v.indexed, key)
	if object.Matches(err, object.IndexError) {
		outside := object.IndexError.New("this %s is indexed by place, like a list, and has no place %s", v.kind.class.Name, object.Brief(key))
		outside.Hint = attributesHint
		return nil, outside
	}
	return item, err
}

const attributesHint = "G.attribute(name) and G.nodes(data=True) give the attributes of vertices. Edges have none."

// Attr explains the methods that networkx's views have.
func (v *graphView) Attr(_ *object.Thread, name string) (object.Object, error) {
	if !slices.Contains([]string{"data", "items", "values", "get"}, name) {
		return nil, nil
	}
	missing := object.AttributeError.New("'%s' object has no attribute '%s'", v.kind.class.Name, name)
	missing.Hint = attributesHint
	if v.kind.byVertex {
		missing.Hint = "Use dict(G.degree), or G.degrees() for a list."
	}
	return nil, missing
}

func (*graphView) AttrNames() []string { return nil }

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

// Binary gives the set for -, &, | and ^. Whatever is looked up in a view of edges may name either end first.
func (v *graphView) Binary(t *object.Thread, op object.Op, other object.Object, reflected bool) (object.Object, error) {
	if op != object.Sub && op != object.And && op != object.Or && op != object.Xor || !isCollection(other) {
		return object.NotImplemented, nil
	}
	if _, isView := other.(*graphView); !isView {
		set := object.NewSet()
		err := set.Update(t, other)
		if err != nil {
			return nil, err
		}
		other = set
	}
	left, right, result := object.Object(v), other, object.NewSet()
	if reflected {
		left, right = right, left
	}
	addThose := func(items object.Object, inside bool, collection object.Object) error {
		return object.Each(t, items, func(item object.Object) error {
			found, err := object.Contains(t, collection, item)
			if err != nil || found != inside {
				return err
			}
			return result.Add(t, item)
		})
	}
	switch op {
	case object.Sub:
		return result, addThose(left, false, right)
	case object.And:
		return result, addThose(other, true, v)
	case object.Or:
		return result, cmp.Or(result.Update(t, v), addThose(other, false, v))
	}
	return result, cmp.Or(addThose(left, false, right), addThose(right, false, left))
}

// declareView turns a method that gives a list into a view.
func declareView(c class[*graphValue], name string, kind *viewKind) {
	kind.method, kind.ownClass = graphClass.Own(name), object.NewClass("view_method")
	// help() and tooltips follow __wrapped__ to the method.
	object.Define[*graphView](kind.class).Set("__wrapped__", kind.method)
	object.Define[*viewKind](kind.ownClass).Set("__wrapped__", kind.method)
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

// hasDegreePair reports whether the value is a vertex together with its degree.
func hasDegreePair(g *graph.Graph, value object.Object) bool {
	pair, _ := object.Unwrap(value).(object.Tuple)
	if len(pair) != 2 {
		return false
	}
	v, found := findVertex(g, pair[0])
	degree, isNumber := labelOf(pair[1])
	return found && isNumber && degree == graph.IntLabel(int64(g.Degree(v)))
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
	c.definition.New("Graph(*args, **kwargs)", refuseGraphCall).Final()
	c.method(Help{
		Signature: "nodes(data=False, default=None)",
		Summary:   "networkx's name for G.vertices(). G.nodes, without the call, reads like that list too.",
		Parameters: []Parameter{
			{"data", "True for pairs of a vertex and a dict of its attributes, or an attribute's name for pairs of a vertex and its value."},
			{"default", "the value for a vertex that lacks the named attribute."},
		},
		Example: `
>>> G = path_graph(3)
>>> G.nodes(), len(G.nodes), 7 in G.nodes
([0, 1, 2], 3, False)`,
	}, nodeList)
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
	declareView(c, "degree", &viewKind{class: object.NewClass("DegreeView"), size: (*graph.Graph).N, contains: hasDegreePair, byVertex: true})
	declareView(c, "nodes", &viewKind{class: object.NewClass("NodeView"), size: (*graph.Graph).N, contains: hasVertex})
	declareView(c, "edges", &viewKind{class: object.NewClass("EdgeView"), size: (*graph.Graph).M, contains: hasPair})
}
