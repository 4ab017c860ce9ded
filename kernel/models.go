package kernel

import (
	"fmt"
	"maps"
	"unicode/utf8"

	"hypercover/internal/cell"
)

// module is a JavaScript package of widgets. The models and their attributes are those of ipywidgets 8.
type module struct{ name, version string }

var (
	baseModule     = module{"@jupyter-widgets/base", "2.0.0"}
	controlsModule = module{"@jupyter-widgets/controls", "2.0.0"}
	outputModule   = module{"@jupyter-widgets/output", "1.0.0"}
)

// model gives the whole state of a widget, such as "IntSlider", that has the given attributes.
func (m module) model(name string, attributes state) state {
	whole := state{
		"_model_name": name + "Model", "_model_module": m.name, "_model_module_version": m.version,
		"_view_name": name + "View", "_view_module": m.name, "_view_module_version": m.version,
	}
	maps.Copy(whole, attributes)
	return whole
}

// labelModels gives a style and a layout with room for the longest name, which the default would cut short.
func labelModels(controls []cell.Control) (style, layout state) {
	width := 8
	for _, c := range controls {
		width = max(width, utf8.RuneCountInString(c.Name)+2)
	}
	style = controlsModule.model("DescriptionStyle", state{
		"_view_name": "StyleView", "_view_module": baseModule.name, "description_width": fmt.Sprintf("%dch", width),
	})
	return style, baseModule.model("Layout", state{"width": fmt.Sprintf("%dch", width+50), "max_width": "95%"})
}

func controlModel(c cell.Control, style, layout *widget) state {
	attributes := state{"description": c.Name, "style": style.reference(), "layout": layout.reference()}
	maps.Copy(attributes, valueState(c, c.Start))
	switch c.Kind {
	case cell.IntSlider, cell.FloatSlider:
		attributes["min"], attributes["max"], attributes["step"] = c.Scale.Min, c.Scale.Max, c.Scale.Step
	case cell.Menu:
		attributes["_options_labels"] = c.Options
	}
	names := map[cell.ControlKind]string{
		cell.IntSlider: "IntSlider", cell.FloatSlider: "FloatSlider", cell.Menu: "Dropdown", cell.Checkbox: "Checkbox", cell.TextBox: "Text",
	}
	return controlsModule.model(names[c.Kind], attributes)
}

// valueAttribute names the attribute that the user changes.
func valueAttribute(c cell.Control) string {
	if c.Kind == cell.Menu {
		return "index"
	}
	return "value"
}

// valueState gives the attributes with which a control shows the value.
func valueState(c cell.Control, value any) state {
	const mostDecimals = 12
	shown := state{valueAttribute(c): value}
	if c.Kind == cell.FloatSlider {
		decimals := c.Scale.Decimals(value.(float64))
		shown["readout_format"] = fmt.Sprintf(".%df", max(2, decimals))
		if decimals > mostDecimals {
			shown["readout_format"] = ".6~g"
		}
	}
	return shown
}
