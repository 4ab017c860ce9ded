package width

import (
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// sweep builds a path decomposition by placing vertices one by one. The boundary holds the unplaced
// neighbours of placed vertices; each bag is a vertex with the boundary after it, so the width is the largest
// boundary (the vertex separation). All of a sweep takes linear time.
type sweep struct {
	g        *graph.Graph
	states   []sweepState
	queue    *buckets // This has the vertices in or beside the boundary, by how many vertices placing them would reach.
	guided   bool     // Only free steps need queueing.
	order    []int32
	boundary int
	width    int
	meter    *work.Meter
}

type sweepState struct {
	reachedNear     int32 // So many of the vertex and its neighbours are reached.
	reached, placed bool  // A vertex is reached if it is placed or in the boundary.
}

func newSweep(meter *work.Meter, g *graph.Graph) *sweep {
	n := g.N()
	return &sweep{g: g, states: make([]sweepState, n), queue: newBuckets(n), order: make([]int32, 0, n), meter: meter}
}

func (s *sweep) reach(v int32) {
	s.states[v].reached = true
	s.boundary++
	for _, w := range s.g.Neighbors(v) {
		s.noteReached(w)
	}
	s.noteReached(v)
	s.meter.Spend(2 * s.g.Degree(v))
}

func (s *sweep) noteReached(v int32) {
	state := &s.states[v]
	state.reachedNear++
	if state.placed {
		return
	}
	if unreached := int32(s.g.Degree(v)) + 1 - state.reachedNear; unreached <= 1 || !s.guided {
		s.queue.set(v, unreached)
	}
}

func (s *sweep) place(v int32) {
	s.queue.remove(v)
	s.states[v].placed = true
	if !s.states[v].reached {
		s.reach(v)
	}
	for _, w := range s.g.Neighbors(v) {
		if !s.states[w].reached && !s.meter.Stopped() {
			s.reach(w)
		}
	}
	if !s.meter.Spend(2 + s.g.Degree(v)) {
		return // The vertex does not count as placed, so the width holds for the order.
	}
	s.order = append(s.order, v)
	s.boundary--
	s.width = max(s.width, s.boundary)
}

// grow places the component of root, always taking a vertex that widens the boundary least.
func (s *sweep) grow(root int32) {
	if s.g.Degree(root) == 0 {
		s.order = append(s.order, root)
		s.meter.Spend(1)
		return
	}
	for s.reach(root); s.boundary > 0 && !s.meter.Stopped(); {
		s.place(s.queue.pop())
	}
}

// follow places the vertices in the order of a guide, but at once where that does not widen the boundary.
// By submodularity the result is never wider than the guide.
func (s *sweep) follow(guide []int32) {
	s.guided = true
	for _, v := range guide {
		if !s.meter.Spend(1) {
			return
		}
		for ; v != none && !s.states[v].placed && !s.meter.Stopped(); v = s.queue.pop() {
			s.place(v)
		}
	}
}

// greedyOrder sweeps a connected graph from root. The order is cut short if the budget runs out.
func greedyOrder(meter *work.Meter, g *graph.Graph, root int32) []int32 {
	s := newSweep(meter, g)
	s.grow(root)
	return s.order
}

// tidied is the order of a sweep that follows guide. It is cut short if the budget runs out.
func tidied(meter *work.Meter, g *graph.Graph, guide []int32) []int32 {
	s := newSweep(meter, g)
	s.follow(guide)
	return s.order
}

// boundaries gives the size of the boundary after each position of a complete order, or nil if the budget
// runs out.
func boundaries(meter *work.Meter, g *graph.Graph, order []int32) []int32 {
	sizes, reached, size := make([]int32, len(order)), make([]bool, len(order)), int32(0)
	for i, v := range order {
		if reached[v] {
			size--
		}
		reached[v] = true
		for _, w := range g.Neighbors(v) {
			if !reached[w] {
				reached[w] = true
				size++
			}
		}
		sizes[i] = size
		if !meter.Spend(1 + g.Degree(v)) {
			return nil
		}
	}
	return sizes
}

// mirrored reads the bags of a complete order from the other end, which is no wider. It gives nil if the
// budget runs out.
func mirrored(meter *work.Meter, g *graph.Graph, order []int32) []int32 {
	mirror, reached, at := make([]int32, len(order)), make([]bool, len(order)), len(order)
	reach := func(v int32) {
		if !reached[v] {
			at--
			reached[v], mirror[at] = true, v
		}
	}
	for _, v := range order {
		for _, w := range g.Neighbors(v) {
			reach(w)
		}
		reach(v)
		if !meter.Spend(1 + g.Degree(v)) {
			return nil
		}
	}
	return mirror
}

// breadthFirst lists up to limit vertices by their distance from root, and gives each one's parent as an
// index into that list. It stops early if the budget runs out.
func breadthFirst(meter *work.Meter, g *graph.Graph, root int32, limit int) (order, parent []int32) {
	seen := make([]bool, g.N())
	seen[root] = true
	order, parent = append(make([]int32, 0, limit), root), append(make([]int32, 0, limit), none)
	for i := 0; i < len(order) && len(order) < limit && meter.Spend(1+g.Degree(order[i])); i++ {
		for _, w := range g.Neighbors(order[i]) {
			if !seen[w] && len(order) < limit {
				seen[w] = true
				order, parent = append(order, w), append(parent, int32(i))
			}
		}
	}
	return order, parent
}
