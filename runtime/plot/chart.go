package plot

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"hypercover/runtime/plot/picture"
)

// chart is a figure with every choice made.
type chart struct {
	layers     []layer
	x, y       axis
	horizontal bool // x runs down the side
	title      string
	notes      []string
	// The chart is laid out at this size, and then magnified to reach its font size.
	size          vg.Point
	magnification vg.Length
}

// layer is a series with its look.
type layer struct {
	series
	color   picture.Color
	marker  picture.Marker
	dashes  []vg.Length
	offset  float64 // of a bar's middle from its x
	breadth float64 // of a bar
}

var defaultSize = vg.Point{X: 6 * vg.Inch, Y: 3.7 * vg.Inch}

// Picture lays the figure out.
func (f Figure) Picture() (picture.Picture, error) {
	c, err := f.chart()
	if err != nil {
		return picture.Picture{}, err
	}
	p := c.withLegend(valueOr(f.options.Legend, Auto))
	if valueOr(f.options.Notes, true) {
		p.Notes = c.notes
	}
	return p.Magnified(c.magnification), nil
}

// Notes says what the figure's error bars show, and what it leaves out.
func (f Figure) Notes() ([]string, error) {
	c, err := f.chart()
	return c.notes, err
}

func (f Figure) chart() (chart, error) {
	if slices.ContainsFunc(f.series, series.pending) {
		return chart{}, errors.New("a function needs a range of numbers for x: give xlim=(low, high), or add the figure to one with data")
	}
	magnification, err := f.options.magnification()
	if err != nil {
		return chart{}, err
	}
	size := valueOr(f.options.Size, defaultSize)
	err = picture.CheckRoom("the figure", size, magnification)
	if err != nil {
		return chart{}, err
	}
	c := chart{title: valueOr(f.options.Title, ""), size: size.Scale(1 / magnification), magnification: magnification, notes: slices.Clone(f.notes)}
	c.chooseLooks(f.series)
	names := c.nameX(valueOr(f.options.LogX, false))
	c.spaceBars()
	c.measure(f.options, names)
	err = cmp.Or(c.setTicks(&c.x, "xticks", f.options.XTicks), c.setTicks(&c.y, "yticks", f.options.YTicks))
	if err != nil {
		return chart{}, err
	}
	c.x.label, c.y.label = valueOr(f.options.XLabel, f.xName), valueOr(f.options.YLabel, f.yName)
	c.horizontal = valueOr(f.options.Horizontal, !c.namesFitBelow())
	if c.horizontal && f.options.Size == nil {
		c.size.Y = max(c.size.Y, 60+nameHeight*vg.Length(min(len(names), mostNames)))
	}
	var seen nameIndex
	for _, note := range c.notes {
		seen.place(note)
	}
	c.notes = seen.names
	return c, nil
}

// markedUpTo is the most points that a line has markers for.
const markedUpTo = 40

func (s series) marked() bool {
	if s.style.Marker != nil {
		return *s.style.Marker != NoMarker
	}
	return s.kind == dotsKind || s.kind == lineKind && (s.style.Line == Points || s.style.Line != Steps && len(s.points) <= markedUpTo)
}

// chooseLooks tells series apart twice: by colour, and by marker or else by dashes.
func (c *chart) chooseLooks(all []series) {
	measured := slices.ContainsFunc(all, func(s series) bool { return s.kind != curveKind && s.kind != ruleKind })
	families := map[string]int{}
	var colors, rules, unmarked int
	for _, s := range all {
		index, known := families[s.family]
		if s.kind != ruleKind && (!known || s.family == "") {
			index, families[s.family] = colors, colors
			colors++
		}
		l := layer{series: s, color: picture.Palette(index), marker: valueOr(s.style.Marker, picture.Marker(index+s.variant))}
		dashes := s.variant
		switch {
		case s.kind == ruleKind:
			l.color, dashes = picture.Faint, 1+rules%4
			rules++
		case s.kind == curveKind && measured:
			dashes = 1 + unmarked%4
			if known && s.family != "" {
				dashes = max(1, s.variant)
			}
			unmarked++
		case (s.kind == curveKind || s.kind == lineKind) && !s.marked() && s.variant == 0:
			dashes = unmarked
			unmarked++
		}
		if chosen := slices.Index(lineStyles[:4], s.style.Line); chosen >= 0 {
			dashes = chosen
		}
		l.color, l.dashes = valueOr(s.style.Color, l.color), picture.Dashes(dashes)
		c.layers = append(c.layers, l)
	}
}

// nameX decides whether x is a list of names. It is if a series says so, or if there are only a few bars.
// Then it moves every point to its name's place, and returns the names.
func (c *chart) nameX(logX bool) []string {
	named, onlyBars := false, !logX
	for _, l := range c.layers {
		named = named || l.names != nil
		onlyBars = onlyBars && (l.kind == barsKind && len(l.points) <= 16 || l.kind == ruleKind && math.IsNaN(l.points[0].x))
	}
	if !named && !onlyBars {
		return nil
	}
	var index nameIndex
	for _, x := range c.barPlaces() {
		if !named {
			index.place(caption(x))
		}
	}
	for i, l := range c.layers {
		for _, name := range l.names {
			index.place(name)
		}
		if l.kind == ruleKind {
			continue
		}
		c.layers[i].points = slices.Clone(l.points)
		for j, p := range l.points {
			name := caption(p.x)
			if l.names != nil {
				name = l.names[int(p.x)]
			}
			c.layers[i].points[j].x = index.place(name)
		}
	}
	return index.names
}

// barPlaces lists each x that has a bar, in ascending order.
func (c *chart) barPlaces() (xs []float64) {
	for _, l := range c.layers {
		for j := 0; l.kind == barsKind && j < len(l.points); j++ {
			xs = append(xs, l.points[j].x)
		}
	}
	slices.Sort(xs)
	return slices.Compact(xs)
}

// spaceBars sets the series of bars side by side, unless no two of them meet at any x.
func (c *chart) spaceBars() {
	xs, room := c.barPlaces(), 1.0
	for i := 1; i < len(xs); i++ {
		if gap := xs[i] - xs[i-1]; i == 1 || gap < room {
			room = gap
		}
	}
	var bars []*layer
	total := 0
	for i, l := range c.layers {
		if l.kind == barsKind {
			bars, total = append(bars, &c.layers[i]), total+len(l.points)
		}
	}
	for i, l := range bars {
		l.breadth = 0.76 * room
		if total > len(xs) {
			l.breadth /= float64(len(bars))
			l.offset = (float64(i) - float64(len(bars)-1)/2) * l.breadth
		}
	}
}

// measure fits the axes to the data, and notes what they cannot show.
func (c *chart) measure(options Options, names []string) {
	xs := newExtent(valueOr(options.LogX, false) && names == nil)
	ys := newExtent(valueOr(options.LogY, false))
	from, to := extent{low: math.Inf(-1), high: math.Inf(1)}.within(options.XLim)
	grounded, shown, offLog := false, 0, 0
	for _, l := range c.layers {
		grounded = grounded || l.kind == barsKind || l.kind == histogramKind || l.kind == spansKind
		for _, p := range l.points {
			if l.kind != histogramKind && l.kind != curveKind && (xs.log && p.x <= 0 || ys.log && p.y <= 0) {
				offLog++
			}
			if l.kind == ruleKind || xs.shows(p.x) && ys.shows(p.y) && p.x >= from && p.x <= to {
				xs.include(p.x + l.offset - l.breadth/2)
				xs.include(p.x + l.offset + l.breadth/2)
				ys.include(p.y)
				ys.include(p.low)
				ys.include(p.high)
				shown++
			}
		}
	}
	c.notes = append(c.notes, leftOutNote(offLog, offLogAxis)...)
	if shown == 0 {
		c.notes = append(c.notes, "There are no data to show.")
	} else if grounded {
		ys.include(0)
		ys.include(ys.low / 2) // so that the least bar on a log axis has a height
	}
	xs.includeTicks(options.XTicks)
	ys.includeTicks(options.YTicks)
	if names != nil {
		options.XLim = &Limits{-0.6, float64(len(names)) - 0.4}
	}
	c.x, c.y = newAxis(xs, options.XLim, false), newAxis(ys, options.YLim, grounded)
	c.x.names = names
}
