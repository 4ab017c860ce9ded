package reduce

import "hypercover/runtime/cover/threshold"

// maxTwinDegree bounds the degree at which twins are looked for.
const maxTwinDegree = 5

// lowDegree includes a vertex with at most one neighbour. A set without it has that neighbour, and can swap
// the two, or else is not maximal.
func (g *Graph) lowDegree(v int32) bool {
	if g.degree(v) > 1 {
		return false
	}
	g.Include(v)
	return true
}

// fold removes a vertex of degree 2 (Chen, Kanj and Jia). It is the case of contract with a single twin.
func (g *Graph) fold(v int32) bool {
	if g.degree(v) != 2 {
		return false
	}
	around := [2]int32(g.Neighbors(v))
	g.contract([]int32{v}, around[:])
	return true
}

// twin removes d-1 vertices that share all their d neighbours (Xiao and Nagamochi, for d = 3).
func (g *Graph) twin(v int32) bool {
	d := g.degree(v)
	if d < 3 || d > maxTwinDegree {
		return false
	}
	around := append(g.listA[:0], g.Neighbors(v)...)
	g.listA = around
	pivot := g.lightest(around)
	if g.degree(pivot) > threshold.HubDegree {
		return false
	}
	g.seen.Reset(around...)
	twins := g.listB[:0]
	for _, u := range g.Neighbors(pivot) {
		if len(twins) < d-1 && g.degree(u) == d && g.seen.Count(g.Neighbors(u)) == d {
			twins = append(twins, u)
		}
	}
	g.listB = twins
	if len(twins) < d-1 {
		return false
	}
	g.contract(twins, around)
	return true
}

// contract removes k twins that have k+1 neighbours.
//
// A set with at most k of the neighbours can swap them for the twins and stay as large. So some maximum set has
// either all the twins or all the neighbours. If two neighbours are adjacent, it has the twins. Otherwise the
// neighbours merge into one vertex, which stands for the one more that they give, and k are gained either way.
func (g *Graph) contract(twins, around []int32) {
	kept := around[0]
	for i, a := range around {
		for _, b := range around[:i] {
			if g.adjacent(a, b) {
				for _, v := range twins {
					g.Include(v)
				}
				return
			}
		}
		if g.degree(a) > g.degree(kept) {
			kept = a
		}
	}
	for _, v := range twins {
		g.record(unlessAny, v, kept)
		g.remove(v, Deferred)
	}
	for _, a := range around {
		if a != kept {
			g.listC = append(g.listC[:0], g.Neighbors(a)...)
			g.record(impliesAll, kept, a)
			g.remove(a, Deferred)
			g.connect(kept, g.listC)
		}
	}
	g.gain += len(twins)
}
