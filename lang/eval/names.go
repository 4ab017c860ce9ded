package eval

import (
	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
)

// store assigns a value to a target.
type store func(*frame, value)

func (c *compiler) variableOf(id ast.Identifier) *variable { return c.scope.lookup(c.scope.mangle(id)) }

// inNamespace reports whether a name is bound in frame.names.
func (c *compiler) inNamespace(name string) bool {
	s := c.scope
	return (s.kind == classScope || s.kind == moduleScope && c.hasLocals) && !s.globals[name] && s.nonlocals[name] == nil
}

// isGlobal reports whether a name can only be a global or a built-in.
func (c *compiler) isGlobal(id ast.Identifier) bool {
	return c.variableOf(id) == nil && !c.inNamespace(c.scope.mangle(id)) && !c.seesLocals(c.scope.mangle(id))
}

// seesLocals reports whether a name may be among the locals given to eval or exec. A comprehension sees those too,
// as it does from Python 3.12 on.
func (c *compiler) seesLocals(name string) bool {
	return c.hasLocals && c.scope.unit.kind == moduleScope && c.scope.lookup(name) == nil && !c.scope.globals[name]
}

// localSlot gives the slot of a name that is held in one directly, else -1.
func (c *compiler) localSlot(node ast.Expr) (slot int, v *variable) {
	if name, ok := node.(*ast.Name); ok {
		if v := c.variableOf(name.Id); v != nil && !v.captured {
			return v.slot, v
		}
	}
	return -1, nil
}

// cellOf compiles access to the cell of a captured variable.
func (c *compiler) cellOf(v *variable) cellAddress {
	if v.owner.unit == c.scope.unit {
		return cellAddress{index: v.slot}
	}
	index, known := c.freeIndex[v]
	if !known {
		index = len(c.code.free)
		c.freeIndex[v], c.code.free = index, append(c.code.free, v)
	}
	return cellAddress{index: index, free: true}
}

type cellAddress struct {
	index int
	free  bool // in the closure, not in a slot
}

func (a cellAddress) in(f *frame) *cell {
	if a.free {
		return f.closure[a.index]
	}
	return f.slots[a.index].ref.(*cell)
}

func (c *compiler) loadName(id ast.Identifier, line int) expr {
	name := c.scope.mangle(id)
	var load expr
	if v := c.scope.lookup(name); v != nil {
		load = c.loadVariable(v, line)
	} else {
		load = c.loadGlobal(name, line)
	}
	if !c.inNamespace(name) && !c.seesLocals(name) {
		return load
	}
	return func(f *frame) value {
		if o := f.names.GetStr(name); o != nil {
			return valueOf(o)
		}
		return load(f)
	}
}

func (c *compiler) loadVariable(v *variable, line int) expr {
	if v.captured {
		address := c.cellOf(v)
		return func(f *frame) value {
			content := address.in(f).value
			if content.ref == nil {
				f.raise(line, unbound(v.name, address.free))
			}
			return content
		}
	}
	slot := v.slot
	return func(f *frame) value {
		content := f.slots[slot]
		if content.ref == nil {
			f.raise(line, unbound(v.name, false))
		}
		return content
	}
}

func unbound(name string, free bool) error {
	if free {
		return object.NameError.New("cannot access free variable '%s' where it is not associated with a value in enclosing scope", name)
	}
	return object.UnboundLocalError.New("cannot access local variable '%s' where it is not associated with a value", name)
}

// globalSite remembers where a global or a built-in is, for as long as neither dict gains or loses a key.
type globalSite struct {
	name              string
	globals, builtins *object.Dict
	version           uint64       // the sum of the two dicts' versions, plus 1
	home              *object.Dict // the one that has it
	index             int
}

func (c *compiler) newGlobalSite(name string) *globalSite {
	return &globalSite{name: name, globals: c.globals, builtins: c.in.Builtins.Dict}
}

func (s *globalSite) isCurrent() bool { return s.version == s.globals.Version()+s.builtins.Version()+1 }

func (s *globalSite) refresh() (found bool) {
	for _, s.home = range [...]*object.Dict{s.globals, s.builtins} {
		s.index = s.home.IndexStr(s.name)
		if s.index >= 0 {
			s.version = s.globals.Version() + s.builtins.Version() + 1
			return true
		}
	}
	return false
}

//go:noinline
func (c *compiler) loadGlobal(name string, line int) expr {
	site := c.newGlobalSite(name)
	return func(f *frame) value {
		if !site.isCurrent() && !site.refresh() {
			f.raise(line, f.undefined(name))
		}
		return valueOf(site.home.ValueAt(site.index))
	}
}

func (f *frame) undefined(name string) error {
	e := object.NameError.New("name '%s' is not defined", name)
	e.SetOwn("name", object.String(name))
	var known []string
	for _, names := range []*object.Dict{f.locals(), f.code.globals, f.in.Builtins.Dict} {
		known = append(known, stringKeys(names)...)
	}
	if _, isModule := f.in.options.Modules[name]; isModule {
		e.Hint = "Did you forget to import '" + name + "'?"
	} else if hint := f.in.options.NameHints[name]; hint != "" {
		e.Hint = hint
	} else {
		e.Hint = object.DidYouMean(name, known)
	}
	return e
}

func stringKeys(d *object.Dict) []string {
	var names []string
	for key := range d.All() {
		if name, ok := key.(object.String); ok {
			names = append(names, string(name))
		}
	}
	return names
}

// storeName compiles an assignment that is sure to run before the code that is compiled next.
func (c *compiler) storeName(id ast.Identifier) store {
	name := c.scope.mangle(id)
	v := c.scope.lookup(name)
	switch {
	case c.inNamespace(name):
		return func(f *frame, x value) { f.names.SetStr(name, f.box(x)) }
	case v == nil:
		site := c.newGlobalSite(name)
		return func(f *frame, x value) {
			if (site.isCurrent() || site.refresh()) && site.home == site.globals {
				site.globals.SetValueAt(site.index, f.box(x))
			} else {
				site.globals.SetStr(name, f.box(x))
			}
		}
	case v.captured:
		address := c.cellOf(v)
		return func(f *frame, x value) { address.in(f).value = x }
	}
	c.markBound(v)
	slot := v.slot
	return func(f *frame, x value) { f.slots[slot] = x }
}

func (c *compiler) deleteName(id ast.Identifier, line int) stmt {
	name := c.scope.mangle(id)
	v, inNamespace := c.scope.lookup(name), c.inNamespace(name)
	if v != nil && !inNamespace {
		load, assign := c.loadVariable(v, line), c.storeName(id)
		return func(f *frame) flow {
			load(f)
			assign(f, value{})
			return flowNext
		}
	}
	return func(f *frame) flow {
		names := f.code.globals
		if inNamespace {
			names = f.names
		}
		if names.DeleteStr(name) == nil {
			f.raise(line, object.NameError.New("name '%s' is not defined", name))
		}
		return flowNext
	}
}

// locals is Python's locals(): the namespace itself at the top level and in a class, and elsewhere a copy.
func (f *frame) locals() *object.Dict {
	names := object.NewDict()
	add := func(v *variable, content value) {
		if content.ref != nil && v.name != sourceParameter {
			names.SetStr(v.name, f.box(content))
		}
	}
	for _, v := range f.code.variables {
		content := f.slots[v.slot]
		if holder, ok := content.ref.(*cell); ok && v.captured {
			content = holder.value
		}
		add(v, content)
	}
	if f.code.scope.kind != functionScope && names.Size() == 0 {
		return f.namespace()
	}
	for i, v := range f.code.free {
		add(v, f.closure[i].value)
	}
	return names
}
