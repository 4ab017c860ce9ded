package builtins

import (
	"context"
	"fmt"

	"hypercover/internal/cell"
	"hypercover/internal/words"
	"hypercover/lang/object"
	"hypercover/runtime/cover"
	"hypercover/runtime/graph"
)

// reductionValue is a script's Reduction.
type reductionValue struct {
	object.Native
	g         *graph.Graph
	dominance *cover.Dominance
	remainder *graphValue

	dominant, taken, witness kept
}

var reductionClass = object.NewClass("Reduction")

func (*reductionValue) Class() *object.Class { return reductionClass }

// withEdge counts the remainder's vertices that are not isolated.
func (v *reductionValue) withEdge() int {
	rest := v.remainder.g
	return len(rest.Select(func(u int32) bool { return rest.Degree(u) > 0 }))
}

func (v *reductionValue) Repr(*object.Thread) (string, error) {
	return fmt.Sprintf("<Reduction: %d dominant, %d taken; remainder n=%d (%d with an edge), m=%d>",
		len(v.dominance.Dominant), len(v.dominance.Taken), v.remainder.g.N(), v.withEdge(), v.remainder.g.M()), nil
}

func (v *reductionValue) bundle(t *object.Thread) (cell.Bundle, error) {
	return summary(t, v, "Dominance reduction", []fact{
		{"dominant", share(len(v.dominance.Dominant), v.g.N())},
		{"taken", share(len(v.dominance.Taken), v.g.N())},
		{"vertices left", words.Number(v.remainder.g.N()) + " (" + words.Number(v.withEdge()) + " with an edge)"},
		{"edges left", share(v.remainder.g.M(), v.g.M())},
	})
}

func declareDominate() {
	function(Help{
		Topic:     Pipeline,
		Signature: "dominate(G, exhaustive=False, weights=None)",
		Summary: `Applies the dominance rule. A vertex u dominates its neighbour v if every other neighbour of v is also
			one of u; some minimum cover then contains u.`,
		Parameters: []Parameter{
			graphParameter,
			{"exhaustive", "repeat until the rule no longer applies, in place of the paper's one pass."},
			{"weights", "as in solve(). A vertex then dominates only neighbours that weigh at least as much as it does."},
		},
		Result: "a Reduction.",
		Example: `
>>> D = dominate(graph([(1, 2), (2, 3), (4, 5)]))
>>> D.dominant, D.taken, D.witness[5]
([2, 4, 5], [2, 5], 4)`,
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		var (
			source     *graphValue
			exhaustive bool
		)
		err := a.Unpack(t, &source, &exhaustive)
		if err != nil {
			return nil, err
		}
		weights, err := weightsArgument(t, a, 2, source.g)
		if err != nil {
			return nil, err
		}
		dominance, err := long(t, "dominate", func(ctx context.Context) (*cover.Dominance, error) {
			return cover.DominateByWeight(ctx, source.g, weights, exhaustive)
		})
		if err != nil {
			return nil, err
		}
		return &reductionValue{g: source.g, dominance: dominance, remainder: newGraph(dominance.Remainder)}, nil
	})

	c := newClass[*reductionValue](reductionClass, Pipeline, "D",
		"What the dominance rule did. D.taken and a minimum cover of D.remainder make a minimum cover of G.")
	c.property("dominant", "A list of all vertices that dominate a neighbour in G.",
		func(t *object.Thread, v *reductionValue) (object.Object, error) {
			return v.dominant.vertices(t, v.g, v.dominance.Dominant)
		})
	c.property("taken", `A list of the vertices that are safe to take together. Adjacent twins, which have the same
		closed neighbourhood, dominate each other: all but the first of them are taken. With weights, the one
		that is left is the first of the heaviest.`,
		func(t *object.Thread, v *reductionValue) (object.Object, error) {
			return v.taken.vertices(t, v.g, v.dominance.Taken)
		})
	c.property("witness", `A dict from each taken vertex to one that it dominates and that is not taken. After the first
		pass, it dominates it once other taken vertices are gone.`,
		func(t *object.Thread, v *reductionValue) (object.Object, error) {
			return v.witness.get(t, func() (object.Object, error) { return v.witnesses(t) })
		})
	c.field("remainder", "G without the taken vertices. Isolated vertices stay.",
		func(v *reductionValue) object.Object { return v.remainder })
}

func (v *reductionValue) witnesses(t *object.Thread) (object.Object, error) {
	witnesses := object.NewDict()
	for i, u := range v.dominance.Taken {
		err := t.Check()
		if err != nil {
			return nil, err
		}
		err = witnesses.Set(t, vertexValue(t, v.g, u), vertexValue(t, v.g, v.dominance.Witness[i]))
		if err != nil {
			return nil, err
		}
	}
	return witnesses, nil
}
