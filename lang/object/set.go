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
	table   []setSlot // nil stands for smallestSet free slots
	size    int
	filled  int   // slots that are live or vacated
	finger  int   // where pop goes on from
	hash    int64 // of a frozenset, once it is known; else 0
	version uint32
	frozen  bool
}

// setSlot is free if it is all zero, and vacated if only the key is.
type setSlot struct {
	hash int64
	key  Object
}

const (
	vacated      = -1 // no value has this hash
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
	if err := folded.Update(t, Tuple(items)); err != nil {
		return nil, err
	}
	if err := Each(t, folded, func(item Object) error { return merged.Add(t, item) }); err != nil {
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

// runEnd is the end of the run of slots that starts at the probe.
func (p probe) runEnd() uint64 {
	if p.slot+setRun-1 <= p.mask {
		return p.slot + setRun
	}
	return p.slot + 1
}

// find returns the slot that holds key or, if there is none, the one to put it in. The table must not be nil.
func (s *Set) find(t *Thread, key Object, hash int64) (slot *setSlot, err error) {
	table, version := s.table, s.version
	var reusable *setSlot
	for p := newProbe(hash, len(table)); ; p = p.next() {
		for i, end := p.slot, p.runEnd(); i < end; i++ {
			slot = &table[i]
			switch {
			case slot.key == nil && slot.hash == vacated:
				reusable = slot
			case slot.key == nil && reusable != nil:
				return reusable, nil
			case slot.key == nil, slot.hash == hash && plainlyEqual(slot.key, key):
				return slot, nil
			case slot.hash == hash:
				equal, err := Equal(t, slot.key, key)
				if err == nil && s.version != version {
					err = RuntimeError.New("set changed while its items were being compared")
				}
				if equal || err != nil {
					return slot, err
				}
			}
		}
	}
}

// Add adds an item.
func (s *Set) Add(t *Thread, item Object) error {
	hash, err := Hash(t, item)
	if err != nil {
		return err
	}
	return s.add(t, setSlot{hash, item})
}

func (s *Set) add(t *Thread, item setSlot) error {
	if s.table == nil {
		s.table = make([]setSlot, smallestSet)
	}
	slot, err := s.find(t, item.key, item.hash)
	if err != nil || slot.key != nil {
		return err
	}
	fresh := slot.hash != vacated
	*slot = item
	s.size++
	s.version++
	if !fresh {
		return nil
	}
	if s.filled++; s.filled*5 < (len(s.table)-1)*3 {
		return nil
	}
	if err = s.grow(); err != nil {
		*slot = setSlot{} // a table must never fill up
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
	if err := checkSize("set", float64(n/2), setSlotBytes*float64(slots)/float64(n/2+1)); err != nil {
		return err
	}
	old := s.table
	s.table, s.filled = make([]setSlot, slots), s.size
	s.placeAll(old)
	return nil
}

// placeAll puts distinct items in a table that has room, and no vacated slots.
func (s *Set) placeAll(items []setSlot) {
	s.version++
	for _, item := range items {
		if item.key == nil {
			continue
		}
		slot := &s.table[uint64(item.hash)&uint64(len(s.table)-1)]
		if slot.key != nil {
			slot = s.freeSlot(item.hash)
		}
		*slot = item
	}
}

func (s *Set) freeSlot(hash int64) *setSlot {
	for p := newProbe(hash, len(s.table)); ; p = p.next() {
		for i, end := p.slot, p.runEnd(); i < end; i++ {
			if s.table[i].key == nil {
				return &s.table[i]
			}
		}
	}
}

// lookup returns the slot that holds the item, or nil.
func (s *Set) lookup(t *Thread, item setSlot) (*setSlot, error) {
	if s.size == 0 {
		return nil, nil
	}
	slot, err := s.find(t, item.key, item.hash)
	if err != nil || slot.key == nil {
		return nil, err
	}
	return slot, nil
}

// hashed prepares an item for lookup. A set stands for the frozenset of the same items.
func hashed(t *Thread, item Object) (setSlot, error) {
	switch x := item.(type) {
	case Int:
		return setSlot{hashInt(int64(x)), item}, nil
	case *Set:
		if !x.frozen {
			return setSlot{x.contentHash(), item}, nil
		}
	}
	hash, err := Hash(t, item)
	return setSlot{hash, item}, err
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

func (s *Set) discard(t *Thread, item setSlot) (bool, error) {
	slot, err := s.lookup(t, item)
	if slot != nil {
		s.vacate(slot)
	}
	return slot != nil, err
}

func (s *Set) vacate(slot *setSlot) {
	*slot = setSlot{hash: vacated}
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
		if err := checkSize("set", float64(source.Length()), 2*setSlotBytes); err != nil {
			return err
		}
	case *Dict:
		if err := s.expect(source.size); err != nil {
			return err
		}
	}
	if source, ok := Unwrap(iterable).(*Set); ok {
		return s.merge(t, source)
	}
	return eachHashed(t, iterable, func(item setSlot) error { return s.add(t, item) })
}

// expect makes room for more items at once.
func (s *Set) expect(more int) error {
	if (s.filled+more)*5 >= (max(len(s.table), smallestSet)-1)*3 {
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
	if s.table == nil && source.filled == source.size && len(source.table) == tableFor(source.size) {
		err := checkSize("set", float64(source.size), setSlotBytes*float64(len(source.table))/float64(source.size))
		if err == nil {
			s.replace(source)
			s.table = slices.Clone(source.table)
		}
		return err
	}
	if err := s.expect(source.size); err != nil {
		return err
	}
	if s.filled > 0 {
		return eachHashed(t, source, func(item setSlot) error { return s.add(t, item) })
	}
	if s.table == nil {
		s.table = make([]setSlot, smallestSet)
	}
	if len(s.table) == len(source.table) && source.filled == source.size {
		copy(s.table, source.table)
		s.version++
	} else {
		s.placeAll(source.table)
	}
	s.size, s.filled = source.size, source.size
	return nil
}

// eachHashed is Each with hashes, which a set already knows.
func eachHashed(t *Thread, iterable Object, visit func(setSlot) error) error {
	s, ok := Unwrap(iterable).(*Set)
	if !ok {
		return Each(t, iterable, func(item Object) error {
			hash, err := Hash(t, item)
			if err != nil {
				return err
			}
			return visit(setSlot{hash, item})
		})
	}
	for i := 0; i < len(s.table); i++ {
		if s.table[i].key == nil {
			continue
		}
		if err := visit(s.table[i]); err != nil {
			return err
		}
		if err := t.Check(); err != nil {
			return err
		}
	}
	return nil
}

// All yields the items. If the set changes meanwhile, some may be missed or repeated.
func (s *Set) All() iter.Seq[Object] {
	return func(yield func(Object) bool) {
		for i := 0; i < len(s.table); i++ {
			if key := s.table[i].key; key != nil && !yield(key) {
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

func (it *setIterator) Next(*Thread) (Object, error) {
	if it.set == nil {
		return nil, nil
	}
	if it.set.size != it.size {
		it.size = -1
		return nil, RuntimeError.New("Set changed size during iteration")
	}
	for table := it.set.table; it.next < len(table); {
		if it.next++; table[it.next-1].key != nil {
			return table[it.next-1].key, nil
		}
	}
	it.set = nil
	return nil, nil
}

// contentHash is the hash of a frozenset: independent of the order, with CPython's constants.
func (s *Set) contentHash() int64 {
	var hash uint64
	for _, slot := range s.table {
		if h := uint64(slot.hash); slot.key != nil {
			hash ^= (h ^ 89869747 ^ h<<16) * 3644798167
		}
	}
	hash ^= uint64(s.size+1) * 1927868237
	hash ^= hash>>11 ^ hash>>25
	if hash = hash*69069 + 907133923; int64(hash) == -1 {
		return 590923713
	}
	return int64(hash)
}
