package drawing

import (
	"context"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"hypercover/runtime/plot/layout"
	"hypercover/runtime/plot/picture"
)

const (
	regionOpacity = 0.22
	patchOpacity  = 0.45
	// mostDots is the number of vertices from which they are drawn as a bitmap.
	mostDots = 3000
	// badgeRadius is that of a dot with its label inside.
	badgeRadius vg.Length = 8.5
)

// painter is a scene on a canvas.
type painter struct {
	picture.Canvas
	*scene
	origin vg.Point // where the middle of the scene lies
	scale  float64
}

func (s *scene) paint(ctx context.Context, c picture.Canvas) error {
	legendCorner := vg.Point{X: c.Max.X - s.legend.Size().X - 2, Y: c.Max.Y - picture.Margin}
	area := c.Inset(picture.Margin, picture.Margin+s.legend.Size().X, picture.Margin, picture.Margin)
	if s.Title != "" {
		title := picture.Wrap(picture.TitleStyle(), s.Title, area.Size().X)
		c.Write(picture.TitleStyle(), vg.Point{X: area.Center().X, Y: area.Max.Y}, title)
		area.Max.Y -= min(picture.TitleStyle().Height(title)+6, area.Size().Y/2)
		legendCorner.Y = area.Max.Y
	}
	p := s.fit(area)
	p.paintGround()
	err := p.paintEdges(ctx)
	if err != nil {
		return err
	}
	p.paintArcs()
	p.paintRoutes()
	p.paintVertices()
	for _, g := range s.guides {
		p.Trace(g.style, p.onPage(g.line))
	}
	p.paintLabels(c)
	s.legend.Paint(c, legendCorner)
	return ctx.Err()
}

// fit scales the scene to the area, with room at its sides for dots and labels.
func (s *scene) fit(area picture.Canvas) painter {
	room := area.Size().Sub(vg.Point{X: 8, Y: 8})
	if s.disk == nil && len(s.Labels) > 0 {
		var widest vg.Length
		for _, label := range s.Labels {
			widest = max(widest, labelStyle().Width(label))
		}
		room = area.Size().Sub(vg.Point{X: min(max(widest, 2*badgeRadius)+4, area.Size().X/3), Y: min(30, area.Size().Y/2)})
	}
	scale := min(float64(room.X)/max(s.high.X-s.low.X, 1e-12), float64(room.Y)/max(s.high.Y-s.low.Y, 1e-12))
	return painter{area, s, area.Center(), scale}
}

func (p painter) at(place layout.Point) vg.Point {
	return vg.Point{
		X: p.origin.X + vg.Length(p.scale*(place.X-(p.low.X+p.high.X)/2)),
		Y: p.origin.Y + vg.Length(p.scale*(place.Y-(p.low.Y+p.high.Y)/2)),
	}
}

func (p painter) onPage(line []layout.Point) []vg.Point {
	points := make([]vg.Point, len(line))
	for i, place := range line {
		points[i] = p.at(place)
	}
	return points
}

// paintGround draws what lies under the graph.
func (p painter) paintGround() {
	outline := draw.LineStyle{Color: picture.Grey, Width: 0.7}
	if p.Zoom > 1 {
		p.StrokeLines(outline, append(picture.Corners(p.Rectangle), p.Min))
	}
	if p.disk != nil {
		p.Trace(outline, p.onPage(p.disk.circle(p.disk.R)))
	}
	for _, r := range p.regions {
		p.Shade(picture.Translucent(r.color, regionOpacity), p.onPage(r.outline))
	}
	for _, patch := range p.patches {
		p.Shade(picture.Translucent(patch.color, patchOpacity), p.onPage(patch.outline))
		p.Trace(draw.LineStyle{Color: patch.color, Width: 0.8}, p.onPage(patch.outline))
	}
}

func labelStyle() draw.TextStyle { return picture.Style(9.5, picture.Ink, draw.XCenter, draw.YCenter) }

// badged reports whether every vertex has a label that fits inside a dot.
func (p painter) badged() bool {
	for _, label := range p.Labels {
		if labelStyle().Width(label) > 1.7*badgeRadius {
			return false
		}
	}
	return p.disk == nil && len(p.Labels) == p.g.N() && p.g.N() <= 2*labelledUpTo
}

// dotRadius shrinks as more vertices come into view.
func dotRadius(visible int) vg.Length {
	return vg.Length(min(max(11*math.Pow(float64(visible), -0.28), 0.45), 4))
}

func (p painter) paintVertices() {
	dots := make([][]vg.Point, len(p.classes))
	visible := 0
	for v, place := range p.places {
		if at := p.at(place); p.Contains(at) {
			dots[p.classOf[v]] = append(dots[p.classOf[v]], at)
			visible++
		}
	}
	radius := dotRadius(visible)
	if p.badged() {
		for i, c := range p.classes {
			p.Mark(picture.Circle, badgeRadius, c.color, dots[i]...)
		}
		return
	}
	// In a crowd, only a few small classes stay shapes of their own, on top.
	firstShaped, shapes := len(p.classes), 0
	for firstShaped > 0 && shapes+len(dots[firstShaped-1]) <= mostDots {
		firstShaped--
		shapes += len(dots[firstShaped])
	}
	if firstShaped > 0 {
		cloud := p.NewCloud()
		for i, c := range p.classes[:firstShaped] {
			for _, at := range dots[i] {
				cloud.Dot(at, radius*c.scale, c.color)
			}
		}
		cloud.Paint(0.85, 1)
	}
	for _, r := range p.regions {
		p.Trace(draw.LineStyle{Color: r.color, Width: 1}, p.onPage(r.outline))
	}
	for i := firstShaped; i < len(p.classes); i++ {
		own := radius * p.classes[i].scale
		if i > plainClass { // A few marked vertices must stand out among many.
			own = max(own, 0.5*dotRadius(len(dots[i]))*p.classes[i].scale)
		}
		p.Mark(picture.Circle, own, p.classes[i].color, dots[i]...)
	}
}

// paintLabels may write beyond the painter's area, on the whole canvas.
func (p painter) paintLabels(whole picture.Canvas) {
	badged := p.badged()
	for _, v := range slices.Sorted(maps.Keys(p.Labels)) {
		at, style := p.at(p.places[v]), labelStyle()
		if !p.Contains(at) {
			continue
		}
		label := picture.Shorten(style, p.Labels[v], 120)
		if !badged {
			half := vg.Point{X: style.Width(label)/2 + 1, Y: 5.5}
			at.Y += max(10, 6.5+dotRadius(p.g.N())*p.classes[p.classOf[v]].scale)
			whole.Shade(picture.Translucent(picture.White, 0.75), picture.Corners(vg.Rectangle{Min: at.Sub(half), Max: at.Add(half)}))
		} else if p.classOf[v] != greyClass {
			style.Color = picture.White
		}
		whole.Write(style, at, label)
	}
}
