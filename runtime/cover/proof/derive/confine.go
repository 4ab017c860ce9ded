package derive

import (
	"slices"

	"hypercover/runtime/cover/proof/pb"
)

// maxConfining bounds the set that the test for an unconfined vertex grows.
const maxConfining = 16

// swap is a step of that test. The child has one neighbour in the set, at the position parent, and weighs no less.
type swap struct {
	child  int32
	parent int
}

// unconfined removes v if some best set does without it (Xiao and Nagamochi).
func (g *graph) unconfined(v int32) bool {
	set, swaps := g.confine(v)
	excluded := pb.ID(0)
	for i, s := range slices.Backward(swaps) {
		excluded = g.exchange(set, i+1, s, excluded)
	}
	return swaps != nil
}

// confine grows an independent set from v. Child i has no neighbour outside N[set[:i+1]] but set[i+1], and the last
// child has none at all. If it gets stuck, it gives nil.
func (g *graph) confine(v int32) (set []int32, swaps []swap) {
	closed, children := &g.seen, &g.other
	closed.Grow(len(g.vertices))
	children.Grow(len(g.vertices))
	closed.Reset()
	children.Reset()
	var setStore [maxConfining]int32
	var swapStore [maxConfining]swap
	set, swaps, g.candidates = setStore[:0], swapStore[:0], g.candidates[:0]
	for next := v; next != none && len(set) < maxConfining; {
		closed.Add(next)
		for _, u := range g.neighbors(next) {
			if closed.Add(u) {
				children.Add(u)
				g.candidates = append(g.candidates, swap{u, len(set)})
			} else {
				children.Remove(u)
			}
		}
		set, next = append(set, next), none
		for _, s := range g.candidates {
			if !children.Has(s.child) || g.degree(s.child) > len(g.candidates)+1 || g.weight(s.child) < g.weight(set[s.parent]) {
				continue
			}
			outside, count := g.outside(s.child)
			if count == 0 {
				return slices.Clone(set), slices.Clone(append(swaps[:len(set)-1], s))
			}
			if count == 1 && next == none && g.degree(outside) <= hubDegree {
				next, swaps = outside, append(swaps, s)
			}
		}
	}
	return nil, nil
}

// outside counts u's neighbours that are not in g.seen, up to two, and gives the first.
func (g *graph) outside(u int32) (first int32, count int) {
	for _, w := range g.neighbors(u) {
		if g.seen.Has(w) {
			continue
		}
		count++
		if count == 2 {
			break
		}
		first = w
	}
	return first, count
}

// exchange lets the child take its parent's place whenever all of set[:size] is in the independent set. It needs the
// clause that not all of set[:size+1] is, unless there is no more. It gives that clause for set[:size], in which the
// parent has become a new vertex. The last parent is never in the set after that, and goes.
func (g *graph) exchange(set []int32, size int, s swap, excluded pb.ID) pb.ID {
	parent := set[s.parent]
	weight := g.weight(parent)
	all := g.log.And(g.literals(set[:size])...)

	// The conjunction becomes a vertex with all the child's neighbours, which the child then absorbs.
	links := []link{{s.child, g.log.Add(all.Implies(s.parent), g.edge(parent, s.child)).End()}}
	for _, w := range g.neighbors(s.child) {
		if w == parent {
			continue
		}
		at := slices.IndexFunc(set[:size], func(u int32) bool { return g.adjacent(u, w) })
		if at >= 0 {
			g.log.Add(all.Implies(at), g.edge(set[at], w))
		} else { // This is set[size].
			g.log.Add(excluded)
			for i := range size {
				g.log.Add(all.Implies(i))
			}
			g.log.Saturate()
		}
		links = append(links, link{w, g.log.End()})
	}
	if size == 1 {
		g.book(all.Implied, weight)
		g.remove(parent)
	} else {
		stays := g.log.And(g.in(parent), -all.Lit)
		g.seen.Grow(len(g.vertices))
		g.seen.Reset()
		inherited := g.inherit(nil, parent, stays.Implies(0))
		g.book(stays.Implied, weight)
		g.remove(parent)
		set[s.parent] = g.add(stays.Lit, weight, inherited)
		links = append(links, link{set[s.parent], stays.Implies(1)})
		excluded = g.log.Add(all.Implied, stays.Implies(0), stays.Implies(1)).Saturate().End()
	}
	g.absorb([]int32{s.child, g.add(all.Lit, weight, links)})
	return excluded
}
