// Package dominance applies the dominance rule directly to an immutable graph. A vertex u dominates its
// neighbour v when N[v] ⊆ N[u]; some minimum cover then contains u.
//
// The rule is sound because an independent set with u has no neighbour of u, and so none of v but u itself.
// It can swap u for v and stay as large.
package dominance

import (
	"context"

	"hypercover/internal/bitset"
	"hypercover/internal/parallel"
	"hypercover/runtime/graph"
)

// None is the witness of a vertex that is not taken.
const None = -1

// Once finds the vertices that dominate a neighbour in g, on all cores, in time O(m·arboricity).
//
// Of adjacent twins, which dominate each other, the first is dominant but is not taken for that reason.
// So the vertices with a witness are safe to take together: each dominates its witness, which is not taken.
func Once(ctx context.Context, g *graph.Graph) (dominant []bool, witness []int32, err error) {
	return OnceByWeight(ctx, g, nil)
}

// OnceByWeight is Once for vertices with weights. Only twins of equal weight dominate each other.
func OnceByWeight(ctx context.Context, g *graph.Graph, order Order) (dominant []bool, witness []int32, err error) {
	dominant, witness = make([]bool, g.N()), make([]int32, g.N())
	closed := make([]bitset.Set, parallel.Workers())
	err = parallel.For(ctx, g.N(), 256, func(worker, lo, hi int) {
		if closed[worker] == nil {
			closed[worker] = bitset.New(g.N())
		}
		for u := int32(lo); u < int32(hi); u++ {
			dominant[u], witness[u] = examine(ctx, g, order, u, closed[worker])
		}
	})
	if err != nil {
		return nil, nil, err
	}
	shortenChains(witness)
	return dominant, witness, nil
}

// examine looks for a neighbour that u dominates. The scratch set is empty before and after.
func examine(ctx context.Context, g *graph.Graph, order Order, u int32, closed bitset.Set) (dominant bool, witness int32) {
	neighbors := g.Neighbors(u)
	closed.Add(u)
	for _, v := range neighbors {
		closed.Add(v)
	}
	witness = None
	for i, v := range neighbors {
		if i%256 == 255 && ctx.Err() != nil {
			break
		}
		heavier := order.compare(u, v)
		laterTwin := g.Degree(v) == len(neighbors) && v > u && heavier == 0
		if heavier > 0 || g.Degree(v) > len(neighbors) || laterTwin && dominant || !closed.HasAll(g.Neighbors(v)) {
			continue
		}
		dominant = true
		if !laterTwin {
			witness = v
			break
		}
	}
	closed.Remove(u)
	for _, v := range neighbors {
		closed.Remove(v)
	}
	return dominant, witness
}

// shortenChains replaces each witness that is itself taken by the end of its chain: dominance is transitive.
func shortenChains(witness []int32) {
	for u, end := range witness {
		if end == None {
			continue
		}
		for witness[end] != None {
			end = witness[end]
		}
		for v := int32(u); v != end; {
			v, witness[v] = witness[v], end
		}
	}
}
