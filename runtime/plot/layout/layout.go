// Package layout places the vertices of a graph that has no coordinates.
package layout

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"hypercover/internal/words"
	"hypercover/runtime/graph"
)

// The largest graph that Force takes. Beyond it a picture takes long and shows little.
const (
	MaxVertices = 20_000
	MaxEdges    = 500_000
)

// Point is a place in the plane.
type Point struct{ X, Y float64 }

// Force lays each component out by springs, and sets the components in rows, largest first, that fill a
// box of about the given ratio of width to height. The same seed gives the same layout.
func Force(ctx context.Context, g *graph.Graph, seed int64, aspect float64) ([]Point, error) {
	if g.N() > MaxVertices || g.M() > MaxEdges {
		return nil, fmt.Errorf("a force layout takes up to %s vertices and %s edges, and the graph has %s and %s; "+
			"draw a part of it, such as G.subgraph(vertices)",
			words.Number(MaxVertices), words.Number(MaxEdges), words.Number(g.N()), words.Number(g.M()))
	}
	members, err := g.ComponentVertices(ctx)
	if err != nil {
		return nil, err
	}
	components, err := g.Components(ctx)
	if err != nil {
		return nil, err
	}
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	pivots := min(springBudget/(g.N()+1), searchBudget/(g.M()+1))
	parts := make([][]Point, len(components))
	for i, component := range components {
		parts[i], err = relax(ctx, component, pivots, random)
		if err != nil {
			return nil, err
		}
		level(parts[i])
	}
	shrinkWide(parts)
	pack(parts, aspect)
	places := make([]Point, g.N())
	for i, part := range parts {
		for j, p := range part {
			places[members[i][j]] = p
		}
	}
	return places, nil
}

// level turns points so that they spread most along x.
func level(points []Point) {
	var mean Point
	for _, p := range points {
		mean.X += p.X / float64(len(points))
		mean.Y += p.Y / float64(len(points))
	}
	var xx, xy, yy float64
	for _, p := range points {
		x, y := p.X-mean.X, p.Y-mean.Y
		xx, xy, yy = xx+x*x, xy+x*y, yy+y*y
	}
	sin, cos := math.Sincos(-math.Atan2(2*xy, xx-yy) / 2)
	for i, p := range points {
		points[i] = Point{p.X*cos - p.Y*sin, p.X*sin + p.Y*cos}
	}
}

// Bounds gives the corners of the smallest box around the points. For none it is the origin.
func Bounds(points []Point) (low, high Point) {
	for i, p := range points {
		if i == 0 {
			low, high = p, p
		}
		low, high = Point{min(low.X, p.X), min(low.Y, p.Y)}, Point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	return low, high
}

// shrinkWide gives no part much more room than its vertices need, so that small parts beside it can be made out.
func shrinkWide(parts [][]Point) {
	const widest = 20
	for _, part := range parts {
		low, high := Bounds(part)
		factor := min(1, max(widest, 1.2*math.Sqrt(float64(len(part))))/(high.X-low.X))
		for i, p := range part {
			part[i] = Point{factor * p.X, factor * p.Y}
		}
	}
}

// pack moves the parts into rows, from the top left.
func pack(parts [][]Point, aspect float64) {
	const gap = 0.8
	var area, width float64
	for _, part := range parts {
		low, high := Bounds(part)
		area += (high.X - low.X + gap) * (high.Y - low.Y + gap)
		width = max(width, high.X-low.X)
	}
	width = max(width, math.Sqrt(area*aspect))
	var x, y, rowHeight float64
	for _, part := range parts {
		low, high := Bounds(part)
		if x > 0 && x+high.X-low.X > width {
			x, y, rowHeight = 0, y-rowHeight-gap, 0
		}
		for i, p := range part {
			part[i] = Point{x + p.X - low.X, y + p.Y - high.Y}
		}
		x, rowHeight = x+high.X-low.X+gap, max(rowHeight, high.Y-low.Y)
	}
}
