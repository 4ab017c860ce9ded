package measure

import (
	"context"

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
	// The loops write to the slot past the queue's end, and count it only if it belongs there, to save a branch.
	queue, head, tail := make([]int32, g.N()+1), 0, 0
	for k := int32(0); tail < g.N(); k++ {
		kept := 0
		for _, v := range left {
			queue[tail], left[kept] = v, v
			tail += oneIf(degree[v] == k)
			kept += oneIf(degree[v] > k)
		}
		left = left[:kept]
		for ; head < tail; head++ {
			if head%checkEvery == 0 && ctx.Err() != nil {
				return nil, nil, ctx.Err()
			}
			v := queue[head]
			for _, w := range adj[offsets[v]:offsets[v+1]] {
				d := degree[w]
				degree[w] = d - int32(oneIf(d > k))
				queue[tail] = w
				tail += oneIf(d == k+1)
			}
		}
	}
	return degree, queue[:g.N()], nil
}
