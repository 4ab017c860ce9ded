package cover

import (
	"slices"

	"hypercover/internal/bitset"
	"hypercover/internal/memory"
	"hypercover/internal/work"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/cover/weighted/search"
)

// About the most working space that the weighted reductions and searches take.
const weightedBytesPerVertex, weightedBytesPerEdge = 320, 96

// weightedOutcome is an independent set and a proven lower bound on the weight of a cover.
type weightedOutcome struct {
	set   bitset.Set
	lower int64
}

// weightedRun is a run on a graph with integer weights.
type weightedRun struct {
	*run
	g     weighted.Graph
	total int64
	// removedIn is the stage that removed each vertex. Weighted rules defer their decisions, so a trace can say what a
	// stage took only at the end.
	removedIn []uint8
}

func newWeightedRun(r *run, weights []int64) *weightedRun {
	g := weighted.Graph{Graph: r.g, Weights: weights}
	return &weightedRun{run: r, g: g, total: g.Total(), removedIn: make([]uint8, g.N())}
}

// runMethod runs a method, and makes its cover minimal.
func (w *weightedRun) runMethod(method string) (weightedOutcome, error) {
	found := weightedOutcome{set: bitset.New(w.g.N())}
	var err error
	if method == Paper {
		err = w.paper(&found)
	} else {
		err = w.reduceAndSearch(&found, search.Options{Tables: method != Branch})
	}
	switch {
	case err != nil:
	case w.search.Err() != nil:
		w.complete(found.set)
	case slices.Contains(w.g.Weights, 0): // an optimum may have needless vertices that weigh nothing
		weighted.Fill(work.NewMeter(w.polish), w.g, found.set)
	}
	return found, err
}

// reportGain reports the bounds that hold if the independent set has at least gain, and can get at most open more.
func (w *weightedRun) reportGain(stage string, gain, open int64) {
	w.reportWeights(stage, max(0, w.total-gain-open), w.total-gain)
}

// endStage adds a row to the trace, given the vertices of the run's graph that are still there after it.
func (w *weightedRun) endStage(stage Stage, left []int32) {
	w.add(stage)
	for _, v := range left {
		w.removedIn[v] = uint8(len(w.stages))
	}
}

// attribute fills in what each stage of the cover's trace took.
func (w *weightedRun) attribute(c *Cover, weights *Weights) {
	sums := make([]sum, len(c.Trace))
	for _, v := range c.Vertices {
		stage := min(int(w.removedIn[v]), len(sums)-1)
		c.Trace[stage].Taken++
		sums[stage].add(weights.Values[v])
	}
	for stage := range sums {
		c.Trace[stage].Weight = sums[stage].value()
	}
}

// reduceAndSearch is the methods Auto and Branch: cheap rules on the graph itself, all rules on a compact copy of
// what they leave, and then a search in each component of the kernel.
func (w *weightedRun) reduceAndSearch(found *weightedOutcome, options search.Options) error {
	w.reportGain("dominance", 0, w.total)
	peeled := weighted.Peel(work.NewMeter(w.search), w.g)
	defer peeled.Lift(found.set)
	found.lower = w.total - peeled.Gain - peeled.Weigh(peeled.Left)
	rest, err := peeled.Induce(w.search, peeled.Left)
	if err != nil {
		return nil
	}
	w.endStage(Stage{Name: "dominance", Vertices: rest.N(), Edges: rest.M(), Width: NoWidth}, peeled.Left)
	if rest.N() == 0 {
		return nil
	}
	need := weightedBytesPerVertex*float64(rest.N()) + weightedBytesPerEdge*float64(rest.M())
	err = memory.Check(need, "solving a weighted graph with %d vertices and %d edges", w.g.N(), w.g.M())
	if err != nil {
		return err
	}
	k := weightedKernel{weightedRun: w, source: rest, ids: peeled.Left, gained: peeled.Gain, options: options}
	set, upper := k.solve()
	for _, v := range set {
		found.set.Add(peeled.Left[v])
	}
	found.lower = max(found.lower, w.total-peeled.Gain-upper)
	return nil
}
