package builtins

import (
	"math"
	"slices"

	"hypercover/internal/cell"
	"hypercover/lang/object"
)

const (
	// mostOptions keeps a menu from freezing the page.
	mostOptions = 10_000
	// largestOnSlider bounds the integers that a browser holds exactly.
	largestOnSlider = 1<<53 - 1
)

// control is a cell.Control that knows the script's values.
type control struct {
	cell.Control
	choices []object.Object // are the values behind a menu's options.
}

// argument turns a value of the control into the script's.
func (c control) argument(value any) object.Object {
	switch c.Kind {
	case cell.IntSlider:
		return object.Int(value.(float64))
	case cell.FloatSlider:
		return object.Float(value.(float64))
	case cell.Menu:
		return c.choices[value.(int)]
	case cell.Checkbox:
		return object.Bool(value.(bool))
	default:
		return object.String(value.(string))
	}
}

func (c control) startText() string {
	if c.Kind == cell.Menu {
		return c.Options[c.Start.(int)]
	}
	return object.Brief(c.argument(c.Start))
}

// isAbbreviation reports whether a parameter's default stands for a control. Other defaults, such as None, stay defaults.
func isAbbreviation(value object.Object) bool {
	switch value := value.(type) {
	case object.Bool, object.Int, object.String, *object.Range, *fixedValue:
		return true
	case object.Float:
		return math.Abs(float64(value)) < math.Inf(1)
	case object.Tuple:
		return isSliderRange(value)
	case *object.List:
		return len(value.Items) > 0
	case *object.Dict:
		return value.Size() > 0
	}
	return false
}

func isSliderRange(items object.Tuple) bool {
	return (len(items) == 2 || len(items) == 3) && !slices.ContainsFunc(items, func(o object.Object) bool { return !object.IsNumber(o) })
}

// newControl reads one of ipywidgets' abbreviations.
func newControl(t *object.Thread, name string, abbreviation, preferred object.Object) (control, error) {
	switch value := object.Unwrap(abbreviation).(type) {
	case object.Bool:
		return control{Control: cell.Control{Name: name, Kind: cell.Checkbox, Start: bool(value)}}, nil
	case object.String:
		return control{Control: cell.Control{Name: name, Kind: cell.TextBox, Start: string(value)}}, nil
	case object.Tuple:
		if !isSliderRange(value) {
			e := object.TypeError.New("interact(): the tuple for '%s' must be (min, max) or (min, max, step), all of them numbers", name)
			e.Hint = "For a menu, write a list."
			return control{}, e
		}
		return newSlider(t, name, value, preferred)
	}
	if object.IsNumber(abbreviation) {
		return sliderAround(t, name, abbreviation)
	}
	// A graph or a table can be iterated, but it is hardly meant as a menu.
	if object.IsIterable(abbreviation) && HelpOfClass(object.ClassOf(abbreviation)) == nil {
		return newMenu(t, name, abbreviation, preferred)
	}
	e := object.TypeError.New("interact() cannot make a control for '%s' from a value of type %s", name, object.TypeName(abbreviation))
	e.Hint = "To pass the value as it is, write " + name + "=fixed(...). For a menu, write a list."
	return control{}, e
}

// sliderAround spans −x to 3x, or 0 to 1 for zero, as ipywidgets does.
func sliderAround(t *object.Thread, name string, number object.Object) (control, error) {
	x, err := object.AsFloat(t, number)
	if err != nil {
		return control{}, err
	}
	low, high := min(-x, 3*x), max(-x, 3*x)
	if x == 0 {
		low, high = 0, 1
	}
	c, err := sliderOver(name, []float64{low, high}, object.IsIndex(number))
	c.Start = x
	return c, err
}

func newSlider(t *object.Thread, name string, items object.Tuple, preferred object.Object) (control, error) {
	numbers, whole := make([]float64, len(items)), true
	for i, item := range items {
		var err error
		numbers[i], err = object.AsFloat(t, item)
		if err != nil {
			return control{}, err
		}
		whole = whole && object.IsIndex(item)
	}
	c, err := sliderOver(name, numbers, whole)
	if err != nil || preferred == nil || !object.IsNumber(preferred) {
		return c, err
	}
	x, err := object.AsFloat(t, preferred)
	if err == nil && !math.IsNaN(x) {
		c.Start, _ = c.Accept(x)
	}
	return c, err
}

// sliderOver takes a minimum, a maximum and perhaps a step.
func sliderOver(name string, numbers []float64, whole bool) (control, error) {
	scale, kind := cell.Scale{Min: numbers[0], Max: numbers[1], Step: 1}, cell.FloatSlider
	span := scale.Max - scale.Min
	if whole {
		kind = cell.IntSlider
	}
	switch {
	case len(numbers) == 3:
		scale.Step = numbers[2]
	case !whole && span > 0: // The step is 0.1, or the largest power of ten that gives at least ten steps.
		scale.Step = math.Pow10(int(math.Floor(math.Log10(min(span, 1))+1e-9)) - 1)
	}
	var problem string
	switch {
	case slices.ContainsFunc(numbers, func(x float64) bool { return !(math.Abs(x) <= largestOnSlider) }):
		problem = "needs finite numbers between -2**53 and 2**53; use a list for others"
	case span <= 0:
		problem = "needs a minimum that is less than its maximum"
	case scale.Step <= 0:
		problem = "needs a positive step"
	case scale.Step > span*(1+1e-9):
		problem = "has a step that is larger than its range; the order is (min, max, step), and a menu is written as a list"
	case span/scale.Step > 2*largestOnSlider:
		problem = "has a step that is too small for its range"
	default:
		return control{Control: cell.Control{Name: name, Kind: kind, Scale: scale, Start: scale.Middle()}}, nil
	}
	return control{}, object.ValueError.New("interact(): the slider for '%s' %s", name, problem)
}

func newMenu(t *object.Thread, name string, source, preferred object.Object) (control, error) {
	labels, choices, err := menuEntries(t, name, source)
	if err != nil {
		return control{}, err
	}
	if len(choices) == 0 {
		return control{}, object.ValueError.New("interact(): the menu for '%s' is empty", name)
	}
	c := control{Control: cell.Control{Name: name, Kind: cell.Menu, Start: 0}, choices: choices}
	for i, label := range labels {
		functionName, isNamed := object.PeekAttr(label, "__name__").(object.String)
		if isNamed {
			label = functionName
		}
		text, err := object.Str(t, label)
		if err != nil {
			return control{}, err
		}
		c.Options = append(c.Options, text)
		if preferred == nil {
			continue
		}
		same, err := object.Equal(t, choices[i], preferred)
		if err != nil {
			return control{}, err
		}
		if same {
			c.Start, preferred = i, nil
		}
	}
	return c, nil
}

// menuEntries reads a mapping from labels to values, pairs of a string and a value, or values that are their own labels.
func menuEntries(t *object.Thread, name string, source object.Object) (labels, choices []object.Object, err error) {
	add := func(label, choice object.Object) error {
		if len(choices) == mostOptions {
			return object.ValueError.New("interact(): the menu for '%s' has more than %d entries; use a slider, (min, max)", name, mostOptions)
		}
		labels, choices = append(labels, label), append(choices, choice)
		return nil
	}
	if object.IsMapping(source) {
		err = object.EachItem(t, source, add)
		return labels, choices, err
	}
	err = object.Each(t, source, func(item object.Object) error { return add(item, item) })
	if err == nil && !slices.ContainsFunc(choices, func(item object.Object) bool { return !isLabelledPair(item) }) {
		for i, item := range choices {
			pair := item.(object.Tuple)
			labels[i], choices[i] = pair[0], pair[1]
		}
	}
	return labels, choices, err
}

func isLabelledPair(item object.Object) bool {
	pair, ok := item.(object.Tuple)
	return ok && len(pair) == 2 && object.IsInstance(pair[0], object.StrClass)
}
