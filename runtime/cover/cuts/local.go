package cuts

const (
	// One round tries a region for one in so many positive vertices.
	verticesPerRegion = 14
	// A region has between the first two numbers of vertices, and up to the third in a deep round.
	minRegion, maxRegion, maxDeepRegion = 28, 36, 56
	minRegionValue                      = one / 100
	// In choosing a region's next vertex, an x above this counts for no more. How it is joined matters more.
	ampleValue = one * 15 / 100
)

// separateLocally finds local cuts, in the sense of Applegate, Bixby, Chvátal and Cook: inequalities of any
// form that x violates on a small region. A region starts as a cut that has a price, since the relaxation is
// known to be weak there, and grows by the vertices that are most tightly joined to it.
func (r *Relaxation) separateLocally(s *support) {
	var priced []row
	for _, c := range r.rows {
		if c.limit > 1 && c.price > 0 {
			priced = append(priced, c)
		}
	}
	largest := maxRegion
	if r.deep {
		largest = maxDeepRegion
	}
	pull, simplex := make([]int64, r.g.N()), new(colouring)
	for range min(2*len(priced), 1+s.positives/verticesPerRegion) {
		if !r.meter.Spend(maxMembers) {
			return
		}
		size, start := minRegion+r.rng.IntN(largest-minRegion+1), r.termsOf(priced[r.rng.IntN(len(priced))])
		if r.growRegion(s, start, size, pull) && simplex.separate(r) {
			r.addCut(s)
		}
	}
}

// growRegion makes r.small a region of at most the given size, and reports whether the start fits in it.
// By vertex, pull is the x of its neighbours in the region. It is zero before and after.
func (r *Relaxation) growRegion(s *support, start []term, size int, pull []int64) bool {
	h := &r.small
	h.clear()
	var border []int32
	defer func() {
		for _, v := range border {
			pull[v] = 0
		}
	}()
	add := func(v int32) {
		h.add(s, term{vertex: v})
		for _, w := range s.positive(v) {
			if pull[w] == 0 {
				border = append(border, w)
			}
			pull[w] += r.x[v]
		}
	}
	for _, t := range start {
		if r.x[t.vertex] < minRegionValue {
			continue
		}
		if len(h.members) == size {
			return false
		}
		add(t.vertex)
	}
	for len(h.members) < size && r.meter.Spend(len(border)) {
		best, highest := int32(-1), int64(0)
		for _, v := range border {
			if score := pull[v] * min(r.x[v], ampleValue); score > highest && !h.isMember[v] {
				best, highest = v, score
			}
		}
		if best < 0 {
			break
		}
		add(best)
	}
	return true
}
