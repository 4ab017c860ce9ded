// Package flow solves the linear relaxation of the weighted independent set problem by a maximum flow.
//
// The network has a left and a right copy of each vertex. The left copy supplies the vertex's weight, the right
// copy demands it, and each edge carries any amount from the left copy of either end to the right copy of the other.
package flow

import (
	"math"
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
	values, _ := RelaxWithFlow(meter, g)
	return values
}

// RelaxWithFlow is Relax, and also gives the maximum flow that proves the values optimal. For the arc from v to u in
// g's adjacency lists, it is what the left copy of u sends to the right copy of v.
func RelaxWithFlow(meter *work.Meter, g weighted.Graph) ([]Value, []int64) {
	n := newNetwork(g)
	for n.label(meter) {
		n.push(meter)
	}
	component := n.strongComponents(meter)
	if meter.Stopped() {
		return nil, nil
	}
	values := make([]Value, g.N())
	for v := range values {
		if left, right := component[2*v], component[2*v+1]; left < right {
			values[v] = One
		} else if left == right {
			values[v] = Half
		}
	}
	return values, n.inflow
}

const unreached = math.MaxInt32

// pushesPerLabel is the work of pushing between two searches, in units of a search's. It was tuned on grids.
const pushesPerLabel = 2

// minHorizon is the distance up to which supply is always pushed on.
const minHorizon = 16

// network holds a feasible flow. An arc is a position in the graph's adjacency lists.
type network struct {
	offsets        []uint32
	heads          []int32
	reverse        []uint32 // by arc, the same edge in the list of its other end
	inflow         []int64  // by arc (v, u), the flow from the left copy of u to the right copy of v
	supply, demand []int64  // what each left copy has not sent, and each right copy has not received
	// The distance of a copy counts the edges whose flow is sent back on a shortest way to unmet demand.
	leftDistance, rightDistance []int32
	order                       []int32 // the left copies that have a distance, by rising distance
	// Supply that is cut off would raise distances for ever. Beyond the horizon, it waits for the next search.
	horizon int32
	active  []int32  // the left copies with supply, in the order of their turns
	cursor  []uint32 // by right copy, the first arc that may still give flow back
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

// push is Goldberg and Tarjan's push-relabel method, first in first out. It ends when no supply can move, or when it
// has done so much work that the distances are worth finding anew.
func (n *network) push(meter *work.Meter) {
	n.active = n.active[:0]
	for _, u := range slices.Backward(n.order) {
		if n.supply[u] > 0 {
			n.active = append(n.active, u)
		}
	}
	n.horizon = 2*n.leftDistance[n.order[len(n.order)-1]] + minHorizon
	until := meter.Used() + int64(pushesPerLabel*(len(n.heads)+4*len(n.supply)))
	for head := 0; head < len(n.active) && meter.Used() < until; head++ {
		u := n.active[head]
		if !meter.Spend(n.discharge(u)) {
			return
		}
		if n.supply[u] > 0 && n.leftDistance[u] != unreached {
			n.active = append(n.active, u)
		}
	}
}

// discharge sends what it can of u's supply to the nearest right copies, and brings u's distance up to date.
func (n *network) discharge(u int32) (steps int) {
	nearest := int32(unreached)
	for arc := n.offsets[u]; arc < n.offsets[u+1]; arc++ {
		v := n.heads[arc]
		if n.rightDistance[v] == n.leftDistance[u] && n.supply[u] > 0 {
			amount := n.accept(v, n.supply[u])
			n.inflow[n.reverse[arc]] += amount
			n.supply[u] -= amount
			steps += 8
		}
		if n.rightDistance[v] == n.leftDistance[u] && n.supply[u] > 0 {
			steps += n.relabelRight(v)
		}
		nearest = min(nearest, n.rightDistance[v])
		steps++
	}
	n.leftDistance[u] = nearest
	return steps + 4
}

// accept lets the right copy of v take up to the wanted amount, from its unmet demand or by sending flow back to
// nearer left copies. It gives the amount.
func (n *network) accept(v int32, wanted int64) int64 {
	accepted := min(wanted, n.demand[v])
	n.demand[v] -= accepted
	for accepted < wanted && n.cursor[v] < n.offsets[v+1] {
		arc := n.cursor[v]
		u := n.heads[arc]
		if n.inflow[arc] == 0 || n.leftDistance[u] >= n.rightDistance[v] {
			n.cursor[v]++
			continue
		}
		if n.supply[u] == 0 {
			n.active = append(n.active, u)
		}
		amount := min(wanted-accepted, n.inflow[arc])
		n.inflow[arc] -= amount
		n.supply[u] += amount
		accepted += amount
	}
	return accepted
}

// relabelRight raises the distance of a right copy that has no room left at its present one.
func (n *network) relabelRight(v int32) (steps int) {
	nearest := int32(unreached)
	for arc := n.offsets[v]; arc < n.offsets[v+1]; arc++ {
		if n.inflow[arc] > 0 {
			nearest = min(nearest, n.leftDistance[n.heads[arc]])
		}
	}
	if nearest < n.horizon {
		n.rightDistance[v] = nearest + 1
	} else {
		n.rightDistance[v] = unreached
	}
	n.cursor[v] = n.offsets[v]
	return 2 * int(n.offsets[v+1]-n.offsets[v])
}
