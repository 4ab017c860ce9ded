package embed

import (
	"cmp"
	"context"
	"slices"

	"hypercover/internal/parallel"
	"hypercover/internal/portable"
	"hypercover/runtime/graph"
)

// anonymousOrder lists the vertices in a random order that says nothing of their ids, which may reveal the angles.
//
// It shuffles an order that the edges decide: a depth-first search that takes the neighbours by their colours. Vertices
// of one colour are nearly always symmetric, so renumbering a graph nearly always leaves the order as it is, up to a
// symmetry. The remaining ties are broken at random.
func anonymousOrder(ctx context.Context, g *graph.Graph, seed int64) ([]int32, error) {
	color, err := refinedColors(ctx, g)
	if err != nil {
		return nil, err
	}
	rng := portable.NewRand(seed, "ids", 0)
	stack := permutation(&rng, g.N())
	lot := inverse(stack)
	byColor := func(u, v int32) int {
		if color[u] != color[v] {
			return cmp.Compare(color[u], color[v])
		}
		return cmp.Compare(lot[u], lot[v])
	}
	slices.SortFunc(stack, byColor)
	order, visited := make([]int32, 0, g.N()), make([]bool, g.N())
	for len(order) < g.N() {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if visited[v] {
			continue
		}
		if len(order)%4096 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		order, visited[v] = append(order, v), true
		waiting := len(stack)
		for _, u := range g.Neighbors(v) {
			if !visited[u] { // Choosing v has broken the symmetry between its neighbours and the other vertices.
				stack, color[u] = append(stack, u), scramble(color[u]+uint64(len(order)))
			}
		}
		slices.SortFunc(stack[waiting:], byColor)
	}
	return pick(order, permutation(&rng, g.N())), nil
}

// refinedColors hashes the surroundings of each vertex by some rounds of colour refinement (Weisfeiler and Leman).
func refinedColors(ctx context.Context, g *graph.Graph) ([]uint64, error) {
	const rounds = 10
	color, next := make([]uint64, g.N()), make([]uint64, g.N())
	for v := range color {
		color[v] = scramble(uint64(g.Degree(int32(v))))
	}
	for range rounds {
		err := parallel.For(ctx, g.N(), 4096, func(_, lo, hi int) {
			for v := lo; v < hi; v++ {
				sum := scramble(color[v])
				for _, u := range g.Neighbors(int32(v)) {
					sum += color[u]
				}
				next[v] = scramble(sum)
			}
		})
		if err != nil {
			return nil, err
		}
		color, next = next, color
	}
	return color, nil
}

// scramble is a step of the generator SplitMix64, which maps close numbers to unrelated ones.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
