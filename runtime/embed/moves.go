package embed

import (
	"slices"

	"hypercover/internal/portable"
)

// move changes the place of a block. A slide passes a few blocks, and a jump passes many. A reversal turns a run of
// blocks round where it lies.
type move struct {
	gain    float32
	kind    moveKind
	block   int
	offset  int // how many blocks it passes, or how many more a reversal takes in; negative is backwards
	flipped bool
}

type moveKind uint8

const (
	slide moveKind = iota
	jump
	reversal
)

// cost is that of an edge whose ends are so many steps apart, in either direction and by at most a turn.
func (b *blocks) cost(steps, slack int32) float32 {
	steps = max(steps, -steps)
	return b.logs[min(steps, b.n-steps)+slack]
}

// trySlides tries the block, either way round, behind each of the next few blocks in one direction.
func (b *blocks) trySlides(block, direction int, best *move) {
	size, sign := b.size(block), int32(direction)
	rear := b.starts[block] // Places are counted from the block's rear, in the direction of travel.
	if direction < 0 {
		rear += size - 1
	}
	local := func(place int32) int32 { return b.ahead(0, sign*(place-rear)) }
	var before, others float32 // the cost of the block's edges, and the gain of those of the blocks that it passed
	for _, s := range b.leaving[block] {
		before += b.cost(s.to-s.from, s.slack)
	}
	passed := int32(0)
	for step := 1; step <= min(b.window, (b.count()-1)/2); step++ {
		next := b.index(block + direction*step)
		for _, s := range b.leaving[next] {
			from, to := local(s.from), local(s.to)
			if to < size {
				continue
			} else if to < size+passed {
				to -= size
			}
			others += b.cost(to-from, s.slack) - b.cost(to-from+size, s.slack)
		}
		passed += b.size(next)
		var straight, flipped float32
		for _, s := range b.leaving[block] {
			from, to := local(s.from), local(s.to)
			if to < size+passed {
				to -= size
			}
			straight += b.cost(to-passed-from, s.slack)
			flipped += b.cost(to-passed-(size-1-from), s.slack)
		}
		if gain := before + others - min(straight, flipped); gain > best.gain {
			*best = move{gain, slide, block, direction * step, flipped < straight}
		}
	}
}

// tryReversals tries turning round each short run that starts with the block. Only the edges that leave it change.
func (b *blocks) tryReversals(block int, best *move) {
	start, size := b.starts[block], int32(0)
	for last := range min(b.window, b.count()-1) {
		size += b.size(b.index(block + last))
		var gain float32
		for i := range last + 1 {
			for _, s := range b.leaving[b.index(block+i)] {
				if from, to := b.ahead(start, s.from), b.ahead(start, s.to); to >= size {
					gain += b.cost(to-from, s.slack) - b.cost(to-(size-1-from), s.slack)
				}
			}
		}
		if gain > best.gain {
			*best = move{gain, reversal, block, last, true}
		}
	}
}

// tryJumps tries the block next to a few of its distant neighbours. It judges only by the block's own edges, and
// blurs their lengths, since later slides find the exact place.
func (b *blocks) tryJumps(block int, rng *portable.Rand, best *move) {
	const tries = 3
	const toll = 0.5 // for the edges that the block lengthens where it lands
	spans := b.leaving[block]
	blur := min(b.n/2, 2*max(b.size(block), b.n/int32(b.count())))
	costAt := func(place int32) (sum float32) {
		for _, s := range spans {
			sum += b.cost(s.to-place, s.slack+blur)
		}
		return sum
	}
	var before float32
	for range min(tries, len(spans)) {
		target, _ := slices.BinarySearch(b.starts, spans[rng.Below(len(spans))].to+1)
		target = b.index(target - rng.Below(2)) // the gap after the neighbour's block, or that before it
		if offset := b.index(target - block); offset > b.window+1 && offset < b.count()-b.window {
			if before == 0 {
				before = costAt(b.starts[block] + b.size(block)/2)
			}
			if gain := before - costAt(b.starts[target]) - toll; gain > best.gain {
				*best = move{gain, jump, block, offset - 1, false}
			}
		}
	}
}
