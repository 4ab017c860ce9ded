package object

import (
	"iter"
	"math/bits"
	"slices"
)

// Set is a set or a frozenset. Its table has CPython's sizes and probe order, so that a set of numbers
// iterates, and prints, in the same order as there.
type Set struct {
	Native
	table   setTable // an empty one stands for smallestSet free slots
	size    int
	filled  int   // slots that are live or vacated
	finger  int   // where pop goes on from
	hash    int64 // of a frozenset, once it is known; else 0
	version uint32
	frozen  bool
}

const (
	smallestSet  = 8
	setRun       = 10 // neighbouring slots that are tried before a jump
	setSlotBytes = 24
	largeSet     = 50_000 // from here a set grows twofold instead of fourfold
)

// NewSet returns an empty set.
func NewSet() *Set { return &Set{} }

// NewConstantSet returns the set for a display of three or more constants. CPython's compiler passes those
// through a frozenset, twice, which changes their order.
func NewConstantSet(t *Thread, items []Object) (*Set, error) {
	folded, merged, s := NewSet(), NewSet(), NewSet()
	err := folded.Update(t, Tuple(items))
	if err != nil {
		return nil, err
	}
	err = Each(t, folded, func(item Object) error { return merged.Add(t, item) })
	if err != nil {
		return nil, err
	}
	return s, s.Update(t, merged)
}

// Class implements Classed.
func (s *Set) Class() *Class {
	if s.frozen {
		return FrozenSetClass
	}
	return SetClass
}

// Size is the number of items.
func (s *Set) Size() int { return s.size }

// find returns the slot that holds the item or, if there is none, the one to put it in. The table must have slots.
func (s *Set) find(t *Thread, item setItem) (slot int, found bool, err error) {
	table, version, reusable := s.table, s.version, -1
	for p := newProbe(item.hash, len(table.tags)); ; p = p.next() {
		for i, end := int(p.slot), int(p.runEnd()); i < end; i++ {
			switch tag := table.tags[i]; {
			case tag == freeTag && reusable >= 0:
				return reusable, false, nil
			case tag == freeTag:
				return i, false, nil
			case tag == vacatedTag && table.key(i) == nil:
				reusable = i
			case tag != ^item.hash:
			case item.key == nil && table.key(i) == nil, plainlyEqual(table.key(i), item.key):
				return i, true, nil
			default:
				equal, err := Equal(t, table.at(i).value(t), item.value(t))
				if err == nil && s.version != version {
					err = RuntimeError.New("set changed while its items were being compared")
				}
				if equal || err != nil {
					return i, err == nil, err
				}
			}
		}
	}
}

// Add adds an item.
func (s *Set) Add(t *Thread, key Object) error {
	item, err := newSetItem(t, key)
	if err != nil {
		return err
	}
	return s.add(t, item)
}

func (s *Set) add(t *Thread, item setItem) error {
	if s.table.tags == nil {
		s.table.tags = make([]int64, smallestSet)
	}
	slot, found, err := s.find(t, item)
	if err != nil || found {
		return err
	}
	if item.key != nil && !s.hasKeys() {
		err = checkSize("set", float64(len(s.table.tags)), setSlotBytes)
		if err != nil {
			return err
		}
	}
	fresh := s.table.tags[slot] == freeTag
	s.table.put(slot, item)
	s.size++
	s.version++
	if !fresh {
		return nil
	}
	s.filled++
	if s.filled*5 < (len(s.table.tags)-1)*3 {
		return nil
	}
	err = s.grow()
	if err != nil {
		s.table.erase(slot, freeTag) // a table must never fill up
		s.size, s.filled = s.size-1, s.filled-1
	}
	return err
}

func (s *Set) grow() error {
	if s.size > largeSet {
		return s.resize(2 * s.size)
	}
	return s.resize(4 * s.size)
}

// resize moves the items to the smallest table of more than n slots.
func (s *Set) resize(n int) error {
	slots := max(smallestSet, 1<<bits.Len(uint(n)))
	err := checkSize("set", float64(n/2), setSlotBytes*float64(slots)/float64(n/2+1))
	if err != nil {
		return err
	}
	old := s.table
	s.table, s.filled = setTable{tags: make([]int64, slots)}, s.size
	s.table.placeAll(old)
	s.version++
	return nil
}

// holds is Has for an item that is hashed already.
func (s *Set) holds(t *Thread, item setItem) (bool, error) {
	switch {
	case s.size == 0:
		return false, nil
	case item.key == nil && !s.hasKeys():
		return s.table.hasTag(^item.hash), nil
	}
	_, found, err := s.find(t, item)
	return found, err
}

// hashed prepares a key for a search. A set stands for the frozenset of the same items.
func hashed(t *Thread, key Object) (setItem, error) {
	if x, ok := key.(*Set); ok && !x.frozen {
		return setItem{x.contentHash(), key}, nil
	}
	return newSetItem(t, key)
}

// Has reports whether the item is in the set.
func (s *Set) Has(t *Thread, item Object) (bool, error) {
	wanted, err := hashed(t, item)
	if err != nil {
		return false, err
	}
	return s.holds(t, wanted)
}

// Discard removes an item, and reports whether it was there.
func (s *Set) Discard(t *Thread, item Object) (bool, error) {
	wanted, err := hashed(t, item)
	if err != nil {
		return false, err
	}
	return s.discard(t, wanted)
}

func (s *Set) discard(t *Thread, item setItem) (bool, error) {
	if s.size == 0 {
		return false, nil
	}
	slot, found, err := s.find(t, item)
	if found {
		s.vacate(slot)
	}
	return found, err
}

func (s *Set) vacate(slot int) {
	s.table.erase(slot, vacatedTag)
	s.size--
	s.version++
}

// replace takes over the contents of another set.
func (s *Set) replace(with *Set) {
	s.table, s.size, s.filled = with.table, with.size, with.filled
	s.version++
}

// Update adds the items of an iterable.
func (s *Set) Update(t *Thread, iterable Object) error {
	switch source := iterable.(type) {
	case *Range:
		err := checkSize("set", float64(source.Length()), 2*setSlotBytes)
		if err != nil {
			return err
		}
	case *Dict:
		err := s.expect(source.size)
		if err != nil {
			return err
		}
	}
	if source, ok := Unwrap(iterable).(*Set); ok {
		return s.merge(t, source)
	}
	return eachHashed(t, iterable, func(item setItem) error { return s.add(t, item) })
}

// expect makes room for more items at once.
func (s *Set) expect(more int) error {
	if (s.filled+more)*5 >= (max(len(s.table.tags), smallestSet)-1)*3 {
		return s.resize(2 * (s.size + more))
	}
	return nil
}

// tableFor is the size of the table that expect gives a new set.
func tableFor(items int) int {
	if items*5 < (smallestSet-1)*3 {
		return smallestSet
	}
	return 1 << bits.Len(uint(2*items))
}

func (s *Set) merge(t *Thread, source *Set) error {
	if source == s || source.size == 0 {
		return nil
	}
	slots := len(source.table.tags)
	sameLayout := s.filled == 0 && source.filled == source.size
	if !sameLayout || s.table.tags != nil || slots != tableFor(source.size) {
		err := s.expect(source.size)
		if err != nil {
			return err
		}
		sameLayout = sameLayout && slots == max(len(s.table.tags), smallestSet)
	}
	switch {
	case s.filled > 0:
		return eachHashed(t, source, func(item setItem) error { return s.add(t, item) })
	case sameLayout:
		err := checkSize("set", float64(source.size), setSlotBytes*float64(slots)/float64(source.size))
		if err != nil {
			return err
		}
		s.table = setTable{slices.Clone(source.table.tags), slices.Clone(source.table.keys)}
	default:
		if s.table.tags == nil {
			s.table.tags = make([]int64, smallestSet)
		}
		s.table.placeAll(source.table)
	}
	s.size, s.filled = source.size, source.size
	s.version++
	return nil
}

// eachHashed is Each with hashes, which a set already knows.
func eachHashed(t *Thread, iterable Object, visit func(setItem) error) error {
	s, ok := Unwrap(iterable).(*Set)
	if !ok {
		return Each(t, iterable, func(key Object) error {
			item, err := newSetItem(t, key)
			if err != nil {
				return err
			}
			return visit(item)
		})
	}
	for i := 0; i < len(s.table.tags); i++ {
		if !s.table.isLive(i) {
			continue
		}
		err := visit(s.table.at(i))
		if err != nil {
			return err
		}
		err = t.Check()
		if err != nil {
			return err
		}
	}
	return nil
}

// All yields the items. If the set changes meanwhile, some may be missed or repeated.
func (s *Set) All() iter.Seq[Object] {
	return func(yield func(Object) bool) {
		for i := 0; i < len(s.table.tags); i++ {
			if !s.table.isLive(i) {
				continue
			}
			key := s.table.key(i)
			if key == nil {
				key = NewInt(^s.table.tags[i])
			}
			if !yield(key) {
				return
			}
		}
	}
}

type setIterator struct {
	Native
	set        *Set // nil at the end
	next, size int
}

func (*setIterator) Class() *Class { return setIteratorClass }

func (it *setIterator) Next(t *Thread) (Object, error) {
	if it.set == nil {
		return nil, nil
	}
	if it.set.size != it.size {
		it.size = -1
		return nil, RuntimeError.New("Set changed size during iteration")
	}
	for i, table := it.next, &it.set.table; i < len(table.tags); i++ {
		if table.isLive(i) {
			it.next = i + 1
			return table.at(i).value(t), nil
		}
	}
	it.set = nil
	return nil, nil
}

// contentHash is the hash of a frozenset: independent of the order, with CPython's constants.
func (s *Set) contentHash() int64 {
	var hash uint64
	for i, tag := range s.table.tags {
		if h := uint64(^tag); s.table.isLive(i) {
			hash ^= (h ^ 89869747 ^ h<<16) * 3644798167
		}
	}
	hash ^= uint64(s.size+1) * 1927868237
	hash ^= hash>>11 ^ hash>>25
	hash = hash*69069 + 907133923
	if int64(hash) == -1 {
		return 590923713
	}
	return int64(hash)
}
