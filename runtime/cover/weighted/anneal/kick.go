package anneal

import (
	"slices"

	"hypercover/internal/work"
)

// These were tuned on geometric, hyperbolic and Erdős–Rényi graphs with uniformly random weights.
const (
	kickHeat = 0.25 // the first temperature, in units of the mean weight in the set
	maxKicks = 3    // in one move
	// A repair takes the best of this many of the latest gainers, which bounds its time next to a hub.
	maxCompared = 32
)

// Kick anneals with compound moves, from an independent set and for about so many steps. The result is at least as
// heavy as the start, even if the meter stops.
//
// A move forces a few nearby vertices into the set, repairs the set greedily after each, and is then kept or undone
// as a whole, as in iterated local search. It crosses barriers at which single moves freeze, above all in clustered
// graphs.
func (a *Annealer) Kick(meter *work.Meter, start []int32, steps int64) []int32 {
	if a.g.N() == 0 || !a.load(meter, start) {
		return start
	}
	k, hot := kicker{Annealer: a, meter: meter}, kickHeat*a.meanWeight()
	for until := meter.Used() + steps; meter.Used() < until && meter.Spend(16); {
		before, temperature := a.weight, hot*float64(until-meter.Used())/float64(steps)
		k.flipped, k.near = k.flipped[:0], append(k.near[:0], a.rng.Int32N(int32(a.g.N())))
		for kicks := 1 + a.rng.IntN(maxKicks); kicks > 0 && a.weight <= before; kicks-- {
			if v := k.pickNear(); !a.in[v] {
				k.force(v)
			}
		}
		if float64(before-a.weight) > temperature*a.rng.ExpFloat64() {
			k.undo()
		}
	}
	return Merge(meter, a.g, start, a.g.Select(func(v int32) bool { return a.in[v] }))
}

// kicker makes one compound move at a time.
type kicker struct {
	*Annealer
	meter   *work.Meter
	flipped []int32 // the vertices that this move has put in or out, in order
	near    []int32 // vertices that have become cheaper to put in
	gainers []int32 // vertices that could gain weight when they were last looked at
}

// pickNear draws two of the near vertices, and gives the one that is cheaper to put in.
func (k *kicker) pickNear() int32 {
	u, v := k.near[k.rng.IntN(len(k.near))], k.near[k.rng.IntN(len(k.near))]
	if k.in[v] || !k.in[u] && k.loss[u] < k.loss[v] {
		return u
	}
	return v
}

// force puts v in the set and holds it there, while it takes the best gain nearby until there is none.
func (k *kicker) force(v int32) {
	const hold = 1 << 60 // more than any weight
	k.gainers = k.gainers[:0]
	k.move(v)
	for _, u := range k.g.Neighbors(v) {
		k.loss[u] += hold
	}
	for len(k.gainers) > 0 && k.meter.Spend(min(len(k.gainers), maxCompared)) {
		first, last := max(0, len(k.gainers)-maxCompared), len(k.gainers)-1
		best := last
		for i := first; i < last; i++ {
			if k.loss[k.gainers[i]] < k.loss[k.gainers[best]] {
				best = i
			}
		}
		u := k.gainers[best]
		if k.loss[u] >= 0 {
			k.gainers = k.gainers[:first]
			continue
		}
		k.gainers[best] = k.gainers[last]
		k.gainers = k.gainers[:last]
		if !k.in[u] {
			k.move(u)
		}
	}
	for _, u := range k.g.Neighbors(v) {
		k.loss[u] -= hold
	}
}

// move puts v in the set, and notes what that changes.
func (k *kicker) move(v int32) {
	first := len(k.flipped)
	for _, u := range k.g.Neighbors(v) {
		if k.in[u] {
			k.flipped = append(k.flipped, u)
		}
	}
	k.meter.Spend(3 * k.insert(v))
	for _, evicted := range k.flipped[first:] {
		for _, u := range k.g.Neighbors(evicted) {
			if k.loss[u] < 0 && !k.in[u] {
				k.gainers = append(k.gainers, u)
			} else if k.loss[u] < k.g.Weights[evicted] {
				k.near = append(k.near, u)
			}
		}
	}
	k.flipped = append(k.flipped, v)
}

func (k *kicker) undo() {
	for _, v := range slices.Backward(k.flipped) {
		if k.in[v] {
			k.meter.Spend(k.evict(v))
		} else {
			k.meter.Spend(k.insert(v))
		}
	}
}
