package weighted

import (
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/cover/threshold"
)

// CliqueBound is an upper bound on the weight of an independent set, in about linear time. If the meter stops, the
// bound is weaker.
//
// It is the local-ratio argument of Bar-Yehuda and Even, with cliques for edges. An independent set has at most
// one vertex of a clique, so lowering all weights in a clique by some amount lowers the optimum by at most that
// amount. The bound is the sum of those amounts and of the weights that are left.
func CliqueBound(meter *work.Meter, g Graph) int64 {
	const cliquesPerVertex = 6 // bounds the time on dense graphs
	left, bound := slices.Clone(g.Weights), g.Total()
	var candidates, clique []int32
	var order []int32
	if g.N() < threshold.Unsorted {
		order = byWeightPerDegree(g)
	}
	for v := range int32(g.N()) {
		if order != nil {
			v = order[v]
		}
		for try := 0; try < cliquesPerVertex && left[v] > 0; try++ {
			candidates, clique = candidates[:0], append(clique[:0], v)
			for _, u := range g.Neighbors(v) {
				if left[u] > 0 {
					candidates = append(candidates, u)
				}
			}
			amount, steps := left[v], g.Degree(v)+8
			for len(candidates) > 0 && meter.Spend(8*len(candidates)) {
				u := heaviest(candidates, left)
				clique, amount = append(clique, u), min(amount, left[u])
				candidates = KeepCommon(candidates, g.Neighbors(u))
			}
			for _, u := range clique {
				left[u] -= amount
			}
			bound -= amount * int64(len(clique)-1)
			if !meter.Spend(steps) {
				return bound
			}
		}
	}
	return bound
}

func heaviest(vertices []int32, weights []int64) int32 {
	best := vertices[0]
	for _, v := range vertices[1:] {
		if weights[v] > weights[best] {
			best = v
		}
	}
	return best
}

// KeepCommon keeps those of the candidates that are in the list, in place. Both must be ascending.
func KeepCommon(candidates, list []int32) []int32 {
	kept, bisect := candidates[:0], len(list) > threshold.LongList*len(candidates)
	for _, v := range candidates {
		at := 0
		if bisect {
			at, _ = slices.BinarySearch(list, v)
		}
		for at < len(list) && list[at] < v {
			at++
		}
		list = list[at:]
		if len(list) > 0 && list[0] == v {
			kept = append(kept, v)
		}
	}
	return kept
}
