package random

import (
	"context"
	"fmt"
	"math"
	"slices"

	"hypercover/internal/portable"
	"hypercover/internal/progress"
	"hypercover/internal/words"
	"hypercover/runtime/graph"
)

// The models of this file draw graphs with given degrees.

// stubsOf lists each vertex as often as its degree says.
func stubsOf(n, total int, degree func(v int) int) []int32 {
	stubs := make([]int32, 0, total)
	for v := range n {
		for range degree(v) {
			stubs = append(stubs, int32(v))
		}
	}
	return stubs
}

func shuffle(ctx context.Context, stubs []int32, rng *portable.Rand) error {
	for i := range stubs {
		if stopped(ctx, i, len(stubs)) {
			return ctx.Err()
		}
		j := rng.Below(i + 1)
		stubs[i], stubs[j] = stubs[j], stubs[i]
	}
	return nil
}

// Configuration draws from the erased configuration model. It gives vertex v degrees[v] stubs, pairs all stubs
// uniformly, and drops the loops and repeated edges, which it counts in a note. So degrees may fall short.
func Configuration(ctx context.Context, degrees []int, seed int64) (*graph.Graph, error) {
	total := 0.0
	for v, degree := range degrees {
		if degree < 0 {
			return nil, fmt.Errorf("degrees must be at least 0, but degrees[%d] is %d", v, degree)
		}
		total += float64(degree)
	}
	err := checkList(len(degrees), total/2, 8)
	if err != nil {
		return nil, err
	}
	if int(total)%2 == 1 {
		return nil, fmt.Errorf("degrees must have an even sum, since each edge has two ends, got %d", int(total))
	}
	rng, stubs := portable.NewRand(seed, "configuration", 0), stubsOf(len(degrees), int(total), func(v int) int { return degrees[v] })
	err = shuffle(ctx, stubs, &rng)
	if err != nil {
		return nil, err
	}
	edges := make([]graph.Edge, len(stubs)/2)
	for i := range edges {
		edges[i] = graph.Edge{U: stubs[2*i], V: stubs[2*i+1]}
	}
	g, dropped, err := graph.Build(ctx, len(degrees), edges)
	if err != nil {
		return nil, err
	}
	info := graph.Info{Name: "configuration", Seed: &seed}
	if dropped != (graph.Dropped{}) {
		info.Notes = []string{fmt.Sprintf("erased %s and %s, so some degrees are lower than asked",
			words.Count(dropped.Loops, "self-loop", "self-loops"), words.Count(dropped.Repeated, "repeated edge", "repeated edges"))}
	}
	return g.WithInfo(info), nil
}

// DefaultSwaps is the number of swaps to try for each edge, after which a graph has as a rule forgotten its start.
const DefaultSwaps = 10

// Regular draws a graph in which each of n vertices has degree d.
//
// It pairs stubs at random, and pairs anew those that would make a loop or a repeated edge, much as Steger and
// Wormald do in "Generating random regular graphs quickly" (1999). That is slightly biased on small graphs, so a
// bounded number of edge swaps follows. A dense graph is the complement of a sparse one.
func Regular(ctx context.Context, n, d int, seed int64) (*graph.Graph, error) {
	const mostSwaps = 200_000
	switch {
	case n < 0:
		return nil, checkCount("n", n)
	case d < 0 || d >= max(1, n):
		return nil, fmt.Errorf("the degree d must be at least 0 and below n = %d, got %d; n comes first, as in random_regular(100, 3)", n, d)
	case n%2 == 1 && d%2 == 1:
		return nil, fmt.Errorf("n·d must be even, since each edge has two ends, got n=%d and d=%d", n, d)
	}
	err := checkList(n, float64(n)*float64(d)/2, 8+setBytes)
	if err != nil {
		return nil, err
	}
	sparse := min(d, max(0, n-1-d))
	s := &swapper{rng: portable.NewRand(seed, "random_regular", 0), set: newEdgeSet(n * sparse / 2)}
	for done := false; !done && err == nil; {
		done, err = s.pair(ctx, stubsOf(n, n*sparse, func(int) int { return sparse }))
	}
	if err == nil {
		_, err = s.swap(ctx, min(DefaultSwaps*max(100, len(s.edges)), mostSwaps))
	}
	if err != nil {
		return nil, err
	}
	return fromList(ctx, n, s.edges, sparse < d, graph.Info{Name: "random_regular", Seed: &seed})
}

// Rewire draws a simple graph with the vertices, labels and degrees of g. It tries swaps·m times to trade the ends
// of two random edges, and refuses a trade that would make a loop or a repeated edge. Since refusals count as tries,
// the result tends to the uniform distribution on all such graphs. See Fosdick, Larremore, Nishimura and Ugander,
// "Configuring random graph models with fixed degree sequences" (2018).
func Rewire(ctx context.Context, g *graph.Graph, swaps float64, seed int64) (*graph.Graph, error) {
	if !(swaps >= 0 && swaps <= 1e6) {
		return nil, fmt.Errorf("swaps, the number of tries for each edge, must be from 0 to 1000000, got %g", swaps)
	}
	err := checkList(g.N(), float64(g.M()), setBytes)
	if err != nil {
		return nil, err
	}
	s := &swapper{rng: portable.NewRand(seed, "rewire", 0), set: newEdgeSet(g.M()), edges: make([]graph.Edge, 0, g.M())}
	for u, v := range g.Edges() {
		if stopped(ctx, len(s.edges), 0) {
			return nil, ctx.Err()
		}
		s.set.add(u, v)
		s.edges = append(s.edges, graph.Edge{U: u, V: v})
	}
	tries := int(math.Ceil(swaps * float64(g.M())))
	made, err := s.swap(ctx, tries)
	if err != nil {
		return nil, err
	}
	info := graph.Info{Name: "rewire", Seed: &seed, Labels: g.Info().Labels, Attributes: g.Info().Attributes}
	if made < g.M() && swaps >= DefaultSwaps {
		info.Notes = []string{fmt.Sprintf("only %s of %s swaps were possible, so it may still resemble the original",
			words.Number(made), words.Number(tries))}
	}
	return fromList(ctx, g.N(), s.edges, false, info)
}

// swapper holds a simple graph whose edges can be drawn, looked up and changed in constant time.
type swapper struct {
	rng   portable.Rand
	edges []graph.Edge
	set   edgeSet
}

// pair replaces the graph with one that uses up the stubs. It gives up if the last of them will not fit together.
func (s *swapper) pair(ctx context.Context, stubs []int32) (done bool, err error) {
	const patience = 20
	clear(s.set.slots)
	s.edges = slices.Grow(s.edges[:0], len(stubs)/2)
	for idle := 0; len(stubs) > 0 && idle < patience; {
		err := shuffle(ctx, stubs, &s.rng)
		if err != nil {
			return false, err
		}
		left := stubs[:0]
		for i := 0; i < len(stubs); i += 2 {
			if stopped(ctx, i, len(stubs)) {
				return false, ctx.Err()
			}
			u, v := stubs[i], stubs[i+1]
			fits := s.set.add(u, v)
			if fits {
				s.edges = append(s.edges, graph.Edge{U: u, V: v})
			} else {
				left = append(left, u, v)
			}
		}
		if len(left) == len(stubs) {
			idle++
		}
		stubs = left
	}
	return len(stubs) == 0, nil
}

// swap tries so often to replace two random edges a–b and c–d with a–d and c–b, and counts its successes.
func (s *swapper) swap(ctx context.Context, tries int) (made int, err error) {
	var picks [32]pick
	for done := 0; done < tries && len(s.edges) > 1; done += len(picks) {
		if done%(1<<13) == 0 {
			progress.Report(ctx, progress.Status{Detail: "swapping edges", Done: int64(done), Total: int64(tries)})
			if ctx.Err() != nil {
				return 0, ctx.Err()
			}
		}
		batch := picks[:min(len(picks), tries-done)]
		for i := range batch {
			second := s.rng.Below(2 * len(s.edges))
			batch[i] = pick{first: s.rng.Below(len(s.edges)), second: second >> 1, turned: second&1 == 1}
		}
		s.preload(batch)
		for i := range batch {
			made += s.try(&batch[i])
		}
	}
	return made, nil
}

// pick names two edges by their place in the list, and says whether the second one is turned round.
type pick struct {
	first, second int
	turned        bool
	loaded        uint64 // is written so that the compiler keeps the reads of preload
}

// preload reads what the picks will need. The reads do not depend on each other, so their cache misses overlap.
func (s *swapper) preload(picks []pick) {
	for i := range picks {
		picks[i].loaded = uint64(s.edges[picks[i].first].U ^ s.edges[picks[i].second].U)
	}
	slot := func(u, v int32) uint64 { return s.set.slots[s.set.home(keyOf(u, v))] }
	for i := range picks {
		e, f := s.edgesOf(&picks[i])
		picks[i].loaded = slot(e.U, e.V) ^ slot(f.U, f.V) ^ slot(e.U, f.V) ^ slot(f.U, e.V)
	}
}

func (s *swapper) edgesOf(p *pick) (e, f graph.Edge) {
	e, f = s.edges[p.first], s.edges[p.second]
	if p.turned {
		f.U, f.V = f.V, f.U
	}
	return e, f
}

// try makes the swap if the graph stays simple, and gives the number of swaps that it made.
func (s *swapper) try(p *pick) int {
	e, f := s.edgesOf(p)
	if e.U == f.V || f.U == e.V || s.set.has(e.U, f.V) || s.set.has(f.U, e.V) {
		return 0
	}
	s.set.remove(e)
	s.set.remove(f)
	s.set.add(e.U, f.V)
	s.set.add(f.U, e.V)
	s.edges[p.first], s.edges[p.second] = graph.Edge{U: e.U, V: f.V}, graph.Edge{U: f.U, V: e.V}
	return 1
}
