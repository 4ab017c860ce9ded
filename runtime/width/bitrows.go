package width

import (
	"hypercover/internal/bitset"
	"hypercover/runtime/graph"
)

// bitRows is a matrix of bits.
type bitRows struct {
	words int
	bits  []uint64
}

func newBitRows(rows, columns int) bitRows {
	words := (columns + 63) / 64
	return bitRows{words: words, bits: make([]uint64, rows*words)}
}

func (m bitRows) row(v int32) bitset.Set { return m.bits[int(v)*m.words:][:m.words] }

func adjacencyRows(g *graph.Graph) bitRows {
	m := newBitRows(g.N(), g.N())
	for v := range int32(g.N()) {
		for _, w := range g.Neighbors(v) {
			m.row(v).Add(w)
		}
	}
	return m
}
