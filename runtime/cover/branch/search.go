// Package branch is branch and reduce for a maximum independent set, after Akiba and Iwata. At each node it
// reduces, bounds and splits into components, and hands a piece that is small, dense or narrow to the method
// that suits it. Its constants were chosen by trial on the graphs that docs/solver.md lists under "Tuning".
package branch

import (
	"math/rand/v2"
	"slices"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/cover/bound"
	"hypercover/runtime/cover/dense"
	"hypercover/runtime/cover/exact"
	"hypercover/runtime/cover/local"
	"hypercover/runtime/cover/reduce"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/graph"
)

// Options say which other methods may finish a piece.
type Options struct {
	Dense  bool // This allows the bit-parallel search.
	Tables bool // This allows dynamic programming.
	Shard  exact.Shard
}

const (
	none = -1
	// regroupings is the number of passes that a node spends on its partition into cliques.
	regroupings = 2
)

// Search offers the incumbent a maximum independent set of g, unless none passes its floor or the meter's
// context ends. With several shards, that holds for one of them. Its memory is that of the changes
// along one path of the search tree.
func Search(meter *work.Meter, g *graph.Graph, incumbent *exact.Incumbent, options Options) {
	s := search{Options: options, meter: meter, incumbent: incumbent, n: g.N()}
	if s.Dense && s.suitsDense(meter.Context(), g) {
		dense.Search(meter, g, incumbent, s.Shard)
		return
	}
	s.g = reduce.New(meter, g)
	if s.g == nil {
		return
	}
	s.rng = rand.New(rand.NewPCG(1, 2))
	s.g.Reduce(reduce.Standard)
	if s.Shard.Count > 1 {
		s.share()
	} else {
		s.explore()
	}
}

type search struct {
	Options
	meter     *work.Meter
	incumbent *exact.Incumbent
	rng       *rand.Rand
	n         int // This counts the vertices of the source.
	g         *reduce.Graph
	packing
	shape
}

// alone gives the options for a search within this one.
func (s *search) alone() Options { return Options{Dense: s.Dense, Tables: s.Tables} }

// explore searches below the present state. It recurses to include a vertex and loops to exclude it.
func (s *search) explore() {
	for {
		v := s.visit()
		if v == none {
			return
		}
		checkpoint, constraints := s.g.Checkpoint(), len(s.constraints)
		s.g.Include(v)
		s.explore()
		if s.meter.Stopped() {
			return
		}
		s.g.Undo(checkpoint)
		s.constraints = s.constraints[:constraints]
		s.exclude(v)
	}
}

// share is explore for the root of one shard. It searches its branches in copies, so that the graph goes
// through the same states, and yields the same branches, in every shard.
func (s *search) share() {
	for branch := 0; ; branch++ {
		v := s.visit()
		if v == none {
			return
		}
		if s.Shard.Owns(branch) {
			s.includeInCopy(v)
		}
		s.exclude(v)
	}
}

func (s *search) includeInCopy(v int32) {
	live, ids := s.g.Snapshot(s.meter)
	if live == nil {
		return
	}
	at, _ := slices.BinarySearch(ids, v)
	kept := live.Select(func(w int32) bool { return w != int32(at) && !live.HasEdge(w, int32(at)) })
	rest, err := live.Subgraph(s.meter.Context(), kept)
	if !s.meter.Spend(live.M()) || err != nil {
		return
	}
	inner := s.incumbent.Inner(s.g.Gain() + 1)
	Search(s.meter, rest, inner, s.alone())
	if inner.Set != nil {
		s.offer(append(translate(inner.Set, kept), int32(at)), ids)
	}
}

// visit works on one node. It gives the vertex to branch on, or none if the node is finished.
func (s *search) visit() int32 {
	for s.settle() {
		live, ids := s.g.Snapshot(s.meter)
		if live == nil {
			break
		}
		inner := s.incumbent.Inner(s.g.Gain())
		if s.Dense && s.suitsDense(s.meter.Context(), live) || live.N() == 0 {
			dense.Search(s.meter, live, inner, s.Shard)
			s.offer(inner.Set, ids)
			break
		}
		if s.hopeless(live, ids, inner.Floor()) {
			break
		}
		if s.solveSmallComponents(live, ids) {
			continue
		}
		if s.Tables {
			set := s.tabulate(s.meter, live)
			if set != nil {
				s.offer(set, ids)
				break
			}
		}
		return ids[pivot(s.meter, live)]
	}
	return none
}

// settle applies reductions and constraints until neither changes anything. It reports false if a constraint
// fails or the meter stops.
func (s *search) settle() bool {
	for {
		s.g.Update(reduce.All)
		before := s.g.N()
		if s.meter.Stopped() || !s.enforce(s.meter, s.g) {
			return false
		}
		if s.g.N() == before {
			return true
		}
	}
}

// hopeless reports whether the live graph has no independent set of more than floor vertices. It is also
// true once the meter has stopped, when the search proves nothing anyway.
func (s *search) hopeless(live *graph.Graph, ids []int32, floor int) bool {
	if bound.Cycles(s.meter, live, s.g.Successors(ids)) <= floor {
		return true
	}
	cliques := bound.Cliques(s.meter, live)
	for pass := 0; cliques != nil && cliques.Len() > floor && pass < regroupings; pass++ {
		if !cliques.Regroup(s.meter, s.rng) {
			return true
		}
	}
	return cliques == nil || cliques.Refined(s.meter, floor) <= floor
}

// solveSmallComponents decides all components but the largest, and reports whether there were any. Each has
// at most half of the vertices, which bounds the memory of the searches within searches.
func (s *search) solveSmallComponents(live *graph.Graph, ids []int32) bool {
	ctx := s.meter.Context()
	components, err := live.ComponentVertices(ctx)
	if !s.meter.Spend(live.N()+2*live.M()) || err != nil || len(components) == 1 {
		return false
	}
	pieces, err := live.Components(ctx)
	if err != nil {
		return false
	}
	for c, piece := range pieces[1:] {
		incumbent := exact.NewIncumbent(-1)
		if piece.N() > threshold.Annealed {
			set := bitset.New(piece.N())
			local.Improve(s.meter, piece, set)
			incumbent.Offer(piece.Select(set.Has))
		}
		Search(s.meter, piece, incumbent, s.alone())
		if s.meter.Stopped() {
			break
		}
		vertices := components[c+1]
		for _, v := range incumbent.Set {
			s.g.Include(ids[vertices[v]]) // A maximum set is maximal, so this removes the whole component.
		}
	}
	return true
}

// offer lifts an independent set of a snapshot, if there is one, and offers it to the incumbent.
func (s *search) offer(set, ids []int32) {
	if set != nil {
		s.incumbent.Offer(s.g.Lift(translate(set, ids), s.n))
	}
}

// translate replaces each vertex by its id, in place.
func translate(set, ids []int32) []int32 {
	for i, v := range set {
		set[i] = ids[v]
	}
	return set
}
