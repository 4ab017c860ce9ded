package dynamic

import (
	"math/bits"
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
	"hypercover/runtime/width"
)

// bag is the graph induced by the later neighbours of one vertex, as bit sets of any length. Position 0 is
// the neighbour that is eliminated last, so all bags agree on the order of the vertices that they share.
type bag struct {
	g        *graph.Graph
	order    *width.Elimination
	meter    *work.Meter
	position []int32 // By vertex of g, this is one more than its position, or 0 outside the bag.
	members  []int32
	words    int
	rows     []uint64 // These are the neighbours of each member, and then those of the bag's own vertex.
	levels   []uint64 // This has one set for each depth of a recursion.
}

func newBag(meter *work.Meter, g *graph.Graph, order *width.Elimination) *bag {
	return &bag{g: g, order: order, meter: meter, position: make([]int32, g.N())}
}

// load makes b the bag of v, with all members in level 0.
func (b *bag) load(v int32) {
	for _, w := range b.members {
		b.position[w] = 0
	}
	b.members = append(b.members[:0], b.order.Later(v)...)
	slices.Reverse(b.members)
	k := len(b.members)
	b.words = k/64 + 1
	b.rows, b.levels = zeroed(b.rows, (k+1)*b.words), zeroed(b.levels, (k+2)*b.words)
	for i, w := range b.members {
		b.position[w] = int32(i) + 1
		b.levels[i/64] |= 1 << (i % 64)
	}
	for i, w := range b.members {
		b.fillRow(b.row(i), w)
	}
	b.fillRow(b.row(k), v)
}

func zeroed(words []uint64, n int) []uint64 {
	words = slices.Grow(words[:0], n)[:n]
	clear(words)
	return words
}

func (b *bag) fillRow(row []uint64, v int32) {
	if b.g.Degree(v) > 8*len(b.members) {
		for i, w := range b.members {
			if b.g.HasEdge(v, w) {
				row[i/64] |= 1 << (i % 64)
			}
		}
	} else {
		for _, w := range b.g.Neighbors(v) {
			if i := b.position[w] - 1; i >= 0 {
				row[i/64] |= 1 << (i % 64)
			}
		}
	}
	b.meter.Spend(min(b.g.Degree(v), 8*len(b.members)) + 1)
}

func (b *bag) row(i int) []uint64 { return b.rows[i*b.words : (i+1)*b.words] }

func (b *bag) level(depth int) []uint64 { return b.levels[depth*b.words : (depth+1)*b.words] }

// advance takes the first member out of a level, and fills the next level with those of the rest that are
// not adjacent to it. It gives -1 for an empty level.
func (b *bag) advance(depth int) (member int, isolated bool) {
	set := b.level(depth)
	for at, word := range set {
		if word == 0 {
			continue
		}
		member = 64*at + bits.TrailingZeros64(word)
		set[at] = word & (word - 1)
		next, common := b.level(depth+1), uint64(0)
		for j, adjacent := range b.row(member) {
			next[j] = set[j] &^ adjacent
			common |= set[j] & adjacent
		}
		return member, common == 0
	}
	return -1, false
}

// count is the number of independent subsets of a level, which it empties, or some number above limit.
func (b *bag) count(depth int, limit int64) int64 {
	total, factor := int64(0), int64(1)
	for total+factor <= limit {
		member, isolated := b.advance(depth)
		if member < 0 {
			break
		}
		if !b.meter.Spend(2 + b.words) {
			return limit + 1
		}
		if isolated {
			factor *= 2
		} else {
			total += factor * b.count(depth+1, (limit-total)/factor)
		}
	}
	return total + factor
}

// rank is the place of the members that are in the set among all independent subsets, in table order.
func (b *bag) rank(in []bool) int64 {
	rank := int64(0)
	for i, w := range b.members {
		if !in[w] {
			continue
		}
		for member, _ := b.advance(0); member != i; member, _ = b.advance(0) {
			rank += b.count(1, maxLiveEntries)
		}
		copy(b.level(0), b.level(1))
		rank++
	}
	return rank
}
