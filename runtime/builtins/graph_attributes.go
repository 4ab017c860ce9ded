package builtins

import (
	"strings"

	"hypercover/internal/memory"
	"hypercover/lang/object"
	"hypercover/runtime/graph"
)

func declareAttributes(c class[*graphValue]) {
	c.property("loops", "A list of the vertices whose self-loop was dropped when the graph was made.",
		func(t *object.Thread, v *graphValue) (object.Object, error) { return vertexList(t, v.g, v.g.Loops()) })
	c.property("attributes", "A list of the names of the vertex attributes that the graph's file had.",
		func(t *object.Thread, v *graphValue) (object.Object, error) {
			names := v.g.AttributeNames()
			return listOf(t, len(names), 0, func(i int) object.Object { return object.String(names[i]) })
		})
	c.method(Help{
		Signature:  "attribute(name)",
		Summary:    "A dict from each vertex to its value of an attribute. A vertex that has no value is left out.",
		Parameters: []Parameter{{"name", `one of G.attributes. The vertex weights of METIS and DIMACS files are "weight".`}},
		Example: `
>>> with open("pair.dimacs", "w") as file:
...     print("p edge 2 1", "n 1 5", "n 2 8", "e 1 2", sep="\n", file=file)
>>> read_graph("pair.dimacs").attribute("weight")
{1: 5, 2: 8}`,
	}, attributeDict)
}

// namedAttribute finds the vertex attribute that a parameter names.
func namedAttribute(g *graph.Graph, parameter, name string) (graph.Attribute, error) {
	attribute, found := g.Attribute(name)
	if found {
		return attribute, nil
	}
	missing := object.ValueError.New("%s: the graph has no vertex attribute %s", parameter, object.Brief(object.String(name)))
	missing.Hint = "It has none at all."
	if names := g.AttributeNames(); len(names) > 0 {
		missing.Hint = "Its attributes are: " + strings.Join(names, ", ") + "."
	}
	return attribute, missing
}

func attributeDict(t *object.Thread, self *graphValue, a object.Args) (object.Object, error) {
	var name string
	err := a.Unpack(t, &name)
	if err != nil {
		return nil, err
	}
	g := self.g
	attribute, err := namedAttribute(g, "name", name)
	if err != nil {
		return nil, err
	}
	err = memory.Check(float64(g.N())*pairBytes, "a dict of %d values", g.N())
	values := object.NewDict()
	for v := int32(0); int(v) < g.N() && err == nil; v++ {
		err = t.Check()
		if err == nil && attribute.Has(v) {
			err = values.Set(t, vertexValue(t, g, v), attributeValue(t, attribute, v))
		}
	}
	if err != nil {
		return nil, err
	}
	return values, nil
}

func attributeValue(t *object.Thread, a graph.Attribute, v int32) object.Object {
	switch a.Kind {
	case graph.Integer:
		return t.Int(int64(a.Numbers[v]))
	case graph.Real:
		return object.Float(a.Numbers[v])
	case graph.Boolean:
		return object.Bool(a.Numbers[v] != 0)
	}
	return object.String(a.Texts[v])
}
