// Package bound gives upper bounds on the independence number, which are lower bounds on the size of a cover.
package bound

import (
	"math/rand/v2"
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/graph"
)

// Partition divides the vertices into cliques. An independent set has at most one vertex of each.
type Partition struct {
	g       *graph.Graph
	of      []int32 // This gives each vertex its clique.
	sizes   []int32 // This is indexed by clique.
	members []int32 // These are grouped by clique.
	starts  []int32 // This says where each clique starts in members, and where the last ends.
	hits    []int32 // This is scratch space by clique, and zero between uses.
}

// Cliques partitions g greedily, from the lowest degree up, in linear time. It gives nil if the meter stops.
func Cliques(meter *work.Meter, g *graph.Graph) *Partition {
	n := g.N()
	p := &Partition{g: g, of: make([]int32, n), members: make([]int32, n), hits: make([]int32, n)}
	degrees := make([]int32, n)
	for v := range degrees {
		degrees[v] = int32(g.Degree(int32(v)))
	}
	order := make([]int32, n)
	groupBy(degrees, g.MaxDegree()+1, order, nil)
	if !p.grow(meter, order) {
		return nil
	}
	return p
}

// Len is the number of cliques.
func (p *Partition) Len() int { return len(p.sizes) }

// Of is the clique that has v.
func (p *Partition) Of(v int32) int32 { return p.of[v] }

// Clique lists the vertices of one clique.
func (p *Partition) Clique(c int32) []int32 { return p.members[p.starts[c]:p.starts[c+1]] }

// groupBy sorts the indices of keys, each below count, into order, and appends where each key starts to starts.
func groupBy(keys []int32, count int, order, starts []int32) []int32 {
	starts = slices.Grow(starts[:0], count+2)[:count+2]
	clear(starts)
	for _, key := range keys {
		starts[key+2]++
	}
	for key := range count {
		starts[key+2] += starts[key+1]
	}
	for i, key := range keys {
		order[starts[key+1]] = int32(i)
		starts[key+1]++
	}
	return starts[:count+1]
}

func (p *Partition) reset() {
	for v := range p.of {
		p.of[v] = -1
	}
	p.sizes = p.sizes[:0]
}

// grow starts a clique at each vertex in order that is still free, and extends it by free common neighbours,
// those of low degree first.
func (p *Partition) grow(meter *work.Meter, order []int32) bool {
	p.reset()
	var candidates []int32
	for _, v := range order {
		if p.of[v] >= 0 {
			continue
		}
		c := int32(len(p.sizes))
		p.sizes = append(p.sizes, 0)
		candidates = append(candidates[:0], p.g.Neighbors(v)...)
		for v >= 0 {
			p.of[v] = c
			p.sizes[c]++
			if !meter.Spend(p.g.Degree(v) + len(candidates) + 1) {
				return false
			}
			candidates = keepAdjacent(p.g, candidates, v)
			v = -1
			for _, w := range candidates {
				if p.of[w] < 0 && (v < 0 || p.g.Degree(w) < p.g.Degree(v)) {
					v = w
				}
			}
		}
	}
	p.starts = groupBy(p.of, p.Len(), p.members, p.starts)
	return true
}

// keepAdjacent keeps those of the ascending candidates that are adjacent to v.
func keepAdjacent(g *graph.Graph, candidates []int32, v int32) []int32 {
	list, kept := g.Neighbors(v), candidates[:0]
	if len(list) > threshold.SearchSteps*len(candidates) {
		return slices.DeleteFunc(candidates, func(w int32) bool { return !g.HasEdge(v, w) })
	}
	for _, w := range candidates {
		for len(list) > 0 && list[0] < w {
			list = list[1:]
		}
		if len(list) > 0 && list[0] == w {
			kept = append(kept, w)
		}
	}
	return kept
}

// Regroup makes one pass of Culberson's iterated greedy, which never needs more cliques: the vertices are
// placed again, clique by clique in a new order. If the meter stops, it reports false and p is spoilt.
func (p *Partition) Regroup(meter *work.Meter, rng *rand.Rand) bool {
	const maxRankedSize, maxSpread = 8, 1 << 12  // These keep the ranks few enough for a bucket sort.
	spread := int32(min(p.Len()/2+4, maxSpread)) // This is the range of the random part of a clique's rank.
	ranks, cliques := make([]int32, p.Len()), make([]int32, p.Len())
	bySize := []int32{0, 0, 1, -1}[rng.IntN(4)] // Size is ignored, or small or large cliques go first.
	for c, size := range p.sizes {
		ranks[c] = spread*(maxRankedSize+bySize*min(size, maxRankedSize)) + rng.Int32N(spread)
	}
	groupBy(ranks, int(spread)*(2*maxRankedSize+1), cliques, nil)
	p.reset()
	for _, c := range cliques {
		for _, v := range p.Clique(c) {
			p.place(v)
			if !meter.Spend(3*p.g.Degree(v) + 16) {
				return false
			}
		}
	}
	p.starts = groupBy(p.of, p.Len(), p.members, p.starts)
	return true
}

// place puts v in the first clique that it is wholly adjacent to, or in a new one.
func (p *Partition) place(v int32) {
	best := int32(len(p.sizes))
	for _, w := range p.g.Neighbors(v) {
		if c := p.of[w]; c >= 0 {
			p.hits[c]++
			if p.hits[c] == p.sizes[c] {
				best = min(best, c)
			}
		}
	}
	for _, w := range p.g.Neighbors(v) {
		if c := p.of[w]; c >= 0 {
			p.hits[c] = 0
		}
	}
	if int(best) == len(p.sizes) {
		p.sizes = append(p.sizes, 0)
	}
	p.of[v] = best
	p.sizes[best]++
}
