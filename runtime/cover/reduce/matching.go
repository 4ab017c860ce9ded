package reduce

import "slices"

// matching is a matching in the bipartite double cover, which has a left and a right copy of each vertex.
// It outlives changes to the graph, so that the next one needs few augmenting paths.
type matching struct {
	right, left  []int32 // These are the partners of a vertex's left copy and of its right copy.
	root, parent []int32 // These place a left copy in the search forest.
	reached      []int32
}

// Successors gives, for the ids of a Snapshot taken right after the LP rule, a permutation that maps each
// vertex to a neighbour. Its cycles cover the graph.
func (g *Graph) Successors(ids []int32) []int32 {
	position := g.matching.root
	for i, v := range ids {
		position[v] = int32(i)
	}
	next := make([]int32, len(ids))
	for i, v := range ids {
		next[i] = position[g.matching.right[v]]
	}
	return next
}

// match makes the matching maximum, and reports whether the meter let it. Then matching.reached has the
// vertices that some maximum matching misses.
func (g *Graph) match() bool {
	if !g.repairMatching() {
		return false
	}
	for g.augment() {
	}
	return !g.meter.Stopped()
}

// repairMatching drops the pairs that are no longer edges, and adds pairs greedily.
func (g *Graph) repairMatching() bool {
	m := &g.matching
	if missing := len(g.state) - len(m.right); missing > 0 {
		unmatched := slices.Repeat([]int32{none}, missing)
		m.right, m.left = append(m.right, unmatched...), append(m.left, unmatched...)
		m.root, m.parent = append(m.root, unmatched...), append(m.parent, unmatched...)
	}
	for v, w := range m.right {
		if w != none && (v >= len(g.state) || g.state[v] != Live || !slices.Contains(g.Neighbors(int32(v)), w)) {
			m.right[v], m.left[w] = none, none
		}
		if !g.charge() {
			return false
		}
	}
	for v := range g.ids() {
		if g.state[v] != Live || m.right[v] != none {
			continue
		}
		best := int32(none)
		for _, w := range g.Neighbors(v) {
			if m.left[w] == none && (best == none || g.degree(w) < g.degree(best)) {
				best = w
			}
		}
		if best != none {
			m.right[v], m.left[best] = best, v
		}
		if !g.charge() {
			return false
		}
	}
	return true
}

// augment grows alternating trees from all unmatched left copies at once, and takes one augmenting path from
// each tree that finds one. It reports whether there was any.
func (g *Graph) augment() (grew bool) {
	m := &g.matching
	m.reached = m.reached[:0]
	for v := range g.ids() {
		if g.state[v] == Live && m.right[v] == none {
			m.root[v], m.parent[v] = v, none
			m.reached = append(m.reached, v)
		}
	}
	g.steps += len(g.state) / 4
	g.seen.Reset() // This marks right copies.
	for head := 0; head < len(m.reached); head++ {
		v := m.reached[head]
		if m.right[m.root[v]] != none {
			continue
		}
		for _, w := range g.Neighbors(v) {
			if !g.seen.Add(w) {
				continue
			}
			if next := m.left[w]; next != none {
				m.root[next], m.parent[next] = m.root[v], v
				m.reached = append(m.reached, next)
				continue
			}
			for u := v; u != none; u = m.parent[u] {
				m.left[w] = u
				m.right[u], w = w, m.right[u]
			}
			grew = true
			break
		}
		if !g.charge() {
			return false
		}
	}
	return grew
}
