package cover

import (
	"context"

	"hypercover/internal/bitset"
	"hypercover/runtime/cover/dominance"
	"hypercover/runtime/graph"
)

// Dominance is the result of the dominance rule. All lists of vertices ascend.
type Dominance struct {
	Dominant []int32 // These are all that dominate a neighbour in the graph itself.
	Taken    []int32 // Some minimum cover has all of these.
	// Witness[i] is a neighbour that Taken[i] dominates and that is not taken. If Taken[i] was found after
	// the first pass, it dominates its witness once other taken vertices are gone.
	Witness   []int32
	Remainder *graph.Graph // This is the graph without Taken. Isolated vertices stay.
}

// Dominate applies the dominance rule to all vertices at once or, if exhaustive, until it no longer applies.
// Adjacent twins are all dominant, and all but the first are taken.
func Dominate(ctx context.Context, g *graph.Graph, exhaustive bool) (*Dominance, error) {
	return DominateByWeight(ctx, g, nil, exhaustive)
}

// DominateByWeight is Dominate where a vertex dominates only neighbours that weigh at least as much. Some cover of
// minimum weight then has all of Taken. Nil weights are all equal.
func DominateByWeight(ctx context.Context, g *graph.Graph, weights *Weights, exhaustive bool) (*Dominance, error) {
	var order dominance.Order
	if weights != nil {
		err := weights.Check(g)
		if err != nil {
			return nil, err
		}
		order = dominance.ByWeight(weights.Values)
	}
	dominant, witness, err := dominance.OnceByWeight(ctx, g, order)
	if err == nil && exhaustive {
		err = dominance.ExhaustByWeight(ctx, g, order, witness)
	}
	if err != nil {
		return nil, err
	}
	d := &Dominance{Dominant: selectExactly(g, func(v int32) bool { return dominant[v] })}
	d.Taken = selectExactly(g, func(v int32) bool { return witness[v] != dominance.None })
	d.Witness = make([]int32, len(d.Taken))
	for i, v := range d.Taken {
		d.Witness[i] = witness[v]
	}
	d.Remainder, err = g.Subgraph(ctx, selectExactly(g, func(v int32) bool { return witness[v] == dominance.None }))
	if err != nil {
		return nil, err
	}
	return d, nil
}

// selectExactly is g.Select without the garbage of a growing list, which counts on the largest graphs.
func selectExactly(g *graph.Graph, keep func(v int32) bool) []int32 {
	rejected := bitset.New(g.N())
	for v := range int32(g.N()) {
		if !keep(v) {
			rejected.Add(v)
		}
	}
	return rejected.Missing(g.N())
}

// bare is g without labels and coordinates, which no method may read and no subgraph need copy.
func bare(g *graph.Graph) *graph.Graph { return graph.FromCSR(g.CSR()) }
