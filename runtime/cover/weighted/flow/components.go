package flow

import "hypercover/internal/work"

// Under a maximum flow, complementary slackness makes the optimal solutions of the relaxation those of a system of
// implications. Node 2v says that v is in the set, and node 2v+1 that it is out.
//
//   - If v is in, each neighbour is out.
//   - If v is out, each neighbour with which it exchanges flow is in.
//   - If v has supply or demand left, it is in.
//
// As in 2-SAT, a vertex whose two nodes imply each other must be a half, and any other can take the value of the
// node that comes later in a topological order. Iwata, Oka and Yoshida do the same without weights.

const noNode = -1

// successor gives the node that is implied through one arc of the node's vertex, or noNode. The position just past
// the vertex's arcs stands for the third kind of implication.
func (n *network) successor(node int, arc uint32) int {
	v, isOut := node/2, node%2 == 1
	switch {
	case arc == n.offsets[v+1]:
		if isOut && n.supply[v]+n.demand[v] > 0 {
			return 2 * v
		}
	case !isOut:
		return 2*int(n.heads[arc]) + 1
	case n.inflow[arc]+n.inflow[n.reverse[arc]] > 0:
		return 2 * int(n.heads[arc])
	}
	return noNode
}

// strongComponents numbers the strong components of the implications from 1, so that no implication leads to a
// higher number. It is Tarjan's algorithm without recursion. The numbers mean nothing if the meter stops.
func (n *network) strongComponents(meter *work.Meter) []uint32 {
	type frame struct {
		node     int
		arc, low uint32
	}
	var (
		component, index = make([]uint32, 2*len(n.supply)), make([]uint32, 2*len(n.supply))
		visited, closed  uint32
		path             []frame
		open             []int
	)
	enter := func(node int) {
		visited++
		index[node] = visited
		path, open = append(path, frame{node, n.offsets[node/2], visited}), append(open, node)
	}
	for root := range component {
		if index[root] == 0 && !meter.Stopped() {
			enter(root)
		}
		for len(path) > 0 && meter.Spend(2) {
			top := &path[len(path)-1]
			if top.arc <= n.offsets[top.node/2+1] {
				next := n.successor(top.node, top.arc)
				top.arc++
				if next != noNode && index[next] == 0 {
					enter(next)
				} else if next != noNode && component[next] == 0 {
					top.low = min(top.low, index[next])
				}
				continue
			}
			path = path[:len(path)-1]
			if top.low < index[top.node] {
				path[len(path)-1].low = min(path[len(path)-1].low, top.low)
				continue
			}
			closed++
			for component[top.node] == 0 {
				component[open[len(open)-1]], open = closed, open[:len(open)-1]
			}
		}
	}
	return component
}
