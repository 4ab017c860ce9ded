// Package dynamic finds a maximum independent set by dynamic programming over a tree decomposition. Its
// tables have an entry only for each independent subset of a bag, so wide but dense bags are cheap.
//
// It is exact because a vertex's later neighbours separate its descendants from the rest of the graph. What the
// descendants can add to a set thus depends only on which of those neighbours are in it.
package dynamic

import (
	"hypercover/internal/memory"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
	"hypercover/runtime/width"
)

const (
	// MaxSteps is the most work that is worth planning for. Reconstruction then needs at most 256 MiB.
	MaxSteps = stepsPerEntry << 31
	// MaxWidth is the width of the widest decomposition that is worth planning over, however dense its bags.
	MaxWidth = 1024

	maxLiveEntries = 1 << 25 // This counts over all the tables that exist at one time.
	entryBytes     = 16      // An entry takes so much with weights, and 12 without.
	stepsPerEntry  = 8
)

// Plan is a dynamic programme that is known to fit.
type Plan struct {
	Steps int64 // This is about the work that Solve takes.
	g     *graph.Graph
	order *width.Elimination
	sizes []int32 // This has the size of each vertex's table.
	peak  int64   // This is the most entries that exist at one time.
}

// NewPlan counts the table entries without making them. It gives nil as soon as the work would pass
// maxSteps or the tables would be too large, or if the meter stops.
func NewPlan(meter *work.Meter, g *graph.Graph, order *width.Elimination, maxSteps int64) *Plan {
	if order.Width > MaxWidth {
		return nil
	}
	p := &Plan{g: g, order: order, sizes: make([]int32, g.N())}
	b := newBag(meter, g, order)
	for _, v := range order.Order { // The widest bag is the likeliest to be too large.
		if len(order.Later(v)) == order.Width {
			limit := min(maxLiveEntries, maxSteps/stepsPerEntry)
			b.load(v)
			if b.count(0, limit) > limit {
				return nil
			}
			break
		}
	}
	waiting, children := make([]int32, g.N()), make([]int32, g.N()) // A vertex will read so many entries and tables.
	live := int64(0)
	for _, v := range order.Order {
		b.load(v)
		cost := stepsPerEntry + int64(children[v])
		size := b.count(0, min(maxLiveEntries-live, (maxSteps-p.Steps)/cost))
		p.Steps += size * cost
		live += size
		if live > maxLiveEntries || p.Steps > maxSteps || meter.Stopped() {
			return nil
		}
		p.sizes[v], p.peak = int32(size), max(p.peak, live)
		live -= int64(waiting[v])
		if later := order.Later(v); len(later) > 0 {
			waiting[later[0]] += int32(size)
			children[later[0]]++
		} else {
			live -= size
		}
	}
	return p
}

// Width is the width of the decomposition.
func (p *Plan) Width() int { return p.order.Width }

// CheckMemory returns a *memory.Error unless the machine has the memory for the tables.
func (p *Plan) CheckMemory() error {
	need := 2*entryBytes*float64(p.peak) + float64(p.Steps/stepsPerEntry/8)
	return memory.Check(need, "dynamic programming over a decomposition of width %d", p.order.Width)
}
