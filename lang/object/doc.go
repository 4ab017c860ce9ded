// Package object holds the values of the scripting language and the operations on them: calls, attributes,
// arithmetic, comparison, iteration and formatting. It follows CPython 3.11, error messages included.
//
// Operations take the [Thread] that runs the script and return Go errors; a Python exception is an
// [*Exception], and [AsException] turns any other error into one. Values belong to one thread at a time.
// Never compare two Objects with ==, which panics on tuples: use [Is]. Comparing with None is fine.
//
// # Native functions
//
// A function declares its parameters in Python's notation. Their number and the keywords are checked
// before its code runs. Defaults in the signature are for the reader; the Go variables hold the real ones.
//
//	scale := object.NewFunction("scale(x, factor=2)", func(t *object.Thread, a object.Args) (object.Object, error) {
//		x, factor := 0.0, 2.0
//		if err := a.Unpack(t, &x, &factor); err != nil {
//			return nil, err
//		}
//		return object.Float(x * factor), nil
//	})
//
// # Native types
//
// A type embeds [Native] and names its class. It takes part in len, iteration, operators and so on by having
// the methods of the small interfaces in protocol.go. A declare function adds its attributes; the package lists
// such functions in declarations.go, and runs them once before it hands out a value.
//
//	type Point struct {
//		object.Native
//		x float64
//	}
//
//	var pointClass = object.NewClass("Point")
//
//	func (*Point) Class() *object.Class { return pointClass }
//
//	func declarePoint() {
//		object.Define[*Point](pointClass).
//			Property("x", func(_ *object.Thread, p *Point) (object.Object, error) { return object.Float(p.x), nil }).
//			Method("moved(by)", moved)
//	}
//
// # Modules
//
//	m := object.NewModule("geometry")
//	m.Set("Point", pointClass)
//	m.Func("area(shape)", area)
package object
