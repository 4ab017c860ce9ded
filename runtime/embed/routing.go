package embed

import (
	"context"
	"math"
	"sync/atomic"

	"hypercover/internal/parallel"
	"hypercover/internal/portable"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
	"hypercover/runtime/hyperbolic"
)

// Measure is one figure of how well coordinates fit a graph.
type Measure struct {
	Value float64
	// Sampled is set where the graph was too large to count everything. The sample is the same in every call.
	Sampled bool
}

// Route is the greedy route between two vertices: each step goes to the neighbour that is nearest the target. It ends
// at the target if it arrives, and otherwise where the next step would return to a vertex that it has visited.
// It may fail with hyperbolic.ErrNoGeometry.
func Route(ctx context.Context, g *graph.Graph, from, to int32) ([]int32, error) {
	disk := g.Info().Disk
	if disk == nil {
		return nil, hyperbolic.ErrNoGeometry
	}
	target := siteOf(disk, to)
	remaining := func(v int32) float64 {
		place := siteOf(disk, v)
		return separation(&place, &target)
	}
	route, visited := []int32{from}, map[int32]bool{from: true}
	for v := from; v != to && ctx.Err() == nil; {
		v = nextHop(g, v, to, remaining)
		if visited[v] {
			break
		}
		route, visited[v] = append(route, v), true
	}
	return route, ctx.Err()
}

// nextHop is the neighbour of v that is nearest the target. Among equally near ones it is the target itself, or else
// the first. A vertex without neighbours gives itself.
func nextHop(g *graph.Graph, v, target int32, remaining func(int32) float64) int32 {
	next, least := v, math.Inf(1)
	for _, u := range g.Neighbors(v) {
		if u == target {
			return u
		}
		if left := remaining(u); left < least {
			next, least = u, left
		}
	}
	return next
}

// Routing is the share of greedy routes that arrive, among the ordered pairs of distinct vertices that a path joins.
// It is 1 where there is no such pair. On a large graph it tries at least 10,000 random pairs, so its standard error
// is at most 0.005. It may fail with hyperbolic.ErrNoGeometry.
func Routing(ctx context.Context, g *graph.Graph) (Measure, error) {
	const exactWork = 200_000_000 // in looks at a vertex
	disk := g.Info().Disk
	if disk == nil {
		return Measure{}, hyperbolic.ErrNoGeometry
	}
	components, err := g.ComponentVertices(ctx)
	if err != nil || g.M() == 0 {
		return Measure{Value: 1}, err
	}
	r := router{g: g, sites: sitesOf(disk), components: components}
	if float64(len(components[0]))*float64(g.N()+2*g.M()) <= exactWork {
		share, err := r.overAllPairs(ctx)
		return Measure{Value: share}, err
	}
	// Most routes pass a hub, whose neighbours take most of the time.
	share, err := r.overRandomPairs(ctx, min(max(exactWork/g.MaxDegree(), 10_000), 100_000))
	return Measure{Value: share, Sampled: true}, err
}

type router struct {
	g          *graph.Graph
	sites      []site
	components [][]int32
}

// outcome is what is known of the route from one vertex.
type outcome uint8

const (
	untried outcome = iota
	lost
	arrives
)

// overAllPairs takes linear time for each target, because the routes to one target share their ends.
func (r router) overAllPairs(ctx context.Context) (float64, error) {
	n, pairs := r.g.N(), 0.0
	componentOf := make([][]int32, n)
	for _, component := range r.components {
		pairs += float64(len(component)) * float64(len(component)-1)
		for _, v := range component {
			componentOf[v] = component
		}
	}
	outcomes, remaining := make([][]outcome, parallel.Workers()), make([][]float64, parallel.Workers())
	var arrived atomic.Int64
	err := parallel.For(ctx, n, 16, func(worker, lo, hi int) {
		if outcomes[worker] == nil {
			outcomes[worker], remaining[worker] = make([]outcome, n), make([]float64, n)
		}
		for target := lo; target < hi; target++ {
			arrived.Add(r.arrivalsAt(int32(target), componentOf[target], outcomes[worker], remaining[worker]))
		}
		progress.Report(ctx, progress.Status{Detail: "greedy routing", Done: int64(lo), Total: int64(n)})
	})
	return float64(arrived.Load()) / pairs, err
}

// arrivalsAt counts the other vertices of its component whose routes reach the target. The last two arguments are
// scratch space with an entry for each vertex.
func (r router) arrivalsAt(target int32, component []int32, outcomes []outcome, remaining []float64) (count int64) {
	for _, v := range component {
		outcomes[v], remaining[v] = untried, separation(&r.sites[v], &r.sites[target])
	}
	outcomes[target] = arrives
	var route []int32
	for _, v := range component {
		// A vertex counts as lost while its route is followed, so a route that meets itself is lost.
		for route = route[:0]; outcomes[v] == untried; v = nextHop(r.g, v, target, func(u int32) float64 { return remaining[u] }) {
			outcomes[v], route = lost, append(route, v)
		}
		if outcomes[v] == arrives {
			for _, u := range route {
				outcomes[u] = arrives
			}
			count += int64(len(route))
		}
	}
	return count
}

func (r router) overRandomPairs(ctx context.Context, samples int) (float64, error) {
	pairs := make([]float64, len(r.components)) // in each component and those before it
	total := 0.0
	for i, component := range r.components {
		total += float64(len(component)) * float64(len(component)-1)
		pairs[i] = total
	}
	var arrived atomic.Int64
	err := parallel.For(ctx, samples, 32, func(_, lo, hi int) {
		rng := portable.NewRand(0, "routing", lo)
		for range hi - lo {
			component := r.components[firstAtLeast(pairs, total*rng.Float64())]
			i, j := twoBelow(&rng, len(component))
			if r.reaches(component[i], component[j]) {
				arrived.Add(1)
			}
		}
		progress.Report(ctx, progress.Status{Detail: "greedy routing", Done: int64(lo), Total: int64(samples)})
	})
	return float64(arrived.Load()) / float64(samples), err
}

// reaches follows one route. Every second vertex of a route is at least as near as the one before, and ties go to the
// first vertex, so a route that is lost ends by going to and fro on one edge.
func (r router) reaches(from, to int32) bool {
	remaining := func(v int32) float64 { return separation(&r.sites[v], &r.sites[to]) }
	for before, v := from, from; v != to; {
		next := nextHop(r.g, v, to, remaining)
		if next == before || next == v {
			return false
		}
		before, v = v, next
	}
	return true
}
