package derive

import "hypercover/runtime/cover/marks"

const (
	edgesPerVertex = 12 // that count for as much in a graph's weighted size
	maxGrowth      = 30 // vertices that one struction may add
)

// weightedSize estimates how hard the graph is.
func (g *graph) weightedSize() int { return edgesPerVertex*g.size + g.edges }

// transformed gives a copy of a reduced graph that structions have shrunk further, although each first makes it grow
// (the cyclic blow-up of Gellner, Lamm, Schulz, Strash and Zaválnij). That takes geometric graphs apart. Structions
// blur the cliques that bounds rely on, so unless a twentieth of the weighted size goes, it gives nil and logs
// nothing.
func (g *graph) transformed() *graph {
	start, uses, h := g.log.Mark(), g.uses, g.induce(g.remaining())
	for growth, idle := 2, 0; growth <= maxGrowth && idle < 2; growth = 2*growth + 2 {
		for idle++; h.size > maxUnguided && h.blowUp(growth); {
			idle = 0
		}
	}
	if 20*h.weightedSize() > 19*g.weightedSize() {
		g.log.Rewind(start)
		g.uses = uses
		return nil
	}
	return h
}

// blowUp tries a struction at each vertex, and reports whether the pass was worth its cost.
func (g *graph) blowUp(growth int) bool {
	before, j := g.weightedSize(), &journal{saved: marks.NewSet(0)}
	for v := int32(0); int(v) < len(g.vertices) && g.spend(1); v++ {
		if !g.live[v] {
			continue
		}
		c, possible := g.centreAt(v, growth)
		if possible {
			g.try(c, j)
		}
	}
	if g.weightedSize() < before {
		g.reduce()
	}
	return before-g.weightedSize() > before/200 && g.spend(1)
}

// journal has what it takes to undo a trial.
type journal struct {
	count int // of the vertices before the trial
	saved marks.Set
	old   []savedVertex
}

type savedVertex struct {
	vertex
	id, degree int32
}

// save must come before any change to a live vertex. It reports whether a trial may have to restore the vertex,
// whose lists must then not be overwritten.
func (g *graph) save(v int32) bool {
	j := g.journal
	if j == nil || int(v) >= j.count {
		return false
	}
	if j.saved.Add(v) {
		j.old = append(j.old, savedVertex{g.vertices[v], v, g.degrees[v]})
	}
	return true
}

// try applies a struction and the rules, and undoes them unless the weighted size has fallen.
func (g *graph) try(c centre, j *journal) {
	before, start, uses := *g, g.log.Mark(), g.uses
	j.count, j.old = len(g.vertices), j.old[:0]
	j.saved.Grow(j.count)
	j.saved.Reset()
	g.journal = j
	g.expand(c)
	g.drain(ruleCount)
	g.journal = nil
	if g.weightedSize() < before.weightedSize() {
		g.uses.blowUps++
		return
	}
	g.agenda.truncate(j.count)
	g.vertices, g.live, g.degrees = g.vertices[:j.count], g.live[:j.count], g.degrees[:j.count]
	for _, old := range j.old {
		g.vertices[old.id], g.live[old.id], g.degrees[old.id] = old.vertex, true, old.degree
	}
	g.size, g.edges, g.gain, g.ledger = before.size, before.edges, before.gain, g.ledger[:len(before.ledger)]
	g.log.Rewind(start)
	g.uses = uses
}
