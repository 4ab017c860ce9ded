package derive

import "hypercover/runtime/cover/proof/pb"

// entry is a multiple of a constraint or, without one, of the axiom that a literal is at least 0.
type entry struct {
	factor     int64
	constraint pb.ID
	axiom      pb.Lit
}

// book adds a multiple of a constraint to the ledger.
func (g *graph) book(constraint pb.ID, factor int64) {
	g.ledger = append(g.ledger, entry{factor: factor, constraint: constraint})
}

func (g *graph) bookAxiom(lit pb.Lit, factor int64) {
	if factor > 0 {
		g.ledger = append(g.ledger, entry{factor: factor, axiom: lit})
	}
}

// lower takes an amount off v's weight, for a constraint that the caller books with that factor. If v weighs less,
// an axiom makes up the difference. A vertex without weight is removed.
func (g *graph) lower(v int32, amount int64) {
	g.save(v)
	x := &g.vertices[v]
	g.bookAxiom(x.in, amount-x.weight)
	x.weight = max(0, x.weight-amount)
	if x.weight == 0 {
		g.remove(v)
		return
	}
	g.touch(v)
	if g.degree(v) <= hubDegree {
		for _, w := range x.heads {
			g.touch(w)
		}
	}
}

// total writes the sum of the ledger.
func (g *graph) total() fact {
	for _, e := range g.ledger {
		if e.constraint != 0 {
			g.log.AddTimes(e.constraint, e.factor)
		} else {
			g.log.AddAxiom(e.axiom, e.factor)
		}
	}
	return fact{g.log.End(), g.gain}
}

// include books the fact about a component.
func (g *graph) include(f fact) {
	g.book(f.constraint, 1)
	g.gain += f.bound
}
