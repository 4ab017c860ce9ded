package typing

import (
	"slices"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type methods = kit.Methods[value]

// mixinMethods gives the methods that the classes of collections.abc derive from their abstract ones.
func mixinMethods() map[string]methods {
	return map[string]methods{
		"Iterator": {"__iter__()": func(_ *kit.Steps, self value, _ args) value { return self }},
		"Sequence": sequenceMethods(), "MutableSequence": mutableSequenceMethods(),
		"Set": setMethods(), "MutableSet": mutableSetMethods(),
		"Mapping": mappingMethods(), "MutableMapping": mutableMappingMethods(),
	}
}

func asList(s *kit.Steps, o value) *object.List { return object.NewList(s.List(o)) }

// byIndex gives a sequence's items in steps from a position, until one is missing.
func byIndex(sequence value, next, step int) value {
	return object.NewIterator(nil, func(t *thread) (value, error) {
		if next < 0 {
			return nil, nil
		}
		item, err := object.GetItem(t, sequence, object.Int(next))
		next += step
		if object.Matches(err, object.IndexError) {
			return nil, nil
		}
		return item, err
	})
}

func sequenceMethods() methods {
	return methods{
		"__iter__()":             func(_ *kit.Steps, self value, _ args) value { return byIndex(self, 0, 1) },
		"__reversed__()":         func(s *kit.Steps, self value, _ args) value { return byIndex(self, s.Len(self)-1, -1) },
		"__contains__(value, /)": func(s *kit.Steps, self value, a args) value { return object.Bool(s.Has(byIndex(self, 0, 1), a.At(0))) },
		"count(value, /)":        func(s *kit.Steps, self value, a args) value { return s.Method(asList(s, self), "count", a.At(0)) },
		"index(value, start=0, stop=..., /)": func(s *kit.Steps, self value, a args) value {
			return s.Method(asList(s, self), "index", a.Positional...)
		},
	}
}

// popAll makes clear from a method that removes one item and raises at the end.
func popAll(pop string, end *object.Class) func(*kit.Steps, value, args) value {
	return func(s *kit.Steps, self value, _ args) value {
		for s.Going() {
			s.Method(self, pop)
		}
		s.Caught(end)
		return nil
	}
}

func take(s *kit.Steps, container, key value) value {
	item := s.Item(container, key)
	s.Method(container, "__delitem__", key)
	return item
}

// forEach makes an in-place operator that calls a method with each item of the other operand.
func forEach(method string) func(*kit.Steps, value, args) value {
	return func(s *kit.Steps, self value, a args) value {
		s.Each(asList(s, a.At(0)), func(item value) { s.Method(self, method, item) })
		return self
	}
}

func mutableSequenceMethods() methods {
	return methods{
		"clear()": popAll("pop", object.IndexError), "__iadd__(values, /)": forEach("append"),
		"extend(values)": func(s *kit.Steps, self value, a args) value { forEach("append")(s, self, a); return nil },
		"append(value)": func(s *kit.Steps, self value, a args) value {
			s.Method(self, "insert", object.Int(s.Len(self)), a.At(0))
			return nil
		},
		"remove(value)": func(s *kit.Steps, self value, a args) value {
			take(s, self, s.Method(self, "index", a.At(0)))
			return nil
		},
		"pop(index=-1)": func(s *kit.Steps, self value, a args) value { return take(s, self, kit.Or(a.At(0), object.Int(-1))) },
		"reverse()": func(s *kit.Steps, self value, _ args) value {
			items := s.List(self)
			for i, item := range items {
				s.SetItem(self, object.Int(len(items)-1-i), item)
			}
			return nil
		},
	}
}

// those lists the items that are in a container, or those that are not.
func those(s *kit.Steps, items, container value, inside bool) []value {
	return slices.DeleteFunc(s.List(items), func(item value) bool { return s.Has(container, item) != inside })
}

func setMethods() methods {
	all := methods{"isdisjoint(other)": func(s *kit.Steps, self value, a args) value {
		return object.Bool(len(those(s, a.At(0), self, true)) == 0)
	}}
	for name, items := range map[string]func(s *kit.Steps, x, y value) []value{
		"and": func(s *kit.Steps, x, y value) []value { return those(s, y, x, true) },
		"or":  func(s *kit.Steps, x, y value) []value { return append(s.List(x), s.List(y)...) },
		"sub": func(s *kit.Steps, x, y value) []value { return those(s, x, y, false) },
		"xor": func(s *kit.Steps, x, y value) []value { return append(those(s, x, y, false), those(s, y, x, false)...) },
	} {
		all["__"+name+"__(other, /)"] = func(s *kit.Steps, self value, a args) value {
			return s.Call(object.ClassOf(self), object.NewList(items(s, self, a.At(0))))
		}
	}
	for name, op := range map[string]object.CompareOp{"lt": object.Lt, "le": object.Le, "eq": object.Eq, "gt": object.Gt, "ge": object.Ge} {
		all["__"+name+"__(other, /)"] = func(s *kit.Steps, self value, a args) value {
			small, large := self, a.At(0)
			if object.ClassOf(large).Lookup("isdisjoint") == nil {
				return object.NotImplemented
			}
			if op == object.Gt || op == object.Ge {
				small, large = large, small
			}
			return op.OfOrder(s.Len(self)-s.Len(a.At(0))) && len(those(s, small, large, false)) == 0
		}
	}
	return all
}

func mutableSetMethods() methods {
	return methods{
		"clear()": popAll("pop", object.KeyError), "__ior__(other, /)": forEach("add"), "__isub__(other, /)": forEach("discard"),
		"remove(value)": func(s *kit.Steps, self value, a args) value {
			if !s.Has(self, a.At(0)) {
				s.Fail(object.KeyError.With(a.At(0)))
			}
			s.Method(self, "discard", a.At(0))
			return nil
		},
		"pop()": func(s *kit.Steps, self value, _ args) value {
			item := firstKey(s, self)
			s.Method(self, "discard", item)
			return item
		},
	}
}

func firstKey(s *kit.Steps, container value) value {
	key := s.Call(s.Builtin("next"), s.Keep(object.IterObject(s.T, container)))
	if s.Caught(object.StopIteration) {
		s.Fail(object.KeyError.With())
	}
	return key
}

// lookUp is mapping[key], or nil.
func lookUp(s *kit.Steps, mapping, key value) value {
	if item := s.Item(mapping, key); !s.Caught(object.KeyError) {
		return item
	}
	return nil
}

func asDict(s *kit.Steps, mapping value) value {
	d := object.NewDict()
	s.Each(mapping, func(key value) { s.SetItem(d, key, s.Item(mapping, key)) })
	return d
}

func mappingMethods() methods {
	all := methods{
		"get(key, default=None)": func(s *kit.Steps, self value, a args) value { return kit.Or(lookUp(s, self, a.At(0)), a.At(1)) },
		"__contains__(key, /)":   func(s *kit.Steps, self value, a args) value { return object.Bool(lookUp(s, self, a.At(0)) != nil) },
		"__eq__(other, /)": func(s *kit.Steps, self value, a args) value {
			if !object.IsMapping(a.At(0)) {
				return object.NotImplemented
			}
			return object.Bool(s.Equal(asDict(s, self), asDict(s, a.At(0))))
		},
	}
	for _, view := range []string{"keys", "values", "items"} {
		all[view+"()"] = func(s *kit.Steps, self value, _ args) value { return s.Method(asDict(s, self), view) }
	}
	return all
}

func mutableMappingMethods() methods {
	return methods{
		"clear()": popAll("popitem", object.KeyError),
		"popitem()": func(s *kit.Steps, self value, _ args) value {
			key := firstKey(s, self)
			return object.Tuple{key, take(s, self, key)}
		},
		"pop(key, default=...)": func(s *kit.Steps, self value, a args) value {
			if item := take(s, self, a.At(0)); a.At(1) == nil || !s.Caught(object.KeyError) {
				return item
			}
			return a.At(1)
		},
		"setdefault(key, default=None)": func(s *kit.Steps, self value, a args) value {
			if item := lookUp(s, self, a.At(0)); item != nil {
				return item
			}
			s.SetItem(self, a.At(0), kit.Or(a.At(1), object.None))
			return a.At(1)
		},
		"update(other=(), /, **kwargs)": func(s *kit.Steps, self value, a args) value {
			for _, source := range []value{kit.Or(a.At(0), object.Tuple{}), kit.Keywords(a.Keywords)} {
				s.EachPair(source, func(key, item value) { s.SetItem(self, key, item) })
			}
			return nil
		},
	}
}
