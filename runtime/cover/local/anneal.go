package local

import (
	"math"
	"math/rand/v2"
	"slices"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// These were chosen by trial on the graphs that docs/solver.md lists under "Tuning".
const (
	// These are the odds of a move that loses a vertex against one that loses none, as a cooling starts and ends.
	hot  = 0.02
	cold = 0.0002
	// briefCooling is the number of steps that Improve takes for each vertex and edge.
	briefCooling = 32
)

// Annealer is simulated annealing over maximal independent sets. A move puts in a vertex with one neighbour
// in the set or, seldom, with two, and evicts them. No move is rejected, so none is wasted.
type Annealer struct {
	g       *graph.Graph
	rng     *rand.PCG
	state   []site
	byCount [3][]int32 // These are the vertices outside the set with 0, 1 and 2 neighbours in it.
	size    int

	peak     []bool // This is the largest set of this cooling.
	peakSize int
	changed  []int32 // This lists each vertex that has moved since the peak, once.
	isDirty  bitset.Set
	best     []bool
}

type site struct {
	count  int32 // This counts its neighbours in the set, or is inside.
	place  int32 // This is its index in byCount.
	blocks int32 // This is the exclusive or of those neighbours.
}

const inside = math.MaxInt32

// NewAnnealer starts from an independent set. It gives nil if the meter stops.
func NewAnnealer(meter *work.Meter, g *graph.Graph, start []int32) *Annealer {
	n := g.N()
	a := &Annealer{
		g: g, rng: rand.NewPCG(1, 2), state: make([]site, n),
		peak: make([]bool, n), best: make([]bool, n), isDirty: bitset.New(n),
	}
	for v := range int32(n) {
		a.list(v)
	}
	for _, v := range start {
		a.insert(v)
		if !meter.Spend(4*g.Degree(v) + 1) {
			return nil
		}
		a.best[v] = true
	}
	return a
}

// Cool anneals for about the given number of steps, and returns the best set so far, ascending.
func (a *Annealer) Cool(meter *work.Meter, steps int64) []int32 {
	const stages = 32
	a.peakSize = -1
	for stage := range stages {
		odds := hot * math.Pow(cold/hot, float64(stage)/(stages-1))
		a.walk(meter, meter.Used()+steps/stages+1, uint64(odds*(1<<20)))
	}
	a.notePeak()
	if meter.Stopped() && a.peakSize > count(a.best) {
		copy(a.best, a.peak)
	}
	merge(meter, a.g, a.best, a.peak)
	return a.g.Select(func(v int32) bool { return a.best[v] })
}

func count(set []bool) (members int) {
	for _, in := range set {
		if in {
			members++
		}
	}
	return members
}

// walk makes moves until the meter reads until. The odds are in units of 2⁻²⁰.
func (a *Annealer) walk(meter *work.Meter, until int64, odds uint64) {
	for steps := 0; meter.Spend(3*steps+8) && (meter.Used() < until || len(a.byCount[0]) > 0); {
		random := a.rng.Uint64()
		list := a.byCount[0]
		if len(list) == 0 {
			list = a.byCount[1]
			level, down := uint64(len(list))<<20, uint64(len(a.byCount[2]))*odds
			if level+down == 0 {
				return
			}
			if a.rng.Uint64()%(level+down) < down {
				a.notePeak()
				list = a.byCount[2]
			}
		}
		v := list[(random>>32)*uint64(len(list))>>32]
		steps = a.g.Degree(v)
		if a.state[v].count == 2 {
			for _, w := range a.g.Neighbors(v) {
				if a.state[w].count == inside {
					steps += a.evict(w)
					break
				}
			}
		}
		if a.state[v].count == 1 {
			steps += a.evict(a.state[v].blocks)
		}
		a.insert(v)
	}
}

func (a *Annealer) notePeak() {
	if a.size > a.peakSize {
		for _, v := range a.changed {
			a.peak[v] = a.state[v].count == inside
			a.isDirty.Remove(v)
		}
		a.peakSize, a.changed = a.size, a.changed[:0]
	}
}

func (a *Annealer) insert(v int32) {
	a.unlist(v)
	a.state[v].count = inside
	a.shift(v, 1)
}

func (a *Annealer) evict(v int32) (steps int) {
	a.state[v].count = 0
	a.list(v)
	a.shift(v, -1)
	return a.g.Degree(v)
}

// shift tells v's neighbours that it has joined the set or left it.
func (a *Annealer) shift(v, by int32) {
	a.size += int(by)
	if !a.isDirty.Has(v) {
		a.isDirty.Add(v)
		a.changed = append(a.changed, v)
	}
	for _, w := range a.g.Neighbors(v) {
		s := &a.state[w]
		s.blocks ^= v
		if s.count <= 2 {
			a.unlist(w)
		}
		s.count += by
		if s.count <= 2 {
			a.list(w)
		}
	}
}

func (a *Annealer) list(v int32) {
	s := &a.state[v]
	s.place = int32(len(a.byCount[s.count]))
	a.byCount[s.count] = append(a.byCount[s.count], v)
}

func (a *Annealer) unlist(v int32) {
	s := a.state[v]
	list := a.byCount[s.count]
	last := list[len(list)-1]
	list[s.place], a.state[last].place = last, s.place
	a.byCount[s.count] = list[:len(list)-1]
}

// merge improves one independent set by another. Where they differ, each connected piece can be taken from
// either, so the result has the better of the two in every piece.
func merge(meter *work.Meter, g *graph.Graph, set, other []bool) {
	seen := bitset.New(g.N())
	var piece []int32
	for root := range int32(g.N()) {
		if set[root] == other[root] || seen.Has(root) {
			continue
		}
		seen.Add(root)
		piece = append(piece[:0], root)
		gain := 0
		for head := 0; head < len(piece); head++ {
			v := piece[head]
			gain--
			if other[v] {
				gain += 2
			}
			for _, w := range g.Neighbors(v) {
				if set[w] != other[w] && !seen.Has(w) {
					seen.Add(w)
					piece = append(piece, w)
				}
			}
			if !meter.Spend(g.Degree(v)) {
				return
			}
		}
		if gain >= 0 {
			for _, v := range piece {
				set[v] = other[v]
			}
		}
	}
}

// Improve makes an independent set maximal and cools it briefly, in linear time. It may be stopped.
func Improve(meter *work.Meter, g *graph.Graph, set bitset.Set) {
	Fill(meter, g, set)
	if meter.Stopped() {
		return
	}
	a := NewAnnealer(meter, g, slices.Collect(set.Range(0, g.N())))
	if a != nil {
		clear(set)
		for _, v := range a.Cool(meter, briefCooling*int64(g.N()+g.M())) {
			set.Add(v)
		}
	}
}
