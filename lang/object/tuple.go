package object

func tupleItem(t *Thread, tuple Tuple, key Object) (Object, error) {
	if s, ok := key.(*Slice); ok {
		span, err := s.Span(t, len(tuple))
		if err == nil {
			err = CheckItems("tuple", float64(span.Count))
		}
		if err != nil {
			return nil, err
		}
		return Tuple(pick(tuple, span)), nil
	}
	i, err := subscript(t, "tuple", key)
	if err != nil {
		return nil, err
	}
	if i, ok := position(i, len(tuple)); ok {
		return tuple[i], nil
	}
	return nil, IndexError.New("tuple index out of range")
}

func tupleBinary(t *Thread, op Op, tuple Tuple, other Object, reflected bool) (Object, error) {
	if o, ok := Unwrap(other).(Tuple); ok && op == Add && !reflected {
		items, err := concat("tuple", tuple, o)
		return Tuple(items), err
	}
	if op != Mul || !IsIndex(other) {
		return NotImplemented, nil
	}
	items, err := repeat(t, tuple, other, func(n float64) error { return CheckItems("tuple", n) })
	return Tuple(items), err
}

func newTuple(t *Thread, _ *Class, a Args) (Object, error) {
	switch source := a.At(0).(type) {
	case nil:
		return Tuple{}, nil
	case Tuple:
		return source, nil
	}
	items, err := Collect(t, a.At(0))
	return Tuple(items[:len(items):len(items)]), err
}

func declareTuple() {
	Define[Tuple](TupleClass).Generic().Operators(Add, Mul).
		New("tuple(iterable=(), /)", newTuple).
		Method("count(value, /)", func(t *Thread, tuple Tuple, a Args) (Object, error) { return listCount(t, NewList(tuple), a) }).
		Method("index(value, start=0, stop=sys.maxsize, /)", func(t *Thread, tuple Tuple, a Args) (Object, error) {
			i, err := findBetween(t, NewList(tuple), a)
			if i >= 0 || err != nil {
				return intOr(i, err)
			}
			return nil, ValueError.New("tuple.index(x): x not in tuple")
		})
}
