package measure

import (
	"cmp"
	"context"
	"math/bits"
	"sync/atomic"

	"hypercover/internal/parallel"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
)

// batchSize is the number of searches that one machine word holds.
const batchSize = 64

// multiSearch runs up to batchSize breadth-first searches at once, with a bit for each. See Then and others, "The
// more the merrier: efficient multi-source graph traversal" (2014).
type multiSearch struct {
	g *graph.Graph
	// By vertex, the searches that have reached it: so far, in the current level, and in the next.
	seen, current, next []uint64
	level, nextLevel    []int32 // the vertices whose word in current, or in next, is not 0
}

// distanceTotals sums up the distances from some sources to all vertices.
type distanceTotals struct {
	sum     float64
	longest int32
}

func newMultiSearch(g *graph.Graph) *multiSearch {
	n := g.N()
	return &multiSearch{g: g, seen: make([]uint64, n), current: make([]uint64, n), next: make([]uint64, n)}
}

// from searches from each of the sources, which must be distinct.
func (s *multiSearch) from(ctx context.Context, sources []int32) (totals distanceTotals) {
	clear(s.seen)
	s.level = append(s.level[:0], sources...)
	arcs := 0
	for i, v := range sources {
		s.seen[v], s.current[v] = 1<<i, 1<<i
		arcs += s.g.Degree(v)
	}
	for depth := int32(1); len(s.level) > 0 && ctx.Err() == nil; depth++ {
		s.nextLevel = s.nextLevel[:0]
		if 3*arcs > s.g.M()+s.g.N() {
			s.pull(ctx, 1<<len(sources)-1)
		} else {
			s.push(ctx)
		}
		for _, v := range s.level {
			s.current[v] = 0
		}
		s.current, s.next, s.level, s.nextLevel = s.next, s.current, s.nextLevel, s.level
		pairs := 0
		arcs = 0
		for _, v := range s.level {
			pairs += bits.OnesCount64(s.current[v])
			arcs += s.g.Degree(v)
		}
		if pairs > 0 {
			totals = distanceTotals{totals.sum + float64(pairs*int(depth)), depth}
		}
	}
	return totals
}

// push hands each word of the level to the vertex's neighbours.
func (s *multiSearch) push(ctx context.Context) {
	seen, next, nextLevel := s.seen, s.next, s.nextLevel
	for i, v := range s.level {
		if i%checkEvery == checkEvery-1 && ctx.Err() != nil {
			break
		}
		word := s.current[v]
		for _, w := range s.g.Neighbors(v) {
			if fresh := word &^ seen[w]; fresh != 0 {
				if next[w] == 0 {
					nextLevel = append(nextLevel, w)
				}
				next[w] |= fresh
				seen[w] |= fresh
			}
		}
	}
	s.nextLevel = nextLevel
}

// pull lets each vertex that some search has yet to reach collect its neighbours' words.
func (s *multiSearch) pull(ctx context.Context, all uint64) {
	current, nextLevel := s.current, s.nextLevel
	for v, seen := range s.seen {
		if v%checkEvery == 0 && ctx.Err() != nil {
			break
		}
		if seen == all {
			continue
		}
		word := seen
		for _, w := range s.g.Neighbors(int32(v)) {
			word |= current[w]
		}
		if word != seen {
			s.seen[v], s.next[v] = word, word&^seen
			nextLevel = append(nextLevel, int32(v))
		}
	}
	s.nextLevel = nextLevel
}

// fromEach is multiSearch.from, by one search after another.
func (s *search) fromEach(ctx context.Context, sources []int32) (totals distanceTotals) {
	for _, source := range sources {
		err := s.from(ctx, source)
		if err != nil {
			break
		}
		sum := 0
		for _, distance := range s.distance {
			sum += int(distance)
		}
		totals = distanceTotals{totals.sum + float64(sum), max(totals.longest, s.depth())}
	}
	return totals
}

// deep is the depth from which searches so rarely reach a vertex together that they are faster apart.
const deep = batchSize

// sumDistances searches a connected graph from each source, on all cores, given the depth of any one search.
func sumDistances(ctx context.Context, g *graph.Graph, sources []int32, depth int32) (totals distanceTotals, err error) {
	size, searcher := batchSize, func() batchSearch { return newMultiSearch(g).from }
	if depth >= deep {
		size, searcher = 8, func() batchSearch { return newSearch(g).fromEach }
	}
	batches := make([]distanceTotals, (len(sources)+size-1)/size)
	err = checkRoom(g, 40*min(parallel.Workers(), len(batches)), "measuring distances")
	if err != nil {
		return totals, err
	}
	searches := make([]batchSearch, parallel.Workers())
	var done atomic.Int64
	err = parallel.For(ctx, len(sources), size, func(worker, lo, hi int) {
		if searches[worker] == nil {
			searches[worker] = searcher()
		}
		batches[lo/size] = searches[worker](ctx, sources[lo:hi])
		progress.Report(ctx, progress.Status{Detail: "distances", Done: done.Add(int64(hi - lo)), Total: int64(len(sources))})
	})
	for _, batch := range batches {
		totals = distanceTotals{totals.sum + batch.sum, max(totals.longest, batch.longest)}
	}
	return totals, err
}

type batchSearch func(ctx context.Context, sources []int32) distanceTotals

// batchSteps estimates the work of batchSize searches, given the depth of any one search. A vertex is handled once
// for each different distance that it has from the sources.
func batchSteps(g *graph.Graph, depth int32) int64 {
	return int64(min(deep, depth+1)) * int64(8*g.N()+2*g.M())
}

// meanDistances holds the mean distance of all pairs of different vertices, and of those that are not adjacent.
// The second is NaN if there is no such pair.
type meanDistances struct{ all, nonAdjacent float64 }

// averageDistances goes on from a finished search of a connected graph. It measures from a sample of the vertices,
// or from all for 0 samples.
func averageDistances(ctx context.Context, s *search, samples int, seed int64) (meanDistances, error) {
	g := s.g
	sources := sample(allVertices(g), samples, seed, "sources")
	totals, err := sumDistances(ctx, g, sources, s.depth())
	pairs, adjacent := float64(len(sources)*(g.N()-1)), 0.0
	for _, v := range sources {
		adjacent += float64(g.Degree(v))
	}
	return meanDistances{totals.sum / max(1, pairs), (totals.sum - adjacent) / (pairs - adjacent)}, err
}

// AverageDistance is the mean distance between two different vertices of a connected graph, and 0 for a single
// vertex. With samples > 0 it is the mean from so many random vertices to all others, which is unbiased. It takes
// O(n + m) time for each vertex that it starts from.
func AverageDistance(ctx context.Context, g *graph.Graph, samples int, seed int64) (float64, error) {
	s, err := searchConnected(ctx, g)
	err = cmp.Or(checkSamples(samples), err)
	if err != nil {
		return 0, err
	}
	means, err := averageDistances(ctx, s, samples, seed)
	return means.all, err
}
