package width

import (
	"container/heap"
	"math/rand/v2"
)

// minFill keeps, for each vertex, the number of edges that eliminating it would add.
type minFill struct {
	*fillGraph
	missing []int64
	queue   fillQueue
	touched []int32 // These vertices' places in the queue are out of date.
	stale   []bool
	common  []int32
}

// eliminateByFill eliminates a vertex that adds the fewest edges, with ties broken at random, until the
// budget runs out. It gives the vertex that it was then at, which must be eliminated next, or none.
func (f *fillGraph) eliminateByFill(rng *rand.Rand) (unfinished int32) {
	n := len(f.nodes)
	m := &minFill{fillGraph: f, missing: make([]int64, n), stale: make([]bool, n), queue: fillQueue{at: make([]int32, n)}}
	if !m.countMissing() {
		return none
	}
	for _, v := range f.survivors() {
		heap.Push(&m.queue, fillEntry{missing: m.missing[v], tie: rng.Uint32(), v: v})
		if !f.meter.Spend(8) {
			return none
		}
	}
	for f.remaining() > 0 && !f.meter.Stopped() {
		v := heap.Pop(&m.queue).(fillEntry).v
		if m.missing[v] == 0 && int(f.degree(v)) == f.remaining()-1 {
			f.eliminateClique()
		} else if !m.eliminate(v) {
			return v
		}
	}
	return none
}

// countMissing counts each triangle from each of its edges.
func (m *minFill) countMissing() bool {
	var list []int32
	for _, v := range m.survivors() {
		list = append(list[:0], m.neighbors(v)...)
		degree := int64(len(list))
		m.missing[v] += degree * (degree - 1) // This is twice the count, until the end.
		probe := m.probe(v, len(list))
		for _, w := range list {
			if m.degree(w) < m.degree(v) || m.degree(w) == m.degree(v) && w < v {
				triangles := int64(len(m.commonWith(probe, w)))
				m.missing[v] -= triangles
				m.missing[w] -= triangles
			}
			if !m.meter.Spend(1) {
				return false
			}
		}
	}
	for v := range m.missing {
		m.missing[v] /= 2
	}
	return true
}

// commonWith lists the neighbours of w that the probed vertex has too.
func (m *minFill) commonWith(p probe, w int32) []int32 {
	if m.degree(w) > shortList*m.degree(p.v) {
		p, w = probe{f: m.fillGraph, v: w}, p.v
	}
	m.common = m.common[:0]
	for _, x := range m.neighbors(w) {
		if x != p.v && p.adjacent(x) {
			m.common = append(m.common, x)
		}
	}
	return m.common
}

func (m *minFill) change(v int32, by int) {
	m.missing[v] += int64(by)
	if !m.stale[v] {
		m.stale[v] = true
		m.touched = append(m.touched, v)
	}
}

// eliminate reports whether the budget lasted until v was gone.
func (m *minFill) eliminate(v int32) bool {
	clique := m.neighbors(v)
	for i := 0; i < len(clique) && m.missing[v] > 0; i++ {
		if !m.joinCounting(clique[i], clique[i+1:]) {
			return false
		}
	}
	for _, w := range m.remove(v) {
		m.change(w, len(clique)-1-int(m.degree(w)))
	}
	for _, w := range m.touched {
		m.stale[w] = false
		if w != v {
			m.queue.entries[m.queue.at[w]].missing = m.missing[w]
			heap.Fix(&m.queue, int(m.queue.at[w]))
		}
	}
	m.meter.Spend(16 * (1 + len(m.touched)))
	m.touched = m.touched[:0]
	return true
}

// joinCounting is joinAll that keeps the counts. It reports whether the budget lasted.
func (m *minFill) joinCounting(a int32, others []int32) bool {
	probe := m.probe(a, len(others))
	for _, b := range others {
		if !m.meter.Spend(1) {
			return false
		}
		if probe.adjacent(b) {
			continue
		}
		common := m.commonWith(probe, b)
		for _, x := range common {
			m.change(x, -1)
		}
		m.meter.Spend(len(common))
		m.change(a, int(m.degree(a))-len(common))
		m.change(b, int(m.degree(b))-len(common))
		m.join(a, b)
		m.mark[b] = probe.stamp
	}
	return true
}

type fillEntry struct {
	missing int64
	tie     uint32
	v       int32
}

// fillQueue is a heap that knows where each vertex is.
type fillQueue struct {
	entries []fillEntry
	at      []int32
}

func (q *fillQueue) Len() int { return len(q.entries) }

func (q *fillQueue) Less(i, j int) bool {
	a, b := q.entries[i], q.entries[j]
	return a.missing < b.missing || a.missing == b.missing && a.tie < b.tie
}

func (q *fillQueue) Swap(i, j int) {
	q.entries[i], q.entries[j] = q.entries[j], q.entries[i]
	q.at[q.entries[i].v], q.at[q.entries[j].v] = int32(i), int32(j)
}

func (q *fillQueue) Push(x any) {
	entry := x.(fillEntry)
	q.at[entry.v] = int32(len(q.entries))
	q.entries = append(q.entries, entry)
}

func (q *fillQueue) Pop() any {
	last := q.entries[len(q.entries)-1]
	q.entries = q.entries[:len(q.entries)-1]
	return last
}
