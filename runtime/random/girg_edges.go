package random

import (
	"math"
	"math/bits"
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
	rng        portable.Rand
	out        *assemble.Sink
	cells      []uint32
	candidates []int32
	volumes    []float64
	hits       []hit // of one block and one layer
	sorted     []int32
}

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

// joinNear tests all pairs of own's vertices and later ones of a layer whose cells touch.
func (f *girgFinder) joinNear(own span, to *layer, level int) {
	for own.lo < own.hi {
		run, cell := f.firstRun(own, level)
		own.lo, f.cells = run.hi, f.touching(f.cells, cell, level)
		candidates := f.gather(to, level, run.lo)
		for u := run.lo; u < run.hi; u++ {
			if len(candidates) > 1024 && f.out.Stopped() {
				return
			}
			f.scan(u, candidates)
		}
	}
}

// gather lists the vertices of a layer that lie in f.cells, and come after the vertex first.
func (f *girgFinder) gather(l *layer, level int, first int32) []int32 {
	list, size := f.candidates, 0
	for _, cell := range f.cells {
		s := f.within(l, cell, level, first)
		count := int(max(0, s.hi-s.lo))
		if size+count+8 > len(list) {
			list = append(list, make([]int32, count+8)...)
		}
		// Most cells are small, and writing eight at a time spares the branch that would end the loop.
		for i, v := 0, s.lo; i == 0 || i < count; i, v = i+8, v+8 {
			w := (*[8]int32)(list[size+i:])
			w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7] = v, v+1, v+2, v+3, v+4, v+5, v+6, v+7
		}
		size += count
	}
	f.candidates = list
	return list[:size]
}

// scan tests the pairs of u and each later candidate.
func (f *girgFinder) scan(u int32, candidates []int32) {
	f.volumes = slices.Grow(f.volumes[:0], len(candidates))[:len(candidates)]
	f.measure(u, candidates, f.volumes)
	found, reach, weights, volumes := len(f.hits), f.scale*f.Weights[u], f.Weights, f.volumes[:len(candidates)]
	hits := slices.Grow(f.hits, len(candidates))[:found+len(candidates)]
	if f.T == 0 {
		for i, v := range candidates {
			hits[found] = hit{u, v}
			found += oneIf(volumes[i] <= reach*weights[v]) & oneIf(v > u)
		}
	} else {
		for i, v := range candidates {
			hits[found] = hit{u, v}
			found += f.thinning(volumes[i], reach*weights[v]) & oneIf(v > u)
		}
	}
	f.hits = hits[:found]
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
		f.cells = f.ring(f.cells, cell, level)
		for _, marked := range f.cells {
			gap := bits.Len32(marked >> gapShift)
			if gap == 0 { // Cells that touch are left to a finer level.
				continue
			}
			s := f.within(to, marked&(1<<gapShift-1), level, run.lo)
			size, at := int64(max(0, s.hi-s.lo)), skip[gap]
			pairs := float64(size * int64(run.hi-run.lo))
			for ; at < pairs; at += 1 + math.Floor(f.rng.Exponential()*mean[gap]) {
				u, v := run.lo+int32(int64(at)/size), s.lo+int32(int64(at)%size)
				accepted := f.thinning(f.volume(u, v)*ratio[gap], f.scale*f.Weights[u]*f.Weights[v])
				if accepted == 1 {
					f.hits = append(f.hits, hit{u, v})
				}
			}
			skip[gap] = at - pairs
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
