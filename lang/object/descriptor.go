package object

import "fmt"

// The classes of the built-in descriptors.
var (
	PropertyClass     = NewClass("property")
	StaticMethodClass = NewClass("staticmethod")
	ClassMethodClass  = NewClass("classmethod")

	nativeFieldClass = NewClass("getset_descriptor")
)

// bind applies __get__ to an attribute that was found on class. The instance is nil when the class was asked.
func bind(t *Thread, attr, instance Object, class *Class) (Object, error) {
	switch a := attr.(type) {
	case *Builtin:
		if a.kind == classMethod {
			return &BoundMethod{Func: a, Self: class}, nil
		}
	case Descriptor:
		return a.GetFor(t, instance, class)
	case *Instance:
		if get := specialOf(a, specialGet); get != nil {
			return callSpecial(t, get, a, orNone(instance), class)
		}
	}
	if instance != nil && bindsSelf(attr) {
		return &BoundMethod{Func: attr, Self: instance}, nil
	}
	return attr, nil
}

func isDataDescriptor(attr Object) bool {
	return has[DataDescriptor](attr) || specialOf(attr, specialSet) != nil || specialOf(attr, specialDelete) != nil
}

// setThrough calls a data descriptor's __set__ or, with a nil value, its __delete__.
func setThrough(t *Thread, descriptor, instance, value Object) error {
	if native, ok := descriptor.(DataDescriptor); ok {
		return native.SetFor(t, instance, value)
	}
	which, args := specialSet, []Object{instance, value}
	if value == nil {
		which, args = specialDelete, args[:1]
	}
	method := specialOf(descriptor, which)
	if method == nil {
		return AttributeError.New("%s", specialNames[which])
	}
	_, err := callSpecial(t, method, descriptor, args...)
	return err
}

func descriptorGet(t *Thread, self Object, a Args) (Object, error) {
	class, ok := a.At(1).(*Class)
	if !ok {
		class = ClassOf(a.At(0))
	}
	return bind(t, self, a.Opt(0), class)
}

func descriptorSet(t *Thread, self Object, a Args) (Object, error) {
	return noneOr(setThrough(t, self, a.At(0), a.At(1)))
}

// nativeField is an attribute that Go code computes.
type nativeField struct {
	Native
	name  string
	owner *Class
	get   func(t *Thread, self Object) (Object, error)
	set   func(t *Thread, self, value Object) error
}

func (*nativeField) Class() *Class { return nativeFieldClass }

func (f *nativeField) GetFor(t *Thread, instance Object, _ *Class) (Object, error) {
	if instance == nil {
		return f, nil
	}
	value, err := f.get(t, instance)
	if err != nil {
		return nil, AsException(t, err)
	}
	return orNone(value), nil
}

func (f *nativeField) SetFor(t *Thread, instance, value Object) error {
	if f.set == nil || value == nil {
		return AttributeError.New("attribute '%s' of '%s' objects is not writable", f.name, f.owner.Name)
	}
	return f.set(t, instance, value)
}

func (f *nativeField) Repr(*Thread) (string, error) {
	return fmt.Sprintf("<attribute '%s' of '%s' objects>", f.name, f.owner.Name), nil
}

// Property is what property() makes. What it lacks is nil.
type Property struct {
	Native
	Getter, Setter, Deleter, Doc Object
	name                         string
}

// Class implements Classed.
func (*Property) Class() *Class { return PropertyClass }

// GetFor implements Descriptor.
func (p *Property) GetFor(t *Thread, instance Object, _ *Class) (Object, error) {
	if instance == nil {
		return p, nil
	}
	return p.call(t, p.Getter, "getter", instance)
}

// SetFor implements DataDescriptor.
func (p *Property) SetFor(t *Thread, instance, value Object) (err error) {
	if value == nil {
		_, err = p.call(t, p.Deleter, "deleter", instance)
	} else {
		_, err = p.call(t, p.Setter, "setter", instance, value)
	}
	return err
}

func (p *Property) call(t *Thread, f Object, role string, args ...Object) (Object, error) {
	if f == nil {
		name := ""
		if p.name != "" {
			name = " '" + p.name + "'"
		}
		return nil, AttributeError.New("property%s of '%s' object has no %s", name, ClassOf(args[0]).QualName, role)
	}
	if !has[Binder](f) { // a script's function counts its own depth
		err := t.Enter()
		if err != nil {
			return nil, err
		}
		defer t.Leave()
	}
	return callCopy(t, f, args, nil)
}

func defineProperty() {
	d := Define[*Property](PropertyClass)
	d.New("property(*args, **kwargs)", func(*Thread, *Class, Args) (Object, error) { return &Property{}, nil })
	d.Method("property(fget=None, fset=None, fdel=None, doc=None)", func(t *Thread, p *Property, a Args) (Object, error) {
		return noneOr(a.Unpack(t, &p.Getter, &p.Setter, &p.Deleter, &p.Doc))
	})
	d.Method("__set_name__(owner, name, /)", func(t *Thread, p *Property, a Args) (Object, error) {
		return noneOr(a.Unpack(t, nil, &p.name))
	})
	d.Property("__doc__", func(t *Thread, p *Property) (Object, error) {
		if p.Doc != nil || !has[Binder](p.Getter) {
			return p.Doc, nil
		}
		return FindAttr(t, p.Getter, "__doc__")
	})
	for _, role := range []struct {
		method, attr string
		field        func(*Property) *Object
	}{
		{"getter", "fget", func(p *Property) *Object { return &p.Getter }},
		{"setter", "fset", func(p *Property) *Object { return &p.Setter }},
		{"deleter", "fdel", func(p *Property) *Object { return &p.Deleter }},
	} {
		d.Property(role.attr, func(_ *Thread, p *Property) (Object, error) { return *role.field(p), nil })
		d.Method(role.method+"(function, /)", func(_ *Thread, p *Property, a Args) (Object, error) {
			changed := *p
			*role.field(&changed) = a.Opt(0)
			return &changed, nil
		})
	}
}

// StaticMethod is what staticmethod() makes.
type StaticMethod struct {
	Native
	Func Object
}

// Class implements Classed.
func (*StaticMethod) Class() *Class { return StaticMethodClass }

// GetFor implements Descriptor.
func (m *StaticMethod) GetFor(*Thread, Object, *Class) (Object, error) { return m.Func, nil }

// Call implements Callable.
func (m *StaticMethod) Call(t *Thread, args []Object, kw []Keyword) (Object, error) {
	err := t.Enter()
	if err != nil {
		return nil, err
	}
	defer t.Leave()
	return Call(t, m.Func, args, kw)
}

// ClassMethod is what classmethod() makes.
type ClassMethod struct {
	Native
	Func Object
}

// Class implements Classed.
func (*ClassMethod) Class() *Class { return ClassMethodClass }

// GetFor implements Descriptor.
func (m *ClassMethod) GetFor(t *Thread, _ Object, class *Class) (Object, error) {
	if p, ok := m.Func.(*Property); ok {
		return p.GetFor(t, class, TypeClass)
	}
	return &BoundMethod{Func: m.Func, Self: class}, nil
}

func declareDescriptors() {
	defineProperty()
	Define[*nativeField](nativeFieldClass)
	Define[*StaticMethod](StaticMethodClass).
		New("staticmethod(function, /)", func(_ *Thread, _ *Class, a Args) (Object, error) { return &StaticMethod{Func: a.At(0)}, nil }).
		Property("__func__", func(_ *Thread, m *StaticMethod) (Object, error) { return m.Func, nil })
	Define[*ClassMethod](ClassMethodClass).
		New("classmethod(function, /)", func(_ *Thread, _ *Class, a Args) (Object, error) { return &ClassMethod{Func: a.At(0)}, nil }).
		Property("__func__", func(_ *Thread, m *ClassMethod) (Object, error) { return m.Func, nil })
}
