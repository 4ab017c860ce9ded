package width

import "hypercover/runtime/graph"

// reduce eliminates simplicial vertices, and almost simplicial ones whose degree is at most the lower bound
// (Bodlaender, Koster and van den Eijkhof). What remains is a minor, and the treewidth is the greater of its
// treewidth and the bound returned. Vertices with a degree above upper cannot qualify.
func (f *fillGraph) reduce(lower, upper int) int {
	queued := make([]bool, len(f.nodes))
	for again := true; again && !f.meter.Stopped(); {
		before := lower
		queue := f.survivors()
		for i := 0; i < len(queue) && f.meter.Spend(1); i++ {
			queued[queue[i]] = true
		}
		for ; len(queue) > 0 && f.meter.Spend(1); queue = queue[1:] {
			v := queue[0]
			queued[v] = false
			if degree := int(f.degree(v)); degree > upper || !f.simplicial(v, degree <= lower) {
				continue
			}
			for _, w := range f.eliminate(v) {
				if !queued[w] {
					queued[w] = true
					queue = append(queue, w)
				}
			}
			lower = max(lower, f.width)
		}
		again = lower > before
	}
	return lower
}

// simplicial reports whether the neighbours of v form a clique, or, with almost, all of them but one.
func (f *fillGraph) simplicial(v int32, almost bool) bool {
	list := f.neighbors(v)
	a, b, complete := f.missingEdge(list, none)
	if complete || !almost {
		return complete
	}
	_, _, complete = f.missingEdge(list, a)
	if !complete {
		_, _, complete = f.missingEdge(list, b)
	}
	return complete
}

// missingEdge looks for two listed vertices, other than except, that are not adjacent. If the budget runs
// out, the list does not count as complete.
func (f *fillGraph) missingEdge(list []int32, except int32) (a, b int32, complete bool) {
	for i, a := range list {
		if a == except {
			continue
		}
		others := list[i+1:]
		probe := f.probe(a, len(others))
		for _, b := range others {
			if b != except && !probe.adjacent(b) {
				return a, b, false
			}
		}
		if !f.meter.Spend(len(others)) {
			return none, none, false
		}
	}
	return none, none, true
}

// survivors lists the remaining vertices in ascending order.
func (f *fillGraph) survivors() []int32 {
	vertices := make([]int32, 0, f.remaining())
	for v, gone := range f.gone {
		if !gone {
			vertices = append(vertices, int32(v))
		}
	}
	return vertices
}

// rest gives the remaining graph, whose vertex i is vertices[i], or nil if the budget has run out.
func (f *fillGraph) rest() (g *graph.Graph, vertices []int32) {
	vertices = f.survivors()
	if !f.meter.Spend(len(f.nodes)) {
		return nil, nil
	}
	if len(f.order) == 0 {
		return f.base, vertices
	}
	number := make([]int32, len(f.nodes))
	offsets := make([]uint32, len(vertices)+2) // The write cursor of i is offsets[i+1], which ends as the start of i+1.
	for i, v := range vertices {
		number[v], offsets[i+2] = int32(i), offsets[i+1]+uint32(f.degree(v))
		if !f.meter.Spend(1) {
			return nil, nil
		}
	}
	adj := make([]int32, offsets[len(vertices)+1])
	for i, v := range vertices {
		for _, w := range f.neighbors(v) {
			cursor := &offsets[number[w]+1]
			adj[*cursor] = int32(i)
			*cursor++
		}
		if !f.meter.Spend(1 + int(f.degree(v))) {
			return nil, nil
		}
	}
	return graph.FromCSR(offsets[:len(vertices)+1], adj), vertices
}
