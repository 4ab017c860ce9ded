package portfolio

import "hypercover/runtime/cover/threshold"

// This file decides how much of a round each worker gets. That changes how soon a gap closes, and never what
// is proven. The numbers were chosen by trial on the graphs that docs/solver.md lists under "Tuning".

// wholeRound is the share that stands for all the steps of a round. A share may be larger. Steps differ in
// cost: one of the cutting planes takes two to four times as long as one of annealing. Where no exact method has
// a chance, the shares give these two about a core each.
const wholeRound = 16

const (
	annealing       = 16
	annealingAlone  = 48 // This is for a component that no exact method can finish.
	weighting       = 8
	weightingDense  = 16 // This is the most for a large component that the dense search may yet finish.
	weightingAlone  = 96 // This is for each of two workers, on a component that seems to hide a set.
	regrouping      = 6
	regroupingAhead = 24 // This is for a component out of reach, until the cutting planes have the better bound.
	cutting         = 12
	cuttingLarge    = 28 // This is for a component that is too large to shard.
	cuttingAhead    = 32 // This is for a component that branch and cut is likeliest to finish.
	searchingBehind = 4  // The shards get this meanwhile.
	searching       = 32 // The shards divide this among them.
	learning        = 64 // This is for a quota of zero. Learning is poor at counting, so each miss quarters it.
	trickle         = 2  // This is for an exact method that has little chance.
)

// These are ages of a component, in steps for each of its vertices and edges.
const (
	exactDelay       = 64   // Local search goes first, and gives the exact methods a set to beat.
	weightingDelay   = 500  // Annealing goes first, and is enough for most graphs.
	hugeSearchDelay  = 4000 // This holds for a component above maxBranched.
	regroupingWarmUp = 200
	warmUp           = 2000
)

const (
	// maxBranched counts vertices and edges. Beyond it, one node of the search takes seconds.
	maxBranched = 1 << 20
	// narrowGap is the gap between the bounds up to which branching or learning may close a large component.
	narrowGap = 12
	// treeGap is the gap up to which branch and cut is tried. Its tree grows exponentially with the gap.
	treeGap = 4
)

func (c *component) isYoungerThan(age int64) bool { return c.age < age*c.size() }

func (c *component) outOfReach() bool { return c.g.N() > threshold.Sharded && c.gap() > narrowGap }

// hidesASet reports whether the component is too large and dense for a search, and yet has a partition into
// hardly more cliques than the best set has vertices. Encoded constraint problems look like that.
func (c *component) hidesASet() bool {
	return c.isDense && c.g.N() > threshold.WideDense && c.gap() <= narrowGap
}

// hasTightPartition reports whether the learner is asking for a vertex from every clique, and no bound is better.
func (c *component) hasTightPartition() bool {
	return c.learner != nil && c.learner.quota == 0 && c.learner.upper <= c.upper
}

// cutsLead reports whether the cutting planes have the best bound on a large component, and little is left to do.
func (c *component) cutsLead() bool {
	isBest := c.cutter != nil && c.cutter.upper <= c.upper
	return isBest && !c.isFormula && c.gap() <= treeGap && c.g.N() > threshold.WideDense
}

// whileUseful gives a heuristic its full share during a warm-up, and after each success. The share then fades,
// though only to half if no exact method has a chance.
func (c *component) whileUseful(w *worker, full, warmUp int64) int64 {
	least := int64(1)
	if c.outOfReach() {
		least = full / 2
	}
	return min(full, max(least, full*(2*w.usedAt+warmUp*c.size())/(c.age+1)))
}

func (c *component) annealingShare(w *worker) int64 {
	if c.outOfReach() {
		return c.whileUseful(w, annealingAlone, warmUp)
	}
	return c.whileUseful(w, annealing, warmUp)
}

func (c *component) weightingShare(w *worker) int64 {
	switch {
	case c.isYoungerThan(weightingDelay):
		return 0
	case c.hidesASet():
		return weightingAlone
	case c.isDense && c.g.N() > threshold.WideDense:
		return min(weightingDense, c.age/(weightingDelay*c.size())) // The share grows while the search fails.
	case c.isDense:
		return 0 // Annealing finds the optimum of so small a graph, and the time goes into the proof.
	}
	return c.whileUseful(w, weighting, warmUp)
}

func (c *component) secondWeightingShare(w *worker) int64 {
	if !c.hidesASet() {
		return 0
	}
	return c.weightingShare(w)
}

func (c *component) regroupingShare(w *worker) int64 {
	switch {
	case !c.outOfReach():
		return c.whileUseful(w, regrouping, regroupingWarmUp)
	case c.cutter != nil && c.cutter.upper < w.upper:
		return 1 // A partition seldom catches up with the relaxation.
	}
	return c.whileUseful(w, regroupingAhead, regroupingWarmUp)
}

func (c *component) cuttingShare(w *worker) int64 {
	switch {
	case c.cutsLead():
		return cuttingAhead
	case c.isFormula:
		return 1
	case c.g.N() > threshold.Sharded:
		return c.whileUseful(w, cuttingLarge, warmUp)
	}
	return c.whileUseful(w, cutting, warmUp)
}

func (c *component) searchShare() int64 {
	switch {
	case c.isYoungerThan(exactDelay):
		return 0
	case c.outOfReach() && c.size() > maxBranched && c.isYoungerThan(hugeSearchDelay):
		return 0
	case c.outOfReach():
		return trickle
	case c.cutsLead():
		return searchingBehind
	}
	return searching
}

func (c *component) learningShare(w *worker) int64 {
	switch {
	case c.isYoungerThan(exactDelay) || c.gap() > narrowGap:
		return 0
	case w.quota == noQuota:
		return trickle
	}
	return max(trickle, int64(learning)>>(2*w.quota))
}
