package typing

import (
	"slices"
	"strings"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

const abstractNames = "__abstractmethods__"

// ABCModule builds abc. It works through __init_subclass__, so ABCMeta can be named but not used.
func ABCModule(t *thread) (*object.Module, error) {
	m, s := object.NewModule("abc"), kit.Start(t)
	root := s.Mixin("abc.ABC")
	guard(root)
	addRegister(root, nil)
	kit.Export(m, root, object.NewClass("abc.ABCMeta"))
	m.Func("abstractmethod(funcobj)", kit.Wrap(func(s *kit.Steps, a args) value {
		s.SetAttr(a.At(0), "__isabstractmethod__", object.True)
		return a.At(0)
	}))
	return m, s.Err
}

func isAbstract(o value) bool {
	switch wrapper := o.(type) {
	case *object.Property:
		o = wrapper.Getter
	case *object.StaticMethod:
		o = wrapper.Func
	case *object.ClassMethod:
		o = wrapper.Func
	}
	return o != nil && object.PeekAttr(o, "__isabstractmethod__") == object.True
}

func missingMethods(s *kit.Steps, c *object.Class) []string {
	names := object.Dir(c)
	for _, base := range c.Bases {
		s.Each(kit.Or(base.Own(abstractNames), object.Tuple{}), func(name value) { names = append(names, s.Str(name)) })
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return c.Lookup(name) != nil && !isAbstract(c.Lookup(name)) })
}

func setAbstract(s *kit.Steps, c *object.Class, names []string) {
	s.SetAttr(c, abstractNames, s.Call(object.FrozenSetClass, kit.Strings(names...)))
}

// guard keeps the subclasses of root that lack a method from being instantiated.
func guard(root *object.Class) {
	next := func(s *kit.Steps, c value, name string) value {
		return s.Attr(s.Keep(object.NewSuper(s.T, root, c)), name)
	}
	d := object.Define[value](root)
	d.ClassMethod("__init_subclass__(**kwargs)", func(t *thread, c *object.Class, a args) (value, error) {
		s := kit.Start(t)
		setAbstract(s, c, missingMethods(s, c))
		return s.Done(s.CallWith(next(s, c, "__init_subclass__"), nil, a.Keywords))
	})
	d.StaticMethod("__new__(cls, /, *args, **kwargs)", kit.Wrap(func(s *kit.Steps, a args) value {
		if missing := s.Find(a.At(0), abstractNames); s.Truth(missing) {
			names := s.Method(object.String(", "), "join", object.Tuple(s.Sort(s.List(missing), nil, false)))
			return s.Raise(object.TypeError, "Can't instantiate abstract class %s with abstract method%s %s",
				s.Str(s.Attr(a.At(0), "__name__")), "s"[:min(s.Len(missing), 2)/2], s.Str(names))
		}
		construct := next(s, a.At(0), "__new__")
		if object.Is(construct, object.ObjectClass.Own("__new__")) {
			return s.Call(construct, a.At(0))
		}
		return s.CallWith(construct, a.Positional, a.Keywords)
	}))
}

// addRegister adds register, and lets root admit what passes a test, which may be nil.
func addRegister(root *object.Class, test func(*object.Class) bool) {
	admitAlso(root, test)
	object.Define[value](root).ClassMethod("register(subclass)", func(t *thread, c *object.Class, a args) (value, error) {
		var virtual *object.Class
		err := a.Unpack(t, &virtual)
		if err != nil {
			return nil, err
		}
		for _, ancestor := range c.MRO {
			if !ancestor.IsNative() {
				admitAlso(ancestor, func(sub *object.Class) bool { return sub.IsSubclass(virtual) })
			}
		}
		return virtual, nil
	})
}

// admission is the tests by which a class admits others. It is kept as an attribute of the class.
type admission struct {
	object.Native
	tests []func(*object.Class) bool
}

var admissionClass = object.NewClass("_abc._abc_data")

func (*admission) Class() *object.Class { return admissionClass }

func admitAlso(c *object.Class, test func(*object.Class) bool) {
	known, ok := c.Own("_abc_impl").(*admission)
	if !ok {
		known = &admission{}
		object.Define[value](c).Set("_abc_impl", known).Admit(func(sub *object.Class) bool {
			return slices.ContainsFunc(known.tests, func(test func(*object.Class) bool) bool { return test(sub) })
		})
	}
	if test != nil {
		known.tests = append(known.tests, test)
	}
}

// having tests whether a class has all of these methods. The __hash__ of the set-like views only raises.
func having(names []string) func(*object.Class) bool {
	return func(c *object.Class) bool {
		return !slices.ContainsFunc(names, func(name string) bool {
			return c.Lookup(name) == nil || c.Lookup(name) == object.None || name == "__hash__" && isAmong(c, "dict_keys dict_items")
		})
	}
}

// isAmong reports whether c derives from one of the named classes.
func isAmong(c *object.Class, names string) bool {
	return slices.ContainsFunc(c.MRO, func(ancestor *object.Class) bool { return slices.Contains(strings.Fields(names), ancestor.FullName()) })
}

// containerClasses describes collections.abc, bases first. A class with no members admits any that has its methods.
var containerClasses = []struct{ name, bases, methods, members string }{
	{"Hashable", "", "__hash__", ""},
	{"Callable", "", "__call__", ""},
	{"Sized", "", "__len__", ""},
	{"Container", "", "__contains__", ""},
	{"Iterable", "", "__iter__", ""},
	{"Iterator", "Iterable", "__iter__ __next__", ""},
	{"Generator", "Iterator", "__iter__ __next__ send throw", ""},
	{"Reversible", "Iterable", "__iter__ __reversed__", "tuple str bytes list range dict collections.deque"},
	{"Collection", "Sized Iterable Container", "__len__ __iter__ __contains__", ""},
	{"Sequence", "Reversible Collection", "__getitem__ __len__", "tuple str bytes list range collections.deque"},
	{"MutableSequence", "Sequence", "__getitem__ __len__ __setitem__ __delitem__ insert", "list collections.deque"},
	{"Set", "Collection", "__len__ __iter__ __contains__", "set frozenset dict_keys dict_items"},
	{"MutableSet", "Set", "__len__ __iter__ __contains__ add discard", "set"},
	{"Mapping", "Collection", "__getitem__ __iter__ __len__", "dict mappingproxy os._Environ"},
	{"MutableMapping", "Mapping", "__getitem__ __iter__ __len__ __setitem__ __delitem__", "dict os._Environ"},
	{"MappingView", "Sized", "", "dict_keys dict_values dict_items"},
	{"KeysView", "MappingView Set", "", "dict_keys"},
	{"ItemsView", "MappingView Set", "", "dict_items"},
	{"ValuesView", "MappingView Collection", "", "dict_values"},
}

// ContainersModule builds collections.abc.
func ContainersModule(t *thread) (*object.Module, error) {
	m, s, mixins := object.NewModule("collections.abc"), kit.Start(t), mixinMethods()
	for _, spec := range containerClasses {
		var bases []value
		for name := range strings.FieldsSeq(spec.bases) {
			bases = append(bases, m.Dict.GetStr(name))
		}
		c, methods := s.Mixin("collections.abc."+spec.name, bases...), strings.Fields(spec.methods)
		if bases == nil {
			guard(c)
		}
		mixins[spec.name].AddTo(object.Define[value](c).Generic())
		if c.Own("__eq__") != nil {
			s.SetAttr(c, "__hash__", object.None)
		}
		setAbstract(s, c, slices.DeleteFunc(slices.Clone(methods), func(name string) bool { return c.Lookup(name) != nil }))
		addRegister(c, func(sub *object.Class) bool { return isAmong(sub, spec.members) })
		if spec.members == "" || spec.name == "Reversible" {
			admitAlso(c, having(methods))
		}
		kit.Export(m, c)
	}
	kit.LeaveOut(m, "Awaitable Coroutine AsyncIterable AsyncIterator AsyncGenerator ByteString")
	return m, s.Err
}
