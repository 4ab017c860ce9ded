package weighted

import (
	"slices"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
)

// The highest live degree that a sweep examines doubles from the first limit to the last. Low degrees are cheap to
// test and remove the most. To earn another, a sweep must remove one vertex for every few that it examines, and
// from the fair limit on also one in every few of all. They were tuned on hyperbolic random graphs and social
// networks.
const (
	firstLimit, fairLimit, lastLimit = 2, 16, 64
	examinedPerRemoved               = 12
	leftPerRemoved                   = 8
)

// Peeled is a graph from which Peel has removed vertices. Its optimum is Gain more than that of what is left.
type Peeled struct {
	Graph            // with the weights that the vertices in Left have after the transfers
	Left     []int32 // ascending
	Gain     int64
	deferred []int32 // each joins the set unless a neighbour that was removed later, or is left, does
	gone     bitset.Set
	live     []int32 // the neighbours of the vertex that is being examined
	steps    int
	examined int // in this sweep
}

// Peel applies two cheap rules in sweeps over g itself: the single-edge rule and the transfer of a simplicial
// vertex's weight, which package kernel explains. It keeps no degrees and copies no edges, so on most large
// networks it does nearly all the work at the speed of reading. The result is valid even if the meter stops.
func Peel(meter *work.Meter, g Graph) *Peeled {
	p := &Peeled{Graph: Graph{g.Graph, slices.Clone(g.Weights)}, gone: bitset.New(g.N())}
	left := g.N()
	for limit := firstLimit; left > 0 && !meter.Stopped(); limit = min(2*limit, lastLimit) {
		p.examined = 0
		for v := range int32(g.N()) {
			if p.gone.Has(v) {
				continue
			}
			p.steps = 4
			p.examine(v, limit)
			if !meter.Spend(p.steps) {
				break
			}
		}
		before := left
		left = g.N() - p.gone.Len()
		if before-left < p.examined/examinedPerRemoved || limit >= fairLimit && before-left <= before/leftPerRemoved {
			break
		}
	}
	p.Left = p.gone.Missing(g.N())
	return p
}

// Lift completes an independent set of the vertices in Left to one of the whole graph that weighs Gain more.
func (p *Peeled) Lift(set bitset.Set) {
	for _, v := range slices.Backward(p.deferred) {
		if !set.HasAny(p.Neighbors(v)) {
			set.Add(v)
		}
	}
}

func (p *Peeled) examine(v int32, limit int) {
	if p.Weights[v] == 0 {
		p.gone.Add(v)
		return
	}
	if !p.gather(v, limit) {
		return
	}
	p.examined++
	if p.Weigh(p.live) <= p.Weights[v] { // the single-edge rule removes every neighbour
		p.transfer(v)
		return
	}
	p.removeReplaceable(v)
	if p.isClique(p.live) {
		p.transfer(v)
	}
}

// gather lists the live neighbours of v, unless there are more than limit.
func (p *Peeled) gather(v int32, limit int) bool {
	live, gone := p.live[:0], p.gone
	p.steps += p.Degree(v)
	for _, u := range p.Neighbors(v) {
		if !gone.Has(u) {
			if len(live) == limit {
				return false
			}
			live = append(live, u)
		}
	}
	p.live = live
	return true
}

// removeReplaceable removes each neighbour u that v can replace: v weighs as much as u together with all its own
// neighbours that are not adjacent to u. A set that has u has no other neighbours of v than those, so swapping them
// and u for v loses nothing, and some optimum does without u.
func (p *Peeled) removeReplaceable(v int32) {
	for i := len(p.live) - 1; i >= 0; i-- {
		u := p.live[i]
		slack := p.Weights[v] - p.Weights[u]
		for j := 0; j < len(p.live) && slack >= 0; j++ {
			p.steps += 4
			if j != i && !p.HasEdge(u, p.live[j]) {
				slack -= p.Weights[p.live[j]]
			}
		}
		if slack >= 0 {
			p.gone.Add(u)
			p.live = slices.Delete(p.live, i, i+1)
		}
	}
}

func (p *Peeled) isClique(vertices []int32) bool {
	for i, u := range vertices {
		p.steps += 4 * i
		for _, x := range vertices[:i] {
			if !p.HasEdge(u, x) {
				return false
			}
		}
	}
	return true
}

// transfer removes v and takes its weight off its live neighbours, which must be a clique or together no
// heavier than v. A maximal set has exactly one vertex of such a clique and v, so each loses that weight once. In the
// second case v can replace all its neighbours, so some optimum has v and none of them.
func (p *Peeled) transfer(v int32) {
	weight := p.Weights[v]
	for _, u := range p.live {
		if p.Weights[u] <= weight {
			p.gone.Add(u)
		} else {
			p.Weights[u] -= weight
		}
	}
	p.gone.Add(v)
	p.deferred, p.Gain = append(p.deferred, v), p.Gain+weight
}
