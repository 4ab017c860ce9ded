package cuts

import (
	"math"
	"math/bits"

	"hypercover/internal/work"
	"hypercover/runtime/cover/threshold"
)

// maxMembers lets a set of members be one word.
const maxMembers = 64

// smallGraph is a weighted subgraph of the support, with an exhaustive search for its heaviest independent
// set. A set of members has bit i for members[i], whose coefficient is its weight.
type smallGraph struct {
	meter    *work.Meter
	members  []term
	adjacent [maxMembers]uint64

	// These are indexed by the vertices of the whole graph. Only those in reached have neighbours here.
	neighborsIn []uint64
	isMember    []bool
	reached     []int32

	best, enough int32
	bestSet      uint64
	nodesLeft    int
}

func (h *smallGraph) clear() {
	for _, v := range h.reached {
		h.neighborsIn[v] = 0
	}
	for _, t := range h.members {
		h.isMember[t.vertex] = false
	}
	h.members, h.reached = h.members[:0], h.reached[:0]
}

// add makes a vertex a member. It must not be one yet, and there must be fewer than maxMembers.
func (h *smallGraph) add(s *support, t term) {
	i := len(h.members)
	h.members, h.isMember[t.vertex] = append(h.members, t), true
	h.adjacent[i] = h.neighborsIn[t.vertex]
	for rest := h.adjacent[i]; rest != 0; rest &= rest - 1 {
		h.adjacent[bits.TrailingZeros64(rest)] |= 1 << i
	}
	for _, w := range s.near(t.vertex) {
		if h.neighborsIn[w] == 0 {
			h.reached = append(h.reached, w)
		}
		h.neighborsIn[w] |= 1 << i
	}
	h.meter.Spend(8 + 2*len(s.near(t.vertex)))
}

func (h *smallGraph) all() uint64 { return 1<<len(h.members) - 1 }

// unbounded is a weight that no set reaches.
const unbounded = math.MaxInt32

// heaviest finds the heaviest independent subset of live, or the first that weighs enough. If none weighs
// more than floor, it gives floor and the empty set. Unless it reports finished, the weight is not proven.
func (h *smallGraph) heaviest(live uint64, floor, enough int32) (weight int32, set uint64, finished bool) {
	h.best, h.bestSet, h.enough, h.nodesLeft = floor, 0, enough, threshold.CutNodes
	h.search(live, 0, 0)
	h.meter.Spend((threshold.CutNodes - h.nodesLeft) * (8 + len(h.members)))
	return h.best, h.bestSet, h.nodesLeft > 0
}

// search recurses to include a member of highest degree, and loops to exclude it.
func (h *smallGraph) search(live, chosen uint64, weight int32) {
	for h.best < h.enough && h.nodesLeft > 0 {
		h.nodesLeft--
		if live == 0 {
			if weight > h.best {
				h.best, h.bestSet = weight, chosen
			}
			return
		}
		pivot, highest, before := 0, -1, live
		for rest := live; rest != 0; rest &= (rest - 1) & live {
			v := bits.TrailingZeros64(rest)
			around := h.adjacent[v] & live
			if h.outweighsClique(v, around) {
				live, chosen, weight = live&^(around|1<<v), chosen|1<<v, weight+h.members[v].coefficient
			} else if degree := bits.OnesCount64(around); degree > highest {
				pivot, highest = v, degree
			}
		}
		if live != before {
			continue
		}
		if weight+h.partitionBound(live) <= h.best {
			return
		}
		live &^= 1 << pivot
		h.search(live&^h.adjacent[pivot], chosen|1<<pivot, weight+h.members[pivot].coefficient)
	}
}

// outweighsClique reports whether the neighbours of v form a clique in which none is heavier than v. A set has
// at most one of them and can swap it for v, so some heaviest set has v.
func (h *smallGraph) outweighsClique(v int, around uint64) bool {
	for around != 0 {
		w := bits.TrailingZeros64(around)
		around &= around - 1
		if around&^h.adjacent[w] != 0 || h.members[w].coefficient > h.members[v].coefficient {
			return false
		}
	}
	return true
}

// partitionBound divides live into cliques. An independent set takes at most the heaviest member of each.
func (h *smallGraph) partitionBound(live uint64) (total int32) {
	for live != 0 {
		heaviest := int32(0)
		for candidates := live; candidates != 0; {
			v := bits.TrailingZeros64(candidates)
			heaviest = max(heaviest, h.members[v].coefficient)
			live &^= 1 << v
			candidates &= h.adjacent[v]
		}
		total += heaviest
	}
	return total
}
