package drawing

import (
	"context"
	"iter"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"hypercover/runtime/plot/layout"
	"hypercover/runtime/plot/picture"
)

const (
	// mostLines is the number of edges or arcs from which they are drawn as a bitmap.
	mostLines = 8000
	// mostEdges bounds the time. More would only darken pixels that are dark already.
	mostEdges = 400_000
)

var (
	edgeColor     = picture.Color{R: 0x44, G: 0x55, B: 0x66, A: 255}
	greyEdgeColor = picture.Color{R: 0xBB, G: 0xBB, B: 0xBB, A: 255}
)

func (s *scene) inView(v int32) bool {
	p := s.places[v]
	return s.Zoom <= 1 || p.X >= s.low.X && p.X <= s.high.X && p.Y >= s.low.Y && p.Y <= s.high.Y
}

// edgeStride is k if one edge in k is drawn.
func (s *scene) edgeStride() int {
	if s.HideEdges {
		return 1
	}
	return max(1, (s.g.M()+mostEdges-1)/mostEdges)
}

// stroke is a line through the scene, in a class's colour or an edge's. Its points are valid until the next.
type stroke struct {
	line  []layout.Point
	color picture.Color
}

// edgeLine appends the course of an edge.
func (p painter) edgeLine(line []layout.Point, u, v int32) []layout.Point {
	a, b := p.places[u], p.places[v]
	if p.disk != nil && p.disk.poincare {
		return geodesic(line, a, b, 1+min(int(math.Sqrt(p.scale*math.Hypot(a.X-b.X, a.Y-b.Y))), 24))
	}
	return append(line, a, b)
}

// edges yields the edges with a grey end, or the others.
func (p painter) edges(ctx context.Context, grey bool) iter.Seq[stroke] {
	color, stride := edgeColor, uint32(p.edgeStride())
	if grey {
		color = greyEdgeColor
	}
	return func(yield func(stroke) bool) {
		var line []layout.Point
		var count uint32
		for u, v := range p.g.Edges() {
			count++
			if count%(1<<14) == 0 && ctx.Err() != nil {
				return
			}
			// A sample spares the edges that a zoom shows.
			chosen := count%stride == 0 || p.Zoom*p.Zoom > 4*float64(stride) && p.inView(u) && p.inView(v)
			if chosen && (p.classOf[u] == greyClass || p.classOf[v] == greyClass) == grey {
				line = p.edgeLine(line[:0], u, v)
				if !yield(stroke{line, color}) {
					return
				}
			}
		}
	}
}

func (p painter) paintEdges(ctx context.Context) error {
	if p.HideEdges {
		return nil
	}
	if len(p.Grey.Vertices) > 0 {
		p.paintStrokes(p.edges(ctx, true), p.g.M(), 1)
	}
	p.paintStrokes(p.edges(ctx, false), p.g.M(), 1)
	for _, r := range p.regions {
		if r.outline != nil {
			continue // Its shading says it.
		}
		p.paintStrokes(func(yield func(stroke) bool) {
			for _, v := range r.members {
				if !yield(stroke{p.edgeLine(nil, r.owner, v), r.color}) {
					return
				}
			}
		}, len(r.members), 1.6)
	}
	return ctx.Err()
}

// paintArcs gives each arc its vertex's colour, and paints the classes in their order.
func (p painter) paintArcs() {
	if len(p.Arcs) == 0 {
		return
	}
	byClass := make([][]int32, len(p.classes))
	for _, v := range p.Arcs {
		byClass[p.classOf[v]] = append(byClass[p.classOf[v]], v)
	}
	for i, vertices := range byClass {
		p.paintStrokes(func(yield func(stroke) bool) {
			var line []layout.Point
			for _, v := range vertices {
				line = p.disk.arcOf(line[:0], v)
				if !yield(stroke{line, p.classes[i].color}) {
					return
				}
			}
		}, len(vertices), 2.2)
	}
}

// paintStrokes draws lines of one colour, the thinner and lighter the larger the crowd that they belong to.
func (p painter) paintStrokes(strokes iter.Seq[stroke], crowd int, weight float64) {
	if crowd > mostLines {
		cloud := p.NewCloud()
		for s := range strokes {
			for i := 1; i < len(s.line); i++ {
				cloud.Line(p.at(s.line[i-1]), p.at(s.line[i]), s.color)
			}
		}
		cloud.Paint(min(0.13*weight*weight, 0.6), min(0.6*weight, 1))
		return
	}
	var lines [][]vg.Point
	var color picture.Color
	for s := range strokes {
		lines, color = append(lines, p.onPage(s.line)), s.color
	}
	// sparseness is 1 for up to 30 lines, and about 0.3 for 4,000.
	sparseness := min(1, math.Pow(30/float64(crowd), 0.25))
	p.Trace(draw.LineStyle{
		Color: picture.Translucent(color, min(1, weight*sparseness)),
		Width: vg.Length(min(1.6, weight*(0.1+sparseness))),
	}, lines...)
}
