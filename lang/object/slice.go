package object

import "hypercover/internal/memory"

// Slice is start:stop:step. What is left out is None.
type Slice struct {
	Native
	Start, Stop, Step Object
}

// Span is a slice applied to a length: Count positions, from Start in steps of Step, ending before Stop.
type Span struct{ Start, Stop, Step, Count int }

// Class implements Classed.
func (*Slice) Class() *Class { return SliceClass }

func (s *Slice) tuple() Tuple { return Tuple{s.Start, s.Stop, s.Step} }

// Repr implements Reprer.
func (s *Slice) Repr(t *Thread) (string, error) { return ReprItems(t, nil, "slice(", s.tuple(), ")") }

// Compare implements Comparer.
func (s *Slice) Compare(t *Thread, op CompareOp, other Object) (Object, error) {
	if o, ok := other.(*Slice); ok {
		return CompareItems(t, op, s.tuple(), o.tuple())
	}
	return NotImplemented, nil
}

// sliceBound converts one part of a slice, or returns otherwise if it is None or left out.
func sliceBound(t *Thread, o Object, otherwise int) (int, error) {
	if o == nil || o == None {
		return otherwise, nil
	}
	if !IsIndex(o) {
		return 0, TypeError.New("slice indices must be integers or None or have an __index__ method")
	}
	return clampedInt(t, o)
}

// bounds converts the parts. That can run script code, so read the sequence's length only afterwards.
func (s *Slice) bounds(t *Thread) (span Span, err error) {
	span.Step, err = sliceBound(t, s.Step, 1)
	if err != nil {
		return span, err
	}
	first, last := 0, maxInt
	if span.Step == 0 {
		return span, ValueError.New("slice step cannot be zero")
	} else if span.Step < 0 {
		first, last = maxInt, -maxInt-1
	}
	span.Start, err = sliceBound(t, s.Start, first)
	if err == nil {
		span.Stop, err = sliceBound(t, s.Stop, last)
	}
	return span, err
}

// within fits bounds to a length.
func (s Span) within(length int) Span {
	low, high := 0, length
	if s.Step < 0 {
		low, high = -1, length-1
	}
	fit := func(i int) int {
		if i < 0 {
			i += length
		}
		return max(low, min(i, high))
	}
	s.Start, s.Stop = fit(s.Start), fit(s.Stop)
	s.Count = int(countSteps(int64(s.Start), int64(s.Stop), int64(s.Step)))
	return s
}

// Span applies the slice to a sequence of a fixed length.
func (s *Slice) Span(t *Thread, length int) (Span, error) {
	span, err := s.bounds(t)
	if err != nil {
		return span, err
	}
	return span.within(length), nil
}

// countSteps is the length of range(start, stop, step).
func countSteps(start, stop, step int64) uint64 {
	if step < 0 {
		start, stop = stop, start
	}
	if start >= stop {
		return 0
	}
	return (uint64(stop)-uint64(start)-1)/magnitude(step) + 1
}

// pick copies the items of a span.
func pick[T any](items []T, span Span) []T {
	picked := make([]T, span.Count)
	if span.Step == 1 {
		copy(picked, items[span.Start:])
		return picked
	}
	for i := range picked {
		picked[i] = items[span.Start+i*span.Step]
	}
	return picked
}

// subscript converts the key of a sequence of that kind, such as "list". It may still be negative or too large.
func subscript(t *Thread, kind string, key Object) (int, error) {
	if i, ok := key.(Int); ok {
		return int(i), nil
	}
	switch {
	case IsIndex(key):
		return sizedInt(t, key, IndexError)
	case kind == "string":
		return 0, TypeError.New("string indices must be integers, not '%s'", TypeName(key))
	}
	return 0, TypeError.New("%s indices must be integers or slices, not %s", kind, TypeName(key))
}

// sizedInt converts an index or a count. One that does not fit is an exception of class tooLarge.
func sizedInt(t *Thread, o Object, tooLarge *Class) (int, error) {
	o, err := Index(t, o)
	if n, ok := o.(Int); ok || err != nil {
		return int(n), err
	}
	return 0, tooLarge.New("cannot fit 'int' into an index-sized integer")
}

// position counts a negative index from the end, and reports whether the result is in range.
func position(i, length int) (int, bool) {
	if i < 0 {
		i += length
	}
	return i, uint(i) < uint(length)
}

// itemBytes is the size of an Object in a slice.
const itemBytes = 16

// smallSize is the number of items or bytes that can be allocated without asking.
const smallSize = 1 << 18

// memoryError turns the result of memory.Check into an exception.
func memoryError(err error) error {
	if err != nil {
		return MemoryError.New("%v", err)
	}
	return nil
}

// CheckItems returns a MemoryError unless a container of that kind, such as "list", can have n items.
func CheckItems(kind string, n float64) error { return checkSize(kind, n, itemBytes) }

func checkSize(kind string, n, bytesEach float64) error {
	if n < smallSize {
		return nil
	}
	return memoryError(memory.Check(n*bytesEach, "a %s of %.0f items", kind, n))
}

// CheckText returns a MemoryError unless a string can have n bytes.
func CheckText(n float64) error {
	if n < smallSize {
		return nil
	}
	return memoryError(memory.Check(n, "a string of %.0f characters", n))
}

// repeat is items * count, for a count that is an index.
func repeat[T any](t *Thread, items []T, count Object, check func(n float64) error) ([]T, error) {
	n, err := sizedInt(t, count, OverflowError)
	if err != nil || n <= 0 || len(items) == 0 {
		return nil, err
	}
	err = check(float64(n) * float64(len(items)))
	if err != nil {
		return nil, err
	}
	repeated := make([]T, n*len(items))
	for done := copy(repeated, items); done < len(repeated); {
		done += copy(repeated[done:], repeated[:done])
	}
	return repeated, nil
}

func declareSlice() {
	Define[*Slice](SliceClass).Final().
		New("slice(start, stop=None, step=None, /)", func(_ *Thread, _ *Class, a Args) (Object, error) {
			if a.At(1) == nil {
				return &Slice{Start: None, Stop: a.At(0), Step: None}, nil
			}
			return &Slice{Start: a.At(0), Stop: a.At(1), Step: orNone(a.At(2))}, nil
		}).
		Property("start", func(_ *Thread, s *Slice) (Object, error) { return s.Start, nil }).
		Property("stop", func(_ *Thread, s *Slice) (Object, error) { return s.Stop, nil }).
		Property("step", func(_ *Thread, s *Slice) (Object, error) { return s.Step, nil }).
		Method("indices(length, /)", func(t *Thread, s *Slice, a Args) (Object, error) {
			length, err := AsInt(t, a.At(0))
			if err != nil {
				return nil, err
			}
			if length < 0 {
				return nil, ValueError.New("length should not be negative")
			}
			span, err := s.Span(t, length)
			return Tuple{Int(span.Start), Int(span.Stop), Int(span.Step)}, err
		})
}
