package width

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
)

// fillNoise is the mean spread of the random factor on the fill-in. So much noise is what finds new separators.
const fillNoise = 12

// torso is a small graph in bit rows, which is triangulated again and again without allocating.
type torso struct {
	adj            bitRows // An eliminated vertex keeps its later neighbours.
	alive, scratch bitset.Set
	order          []int32   // These are eliminated so far. In the end, the alive vertices are a clique.
	step           []int32   // This is each vertex's index in order.
	bagEnergy      []float64 // This is indexed by size. Larger bags than it lists are refused.
}

func (t *torso) reset(n int) {
	words := (n + 63) / 64
	rows := slices.Grow(t.adj.bits[:0], (n+2)*words)[:(n+2)*words]
	clear(rows)
	t.adj = bitRows{words: words, bits: rows}
	t.alive, t.scratch = t.adj.row(int32(n)), t.adj.row(int32(n+1))
	t.order, t.step = t.order[:0], t.step[:0]
	for v := range int32(n) {
		t.alive.Add(v)
		t.step = append(t.step, math.MaxInt32)
	}
}

func (t *torso) makeClique(set bitset.Set) {
	for v := range set.All() {
		t.adj.row(v).AddAll(set)
		t.adj.row(v).Remove(v)
	}
}

// firstStep is the step at which the first of a set was eliminated, or the number of steps.
func (t *torso) firstStep(set bitset.Set) int32 {
	first := int32(len(t.order))
	for v := range set.All() {
		first = min(first, t.step[v])
	}
	return first
}

// triangulate eliminates by noisy minimum fill-in. It gives up once the energy would pass the limit.
func (t *torso) triangulate(meter *work.Meter, rng *rand.Rand, limit float64) bool {
	noise := fillNoise * rng.ExpFloat64()
	for left := len(t.step); ; left-- {
		v, cost := t.choose(rng, left, noise)
		if !meter.Spend(cost) {
			return false
		}
		if v == none {
			return left < len(t.bagEnergy) && t.bagEnergy[left] <= limit+1e-9
		}
		degree := t.adj.row(v).Len()
		if degree+1 >= len(t.bagEnergy) {
			return false
		}
		limit -= t.bagEnergy[degree+1] - t.bagEnergy[degree]
		if limit < 0 {
			return false
		}
		t.eliminate(v)
	}
}

func (t *torso) eliminate(v int32) {
	later := t.adj.row(v)
	t.alive.Remove(v)
	t.step[v], t.order = int32(len(t.order)), append(t.order, v)
	t.makeClique(later)
	for w := range later.All() {
		t.adj.row(w).Remove(v)
	}
}

// choose gives a simplicial vertex, or else one whose fill-in times a random factor is least, with the work
// done. It gives none if what is left is a clique.
func (t *torso) choose(rng *rand.Rand, left int, noise float64) (best int32, steps int) {
	best, bestScore := none, math.Inf(1)
	for v := range t.alive.All() {
		row := t.adj.row(v)
		degree := row.Len()
		steps += 2
		if degree == left-1 {
			continue
		}
		factor := 1 + noise*rng.Float64()
		missing, rows := t.missingEdges(row, degree, int(min(bestScore/factor, math.MaxInt32)))
		steps += 2 + rows*len(row)
		if missing == 0 {
			return v, steps
		}
		if score := float64(missing) * factor; score < bestScore {
			best, bestScore = v, score
		}
	}
	return best, steps
}

// missingEdges counts twice the edges that a set lacks, but stops once past enough. It also gives the
// number of rows read.
func (t *torso) missingEdges(set bitset.Set, size, enough int) (missing, rows int) {
	for i, word := range set {
		for ; word != 0 && missing <= enough; word &= word - 1 {
			missing += size - 1 - set.CountCommon(t.adj.row(int32(i<<6+bits.TrailingZeros64(word))))
			rows++
		}
	}
	return missing, rows
}
