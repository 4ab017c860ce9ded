package random

import (
	"math"
	"slices"

	"hypercover/internal/portable"
	"hypercover/runtime/graph/assemble"
)

// girgFinder finds the edges of a GIRG on one core, by the method of Bringmann, Keusch and Lengler, "Sampling
// geometric inhomogeneous random graphs in linear time" (2017).
//
// For two layers it picks the finest level whose cells are so wide that a pair with V ≤ s·w(u)·w(v) lies in cells that
// touch, and it tests all pairs in such cells. For T > 0, each other pair has one level at which its cells do not
// touch but their parents do. The gap between those cells bounds the probability of an edge. So it skips a geometric
// number of pairs under that bound, and accepts the one that it lands on with its share of the bound.
type girgFinder struct {
	*girgPoints
	rng    portable.Rand
	out    *assemble.Sink
	cells  []nearCell
	spans  []span
	hits   []hit // of one block and one layer
	sorted []int32
}

// nearCell is a cell, and the number of cells between it and another along the axis where they are farthest apart.
type nearCell struct{ code, gap uint32 }

// span is the vertices lo to hi−1.
type span struct{ lo, hi int32 }

type hit struct{ u, v int32 }

// find is an assemble.Finder.
func (f *girgFinder) find(lo, hi int, out *assemble.Sink) {
	f.rng, f.out = portable.NewRand(f.seed, "girg edges", lo), out
	for j := range f.layers {
		to := &f.layers[j]
		for _, from := range f.layers[:j+1] {
			own := span{int32(max(lo, from.lo)), int32(min(hi, from.hi))}
			if own.lo >= own.hi || f.scale == 0 {
				continue
			}
			largest := f.scale * from.heaviest * to.heaviest // of s·w(u)·w(v)
			level := to.depth
			for level > 0 && f.volumeAt(level, 1) <= largest {
				level--
			}
			f.joinNear(own, to, level)
			for ; level >= 2 && f.T > 0; level-- {
				f.joinFar(own, to, level, largest)
			}
		}
		f.emit(lo)
	}
}

// volumeAt is V for two points that are so many cells of a level apart.
func (f *girgFinder) volumeAt(level, cells int) float64 {
	return power(math.Ldexp(float64(2*cells), -level), f.Dim)
}

func power(x float64, exponent int) float64 {
	product := x
	for range exponent - 1 {
		product *= x
	}
	return product
}

// firstRun gives the leading vertices of own that share a cell of the level, and that cell.
func (f *girgFinder) firstRun(own span, level int) (run span, cell uint32) {
	shift := (f.depth - level) * f.Dim & 31
	run, cell = span{own.lo, own.lo + 1}, f.codes[own.lo]>>shift
	for run.hi < own.hi && f.codes[run.hi]>>shift == cell {
		run.hi++
	}
	return run, cell
}

// around lists the cells that touch a cell, itself included. If wide is set, it lists all cells whose parents touch
// its parent.
func (f *girgFinder) around(cell uint32, level int, wide bool) []nearCell {
	cells := append(f.cells[:0], nearCell{})
	for axis := range f.Dim {
		mask := f.axisMask[axis] & (1<<(level*f.Dim) - 1)
		first, count := -1, min(3, 1<<level)
		if wide {
			first, count = -2-int(cell>>axis&1), min(6, 1<<level)
		}
		at := cell & mask
		for range -first {
			at = (at - 1) & mask
		}
		size := len(cells)
		cells = slices.Grow(cells, size*count)[:size*(count+1)]
		for i := range count {
			offset := max(first+i, -first-i)
			gap := uint32(max(0, min(offset, 1<<level-offset)-1))
			for k, c := range cells[:size] {
				cells[size*(i+1)+k] = nearCell{c.code | at, max(c.gap, gap)}
			}
			at = ((at | ^mask) + 1) & mask
		}
		cells = cells[:copy(cells, cells[size:])]
	}
	f.cells = cells
	return cells
}

// within gives the vertices of a layer that lie in a cell, and come after the vertex first.
func (f *girgFinder) within(l *layer, cell uint32, level int, first int32) span {
	shift := (l.depth - level) * f.Dim & 31
	return span{max(l.cells[cell<<shift], first+1), l.cells[(cell+1)<<shift]}
}

// joinNear tests all pairs of own's vertices and later ones of a layer whose cells touch.
func (f *girgFinder) joinNear(own span, to *layer, level int) {
	for own.lo < own.hi {
		run, cell := f.firstRun(own, level)
		own.lo, f.spans = run.hi, f.spans[:0]
		for _, c := range f.around(cell, level, false) {
			s := f.within(to, c.code, level, run.lo)
			if last := len(f.spans) - 1; last >= 0 && f.spans[last].hi == s.lo {
				f.spans[last].hi = max(s.lo, s.hi)
			} else if s.lo < s.hi {
				f.spans = append(f.spans, s)
			}
		}
		for u := run.lo; u < run.hi; u++ {
			for _, s := range f.spans {
				f.scan(u, span{max(s.lo, u+1), s.hi})
			}
		}
	}
}

// scan tests the pairs of u and each vertex of a span.
func (f *girgFinder) scan(u int32, s span) {
	if s.lo >= s.hi || s.hi-s.lo > 1024 && f.out.Stopped() {
		return
	}
	found, reach := len(f.hits), f.scale*f.Weights[u]
	hits := slices.Grow(f.hits, int(s.hi-s.lo))[:found+int(s.hi-s.lo)]
	for v := s.lo; v < s.hi; v++ {
		hits[found] = hit{u, v}
		volume, limit := f.volume(u, v), reach*f.Weights[v]
		if f.T == 0 {
			found += oneIf(volume <= limit)
		} else {
			found += f.thinning(volume, limit)
		}
	}
	f.hits = hits[:found]
}

// volume is V. Coordinates are multiples of 2^−53, so their differences are exact.
func (m *girgPoints) volume(u, v int32) float64 {
	nearest := 0.5 // to the opposite point, along any axis
	p, q := m.Position(u), m.Position(v)
	for axis, x := range p {
		nearest = min(nearest, math.Abs(0.5-math.Abs(x-q[axis])))
	}
	return power(1-2*nearest, len(p))
}

// joinFar samples the pairs of own's vertices and later ones of a layer whose cells stop touching at this level.
func (f *girgFinder) joinFar(own span, to *layer, level int, largest float64) {
	// For a gap of 1 and 2, the probability of an edge is at most ratio^(1/T). Skips carry over from cell to cell.
	var ratio, mean, skip [3]float64
	for gap := 1; gap <= 2; gap++ {
		ratio[gap] = largest / f.volumeAt(level, gap)
		mean[gap] = meanSkip(portable.Exp(portable.Log(ratio[gap]) / f.T))
		skip[gap] = math.Floor(f.rng.Exponential() * mean[gap])
	}
	for own.lo < own.hi && !f.out.Stopped() {
		run, cell := f.firstRun(own, level)
		own.lo = run.hi
		for _, c := range f.around(cell, level, true) {
			s := f.within(to, c.code, level, run.lo)
			if c.gap == 0 || s.lo >= s.hi {
				continue
			}
			width, at := uint64(s.hi-s.lo), skip[c.gap]
			pairs := float64(int64(width) * int64(run.hi-run.lo))
			for ; at < pairs; at += 1 + math.Floor(f.rng.Exponential()*mean[c.gap]) {
				u, v := run.lo+int32(uint64(int64(at))/width), s.lo+int32(uint64(int64(at))%width)
				accepted := f.thinning(f.volume(u, v)*ratio[c.gap], f.scale*f.Weights[u]*f.Weights[v])
				if accepted == 1 {
					f.hits = append(f.hits, hit{u, v})
				}
			}
			skip[c.gap] = at - pairs
		}
	}
}

// thinningTable lists U^T at equal steps of U from 0 to 1. Their number is a power of two that suits n.
func thinningTable(n int, T float64) []float64 {
	steps := 1024
	if n < 1024 {
		steps = 32
	}
	powers := make([]float64, steps+1)
	for i := 1; i <= steps; i++ {
		powers[i] = portable.Exp(T * portable.Log(float64(i)/float64(steps)))
	}
	return powers
}

// thinning gives 1 with probability min(1, (limit/volume)^(1/T)), and else 0. That is the event volume·U^T ≤ limit
// for a uniform U, which the table nearly always decides.
func (f *girgFinder) thinning(volume, limit float64) int {
	draw := f.rng.Float64()
	step := int(draw * float64(len(f.powers)-1))
	surely, possibly := oneIf(volume*f.powers[step+1] <= limit), oneIf(volume*f.powers[step] <= limit)
	if surely != possibly {
		return oneIf(volume*portable.Exp(f.T*portable.Log(draw)) <= limit)
	}
	return surely
}

// emit sorts the hits of the block that starts at first, and adds them.
func (f *girgFinder) emit(first int) {
	if len(f.hits) == 0 || f.out.Stopped() {
		f.hits = f.hits[:0]
		return
	}
	var ends [assemble.BlockSize]int
	for _, h := range f.hits {
		ends[uint8(h.u)]++
	}
	total := 0
	for i, count := range &ends {
		ends[i], total = total, total+count
	}
	f.sorted = slices.Grow(f.sorted[:0], total)[:total]
	for _, h := range f.hits {
		f.sorted[ends[uint8(h.u)]] = h.v
		ends[uint8(h.u)]++
	}
	start := 0
	for i, end := range &ends {
		if end-start > 1024 && f.out.Stopped() {
			break
		}
		slices.Sort(f.sorted[start:end])
		for _, v := range f.sorted[start:end] {
			f.out.Add(first+i, int(v))
		}
		start = end
	}
	f.hits = f.hits[:0]
	f.out.Flush()
}

// oneIf compiles to code without a branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
