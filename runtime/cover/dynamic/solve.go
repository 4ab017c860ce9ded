package dynamic

import (
	"slices"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
)

// value is the size of a set, or its weight. Sizes make smaller tables.
type value interface{ int32 | int64 }

// entry is one row of a table. A table has an entry for each independent subset of a vertex's later
// neighbours: the most that the vertex and its descendants can add to that subset. The entries are a trie in
// preorder, in which a subset's children extend it by one later position.
type entry[V value] struct {
	value V
	end   int32  // The entry's subtree ends here.
	last  uint16 // The subset adds this position to its parent.
}

// reader follows a child's table while its parent's subsets are enumerated. The parent is the child's last
// position, so the last entry of a subtree is the same subset with the parent, if that is independent.
type reader[V value] struct {
	table []entry[V]
	at    int32
}

// use says that a position of the parent's bag is a position of a child's.
type use[V value] struct {
	reader   *reader[V]
	position uint16
	previous int32 // The reader was here before this position joined the subset.
}

// finished is a table that waits for its parent.
type finished[V value] struct {
	vertex int32
	table  []entry[V]
}

type solver[V value] struct {
	*bag
	table   []entry[V]
	takes   bitset.Set // For each entry of the table, this says whether the vertex itself is in the best set.
	readers []reader[V]
	uses    [][]use[V] // These are indexed by position.
}

// Solve gives a maximum independent set, ascending, or nil if the meter stops.
func (p *Plan) Solve(meter *work.Meter) []int32 {
	return solve(meter, p, func(int32) int32 { return 1 })
}

// SolveWeighted gives an independent set of maximum weight, ascending, or nil if the meter stops.
func (p *Plan) SolveWeighted(meter *work.Meter, weights []int64) []int32 {
	return solve(meter, p, func(v int32) int64 { return weights[v] })
}

func solve[V value](meter *work.Meter, p *Plan, weight func(v int32) V) []int32 {
	s := solver[V]{bag: newBag(meter, p.g, p.order)}
	start, words := make([]int32, p.g.N()), 0 // Each vertex's part of takes begins at its start.
	for v, size := range p.sizes {
		start[v] = int32(words)
		words += (int(size) + 63) / 64
	}
	takes := make(bitset.Set, words)
	waiting := map[int32][]finished[V]{}
	for _, v := range p.order.Order {
		s.table, s.takes = make([]entry[V], 0, p.sizes[v]), takes[start[v]:]
		s.fill(v, weight(v), waiting[v])
		if meter.Stopped() {
			return nil
		}
		delete(waiting, v)
		if later := p.order.Later(v); len(later) > 0 {
			waiting[later[0]] = append(waiting[later[0]], finished[V]{v, s.table})
		}
	}
	in := make([]bool, p.g.N())
	for _, v := range slices.Backward(p.order.Order) {
		s.load(v)
		rank := s.rank(in)
		if meter.Stopped() {
			return nil
		}
		in[v] = takes[start[v]:].Has(int32(rank))
	}
	return append([]int32{}, p.g.Select(func(v int32) bool { return in[v] })...)
}

// fill makes the table of v from those of its children.
func (s *solver[V]) fill(v int32, weight V, children []finished[V]) {
	s.load(v)
	for len(s.uses) < len(s.members) {
		s.uses = append(s.uses, nil)
	}
	for i := range s.members {
		s.uses[i] = s.uses[i][:0]
	}
	clear(s.readers)
	s.readers = slices.Grow(s.readers[:0], len(children))[:len(children)]
	without, with := V(0), weight
	for c, child := range children {
		s.readers[c] = reader[V]{table: child.table}
		without += child.table[0].value
		with += child.table[len(child.table)-1].value
		later := s.order.Later(child.vertex)
		for j, w := range later[1:] {
			i := s.position[w] - 1
			s.uses[i] = append(s.uses[i], use[V]{reader: &s.readers[c], position: uint16(len(later) - 2 - j)})
		}
	}
	s.descend(0, 0, without, with, true)
}

// descend writes the subtree of one subset. The children's tables sum to without for the subset alone, and
// to with for the subset and the bag's own vertex, if that is allowed.
func (s *solver[V]) descend(depth, last int, without, with V, allowed bool) {
	here := int32(len(s.table))
	s.table = append(s.table, entry[V]{value: without, last: uint16(last)})
	if allowed && with > without {
		s.table[here].value = with
		s.takes.Add(here)
	}
	own := s.row(len(s.members))
	for {
		member, _ := s.advance(depth)
		if member < 0 {
			break
		}
		uses := s.uses[member]
		if !s.meter.Spend(stepsPerEntry + len(uses)) {
			return
		}
		nextWithout, nextWith := without, with
		for i := range uses {
			u := &uses[i]
			table, from := u.reader.table, u.reader.at
			to := from + 1
			for table[to].last != u.position {
				to = table[to].end
			}
			nextWithout += table[to].value - table[from].value
			nextWith += table[table[to].end-1].value - table[table[from].end-1].value
			u.previous, u.reader.at = from, to
		}
		s.descend(depth+1, member, nextWithout, nextWith, allowed && own[member/64]>>(member%64)&1 == 0)
		for i := range uses {
			uses[i].reader.at = uses[i].previous
		}
	}
	s.table[here].end = int32(len(s.table))
}
