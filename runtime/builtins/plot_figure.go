package builtins

import (
	"context"
	"slices"

	"hypercover/internal/cell"
	"hypercover/internal/words"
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
}

var figureClass = object.NewClass("Figure")

// chartOr wraps the result of a call that makes a chart.
func chartOr(chart plot.Figure, err error) (object.Object, error) {
	if err != nil {
		return nil, err
	}
	return &figureValue{chart: &chart, summary: chart.String()}, nil
}

func (*figureValue) Class() *object.Class { return figureClass }

func (v *figureValue) Repr(*object.Thread) (string, error) { return "<Figure: " + v.summary + ">", nil }

func (v *figureValue) picture() (picture.Picture, error) {
	if v.chart == nil {
		return v.finished, nil
	}
	return v.chart.Picture()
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
	png, err := long(t, "drawing", p.Preview)
	return cell.Bundle{"text/plain": line, "image/png": png}, err
}

func (v *figureValue) Binary(_ *object.Thread, op object.Op, other object.Object, reflected bool) (object.Object, error) {
	w, isFigure := other.(*figureValue)
	switch {
	case op == object.Add && object.Is(other, object.Int(0)): // as sum() starts
		return v, nil
	case !isFigure || reflected:
		return object.NotImplemented, nil
	case op == object.Or:
		return panelsOf([]*figureValue{v, w}, 2)
	case op != object.Add:
		return object.NotImplemented, nil
	case v.chart == nil || w.chart == nil:
		e := object.TypeError.New("only plots can be overlaid, not drawings or panels")
		e.Hint = "a | b sets two figures side by side."
		return nil, e
	}
	return chartOr(v.chart.Overlay(*w.chart))
}

func panelsOf(figures []*figureValue, columns int) (object.Object, error) {
	joined := &figureValue{summary: words.Count(len(figures), "panel", "panels")}
	pictures := make([]picture.Picture, len(figures))
	for i, figure := range figures {
		notes, err := figure.allNotes()
		if err == nil {
			pictures[i], err = figure.picture()
		}
		if err != nil {
			return nil, err
		}
		joined.notes = slices.Concat(joined.notes, notes)
	}
	joined.finished = picture.Panels(pictures, columns)
	return joined, nil
}

func declareFigure() {
	function(Help{
		Topic:      Pictures,
		Signature:  "panels(figures, columns=2)",
		Summary:    "Sets figures in rows. a | b is short for panels([a, b]).",
		Parameters: []Parameter{{"figures", "plots or drawings."}, {"columns", "how many make a row."}},
		Result:     "a Figure.",
		Example:    "\n>>> panels(hist(hrg(500, alpha=alpha, seed=1).degrees()) for alpha in (0.6, 0.75, 0.9))\n<Figure: 3 panels>",
	}, makePanels)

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
		Signature:  "set(*, " + axesSignature + ")",
		Summary:    "A copy of a plot with other options.",
		Parameters: axesParameters,
		Example:    sample + "figure.set(title=\"Growth\", logy=False)\n<Figure: Growth: 1 series>",
	}, func(t *object.Thread, v *figureValue, a object.Args) (object.Object, error) {
		if v.chart == nil {
			return nil, object.TypeError.New("set() is for plots; give draw() its options directly, and set those of panels before they are joined")
		}
		k := keywordsOf(t, a)
		return k.finish(*v.chart, nil)
	})
}

func makePanels(t *object.Thread, a object.Args) (object.Object, error) {
	var items []object.Object
	columns := 2
	if err := a.Unpack(t, &items, &columns); err != nil {
		return nil, err
	}
	if len(items) == 0 || columns < 1 {
		return nil, object.ValueError.New("panels() needs at least one figure and one column, got %d and %d", len(items), columns)
	}
	figures := make([]*figureValue, len(items))
	for i, item := range items {
		var ok bool
		if figures[i], ok = item.(*figureValue); !ok {
			return nil, object.TypeError.New("figures must hold plots or drawings, not %s", object.TypeName(item))
		}
	}
	return panelsOf(figures, columns)
}

func saveFigure(t *object.Thread, v *figureValue, a object.Args) (object.Object, error) {
	var dpi int
	if err := a.Unpack(t, nil, &dpi); err != nil {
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
	return long(t, "save", func(ctx context.Context) (object.Object, error) { return object.None, p.Save(ctx, path, dpi) })
}
