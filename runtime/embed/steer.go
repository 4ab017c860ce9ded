package embed

import (
	"context"
	"math"

	"hypercover/internal/portable"
	"hypercover/internal/progress"
)

const (
	steeringSweeps = 5
	// A vertex is steered by the routes to it from so many random sources, and tries so many other angles.
	steeringSources, steeringTries = 2, 4
	// routeWorth is the log-likelihood that a vertex may give up for one more of those routes to arrive.
	routeWorth = 15
)

// steer moves the vertices that greedy routes miss. A vertex whose neighbours lie in several places is about as likely
// in each of them, and routes often find only some of those places.
func (r *refiner) steer(ctx context.Context) {
	for sweep := 0; sweep < steeringSweeps && ctx.Err() == nil; sweep++ {
		progress.Report(ctx, progress.Status{Detail: "steering the routes", Done: int64(sweep), Total: steeringSweeps})
		r.hubs = indexHubs(ctx, r.g, r.angle, r.points)
		if ctx.Err() != nil {
			return
		}
		r.sweep(ctx, r.reachableAngle)
	}
}

// sourceFor draws a vertex by its degree, since routes from anywhere soon reach the hubs. It is of no use, and not
// found, if it lies in another component than the target.
func (r *refiner) sourceFor(target int32, rng *portable.Rand) (source int32, found bool) {
	_, ends := r.g.CSR()
	source = ends[rng.Below(len(ends))]
	return source, r.component[source] == r.component[target]
}

// reachableAngle weighs the likelihood of a few angles for v against the routes that would miss it there.
func (r *refiner) reachableAngle(v int32, rng *portable.Rand) float64 {
	sources := make([]int32, 0, steeringSources)
	for range steeringSources {
		if source, found := r.sourceFor(v, rng); found {
			sources = append(sources, source)
		}
	}
	penalty := func(angle, limit float64) (sum float64) {
		target := pointAt(angle, r.weight[v])
		for _, source := range sources {
			if sum < limit && !r.arrives(source, v, target) {
				sum += routeWorth
			}
		}
		return sum
	}
	best := r.angle[v]
	least := penalty(best, math.Inf(1))
	if least == 0 {
		return best
	}
	least += r.loss(v, best, math.Inf(1))
	for range steeringTries {
		angle := r.nearNeighbor(v, rng)
		loss := r.loss(v, angle, least)
		loss += penalty(angle, least-loss)
		if loss < least {
			best, least = angle, loss
		}
	}
	return best
}

// arrives reports whether a greedy route would soon reach a vertex if that lay at the target.
func (r *refiner) arrives(from, to int32, target point) bool {
	const longest = 32
	for before, v, hops := from, from, 0; v != to && !r.g.HasEdge(v, to); hops++ {
		next := r.nearestNeighbor(v, target)
		if next == before || hops == longest {
			return false
		}
		before, v = v, next
	}
	return true
}

func (r *refiner) nearestNeighbor(v int32, target point) (nearest int32) {
	if r.g.Degree(v) >= hubDegree {
		return r.hubs[v].nearest(target)
	}
	least := math.Inf(1)
	for _, u := range r.g.Neighbors(v) {
		if left := stretch(target, r.points[u]); left < least {
			nearest, least = u, left
		}
	}
	return nearest
}
