package local

const none = -1

// maxShortlist is the length from which a shortlist lowers its threshold. It was tuned on four BHOSLIB graphs.
const maxShortlist = 32

// shortlist finds the least key without reading them all. It has every vertex whose key is below the threshold,
// so whoever lowers a key below that must add the vertex.
type shortlist struct {
	threshold int64
	vertices  []int32
	listed    []bool
}

func (s *shortlist) add(v int32) {
	if !s.listed[v] {
		s.listed[v], s.vertices = true, append(s.vertices, v)
	}
}

// invalidate allows any change to the keys.
func (s *shortlist) invalidate() { s.threshold = 0 }

// least is the vertex outside the set that has the least key. It is the tabu vertex only if there is no other.
func (s *shortlist) least(keys []int64, tabu int32) int32 {
	best := s.scan(keys, tabu)
	if best != none {
		return best
	}
	s.threshold = inSet
	for v := range keys {
		s.add(int32(v))
	}
	best = s.scan(keys, tabu)
	if best == none {
		return tabu
	}
	return best
}

// scan gives the best listed vertex, or none. It drops the vertices that are no longer below the threshold.
func (s *shortlist) scan(keys []int64, tabu int32) int32 {
	best, least, kept := int32(none), s.threshold, s.vertices[:0]
	for _, v := range s.vertices {
		if keys[v] >= s.threshold {
			s.listed[v] = false
			continue
		}
		kept = append(kept, v)
		if keys[v] < least && v != tabu {
			best, least = v, keys[v]
		}
	}
	s.vertices = kept
	if len(kept) > maxShortlist {
		s.threshold = max(keys[kept[0]], keys[kept[len(kept)/2]], keys[kept[len(kept)-1]]) // This drops about a quarter.
	}
	return best
}
