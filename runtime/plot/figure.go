// Package plot makes charts on gonum/plot: lines, scatters, bars, histograms, functions and reference lines.
// A Figure is an immutable value; Overlay joins two, and Picture lays one out.
package plot

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"hypercover/internal/words"
	"hypercover/runtime/plot/picture"
)

// Figure is some series on one pair of axes. The zero Figure is empty.
type Figure struct {
	series       []series
	options      Options
	xName, yName string // what the data are called, for axes that have no label
	notes        []string
}

// Options set up a figure as a whole. Nil leaves a setting to the figure.
type Options struct {
	Title, XLabel, YLabel *string
	XLim, YLim            *Limits
	LogX, LogY            *bool
	Horizontal            *bool // lays x down the side; by default, when names would not fit below
	Size                  *vg.Point
	Legend                *Placement
	Notes                 *bool // whether they are printed below
	XTicks, YTicks        *[]Tick
	// FontSize is that of the axes' labels, in points. The other text, the lines and the markers grow with it.
	FontSize *float64
}

// Limits are the ends of an axis. One that is NaN follows the data.
type Limits struct{ Low, High float64 }

// Placement says where the legend goes: Auto, Outside, Hidden, or a corner such as "upper left".
type Placement string

// Auto puts the legend where it covers no data, or else outside.
const (
	Auto    Placement = "auto"
	Outside Placement = "outside"
	Hidden  Placement = "none"
)

// then gives the options with those that are set in later replaced.
func (o Options) then(later Options) Options {
	return Options{
		cmp.Or(later.Title, o.Title), cmp.Or(later.XLabel, o.XLabel), cmp.Or(later.YLabel, o.YLabel),
		cmp.Or(later.XLim, o.XLim), cmp.Or(later.YLim, o.YLim), cmp.Or(later.LogX, o.LogX), cmp.Or(later.LogY, o.LogY),
		cmp.Or(later.Horizontal, o.Horizontal), cmp.Or(later.Size, o.Size), cmp.Or(later.Legend, o.Legend),
		cmp.Or(later.Notes, o.Notes), cmp.Or(later.XTicks, o.XTicks), cmp.Or(later.YTicks, o.YTicks), cmp.Or(later.FontSize, o.FontSize),
	}
}

func valueOr[T any](setting *T, fallback T) T {
	if setting == nil {
		return fallback
	}
	return *setting
}

func (o Options) check() error {
	for name, limits := range map[string]*Limits{"xlim": o.XLim, "ylim": o.YLim} {
		if limits != nil && (limits.Low >= limits.High || math.IsInf(limits.Low, 0) || math.IsInf(limits.High, 0)) {
			return fmt.Errorf("%s is (%g, %g), want finite limits, the lower first", name, limits.Low, limits.High)
		}
	}
	_, err := o.magnification()
	return cmp.Or(err, valueOr(o.Legend, Auto).check())
}

func (o Options) magnification() (vg.Length, error) {
	return picture.Magnification(valueOr(o.FontSize, picture.LabelSize))
}

// With is the figure with some options changed.
func (f Figure) With(options Options) (Figure, error) {
	err := options.check()
	if err != nil {
		return Figure{}, err
	}
	f.options = f.options.then(options)
	return f.sampled()
}

// Overlay draws g over f. Where both set an option, g's holds.
func (f Figure) Overlay(g Figure) (Figure, error) {
	return Figure{
		series:  slices.Concat(f.series, g.series),
		options: f.options.then(g.options),
		xName:   cmp.Or(f.xName, g.xName),
		yName:   cmp.Or(f.yName, g.yName),
		notes:   slices.Concat(f.notes, g.notes),
	}.sampled()
}

// String describes the figure in a line.
func (f Figure) String() string {
	x, y := valueOr(f.options.XLabel, f.xName), valueOr(f.options.YLabel, f.yName)
	summary := words.Count(len(f.series), "series", "series")
	if x != "" && y != "" {
		summary = y + " against " + x + ", " + summary
	}
	if title := valueOr(f.options.Title, ""); title != "" {
		summary = title + ": " + summary
	}
	return strings.Join(strings.Fields(summary), " ")
}
