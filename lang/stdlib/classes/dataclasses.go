package classes

import (
	"slices"
	"sync"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type fieldKind int

const (
	stored   fieldKind = iota
	initOnly           // an InitVar
	shared             // a ClassVar
)

// field is a dataclasses.Field.
type field struct {
	object.Native
	name                         string
	kind                         fieldKind
	annotation, initial, factory value // the last two are missing if not given
	init, repr, compare          bool
	hash, keywordOnly            value // None and missing if not given
	metadata                     value
}

const fieldsName = "__dataclass_fields__"

var (
	fieldClass   = object.NewClass("dataclasses.Field")
	initVarClass = object.NewClass("dataclasses.InitVar")
	frozenError  = object.NewClass("dataclasses.FrozenInstanceError", object.AttributeError)

	missing     value = &marker{class: object.NewClass("dataclasses._MISSING_TYPE")}
	keywordOnly value = &marker{class: object.NewClass("dataclasses._KW_ONLY_TYPE")}
	fromFactory value = &marker{class: object.NewClass("dataclasses._HAS_DEFAULT_FACTORY_CLASS")}
)

// marker is a value that only has an identity.
type marker struct {
	object.Native
	class *object.Class
}

func (m *marker) Class() *object.Class { return m.class }
func (*field) Class() *object.Class    { return fieldClass }

var defineField = sync.OnceFunc(func() {
	object.Define[value](initVarClass).Generic()
	d := object.Define[*field](fieldClass).Generic()
	for name, get := range map[string]func(*field) value{
		"name": func(f *field) value { return object.String(f.name) }, "type": func(f *field) value { return f.annotation },
		"default": func(f *field) value { return f.initial }, "default_factory": func(f *field) value { return f.factory },
		"init": func(f *field) value { return object.Bool(f.init) }, "repr": func(f *field) value { return object.Bool(f.repr) },
		"compare": func(f *field) value { return object.Bool(f.compare) }, "hash": func(f *field) value { return f.hash },
		"kw_only": func(f *field) value { return f.keywordOnly }, "metadata": func(f *field) value { return f.metadata },
	} {
		d.Property(name, func(_ *thread, f *field) (value, error) { return get(f), nil })
	}
})

func newField(initial value) *field {
	return &field{initial: initial, factory: missing, init: true, repr: true, compare: true, hash: object.None, keywordOnly: missing, metadata: object.NewDict()}
}

// DataclassesModule builds dataclasses.
func DataclassesModule(*thread) (*object.Module, error) {
	defineField()
	m := object.NewModule("dataclasses")
	kit.Export(m, fieldClass, initVarClass, frozenError)
	m.Set("MISSING", missing)
	m.Set("KW_ONLY", keywordOnly)
	kit.AddFunctions(m, map[string]kit.Function{
		"dataclass(cls=None, /, *, init=True, repr=True, eq=True, order=False, unsafe_hash=False, frozen=False, kw_only=False, slots=False, match_args=True)": dataclass,
		"field(*, default=MISSING, default_factory=MISSING, init=True, repr=True, hash=None, compare=True, metadata=None, kw_only=MISSING)": func(s *kit.Steps, a args) value {
			f := newField(missing)
			s.Fail(a.Unpack(s.T, &f.initial, &f.factory, &f.init, &f.repr, &f.hash, &f.compare, &f.metadata, &f.keywordOnly))
			if f.initial != missing && f.factory != missing {
				return s.Raise(object.ValueError, "cannot specify both default and default_factory")
			}
			return f
		},
		"is_dataclass(obj)": func(_ *kit.Steps, a args) value { return object.Bool(object.PeekAttr(a.At(0), fieldsName) != nil) },
		"fields(class_or_instance)": func(s *kit.Steps, a args) value {
			if object.PeekAttr(a.At(0), fieldsName) == nil {
				return s.Raise(object.TypeError, "must be called with a dataclass type or instance")
			}
			all := object.Tuple{}
			for _, f := range selected(fieldsOf(object.PeekAttr(a.At(0), fieldsName)), func(*field) bool { return true }) {
				all = append(all, f)
			}
			return all
		},
		"asdict(obj, *, dict_factory=dict)": func(s *kit.Steps, a args) value {
			return flatten(s, instanceFor(s, "asdict", a), kit.Or(a.At(1), object.DictClass), true)
		},
		"astuple(obj, *, tuple_factory=tuple)": func(s *kit.Steps, a args) value {
			return flatten(s, instanceFor(s, "astuple", a), kit.Or(a.At(1), object.TupleClass), false)
		},
		"replace(obj, /, **changes)": replace,
		"make_dataclass(cls_name, fields, *, bases=(), namespace=None, **options)": func(s *kit.Steps, a args) value {
			return s.CallWith(s.Attr(m, "dataclass"), []value{classWithFields(s, a)}, a.Extra())
		},
	})
	return m, nil
}

// classWithFields makes the class that make_dataclass decorates. A field is a name, (name, type) or (name, type, default).
func classWithFields(s *kit.Steps, a args) value {
	namespace, annotations := s.Call(object.DictClass, kit.Or(a.Opt(3), object.Tuple{})), object.NewDict()
	s.Each(a.At(1), func(spec value) {
		parts := []value{spec, object.String("typing.Any")}
		if !object.IsInstance(spec, object.StrClass) {
			parts = s.List(spec)
		}
		switch {
		case len(parts) != 2 && len(parts) != 3:
			s.Raise(object.TypeError, "Invalid field: %s", s.Repr(spec))
			return
		case !s.Truth(s.Method(parts[0], "isidentifier")):
			s.Raise(object.TypeError, "Field names must be valid identifiers: %s", s.Repr(parts[0]))
		case s.Has(annotations, parts[0]):
			s.Raise(object.TypeError, "Field name duplicated: %s", s.Repr(parts[0]))
		case len(parts) == 3:
			s.SetItem(namespace, parts[0], parts[2])
		}
		s.SetItem(annotations, parts[0], parts[1])
	})
	s.SetItem(namespace, object.String("__annotations__"), annotations)
	return s.Call(object.TypeClass, a.At(0), kit.Or(a.At(2), object.Tuple{}), namespace)
}

// fieldsOf reads a class's __dataclass_fields__, which may be nil.
func fieldsOf(table value) (fields []*field) {
	if d, ok := table.(*object.Dict); ok {
		for _, o := range d.All() {
			if f, ok := o.(*field); ok {
				fields = append(fields, f)
			}
		}
	}
	return fields
}

// selected gives the stored fields that pass a test.
func selected(fields []*field, test func(*field) bool) []*field {
	return slices.DeleteFunc(slices.Clone(fields), func(f *field) bool { return f.kind != stored || !test(f) })
}

// Shown gives the names and values that a dataclass instance's repr lists, or false for any other value.
func Shown(s *kit.Steps, o value) (names []string, values []value, ok bool) {
	table := object.ClassOf(o).Lookup(fieldsName)
	for _, f := range selected(fieldsOf(table), func(f *field) bool { return f.repr }) {
		names, values = append(names, f.name), append(values, s.Attr(o, f.name))
	}
	return names, values, table != nil
}

func instanceFor(s *kit.Steps, function string, a args) value {
	if object.ClassOf(a.At(0)).Lookup(fieldsName) == nil {
		s.Raise(object.TypeError, "%s() should be called on dataclass instances", function)
	}
	return a.At(0)
}

// flatten is asdict if named, and else astuple.
func flatten(s *kit.Steps, o, factory value, named bool) value {
	s.Fail(kit.Descend(s.T, ""))
	if s.Err != nil {
		return object.None
	}
	defer s.T.Leave()
	var items []value
	switch class := object.ClassOf(o); {
	case class.Lookup(fieldsName) != nil:
		for _, f := range selected(fieldsOf(class.Lookup(fieldsName)), func(*field) bool { return true }) {
			item := flatten(s, s.Attr(o, f.name), factory, named)
			if named {
				item = object.Tuple{object.String(f.name), item}
			}
			items = append(items, item)
		}
		return s.Call(factory, object.NewList(items))
	case class.IsSubclass(object.DictClass):
		made := s.Method(o, "copy")
		s.Method(made, "clear")
		s.EachPair(o, func(key, item value) {
			s.SetItem(made, flatten(s, key, factory, named), flatten(s, item, factory, named))
		})
		return made
	case class.IsSubclass(object.ListClass), class.IsSubclass(object.TupleClass):
		s.Each(o, func(item value) { items = append(items, flatten(s, item, factory, named)) })
		if class.Lookup("_fields") != nil {
			return s.Call(class, items...)
		}
		return s.Call(class, object.Tuple(items))
	}
	return deepCopy(s, o)
}

func replace(s *kit.Steps, a args) value {
	o, changes := instanceFor(s, "replace", a), kit.Keywords(a.Keywords)
	for _, f := range fieldsOf(object.ClassOf(o).Lookup(fieldsName)) {
		switch given := changes.GetStr(f.name) != nil; {
		case given && !f.init:
			s.Raise(object.ValueError, "field %s is declared with init=False, it cannot be specified with replace()", f.name)
		case given, !f.init, f.kind == shared:
		case f.kind == initOnly && f.initial == missing:
			s.Raise(object.ValueError, "InitVar '%s' must be specified with replace()", f.name)
		default:
			changes.SetStr(f.name, s.Attr(o, f.name))
		}
	}
	return s.CallWith(object.ClassOf(o), nil, kit.AsKeywords(changes))
}
