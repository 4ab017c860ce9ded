package drawing

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"hypercover/runtime/graph"
	"hypercover/runtime/hyperbolic"
	"hypercover/runtime/plot/layout"
	"hypercover/runtime/plot/picture"
)

// disk projects the hyperbolic disk into the unit circle.
type disk struct {
	*graph.Disk
	model    hyperbolic.Model
	poincare bool
}

func newDisk(d *graph.Disk, poincare bool) *disk { return &disk{d, hyperbolic.OfDisk(d), poincare} }

func (d *disk) project(radius, angle float64) layout.Point {
	length := radius / d.R
	if d.poincare {
		length = math.Tanh(radius / 2)
	}
	sin, cos := math.Sincos(angle)
	return layout.Point{X: length * cos, Y: length * sin}
}

func (d *disk) places() []layout.Point {
	places := make([]layout.Point, len(d.Radius))
	for v, r := range d.Radius {
		places[v] = d.project(r, d.Angle[v])
	}
	return places
}

// arc appends the points at one radius from one angle to another, in steps of at most so many radians.
func (d *disk) arc(line []layout.Point, radius, from, to, step float64) []layout.Point {
	steps := math.Ceil(math.Abs(to-from)/step + 1e-9)
	for i := 0.0; i <= steps; i++ {
		line = append(line, d.project(radius, from+(to-from)*i/steps))
	}
	return line
}

// fineStep keeps a circle round at any useful zoom.
const fineStep = math.Pi / 360

func (d *disk) circle(radius float64) []layout.Point {
	return d.arc(nil, radius, 0, 2*math.Pi, fineStep)
}

// arcOf appends v's circular arc, at v's own radius.
func (d *disk) arcOf(line []layout.Point, v int32) []layout.Point {
	half := d.model.Theta(d.Radius[v], d.Radius[v])
	return d.arc(line, d.Radius[v], d.Angle[v]-half, d.Angle[v]+half, 4*fineStep)
}

// fan outlines the points from a radius to the rim that lie within a half width of an angle.
func (d *disk) fan(angle, inner float64, halfWidth func(radius float64) float64) []layout.Point {
	const steps = 240
	var left, right []layout.Point
	for i := range steps + 1 {
		share := float64(i) / steps
		radius := inner + (d.R-inner)*share*share // The width changes fastest at the inner end.
		half := halfWidth(radius)
		left, right = append(left, d.project(radius, angle-half)), append(right, d.project(radius, angle+half))
	}
	slices.Reverse(right)
	return append(d.arc(left, d.R, angle-halfWidth(d.R), angle+halfWidth(d.R), fineStep), right...)
}

// neighborhood outlines the points within distance R of u.
func (d *disk) neighborhood(u int32) []layout.Point {
	return d.fan(d.Angle[u], d.R-d.Radius[u], func(r float64) float64 { return d.model.Theta(d.Radius[u], r) })
}

// dominanceArea outlines D(u).
func (d *disk) dominanceArea(u int32) []layout.Point {
	return d.fan(d.Angle[u], d.Radius[u], func(r float64) float64 { return d.model.Delta(d.Radius[u], r) })
}

// dominated lists the vertices in D(u).
func (d *disk) dominated(g *graph.Graph, u int32) []int32 {
	vertices, _ := hyperbolic.DominanceArea(g, u) // It fails only without a disk.
	return vertices
}

// geodesic appends the shortest way between two points of the Poincaré disk, which is straight in Klein's.
func geodesic(line []layout.Point, a, b layout.Point, pieces int) []layout.Point {
	toKlein := func(p layout.Point) layout.Point {
		scale := 2 / (1 + p.X*p.X + p.Y*p.Y)
		return layout.Point{X: scale * p.X, Y: scale * p.Y}
	}
	from, to := toKlein(a), toKlein(b)
	line = append(line, a)
	for i := 1; i < pieces; i++ {
		share := (1 - math.Cos(math.Pi*float64(i)/float64(pieces))) / 2
		x, y := from.X+share*(to.X-from.X), from.Y+share*(to.Y-from.Y)
		scale := 1 / (1 + math.Sqrt(max(0, 1-x*x-y*y)))
		line = append(line, layout.Point{X: scale * x, Y: scale * y})
	}
	return append(line, b)
}

// guide is a circle or a ray.
type guide struct {
	line  []layout.Point
	style draw.LineStyle
}

func (s *scene) addGuides() error {
	add := func(label string, line []layout.Point) {
		style := draw.LineStyle{Color: picture.Ink, Width: 1.1, Dashes: picture.Dashes(1 + len(s.guides))}
		color, chosen := s.Colors[label]
		if chosen {
			style.Color = color
		}
		s.guides = append(s.guides, guide{line, style})
		if label != "" {
			s.legend = append(s.legend, picture.Key{Label: label, Line: style})
		}
	}
	for _, circle := range s.Circles {
		if math.IsNaN(circle.Value) {
			return fmt.Errorf("a circle's radius is nan")
		}
		if circle.Value < 0 || circle.Value > s.disk.R {
			s.notes = append(s.notes, fmt.Sprintf("Left out: a circle of radius %.4g, since radii run from 0 to %.4g.", circle.Value, s.disk.R))
			continue
		}
		add(circle.Label, s.disk.circle(circle.Value))
	}
	for _, ray := range s.Rays {
		if math.IsNaN(ray.Value) || math.IsInf(ray.Value, 0) {
			return fmt.Errorf("a ray's angle is %g, want a finite number", ray.Value)
		}
		add(ray.Label, []layout.Point{{}, s.disk.project(s.disk.R, ray.Value)})
	}
	return nil
}
