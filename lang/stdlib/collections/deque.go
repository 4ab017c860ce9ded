package collections

import (
	"fmt"
	"slices"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// deque is a ring buffer whose length is a power of two.
type deque struct {
	object.Native
	ring       []value
	head, size int
	limit      int // negative for none
	changes    int // so that iterators notice them
}

var (
	dequeClass         = object.NewClass("collections.deque")
	dequeIteratorClass = object.NewIteratorClass("_collections._deque_iterator")
)

func (*deque) Class() *object.Class       { return dequeClass }
func (q *deque) Len(*thread) (int, error) { return q.size, nil }
func (q *deque) at(i int) *value          { return &q.ring[(q.head+i)&(len(q.ring)-1)] }

func (q *deque) appendTo(items []value) []value {
	first := q.ring[q.head:min(q.head+q.size, len(q.ring))]
	return append(append(items, first...), q.ring[:q.size-len(first)]...)
}

func (q *deque) items() []value { return q.appendTo(nil) }

func (q *deque) push(item value, left bool) error {
	if q.size == len(q.ring) {
		err := object.CheckItems("deque", 2*float64(q.size))
		if err != nil {
			return err
		}
		grown := make([]value, max(8, 2*q.size))
		q.appendTo(grown[:0])
		q.ring, q.head = grown, 0
	}
	if left {
		q.head = (q.head - 1) & (len(q.ring) - 1)
		q.ring[q.head] = item
	} else {
		*q.at(q.size) = item
	}
	q.changes++
	q.size++
	if q.limit >= 0 && q.size > q.limit {
		q.pop(!left)
	}
	return nil
}

// pop needs an item.
func (q *deque) pop(left bool) (item value) {
	slot := q.at(q.size - 1)
	if left {
		slot, q.head = q.at(0), (q.head+1)&(len(q.ring)-1)
	}
	item, *slot = *slot, nil
	q.size--
	q.changes++
	return item
}

// rotate turns right, by the shorter way.
func (q *deque) rotate(steps int) {
	if q.size == 0 {
		return
	}
	steps = (steps%q.size + q.size) % q.size
	right := steps <= q.size/2
	for range min(steps, q.size-steps) {
		_ = q.push(q.pop(!right), right) // there is room
	}
}

func (q *deque) clear() { *q = deque{limit: q.limit, changes: q.changes + 1} }

func (q *deque) extend(s *kit.Steps, source value, left bool) value {
	if object.Is(object.Unwrap(source), q) {
		source = object.Tuple(q.items())
	}
	if r, ok := source.(*object.Range); ok && q.limit < 0 {
		s.Fail(object.CheckItems("deque", float64(r.Length())))
	}
	s.Each(source, func(item value) { s.Fail(q.push(item, left)) })
	return nil
}

func (q *deque) position(t *thread, key value) (int, error) {
	if !object.IsIndex(key) {
		return 0, object.TypeError.New("sequence index must be integer, not '%s'", object.TypeName(key))
	}
	i, err := object.AsInt(t, key)
	if i < 0 {
		i += q.size
	}
	if err == nil && uint(i) >= uint(q.size) {
		err = object.IndexError.New("deque index out of range")
	}
	return i, err
}

func (q *deque) GetItem(t *thread, key value) (value, error) {
	i, err := q.position(t, key)
	if err != nil {
		return nil, err
	}
	return *q.at(i), nil
}

func (q *deque) SetItem(t *thread, key, item value) error {
	i, err := q.position(t, key)
	if err == nil {
		*q.at(i) = item
	}
	return err
}

func (q *deque) DelItem(t *thread, key value) error {
	i, err := q.position(t, key)
	if err == nil {
		q.rotate(-i)
		q.pop(true)
		q.rotate(i)
	}
	return err
}

func (q *deque) Iter(*thread) (object.Iterator, error) { return q.iterate(-1, 1), nil }

func (q *deque) iterate(i, step int) object.Iterator {
	changes := q.changes
	return object.NewIterator(dequeIteratorClass, func(*thread) (value, error) {
		if q.changes != changes {
			return nil, object.RuntimeError.New("deque mutated during iteration")
		}
		i += step
		if uint(i) >= uint(q.size) {
			return nil, nil
		}
		return *q.at(i), nil
	})
}

func (q *deque) Contains(t *thread, item value) (bool, error) {
	return object.Any(t, q, func(o value) (bool, error) { return object.Equal(t, o, item) })
}

func (q *deque) Compare(t *thread, op object.CompareOp, other value) (value, error) {
	if o, ok := object.Unwrap(other).(*deque); ok {
		return object.CompareItems(t, op, q.items(), o.items())
	}
	return object.NotImplemented, nil
}

func (q *deque) Binary(t *thread, op object.Op, other value, reflected bool) (value, error) {
	if op == object.Add && !reflected && !object.IsInstance(other, dequeClass) {
		return nil, object.TypeError.New(`can only concatenate deque (not "%s") to deque`, object.TypeName(other))
	}
	if op == object.Add && reflected {
		return object.NotImplemented, nil
	}
	copied := *q
	copied.ring = slices.Clone(q.ring)
	return copied.InPlace(t, op, other)
}

func (q *deque) InPlace(t *thread, op object.Op, other value) (value, error) {
	s := kit.Start(t)
	if op == object.Mul {
		other = s.Op(object.Tuple(q.items()), op, other)
		if s.Err == nil {
			q.clear()
		}
	} else if op != object.Add {
		return object.NotImplemented, nil
	}
	q.extend(s, other, false)
	return s.Done(q)
}

func (q *deque) limitValue() value {
	if q.limit < 0 {
		return object.None
	}
	return object.Int(q.limit)
}

func dequeIndex(s *kit.Steps, q *deque, a args) value {
	i := s.Method(object.NewList(q.items()), "index", a.Positional...)
	if s.Caught(object.ValueError) {
		return s.Raise(object.ValueError, "%s is not in deque", s.Repr(a.At(0)))
	}
	return i
}

func dequeInsert(s *kit.Steps, q *deque, a args) value {
	i := s.Int(a.At(0))
	if q.size == q.limit || s.Err != nil {
		return s.Raise(object.IndexError, "deque already at its maximum size")
	}
	if i < 0 {
		i += q.size
	}
	i = max(0, min(i, q.size))
	q.rotate(-i)
	s.Fail(q.push(a.At(1), true))
	q.rotate(i)
	return nil
}

func initDeque(s *kit.Steps, q *deque, a args) value {
	q.limit = -1
	if a.Opt(1) != nil {
		q.limit = s.Int(a.At(1))
		if q.limit < 0 {
			return s.Raise(object.ValueError, "maxlen must be non-negative")
		}
	}
	q.clear()
	return q.extend(s, kit.Or(a.At(0), object.Tuple{}), false)
}

func dequeRepr(s *kit.Steps, self value, _ args) value {
	q, ok := object.Unwrap(self).(*deque)
	if !ok {
		return s.Raise(object.TypeError, "a deque is required, not %s", object.TypeName(self))
	}
	if !s.T.EnterRepr(q) {
		return object.String("[...]")
	}
	defer s.T.LeaveRepr(q)
	closing := "])"
	if q.limit >= 0 {
		closing = fmt.Sprintf("], maxlen=%d)", q.limit)
	}
	return s.Keep(kit.Text(object.ReprItems(s.T, nil, object.TypeName(self)+"([", q.items(), closing)))
}

func (q *deque) Repr(t *thread) (string, error) {
	s := kit.Start(t)
	text := s.Str(dequeRepr(s, q, args{}))
	return text, s.Err
}

func defineDeque() {
	d := object.Define[*deque](dequeClass).Generic().Operators(object.Add, object.Mul)
	d.New("deque(*args, **kwargs)", func(*thread, *object.Class, args) (value, error) { return &deque{limit: -1}, nil })
	d.Property("maxlen", func(_ *thread, q *deque) (value, error) { return q.limitValue(), nil })
	for side, left := range map[string]bool{"": false, "left": true} {
		d.Method("append"+side+"(item, /)", func(_ *thread, q *deque, a args) (value, error) { return object.None, q.push(a.Positional[0], left) })
		d.Method("pop"+side+"()", func(_ *thread, q *deque, _ args) (value, error) {
			if q.size == 0 {
				return nil, object.IndexError.New("pop from an empty deque")
			}
			return q.pop(left), nil
		})
		d.Method("extend"+side+"(iterable, /)", func(t *thread, q *deque, a args) (value, error) {
			s := kit.Start(t)
			return s.Done(q.extend(s, a.At(0), left))
		})
	}
	kit.Methods[*deque]{
		"deque(iterable=(), maxlen=None)": initDeque, "index(value, start=0, stop=..., /)": dequeIndex, "insert(index, item, /)": dequeInsert,
		"clear()":          func(_ *kit.Steps, q *deque, _ args) value { q.clear(); return nil },
		"rotate(n=1, /)":   func(s *kit.Steps, q *deque, a args) value { q.rotate(s.Int(kit.Or(a.At(0), one))); return nil },
		"__reversed__()":   func(_ *kit.Steps, q *deque, _ args) value { return q.iterate(q.size, -1) },
		"count(value, /)":  func(s *kit.Steps, q *deque, a args) value { return s.Method(object.Tuple(q.items()), "count", a.At(0)) },
		"remove(value, /)": func(s *kit.Steps, q *deque, a args) value { return s.Keep(nil, q.DelItem(s.T, dequeIndex(s, q, a))) },
		"reverse()": func(_ *kit.Steps, q *deque, _ args) value {
			for i, j := 0, q.size-1; i < j; i, j = i+1, j-1 {
				*q.at(i), *q.at(j) = *q.at(j), *q.at(i)
			}
			return nil
		},
	}.AddTo(d)
	clone := func(s *kit.Steps, self value, _ args) value {
		return s.Call(object.ClassOf(self), self, s.Attr(self, "maxlen"))
	}
	kit.Methods[value]{"copy()": clone, "__copy__()": clone, "__repr__()": dequeRepr}.AddTo(object.Define[value](dequeClass))
}
