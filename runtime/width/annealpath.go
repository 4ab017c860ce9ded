package width

import (
	"math"
	"math/rand/v2"
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// longestWindow bounds a move, as a multiple of the width.
const longestWindow = 50

// pathAnnealer narrows a path decomposition. A move takes a window of the order, shifts a connected block of
// it to one end, and sweeps the window again, taking free steps at once. Each vertex that enters the bags
// costs the energy of the number of vertices that are there already.
type pathAnnealer struct {
	g               *graph.Graph
	order, position []int32
	opens           []int32   // Each vertex enters the bags at this position.
	boundary        []int32   // This is the size of the boundary after each position.
	bagEnergy       []float64 // This is indexed by size.
	best            []int32
	bestWidth       int32
	above           int // So many positions keep the order from beating bestWidth.
	rng             *rand.Rand
	meter           *work.Meter

	// Scratch for a move in the window [lo, hi).
	lo, hi                          int32
	states                          []moveState
	move                            uint32
	block, guide, free, placed, cut []int32 // Of these, cut has the boundary after each placed vertex.
	entered                         []entry
}

// moveState holds, for each property of a vertex, the number of the last move in which it had it.
type moveState struct {
	inBlock, reached, placed uint32
	unreachedNear            int32 // So many of the vertex and its neighbours in the window are unreached.
}

type entry struct{ v, at int32 }

// newPathAnnealer gives nil if the budget runs out.
func newPathAnnealer(meter *work.Meter, rng *rand.Rand, g *graph.Graph, order []int32) *pathAnnealer {
	a := &pathAnnealer{
		g: g, order: slices.Clone(order), position: positions(meter, order), boundary: boundaries(meter, g, order),
		states: make([]moveState, g.N()), rng: rng, meter: meter,
	}
	a.opens = openings(meter, g, a.position, int32(g.N()))
	if meter.Stopped() {
		return nil
	}
	a.record()
	return a
}

func (a *pathAnnealer) record() {
	a.best = append(a.best[:0], a.order...)
	a.bestWidth, a.above = slices.Max(a.boundary), 0
	for _, size := range a.boundary {
		if size == a.bestWidth {
			a.above++
		}
	}
	a.meter.Spend(len(a.order) / 2)
}

// anneal spends the budget, unless it reaches the goal first.
func (a *pathAnnealer) anneal(goal int) {
	plan := newCooling(a.rng, int(a.bestWidth))
	n, perStage := int32(len(a.order)), a.meter.Left()/coolingStages
	for stage := 0; stage < coolingStages && int(a.bestWidth) > goal && !a.meter.Stopped(); stage++ {
		a.bagEnergy = plan.cliqueEnergies(int(a.bestWidth), 2*int(max(a.bestWidth, slices.Max(a.boundary)))+spareSizes)
		peaks, temperature := a.peaks(plan), plan.temperature(stage)
		longest := math.Log(min(float64(n), longestWindow*float64(a.bestWidth)))
		for until := a.meter.Left() - perStage; a.meter.Left() > until && int(a.bestWidth) > goal && a.meter.Spend(32); {
			length := min(n, 2+int32(math.Exp(longest*a.rng.Float64())))
			lo := peaks[a.rng.IntN(len(peaks))] - a.rng.Int32N(length)
			a.lo, a.hi = max(lo, 0), min(lo+length, n)
			if a.hi-a.lo > 1 {
				a.try(temperature)
			}
		}
	}
	if slices.Max(a.boundary) == a.bestWidth {
		a.record()
	}
}

// peaks lists the positions that are worth working near.
func (a *pathAnnealer) peaks(plan cooling) []int32 {
	var peaks []int32
	for i, size := range a.boundary {
		if float64(a.bestWidth-size) < 2*plan.softness {
			peaks = append(peaks, int32(i))
		}
	}
	a.meter.Spend(len(a.order) / 2)
	return peaks
}

func (a *pathAnnealer) inWindow(v int32) bool { return uint32(a.position[v]-a.lo) < uint32(a.hi-a.lo) }

func (a *pathAnnealer) boundaryBefore(at int32) int32 {
	if at == 0 {
		return 0
	}
	return a.boundary[at-1]
}

func (a *pathAnnealer) try(temperature float64) {
	a.move++
	if a.move == 0 {
		clear(a.states)
		a.move = 1
	}
	limit := temperature * a.rng.ExpFloat64()
	for at := a.lo; at < a.hi; at++ {
		if int(a.boundary[at])+1 >= len(a.bagEnergy) {
			return
		}
		limit += a.bagEnergy[a.boundary[at]+1] - a.bagEnergy[a.boundaryBefore(at)]
	}
	if a.shiftBlock() && a.resweep(limit) {
		a.commit()
	}
}

// shiftBlock makes the guide: the window with a block from one end moved to the other. The block is connected;
// one that moves earlier does not grow through vertices that entered before the window. It reports whether
// anything moved.
func (a *pathAnnealer) shiftBlock() bool {
	window, forwards := a.order[a.lo:a.hi], a.rng.IntN(2) == 0
	seed, size := window[len(window)-1], 1+a.rng.IntN(len(window))
	if forwards {
		seed = window[0]
	}
	const movesPerSingle = 8 // One in so many moves takes a single vertex.
	if a.rng.IntN(movesPerSingle) == 0 {
		size = 1
	}
	a.block, a.states[seed].inBlock = append(a.block[:0], seed), a.move
	for i := 0; i < len(a.block) && len(a.block) < size && a.meter.Spend(a.g.Degree(a.block[i])); i++ {
		for _, w := range a.g.Neighbors(a.block[i]) {
			if a.inWindow(w) && a.states[w].inBlock != a.move && (forwards || a.opens[w] >= a.lo) {
				a.block, a.states[w].inBlock = append(a.block, w), a.move
			}
		}
	}
	a.guide = a.guide[:0]
	for _, blockPart := range [2]bool{!forwards, forwards} {
		for _, v := range window {
			if (a.states[v].inBlock == a.move) == blockPart {
				a.guide = append(a.guide, v)
			}
		}
	}
	return a.meter.Spend(2*len(window)) && len(a.block) < len(window)
}

// resweep follows the guide, and reports whether that stayed within the limit on the energy.
func (a *pathAnnealer) resweep(limit float64) bool {
	a.placed, a.cut, a.entered, a.free = a.placed[:0], a.cut[:0], a.entered[:0], a.free[:0]
	for _, v := range a.guide {
		unreached := oneIf(a.opens[v] >= a.lo)
		for _, w := range a.g.Neighbors(v) {
			unreached += oneIf(a.opens[w] >= a.lo)
		}
		a.states[v].unreachedNear = unreached
		if unreached == 0 {
			a.free = append(a.free, v)
		}
		if !a.meter.Spend(2 + a.g.Degree(v)) {
			return false
		}
	}
	size, guide := a.boundaryBefore(a.lo), a.guide
	for len(a.placed) < len(a.guide) {
		var v int32
		if last := len(a.free) - 1; last >= 0 {
			v, a.free = a.free[last], a.free[:last]
		} else {
			v, guide = guide[0], guide[1:]
		}
		if a.states[v].placed == a.move {
			continue
		}
		bag := size + a.place(v)
		if int(bag) >= len(a.bagEnergy) || !a.meter.Spend(4) {
			return false
		}
		limit -= a.bagEnergy[bag] - a.bagEnergy[size]
		if limit < -1e-9 {
			return false
		}
		size = bag - 1
		a.placed, a.cut = append(a.placed, v), append(a.cut, size)
	}
	return true
}

func oneIf(condition bool) int32 {
	if condition {
		return 1
	}
	return 0
}

// place gives the number of vertices that enter with v.
func (a *pathAnnealer) place(v int32) int32 {
	entering := a.states[v].unreachedNear
	a.states[v].placed = a.move
	if entering > 0 {
		a.reach(v)
		for _, w := range a.g.Neighbors(v) {
			a.reach(w)
		}
		a.meter.Spend(a.g.Degree(v))
	}
	return entering
}

func (a *pathAnnealer) reach(v int32) {
	if a.opens[v] < a.lo || a.states[v].reached == a.move || !a.meter.Spend(2+a.g.Degree(v)) {
		return
	}
	a.states[v].reached = a.move
	a.entered = append(a.entered, entry{v: v, at: a.lo + int32(len(a.placed))})
	a.noteReached(v)
	for _, w := range a.g.Neighbors(v) {
		a.noteReached(w)
	}
}

func (a *pathAnnealer) noteReached(v int32) {
	if a.inWindow(v) {
		state := &a.states[v]
		state.unreachedNear--
		if state.unreachedNear <= 1 {
			a.free = append(a.free, v)
		}
	}
}

func (a *pathAnnealer) commit() {
	for i, v := range a.placed {
		at := a.lo + int32(i)
		a.above += int(oneIf(a.cut[i] >= a.bestWidth) - oneIf(a.boundary[at] >= a.bestWidth))
		a.order[at], a.position[v], a.boundary[at] = v, at, a.cut[i]
	}
	for _, e := range a.entered {
		a.opens[e.v] = e.at
	}
	a.meter.Spend(2 * len(a.placed))
	if a.above == 0 {
		a.record()
	}
}
