package graph

import (
	"context"
	"slices"
	"sync/atomic"

	"hypercover/internal/memory"
	"hypercover/internal/parallel"
	"hypercover/internal/progress"
)

// Clustering is the mean over all vertices of the share of their neighbours' pairs that are adjacent. As in
// networkx, a vertex with fewer than two neighbours counts as 0. The empty graph gives 0. It takes O(m^1.5)
// time at worst, and about linear time on sparse graphs, however large their hubs.
func (g *Graph) Clustering(ctx context.Context) (float64, error) {
	triangles, err := g.Triangles(ctx)
	if err != nil {
		return 0, err
	}
	sum := 0.0
	for v := range triangles {
		if degree := float64(g.Degree(int32(v))); degree > 1 {
			sum += 2 * float64(triangles[v]) / (degree * (degree - 1))
		}
	}
	return sum / float64(max(1, g.N())), nil
}

// Triangles counts the triangles at each vertex. It finds each from its corner of lowest degree, after Chiba
// and Nishizeki, "Arboricity and subgraph listing algorithms" (1985).
func (g *Graph) Triangles(ctx context.Context) ([]int64, error) {
	n := g.N()
	need := float64(12+4*parallel.Workers())*float64(n) + 12*float64(g.M())
	err := memory.Check(need, "counting triangles among %d edges", g.M())
	if err != nil {
		return nil, err
	}
	offsets, upward, err := g.orientByDegree(ctx)
	if err != nil {
		return nil, err
	}
	triangles := make([]int64, n)
	// A worker's mark is 0 except on the current vertex's upward neighbours, where it is 1 + their triangles with it.
	marks := make([][]int32, parallel.Workers())
	return triangles, parallel.For(ctx, n, 256, func(worker, lo, hi int) {
		if marks[worker] == nil {
			marks[worker] = make([]int32, n)
		}
		mark := marks[worker]
		for u := lo; u < hi && ctx.Err() == nil; u++ {
			around, total := upward[offsets[u]:offsets[u+1]], int64(0)
			for _, v := range around {
				mark[v] = 1
			}
			for _, v := range around {
				shared := int32(0)
				for _, w := range upward[offsets[v]:offsets[v+1]] {
					hit := min(mark[w], 1)
					mark[w] += hit
					shared += hit
				}
				mark[v] += shared
				total += int64(shared)
			}
			for _, v := range around {
				if mark[v] > 1 {
					atomic.AddInt64(&triangles[v], int64(mark[v]-1))
				}
				mark[v] = 0
			}
			atomic.AddInt64(&triangles[u], total)
		}
		progress.Report(ctx, progress.Status{Detail: "triangles", Done: int64(lo), Total: int64(n)})
	})
}

// orientByDegree lists each edge once, at its end of lower degree. The list of v is upward[offsets[v]:offsets[v+1]].
func (g *Graph) orientByDegree(ctx context.Context) (offsets []uint32, upward []int32, err error) {
	const chunk = 1 << 12
	offsets = make([]uint32, g.N()+1)
	parts, scratch := make([][]int32, (g.N()+chunk-1)/chunk), make([][]int32, parallel.Workers())
	err = parallel.For(ctx, g.N(), chunk, func(worker, lo, hi int) {
		part := scratch[worker][:0]
		for u := int32(lo); u < int32(hi) && (u%64 != 0 || ctx.Err() == nil); u++ {
			rank := g.Degree(u)<<32 | int(u)
			for _, v := range g.Neighbors(u) {
				if g.Degree(v)<<32|int(v) > rank {
					part = append(part, v)
				}
			}
			offsets[u+1] = uint32(len(part))
		}
		parts[lo/chunk], scratch[worker] = slices.Clone(part), part
	})
	if err != nil {
		return nil, nil, err
	}
	upward = make([]int32, 0, g.M())
	for i, part := range parts {
		for v := i * chunk; v < min((i+1)*chunk, g.N()); v++ {
			offsets[v+1] += uint32(len(upward))
		}
		upward = append(upward, part...)
	}
	return offsets, upward, nil
}
