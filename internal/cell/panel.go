package cell

import (
	"context"
	"math"
)

// Interactive is a Frontend that may be able to show controls.
type Interactive interface {
	// ShowPanel shows the controls, and calls draw with the place below them for the first result. If it cannot show
	// controls, it does nothing and gives false.
	ShowPanel(panel Panel, draw func(Frontend)) bool
}

// Panel is a set of controls with a result that follows them.
type Panel struct {
	Controls []Control
	// Caption names the starting values, for a reader who cannot see the controls.
	Caption string
	// Redraw shows the result for the controls' values. It may be called only between cells.
	Redraw func(ctx context.Context, values []any, frontend Frontend) *Error
}

// ControlKind says how a Control looks, and what Go type its value has.
type ControlKind int

// The kinds of control.
const (
	IntSlider   ControlKind = iota // Its value is a whole float64.
	FloatSlider                    // Its value is a float64.
	Menu                           // Its value is an int, the index of an option.
	Checkbox                       // Its value is a bool.
	TextBox                        // Its value is a string.
)

// Control lets the user choose one argument.
type Control struct {
	Name    string
	Kind    ControlKind
	Start   any
	Scale   Scale    // Only a slider has a scale.
	Options []string // Only a menu has options.
}

// Accept turns a value that a client sent, as decoded from JSON, into one that the control can have.
func (c Control) Accept(sent any) (value any, ok bool) {
	number, isNumber := sent.(float64)
	switch c.Kind {
	case IntSlider:
		return c.Scale.Clamp(math.Round(number)), isNumber
	case FloatSlider:
		return c.Scale.Tidy(number), isNumber
	case Menu:
		return int(number), isNumber && number == math.Trunc(number) && number >= 0 && number < float64(len(c.Options))
	case Checkbox:
		value, ok = sent.(bool)
	case TextBox:
		value, ok = sent.(string)
	}
	return value, ok
}
