package picture

import (
	"context"
	"fmt"
	"image"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// LabelSize is the usual size of an axis's label, in points. A figure's font size is given as that of its labels.
const LabelSize = 11

// leastSide leaves room for some data beside the labels, at the usual font size.
const leastSide = 1.1 * vg.Inch

// Magnification is the factor by which text grows for a font size. It refuses sizes that could not be read or laid out.
func Magnification(fontSize float64) (vg.Length, error) {
	const smallest, largest = 4, 40
	if !(fontSize >= smallest && fontSize <= largest) {
		return 0, fmt.Errorf("fontsize is %g, want %d to %d points", fontSize, smallest, largest)
	}
	return vg.Length(fontSize) / LabelSize, nil
}

// CheckRoom refuses a size that leaves too little room beside text of a magnification.
func CheckRoom(what string, size vg.Point, magnification vg.Length) error {
	least := leastSide * magnification
	if min(size.X, size.Y) < least {
		return fmt.Errorf("%s has %.2g × %.2g inches, and needs %.2g each way at a font size of %.3g; give a larger size or a smaller fontsize",
			what, size.X/vg.Inch, size.Y/vg.Inch, least/vg.Inch, LabelSize*magnification)
	}
	return nil
}

// Magnified is the picture with everything in it, its notes too, enlarged by a factor.
func (p Picture) Magnified(factor vg.Length) Picture {
	if factor == 1 {
		return p
	}
	larger := p
	larger.Size, larger.noteScale = p.Size.Scale(factor), p.noteFactor()*factor
	larger.Paint = func(ctx context.Context, c Canvas) error { return p.Paint(ctx, c.magnified(factor)) }
	return larger
}

// WithFontSize is the picture with its text, lines and markers scaled to a font size. It keeps its size, unless it
// is so small that it must grow with the text.
func (p Picture) WithFontSize(fontSize float64) (Picture, error) {
	magnification, err := Magnification(fontSize)
	if err != nil {
		return Picture{}, err
	}
	factor := magnification / p.noteFactor()
	shrunk := func(side vg.Length) vg.Length { return max(side/factor, min(side, leastSide)) }
	p.Size = vg.Point{X: shrunk(p.Size.X), Y: shrunk(p.Size.Y)}
	return p.Magnified(factor), nil
}

// Rigid makes a picture whose parts have fixed places fit a smaller canvas, by shrinking it as a whole.
func (p Picture) Rigid() Picture {
	rigid := p
	rigid.Paint = func(ctx context.Context, c Canvas) error {
		factor := min(c.Size().X/p.Size.X, c.Size().Y/p.Size.Y)
		if factor < 0.999 {
			c = c.magnified(factor)
		}
		return p.Paint(ctx, c)
	}
	return rigid
}

func (c Canvas) magnified(factor vg.Length) Canvas {
	area := vg.Rectangle{Min: c.Min.Scale(1 / factor), Max: c.Max.Scale(1 / factor)}
	return Canvas{draw.Canvas{Canvas: magnifier{c.Canvas.Canvas, factor}, Rectangle: area}, c.DPI * float64(factor)}
}

// magnifier multiplies every length. The backends' own Scale would not do, since the bitmap's leaves line widths as they are.
type magnifier struct {
	vg.Canvas
	factor vg.Length
}

func (m magnifier) SetLineWidth(width vg.Length) { m.Canvas.SetLineWidth(width * m.factor) }

func (m magnifier) SetLineDash(pattern []vg.Length, offset vg.Length) {
	var scaled []vg.Length
	for _, length := range pattern {
		scaled = append(scaled, length*m.factor)
	}
	m.Canvas.SetLineDash(scaled, offset*m.factor)
}

func (m magnifier) Translate(by vg.Point) { m.Canvas.Translate(by.Scale(m.factor)) }

func (m magnifier) Stroke(path vg.Path) {
	m.Canvas.Stroke(appendPlaced(nil, path, vg.Point{}, m.factor))
}

func (m magnifier) Fill(path vg.Path) { m.Canvas.Fill(appendPlaced(nil, path, vg.Point{}, m.factor)) }

func (m magnifier) FillString(face font.Face, at vg.Point, text string) {
	face.Font.Size *= m.factor
	m.Canvas.FillString(face, at.Scale(m.factor), text)
}

func (m magnifier) DrawImage(box vg.Rectangle, bitmap image.Image) {
	m.Canvas.DrawImage(vg.Rectangle{Min: box.Min.Scale(m.factor), Max: box.Max.Scale(m.factor)}, bitmap)
}
