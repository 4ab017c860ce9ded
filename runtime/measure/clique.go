package measure

import (
	"context"
	"fmt"
	"slices"
	"time"

	"hypercover/internal/memory"
	"hypercover/internal/progress"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// Clique is the largest clique that a search found.
type Clique struct {
	Vertices   []int32 // ascending
	UpperBound int     // no clique is larger
}

// Optimal reports whether no clique is larger.
func (c Clique) Optimal() bool { return len(c.Vertices) == c.UpperBound }

// MaxClique finds a largest clique, or the largest that it can within a time limit above 0.
//
// In the order of Cores, a clique lies among the later neighbours of its first vertex, and those are no more than the
// highest core number k. So it solves n small dense problems, in O(n + m + k²) memory, and in time that is exponential
// only in k. Core numbers and a greedy colouring dismiss most of the problems unseen.
func MaxClique(ctx context.Context, g *graph.Graph, limit time.Duration) (Clique, error) {
	limited := ctx
	if limit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	core, order, err := Cores(ctx, g)
	if err != nil {
		return Clique{}, err
	}
	return searchClique(ctx, work.NewMeter(limited), g, core, order)
}

// cliqueSearch numbers the vertices by rank: against the order of Cores, so that the innermost core comes first.
type cliqueSearch struct {
	meter   *work.Meter
	offsets []uint32
	earlier []int32 // the neighbours of lower rank, ascending, in the form of CSR
	colour  []int32 // adjacent vertices differ
	best    []int32

	colourSeen []int32 // by colour: 1 + the last vertex that had it among its earlier neighbours
	local      []int32 // 1 + a vertex's number in the dense problem, or 0
	dense      denseSearch
}

// searchClique gives the best clique so far once the meter stops, and fails only once ctx is done.
func searchClique(ctx context.Context, meter *work.Meter, g *graph.Graph, core, order []int32) (Clique, error) {
	err := memory.Check(28*float64(g.N())+16*float64(g.M()), "finding a clique among %d edges", g.M())
	if err != nil || g.N() == 0 {
		return Clique{}, err
	}
	order = slices.Clone(order)
	slices.Reverse(order)
	s := &cliqueSearch{meter: meter, best: []int32{0}, local: make([]int32, g.N()), dense: denseSearch{meter: meter}}
	err = s.orient(ctx, g, order)
	if err != nil {
		return Clique{}, err
	}
	bound := s.colourGreedily(ctx, int(core[order[0]])+1)
	// A vertex of a larger clique has a core number of at least the best size.
	mayImprove := func(v int32) bool {
		return int(v) < g.N() && int(core[order[v]]) >= len(s.best) && len(s.best) < bound
	}
	s.growGreedily(core[order[0]])
	for v := int32(0); mayImprove(v) && !meter.Stopped(); v++ {
		s.growGreedily(v)
	}
	v := int32(0)
	for ; mayImprove(v) && s.searchFrom(v); v++ {
		if v < 1024 || v%1024 == 0 {
			progress.Report(ctx, progress.Status{Detail: fmt.Sprintf("%d ≤ largest clique ≤ %d", len(s.best), bound)})
		}
	}
	// A search that was cut short leaves the cliques whose last vertex is v or later.
	clique := Clique{UpperBound: len(s.best)}
	for ; mayImprove(v) && clique.UpperBound < bound && ctx.Err() == nil; v++ {
		clique.UpperBound = max(clique.UpperBound, 1+s.coloursBefore(v))
	}
	for _, rank := range s.best {
		clique.Vertices = append(clique.Vertices, order[rank])
	}
	slices.Sort(clique.Vertices)
	return clique, ctx.Err()
}

// orient lists each edge at its end of higher rank.
func (s *cliqueSearch) orient(ctx context.Context, g *graph.Graph, order []int32) error {
	rank := make([]int32, g.N())
	for i, v := range order {
		rank[v] = int32(i)
	}
	s.offsets, s.earlier = make([]uint32, g.N()+1), make([]int32, g.M()+1)
	end := 0
	for i, v := range order {
		if i%256 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		for _, w := range g.Neighbors(v) {
			s.earlier[end] = rank[w]
			end += oneIf(rank[w] < int32(i))
		}
		s.offsets[i+1] = uint32(end)
		slices.Sort(s.before(int32(i)))
	}
	return nil
}

// before lists the neighbours of v that have a lower rank.
func (s *cliqueSearch) before(v int32) []int32 { return s.earlier[s.offsets[v]:s.offsets[v+1]] }

// colourGreedily gives each vertex in turn the first free colour, of which it needs at most maxColours. It returns
// the number that it used, which no clique exceeds.
func (s *cliqueSearch) colourGreedily(ctx context.Context, maxColours int) int {
	s.colour, s.colourSeen = make([]int32, len(s.local)), make([]int32, maxColours)
	for v := range int32(len(s.colour)) {
		if v%checkEvery == 0 && ctx.Err() != nil {
			break // The caller fails with that error, so the colours no longer matter.
		}
		s.coloursBefore(v)
		for s.colourSeen[s.colour[v]] == v+1 {
			s.colour[v]++
		}
	}
	clear(s.colourSeen)
	return int(slices.Max(s.colour)) + 1
}

// coloursBefore counts the colours among v's earlier neighbours. It must not be called twice in a row for one vertex.
func (s *cliqueSearch) coloursBefore(v int32) (colours int) {
	for _, w := range s.before(v) {
		colours += oneIf(s.colourSeen[s.colour[w]] != v+1)
		s.colourSeen[s.colour[w]] = v + 1
	}
	return colours
}

// growGreedily builds a clique from v, by taking each earlier neighbour that is adjacent to all that were taken.
func (s *cliqueSearch) growGreedily(v int32) {
	around := s.before(v)
	var clique []int32
	for i, w := range around {
		if len(clique)+len(around)-i < len(s.best) {
			return
		}
		if countCommon(clique, s.before(w)) == len(clique) {
			clique = append(clique, w)
		}
		s.meter.Spend(1 + 2*len(clique))
	}
	if len(clique) >= len(s.best) {
		s.best = append(clique, v)
	}
}

// searchFrom looks for a larger clique whose last vertex is v, and reports whether it finished.
func (s *cliqueSearch) searchFrom(v int32) bool {
	around := s.before(v)
	if !s.meter.Spend(1 + len(around)) {
		return false
	}
	if s.coloursBefore(v) < len(s.best) {
		return true
	}
	clear(s.colourSeen) // v may be counted again
	s.dense.reset(len(around))
	for i, w := range around {
		for _, x := range s.before(w) {
			if j := s.local[x]; j != 0 {
				s.dense.join(i, int(j-1))
			}
		}
		s.local[w] = int32(i + 1)
		s.meter.Spend(len(s.before(w)))
	}
	for _, w := range around {
		s.local[w] = 0
	}
	// No clique among the earlier vertices beats the best one, so the first that matches it is the largest.
	if found := s.dense.find(len(s.best)); found != nil {
		s.best = append(s.best[:0], v)
		for _, i := range found {
			s.best = append(s.best, around[i])
		}
		return true
	}
	return !s.meter.Stopped()
}
