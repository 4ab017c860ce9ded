package builtins

import (
	"context"
	"fmt"

	"hypercover/internal/cell"
	"hypercover/internal/words"
	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/hyperbolic"
)

// arcsValue is a script's Arcs.
type arcsValue struct {
	object.Native
	g    *graph.Graph
	arcs *hyperbolic.Arcs
}

var arcsClass = object.NewClass("Arcs")

func (*arcsValue) Class() *object.Class { return arcsClass }

func (v *arcsValue) Repr(*object.Thread) (string, error) {
	return fmt.Sprintf("<Arcs: n=%d, depth=%d>", v.g.N(), v.arcs.Depth()), nil
}

func (v *arcsValue) bundle(t *object.Thread) (cell.Bundle, error) {
	return summary(t, v, "Circular arcs", []fact{
		{"arcs", words.Number(v.g.N())},
		{"most over one point", words.Number(v.arcs.Depth())},
	})
}

func declareArcs() {
	const sample = "\n>>> G = hrg(1000, seed=1)\n>>> A = arcs(G)\n>>> "
	function(Help{
		Topic:      Models,
		Signature:  "arcs(G)",
		Summary:    "Gives each vertex v the circular arc φ(v) ± θ(r_v, r_v). The arcs of adjacent vertices meet (Lemma 7, arcs).",
		Parameters: []Parameter{{"G", "a graph from hrg() at T = 0, or a subgraph of one."}},
		Result:     "an Arcs.",
		Example:    sample + `pathwidth(G, method="arcs").width <= 2 * A.depth - 1` + "\nTrue",
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		var source *graphValue
		err := a.Unpack(t, &source)
		if err != nil {
			return nil, err
		}
		arcs, err := long(t, "arcs", func(ctx context.Context) (*hyperbolic.Arcs, error) { return hyperbolic.NewArcs(ctx, source.g) })
		return &arcsValue{g: source.g, arcs: arcs}, err
	})

	c := newClass[*arcsValue](arcsClass, Models, "A", "The circular arcs of a graph's vertices.")
	c.field("depth", "The most arcs over one point. The arc graph's interval width lies between this and twice this.", func(v *arcsValue) object.Object { return object.Int(v.arcs.Depth()) })
	c.method(Help{
		Signature: "interval(v)",
		Summary:   "The pair φ(v) − θ, φ(v) + θ. An end may lie outside 0 to 2π; they are 2π apart for the whole circle.",
		Example:   sample + "start, end = A.interval(500)\n>>> start < G.angle(500) < end\nTrue",
	}, func(t *object.Thread, self *arcsValue, a object.Args) (object.Object, error) {
		v, err := vertexOf(self.g, "v", a.At(0))
		if err != nil {
			return nil, err
		}
		from, to := self.arcs.Interval(v)
		return object.Tuple{t.Float(from), t.Float(to)}, nil
	})
	c.method(Help{
		Signature: "graph()",
		Summary:   "The circular-arc graph, which joins the vertices whose arcs meet.",
		Example:   sample + "H = A.graph()\n>>> all(H.has_edge(u, v) for u, v in G.edges())\nTrue",
	}, func(t *object.Thread, self *arcsValue, _ object.Args) (object.Object, error) {
		return graphOr(long(t, "arc graph", self.arcs.Graph))
	})
}
