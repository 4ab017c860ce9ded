package eval

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
	"hypercover/lang/syntax"
)

// CodePart is the part of a fingerprint that stands for the callable itself.
const CodePart = "its code"

// Fingerprint identifies a callable as version 1 of the sweep store does; later versions use ReachOf. The result is
// the same in every process. It maps CodePart to a hash of the code and its defaults, without name, layout,
// comments, docstrings or annotations. It also maps each name that the code reaches through closures, globals and a
// user's modules to a hash of its value, if that is a function, a class, a number, a string or a tuple. Lists,
// dicts and variables that a function assigns to are left out, since scripts use them as logs, caches and counters.
func Fingerprint(t *object.Thread, callable object.Object) map[string]string {
	p := printer{t: t, parts: map[string]hash.Hash{}, seen: map[object.Object]int{}}
	p.part(CodePart, callable)
	const length = 12
	parts := map[string]string{}
	for name, part := range p.parts {
		parts[name] = hex.EncodeToString(part.Sum(nil)[:length])
	}
	return parts
}

// printer writes the text that is hashed. Stored sweeps hold fingerprints, so this text must never change.
type printer struct {
	t     *object.Thread
	parts map[string]hash.Hash
	out   hash.Hash
	seen  map[object.Object]int
	depth int
}

func (p *printer) part(name string, o object.Object) {
	if p.parts[name] == nil {
		p.parts[name] = sha256.New()
	}
	outer := p.out
	p.out = p.parts[name]
	p.value(o, false)
	p.out = outer
}

// isSettled reports whether an object is code, or a value that cannot change.
func isSettled(o object.Object) bool {
	switch o.(type) {
	case object.NoneType, object.Bool, object.Int, *object.BigInt, object.Float, object.String, object.Bytes, object.Tuple, *object.Range:
		return true
	}
	return o != nil && (object.IsCallable(o) || object.ClassOf(o).Lookup("__get__") != nil)
}

func (p *printer) printf(format string, args ...any) { fmt.Fprintf(p.out, format, args...) }

// value writes an object. With deep, it also looks into containers that can change.
func (p *printer) value(o object.Object, deep bool) {
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > syntax.MaxDepth {
		return
	}
	switch o := o.(type) {
	case nil:
		p.printf("unbound;")
	case object.NoneType, object.Bool, object.Int, object.Float, object.String, object.Bytes, *object.Range:
		text, _ := object.Repr(p.t, o) // cannot fail for these
		p.printf("%s;", text)
	case *object.BigInt:
		number, _ := object.AsBig(p.t, o)
		p.printf("%x;", number)
	case object.Tuple:
		p.values("tuple", o, deep)
	case *object.Builtin:
		p.printf("builtin %s;", o.Name)
	case *object.BoundMethod:
		p.values("method", []object.Object{o.Func, o.Self}, false)
	default:
		if reflect.ValueOf(o).Kind() == reflect.Pointer {
			p.reference(o, deep)
		}
	}
}

func (p *printer) values(label string, items []object.Object, deep bool) {
	p.printf("%s(", label)
	for _, item := range items {
		p.value(item, deep)
	}
	p.printf(")")
}

// reference writes an object that may be reached more than once.
func (p *printer) reference(o object.Object, deep bool) {
	if !deep && !isSettled(o) {
		p.printf("variable;")
		return
	}
	if number, seen := p.seen[o]; seen {
		p.printf("again %d;", number)
		return
	}
	p.seen[o] = len(p.seen)
	switch o := o.(type) {
	case *Function:
		p.function(o)
	case *object.Class:
		p.class(o)
	case *object.List:
		p.values("list", o.Items, deep)
	case *object.Dict:
		for key, item := range o.All() {
			p.values("entry", []object.Object{key, item}, deep)
		}
	case *object.Instance:
		p.value(object.ClassOf(o), false)
		for _, name := range o.OwnNames() {
			p.values(name, []object.Object{o.Own(name)}, false)
		}
	default: // a native wrapper, such as a partial, a cache or a property
		p.printf("%s", object.TypeName(o))
		for _, name := range []string{"__wrapped__", "__func__", "func", "args", "keywords", "fget"} {
			if part, _ := object.FindAttr(p.t, o, name); part != nil {
				p.values(name, []object.Object{part}, true)
			}
		}
	}
}

func (p *printer) class(c *object.Class) {
	p.printf("class %s", c.Name)
	for _, ancestor := range c.MRO {
		if ancestor.Module() == "builtins" {
			continue
		}
		for _, name := range object.Dir(ancestor) {
			member := ancestor.Own(name)
			_, isFunction := member.(*Function)
			if isFunction || member != nil && !strings.HasPrefix(name, "__") && !object.IsInstance(member, object.BuiltinClass) {
				p.values(name, []object.Object{member}, false)
			}
		}
	}
}

func (p *printer) function(fn *Function) {
	code := fn.code
	p.printf("function")
	p.fields(code.node, "Name", "DecoratorList")
	p.values("defaults", fn.defaults, true)
	reached := map[string]object.Object{}
	for i, v := range code.free {
		if !v.rebound {
			reached[v.name] = fn.closure[i].contents(p.t)
		}
	}
	for _, path := range code.globalPaths() {
		if name, o := followPath(code.globals, path); o != nil {
			reached[name] = o
		}
	}
	for _, name := range slices.Sorted(maps.Keys(reached)) {
		if isSettled(reached[name]) {
			p.part(name, reached[name])
		}
	}
}

// globalPaths lists the globals that a function and its inner functions read and do not assign, each with the
// attributes that follow it, as in helpers.run.
func (c *code) globalPaths() (paths [][]string) {
	read := map[string]bool{}
	var visit func(*scope)
	visit = func(s *scope) {
		for name := range s.used {
			if s.lookup(name) == nil && !c.scope.module().rebound[name] {
				read[name] = true
			}
		}
		for _, inner := range s.children {
			visit(inner)
		}
	}
	visit(c.scope)
	syntax.Walk(c.node, func(node ast.Ast) bool {
		var path []string
		for attribute, ok := node.(*ast.Attribute); ok; attribute, ok = node.(*ast.Attribute) {
			path, node = append(path, string(attribute.Attr)), attribute.Value
		}
		if name, ok := node.(*ast.Name); ok && read[string(name.Id)] {
			path = append(path, string(name.Id))
			slices.Reverse(path)
			paths = append(paths, path)
		}
		return true
	})
	return paths
}

// followPath follows a path for as long as it leads through a user's modules. It gives nil for a native module.
func followPath(globals *object.Dict, path []string) (name string, o object.Object) {
	for i, step := range path {
		o = globals.GetStr(step)
		module, isModule := o.(*object.Module)
		if !isModule {
			return strings.Join(path[:i+1], "."), o
		}
		globals = module.Dict
		if globals.GetStr("__package__") == nil {
			break
		}
	}
	return "", nil
}

// fields writes a node of the tree, without the named fields.
func (p *printer) fields(node any, without ...string) {
	v := reflect.Indirect(reflect.ValueOf(node))
	for i := range v.NumField() {
		field := v.Type().Field(i)
		if !field.Anonymous && field.Name != "Annotation" && field.Name != "Returns" && !slices.Contains(without, field.Name) {
			p.tree(v.Field(i))
		}
	}
}

func (p *printer) tree(v reflect.Value) {
	if kind := v.Kind(); (kind == reflect.Pointer || kind == reflect.Interface) && v.IsNil() {
		p.printf("-")
		return
	}
	switch n := v.Interface().(type) {
	case *syntax.AnnAssign:
		p.tree(reflect.ValueOf(&ast.Assign{Targets: []ast.Expr{n.Target}, Value: n.Value}))
	case *ast.ExprStmt:
		if !doesNothing(n) {
			p.tree(reflect.ValueOf(n.Value))
		}
	case ast.Ast, ast.Comprehension:
		p.printf("%s(", reflect.Indirect(reflect.ValueOf(n)).Type().Name())
		p.fields(n)
		p.printf(")")
	case object.Object:
		p.value(n, false)
	default:
		if v.Kind() != reflect.Slice {
			p.printf("%v;", n)
			return
		}
		p.printf("[")
		for i := range v.Len() {
			p.tree(v.Index(i))
		}
		p.printf("]")
	}
}
