package embed

import (
	"context"
	"math"

	"hypercover/internal/parallel"
	"hypercover/internal/portable"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
)

// refiner raises the likelihood by moving one vertex at a time to the best of a few angles.
type refiner struct {
	g *graph.Graph
	// These are by vertex.
	weight, angle []float64
	points        []point
	component     []int32
	hubs          []hubIndex

	bands  *bandIndex
	losses *lossTable
	rng    portable.Rand
}

// newRefiner starts with the vertices at equal steps, in the order of their ids.
func newRefiner(g *graph.Graph, weight []float64, component []int32, seed int64) *refiner {
	r := &refiner{
		g: g, weight: weight, angle: make([]float64, g.N()), points: make([]point, g.N()), component: component,
		bands: newBandIndex(weight), rng: portable.NewRand(seed, "refine", 0),
	}
	for v := range int32(g.N()) {
		r.put(v, 2*math.Pi*float64(v)/float64(g.N()))
	}
	return r
}

func (r *refiner) put(v int32, angle float64) {
	r.angle[v], r.points[v] = angle, pointAt(angle, r.weight[v])
}

// refine improves the angles until it is finished or ctx is done.
//
// The sweeps cool between two fixed temperatures, whatever the model's. The likeliest angles hardly depend on T, and
// at a low one the distant non-edges can be left out.
func (r *refiner) refine(ctx context.Context) {
	const sweeps, firstT, lastT = 8, 0.4, 0.25
	for sweep := 0; sweep < sweeps && ctx.Err() == nil; sweep++ {
		progress.Report(ctx, progress.Status{Detail: "raising the likelihood", Done: int64(sweep), Total: sweeps})
		r.losses = newLossTable(firstT + (lastT-firstT)*float64(sweep)/(sweeps-1))
		r.sweep(ctx, r.likeliestAngle)
	}
}

// sweep moves each vertex to the angle that is chosen for it. The vertices of a batch move at once, unaware of each
// other, so that all cores can work and any number of them gives the same result.
func (r *refiner) sweep(ctx context.Context, choose func(v int32, rng *portable.Rand) float64) {
	const batches = 6
	batchOf := make([]uint8, r.g.N())
	for v := range batchOf {
		batchOf[v] = uint8(r.rng.Below(batches))
	}
	sorted, starts := groupBy(r.g.N(), batches, func(v int) int { return int(batchOf[v]) })
	for batch := range batches {
		vertices, seed := sorted[starts[batch]:starts[batch+1]], int64(r.rng.Uint64())
		r.bands.fill(r.angle, r.points)
		angles := make([]float64, len(vertices))
		err := parallel.For(ctx, len(vertices), 16, func(_, lo, hi int) {
			rng := portable.NewRand(seed, "angles", lo)
			for i := lo; i < hi; i++ {
				angles[i] = choose(vertices[i], &rng)
			}
		})
		if err != nil {
			return
		}
		for i, v := range vertices {
			r.put(v, angles[i])
		}
	}
}

// likeliestAngle tries angles near v's neighbours, and then steps of many sizes from the best angle so far.
func (r *refiner) likeliestAngle(v int32, rng *portable.Rand) float64 {
	const jumps, steps, stepSizes = 3, 5, 5
	best := r.angle[v]
	least := r.loss(v, best, math.Inf(1))
	for try := range jumps + steps {
		var angle float64
		if try < jumps && r.g.Degree(v) > 0 {
			angle = r.nearNeighbor(v, rng)
		} else {
			longest := min(math.Pi, 2*r.weight[v]*r.bands.lightest)
			angle = wrap(best + signed(rng)*math.Ldexp(longest, -rng.Below(stepSizes)))
		}
		if loss := r.loss(v, angle, least); loss < least {
			best, least = angle, loss
		}
	}
	return best
}

// nearNeighbor draws an angle at which v is within distance R of one of its neighbours.
func (r *refiner) nearNeighbor(v int32, rng *portable.Rand) float64 {
	u := r.g.Neighbors(v)[rng.Below(r.g.Degree(v))]
	return wrap(r.angle[u] + signed(rng)*rng.Float64()*min(math.Pi, r.weight[u]*r.weight[v]))
}

// loss is minus the log-likelihood of v's pairs if v had the given angle, without the distant non-edges. It stops
// adding once the sum is sure to exceed the limit.
func (r *refiner) loss(v int32, angle, limit float64) float64 {
	p := pointAt(angle, r.weight[v])
	// The bands hold the neighbours and v itself too, so their terms are taken off again.
	var edges float32
	twice := r.losses.nonEdge[slotOf(stretch(p, r.points[v]))]
	for _, u := range r.g.Neighbors(v) {
		slot := slotOf(stretch(p, r.points[u]))
		edges += r.losses.edge[slot]
		twice += r.losses.nonEdge[slot]
	}
	if float64(edges) >= limit {
		return limit
	}
	sum := float64(edges) - float64(twice)
	for i := 0; i < len(r.bands.bands) && sum < limit; i++ {
		band := &r.bands.bands[i]
		first, second := band.within(angle, r.losses.horizon*r.weight[v]*band.heaviest)
		sum += r.losses.sumOfNonEdges(p, first) + r.losses.sumOfNonEdges(p, second)
	}
	return sum
}
