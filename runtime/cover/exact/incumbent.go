// Package exact has what the exact searches have in common: the incumbent that they try to beat, and the
// shards into which one search is divided.
package exact

// Incumbent is the independent set to beat in a search. Its floor may be raised while the search is paused.
type Incumbent struct {
	Set    []int32 // This is the best set that the search found, or nil until one passes the floor.
	floor  int
	outer  *Incumbent
	offset int
}

// NewIncumbent asks for sets of more than floor vertices.
func NewIncumbent(floor int) *Incumbent { return &Incumbent{floor: floor} }

// Inner gives the incumbent for a subproblem, whose sets become larger by offset in the outer problem.
func (b *Incumbent) Inner(offset int) *Incumbent {
	return &Incumbent{floor: -1, outer: b, offset: offset}
}

// Floor is the size that a set must exceed to be of interest.
func (b *Incumbent) Floor() int {
	if b.outer == nil {
		return b.floor
	}
	return max(b.floor, b.outer.Floor()-b.offset)
}

// Raise says that a set of the given size is known elsewhere.
func (b *Incumbent) Raise(floor int) { b.floor = max(b.floor, floor) }

// Offer keeps a copy of the set if it passes the floor.
func (b *Incumbent) Offer(set []int32) {
	if len(set) > b.Floor() {
		b.Set, b.floor = append([]int32{}, set...), len(set)
	}
}
