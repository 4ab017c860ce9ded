package reduce

// hubIndex answers whether two hubs are adjacent in constant time. Without it, many short paths between
// the same hubs would cost quadratic time. It describes the graph outside all checkpoints.
type hubIndex struct {
	members map[int32]bool
	edges   map[[2]int32]bool // These join two members, and have the smaller end first.
}

func (h *hubIndex) adjacent(g *Graph, u, v int32) bool {
	h.enrol(g, u)
	h.enrol(g, v)
	return h.edges[[2]int32{min(u, v), max(u, v)}]
}

func (h *hubIndex) enrol(g *Graph, v int32) {
	if h.members[v] {
		return
	}
	if h.members == nil {
		h.members, h.edges = map[int32]bool{}, map[[2]int32]bool{}
	}
	h.members[v] = true
	for _, w := range g.listed(v) {
		h.noteEdge(v, w)
	}
	g.steps += 4 * len(g.listed(v))
}

func (h *hubIndex) noteEdge(u, v int32) {
	if h.members != nil && h.members[v] && h.members[u] {
		h.edges[[2]int32{min(u, v), max(u, v)}] = true
	}
}
