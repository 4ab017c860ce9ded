package object

import "math/bits"

// Exact algorithms make and drop millions of small sets. This file builds a copy, a difference or an intersection
// with one allocation for its table, and compares sets by the hashes that they hold.

// setScratch is a thread's space for a set under construction.
type setScratch struct {
	items  []setSlot
	tables [scratchTables][]setSlot // by the logarithm of their size; all slots are free between uses
}

const scratchTables = 14

// holds is lookup for when only the answer matters. It decides plain cases without a call.
func (s *Set) holds(t *Thread, item setSlot) (bool, error) {
	if s.size == 0 {
		return false, nil
	}
	first := &s.table[uint64(item.hash)&uint64(len(s.table)-1)]
	if first.key == nil && first.hash != vacated {
		return false, nil
	}
	if first.hash == item.hash && sameBox(first.key, item.key) {
		return true, nil
	}
	slot, err := s.lookup(t, item)
	return slot != nil, err
}

// sameSlots reports whether both tables hold the very same objects in the same places, as equal sets mostly do.
func (s *Set) sameSlots(other *Set) bool {
	if len(s.table) != len(other.table) {
		return false
	}
	for i := range s.table {
		if !sameBox(s.table[i].key, other.table[i].key) {
			return false
		}
	}
	return true
}

// within reports whether all of s's items are in the other set.
func (s *Set) within(t *Thread, other *Set) (bool, error) {
	for i := 0; i < len(s.table); i++ {
		if s.table[i].key == nil {
			continue
		}
		found, err := other.holds(t, s.table[i])
		if !found || err != nil {
			return false, err
		}
	}
	return true, nil
}

// fillFiltered is addFiltered from a set into an empty one.
func (s *Set) fillFiltered(t *Thread, source, filter *Set, inside bool) error {
	if source.size >= 1<<scratchTables {
		return s.addFiltered(t, source, filter, inside)
	}
	kept := t.sets.items
	t.sets.items = nil // an __eq__ may build a set of its own meanwhile
	for i := 0; i < len(source.table); i++ {
		item := source.table[i]
		if item.key == nil {
			continue
		}
		found, err := filter.holds(t, item)
		if err != nil {
			return err
		}
		if found == inside {
			kept = append(kept, item)
		}
	}
	s.fillDistinct(&t.sets, kept)
	clear(kept)
	t.sets.items = kept[:0]
	return nil
}

// fillDistinct leaves an empty set as if the items had been added in turn. The order of a set depends on how its
// table grew, so it takes each step of that growth, but in scratch tables.
func (s *Set) fillDistinct(scratch *setScratch, items []setSlot) {
	s.size, s.filled = len(items), len(items)
	var previous []setSlot
	for slots, placed := smallestSet, 0; len(items) > 0; slots = 1 << bits.Len(uint(4*placed)) {
		full := ((slots-1)*3 + 4) / 5 // with this many items, add makes the table grow
		last, order := len(items) < full, bits.Len(uint(slots-1))
		switch {
		case last || order >= scratchTables:
			s.table = make([]setSlot, slots)
		case scratch.tables[order] == nil:
			scratch.tables[order] = make([]setSlot, slots)
			fallthrough
		default:
			s.table = scratch.tables[order]
		}
		s.placeAll(previous)
		clear(previous)
		s.placeAll(items[placed:min(full, len(items))])
		if last {
			return
		}
		previous, placed = s.table, full
	}
}
