package plot

import (
	"context"
	"math"
	"slices"

	gonumplot "gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"hypercover/runtime/plot/picture"
)

const nameHeight vg.Length = 12 // of a name down the side

// mostNames is the number of names up to which a figure grows taller to show each.
const mostNames = 120

func tickStyle() draw.TextStyle { return picture.Style(9.5, picture.Ink, draw.XCenter, draw.YTop) }

func (c *chart) namesFitBelow() bool {
	room := (c.size.X-60)/vg.Length(len(c.x.names)+1) - 4
	for _, name := range c.x.names {
		if tickStyle().Width(name) > room {
			return false
		}
	}
	return true
}

// sides gives the axis along the bottom and the one up the side.
func (c *chart) sides() (across, up axis) {
	if c.horizontal {
		return c.y, c.x
	}
	return c.x, c.y
}

// axes sets up gonum's plot, which lays out and draws the title and the axes, but none of the data.
func (c *chart) axes() *gonumplot.Plot {
	p := gonumplot.New()
	p.BackgroundColor = nil
	p.Title.TextStyle, p.Title.Padding = picture.TitleStyle(), 6
	p.Title.Text = picture.Wrap(p.Title.TextStyle, c.title, c.size.X-2*picture.Margin)
	across, up := c.sides()
	setUp(&p.X, across, c.size.X-60, across.ticksAcross(c.size.X-60))
	ticks := up.ticksUp(c.size)
	setUp(&p.Y, up, c.size.Y-25, ticks)
	for i := 0; c.horizontal && i < len(ticks); i++ {
		ticks[i].Value = 1 - ticks[i].Value
	}
	p.X.Tick.Label = tickStyle()
	p.Y.Tick.Label = tickStyle()
	p.Y.Tick.Label.XAlign, p.Y.Tick.Label.YAlign = draw.XRight, draw.YCenter
	p.X.Tick.Label.YAlign = -1.15 // clears the ticks with a superscript
	if across.bare {
		p.X.Tick.Label.Font.Size = 1
	}
	return p
}

// setUp gives gonum an axis from 0 to 1, and moves the ticks onto it. On a log axis of its own, gonum would misjudge
// where the label lies, and leave a gap for it.
func setUp(target *gonumplot.Axis, a axis, length vg.Length, ticks []gonumplot.Tick) {
	for i, tick := range ticks {
		ticks[i].Value = a.share(tick.Value)
		if a.bare && !tick.IsMinor() {
			ticks[i].Label = blankLabel
		}
	}
	target.Min, target.Max, target.Padding = 0, 1, 0
	target.LineStyle = draw.LineStyle{Color: picture.Ink, Width: 0.7}
	target.Tick.LineStyle, target.Tick.Length = target.LineStyle, 4
	target.Tick.Marker = gonumplot.ConstantTicks(ticks)
	target.Label.TextStyle, target.Label.Padding = picture.Style(11, picture.Ink, draw.XCenter, draw.YBottom), 5
	target.Label.Text = picture.Wrap(target.Label.TextStyle, a.label, length)
}

// ticksAcross thins the labels until they do not touch.
func (a axis) ticksAcross(length vg.Length) []gonumplot.Tick {
	if a.given != nil {
		return slices.Clone(a.given)
	}
	if a.names != nil {
		room := max(1, min(len(a.names), int(length/24)))
		return a.nameTicks(room, length/vg.Length(room))
	}
	for room := max(3, int(length/48)); ; room-- {
		ticks := a.ticks(room)
		var needed vg.Length
		for _, tick := range ticks {
			if !tick.IsMinor() {
				needed += tickStyle().Width(tick.Label) + 10
			}
		}
		if needed <= length || room == 2 {
			return ticks
		}
	}
}

func (a axis) ticksUp(size vg.Point) []gonumplot.Tick {
	if a.given != nil {
		return slices.Clone(a.given)
	}
	if a.names != nil {
		return a.nameTicks(max(1, int((size.Y-50)/(nameHeight-2))), size.X*0.4)
	}
	return a.ticks(max(3, int(size.Y/38)))
}

// nameTicks labels every name, or every few if there is room for fewer.
func (a axis) nameTicks(room int, width vg.Length) (ticks []gonumplot.Tick) {
	for i := 0; i < len(a.names); i += (len(a.names) + room - 1) / room {
		ticks = append(ticks, gonumplot.Tick{Value: float64(i), Label: picture.Shorten(tickStyle(), a.names[i], width)})
	}
	return ticks
}

// frame is the part of the canvas that holds the data.
type frame struct {
	picture.Canvas
	*chart
}

func inner(canvas picture.Canvas) picture.Canvas {
	return canvas.Inset(picture.Margin, 1.5*picture.Margin, picture.Margin/2, 1.2*picture.Margin)
}

func (c *chart) frame(axes *gonumplot.Plot, canvas picture.Canvas) frame {
	return frame{picture.Canvas{Canvas: axes.DataCanvas(inner(canvas).Canvas), DPI: canvas.DPI}, c}
}

// at is where a pair of values lies.
func (f frame) at(x, y float64) vg.Point {
	across, up := f.x.share(x), f.y.share(y)
	if f.horizontal {
		across, up = up, 1-across
	}
	return vg.Point{X: f.X(across), Y: f.Y(up)}
}

// rule is the line across the frame at an x or a y, whichever is not NaN.
func (f frame) rule(x, y float64) []vg.Point {
	if math.IsNaN(x) {
		return []vg.Point{f.at(f.x.low, y), f.at(f.x.high, y)}
	}
	return []vg.Point{f.at(x, f.y.low), f.at(x, f.y.high)}
}

// paintGrid rules a line at each labelled number.
func (f frame) paintGrid(axes *gonumplot.Plot) {
	across, up := f.sides()
	var lines [][]vg.Point
	for _, tick := range axes.X.Tick.Marker.Ticks(0, 1) {
		if x := f.X(tick.Value); !tick.IsMinor() && across.names == nil {
			lines = append(lines, []vg.Point{{X: x, Y: f.Min.Y}, {X: x, Y: f.Max.Y}})
		}
	}
	for _, tick := range axes.Y.Tick.Marker.Ticks(0, 1) {
		if y := f.Y(tick.Value); !tick.IsMinor() && up.names == nil {
			lines = append(lines, []vg.Point{{X: f.Min.X, Y: y}, {X: f.Max.X, Y: y}})
		}
	}
	f.Trace(draw.LineStyle{Color: picture.Grid, Width: 0.6}, lines...)
}

// paint draws all but the legend, and returns the frame.
func (c *chart) paint(ctx context.Context, canvas picture.Canvas) (frame, error) {
	axes := c.axes()
	f := c.frame(axes, canvas)
	f.paintGrid(axes)
	axes.Draw(inner(canvas).Canvas)
	return f, f.paintLayers(ctx)
}
