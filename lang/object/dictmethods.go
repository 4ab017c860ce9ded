package object

// Len implements Sized.
func (d *Dict) Len(*Thread) (int, error) { return d.size, nil }

// Iter implements Iterable.
func (d *Dict) Iter(*Thread) (Iterator, error) { return newDictIterator(d, keysView, false), nil }

// Contains implements Container.
func (d *Dict) Contains(t *Thread, key Object) (bool, error) {
	i, _, err := d.find(t, key)
	return i >= 0, err
}

// GetItem implements ItemGetter.
func (d *Dict) GetItem(t *Thread, key Object) (Object, error) { return dictItem(t, d, d, key) }

// dictItem is self[key], where self is d or holds it, and may have __missing__.
func dictItem(t *Thread, self Object, d *Dict, key Object) (Object, error) {
	value, err := d.Get(t, key)
	if value != nil || err != nil {
		return value, err
	}
	if missing := specialOf(self, specialMissing); missing != nil {
		return callSpecial(t, missing, self, key)
	}
	return nil, KeyError.With(key)
}

// SetItem implements ItemSetter.
func (d *Dict) SetItem(t *Thread, key, value Object) error { return d.Set(t, key, value) }

// DelItem implements ItemDeleter.
func (d *Dict) DelItem(t *Thread, key Object) error {
	old, err := d.Delete(t, key)
	if old == nil && err == nil {
		return KeyError.With(key)
	}
	return err
}

// Repr implements Reprer.
func (d *Dict) Repr(t *Thread) (string, error) {
	buf, err := appendDict(t, nil, d)
	return viewString(buf), err
}

// Compare implements Comparer.
func (d *Dict) Compare(t *Thread, op CompareOp, other Object) (Object, error) {
	o, ok := Unwrap(other).(*Dict)
	if !ok || op != Eq && op != Ne {
		return NotImplemented, nil
	}
	if d.size != o.size {
		return Bool(op == Ne), nil
	}
	err := t.descend(" in comparison")
	if err != nil {
		return nil, err
	}
	defer t.Leave()
	for key, value := range d.All() {
		found, err := o.hasItem(t, key, value)
		if !found || err != nil {
			return boolOr(op == Ne, err)
		}
	}
	return Bool(op == Eq), nil
}

func (d *Dict) hasItem(t *Thread, key, value Object) (bool, error) {
	found, err := d.Get(t, key)
	if found == nil {
		return false, err
	}
	return Equal(t, value, found)
}

// Binary implements Operand.
func (d *Dict) Binary(t *Thread, op Op, other Object, reflected bool) (Object, error) {
	o, ok := Unwrap(other).(*Dict)
	if !ok || op != Or {
		return NotImplemented, nil
	}
	if reflected {
		d, o = o, d
	}
	merged := NewDict()
	err := merged.Update(t, d)
	if err != nil {
		return nil, err
	}
	return merged, merged.Update(t, o)
}

// InPlace implements InPlaceOperand.
func (d *Dict) InPlace(t *Thread, op Op, other Object) (Object, error) {
	if op != Or {
		return NotImplemented, nil
	}
	return d, d.Update(t, other)
}

// IsMapping reports whether o has keys(), and so can follow **.
func IsMapping(o Object) bool { return has[*Dict](o) || !has[*Class](o) && PeekAttr(o, "keys") != nil }

// EachItem visits the keys and values of a mapping, until visit returns an error.
func EachItem(t *Thread, mapping Object, visit func(key, value Object) error) error {
	if d, ok := Unwrap(mapping).(*Dict); ok && Is(ClassOf(mapping).table().methods[specialIter], DictClass.table().methods[specialIter]) {
		for it := newDictIterator(d, itemsView, false); ; {
			e, err := it.advance()
			if e == nil {
				return err
			}
			err = visit(e.key, e.value)
			if err == nil {
				err = t.Check()
			}
			if err != nil {
				return err
			}
		}
	}
	if !IsMapping(mapping) {
		return TypeError.New("'%s' object is not a mapping", TypeName(mapping))
	}
	keys, err := CallMethod(t, mapping, "keys")
	if err != nil {
		return err
	}
	return Each(t, keys, func(key Object) error {
		value, err := GetItem(t, mapping, key)
		if err != nil {
			return err
		}
		return visit(key, value)
	})
}

// Update adds the items of a mapping, or of an iterable of pairs.
func (d *Dict) Update(t *Thread, source Object) error {
	if o, ok := source.(*Dict); ok && d.size == 0 {
		err := checkSize("dict", float64(o.size), dictEntryBytes)
		if err == nil {
			d.rebuild(o.entries, o.size)
		}
		return err
	}
	return EachPair(t, source, func(key, value Object) error { return d.Set(t, key, value) })
}

// EachPair is EachItem for whatever dict() accepts: a mapping, or an iterable of pairs.
func EachPair(t *Thread, source Object, visit func(key, value Object) error) error {
	if IsMapping(source) {
		return EachItem(t, source, visit)
	}
	i := -1
	return Each(t, source, func(item Object) error {
		i++
		if !IsIterable(item) {
			return TypeError.New("cannot convert dictionary update sequence element #%d to a sequence", i)
		}
		pair, err := Items(t, item)
		if err != nil {
			return err
		}
		if len(pair) != 2 {
			return ValueError.New("dictionary update sequence element #%d has length %d; 2 is required", i, len(pair))
		}
		return visit(pair[0], pair[1])
	})
}

func dictUpdate(t *Thread, d *Dict, a Args) (Object, error) {
	if source := a.At(0); source != nil {
		err := d.Update(t, source)
		if err != nil {
			return nil, err
		}
	}
	for _, k := range a.Keywords {
		d.SetStr(k.Name, k.Value)
	}
	return None, nil
}

func dictGet(t *Thread, d *Dict, a Args) (Object, error) {
	value, err := d.Get(t, a.At(0))
	if value != nil || err != nil {
		return value, err
	}
	return a.At(1), nil
}

func quickGet(_ *Thread, args []Object) Object {
	d, ok := args[0].(*Dict)
	if !ok || len(args) < 2 || len(args) > 3 {
		return nil
	}
	var hash int64
	switch key := args[1].(type) {
	case Int:
		hash = hashInt(int64(key))
	case String:
		hash = hashString(string(key))
	default:
		return nil
	}
	switch i := d.firstCandidate(hash); {
	case i < 0 && len(args) == 3:
		return args[2]
	case i < 0:
		return None
	case plainlyEqual(d.entries[i].key, args[1]):
		return d.entries[i].value
	}
	return nil
}

func dictSetDefault(t *Thread, d *Dict, a Args) (Object, error) {
	i, hash, err := d.find(t, a.At(0))
	if err != nil {
		return nil, err
	}
	if i >= 0 {
		return d.entries[i].value, nil
	}
	return a.At(1), d.add(hash, a.At(0), orNone(a.At(1)))
}

func dictPop(t *Thread, d *Dict, a Args) (Object, error) {
	value, err := d.Delete(t, a.At(0))
	if value != nil || err != nil {
		return value, err
	}
	if a.At(1) == nil {
		return nil, KeyError.With(a.At(0))
	}
	return a.At(1), nil
}

func dictFromKeys(t *Thread, c *Class, a Args) (Object, error) {
	result, err := Call0(t, c)
	if err != nil {
		return nil, err
	}
	if r, ok := a.At(0).(*Range); ok {
		err := checkSize("dict", float64(r.Length()), dictEntryBytes)
		if err != nil {
			return nil, err
		}
	}
	return result, Each(t, a.At(0), func(key Object) error { return SetItem(t, result, key, orNone(a.At(1))) })
}

func dictCopy(t *Thread, d *Dict, _ Args) (Object, error) {
	copied := NewDict()
	return copied, copied.Update(t, d)
}

func dictViewMethod(kind viewKind) func(*Thread, *Dict, Args) (Object, error) {
	return func(_ *Thread, d *Dict, _ Args) (Object, error) { return &dictView{dict: d, kind: kind}, nil }
}

func declareDict() {
	d := Define[*Dict](DictClass).Generic().Operators(Or)
	d.New("dict(*args, **kwargs)", func(*Thread, *Class, Args) (Object, error) { return NewDict(), nil })
	d.Method("dict(iterable=(), /, **kwargs)", dictUpdate)
	d.Method("update(other=(), /, **kwargs)", dictUpdate)
	d.Method("get(key, default=None, /)", dictGet).Shortcut("get", quickGet)
	d.Method("setdefault(key, default=None, /)", dictSetDefault)
	d.Method("pop(key, default=..., /)", dictPop)
	d.Method("copy()", dictCopy)
	d.Method("keys()", dictViewMethod(keysView))
	d.Method("values()", dictViewMethod(valuesView))
	d.Method("items()", dictViewMethod(itemsView))
	d.ClassMethod("fromkeys(iterable, value=None, /)", dictFromKeys)
	d.Method("popitem()", func(_ *Thread, d *Dict, _ Args) (Object, error) {
		if key, value := d.PopItem(true); key != nil {
			return Tuple{key, value}, nil
		}
		return nil, KeyError.New("popitem(): dictionary is empty")
	})
	d.Method("clear()", func(_ *Thread, d *Dict, _ Args) (Object, error) {
		d.Clear()
		return None, nil
	})
	d.Method("__reversed__()", func(_ *Thread, d *Dict, _ Args) (Object, error) { return newDictIterator(d, keysView, true), nil })
	Definition[Object]{DictClass}.Method("__getitem__(key, /)", func(t *Thread, self Object, a Args) (Object, error) {
		d, err := receiver[*Dict](DictClass, "__getitem__", self)
		if err != nil {
			return nil, err
		}
		return dictItem(t, self, d, a.At(0))
	})
}
