package measure

import (
	"math/bits"
	"slices"

	"hypercover/internal/work"
)

// denseSearch looks for a clique of a given size in a small graph, which it holds as a matrix of bits. It is the
// branch and bound of Tomita and Seki (2003), with the bit sets of San Segundo, Rodríguez-Losada and Jiménez, "An
// exact bit-parallel algorithm for the maximum clique problem" (2011).
type denseSearch struct {
	meter    *work.Meter
	n, words int
	matrix   []uint64
	clique   []int32

	// These are stacks, with a part for each level of the recursion.
	candidates []uint64
	branches   []int32

	uncoloured, free []uint64 // scratch space for colouring
}

// reset starts a graph with n vertices and no edges.
func (d *denseSearch) reset(n int) {
	d.n, d.words = n, (n+63)/64
	d.matrix, d.candidates = zeroed(d.matrix, n*d.words), zeroed(d.candidates, (n+2)*d.words)
	d.uncoloured, d.free = zeroed(d.uncoloured, d.words), zeroed(d.free, d.words)
	d.clique, d.branches = d.clique[:0], d.branches[:0]
}

func zeroed(words []uint64, size int) []uint64 {
	words = slices.Grow(words[:0], size)[:size]
	clear(words)
	return words
}

func (d *denseSearch) join(u, v int) {
	d.matrix[u*d.words+v/64] |= 1 << (v % 64)
	d.matrix[v*d.words+u/64] |= 1 << (u % 64)
}

func (d *denseSearch) row(v int) []uint64 { return d.matrix[v*d.words:][:d.words] }

// find gives a clique of the size, which must be at least 1. It gives nil if there is none, or the meter stops.
func (d *denseSearch) find(size int) []int32 {
	for v := range d.n {
		d.candidates[v/64] |= 1 << (v % 64)
	}
	if d.extend(size) {
		return d.clique
	}
	return nil
}

// extend tries to add so many of the current level's candidates to the clique.
func (d *denseSearch) extend(missing int) bool {
	if missing == 0 {
		return true
	}
	level := d.candidates[len(d.clique)*d.words:]
	candidates, next := level[:d.words], level[d.words:][:d.words]
	first := len(d.branches)
	d.pushBranches(candidates, missing-1)
	for len(d.branches) > first && !d.meter.Stopped() {
		v := d.branches[len(d.branches)-1]
		d.branches = d.branches[:len(d.branches)-1]
		for i, word := range d.row(int(v)) {
			next[i] = candidates[i] & word
		}
		d.clique = append(d.clique, v)
		if d.extend(missing - 1) {
			return true
		}
		d.clique = d.clique[:len(d.clique)-1]
		candidates[v/64] &^= 1 << (v % 64)
	}
	return false
}

// pushBranches colours the candidates greedily, and lists those that the first few colours do not reach. A clique
// with more vertices than those colours must have one of them.
func (d *denseSearch) pushBranches(candidates []uint64, colours int) {
	uncoloured, free, left := d.uncoloured, d.free, 0
	for i, word := range candidates {
		uncoloured[i] = word
		left += bits.OnesCount64(word)
	}
	if !d.meter.Spend((left+1)*(d.words+2)) || left <= colours {
		return
	}
	for colour := 0; left > 0; colour++ {
		copy(free, uncoloured)
		for i := range free {
			for free[i] != 0 {
				bit := bits.TrailingZeros64(free[i])
				free[i] &^= 1 << bit
				uncoloured[i] &^= 1 << bit
				left--
				row := d.row(64*i + bit)
				for j := i; j < len(free); j++ {
					free[j] &^= row[j]
				}
				if colour >= colours {
					d.branches = append(d.branches, int32(64*i+bit))
				}
			}
		}
	}
}
