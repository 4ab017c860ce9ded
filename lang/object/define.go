package object

import "reflect"

// Definition fills in a native class whose values have the Go type T. Use it in a declare function.
type Definition[T Object] struct{ class *Class }

// Define starts the definition of c. It adds the special methods, such as __len__, for the protocols that T has.
//
// To derive a native class from dict or another built-in, name that as the base, make the values with
// [NewInstance], and define the special methods by name; T is then *Instance or the type inside it.
func Define[T Object](c *Class) Definition[T] {
	d := Definition[T]{c}
	c.goType = reflect.TypeFor[T]()
	for _, ancestor := range c.MRO[1:] {
		if ancestor.goType == c.goType {
			return d
		}
	}
	var sample T
	if _, isClass := any(sample).(*Class); !isClass {
		addProtocols(c, sample)
	}
	return d
}

// receiver finds the T in self, which may be an instance of a subclass.
func receiver[T Object](c *Class, name string, self Object) (T, error) {
	value, ok := self.(T)
	if !ok {
		value, ok = Unwrap(self).(T)
		if !ok {
			return value, wrongReceiver(c, name, self)
		}
	}
	return value, nil
}

func wrongReceiver(c *Class, name string, self Object) error {
	return TypeError.New("descriptor '%s' for '%s' objects doesn't apply to a '%s' object", name, c.Name, TypeName(self))
}

func (c *Class) addMethod(signature string, kind builtinKind, fn func(*Thread, Object, Args) (Object, error)) *Builtin {
	b := newBuiltin(signature)
	b.kind, b.owner, b.method = kind, c, fn
	name := b.Name
	if kind == constructor {
		name = "__new__"
	} else if name == c.Name {
		name = "__init__"
	}
	c.store(name, b)
	return b
}

// Method adds a method. The signature, as for [NewFunction], leaves out self.
// One that is named after the class is its __init__.
func (d Definition[T]) Method(signature string, fn func(t *Thread, self T, a Args) (Object, error)) Definition[T] {
	d.class.addMethod(signature, instanceMethod, func(t *Thread, self Object, a Args) (Object, error) {
		if value, ok := self.(T); ok {
			return fn(t, value, a)
		}
		value, err := receiver[T](d.class, a.callee.Name, self)
		if err != nil {
			return nil, err
		}
		return fn(t, value, a)
	})
	return d
}

// ClassMethod adds a method that gets the class.
func (d Definition[T]) ClassMethod(signature string, fn func(t *Thread, c *Class, a Args) (Object, error)) Definition[T] {
	d.class.addMethod(signature, classMethod, func(t *Thread, self Object, a Args) (Object, error) {
		c, ok := self.(*Class)
		if !ok {
			return nil, wrongReceiver(TypeClass, a.callee.Name, self)
		}
		return fn(t, c, a)
	})
	return d
}

// StaticMethod adds a function that gets neither instance nor class.
func (d Definition[T]) StaticMethod(signature string, fn Func) Definition[T] {
	b := NewFunction(signature, fn)
	return d.Set(b.Name, b)
}

// New makes the class callable, and lets scripts derive from it. For a subclass, a plain T that fn returns is
// wrapped in an instance.
func (d Definition[T]) New(signature string, fn func(t *Thread, c *Class, a Args) (Object, error)) Definition[T] {
	d.class.addMethod(signature, constructor, func(t *Thread, self Object, a Args) (Object, error) {
		c, ok := self.(*Class)
		if c == d.class {
			return fn(t, c, a)
		}
		if !ok || !c.IsSubclass(d.class) {
			return nil, TypeError.New("%s.__new__(X): X is not a subtype of %[1]s", d.class.Name)
		}
		if c.layout() != d.class && d.class.goType != c.layout().goType || c.final {
			return nil, TypeError.New("%s.__new__(%s) is not safe, use %s.__new__()", d.class.Name, c.Name, c.layout().Name)
		}
		value, err := fn(t, c, a)
		if err != nil || instanceOf(value) != nil {
			return value, err
		}
		return NewInstance(c, value), nil
	})
	return d
}

// Shortcut gives the method of that name, which must be there already, a [Shortcut].
func (d Definition[T]) Shortcut(name string, shortcut Shortcut) Definition[T] {
	d.class.Own(name).(*Builtin).WithShortcut(shortcut)
	return d
}

// Property adds a read-only attribute.
func (d Definition[T]) Property(name string, get func(t *Thread, self T) (Object, error)) Definition[T] {
	return d.Field(name, get, nil)
}

// Field adds an attribute that can also be set.
func (d Definition[T]) Field(name string, get func(t *Thread, self T) (Object, error), set func(t *Thread, self T, value Object) error) Definition[T] {
	f := &nativeField{name: name, owner: d.class}
	f.get = func(t *Thread, self Object) (Object, error) {
		value, err := receiver[T](d.class, name, self)
		if err != nil {
			return nil, err
		}
		return get(t, value)
	}
	if set != nil {
		f.set = func(t *Thread, self, to Object) error {
			value, err := receiver[T](d.class, name, self)
			if err != nil {
				return err
			}
			return set(t, value, to)
		}
	}
	return d.Set(name, f)
}

// Set adds a class attribute.
func (d Definition[T]) Set(name string, value Object) Definition[T] {
	d.class.store(name, value)
	return d
}

// Final forbids subclasses.
func (d Definition[T]) Final() Definition[T] {
	d.class.final = true
	return d
}

// Admit makes isinstance and issubclass accept the classes that pass a test, as an abstract class does.
func (d Definition[T]) Admit(test func(*Class) bool) Definition[T] {
	d.class.admits = test
	return d
}

// Generic allows subscripts on the class, as in list[int].
func (d Definition[T]) Generic() Definition[T] {
	return d.ClassMethod("__class_getitem__(item, /)", func(_ *Thread, c *Class, a Args) (Object, error) {
		return NewAlias(c, a.At(0)), nil
	})
}

// Operators shows T's operators as methods, such as __add__ and __radd__. The operators work without it.
func (d Definition[T]) Operators(ops ...Op) Definition[T] {
	var sample T
	_, inPlace := any(sample).(InPlaceOperand)
	for _, op := range ops {
		for _, reflected := range []bool{false, true} {
			addSpecial(d.class, op.special(reflected), "(other, /)", func(t *Thread, self Object, a Args) (Object, error) {
				return nativeBinary(t, op, self, a.At(0), reflected)
			})
		}
		if inPlace {
			addInPlace(d.class, op)
		}
	}
	return d
}

func addInPlace(c *Class, op Op) {
	c.addMethod(specialNames[specialInPlace+special(op)]+"(other, /)", instanceMethod, func(t *Thread, self Object, a Args) (Object, error) {
		value, ok := Unwrap(self).(InPlaceOperand)
		if !ok {
			return nil, wrongReceiver(c, a.callee.Name, self)
		}
		result, err := value.InPlace(t, op, a.At(0))
		if Is(result, Unwrap(self)) {
			return self, err
		}
		return result, err
	})
}

// addSpecial adds a special method. Its code gets the built-in value, so a subclass's override is not called again.
func addSpecial(c *Class, s special, params string, fn func(*Thread, Object, Args) (Object, error)) {
	addUnwrapped(c, specialNames[s]+params, fn)
}

// addUnwrapped adds a method to a class whose values have several Go types.
func addUnwrapped(c *Class, signature string, fn func(*Thread, Object, Args) (Object, error)) {
	c.addMethod(signature, instanceMethod, func(t *Thread, self Object, a Args) (Object, error) {
		if !IsInstance(self, c) {
			return nil, wrongReceiver(c, a.callee.Name, self)
		}
		return fn(t, Unwrap(self), a)
	})
}

func has[Protocol any](sample Object) bool {
	_, ok := any(sample).(Protocol)
	return ok
}

func addProtocols(c *Class, sample Object) {
	var plain, sequence bool // gpython's values cannot have our methods
	switch sample.(type) {
	case String, Bytes, Tuple:
		plain, sequence = true, true
	case Int, Float:
		plain = true
	}
	add := func(present bool, s special, params string, fn func(*Thread, Object, Args) (Object, error)) {
		if present {
			addSpecial(c, s, params, fn)
		}
	}
	add(plain || has[Reprer](sample), specialRepr, "()", func(t *Thread, o Object, _ Args) (Object, error) { return stringOr(Repr(t, o)) })
	add(has[String](sample) || has[Strer](sample), specialStr, "()", func(t *Thread, o Object, _ Args) (Object, error) { return stringOr(Str(t, o)) })
	add(plain || has[Hasher](sample), specialHash, "()", func(t *Thread, o Object, _ Args) (Object, error) { return intOr(Hash(t, o)) })
	add(plain && !sequence || has[Truther](sample), specialBool, "()", func(t *Thread, o Object, _ Args) (Object, error) { return boolOr(Truth(t, o)) })
	add(sequence || has[Sized](sample), specialLen, "()", func(t *Thread, o Object, _ Args) (Object, error) { return intOr(Len(t, o)) })
	add(sequence || has[Iterable](sample), specialIter, "()", func(t *Thread, o Object, _ Args) (Object, error) { return IterObject(t, o) })
	add(has[Iterator](sample), specialNext, "()", func(t *Thread, o Object, _ Args) (Object, error) { return Next(t, o) })
	add(sequence || has[Container](sample), specialContains, "(key, /)", func(t *Thread, o Object, a Args) (Object, error) { return boolOr(Contains(t, o, a.At(0))) })
	add(sequence || has[ItemGetter](sample), specialGetItem, "(key, /)", func(t *Thread, o Object, a Args) (Object, error) { return GetItem(t, o, a.At(0)) })
	add(has[ItemSetter](sample), specialSetItem, "(key, value, /)", func(t *Thread, o Object, a Args) (Object, error) { return noneOr(SetItem(t, o, a.At(0), a.At(1))) })
	add(has[ItemDeleter](sample), specialDelItem, "(key, /)", func(t *Thread, o Object, a Args) (Object, error) { return noneOr(DelItem(t, o, a.At(0))) })
	add(has[Callable](sample), specialCall, "(*args, **kwargs)", func(t *Thread, o Object, a Args) (Object, error) { return Call(t, o, a.Positional, a.Keywords) })
	add(has[Descriptor](sample) || has[Binder](sample), specialGet, "(instance, owner=None, /)", descriptorGet)
	add(has[DataDescriptor](sample), specialSet, "(instance, value, /)", descriptorSet)
	add(has[DataDescriptor](sample), specialDelete, "(instance, /)", descriptorSet)
	for op := range compareOps {
		add(plain || has[Comparer](sample), specialCompare+special(op), "(other, /)", func(t *Thread, o Object, a Args) (Object, error) {
			return nativeCompare(t, op, o, a.At(0))
		})
	}
	if has[Comparer](sample) && !has[Hasher](sample) {
		c.store("__hash__", None)
	}
	if has[Iterator](sample) && !has[Iterable](sample) {
		c.addMethod("__iter__()", instanceMethod, func(_ *Thread, self Object, _ Args) (Object, error) { return self, nil })
	}
	if plain && !sequence || has[String](sample) || has[Formatter](sample) {
		c.addMethod("__format__(format_spec, /)", instanceMethod, formatMethod)
	}
}
