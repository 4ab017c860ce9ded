package object

import "slices"

func listInsert(t *Thread, l *List, a Args) (Object, error) {
	i, err := AsInt(t, a.At(0))
	if err == nil {
		err = l.reserve(1)
	}
	if err != nil {
		return nil, err
	}
	i, _ = position(i, len(l.Items))
	l.Items = slices.Insert(l.Items, max(0, min(i, len(l.Items))), a.At(1))
	return None, nil
}

func listPop(t *Thread, l *List, a Args) (_ Object, err error) {
	i := -1
	if index := a.At(0); index != nil {
		i, err = AsInt(t, index)
		if err != nil {
			return nil, err
		}
	}
	if len(l.Items) == 0 {
		return nil, IndexError.New("pop from empty list")
	}
	if i, ok := position(i, len(l.Items)); ok {
		return l.remove(i), nil
	}
	return nil, IndexError.New("pop index out of range")
}

func quickAppend(_ *Thread, args []Object) Object {
	l, ok := args[0].(*List)
	if !ok || len(args) != 2 || len(l.Items) == cap(l.Items) {
		return nil
	}
	l.Items = append(l.Items, args[1])
	return None
}

func quickPop(_ *Thread, args []Object) Object {
	l, ok := args[0].(*List)
	if !ok || len(args) != 1 || len(l.Items) == 0 {
		return nil
	}
	return l.remove(len(l.Items) - 1)
}

func listRemove(t *Thread, l *List, a Args) (Object, error) {
	i, err := l.find(t, a.At(0), 0, maxInt)
	switch {
	case err != nil:
		return nil, err
	case i < 0:
		return nil, ValueError.New("list.remove(x): x not in list")
	case i < len(l.Items):
		l.remove(i)
	}
	return None, nil
}

// findBetween does the search for index(value, start, stop).
func findBetween(t *Thread, l *List, a Args) (int, error) {
	span, err := l.span(t, &Slice{Start: a.At(1), Stop: a.At(2)})
	if err != nil {
		return 0, err
	}
	return l.find(t, a.At(0), span.Start, span.Stop)
}

func listIndex(t *Thread, l *List, a Args) (Object, error) {
	i, err := findBetween(t, l, a)
	if i >= 0 || err != nil {
		return intOr(i, err)
	}
	wanted, err := Repr(t, a.At(0))
	if err != nil {
		return nil, err
	}
	return nil, ValueError.New("%s is not in list", wanted)
}

func listCount(t *Thread, l *List, a Args) (Object, error) {
	for count, i := 0, -1; ; count++ {
		var err error
		i, err = l.find(t, a.At(0), i+1, maxInt)
		if i < 0 || err != nil {
			return intOr(count, err)
		}
	}
}

func listSort(t *Thread, l *List, a Args) (Object, error) {
	reverse, err := a.Bool(t, 1)
	if err != nil {
		return nil, err
	}
	items := l.Items
	l.Items = nil // what the key function does to the list cannot disturb the sort
	err = Sort(t, items, a.Opt(0), reverse)
	if err == nil && l.Items != nil {
		err = ValueError.New("list modified during sort")
	}
	l.Items = items
	return noneOr(err)
}

func listReversed(_ *Thread, l *List, _ Args) (Object, error) {
	i := len(l.Items)
	return NewIterator(listReverseIteratorClass, func(*Thread) (Object, error) {
		i--
		if uint(i) >= uint(len(l.Items)) {
			return nil, nil
		}
		return l.Items[i], nil
	}), nil
}

func declareList() {
	d := Define[*List](ListClass).Generic().Operators(Add, Mul)
	d.New("list(*args, **kwargs)", func(*Thread, *Class, Args) (Object, error) { return &List{}, nil })
	d.Method("list(iterable=(), /)", func(t *Thread, l *List, a Args) (Object, error) {
		l.Items = nil
		if a.At(0) == nil {
			return None, nil
		}
		return noneOr(l.Extend(t, a.At(0)))
	})
	d.Method("append(object, /)", func(_ *Thread, l *List, a Args) (Object, error) { return noneOr(l.Append(a.At(0))) })
	d.Method("extend(iterable, /)", func(t *Thread, l *List, a Args) (Object, error) { return noneOr(l.Extend(t, a.At(0))) })
	d.Method("insert(index, object, /)", listInsert)
	d.Method("pop(index=-1, /)", listPop)
	d.Shortcut("append", quickAppend).Shortcut("pop", quickPop)
	d.Method("remove(value, /)", listRemove)
	d.Method("index(value, start=0, stop=sys.maxsize, /)", listIndex)
	d.Method("count(value, /)", listCount)
	d.Method("sort(*, key=None, reverse=False)", listSort)
	d.Method("__reversed__()", listReversed)
	d.Method("copy()", func(_ *Thread, l *List, _ Args) (Object, error) {
		items, err := concat("list", l.Items, nil)
		return NewList(items), err
	})
	d.Method("clear()", func(_ *Thread, l *List, _ Args) (Object, error) {
		l.Items = nil
		return None, nil
	})
	d.Method("reverse()", func(_ *Thread, l *List, _ Args) (Object, error) {
		slices.Reverse(l.Items)
		return None, nil
	})
}
