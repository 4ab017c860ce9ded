package search

// incumbent is the independent set to beat, like exact.Incumbent but by weight. Its floor may be raised while the
// search is paused.
type incumbent struct {
	set    []int32 // This is the best set that the search found, or nil until one passes the floor.
	weight int64   // of set
	known  int64   // the weight to beat, apart from what outer asks for
	outer  *incumbent
	offset int64
}

// inner gives the incumbent for a subproblem, whose sets become heavier by offset in the outer problem.
func (b *incumbent) inner(offset int64) *incumbent {
	return &incumbent{known: -1, outer: b, offset: offset}
}

// floor is the weight that a set must exceed to be of interest.
func (b *incumbent) floor() int64 {
	if b.outer == nil {
		return b.known
	}
	return max(b.known, b.outer.floor()-b.offset)
}

// offer keeps a copy of the set if its weight passes the floor.
func (b *incumbent) offer(set []int32, weight int64) {
	if weight > b.floor() {
		b.set, b.weight, b.known = append([]int32{}, set...), weight, weight
	}
}
