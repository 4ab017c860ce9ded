package collections

import (
	"fmt"
	"slices"
	"strings"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
	"hypercover/lang/syntax"
)

func namedTuple(s *kit.Steps, a args) value {
	name, given := s.Str(a.At(0)), a.At(1)
	if text, ok := given.(object.String); ok {
		given = kit.Strings(strings.Fields(strings.ReplaceAll(string(text), ",", " "))...)
	}
	s.Fail(checkName(s, name))
	var fields []string
	s.Each(given, func(o value) {
		field := s.Str(o)
		err := CheckField(s, field, fields)
		if err != nil && s.Truth(a.At(2)) {
			field = fmt.Sprint("_", len(fields))
		} else {
			s.Fail(err)
		}
		fields = append(fields, field)
	})
	defaults := s.List(kit.Or(a.Opt(3), object.Tuple{}))
	if len(defaults) > len(fields) || s.Err != nil {
		return s.Raise(object.TypeError, "Got more default values than field names")
	}
	namespace := object.NewDict()
	namespace.SetStr("__module__", kit.Or(a.Opt(4), s.CallerModule()))
	namespace.SetStr("__doc__", object.String(name+"("+strings.Join(fields, ", ")+")"))
	namespace.SetStr("__slots__", object.Tuple{})
	c, err := object.MakeClass(s.T, name, []value{object.TupleClass}, namespace, nil, nil)
	s.Fail(err)
	if err == nil {
		DefineFields(s, c, fields, defaults)
	}
	return c
}

func checkName(s *kit.Steps, name string) error {
	if !s.Truth(s.Method(object.String(name), "isidentifier")) {
		return object.ValueError.New("Type names and field names must be valid identifiers: %s", s.Repr(object.String(name)))
	}
	if slices.Contains(syntax.Keywords, name) {
		return object.ValueError.New("Type names and field names cannot be a keyword: '%s'", name)
	}
	return nil
}

// CheckField returns an error unless a field may have this name after the earlier ones.
func CheckField(s *kit.Steps, name string, earlier []string) error {
	switch err := checkName(s, name); {
	case err != nil:
		return err
	case name[0] == '_':
		return object.ValueError.New("Field names cannot start with an underscore: '%s'", name)
	case slices.Contains(earlier, name):
		return object.ValueError.New("Encountered duplicate field name: '%s'", name)
	}
	return nil
}

// DefineFields turns a script's subclass of tuple into a named tuple. The defaults are for the last fields.
func DefineFields(s *kit.Steps, c *object.Class, fields []string, defaults []value) {
	d, required := object.Define[object.Tuple](c), len(fields)-len(defaults)
	parameters, items := "_cls", ""
	for i, field := range fields {
		parameters, items = parameters+", "+field, items+field+", "
		if i >= required {
			parameters += fmt.Sprintf("=_defaults[%d]", i-required)
		}
		d.Field(field, func(t *thread, self object.Tuple) (value, error) { return object.GetItem(t, self, t.Int(int64(i))) },
			func(*thread, object.Tuple, value) error { return object.AttributeError.New("can't set attribute") })
	}
	globals := kit.Zip([]string{"_defaults", "_new"}, []value{object.Tuple(defaults), object.TupleClass.Own("__new__")})
	constructor := s.Compile(c.Name, "__new__", fmt.Sprintf("def __new__(%s): return _new(_cls, (%s))", parameters, items), globals)
	d.Set("__new__", &object.StaticMethod{Func: constructor})
	d.Set("__match_args__", kit.Strings(fields...))
	d.Set("_fields", kit.Strings(fields...)).Set("_field_defaults", kit.Zip(fields[required:], defaults))
	d.ClassMethod("_make(iterable)", func(t *thread, c *object.Class, a args) (value, error) {
		items, err := object.Collect(t, a.At(0))
		if err == nil && len(items) != len(fields) {
			err = object.TypeError.New("Expected %d arguments, got %d", len(fields), len(items))
		}
		return object.NewInstance(c, object.Tuple(items)), err
	})
	methods := namedTupleMethods(fields)
	if c.Own("__repr__") != nil {
		delete(methods, "__repr__()")
	}
	methods.AddTo(object.Define[*object.Instance](c))
}

func namedTupleMethods(fields []string) kit.Methods[*object.Instance] {
	return kit.Methods[*object.Instance]{
		"_asdict()": func(s *kit.Steps, self *object.Instance, _ args) value { return kit.Zip(fields, s.List(self)) },
		"__repr__()": func(s *kit.Steps, self *object.Instance, _ args) value {
			return s.Keep(kit.Text(kit.ReprFields(s.T, self.Class().Name, fields, s.List(self))))
		},
		"_replace(**kwargs)": func(s *kit.Steps, self *object.Instance, a args) value {
			items := s.List(self)
			var unknown []string
			for _, k := range a.Keywords {
				if i := slices.Index(fields, k.Name); i >= 0 && i < len(items) {
					items[i] = k.Value
				} else {
					unknown = append(unknown, k.Name)
				}
			}
			if unknown != nil {
				return s.Raise(object.ValueError, "Got unexpected field names: %s", s.Repr(object.NewStringList(unknown)))
			}
			return object.NewInstance(self.Class(), object.Tuple(items))
		},
	}
}
