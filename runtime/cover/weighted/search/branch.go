package search

import (
	"slices"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/cover/weighted/anneal"
	"hypercover/runtime/cover/weighted/kernel"
	"hypercover/runtime/cover/weighted/relax"
)

// These were tuned on Erdős–Rényi, regular, geometric and preferential-attachment graphs.
const (
	minRounds, maxRounds = 2, 200 // of improving the relaxation at one node
	patience             = 16     // is the number of rounds in which the bound must be on course to reach the floor
	kickSteps            = 200    // for each vertex and edge, of local search from a rounded set that is a new best
	// A dense graph goes to the dense search if a bound is more than so many times the best set. The relaxation is
	// that weak on random graphs, but it is nearly exact on geometric ones, on which the dense search stalls.
	weakCliques, weakRelaxation = 2.5, 1.25
	// nodeRules leaves out the flow, which seldom decides a vertex that the stronger relaxation has not.
	nodeRules = kernel.Local | kernel.Unconfined
)

// brancher is branch and reduce. Each node reduces its graph, splits it into components, bounds each by the linear
// relaxation, and decides the vertices that the bound rules in or out before it branches.
type brancher struct {
	meter     *work.Meter
	held      int  // by the nodes on the path; see threshold.PathSize
	gaveUp    bool // because the path would take too much memory, so that nothing is proven
	usedDense bool // whether the root went to the dense search
}

func (b *brancher) stopped() bool { return b.gaveUp || b.meter.Stopped() }

// solve offers the incumbent an optimum of a connected, reduced graph, if that passes its floor.
func (b *brancher) solve(g weighted.Graph, relaxation *relax.Relaxation, best *incumbent) {
	if g.N() <= threshold.WeightedTiny || isDense(g) && b.cliquesAreWeak(g, best) {
		b.searchDense(g, best)
		return
	}
	bound := b.tighten(g, relaxation, best)
	if isDense(g) && float64(bound.Weight()) > weakRelaxation*float64(best.floor()) {
		b.searchDense(g, best)
		return
	}
	held := 4*g.N() + g.M() + relaxation.Size()/4
	b.gaveUp = b.gaveUp || b.held > 0 && b.held+held > threshold.PathSize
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
	v := relaxation.Pivot()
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

func (b *brancher) searchDense(g weighted.Graph, best *incumbent) {
	b.usedDense = b.usedDense || b.held == 0
	searchDense(b.meter, g, best)
}

// cliquesAreWeak reports whether a quick bound is so far from the best set that the relaxation is not worth a try.
func (b *brancher) cliquesAreWeak(g weighted.Graph, best *incumbent) bool {
	set := bitset.New(g.N())
	weighted.Fill(b.meter, g, set)
	known := max(best.floor(), g.Weigh(slices.Collect(set.All())))
	return float64(weighted.CliqueBound(b.meter, g)) > weakCliques*float64(known)
}

// tighten improves the relaxation for as long as its bound falls fast enough to reach the incumbent's floor soon. It
// offers the incumbent a rounded solution, and gives the tightest bound.
func (b *brancher) tighten(g weighted.Graph, relaxation *relax.Relaxation, best *incumbent) relax.Bound {
	tightest := relaxation.Bound(b.meter)
	speed := 0.0 // a moving average of the fall in a round
	for round := 0; round < maxRounds && tightest.Weight() > best.floor() && !b.stopped(); round++ {
		if round >= minRounds && speed*patience < float64(tightest.Weight()-best.floor()) {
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
		if best.floor() < g.Weigh(set) {
			set = anneal.New(g).Kick(b.meter, set, int64(kickSteps*(g.N()+g.M())))
		}
		best.offer(set, g.Weigh(set))
	}
	return tightest
}

// fixByBound decides each vertex for which one of the two choices cannot pass the floor (reduced-cost fixing). Every
// set that passes the floor makes the other choice at all those vertices at once, so none is lost. It reports false
// if the choices contradict each other, in which case there is no such set.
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

// descend reduces a graph in which some vertices have been decided, and solves the components of what is left. The
// incumbent and the relaxation are those of the graph before the decisions.
//
// The optimum is the gain plus the optima of the components. So a component need only look for sets that pass the
// floor when all others do as well as their bounds allow, and if it has none, the node has none.
func (b *brancher) descend(reduced *kernel.Graph, relaxation *relax.Relaxation, best *incumbent) {
	reduced.Reduce(nodeRules)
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
		if parts[i].N() > threshold.WeightedTiny {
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
