package search

import (
	"math"
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/cover/weighted/anneal"
	"hypercover/runtime/cover/weighted/kernel"
	"hypercover/runtime/cover/weighted/relax"
)

var (
	KickSteps = 200
	MinRounds = 2
	MaxRounds = 200
	Patience  = 10.0
	NodeRules = kernel.All
	PivotKind = 1
)

// brancher is branch and reduce. Each node reduces its graph, splits it into components, bounds each by the linear
// relaxation, and decides the vertices that the bound rules in or out before it branches.
type brancher struct {
	meter  *work.Meter
	limits Limits
	held   int
	gaveUp bool // because the path would take too much memory, so that nothing is proven
}

func (b *brancher) stopped() bool { return b.gaveUp || b.meter.Stopped() }

// solve offers the incumbent an optimum of a connected, reduced graph, if that passes its floor.
func (b *brancher) solve(g weighted.Graph, relaxation *relax.Relaxation, best *incumbent) {
	if b.limits.suitsDense(g) {
		searchDense(b.meter, g, best)
		return
	}
	bound := b.tighten(g, relaxation, best)
	held := 4*g.N() + g.M() + relaxation.Size()/4
	b.gaveUp = b.gaveUp || b.held > 0 && b.held+held > b.limits.Held
	if bound.Weight() <= best.floor() || b.stopped() {
		return
	}
	b.held += held
	defer func() { b.held -= held }()

	reduced := kernel.NewReduced(b.meter, g)
	if !fixByBound(reduced, g, bound, best.floor()) {
		return
	}
	if reduced.N() < g.N() {
		b.descend(reduced, relaxation, best)
		return
	}
	v := pivot(g, relaxation)
	first := relaxation.Value(v) > 0.5
	for _, include := range []bool{first, !first} {
		if bound.Weight() <= best.floor() || b.stopped() {
			return
		}
		if include != first {
			reduced = kernel.NewReduced(b.meter, g)
		}
		if include {
			reduced.Include(v)
		} else {
			reduced.Exclude(v)
		}
		b.descend(reduced, relaxation, best)
	}
}

// tighten improves the relaxation for as long as its bound falls fast enough to reach the incumbent's floor soon. It
// offers the incumbent a rounded solution, and gives the tightest bound.
func (b *brancher) tighten(g weighted.Graph, relaxation *relax.Relaxation, best *incumbent) relax.Bound {
	tightest := relaxation.Bound(b.meter)
	speed := 0.0 // a moving average of the fall in a round
	for round := 0; round < MaxRounds && tightest.Weight() > best.floor() && !b.stopped(); round++ {
		if round >= MinRounds && speed*Patience < float64(tightest.Weight()-best.floor()) {
			break
		}
		relaxation.Improve(b.meter)
		bound := relaxation.Bound(b.meter)
		speed = (speed + float64(max(0, tightest.Weight()-bound.Weight()))) / 2
		if bound.Weight() <= tightest.Weight() {
			tightest = bound
		}
	}
	if tightest.Weight() > best.floor() && !b.stopped() {
		set := relaxation.Round(b.meter)
		if best.floor() < g.Weigh(set) && KickSteps > 0 {
			set = anneal.New(g).Kick(b.meter, set, int64(KickSteps*(g.N()+g.M())))
		}
		best.offer(set, g.Weigh(set))
	}
	return tightest
}

// fixByBound decides each vertex for which one of the two choices cannot pass the floor (reduced-cost fixing). It
// reports false if neither can at some vertex.
func fixByBound(reduced *kernel.Graph, g weighted.Graph, bound relax.Bound, floor int64) bool {
	for v := range int32(g.N()) {
		if bound.With(v, g.Neighbors(v)) <= floor {
			reduced.Exclude(v)
		}
	}
	for v := range int32(g.N()) {
		if bound.Without(v) <= floor {
			if !reduced.Has(v) {
				return false
			}
			reduced.Include(v)
		}
	}
	return true
}

// pivot is the vertex to branch on: one that the relaxation leaves in doubt, with much doubtful weight around it.
func pivot(g weighted.Graph, relaxation *relax.Relaxation) int32 {
	best, bestScore := int32(0), -1.0
	for v := range int32(g.N()) {
		x := relaxation.Value(v)
		around := 0.0
		for _, u := range g.Neighbors(v) {
			y := relaxation.Value(u)
			switch PivotKind {
			case 0, 1:
				around += (y + 0.01) * float64(g.Weights[u])
			case 2, 3:
				around += y + 0.01
			case 4:
				around += 1
			}
		}
		score := around * (x*(1-x) + 0.01)
		if PivotKind == 1 || PivotKind == 3 {
			score = around * math.Sqrt(float64(g.Weights[v])) * (x*(1-x) + 0.01)
		}
		if score > bestScore {
			best, bestScore = v, score
		}
	}
	return best
}

// descend reduces a graph in which some vertices have been decided, and solves the components of what is left. The
// incumbent and the relaxation are those of the graph before the decisions.
func (b *brancher) descend(reduced *kernel.Graph, relaxation *relax.Relaxation, best *incumbent) {
	reduced.Reduce(NodeRules)
	snapshot, ids := reduced.Snapshot()
	parts, err := snapshot.Split(b.meter.Context())
	if err != nil || !b.meter.Spend(16*snapshot.N()+4*snapshot.M()+4*relaxation.Size()) {
		b.gaveUp = true
		return
	}
	heirs, bounds := make([]*relax.Relaxation, len(parts)), make([]int64, len(parts))
	ceiling := reduced.Gain() // the optima of the solved parts and the bounds of the others
	for i := range parts {
		parts[i].IDs = weighted.Pick(ids, parts[i].IDs)
		if len(parts) > 1 {
			bounds[i] = weighted.CliqueBound(b.meter, parts[i].Graph)
		}
		if !b.limits.suitsDense(parts[i].Graph) {
			heirs[i] = relaxation.Inherit(parts[i].Graph, parts[i].IDs)
			if len(parts) > 1 {
				bounds[i] = min(bounds[i], heirs[i].Bound(b.meter).Weight())
			}
		}
		ceiling += bounds[i]
	}
	var set []int32
	for i, part := range slices.Backward(parts) { // the smallest first, so that the largest gets the sharpest floor
		ceiling -= bounds[i]
		inner := best.inner(ceiling)
		b.solve(part.Graph, heirs[i], inner)
		if inner.set == nil {
			return
		}
		ceiling += inner.weight
		set = append(set, weighted.Pick(part.IDs, inner.set)...)
	}
	if ceiling > best.floor() {
		best.offer(reduced.Lift(set), ceiling)
	}
}
