package layout

import (
	"context"
	"math"
	"math/rand/v2"

	"hypercover/runtime/graph"
)

const (
	springBudget = 1_500_000  // bounds the time: each round visits each spring
	searchBudget = 50_000_000 // the same: each pivot's search visits each edge
	rounds       = 40
	cousins      = 4 // springs from each vertex to others two steps away
)

// spring holds u at a distance from v. A spring to a pivot moves only u.
type spring struct {
	u, v              int32
	length, stiffness float32
	toPivot           bool
}

func mutual(u, v int32, length float32) spring {
	return spring{u, v, length, 1 / (length * length), false}
}

// relax lays a connected graph out so that distances in the plane match those in the graph. It is the
// stochastic gradient descent of Zheng, Pawar and Goodman (2019), with all pairs if there are no more
// vertices than pivots.
func relax(ctx context.Context, g *graph.Graph, pivots int, random *rand.Rand) ([]Point, error) {
	points := make([]Point, g.N())
	if g.N() == 1 {
		return points, nil
	}
	for i := range points {
		points[i] = Point{random.Float64(), random.Float64()}
	}
	var springs []spring
	if g.N() <= pivots {
		springs = allPairs(ctx, newMetric(g))
	} else {
		springs = sparse(ctx, newMetric(g), pivots, random)
	}
	weakest, stiffest := math.Inf(1), 0.0
	for _, s := range springs {
		weakest, stiffest = min(weakest, float64(s.stiffness)), max(stiffest, float64(s.stiffness))
	}
	for round := range rounds {
		err := ctx.Err()
		if err != nil {
			return nil, err
		}
		if round == 0 || len(springs) < springBudget/10 {
			random.Shuffle(len(springs), func(i, j int) { springs[i], springs[j] = springs[j], springs[i] })
		}
		// The step falls from one that satisfies every spring to one that barely moves the stiffest.
		step := math.Pow(0.03*weakest/stiffest, float64(round)/(rounds-1)) / weakest
		for _, s := range springs {
			s.pull(points, step)
		}
	}
	return points, nil
}

func (s spring) pull(points []Point, step float64) {
	u, v := &points[s.u], &points[s.v]
	dx, dy := u.X-v.X, u.Y-v.Y
	distance := math.Sqrt(dx*dx+dy*dy) + 1e-9
	share := min(step*float64(s.stiffness), 1) * (distance - float64(s.length)) / distance / 2
	u.X, u.Y = u.X-share*dx, u.Y-share*dy
	if !s.toPivot {
		v.X, v.Y = v.X+share*dx, v.Y+share*dy
	}
}

// allPairs stops early once ctx is done.
func allPairs(ctx context.Context, m metric) (springs []spring) {
	for u := int32(0); int(u) < m.N() && ctx.Err() == nil; u++ {
		for v, distance := range m.distancesFrom(u)[:u] {
			springs = append(springs, mutual(u, int32(v), distance))
		}
	}
	return springs
}

// sparse lets random pivots stand in for the far vertices (Ortmann, Klimenta and Brandes, 2016). The springs
// between cousins keep apart the leaves of one hub, which no pivot can tell apart. It stops early once ctx is done.
func sparse(ctx context.Context, m metric, pivots int, random *rand.Rand) (springs []spring) {
	for u := range int32(m.N()) {
		for i, v := range m.Neighbors(u) {
			if u < v {
				springs = append(springs, mutual(u, v, m.lengths[u][i]))
			}
		}
		for range cousins {
			i := random.IntN(m.Degree(u))
			between := m.Neighbors(u)[i]
			j := random.IntN(m.Degree(between))
			if v := m.Neighbors(between)[j]; v != u && !m.HasEdge(u, v) {
				springs = append(springs, mutual(u, v, m.lengths[u][i]+m.lengths[between][j]))
			}
		}
	}
	represented := float32(m.N()) / float32(pivots)
	for _, pivot := range random.Perm(m.N())[:pivots] {
		if ctx.Err() != nil {
			break
		}
		for v, distance := range m.distancesFrom(int32(pivot)) {
			if v != pivot {
				s := mutual(int32(v), int32(pivot), distance)
				s.toPivot, s.stiffness = true, s.stiffness*min(represented, distance)
				springs = append(springs, s)
			}
		}
	}
	return springs
}
