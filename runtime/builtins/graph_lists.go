package builtins

import (
	"iter"

	"hypercover/internal/memory"
	"hypercover/lang/object"
	"hypercover/runtime/graph"
)

// This file makes the lists that G.nodes(), G.edges() and G.degree() give.

// dictBytes is about what a small dict takes, for memory checks.
const dictBytes = 200

func nodeList(t *object.Thread, self *graphValue, a object.Args) (object.Object, error) {
	g := self.g
	switch data := object.Unwrap(a.Opt(0)).(type) {
	case nil:
	case object.Bool:
		if data {
			return nodesWithAttributes(t, g)
		}
	case object.String:
		attribute, err := namedAttribute(g, "data", string(data))
		if err != nil {
			return nil, err
		}
		return listOf(t, g.N(), pairBytes, func(i int) object.Object {
			v, value := int32(i), a.Opt(1)
			if attribute.Has(v) {
				value = attributeValue(t, attribute, v)
			} else if value == nil {
				value = object.None
			}
			return object.Tuple{vertexValue(t, g, v), value}
		})
	default:
		return nil, a.WrongType(0, "a bool or an attribute's name")
	}
	return allVertexList(t, self, a)
}

func nodesWithAttributes(t *object.Thread, g *graph.Graph) (object.Object, error) {
	attributes := g.Info().Attributes
	return listOf(t, g.N(), float64(dictBytes+pairBytes*(1+len(attributes))), func(i int) object.Object {
		v, values := int32(i), object.NewDict()
		for _, attribute := range attributes {
			if attribute.Has(v) {
				values.SetStr(attribute.Name, attributeValue(t, attribute, v))
			}
		}
		return object.Tuple{vertexValue(t, g, v), values}
	})
}

func degreeOf(t *object.Thread, self *graphValue, a object.Args) (object.Object, error) {
	g, given := self.g, a.Opt(0)
	if v, found := findVertex(g, given); found {
		return t.Int(int64(g.Degree(v))), nil
	}
	pair := func(v int32) object.Object { return object.Tuple{vertexValue(t, g, v), t.Int(int64(g.Degree(v)))} }
	if given == nil {
		return listOf(t, g.N(), pairBytes, func(v int) object.Object { return pair(int32(v)) })
	}
	vertices, err := verticesAsGiven(t, g, "v", given)
	if err != nil {
		return nil, err
	}
	return listOf(t, len(vertices), pairBytes, func(i int) object.Object { return pair(vertices[i]) })
}

func edgeList(t *object.Thread, self *graphValue, a object.Args) (object.Object, error) {
	g := self.g
	withData, isBool := a.Opt(1).(object.Bool)
	if !isBool && a.Opt(1) != nil {
		wrong := a.WrongType(1, "a bool")
		wrong.Hint = "Edges have no attributes."
		return nil, wrong
	}
	edges, count, bytes := g.Edges(), g.M(), float64(pairBytes)
	if withData {
		bytes += dictBytes
	}
	if a.Opt(0) != nil {
		vertices, err := verticesAsGiven(t, g, "nbunch", a.At(0))
		if err != nil {
			return nil, err
		}
		edges, count = edgesAt(g, withoutRepeats(vertices))
	}
	err := memory.Check(float64(count)*bytes, "a list of %d edges", count)
	if err != nil {
		return nil, err
	}
	pairs := make([]object.Object, 0, count)
	for u, v := range edges {
		err := t.Check()
		if err != nil {
			return nil, err
		}
		pair := object.Tuple{vertexValue(t, g, u), vertexValue(t, g, v)}
		if withData {
			pair = append(pair, object.NewDict())
		}
		pairs = append(pairs, pair)
	}
	return object.NewList(pairs), nil
}

// edgesAt yields each edge of some distinct vertices once, from the end that is listed first. It also gives an upper
// bound on their number.
func edgesAt(g *graph.Graph, vertices []int32) (edges iter.Seq2[int32, int32], most int) {
	for _, v := range vertices {
		most += g.Degree(v)
	}
	return func(yield func(u, v int32) bool) {
		done := map[int32]bool{}
		for _, u := range vertices {
			for _, v := range g.Neighbors(u) {
				if !done[v] && !yield(u, v) {
					return
				}
			}
			done[u] = true
		}
	}, min(most, g.M())
}
