package cuts

// certificate is a proven upper bound on the profit of any independent set.
type certificate struct {
	total   int64
	covered []int64 // By vertex, this is the sum of the prices on it. It is nil for the trivial bound.
}

// certify makes a certificate from the present prices.
//
// This is weak duality. Multiply each row by a price of at least zero and add them up. Where the prices on a
// vertex come to less than its profit, add the row x(v) ≤ 1 with the difference as its price. On the left, each
// vertex then has at least its profit, so the right-hand side bounds the profit of every independent set.
//
// Only the rows and their prices are read, and the arithmetic is exact. It cannot overflow: a price counts up
// to the profit, no coefficient is above its row's limit, and the sum is given up once it is of no use.
func (r *Relaxation) certify() certificate {
	trivial := certificate{total: r.profit * int64(r.g.N())}
	covered, total := make([]int64, r.g.N()), int64(0)
	for _, c := range r.rows {
		price := min(max(c.price, 0), r.profit)
		total += price * int64(c.limit)
		if total >= trivial.total || !r.meter.Spend(len(r.termsOf(c))) {
			return trivial
		}
		for _, t := range r.termsOf(c) {
			covered[t.vertex] += price * int64(t.coefficient)
		}
	}
	for _, prices := range covered {
		total += max(0, r.profit-prices)
	}
	if total >= trivial.total {
		return trivial
	}
	return certificate{total, covered}
}

// tooCostly lists, in ascending order, vertices that are in no independent set of the target size.
//
// This is fixing by reduced cost. In the sum that certify makes, a vertex whose prices exceed its profit is counted
// too high by the excess. So a set that has the vertex stays below the bound by at least that much.
func (r *Relaxation) tooCostly(c certificate, target int) []int32 {
	var costly []int32
	for v, prices := range c.covered {
		if c.total-max(0, prices-r.profit) < int64(target)*r.profit {
			costly = append(costly, int32(v))
		}
	}
	return costly
}
