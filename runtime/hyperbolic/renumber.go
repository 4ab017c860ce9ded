package hyperbolic

import (
	"context"
	"math/bits"
	"slices"

	"hypercover/internal/parallel"
	"hypercover/runtime/graph"
)

// renumber gives the graph in which vertex v of g is called names[v].
func renumber(ctx context.Context, g *graph.Graph, names []int32) (*graph.Graph, error) {
	err := graph.CheckSize(float64(g.N()), float64(g.M()), 4*float64(g.MaxDegree()*parallel.Workers()))
	if err != nil {
		return nil, err
	}
	offsets, adj := make([]uint32, g.N()+1), make([]int32, 2*g.M())
	for v, name := range names {
		offsets[name+1] = uint32(g.Degree(int32(v)))
	}
	for v := range names {
		offsets[v+1] += offsets[v]
	}
	const chunk = 64
	scratch, width := make([][]int32, parallel.Workers()), bits.Len(uint(g.N()))
	return graph.FromCSR(offsets, adj), parallel.For(ctx, g.N(), chunk, func(worker, lo, hi int) {
		// Looking up all places first lets the processor overlap their cache misses.
		var starts [chunk]uint32
		for i, name := range names[lo:hi] {
			starts[i] = offsets[name]
		}
		renamed := scratch[worker]
		for v := lo; v < hi; v++ {
			around := g.Neighbors(int32(v))
			renamed = slices.Grow(renamed[:0], len(around))[:len(around)]
			for i, w := range around {
				renamed[i] = names[w]
			}
			sortInto(adj[starts[v-lo]:][:len(around)], renamed, width)
		}
		scratch[worker] = renamed
	})
}

// sortInto writes distinct values of at most width bits to sorted, in ascending order, and spoils values. Unlike a
// comparison sort, it has no branch that depends on them.
func sortInto(sorted, values []int32, width int) {
	const few, digitBits = 24, 7
	if len(values) <= few {
		for _, x := range values {
			rank := int32(0)
			for _, y := range values {
				rank -= (y - x) >> 31
			}
			sorted[rank] = x
		}
		return
	}
	from, to := values, sorted
	for shift := 0; shift < width; shift += digitBits {
		const mask = 1<<digitBits - 1
		var cursors [mask + 1]int32
		for _, x := range from {
			cursors[x>>(shift&31)&mask]++
		}
		total := int32(0)
		for digit, count := range &cursors {
			cursors[digit], total = total, total+count
		}
		for _, x := range from {
			digit := x >> (shift & 31) & mask
			to[cursors[digit]] = x
			cursors[digit]++
		}
		from, to = to, from
	}
	copy(sorted, from)
}
