package dynamic

import (
	"hypercover/internal/work"
	"hypercover/runtime/graph"
	"hypercover/runtime/width"
)

const (
	// A minimum-degree order is tried up to the first width, which is cheap, and then up to the second.
	narrowOrder, wideOrder = 32, 128
	// width.Treewidth takes about this many steps in all, and this many more for each vertex.
	improvingSteps, improvingStepsPerVertex = 1 << 26, 4000
)

// FindPlan looks for a decomposition whose tables fit, and gives nil for a graph that is too wide. It charges the
// meter for each attempt in advance, so that a job makes the costly ones only after other jobs have had as much.
func FindPlan(meter *work.Meter, g *graph.Graph) *Plan {
	ctx := meter.Context()
	var order *width.Elimination
	for _, maxWidth := range []int{narrowOrder, wideOrder} {
		if order == nil && meter.Spend(g.N()*maxWidth*maxWidth/2) {
			order, _ = width.Eliminate(ctx, g, maxWidth) // After an error there is no order, and other methods go on.
		}
	}
	if order == nil {
		return nil
	}
	improving := improvingSteps + improvingStepsPerVertex*g.N()
	plan := NewPlan(meter, g, order, int64(improving))
	if plan != nil || !meter.Spend(improving) {
		return plan
	}
	decomposition, err := width.Treewidth(ctx, g, width.Options{})
	if err != nil {
		return nil
	}
	order, err = decomposition.Elimination(ctx)
	if err != nil {
		return nil
	}
	return NewPlan(meter, g, order, MaxSteps)
}
