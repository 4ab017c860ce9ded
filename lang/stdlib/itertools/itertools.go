// Package itertools is the itertools module.
package itertools

import (
	"math"
	"slices"
	"strings"
	"sync"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type (
	value  = object.Object
	thread = object.Thread
	args   = object.Args
	// stepper gives an iterator's next item, or nil at the end.
	stepper = func(*kit.Steps) value
	maker   = func(*kit.Steps, args) stepper
)

var (
	chainClass   = object.NewIteratorClass("itertools.chain")
	grouperClass = object.NewIteratorClass("itertools._grouper")
	teeClass     = object.NewIteratorClass("itertools._tee")
)

var classes = sync.OnceValue(func() []*object.Class {
	define := func(c *object.Class, signature string, build maker) *object.Class {
		object.Define[value](c).Generic().New(signature, func(t *thread, _ *object.Class, a args) (value, error) {
			s := kit.Start(t)
			return s.Done(iterator(c, build(s, a)))
		})
		return c
	}
	all := []*object.Class{
		define(chainClass, "chain(*iterables)", func(s *kit.Steps, a args) stepper { return chain(s, object.Tuple(slices.Clone(a.Positional))) }),
	}
	object.Define[value](chainClass).StaticMethod("from_iterable(iterable, /)", kit.Wrap(func(s *kit.Steps, a args) value {
		return iterator(chainClass, chain(s, a.At(0)))
	}))
	for signature, build := range map[string]maker{
		"count(start=0, step=1)": count, "cycle(iterable, /)": cycle, "repeat(object, times=...)": repeat,
		"accumulate(iterable, func=None, *, initial=None)": accumulate, "compress(data, selectors)": compress,
		"dropwhile(predicate, iterable, /)": dropWhile, "takewhile(predicate, iterable, /)": takeWhile,
		"filterfalse(function, iterable, /)": filterFalse, "groupby(iterable, key=None)": groupBy,
		"islice(iterable, start, stop=None, step=None, /)": slice, "pairwise(iterable, /)": pairwise,
		"starmap(function, iterable, /)": starMap, "zip_longest(*iterables, fillvalue=None)": zipLongest,
		"product(*iterables, repeat=1)": product, "permutations(iterable, r=None)": permutations,
		"combinations(iterable, r)": combinations(1), "combinations_with_replacement(iterable, r)": combinations(0),
	} {
		name, _, _ := strings.Cut(signature, "(")
		all = append(all, define(object.NewIteratorClass("itertools."+name), signature, build))
	}
	return all
})

// Module builds itertools.
func Module(*thread) (*object.Module, error) {
	m := object.NewModule("itertools")
	kit.Export(m, classes()...)
	m.Func("tee(iterable, n=2, /)", kit.Wrap(tee))
	return m, nil
}

func iterator(class *object.Class, next stepper) value {
	s := &kit.Steps{} // one for all calls, to spare an allocation for each item
	return object.NewIterator(class, func(t *thread) (value, error) {
		s.T = t
		item := next(s)
		err := s.Err
		if err != nil {
			s.Err = nil
			return nil, err
		}
		return item, nil
	})
}

// open starts an iteration. The result gives nil at the end and after an error, and can be interrupted.
func open(s *kit.Steps, iterable value) stepper {
	items, err := object.Iter(s.T, iterable)
	s.Fail(err)
	return func(s *kit.Steps) value {
		if !s.Going() {
			return nil
		}
		item, err := items.Next(s.T)
		s.Fail(err)
		if err != nil {
			return nil
		}
		return item
	}
}

func chain(s *kit.Steps, iterables value) stepper {
	sources, current := open(s, iterables), open(s, object.Tuple{})
	return func(s *kit.Steps) value {
		for {
			if item := current(s); item != nil {
				return item
			}
			source := sources(s)
			if source == nil {
				return nil
			}
			next := open(s, source)
			if s.Err == nil {
				current = next
			}
		}
	}
}

func count(s *kit.Steps, a args) stepper {
	next, step := kit.Or(a.At(0), object.Int(0)), kit.Or(a.At(1), object.Int(1))
	if !object.IsNumber(next) || !object.IsNumber(step) {
		s.Raise(object.TypeError, "a number is required")
	}
	return func(s *kit.Steps) (item value) {
		item, next = next, s.Op(next, object.Add, step)
		return item
	}
}

func cycle(s *kit.Steps, a args) stepper {
	source, saved, i := open(s, a.At(0)), object.NewList(nil), -1
	return func(s *kit.Steps) value {
		if i < 0 {
			if item := source(s); item != nil || s.Err != nil || len(saved.Items) == 0 {
				return s.Keep(item, saveUnlessNil(saved, item))
			}
		}
		i = (i + 1) % len(saved.Items)
		return saved.Items[i]
	}
}

func saveUnlessNil(list *object.List, item value) error {
	if item == nil {
		return nil
	}
	return list.Append(item)
}

func repeat(s *kit.Steps, a args) stepper {
	item, left := a.At(0), max(0, s.Int(kit.Or(a.At(1), object.Int(math.MaxInt))))
	return func(*kit.Steps) value {
		left--
		if left < 0 {
			return nil
		}
		return item
	}
}

func accumulate(s *kit.Steps, a args) stepper {
	source, combine, total := open(s, a.At(0)), a.Opt(1), a.Opt(2)
	initial := total != nil
	return func(s *kit.Steps) value {
		if initial {
			initial = false
			return total
		}
		switch item := source(s); {
		case item == nil || total == nil:
			total = item
		case combine == nil:
			total = s.Op(total, object.Add, item)
		default:
			total = s.Call(combine, total, item)
		}
		return total
	}
}

// keeping gives the items that pass a test.
func keeping(source stepper, keep func(*kit.Steps, value) bool) stepper {
	return func(s *kit.Steps) value {
		for {
			if item := source(s); item == nil || keep(s, item) {
				return item
			}
		}
	}
}

func compress(s *kit.Steps, a args) stepper {
	data, selectors := open(s, a.At(0)), open(s, a.At(1))
	return func(s *kit.Steps) value {
		for item := data(s); item != nil; item = data(s) {
			if selector := selectors(s); selector == nil {
				break
			} else if s.Truth(selector) {
				return item
			}
		}
		return nil
	}
}

func dropWhile(s *kit.Steps, a args) stepper {
	test, started := a.At(0), false
	return keeping(open(s, a.At(1)), func(s *kit.Steps, item value) bool {
		started = started || !s.Truth(s.Call(test, item))
		return started
	})
}

func filterFalse(s *kit.Steps, a args) stepper {
	test := kit.Or(a.Opt(0), object.BoolClass)
	return keeping(open(s, a.At(1)), func(s *kit.Steps, item value) bool { return !s.Truth(s.Call(test, item)) })
}

func takeWhile(s *kit.Steps, a args) stepper {
	test, source := a.At(0), open(s, a.At(1))
	return func(s *kit.Steps) value {
		if item := source(s); item != nil && s.Truth(s.Call(test, item)) {
			return item
		}
		return nil
	}
}

func groupBy(s *kit.Steps, a args) stepper {
	source, keyOf, groups := open(s, a.At(0)), a.Opt(1), 0
	var ahead, aheadKey, groupKey value
	peek := func(s *kit.Steps) bool {
		if ahead == nil {
			item := source(s)
			aheadKey = item
			if item != nil && keyOf != nil {
				aheadKey = s.Call(keyOf, item)
			}
			ahead = item
		}
		return ahead != nil
	}
	return func(s *kit.Steps) value {
		for groups++; peek(s); ahead = nil {
			if groupKey != nil && s.Equal(groupKey, aheadKey) {
				continue
			}
			groupKey = aheadKey
			group := groups
			return object.Tuple{groupKey, iterator(grouperClass, func(s *kit.Steps) (item value) {
				if group == groups && peek(s) && s.Equal(groupKey, aheadKey) {
					item, ahead = ahead, nil
				}
				return item
			})}
		}
		return nil
	}
}

func slice(s *kit.Steps, a args) stepper {
	bound := func(o value, usual, least int, complaint string) int {
		if o == nil {
			return usual
		}
		n, err := object.AsInt(s.T, o)
		if err != nil || n < least {
			s.Raise(object.ValueError, "%s", complaint)
		}
		return n
	}
	const allowed = " for islice() must be None or an integer: 0 <= x <= sys.maxsize."
	first, last := a.Opt(1), a.Opt(2)
	if len(a.Positional) == 2 {
		first, last = nil, first
	}
	stop, wanted := bound(last, math.MaxInt, 0, "Stop argument"+allowed), bound(first, 0, 0, "Indices"+allowed)
	step := bound(a.Opt(3), 1, 1, "Step for islice() must be a positive integer or None.")
	source, taken := open(s, a.At(0)), 0
	return func(s *kit.Steps) value {
		for ; taken < wanted; taken++ {
			if source(s) == nil {
				return nil
			}
		}
		if taken >= stop {
			return nil
		}
		taken, wanted = taken+1, wanted+min(step, stop-wanted)
		return source(s)
	}
}

func pairwise(s *kit.Steps, a args) stepper {
	source := open(s, a.At(0))
	var last value
	return func(s *kit.Steps) value {
		first := last
		if first == nil {
			first = source(s)
		}
		if first != nil {
			last = source(s)
		}
		if last == nil {
			return nil
		}
		return object.Tuple{first, last}
	}
}

func starMap(s *kit.Steps, a args) stepper {
	function, source := a.At(0), open(s, a.At(1))
	return func(s *kit.Steps) value {
		if item := source(s); item != nil {
			return s.Call(function, s.List(item)...)
		}
		return nil
	}
}

func zipLongest(s *kit.Steps, a args) stepper {
	fill := kit.Or(a.At(0), object.None)
	var sources []stepper
	for _, o := range a.Positional {
		sources = append(sources, open(s, o))
	}
	return func(s *kit.Steps) (result value) {
		row := make(object.Tuple, len(sources))
		for i, source := range sources {
			if source != nil {
				row[i] = source(s)
			}
			if row[i] != nil {
				result = row
			} else {
				row[i] = fill
				if s.Err == nil {
					sources[i] = nil
				}
			}
		}
		return result
	}
}

// tee's iterators share a linked list, so an item lives only until all have passed it.
func tee(s *kit.Steps, a args) value {
	type link struct {
		item value
		next *link
	}
	n := s.Int(kit.Or(a.At(1), object.Int(2)))
	s.Fail(object.CheckItems("tuple", 12*float64(n)))
	if n < 0 {
		s.Raise(object.ValueError, "n must be >= 0")
	}
	source, start, copies := open(s, a.At(0)), &link{}, object.Tuple{}
	for len(copies) < n && s.Going() {
		at := start
		copies = append(copies, iterator(teeClass, func(s *kit.Steps) value {
			if at.next == nil {
				item := source(s)
				if item == nil {
					return nil
				}
				at.next = &link{item: item}
			}
			at = at.next
			return at.item
		}))
	}
	return copies
}
