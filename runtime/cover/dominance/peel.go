package dominance

import (
	"context"

	"hypercover/internal/bitset"
	"hypercover/internal/parallel"
	"hypercover/runtime/graph"
)

const (
	peelChunk     = 512 // One core examines so many vertices at a time.
	chunksInBlock = 64  // A block has at most so many chunks, which all see the same state.
	// The highest live degree that a sweep examines doubles from the first limit to the last. Low degrees are
	// cheap to test and remove the most. From the fair limit on, a sweep that removes no more than one vertex in
	// verticesPerRemoval is the last. These were tuned on large hyperbolic graphs and the real networks.
	firstLimit, fairLimit, lastLimit = 2, 8, 64
	verticesPerRemoval               = 8
)

// Peeled is what is decided by Peel. Some maximum independent set has all of Independent and no other
// vertex that is not in Left.
type Peeled struct {
	Independent bitset.Set
	Size        int     // This is the size of Independent.
	Left        []int32 // These ascend.
}

// Peel removes dominant and isolated vertices in sweeps over g, for as long as a sweep removes many. It keeps two
// bits per vertex and no degrees, so on most large networks it does nearly all the work at the speed of
// reading. The result does not depend on the number of cores, and is valid even if ctx ends early.
func Peel(ctx context.Context, g *graph.Graph) Peeled {
	p := peeler{
		Peeled: Peeled{Independent: bitset.New(g.N())},
		g:      g,
		gone:   bitset.New(g.N()),
		left:   g.N(),
	}
	for limit := firstLimit; p.left > 0 && ctx.Err() == nil; limit = min(2*limit, lastLimit) {
		before := p.left
		p.sweep(ctx, g.N(), limit)
		if limit >= fairLimit && before-p.left <= before/verticesPerRemoval {
			break
		}
	}
	p.Left = p.gone.Missing(g.N())
	return p.Peeled
}

type peeler struct {
	Peeled
	gone bitset.Set
	left int
	g    *graph.Graph
	// found has, for each chunk, records of: a vertex, whether only dominators surround it, their number, and them.
	found [chunksInBlock][]int32
}

// sweep examines each live vertex once. Cores only read while they examine a block; its findings are then
// applied in order. Blocks start small because the first removals, the hubs, save the most work.
func (p *peeler) sweep(ctx context.Context, n, limit int) {
	for start, chunks := 0, 1; start < n && ctx.Err() == nil; chunks = min(chunks+1, chunksInBlock) {
		size := min(chunks*peelChunk, n-start)
		// What was found before ctx ended is still right, and the loop's condition ends the sweep.
		_ = parallel.For(ctx, size, peelChunk, func(_, lo, hi int) {
			p.found[lo/peelChunk] = p.examine(start+lo, start+hi, limit, p.found[lo/peelChunk])
		})
		for i, records := range p.found[:chunks] {
			p.apply(ctx, records)
			p.found[i] = records[:0]
		}
		start += size
	}
}

func (p *peeler) examine(lo, hi, limit int, records []int32) []int32 {
	var live, candidates [lastLimit]int32
	f := finder{g: p.g, gone: p.gone, live: live[:0], candidates: candidates[:0]}
	for v := int32(lo); v < int32(hi); v++ {
		if p.gone.Has(v) || !f.gather(v, limit) {
			continue
		}
		dominators := f.dominators()
		if len(dominators) == len(f.live) {
			records = append(append(records, v, 1, int32(len(dominators))), dominators...)
		} else if len(dominators) > 0 {
			records = append(append(records, v, 0, int32(len(dominators))), dominators...)
		}
	}
	return records
}

// apply acts on findings. Dominance survives the removal of any vertex but the dominated one.
func (p *peeler) apply(ctx context.Context, records []int32) {
	for len(records) > 0 {
		v, simplicial, dominators := records[0], records[1] == 1, records[3:3+records[2]]
		records = records[3+len(dominators):]
		if p.gone.Has(v) {
			continue
		}
		for _, u := range dominators {
			p.remove(u)
		}
		if simplicial {
			p.include(v)
		}
		if len(dominators) == 1 {
			p.followPath(ctx, dominators[0])
		}
	}
}

// followPath goes on from a removed vertex along vertices of degree two, of which a sweep would take only the
// first two.
func (p *peeler) followPath(ctx context.Context, u int32) {
	for steps := 1; steps%4096 != 0 || ctx.Err() == nil; steps++ {
		v := p.nextOnPath(u)
		if v == None || p.g.Degree(v) != 2 {
			return
		}
		u = p.nextOnPath(v)
		p.include(v)
		if u == None {
			return
		}
		p.remove(u)
	}
}

// nextOnPath is a live neighbour of v if v has degree two, and otherwise None.
func (p *peeler) nextOnPath(v int32) int32 {
	if p.g.Degree(v) == 2 {
		for _, w := range p.g.Neighbors(v) {
			if !p.gone.Has(w) {
				return w
			}
		}
	}
	return None
}

func (p *peeler) include(v int32) {
	p.remove(v)
	p.Independent.Add(v)
	p.Size++
}

func (p *peeler) remove(v int32) {
	p.left -= int(^p.gone[v>>6] >> (v & 63) & 1)
	p.gone.Add(v)
}
