package reduce

// history makes changes undoable. Each checkpoint opens an epoch. The first change to a vertex in an epoch
// puts its record on the trail, and lists below frozen are copied before they are written.
type history struct {
	trail         []savedVertex
	epoch, epochs uint32 // The epoch is 0 outside all checkpoints.
	frozen        int
}

type savedVertex struct {
	id     int32
	record vertex
}

// Checkpoint is a state to come back to. Checkpoints nest.
type Checkpoint struct {
	counts
	ids, arena, log, trail, frozen int
	epoch                          uint32
}

func (g *Graph) save(v int32) {
	if g.epoch != 0 && g.vertices[v].savedIn != g.epoch {
		g.trail = append(g.trail, savedVertex{v, g.vertices[v]})
		g.vertices[v].savedIn = g.epoch
	}
}

// Checkpoint remembers the present state, in constant time.
func (g *Graph) Checkpoint() Checkpoint {
	c := Checkpoint{g.counts, len(g.state), len(g.arena), len(g.log), len(g.trail), g.frozen, g.epoch}
	g.epochs = max(1, g.epochs+1)
	g.epoch, g.frozen = g.epochs, len(g.arena)
	return c
}

// Undo goes back to the latest checkpoint that is still open, in time linear in the changes.
func (g *Graph) Undo(c Checkpoint) {
	g.dropAgenda()
	for i := len(g.trail) - 1; i >= c.trail; i-- {
		saved := &g.trail[i]
		g.vertices[saved.id], g.state[saved.id] = saved.record, Live
	}
	g.steps += len(g.trail) - c.trail
	g.counts, g.epoch, g.frozen = c.counts, c.epoch, c.frozen
	g.vertices, g.state = g.vertices[:c.ids], g.state[:c.ids]
	g.arena, g.log, g.trail = g.arena[:c.arena], g.log[:c.log], g.trail[:c.trail]
}

// keep closes the latest checkpoint and keeps the changes since.
func (g *Graph) keep(c Checkpoint) {
	g.epoch, g.frozen = c.epoch, c.frozen
	if g.epoch == 0 {
		g.trail, g.hubs = g.trail[:0], hubIndex{}
	}
}
