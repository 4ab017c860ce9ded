package classes

import (
	"fmt"
	"slices"
	"strings"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// dataclassOptions is the arguments of the decorator.
type dataclassOptions struct{ init, repr, eq, order, unsafeHash, frozen, keywordOnly, slots, matchArgs bool }

func dataclass(s *kit.Steps, a args) value {
	o := dataclassOptions{init: true, repr: true, eq: true, matchArgs: true}
	s.Fail(a.Unpack(s.T, nil, &o.init, &o.repr, &o.eq, &o.order, &o.unsafeHash, &o.frozen, &o.keywordOnly, &o.slots, &o.matchArgs))
	if a.Opt(0) != nil {
		return o.decorate(s, a)
	}
	return object.NewFunction("dataclass(cls, /)", kit.Wrap(o.decorate))
}

func (o dataclassOptions) decorate(s *kit.Steps, a args) value {
	c, ok := a.At(0).(*object.Class)
	if !ok || c.IsNative() {
		return s.Raise(object.TypeError, "dataclass() needs a class that a script defined, not %s", object.Brief(a.At(0)))
	}
	if o.order && !o.eq {
		return s.Raise(object.ValueError, "eq must be true if order is true")
	}
	table := o.collect(s, c)
	fields := fieldsOf(table)
	if o.slots {
		c = withSlots(s, c, fields)
	}
	if inherited := c.Lookup("__dataclass_frozen__"); inherited != nil && s.Truth(inherited) != o.frozen {
		words := map[bool]string{true: "frozen", false: "non-frozen"}
		s.Raise(object.TypeError, "cannot inherit %s dataclass from a %s one", words[o.frozen], words[!o.frozen])
	}
	s.SetAttr(c, fieldsName, table)
	s.SetAttr(c, "__dataclass_frozen__", object.Bool(o.frozen))
	if o.matchArgs && c.Own("__match_args__") == nil {
		s.SetAttr(c, "__match_args__", positionalNames(s, fields))
	}
	if o.init && c.Own("__init__") == nil {
		s.SetAttr(c, "__init__", o.initialiser(s, c, fields))
	}
	methods := o.comparisons(s, c, selected(fields, func(f *field) bool { return f.compare }))
	o.addHash(s, c, methods, fields)
	if o.repr && c.Own("__repr__") == nil {
		methods["__repr__()"] = dataclassRepr
	}
	if o.frozen {
		methods["__setattr__(name, value, /)"] = refusing(c, fields, "__setattr__", "assign to")
		methods["__delattr__(name, /)"] = refusing(c, fields, "__delattr__", "delete")
	}
	methods.AddTo(object.Define[value](c))
	return c
}

// positionalNames names the fields that the constructor takes by position.
func positionalNames(s *kit.Steps, fields []*field) object.Tuple {
	var names []string
	for _, f := range fields {
		if f.kind != shared && f.init && !s.Truth(f.keywordOnly) {
			names = append(names, f.name)
		}
	}
	return kit.Strings(names...)
}

// kindOf also reads annotations that are text.
func kindOf(s *kit.Steps, annotation value) (kind fieldKind, startsKeywords bool) {
	if c, ok := annotation.(*object.Class); ok {
		annotation = object.String(c.Name)
	}
	name, _, _ := strings.Cut(s.Str(annotation), "[")
	name = name[strings.LastIndexByte(name, '.')+1:]
	return map[string]fieldKind{"ClassVar": shared, "InitVar": initOnly}[name], annotation == keywordOnly || name == "KW_ONLY"
}

// collect gives the inherited fields and the class's own, and leaves plain defaults on the class.
func (o dataclassOptions) collect(s *kit.Steps, c *object.Class) *object.Dict {
	table := object.NewDict()
	for _, ancestor := range slices.Backward(c.MRO[1:]) {
		for _, f := range fieldsOf(ancestor.Own(fieldsName)) {
			table.SetStr(f.name, f)
		}
	}
	s.EachPair(s.Attr(c, "__annotations__"), func(key, annotation value) {
		kind, startsKeywords := kindOf(s, annotation)
		if startsKeywords {
			o.keywordOnly = true
			return
		}
		name := s.Str(key)
		f := newField(kit.Or(c.Lookup(name), missing))
		if declared, ok := f.initial.(*field); ok {
			*f = *declared
			if f.initial == missing {
				s.Fail(object.DelAttr(s.T, c, name))
			} else {
				s.SetAttr(c, name, f.initial)
			}
		}
		f.name, f.kind, f.annotation = name, kind, annotation
		if f.keywordOnly == missing {
			f.keywordOnly = object.Bool(o.keywordOnly)
		}
		if class := object.ClassOf(f.initial); kind == stored && (class.Lookup("__hash__") == object.None || class == object.SetClass) {
			s.Raise(object.ValueError, "mutable default %s for field %s is not allowed: use default_factory", s.Repr(class), name)
		}
		table.SetStr(name, f)
	})
	s.EachPair(s.Attr(c, "__dict__"), func(name, attribute value) {
		if _, ok := attribute.(*field); ok {
			s.Raise(object.TypeError, "%s is a field but has no type annotation", s.Repr(name))
		}
	})
	return table
}

// withSlots makes the class anew, because __slots__ counts only at the start.
func withSlots(s *kit.Steps, c *object.Class, fields []*field) *object.Class {
	namespace, slots := object.NewDict(), object.Tuple{}
	s.Fail(namespace.Update(s.T, s.Attr(c, "__dict__")))
	for _, f := range selected(fields, func(*field) bool { return true }) {
		namespace.DeleteStr(f.name)
		slots = append(slots, object.String(f.name))
	}
	namespace.SetStr("__slots__", slots)
	namespace.SetStr("__qualname__", object.String(c.QualName))
	if made, ok := s.Call(object.TypeClass, object.String(c.Name), s.Attr(c, "__bases__"), namespace).(*object.Class); ok {
		return made
	}
	return c
}

// initialiser writes __init__ as source. Its own names start with "_dc_".
func (o dataclassOptions) initialiser(s *kit.Steps, c *object.Class, fields []*field) value {
	globals := kit.Zip([]string{"_dc_absent", "_dc_set"}, []value{fromFactory, object.ObjectClass.Own("__setattr__")})
	var parameters [2][]string // positional, keyword-only
	var passedOn []string
	body, optional := "\n pass", false
	for _, f := range slices.DeleteFunc(slices.Clone(fields), func(f *field) bool { return f.kind == shared }) {
		parameter, stores := f.sources(globals)
		if group := map[bool]int{true: 1}[s.Truth(f.keywordOnly)]; f.init {
			if group == 0 && optional && parameter == f.name {
				s.Raise(object.TypeError, "non-default argument '%s' follows default argument", f.name)
			}
			parameters[group], optional = append(parameters[group], parameter), optional || group == 0 && parameter != f.name
		}
		switch {
		case f.kind == initOnly:
			passedOn = append(passedOn, f.name)
		case stores != "" && o.frozen:
			body += fmt.Sprintf("\n _dc_set(_dc_self, '%s', %s)", f.name, stores)
		case stores != "":
			body += fmt.Sprintf("\n _dc_self.%s = %s", f.name, stores)
		}
	}
	if c.Lookup("__post_init__") != nil {
		body += "\n _dc_self.__post_init__(" + strings.Join(passedOn, ", ") + ")"
	}
	if len(parameters[1]) > 0 {
		parameters[0] = append(append(parameters[0], "*"), parameters[1]...)
	}
	source := "def __init__(_dc_self, " + strings.Join(parameters[0], ", ") + "):" + body
	if !slices.ContainsFunc(fields, func(f *field) bool { return f.name == "self" }) {
		source = strings.ReplaceAll(source, "_dc_self", "self")
	}
	return s.Compile(c.QualName, "__init__", source, globals)
}

// sources gives the field's parameter, and the expression that it is set to, if any.
func (f *field) sources(globals *object.Dict) (parameter, stores string) {
	global := "_dc_default_" + f.name
	if f.factory != missing {
		globals.SetStr(global, f.factory)
		if f.init {
			return f.name + "=_dc_absent", fmt.Sprintf("%s() if %s is _dc_absent else %[2]s", global, f.name)
		}
		return "", global + "()"
	}
	globals.SetStr(global, f.initial)
	switch {
	case f.init && f.initial == missing:
		return f.name, f.name
	case f.init:
		return f.name + "=" + global, f.name
	}
	return "", ""
}

func valuesOf(s *kit.Steps, o value, fields []*field) object.Tuple {
	values := make(object.Tuple, len(fields))
	for i, f := range fields {
		values[i] = s.Attr(o, f.name)
	}
	return values
}

func (o dataclassOptions) comparisons(s *kit.Steps, c *object.Class, fields []*field) kit.Methods[value] {
	methods := kit.Methods[value]{}
	for name, op := range map[string]object.CompareOp{"__eq__": object.Eq, "__lt__": object.Lt, "__le__": object.Le, "__gt__": object.Gt, "__ge__": object.Ge} {
		if op == object.Eq && (!o.eq || c.Own(name) != nil) || op != object.Eq && !o.order {
			continue
		}
		if c.Own(name) != nil {
			s.Raise(object.TypeError, "Cannot overwrite attribute %s in class %s. Consider using functools.total_ordering", name, c.Name)
		}
		methods[name+"(other, /)"] = func(s *kit.Steps, self value, a args) value {
			if object.ClassOf(self) != object.ClassOf(a.At(0)) {
				return object.NotImplemented
			}
			return s.Keep(object.Compare(s.T, op, valuesOf(s, self, fields), valuesOf(s, a.At(0), fields)))
		}
	}
	return methods
}

func (o dataclassOptions) addHash(s *kit.Steps, c *object.Class, methods kit.Methods[value], fields []*field) {
	hashed := selected(fields, func(f *field) bool { return f.hash == object.None && f.compare || s.Truth(f.hash) })
	switch own := c.Own("__hash__"); {
	case own != nil && (own != object.None || c.Own("__eq__") == nil): // the script wrote one
	case o.unsafeHash, o.eq && o.frozen:
		methods["__hash__()"] = func(s *kit.Steps, self value, _ args) value {
			return s.Keep(kit.Int(object.Hash(s.T, valuesOf(s, self, hashed))))
		}
	case o.eq:
		s.SetAttr(c, "__hash__", object.None)
	}
}

func dataclassRepr(s *kit.Steps, self value, _ args) value {
	if !s.T.EnterRepr(self) {
		return object.String("...")
	}
	defer s.T.LeaveRepr(self)
	names, values, _ := Shown(s, self)
	return s.Keep(kit.Text(kit.ReprFields(s.T, object.ClassOf(self).QualName, names, values)))
}

// refusing makes __setattr__ or __delattr__ for a frozen class. A plain subclass may change attributes of its own.
func refusing(c *object.Class, fields []*field, method, verb string) func(*kit.Steps, value, args) value {
	return func(s *kit.Steps, self value, a args) value {
		name := s.Str(a.At(0))
		if object.ClassOf(self) == c || slices.ContainsFunc(fields, func(f *field) bool { return f.name == name }) {
			return s.Raise(frozenError, "cannot %s field '%s'", verb, name)
		}
		return s.Method(s.Keep(object.NewSuper(s.T, c, self)), method, a.Positional...)
	}
}
