package picture

import (
	"regexp"
	"strings"

	gonumplot "gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The font's measures, in units of its size.
const ascent, descent, lineGap = 0.905, 0.212, 0.1

// Style is text in the pictures' font. It may hold any of Unicode's Greek and mathematical symbols,
// ^{superscripts}, _{subscripts}, and TeX between dollar signs.
func Style(size vg.Length, color Color, x draw.XAlignment, y draw.YAlignment) draw.TextStyle {
	return draw.TextStyle{Color: color, Font: font.From(sans, size), XAlign: x, YAlign: y, Handler: typesetter{}}
}

// TitleStyle is the style of a picture's title.
func TitleStyle() draw.TextStyle { return Style(12, Ink, draw.XCenter, draw.YTop) }

// Write sets text so that its box, rather than its baseline, is aligned with the point.
func (c Canvas) Write(style draw.TextStyle, at vg.Point, text string) {
	at.Y += descent * style.Font.Size
	c.FillText(style, at, text)
}

// wrap breaks text at spaces into lines of at most the width.
func wrap(style draw.TextStyle, text string, width vg.Length) string {
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		line := ""
		for _, word := range strings.Fields(paragraph) {
			longer := strings.TrimSpace(line + " " + word)
			inFormula := strings.Count(line, "$")%2 == 1 || strings.Count(line, "{") > strings.Count(line, "}")
			if line != "" && !inFormula && style.Width(longer) > width {
				lines, longer = append(lines, Shorten(style, line, width)), word
			}
			line = longer
		}
		lines = append(lines, Shorten(style, line, width))
	}
	return strings.Join(lines, "\n")
}

// Wrap breaks a title or a label into lines. It must leave room for the picture, so it ends after three.
func Wrap(style draw.TextStyle, text string, width vg.Length) string {
	lines := strings.SplitN(wrap(style, text, width), "\n", 4)
	if len(lines) == 4 {
		return strings.Join(lines[:3], "\n") + "…"
	}
	return strings.Join(lines, "\n")
}

// Shorten cuts text down to the width, and marks the cut.
func Shorten(style draw.TextStyle, text string, width vg.Length) string {
	const longest = 400
	chars := []rune(text)
	if len(chars) <= longest && style.Width(text) <= width {
		return text
	}
	chars = chars[:min(len(chars), longest)]
	for len(chars) > 1 && style.Width(cutShort(chars)) > width {
		chars = chars[:len(chars)-1-len(chars)/20]
	}
	return cutShort(chars)
}

var unfinishedCommand = regexp.MustCompile(`\\[A-Za-z]*$`)

// cutShort marks a cut, and closes a formula that it went through.
func cutShort(start []rune) string {
	text := string(start)
	if strings.Count(text, "$")%2 == 1 && strings.ContainsAny(text[strings.LastIndex(text, "$"):], `\^_`) {
		text = unfinishedCommand.ReplaceAllString(text, "") + "{}$"
	}
	return text + "…"
}

// typesetter is the text.Handler behind Style.
type typesetter struct{}

func (typesetter) Cache() *font.Cache { return gonumplot.DefaultTextHandler.Cache() }

func (typesetter) Extents(f font.Font) font.Extents {
	return font.Extents{Ascent: ascent * f.Size, Descent: descent * f.Size, Height: (ascent + descent + lineGap) * f.Size}
}

func (typesetter) Lines(text string) []string {
	return strings.Split(strings.TrimRight(text, "\n"), "\n")
}

// Box gives all lines the same height, except those with a formula that needs more.
func (typesetter) Box(line string, f font.Font) (width, height, depth vg.Length) {
	b := typeset(line)
	return b.width * f.Size, max(ascent, b.height-lineGap) * f.Size, max(descent, b.depth-lineGap) * f.Size
}

// Draw puts the last line's baseline on the point, before alignment, as gonum's axes expect.
func (t typesetter) Draw(c vg.Canvas, text string, style draw.TextStyle, at vg.Point) {
	if text == "" {
		return
	}
	c.SetColor(style.Color)
	if style.Rotation != 0 {
		c.Push()
		defer c.Pop()
		c.Translate(at)
		c.Rotate(style.Rotation)
		at = vg.Point{}
	}
	size := style.Font.Size
	top := at.Y + vg.Length(style.YAlign+1)*style.Height(text) - descent*size
	for _, line := range t.Lines(text) {
		width, height, depth := t.Box(line, style.Font)
		t.drawBox(c, typeset(line), vg.Point{X: at.X + vg.Length(style.XAlign)*width, Y: top - height}, size)
		top -= height + depth + lineGap*size
	}
}

func (t typesetter) drawBox(c vg.Canvas, b box, at vg.Point, size vg.Length) {
	for _, r := range b.runs {
		c.FillString(t.Cache().Lookup(sans, r.scale*size), r.at.Scale(size).Add(at), r.text)
	}
	for _, rule := range b.rules {
		c.SetLineWidth(ruleWidth * size)
		c.SetLineDash(nil, 0)
		c.Stroke(appendPlaced(nil, polyline(nil, rule), at, size))
	}
}
