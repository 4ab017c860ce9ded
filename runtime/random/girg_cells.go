package random

import (
	"math"
	"slices"
)

// This file has the geometry of a GIRG's torus: its cells, and the volumes that stand for distances.

// span is the vertices lo to hi−1.
type span struct{ lo, hi int32 }

// firstRun gives the leading vertices of own that share a cell of the level, and that cell.
func (m *girgPoints) firstRun(own span, level int) (run span, cell uint32) {
	shift := (m.depth - level) * m.Dim & 31
	run, cell = span{own.lo, own.lo + 1}, m.codes[own.lo]>>shift
	for run.hi < own.hi && m.codes[run.hi]>>shift == cell {
		run.hi++
	}
	return run, cell
}

// within gives the vertices of a layer that lie in a cell, and come after the vertex first. If there is none, lo may
// be above hi.
func (m *girgPoints) within(l *layer, cell uint32, level int, first int32) span {
	shift := (l.depth - level) * m.Dim & 31
	return span{max(l.cells[cell<<shift], first+1), l.cells[(cell+1)<<shift]}
}

// touching lists the cells that touch a cell, itself included. It reuses the space of cells.
func (m *girgPoints) touching(cells []uint32, cell uint32, level int) []uint32 {
	cells = append(cells[:0], 0)
	for _, mask := range m.axisMask[:m.Dim] {
		mask &= 1<<(level*m.Dim&31) - 1
		at := cell & mask
		row := [3]uint32{(at - 1) & mask, at, (at - mask) & mask}
		cells = combine(cells, row[:min(3, level+1)])
	}
	return cells
}

// gapShift is the number of bits that a code may have. Above them, ring marks a cell's gap.
const gapShift = 30

// ring lists the cells whose parents touch a cell's parent, at a level of at least 2. It marks each with its gap: the
// most cells that lie between the two along any axis. The highest bit above gapShift is the first for a gap of 1, and
// the second for a gap of 2.
func (m *girgPoints) ring(cells []uint32, cell uint32, level int) []uint32 {
	cells = append(cells[:0], 0)
	for axis, mask := range m.axisMask[:m.Dim] {
		mask &= 1<<(level*m.Dim&31) - 1
		at := cell & mask
		before, after := (at-1)&mask, (at-mask)&mask
		twoBefore, twoAfter := (before-1)&mask, (after-mask)&mask
		third := (twoAfter - mask) & mask
		if at>>axis&1 == 1 { // The cell is its parent's second child.
			third = (twoBefore - 1) & mask
		}
		row := [6]uint32{before, at, after, twoAfter | 1<<gapShift, twoBefore | 1<<gapShift, third | 2<<gapShift}
		cells = combine(cells, row[:min(6, 1<<level)])
	}
	return cells
}

// combine extends each of the cells by each coordinate of a further axis.
func combine(cells, row []uint32) []uint32 {
	size := len(cells)
	cells = slices.Grow(cells, size*len(row))[:size*len(row)]
	for i := len(row) - 1; i >= 0; i-- {
		extended, coordinate := cells[size*i:][:size], row[i]
		for k, cell := range cells[:size] {
			extended[k] = cell | coordinate
		}
	}
	return cells
}

// volumeAt is V for two points that are so many cells of a level apart.
func (m *girgPoints) volumeAt(level, cells int) float64 {
	return power(math.Ldexp(float64(2*cells), -level), m.Dim)
}

func power(x float64, exponent int) float64 {
	product := x
	for range exponent - 1 {
		product *= x
	}
	return product
}

// apart is half the distance between two fixed-point coordinates on the circle.
func apart(x, y int64) int64 {
	difference := (x - y) >> 1 // halved, so that it can be negated
	return max(difference, -difference)
}

// width turns the result of apart into twice the distance.
func width(apart int64) float64 { return float64(apart) * 0x1p-62 }

// volume is V.
func (m *girgPoints) volume(u, v int32) float64 {
	p, q, farthest := m.fixed[int(u)*m.Dim:][:m.Dim], m.fixed[int(v)*m.Dim:], int64(0)
	for axis, x := range p {
		farthest = max(farthest, apart(x, q[axis]))
	}
	return power(width(farthest), len(p))
}

// measure sets volumes to V for u and each candidate. It is the generator's inner loop, so the commonest dimensions
// have a copy of their own.
func (m *girgPoints) measure(u int32, candidates []int32, volumes []float64) {
	fixed, own := m.fixed, m.fixed[int(u)*m.Dim:]
	volumes = volumes[:len(candidates)]
	switch m.Dim {
	case 1:
		x := own[0]
		for i, v := range candidates {
			volumes[i] = width(apart(x, fixed[v]))
		}
	case 2:
		x, y := own[0], own[1]
		for i, v := range candidates {
			w := width(max(apart(y, fixed[2*int(v)+1]), apart(x, fixed[2*int(v)])))
			volumes[i] = w * w
		}
	case 3:
		x, y, z := own[0], own[1], own[2]
		for i, v := range candidates {
			w := width(max(apart(z, fixed[3*int(v)+2]), apart(y, fixed[3*int(v)+1]), apart(x, fixed[3*int(v)])))
			volumes[i] = w * w * w
		}
	default:
		for i, v := range candidates {
			volumes[i] = m.volume(u, v)
		}
	}
}
