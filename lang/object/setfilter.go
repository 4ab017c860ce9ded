package object

import (
	"math/bits"
	"slices"
)

// Exact algorithms make and drop millions of sets of vertices. This file compares sets that have no keys, and builds
// their differences and intersections with one allocation.

// setScratch is a thread's space for a set under construction.
type setScratch struct {
	tags   []int64
	tables [scratchTables][]int64 // by the logarithm of their size; all slots are free between uses
}

const scratchTables = 15

func (s *Set) hasKeys() bool { return s.table.keys != nil }

// within reports whether all of s's items are in the other set.
func (s *Set) within(t *Thread, other *Set) (bool, error) {
	if !s.hasKeys() && !other.hasKeys() && slices.Equal(s.table.tags, other.table.tags) {
		return true, nil
	}
	for i := 0; i < len(s.table.tags); i++ {
		if !s.table.isLive(i) {
			continue
		}
		found, err := other.holds(t, s.table.at(i))
		if !found || err != nil {
			return false, err
		}
	}
	return true, nil
}

// fillFiltered is addFiltered from a set into an empty one.
func (s *Set) fillFiltered(t *Thread, source, filter *Set, inside bool) error {
	if source.hasKeys() || filter.hasKeys() || filter.size == 0 || source.size >= 1<<scratchTables {
		return s.addFiltered(t, source, filter, inside)
	}
	kept, filtering := t.sets.tags[:0], filter.table.tags
	for _, tag := range source.table.tags {
		if tag >= 0 {
			continue
		}
		first := filtering[int(^tag)&(len(filtering)-1)]
		if found := first == tag || first != freeTag && filter.table.hasTag(tag); found == inside {
			kept = append(kept, tag)
		}
	}
	t.sets.tags = kept
	s.fillDistinct(&t.sets, kept)
	return nil
}

// fillDistinct leaves an empty set as if the items had been added in turn. The order of a set depends on how its
// table grew, so it takes each step of that growth, but in scratch tables. There are fewer than largeSet items.
func (s *Set) fillDistinct(scratch *setScratch, tags []int64) {
	s.size, s.filled = len(tags), len(tags)
	var previous []int64
	for slots, placed := smallestSet, 0; len(tags) > 0; slots = 1 << bits.Len(uint(4*placed)) {
		full := ((slots-1)*3 + 4) / 5 // with this many items, add makes the table grow
		last, order := len(tags) < full, bits.Len(uint(slots-1))
		switch {
		case last || order >= scratchTables:
			s.table.tags = make([]int64, slots)
		case scratch.tables[order] == nil:
			scratch.tables[order] = make([]int64, slots)
			fallthrough
		default:
			s.table.tags = scratch.tables[order]
		}
		s.table.placeAll(setTable{tags: previous})
		clear(previous)
		s.table.placeAll(setTable{tags: tags[placed:min(full, len(tags))]})
		if last {
			return
		}
		previous, placed = s.table.tags, full
	}
}
