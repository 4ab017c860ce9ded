package eval

import (
	"strings"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
)

func (c *compiler) importAlias(alias *ast.Alias) stmt {
	name, line := string(alias.Name), alias.Lineno
	bound := name
	if alias.AsName == "" {
		bound = string(boundByImport(alias))
	}
	return assigning(c.storeName(boundByImport(alias)), func(f *frame) value {
		_, err := f.in.Import(name)
		f.check(line, err)
		module, err := f.in.Import(bound)
		return f.must(line, module, err)
	})
}

func (c *compiler) importFrom(n *ast.ImportFrom) stmt {
	if n.Module == "__future__" && n.Level == 0 {
		return c.importFuture(n)
	}
	line := n.Lineno
	load := func(f *frame) (name string, module object.Object) {
		name, err := absoluteName(f.code.globals, string(n.Module), n.Level)
		f.check(line, err)
		module, err = f.in.Import(name)
		f.check(line, err)
		return name, module
	}
	if n.Names[0].Name == "*" {
		return doing(line, func(f *frame) error {
			_, module := load(f)
			return importAll(f.t, module, f.namespace())
		})
	}
	targets := mapped(n.Names, func(alias *ast.Alias) store { return c.storeName(boundByImport(alias)) })
	return func(f *frame) flow {
		name, module := load(f)
		for i, alias := range n.Names {
			member, err := f.in.member(module, name, string(alias.Name))
			targets[i](f, f.must(line, member, err))
		}
		return flowNext
	}
}

// importFuture takes note of "annotations". The other features are always on.
func (c *compiler) importFuture(n *ast.ImportFrom) stmt {
	const features = " nested_scopes generators division absolute_import with_statement print_function unicode_literals generator_stop annotations "
	for _, alias := range n.Names {
		if !strings.Contains(features, " "+string(alias.Name)+" ") {
			c.fail(alias, "future feature %s is not defined", alias.Name)
		}
		c.textAnnotations = c.textAnnotations || alias.Name == "annotations"
	}
	return ending(flowNext)
}

// absoluteName resolves the leading dots of "from ..name import x".
func absoluteName(globals *object.Dict, name string, dots int) (string, error) {
	if dots == 0 {
		return name, nil
	}
	base, _ := globals.GetStr("__package__").(object.String)
	if base == "" {
		return "", object.ImportError.New("attempted relative import with no known parent package")
	}
	parts := strings.Split(string(base), ".")
	if dots > len(parts) {
		return "", object.ImportError.New("attempted relative import beyond top-level package")
	}
	return strings.TrimSuffix(strings.Join(append(parts[:len(parts)-dots+1], name), "."), "."), nil
}

// member gives what "from module import name" binds: an attribute, or else a submodule.
func (in *Interpreter) member(module object.Object, moduleName, name string) (object.Object, error) {
	member, absent := object.GetAttr(in.Thread, module, name)
	if !object.Matches(absent, object.AttributeError) {
		return member, absent
	}
	submodule, err := in.find(moduleName + "." + name)
	if submodule != nil || err != nil {
		return submodule, err
	}
	where, ok := object.PeekAttr(module, "__file__").(object.String)
	if !ok {
		where = "built into hypercover"
	}
	e := object.ImportError.New("cannot import name '%s' from '%s' (%s)", name, moduleName, where)
	e.SetOwn("name", object.String(moduleName))
	e.Hint = object.AsException(in.Thread, absent).HintText()
	return nil, e
}

func importAll(t *object.Thread, module object.Object, into *object.Dict) error {
	names := object.PeekAttr(module, "__all__")
	if names == nil {
		var public object.Tuple
		for _, name := range object.Dir(module) {
			if !strings.HasPrefix(name, "_") {
				public = append(public, object.String(name))
			}
		}
		names = public
	}
	return object.Each(t, names, func(item object.Object) error {
		name, ok := item.(object.String)
		if !ok {
			return object.TypeError.New("Item in __all__ must be str, not %s", object.TypeName(item))
		}
		member, err := object.GetAttr(t, module, string(name))
		if err == nil {
			into.SetStr(string(name), member)
		}
		return err
	})
}
