package dominance

import (
	"context"
	"math"
	"math/bits"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// Exhaust goes on from the witnesses that Once gave, taking dominant vertices until none is left. A new
// witness is a neighbour that is never taken, and that the vertex dominates once other taken ones are gone.
func Exhaust(ctx context.Context, g *graph.Graph, witness []int32) error {
	return ExhaustByWeight(ctx, g, nil, witness)
}

// ExhaustByWeight is Exhaust for the witnesses that OnceByWeight gave.
func ExhaustByWeight(ctx context.Context, g *graph.Graph, order Order, witness []int32) error {
	f := finder{g: g, gone: bitset.New(g.N())}
	pending := worklist{g: g, queued: bitset.New(g.N())}
	for v, w := range witness {
		if w != None {
			f.gone.Add(int32(v))
		} else {
			pending.push(int32(v))
		}
	}
	meter := work.NewMeter(ctx)
	for v, ok := pending.pop(); ok; v, ok = pending.pop() {
		if !meter.Spend(f.steps + 1) {
			return ctx.Err()
		}
		f.steps = 0
		if f.gone.Has(v) {
			continue
		}
		f.gather(v, math.MaxInt)
		for _, u := range f.dominators() {
			if order.compare(u, v) > 0 {
				continue
			}
			f.gone.Add(u)
			witness[u] = v
			f.steps += g.Degree(u)
			for _, w := range g.Neighbors(u) {
				pending.push(w)
			}
		}
	}
	shortenChains(witness)
	return nil
}

// worklist hands out vertices of low degree first, so that a hub is not read again after every removal.
type worklist struct {
	g        *graph.Graph
	queued   bitset.Set
	classes  [32][]int32 // These are indexed by the bit length of the degree.
	nonEmpty uint32
}

func (w *worklist) push(v int32) {
	if !w.queued.Has(v) {
		w.queued.Add(v)
		class := bits.Len(uint(w.g.Degree(v)))
		w.classes[class] = append(w.classes[class], v)
		w.nonEmpty |= 1 << class
	}
}

func (w *worklist) pop() (v int32, ok bool) {
	if w.nonEmpty == 0 {
		return 0, false
	}
	class := bits.TrailingZeros32(w.nonEmpty)
	last := len(w.classes[class]) - 1
	v, w.classes[class] = w.classes[class][last], w.classes[class][:last]
	if last == 0 {
		w.nonEmpty &^= 1 << class
	}
	w.queued.Remove(v)
	return v, true
}
