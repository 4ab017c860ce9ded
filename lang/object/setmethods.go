package object

import "slices"

// Len implements Sized.
func (s *Set) Len(*Thread) (int, error) { return s.size, nil }

// Iter implements Iterable.
func (s *Set) Iter(*Thread) (Iterator, error) { return &setIterator{set: s, size: s.size}, nil }

// Contains implements Container.
func (s *Set) Contains(t *Thread, item Object) (bool, error) { return s.Has(t, item) }

// Hash implements Hasher.
func (s *Set) Hash(*Thread) (int64, error) {
	if !s.frozen {
		return 0, unhashable(s)
	}
	if s.hash == 0 {
		s.hash = s.contentHash()
	}
	return s.hash, nil
}

// Repr implements Reprer.
func (s *Set) Repr(t *Thread) (string, error) { return s.reprAs(t, s.Class()) }

func (s *Set) reprAs(t *Thread, c *Class) (string, error) {
	items := slices.Collect(s.All())
	switch {
	case s.size == 0:
		return c.Name + "()", nil
	case c == SetClass:
		return ReprItems(t, s, "{", items, "}")
	}
	return ReprItems(t, s, c.Name+"({", items, "})")
}

// Compare implements Comparer.
func (s *Set) Compare(t *Thread, op CompareOp, other Object) (Object, error) {
	o, ok := Unwrap(other).(*Set)
	switch {
	case !ok:
		return NotImplemented, nil
	case op == Eq && s.size == o.size && !s.hasKeys() && !o.hasKeys():
		return boolOr(s.within(t, o))
	}
	return compareSets(t, op, s, o)
}

// compareSets compares sets or views by inclusion.
func compareSets(t *Thread, op CompareOp, a, b Object) (Object, error) {
	if op == Gt || op == Ge {
		op, a, b = op.swapped(), b, a
	}
	m, _ := Len(t, a)
	n, _ := Len(t, b)
	if op == Ne && m != n || op != Ne && !holds(op, m, n) {
		return Bool(op == Ne), nil
	}
	err := t.descend(" in comparison")
	if err != nil {
		return nil, err
	}
	defer t.Leave()
	within, err := allWithin(t, a, b)
	return boolOr(within != (op == Ne), err)
}

func allWithin(t *Thread, items, container Object) (bool, error) {
	if s, ok := items.(*Set); ok && has[*Set](container) {
		return s.within(t, container.(*Set))
	}
	outside, err := Any(t, items, func(item Object) (bool, error) {
		found, err := Contains(t, container, item)
		return !found, err
	})
	return !outside, err
}

func isDisjoint(t *Thread, container, iterable Object) (Object, error) {
	if s, ok := iterable.(*Set); ok {
		if n, _ := Len(t, container); n < s.size {
			container, iterable = iterable, container
		}
	}
	shared, err := Any(t, iterable, func(item Object) (bool, error) { return Contains(t, container, item) })
	return boolOr(!shared, err)
}

func isSetOperator(op Op) bool { return op == Or || op == And || op == Sub || op == Xor }

// Binary implements Operand.
func (s *Set) Binary(t *Thread, op Op, other Object, reflected bool) (Object, error) {
	o, ok := Unwrap(other).(*Set)
	if !ok || !isSetOperator(op) {
		return NotImplemented, nil
	}
	if reflected {
		s, o = o, s
	}
	return s.combine(t, op, o)
}

// InPlace implements InPlaceOperand.
func (s *Set) InPlace(t *Thread, op Op, other Object) (Object, error) {
	if s.frozen || !isSetOperator(op) || !has[*Set](Unwrap(other)) {
		return NotImplemented, nil
	}
	return s, s.apply(t, op, other)
}

// combine returns s op iterable as a new set. Which side is walked decides the order of the result.
func (s *Set) combine(t *Thread, op Op, iterable Object) (*Set, error) {
	result := &Set{frozen: s.frozen}
	o, isSet := Unwrap(iterable).(*Set)
	switch {
	case op == And && o == s:
		return result, result.merge(t, s)
	case op == And && isSet && o.size > s.size:
		return result, result.fillFiltered(t, s, o, true)
	case op == And && isSet:
		return result, result.fillFiltered(t, o, s, true)
	case op == And:
		return result, result.addFiltered(t, iterable, s, true)
	case op == Sub && isSet && s.size/4 <= o.size:
		return result, result.fillFiltered(t, s, o, false)
	case op == Or && o == s:
		iterable = Tuple{}
	}
	start := Object(s)
	if op == Xor {
		start, iterable = iterable, start
	}
	err := result.Update(t, start)
	if err != nil {
		return nil, err
	}
	return result, result.apply(t, op, iterable)
}

// addFiltered adds the items of iterable that are in filter, or those that are not.
func (s *Set) addFiltered(t *Thread, iterable Object, filter *Set, inside bool) error {
	return eachHashed(t, iterable, func(item setItem) error {
		found, err := filter.holds(t, item)
		if err != nil || found != inside {
			return err
		}
		return s.add(t, item)
	})
}

// apply is s op= iterable.
func (s *Set) apply(t *Thread, op Op, iterable Object) error {
	switch {
	case op == Or:
		return s.Update(t, iterable)
	case op == And:
		shared, err := s.combine(t, And, iterable)
		if err == nil {
			s.replace(shared)
		}
		return err
	case Is(Unwrap(iterable), s):
		s.replace(NewSet())
		return nil
	case op == Sub:
		return s.subtract(t, iterable)
	}
	return s.toggle(t, iterable)
}

func (s *Set) subtract(t *Thread, iterable Object) (err error) {
	if o, ok := Unwrap(iterable).(*Set); ok && o.size/8 > s.size {
		iterable, err = s.combine(t, And, o)
		if err != nil {
			return err
		}
	}
	err = eachHashed(t, iterable, func(item setItem) error {
		_, err := s.discard(t, item)
		return err
	})
	if err == nil && s.filled-s.size > max(len(s.table.tags)-1, 0)/4 {
		return s.grow()
	}
	return err
}

func (s *Set) toggle(t *Thread, iterable Object) error {
	if !has[*Set](Unwrap(iterable)) && !has[*Dict](iterable) {
		distinct := NewSet()
		err := distinct.Update(t, iterable)
		if err != nil {
			return err
		}
		iterable = distinct
	}
	return eachHashed(t, iterable, func(item setItem) error {
		removed, err := s.discard(t, item)
		if removed || err != nil {
			return err
		}
		return s.add(t, item)
	})
}

func setPop(t *Thread, s *Set, _ Args) (Object, error) {
	if s.size == 0 {
		return nil, KeyError.New("pop from an empty set")
	}
	for {
		slot := s.finger & (len(s.table.tags) - 1)
		s.finger = slot + 1
		if s.table.isLive(slot) {
			item := s.table.at(slot).value(t)
			s.vacate(slot)
			return item, nil
		}
	}
}

func setCopy(t *Thread, s *Set, _ Args) (Object, error) {
	copied := &Set{frozen: s.frozen}
	return copied, copied.merge(t, s)
}

// combineAll is a method such as union(*others).
func combineAll(op Op) func(*Thread, *Set, Args) (Object, error) {
	return func(t *Thread, s *Set, a Args) (Object, error) {
		if len(a.Positional) == 0 {
			return setCopy(t, s, a)
		}
		result, err := s.combine(t, op, a.Positional[0])
		for i := 1; i < len(a.Positional) && err == nil; i++ {
			err = result.apply(t, op, a.Positional[i])
		}
		return result, err
	}
}

// applyAll is a method such as update(*others).
func applyAll(op Op) func(*Thread, *Set, Args) (Object, error) {
	return func(t *Thread, s *Set, a Args) (Object, error) {
		for _, other := range a.Positional {
			err := s.apply(t, op, other)
			if err != nil {
				return nil, err
			}
		}
		return None, nil
	}
}

func defineSetQueries(c *Class) Definition[*Set] {
	d := Define[*Set](c).Generic().Operators(Or, And, Sub, Xor)
	d.Method("copy()", setCopy)
	d.Method("union(*others)", combineAll(Or))
	d.Method("intersection(*others)", combineAll(And))
	d.Method("difference(*others)", combineAll(Sub))
	d.Method("symmetric_difference(other, /)", combineAll(Xor))
	d.Method("isdisjoint(other, /)", func(t *Thread, s *Set, a Args) (Object, error) { return isDisjoint(t, s, a.At(0)) })
	d.Method("issuperset(other, /)", func(t *Thread, s *Set, a Args) (Object, error) { return boolOr(allWithin(t, a.At(0), s)) })
	d.Method("issubset(other, /)", func(t *Thread, s *Set, a Args) (Object, error) {
		if o, ok := a.At(0).(*Set); ok {
			return compareSets(t, Le, s, o)
		}
		shared, err := s.combine(t, And, a.At(0))
		return boolOr(shared.size == s.size, err)
	})
	Definition[Object]{c}.Method("__repr__()", func(t *Thread, self Object, _ Args) (Object, error) {
		s, err := receiver[*Set](c, "__repr__", self)
		if err != nil {
			return nil, err
		}
		return stringOr(s.reprAs(t, ClassOf(self)))
	})
	return d
}

func declareSets() {
	defineSetQueries(FrozenSetClass).New("frozenset(iterable=(), /)", func(t *Thread, _ *Class, a Args) (Object, error) {
		s := &Set{frozen: true}
		if source, ok := a.At(0).(*Set); ok && source.frozen {
			return source, nil
		}
		_, err := applyAll(Or)(t, s, a)
		return s, err
	})

	d := defineSetQueries(SetClass).Set("__hash__", None)
	d.New("set(*args, **kwargs)", func(*Thread, *Class, Args) (Object, error) { return NewSet(), nil })
	// A frozenset has the same Go type, so the methods that change a set must turn it away themselves.
	change := func(signature string, method func(*Thread, *Set, Args) (Object, error)) {
		d.Method(signature, func(t *Thread, s *Set, a Args) (Object, error) {
			if s.frozen {
				return nil, wrongReceiver(SetClass, a.callee.Name, s)
			}
			return method(t, s, a)
		})
	}
	refill := func(t *Thread, s *Set, a Args) (Object, error) {
		s.replace(&Set{})
		return applyAll(Or)(t, s, a)
	}
	change("set(iterable=(), /)", refill)
	change("clear()", refill)
	change("update(*others)", applyAll(Or))
	change("intersection_update(*others)", applyAll(And))
	change("difference_update(*others)", applyAll(Sub))
	change("symmetric_difference_update(other, /)", applyAll(Xor))
	change("pop()", setPop)
	change("add(item, /)", func(t *Thread, s *Set, a Args) (Object, error) { return noneOr(s.Add(t, a.At(0))) })
	change("discard(item, /)", func(t *Thread, s *Set, a Args) (Object, error) {
		_, err := s.Discard(t, a.At(0))
		return noneOr(err)
	})
	change("remove(item, /)", func(t *Thread, s *Set, a Args) (Object, error) {
		found, err := s.Discard(t, a.At(0))
		if found || err != nil {
			return noneOr(err)
		}
		return nil, KeyError.With(a.At(0))
	})
}
