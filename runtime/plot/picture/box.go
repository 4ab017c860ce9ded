package picture

import "gonum.org/v1/plot/vg"

// box is a piece of typeset text. Its origin is the left end of its baseline, and all lengths are in units of the
// font's size.
type box struct {
	runs                 []run
	rules                [][]vg.Point // polylines, such as a fraction's bar
	width, height, depth vg.Length
}

// run is a stretch of text in one size, on one baseline.
type run struct {
	text  string
	scale vg.Length
	at    vg.Point
}

const (
	scriptScale vg.Length = 0.72  // is the size of a superscript, a subscript or a fraction's parts.
	ruleWidth   vg.Length = 0.055 // is the thickness of a bar.
	mathAxis    vg.Length = 0.33  // is the height of a minus sign, and so of a fraction's bar.
)

func textBox(text string) box {
	b := box{runs: []run{{text: text, scale: 1}}}
	for _, char := range text {
		g := glyphOf(char)
		b.width, b.height, b.depth = b.width+g.advance, max(b.height, g.top), max(b.depth, g.depth)
	}
	return b
}

func (r run) end() vg.Point { return r.at.Add(vg.Point{X: textBox(r.text).width * r.scale}) }

// place puts a scaled copy of part into the box. Text that continues the last run joins it, so that a word
// stays one string in an SVG.
func (b *box) place(part box, at vg.Point, scale vg.Length) {
	for _, r := range part.runs {
		r.at, r.scale = r.at.Scale(scale).Add(at), r.scale*scale
		if last := len(b.runs) - 1; last >= 0 && b.runs[last].scale == r.scale && nearly(b.runs[last].end(), r.at) {
			b.runs[last].text += r.text
		} else {
			b.runs = append(b.runs, r)
		}
	}
	for _, rule := range part.rules {
		placed := make([]vg.Point, len(rule))
		for i, p := range rule {
			placed[i] = p.Scale(scale).Add(at)
		}
		b.rules = append(b.rules, placed)
	}
	b.width = max(b.width, at.X+part.width*scale)
	b.height, b.depth = max(b.height, at.Y+part.height*scale), max(b.depth, part.depth*scale-at.Y)
}

func nearly(a, b vg.Point) bool { return a.Sub(b).Dot(a.Sub(b)) < 1e-12 }

func (b *box) append(part box) { b.place(part, vg.Point{X: b.width}, 1) }

func (b *box) addRule(corners ...vg.Point) {
	b.rules = append(b.rules, corners)
	for _, p := range corners {
		b.height = max(b.height, p.Y+ruleWidth/2)
	}
}

// withScripts sets a superscript and a subscript, either of which may be empty, at the right of the base.
func withScripts(base, upper, lower box) box {
	right := base.width
	base.place(lower, vg.Point{X: right, Y: -0.2}, scriptScale)
	base.place(upper, vg.Point{X: right, Y: max(0.38, base.height-0.45)}, scriptScale)
	return base
}

// stack centres one box above another, as in a fraction or a binomial coefficient.
func stack(upper, lower box, barred bool) box {
	const gap, margin = 0.11, 0.08
	b := box{width: max(upper.width, lower.width)*scriptScale + 2*margin}
	b.place(upper, vg.Point{X: (b.width - upper.width*scriptScale) / 2, Y: mathAxis + gap + upper.depth*scriptScale}, scriptScale)
	b.place(lower, vg.Point{X: (b.width - lower.width*scriptScale) / 2, Y: mathAxis - gap - max(lower.height, 0.65)*scriptScale}, scriptScale)
	if barred {
		b.addRule(vg.Point{X: margin / 2, Y: mathAxis}, vg.Point{X: b.width - margin/2, Y: mathAxis})
	}
	return b
}

// root draws the radical sign around a box, with an index that may be empty.
func root(index, radicand box) box {
	const signWidth, indexScale = 0.55, 0.55
	var b box
	b.place(index, vg.Point{Y: 0.45}, indexScale)
	left := max(0, b.width-0.28)
	top, bottom := max(radicand.height, 0.6)+0.14, -max(radicand.depth, 0.05)
	b.place(radicand, vg.Point{X: left + signWidth}, 1)
	b.width += 0.08
	b.addRule(vg.Point{X: left + 0.02, Y: 0.27}, vg.Point{X: left + 0.12, Y: 0.34}, vg.Point{X: left + 0.27, Y: bottom},
		vg.Point{X: left + signWidth - 0.06, Y: top}, vg.Point{X: b.width - 0.02, Y: top})
	return b
}

// accent is a mark above a box, as a polyline. Its x runs from 0 to 1 across the box, and its y is above the box's top.
// Accents are drawn by hand, since few fonts place a combining one rightly over a Greek letter.
type accent []vg.Point

var accents = map[string]accent{
	"bar":   {{X: 0.05, Y: 0.13}, {X: 0.97, Y: 0.13}},
	"hat":   {{X: 0.15, Y: 0.1}, {X: 0.5, Y: 0.27}, {X: 0.85, Y: 0.1}},
	"tilde": {{X: 0.1, Y: 0.12}, {X: 0.3, Y: 0.22}, {X: 0.7, Y: 0.12}, {X: 0.9, Y: 0.22}},
	"vec":   {{X: 0.05, Y: 0.18}, {X: 0.95, Y: 0.18}, {X: 0.7, Y: 0.27}, {X: 0.7, Y: 0.09}, {X: 0.95, Y: 0.18}},
	"dot":   {{X: 0.45, Y: 0.13}, {X: 0.57, Y: 0.13}, {X: 0.57, Y: 0.18}, {X: 0.45, Y: 0.18}, {X: 0.45, Y: 0.13}},
}

func (a accent) over(base box) box {
	corners := make([]vg.Point, len(a))
	for i, p := range a {
		corners[i] = vg.Point{X: p.X * base.width, Y: base.height + p.Y}
	}
	base.addRule(corners...)
	return base
}
