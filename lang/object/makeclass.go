package object

import (
	"slices"
	"strings"
	"weak"
)

// MakeClass is the last step of a class statement. It copies the namespace. If created is not nil, it sees
// the class before __set_name__ and __init_subclass__ do.
func MakeClass(t *Thread, name string, bases []Object, namespace *Dict, kw []Keyword, created func(*Class)) (*Class, error) {
	kw, err := withoutMetaclass(kw)
	if err != nil {
		return nil, err
	}
	c := &Class{Name: name, QualName: name, module: "__main__", dict: namespace.Copy(), scripted: true, rootShape: &shape{}}
	if qualName, ok := c.dict.DeleteStr("__qualname__").(String); ok {
		c.QualName = string(qualName)
	}
	err = c.inherit(t, bases)
	if err != nil {
		return nil, err
	}
	err = c.readSlots(t)
	if err != nil {
		return nil, err
	}
	c.addImplied()
	if created != nil {
		created(c)
	}
	for key, value := range c.dict.Copy().All() {
		if method := ClassOf(value).Lookup("__set_name__"); method != nil {
			_, err := callSpecial(t, method, value, c, key)
			if err != nil {
				return nil, err
			}
		}
	}
	hook, err := bind(t, lookupIn(c.MRO[1:], "__init_subclass__"), nil, c)
	if err == nil {
		_, err = Call(t, hook, nil, kw)
	}
	if err != nil {
		return nil, err
	}
	return c, nil
}

func withoutMetaclass(kw []Keyword) ([]Keyword, error) {
	i := slices.IndexFunc(kw, func(k Keyword) bool { return k.Name == "metaclass" })
	if i < 0 {
		return kw, nil
	}
	if !Is(kw[i].Value, TypeClass) {
		return nil, Unsupported("a metaclass")
	}
	return slices.Delete(slices.Clone(kw), i, i+1), nil
}

func (c *Class) inherit(t *Thread, written []Object) (err error) {
	c.Bases, err = resolveBases(t, written)
	if err != nil {
		return err
	}
	for i, base := range c.Bases {
		switch {
		case base == TypeClass:
			return Unsupported("a metaclass")
		case base.final, !base.scripted && base != ObjectClass && base.layout() == ObjectClass:
			return TypeError.New("type '%s' is not an acceptable base type", base.Name)
		case slices.Contains(c.Bases[:i], base):
			return TypeError.New("duplicate base class %s", base.Name)
		case len(base.MRO) >= defaultRecursionLimit:
			return RecursionError.New("a class can have at most %d ancestors", defaultRecursionLimit)
		}
	}
	if conflict := c.linearise(); conflict != nil {
		var names []string
		for _, base := range conflict {
			names = append(names, base.Name)
		}
		return TypeError.New("Cannot create a consistent method resolution\norder (MRO) for bases %s", strings.Join(names, ", "))
	}
	for _, base := range c.Bases {
		if !c.layout().IsSubclass(base.layout()) {
			return TypeError.New("multiple bases have instance lay-out conflict")
		}
		if base.scripted {
			base.subclasses = append(base.subclasses, weak.Make(c))
		}
	}
	return nil
}

// resolveBases replaces a base such as list[int] by the classes that its __mro_entries__ gives.
func resolveBases(t *Thread, written []Object) ([]*Class, error) {
	var bases []*Class
	for _, base := range written {
		entries := Tuple{base}
		if method := ClassOf(base).Lookup("__mro_entries__"); method != nil {
			result, err := callSpecial(t, method, base, Tuple(slices.Clone(written)))
			if err != nil {
				return nil, err
			}
			var ok bool
			entries, ok = result.(Tuple)
			if !ok {
				return nil, TypeError.New("__mro_entries__ must return a tuple")
			}
		}
		for _, entry := range entries {
			class, ok := entry.(*Class)
			if !ok {
				return nil, TypeError.New("bases must be types, not '%s'", TypeName(entry))
			}
			bases = append(bases, class)
		}
	}
	if len(bases) == 0 {
		bases = []*Class{ObjectClass}
	}
	return bases, nil
}

func (c *Class) readSlots(t *Thread) error {
	declared := c.Own("__slots__")
	c.closed = declared != nil
	for _, base := range c.Bases {
		c.closed = c.closed && (base.closed || !base.scripted && !base.IsSubclass(BaseException))
		c.slots = append(c.slots, base.slots...)
	}
	if declared == nil {
		return nil
	}
	if _, single := declared.(String); single {
		declared = Tuple{declared}
	}
	return Each(t, declared, func(item Object) error {
		name, ok := item.(String)
		if !ok {
			return TypeError.New("__slots__ items must be strings, not '%s'", TypeName(item))
		}
		if strings.HasPrefix(string(name), "__") && !isDunder(string(name)) {
			name = "_" + String(strings.TrimLeft(c.Name, "_")) + name
		}
		c.closed = c.closed && name != "__dict__"
		c.slots = append(c.slots, string(name))
		return nil
	})
}

// addImplied adds what the language reference says a class body implies.
func (c *Class) addImplied() {
	if f, ok := c.Own("__new__").(Binder); ok {
		c.dict.SetStr("__new__", &StaticMethod{Func: f})
	}
	for _, name := range []string{"__init_subclass__", "__class_getitem__"} {
		if f, ok := c.Own(name).(Binder); ok {
			c.dict.SetStr(name, &ClassMethod{Func: f})
		}
	}
	if c.Own("__module__") == nil {
		c.dict.SetStr("__module__", String(c.module))
	}
	if c.Own("__doc__") == nil {
		c.dict.SetStr("__doc__", None)
	}
	if c.Own("__eq__") != nil && c.Own("__hash__") == nil {
		c.dict.SetStr("__hash__", None)
	}
}

func newType(t *Thread, _ *Class, a Args) (Object, error) {
	args := a.Rest()
	if len(args) == 1 && len(a.Keywords) == 0 {
		return ClassOf(args[0]), nil
	}
	if len(args) != 3 {
		return nil, TypeError.New("type() takes 1 or 3 arguments")
	}
	for i, wanted := range []*Class{StrClass, TupleClass, DictClass} {
		if !IsInstance(args[i], wanted) {
			return nil, TypeError.New("type.__new__() argument %d must be %s, not %s", i+1, wanted.Name, TypeName(args[i]))
		}
	}
	return MakeClass(t, string(Unwrap(args[0]).(String)), Unwrap(args[1]).(Tuple), Unwrap(args[2]).(*Dict), a.Keywords, nil)
}

func classTuple(classes []*Class) Tuple {
	tuple := make(Tuple, len(classes))
	for i, c := range classes {
		tuple[i] = c
	}
	return tuple
}

func declareType() {
	d := Define[*Class](TypeClass).Generic().Operators(Or).New("type(*args, **kwargs)", newType)
	for name, field := range map[string]func(*Class) *string{
		"__name__":     func(c *Class) *string { return &c.Name },
		"__qualname__": func(c *Class) *string { return &c.QualName },
	} {
		d.Field(name, func(_ *Thread, c *Class) (Object, error) { return String(*field(c)), nil },
			func(_ *Thread, c *Class, value Object) error {
				s, ok := value.(String)
				if !ok {
					return TypeError.New("can only assign string to %s.%s", c.Name, name)
				}
				*field(c) = string(s)
				return nil
			})
	}
	d.Property("__bases__", func(_ *Thread, c *Class) (Object, error) { return classTuple(c.Bases), nil })
	d.Property("__mro__", func(_ *Thread, c *Class) (Object, error) { return classTuple(c.MRO), nil })
	d.Property("__dict__", func(_ *Thread, c *Class) (Object, error) { return &mappingProxy{dict: c.dict}, nil })
	d.Property("__base__", func(_ *Thread, c *Class) (Object, error) {
		if c == ObjectClass {
			return None, nil
		}
		return c.Bases[0], nil
	})
	d.Method("mro()", func(_ *Thread, c *Class, _ Args) (Object, error) { return NewList(classTuple(c.MRO)), nil })
	d.Method("__subclasses__()", func(_ *Thread, c *Class, _ Args) (Object, error) {
		if !c.scripted {
			return nil, Unsupported("__subclasses__() of a built-in class")
		}
		return NewList(classTuple(c.liveSubclasses())), nil
	})
}
