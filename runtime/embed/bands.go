package embed

import (
	"math"
	"slices"
)

// bandIndex finds the vertices near an angle. A heavy vertex counts as near from further away, so vertices of similar
// weight share a band, and each band is searched on its own.
type bandIndex struct {
	bands    []band // the heaviest first
	lightest float64
}

// band sorts its vertices into as many buckets of equal angle.
type band struct {
	vertices []int32
	heaviest float64
	points   []point
	starts   []int32 // of each bucket in points
}

func newBandIndex(weight []float64) *bandIndex {
	const (
		most = 64
		// Tiny bands are not worth a search each, and merge up to this size. A larger band must not take in a hub,
		// or each search would look at all its vertices.
		merged = 16
	)
	index := &bandIndex{lightest: slices.Min(weight)}
	sorted, starts := groupBy(len(weight), most, func(v int) int {
		return max(0, most-1-int(math.Log(weight[v]/index.lightest)/math.Log(2.5)))
	})
	start := int32(0)
	for i, end := range starts {
		if end > start && (i == most || starts[i+1]-start > merged) {
			vertices := sorted[start:end]
			index.bands = append(index.bands, band{
				vertices: vertices, heaviest: slices.Max(pick(weight, vertices)),
				points: make([]point, len(vertices)), starts: make([]int32, len(vertices)+2),
			})
			start = end
		}
	}
	return index
}

// fill sorts the points into their buckets, in linear time.
func (index *bandIndex) fill(angle []float64, points []point) {
	for i := range index.bands {
		b := &index.bands[i]
		clear(b.starts)
		for _, v := range b.vertices {
			b.starts[b.bucket(angle[v])+2]++
		}
		for bucket := range b.vertices {
			b.starts[bucket+2] += b.starts[bucket+1]
		}
		for _, v := range b.vertices {
			next := &b.starts[b.bucket(angle[v])+1]
			b.points[*next] = points[v]
			*next++
		}
	}
}

func (b *band) bucket(angle float64) int {
	return min(int(angle*(1/(2*math.Pi))*float64(len(b.points))), len(b.points)-1)
}

// within gives all points whose chord to the angle is at most the given one, and a few more. They come in two parts
// where they lie on both sides of angle 0.
func (b *band) within(angle, chord float64) (first, second []point) {
	width := chord * (1 + chord*chord*(1./7)) // at least 2·asin(chord/2)
	if width*(1/math.Pi) >= 1-2/float64(len(b.points)) {
		return b.points, nil
	}
	from, to := angle-width, angle+width
	switch {
	case from < 0:
		from += 2 * math.Pi
	case to >= 2*math.Pi:
		to -= 2 * math.Pi
	default:
		return b.points[b.starts[b.bucket(from)]:b.starts[b.bucket(to)+1]], nil
	}
	return b.points[b.starts[b.bucket(from)]:], b.points[:b.starts[b.bucket(to)+1]]
}
