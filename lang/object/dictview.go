package object

type viewKind uint8

const (
	keysView viewKind = iota
	valuesView
	itemsView
)

var (
	viewClasses         = [...]*Class{NewClass("dict_keys"), NewClass("dict_values"), NewClass("dict_items")}
	dictIteratorClasses = [...]*Class{
		NewClass("dict_keyiterator"), NewClass("dict_valueiterator"), NewClass("dict_itemiterator"),
	}
	mappingProxyClass = NewClass("mappingproxy")
)

type dictIterator struct {
	Native
	dict       *Dict // nil at the end
	next, step int
	size       int
	version    uint64
	end        int    // the number of entries, deleted ones too
	last       Object // the last key
	kind       viewKind
}

func newDictIterator(d *Dict, kind viewKind, reversed bool) *dictIterator {
	it := &dictIterator{dict: d, next: d.first, step: 1, size: d.size, version: d.version, end: len(d.entries), kind: kind}
	if d.size > 0 {
		it.last = d.entries[it.end-1].key
	}
	if reversed {
		it.next, it.step = len(d.entries)-1, -1
	}
	return it
}

func (it *dictIterator) Class() *Class { return dictIteratorClasses[it.kind] }

// advance returns the next entry, or nil.
func (it *dictIterator) advance() (*dictEntry, error) {
	d := it.dict
	if d == nil {
		return nil, nil
	}
	if d.size != it.size {
		it.size = -1
		return nil, RuntimeError.New("dictionary changed size during iteration")
	}
	if d.version != it.version && !it.hasSameKeys() {
		it.dict = nil
		return nil, RuntimeError.New("dictionary keys changed during iteration")
	}
	for uint(it.next) < uint(len(d.entries)) {
		e := &d.entries[it.next]
		it.next += it.step
		if e.key != nil {
			return e, nil
		}
	}
	it.dict = nil
	return nil, nil
}

// hasSameKeys reports whether the keys that were added have all gone again. One that stayed would be last.
func (it *dictIterator) hasSameKeys() bool {
	entries := it.dict.entries
	return len(entries) == it.end && (it.end == 0 || Is(entries[it.end-1].key, it.last))
}

func (it *dictIterator) Next(*Thread) (Object, error) {
	e, err := it.advance()
	switch {
	case e == nil:
		return nil, err
	case it.kind == keysView:
		return e.key, nil
	case it.kind == valuesView:
		return e.value, nil
	}
	return Tuple{e.key, e.value}, nil
}

func (it *dictIterator) YieldsPairs() bool { return it.kind == itemsView }

func (it *dictIterator) NextPair(*Thread) (key, value Object, err error) {
	e, err := it.advance()
	if e == nil {
		return nil, nil, err
	}
	return e.key, e.value, nil
}

// dictView is what keys(), values() and items() return.
type dictView struct {
	Native
	dict *Dict
	kind viewKind
}

func (v *dictView) Class() *Class            { return viewClasses[v.kind] }
func (v *dictView) Len(*Thread) (int, error) { return v.dict.size, nil }

func (v *dictView) Iter(*Thread) (Iterator, error) {
	return newDictIterator(v.dict, v.kind, false), nil
}

func (v *dictView) Contains(t *Thread, item Object) (bool, error) {
	switch v.kind {
	case keysView:
		return v.dict.Contains(t, item)
	case valuesView:
		return search(t, v, item)
	}
	if pair, _ := Unwrap(item).(Tuple); len(pair) == 2 {
		return v.dict.hasItem(t, pair[0], pair[1])
	}
	return false, nil
}

func (v *dictView) Repr(t *Thread) (string, error) {
	if !t.EnterRepr(v) {
		return "...", nil
	}
	defer t.LeaveRepr(v)
	items, err := Collect(t, v)
	if err != nil {
		return "", err
	}
	return ReprItems(t, nil, v.Class().Name+"([", items, "])")
}

func (v *dictView) Hash(*Thread) (int64, error) {
	if v.kind == valuesView {
		return identityHash(v), nil
	}
	return 0, unhashable(v)
}

func isSetLike(o Object) bool {
	v, ok := o.(*dictView)
	return ok && v.kind != valuesView || has[*Set](Unwrap(o))
}

func (v *dictView) Compare(t *Thread, op CompareOp, other Object) (Object, error) {
	if !isSetLike(v) || !isSetLike(other) {
		return NotImplemented, nil
	}
	return compareSets(t, op, v, Unwrap(other))
}

func (v *dictView) Binary(t *Thread, op Op, other Object, reflected bool) (Object, error) {
	if !isSetLike(v) || !isSetOperator(op) {
		return NotImplemented, nil
	}
	result := NewSet()
	if op == And {
		return result, v.intersect(t, other, result)
	}
	left, right := Object(v), other
	if reflected {
		left, right = right, left
	}
	if view, ok := left.(*dictView); ok && view.kind == keysView {
		left = view.dict
	}
	err := result.Update(t, left)
	if err != nil {
		return nil, err
	}
	return result, result.apply(t, op, right)
}

// intersect walks the smaller side where it can, and looks its items up in the other.
func (v *dictView) intersect(t *Thread, other Object, result *Set) error {
	walked, probed := other, Object(v)
	if isSetLike(other) {
		if n, _ := Len(t, Unwrap(other)); n > v.dict.size || n == v.dict.size && has[*Set](other) {
			walked, probed = probed, walked
		}
	}
	return Each(t, walked, func(item Object) error {
		found, err := Contains(t, probed, item)
		if found && err == nil {
			return result.Add(t, item)
		}
		return err
	})
}

// mappingProxy is a dict that scripts can only read: a class's __dict__.
type mappingProxy struct {
	Native
	dict *Dict
}

func (*mappingProxy) Class() *Class                      { return mappingProxyClass }
func (p *mappingProxy) Len(*Thread) (int, error)         { return p.dict.size, nil }
func (p *mappingProxy) Iter(t *Thread) (Iterator, error) { return p.dict.Iter(t) }
func (p *mappingProxy) Str(t *Thread) (string, error)    { return p.dict.Repr(t) }

func (p *mappingProxy) GetItem(t *Thread, key Object) (Object, error) { return p.dict.GetItem(t, key) }
func (p *mappingProxy) Contains(t *Thread, key Object) (bool, error)  { return p.dict.Contains(t, key) }

func (p *mappingProxy) Repr(t *Thread) (string, error) {
	return ReprItems(t, nil, "mappingproxy(", Tuple{p.dict}, ")")
}

func declareDictViews() {
	for kind, c := range viewClasses {
		d := Define[*dictView](c).Method("__reversed__()", func(_ *Thread, v *dictView, _ Args) (Object, error) {
			return newDictIterator(v.dict, v.kind, true), nil
		})
		d.Property("mapping", func(_ *Thread, v *dictView) (Object, error) { return &mappingProxy{dict: v.dict}, nil })
		if viewKind(kind) != valuesView {
			d.Operators(And, Or, Sub, Xor).Method("isdisjoint(other, /)", func(t *Thread, v *dictView, a Args) (Object, error) {
				return isDisjoint(t, v, a.At(0))
			})
		}
	}
	proxy := Define[*mappingProxy](mappingProxyClass)
	for signature, method := range map[string]func(*Thread, *Dict, Args) (Object, error){
		"get(key, default=None, /)": dictGet,
		"copy()":                    dictCopy,
		"keys()":                    dictViewMethod(keysView),
		"values()":                  dictViewMethod(valuesView),
		"items()":                   dictViewMethod(itemsView),
	} {
		proxy.Method(signature, func(t *Thread, p *mappingProxy, a Args) (Object, error) { return method(t, p.dict, a) })
	}
}
