package relax

import (
	"container/heap"
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/cover/marks"
)

// These were tuned on Erdős–Rényi, regular and preferential-attachment graphs.
const (
	cliqueRounds = 4 // come before the first search for cycles
	cycleEffort  = 6 // is the work of a search for cycles, in units of about two passes over the prices
)

// cycleSearch is the working space of separateCycles.
type cycleSearch struct {
	root                      int32 // of the next search
	distance                  []float64
	parent                    []int32
	depth                     []int32
	reached, settled, covered marks.Set
	queue                     queue
	back                      []int32 // the second half of a cycle
}

// separateCycles looks for odd cycles of 2k + 1 vertices whose values sum to more than k. An independent set has at
// most k of them, since each of its vertices is followed on the cycle by one that it lacks.
//
// If an edge is as long as one less the values of its ends, these are the odd cycles shorter than one. Each search is
// Dijkstra's, and the roots take turns so that a call takes linear time.
func (r *Relaxation) separateCycles(meter *work.Meter) {
	c, n := &r.cycles, r.g.N()
	if c.parent == nil {
		c.distance, c.parent, c.depth = make([]float64, n), make([]int32, n), make([]int32, n)
		c.reached, c.settled, c.covered = marks.NewSet(n), marks.NewSet(n), marks.NewSet(n)
		const scatter = 2654435761 // Knuth's multiplicative hash, so that an heir starts elsewhere
		c.root = int32(uint64(r.rounds) * scatter % uint64(n))
	}
	c.covered.Reset()
	until := meter.Used() + int64(cycleEffort*(4*len(r.members)+8*n))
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
	c.back = c.back[:0]
	for u != v {
		if c.depth[u] < c.depth[v] {
			c.back, v = append(c.back, v), c.parent[v]
		} else {
			r.members, u = append(r.members, u), c.parent[u]
		}
	}
	slices.Reverse(c.back)
	r.members = append(append(r.members, u), c.back...)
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
