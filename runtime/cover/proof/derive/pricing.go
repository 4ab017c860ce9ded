package derive

import "hypercover/runtime/cover/proof/pb"

// pricing is a solution of the dual of a linear relaxation. An independent set weighs no more than each row's price
// times its capacity, plus whatever the prices of a vertex's rows lack of its weight.
type pricing struct {
	scale int64 // prices are in units of 1/scale
	rows  []row
	bound int64
}

// row is a clique of two or more vertices if its capacity is 1, and otherwise an odd cycle, in order. An independent
// set has at most capacity of its members.
type row struct {
	members         []int32
	capacity, price int64
}

func newPricing(weights []int64, scale int64, rows []row) pricing {
	p := pricing{scale: scale, rows: rows}
	for _, r := range rows {
		p.bound += r.price * r.capacity
	}
	for _, lack := range p.lacking(weights) {
		p.bound += max(0, lack)
	}
	p.bound /= scale
	return p
}

// lacking gives, by vertex, its weight less the prices of its rows, in units of 1/scale.
func (p *pricing) lacking(weights []int64) []int64 {
	lack := make([]int64, len(weights))
	for v, weight := range weights {
		lack[v] = weight * p.scale
	}
	for _, r := range p.rows {
		for _, v := range r.members {
			lack[v] -= r.price
		}
	}
	return lack
}

func (p *pricing) keepBetter(other pricing) {
	if other.bound < p.bound {
		*p = other
	}
}

// certify derives the bound of a pricing.
func (c component) certify(p pricing) fact {
	c.uses.pricings++
	constraints := make([]pb.ID, len(p.rows))
	for i, r := range p.rows {
		if r.capacity == 1 {
			constraints[i] = c.clique(r.members)
		} else {
			constraints[i] = c.cycle(r.members)
		}
	}
	for i, r := range p.rows {
		c.log.AddTimes(constraints[i], r.price)
	}
	for v, lack := range p.lacking(c.view.Weights) {
		c.log.AddAxiom(-c.in(int32(v)), max(0, lack)).AddAxiom(c.in(int32(v)), max(0, -lack))
	}
	return fact{c.log.Divide(p.scale).End(), p.bound}
}

// cycle derives that the set has less than half of an odd cycle, by halving the sum of its edges.
func (c component) cycle(members []int32) pb.ID {
	c.uses.cycles++
	for i, v := range members {
		c.log.Add(c.edge(v, members[(i+1)%len(members)]))
	}
	return c.log.Divide(2).End()
}
