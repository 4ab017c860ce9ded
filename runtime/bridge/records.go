package bridge

import (
	"encoding/json"
	"io"
	"reflect"
	"strings"

	"hypercover/internal/version"
	"hypercover/lang/object"
	"hypercover/runtime/builtins"
)

// record is a help record, as install/generate_api.py reads it.
type record struct {
	Name      string `json:"name"`
	Signature string `json:"signature"`
	Summary   string `json:"summary"`
	Result    string `json:"result"`
	Example   string `json:"example"`
	Text      string `json:"text"`
	// View marks a method that is a collection too, as G.nodes is.
	View      bool     `json:"view"`
	Members   []record `json:"members,omitempty"`
	Operators []string `json:"operators,omitempty"`
}

// operators lists the special methods that follow from each interface.
var operators = []struct {
	behaviour reflect.Type
	names     []string
}{
	{reflect.TypeFor[object.Sized](), []string{"__len__"}},
	{reflect.TypeFor[object.Iterable](), []string{"__iter__"}},
	{reflect.TypeFor[object.Container](), []string{"__contains__"}},
	{reflect.TypeFor[object.ItemGetter](), []string{"__getitem__"}},
	{reflect.TypeFor[object.Callable](), []string{"__call__"}},
	{reflect.TypeFor[object.Comparer](), []string{"__eq__"}},
	{reflect.TypeFor[object.Operand](), []string{"__add__", "__radd__", "__or__"}},
}

// WriteRecords writes, as JSON, the help records of the functions and classes that the Python package offers, and the
// names of those that it does not. IPython has its own display, help and widgets.
func WriteRecords(w io.Writer) error {
	var functions, classes []record
	var kernelOnly []string
	for _, h := range builtins.Functions() {
		if h.Topic == builtins.Output {
			kernelOnly = append(kernelOnly, h.Name())
		} else {
			functions = append(functions, functionRecord(h))
		}
	}
	for _, class := range builtins.Classes() {
		if class.Topic != builtins.Output {
			classes = append(classes, classRecord(class))
		}
	}
	return json.NewEncoder(w).Encode(map[string]any{
		"version": version.Number, "functions": functions, "classes": classes, "kernel_only": kernelOnly,
	})
}

func functionRecord(h *builtins.Help) record {
	_, text, _ := strings.Cut(h.Text(), "\n\n") // Python shows the signature itself.
	return record{Name: h.Name(), Signature: h.Signature, Summary: h.Summary, Result: h.Result, Example: h.Example, Text: text}
}

func classRecord(class *builtins.ClassHelp) record {
	r := record{Name: class.Name, Summary: class.Summary, Text: functionRecord(&builtins.Help{Signature: class.Name, Summary: class.Summary}).Text}
	definition := builtins.Names()[class.Name].(*object.Class)
	for _, member := range class.Members {
		m := functionRecord(member)
		_, isPlainMethod := definition.Own(m.Name).(*object.Builtin)
		m.View = !isPlainMethod && m.Signature != m.Name
		r.Members = append(r.Members, m)
	}
	for _, o := range operators {
		if class.Type.Implements(o.behaviour) {
			r.Operators = append(r.Operators, o.names...)
		}
	}
	return r
}
