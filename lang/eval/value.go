package eval

import (
	"math"

	"hypercover/lang/object"
)

// value is an object as compiled code passes it about, so that arithmetic allocates nothing.
//
// For a small int or a float, the dynamic type of ref says which, and bits is the number. Then ref is either the
// box that the number came in, which is used again if the number goes back into a container, or a zero. For any
// other object bits is 0. The zero value stands for an unbound variable.
type value struct {
	ref  object.Object
	bits uint64
}

var none = value{ref: object.None}

func intValue(n int64) value     { return value{object.Int(0), uint64(n)} }
func floatValue(x float64) value { return value{object.Float(0), math.Float64bits(x)} }
func boolValue(b bool) value     { return value{ref: object.Bool(b)} }

func valueOf(o object.Object) value {
	if n, ok := o.(object.Int); ok {
		return value{o, uint64(n)}
	}
	if x, ok := o.(object.Float); ok {
		return value{o, math.Float64bits(float64(x))}
	}
	return value{ref: o}
}

func (v value) isInt() bool {
	_, ok := v.ref.(object.Int)
	return ok
}

func (v value) isFloat() bool {
	_, ok := v.ref.(object.Float)
	return ok
}

func (v value) int() int64     { return int64(v.bits) }
func (v value) float() float64 { return math.Float64frombits(v.bits) }

// exactFloat gives a float, or an int that a float holds exactly.
func (v value) exactFloat() (float64, bool) {
	const exact = 1 << 53
	if v.isInt() {
		return float64(v.int()), v.bits+exact <= 2*exact
	}
	return v.float(), v.isFloat()
}

// box gives the object that v stands for.
func (f *frame) box(v value) object.Object {
	if v.bits == 0 {
		return v.ref
	}
	return f.boxNumber(v)
}

func (f *frame) boxNumber(v value) object.Object {
	if n, ok := v.ref.(object.Int); ok {
		if n != 0 {
			return v.ref
		}
		return f.t.Int(v.int())
	}
	if v.ref.(object.Float) != 0 {
		return v.ref
	}
	return f.t.Float(v.float())
}

// truth is Python's bool(v).
func (f *frame) truth(line int, v value) bool {
	switch o := v.ref.(type) {
	case object.Bool:
		return bool(o)
	case object.Int:
		return v.bits != 0
	case *object.List:
		return len(o.Items) > 0
	}
	truth, err := object.Truth(f.t, f.box(v))
	f.check(line, err)
	return truth
}

// cell holds a variable that an inner function uses.
type cell struct {
	object.Native
	value value
}

var cellClass = object.NewClass("cell")

func (*cell) Class() *object.Class { return cellClass }

// contents gives the variable's value, or nil if it is unbound.
func (c *cell) contents(t *object.Thread) object.Object { return (&frame{t: t}).box(c.value) }

func declareCell() {
	object.Define[*cell](cellClass).Property("cell_contents", func(t *object.Thread, c *cell) (object.Object, error) {
		if c.value.ref == nil {
			return nil, object.ValueError.New("Cell is empty")
		}
		return c.contents(t), nil
	})
}
