package relax

import (
	"math/bits"

	"hypercover/internal/work"
	"hypercover/runtime/cover/weighted"
)

// maxShift is the most bits that a price has after the point. Smaller weights leave room for more, to no purpose.
const maxShift = 20

// Bound is a proven upper bound on the weight of an independent set, with the reduced weights that prove it.
//
// The weight of a set is the sum of its reduced weights, plus each row's price once for each member in the set. The
// first part is at most the sum of all positive reduced weights. The second is at most the sum of each price times
// its row's capacity, since no price is negative.
type Bound struct {
	// These are in fixed point, with shift bits after the point.
	total   int64
	reduced []int64
	shift   int
}

// Bound rounds the prices to fixed point, where all sums are exact, and gives their bound.
func (r *Relaxation) Bound(meter *work.Meter) Bound {
	total := r.g.Total()
	spareBits := bits.Len64(weighted.MaxTotal) - bits.Len64(uint64(total))
	b := Bound{reduced: make([]int64, r.g.N()), shift: min(maxShift, spareBits)}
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

// Weight is the bound. It may be rounded down, since every set's weight is whole.
func (b Bound) Weight() int64 { return b.total >> b.shift }

// With bounds the sets that have v. Such a set has v's reduced weight even if that is negative, and has none of its
// neighbours' positive ones.
func (b Bound) With(v int32, neighbors []int32) int64 {
	total := b.total + min(0, b.reduced[v])
	for _, u := range neighbors {
		total -= max(0, b.reduced[u])
	}
	return total >> b.shift
}

// Without bounds the sets that do not have v, which lack its reduced weight if that is positive.
func (b Bound) Without(v int32) int64 { return (b.total - max(0, b.reduced[v])) >> b.shift }
