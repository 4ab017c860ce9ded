package cuts

const (
	// These are the sweeps over the rows in one round, while only cliques are sought and afterwards.
	earlySweeps = 12
	lateSweeps  = 100
	// A larger profit makes the prices converge sooner and x later. Cuts are found from a rough x too.
	lateProfit = 6 * one
	// A vertex whose trial value is this close to zero counts as one that a change of price would move.
	nearlyPositive = -one / 20
)

// solve moves x and the prices towards an optimum, by the method of multipliers with coordinate descent.
//
// The trial value of a vertex is its x plus its reduced profit. A sweep moves each price to where the trial
// values, clipped at zero, meet the row's limit. The clipped values then become the new x. A sweep takes linear
// time and needs no factorisation, and the prices give a bound at any moment.
func (r *Relaxation) solve(sweeps int) {
	for range sweeps {
		if !r.adjustPrices() || !r.meter.Spend(len(r.x)) {
			return
		}
		for v, trial := range r.trial {
			x := positivePart(trial)
			r.trial[v] += x - r.x[v]
			r.x[v] = x
		}
	}
}

// adjustPrices makes one sweep, and reports whether the meter let it.
func (r *Relaxation) adjustPrices() bool {
	trial := r.trial
	for i := range r.rows {
		c := &r.rows[i]
		terms := r.terms[c.start:c.end]
		if !r.meter.Spend(4 + len(terms)) {
			return false
		}
		excess, slope := -int64(c.limit)*one, int64(0)
		for _, t := range terms {
			x, a := trial[t.vertex], int64(t.coefficient)
			excess += a * positivePart(x)
			slope += a * a &^ ((x - nearlyPositive) >> 63) // The shift masks out the vertices far below zero.
		}
		if c.price == 0 && excess <= 0 {
			continue
		}
		change := max(-c.price, excess/max(1, slope))
		c.price += change
		for _, t := range terms {
			trial[t.vertex] -= change * int64(t.coefficient)
		}
	}
	return true
}

// positivePart is max(x, 0) without a branch, which the processor could not predict here.
func positivePart(x int64) int64 { return x &^ (x >> 63) }

// setProfit scales the objective, and the prices with it. The new profit must be a multiple of the old one.
func (r *Relaxation) setProfit(profit int64) {
	factor := profit / r.profit
	if factor == 1 {
		return
	}
	r.profit = profit
	for i := range r.rows {
		r.rows[i].price *= factor
	}
	for v, x := range r.x {
		r.trial[v] = x + factor*(r.trial[v]-x)
	}
}
