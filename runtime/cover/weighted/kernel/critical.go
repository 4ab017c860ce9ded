package kernel

import (
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/cover/weighted/flow"
)

// A flow costs more than a pass of all other rules. If it removes less than one vertex in futileShare, the next one
// waits until the graph has lost one vertex in retryShare. These were tuned on hyperbolic and Erdős–Rényi graphs.
const futileShare, retryShare = 100, 4

// critical includes the vertices that the linear relaxation sets to one, and reports whether there were any.
//
// They are independent. Any of their neighbours together weigh no more than the ones next to them, or else moving
// both groups a little towards a half would improve the relaxation. So an optimum can swap whatever it has of those
// neighbours for the ones, at no loss (Nemhauser and Trotter).
func (g *Graph) critical() bool {
	if g.futileAt > 0 && g.n > g.futileAt-g.futileAt/retryShare {
		return false
	}
	snapshot, ids := g.Snapshot()
	before := g.n
	for i, value := range flow.Relax(g.meter, snapshot) {
		if value == flow.One {
			g.Include(ids[i])
		}
	}
	if before-g.n < before/futileShare && !g.meter.Stopped() {
		g.futileAt = g.n
	}
	return g.n < before
}

// isClustered reports whether many edges of a sample lie in a triangle. The flow decides little in such a graph.
func (g *Graph) isClustered() bool {
	const samples, edgesPerClosed = 256, 4
	var common []int32
	edges, closed := 0, 0
	for v := 0; v < len(g.vertices); v += 1 + len(g.vertices)/samples {
		if !g.live[v] || g.degree(int32(v)) == 0 {
			continue
		}
		common = append(common[:0], g.neighbors(int32(v))...)
		edges++
		if len(weighted.KeepCommon(common, g.neighbors(common[len(common)/2]))) > 0 {
			closed++
		}
	}
	return edgesPerClosed*closed > edges
}
