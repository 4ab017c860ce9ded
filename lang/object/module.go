package object

// Module is a namespace that can be imported.
type Module struct {
	Native
	Name string
	Dict *Dict
}

// NewModule returns a module that holds only its __name__.
func NewModule(name string) *Module {
	m := &Module{Name: name, Dict: NewDict()}
	m.Set("__name__", String(name))
	return m
}

// Set adds a value.
func (m *Module) Set(name string, value Object) { m.Dict.SetStr(name, value) }

// Func adds a native function, declared as for [NewFunction].
func (m *Module) Func(signature string, fn Func) *Builtin {
	b := NewFunction(signature, fn)
	m.Set(b.Name, b)
	return b
}

// Class implements Classed.
func (*Module) Class() *Class { return ModuleClass }

// AttrDict implements DictHolder.
func (m *Module) AttrDict() *Dict { return m.Dict }

// Attr implements AttrGetter, through the module's __getattr__.
func (m *Module) Attr(t *Thread, name string) (Object, error) {
	if fallback := m.Dict.GetStr("__getattr__"); fallback != nil {
		return Call1(t, fallback, String(name))
	}
	return nil, nil
}

// AttrNames implements AttrGetter.
func (*Module) AttrNames() []string { return nil }

// Repr implements Reprer.
func (m *Module) Repr(*Thread) (string, error) {
	if file, ok := m.Dict.GetStr("__file__").(String); ok {
		return "<module '" + m.Name + "' from '" + string(file) + "'>", nil
	}
	return "<module '" + m.Name + "' (built-in)>", nil
}

func declareModule() { Define[*Module](ModuleClass) }
