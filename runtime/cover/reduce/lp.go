package reduce

// relax fixes the vertices that are integral in an optimum of the linear relaxation (Nemhauser and Trotter),
// for an optimum with as many of them as possible (Iwata, Oka and Yoshida). It reports whether there were any.
//
// What it includes is always a crown: an independent set whose neighbours can be matched into it. Any set has at
// most one end of each matched edge, so it can swap its part of the crown and the neighbours for the whole crown.
func (g *Graph) relax() bool {
	if !g.match() {
		return false
	}
	before := g.live
	for _, v := range g.matching.reached {
		g.Include(v)
		if !g.charge() { // Any part of a crown is in a maximum independent set.
			return false
		}
	}
	if g.live == before {
		g.eachStrongComponent(g.includeCrown)
	}
	return g.live < before
}

// includeCrown includes the vertices if they are independent and all their neighbours are matched into them.
func (g *Graph) includeCrown(crown []int32) {
	g.seen.Reset(crown...)
	for _, v := range crown {
		if g.state[v] != Live {
			return
		}
		for _, w := range g.listed(v) {
			if g.state[w] == Live && (g.seen.Has(w) || !g.seen.Has(g.matching.left[w])) {
				return
			}
		}
	}
	for _, v := range crown {
		g.Include(v)
		if !g.charge() {
			return
		}
	}
}

// eachStrongComponent visits the strong components, sinks first, of the digraph with an arc from each vertex
// to the partner of each neighbour in a perfect matching. The visitor may remove vertices. This is Tarjan's
// algorithm without recursion.
func (g *Graph) eachStrongComponent(visit func([]int32)) {
	type frame struct{ v, arc, low int32 }
	const unseen, finished = -1, 1<<31 - 1
	place := g.matching.parent[:len(g.state)] // This is each vertex's place on the stack.
	for v := range place {
		place[v] = unseen
	}
	var calls []frame
	stack := g.matching.reached[:0]
	enter := func(v int32) {
		place[v] = int32(len(stack))
		calls, stack = append(calls, frame{v: v, low: place[v]}), append(stack, v)
		g.steps += len(g.listed(v))
	}
	for root := range g.ids() {
		if g.state[root] == Live && place[root] == unseen {
			enter(root)
		}
	descend:
		for len(calls) > 0 {
			if !g.charge() {
				return
			}
			f := &calls[len(calls)-1]
			for list := g.listed(f.v); int(f.arc) < len(list); f.arc++ {
				if w := list[f.arc]; g.state[w] == Live {
					next := g.matching.left[w]
					if place[next] == unseen {
						enter(next)
						continue descend
					}
					f.low = min(f.low, place[next])
				}
			}
			calls = calls[:len(calls)-1]
			if f.low < place[f.v] {
				calls[len(calls)-1].low = min(calls[len(calls)-1].low, f.low)
				continue
			}
			component := stack[f.low:]
			stack = stack[:f.low]
			for _, v := range component {
				place[v] = finished
			}
			visit(component)
		}
	}
	g.matching.reached = stack
}
