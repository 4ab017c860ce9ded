package builtin

import (
	"strconv"

	"hypercover/lang/object"
)

var (
	enumerateClass = object.NewIteratorClass("enumerate")
	filterClass    = object.NewIteratorClass("filter")
	mapClass       = object.NewIteratorClass("map")
	reversedClass  = object.NewIteratorClass("reversed")
	zipClass       = object.NewIteratorClass("zip")

	callableIteratorClass = object.NewIteratorClass("callable_iterator")
)

func declareIterators() {
	define := func(c *object.Class, params string, construct object.Func) {
		object.Define[value](c).Generic().New(c.Name+params, func(t *thread, _ *object.Class, a args) (value, error) { return construct(t, a) })
	}
	define(enumerateClass, "(iterable, start=0)", enumerate)
	define(filterClass, "(function, iterable, /)", filter)
	define(mapClass, "(*args)", mapItems)
	define(reversedClass, "(sequence, /)", reversed)
	define(zipClass, "(*iterables, strict=False)", zip)
}

func iter(t *thread, a args) (value, error) {
	source, sentinel := a.At(0), a.At(1)
	if sentinel == nil {
		return object.IterObject(t, source)
	}
	if !object.IsCallable(source) {
		return nil, object.TypeError.New("iter(v, w): v must be callable")
	}
	return object.NewIterator(callableIteratorClass, func(t *thread) (value, error) {
		item, err := object.Call0(t, source)
		if err != nil {
			return nil, err
		}
		done, err := object.Equal(t, sentinel, item)
		if done || err != nil {
			return nil, err
		}
		return item, nil
	}), nil
}

func next(t *thread, a args) (value, error) {
	item, err := object.Next(t, a.At(0))
	if a.At(1) != nil && object.Matches(err, object.StopIteration) {
		return a.At(1), nil
	}
	return item, err
}

func enumerate(t *thread, a args) (_ value, err error) {
	count := object.NewInt(0)
	if start := a.At(1); start != nil {
		count, err = object.Index(t, start)
		if err != nil {
			return nil, err
		}
	}
	source, err := object.Iter(t, a.At(0))
	one := object.NewInt(1)
	return object.NewPairIterator(enumerateClass, func(t *thread) (index, item value, err error) {
		item, err = source.Next(t)
		if item == nil || err != nil {
			return nil, nil, err
		}
		index = count
		count, err = object.Binary(t, object.Add, count, one)
		return index, item, err
	}), err
}

func filter(t *thread, a args) (value, error) {
	test := a.Opt(0)
	source, err := object.Iter(t, a.At(1))
	return object.NewIterator(filterClass, func(t *thread) (value, error) {
		for {
			item, err := source.Next(t)
			if item == nil || err != nil {
				return nil, err
			}
			verdict := item
			if test != nil {
				verdict, err = object.Call1(t, test, item)
				if err != nil {
					return nil, err
				}
			}
			keep, err := object.Truth(t, verdict)
			if err == nil && keep {
				return item, nil
			}
			if err == nil {
				err = t.Check()
			}
			if err != nil {
				return nil, err
			}
		}
	}), err
}

func iterateAll(t *thread, iterables []value) (sources []object.Iterator, err error) {
	sources = make([]object.Iterator, len(iterables))
	for i := 0; i < len(iterables) && err == nil; i++ {
		sources[i], err = object.Iter(t, iterables[i])
	}
	return sources, err
}

// fillRow takes an item from each source. It returns how many it got before one ended.
func fillRow(t *thread, sources []object.Iterator, row []value) (got int, err error) {
	for i, source := range sources {
		row[i], err = source.Next(t)
		if row[i] == nil || err != nil {
			return i, err
		}
	}
	return len(sources), nil
}

func mapItems(t *thread, a args) (value, error) {
	if len(a.Positional) < 2 {
		return nil, object.TypeError.New("map() must have at least two arguments.")
	}
	f := a.Positional[0]
	sources, err := iterateAll(t, a.Positional[1:])
	return object.NewIterator(mapClass, func(t *thread) (value, error) {
		row := t.Reserve(len(sources))
		defer t.Release(row)
		got, err := fillRow(t, sources, row)
		if got < len(row) {
			return nil, err
		}
		return object.Call(t, f, row, nil)
	}), err
}

func zip(t *thread, a args) (value, error) {
	strict, err := a.Bool(t, 0)
	if err != nil {
		return nil, err
	}
	sources, err := iterateAll(t, a.Positional)
	fill := func(t *thread, row []value) (bool, error) {
		got, err := fillRow(t, sources, row)
		if got < len(row) && strict && err == nil {
			err = checkAllEnded(t, sources, got)
		}
		return got == len(row) && got > 0, err
	}
	if len(sources) == 2 {
		return object.NewPairIterator(zipClass, func(t *thread) (value, value, error) {
			var pair [2]value
			ok, err := fill(t, pair[:])
			if !ok {
				return nil, nil, err
			}
			return pair[0], pair[1], nil
		}), err
	}
	return object.NewIterator(zipClass, func(t *thread) (value, error) {
		row := make(object.Tuple, len(sources))
		ok, err := fill(t, row)
		if !ok {
			return nil, err
		}
		return row, nil
	}), err
}

// checkAllEnded is the test of a strict zip, once the source at that index has ended.
func checkAllEnded(t *thread, sources []object.Iterator, ended int) error {
	mismatch := func(i int, how string) error {
		others := " 1"
		if i > 1 {
			others = "s 1-" + strconv.Itoa(i)
		}
		return object.ValueError.New("zip() argument %d is %s than argument%s", i+1, how, others)
	}
	if ended > 0 {
		return mismatch(ended, "shorter")
	}
	for i, source := range sources[1:] {
		item, err := source.Next(t)
		if err != nil {
			return err
		} else if item != nil {
			return mismatch(i+1, "longer")
		}
	}
	return nil
}

func reversed(t *thread, a args) (value, error) {
	sequence := a.At(0)
	method, err := object.LookupSpecial(t, sequence, "__reversed__")
	switch {
	case err != nil:
		return nil, err
	case method == object.None, method == nil && object.ClassOf(sequence).Lookup("__getitem__") == nil:
		return nil, object.TypeError.New("'%s' object is not reversible", object.TypeName(sequence))
	case method != nil:
		return object.Call0(t, method)
	}
	i, err := object.Len(t, sequence)
	return object.NewIterator(reversedClass, func(t *thread) (value, error) {
		i--
		if i < 0 {
			return nil, nil
		}
		item, err := object.GetItem(t, sequence, t.Int(int64(i)))
		if object.Matches(err, object.IndexError) {
			return nil, nil
		}
		return item, err
	}), err
}
