package cuts

// certify gives an upper bound on the profit of any independent set, from the present prices.
//
// This is weak duality. Multiply each row by a price of at least zero and add them up. Where the prices on a
// vertex come to less than its profit, add the row x(v) ≤ 1 with the difference as its price. On the left, each
// vertex then has at least its profit, so the right-hand side bounds the profit of every independent set.
//
// Only the rows and their prices are read, and the arithmetic is exact. It cannot overflow: a price counts up
// to the profit, no coefficient is above its row's limit, and the sum is given up once it is of no use.
func (r *Relaxation) certify() int64 {
	trivial := r.profit * int64(r.g.N())
	covered, total := make([]int64, r.g.N()), int64(0)
	for _, c := range r.rows {
		price := min(max(c.price, 0), r.profit)
		total += price * int64(c.limit)
		if total >= trivial || !r.meter.Spend(len(r.termsOf(c))) {
			return trivial
		}
		for _, t := range r.termsOf(c) {
			covered[t.vertex] += price * int64(t.coefficient)
		}
	}
	for _, prices := range covered {
		total += max(0, r.profit-prices)
	}
	return min(total, trivial)
}
