package graph

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"hypercover/internal/memory"
	"hypercover/internal/parallel"
)

// Edge is a pair of vertices.
type Edge struct{ U, V int32 }

// Dropped counts the pairs that a simple graph has no place for.
type Dropped struct {
	Loops    int // pairs with equal ends
	Repeated int // pairs that were given before, in either direction
}

// CheckSize returns an error unless a graph with n vertices and m edges, and extra bytes of working space,
// fits both memory (a *memory.Error) and 32-bit ids.
func CheckSize(n, m, extra float64) error {
	err := memory.Check(4*n+8*m+extra, "a graph with %.0f vertices and %.0f edges", n, m)
	if err != nil {
		return err
	}
	if n > MaxVertices || m > MaxEdges {
		return fmt.Errorf("a graph with %.0f vertices and %.0f edges is past the limit of %d vertices and %d edges",
			n, m, MaxVertices, MaxEdges)
	}
	return nil
}

// Build makes the simple graph on n vertices with the edges of all the batches, whose ends must be below n.
// Its time is linear.
//
// Writing each arc straight to its place would miss the cache every time when ids are shuffled. So arcs are
// first dealt into buckets of consecutive tails, and then each bucket is sorted while it is in the cache.
func Build(ctx context.Context, n int, batches ...[]Edge) (*Graph, Dropped, error) {
	pairs := 0
	for _, batch := range batches {
		pairs += len(batch)
	}
	err := CheckSize(float64(n), float64(pairs), 4*float64(pairs))
	if err != nil {
		return nil, Dropped{}, err
	}
	b := newBuckets(n, pairs)
	err = b.deal(ctx, shareOut(batches, pairs))
	if err != nil {
		return nil, Dropped{}, err
	}
	offsets := make([]uint32, n+1)
	kept, err := b.sort(ctx, offsets[1:])
	if err != nil {
		return nil, Dropped{}, err
	}
	end := 0
	for i, size := range kept {
		if i%64 == 63 && ctx.Err() != nil {
			return nil, Dropped{}, ctx.Err()
		}
		if start := b.starts[i]; start != end {
			copy(b.heads[end:], b.heads[start:start+size])
		}
		end += size
	}
	for v := range n {
		offsets[v+1] += offsets[v]
	}
	dropped := Dropped{Loops: pairs - len(b.heads)/2, Repeated: (len(b.heads) - end) / 2}
	return FromCSR(offsets, b.heads[:end]), dropped, nil
}

const (
	bucketArcs = 1 << 15 // what a bucket should hold, to be sorted within the second-level cache
	maxBuckets = 1 << 11 // dealing into more thrashes the cache
	partEdges  = 1 << 16 // between two looks at the context
	digitBits  = 11
)

// shareOut cuts the batches into short parts, and gives each worker an even share of them.
func shareOut(batches [][]Edge, pairs int) [][][]Edge {
	shares := make([][][]Edge, min(parallel.Workers(), pairs/partEdges+1))
	done := 0
	for _, batch := range batches {
		for part := range slices.Chunk(batch, partEdges) {
			worker := done / (pairs/len(shares) + 1)
			shares[worker] = append(shares[worker], part)
			done += len(part)
		}
	}
	return shares
}

// buckets holds both arcs of each edge, grouped by the high bits of their tails.
type buckets struct {
	shift, headBits uint     // a tail's low bits; the bits of any vertex
	starts          []int    // of each bucket in heads and tails, and the end of the last
	heads           []int32  // becomes the adjacency array
	tails           []uint16 // the low bits
}

func newBuckets(n, pairs int) *buckets {
	wanted := min(2*pairs/bucketArcs+1, maxBuckets)
	shift := uint(min(bits.Len(uint(n/wanted)), 16))
	return &buckets{shift: shift, headBits: uint(bits.Len(uint(n))), starts: make([]int, n>>shift+2)}
}

// deal fills the buckets, leaving out loops. Each share has its own stretch of each bucket.
func (b *buckets) deal(ctx context.Context, shares [][][]Edge) error {
	cursors := make([][]uint32, len(shares))
	for i := range cursors {
		cursors[i] = make([]uint32, len(b.starts), len(b.starts)+16) // padded to a cache line of its own
	}
	eachPart := func(step func(part []Edge, cursors []uint32)) error {
		return parallel.For(ctx, len(shares), 1, func(_, i, _ int) {
			for _, part := range shares[i] {
				if ctx.Err() == nil {
					step(part, cursors[i])
				}
			}
		})
	}
	err := eachPart(b.count)
	if err != nil {
		return err
	}
	total := uint32(0)
	for bucket := range b.starts {
		b.starts[bucket] = int(total)
		for _, own := range cursors {
			own[bucket], total = total, total+own[bucket]
		}
	}
	b.heads, b.tails = make([]int32, total), make([]uint16, total)
	return eachPart(b.place)
}

func (b *buckets) count(part []Edge, counts []uint32) {
	shift := b.shift & 31
	for _, e := range part {
		if e.U != e.V {
			counts[e.U>>shift]++
			counts[e.V>>shift]++
		}
	}
}

func (b *buckets) place(part []Edge, cursors []uint32) {
	shift, heads, tails := b.shift&31, b.heads, b.tails
	low := int32(1)<<shift - 1
	for _, e := range part {
		if e.U != e.V {
			i := cursors[e.U>>shift]
			cursors[e.U>>shift]++
			j := cursors[e.V>>shift]
			cursors[e.V>>shift]++
			heads[i], tails[i] = e.V, uint16(e.U&low)
			heads[j], tails[j] = e.U, uint16(e.V&low)
		}
	}
}

// sort orders each bucket by tail and head, and moves its distinct arcs to its front. It gives their number by
// bucket, and counts them by tail in degrees.
func (b *buckets) sort(ctx context.Context, degrees []uint32) ([]int, error) {
	kept := make([]int, len(b.starts)-1)
	largest := 0
	for i := range kept {
		largest = max(largest, b.starts[i+1]-b.starts[i])
	}
	room := 16 * float64(min(largest*parallel.Workers(), len(b.heads)))
	err := memory.Check(room, "sorting %d edges", len(b.heads)/2)
	if err != nil {
		return nil, err
	}
	scratch := make([][]uint64, parallel.Workers())
	err = parallel.For(ctx, len(kept), 1, func(worker, i, _ int) {
		lo, hi := b.starts[i], b.starts[i+1]
		size := hi - lo
		if len(scratch[worker]) < 2*size {
			scratch[worker] = make([]uint64, 2*min(largest, size+size/2))
		}
		keys, spare := scratch[worker][:size], scratch[worker][size:2*size]
		heads, tails, headBits := b.heads[lo:hi], b.tails[lo:hi], b.headBits&63
		for j := range keys {
			keys[j] = uint64(tails[j])<<headBits | uint64(heads[j])
		}
		keys = radixSort(ctx, keys, spare, headBits+b.shift)
		own, end, previous := degrees[i<<b.shift:], 0, ^uint64(0)
		for _, key := range keys {
			if key != previous {
				heads[end] = int32(key & (1<<headBits - 1))
				own[key>>headBits]++
				end, previous = end+1, key
			}
		}
		kept[i] = end
	})
	return kept, err
}

// radixSort orders keys of the given width, and returns whichever of the two slices then holds them.
// It gives up once ctx is done.
func radixSort(ctx context.Context, keys, spare []uint64, width uint) []uint64 {
	if len(keys) < 256 {
		slices.Sort(keys)
		return keys
	}
	const mask = 1<<digitBits - 1
	for shift := uint(0); shift < width && ctx.Err() == nil; shift += digitBits {
		var cursors [mask + 1]uint32
		for _, key := range keys {
			cursors[key>>(shift&63)&mask]++
		}
		total := uint32(0)
		for digit, count := range &cursors {
			cursors[digit], total = total, total+count
		}
		for _, key := range keys {
			digit := key >> (shift & 63) & mask
			spare[cursors[digit]] = key
			cursors[digit]++
		}
		keys, spare = spare, keys
	}
	return keys
}

// FromEdges is Build for graphs that are known to be small. It panics where Build fails.
func FromEdges(n int, edges []Edge) *Graph {
	g, _, err := Build(context.Background(), n, edges)
	if err != nil {
		panic(err)
	}
	return g
}
