// Package anneal finds heavy independent sets without proof, by simulated annealing.
package anneal

import (
	"math/rand/v2"
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/cover/weighted/flow"
)

// sweepHeat is the first temperature of Cool, in units of the mean weight in the set. It was tuned on geometric,
// hyperbolic and Erdős–Rényi graphs with uniformly random weights.
const sweepHeat = 0.4

// Annealer walks over independent sets. A move puts a vertex in the set and evicts its neighbours. The weight that
// each move would lose is kept up to date, so refusing a move takes constant time.
type Annealer struct {
	g      weighted.Graph
	rng    *rand.Rand
	in     []bool
	loss   []int64 // by vertex, the weight of its neighbours in the set less its own
	weight int64
	size   int

	peak       []bool // the heaviest set of this cooling
	peakWeight int64
	thresholds []float32 // exponentially distributed; a sweep reads them from a random place
}

// New starts from the empty set.
func New(g weighted.Graph) *Annealer {
	a := &Annealer{
		g: g, rng: rand.New(rand.NewPCG(1, 2)), in: make([]bool, g.N()), peak: make([]bool, g.N()),
		loss: make([]int64, g.N()), thresholds: make([]float32, 4*g.N()+256),
	}
	for v, weight := range g.Weights {
		a.loss[v] = -weight
	}
	for i := range a.thresholds {
		a.thresholds[i] = float32(a.rng.ExpFloat64())
	}
	return a
}

// Cool anneals with single moves for so many sweeps over the vertices, while the temperature falls to zero. It soon
// forgets the independent set that it starts from, but its result is at least as heavy, even if the meter stops.
func (a *Annealer) Cool(meter *work.Meter, start []int32, sweeps int) []int32 {
	if !a.load(meter, start) {
		return start
	}
	a.peakWeight = -1
	hot := sweepHeat * a.meanWeight()
	for left := sweeps - 1; left >= -2 && !meter.Stopped(); left-- { // the last sweeps take no loss
		a.sweep(meter, float32(hot*float64(max(0, left))/float64(sweeps)))
		if a.weight > a.peakWeight {
			a.peakWeight = a.weight
			copy(a.peak, a.in)
		}
	}
	return Merge(meter, a.g, start, a.g.Select(func(v int32) bool { return a.peak[v] }))
}

func (a *Annealer) meanWeight() float64 { return float64(a.weight) / float64(max(1, a.size)) }

// load puts the vertices of an independent set in the walk's set, and reports whether the meter let it finish.
func (a *Annealer) load(meter *work.Meter, set []int32) bool {
	for _, v := range set {
		if !a.in[v] && !meter.Spend(a.insert(v)) {
			return false
		}
	}
	return true
}

// sweep offers each vertex its move, under the rule of Metropolis.
func (a *Annealer) sweep(meter *work.Meter, temperature float32) {
	thresholds := a.thresholds[a.rng.IntN(len(a.thresholds)-len(a.loss)):][:len(a.loss)]
	for v, threshold := range thresholds {
		if float32(a.loss[v]) <= temperature*threshold && !a.in[v] {
			if a.loss[v] == 0 && threshold < 0.5 { // taking every level move would send the walk in circles
				continue
			}
			if !meter.Spend(a.insert(int32(v))) {
				return
			}
		}
	}
	meter.Spend(len(thresholds))
}

func (a *Annealer) insert(v int32) (steps int) {
	weight := a.g.Weights[v]
	for _, u := range a.g.Neighbors(v) {
		a.loss[u] += weight
		if a.in[u] {
			steps += a.evict(u)
		}
	}
	a.in[v], a.weight, a.size = true, a.weight+weight, a.size+1
	return steps + a.g.Degree(v) + 16
}

func (a *Annealer) evict(v int32) (steps int) {
	weight := a.g.Weights[v]
	for _, u := range a.g.Neighbors(v) {
		a.loss[u] -= weight
	}
	a.in[v], a.weight, a.size = false, a.weight-weight, a.size-1
	return a.g.Degree(v) + 8
}

// Merge gives the heaviest independent set within the union of two. The vertices in which they differ induce a
// bipartite graph, which a flow solves exactly. If the meter stops, it gives the heavier of the two.
func Merge(meter *work.Meter, g weighted.Graph, first, second []int32) []int32 {
	count := make([]uint8, g.N())
	for _, v := range slices.Concat(first, second) {
		count[v]++
	}
	differing := g.Select(func(v int32) bool { return count[v] == 1 })
	var values []flow.Value
	between, err := g.Induce(meter.Context(), differing)
	if err == nil && meter.Spend(4*g.N()+len(differing)*int(g.AverageDegree())) {
		values = flow.Relax(meter, between)
	}
	if values == nil {
		if g.Weigh(second) > g.Weigh(first) {
			return second
		}
		return first
	}
	for i, value := range values {
		if value == flow.One {
			count[differing[i]] = 2
		}
	}
	return g.Select(func(v int32) bool { return count[v] == 2 })
}
