// Package relax bounds the weight of an independent set by the linear relaxation with clique and odd-cycle
// inequalities.
//
// Each inequality says that a set has at most so many of some vertices, and has a price. A vertex's reduced weight
// is its weight less the prices of its inequalities. No independent set weighs more than the prices times the
// capacities plus the positive reduced weights. That holds for any prices, so they are found approximately in
// floating point, by the method of multipliers with coordinate descent, and only the bound is computed exactly.
package relax

import (
	"cmp"
	"math"
	"slices"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/cover/weighted"
)

// These were tuned on Erdős–Rényi, regular and geometric graphs. No bound depends on them for its validity.
const (
	updates   = 8   // of the values, between two searches for inequalities
	descents  = 2   // over the prices, between two updates
	overshoot = 1.2 // of each step, as in successive over-relaxation
	stiffness = 2.0 // is the rate of a vertex of mean weight, times that weight
	// A vertex whose next value is above nearlyPositive may soon count in a row, so it damps the row's step.
	nearlyPositive = -0.2
	firstValue     = 0.6 // violates every edge, so that the first search for inequalities finds some
)

// Relaxation is an approximate solution of the relaxation of one graph, and of its dual.
type Relaxation struct {
	g       weighted.Graph
	rows    []row
	members []int32 // of all rows
	points  []point
	known   map[uint64]bool // the fingerprints of the rows; a collision only costs an inequality
	matrix  []bitset.Set    // the adjacency matrix, once cliques have been looked for in a dense graph
	cycles  cycleSearch
	rounds  int
}

// row is an inequality: an independent set has at most capacity of its members.
type row struct {
	start, end int
	capacity   int32
	idle       int32 // the rounds since it last had a price
	price      float64
}

// point is the state of a vertex.
type point struct {
	next  float64 // the value that it gets at the next update, before that is clipped at zero
	rate  float64 // by how much next falls for each unit of price
	value float64
}

// New starts with no inequalities.
func New(g weighted.Graph) *Relaxation {
	r := &Relaxation{g: g, points: make([]point, g.N()), known: map[uint64]bool{}}
	mean := float64(g.Total()) / float64(max(1, g.N()))
	for v, weight := range g.Weights {
		rate := stiffness / math.Sqrt((float64(weight)+1)*(mean+1))
		r.points[v] = point{value: firstValue, rate: rate, next: firstValue + rate*float64(weight)}
	}
	return r
}

// Inherit starts the relaxation of g from that of a graph from which g was reduced. Vertex v of g was ids[v] there,
// or is new if that number is out of range. Vertices that were adjacent must still be so.
func (r *Relaxation) Inherit(g weighted.Graph, ids []int32) *Relaxation {
	heir := New(g)
	position := make([]int32, r.g.N()) // 1 + the number in g
	for v, id := range ids {
		if int(id) < len(position) {
			position[id] = int32(v) + 1
			p := &heir.points[v]
			p.next, p.value = p.next+r.points[id].value-p.value, r.points[id].value
		}
	}
	heir.members, heir.rows = make([]int32, 0, len(r.members)), make([]row, 0, len(r.rows))
	for _, old := range r.rows {
		start := len(heir.members)
		for _, id := range r.members[old.start:old.end] {
			if position[id] != 0 {
				heir.members = append(heir.members, position[id]-1)
			}
		}
		heir.addRow(start, old.capacity, old.price)
	}
	heir.rounds = r.rounds
	return heir
}

// addRow makes a row of the members from start on, unless it is known or says nothing.
func (r *Relaxation) addRow(start int, capacity int32, price float64) {
	members := r.members[start:]
	key := weighted.Fingerprint(members)
	if len(members) <= int(capacity) || r.known[key] && price == 0 {
		r.members = r.members[:start]
		return
	}
	r.known[key] = true
	r.rows = append(r.rows, row{start: start, end: len(r.members), capacity: capacity, price: price})
	for _, v := range members {
		r.points[v].next -= r.points[v].rate * price
	}
}

// Value is about the vertex's value in the relaxation, from 0 to 1.
func (r *Relaxation) Value(v int32) float64 { return min(1, r.points[v].value) }

// Rows visits the inequalities that have a price. Unless the relaxation was inherited, one of capacity 1 is a clique,
// and any other is an odd cycle, in order. The members are valid until the next Improve.
func (r *Relaxation) Rows(visit func(members []int32, capacity int32, price float64)) {
	for _, row := range r.rows {
		if row.price > 0 {
			visit(r.members[row.start:row.end], row.capacity, row.price)
		}
	}
}

// Pivot is the vertex to branch on: a heavy one that the relaxation leaves in doubt, with much value around it.
func (r *Relaxation) Pivot() int32 {
	const least = 0.01 // keeps the scores apart where the values are whole
	best, bestScore := int32(0), -1.0
	for v := range int32(r.g.N()) {
		x, around := r.Value(v), 0.0
		for _, u := range r.g.Neighbors(v) {
			around += r.Value(u) + least
		}
		score := around * math.Sqrt(float64(r.g.Weights[v])) * (x*(1-x) + least)
		if score > bestScore {
			best, bestScore = v, score
		}
	}
	return best
}

// Size is the number of entries in the inequalities.
func (r *Relaxation) Size() int { return len(r.members) }

// Improve adds violated inequalities and adjusts the prices. The bound may become worse for a while.
func (r *Relaxation) Improve(meter *work.Meter) {
	r.dropIdle(meter)
	r.separateCliques(meter)
	r.rounds++
	if r.rounds > cliqueRounds {
		r.separateCycles(meter)
	}
	for range updates {
		for range descents {
			r.descend(meter)
		}
		for v := range r.points {
			p := &r.points[v]
			value := max(0, p.next)
			p.next, p.value = p.next+value-p.value, value
		}
	}
}

// descend moves each price towards the one at which the values of its members sum to its capacity.
func (r *Relaxation) descend(meter *work.Meter) {
	for i := range r.rows {
		row := &r.rows[i]
		members := r.members[row.start:row.end]
		if !meter.Spend(6 + 2*len(members)) {
			return
		}
		excess, slope := -float64(row.capacity), 0.0
		for _, v := range members {
			p := &r.points[v]
			if p.next > nearlyPositive {
				slope += p.rate
				if p.next > 0 {
					excess += p.next
				}
			}
		}
		if row.price == 0 && excess <= 0 {
			continue
		}
		if slope == 0 {
			slope = r.points[members[0]].rate
		}
		change := max(-row.price, overshoot*excess/slope)
		row.price += change
		for _, v := range members {
			r.points[v].next -= r.points[v].rate * change
		}
	}
}

// dropIdle forgets the rows that have had no price for two rounds.
func (r *Relaxation) dropIdle(meter *work.Meter) {
	members, rows := r.members[:0], r.rows[:0]
	for _, row := range r.rows {
		own := r.members[row.start:row.end]
		row.idle++
		if row.price > 0 {
			row.idle = 0
		}
		if row.idle > 1 {
			delete(r.known, weighted.Fingerprint(own))
			continue
		}
		row.start, row.end = len(members), len(members)+len(own)
		members, rows = append(members, own...), append(rows, row)
	}
	meter.Spend(len(r.members) + 4*len(r.rows))
	r.members, r.rows = members, rows
}

// Round gives a maximal independent set that prefers vertices of high value.
func (r *Relaxation) Round(meter *work.Meter) []int32 {
	order, blocked := make([]int32, r.g.N()), make([]bool, r.g.N())
	for v := range order {
		order[v] = int32(v)
	}
	slices.SortFunc(order, func(u, v int32) int { return cmp.Compare(r.points[v].next, r.points[u].next) })
	set := order[:0]
	for _, v := range order {
		if !blocked[v] {
			set = append(set, v)
			for _, u := range r.g.Neighbors(v) {
				blocked[u] = true
			}
		}
	}
	meter.Spend(32*r.g.N() + r.g.M())
	return set
}
