package measure

import (
	"context"
	"runtime"

	"hypercover/runtime/graph"
)

// Cores gives each vertex's core number: the largest k for which it lies in a subgraph of minimum degree k. It also
// gives an order of ascending core numbers in which no vertex has more later neighbours than its core number.
//
// For k = 0, 1, … it removes vertices of degree k until none is left. A vertex is looked at once for each k up to
// its core number, which is at most its degree, so the time is O(n + m).
func Cores(ctx context.Context, g *graph.Graph) (core, order []int32, err error) {
	err = checkRoom(g, 12, "finding cores")
	if err != nil {
		return nil, nil, err
	}
	offsets, adj := g.CSR()
	degree, left := make([]int32, g.N()), allVertices(g)
	for v := range degree {
		degree[v] = int32(offsets[v+1] - offsets[v])
	}
	order = make([]int32, 0, g.N())
	var lists [32][]int32
	var touched [32]int32
	for k, head := int32(0), 0; len(order) < g.N(); k++ {
		kept := left[:0]
		for _, v := range left {
			if degree[v] > k {
				kept = append(kept, v)
			} else if degree[v] == k {
				order = append(order, v)
			}
		}
		left = kept
		for batches := 0; head < len(order); batches++ {
			if batches%64 == 0 && ctx.Err() != nil {
				return nil, nil, ctx.Err()
			}
			// Reading the start of several lists in a row lets the processor overlap their cache misses.
			batch := order[head:min(head+len(lists), len(order))]
			for i, v := range batch {
				lists[i] = adj[offsets[v]:offsets[v+1]]
			}
			for i, list := range lists[:len(batch)] {
				if len(list) > 0 {
					touched[i] = degree[list[0]] + degree[list[len(list)-1]]
				}
			}
			for _, list := range lists[:len(batch)] {
				order = lower(degree, list, k, order)
			}
			head += len(batch)
		}
	}
	runtime.KeepAlive(&touched)
	return degree, order, nil
}

// lower takes 1 from the degree of each vertex that is above k, and appends those that reach k to the order.
func lower(degree, vertices []int32, k int32, order []int32) []int32 {
	for _, w := range vertices {
		d := degree[w]
		degree[w] = d - int32(oneIf(d > k))
		if d == k+1 {
			order = append(order, w)
		}
	}
	return order
}
