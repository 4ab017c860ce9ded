package builtins

import (
	"io"
	"strings"

	"hypercover/lang/eval"
	"hypercover/lang/object"
)

func declareHelp() {
	function(Help{
		Topic:      Output,
		Signature:  "help(thing=None)",
		Summary:    "Prints what a function, class, module or value is for. In a notebook, name? and Shift-Tab show the same.",
		Parameters: []Parameter{{"thing", "the thing itself, or its name. If None, the built-ins are listed."}},
		Example:    "\n>>> def twice(x):\n...     \"Doubles x.\"\n>>> help(twice)\ntwice(x)\n\nDoubles x.",
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		text := Overview()
		if thing := a.Opt(0); thing != nil {
			if name, ok := thing.(object.String); ok {
				if named := Lookup(t, string(name)); named != nil {
					thing = named
				}
			}
			text = Describe(t, thing)
		}
		_, err := io.WriteString(t.Stdout, text+"\n")
		return object.None, err
	})
}

// Lookup gives the global or built-in of that name, or nil.
func Lookup(t *object.Thread, name string) object.Object {
	in := eval.Of(t)
	if value := in.Globals.GetStr(name); value != nil {
		return value
	}
	return in.Builtins.Dict.GetStr(name)
}

// Describe is the help on any value.
func Describe(t *object.Thread, value object.Object) string {
	if method, ok := value.(*object.BoundMethod); ok {
		value = method.Func
	}
	switch value := value.(type) {
	case *object.Builtin:
		if h := HelpOfFunction(value); h != nil {
			return h.Text()
		}
		return paragraphs(value.Signature, value.Doc)
	case *eval.Function:
		return paragraphs(signatureOf(t, value), dedent(value.Doc()))
	case *object.Module:
		if value.Name == "hypercover" {
			return Overview()
		}
		return paragraphs("module "+value.Name, docstring(value), publicNames(value))
	case *object.Class:
		if h := HelpOfClass(value); h != nil {
			return h.Text()
		}
		title := "class " + value.Name
		if constructor := Constructor(value); constructor != nil {
			_, parameters, _ := strings.Cut(signatureOf(t, constructor), "(")
			title += "(" + strings.TrimLeft(strings.TrimPrefix(parameters, "self"), ", ")
		}
		return paragraphs(title, docstring(value), publicNames(value))
	}
	if wrapped := object.PeekAttr(value, "__wrapped__"); wrapped != nil && object.PeekAttr(wrapped, "__wrapped__") == nil {
		return Describe(t, wrapped)
	}
	return paragraphs(object.Brief(value), Describe(t, object.ClassOf(value)))
}

// Constructor is the function whose parameters a call of the class takes, or nil.
func Constructor(c *object.Class) object.Object {
	for _, name := range []string{"__init__", "__new__"} {
		switch f := c.Lookup(name).(type) {
		case *eval.Function:
			return f
		case *object.Builtin:
			if f.Owner() != object.ObjectClass {
				return f
			}
		}
	}
	return nil
}

func signatureOf(t *object.Thread, function object.Object) string {
	if f, ok := function.(*eval.Function); ok {
		return f.Signature(t)
	}
	return function.(*object.Builtin).Signature
}

func docstring(value object.Object) string {
	text, _ := object.PeekAttr(value, "__doc__").(object.String)
	return dedent(string(text))
}

func publicNames(value object.Object) string {
	var names []string
	for _, name := range object.Dir(value) {
		if !strings.HasPrefix(name, "_") {
			names = append(names, name)
		}
	}
	if names == nil {
		return ""
	}
	return wrap("Members: "+strings.Join(names, ", "), "", "  ")
}

// dedent removes the indent that a docstring's later lines have from the code around it.
func dedent(text string) string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	indent := len(text)
	for _, line := range lines[1:] {
		if rest := strings.TrimLeft(line, " \t"); rest != "" {
			indent = min(indent, len(line)-len(rest))
		}
	}
	for i := 1; i < len(lines); i++ {
		lines[i] = lines[i][min(indent, len(lines[i])):]
	}
	return strings.Join(lines, "\n")
}

func paragraphs(texts ...string) string {
	var kept []string
	for _, text := range texts {
		if text != "" {
			kept = append(kept, text)
		}
	}
	return strings.Join(kept, "\n\n")
}
