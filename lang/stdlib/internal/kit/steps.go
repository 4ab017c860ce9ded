package kit

import "hypercover/lang/object"

// Steps runs operations until one raises. From then on they do nothing and give None or a zero value, so a
// formula can be written as one expression and its error checked once.
type Steps struct {
	T   *thread
	Err error
}

// Start begins a chain of operations.
func Start(t *thread) *Steps { return &Steps{T: t} }

// Done gives the result, or the first error.
func (s *Steps) Done(result value) (value, error) {
	if s.Err != nil {
		return nil, s.Err
	}
	return result, nil
}

// Fail records an error, unless it is nil or there is one already.
func (s *Steps) Fail(err error) {
	if s.Err == nil {
		s.Err = err
	}
}

// Going is the condition for a loop: nothing has raised, and no interrupt is due.
func (s *Steps) Going() bool {
	if s.Err == nil {
		s.Err = s.T.Check()
	}
	return s.Err == nil
}

// Keep takes the outcome of an operation that has run already.
func (s *Steps) Keep(result value, err error) value {
	s.Fail(err)
	if s.Err != nil {
		return object.None
	}
	return result
}

func step[R any](s *Steps, failed R, operation func() (R, error)) R {
	if s.Err != nil {
		return failed
	}
	result, err := operation()
	s.Err = err
	if err != nil {
		return failed
	}
	return result
}

// Op is a op b.
func (s *Steps) Op(a value, op object.Op, b value) value {
	return step(s, object.None, func() (value, error) { return object.Binary(s.T, op, a, b) })
}

// Holds is bool(a op b).
func (s *Steps) Holds(a value, op object.CompareOp, b value) bool {
	return step(s, false, func() (bool, error) { return object.CompareBool(s.T, op, a, b) })
}

// Equal is a is b or a == b.
func (s *Steps) Equal(a, b value) bool {
	return step(s, false, func() (bool, error) { return object.Equal(s.T, a, b) })
}

// Has is item in container.
func (s *Steps) Has(container, item value) bool {
	return step(s, false, func() (bool, error) { return object.Contains(s.T, container, item) })
}

// Truth is bool(o), and false for nil.
func (s *Steps) Truth(o value) bool {
	return o != nil && step(s, false, func() (bool, error) { return object.Truth(s.T, o) })
}

// Call is f(*arguments).
func (s *Steps) Call(f value, arguments ...value) value { return s.CallWith(f, arguments, nil) }

// CallWith is f(*arguments, **keywords).
func (s *Steps) CallWith(f value, arguments []value, keywords []object.Keyword) value {
	return step(s, object.None, func() (value, error) { return object.Call(s.T, f, arguments, keywords) })
}

// Method is o.name(*arguments).
func (s *Steps) Method(o value, name string, arguments ...value) value {
	return step(s, object.None, func() (value, error) { return object.CallMethod(s.T, o, name, arguments...) })
}

// Attr is o.name.
func (s *Steps) Attr(o value, name string) value {
	return step(s, object.None, func() (value, error) { return object.GetAttr(s.T, o, name) })
}

// Find is o.name, or nil if there is none.
func (s *Steps) Find(o value, name string) value {
	return step(s, nil, func() (value, error) { return object.FindAttr(s.T, o, name) })
}

// SetAttr is o.name = to.
func (s *Steps) SetAttr(o value, name string, to value) {
	if s.Err == nil {
		s.Err = object.SetAttr(s.T, o, name, to)
	}
}

// Item is o[key].
func (s *Steps) Item(o, key value) value {
	return step(s, object.None, func() (value, error) { return object.GetItem(s.T, o, key) })
}

// SetItem is o[key] = to.
func (s *Steps) SetItem(o, key, to value) {
	if s.Err == nil {
		s.Err = object.SetItem(s.T, o, key, to)
	}
}

// Get is d.get(key), with nil for a missing key.
func (s *Steps) Get(d *object.Dict, key value) value {
	return step(s, nil, func() (value, error) { return d.Get(s.T, key) })
}

// List is the items of an iterable, in a new slice.
func (s *Steps) List(o value) []value {
	return step(s, nil, func() ([]value, error) { return object.Collect(s.T, o) })
}

// Each visits the items of an iterable.
func (s *Steps) Each(o value, visit func(item value)) {
	if s.Err == nil {
		s.Fail(object.Each(s.T, o, func(item value) error {
			visit(item)
			return s.Err
		}))
	}
}

// EachPair visits the items of a mapping, or an iterable of pairs.
func (s *Steps) EachPair(o value, visit func(key, item value)) {
	if s.Err == nil {
		s.Fail(object.EachPair(s.T, o, func(key, item value) error {
			visit(key, item)
			return s.Err
		}))
	}
}

// Len is len(o).
func (s *Steps) Len(o value) int {
	return step(s, 0, func() (int, error) { return object.Len(s.T, o) })
}

// Int converts an int that fits 64 bits.
func (s *Steps) Int(o value) int {
	return step(s, 0, func() (int, error) { return object.AsInt(s.T, o) })
}

// Float converts a number.
func (s *Steps) Float(o value) float64 {
	return step(s, 0, func() (float64, error) { return object.AsFloat(s.T, o) })
}

// Repr is repr(o).
func (s *Steps) Repr(o value) string {
	return step(s, "", func() (string, error) { return object.Repr(s.T, o) })
}

// Str is str(o).
func (s *Steps) Str(o value) string {
	return step(s, "", func() (string, error) { return object.Str(s.T, o) })
}

// Sort sorts items in place. The key may be nil.
func (s *Steps) Sort(items []value, key value, reverse bool) []value {
	if s.Err == nil {
		s.Err = object.Sort(s.T, items, key, reverse)
	}
	return items
}
