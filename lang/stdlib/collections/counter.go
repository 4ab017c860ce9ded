package collections

import (
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

var (
	counterClass = object.NewClass("collections.Counter", object.DictClass)

	zero value = object.Int(0)
	one  value = object.Int(1)
)

func defineCounter() {
	const counted = "(iterable=None, /, **kwargs)"
	d := object.Define[mapping](counterClass)
	d.Method("__missing__(key, /)", func(*thread, mapping, args) (value, error) { return zero, nil })
	d.StaticMethod("fromkeys(iterable, v=None)", func(*thread, args) (value, error) {
		return nil, object.NotImplementedError.New("Counter.fromkeys() is undefined.  Use Counter(iterable) instead.")
	})
	clone := func(s *kit.Steps, self mapping, _ args) value { return s.Call(self.Class(), self) }
	methods := kit.Methods[mapping]{
		"Counter" + counted: tally(object.Add), "update" + counted: tally(object.Add), "subtract" + counted: tally(object.Sub),
		"most_common(n=None)": mostCommon, "elements()": elements, "__repr__()": counterRepr, "copy()": clone, "__copy__()": clone,
		"total()": func(s *kit.Steps, self mapping, _ args) value {
			return s.Call(s.Builtin("sum"), s.Method(self, "values"))
		},
		"__delitem__(key, /)": func(s *kit.Steps, self mapping, a args) value {
			s.Keep(dictOf(self).Delete(s.T, a.At(0)))
			return nil
		},
		"__pos__()": func(s *kit.Steps, self mapping, _ args) value {
			return combine(s, newCounter(), object.Add, dictOf(self))
		},
		"__neg__()": func(s *kit.Steps, self mapping, _ args) value {
			return combine(s, newCounter(), object.Sub, dictOf(self))
		},
	}
	for name, op := range map[string]object.Op{"add": object.Add, "sub": object.Sub, "or": object.Or, "and": object.And} {
		methods["__i"+name+"__(other, /)"] = func(s *kit.Steps, self mapping, a args) value {
			other := object.NewDict()
			s.Fail(other.Update(s.T, a.At(0)))
			return combine(s, self, op, other)
		}
		methods["__"+name+"__(other, /)"] = withCounter(func(s *kit.Steps, self, other *object.Dict) value {
			return combine(s, object.NewInstance(counterClass, self.Copy()), op, other)
		})
	}
	for op, name := range []string{"lt", "le", "eq", "ne", "gt", "ge"} {
		methods["__"+name+"__(other, /)"] = withCounter(func(s *kit.Steps, self, other *object.Dict) value {
			return object.Bool(compareCounts(s, self, object.CompareOp(op), other))
		})
	}
	methods.AddTo(d)
}

func newCounter() mapping { return object.NewInstance(counterClass, object.NewDict()) }

func withCounter(fn func(s *kit.Steps, self, other *object.Dict) value) func(*kit.Steps, mapping, args) value {
	return func(s *kit.Steps, self mapping, a args) value {
		if !object.IsInstance(a.At(0), counterClass) {
			return object.NotImplemented
		}
		return fn(s, dictOf(self), dictOf(a.At(0).(mapping)))
	}
}

func countOf(s *kit.Steps, d *object.Dict, key value) value { return kit.Or(s.Get(d, key), zero) }

// tally makes update and subtract.
func tally(op object.Op) func(*kit.Steps, mapping, args) value {
	return func(s *kit.Steps, self mapping, a args) value {
		d := dictOf(self)
		add := func(key, n value) {
			if old := s.Get(d, key); old != nil || op == object.Sub {
				n = s.Op(kit.Or(old, zero), op, n)
			}
			s.SetItem(self, key, n)
		}
		if source := a.Opt(0); source != nil && object.IsMapping(source) {
			s.EachPair(source, add)
		} else if source != nil {
			s.Each(source, func(key value) { add(key, one) })
		}
		for _, k := range a.Keywords {
			add(object.String(k.Name), k.Value)
		}
		return nil
	}
}

// combine applies a multiset operator in place, and drops the counts that are not positive.
func combine(s *kit.Steps, self mapping, op object.Op, other *object.Dict) value {
	d, keys := dictOf(self), other
	if op == object.And {
		keys = d
	}
	s.Each(keys, func(key value) {
		switch mine, theirs := countOf(s, d, key), countOf(s, other, key); {
		case op == object.Add || op == object.Sub:
			s.SetItem(d, key, s.Op(mine, op, theirs))
		case op == object.Or && s.Holds(mine, object.Lt, theirs), op == object.And && s.Holds(theirs, object.Lt, mine):
			s.SetItem(d, key, theirs)
		}
	})
	s.EachPair(d.Copy(), func(key, n value) {
		if !s.Holds(n, object.Gt, zero) {
			s.Keep(d.Delete(s.T, key))
		}
	})
	return self
}

func compareCounts(s *kit.Steps, x *object.Dict, op object.CompareOp, y *object.Dict) bool {
	switch op {
	case object.Ne:
		return !compareCounts(s, x, object.Eq, y)
	case object.Lt:
		return compareCounts(s, x, object.Le, y) && !compareCounts(s, x, object.Eq, y)
	case object.Gt:
		return compareCounts(s, y, object.Lt, x)
	}
	for _, d := range []*object.Dict{x, y} {
		for key := range d.All() {
			if !s.Holds(countOf(s, x, key), op, countOf(s, y, key)) {
				return false
			}
		}
	}
	return true
}

func mostCommon(s *kit.Steps, self mapping, a args) value {
	pairs := byCount(s, self)
	if a.Opt(0) != nil {
		pairs = pairs[:max(0, min(s.Int(a.At(0)), len(pairs)))]
	}
	return object.NewList(pairs)
}

func byCount(s *kit.Steps, self mapping) []value {
	second := object.NewFunction("count(pair, /)", func(_ *thread, a args) (value, error) { return a.Positional[0].(object.Tuple)[1], nil })
	return s.Sort(pairsOf(dictOf(self)), second, true)
}

func elements(_ *kit.Steps, self mapping, _ args) value {
	pairs, left := pairsOf(dictOf(self)), 0
	var key value
	return object.NewIterator(nil, func(t *thread) (_ value, err error) {
		for ; left <= 0; pairs = pairs[1:] {
			if len(pairs) == 0 {
				return nil, nil
			}
			key = pairs[0].(object.Tuple)[0]
			left, err = object.AsInt(t, pairs[0].(object.Tuple)[1])
			if err != nil {
				return nil, err
			}
		}
		left--
		return key, nil
	})
}

func counterRepr(s *kit.Steps, self mapping, _ args) value {
	if dictOf(self).Size() == 0 {
		return object.String(self.Class().Name + "()")
	}
	pairs := byCount(s, self)
	if s.Caught(object.TypeError) { // the counts have no order
		pairs = pairsOf(dictOf(self))
	}
	return object.String(self.Class().Name + "(" + s.Repr(s.Call(object.DictClass, object.Tuple(pairs))) + ")")
}
