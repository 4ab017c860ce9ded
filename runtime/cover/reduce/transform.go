package reduce

const (
	edgesPerVertex = 12 // that count for as much in the weighted size
	maxGrowth      = 30 // vertices that one struction may add
)

// weightedSize estimates how hard a graph is.
func (c counts) weightedSize() int { return edgesPerVertex*c.live + c.edges }

// Transform shrinks a reduced graph further, by structions that first make it grow (the cyclic blow-up of
// Gellner, Lamm, Schulz, Strash and Zaválnij). It allows more growth whenever the gains dry up, and ends when
// that no longer helps or the meter stops. Structions blur the cliques that bounds rely on, so unless a
// twentieth of the weighted size goes, it undoes them all and reports false. It spends no time on components of at
// most tiny vertices.
func (g *Graph) Transform(tiny int) bool {
	t := transformation{Graph: g, start: g.Checkpoint(), tiny: tiny}
	for growth, idle := 2, 0; growth <= maxGrowth && idle < 2; growth = 2*growth + 2 {
		for idle++; g.live > 0 && !g.meter.Stopped() && t.blowUp(growth); {
			idle = 0
		}
	}
	t.commitIfSmaller()
	if !t.committed {
		g.Undo(t.start)
	}
	return t.committed
}

type transformation struct {
	*Graph
	start     Checkpoint // open until the transformation is committed
	committed bool
	tiny      int
}

// blowUp tries a struction at each vertex, reduces nearby, and keeps the result if it has a smaller weighted size. It
// reports whether the pass was worth its cost.
func (t *transformation) blowUp(growth int) bool {
	before, skipped := t.weightedSize(), t.inTinyComponents()
	for v := int32(0); v < t.ids() && t.charge(); v++ {
		if t.state[v] != Live || int(v) < len(skipped) && skipped[v] || !t.allowsStruction(v, growth) {
			continue
		}
		checkpoint := t.Checkpoint()
		t.expand(v)
		if t.drain(Standard) && t.weightedSize() < checkpoint.weightedSize() {
			t.keep(checkpoint)
			t.commitIfSmaller()
		} else {
			t.Undo(checkpoint)
		}
	}
	if t.weightedSize() < before {
		t.Reduce(Standard)
	}
	return before-t.weightedSize() > before/200
}

func (t *transformation) inTinyComponents() []bool {
	in := make([]bool, t.ids())
	var component []int32
	t.seen.Reset()
	for root := range t.ids() {
		if t.state[root] != Live || !t.seen.Add(root) {
			continue
		}
		component = append(component[:0], root)
		for head := 0; head < len(component) && t.charge(); head++ {
			for _, w := range t.Neighbors(component[head]) {
				if t.seen.Add(w) {
					component = append(component, w)
				}
			}
		}
		for _, v := range component {
			in[v] = len(component) <= t.tiny
		}
	}
	return in
}

func (t *transformation) commitIfSmaller() {
	if !t.committed && 20*t.weightedSize() <= 19*t.start.weightedSize() {
		t.keep(t.start)
		t.committed = true
	}
	if t.epoch == 0 {
		t.tidy()
	}
}
