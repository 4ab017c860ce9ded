package builtins

import (
	"hypercover/internal/cell"
	"hypercover/lang/object"
)

// bundler is a native value with forms beside its repr.
type bundler interface {
	bundle(t *object.Thread) (cell.Bundle, error)
}

// reprMethods are IPython's names for the methods by which a script's class gives other forms.
var reprMethods = map[string]string{
	"_repr_html_":     "text/html",
	"_repr_markdown_": "text/markdown",
	"_repr_latex_":    "text/latex",
	"_repr_svg_":      "image/svg+xml",
	"_repr_png_":      "image/png",
}

// Render gives the forms in which a value is displayed.
func Render(t *object.Thread, value object.Object) (cell.Bundle, error) {
	if rich, ok := value.(bundler); ok {
		return rich.bundle(t)
	}
	text, err := abridge(t, value)
	if err != nil {
		return nil, err
	}
	bundle := cell.Bundle{"text/plain": text}
	for method, mime := range reprMethods {
		if object.ClassOf(value).Lookup(method) == nil {
			continue
		}
		form, err := object.CallMethod(t, value, method)
		if err != nil {
			return nil, err
		}
		switch form := form.(type) {
		case object.String:
			bundle[mime] = string(form)
		case object.Bytes:
			bundle[mime] = []byte(form)
		}
	}
	return bundle, nil
}

// markupValue is a script's Markdown or HTML.
type markupValue struct {
	object.Native
	mime, text string
}

var markupClass = object.NewClass("Markup")

func (*markupValue) Class() *object.Class { return markupClass }

func (v *markupValue) Repr(*object.Thread) (string, error) { return v.text, nil }

func (v *markupValue) bundle(*object.Thread) (cell.Bundle, error) {
	return cell.Bundle{"text/plain": v.text, v.mime: v.text}, nil
}

func markup(mime string) object.Func {
	return func(t *object.Thread, a object.Args) (object.Object, error) {
		value := &markupValue{mime: mime}
		return value, a.Unpack(t, &value.text)
	}
}

func declareDisplay() {
	object.Define[*markupValue](markupClass)
	function(Help{
		Topic:     Output,
		Signature: "display(*values)",
		Summary: `Shows each value as a cell's last value is shown: as a table or picture in a notebook, as text in a
			terminal, and abridged if it is long. A class of your own may define _repr_html_, _repr_markdown_,
			_repr_latex_, _repr_svg_ or _repr_png_.`,
		Example: "\n>>> display([1, 2], \"a\")\n[1, 2]\n'a'",
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		for _, value := range a.Rest() {
			bundle, err := Render(t, value)
			if err != nil {
				return nil, err
			}
			hostOf(t).Frontend.Display(bundle)
		}
		return object.None, nil
	})
	function(Help{
		Topic:     Output,
		Signature: "Markdown(text)",
		Summary:   "Text that a notebook displays as Markdown, with mathematics between dollar signs.",
		Example:   "\n>>> Markdown(f\"**{6 * 7}** vertices\")\n**42** vertices",
	}, markup("text/markdown"))
	function(Help{
		Topic:     Output,
		Signature: "HTML(text)",
		Summary:   "Text that a notebook displays as HTML.",
		Example:   "\n>>> HTML(\"<b>done</b>\")\n<b>done</b>",
	}, markup("text/html"))
	function(Help{
		Topic:      Output,
		Signature:  "clear_output(wait=False)",
		Summary:    "Removes the running cell's output in a notebook.",
		Parameters: []Parameter{{"wait", "keep it until there is new output, which avoids flicker."}},
		Example:    "\n>>> clear_output(wait=True)",
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		var wait bool
		err := a.Unpack(t, &wait)
		if err != nil {
			return nil, err
		}
		hostOf(t).Frontend.Clear(wait)
		return object.None, nil
	})
}
