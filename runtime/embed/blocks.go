package embed

import (
	"cmp"
	"context"
	"slices"

	"hypercover/internal/parallel"
	"hypercover/internal/portable"
)

// span is an edge that leaves a block, between two places of the ring.
type span struct {
	from, to, slack int32
}

// blocks is a ring that is cut into runs of consecutive places.
type blocks struct {
	*ring
	n       int32
	starts  []int32  // the first place of each block, and then n
	leaving [][]span // by block
	window  int      // how many blocks a slide may pass
}

// improve finds the best move of each block, on all cores, and makes those that do not disturb a better one. The
// cuts are the ascending places at which blocks start. It returns the number of moves.
func (r *ring) improve(ctx context.Context, cuts []int32) int {
	if len(cuts) < 3 {
		return 0
	}
	b := r.cutAt(ctx, cuts)
	moves, seed := make([]move, len(cuts)), int64(r.rng.Uint64())
	err := parallel.For(ctx, len(cuts), 1+len(cuts)*2048/(2048+len(r.spans)), func(_, lo, hi int) {
		rng := portable.NewRand(seed, "jumps", lo)
		for block := lo; block < hi; block++ {
			best := &moves[block]
			best.gain = leastGain
			b.trySlides(block, 1, best)
			b.trySlides(block, -1, best)
			b.tryReversals(block, best)
			b.tryJumps(block, &rng, best)
		}
	})
	if err != nil {
		return 0
	}
	moves = slices.DeleteFunc(moves, func(m move) bool { return m.gain <= leastGain })
	slices.SortFunc(moves, func(x, y move) int { return cmp.Compare(y.gain, x.gain) })
	b.apply(moves)
	return len(moves)
}

// leastGain keeps rounding errors from passing for gains.
const leastGain = 1e-3

// cutAt turns the ring so that the first cut is at place 0, and lists the edges that leave each block.
func (r *ring) cutAt(ctx context.Context, cuts []int32) *blocks {
	n := int32(len(r.order))
	r.order = slices.Concat(r.order[cuts[0]:], r.order[:cuts[0]])
	r.place = inverse(r.order)
	b := &blocks{ring: r, n: n, starts: make([]int32, len(cuts)+1), leaving: make([][]span, len(cuts))}
	b.window = 4
	if len(cuts) < 64 { // A few large blocks decide the whole picture.
		b.window = 8
	}
	for block, cut := range cuts {
		b.starts[block] = cut - cuts[0]
	}
	b.starts[len(cuts)] = n
	room := make([]int, n+1)
	for i, v := range r.order {
		room[i+1] = room[i] + r.g.Degree(v)
	}
	if r.spans == nil {
		r.spans = make([]span, room[n])
	}
	// The caller looks at ctx before it uses the result.
	_ = parallel.For(ctx, len(cuts), 1+len(cuts)*8192/(8192+len(r.spans)), func(_, lo, hi int) {
		for block := lo; block < hi; block++ {
			start, end := b.starts[block], b.starts[block+1]
			spans := r.spans[room[start]:room[start]]
			for from := start; from < end; from++ {
				v := r.order[from]
				for _, u := range r.g.Neighbors(v) {
					if to := r.place[u]; to < start || to >= end {
						spans = append(spans, span{from, to, r.slack(u, v)})
					}
				}
			}
			b.leaving[block] = spans
		}
	})
	return b
}

func (b *blocks) count() int { return len(b.leaving) }

// index wraps the number of a block, which may be up to one turn out of range.
func (b *blocks) index(block int) int { return (block + b.count()) % b.count() }

func (b *blocks) size(block int) int32 { return b.starts[block+1] - b.starts[block] }

// ahead is the number of steps forwards from one place to another.
func (b *blocks) ahead(from, to int32) int32 {
	steps := to - from
	return steps + b.n&(steps>>31)
}

// apply makes the moves in their order, and skips each one that touches a block that an earlier one touched.
func (b *blocks) apply(moves []move) {
	touched, flipped := make([]bool, b.count()), make([]bool, b.count())
	slot := make([]int, b.count()) // Block i starts in slot 2i+1, and slot 2i is the gap before it.
	for block := range slot {
		slot[block] = 2*block + 1
	}
	var involved []int
	for _, m := range moves {
		involved = b.involvedIn(m, involved[:0])
		if slices.ContainsFunc(involved, func(block int) bool { return touched[block] }) {
			continue
		}
		for _, block := range involved {
			touched[block] = true
		}
		switch {
		case m.kind == reversal:
			for i, block := range involved {
				slot[block], flipped[block] = 2*involved[len(involved)-1-i]+1, true
			}
		case m.offset > 0:
			slot[m.block], flipped[m.block] = 2*b.index(m.block+m.offset+1), m.flipped
		default:
			slot[m.block], flipped[m.block] = 2*b.index(m.block+m.offset), m.flipped
		}
	}
	sorted, _ := groupBy(b.count(), 2*b.count(), func(block int) int { return slot[block] })
	order := make([]int32, 0, b.n)
	for _, block := range sorted {
		order = append(order, b.order[b.starts[block]:b.starts[block+1]]...)
		if flipped[block] {
			slices.Reverse(order[len(order)-int(b.size(int(block))):])
		}
	}
	b.order, b.place = order, inverse(order)
}

// involvedIn appends the blocks that must stay as they are for a move's gain to hold.
func (b *blocks) involvedIn(m move, involved []int) []int {
	if m.kind == jump {
		return append(involved, m.block, b.index(m.block+m.offset), b.index(m.block+m.offset+1))
	}
	for i := min(0, m.offset); i <= max(0, m.offset); i++ {
		involved = append(involved, b.index(m.block+i))
	}
	return involved
}
