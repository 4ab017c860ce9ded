package embed

import (
	"math"

	"hypercover/internal/portable"
)

// A vertex of radius r has the weight w = √2·e^(R/4 − r/2). Away from the centre, two vertices are then at distance R
// when the chord between their directions on the unit circle equals the product of their weights. The estimates work
// with logarithms of weights and chords, on this grid.
const (
	gridStep   = 0.1
	chordCells = 280 // from a chord of 2 down to 10^-12
	extraCells = 60  // for products of weights above 2
)

// linkTable holds the probability of an edge between two vertices whose angles are random, at one temperature.
type linkTable struct {
	T float64
	// upTo[i][j] is the probability of an edge with a chord in the cells 0..j, for the ith product of weights.
	upTo [][chordCells]float64
}

// logChord is the logarithm of the chord at a position on the grid.
func logChord(cell float64) float64 { return math.Ln2 + (cell-chordCells)*gridStep }

func newLinkTable(T float64) *linkTable {
	t := &linkTable{T: max(T, 0.01), upTo: make([][chordCells]float64, chordCells+extraCells+1)}
	var mass [chordCells]float64
	shorter := func(cell int) float64 { return math.Asin(min(1, math.Exp(logChord(float64(cell)))/2)) * 2 / math.Pi }
	for j := range mass {
		mass[j] = shorter(j+1) - shorter(j)
	}
	adjacent := make([]float64, chordCells+len(t.upTo)) // by how many cells the product exceeds the chord
	for k := range adjacent {
		adjacent[k] = 1 / (1 + math.Exp((chordCells+0.5-float64(k))*gridStep/t.T))
	}
	for i := range t.upTo {
		sum := 0.0
		for j := range mass {
			sum += mass[j] * adjacent[chordCells+i-j]
			t.upTo[i][j] = sum
		}
	}
	return t
}

// row is the position in upTo of the logarithm of a product of weights.
func (t *linkTable) row(logProduct float64) float64 {
	return min(max((logProduct-math.Ln2)/gridStep+chordCells, 1), float64(len(t.upTo)-2))
}

// probability is that of an edge, given the logarithm of the product of its ends' weights.
func (t *linkTable) probability(logProduct float64) float64 {
	row := t.row(logProduct)
	lower, upper := t.upTo[int(row)][chordCells-1], t.upTo[int(row)+1][chordCells-1]
	return lower + (upper-lower)*(row-math.Floor(row))
}

// drawAngle draws the signed angle between the ends of an edge.
func (t *linkTable) drawAngle(logProduct float64, rng *portable.Rand) float64 {
	upTo := &t.upTo[int(t.row(logProduct)+0.5)]
	cell := firstAtLeast(upTo[:], upTo[chordCells-1]*rng.Float64())
	chord := math.Exp(logChord(float64(cell) + rng.Float64()))
	return math.Copysign(2*math.Asin(min(1, chord/2)), signed(rng))
}

// rimOf is the logarithm of the weight at the rim of a disk of radius R, and radiusOf is its inverse.
func rimOf(R float64) float64      { return math.Ln2/2 - R/4 }
func radiusOf(rim float64) float64 { return 2*math.Ln2 - 4*rim }
