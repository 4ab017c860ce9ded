package embed

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"hypercover/internal/parallel"
	"hypercover/internal/portable"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
	"hypercover/runtime/hyperbolic"
)

// LogLikelihood is the logarithm of the probability that the graph's model, given its coordinates, draws exactly its
// edges. At T = 0 that is 0 or −∞, and exact. At a temperature it is exact up to 3,000 vertices. Above that, the
// distant non-adjacent pairs, which add little each, are sampled without bias. It may fail with hyperbolic.ErrNoGeometry.
func LogLikelihood(ctx context.Context, g *graph.Graph) (Measure, error) {
	const exactUpTo = 3000
	return logLikelihood(ctx, g, g.N() > exactUpTo)
}

func logLikelihood(ctx context.Context, g *graph.Graph, sample bool) (Measure, error) {
	disk := g.Info().Disk
	if disk == nil {
		return Measure{}, hyperbolic.ErrNoGeometry
	}
	l := likelihood{g: g, disk: disk, sites: sitesOf(disk), sample: sample}
	err := l.sortIntoBands(ctx)
	if err != nil {
		return Measure{}, err
	}
	losses := make([]float64, g.N())
	err = parallel.For(ctx, g.N(), 64, func(_, lo, hi int) {
		rng := portable.NewRand(0, "likelihood", lo)
		for v := lo; v < hi; v++ {
			losses[v] = l.lossAt(int32(v), &rng)
		}
		progress.Report(ctx, progress.Status{Detail: "likelihood", Done: int64(lo), Total: int64(g.N())})
	})
	return Measure{Value: 0 - floats.Sum(losses), Sampled: sample && disk.T > 0}, err
}

type likelihood struct {
	g      *graph.Graph
	disk   *graph.Disk
	sites  []site
	sample bool
	bands  []sortedBand // from the centre outwards
}

// sortedBand holds the vertices of a ring of the disk, by ascending angle.
type sortedBand struct {
	inner    float64 // the least radius
	vertices []int32
	angles   []float64
}

const bandWidth = 2

func (l *likelihood) sortIntoBands(ctx context.Context) error {
	index := map[float64]int{}
	for v, r := range l.disk.Radius {
		inner := bandWidth * math.Floor(r/bandWidth)
		if _, known := index[inner]; !known {
			index[inner] = len(l.bands)
			l.bands = append(l.bands, sortedBand{inner: inner})
		}
		band := &l.bands[index[inner]]
		band.vertices = append(band.vertices, int32(v))
	}
	slices.SortFunc(l.bands, func(a, b sortedBand) int { return cmp.Compare(a.inner, b.inner) })
	return parallel.For(ctx, len(l.bands), 1, func(_, i, _ int) {
		band := &l.bands[i]
		band.vertices = sortedByAngle(band.vertices, l.disk.Angle)
		band.angles = pick(l.disk.Angle, band.vertices)
	})
}

// loss is minus the logarithm of the probability that u and v are adjacent, or that they are not.
func (l *likelihood) loss(u, v int32, adjacent bool) float64 {
	if l.disk.T == 0 {
		if adjacent == (hyperbolic.VertexDistance(l.disk, u, v) <= l.disk.R) {
			return 0
		}
		return math.Inf(1)
	}
	distance := 2 * math.Asinh(math.Sqrt(separation(&l.sites[u], &l.sites[v]))*math.Exp(l.disk.R/2)/2)
	excess := (distance - l.disk.R) / (2 * l.disk.T)
	if adjacent {
		return softplus(excess)
	}
	return softplus(-excess)
}

// lossAt sums over the pairs that are charged to v: its edges to later vertices, and its non-neighbours further in.
func (l *likelihood) lossAt(v int32, rng *portable.Rand) (sum float64) {
	for _, u := range l.g.Neighbors(v) {
		if u > v {
			sum += l.loss(v, u, true)
		}
	}
	for i := 0; i < len(l.bands) && l.bands[i].inner <= l.disk.Radius[v]; i++ {
		band := &l.bands[i]
		size := len(band.vertices)
		start, _ := slices.BinarySearch(band.angles, l.disk.Angle[v])
		opposite, _ := slices.BinarySearch(band.angles, wrap(l.disk.Angle[v]+math.Pi))
		ahead := opposite - start
		if l.disk.Angle[v] >= math.Pi {
			ahead += size
		}
		sum += l.lossAlong(v, band, start, 1, ahead, rng) + l.lossAlong(v, band, start+size-1, -1, size-ahead, rng)
	}
	return sum
}

// lossAlong sums over the non-neighbours of v among count vertices of a band, which lie at growing angles from v.
// When it samples, one random vertex stands for each stretch of the distant ones, and the stretches grow by half.
func (l *likelihood) lossAlong(v int32, band *sortedBand, start, direction, count int, rng *portable.Rand) (sum float64) {
	radius := l.disk.Radius
	// Beyond this angle, every vertex of the band is clearly more than R from v.
	near := 1.5 * hyperbolic.OfDisk(l.disk).Theta(radius[v], band.inner)
	for done, stretch := 0, 1; done < count; done += stretch {
		at := (start + direction*done) % len(band.vertices)
		distant := hyperbolic.AngleBetween(band.angles[at], l.disk.Angle[v]) > near
		if distant && l.disk.T == 0 {
			break
		}
		if distant && l.sample {
			stretch = min(1+done/2, count-done)
			at = (start + direction*(done+rng.Below(stretch))) % len(band.vertices)
		}
		u := band.vertices[at]
		if (radius[u] < radius[v] || radius[u] == radius[v] && u < v) && !l.g.HasEdge(u, v) {
			sum += float64(stretch) * l.loss(v, u, false)
		}
	}
	return sum
}

// sortedByAngle orders vertices by their angles, in linear time if those are spread evenly.
func sortedByAngle(vertices []int32, angle []float64) []int32 {
	n := len(vertices)
	sorted, starts := groupBy(n, n, func(i int) int { return min(n-1, int(angle[vertices[i]]/(2*math.Pi)*float64(n))) })
	sorted = pick(vertices, sorted)
	for bucket := range n {
		slices.SortFunc(sorted[starts[bucket]:starts[bucket+1]], func(u, v int32) int { return cmp.Compare(angle[u], angle[v]) })
	}
	return sorted
}
