package measure

import (
	"context"
	"errors"

	"hypercover/runtime/graph"
)

// Unreached is the distance of a vertex in another component.
const Unreached = -1

// search runs breadth-first searches on one graph, and reuses its arrays. A level with many edges is expanded
// bottom-up: each vertex that is not yet reached looks for one neighbour in the level, and stops at the first. See
// Beamer, Asanović and Patterson, "Direction-optimizing breadth-first search" (2012).
type search struct {
	g        *graph.Graph
	distance []int32
	order    []int32 // the vertices reached, by ascending distance
	waiting  []int32 // scratch space: the vertices that a bottom-up step did not reach
}

// searchBytes is what a search takes for each vertex.
const searchBytes = 12

func newSearch(g *graph.Graph) *search {
	return &search{g: g, distance: make([]int32, g.N()), order: make([]int32, 0, g.N())}
}

// searchFrom runs one search.
func searchFrom(ctx context.Context, g *graph.Graph, source int32) (*search, error) {
	err := checkRoom(g, searchBytes, "a breadth-first search")
	if err != nil {
		return nil, err
	}
	s := newSearch(g)
	return s, s.from(ctx, source)
}

// from fills distance and order, in O(n + m) time.
func (s *search) from(ctx context.Context, source int32) error {
	for v := range s.distance {
		s.distance[v] = Unreached
	}
	s.distance[source], s.order, s.waiting = 0, append(s.order[:0], source), s.waiting[:0]
	arcsLeft := 2 * s.g.M()
	for start, depth := 0, int32(1); start < len(s.order) && ctx.Err() == nil; depth++ {
		level, arcs := s.order[start:], 0
		start = len(s.order)
		for _, v := range level {
			arcs += s.g.Degree(v)
		}
		arcsLeft -= arcs
		if 8*arcs > arcsLeft+s.g.N() {
			s.bottomUp(ctx, depth)
		} else {
			s.topDown(ctx, level, depth)
		}
	}
	return ctx.Err()
}

func (s *search) topDown(ctx context.Context, level []int32, depth int32) {
	offsets, adj := s.g.CSR()
	distance, order := s.distance, s.order
	for i, v := range level {
		if i%checkEvery == checkEvery-1 && ctx.Err() != nil {
			break
		}
		for _, w := range adj[offsets[v]:offsets[v+1]] {
			if distance[w] == Unreached {
				distance[w] = depth
				order = append(order, w)
			}
		}
	}
	s.order = order
}

func (s *search) bottomUp(ctx context.Context, depth int32) {
	offsets, adj := s.g.CSR()
	distance, order, waiting := s.distance, s.order, s.waiting
	if len(waiting) == 0 {
		if cap(waiting) == 0 {
			waiting = make([]int32, len(distance))
		}
		waiting = waiting[:len(distance)]
		size := 0
		for v, d := range distance {
			waiting[size] = int32(v)
			size += oneIf(d == Unreached)
		}
		waiting = waiting[:size]
	}
	kept := 0
vertices:
	for i, v := range waiting {
		if i%checkEvery == 0 && ctx.Err() != nil {
			break
		}
		if distance[v] != Unreached {
			continue
		}
		for _, w := range adj[offsets[v]:offsets[v+1]] {
			if distance[w] == depth-1 {
				distance[v] = depth
				order = append(order, v)
				continue vertices
			}
		}
		waiting[kept] = v
		kept++
	}
	s.order, s.waiting = order, waiting[:kept]
}

// depth is the distance of the farthest vertex that the last search reached.
func (s *search) depth() int32 { return s.distance[s.order[len(s.order)-1]] }

// Distances gives the number of edges from source to each vertex, and lists the vertices that it reaches by
// ascending distance. It takes O(n + m) time.
func Distances(ctx context.Context, g *graph.Graph, source int32) (distance, order []int32, err error) {
	s, err := searchFrom(ctx, g, source)
	if err != nil {
		return nil, nil, err
	}
	return s.distance, s.order, nil
}

// searchConnected searches from a vertex of highest degree. It fails with ErrEmpty or ErrDisconnected unless the
// graph is connected.
func searchConnected(ctx context.Context, g *graph.Graph) (*search, error) {
	if g.N() == 0 {
		return nil, ErrEmpty
	}
	hub := int32(0)
	for v := range int32(g.N()) {
		if g.Degree(v) > g.Degree(hub) {
			hub = v
		}
	}
	s, err := searchFrom(ctx, g, hub)
	if err == nil && len(s.order) < g.N() {
		return nil, ErrDisconnected
	}
	return s, err
}

// IsConnected reports whether a path joins any two vertices. It fails with ErrEmpty if there is none.
func IsConnected(ctx context.Context, g *graph.Graph) (bool, error) {
	_, err := searchConnected(ctx, g)
	if errors.Is(err, ErrDisconnected) {
		return false, nil
	}
	return err == nil, err
}
