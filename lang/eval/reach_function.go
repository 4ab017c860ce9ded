package eval

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"hypercover/lang/object"
)

// function writes a function's code, makes parts of the globals that it uses, and gives its other pieces.
func (h *hasher) function(fn *Function, prefix string) (pieces []piece) {
	facts := &codeFacts{hash: fn.code.qualName}
	if !strings.HasPrefix(fn.code.file.Name, "<library>/") { // Like native code, the library's counts by its name.
		facts = h.follow(fn.code)
	}
	h.text(facts.hash)
	if len(h.at.outer) > 0 || h.depth > 0 {
		h.text(fn.name) // A script often labels its results with the names of the functions in a container.
	}
	own := prefix + "'s "
	if prefix == CodePart {
		own = "its "
	}
	add := func(kind, name string, value object.Object) {
		pieces = append(pieces, piece{own + kind + name, value})
		for _, path := range facts.assigned {
			if path.root == name && prefix != "" {
				h.assign(joinSteps(own+kind+name, path.steps), path.keepsPieces)
			}
		}
	}
	for i, value := range fn.defaults {
		if value != nil {
			add("default ", fn.code.names[i], value)
		}
	}
	closure := map[string]object.Object{}
	for i, v := range fn.code.free {
		closure[v.name] = fn.closure[i].contents(h.t)
	}
	for _, name := range slices.Sorted(maps.Keys(closure)) {
		add("variable ", name, closure[name])
	}
	var attributes []string
	if fn.dict != nil {
		attributes = slices.Sorted(slices.Values(stringKeys(fn.dict)))
	}
	if prefix == CodePart {
		prefix = "its attributes"
	}
	for _, name := range attributes {
		pieces = append(pieces, piece{prefix + "." + name, fn.dict.GetStr(name)})
	}
	return append(pieces, piece{own + "attributes", attributes})
}

// follow makes the parts for the globals and the imports of some code, once.
func (w *walker) follow(c *code) *codeFacts {
	if facts := w.codes[c]; facts != nil {
		return facts
	}
	facts := factsOf(w.t, c)
	w.codes[c] = facts
	w.hasCache = w.hasCache || facts.fills
	w.checkSource(c)
	starts := w.startsOf(c, facts)
	for _, path := range facts.reads {
		for _, start := range starts[path.root] {
			w.read(start, path.steps)
		}
	}
	for _, path := range facts.assigned {
		for _, start := range starts[path.root] {
			// A call such as helper.add(x, y) changes no module.
			if end, rest := w.resolve(start, path.steps); !object.IsInstance(end.value, object.ModuleClass) || len(rest) > 0 {
				w.assign(joinSteps(end.name, rest), path.keepsPieces)
			}
		}
	}
	return facts
}

// binding is a value, the name of its part, and what holds it.
type binding struct {
	name  string
	owner any
	value object.Object
}

// startsOf gives what each of the code's names may stand for, apart from its local variables.
func (w *walker) startsOf(c *code, facts *codeFacts) map[string][]binding {
	starts := map[string][]binding{}
	for name := range facts.globals {
		value := c.globals.GetStr(name)
		if value == nil {
			value = c.in.Builtins.Dict.GetStr(name)
		}
		if value != nil {
			starts[name] = []binding{{globalName(c.globals, name), c.globals, value}}
		}
		if value != nil && c.scope.module().rebound[name] {
			w.beyond[globalName(c.globals, name)] = true
		}
	}
	for _, statement := range facts.imports {
		start, err := importAhead(c, statement)
		switch {
		case object.Matches(err, object.KeyboardInterrupt):
			w.err = err
		case err != nil:
			w.unchecked[statement.bound+" (it cannot be imported before the function runs)"] = true
		default:
			starts[statement.bound] = append(starts[statement.bound], start)
			if c.in.options.Modules[statement.module] == nil {
				w.beyond[start.name] = true
			}
		}
	}
	return starts
}

// importAhead runs an import statement of a function that has not been called yet.
func importAhead(c *code, statement localImport) (binding, error) {
	name, err := absoluteName(c.globals, statement.module, statement.dots)
	if err != nil {
		return binding{}, err
	}
	module, err := c.in.Import(name)
	if err == nil && statement.isTop {
		name = statement.bound
		module, err = c.in.Import(name)
	}
	if err != nil || statement.member == "" {
		return binding{"module " + name, c.in.Modules, module}, err
	}
	var owner any = name
	if m, ok := module.(*object.Module); ok {
		owner = m.Dict
	}
	member, err := c.in.member(module, name, statement.member)
	return binding{name + "." + statement.member, owner, member}, err
}

// read makes the part for what a path leads to, so that a function that reads cfg.n does not depend on cfg.title.
func (w *walker) read(start binding, steps []step) {
	end, rest := w.resolve(start, steps)
	if list, ok := end.value.(*object.List); ok && list == Of(w.t).Argv && len(list.Items) > 0 {
		end.value = object.NewList(list.Items[1:]) // The first item only says how the script was named.
	}
	w.variable(end.name, end.owner, end.value)
	if len(rest) > 0 {
		w.indirect[joinSteps(end.name, rest)] = true
	}
	// The path has a part under the name that the code gives it too, whatever its start holds on another day.
	w.indirect[joinSteps(start.name, steps)] = true
}

// resolve follows steps for as long as they lead through modules, plain attributes and dicts.
func (w *walker) resolve(at binding, steps []step) (end binding, rest []step) {
	for i, s := range steps {
		next := binding{name: at.name + s.String(), owner: at.value}
		switch o := at.value.(type) {
		case *object.Module:
			if !s.isKey {
				next = binding{globalName(o.Dict, s.key), o.Dict, o.Dict.GetStr(s.key)}
				w.parts[at.name+" as a module"] = hashOfText(o.Name)
			}
		case *object.Dict:
			if s.isKey {
				next.value = o.GetStr(s.key)
				w.beyond[next.name] = true
			}
		case *object.Instance:
			if !s.isKey && isPlainAttribute(o.Class(), s.key) {
				next.value = o.Own(s.key)
			}
			if next.value != nil {
				w.beyond[next.name] = true
			}
		}
		if next.value == nil {
			return at, steps[i:]
		}
		at = next
	}
	return at, nil
}

// isPlainAttribute reports whether no code of the class runs when an instance's own attribute is read.
func isPlainAttribute(c *object.Class, name string) bool {
	if _, isNative := c.Lookup("__getattribute__").(*object.Builtin); !isNative {
		return false
	}
	return !isCompound(c.Lookup(name))
}

// checkSource tells of a module that was edited after its import. Its functions still run the old text.
func (w *walker) checkSource(c *code) {
	path, _ := c.globals.GetStr("__file__").(object.String)
	if c.globals == c.in.Globals || string(path) != c.file.Name {
		return
	}
	_, isNew := w.claim("the text of "+c.file.Name, c.globals)
	if !isNew {
		return
	}
	text, err := os.ReadFile(c.file.Name)
	if err == nil && string(text) != c.in.texts[c.file.Name] {
		w.unchecked[filepath.Base(c.file.Name)+" (it was edited after its import; restart to use the new text)"] = true
	}
}
