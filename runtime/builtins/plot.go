package builtins

import (
	"slices"

	"hypercover/lang/object"
	"hypercover/runtime/plot"
	"hypercover/runtime/plot/picture"
)

var (
	dataParameters = []Parameter{
		{"data, x, y", `a table and the names of its columns; or two lists; one list; or a list of pairs, or a dict, from x to y. y may also be several
			names, a function of x, or a dict from labels to any of these.`},
		{"by", "a column, or a list of them, or a list of values: rows that agree in it make one series."},
	}
	errorParameter = Parameter{"error", `what the error bar of a mean shows: "se" (±1 standard error, the default), "sd", "ci" (95%),
		"range", or False. Or your own, with no means taken: half widths as a number, a column or a list, or a pair (lower ends, upper ends).`}
	yerrParameter = Parameter{"yerr", `error bars as in matplotlib, in place of error: half widths as a number, a column or a list, or a
		pair (distances below, distances above).`}
	markerParameter = Parameter{"marker", `"o", "s", "^", "v", "D", "*", "x" or "+", as in matplotlib, or False for none. By default each
		series has its own, and a line of over 40 points has none.`}
	styleParameter = Parameter{"style", `"solid", "dashed", "dotted", "dashdot", "steps", or "points" for no line.`}
	lookParameters = []Parameter{
		{"label", "the name in the legend; with by, what to call that column. Series with one label share a colour."},
		{"color", `a number from 0 in the palette, a name such as "red", or "#rrggbb"; or a list with one for each series.`},
	}
)

// chartHelp completes a record with the options that all charts take.
func chartHelp(h Help) Help {
	h.Topic, h.Result = Pictures, "a Figure."
	h.Signature += ", label=None, color=None, " + axesSignature + ")"
	h.Parameters = slices.Concat(h.Parameters, lookParameters, axesParameters)
	return h
}

func declarePlots() {
	function(chartHelp(Help{
		Signature: "plot(data=None, x=None, y=None, *, by=None, error=None, yerr=None, bins=None, style=None, marker=None",
		Summary: `Joins points with lines. The values at one x become their mean, with an error bar. A function alone, or a dict from
			labels to functions, is drawn over xlim, or over the data that it is added to.`,
		Parameters: slices.Concat(dataParameters, []Parameter{
			errorParameter, yerrParameter, {"bins", "takes means over ranges of x: so many equal ones, or those between a list of edges."},
			styleParameter, markerParameter,
		}),
		Example: `
>>> t = sweep(lambda n, alpha, seed: {"edges": hrg(n, alpha, seed=seed).m}, n=[100, 1000], alpha=[0.6, 0.9], seed=range(3))
>>> plot(t, x="n", y="edges", by="alpha", logx=True, logy=True) + plot(lambda n: 5 * n, label="5n")
<Figure: edges against n, 3 series>`,
	}), plotLines)
	function(chartHelp(Help{
		Signature: "scatter(data=None, x=None, y=None, *, by=None, error=None, yerr=None, marker=None",
		Summary:   "Shows each row as a point. In a crowd, even of millions, the shade shows how many there are.",
		Parameters: slices.Concat(dataParameters, []Parameter{
			{"error", "half widths as a number, a column or a list, or a pair (lower ends, upper ends)."}, yerrParameter, {"marker", "as in plot."},
		}),
		Example: `
>>> G = hrg(1000, seed=1)
>>> scatter([G.radius(v) for v in G], G.degrees(), xlabel="radius", ylabel="degree", logy=True)
<Figure: degree against radius, 1 series>`,
	}), func(t *object.Thread, a object.Args) (object.Object, error) {
		r := readXY(keywordsOf(t, a), a)
		if r.Spread != "" && r.Spread != plot.NoSpread {
			r.fail(object.ValueError.New("error must be a column or a list: scatter() takes no means, as plot(style=\"points\") does"))
		}
		style := r.style()
		style.Line = plot.Points
		return r.finish(plot.Scatter(r.Data, style))
	})
	function(chartHelp(Help{
		Signature:  "bar(data=None, x=None, y=None, *, by=None, error=None, yerr=None",
		Summary:    "Shows a bar for each x, which may be a name. The values at one x become their mean, with an error bar.",
		Parameters: append(slices.Clone(dataParameters), errorParameter, yerrParameter),
		Example:    "\n>>> bar({\"greedy\": 1.008, \"adaptive\": 1.002}, ylim=(1, None))\n<Figure: 1 series>",
	}), func(t *object.Thread, a object.Args) (object.Object, error) {
		r := readXY(keywordsOf(t, a), a)
		return r.finish(plot.Bars(r.Data, r.style()))
	})
	function(chartHelp(Help{
		Signature: "hist(data, x=None, *, by=None, bins=None, density=False, ccdf=False",
		Summary:   "Shows how values are distributed.",
		Parameters: []Parameter{
			{"data, x", "a list; a dict from labels to lists; or a table and the names of one or more of its columns."},
			dataParameters[1],
			{"bins", "how many, or a list of edges. With logx they are equal on that axis."},
			{"density", "makes a bin's area its share of the values."},
			{"ccdf", "shows the share of values at or above each x, with no bins. On log axes a power law is then a line."},
		},
		Example: "\n>>> hist(hrg(1000, seed=1).degrees(), ccdf=True, logx=True, logy=True, xlabel=\"degree\")\n" +
			"<Figure: share at or above against degree, 1 series>",
	}), plotHistogram)
	declareRule("hline", "y", plot.HLine)
	declareRule("vline", "x", plot.VLine)
}

func plotLines(t *object.Thread, a object.Args) (object.Object, error) {
	k := keywordsOf(t, a)
	if f := a.Opt(0); f != nil && object.IsCallable(f) {
		if a.Opt(1) != nil || a.Opt(2) != nil {
			return nil, object.TypeError.New("plot(function) takes its range from xlim=(low, high); for given points, write plot(xs, function)")
		}
		k.refuseErrorBars()
		return k.finish(plot.Curve(func(x float64) (float64, error) { return callFormula(t, f, x) }, k.style()))
	}
	if functions, ok := a.Opt(0).(*object.Dict); ok && a.Opt(1) == nil && a.Opt(2) == nil {
		figure, err := plotFunctions(k, functions)
		if figure != nil || err != nil {
			return figure, err
		}
	}
	r := readXY(k, a)
	return k.finish(plot.Lines(r.Data, k.style(), orZero(k.flag("logx"))))
}

// refuseErrorBars is for a function alone, whose error bars would be dropped without a word.
func (k *keywords) refuseErrorBars() {
	if k.get("yerr") != nil {
		k.fail(object.TypeError.New("yerr needs points to stand on; give them, as in plot(xs, function, yerr=0.1)"))
	}
}

// plotFunctions overlays a curve for each label. It gives nil unless the dict holds functions and nothing else.
func plotFunctions(k *keywords, functions *object.Dict) (object.Object, error) {
	var labels, formulas []object.Object
	err := object.EachItem(k.t, functions, func(label, f object.Object) error {
		labels, formulas = append(labels, label), append(formulas, f)
		return nil
	})
	if err != nil || len(formulas) == 0 || slices.ContainsFunc(formulas, func(f object.Object) bool { return !object.IsCallable(f) }) {
		return nil, err
	}
	k.refuseErrorBars()
	var all plot.Figure
	for i, f := range formulas {
		style := k.style().Nth(i)
		style.Label, err = labelText(k.t, labels[i])
		if err != nil {
			return nil, err
		}
		curve, err := plot.Curve(func(x float64) (float64, error) { return callFormula(k.t, f, x) }, style)
		if i > 0 && err == nil {
			curve, err = all.Overlay(curve)
		}
		if err != nil {
			return nil, err
		}
		all = curve
	}
	return k.finish(all, nil)
}

func plotHistogram(t *object.Thread, a object.Args) (object.Object, error) {
	values := a.Opt(1)
	r := readSource(keywordsOf(t, a), a.At(0), values != nil)
	switch {
	case r.rows == nil && values == nil:
		values = a.At(0)
	case r.rows == nil:
		r.fail(object.TypeError.New("x names a column of a table; give the number of bins as bins=%s", object.Brief(values)))
	case values == nil:
		r.fail(object.TypeError.New("x must name the column to show"))
	}
	if r.err != nil {
		return nil, r.err
	}
	r.readY(values)
	r.By, r.Bins = r.columns("by", r.get("by")), r.bins()
	logX, density := orZero(r.flag("logx")), orZero(r.flag("density"))
	if !orZero(r.flag("ccdf")) {
		return r.finish(plot.Histogram(r.Data, r.style(), density, logX))
	}
	if r.Bins != nil || density {
		return nil, object.ValueError.New("ccdf=True takes neither bins nor density")
	}
	return r.finish(plot.Tail(r.Data, r.style(), logX))
}

func declareRule(name, axis string, rule func(float64, plot.Style) (plot.Figure, error)) {
	function(Help{
		Topic:      Pictures,
		Signature:  name + "(" + axis + ", label=None, *, color=None, style=None)",
		Summary:    "A reference line at a value of " + axis + ", to add to a plot.",
		Parameters: []Parameter{{axis, "a number."}, {"label", "its name in the legend."}, lookParameters[1], {"style", `"solid", "dashed", "dotted" or "dashdot".`}},
		Result:     "a Figure.",
		Example:    "\n>>> plot([1, 2, 3], [1, 4, 9]) + " + name + "(2.5, label=\"limit\")\n<Figure: 2 series>",
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		var value float64
		k := keywordsOf(t, a)
		style := k.style()
		k.fail(a.Unpack(t, &value, &style.Label))
		style.Label = picture.RestoreCommands(style.Label)
		return k.finish(rule(value, style))
	})
}
