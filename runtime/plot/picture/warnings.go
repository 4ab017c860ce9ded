package picture

import (
	"context"
	"fmt"
	"regexp"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

type warnKey struct{}

// WithWarnings has painting under the context call warn for text that it cannot draw as it was meant.
// The same warning may come more than once.
func WithWarnings(ctx context.Context, warn func(string)) context.Context {
	return context.WithValue(ctx, warnKey{}, warn)
}

// proofreader looks at all text on its way to the page, and so needs no help from those who write it.
type proofreader struct {
	vg.Canvas
	warn     func(string)
	ownFonts bool // is false for an SVG, whose viewer has fonts of its own.
}

func proofread(ctx context.Context, c vg.Canvas, ownFonts bool) vg.Canvas {
	warn, wanted := ctx.Value(warnKey{}).(func(string))
	if !wanted {
		return c
	}
	return proofreader{c, warn, ownFonts}
}

var rawCommand = regexp.MustCompile(`\\[A-Za-z]+`)

func (c proofreader) FillString(face font.Face, at vg.Point, text string) {
	for _, command := range rawCommand.FindAllString(text, -1) {
		if isCommand(command[1:]) {
			c.warn(fmt.Sprintf(`%s in a label is drawn as it was typed; a formula needs dollar signs, as in r"$%s$"`, command, command))
		} else {
			c.warn(command + " in a label is drawn as it was typed, since it is not among the TeX commands that figures know")
		}
	}
	for _, r := range text {
		if c.ownFonts && glyphOf(r).missing && unicode.IsGraphic(r) {
			c.warn("the figures' fonts lack some characters of a label, which are drawn as boxes; an SVG file keeps them")
		}
	}
	c.Canvas.FillString(face, at, text)
}
