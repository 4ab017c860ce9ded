package picture

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Marker is a shape for points. Markers of one radius look equally large.
type Marker int

// Circle is the first marker; the others follow it by number and repeat.
const Circle Marker = 0

var markerShapes = []vg.Path{
	circle(),
	star(4, 1.22, 1.22, math.Pi/4), star(3, 1.42, 1.42, math.Pi/2), star(4, 1.3, 1.3, 0),
	star(3, 1.42, 1.42, -math.Pi/2), star(5, 1.5, 0.7, math.Pi/2), star(4, 1.55, 0.6, math.Pi/4),
	star(4, 1.55, 0.6, 0),
}

// markerNames has, for each shape, its name and then matplotlib's letters for it.
var markerNames = [][]string{
	{"circle", "o", "."}, {"square", "s"}, {"triangle", "^"}, {"diamond", "D", "d"},
	{"triangle down", "v"}, {"star", "*"}, {"cross", "x", "X"}, {"plus", "+", "P"},
}

// ParseMarker finds a marker by its name or its letter.
func ParseMarker(name string) (Marker, error) {
	var choices []string
	for i, names := range markerNames {
		if slices.Contains(names, name) {
			return Marker(i), nil
		}
		choices = append(choices, fmt.Sprintf("'%s' ('%s')", names[0], names[1]))
	}
	return 0, fmt.Errorf("marker is '%s', want False or one of %s", name, strings.Join(choices, ", "))
}

// circle is made of curves because the backends disagree about arcs.
func circle() vg.Path {
	const k = 0.5523 // brings a cubic curve closest to a quarter circle
	var path vg.Path
	from := vg.Point{X: 1}
	path.Move(from)
	for range 4 {
		to := vg.Point{X: -from.Y, Y: from.X}
		path.CubeTo(from.Add(to.Scale(k)), to.Add(from.Scale(k)), to)
		from = to
	}
	path.Close()
	return path
}

// star is a regular polygon if its radii are equal.
func star(corners int, outer, inner, turn float64) vg.Path {
	var points []vg.Point
	for i := range 2 * corners {
		angle := turn + float64(i)*math.Pi/float64(corners)
		if i%2 == 0 {
			points = append(points, Polar(outer, angle))
		} else if inner != outer {
			points = append(points, Polar(inner, angle))
		}
	}
	path := polyline(nil, points)
	path.Close()
	return path
}

// Polar is the point at a distance and an angle from the origin.
func Polar(radius, angle float64) vg.Point {
	sin, cos := math.Sincos(angle)
	return vg.Point{X: vg.Length(radius * cos), Y: vg.Length(radius * sin)}
}

func polyline(path vg.Path, points []vg.Point) vg.Path {
	for i, p := range points {
		if i == 0 {
			path.Move(p)
		} else {
			path.Line(p)
		}
	}
	return path
}

// batch is the number of shapes in one path. One each bloats an SVG, and all in one slows the rasteriser.
const batch = 64

// Mark paints a marker on each point that lies on the canvas.
func (c Canvas) Mark(marker Marker, radius vg.Length, color Color, points ...vg.Point) {
	c.SetColor(color)
	var path vg.Path
	for i, p := range points {
		if c.Contains(p) {
			path = appendPlaced(path, markerShapes[int(marker)%len(markerShapes)], p, radius)
		}
		if len(path) > 0 && (i%batch == batch-1 || i == len(points)-1) {
			c.Fill(path)
			path = nil
		}
	}
}

// Trace strokes the parts of the lines that lie on the canvas.
func (c Canvas) Trace(style draw.LineStyle, lines ...[]vg.Point) {
	c.SetLineStyle(style)
	var path vg.Path
	for _, line := range c.ClipLinesXY(lines...) {
		// Dashes would start afresh at each cut, so only a line of very many corners is cut.
		for cut := len(line) > 12*batch; cut && len(line) > batch; line = line[batch-1:] {
			c.Stroke(polyline(nil, line[:batch]))
		}
		path = polyline(path, line)
		if len(path) >= 2*batch {
			c.Stroke(path)
			path = nil
		}
	}
	if len(path) > 0 {
		c.Stroke(path)
	}
}

// Shade fills the part of a polygon that lies on the canvas.
func (c Canvas) Shade(color Color, corners []vg.Point) {
	c.FillPolygon(color, c.ClipPolygonXY(corners))
}

// Corners lists the corners of a rectangle.
func Corners(r vg.Rectangle) []vg.Point {
	return []vg.Point{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}}
}

var dashPatterns = [][]vg.Length{nil, {5, 2.5}, {1.4, 2}, {6, 2, 1.4, 2}, {10, 3}}

// Dashes is the ith pattern for lines: solid, dashed, dotted, dash-dotted, long-dashed, and again.
func Dashes(i int) []vg.Length { return dashPatterns[i%len(dashPatterns)] }
