package measure

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"hypercover/internal/progress"
	"hypercover/runtime/graph"
)

// Diameter is the longest distance in a connected graph. On most networks it takes a handful of breadth-first
// searches. Where all vertices are about equally central, as in a ring lattice or G(n, p), it takes up to O(nm) time.
//
// It joins the bounds of Takes and Kosters, "Determining the diameter of small world networks" (2011), with the
// stopping rule of Crescenzi and others, "On computing the diameter of real-world undirected graphs" (2013).
func Diameter(ctx context.Context, g *graph.Graph) (int, error) {
	s, err := searchConnected(ctx, g)
	if err != nil {
		return 0, err
	}
	diameter, _, err := boundDiameter(ctx, s, math.MaxInt64)
	return diameter, err
}

// diameterSearch narrows down the vertices that may end a path longer than the longest one known. Both ends of such
// a path are open. So a search from any vertex s closes each v for which d(s, v), plus the distance from s of the
// farthest open vertex, is no more than the longest distance known.
type diameterSearch struct {
	*search
	longest int32
	open    []int32
	// eccentricity bounds, from below, each vertex's distance to the farthest one.
	eccentricity []int32
	// fromCentre has the distances from the source of least eccentricity so far, which is centreDepth.
	fromCentre  []int32
	centreDepth int32
	steps       int64
}

// searched marks the eccentricity of a vertex that must not be picked as a source again.
const searched = math.MaxInt32

// boundDiameter goes on from a finished search of a connected graph. If it runs out of steps, it gives a lower bound.
func boundDiameter(ctx context.Context, s *search, maxSteps int64) (diameter int, exact bool, err error) {
	const (
		singleRounds = 6  // before any batch
		goodRound    = 32 // closes at least so many vertices, or else batches do better
	)
	err = checkRoom(s.g, 12, "finding the diameter")
	if err != nil {
		return 0, false, err
	}
	d := &diameterSearch{search: s, open: possibleEnds(s.g), centreDepth: math.MaxInt32}
	d.eccentricity, d.fromCentre = make([]int32, s.g.N()), make([]int32, s.g.N())
	d.learn()
	for round, batches := 0, 2; len(d.open) > 0 && err == nil && (round == 0 || d.steps < maxSteps); round++ {
		before := len(d.open)
		progress.Report(ctx, progress.Status{Detail: fmt.Sprintf("at least %d; %d vertices left to check", d.longest, before)})
		err = d.learnFrom(ctx, slices.MaxFunc(d.open, d.compareRemoteness))
		if err == nil && len(d.open) > 0 {
			err = d.learnFrom(ctx, d.mostCentral())
		}
		if err == nil && round >= singleRounds && before-len(d.open) < goodRound {
			affordable := (maxSteps - d.steps) / batchSteps(d.g, d.centreDepth)
			err = d.closeRemotest(ctx, batchSize*int(min(int64(batches), max(0, affordable))))
			batches = min(2*batches, 64)
		}
	}
	return int(d.longest), len(d.open) == 0, err
}

// possibleEnds lists the vertices of a connected graph that may end a path longer than any one search finds.
func possibleEnds(g *graph.Graph) []int32 {
	if g.M() == g.N() && g.MaxDegree() == 2 {
		return nil // All vertices of a cycle are alike.
	}
	return slices.DeleteFunc(allVertices(g), func(v int32) bool { return g.Degree(v) == g.N()-1 })
}

func (d *diameterSearch) learnFrom(ctx context.Context, source int32) error {
	err := d.from(ctx, source)
	if err == nil {
		d.learn()
	}
	return err
}

// learn tightens the bounds by the last search.
func (d *diameterSearch) learn() {
	depth := d.depth()
	d.longest = max(d.longest, depth)
	d.steps += int64(16*d.g.N() + 2*d.g.M())
	for v, distance := range d.distance {
		d.eccentricity[v] = max(d.eccentricity[v], distance, depth-distance)
	}
	d.eccentricity[d.order[0]] = searched
	d.closeNear(d.distance)
	if depth < d.centreDepth {
		d.centreDepth = depth
		copy(d.fromCentre, d.distance)
	} else {
		d.closeNear(d.fromCentre)
	}
}

// closeNear closes the vertices that the distances from one source rule out.
func (d *diameterSearch) closeNear(distance []int32) {
	farthest, kept := int32(0), 0
	for _, v := range d.open {
		farthest = max(farthest, distance[v])
	}
	for _, v := range d.open {
		d.open[kept] = v
		kept += oneIf(distance[v] > d.longest-farthest)
	}
	d.open = d.open[:kept]
}

func (d *diameterSearch) compareRemoteness(u, v int32) int {
	return cmp.Or(cmp.Compare(d.fromCentre[u], d.fromCentre[v]), cmp.Compare(d.eccentricity[u], d.eccentricity[v]))
}

// mostCentral picks the vertex of least known eccentricity, and among those one of highest degree.
func (d *diameterSearch) mostCentral() (best int32) {
	least := d.eccentricity[0]
	for v, bound := range d.eccentricity {
		if bound < least || bound == least && d.g.Degree(int32(v)) > d.g.Degree(best) {
			best, least = int32(v), bound
		}
	}
	return best
}

// closeRemotest searches from up to count open vertices, in batches.
func (d *diameterSearch) closeRemotest(ctx context.Context, count int) error {
	count = min(count, len(d.open))
	if count == 0 {
		return nil
	}
	slices.SortFunc(d.open, func(u, v int32) int { return cmp.Or(cmp.Compare(d.fromCentre[v], d.fromCentre[u]), cmp.Compare(u, v)) })
	totals, err := sumDistances(progress.With(ctx, nil), d.g, d.open[:count], d.centreDepth)
	d.longest, d.open = max(d.longest, totals.longest), d.open[count:]
	d.steps += batchSteps(d.g, d.centreDepth) * int64((count+batchSize-1)/batchSize)
	d.closeNear(d.fromCentre)
	return err
}
