package hyperbolic

import (
	"math"
	"slices"

	"hypercover/internal/portable"
	"hypercover/runtime/graph/assemble"
)

// thermal finds the edges at T > 0, on one core. From each vertex it walks through a band in both directions,
// as far as the opposite angle. The probability of an edge at the band's inner rim only falls along the way, so
// it bounds all that lies ahead. A walk skips a geometric number of points under that bound, accepts the one it
// lands on with its share of the bound, and tightens the bound: Miller and Hagberg's method for Chung–Lu graphs
// (2011). So each pair is joined independently, with exactly the model's probability.
//
// One walk is a chain of dependent steps and unpredictable branches. A block's walks therefore advance together,
// a step at a time, in loops that have neither.
type thermal struct {
	*points
	odds *oddsTable
	rng  portable.Rand

	legs    []leg
	walks   []walk // those that have not reached the end of their leg
	spreads []float64
	hits    []hit
	sorted  []hit
}

// leg is a run of consecutive ids along which the angle to u only grows. Legs are listed by u, and then by id.
type leg struct {
	u, step int32 // step is 1 or −1
	hits    int   // how many it has; when sorting them, where its next one goes
}

// walk is the progress along a leg.
type walk struct {
	leg, u, step int32
	at, left     int32   // the last id passed, and how many remain
	bound        int32   // an entry of the odds table
	growth       float64 // of the point that it is at
}

// hit is a neighbour that was found on a leg.
type hit struct{ leg, v int32 }

// join adds the edges from the vertices lo to hi−1 to later ones in a band.
func (t *thermal) join(lo, hi int, b *band, out *assemble.Sink) {
	t.rng = portable.NewRand(t.seed, "hrg edges", lo<<32|b.lo)
	t.legs, t.walks, t.hits = t.legs[:0], t.walks[:0], t.hits[:0]
	for u := lo; u < hi; u++ {
		t.start(u, b)
	}
	for len(t.walks) > 0 {
		if out.Stopped() {
			return
		}
		t.advance()
		t.land(b)
	}
	t.emit(out)
}

// start begins the walks of u. The one that passes angle 0 is cut there into two legs.
func (t *thermal) start(u int, b *band) {
	phi, growth := t.angle[u], t.growth[u]
	pastZero := t.odds.index(leastSeparation(growth, 1/growth, b.growth, square(min(phi, 2*math.Pi-phi)/math.Pi)))
	next := u + 1
	if u < b.lo {
		next = t.firstFrom(b, phi)
	}
	if phi < math.Pi {
		opposite := t.firstFrom(b, phi+math.Pi)
		t.addLeg(u, b.lo, next, -1, 0)
		t.addLeg(u, next, opposite, 1, 0)
		t.addLeg(u, opposite, b.hi, -1, pastZero)
	} else {
		opposite := t.firstFrom(b, phi-math.Pi)
		t.addLeg(u, b.lo, opposite, 1, pastZero)
		t.addLeg(u, opposite, next, -1, 0)
		t.addLeg(u, next, b.hi, 1, 0)
	}
}

// firstFrom is the first point of a band with at least the given angle, or the band's end.
func (t *thermal) firstFrom(b *band, angle float64) int {
	v := int(b.cells[b.cell(angle)])
	for v < b.hi && t.angle[v] < angle {
		v++
	}
	return v
}

// addLeg starts a walk over those of the ids lo to hi−1 that come after u.
func (t *thermal) addLeg(u, lo, hi int, step, bound int32) {
	lo = max(lo, u+1)
	if lo >= hi {
		return
	}
	w := walk{leg: int32(len(t.legs)), u: int32(u), step: step, at: int32(lo - 1), left: int32(hi - lo), bound: bound}
	if step < 0 {
		w.at = int32(hi)
	}
	t.legs, t.walks = append(t.legs, leg{u: w.u, step: step}), append(t.walks, w)
}

// advance moves each walk to its next candidate, and drops those that have none.
func (t *thermal) advance() {
	t.spreads = slices.Grow(t.spreads[:0], len(t.walks))[:len(t.walks)]
	walks, spreads, entries, kept := t.walks, t.spreads, t.odds.entries, 0
	for i := range spreads {
		spreads[i] = t.rng.Exponential()
	}
	for i, draw := range spreads {
		w := &walks[i]
		stride := int32(min(draw*entries[w.bound].meanSkip, float64(w.left))) + 1
		leg, u, step, at, left, bound := w.leg, w.u, w.step, w.at+w.step*stride, w.left-stride, w.bound
		w = &walks[kept]
		w.leg, w.u, w.step, w.at, w.left, w.bound = leg, u, step, at, left, bound
		kept += oneIf(left >= 0)
	}
	t.walks, t.spreads = walks[:kept], spreads[:kept]
	for i := range t.spreads { // candidates are scattered, so their cache misses are taken together
		w := &walks[i]
		spreads[i], w.growth = t.angle[w.at]-t.angle[w.u], t.growth[w.at]
	}
	toHaversines(t.spreads)
}

// land decides on each walk's candidate, and tightens its bound.
func (t *thermal) land(b *band) {
	found, entries := len(t.hits), t.odds.entries
	hits := slices.Grow(t.hits, len(t.walks))[:found+len(t.walks)]
	for i, spread := range t.spreads {
		w := &t.walks[i]
		growth, decay := t.growth[w.u], 1/t.growth[w.u]
		odds := &entries[t.odds.index(separation(growth, decay, w.growth, 1/w.growth, spread))]
		draw := t.rng.Float64() * entries[w.bound].high
		w.bound = t.odds.index(leastSeparation(growth, decay, b.growth, spread))
		hits[found] = hit{w.leg, w.at}
		adjacent := oneIf(draw < odds.low)
		if adjacent != oneIf(draw < odds.high) {
			adjacent = oneIf(draw < t.EdgeProbability(t.distance(int(w.u), int(w.at))))
		}
		found += adjacent
	}
	t.hits = hits[:found]
}

// emit sorts the hits by leg and id, by counting, and adds them.
func (t *thermal) emit(out *assemble.Sink) {
	inParts(t.hits, out, func(part []hit) {
		for _, h := range part {
			t.legs[h.leg].hits++
		}
	})
	total := 0
	for i := range t.legs {
		l := &t.legs[i]
		l.hits, total = total+oneIf(l.step < 0)*(l.hits-1), total+l.hits
	}
	t.sorted = slices.Grow(t.sorted[:0], total)[:total]
	inParts(t.hits, out, func(part []hit) {
		for _, h := range part {
			l := &t.legs[h.leg]
			t.sorted[l.hits] = h
			l.hits += int(l.step)
		}
	})
	inParts(t.sorted, out, func(part []hit) {
		for _, h := range part {
			out.Add(int(t.legs[h.leg].u), int(h.v))
		}
	})
}

// inParts visits the hits until out has stopped. A block of hubs can have many millions.
func inParts(hits []hit, out *assemble.Sink, visit func(part []hit)) {
	for part := range slices.Chunk(hits, 1<<16) {
		if out.Stopped() {
			return
		}
		visit(part)
	}
}
