package plot

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"hypercover/runtime/plot/picture"
)

const (
	markerRadius vg.Length = 2.7
	// mostMarkers is the number of points from which they are drawn as a bitmap.
	mostMarkers = 4000
)

// paintLayers puts areas at the back and crowded points before them, so that neither hides a line.
func (f frame) paintLayers(ctx context.Context) error {
	dots := 0
	for _, l := range f.layers {
		switch {
		case l.kind == barsKind:
			f.paintBars(l)
		case l.kind == histogramKind:
			f.paintHistogram(l)
		case l.kind == spansKind:
			f.paintSpans(l)
		case l.marked() && len(l.points) > markedUpTo:
			dots += len(l.points)
		}
	}
	if dots > mostMarkers {
		f.paintCloud(dots)
	}
	for _, l := range f.layers {
		err := ctx.Err()
		if err != nil {
			return err
		}
		if l.kind == ruleKind {
			f.Trace(l.lineStyle(), f.rule(l.points[0].x, l.points[0].y))
		} else if l.joined() {
			f.paintLine(l)
		}
		f.paintErrors(l)
		if l.marked() && (dots <= mostMarkers || len(l.points) <= markedUpTo) {
			f.paintMarkers(l, dots)
		}
	}
	return nil
}

func (l layer) joined() bool {
	return (l.kind == lineKind || l.kind == curveKind) && l.style.Line != Points
}

func (l layer) lineStyle() draw.LineStyle {
	if l.kind == ruleKind {
		return draw.LineStyle{Color: l.color, Width: 1, Dashes: l.dashes}
	}
	return draw.LineStyle{Color: l.color, Width: 1.4, Dashes: l.dashes}
}

func (f frame) shows(p point) bool { return f.x.shows(p.x) && f.y.shows(p.y) }

// stretches splits points at those that cannot be shown.
func (f frame) stretches(points []point) (stretches [][]point) {
	for len(points) > 0 {
		end := slices.IndexFunc(points, func(p point) bool { return !f.shows(p) })
		if end < 0 {
			return append(stretches, points)
		}
		if end > 0 {
			stretches = append(stretches, points[:end])
		}
		points = points[end+1:]
	}
	return stretches
}

func (f frame) paintLine(l layer) {
	var lines [][]vg.Point
	var alone []vg.Point
	for _, stretch := range f.stretches(l.points) {
		var line []vg.Point
		for i, p := range stretch {
			if l.style.Line == Steps && i > 0 {
				line = append(line, f.at(p.x, stretch[i-1].y))
			}
			line = append(line, f.at(p.x, p.y))
		}
		if len(line) > 1 {
			lines = append(lines, thin(line))
		} else {
			alone = append(alone, line[0])
		}
	}
	if len(lines)+len(alone) > mostMarkers { // Gaps too fine to see.
		lines, alone = [][]vg.Point{thin(slices.Concat(lines...)), thin(alone)}, nil
	}
	f.Trace(l.lineStyle(), lines...)
	f.Mark(picture.Circle, 1.2, l.color, alone...)
}

// thin keeps, of a line's corners within each sliver of x, only the first, lowest, highest and last.
func thin(line []vg.Point) []vg.Point {
	const sliver = 0.4
	var kept []vg.Point
	for start, end := 0, 0; start < len(line); start = end {
		lowest, highest := start, start
		for ; end < len(line) && math.Abs(float64(line[end].X-line[start].X)) < sliver; end++ {
			if line[end].Y < line[lowest].Y {
				lowest = end
			} else if line[end].Y > line[highest].Y {
				highest = end
			}
		}
		for _, i := range slices.Compact([]int{start, min(lowest, highest), max(lowest, highest), end - 1}) {
			kept = append(kept, line[i])
		}
	}
	return kept
}

// paintErrors draws whiskers, or a band along a line that has too many points for them.
func (f frame) paintErrors(l layer) {
	if !slices.ContainsFunc(l.points, func(p point) bool { return p.low < p.high }) {
		return
	}
	if l.joined() && len(l.points) > markedUpTo {
		f.paintBand(l)
		return
	}
	style, tip := draw.LineStyle{Color: l.color, Width: 0.9}, vg.Point{X: 2.4}
	if l.kind == barsKind {
		style.Color = picture.Ink
	}
	if f.horizontal {
		tip = vg.Point{Y: tip.X}
	}
	var lines [][]vg.Point
	for _, p := range l.points {
		if f.shows(p) && p.low != p.high {
			low, high := f.at(p.x+l.offset, p.low), f.at(p.x+l.offset, p.high)
			lines = append(lines, []vg.Point{low, high}, []vg.Point{low.Sub(tip), low.Add(tip)}, []vg.Point{high.Sub(tip), high.Add(tip)})
		}
	}
	if len(lines) <= 3*mostMarkers {
		f.Trace(style, lines...)
		return
	}
	cloud := f.NewCloud()
	for whisker := range slices.Chunk(lines, 3) {
		cloud.Line(whisker[0][0], whisker[0][1], l.color)
	}
	cloud.Paint(0.15, 0.4)
}

// envelope merges the points within each sliver of x into one that spans them all. An area with a finer
// outline looks the same, and takes very long to rasterise.
func (f frame) envelope(points []point) (merged []point) {
	const slivers = 400
	for _, p := range points {
		last := len(merged) - 1
		if last < 0 || len(points) <= slivers || math.Floor(slivers*f.x.share(p.x)) != math.Floor(slivers*f.x.share(merged[last].x)) {
			merged = append(merged, p)
			continue
		}
		merged[last].low, merged[last].high = min(merged[last].low, p.low), max(merged[last].high, p.high)
		if math.Abs(p.y) > math.Abs(merged[last].y) {
			merged[last].y = p.y
		}
	}
	return merged
}

func (f frame) paintBand(l layer) {
	for _, stretch := range f.stretches(l.points) {
		var lower, upper []vg.Point
		for _, p := range f.envelope(stretch) {
			lower, upper = append(lower, f.at(p.x, p.low)), append(upper, f.at(p.x, p.high))
		}
		slices.Reverse(upper)
		f.Shade(picture.Translucent(l.color, 0.22), append(lower, upper...))
	}
}

// paintMarkers makes them smaller and lighter the more crowded the figure is.
func (f frame) paintMarkers(l layer, crowd int) {
	radius, color := markerRadius, l.color
	if len(l.points) > markedUpTo {
		radius = max(1.3, markerRadius*vg.Length(math.Pow(markedUpTo/float64(crowd), 0.17)))
		color = picture.Translucent(color, 0.7)
	}
	var places []vg.Point
	for _, p := range l.points {
		if f.shows(p) {
			places = append(places, f.at(p.x, p.y))
		}
	}
	f.Mark(l.marker, radius, color, places...)
}

func (f frame) paintCloud(crowd int) {
	cloud := f.NewCloud()
	radius := max(0.8, 1.3*vg.Length(math.Pow(mostMarkers/float64(crowd), 0.12)))
	for _, l := range f.layers {
		if !l.marked() || len(l.points) <= markedUpTo {
			continue
		}
		for _, p := range l.points {
			if f.shows(p) {
				cloud.Dot(f.at(p.x, p.y), radius, l.color)
			}
		}
	}
	cloud.Paint(0.35, 0.9)
}

func (f frame) box(x0, y0, x1, y1 float64) []vg.Point {
	return picture.Corners(vg.Rectangle{Min: f.at(x0, y0), Max: f.at(x1, y1)})
}

func (f frame) paintBars(l layer) {
	if len(l.points) > mostMarkers { // They would be thinner than a pixel.
		f.paintHistogram(l)
		return
	}
	for _, p := range l.points {
		if f.shows(p) {
			f.Shade(l.color, f.box(p.x+l.offset-l.breadth/2, 0, p.x+l.offset+l.breadth/2, p.y))
		}
	}
}

func (l layer) wash() picture.Color { return picture.Translucent(l.color, 0.35) }

func (f frame) paintHistogram(l layer) {
	for _, stretch := range f.stretches(l.points) {
		outline := []vg.Point{f.at(stretch[0].x, 0)}
		for _, p := range f.envelope(stretch) {
			outline = append(outline, f.at(p.x, p.y))
		}
		outline = append(outline, f.at(stretch[len(stretch)-1].x, 0))
		f.Shade(l.wash(), outline)
		f.Trace(draw.LineStyle{Color: l.color, Width: 1.1, Dashes: l.dashes}, outline)
	}
}

func (f frame) paintSpans(l layer) {
	unit := picture.Style(1, picture.White, draw.XCenter, draw.YCenter)
	for _, span := range l.spans {
		box := f.box(span.From, float64(span.Row)+0.1, span.To, float64(span.Row)+0.9)
		f.Shade(span.Color, box)
		room := box[2].Sub(box[0])
		if size := min(9, room.Y, (room.X-1)/unit.Width(span.Label)); size >= 5.5 {
			f.Write(picture.Style(size, picture.White, draw.XCenter, draw.YCenter), box[0].Add(room.Scale(0.5)), span.Label)
		}
	}
}
