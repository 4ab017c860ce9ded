package object

import (
	"bytes"
	"cmp"
	"strings"
)

// CompareOp is a comparison operator.
type CompareOp uint8

// The comparison operators.
const (
	Lt CompareOp = iota
	Le
	Eq
	Ne
	Gt
	Ge
	compareOps
)

func (op CompareOp) String() string { return [...]string{"<", "<=", "==", "!=", ">", ">="}[op] }

func (op CompareOp) swapped() CompareOp { return [...]CompareOp{Gt, Ge, Eq, Ne, Lt, Le}[op] }

// OfOrder is the result of a comparison whose operands are in this order: negative, zero or positive.
func (op CompareOp) OfOrder(order int) Bool { return Bool(holds(op, order, 0)) }

// OfEquality is the result of a comparison of values that have no order.
func (op CompareOp) OfEquality(equal bool) Object {
	if op != Eq && op != Ne {
		return NotImplemented
	}
	return Bool(equal == (op == Eq))
}

func holds[T cmp.Ordered](op CompareOp, a, b T) bool {
	switch op {
	case Lt:
		return a < b
	case Le:
		return a <= b
	case Eq:
		return a == b
	case Ne:
		return a != b
	case Gt:
		return a > b
	}
	return a >= b
}

// Compare is a op b.
func Compare(t *Thread, op CompareOp, a, b Object) (Object, error) {
	result, err := NotImplemented, error(nil)
	right := instanceOf(b)
	rightFirst := right != nil && right.class != ClassOf(a) && right.class.IsSubclass(ClassOf(a))
	if rightFirst {
		result, err = tryCompare(t, op.swapped(), b, a)
	}
	if declined(result) {
		result, err = tryCompare(t, op, a, b)
	}
	if declined(result) && !rightFirst {
		result, err = tryCompare(t, op.swapped(), b, a)
	}
	if declined(result) {
		result = op.OfEquality(Is(a, b))
	}
	if declined(result) {
		return nil, TypeError.New("'%s' not supported between instances of '%s' and '%s'", op, TypeName(a), TypeName(b))
	}
	return result, err
}

// CompareBool is bool(a op b).
func CompareBool(t *Thread, op CompareOp, a, b Object) (bool, error) {
	switch x := a.(type) {
	case Int:
		if y, ok := b.(Int); ok {
			return holds(op, x, y), nil
		}
	case Float:
		if y, ok := b.(Float); ok {
			return holds(op, x, y), nil
		}
	case String:
		if y, ok := b.(String); ok {
			return holds(op, x, y), nil
		}
	case Tuple:
		if y, ok := b.(Tuple); ok {
			if order, known := plainOrder(x, y); known {
				return holds(op, order, 0), nil
			}
		}
	}
	result, err := Compare(t, op, a, b)
	if truth, ok := result.(Bool); ok || err != nil {
		return bool(truth), err
	}
	return Truth(t, result)
}

// plainOrder compares tuples as far as that takes only ints, floats and strings, as in a heap.
func plainOrder(a, b Tuple) (order int, known bool) {
	for i := range min(len(a), len(b)) {
		switch x := a[i].(type) {
		case Int:
			y, ok := b[i].(Int)
			order, known = cmp.Compare(x, y), ok
		case Float:
			y, ok := b[i].(Float)
			order, known = cmp.Compare(x, y), ok && x == x && y == y
		case String:
			y, ok := b[i].(String)
			order, known = strings.Compare(string(x), string(y)), ok
		default:
			known = false
		}
		if order != 0 || !known {
			return order, known
		}
	}
	return len(a) - len(b), true
}

// Equal is the test that containers use: a is b or a == b.
func Equal(t *Thread, a, b Object) (bool, error) {
	if sameBox(a, b) {
		return true, nil
	}
	return CompareBool(t, Eq, a, b)
}

// Less is bool(a < b).
func Less(t *Thread, a, b Object) (bool, error) { return CompareBool(t, Lt, a, b) }

func tryCompare(t *Thread, op CompareOp, self, other Object) (Object, error) {
	if method := specialOf(self, specialCompare+special(op)); method != nil {
		return callSpecial(t, method, self, other)
	}
	return nativeCompare(t, op, self, other)
}

func nativeCompare(t *Thread, op CompareOp, self, other Object) (Object, error) {
	switch x := self.(type) {
	case Int, Bool, *BigInt, Float:
		return numberCompare(op, self, Unwrap(other)), nil
	case String:
		if y, ok := Unwrap(other).(String); ok {
			return op.OfOrder(strings.Compare(string(x), string(y))), nil
		}
	case Bytes:
		if y, ok := Unwrap(other).(Bytes); ok {
			return op.OfOrder(bytes.Compare(x, y)), nil
		}
	case Tuple:
		if y, ok := Unwrap(other).(Tuple); ok {
			return CompareItems(t, op, x, y)
		}
	case Comparer:
		return x.Compare(t, op, other)
	}
	return NotImplemented, nil
}

// CompareItems compares two sequences lexicographically.
func CompareItems(t *Thread, op CompareOp, a, b []Object) (Object, error) {
	err := t.descend(" in comparison")
	if err != nil {
		return nil, err
	}
	defer t.Leave()
	for i := 0; i < len(a) && i < len(b); i++ {
		x, y := orNone(a[i]), orNone(b[i]) // a list that __eq__ shortened has nils beyond its end
		equal, err := Equal(t, x, y)
		switch {
		case err != nil:
			return nil, err
		case equal:
		case op == Eq || op == Ne:
			return Bool(op == Ne), nil
		default:
			return boolOr(CompareBool(t, op, x, y))
		}
	}
	return Bool(holds(op, len(a), len(b))), nil
}
