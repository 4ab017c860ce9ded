package graphio

import (
	"slices"

	"hypercover/runtime/graph"
)

// idLabels is the value of Options.Labels that asks for the file's ids, unless an attribute has that name.
const idLabels = "id"

// relabel labels the vertices with the attribute that Options.Labels names. They keep their order.
func (in *input) relabel(g *graph.Graph) (*graph.Graph, error) {
	name := in.options.Labels
	a, found := g.Attribute(name)
	switch {
	case name == "" || name == idLabels && !found:
		return g, nil
	case len(g.AttributeNames()) == 0:
		return nil, in.failAt(0, "labels= asks for the attribute %s, and the vertices have no attributes", shown(name))
	case !found:
		return nil, in.failAt(0, "labels= asks for the attribute %s, and the vertices have only %s", shown(name), listed(g.AttributeNames()))
	}
	labels, owners := make([]graph.Label, g.N()), make(map[graph.Label]int32, g.N())
	for v := range int32(g.N()) {
		if !a.Has(v) {
			return nil, in.failAt(0, "the attribute %s cannot label the vertices: %s has no value", shown(name), shown(g.Label(v).String()))
		}
		labels[v] = parseLabel(valueText(a, v))
		if other, taken := owners[labels[v]]; taken {
			return nil, in.failAt(0, "the attribute %s cannot label the vertices: %s and %s share the value %s",
				shown(name), shown(g.Label(other).String()), shown(g.Label(v).String()), shown(labels[v].String()))
		}
		owners[labels[v]] = v
	}
	info := g.Info()
	info.Labels = graph.ListedLabels(labels)
	return g.WithInfo(info), nil
}

// noteOtherLabels points to names that the user may have expected as labels, where the ids were taken.
func (in *input) noteOtherLabels(g *graph.Graph) {
	if in.options.Labels != "" || in.labelsExplained {
		return
	}
	for _, name := range []string{"label", "name"} {
		a, found := g.Attribute(name)
		if !found || a.Kind != graph.Text || g.N() == 0 {
			continue
		}
		differing := g.Select(func(v int32) bool { return a.Has(v) && a.Texts[v] != g.Label(v).String() })
		if len(differing) == 0 {
			continue
		}
		example := shown(a.Texts[differing[0]])
		if a.Missing == nil && len(slices.Compact(slices.Sorted(slices.Values(a.Texts)))) == g.N() {
			in.note("labelled the vertices by their ids; pass labels=%q for names such as %s", name, example)
		} else {
			in.note("labelled the vertices by their ids; the attribute %q has names such as %s, but not a different one for each", name, example)
		}
		return
	}
}
