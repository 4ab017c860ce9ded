package cover

import (
	"fmt"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/cover/dominance"
	"hypercover/runtime/cover/weighted"
)

// paper is the method Paper with weights. A vertex is then dominant only over neighbours that weigh at least as much.
func (w *weightedRun) paper(found *weightedOutcome) error {
	w.reportGain("dominance", 0, w.total)
	_, witness, err := dominance.OnceByWeight(w.search, w.g.Graph, dominance.ByWeight(w.g.Weights))
	if err != nil {
		return nil // the run was stopped, and completes what it has
	}
	taken := bitset.New(w.g.N())
	for v, dominated := range witness {
		if dominated != dominance.None {
			taken.Add(int32(v))
			found.lower += w.g.Weights[v]
		}
	}
	left, err := splitIsolated(w.gather, w.g.Graph, taken, found.set)
	if err != nil {
		return nil
	}
	rest, err := w.g.Induce(w.gather, left)
	if err != nil {
		return nil
	}
	w.endStage(Stage{Name: "dominance", Vertices: rest.N(), Edges: rest.M(), Width: NoWidth}, left)

	w.reportWeights("decomposition", found.lower, found.lower+rest.Total())
	meter := work.NewMeter(w.search)
	plan, err := planTables(meter, rest.Graph)
	if w.search.Err() != nil {
		return nil
	}
	if err != nil {
		return err
	}
	err = plan.CheckMemory()
	if err != nil {
		return fmt.Errorf(`%w; use method="auto"`, err)
	}
	w.endStage(Stage{Name: "decomposition", Vertices: rest.N(), Edges: rest.M(), Width: plan.Width()}, left)

	w.reportWeights("dynamic programming", found.lower, found.lower+rest.Total())
	set := plan.SolveWeighted(meter, rest.Weights)
	if set == nil {
		return nil
	}
	for _, v := range weighted.Pick(left, set) {
		found.set.Add(v)
	}
	found.lower += rest.Total() - rest.Weigh(set)
	w.endStage(Stage{Name: "dynamic programming", Width: plan.Width()}, nil)
	return nil
}
