package drawing

import (
	"fmt"
	"maps"
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"hypercover/runtime/plot/layout"
	"hypercover/runtime/plot/picture"
)

// Shade is a region of the disk, with a label for the legend that may be empty.
type Shade struct {
	Label string
	Rings []Ring // by ascending radius
}

// Ring is the part of a circle that a region covers, from one angle up to another.
type Ring struct {
	Radius   float64
	From, To float64
	Empty    bool // the region has no point at this radius
}

// patch is a connected part of a Shade.
type patch struct {
	outline []layout.Point
	color   picture.Color
}

// route is a Path in its colour.
type route struct {
	vertices []int32
	color    picture.Color
}

// colorFor gives the colour chosen for a label, or else the next one of the palette.
func (s *scene) colorFor(label string) picture.Color {
	color, chosen := s.Colors[label]
	if chosen {
		return color
	}
	s.colorsUsed++
	return picture.Palette(1 + (s.colorsUsed-1)%7)
}

// checkColors refuses a colour for a label that is not among the given ones.
func checkColors(colors map[string]picture.Color, labels []string) error {
	for _, label := range slices.Sorted(maps.Keys(colors)) {
		if !slices.Contains(labels, label) {
			return fmt.Errorf("colors names '%s', but the labels that take a colour are %q", label, labels)
		}
	}
	return nil
}

func labelsOf(sets []Set) (labels []string) {
	for _, set := range sets {
		labels = append(labels, set.Label)
	}
	return labels
}

// coloredLabels lists the labels of all that has a colour of its own.
func (s *scene) coloredLabels() []string {
	labels := append(labelsOf(s.Highlight), labelsOf(s.Paths)...)
	for _, r := range s.regions {
		labels = append(labels, r.label)
	}
	for _, shade := range s.Shades {
		labels = append(labels, shade.Label)
	}
	for _, mark := range slices.Concat(s.Circles, s.Rays) {
		labels = append(labels, mark.Label)
	}
	return labels
}

// checkPaths refuses a step that follows no edge.
func (s *scene) checkPaths() error {
	for _, path := range s.Paths {
		for i := 1; i < len(path.Vertices); i++ {
			u, v := path.Vertices[i-1], path.Vertices[i]
			if !s.g.HasEdge(u, v) {
				return fmt.Errorf("path goes from %s to %s, which are not adjacent", s.g.Label(u), s.g.Label(v))
			}
		}
	}
	return nil
}

// addRoutes colours each path's vertices, and gives its two ends larger dots.
func (s *scene) addRoutes() {
	for _, path := range s.Paths {
		color := s.colorFor(path.Label)
		s.routes = append(s.routes, route{path.Vertices, color})
		s.assign(s.addClass(color, 1.15), Set{Vertices: path.Vertices})
		if len(path.Vertices) > 0 {
			s.assign(s.addClass(color, 2.1), Set{Vertices: []int32{path.Vertices[0], path.Vertices[len(path.Vertices)-1]}})
		}
		if path.Label != "" {
			s.legend = append(s.legend, picture.Key{Label: path.Label, Line: routeStyle(color), Dot: color})
		}
	}
}

func routeStyle(color picture.Color) draw.LineStyle { return draw.LineStyle{Color: color, Width: 2.2} }

// paintRoutes draws every step, also where the other edges are hidden or only sampled.
func (p painter) paintRoutes() {
	for _, r := range p.routes {
		for i := 1; i < len(r.vertices); i++ {
			p.Trace(routeStyle(r.color), p.onPage(p.edgeLine(nil, r.vertices[i-1], r.vertices[i])))
		}
	}
}

func (s *scene) addPatches() {
	for _, shade := range s.Shades {
		color := s.colorFor(shade.Label)
		outlines := s.disk.outlines(shade.Rings)
		if len(outlines) == 0 {
			s.notes = append(s.notes, "Left out: a shaded region that is empty.")
		}
		for _, outline := range outlines {
			s.patches = append(s.patches, patch{outline, color})
		}
		if shade.Label != "" {
			s.legend = append(s.legend, picture.Key{Label: shade.Label, Area: picture.Translucent(color, patchOpacity)})
		}
	}
}

// outlines gives a polygon for each run of rings that are not empty.
func (d *disk) outlines(rings []Ring) (outlines [][]layout.Point) {
	for len(rings) > 0 {
		end := slices.IndexFunc(rings, func(r Ring) bool { return r.Empty })
		if end < 0 {
			end = len(rings)
		}
		if end > 0 {
			outlines = append(outlines, d.outline(rings[:end]))
		}
		rings = rings[min(end+1, len(rings)):]
	}
	return outlines
}

// outline runs out along one side of the rings, across the outermost, back along the other side, and across the innermost.
func (d *disk) outline(rings []Ring) (line []layout.Point) {
	for _, ring := range rings {
		line = append(line, d.project(ring.Radius, ring.From))
	}
	inner, outer := rings[0], rings[len(rings)-1]
	line = d.arc(line, outer.Radius, outer.From, outer.To, fineStep)
	for _, ring := range slices.Backward(rings) {
		line = append(line, d.project(ring.Radius, ring.To))
	}
	return d.arc(line, inner.Radius, inner.To, inner.From, fineStep)
}
