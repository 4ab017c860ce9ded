package object

import (
	"math/big"

	"github.com/go-python/gpython/py"
)

// The plain values are gpython's, so constants in a syntax tree need no conversion.
type (
	// Object is any value of the language.
	Object = py.Object
	// Int is an int that fits 64 bits.
	Int = py.Int
	// BigInt, as a pointer, is an int that does not fit 64 bits. It is never changed.
	BigInt = py.BigInt
	// Float is a float.
	Float = py.Float
	// String is a str, in valid UTF-8.
	String = py.String
	// Bytes is a bytes. It is never changed.
	Bytes = py.Bytes
	// Tuple is a tuple. It is never changed.
	Tuple = py.Tuple
	// Bool is a bool.
	Bool = py.Bool
	// NoneType is the type of None.
	NoneType = py.NoneType
)

// The singletons.
var (
	None           Object = py.None
	True           Object = py.True
	False          Object = py.False
	Ellipsis       Object = py.Ellipsis
	NotImplemented Object = notImplemented{}
)

// The classes of the built-in values.
var (
	ObjectClass    = newRootClass()
	TypeClass      = NewClass("type")
	NoneClass      = NewClass("NoneType")
	IntClass       = NewClass("int")
	BoolClass      = NewClass("bool", IntClass)
	FloatClass     = NewClass("float")
	StrClass       = NewClass("str")
	BytesClass     = NewClass("bytes")
	TupleClass     = NewClass("tuple")
	ListClass      = NewClass("list")
	DictClass      = NewClass("dict")
	SetClass       = NewClass("set")
	FrozenSetClass = NewClass("frozenset")
	RangeClass     = NewClass("range")
	SliceClass     = NewClass("slice")
	ModuleClass    = NewClass("module")

	ellipsisClass       = NewClass("ellipsis")
	notImplementedClass = NewClass("NotImplementedType")
)

// Native makes the struct that embeds it an Object. The struct must also have a Class method.
type Native struct{}

// Type satisfies gpython's interface. Use [ClassOf] to learn a value's class.
func (Native) Type() *py.Type { return py.ObjectType }

type notImplemented struct{ Native }

func (notImplemented) Class() *Class { return notImplementedClass }

// declined is result == NotImplemented, without a call into the runtime.
func declined(result Object) bool {
	_, is := result.(notImplemented)
	return is
}

// ClassOf is type(o).
func ClassOf(o Object) *Class {
	switch o := o.(type) {
	case *Instance:
		return o.class
	case Int, *BigInt:
		return IntClass
	case String:
		return StrClass
	case *List:
		return ListClass
	case *Dict:
		return DictClass
	case Float:
		return FloatClass
	case Tuple:
		return TupleClass
	case Bool:
		return BoolClass
	case NoneType:
		return NoneClass
	case Bytes:
		return BytesClass
	case py.EllipsisType:
		return ellipsisClass
	case Classed:
		return o.Class()
	}
	return ObjectClass
}

// TypeName is the name of o's class, for messages.
func TypeName(o Object) string { return ClassOf(o).Name }

// IsInstance reports whether o's class is c or derives from it.
func IsInstance(o Object, c *Class) bool { return ClassOf(o).IsSubclass(c) }

// Unwrap returns the built-in value inside an instance of a subclass of list, int and so on, and any other o itself.
func Unwrap(o Object) Object {
	if inst, ok := o.(*Instance); ok && inst.Value != nil {
		return inst.Value
	}
	return o
}

// Is is the "is" operator. Equal numbers of one type, and equal strings, count as the same object.
func Is(a, b Object) bool {
	if sameBox(a, b) {
		return true
	}
	switch x := a.(type) {
	case Int, Bool, String, Float:
		return a == b
	case Tuple:
		y, ok := b.(Tuple)
		return ok && len(x) == len(y) && (len(x) == 0 || &x[0] == &y[0])
	case Bytes:
		y, ok := b.(Bytes)
		return ok && len(x) == len(y) && (len(x) == 0 || &x[0] == &y[0])
	}
	return false
}

// NewBig returns x as an Int if it fits, and else keeps x, which must not change afterwards.
func NewBig(x *big.Int) Object {
	if x.IsInt64() {
		return NewInt(x.Int64())
	}
	return (*BigInt)(x)
}

// orNone turns a missing value into None.
func orNone(o Object) Object {
	if o == nil {
		return None
	}
	return o
}

// noneOr is the result of a method that returns nothing.
func noneOr(err error) (Object, error) {
	if err != nil {
		return nil, err
	}
	return None, nil
}

func boolOr(b bool, err error) (Object, error) {
	if err != nil {
		return nil, err
	}
	return Bool(b), nil
}

func stringOr(s string, err error) (Object, error) {
	if err != nil {
		return nil, err
	}
	return NewString(s), nil
}

func intOr[N int | int64](n N, err error) (Object, error) {
	if err != nil {
		return nil, err
	}
	return NewInt(int64(n)), nil
}

func declareSingletons() {
	for _, singleton := range []Object{None, Ellipsis, NotImplemented} {
		Define[Object](ClassOf(singleton)).Final().
			New(TypeName(singleton)+"()", func(*Thread, *Class, Args) (Object, error) { return singleton, nil })
	}
}
