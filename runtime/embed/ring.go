package embed

import (
	"context"
	"math"

	"hypercover/internal/portable"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
)

// ring is an order of the vertices around the circle, at equal steps.
//
// With equal steps, the non-edges add about the same to the likelihood in any order. What is left is to keep the edges
// short, where an edge costs the logarithm of its length. The ring lowers that cost by moving whole blocks of
// consecutive vertices, from large blocks to single vertices.
type ring struct {
	g     *graph.Graph
	order []int32 // the vertex at each place
	place []int32 // the place of each vertex
	// Two vertices are within distance R up to reach[u]·reach[v] steps apart.
	reach []float32
	logs  []float32 // of 0..2n
	rng   portable.Rand

	spans []span // room for the edges that leave the blocks
}

// newRing takes the weights of g's vertices in a model of so many points. The ring has no order yet.
func newRing(g *graph.Graph, weight []float64, points int, seed int64) *ring {
	n := g.N()
	r := &ring{g: g, reach: make([]float32, n), logs: make([]float32, 2*n+2), rng: portable.NewRand(seed, "ring", 0)}
	for v, w := range weight {
		r.reach[v] = float32(w * math.Sqrt(float64(points)/(2*math.Pi)))
	}
	for length := 1; length < len(r.logs); length++ {
		r.logs[length] = float32(math.Log(float64(length)))
	}
	return r
}

// arrange finds a circular order of the vertices. Once ctx is done, it returns the best order that it has.
func (r *ring) arrange(ctx context.Context) []int32 {
	progress.Report(ctx, progress.Status{Detail: "finding clusters"})
	r.startFromClusters(ctx)
	// Later cycles cut the ring afresh, to undo what the clusters got wrong.
	const cycles = 2
	for cycle := 0; cycle < cycles && ctx.Err() == nil; cycle++ {
		progress.Report(ctx, progress.Status{Detail: "improving the order", Done: int64(cycle), Total: cycles})
		for size := float64(r.g.N()) / (4 + 4*r.rng.Float64()); size > 1.5 && ctx.Err() == nil; size /= 2 {
			r.improve(ctx, r.weakestGaps(int(size)))
		}
		r.improve(ctx, r.runsOf(func(v int32) int32 { return v }))
	}
	return r.order
}

// startFromClusters lays out nested clusters side by side, and then orders the clusters of each level, largest first.
func (r *ring) startFromClusters(ctx context.Context) {
	const passes = 3
	n := r.g.N()
	clusterOf := [][]int32{make([]int32, n)} // by level and vertex
	for v := range int32(n) {
		clusterOf[0][v] = v
	}
	r.order = clusterOf[0]
	for level, parent := range nestedClusters(ctx, r.g) {
		cluster := pick(parent, clusterOf[level])
		sorted, _ := groupBy(n, len(parent), func(i int) int { return int(cluster[r.order[i]]) })
		clusterOf, r.order = append(clusterOf, cluster), pick(r.order, sorted)
	}
	r.place = inverse(r.order)
	for level := len(clusterOf) - 1; level >= 0; level-- {
		progress.Report(ctx, progress.Status{Detail: "ordering the clusters", Done: int64(len(clusterOf) - 1 - level), Total: int64(len(clusterOf))})
		for pass := 0; pass < passes && ctx.Err() == nil; pass++ {
			if r.improve(ctx, r.runsOf(func(v int32) int32 { return clusterOf[level][v] })) == 0 {
				break
			}
		}
	}
}

// runsOf lists the places at which the cluster changes.
func (r *ring) runsOf(cluster func(v int32) int32) (cuts []int32) {
	before := cluster(r.order[len(r.order)-1])
	for i, v := range r.order {
		if cluster(v) != before {
			cuts, before = append(cuts, int32(i)), cluster(v)
		}
	}
	return cuts
}

// tension gives, for the gap before each place, about what it costs the edges over it to widen it by so many steps.
func (r *ring) tension(width int) []float64 {
	n := int32(len(r.order))
	tension := make([]float64, n+1)
	for from, v := range r.order {
		for _, u := range r.g.Neighbors(v) {
			length := r.place[u] - int32(from)
			if length <= 0 {
				continue
			}
			softened := min(length, n-length) + r.slack(u, v)
			cost := float64(r.logs[min(softened+int32(width), 2*n)] - r.logs[softened])
			if length > n/2 { // The edge goes the other way round.
				tension[0] += cost
				cost = -cost
			}
			tension[from+1] += cost
			tension[r.place[u]+1] -= cost
		}
	}
	for i := range n {
		tension[i+1] += tension[i]
	}
	return tension[:n]
}

// slack is added to the length of an edge, so that little is gained by shortening one that is already likely.
func (r *ring) slack(u, v int32) int32 {
	return int32(min(r.reach[u]*r.reach[v], float32(len(r.order)/2)))
}

// weakestGaps cuts the ring into blocks of about the given size, where few short edges hold it together. Some
// noise makes each call cut elsewhere.
func (r *ring) weakestGaps(size int) (cuts []int32) {
	const noise = 0.3
	n, tension := len(r.order), r.tension(size)
	for lo, hi := 0, 1+r.rng.Below(size); lo < n; lo, hi = hi, hi+1+r.rng.Below(2*size) {
		weakest, least := lo, math.Inf(1)
		for gap := lo; gap < min(hi, n); gap++ {
			if strength := tension[gap] * (1 + noise*r.rng.Float64()); strength < least {
				weakest, least = gap, strength
			}
		}
		cuts = append(cuts, int32(weakest))
	}
	return cuts
}
