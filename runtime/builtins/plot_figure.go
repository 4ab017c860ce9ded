package builtins

import (
	"cmp"
	"context"
	"slices"

	"hypercover/internal/cell"
	"hypercover/lang/object"
	"hypercover/runtime/plot"
	"hypercover/runtime/plot/picture"
)

// figureValue is a script's Figure: a chart, which can be added to, or a finished picture.
type figureValue struct {
	object.Native
	chart *plot.Figure

	finished picture.Picture
	summary  string
	notes    []string
	alt      string // is the alternative text that the script gave.
}

var figureClass = object.NewClass("Figure")

func chartValue(chart plot.Figure, alt string) *figureValue {
	return &figureValue{chart: &chart, summary: chart.String(), alt: alt}
}

func (*figureValue) Class() *object.Class { return figureClass }

func (v *figureValue) Repr(*object.Thread) (string, error) { return "<Figure: " + v.summary + ">", nil }

func (v *figureValue) picture() (p picture.Picture, err error) {
	p = v.finished
	if v.chart != nil {
		p, err = v.chart.Picture()
	}
	p.Description = v.alt
	return p, err
}

// paintFigure runs work that paints a picture, and warns of text that could not be drawn as it was meant.
func paintFigure[T any](t *object.Thread, name string, work func(ctx context.Context) (T, error)) (T, error) {
	const mostWarnings = 5
	var warnings []string
	result, err := long(t, name, func(ctx context.Context) (T, error) {
		return work(picture.WithWarnings(ctx, func(warning string) {
			if len(warnings) < mostWarnings && !slices.Contains(warnings, warning) {
				warnings = append(warnings, warning)
			}
		}))
	})
	for _, warning := range warnings {
		hostOf(t).note(warning + ".")
	}
	return result, err
}

func (v *figureValue) allNotes() ([]string, error) {
	if v.chart == nil {
		return v.notes, nil
	}
	return v.chart.Notes()
}

// bundle gives a PNG, since Jupyter shows no SVG in a notebook that someone else has run.
func (v *figureValue) bundle(t *object.Thread) (cell.Bundle, error) {
	p, err := v.picture()
	if err != nil {
		return nil, err
	}
	line, _ := v.Repr(t)
	png, err := paintFigure(t, "drawing", p.Preview)
	return cell.Bundle{"text/plain": line, "image/png": png, cell.AltText: cmp.Or(v.alt, v.summary)}, err
}

func (v *figureValue) Binary(_ *object.Thread, op object.Op, other object.Object, reflected bool) (object.Object, error) {
	w, isFigure := other.(*figureValue)
	switch {
	case op == object.Add && object.Is(other, object.Int(0)): // as sum() starts
		return v, nil
	case !isFigure || reflected:
		return object.NotImplemented, nil
	case op == object.Or:
		return panelsOf([]*figureValue{v, w}, plot.Grid{Columns: 2})
	case op != object.Add:
		return object.NotImplemented, nil
	case v.chart == nil || w.chart == nil:
		e := object.TypeError.New("only plots can be overlaid, not drawings or panels")
		e.Hint = "a | b sets two figures side by side."
		return nil, e
	}
	both, err := v.chart.Overlay(*w.chart)
	if err != nil {
		return nil, err
	}
	return chartValue(both, cmp.Or(w.alt, v.alt)), nil
}

func declareFigure() {
	declarePanels()

	const sample = "\n>>> figure = plot([1, 2, 3], [0, 4, 9], logy=True)\n>>> "
	c := newClass[*figureValue](figureClass, Pictures, "figure",
		"A plot or a drawing. A notebook shows it; a + b overlays two plots, and a | b sets two figures side by side.")
	c.property("notes", "Sentences on what the error bars show and what is left out.", func(t *object.Thread, v *figureValue) (object.Object, error) {
		notes, err := v.allNotes()
		if err != nil {
			return nil, err
		}
		return textList(t, notes)
	})
	c.method(Help{
		Signature: "save(path, dpi=None)",
		Summary:   "Writes the figure to a file, whole or not at all.",
		Parameters: []Parameter{
			{"path", "ends in .svg, .png or .pdf."},
			{"dpi", `the dots per inch of a PNG, and of the bitmaps that stand for thousands of points in SVG and PDF. By default 200,
or fewer for bitmaps that would take over a megabyte.`},
		},
		Example: sample + "figure.save(\"growth.pdf\")\n>>> figure.notes\n['Left out: 1 value at or below zero, on a log axis.']",
	}, saveFigure)
	c.method(Help{
		Signature: "show()",
		Summary: `Shows the figure at once, as in the middle of a cell or in a loop. A terminal cannot show pictures, and gets a
			note that says so.`,
		Example: sample + "figure.show()\n<Figure: 1 series>",
	}, showFigure)
	c.method(Help{
		Signature:  "set(*, " + axesSignature + ")",
		Summary:    "A copy with other options. A drawing, or a set of panels, takes only size, fontsize and alt.",
		Parameters: axesParameters,
		Example:    sample + "figure.set(title=\"Growth\", logy=False)\n<Figure: Growth: 1 series>",
	}, setFigure)
}

func showFigure(t *object.Thread, v *figureValue, _ object.Args) (object.Object, error) {
	bundle, err := v.bundle(t)
	if err != nil {
		return nil, err
	}
	host := hostOf(t)
	host.Frontend.Display(bundle)
	if _, textOnly := host.Frontend.(cell.TextOnly); textOnly && !host.toldOfPictures {
		host.toldOfPictures = true
		host.note(`a terminal cannot show pictures; figure.save("name.png") writes one to a file.`)
	}
	return object.None, nil
}

func setFigure(t *object.Thread, v *figureValue, a object.Args) (object.Object, error) {
	k := keywordsOf(t, a)
	if v.chart != nil {
		changed, err := k.chart(*v.chart)
		if err != nil {
			return nil, err
		}
		changed.alt = *cmp.Or(k.text("alt"), &v.alt)
		return changed, nil
	}
	for _, keyword := range a.Keywords {
		if !slices.Contains([]string{"size", "fontsize", "alt"}, keyword.Name) {
			return nil, object.TypeError.New("set(%s=) is for plots; give draw() its options directly, and set those of panels before they are joined", keyword.Name)
		}
	}
	changed := *v
	changed.finished.Size = *cmp.Or(k.size(), &v.finished.Size)
	return k.finishPicture(&changed)
}

// finishPicture gives a figure that is no chart the options fontsize and alt. The picture keeps its size.
func (k *keywords) finishPicture(v *figureValue) (object.Object, error) {
	v.alt = *cmp.Or(k.text("alt"), &v.alt)
	if size := k.fontSize(); size != nil && k.err == nil {
		resized, err := v.finished.WithFontSize(*size)
		k.fail(err)
		v.finished = resized
	}
	if k.err != nil {
		return nil, k.err
	}
	return v, nil
}

func saveFigure(t *object.Thread, v *figureValue, a object.Args) (object.Object, error) {
	var dpi int
	err := a.Unpack(t, nil, &dpi)
	if err != nil {
		return nil, err
	}
	path, err := pathArgument(t, a, 0)
	if err != nil {
		return nil, err
	}
	p, err := v.picture()
	if err != nil {
		return nil, err
	}
	return paintFigure(t, "save", func(ctx context.Context) (object.Object, error) { return object.None, p.Save(ctx, path, dpi) })
}
