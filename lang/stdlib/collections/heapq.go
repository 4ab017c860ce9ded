package collections

import (
	"slices"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// HeapModule builds heapq.
func HeapModule(*thread) (*object.Module, error) {
	m := object.NewModule("heapq")
	for signature, fn := range map[string]func(h heap, item value) (value, error){
		"heappush(heap, item, /)": heap.push, "heappop(heap, /)": heap.pop, "heapreplace(heap, item, /)": heap.replace,
		"heappushpop(heap, item, /)": heap.pushPop, "heapify(heap, /)": heap.arrange,
	} {
		var function *object.Builtin
		function = m.Func(signature, func(t *thread, a args) (value, error) {
			list, ok := object.Unwrap(a.Positional[0]).(*object.List)
			if !ok {
				return nil, object.TypeError.New("%s() argument%s must be list, not %s",
					function.Name, " 1"[:2*len(a.Positional)-2], object.TypeName(a.At(0)))
			}
			return fn(heap{t, list}, a.Positional[len(a.Positional)-1])
		})
	}
	kit.AddFunctions(m, map[string]kit.Function{
		"nsmallest(n, iterable, key=None)": extremes(false), "nlargest(n, iterable, key=None)": extremes(true),
		"merge(*iterables, key=None, reverse=False)": merge,
	})
	return m, nil
}

// heap moves items as CPython does, because scripts print heaps, and ties depend on it.
type heap struct {
	t *thread
	*object.List
}

func (h heap) less(i, j int) (bool, error) {
	size := len(h.Items)
	less, err := object.Less(h.t, h.Items[i], h.Items[j])
	if err == nil && len(h.Items) != size {
		err = object.RuntimeError.New("list changed size during iteration")
	}
	return less, err
}

// rise moves the item at i up, but not past top.
func (h heap) rise(top, i int) error {
	for i > top {
		parent := (i - 1) / 2
		less, err := h.less(i, parent)
		if !less || err != nil {
			return err
		}
		h.Items[i], h.Items[parent], i = h.Items[parent], h.Items[i], parent
	}
	return nil
}

// sink moves the item at top down to a leaf, and then up to its place (Floyd's bottom-up variant).
func (h heap) sink(top int) error {
	i := top
	for child := 2*i + 1; child < len(h.Items); child = 2*i + 1 {
		if child+1 < len(h.Items) {
			less, err := h.less(child, child+1)
			if err != nil {
				return err
			} else if !less {
				child++
			}
		}
		h.Items[i], h.Items[child], i = h.Items[child], h.Items[i], child
	}
	return h.rise(top, i)
}

func (h heap) push(item value) (value, error) {
	err := h.Append(item)
	if err != nil {
		return nil, err
	}
	return nil, h.rise(0, len(h.Items)-1)
}

func (h heap) replace(item value) (value, error) {
	if len(h.Items) == 0 {
		return nil, object.IndexError.New("index out of range")
	}
	item, h.Items[0] = h.Items[0], item
	return item, h.sink(0)
}

func (h heap) pop(value) (value, error) {
	n := len(h.Items)
	if n == 0 {
		return h.replace(nil)
	}
	last := h.Items[n-1]
	h.Items[n-1], h.Items = nil, h.Items[:n-1]
	if n == 1 {
		return last, nil
	}
	return h.replace(last)
}

func (h heap) pushPop(item value) (value, error) {
	if len(h.Items) == 0 {
		return item, nil
	}
	less, err := object.Less(h.t, h.Items[0], item)
	if !less || err != nil {
		return item, err
	}
	return h.replace(item)
}

func (h heap) arrange(value) (_ value, err error) {
	for i := len(h.Items)/2 - 1; i >= 0 && err == nil; i-- {
		err = h.sink(i)
		if err == nil {
			err = h.t.Check()
		}
	}
	return nil, err
}

// extremes makes nsmallest and nlargest. Once it has n items, it keeps only those that beat the worst of them.
func extremes(largest bool) kit.Function {
	beats := map[bool]object.CompareOp{false: object.Lt, true: object.Gt}[largest]
	return func(s *kit.Steps, a args) value {
		n := s.Int(a.At(0))
		if n <= 0 {
			return object.NewList(nil)
		}
		var kept []value // pairs of key and item
		var worst value
		first := object.NewFunction("key(pair, /)", func(_ *thread, a args) (value, error) { return a.Positional[0].(object.Tuple)[0], nil })
		trim := func() { kept = s.Sort(kept, first, largest)[:min(n, len(kept))] }
		s.Each(a.At(1), func(item value) {
			if key := applyKey(s, a.Opt(2), item); worst == nil || s.Holds(key, beats, worst) {
				kept = append(kept, object.Tuple{key, item})
				if len(kept)/2 > max(n, 32) {
					trim()
					worst = kept[n-1].(object.Tuple)[0]
				}
			}
		})
		trim()
		for i, pair := range kept {
			kept[i] = pair.(object.Tuple)[1]
		}
		return object.NewList(kept)
	}
}

func applyKey(s *kit.Steps, key, item value) value {
	if key == nil {
		return item
	}
	return s.Call(key, item)
}

// merge keeps the sources in the order of their next items, the earlier source first among equals.
func merge(s *kit.Steps, a args) value {
	type source struct {
		number        int
		items         object.Iterator
		item, itemKey value
	}
	var waiting, due []*source
	for i, o := range a.Positional {
		items, err := object.Iter(s.T, o)
		s.Fail(err)
		due = append(due, &source{number: i, items: items})
	}
	key, before := a.Opt(0), map[bool]object.CompareOp{false: object.Lt, true: object.Gt}[s.Truth(a.At(1))]
	return object.NewIterator(nil, func(t *thread) (value, error) {
		s := kit.Start(t)
		for _, next := range due {
			next.item = s.Keep(next.items.Next(t))
			if next.item == nil {
				continue
			}
			next.itemKey = applyKey(s, key, next.item)
			i, _ := slices.BinarySearchFunc(waiting, next, func(x, y *source) int {
				if x.number < y.number && !s.Holds(y.itemKey, before, x.itemKey) || x.number > y.number && s.Holds(x.itemKey, before, y.itemKey) {
					return -1
				}
				return 1
			})
			waiting = slices.Insert(waiting, i, next)
		}
		due = due[:0]
		if len(waiting) == 0 {
			return nil, s.Err
		}
		due, waiting = append(due, waiting[0]), waiting[1:]
		return s.Done(due[0].item)
	})
}

// BisectModule builds bisect.
func BisectModule(*thread) (*object.Module, error) {
	const parameters = "(a, x, lo=0, hi=None, *, key=None)"
	m := object.NewModule("bisect")
	for side, right := range map[string]bool{"": true, "_right": true, "_left": false} {
		m.Func("bisect"+side+parameters, func(t *thread, a args) (value, error) {
			s := kit.Start(t)
			return s.Done(bisect(s, a, a.At(1), right))
		})
		m.Func("insort"+side+parameters, kit.Wrap(func(s *kit.Steps, a args) value {
			return s.Method(a.At(0), "insert", bisect(s, a, applyKey(s, a.Opt(4), a.At(1)), right), a.At(1))
		}))
	}
	return m, nil
}

func bisect(s *kit.Steps, a args, x value, right bool) value {
	sequence, key, low, high := a.At(0), a.Opt(4), 0, -1
	s.Fail(a.Unpack(s.T, nil, nil, &low, &high))
	if low < 0 {
		return s.Raise(object.ValueError, "lo must be non-negative")
	}
	if high == -1 {
		high = s.Len(sequence)
	}
	for low < high {
		middle := low + (high-low)/2
		item := applyKey(s, key, s.Item(sequence, s.T.Int(int64(middle))))
		if right && !s.Holds(x, object.Lt, item) || !right && s.Holds(item, object.Lt, x) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return s.T.Int(int64(low))
}
