package assemble

import (
	"context"
	"encoding/binary"
	"math"
	"slices"
)

const (
	batchSize  = 4096
	checkEvery = 1 << 22 // edges between looks at the free memory
)

// batch holds edges whose smaller ends lie in one block.
type batch struct {
	smaller         []uint8 // counted from first
	larger          []int32
	first           int32
	lowest, highest int32 // of larger
}

// Sink takes the edges of one block.
type Sink struct {
	assembly *assembly
	ctx      context.Context
	stop     context.CancelCauseFunc
	worker   int
	first    int // the block's first vertex
	size     int
	smaller  [batchSize + 8]uint8 // Commit writes eight at a time
	larger   [batchSize]int32
}

// Worker tells apart the goroutines that find edges, for their scratch space. It is below parallel.Workers.
func (s *Sink) Worker() int { return s.worker }

// Add takes the edge u–v.
func (s *Sink) Add(u, v int) {
	s.smaller[s.size], s.larger[s.size] = uint8(u), int32(v)
	s.assembly.cursor[u+1]++
	s.size++
	if s.size == batchSize {
		s.Flush()
	}
}

// Room gives space, never empty, for larger ends. With Commit it is Add for loops that cannot afford a branch.
func (s *Sink) Room() []int32 { return s.larger[s.size:] }

// Commit takes the edges from u to the first count vertices that were written to Room.
func (s *Sink) Commit(u, count int) {
	eight := uint64(uint8(u)) * 0x0101010101010101
	for i := 0; i <= count; i += 8 {
		binary.LittleEndian.PutUint64(s.smaller[s.size+i:], eight)
	}
	s.assembly.cursor[u+1] += uint32(count)
	s.size += count
	if s.size == batchSize {
		s.Flush()
	}
}

// Stopped reports whether the work was cancelled, or has run out of memory.
func (s *Sink) Stopped() bool { return s.ctx.Err() != nil }

// Flush ends a batch. A finder need not call it, but the graph is built faster if it does so whenever the
// larger ends move to a distant range of vertices.
func (s *Sink) Flush() {
	smaller, larger := s.smaller[:s.size], s.larger[:s.size]
	s.size = 0
	if len(larger) == 0 || s.Stopped() {
		return
	}
	a := s.assembly
	lowest, highest := int32(math.MaxInt32), int32(0)
	for _, v := range larger {
		lowest, highest = min(lowest, v), max(highest, v)
	}
	block := &a.blocks[s.first/BlockSize]
	*block = append(*block, batch{slices.Clone(smaller), slices.Clone(larger), int32(s.first), lowest, highest})
	// A sample can have far more edges than the expected number, which the caller checked.
	if a.edges.Add(int64(len(larger)))%checkEvery < int64(len(larger)) {
		err := a.checkSize()
		if err != nil {
			s.stop(err)
		}
	}
}
