package width

import (
	"context"
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

var pathStrategy = &strategy{
	task:    "pathwidth",
	opening: []step{boundByTree, boundByContracting, tryArcs, tryFlattening, trySweeps, solveExactly, annealOrder, boundOnBall},
	cycle:   []step{annealOrder, annealOrderAfresh, annealOrder, boundPathwidth},
	measure: measurePath,

	decide:    decidePathwidth,
	decidable: pathSearchSize,
}

// sweepComponents sweeps the whole graph greedily, gives d that order, and tells done each component's run of
// it. It reports whether the budget lasted.
func sweepComponents(meter *work.Meter, d *Decomposition, done func(start, end, width int)) bool {
	s, n, width := newSweep(meter, d.graph), d.graph.N(), 0
	for v := int32(0); len(s.order) < n && meter.Spend(1); v++ {
		if start := len(s.order); !s.states[v].reached {
			s.width = 0
			s.grow(v)
			width = max(width, s.width)
			done(start, len(s.order), s.width)
		}
	}
	d.order, d.Width, d.Method = s.order, max(width, n-len(s.order)-1), methodGreedy
	return len(s.order) == n
}

func autoPathwidth(ctx context.Context, d *Decomposition, timed bool) {
	s := newSearch(pathStrategy, d.graph, nil, d.Lower, timed)
	if sweepComponents(work.NewMeter(ctx), d, func(start, end, width int) { s.add(start, end, nil, width, methodGreedy) }) {
		s.order = d.order
		s.run(ctx)
		d.Width, d.Lower, d.Method = s.widest().width, s.lower, s.widest().method
	}
}

// namedPathwidth runs one construction on the whole graph.
func namedPathwidth(meter *work.Meter, d *Decomposition, method string) error {
	g, linear := d.graph, meter.WithoutBudget()
	switch method {
	case methodArcs:
		cut, err := cutArcs(meter.Context(), g)
		if err != nil {
			return err
		}
		d.order, d.opens, d.Width, d.Method = cut.order, cut.opens, cut.Width, method
	case methodGreedy:
		sweepComponents(linear, d, func(int, int, int) {})
	default:
		_, order := greedyElimination(meter, fixedRandom(), g, method)
		s := newSweep(linear, g)
		s.follow(flatten(linear, g, order))
		d.order, d.Width, d.Method = s.order, max(s.width, g.N()-len(s.order)-1), method
	}
	if d.Width > d.Lower {
		d.Lower = max(d.Lower, contractionBound(greedyBudget(meter.Context(), g), fixedRandom(), g))
	}
	return nil
}

func measurePath(meter *work.Meter, p *piece, order []int32) (solution, bool) {
	sizes := boundaries(meter, p.graph, order)
	if sizes == nil {
		return solution{}, false
	}
	width := int(slices.Max(sizes))
	return solution{order: order, width: width, crowd: crowding(sizes, width)}, true
}

// offerTidied offers a guide after a sweep along it, and, if that is promising, again after a sweep back.
func (j *job) offerTidied(guide []int32, method string) (found solution, ok bool) {
	const slackDivisor = 4 // An order that is wider than the best by more than one part in so many is not mirrored.
	if len(guide) < j.g.N() || !j.open() {
		return found, false
	}
	found, ok = j.offer(tidied(j.linear, j.g, guide), method)
	if !ok || !j.open() || found.width > j.best.width+j.best.width/slackDivisor {
		return found, ok
	}
	return j.offer(tidied(j.linear, j.g, mirrored(j.linear, j.g, found.order)), method)
}

// farFrom gives a vertex at the greatest distance from v.
func (j *job) farFrom(v int32) int32 {
	order, _ := breadthFirst(j.linear, j.g, v, j.g.N())
	return order[len(order)-1]
}

// boundByTree solves a tree, and bounds any other graph by a spanning tree.
func boundByTree(j *job) {
	if j.g.M() >= j.g.N() {
		j.prove(max(2, spanningTreeBound(j.linear, j.g, 0))) // A cycle has pathwidth 2.
		return
	}
	order, width := layOutForest(j.linear, j.g)
	j.offer(order, methodTree)
	j.prove(width)
}

func boundByContracting(j *job) {
	j.prove(contractionBound(greedyBudget(j.linear.Context(), j.g), j.rng, j.g))
	if j.g.N() <= improvedSize && j.open() {
		boundByImproving(j)
	}
}

func trySweeps(j *job) {
	end := j.farFrom(0)
	j.offerTidied(greedyOrder(j.linear, j.g, end), methodGreedy)
	if j.open() {
		levels, _ := breadthFirst(j.linear, j.g, end, j.g.N())
		j.offerTidied(levels, methodBreadthFirst)
	}
}

// tryFlattening converts a tree decomposition, if one that is narrow enough is cheap to find.
func tryFlattening(j *job) {
	const stepsPerItem = 32
	f := newFillGraph(work.NewBudget(j.linear.Context(), j.effort+stepsPerItem*extent(j.g)), j.g)
	if f != nil {
		f.eliminateByDegree(j.best.width)
		j.offerTidied(flatten(j.linear, j.g, f.finishedOrder(j.linear)), methodMinDegree)
	}
}

func tryArcs(j *job) {
	whole := j.search.graph.Info().Disk
	if whole == nil || whole.T > 0 || whole.Embedded {
		return
	}
	disk := *whole
	disk.Radius, disk.Angle = make([]float64, j.g.N()), make([]float64, j.g.N())
	for i := 0; i < j.g.N() && j.linear.Spend(2); i++ {
		disk.Radius[i], disk.Angle[i] = whole.Radius[j.piece.vertices[i]], whole.Angle[j.piece.vertices[i]]
	}
	// An error means that the arcs do not suit this graph, and the other steps carry on.
	cut, err := cutArcs(j.linear.Context(), j.g.WithInfo(graph.Info{Disk: &disk}))
	if err == nil {
		j.offerTidied(cut.order, methodArcs)
	}
}

func annealOrder(j *job) { j.annealPathFrom(j.best.order) }

func annealOrderAfresh(j *job) {
	guide, method := j.minFillOrder(), methodMinFill
	guide = flatten(j.linear, j.g, guide)
	if guide == nil || j.rng.IntN(2) == 0 {
		guide, method = greedyOrder(j.linear, j.g, j.farFrom(j.rng.Int32N(int32(j.g.N())))), methodGreedy
	}
	fresh, ok := j.offerTidied(guide, method)
	if ok {
		j.annealPathFrom(fresh.order)
	}
}

// annealPathFrom anneals an order in one direction and then the other, since a move that is easy one way
// takes many steps the other way.
func (j *job) annealPathFrom(order []int32) {
	j.effort /= 2
	for range 2 {
		j.spend(func(meter *work.Meter) {
			if len(order) < j.g.N() || !j.open() {
				return
			}
			a := newPathAnnealer(meter, j.rng, j.g, order)
			if a != nil {
				a.anneal(j.lower)
				found, _ := j.offerTidied(a.best, methodAnnealing)
				order = found.order
			}
		})
	}
}

// boundOnBall solves the neighbourhood of the widest bag exactly.
func boundOnBall(j *job) {
	j.spend(func(meter *work.Meter) {
		sizes := boundaries(j.linear, j.g, j.best.order)
		if sizes == nil {
			return
		}
		start := j.rng.IntN(len(sizes))
		peak := (start + slices.Index(slices.Concat(sizes[start:], sizes[:start]), slices.Max(sizes))) % len(sizes)
		ball, _ := breadthFirst(j.linear, j.g, j.best.order[peak], min(j.g.N(), pathSearchSize))
		j.refuteOnMinors(meter, func(n int) *graph.Graph { return induced(j.g, ball[:min(n, len(ball))]) })
	})
}

// induced is the subgraph on a few vertices, in any order, at a cost that does not depend on g's size.
func induced(g *graph.Graph, vertices []int32) *graph.Graph {
	var edges []graph.Edge
	for u, v := range vertices {
		for w, other := range vertices[:u] {
			if g.HasEdge(v, other) {
				edges = append(edges, graph.Edge{U: int32(u), V: int32(w)})
			}
		}
	}
	return graph.FromEdges(len(vertices), edges)
}

// boundPathwidth shares a round among the lower bounds.
func boundPathwidth(j *job) {
	const bounds = 3
	j.effort /= bounds
	j.prove(spanningTreeBound(j.linear, j.g, j.rng.Int32N(int32(j.g.N()))))
	boundByImproving(j)
	boundOnBall(j)
	j.spend(func(meter *work.Meter) {
		j.refuteOnMinors(meter, func(n int) *graph.Graph { return minor(meter, j.rng, j.g, n) })
	})
	solveExactly(j)
}
