package derive

import "time"

// maxUnguided is the size up to which a component is searched at once, without the solver's advice, the
// blow-up or the relaxation.
const maxUnguided = 48

// Under a deadline, these are the shares of the time that is left which each step may take.
const (
	reduceShare    = 0.9
	transformShare = 0.4
	solverShare    = 0.25
	pricingShare   = 0.5
	attemptShare   = 0.7
)

// target is the weight of an independent set of a component, or a guess that is no higher than its optimum.
type target struct {
	goal int64
	// promising says that the component is small or that the solver has proven the goal, so a search may well end.
	promising bool
}

// settle books a bound for each component of the kernel. The total is the weight of the whole graph, less what was
// gained before g began.
func (g *graph) settle(total int64) {
	if g.pressed() {
		g.hurry()
		return
	}
	parts, left := g.components(), g.size
	for _, c := range parts {
		if g.err() != nil {
			return
		}
		aim := func(float64) target { return target{greedyWeight(c.view), true} }
		switch {
		case c.size <= maxUnguided:
		case c.size == left:
			aim = func(share float64) target { return c.remainder(total-g.gain, share) }
		default:
			solved := c.solve()
			aim = func(float64) target { return solved }
		}
		g.include(c.prove(aim, float64(c.size)/float64(left)))
		left -= c.size
	}
}

// solve asks the solver about the component alone.
func (c component) solve() target {
	best := Cover{Weight: c.view.Total()}
	c.within(solverShare, func() {
		if !c.meter.Stopped() { // Even without time, the solver would take a moment for each component.
			best = c.Solve(c.meter.Context(), c.view)
		}
	})
	return target{c.view.Total() - best.Weight, best.Optimal}
}

// remainder is what the last component must add to the best set of the whole graph, given the weight that the
// other bounds leave over. It waits for the solver for a share of the time.
func (c component) remainder(weight int64, share float64) target {
	var best Cover
	var known bool
	c.within(share, func() { best, known = c.Best(c.meter.Context()) })
	if !known {
		return target{greedyWeight(c.view), false}
	}
	return target{weight - best.Weight, best.Optimal}
}

// prove bounds a component as tightly as time allows. Only a promising attempt at the goal itself takes more than
// the component's share of the time that is left. The target is asked for twice, as the solver may finish meanwhile.
func (c component) prove(aim func(share float64) target, share float64) fact {
	t := aim(solverShare)
	if t.promising {
		share = max(share, solverShare)
	}
	var p pricing
	c.within(pricingShare*share, func() { p = c.priceKernel(t.goal) })
	if c.err() != nil {
		return fact{}
	}
	t = aim(0)
	if p.bound <= t.goal {
		return c.certify(p)
	}
	if t.promising || c.Deadline.IsZero() {
		f, finished := c.attempt(t.goal, attemptShare)
		if finished || c.err() != nil {
			return f
		}
	}
	return c.deepen(c.certify(p), t.goal, share)
}

// attempt branches for a share of the time that is left. If that is too short, it leaves nothing in the log.
func (c component) attempt(goal int64, share float64) (f fact, finished bool) {
	start := c.log.Mark()
	finished = c.within(share, func() { f = c.search(goal) })
	if !finished {
		c.log.Rewind(start)
	}
	if !c.Deadline.IsZero() {
		c.failure = nil // A search that has run out of memory has then only missed its goal.
	}
	return f, finished
}

// deepen tightens a fact step by step, for a share of the time that is left. A step grows while it is cheap.
func (c component) deepen(best fact, goal int64, share float64) fact {
	const firstSteps = 256 // would close the gap
	end := time.Now().Add(time.Duration(share * float64(time.Until(c.Deadline))))
	step, lastCost := max(1, (best.bound-goal)/firstSteps), int64(0)
	for best.bound > goal && time.Now().Before(end) {
		next := max(goal, best.bound-step)
		f, finished := c.attempt(next, float64(time.Until(end))/float64(max(1, time.Until(c.Deadline))))
		if !finished {
			break
		}
		best = f
		if f.bound > next { // The search has found the optimum.
			break
		}
		if c.meter.Used() < 2*lastCost {
			step *= 2
		}
		lastCost = c.meter.Used()
	}
	return best
}
