package relax

import (
	"container/heap"

	"hypercover/internal/work"
	"hypercover/runtime/cover/marks"
	"hypercover/runtime/cover/weighted"
)

var (
	CycleStart  = 4
	CycleEffort = 4
)

const (
	minViolation   = 1e-3 // for an inequality to be worth a row
	membersPerEdge = 8    // bounds the memory
)

func (r *Relaxation) full() bool { return len(r.members) > membersPerEdge*r.g.M() }

// separateCliques grows a clique from edges between vertices of positive value, and keeps it if its values sum to
// more than one. At each vertex, it skips the edges that a clique grown from that vertex already has.
func (r *Relaxation) separateCliques(meter *work.Meter) {
	var positive, candidates []int32
	used := marks.NewSet(r.g.N())
	for u := range int32(r.g.N()) {
		if r.points[u].value <= 0 || r.full() || !meter.Spend(r.g.Degree(u)) {
			continue
		}
		total := r.points[u].value
		positive = positive[:0]
		for _, v := range r.g.Neighbors(u) {
			if value := r.points[v].value; value > 0 {
				positive, total = append(positive, v), total+value
			}
		}
		used.Reset()
		for _, v := range positive {
			// Each edge is tried from its end of lower degree, so that no hub's list is copied for each of its edges.
			if total <= 1+minViolation || used.Has(v) || r.g.Degree(v) < r.g.Degree(u) || r.g.Degree(v) == r.g.Degree(u) && v < u {
				continue
			}
			start := len(r.members)
			r.members = append(r.members, u)
			candidates = append(candidates[:0], positive...)
			sum := r.points[u].value + r.grow(meter, v, candidates)
			for _, x := range r.members[start:] {
				used.Add(x)
			}
			if sum <= 1+minViolation {
				r.members = r.members[:start]
				continue
			}
			candidates = append(candidates[:0], r.g.Neighbors(u)...)
			for _, x := range r.members[start+1:] {
				candidates = r.keepAdjacent(meter, candidates, x)
			}
			r.grow(meter, r.highest(candidates), candidates)
			r.addRow(start, 1, 0)
		}
	}
}

// grow appends v to the members, and then the highest of the candidates for as long as one is adjacent to all that
// it appended. It gives the sum of their values.
func (r *Relaxation) grow(meter *work.Meter, v int32, candidates []int32) (sum float64) {
	for ; v >= 0 && !meter.Stopped(); v = r.highest(candidates) {
		r.members, sum = append(r.members, v), sum+r.points[v].value
		candidates = r.keepAdjacent(meter, candidates, v)
	}
	return sum
}

func (r *Relaxation) keepAdjacent(meter *work.Meter, candidates []int32, v int32) []int32 {
	meter.Spend(min(r.g.Degree(v), 16*len(candidates)) + 2*len(candidates) + 8)
	return weighted.KeepCommon(candidates, r.g.Neighbors(v))
}

// highest is the candidate whose next value is highest, or -1 if there is none.
func (r *Relaxation) highest(candidates []int32) int32 {
	best := int32(-1)
	for _, v := range candidates {
		if best < 0 || r.points[v].next > r.points[best].next {
			best = v
		}
	}
	return best
}

// cycleSearch is the working space of separateCycles.
type cycleSearch struct {
	root                      int32 // of the next search
	distance                  []float64
	parent                    []int32
	depth                     []int32
	reached, settled, covered marks.Set
	queue                     queue
}

// separateCycles looks for odd cycles of 2k + 1 vertices whose values sum to more than k. If an edge is as long as
// one less the values of its ends, these are the odd cycles shorter than one. Each search is Dijkstra's, and the
// roots take turns so that a call takes linear time.
func (r *Relaxation) separateCycles(meter *work.Meter) {
	c, n := &r.cycles, r.g.N()
	if c.parent == nil {
		c.distance, c.parent, c.depth = make([]float64, n), make([]int32, n), make([]int32, n)
		c.reached, c.settled, c.covered = marks.NewSet(n), marks.NewSet(n), marks.NewSet(n)
		c.root = int32(uint64(r.rounds) * 2654435761 % uint64(n))
	}
	c.covered.Reset()
	until := meter.Used() + int64(CycleEffort*(4*len(r.members)+8*n))
	for tried := 0; tried < n && meter.Used() < until && !r.full() && meter.Spend(1); tried++ {
		c.root = (c.root + 1) % int32(n)
		if r.isFractional(c.root) && !c.covered.Has(c.root) {
			r.searchCycle(meter)
		}
	}
}

func (r *Relaxation) isFractional(v int32) bool {
	const margin = 0.02
	return margin < r.points[v].value && r.points[v].value < 1-margin
}

// searchCycle grows a tree of shortest paths from the root. An edge between two vertices whose depths have the same
// parity closes an odd cycle, which gets a row if it is short enough.
func (r *Relaxation) searchCycle(meter *work.Meter) {
	const (
		minLength  = 1e-3 // makes the search prefer cycles of few vertices
		maxLength  = 0.9
		maxSettled = 400
	)
	c := &r.cycles
	c.reached.Reset(c.root)
	c.settled.Reset()
	c.distance[c.root], c.depth[c.root], c.queue = 0, 0, append(c.queue[:0], entry{0, c.root})
	for settled := 0; len(c.queue) > 0 && settled < maxSettled; settled++ {
		u := heap.Pop(&c.queue).(entry).vertex
		if !c.settled.Add(u) || !meter.Spend(2*r.g.Degree(u)+64) {
			continue
		}
		for _, v := range r.g.Neighbors(u) {
			if !r.isFractional(v) {
				continue
			}
			distance := c.distance[u] + max(0, 1-r.points[u].value-r.points[v].value) + minLength
			if c.settled.Has(v) {
				if (c.depth[u]+c.depth[v])%2 == 0 && distance+c.distance[v] < maxLength && r.addCycle(u, v) {
					return
				}
			} else if distance < maxLength/2 && (c.reached.Add(v) || distance < c.distance[v]) {
				c.distance[v], c.parent[v], c.depth[v] = distance, u, c.depth[u]+1
				heap.Push(&c.queue, entry{distance, v})
			}
		}
	}
}

// addCycle adds the odd cycle that the edge u-v closes in the tree, and reports whether it is new. Triangles are
// left to the cliques.
func (r *Relaxation) addCycle(u, v int32) bool {
	c, start, rows := &r.cycles, len(r.members), len(r.rows)
	for u != v {
		if c.depth[u] < c.depth[v] {
			u, v = v, u
		}
		r.members, u = append(r.members, u), c.parent[u]
	}
	r.members = append(r.members, u)
	cycle := r.members[start:]
	if len(cycle) == 3 {
		r.members = r.members[:start]
		return false
	}
	for _, x := range cycle {
		c.covered.Add(x)
	}
	r.addRow(start, int32(len(cycle)/2), 0)
	return len(r.rows) > rows
}

type entry struct {
	distance float64
	vertex   int32
}

// queue is a heap of entries, nearest first.
type queue []entry

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].distance < q[j].distance }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(x any)        { *q = append(*q, x.(entry)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
