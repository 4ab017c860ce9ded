package object

import "fmt"

// Keyword is a keyword argument.
type Keyword struct {
	Name  string
	Value Object
}

// Call calls f. The callee neither keeps nor changes args and kw, so the caller may use them again.
func Call(t *Thread, f Object, args []Object, kw []Keyword) (Object, error) {
	if c, ok := f.(Callable); ok {
		return c.Call(t, args, kw)
	}
	if method := specialOf(f, specialCall); method != nil {
		err := t.descend(" while calling a Python object")
		if err != nil {
			return nil, err
		}
		defer t.Leave()
		return callFound(t, method, f, args, kw)
	}
	return nil, TypeError.New("'%s' object is not callable", TypeName(f))
}

// IsCallable is callable(o).
func IsCallable(o Object) bool {
	_, ok := o.(Callable)
	return ok || specialOf(o, specialCall) != nil
}

// Call0 is f().
func Call0(t *Thread, f Object) (Object, error) { return Call(t, f, nil, nil) }

// Call1 is f(a).
func Call1(t *Thread, f, a Object) (Object, error) {
	args := t.Reserve(1)
	args[0] = a
	result, err := Call(t, f, args, nil)
	t.Release(args)
	return result, err
}

// Call2 is f(a, b).
func Call2(t *Thread, f, a, b Object) (Object, error) {
	args := t.Reserve(2)
	args[0], args[1] = a, b
	result, err := Call(t, f, args, nil)
	t.Release(args)
	return result, err
}

// CallWithSelf is f(self, *args, **kw).
func CallWithSelf(t *Thread, f, self Object, args []Object, kw []Keyword) (Object, error) {
	all := t.Reserve(len(args) + 1)
	all[0] = self
	for i, arg := range args {
		all[i+1] = arg
	}
	result, err := Call(t, f, all, kw)
	t.Release(all)
	return result, err
}

// CallMethod is o.name(*args).
func CallMethod(t *Thread, o Object, name string, args ...Object) (Object, error) {
	method, err := GetAttr(t, o, name)
	if err != nil {
		return nil, err
	}
	return callCopy(t, method, args, nil)
}

// callCopy calls f with a copy of args, which can therefore stay on the Go stack.
func callCopy(t *Thread, f Object, args []Object, kw []Keyword) (Object, error) {
	copied := t.Reserve(len(args))
	copy(copied, args)
	result, err := Call(t, f, copied, kw)
	t.Release(copied)
	return result, err
}

// callFound calls an attribute that was found on self's class.
func callFound(t *Thread, attr, self Object, args []Object, kw []Keyword) (Object, error) {
	if bindsSelf(attr) {
		return CallWithSelf(t, attr, self, args, kw)
	}
	err := t.descend(" while calling a Python object")
	if err != nil {
		return nil, err
	}
	defer t.Leave()
	bound, err := bind(t, attr, self, ClassOf(self))
	if err != nil {
		return nil, err
	}
	return callCopy(t, bound, args, kw)
}

func callSpecial(t *Thread, method, self Object, args ...Object) (Object, error) {
	return callFound(t, method, self, args, nil)
}

func bindsSelf(attr Object) bool {
	if b, ok := attr.(*Builtin); ok {
		return b.kind == instanceMethod
	}
	_, ok := attr.(Binder)
	return ok
}

// BoundMethod is a function together with its first argument.
type BoundMethod struct {
	Native
	Func, Self Object
}

// MethodClass is the class of a bound method that is written in Python.
var MethodClass = NewClass("method")

// Class implements Classed.
func (m *BoundMethod) Class() *Class {
	if _, ok := m.Func.(*Builtin); ok {
		return BuiltinClass
	}
	return MethodClass
}

// Call implements Callable.
func (m *BoundMethod) Call(t *Thread, args []Object, kw []Keyword) (Object, error) {
	if _, nested := m.Func.(*BoundMethod); nested {
		err := t.Enter()
		if err != nil {
			return nil, err
		}
		defer t.Leave()
	}
	return CallWithSelf(t, m.Func, m.Self, args, kw)
}

// Attr implements AttrGetter: a method shows its function's attributes.
func (m *BoundMethod) Attr(t *Thread, name string) (Object, error) {
	switch name {
	case "__self__":
		return m.Self, nil
	case "__func__":
		return m.Func, nil
	}
	err := t.Enter()
	if err != nil {
		return nil, err
	}
	defer t.Leave()
	return FindAttr(t, m.Func, name)
}

// AttrNames implements AttrGetter.
func (m *BoundMethod) AttrNames() []string { return []string{"__func__", "__name__", "__self__"} }

// Repr implements Reprer.
func (m *BoundMethod) Repr(t *Thread) (string, error) {
	if b, ok := m.Func.(*Builtin); ok {
		return fmt.Sprintf("<built-in method %s of %s object at %#x>", b.Name, TypeName(m.Self), ID(m.Self)), nil
	}
	name, err := m.Attr(t, "__qualname__")
	if err != nil {
		return "", err
	}
	if _, ok := name.(String); !ok {
		name = String("?")
	}
	self, err := Repr(t, m.Self)
	return fmt.Sprintf("<bound method %s of %s>", name, self), err
}

// Compare implements Comparer.
func (m *BoundMethod) Compare(_ *Thread, op CompareOp, other Object) (Object, error) {
	o, ok := other.(*BoundMethod)
	if !ok {
		return NotImplemented, nil
	}
	return op.OfEquality(Is(m.Func, o.Func) && Is(m.Self, o.Self)), nil
}

// Hash implements Hasher.
func (m *BoundMethod) Hash(*Thread) (int64, error) { return identityHash(m.Func), nil }

func declareBoundMethod() {
	Define[*BoundMethod](MethodClass).Final().
		New("method(function, instance, /)", func(_ *Thread, _ *Class, a Args) (Object, error) {
			return &BoundMethod{Func: a.At(0), Self: a.At(1)}, nil
		})
}
