package builtins

import (
	"context"
	"slices"
	"strings"

	"hypercover/internal/cell"
	"hypercover/lang/eval"
	"hypercover/lang/object"
	"hypercover/lang/syntax"
)

// fixedValue is an argument that interact passes on as it is.
type fixedValue struct {
	object.Native
	value object.Object
}

var fixedClass = object.NewClass("fixed")

func (*fixedValue) Class() *object.Class { return fixedClass }

func (v *fixedValue) Repr(t *object.Thread) (string, error) {
	text, err := object.Repr(t, v.value)
	return "fixed(" + text + ")", err
}

// interaction is a function whose arguments come from controls.
type interaction struct {
	function object.Object
	controls []control
	fixed    []object.Keyword
}

// declaredParameters lists the parameters of a function or method that a script defined, also behind a decorator such as
// functools.cache. For any other callable it gives false.
func declaredParameters(f object.Object) ([]eval.Parameter, bool) {
	method, isMethod := f.(*object.BoundMethod)
	if isMethod {
		f = method.Func
	}
	wrapped := object.PeekAttr(f, "__wrapped__")
	if wrapped != nil {
		f = wrapped
	}
	defined, ok := f.(*eval.Function)
	if !ok {
		return nil, false
	}
	parameters := defined.Unwrapped().Parameters()
	if isMethod && len(parameters) > 0 {
		parameters = parameters[1:]
	}
	return parameters, true
}

// newInteraction makes a control for each of f's parameters in their order, and then for the remaining abbreviations.
func newInteraction(t *object.Thread, f object.Object, abbreviations []object.Keyword) (*interaction, error) {
	in := &interaction{function: f}
	parameters, known := declaredParameters(f)
	remaining, takesAnyKeyword := slices.Clone(abbreviations), !known
	var names, missing []string
	for _, p := range parameters {
		takesAnyKeyword = takesAnyKeyword || p.Kind == syntax.VarKeyword
		if p.Kind != syntax.PositionalOrKeyword && p.Kind != syntax.KeywordOnly {
			continue
		}
		names = append(names, p.Name)
		var err error
		switch i := slices.IndexFunc(remaining, func(k object.Keyword) bool { return k.Name == p.Name }); {
		case i >= 0:
			err = in.add(t, p.Name, remaining[i].Value, p.Default)
			remaining = slices.Delete(remaining, i, i+1)
		case p.Default == nil:
			missing = append(missing, p.Name)
		case isAbbreviation(p.Default):
			err = in.add(t, p.Name, p.Default, nil)
		}
		if err != nil {
			return nil, err
		}
	}
	for _, k := range remaining {
		if !takesAnyKeyword {
			e := object.TypeError.New("interact() got a control for '%s', but the function has no such parameter", k.Name)
			e.Hint = object.DidYouMean(k.Name, names)
			return nil, e
		}
		err := in.add(t, k.Name, k.Value, nil)
		if err != nil {
			return nil, err
		}
	}
	if len(missing) > 0 {
		e := object.TypeError.New("interact() has no control for the parameter '%s'", missing[0])
		e.Hint = "Give it a range, as in " + missing[0] + "=(1, 10), a list of choices, or fixed(value)."
		return nil, e
	}
	return in, nil
}

// add takes one argument. The control starts at preferred, if that is not nil and the control can have such a value.
func (in *interaction) add(t *object.Thread, name string, abbreviation, preferred object.Object) error {
	constant, isFixed := abbreviation.(*fixedValue)
	if isFixed {
		in.fixed = append(in.fixed, object.Keyword{Name: name, Value: constant.value})
		return nil
	}
	c, err := newControl(t, name, abbreviation, preferred)
	if err == nil {
		in.controls = append(in.controls, c)
	}
	return err
}

// call runs the function with the controls' values, and displays its result.
func (in *interaction) call(t *object.Thread, values []any) error {
	arguments := slices.Clone(in.fixed)
	for i, c := range in.controls {
		arguments = append(arguments, object.Keyword{Name: c.Name, Value: c.argument(values[i])})
	}
	result, err := object.Call(t, in.function, nil, arguments)
	if err != nil || result == object.None || hostOf(t).HasShown(result) {
		return err
	}
	bundle, err := Render(t, result)
	if err == nil {
		hostOf(t).Frontend.Display(bundle)
	}
	return err
}

// show displays the controls where that is possible, and the result for their starting values. An error for those values
// is the caller's, so that a script or a grader does not miss it.
func (in *interaction) show(t *object.Thread) error {
	if len(in.controls) == 0 {
		return in.call(t, nil)
	}
	host := hostOf(t)
	panel := cell.Panel{Redraw: func(ctx context.Context, values []any, frontend cell.Frontend) *cell.Error {
		return host.Attempt(ctx, frontend, func() error { return in.call(t, values) })
	}}
	var start []any
	var settings []string
	for _, c := range in.controls {
		panel.Controls, start = append(panel.Controls, c.Control), append(start, c.Start)
		settings = append(settings, c.Name+"="+c.startText())
	}
	panel.Caption = "Shown for " + strings.Join(settings, ", ") + "."

	var err error
	outer := host.Frontend
	draw := func(frontend cell.Frontend) {
		host.Frontend = frontend
		defer func() { host.Frontend = outer }()
		err = in.call(t, start)
	}
	interactive, ok := outer.(cell.Interactive)
	if !ok || !interactive.ShowPanel(panel, draw) {
		outer.Display(cell.Bundle{"text/plain": panel.Caption})
		draw(outer)
	}
	return err
}

func interact(t *object.Thread, f object.Object, abbreviations []object.Keyword) (object.Object, error) {
	if !object.IsCallable(f) {
		e := object.TypeError.New("interact() needs a function, not %s", object.TypeName(f))
		e.Hint = "Give the function itself, without calling it: interact(f, n=(1, 10))."
		return nil, e
	}
	in, err := newInteraction(t, f, abbreviations)
	if err == nil {
		err = in.show(t)
	}
	if err != nil {
		return nil, err
	}
	hostOf(t).Shown = f
	return f, nil
}

func declareInteract() {
	object.Define[*fixedValue](fixedClass)
	function(Help{
		Topic:     Output,
		Signature: "interact(f=None, /, **controls)",
		Summary: `Shows sliders, menus and boxes for the arguments of f, and calls f again whenever one of them changes. What f
			prints, displays or returns appears below them. Without f, it gives a decorator. Where there are no widgets, as
			in a script, it shows the result for the starting values.`,
		Parameters: []Parameter{
			{"f", "the function. A parameter's default is where its control starts, or makes the control if none is given."},
			{"controls", `one for each parameter, as in ipywidgets. (min, max) or (min, max, step) is a slider that starts in the
				middle, and a number is a slider around that number. A list is a menu, and a dict is a menu of labels and values.
				True or False is a checkbox, and a string is a text box. fixed(value) passes the value without a control.`},
		},
		Result: "f, which the cell does not show.",
		Example: `
>>> @interact(n=(10, 50, 10), closed=False)
... def edges(n, closed):
...     return (cycle_graph(n) if closed else path_graph(n)).m
Shown for n=30, closed=False.
29`,
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		abbreviations := a.Extra()
		if a.At(0) != nil {
			return interact(t, a.At(0), abbreviations)
		}
		return object.NewFunction("interact(f, /)", func(t *object.Thread, a object.Args) (object.Object, error) {
			return interact(t, a.At(0), abbreviations)
		}), nil
	})
	function(Help{
		Topic:     Output,
		Signature: "fixed(value)",
		Summary:   "Marks an argument that interact passes on as it is, without a control.",
		Example:   "\n>>> interact(lambda G, v: G.degree(v), G=fixed(path_graph(5)), v=(0, 4))\nShown for v=2.\n2",
	}, func(_ *object.Thread, a object.Args) (object.Object, error) { return &fixedValue{value: a.At(0)}, nil })
}
