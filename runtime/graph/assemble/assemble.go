// Package assemble builds a graph from a generator that finds each edge once, at its smaller end, and in
// order. Neighbour lists then come out sorted, so it needs only linear time and five bytes an edge beside
// the graph itself.
package assemble

import (
	"context"
	"runtime"
	"sync/atomic"

	"hypercover/internal/parallel"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
)

// BlockSize is the number of consecutive vertices whose edges are found in one piece of work.
const BlockSize = 256

const (
	bytesPerEdge = 5.5     // in a batch, with the allocator's rounding
	manyEdges    = 1 << 24 // from here on, batches are worth a collection of their own
)

// CheckSize returns an error unless Graph can build n vertices and m edges beside extra bytes.
func CheckSize(n, m, extra float64) error {
	return graph.CheckSize(n, m, extra+bytesPerEdge*m)
}

// Finder adds to out the edges u–v with lo ≤ u < hi and u < v. Edges that share u must come in ascending
// order of v, and edges that share v in ascending order of u. It should return soon once out has stopped.
type Finder func(lo, hi int, out *Sink)

// assembly is a graph under construction.
type assembly struct {
	n      int
	blocks [][]batch
	edges  atomic.Int64
	// cursor[v+1] first counts the neighbours of v, then is where the next one goes, and so ends as the
	// offset of v+1.
	cursor []uint32
	adj    []int32
}

// Graph calls find on all cores, once for each block of vertices, and builds the graph on n vertices with
// the edges found. Blocks do not depend on the number of cores. Progress is reported under the task's name.
func Graph(ctx context.Context, task string, n int, find Finder) (*graph.Graph, error) {
	a := &assembly{n: n, blocks: make([][]batch, (n+BlockSize-1)/BlockSize), cursor: make([]uint32, n+1)}
	err := a.collect(ctx, task, find)
	if err != nil {
		return nil, err
	}
	progress.Report(ctx, progress.Status{Task: task, Detail: "building neighbour lists"})
	err = a.byLargerEnd(ctx, a.countSmaller)
	if err != nil {
		return nil, err
	}
	total := uint32(0)
	for v, degree := range a.cursor {
		a.cursor[v] = total
		total += degree
	}
	a.adj = make([]int32, total)
	err = a.byLargerEnd(ctx, a.listSmaller)
	if err != nil {
		return nil, err
	}
	err = a.listLarger(ctx)
	if err != nil {
		return nil, err
	}
	if a.edges.Load() >= manyEdges {
		a.blocks = nil
		runtime.GC() // or the heap would grow to twice the graph and its batches before they are freed
	}
	return graph.FromCSR(a.cursor, a.adj), nil
}

// collect runs the finder on every block, and counts each vertex's larger neighbours.
func (a *assembly) collect(ctx context.Context, task string, find Finder) error {
	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	sinks := make([]*Sink, parallel.Workers())
	err := parallel.For(running, a.n, BlockSize, func(worker, lo, hi int) {
		if sinks[worker] == nil {
			sinks[worker] = &Sink{assembly: a, ctx: running, stop: stop, worker: worker}
		}
		out := sinks[worker]
		out.first = lo
		find(lo, hi, out)
		out.Flush()
		if lo%(64*BlockSize) == 0 {
			progress.Report(ctx, progress.Status{Task: task, Detail: "finding edges", Done: int64(lo), Total: int64(a.n)})
		}
	})
	if ctx.Err() != nil {
		return ctx.Err()
	} else if err != nil {
		return context.Cause(running)
	}
	return a.checkSize()
}

// checkSize returns an error unless there is room for the neighbour lists of the edges so far.
func (a *assembly) checkSize() error {
	return graph.CheckSize(float64(a.n), float64(a.edges.Load()), 0)
}

// byLargerEnd gives each core ranges of vertices, and shows it in order the batches that may have a larger
// end in its range. So no two cores write to one vertex.
func (a *assembly) byLargerEnd(ctx context.Context, visit func(b *batch, lo, size uint32)) error {
	ranges := 2*parallel.Workers() - 1
	return parallel.For(ctx, a.n, max(1024, a.n/ranges+1), func(_, lo, hi int) {
		for _, block := range a.blocks[:(hi+BlockSize-1)/BlockSize] {
			for i := range block {
				if b := &block[i]; int(b.highest) >= lo && int(b.lowest) < hi && ctx.Err() == nil {
					visit(b, uint32(lo), uint32(hi-lo))
				}
			}
		}
	})
}

func (a *assembly) countSmaller(b *batch, lo, size uint32) {
	counts := a.cursor[lo+1:][:size]
	for _, v := range b.larger {
		if at := uint(uint32(v) - lo); at < uint(len(counts)) {
			counts[at]++
		}
	}
}

func (a *assembly) listSmaller(b *batch, lo, size uint32) {
	cursor, adj, first, smaller := a.cursor[lo+1:][:size], a.adj, b.first, b.smaller[:len(b.larger)]
	for i, v := range b.larger {
		if at := uint(uint32(v) - lo); at < uint(len(cursor)) {
			next := cursor[at]
			adj[next], cursor[at] = first+int32(smaller[i]), next+1
		}
	}
}

func (a *assembly) listLarger(ctx context.Context) error {
	return parallel.For(ctx, len(a.blocks), 1, func(_, block, _ int) {
		cursor, adj := a.cursor[block*BlockSize+1:], a.adj
		for _, b := range a.blocks[block] {
			if ctx.Err() != nil {
				return
			}
			larger := b.larger[:len(b.smaller)]
			for i, u := range b.smaller {
				next := cursor[u]
				adj[next], cursor[u] = larger[i], next+1
			}
		}
	})
}
