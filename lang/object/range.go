package object

import (
	"fmt"
	"math"
	"math/big"
)

// Range is a range. Its bounds and its length fit 64 bits.
type Range struct {
	Native
	Start, Stop, Step int64
}

// Class implements Classed.
func (*Range) Class() *Class { return RangeClass }

// Length is the number of items.
func (r *Range) Length() int64 { return int64(countSteps(r.Start, r.Stop, r.Step)) }

// Len implements Sized.
func (r *Range) Len(*Thread) (int, error) { return int(r.Length()), nil }

// Repr implements Reprer.
func (r *Range) Repr(*Thread) (string, error) {
	if r.Step == 1 {
		return fmt.Sprintf("range(%d, %d)", r.Start, r.Stop), nil
	}
	return fmt.Sprintf("range(%d, %d, %d)", r.Start, r.Stop, r.Step), nil
}

type rangeIterator struct {
	Native
	next, step, left int64
}

func (*rangeIterator) Class() *Class { return rangeIteratorClass }

func (it *rangeIterator) Next(t *Thread) (Object, error) {
	if it.left == 0 {
		return nil, nil
	}
	item := t.Int(it.next)
	it.next, it.left = it.next+it.step, it.left-1
	return item, nil
}

// Iter implements Iterable.
func (r *Range) Iter(*Thread) (Iterator, error) {
	return &rangeIterator{next: r.Start, step: r.Step, left: r.Length()}, nil
}

// indexOf returns the position of item, or -1.
func (r *Range) indexOf(t *Thread, item Object) (int64, error) {
	if x, ok := item.(Float); ok && float64(x) == math.Trunc(float64(x)) && math.Abs(float64(x)) < 1<<63 {
		item = Int(x)
	}
	if n, ok := smallInt(item); ok {
		i := countSteps(r.Start, n, r.Step)
		if i < uint64(r.Length()) && r.Start+int64(i)*r.Step == n {
			return int64(i), nil
		}
	}
	if instanceOf(item) == nil {
		return -1, nil
	}
	i := int64(-1)
	found, err := Any(t, r, func(n Object) (bool, error) {
		i++
		return Equal(t, n, item)
	})
	if !found {
		i = -1
	}
	return i, err
}

// Contains implements Container.
func (r *Range) Contains(t *Thread, item Object) (bool, error) {
	i, err := r.indexOf(t, item)
	return i >= 0, err
}

// GetItem implements ItemGetter.
func (r *Range) GetItem(t *Thread, key Object) (Object, error) {
	if s, ok := key.(*Slice); ok {
		span, err := s.Span(t, int(r.Length()))
		if err != nil {
			return nil, err
		}
		at := func(from int64, steps int) Object {
			n := new(big.Int).Mul(big.NewInt(r.Step), big.NewInt(int64(steps)))
			return NewBig(n.Add(n, big.NewInt(from)))
		}
		return makeRange(t, at(r.Start, span.Start), at(r.Start, span.Stop), at(0, span.Step))
	}
	i, err := subscript(t, "range", key)
	if err != nil {
		return nil, err
	}
	if i, ok := position(i, int(r.Length())); ok {
		return t.Int(r.Start + int64(i)*r.Step), nil
	}
	return nil, IndexError.New("range object index out of range")
}

// canonical is the same for ranges that have the same items.
func (r *Range) canonical() Tuple {
	switch n := r.Length(); n {
	case 0:
		return Tuple{Int(0), None, None}
	case 1:
		return Tuple{Int(1), Int(r.Start), None}
	default:
		return Tuple{Int(n), Int(r.Start), Int(r.Step)}
	}
}

// Hash implements Hasher.
func (r *Range) Hash(t *Thread) (int64, error) { return hashTuple(t, r.canonical()) }

// Compare implements Comparer.
func (r *Range) Compare(t *Thread, op CompareOp, other Object) (Object, error) {
	if o, ok := other.(*Range); ok && (op == Eq || op == Ne) {
		return CompareItems(t, op, r.canonical(), o.canonical())
	}
	return NotImplemented, nil
}

func makeRange(t *Thread, args ...Object) (Object, error) {
	bounds := [3]int64{0, 0, 1}
	for i, arg := range args {
		n, ok := arg.(Int)
		if !ok {
			index, err := Index(t, arg)
			if err != nil {
				return nil, err
			}
			n, ok = index.(Int)
			if !ok {
				return nil, OverflowError.New("a range with bounds beyond 64 bits is not supported in hypercover's Python")
			}
		}
		bounds[i] = int64(n)
	}
	r := &Range{Start: bounds[0], Stop: bounds[1], Step: bounds[2]}
	if len(args) == 1 {
		r.Start, r.Stop = 0, bounds[0]
	}
	if r.Step == 0 {
		return nil, ValueError.New("range() arg 3 must not be zero")
	}
	if r.Length() < 0 {
		return nil, OverflowError.New("a range of 2**63 items or more is not supported in hypercover's Python")
	}
	return r, nil
}

func rangeIndex(t *Thread, r *Range, a Args) (Object, error) {
	i, err := r.indexOf(t, a.At(0))
	if i >= 0 || err != nil {
		return intOr(i, err)
	}
	if isPlainInt(a.At(0)) {
		return nil, ValueError.New("%s is not in range", Brief(a.At(0)))
	}
	return nil, ValueError.New("sequence.index(x): x not in sequence")
}

func declareRange() {
	Define[*Range](RangeClass).Final().
		New("range(start, stop=None, step=1, /)", func(t *Thread, _ *Class, a Args) (Object, error) { return makeRange(t, a.Positional...) }).
		Property("start", func(_ *Thread, r *Range) (Object, error) { return Int(r.Start), nil }).
		Property("stop", func(_ *Thread, r *Range) (Object, error) { return Int(r.Stop), nil }).
		Property("step", func(_ *Thread, r *Range) (Object, error) { return Int(r.Step), nil }).
		Method("index(value, /)", rangeIndex).
		Method("count(value, /)", func(t *Thread, r *Range, a Args) (Object, error) {
			found, err := r.Contains(t, a.At(0))
			return intOr(boolToInt(Bool(found)), err)
		}).
		Method("__reversed__()", func(_ *Thread, r *Range, _ Args) (Object, error) {
			n := r.Length()
			return &rangeIterator{next: r.Start + (n-1)*r.Step, step: -r.Step, left: n}, nil
		})
}
