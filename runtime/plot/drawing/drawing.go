// Package drawing makes pictures of graphs, in the hyperbolic disk, in the plane or by a force layout, and of
// their decompositions.
package drawing

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/plot/vg"

	"hypercover/runtime/graph"
	"hypercover/runtime/hyperbolic"
	"hypercover/runtime/plot/layout"
	"hypercover/runtime/plot/picture"
)

// View says where the vertices go.
type View string

// Auto is the graph's own coordinates, native ones in the disk, or Force if it has none.
const (
	Auto     View = "auto"
	Native   View = "native" // a vertex's distance from the centre is its radius
	Poincare View = "poincare"
	Force    View = "force"
)

// Set is some vertices, with a label for the legend that may be empty.
type Set struct {
	Label    string
	Vertices []int32
}

// Mark is a radius or an angle, with a label for the legend that may be empty.
type Mark struct {
	Label string
	Value float64
}

// Options say what a drawing shows. The zero value shows the graph alone.
type Options struct {
	View      View
	Seed      int64          // of a force layout
	Positions []layout.Point // by vertex, in place of a view

	Highlight []Set // each in its own colour; a later set wins
	Grey      Set   // fades, with its edges
	Paths     []Set // routes along edges, each with its vertices in order
	HideEdges bool
	// Colors sets the colours of highlighted sets, paths, regions, circles and rays, by their labels in the legend.
	Colors map[string]picture.Color
	// Labels are written by the vertices. With nil, a small graph outside the disk shows its own.
	Labels map[int32]string

	Neighborhoods []int32 // the vertices whose neighbours are marked, and in the disk their regions shaded
	// These need the disk.
	Dominance []int32 // the vertices whose dominance areas are shaded
	Arcs      []int32
	Circles   []Mark
	Rays      []Mark
	Shades    []Shade

	Zoom   float64 // 0 is 1
	Center *int32  // the vertex to zoom in on; by default the first with a shaded region

	Title string
	Size  *vg.Point
}

// scene is a drawing with every choice made.
type scene struct {
	Options
	g      *graph.Graph
	disk   *disk          // nil outside the disk
	places []layout.Point // by vertex
	low    layout.Point   // the corners of the part that is shown
	high   layout.Point

	classes []class
	classOf []uint16 // by vertex
	regions []region
	patches []patch
	routes  []route
	guides  []guide
	legend  picture.Legend
	notes   []string

	colorsUsed int // of the palette
}

const (
	labelledUpTo = 40 // vertices, unless told otherwise
	maxLabels    = 500
	maxOverlays  = 100
	maxZoom      = 1e6
)

// Graph draws g. Its time is linear in the vertices, and bounded in the edges, of which a very large graph
// shows a sample.
func Graph(ctx context.Context, g *graph.Graph, options Options) (picture.Picture, error) {
	s := &scene{Options: options, g: g}
	err := s.check()
	if err != nil {
		return picture.Picture{}, err
	}
	err = s.place(ctx)
	if err != nil {
		return picture.Picture{}, err
	}
	s.chooseLabels()
	s.classify()
	s.addPatches()
	err = checkColors(s.Colors, s.coloredLabels())
	if err != nil {
		return picture.Picture{}, err
	}
	err = s.addGuides()
	if err != nil {
		return picture.Picture{}, err
	}
	s.zoom()
	if g.N() == 0 {
		s.notes = append(s.notes, "The graph has no vertices.")
	}
	if stride := s.edgeStride(); stride > 1 {
		s.notes = append(s.notes, fmt.Sprintf("Every vertex is drawn, and one edge in %d.", stride))
	}
	size := s.size()
	s.legend = s.legend.Fit(size.Y - 30)
	return picture.Picture{Size: size.Add(vg.Point{X: s.legend.Size().X}), Notes: s.notes, Paint: s.paint}, nil
}

func (s *scene) check() error {
	switch {
	case s.Zoom != 0 && !(s.Zoom >= 1 && s.Zoom <= maxZoom):
		return fmt.Errorf("zoom is %g, want 1 to %.0f", s.Zoom, maxZoom)
	case len(s.Arcs) > 0 && s.g.Info().Disk != nil && s.g.Info().Disk.Embedded:
		return hyperbolic.ErrEmbedded
	case len(s.Labels) > maxLabels:
		return fmt.Errorf("%d labels would be unreadable; label at most %d vertices", len(s.Labels), maxLabels)
	case max(len(s.Highlight), len(s.Neighborhoods), len(s.Dominance), len(s.Circles), len(s.Rays), len(s.Paths), len(s.Shades)) > maxOverlays:
		return fmt.Errorf("a drawing takes at most %d highlighted sets, paths, regions of one kind, circles or rays", maxOverlays)
	}
	return s.checkPaths()
}

// place finds the vertices' places and the box around them.
func (s *scene) place(ctx context.Context) (err error) {
	info, view := s.g.Info(), cmp.Or(s.View, Auto)
	switch {
	case view != Auto && view != Native && view != Poincare && view != Force:
		return fmt.Errorf("view is '%s', want 'auto', 'native', 'poincare' or 'force'", view)
	case s.Positions != nil:
		s.places = s.Positions
	case view != Force && info.Disk != nil:
		s.disk = newDisk(info.Disk, view == Poincare)
		s.places, s.low, s.high = s.disk.places(), layout.Point{X: -1, Y: -1}, layout.Point{X: 1, Y: 1}
		return nil
	case view != Force && view != Poincare && info.Plane != nil:
		for v, x := range info.Plane.X {
			s.places = append(s.places, layout.Point{X: x, Y: info.Plane.Y[v]})
		}
	case view == Native || view == Poincare:
		return fmt.Errorf("view='%s' needs hyperbolic coordinates, and this graph has none", view)
	default:
		s.View = Force
		s.places, err = layout.Force(ctx, s.g, s.Seed, 1.4)
		if err != nil {
			return err
		}
	}
	if len(s.Dominance)+len(s.Arcs)+len(s.Circles)+len(s.Rays)+len(s.Shades) > 0 {
		return fmt.Errorf("circles, rays, arcs, shaded regions and dominance areas need a graph from hrg() or embed(), drawn in its disk")
	}
	s.low, s.high = layout.Bounds(s.places)
	if !(s.high.X-s.low.X+s.high.Y-s.low.Y < 1e300) {
		return fmt.Errorf("positions must be finite numbers")
	}
	return nil
}

func (s *scene) chooseLabels() {
	if s.Labels == nil && s.disk == nil && s.g.N() <= labelledUpTo {
		s.Labels = OwnLabels(s.g, s.g.Select(func(int32) bool { return true }))
	}
}

// OwnLabels labels the vertices with what the graph calls them.
func OwnLabels(g *graph.Graph, vertices []int32) map[int32]string {
	labels := make(map[int32]string, len(vertices))
	for _, v := range vertices {
		labels[v] = g.Label(v).String()
	}
	return labels
}

// zoom narrows the part that is shown.
func (s *scene) zoom() {
	if s.Zoom <= 1 {
		return
	}
	center := layout.Point{X: (s.low.X + s.high.X) / 2, Y: (s.low.Y + s.high.Y) / 2}
	if s.Center != nil {
		center = s.places[*s.Center]
	} else if len(s.regions) > 0 {
		center = s.places[s.regions[0].owner]
	}
	reach := max(s.high.X-s.low.X, s.high.Y-s.low.Y) / 2 / s.Zoom
	s.low, s.high = layout.Point{X: center.X - reach, Y: center.Y - reach}, layout.Point{X: center.X + reach, Y: center.Y + reach}
}

// size is that of the picture without its legend. A small graph gets a small picture, and a flat one a flat one.
func (s *scene) size() vg.Point {
	if s.Size != nil {
		return *s.Size
	}
	side := 4.75 * vg.Inch
	size := vg.Point{X: side, Y: side}
	if s.disk == nil && s.Zoom <= 1 {
		size.X = vg.Length(min(2+0.5*math.Sqrt(float64(s.g.N())), 5.6)) * vg.Inch
		flatness := (s.high.Y - s.low.Y) / max(s.high.X-s.low.X, 1e-300)
		size.Y = min((size.X-50)*vg.Length(flatness)+50, side)
	}
	if s.Title != "" {
		size.Y += 20
	}
	return size
}
