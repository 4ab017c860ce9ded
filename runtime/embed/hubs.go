package embed

import (
	"context"
	"math"
	"slices"

	"hypercover/internal/parallel"
	"hypercover/runtime/graph"
)

// hubDegree is the degree from which a search among a vertex's neighbours is quicker than a look at each.
const hubDegree = 96

// hubIndex holds the neighbours of a hub as they lay when it was made, in groups of similar weight.
type hubIndex []neighborGroup

// neighborGroup lists vertices by ascending angle.
type neighborGroup struct {
	vertices   []int32
	points     []point
	turns      []float64 // see turnOf
	leastScale float64
}

// indexHubs gives an index for each hub, or for some of them once ctx is done.
func indexHubs(ctx context.Context, g *graph.Graph, angle []float64, points []point) []hubIndex {
	const groups = 64
	indexes := make([]hubIndex, g.N())
	hubs := g.Select(func(v int32) bool { return g.Degree(v) >= hubDegree })
	// The caller looks at ctx before it uses the result.
	_ = parallel.For(ctx, len(hubs), 1, func(_, i, _ int) {
		neighbors := sortedByAngle(g.Neighbors(hubs[i]), angle)
		// A group spans a factor of 8 in weight, and the heaviest comes first.
		sorted, starts := groupBy(len(neighbors), groups, func(j int) int { return (math.Ilogb(points[neighbors[j]].scale) + 3*groups) / 6 })
		for k := range groups {
			if starts[k] == starts[k+1] {
				continue
			}
			group := neighborGroup{vertices: pick(neighbors, sorted[starts[k]:starts[k+1]]), leastScale: math.Inf(1)}
			group.points = pick(points, group.vertices)
			for _, p := range group.points {
				group.turns, group.leastScale = append(group.turns, turnOf(p)), min(group.leastScale, p.scale)
			}
			indexes[hubs[i]] = append(indexes[hubs[i]], group)
		}
	})
	return indexes
}

// turnOf rises with a point's angle, from 0 to 4, and needs no trigonometry.
func turnOf(p point) float64 {
	share := p.x / (math.Abs(p.x) + math.Abs(p.y))
	if p.y < 0 {
		return 3 + share
	}
	return 1 - share
}

// nearest finds the neighbour with the least stretch to the target. In each group it walks away from the target's
// angle, both ways, until even the group's heaviest vertex would be too far.
func (index hubIndex) nearest(target point) (nearest int32) {
	least, turn := math.Inf(1), turnOf(target)
	for g := range index {
		group := &index[g]
		size := len(group.points)
		start, _ := slices.BinarySearch(group.turns, turn)
		for _, walk := range [2]struct{ start, direction int }{{start, 1}, {start + size - 1, -1}} {
			for step := range size {
				i := (walk.start + walk.direction*step) % size
				p := group.points[i]
				if stretch(target, point{p.x, p.y, group.leastScale}) >= least {
					break
				}
				if left := stretch(target, p); left < least {
					nearest, least = group.vertices[i], left
				}
			}
		}
	}
	return nearest
}
