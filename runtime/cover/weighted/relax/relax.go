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
	"math/bits"
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/cover/weighted"
)

var (
	Updates        = 6   // of the values, between two searches for inequalities
	Descents       = 2   // over the prices, between two updates
	Overshoot      = 1.2 // of each step
	Stiffness      = 2.0
	Power          = 0.5
	NearlyPositive = -0.2
)

// Relaxation is an approximate solution of the relaxation of one graph, and of its dual.
type Relaxation struct {
	g       weighted.Graph
	rows    []row
	members []int32 // of all rows
	points  []point
	known   map[uint64]bool // the fingerprints of the rows; a collision only costs an inequality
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
		rate := Stiffness / (math.Pow(float64(weight)+1, Power) * math.Pow(mean+1, 1-Power))
		r.points[v] = point{value: 0.6, rate: rate, next: 0.6 + rate*float64(weight)}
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

// Size is the number of entries in the inequalities.
func (r *Relaxation) Size() int { return len(r.members) }

// Improve adds violated inequalities and adjusts the prices. The bound may become worse for a while.
func (r *Relaxation) Improve(meter *work.Meter) {
	r.dropIdle(meter)
	r.separateCliques(meter)
	r.rounds++
	if r.rounds > CycleStart {
		r.separateCycles(meter)
	}
	for range Updates {
		for range Descents {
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
	nearlyPositive, overshoot := NearlyPositive, Overshoot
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

// Bound is a proven upper bound on the weight of an independent set, with the reduced weights that prove it.
type Bound struct {
	// These are in fixed point, with shift bits after the point.
	total   int64
	reduced []int64
	shift   int
}

// Bound rounds the prices to fixed point, where all sums are exact, and gives their bound.
func (r *Relaxation) Bound(meter *work.Meter) Bound {
	total := r.g.Total()
	b := Bound{reduced: make([]int64, r.g.N()), shift: min(20, bits.Len64(weighted.MaxTotal)-bits.Len64(uint64(total)))}
	for v, weight := range r.g.Weights {
		b.reduced[v] = weight << b.shift
	}
	unit := float64(int64(1) << b.shift)
	for _, row := range r.rows {
		if !(row.price*float64(row.capacity) <= float64(total)) || b.total > total<<b.shift {
			continue // the bound is useless by now, and further prices could overflow it
		}
		price := int64(row.price * unit)
		b.total += price * int64(row.capacity)
		for _, v := range r.members[row.start:row.end] {
			b.reduced[v] -= price
		}
	}
	for _, reduced := range b.reduced {
		b.total += max(0, reduced)
	}
	meter.Spend(len(r.members) + 4*r.g.N())
	return b
}

// Weight is the bound.
func (b Bound) Weight() int64 { return b.total >> b.shift }

// With bounds the sets that have v. They pay its negative reduced weight, and forgo its neighbours' positive ones.
func (b Bound) With(v int32, neighbors []int32) int64 {
	total := b.total + min(0, b.reduced[v])
	for _, u := range neighbors {
		total -= max(0, b.reduced[u])
	}
	return total >> b.shift
}

// Without bounds the sets that do not have v.
func (b Bound) Without(v int32) int64 { return (b.total - max(0, b.reduced[v])) >> b.shift }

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
