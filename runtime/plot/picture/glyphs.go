package picture

import (
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavumathtexgyre"
	"codeberg.org/go-fonts/dejavu/dejavusans"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	gonumplot "gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// sans has Arial's widths, so an SVG is laid out rightly on machines that lack it.
var sans = font.Font{Typeface: "Liberation", Variant: "Sans"}

// typefaces lists the fonts in which a character is looked for. DejaVu adds the mathematical symbols and alphabets.
var typefaces = sync.OnceValue(func() []*sfnt.Font {
	faces := []*sfnt.Font{gonumplot.DefaultTextHandler.Cache().Lookup(sans, 1).Face}
	for _, file := range [][]byte{dejavusans.TTF, dejavumathtexgyre.TTF} {
		face, err := sfnt.Parse(file)
		if err != nil {
			panic(err)
		}
		faces = append(faces, face)
	}
	return faces
})

// glyph is a character's shape at a font size of 1.
type glyph struct {
	outline    vg.Path
	advance    vg.Length
	top, depth vg.Length
	missing    bool // is set if no font has the character.
}

var glyphs sync.Map // rune → glyph

func glyphOf(r rune) glyph {
	if g, ok := glyphs.Load(r); ok {
		return g.(glyph)
	}
	face, index := typefaces()[0], sfnt.GlyphIndex(0)
	for _, candidate := range typefaces() {
		found, err := candidate.GlyphIndex(nil, r)
		if err == nil && found != 0 {
			face, index = candidate, found
			break
		}
	}
	g := loadGlyph(face, index)
	g.missing = index == 0
	glyphs.Store(r, g)
	return g
}

// loadGlyph gives a blank for a glyph that has no outline.
func loadGlyph(face *sfnt.Font, index sfnt.GlyphIndex) glyph {
	const em = 2048 << 6
	advance, _ := face.GlyphAdvance(nil, index, em, 0)
	segments, _ := face.LoadGlyph(nil, index, em, nil)
	bounds := segments.Bounds()
	g := glyph{advance: vg.Length(advance) / em, top: -vg.Length(bounds.Min.Y) / em, depth: vg.Length(bounds.Max.Y) / em}
	point := func(p fixed.Point26_6) vg.Point { return vg.Point{X: vg.Length(p.X) / em, Y: -vg.Length(p.Y) / em} }
	for _, s := range segments {
		a, b, c := point(s.Args[0]), point(s.Args[1]), point(s.Args[2])
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			g.outline.Move(a)
		case sfnt.SegmentOpLineTo:
			g.outline.Line(a)
		case sfnt.SegmentOpQuadTo: // PDF has only cubic curves.
			from := g.outline[len(g.outline)-1].Pos
			g.outline.CubeTo(from.Add(a.Sub(from).Scale(2.0/3)), b.Add(a.Sub(b).Scale(2.0/3)), b)
		case sfnt.SegmentOpCubeTo:
			g.outline.CubeTo(a, b, c)
		}
	}
	return g
}

// outlined paints text as shapes. gonum's own PDF text knows only Western European letters, and its bitmap
// text has no second font to turn to.
type outlined struct{ vg.Canvas }

func (c outlined) FillString(face font.Face, at vg.Point, text string) {
	var path vg.Path
	for _, r := range text {
		g := glyphOf(r)
		path = appendPlaced(path, g.outline, at, face.Font.Size)
		at.X += g.advance * face.Font.Size
	}
	if len(path) > 0 {
		c.Fill(path)
	}
}

// appendPlaced adds a shape to a path, scaled and then moved.
func appendPlaced(path, shape vg.Path, at vg.Point, scale vg.Length) vg.Path {
	for _, part := range shape {
		placed := vg.PathComp{Type: part.Type, Pos: part.Pos.Scale(scale).Add(at), Radius: part.Radius * scale, Start: part.Start, Angle: part.Angle}
		for _, control := range part.Control {
			placed.Control = append(placed.Control, control.Scale(scale).Add(at))
		}
		path = append(path, placed)
	}
	return path
}
