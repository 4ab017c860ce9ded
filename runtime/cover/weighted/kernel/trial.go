package kernel

// arenaChunk is the number of list entries that are allocated at a time.
const arenaChunk = 1 << 12

// trial holds what is needed to undo a tentative change. While it is open, no list is changed in place except by
// appending, so a vertex is saved by copying its few fields.
type trial struct {
	open    bool
	number  uint32
	saved   []savedVertex
	removed []int32
	// What the graph had when the trial began.
	counts     counts
	ids, lifts int
	arenaThen  []int32

	arena []int32 // unused room for lists
}

type savedVertex struct {
	id int32
	vertex
}

// allocate gives an empty list with room for n entries. Undoing a trial takes its lists back.
func (t *trial) allocate(n int) []int32 {
	if n > len(t.arena) {
		t.arena = make([]int32, max(n, arenaChunk))
		t.arenaThen = t.arena
	}
	list := t.arena[:0:n]
	t.arena = t.arena[n:]
	return list
}

// edit gives a vertex in order to change it.
func (g *Graph) edit(v int32) *vertex {
	x := &g.vertices[v]
	if g.trial.open && x.saved != g.trial.number {
		g.trial.saved = append(g.trial.saved, savedVertex{v, *x})
		x.saved = g.trial.number
	}
	return x
}

// begin opens a trial. The agenda must be empty.
func (g *Graph) begin() {
	t := &g.trial
	t.number++
	if t.number == 0 {
		for v := range g.vertices {
			g.vertices[v].saved = 0
		}
		t.number = 1
	}
	t.open, t.saved, t.removed = true, t.saved[:0], t.removed[:0]
	t.counts, t.ids, t.lifts, t.arenaThen = g.counts, len(g.vertices), len(g.lifts), t.arena
}

// commit closes the trial and keeps its changes.
func (g *Graph) commit() { g.trial.open = false }

// undo closes the trial and restores the graph.
func (g *Graph) undo() {
	t := &g.trial
	g.clearAgenda()
	for _, s := range t.saved {
		g.vertices[s.id] = s.vertex
	}
	for _, v := range t.removed {
		g.live[v] = true
	}
	g.counts, g.vertices, g.live, g.lifts = t.counts, g.vertices[:t.ids], g.live[:t.ids], g.lifts[:t.lifts]
	t.open, t.arena = false, t.arenaThen
	g.steps += 2 * len(t.saved)
}
