package object

import "unicode/utf8"

// The classes of the built-in iterators.
var (
	listIteratorClass        = NewClass("list_iterator")
	listReverseIteratorClass = NewClass("list_reverseiterator")
	tupleIteratorClass       = NewClass("tuple_iterator")
	strIteratorClass         = NewClass("str_iterator")
	bytesIteratorClass       = NewClass("bytes_iterator")
	rangeIteratorClass       = NewClass("range_iterator")
	setIteratorClass         = NewClass("set_iterator")
	plainIteratorClass       = NewClass("iterator")
)

func declareIterators() {
	for _, c := range append(dictIteratorClasses[:], listIteratorClass, listReverseIteratorClass, tupleIteratorClass,
		strIteratorClass, bytesIteratorClass, rangeIteratorClass, setIteratorClass, plainIteratorClass) {
		Define[*funcIterator](c)
	}
}

// NewIteratorClass makes a class for use with [NewIterator].
func NewIteratorClass(name string) *Class {
	return Define[*funcIterator](NewClass(name)).class
}

type funcIterator struct {
	Native
	class *Class
	next  func(*Thread) (Object, error)
}

// NewIterator makes an iterator from a function that returns nil, nil at the end, and is not called after that.
// The class comes from [NewIteratorClass], or is nil. Iterators made here can be stacked to any depth safely.
func NewIterator(class *Class, next func(t *Thread) (Object, error)) Iterator {
	if class == nil {
		class = plainIteratorClass
	}
	return &funcIterator{class: class, next: next}
}

func (it *funcIterator) Class() *Class { return it.class }

func (it *funcIterator) Next(t *Thread) (Object, error) {
	if it.next == nil {
		return nil, nil
	}
	if t.nesting >= maxNesting {
		return nil, tooDeep(" in a chain of iterators")
	}
	t.nesting++
	item, err := it.next(t)
	t.nesting--
	if item == nil && (err == nil || Matches(err, StopIteration)) {
		it.next, err = nil, nil
	}
	return item, err
}

// PairIterator is an iterator that may be able to give pairs without making tuples, for "for a, b in ...".
type PairIterator interface {
	Iterator
	// YieldsPairs reports whether NextPair may be used.
	YieldsPairs() bool
	// NextPair is Next. At the end, first is nil.
	NextPair(t *Thread) (first, second Object, err error)
}

type funcPairIterator struct {
	funcIterator
	second Object
}

// NewPairIterator is NewIterator for items that are pairs.
func NewPairIterator(class *Class, next func(t *Thread) (first, second Object, err error)) PairIterator {
	it := &funcPairIterator{}
	it.class, it.next = class, func(t *Thread) (first Object, err error) {
		first, it.second, err = next(t)
		return first, err
	}
	return it
}

func (*funcPairIterator) YieldsPairs() bool { return true }

func (it *funcPairIterator) NextPair(t *Thread) (first, second Object, err error) {
	first, err = it.funcIterator.Next(t)
	return first, it.second, err
}

func (it *funcPairIterator) Next(t *Thread) (Object, error) {
	first, second, err := it.NextPair(t)
	if first == nil || err != nil {
		return nil, err
	}
	return Tuple{first, second}, nil
}

type tupleIterator struct {
	Native
	rest Tuple
}

func (*tupleIterator) Class() *Class { return tupleIteratorClass }

func (it *tupleIterator) Next(*Thread) (Object, error) {
	if len(it.rest) == 0 {
		return nil, nil
	}
	item := it.rest[0]
	it.rest = it.rest[1:]
	return item, nil
}

type strIterator struct {
	Native
	s  string
	at int
}

func (*strIterator) Class() *Class { return strIteratorClass }

func (it *strIterator) Next(*Thread) (Object, error) {
	if it.at >= len(it.s) {
		return nil, nil
	}
	_, size := utf8.DecodeRuneInString(it.s[it.at:])
	it.at += size
	return NewString(it.s[it.at-size : it.at]), nil
}

// scriptIterator adapts an instance that has __next__.
type scriptIterator struct {
	Native
	self Object
}

func (*scriptIterator) Class() *Class { return plainIteratorClass }

func (it *scriptIterator) Next(t *Thread) (Object, error) {
	item, err := Next(t, it.self)
	if Matches(err, StopIteration) {
		return nil, nil
	}
	return item, err
}

// Iter starts an iteration over o.
func Iter(t *Thread, o Object) (Iterator, error) {
	switch o := o.(type) {
	case *List:
		return &listIterator{list: o}, nil
	case Tuple:
		return &tupleIterator{rest: o}, nil
	case String:
		return &strIterator{s: string(o)}, nil
	case Bytes:
		return iterateBytes(o), nil
	case Iterable:
		return o.Iter(t)
	case Iterator:
		return o, nil
	}
	if method := specialOf(o, specialIter); method != nil && method != None {
		return iterateInstance(t, method, o)
	}
	if members := membersOf(o); members != nil {
		return &tupleIterator{rest: members}, nil
	}
	if IsIterable(o) {
		return iterateByIndex(o), nil
	}
	return nil, TypeError.New("'%s' object is not iterable", TypeName(o))
}

func iterateInstance(t *Thread, method, o Object) (Iterator, error) {
	it, err := callSpecial(t, method, o)
	if err != nil {
		return nil, err
	}
	if native, ok := it.(Iterator); ok {
		return native, nil
	}
	if specialOf(it, specialNext) == nil {
		return nil, TypeError.New("iter() returned non-iterator of type '%s'", TypeName(it))
	}
	return &scriptIterator{self: it}, nil
}

func iterateByIndex(o Object) Iterator {
	i := int64(-1)
	return NewIterator(nil, func(t *Thread) (Object, error) {
		i++
		item, err := GetItem(t, o, NewInt(i))
		if Matches(err, IndexError) {
			return nil, nil
		}
		return item, err
	})
}

func iterateBytes(rest Bytes) Iterator {
	return NewIterator(bytesIteratorClass, func(*Thread) (Object, error) {
		if len(rest) == 0 {
			return nil, nil
		}
		item := NewInt(int64(rest[0]))
		rest = rest[1:]
		return item, nil
	})
}

// IsIterable reports whether o's type supports iteration.
func IsIterable(o Object) bool {
	switch o.(type) {
	case Tuple, String, Bytes, Iterable, Iterator:
		return true
	}
	if method := specialOf(o, specialIter); method != nil {
		return method != None
	}
	return specialOf(o, specialGetItem) != nil || membersOf(o) != nil
}

// IterObject is a script's iter(o).
func IterObject(t *Thread, o Object) (Object, error) {
	it, err := Iter(t, o)
	if adapter, ok := it.(*scriptIterator); ok {
		return adapter.self, nil
	}
	return it, err
}

// Next is a script's next(o): at the end it returns a StopIteration.
func Next(t *Thread, o Object) (Object, error) {
	it, ok := o.(Iterator)
	if !ok {
		if method := specialOf(o, specialNext); method != nil {
			return callSpecial(t, method, o)
		}
		return nil, TypeError.New("'%s' object is not an iterator", TypeName(o))
	}
	item, err := it.Next(t)
	if item != nil || err != nil {
		return item, err
	}
	if finisher, ok := o.(Finisher); ok {
		if value := orNone(finisher.ReturnValue()); value != None {
			return nil, StopIteration.With(value)
		}
	}
	return nil, StopIteration.With()
}

// Each calls visit for every item of o, until it returns an error. It can be interrupted.
func Each(t *Thread, o Object, visit func(item Object) error) error {
	it, err := Iter(t, o)
	for err == nil {
		var item Object
		item, err = it.Next(t)
		if item == nil || err != nil {
			break
		}
		err = visit(item)
		if err == nil {
			err = t.Check()
		}
	}
	return err
}

// Collect returns the items of o in a new slice.
func Collect(t *Thread, o Object) ([]Object, error) {
	if source, ok := o.(*List); ok {
		return concat("list", source.Items, nil)
	}
	var list List
	err := list.Extend(t, o)
	return list.Items, err
}

// Items is Collect without the copy for a list or a tuple. The caller must not change the slice.
func Items(t *Thread, o Object) ([]Object, error) {
	switch o := o.(type) {
	case *List:
		return o.Items, nil
	case Tuple:
		return o, nil
	}
	return Collect(t, o)
}
