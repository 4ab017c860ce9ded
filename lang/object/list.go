package object

import "slices"

// List is a list. Script code can change Items at any call, so loops must read its length afresh.
type List struct {
	Native
	Items []Object
}

// NewList returns a list that owns items.
func NewList(items []Object) *List { return &List{Items: items} }

// NewStringList returns a list of strings.
func NewStringList(strings []string) *List {
	items := make([]Object, len(strings))
	for i, s := range strings {
		items[i] = NewString(s)
	}
	return NewList(items)
}

// Class implements Classed.
func (*List) Class() *Class { return ListClass }

// Append adds an item, or returns a MemoryError.
func (l *List) Append(item Object) error {
	if len(l.Items) == cap(l.Items) {
		err := l.reserve(1)
		if err != nil {
			return err
		}
	}
	l.Items = append(l.Items, item)
	return nil
}

// reserve makes room for more items.
func (l *List) reserve(more int) error {
	n := len(l.Items)
	if more <= cap(l.Items)-n {
		return nil
	}
	spare := max(n, 4)
	if n >= smallSize {
		spare = n / 2
	}
	err := CheckItems("list", float64(n)+float64(max(more, spare)))
	if err != nil {
		return err
	}
	l.Items = append(make([]Object, 0, n+max(more, spare)), l.Items...)
	return nil
}

// Extend appends the items of an iterable.
func (l *List) Extend(t *Thread, iterable Object) error {
	switch x := iterable.(type) {
	case *List:
		return l.appendAll(x.Items)
	case Tuple:
		return l.appendAll(x)
	case *Range:
		err := l.reserve(int(x.Length()))
		if err != nil {
			return err
		}
	case *Dict, *Set, *dictView:
		n, _ := Len(t, x)
		err := l.reserve(n)
		if err != nil {
			return err
		}
	}
	if Is(Unwrap(iterable), l) {
		return l.appendAll(l.Items)
	}
	return Each(t, iterable, l.Append)
}

func (l *List) appendAll(items []Object) error {
	if l.Items == nil && len(items) < smallSize {
		l.Items = append(make([]Object, 0, len(items)), items...)
		return nil
	}
	err := l.reserve(len(items))
	if err == nil {
		l.Items = append(l.Items, items...)
	}
	return err
}

// Len implements Sized.
func (l *List) Len(*Thread) (int, error) { return len(l.Items), nil }

// Repr implements Reprer.
func (l *List) Repr(t *Thread) (string, error) { return ReprItems(t, l, "[", l.Items, "]") }

// Iter implements Iterable.
func (l *List) Iter(*Thread) (Iterator, error) { return &listIterator{list: l}, nil }

type listIterator struct {
	Native
	list *List
	next int
}

func (*listIterator) Class() *Class { return listIteratorClass }

func (it *listIterator) Next(*Thread) (Object, error) {
	if it.next >= len(it.list.Items) {
		it.next = maxInt // it stays at the end even if the list grows
		return nil, nil
	}
	it.next++
	return it.list.Items[it.next-1], nil
}

// find returns the first position of wanted in [from, to), or -1.
func (l *List) find(t *Thread, wanted Object, from, to int) (int, error) {
	for i := from; i < min(to, len(l.Items)); i++ {
		equal, err := Equal(t, l.Items[i], wanted)
		if equal || err != nil {
			return i, err
		}
		err = t.Check()
		if err != nil {
			return 0, err
		}
	}
	return -1, nil
}

// Contains implements Container.
func (l *List) Contains(t *Thread, item Object) (bool, error) {
	i, err := l.find(t, item, 0, maxInt)
	return i >= 0, err
}

// GetItem implements ItemGetter.
func (l *List) GetItem(t *Thread, key Object) (Object, error) {
	if s, ok := key.(*Slice); ok {
		span, err := l.span(t, s)
		if err == nil {
			err = CheckItems("list", float64(span.Count))
		}
		if err != nil {
			return nil, err
		}
		return NewList(pick(l.Items, span)), nil
	}
	i, err := l.index(t, key, "list index out of range")
	if err != nil {
		return nil, err
	}
	return l.Items[i], nil
}

func (l *List) span(t *Thread, s *Slice) (Span, error) {
	span, err := s.bounds(t)
	if err != nil {
		return span, err
	}
	return span.within(len(l.Items)), nil
}

func (l *List) index(t *Thread, key Object, outOfRange string) (int, error) {
	i, err := subscript(t, "list", key)
	if err != nil {
		return 0, err
	}
	if i, ok := position(i, len(l.Items)); ok {
		return i, nil
	}
	return 0, IndexError.With(String(outOfRange))
}

// SetItem implements ItemSetter.
func (l *List) SetItem(t *Thread, key, value Object) error {
	if s, ok := key.(*Slice); ok {
		return l.setSlice(t, s, value)
	}
	i, err := l.index(t, key, "list assignment index out of range")
	if err == nil {
		l.Items[i] = value
	}
	return err
}

func (l *List) setSlice(t *Thread, s *Slice, value Object) error {
	span, err := s.bounds(t)
	switch {
	case err != nil:
		return err
	case !IsIterable(value) && span.Step == 1:
		return TypeError.New("can only assign an iterable")
	case !IsIterable(value):
		return TypeError.New("must assign iterable to extended slice")
	}
	items, err := Collect(t, value)
	if err != nil {
		return err
	}
	span = span.within(len(l.Items))
	if span.Step == 1 {
		err := l.reserve(len(items) - span.Count)
		if err != nil {
			return err
		}
		l.Items = slices.Replace(l.Items, span.Start, span.Start+span.Count, items...)
		return nil
	}
	if len(items) != span.Count {
		return ValueError.New("attempt to assign sequence of size %d to extended slice of size %d", len(items), span.Count)
	}
	for i, item := range items {
		l.Items[span.Start+i*span.Step] = item
	}
	return nil
}

// DelItem implements ItemDeleter.
func (l *List) DelItem(t *Thread, key Object) error {
	s, ok := key.(*Slice)
	if !ok {
		i, err := l.index(t, key, "list assignment index out of range")
		if err == nil {
			l.remove(i)
		}
		return err
	}
	span, err := l.span(t, s)
	if err != nil {
		return err
	}
	if span.Step == 1 {
		l.Items = slices.Delete(l.Items, span.Start, span.Start+span.Count)
		return nil
	}
	for i := range span.Count {
		l.Items[span.Start+i*span.Step] = nil
	}
	l.Items = slices.DeleteFunc(l.Items, func(item Object) bool { return item == nil })
	return nil
}

// remove deletes and returns the ith item. At either end that takes constant time.
func (l *List) remove(i int) Object {
	item := l.Items[i]
	switch last := len(l.Items) - 1; i {
	case last:
		l.Items[i], l.Items = nil, l.Items[:last]
	case 0:
		l.Items[i], l.Items = nil, l.Items[1:]
	default:
		l.Items = slices.Delete(l.Items, i, i+1)
	}
	return item
}

// Compare implements Comparer.
func (l *List) Compare(t *Thread, op CompareOp, other Object) (Object, error) {
	o, ok := Unwrap(other).(*List)
	if !ok {
		return NotImplemented, nil
	}
	if len(l.Items) != len(o.Items) && (op == Eq || op == Ne) {
		return Bool(op == Ne), nil
	}
	return CompareItems(t, op, l.Items, o.Items)
}

// Binary implements Operand.
func (l *List) Binary(t *Thread, op Op, other Object, reflected bool) (Object, error) {
	if o, ok := Unwrap(other).(*List); ok && op == Add && !reflected {
		items, err := concat("list", l.Items, o.Items)
		return NewList(items), err
	}
	if op != Mul || !IsIndex(other) {
		return NotImplemented, nil
	}
	count, err := Index(t, other)
	if err != nil {
		return nil, err
	}
	items, err := repeat(t, l.Items, count, func(n float64) error { return CheckItems("list", n) })
	return NewList(items), err
}

func concat(kind string, a, b []Object) ([]Object, error) {
	err := CheckItems(kind, float64(len(a)+len(b)))
	if err != nil {
		return nil, err
	}
	return append(append(make([]Object, 0, len(a)+len(b)), a...), b...), nil
}

// InPlace implements InPlaceOperand.
func (l *List) InPlace(t *Thread, op Op, other Object) (Object, error) {
	if op == Add {
		return l, l.Extend(t, other)
	}
	result, err := l.Binary(t, op, other, false)
	if repeated, ok := result.(*List); ok && err == nil {
		l.Items = repeated.Items
		return l, nil
	}
	return result, err
}
