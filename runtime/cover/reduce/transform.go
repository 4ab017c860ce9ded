package reduce

const (
	edgesPerVertex = 12 // In the weighted size, a vertex counts for as much as so many edges.
	// A struction may add the first number of vertices, and more at each later stage, up to the second.
	firstGrowth, maxGrowth = 2, 30
	maxIdleStages          = 2 // So many stages without a gain end the transformation.
	// A pass must remove one part in passGain of the weighted size, and all passes together one in totalGain.
	passGain, totalGain = 200, 20
)

// weightedSize estimates how hard a graph is.
func (c counts) weightedSize() int { return edgesPerVertex*c.live + c.edges }

// Transform shrinks a reduced graph further, by structions that first make it grow (the cyclic blow-up of
// Gellner, Lamm, Schulz, Strash and Zaválnij). It allows more growth whenever the gains dry up, and ends when
// that no longer helps or the meter stops. Structions blur the cliques that bounds rely on, so unless enough
// of the weighted size goes, it undoes them all and reports false. It skips components of at most tiny vertices.
func (g *Graph) Transform(tiny int) bool {
	t := transformation{Graph: g, start: g.Checkpoint(), tiny: tiny}
	for growth, idle := firstGrowth, 0; growth <= maxGrowth && idle < maxIdleStages; growth = 2*growth + 2 {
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
	start     Checkpoint // This stays open until the transformation is committed.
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
	return before-t.weightedSize() > before/passGain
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
	if !t.committed && totalGain*t.weightedSize() <= (totalGain-1)*t.start.weightedSize() {
		t.keep(t.start)
		t.committed = true
	}
	if t.epoch == 0 {
		t.tidy()
	}
}
