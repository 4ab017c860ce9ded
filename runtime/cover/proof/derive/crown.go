package derive

import "hypercover/runtime/cover/weighted/flow"

// crown removes the vertices that are integral in an optimum of the linear relaxation (Nemhauser and Trotter), and
// reports whether there were any. The flow that solves the relaxation fills each vertex of value 0 from neighbours of
// value 1, so it tells which edges pay for them.
func (g *graph) crown() bool {
	if !g.spend(1) {
		return false
	}
	view, list := g.snapshot()
	values, inflow := flow.RelaxWithFlow(g.meter, view)
	offsets, heads := view.CSR()
	before := g.size
	for i, value := range values {
		for arc := offsets[i]; value == flow.Zero && arc < offsets[i+1]; arc++ {
			if inflow[arc] > 0 {
				g.pay([]int32{list[i], list[heads[arc]]}, inflow[arc])
			}
		}
	}
	if g.size < before {
		g.uses.crowns++
	}
	return g.size < before
}
