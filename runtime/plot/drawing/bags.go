package drawing

import (
	"context"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"hypercover/runtime/graph"
	"hypercover/runtime/plot/picture"
)

const (
	boxHeight, boxPadding  vg.Length = 18, 5
	siblingGap, levelGap   vg.Length = 7, 17
	widestBag, titleHeight vg.Length = 260, 22
)

// bagTree is a small tree decomposition, drawn with a labelled box for each bag. Every subtree has a strip of the
// page to itself, so no two boxes overlap and no two links cross.
type bagTree struct {
	shape  *graph.Graph
	labels []string
	colors []picture.Color
	boxes  []vg.Rectangle // from the top left, with y growing downwards
	extent vg.Point
}

// drawBags draws a tree with its bags' labels. Of the options it takes the title, the size and the highlighted bags.
func drawBags(shape *graph.Graph, labels []string, options Options) picture.Picture {
	t := &bagTree{shape: shape}
	for _, label := range labels {
		t.labels = append(t.labels, picture.Shorten(labelStyle(), label, widestBag))
		t.colors = append(t.colors, picture.Palette(0))
	}
	var legend picture.Legend
	palette := &scene{Options: options}
	for _, set := range options.Highlight {
		color := palette.colorFor(set.Label)
		for _, bag := range set.Vertices {
			t.colors[bag] = color
		}
		if set.Label != "" {
			legend = append(legend, picture.Key{Label: set.Label, Area: picture.Translucent(color, regionOpacity)})
		}
	}
	t.arrange()
	size := vg.Point{
		X: max(t.extent.X, min(picture.TitleStyle().Width(options.Title), 400)) + 2*picture.Margin + 2,
		Y: max(t.extent.Y, legend.Size().Y) + 2*picture.Margin + titleHeight,
	}
	if options.Size != nil {
		size = *options.Size
	}
	size.X += legend.Size().X
	return picture.Picture{Size: size, Paint: func(_ context.Context, c picture.Canvas) error {
		area := c.Inset(picture.Margin, picture.Margin+legend.Size().X, picture.Margin, picture.Margin)
		title := picture.Shorten(picture.TitleStyle(), options.Title, area.Size().X)
		c.Write(picture.TitleStyle(), vg.Point{X: area.Center().X, Y: area.Max.Y}, title)
		area.Max.Y -= titleHeight
		legend.Paint(c, vg.Point{X: c.Max.X - legend.Size().X - 2, Y: area.Max.Y})
		t.paint(area)
		return nil
	}}
}

// arrange tries each bag as the root, with the tree growing down or to the right, and keeps what fits a page best.
// Its time is quadratic in the bags.
func (t *bagTree) arrange() {
	sizes := make([]vg.Point, len(t.labels))
	for i, label := range t.labels {
		sizes[i] = vg.Point{X: labelStyle().Width(label) + 2*boxPadding, Y: boxHeight}
	}
	best := vg.Length(math.Inf(1))
	for root := range int32(len(sizes)) {
		for _, sideways := range []bool{false, true} {
			boxes, extent := tidyTree(t.shape, root, sizes, sideways)
			if pages := max(extent.X, 1.4*extent.Y); pages < best {
				best, t.boxes, t.extent = pages, boxes, extent
			}
		}
	}
}

// tidyTree places boxes of the given sizes, each centred over its subtree, or if sideways, to the left of it.
func tidyTree(tree *graph.Graph, root int32, sizes []vg.Point, sideways bool) (boxes []vg.Rectangle, extent vg.Point) {
	turn := func(p vg.Point) vg.Point {
		if sideways {
			return vg.Point{X: p.Y, Y: p.X}
		}
		return p
	}
	// A strip is the room that a subtree takes across the direction of growth.
	strips, below := make([]vg.Length, len(sizes)), make([]vg.Length, len(sizes))
	var levels []vg.Length // the thickness of each
	var measure func(v, parent int32, depth int)
	measure = func(v, parent int32, depth int) {
		if depth == len(levels) {
			levels = append(levels, 0)
		}
		levels[depth] = max(levels[depth], turn(sizes[v]).Y)
		for _, child := range tree.Neighbors(v) {
			if child != parent {
				measure(child, v, depth+1)
				below[v] += strips[child]
			}
		}
		strips[v] = max(below[v], turn(sizes[v]).X+siblingGap)
	}
	measure(root, -1, 0)

	boxes = make([]vg.Rectangle, len(sizes))
	var place func(v, parent int32, depth int, corner vg.Point)
	place = func(v, parent int32, depth int, corner vg.Point) {
		size := vg.Point{X: turn(sizes[v]).X, Y: levels[depth]}
		low := vg.Point{X: corner.X + (strips[v]-size.X)/2, Y: corner.Y}
		boxes[v] = vg.Rectangle{Min: turn(low), Max: turn(low.Add(size))}
		extent = vg.Point{X: strips[root], Y: max(extent.Y, low.Y+size.Y)}
		next := vg.Point{X: corner.X + (strips[v]-below[v])/2, Y: corner.Y + size.Y + levelGap}
		for _, child := range tree.Neighbors(v) {
			if child != parent {
				place(child, v, depth+1, next)
				next.X += strips[child]
			}
		}
	}
	place(root, -1, 0, vg.Point{})
	return boxes, turn(extent)
}

// paint shrinks the whole tree, text included, if the area is too small for it.
func (t *bagTree) paint(area picture.Canvas) {
	scale := min(1, area.Size().X/max(t.extent.X, 1), area.Size().Y/max(t.extent.Y, 1))
	at := func(p vg.Point) vg.Point {
		return vg.Point{X: area.Center().X + scale*(p.X-t.extent.X/2), Y: area.Center().Y - scale*(p.Y-t.extent.Y/2)}
	}
	for u, v := range t.shape.Edges() {
		a, b := t.boxes[u], t.boxes[v]
		area.StrokeLines(draw.LineStyle{Color: edgeColor, Width: 1}, []vg.Point{at(facing(a, b)), at(facing(b, a))})
	}
	style := labelStyle()
	style.Font.Size *= scale
	for i, box := range t.boxes {
		corners := picture.Corners(vg.Rectangle{Min: at(box.Min), Max: at(box.Max)})
		area.FillPolygon(picture.White, corners)
		area.FillPolygon(picture.Translucent(t.colors[i], regionOpacity), corners)
		area.StrokeLines(draw.LineStyle{Color: t.colors[i], Width: 1}, append(corners, corners[0]))
		area.Write(style, at(middle(box)), t.labels[i])
	}
}

func middle(box vg.Rectangle) vg.Point { return box.Min.Add(box.Max).Scale(0.5) }

// facing is the middle of the side of a box that faces a box on the next level, which lies levelGap away.
func facing(box, other vg.Rectangle) vg.Point {
	side := middle(box)
	oneGap := func(distance vg.Length) bool { return math.Abs(float64(distance-levelGap)) < 1e-6 }
	switch {
	case oneGap(other.Min.Y - box.Max.Y):
		side.Y = box.Max.Y
	case oneGap(box.Min.Y - other.Max.Y):
		side.Y = box.Min.Y
	case other.Min.X > box.Max.X:
		side.X = box.Max.X
	default:
		side.X = box.Min.X
	}
	return side
}
