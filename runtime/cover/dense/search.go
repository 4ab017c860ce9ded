package dense

import (
	"slices"

	"hypercover/runtime/cover/cores"
	"hypercover/runtime/cover/exact"
)

// search is for graphs with few edges. At each node it folds vertices of low degree, orders the rest afresh,
// and branches on a vertex of high degree.
type search[S words] struct {
	matrix[S]
	path   []choice // Each choice adds one vertex to the set.
	gained []S      // For each fold on the path, this has the neighbours that the kept vertex gained.
	degree []int32  // After simplify, these are the degrees within the live set.
	live   []int32
	odds   [32][64]odds // This is indexed by the cliques too many, and by half of all cliques.
	partition
	finder cores.Finder
}

// choice is an included vertex, or a folded one: then kept stands for itself and merged together.
type choice struct{ vertex, kept, merged int32 }

const none = -1

// explore searches the subgraph on the live vertices. It recurses to include a vertex and loops to exclude it.
func (s *search[S]) explore(live S, shard exact.Shard) {
	defer s.retreat(len(s.path))
	for branch := 0; s.meter.Spend(s.steps); branch++ {
		s.steps = 16
		s.simplify(&live)
		if len(s.live) == 0 {
			s.offer()
			return
		}
		v := s.choose(&live, s.incumbent.Floor()-len(s.path))
		if v == none {
			return
		}
		drop(&live, v)
		if !shard.Owns(branch) {
			continue
		}
		inner := live
		dropAll(&inner, &s.adj[v])
		s.path = append(s.path, choice{v, none, none})
		s.explore(inner, exact.Shard{})
		s.path = s.path[:len(s.path)-1]
	}
}

// simplify removes vertices of degree at most 2, and leaves the others in s.live with their degrees.
func (s *search[S]) simplify(live *S) {
	for again := true; again; {
		again = false
		s.live = appendCommon(s.live[:0], live, live)
		s.steps += len(s.live) * (2 + len(*live))
		for _, v := range s.live {
			s.degree[v] = countCommon(&s.adj[v], live)
			if s.degree[v] <= 2 && has(live, v) {
				s.eliminate(live, v)
				again = true
			}
		}
	}
}

// eliminate includes v if its neighbours form a clique, and folds it otherwise. Package reduce says why these
// rules are sound.
func (s *search[S]) eliminate(live *S, v int32) {
	var store [2]int32
	around := appendCommon(store[:0], &s.adj[v], live)
	drop(live, v)
	if len(around) < 2 || has(&s.adj[around[0]], around[1]) {
		dropAll(live, &s.adj[v])
		s.path = append(s.path, choice{v, none, none})
		return
	}
	merged, kept := around[0], around[1]
	drop(live, merged)
	gained := s.adj[merged]
	keepOnly(&gained, live)
	dropAll(&gained, &s.adj[kept])
	s.toggle(kept, &gained)
	s.path, s.gained = append(s.path, choice{v, kept, merged}), append(s.gained, gained)
}

// toggle adds or removes the edges from v to each of the others.
func (s *search[S]) toggle(v int32, others *S) {
	for i := range len(*others) {
		s.adj[v][i] ^= (*others)[i]
		for word := (*others)[i]; word != 0; word &= word - 1 {
			s.adj[lowest(i, word)][v>>6] ^= 1 << (v & 63)
		}
	}
}

// retreat shortens the path, and undoes its folds.
func (s *search[S]) retreat(length int) {
	for i := len(s.path) - 1; i >= length; i-- {
		if kept := s.path[i].kept; kept != none {
			last := len(s.gained) - 1
			s.toggle(kept, &s.gained[last])
			s.gained = s.gained[:last]
		}
	}
	s.path = s.path[:length]
}

// offer turns the path into an independent set of the graph.
func (s *search[S]) offer() {
	if len(s.path) <= s.incumbent.Floor() {
		return
	}
	var in S
	for _, c := range slices.Backward(s.path) {
		if c.kept != none && has(&in, c.kept) {
			add(&in, c.merged)
		} else {
			add(&in, c.vertex)
		}
	}
	s.submit(&in)
}
