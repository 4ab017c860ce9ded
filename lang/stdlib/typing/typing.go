// Package typing is the modules that describe types: typing, abc and collections.abc. Annotations are never checked.
package typing

import (
	"slices"
	"strings"

	"hypercover/lang/eval"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/collections"
	"hypercover/lang/stdlib/internal/kit"
)

type (
	value  = object.Object
	thread = object.Thread
	args   = object.Args
)

const bareNames = `Any Optional ClassVar Final Literal Annotated NoReturn Never Self TypeAlias TypeGuard Concatenate Required
	NotRequired Unpack LiteralString AnyStr IO TextIO BinaryIO Pattern Match ContextManager AsyncContextManager Awaitable Coroutine
	AsyncIterable AsyncIterator AsyncGenerator ByteString`

// Module builds typing.
func Module(t *thread) (*object.Module, error) {
	defineForm()
	m, s := object.NewModule("typing"), kit.Start(t)
	alias := func(name string, origin value) { m.Set(name, &form{name: "typing." + name, origin: origin}) }
	for name := range strings.FieldsSeq(bareNames) {
		alias(name, nil)
	}
	abstract, concrete := s.Keep(eval.Of(t).Library("collections.abc")), s.Keep(eval.Of(t).Library("collections"))
	for _, spec := range containerClasses {
		alias(spec.name, s.Attr(abstract, spec.name))
	}
	for name, origin := range map[string]value{
		"List": object.ListClass, "Dict": object.DictClass, "Set": object.SetClass, "FrozenSet": object.FrozenSetClass,
		"Tuple": object.TupleClass, "Type": object.TypeClass, "AbstractSet": s.Attr(abstract, "Set"),
		"Deque": s.Attr(concrete, "deque"), "DefaultDict": s.Attr(concrete, "defaultdict"),
		"Counter": s.Attr(concrete, "Counter"), "OrderedDict": s.Attr(concrete, "OrderedDict"), "ChainMap": s.Attr(concrete, "ChainMap"),
	} {
		alias(name, origin)
	}
	m.Set("Union", union)
	m.Set("Text", object.StrClass)
	m.Set("TYPE_CHECKING", object.False)
	addBases(s, m)
	addFunctions(m)
	kit.LeaveOut(m, "ForwardRef get_overloads is_typeddict reveal_type dataclass_transform")
	return m, s.Err
}

func addFunctions(m *object.Module) {
	for _, signature := range []string{"overload(func)", "final(f)", "no_type_check(arg)", "assert_type(val, typ, /)"} {
		m.Func(signature, kit.Identity)
	}
	variable := func(s *kit.Steps, a args) value {
		sign := "~"
		if s.Truth(a.At(2)) {
			sign = "+"
		} else if s.Truth(a.At(3)) {
			sign = "-"
		}
		return &form{name: sign + s.Str(a.At(0))}
	}
	const variance = "bound=None, covariant=False, contravariant=False)"
	kit.AddFunctions(m, map[string]kit.Function{
		"TypeVar(name, *constraints, " + variance: variable, "TypeVarTuple(name, *, " + variance: variable,
		"ParamSpec(name, *, " + variance: func(s *kit.Steps, a args) value {
			parameters := object.NewInstance(paramSpecClass, nil)
			parameters.SetOwn("args", &form{name: s.Str(a.At(0)) + ".args"})
			parameters.SetOwn("kwargs", &form{name: s.Str(a.At(0)) + ".kwargs"})
			return parameters
		},
		"NewType(name, tp)": func(s *kit.Steps, a args) value {
			return &form{name: s.Str(s.CallerModule()) + "." + s.Str(a.At(0)), isNew: true}
		},
		"cast(typ, val)":      func(_ *kit.Steps, a args) value { return a.At(1) },
		"get_origin(tp)":      func(s *kit.Steps, a args) value { return originOf(s, a.At(0)) },
		"get_args(tp)":        func(s *kit.Steps, a args) value { return kit.Or(s.Find(a.At(0), "__args__"), object.Tuple{}) },
		"get_type_hints(obj)": typeHints,
		"assert_never(arg, /)": func(s *kit.Steps, a args) value {
			return s.Raise(object.AssertionError, "Expected code to be unreachable, but got: %s", s.Repr(a.At(0)))
		},
		"runtime_checkable(cls)": func(s *kit.Steps, a args) value {
			c, ok := a.At(0).(*object.Class)
			if !ok || c.IsNative() {
				return s.Raise(object.TypeError, "@runtime_checkable can be only applied to protocol classes, got %s", s.Repr(a.At(0)))
			}
			admitAlso(c, having(slices.DeleteFunc(object.Dir(c), func(name string) bool { _, isMethod := c.Lookup(name).(*eval.Function); return !isMethod })))
			return c
		},
	})
}

var paramSpecClass = object.NewClass("typing.ParamSpec")

func originOf(s *kit.Steps, o value) value {
	if _, ok := o.(*object.Union); ok {
		return object.ClassOf(o)
	}
	return s.Find(o, "__origin__")
}

func typeHints(s *kit.Steps, a args) value {
	hints, sources := object.NewDict(), []value{s.Find(a.At(0), "__annotations__")}
	if c, ok := a.At(0).(*object.Class); ok {
		sources = nil
		for _, ancestor := range slices.Backward(c.MRO) {
			sources = append(sources, ancestor.Own("__annotations__"))
		}
	}
	globals := kit.Or(s.Find(a.At(0), "__globals__"), object.None)
	for _, source := range sources {
		s.EachPair(kit.Or(source, object.Tuple{}), func(name, hint value) {
			if object.IsInstance(hint, object.StrClass) {
				hint = s.Call(s.Builtin("eval"), hint, globals)
			}
			if hint == object.None {
				hint = object.NoneClass
			}
			s.SetItem(hints, name, hint)
		})
	}
	return hints
}

// addBases adds the names that scripts derive classes from.
func addBases(s *kit.Steps, m *object.Module) {
	generic := s.Mixin("typing.Generic")
	object.Define[value](generic).Generic()
	protocol := s.Mixin("typing.Protocol", generic)
	kit.Export(m, generic, protocol, namedTupleBase(s), typedDictBase(s))
	for name := range strings.FieldsSeq("Int Float Abs Round Index Bytes Complex") {
		c := s.Mixin("typing.Supports"+name, protocol)
		admitAlso(c, having([]string{"__" + strings.ToLower(name) + "__"}))
		kit.Export(m, c)
	}
}

// declare is the call form of NamedTuple and TypedDict: it derives a class with the given fields.
func declare(s *kit.Steps, base *object.Class, a args) value {
	if len(a.Rest()) != 2 {
		return s.Raise(object.TypeError, "%s() takes a name and the fields", base.Name)
	}
	namespace := kit.Zip([]string{"__module__", "__annotations__"}, []value{s.CallerModule(), s.Call(object.DictClass, a.Rest()[1])})
	return s.Call(object.TypeClass, a.Rest()[0], object.Tuple{base}, namespace)
}

func namedTupleBase(s *kit.Steps) *object.Class {
	base := s.Mixin("typing.NamedTuple", object.TupleClass)
	d := object.Define[value](base)
	d.StaticMethod("__new__(cls, /, *args)", kit.Wrap(func(s *kit.Steps, a args) value { return declare(s, base, a) }))
	d.ClassMethod("__init_subclass__()", func(t *thread, c *object.Class, _ args) (value, error) {
		if !slices.Contains(c.Bases, base) {
			return nil, nil
		}
		s := kit.Start(t)
		var fields []string
		var defaults []value
		s.Each(s.Attr(c, "__annotations__"), func(o value) {
			name := s.Str(o)
			s.Fail(collections.CheckField(s, name, fields))
			if c.Own(name) != nil {
				defaults = append(defaults, c.Own(name))
			} else if len(defaults) > 0 {
				s.Raise(object.TypeError, "Non-default namedtuple field %s cannot follow default field%s %s",
					name, "s"[:min(len(defaults), 2)-1], strings.Join(fields[len(fields)-len(defaults):], ", "))
			}
			fields = append(fields, name)
		})
		collections.DefineFields(s, c, fields, defaults)
		return nil, s.Err
	})
	return base
}

func typedDictBase(s *kit.Steps) *object.Class {
	base := s.Mixin("typing.TypedDict", object.DictClass)
	d := object.Define[value](base)
	d.ClassMethod("__init_subclass__(*, total=True)", func(*thread, *object.Class, args) (value, error) { return nil, nil })
	d.StaticMethod("__new__(cls, /, *args, **kwargs)", kit.Wrap(func(s *kit.Steps, a args) value {
		if object.Is(a.At(0), base) {
			return declare(s, base, a)
		}
		return s.CallWith(object.DictClass, a.Rest(), a.Keywords)
	}))
	return base
}
