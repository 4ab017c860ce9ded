// Package flow solves the linear relaxation of the weighted independent set problem by a maximum flow.
//
// The network has a left and a right copy of each vertex. The left copy supplies the vertex's weight, the right
// copy demands it, and each edge carries any amount from the left copy of either end to the right copy of the other.
package flow

import (
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/cover/weighted"
)

// Value is a vertex's value in a half-integral solution.
type Value int8

// The three values.
const (
	Zero Value = iota
	Half
	One
)

// Relax gives an optimal solution of the relaxation with as few halves as possible, or nil if the meter stops. A
// bipartite component gets no halves.
//
// Some independent set of maximum weight has every vertex of value One and none of value Zero (Nemhauser and
// Trotter). The vertices of value One are a critical independent set in the sense of Butenko and Trukhanov.
func Relax(meter *work.Meter, g weighted.Graph) []Value {
	n := newNetwork(g)
	for n.label(meter) {
		n.push(meter)
	}
	component := n.strongComponents(meter)
	if meter.Stopped() {
		return nil
	}
	values := make([]Value, g.N())
	for v := range values {
		if left, right := component[2*v], component[2*v+1]; left < right {
			values[v] = One
		} else if left == right {
			values[v] = Half
		}
	}
	return values
}

const unreached = -1

// network holds a feasible flow. An arc is a position in the graph's adjacency lists.
type network struct {
	offsets        []uint32
	heads          []int32
	reverse        []uint32 // by arc, the same edge in the list of its other end
	inflow         []int64  // by arc (v, u), the flow from the left copy of u to the right copy of v
	supply, demand []int64  // what each left copy has not sent, and each right copy has not received
	// The distance of a copy counts the edges whose flow is sent back on a shortest way to unmet demand.
	leftDistance, rightDistance []int32
	order                       []int32  // the left copies that have a distance, by rising distance
	cursor                      []uint32 // by right copy, the first arc that may still give flow back
}

func newNetwork(g weighted.Graph) *network {
	offsets, heads := g.CSR()
	n := &network{
		offsets: offsets, heads: heads, reverse: make([]uint32, len(heads)), inflow: make([]int64, len(heads)),
		supply: slices.Clone(g.Weights), demand: slices.Clone(g.Weights),
		leftDistance: make([]int32, g.N()), rightDistance: make([]int32, g.N()), cursor: slices.Clone(offsets),
	}
	for arc, u := range heads { // the lists ascend, so the arcs into u come in the order of u's own list
		n.reverse[arc] = n.cursor[u]
		n.cursor[u]++
	}
	return n
}

// label finds the distances by breadth-first search, and reports whether some supply can still reach demand.
func (n *network) label(meter *work.Meter) (augmentable bool) {
	n.order = n.order[:0]
	for v := range n.supply {
		n.leftDistance[v], n.rightDistance[v] = unreached, unreached
	}
	for v, demand := range n.demand {
		if demand > 0 && meter.Spend(1) {
			meter.Spend(n.reach(int32(v), 0))
		}
	}
	for head := 0; head < len(n.order); head++ {
		u, steps := n.order[head], 4
		augmentable = augmentable || n.supply[u] > 0
		for arc := n.offsets[u]; arc < n.offsets[u+1]; arc++ {
			if v := n.heads[arc]; n.rightDistance[v] == unreached && n.inflow[n.reverse[arc]] > 0 {
				steps += n.reach(v, n.leftDistance[u]+1)
			}
			steps++
		}
		if !meter.Spend(steps) {
			return false
		}
	}
	return augmentable
}

// reach gives a distance to the right copy of v, and to the left copies of its neighbours that have none.
func (n *network) reach(v, distance int32) (steps int) {
	n.rightDistance[v], n.cursor[v] = distance, n.offsets[v]
	neighbors := n.heads[n.offsets[v]:n.offsets[v+1]]
	for _, u := range neighbors {
		if n.leftDistance[u] == unreached {
			n.leftDistance[u] = distance
			n.order = append(n.order, u)
		}
	}
	return len(neighbors)
}

// push moves supply along shortest ways, from the farthest left copies to the nearest. It is the wave variant of
// Goldberg and Tarjan's push-relabel method, with label as the only relabelling.
func (n *network) push(meter *work.Meter) {
	for _, u := range slices.Backward(n.order) {
		for arc := n.offsets[u]; arc < n.offsets[u+1] && n.supply[u] > 0 && meter.Spend(2); arc++ {
			if v := n.heads[arc]; n.rightDistance[v] == n.leftDistance[u] {
				amount := n.makeRoom(v, n.supply[u])
				n.inflow[n.reverse[arc]] += amount
				n.supply[u] -= amount
			}
		}
	}
}

// makeRoom lets the right copy of v take up to the wanted amount, from its unmet demand or by sending flow back to
// nearer left copies. It gives the amount.
func (n *network) makeRoom(v int32, wanted int64) int64 {
	room := min(wanted, n.demand[v])
	n.demand[v] -= room
	for ; n.rightDistance[v] > 0 && n.cursor[v] < n.offsets[v+1]; n.cursor[v]++ {
		arc := n.cursor[v]
		if u := n.heads[arc]; n.leftDistance[u] == n.rightDistance[v]-1 {
			amount := min(wanted-room, n.inflow[arc])
			n.inflow[arc] -= amount
			n.supply[u] += amount
			room += amount
			if room == wanted {
				break
			}
		}
	}
	return room
}
