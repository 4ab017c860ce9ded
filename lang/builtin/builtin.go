// Package builtin holds the built-in functions that need no evaluator: print, len, sorted and so on.
package builtin

import "hypercover/lang/object"

// Short names for what every function here mentions.
type (
	value  = object.Object
	thread = object.Thread
	args   = object.Args
)

var functions = []*object.Builtin{
	object.NewFunction("abs(x, /)", func(t *thread, a args) (value, error) { return object.Unary(t, object.Abs, a.At(0)) }),
	object.NewFunction("all(iterable, /)", allOrAny(false)),
	object.NewFunction("any(iterable, /)", allOrAny(true)),
	object.NewFunction("ascii(obj, /)", textOf(object.ASCII)),
	object.NewFunction("bin(number, /)", inBase("#b")),
	object.NewFunction("callable(obj, /)", func(_ *thread, a args) (value, error) { return object.Bool(object.IsCallable(a.At(0))), nil }),
	object.NewFunction("chr(i, /)", chr),
	object.NewFunction("delattr(obj, name, /)", delattr),
	object.NewFunction("divmod(x, y, /)", func(t *thread, a args) (value, error) { return object.Binary(t, object.DivMod, a.At(0), a.At(1)) }),
	object.NewFunction("format(value, format_spec='', /)", format),
	object.NewFunction("getattr(obj, name, default=..., /)", getattr),
	object.NewFunction("hasattr(obj, name, /)", hasattr),
	object.NewFunction("hash(obj, /)", hash),
	object.NewFunction("hex(number, /)", inBase("#x")),
	object.NewFunction("id(obj, /)", func(t *thread, a args) (value, error) { return t.Int(object.ID(a.At(0))), nil }),
	object.NewFunction("input(prompt='', /)", input),
	object.NewFunction("isinstance(obj, class_or_tuple, /)", isinstance),
	object.NewFunction("issubclass(cls, class_or_tuple, /)", issubclass),
	object.NewFunction("iter(iterable, sentinel=..., /)", iter),
	object.NewFunction("len(obj, /)", length),
	object.NewFunction("max(*args, key=None, default=...)", extreme("max", object.Gt)),
	object.NewFunction("min(*args, key=None, default=...)", extreme("min", object.Lt)),
	object.NewFunction("next(iterator, default=..., /)", next),
	object.NewFunction("oct(number, /)", inBase("#o")),
	object.NewFunction("ord(c, /)", ord),
	object.NewFunction("pow(base, exp, mod=None)", pow),
	object.NewFunction(`print(*args, sep=' ', end='\n', file=None, flush=False)`, printValues),
	object.NewFunction("repr(obj, /)", textOf(object.Repr)),
	object.NewFunction("round(number, ndigits=None)", round),
	object.NewFunction("setattr(obj, name, value, /)", setattr),
	object.NewFunction("sorted(iterable, /, *, key=None, reverse=False)", sorted),
	object.NewFunction("sum(iterable, /, start=0)", sum),
	object.NewFunction("exit(code=None)", exit),
	object.NewFunction("quit(code=None)", exit),
	leftOut("aiter"), leftOut("anext"), leftOut("breakpoint"), leftOut("compile"),
}

var classes = []*object.Class{
	object.BoolClass, object.BytesClass, object.ClassMethodClass, object.DictClass, object.FloatClass,
	object.FrozenSetClass, object.IntClass, object.ListClass, object.ObjectClass, object.PropertyClass,
	object.RangeClass, object.SetClass, object.SliceClass, object.StaticMethodClass, object.StrClass,
	object.SuperClass, object.TupleClass, object.TypeClass,
	enumerateClass, filterClass, mapClass, reversedClass, zipClass,
	leftOutClass("bytearray"), leftOutClass("complex"), leftOutClass("memoryview"),
	leftOutClass("BaseExceptionGroup"), leftOutClass("ExceptionGroup"),
}

// New returns a fresh builtins module.
func New() *object.Module {
	declareAll()
	m := object.NewModule("builtins")
	for _, f := range functions {
		m.Set(f.Name, f)
	}
	for _, c := range append(object.ExceptionClasses(), classes...) {
		m.Set(c.Name, c)
	}
	m.Set("IOError", object.OSError)
	m.Set("EnvironmentError", object.OSError)
	m.Set("Ellipsis", object.Ellipsis)
	m.Set("NotImplemented", object.NotImplemented)
	m.Set("__debug__", object.True)
	return m
}

func leftOut(name string) *object.Builtin {
	return object.NewFunction(name+"(*args, **kwargs)", func(*thread, args) (value, error) {
		return nil, object.Unsupported(name + "()")
	})
}

// leftOutClass is a class without instances, so that isinstance(x, complex) still works.
func leftOutClass(name string) *object.Class {
	c := object.NewClass(name)
	object.Define[value](c).New(name+"(*args, **kwargs)", func(*thread, *object.Class, args) (value, error) {
		return nil, object.Unsupported(name)
	})
	return c
}

func exit(_ *thread, a args) (value, error) {
	if code := a.At(0); code != nil {
		return nil, object.SystemExit.With(code)
	}
	return nil, object.SystemExit.With(object.None)
}
