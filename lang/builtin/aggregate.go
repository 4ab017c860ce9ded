package builtin

import "hypercover/lang/object"

// allOrAny stops at the first item whose truth is decisive.
func allOrAny(decisive bool) object.Func {
	return func(t *thread, a args) (value, error) {
		found, err := object.Any(t, a.At(0), func(item value) (bool, error) {
			truth, err := object.Truth(t, item)
			return truth == decisive, err
		})
		return object.Bool(found == decisive), err
	}
}

// extreme is min or max: an item replaces the best so far if its key beats that one's.
func extreme(name string, beats object.CompareOp) object.Func {
	return func(t *thread, a args) (value, error) {
		key, otherwise := a.Opt(0), a.At(1)
		var best, bestKey value
		consider := func(item value) (err error) {
			itemKey, better := item, best == nil
			if key != nil {
				itemKey, err = object.Call1(t, key, item)
			}
			if err == nil && !better {
				better, err = object.CompareBool(t, beats, itemKey, bestKey)
			}
			if better {
				best, bestKey = item, itemKey
			}
			return err
		}
		switch {
		case len(a.Positional) == 0:
			return nil, object.TypeError.New("%s expected at least 1 argument, got 0", name)
		case len(a.Positional) == 1:
			err := object.Each(t, a.Positional[0], consider)
			if err != nil {
				return nil, err
			}
		case otherwise != nil:
			return nil, object.TypeError.New("Cannot specify a default for %s() with multiple positional arguments", name)
		default:
			for _, item := range a.Positional {
				err := consider(item)
				if err != nil {
					return nil, err
				}
			}
		}
		if best != nil {
			return best, nil
		}
		if otherwise == nil {
			return nil, object.ValueError.New("%s() arg is an empty sequence", name)
		}
		return otherwise, nil
	}
}

func sorted(t *thread, a args) (value, error) {
	reverse, err := a.Bool(t, 2)
	if err != nil {
		return nil, err
	}
	items, err := object.Collect(t, a.At(0))
	if err != nil {
		return nil, err
	}
	return object.NewList(items), object.Sort(t, items, a.Opt(1), reverse)
}

// total is a running sum that keeps an int or a float unboxed.
type total struct {
	boxed   value // nil while the sum is in whole or real
	isFloat bool
	whole   int64
	real    float64
}

func (s *total) set(o value) {
	switch o := o.(type) {
	case object.Int:
		*s = total{whole: int64(o)}
	case object.Float:
		*s = total{real: float64(o), isFloat: true}
	default:
		s.boxed = o
	}
}

func (s *total) get(t *thread) value {
	switch {
	case s.boxed != nil:
		return s.boxed
	case s.isFloat:
		return t.Float(s.real)
	}
	return t.Int(s.whole)
}

func (s *total) add(t *thread, item value) error {
	if s.boxed == nil {
		if x, ok := item.(object.Float); ok && s.isFloat {
			s.real += float64(x)
			return nil
		}
		if n, ok := item.(object.Int); ok && !s.isFloat && (s.whole+int64(n) > s.whole) == (n > 0) {
			s.whole += int64(n)
			return nil
		}
	}
	result, err := object.Binary(t, object.Add, s.get(t), item)
	s.set(result)
	return err
}

func sum(t *thread, a args) (value, error) {
	var s total
	switch object.Unwrap(a.At(1)).(type) {
	case nil:
	case object.String:
		return nil, object.TypeError.New("sum() can't sum strings [use ''.join(seq) instead]")
	case object.Bytes:
		return nil, object.TypeError.New("sum() can't sum bytes [use b''.join(seq) instead]")
	default:
		s.set(a.At(1))
	}
	err := object.Each(t, a.At(0), func(item value) error { return s.add(t, item) })
	return s.get(t), err
}

func pow(t *thread, a args) (value, error) {
	if modulus := a.Opt(2); modulus != nil {
		return object.PowMod(t, a.At(0), a.At(1), modulus)
	}
	return object.Binary(t, object.Pow, a.At(0), a.At(1))
}

func round(t *thread, a args) (value, error) {
	number, digits := a.At(0), a.Opt(1)
	switch number.(type) {
	case object.Float, object.Int:
		return object.Round(t, number, digits)
	}
	method, err := object.LookupSpecial(t, number, "__round__")
	switch {
	case err != nil:
		return nil, err
	case method == nil:
		return nil, object.TypeError.New("type %s doesn't define __round__ method", object.TypeName(number))
	case digits == nil:
		return object.Call0(t, method)
	}
	return object.Call1(t, method, digits)
}
