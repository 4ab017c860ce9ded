package builtins

import (
	"fmt"
	"math"
	"slices"

	"hypercover/internal/words"
	"hypercover/lang/object"
	"hypercover/runtime/stats"
	"hypercover/runtime/table"
)

// regressionValue is a script's Regression.
type regressionValue struct {
	object.Native
	line stats.Line
}

var regressionClass = object.NewClass("Regression")

func (*regressionValue) Class() *object.Class { return regressionClass }

func (v *regressionValue) Contents(*object.Thread) object.Contents {
	return object.Contents{"line": v.line}
}

func (v *regressionValue) Repr(*object.Thread) (string, error) {
	l := v.line
	return fmt.Sprintf("<Regression of %s on %s: slope=%.4g ± %.2g, intercept=%.4g, r2=%.4f, %s>",
		axisName("y", l.LogY), axisName("x", l.LogX), l.Slope, l.Error, l.Intercept, l.R2, words.Count(l.Points, "point", "points")), nil
}

func axisName(name string, logarithmic bool) string {
	if logarithmic {
		return "log " + name
	}
	return name
}

func (v *regressionValue) Call(t *object.Thread, args []object.Object, keywords []object.Keyword) (object.Object, error) {
	if len(args) != 1 || len(keywords) > 0 || !object.IsNumber(args[0]) {
		return nil, object.TypeError.New("a Regression takes one number, x, and gives the fitted y")
	}
	x, err := object.AsFloat(t, args[0])
	if err != nil {
		return nil, err
	}
	y, err := v.line.At(x)
	return t.Float(y), err
}

// Attr gives the name that a plot's legend shows.
func (v *regressionValue) Attr(_ *object.Thread, name string) (object.Object, error) {
	if name != "__name__" {
		return nil, nil
	}
	return object.String(fmt.Sprintf("slope %.3g", v.line.Slope)), nil
}

func (*regressionValue) AttrNames() []string { return nil }

func declareRegression() {
	function(Help{
		Topic:     Measures,
		Signature: "regression(t=None, x=None, y=None, logx=False, logy=False)",
		Summary: `Fits a line by least squares. With logx and logy, the slope is the exponent of y ∝ x^slope. Rows in which
			x or y is None or nan are left out, with a note.`,
		Parameters: []Parameter{
			{"t", "a table. Without one, give two lists: regression(xs, ys)."},
			{"x, y", "the names of two of its columns, or lists of numbers."},
			{"logx, logy", "fit the natural logarithm of that value."},
		},
		Result: "a Regression.",
		Example: `
>>> line = regression([1, 2, 4, 8], [3, 12, 48, 192], logx=True, logy=True)
>>> round(line.slope, 6), round(line(10))
(2.0, 300)`,
	}, fitRegression)

	c := newClass[*regressionValue](regressionClass, Measures, "line", `What regression found. line(x) gives the fitted
		y, in the data's own units, so plot(line) draws it.`)
	number := func(name, summary string, get func(l stats.Line) float64) {
		c.field(name, summary, func(v *regressionValue) object.Object { return object.Float(get(v.line)) })
	}
	number("slope", "The line's slope.", func(l stats.Line) float64 { return l.Slope })
	number("intercept", "The line's value at 0. With logx and logy, y = exp(intercept)·x^slope.", func(l stats.Line) float64 { return l.Intercept })
	number("error", "The slope's standard error, if the points err independently and alike; nan for two points.", func(l stats.Line) float64 { return l.Error })
	c.field("interval", "The slope's 95% confidence interval, as a pair.", func(v *regressionValue) object.Object {
		return object.Tuple{object.Float(v.line.Interval[0]), object.Float(v.line.Interval[1])}
	})
	number("r2", "The share of y's variance that the line explains; nan if y is constant.", func(l stats.Line) float64 { return l.R2 })
	c.field("points", "The number of points that were fitted.", func(v *regressionValue) object.Object { return object.Int(v.line.Points) })
}

func fitRegression(t *object.Thread, a object.Args) (object.Object, error) {
	var logX, logY bool
	err := a.Unpack(t, nil, nil, nil, &logX, &logY)
	if err != nil {
		return nil, err
	}
	axes, err := regressionAxes(t, a)
	if err != nil {
		return nil, err
	}
	x, y := axes[0], axes[1]
	if len(x) == len(y) {
		x, y = nil, nil
		for i := range axes[0] {
			if !math.IsNaN(axes[0][i]) && !math.IsNaN(axes[1][i]) {
				x, y = append(x, axes[0][i]), append(y, axes[1][i])
			}
		}
	}
	if missing := len(axes[0]) - len(x); missing > 0 {
		hostOf(t).note(fmt.Sprintf("regression() left out %d of %d rows, in which x or y is missing.", missing, len(axes[0])))
	}
	line, err := stats.FitLine(x, y, logX, logY)
	return &regressionValue{line: line}, err
}

// regressionAxes reads x and y from the parameters (t, x, y). A missing value is NaN.
func regressionAxes(t *object.Thread, a object.Args) (axes [2][]float64, err error) {
	given := slices.DeleteFunc([]object.Object{a.Opt(0), a.Opt(1), a.Opt(2)}, func(o object.Object) bool { return o == nil })
	var rows *table.Table
	if len(given) == 3 && !isCollection(given[2]) && !isText(given[2]) {
		err = object.TypeError.New("y must be a column's name or a list of numbers, not %s (%s); after two lists, name the other arguments, as in logx=True",
			object.TypeName(given[2]), object.Brief(given[2]))
	} else if len(given) == 3 {
		rows, err = tableFrom(t, given[0], nil)
		given = given[1:]
	} else if len(given) < 2 || object.ClassOf(given[0]) == tableClass {
		err = object.TypeError.New(`regression() takes a table and two of its columns, as in regression(t, x="n", y="seconds"), or two lists`)
	} else if len(a.Positional) == 1 && a.Opt(2) == nil { // In regression(ys, x=xs), the first list is y.
		slices.Reverse(given)
	}
	for i := 0; i < len(axes) && err == nil; i++ {
		values := given[i]
		if rows != nil && isText(values) {
			values, err = newTable(rows).GetItem(t, values)
		}
		if err == nil {
			axes[i], err = floatsOf(t, [...]string{"x", "y"}[i], values, true)
		}
	}
	return axes, err
}
