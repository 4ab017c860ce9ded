package builtins

import (
	"cmp"
	"math"
	"strings"

	"gonum.org/v1/plot/vg"

	"hypercover/lang/object"
	"hypercover/runtime/plot"
	"hypercover/runtime/plot/picture"
)

const axesSignature = "title=None, xlabel=None, ylabel=None, xlim=None, ylim=None, logx=None, logy=None, " +
	"xticks=None, yticks=None, horizontal=None, legend=None, size=None, fontsize=None, notes=None, alt=None"

var axesParameters = []Parameter{
	{"title, xlabel, ylabel", `text, which may hold Greek letters, ^{superscripts}, _{subscripts} and TeX between dollar signs, such as
		r"$\frac{1}{\sqrt{n}}$".
		The labels default to the columns' names.`},
	{"xlim, ylim", "(low, high); None for either follows the data."},
	{"logx, logy", "a logarithmic axis."},
	{"xticks, yticks", "the values to mark on an axis, or a dict from values to their labels."},
	{"horizontal", "lays x down the side; by default, when names would not fit below."},
	{"legend", `False, "outside", or a place such as "upper left"; by default where it covers no data.`},
	{"size", "(width, height) in inches."},
	{"fontsize", "that of the axes' labels in points, 11 by default. The other text, the lines and the markers scale with it."},
	{"notes", "False leaves off the small print on error bars and on what is left out."},
	{"alt", "a description for readers who cannot see the figure. It is kept in the notebook, in its HTML export, and in an SVG."},
}

// keywords reads keyword-only arguments by name. Each reader gives nil for one that is left out or None, and
// after a failure, the first of which stays in err.
type keywords struct {
	t     *object.Thread
	given []object.Keyword
	err   error
}

func keywordsOf(t *object.Thread, a object.Args) *keywords { return &keywords{t: t, given: a.Keywords} }

func (k *keywords) get(name string) object.Object {
	for _, keyword := range k.given {
		if keyword.Name == name && keyword.Value != object.None && k.err == nil {
			return keyword.Value
		}
	}
	return nil
}

func (k *keywords) fail(err error) { k.err = cmp.Or(k.err, err) }

func (k *keywords) wrongType(name, wanted string, value object.Object) {
	k.fail(object.TypeError.New("%s must be %s, not %s (%s)", name, wanted, object.TypeName(value), object.Brief(value)))
}

// convertKeyword applies a conversion to an argument that is given.
func convertKeyword[T any](k *keywords, name string, convert func(*object.Thread, object.Object) (T, error)) *T {
	value := k.get(name)
	if value == nil {
		return nil
	}
	converted, err := convert(k.t, value)
	k.fail(err)
	return &converted
}

// text takes any value, as print does.
func (k *keywords) text(name string) *string { return convertKeyword(k, name, labelText) }

// labelText is a value as it is to be drawn.
func labelText(t *object.Thread, value object.Object) (string, error) {
	text, err := object.Str(t, value)
	return picture.RestoreCommands(text), err
}

func (k *keywords) flag(name string) *bool { return convertKeyword(k, name, object.Truth) }

func orZero[T any](setting *T) (value T) {
	if setting != nil {
		return *setting
	}
	return value
}

// number reads one of an argument's numbers.
func (k *keywords) number(name string, value object.Object) float64 {
	if !object.IsNumber(value) {
		k.wrongType(name, "a number", value)
		return 0
	}
	number, err := object.AsFloat(k.t, value)
	k.fail(err)
	return number
}

// pair reads two numbers, and gives NaN for None.
func (k *keywords) pair(name string, value object.Object) (pair [2]float64) {
	items, err := oneOrMany(k.t, value)
	k.fail(err)
	if len(items) != 2 {
		k.wrongType(name, "a pair of numbers", value)
		return pair
	}
	for i, item := range items {
		pair[i] = math.NaN()
		if item != object.None {
			pair[i] = k.number("each of "+name, item)
		}
	}
	return pair
}

func (k *keywords) limits(name string) *plot.Limits {
	if k.get(name) == nil {
		return nil
	}
	ends := k.pair(name, k.get(name))
	return &plot.Limits{Low: ends[0], High: ends[1]}
}

// size also takes one number, for a square.
func (k *keywords) size() *vg.Point {
	value := k.get("size")
	if value == nil {
		return nil
	}
	if object.IsNumber(value) {
		value = object.Tuple{value, value}
	}
	inches := k.pair("size", value)
	size, err := picture.Inches(inches[0], inches[1])
	k.fail(err)
	return &size
}

func (k *keywords) fontSize() *float64 {
	value := k.get("fontsize")
	if value == nil {
		return nil
	}
	return new(k.number("fontsize", value))
}

func (k *keywords) ticks(name string) *[]plot.Tick {
	value, ticks := k.get(name), []plot.Tick{}
	switch {
	case value == nil:
		return nil
	case object.IsMapping(value):
		k.fail(object.EachItem(k.t, value, func(at, label object.Object) error {
			text, err := labelText(k.t, label)
			ticks = append(ticks, plot.Tick{Value: k.number("each key of "+name, at), Label: &text})
			return err
		}))
	case isCollection(value):
		items, err := object.Collect(k.t, value)
		k.fail(err)
		for _, at := range items {
			ticks = append(ticks, plot.Tick{Value: k.number("each of "+name, at)})
		}
	default:
		k.wrongType(name, "a list of numbers, or a dict from numbers to labels", value)
	}
	return &ticks
}

func (k *keywords) legend() *plot.Placement {
	if shown, ok := k.get("legend").(object.Bool); ok {
		return new(map[object.Bool]plot.Placement{true: plot.Auto, false: plot.Hidden}[shown])
	}
	return (*plot.Placement)(k.text("legend"))
}

func colorOf(t *object.Thread, value object.Object) (picture.Color, error) {
	if index, ok := value.(object.Int); ok && index >= 0 {
		return picture.Palette(int(index)), nil
	}
	name, err := object.Str(t, value)
	if err != nil {
		return picture.Color{}, err
	}
	return picture.ParseColor(name)
}

func markerOf(t *object.Thread, value object.Object) (picture.Marker, error) {
	name, err := object.Str(t, value)
	switch {
	case err != nil:
		return 0, err
	case name == "True":
		return picture.Circle, nil
	case name == "False" || name == "" || strings.EqualFold(name, "none"):
		return plot.NoMarker, nil
	}
	return picture.ParseMarker(name)
}

func (k *keywords) style() plot.Style {
	colors, err := oneOrMany(k.t, k.get("color"))
	k.fail(err)
	palette, err := convertAll(k.t, colors, func(color object.Object) (picture.Color, error) { return colorOf(k.t, color) })
	k.fail(err)
	return plot.Style{
		Label: orZero(k.text("label")), Colors: palette,
		Line: plot.LineStyle(orZero(k.text("style"))), Marker: convertKeyword(k, "marker", markerOf),
	}
}

func (k *keywords) bins() *plot.Bins {
	switch value := k.get("bins"); {
	case value == nil:
		return nil
	case isCollection(value):
		items, err := object.Collect(k.t, value)
		k.fail(err)
		edges := make([]float64, len(items))
		for i, item := range items {
			edges[i] = k.number("each of bins", item)
		}
		return &plot.Bins{Edges: edges}
	default:
		count, ok := value.(object.Int)
		if !ok || count < 1 {
			k.fail(object.ValueError.New("bins must be a positive int or a list of edges, not %s", object.Brief(value)))
		}
		return &plot.Bins{Count: int(count)}
	}
}

// finish gives a new chart the options that are set, unless something has failed.
func (k *keywords) finish(chart plot.Figure, err error) (object.Object, error) {
	k.fail(err)
	figure, err := k.chart(chart)
	if err != nil {
		return nil, err
	}
	return figure, nil
}

func (k *keywords) chart(chart plot.Figure) (*figureValue, error) {
	alt := orZero(k.text("alt"))
	options := plot.Options{
		Title: k.text("title"), XLabel: k.text("xlabel"), YLabel: k.text("ylabel"), XLim: k.limits("xlim"), YLim: k.limits("ylim"),
		LogX: k.flag("logx"), LogY: k.flag("logy"), Horizontal: k.flag("horizontal"), Legend: k.legend(), Size: k.size(), Notes: k.flag("notes"),
		XTicks: k.ticks("xticks"), YTicks: k.ticks("yticks"), FontSize: k.fontSize(),
	}
	if k.err != nil {
		return nil, k.err
	}
	chart, err := chart.With(options)
	return chartValue(chart, alt), err
}
