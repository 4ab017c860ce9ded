package measure

import (
	"context"
	"slices"
	"sort"

	"hypercover/internal/portable"
	"hypercover/runtime/graph"
)

// pairsAround is the number of pairs among the neighbours of v.
func pairsAround(g *graph.Graph, v int32) float64 {
	degree := float64(g.Degree(v))
	return float64(degree * (degree - 1) / 2)
}

// LocalClustering is the share of the pairs of v's neighbours that are adjacent, given the number of triangles at v.
// It is 0 for a vertex with fewer than two neighbours.
func LocalClustering(g *graph.Graph, v int32, triangles int64) float64 {
	if triangles == 0 {
		return 0
	}
	return float64(triangles) / pairsAround(g, v)
}

// TrianglesAt counts the triangles at each of the vertices. For a few, it looks only at their surroundings.
func TrianglesAt(ctx context.Context, g *graph.Graph, vertices []int32) ([]int64, error) {
	counts := make([]int64, len(vertices))
	if len(vertices) > 1+g.N()/16 {
		all, err := g.Triangles(ctx)
		if err != nil {
			return nil, err
		}
		for i, v := range vertices {
			counts[i] = all[v]
		}
		return counts, nil
	}
	for i, v := range vertices {
		around := g.Neighbors(v)
		for j, w := range around {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			counts[i] += int64(countCommon(around[:j], g.Neighbors(w)))
		}
	}
	return counts, nil
}

// countCommon counts the vertices that two ascending lists share.
func countCommon(a, b []int32) (common int) {
	if len(a) > len(b) {
		a, b = b, a
	}
	if 16*len(a) < len(b) {
		for _, v := range a {
			at, found := slices.BinarySearch(b, v)
			common, b = common+oneIf(found), b[at:]
		}
		return common
	}
	for i, j := 0, 0; i < len(a) && j < len(b); {
		u, v := a[i], b[j]
		common, i, j = common+oneIf(u == v), i+oneIf(u <= v), j+oneIf(v <= u)
	}
	return common
}

// Clustering sums up a graph's triangles.
type Clustering struct {
	Triangles    int64
	Average      float64 // of LocalClustering over all vertices; 0 if there is none
	Transitivity float64 // the share of all paths of two edges whose ends are adjacent; 0 if there is none
}

// CountTriangles finds every triangle, in the time of Graph.Triangles.
func CountTriangles(ctx context.Context, g *graph.Graph) (Clustering, error) {
	triangles, err := g.Triangles(ctx)
	if err != nil {
		return Clustering{}, err
	}
	corners, paths, sum := int64(0), 0.0, 0.0
	for v, count := range triangles {
		corners += count
		paths += pairsAround(g, int32(v))
		sum += LocalClustering(g, int32(v), count)
	}
	return Clustering{corners / 3, sum / float64(max(1, g.N())), float64(corners) / max(1, paths)}, nil
}

// sampleTriangles estimates the Clustering of a graph that has a path of two edges, from random such paths. See
// Schank and Wagner, "Approximating clustering coefficient and transitivity" (2005).
func sampleTriangles(ctx context.Context, g *graph.Graph, samples int, seed int64) (Clustering, error) {
	rng := portable.NewRand(seed, "wedges", 0)
	isClosed := func(v int) bool {
		around := g.Neighbors(int32(v))
		if len(around) < 2 {
			return false
		}
		i := rng.Below(len(around))
		j := (i + 1 + rng.Below(len(around)-1)) % len(around)
		return g.HasEdge(around[i], around[j])
	}
	pathsUpTo, paths := make([]float64, g.N()), 0.0
	for v := range pathsUpTo {
		paths += pairsAround(g, int32(v))
		pathsUpTo[v] = paths
	}
	byVertex, byPath := 0, 0
	for i := 0; i < samples && ctx.Err() == nil; i++ {
		byVertex += oneIf(isClosed(rng.Below(g.N())))
		byPath += oneIf(isClosed(sort.SearchFloat64s(pathsUpTo, rng.Float64()*paths)))
	}
	transitivity := float64(byPath) / float64(samples)
	return Clustering{int64(transitivity * paths / 3), float64(byVertex) / float64(samples), transitivity}, ctx.Err()
}
