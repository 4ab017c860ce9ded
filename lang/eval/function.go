package eval

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"hypercover/lang/object"
	"hypercover/lang/syntax"
)

// Function is a function written in Python.
type Function struct {
	object.Native
	code        *code
	closure     []*cell
	defaults    []object.Object // for each named parameter, its default or nil
	least       int             // the fewest arguments that it accepts
	name        string
	qualName    string
	doc, module object.Object
	annotations *object.Dict // nil until there are some
	dict        *object.Dict // likewise
}

// FunctionClass is the class of functions written in Python.
var FunctionClass = object.NewClass("function")

// Class implements object.Classed.
func (*Function) Class() *object.Class { return FunctionClass }

// BindsSelf implements object.Binder.
func (*Function) BindsSelf() {}

// Call implements object.Callable.
func (fn *Function) Call(_ *object.Thread, args []object.Object, keywords []object.Keyword) (object.Object, error) {
	f, err := fn.bind(args, keywords)
	switch {
	case err != nil:
		return nil, err
	case fn.code.isGenerator:
		return newGenerator(f, nil), nil
	}
	return f.finish()
}

// AttrDict implements object.DictHolder.
func (fn *Function) AttrDict() *object.Dict { return orNew(&fn.dict) }

func orNew(d **object.Dict) *object.Dict {
	if *d == nil {
		*d = object.NewDict()
	}
	return *d
}

// Repr implements object.Reprer.
func (fn *Function) Repr(*object.Thread) (string, error) {
	return fmt.Sprintf("<function %s at %#x>", fn.qualName, object.ID(fn)), nil
}

// Name is the function's __name__.
func (fn *Function) Name() string { return fn.name }

// Doc is the function's docstring as it is written, or "".
func (fn *Function) Doc() string {
	doc, _ := fn.doc.(object.String)
	return string(doc)
}

// Unwrapped follows __wrapped__, which functools.wraps sets, to the innermost function written in Python.
func (fn *Function) Unwrapped() *Function {
	for seen := map[*Function]bool{}; fn.dict != nil && !seen[fn]; {
		seen[fn] = true
		if inner, ok := fn.dict.GetStr("__wrapped__").(*Function); ok {
			fn = inner
		}
	}
	return fn
}

// Parameter describes one parameter of a Function.
type Parameter struct {
	Name    string
	Kind    syntax.ParameterKind
	Default object.Object // nil if there is none
}

// Parameters lists the parameters as they are declared.
func (fn *Function) Parameters() []Parameter {
	return mapped(fn.code.parameters, func(p syntax.Parameter) Parameter {
		described := Parameter{Name: fn.code.scope.mangle(p.Arg.Arg), Kind: p.Kind}
		if slot := fn.code.scope.variables[described.Name].slot; slot < len(fn.defaults) {
			described.Default = fn.defaults[slot]
		}
		return described
	})
}

// Signature gives the heading that help shows, such as "f(n: int, /, *, seed=1) -> float".
func (fn *Function) Signature(t *object.Thread) string {
	inner := fn.Unwrapped()
	var parts []string
	previous := syntax.PositionalOrKeyword
	for i, p := range inner.Parameters() {
		if previous == syntax.PositionalOnly && p.Kind != previous {
			parts = append(parts, "/")
		}
		if p.Kind == syntax.KeywordOnly && previous < syntax.VarPositional {
			parts = append(parts, "*")
		}
		parts, previous = append(parts, p.describe(t, inner.code.parameters[i])), p.Kind
	}
	if previous == syntax.PositionalOnly {
		parts = append(parts, "/")
	}
	heading := fn.name + "(" + strings.Join(parts, ", ") + ")"
	if inner.code.returns != nil {
		heading += " -> " + annotationText(inner.code.returns)
	}
	return heading
}

func (p Parameter) describe(t *object.Thread, declared syntax.Parameter) string {
	text := map[syntax.ParameterKind]string{syntax.VarPositional: "*", syntax.VarKeyword: "**"}[p.Kind] + p.Name
	equals := "="
	if declared.Annotation != nil {
		text, equals = text+": "+annotationText(declared.Annotation), " = "
	}
	if p.Default == nil {
		return text
	}
	shown, err := object.Repr(t, p.Default)
	if err != nil {
		shown = "..."
	}
	return text + equals + shown
}

func positionalDefaults(_ *object.Thread, fn *Function) (object.Object, error) {
	var defaults object.Tuple
	for _, o := range fn.defaults[:fn.code.positional] {
		if o != nil {
			defaults = append(defaults, o)
		}
	}
	if defaults == nil {
		return object.None, nil
	}
	return defaults, nil
}

func setPositionalDefaults(_ *object.Thread, fn *Function, o object.Object) error {
	defaults, ok := o.(object.Tuple)
	if !ok && o != object.None {
		return object.TypeError.New("__defaults__ must be set to a tuple object")
	}
	positional := fn.defaults[:fn.code.positional]
	clear(positional)
	n := min(len(defaults), len(positional))
	copy(positional[len(positional)-n:], defaults[len(defaults)-n:])
	fn.least = fn.leastArguments()
	return nil
}

// closureCells gives the cells in the order of their variables' names, as CPython does.
func closureCells(_ *object.Thread, fn *Function) (object.Object, error) {
	if len(fn.closure) == 0 {
		return object.None, nil
	}
	byName := map[string]object.Object{}
	for i, v := range fn.code.free {
		byName[v.name] = fn.closure[i]
	}
	return object.Tuple(mapped(slices.Sorted(maps.Keys(byName)), func(name string) object.Object { return byName[name] })), nil
}

func keywordDefaults(_ *object.Thread, fn *Function) (object.Object, error) {
	defaults := object.NewDict()
	for _, p := range fn.Parameters() {
		if p.Kind == syntax.KeywordOnly && p.Default != nil {
			defaults.SetStr(p.Name, p.Default)
		}
	}
	if defaults.Size() == 0 {
		return object.None, nil
	}
	return defaults, nil
}

func defineTextField(d object.Definition[*Function], name string, field func(*Function) *string) {
	d.Field(name, func(_ *object.Thread, fn *Function) (object.Object, error) { return object.String(*field(fn)), nil },
		func(_ *object.Thread, fn *Function, o object.Object) error {
			text, ok := o.(object.String)
			if !ok {
				return object.TypeError.New("%s must be set to a string object", name)
			}
			*field(fn) = string(text)
			return nil
		})
}

func defineObjectField(d object.Definition[*Function], name string, field func(*Function) *object.Object) {
	d.Field(name, func(_ *object.Thread, fn *Function) (object.Object, error) { return *field(fn), nil },
		func(_ *object.Thread, fn *Function, o object.Object) error {
			*field(fn) = o
			return nil
		})
}

func declareFunction() {
	d := object.Define[*Function](FunctionClass)
	defineTextField(d, "__name__", func(fn *Function) *string { return &fn.name })
	defineTextField(d, "__qualname__", func(fn *Function) *string { return &fn.qualName })
	defineObjectField(d, "__doc__", func(fn *Function) *object.Object { return &fn.doc })
	defineObjectField(d, "__module__", func(fn *Function) *object.Object { return &fn.module })
	d.Field("__defaults__", positionalDefaults, setPositionalDefaults)
	d.Property("__kwdefaults__", keywordDefaults).Property("__closure__", closureCells)
	d.Property("__globals__", func(_ *object.Thread, fn *Function) (object.Object, error) { return fn.code.globals, nil })
	d.Property("__code__", func(*object.Thread, *Function) (object.Object, error) { return nil, object.Unsupported("__code__") })
	d.Field("__annotations__", func(_ *object.Thread, fn *Function) (object.Object, error) { return orNew(&fn.annotations), nil },
		func(_ *object.Thread, fn *Function, o object.Object) error {
			annotations, ok := o.(*object.Dict)
			if !ok && o != object.None {
				return object.TypeError.New("__annotations__ must be set to a dict object")
			}
			fn.annotations = annotations
			return nil
		})
}
