package cuts

import (
	"math"
	"math/bits"
)

const (
	pivotsPerMember = 10
	minExcess       = 0.005   // A colouring must need so much more than one colour to give a cut.
	tolerance       = 1e-7    // Smaller numbers count as zero, and x is perturbed by as much against cycling.
	weightUnit      = 1 << 20 // The exhaustive search gets the dual values in these units.
	maxDenominator  = 40
	roundingError   = 0.01 // A multiple of a dual value that is this close to an integer counts as one.
)

// colouring decides whether x, on a small graph, is a mixture of independent sets.
//
// It covers x by independent sets of least total amount, which is a weighted fractional colouring. The method
// is the revised simplex with column generation. If the amount is above 1, the dual values are weights under
// which x is heavier than every independent set. They are only a proposal, which addCut checks in integers.
type colouring struct {
	size      int
	inverse   [maxMembers][maxMembers]float64 // This is the inverse of the basis.
	amount    [maxMembers]float64             // This is the value of each basic variable.
	isSet     [maxMembers]bool                // A basic variable is an independent set, or else a surplus.
	dual      [maxMembers]float64
	direction [maxMembers]float64 // This is the entering column, in terms of the basis.
}

// separate looks at the region in r.small. It reports whether it found a cut, which it leaves in r.seed.
func (c *colouring) separate(r *Relaxation) bool {
	h := &r.small
	c.size = len(h.members)
	for i, t := range h.members {
		clear(c.inverse[i][:c.size])
		c.inverse[i][i], c.dual[i], c.isSet[i] = 1, 1, true
		c.amount[i] = float64(r.x[t.vertex])/one + tolerance*r.rng.Float64()
	}
	for range pivotsPerMember * c.size {
		if c.total() < 1+minExcess || !r.meter.Spend(c.size*c.size/4) {
			return false
		}
		reducedCost, isSet := c.enterSurplus(), false
		if reducedCost == 0 {
			reducedCost, isSet = c.enterSet(h), true
		}
		if reducedCost == 0 {
			return c.round(r)
		}
		if !c.pivot(reducedCost, isSet) {
			return false
		}
	}
	return false
}

func (c *colouring) total() (total float64) {
	for i, amount := range c.amount[:c.size] {
		if c.isSet[i] {
			total += amount
		}
	}
	return total
}

// enterSurplus chooses the member with the most negative dual value, and gives that value or zero.
func (c *colouring) enterSurplus() (reducedCost float64) {
	entering := 0
	for i, dual := range c.dual[:c.size] {
		if dual < c.dual[entering] {
			entering = i
		}
	}
	if c.dual[entering] >= -tolerance {
		return 0
	}
	for i := range c.size {
		c.direction[i] = -c.inverse[i][entering]
	}
	return c.dual[entering]
}

// enterSet chooses the independent set that is heaviest under the dual values. It gives the set's reduced
// cost, or zero if no set weighs more than 1.
func (c *colouring) enterSet(h *smallGraph) (reducedCost float64) {
	live := uint64(0)
	for i := range h.members {
		h.members[i].coefficient = int32(min(c.dual[i], maxDenominator/2) * weightUnit)
		if h.members[i].coefficient > 0 {
			live |= 1 << i
		}
	}
	_, set, _ := h.heaviest(live, weightUnit+maxMembers, unbounded)
	if set == 0 {
		return 0
	}
	for i := range c.size { // A maximal set covers more for the same cost.
		if h.adjacent[i]&set == 0 {
			set |= 1 << i
		}
	}
	reducedCost = 1
	clear(c.direction[:c.size])
	for ; set != 0; set &= set - 1 {
		member := bits.TrailingZeros64(set)
		reducedCost -= c.dual[member]
		for i := range c.size {
			c.direction[i] += c.inverse[i][member]
		}
	}
	return reducedCost
}

// pivot takes the entering column into the basis, and reports whether a variable could leave for it.
func (c *colouring) pivot(reducedCost float64, isSet bool) bool {
	leaving, step := -1, math.Inf(1)
	for i, rate := range c.direction[:c.size] {
		if rate > tolerance && c.amount[i]/rate < step {
			leaving, step = i, c.amount[i]/rate
		}
	}
	if leaving < 0 {
		return false
	}
	pivotRow := c.inverse[leaving][:c.size]
	for j := range pivotRow {
		pivotRow[j] /= c.direction[leaving]
		c.dual[j] += reducedCost * pivotRow[j]
	}
	for i, rate := range c.direction[:c.size] {
		if i == leaving || math.Abs(rate) < tolerance*tolerance {
			continue
		}
		c.amount[i] -= rate * step
		row := c.inverse[i][:len(pivotRow)]
		for j, entry := range pivotRow {
			row[j] -= rate * entry
		}
	}
	c.amount[leaving], c.isSet[leaving] = step, isSet
	return true
}

// round makes the seed the least multiple of the dual values that is integral, and reports whether one is.
func (c *colouring) round(r *Relaxation) bool {
	for denominator := 1.0; denominator <= maxDenominator; denominator++ {
		integral := true
		for _, dual := range c.dual[:c.size] {
			integral = integral && math.Abs(dual*denominator-math.Round(dual*denominator)) < roundingError
		}
		if integral {
			r.seed.clear()
			for i, t := range r.small.members {
				r.seed.add(t.vertex, int32(math.Round(c.dual[i]*denominator)))
			}
			return true
		}
	}
	return false
}
