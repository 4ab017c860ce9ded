// Package picture is what charts and drawings of graphs share: the page with its notes, panels, text,
// colours, legends, bitmaps for crowded data, and the encoding as SVG, PNG and PDF.
package picture

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Picture is something to paint on white, with notes in small print below it.
type Picture struct {
	Size  vg.Point // without the notes
	Notes []string // sentences on what is shown and what was left out
	// Description is the alternative text, for readers who cannot see the picture.
	Description string
	// Paint fills the canvas, whose size may differ from the picture's. See Rigid.
	Paint func(ctx context.Context, c Canvas) error

	noteScale vg.Length // magnifies the notes, unless it is 0.
}

// Canvas is a region to paint on.
type Canvas struct {
	draw.Canvas
	DPI float64 // the resolution that bitmaps on it should have
}

// Margin is the space that a picture leaves free along its edges.
const Margin vg.Length = 7

const minInches, maxInches = 1.5, 40

// Inches converts a picture's size, and refuses one that could not be painted.
func Inches(width, height float64) (vg.Point, error) {
	if !(min(width, height) >= minInches && max(width, height) <= maxInches) {
		return vg.Point{}, fmt.Errorf("size is (%g, %g), want a width and a height from %g to %d inches",
			width, height, minInches, maxInches)
	}
	return vg.Point{X: vg.Length(width) * vg.Inch, Y: vg.Length(height) * vg.Inch}, nil
}

// Inset is the canvas without a strip along each edge.
func (c Canvas) Inset(left, right, bottom, top vg.Length) Canvas {
	return Canvas{draw.Crop(c.Canvas, left, -right, bottom, -top), c.DPI}
}

func (p Picture) noteFactor() vg.Length { return cmp.Or(p.noteScale, 1) }

func (p Picture) noteStyle() draw.TextStyle {
	return Style(8*p.noteFactor(), Faint, draw.XLeft, draw.YTop)
}

// caption is the notes, broken into lines that fit, and the height that they take.
func (p Picture) caption() (string, vg.Length) {
	if len(p.Notes) == 0 {
		return "", 0
	}
	caption := wrap(p.noteStyle(), strings.Join(p.Notes, " "), p.Size.X-2*Margin)
	return caption, p.noteStyle().Height(caption) + Margin/2
}

// page is the size of the picture with its notes.
func (p Picture) page() vg.Point {
	_, height := p.caption()
	return vg.Point{X: p.Size.X, Y: p.Size.Y + height}
}

func (p Picture) paintPage(ctx context.Context, c Canvas) error {
	caption, height := p.caption()
	c.Write(p.noteStyle(), vg.Point{X: c.Min.X + Margin, Y: c.Min.Y + height}, caption)
	return p.Paint(ctx, c.Inset(0, 0, height, 0))
}

// Panels sets pictures in rows of so many columns, from the top left.
func Panels(pictures []Picture, columns int) Picture {
	var size vg.Point
	var places []vg.Point // of each top left corner, from the top left
	for row := range slices.Chunk(pictures, columns) {
		var x, height vg.Length
		for _, p := range row {
			places = append(places, vg.Point{X: x, Y: size.Y})
			x, height = x+p.Size.X, max(height, p.page().Y)
		}
		size = vg.Point{X: max(size.X, x), Y: size.Y + height}
	}
	return Picture{Size: size, Paint: func(ctx context.Context, c Canvas) error {
		for i, p := range pictures {
			rest := c.Size().Sub(places[i]).Sub(p.page())
			err := p.paintPage(ctx, c.Inset(places[i].X, rest.X, rest.Y, places[i].Y))
			if err != nil {
				return err
			}
		}
		return nil
	}}.Rigid()
}
