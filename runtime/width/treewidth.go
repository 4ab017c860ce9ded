package width

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// maxSeparator is the size of the largest clique separator that is looked for.
const maxSeparator = 64

var treeStrategy = &strategy{
	task:    "treewidth",
	opening: []step{tryMinFill, boundByImproving, solveExactly, trySweep, annealByShape},
	cycle:   []step{annealTree, annealTreeAfresh, annealByShape, boundTreewidth},
	measure: measureTree,

	decide:    decideTreewidth,
	decidable: treeSearchSize,
}

// greedyBudget is the budget of a greedy pass, whose cost can be cubic: enough for all but very wide graphs.
func greedyBudget(ctx context.Context, g *graph.Graph) *work.Meter {
	const openings = 16
	return work.NewBudget(ctx, openings*openingEffort+greedyEffortPerItem*extent(g))
}

func fixedRandom() *rand.Rand { return rand.New(rand.NewPCG(0, 0)) }

// adopt takes the order in f, with whatever f has left in one bag.
func (d *Decomposition) adopt(f *fillGraph, method string) {
	d.order, d.Width, d.Method = f.order, max(f.width, f.remaining()-1), method
}

// greedyElimination orders g by one rule. When work runs out, a cheaper rule takes over. The order is cut
// short only if the context ends.
func greedyElimination(meter *work.Meter, rng *rand.Rand, g *graph.Graph, method string) (f *fillGraph, order []int32) {
	f = newFillGraph(meter.WithoutBudget(), g)
	if f == nil {
		return nil, nil
	}
	f.meter = meter
	if method == methodMinFill {
		unfinished := f.eliminateByFill(rng)
		f.meter = greedyBudget(meter.Context(), g)
		if unfinished != none {
			f.eliminate(unfinished)
		}
	}
	f.eliminateByDegree(g.N())
	return f, f.finishedOrder(meter.WithoutBudget())
}

// namedTreewidth runs one greedy rule on the whole graph.
func namedTreewidth(meter *work.Meter, d *Decomposition, method string) {
	f, order := greedyElimination(meter, fixedRandom(), d.graph, method)
	if f == nil {
		return
	}
	d.adopt(f, method)
	if f.remaining() > 0 && len(order) == d.graph.N() {
		t := newElimTree(meter.WithoutBudget(), d.graph, order)
		if t != nil {
			d.order, d.Width = order, t.width()
		}
	}
	d.Lower = max(d.Lower, contractionBound(greedyBudget(meter.Context(), d.graph), fixedRandom(), d.graph))
}

// autoTreewidth improves d in stages, each of which leaves it valid.
func autoTreewidth(ctx context.Context, d *Decomposition, timed bool) {
	f := newFillGraph(work.NewMeter(ctx), d.graph)
	if f == nil {
		return
	}
	f.eliminateByDegree(2) // This only contracts edges, and leaves a minor of least degree 3.
	d.adopt(f, methodReductions)
	d.Lower = f.width
	if f.remaining() == 0 || f.meter.Stopped() {
		return
	}
	d.Lower = 3
	kernel, vertices := f.rest()
	if kernel == nil {
		return
	}
	t := orderKernel(ctx, d, f.order, kernel, vertices)
	if t == nil {
		return
	}
	d.Lower = max(d.Lower, contractionBound(greedyBudget(ctx, kernel), fixedRandom(), kernel))
	if d.Lower == d.Width {
		return
	}
	f.meter = greedyBudget(ctx, kernel)
	if !f.meter.Spend(1) {
		return
	}
	d.Lower = f.reduce(d.Lower, d.Width)
	if f.remaining() == 0 {
		d.adopt(f, methodReductions)
		return
	}
	if !f.meter.Stopped() && f.remaining() < kernel.N() {
		f.meter = f.meter.WithoutBudget()
		kernel, vertices = f.rest()
		if kernel != nil {
			t = orderKernel(ctx, d, f.order, kernel, vertices)
		}
	}
	if ctx.Err() != nil || d.Lower == d.Width {
		return
	}
	s := splitAtCliques(work.NewMeter(ctx), kernel, t, d.Lower, timed)
	if s != nil {
		s.run(ctx)
		d.Lower = s.lower
		d.offerKernel(f.order[:d.graph.N()-kernel.N()], s.order, vertices, s.widest())
	}
}

// orderKernel orders what the reductions left by minimum degree, and offers that to d. It gives nil if the
// context ends.
func orderKernel(ctx context.Context, d *Decomposition, reduced []int32, kernel *graph.Graph, vertices []int32) *elimTree {
	f, order := greedyElimination(greedyBudget(ctx, kernel), nil, kernel, methodMinDegree)
	if f == nil {
		return nil
	}
	if len(order) == kernel.N() {
		t := newElimTree(work.NewMeter(ctx), kernel, order)
		if t != nil {
			d.offerKernel(reduced, order, vertices, solution{width: t.width(), method: methodMinDegree})
			return t
		}
	}
	d.offerKernel(reduced, f.order, vertices, solution{width: max(f.width, f.remaining()-1), method: methodMinDegree})
	return nil
}

// offerKernel takes the reductions' order followed by one of their kernel, if that is narrower than d. No
// reduction is wider than d.Lower, and no decomposition narrower.
func (d *Decomposition) offerKernel(reduced, order, vertices []int32, found solution) {
	if width := max(d.Lower, found.width); width < d.Width {
		d.order = append(make([]int32, 0, len(reduced)+len(order)), reduced...)
		for _, v := range order {
			d.order = append(d.order, vertices[v])
		}
		d.Width, d.Method = width, found.method
		if width > found.width {
			d.Method = methodReductions
		}
	}
}

// splitAtCliques cuts the elimination tree wherever a node's later neighbours form a clique in g (Tarjan),
// which separates at least components and blocks. It gives nil if the budget runs out.
func splitAtCliques(meter *work.Meter, g *graph.Graph, t *elimTree, lower int, timed bool) *search {
	n, separators := int32(g.N()), cliqueSeparators(meter, g, t)
	if meter.Stopped() {
		return nil
	}
	top, cursor := make([]int32, n), make([]int32, n) // A node's top is the last node of its piece, whose cursor is the piece's size.
	for i := n - 1; i >= 0 && meter.Spend(4); i-- {
		top[i] = i
		if t.parent[i] != none && separators[i] == nil {
			top[i] = top[t.parent[i]]
		}
		cursor[top[i]]++
	}
	start := int32(0)
	for i, size := range cursor {
		cursor[i], start = start, start+size
	}
	s, widths := newSearch(treeStrategy, g, make([]int32, n), lower, timed), make([]int32, n)
	start = 0
	for i := int32(0); i < n && meter.Spend(4); i++ {
		last := top[i]
		s.order[cursor[last]] = t.order[i]
		cursor[last]++
		widths[last] = max(widths[last], t.later[i])
		if i == last {
			s.add(int(start), int(cursor[i]), separators[i], int(widths[i]), methodMinDegree)
			start = cursor[i]
		}
	}
	if meter.Stopped() {
		return nil
	}
	return s
}

// cliqueSeparators gives the later neighbours of the nodes where they form a small clique, unless the filled
// graph is too large to list.
func cliqueSeparators(meter *work.Meter, g *graph.Graph, t *elimTree) map[int32][]int32 {
	filled := int64(0)
	for _, later := range t.later {
		filled += int64(later)
	}
	const fillPerItem = 8 // More fill than this is too costly to list.
	if filled > openingEffort+fillPerItem*extent(g) {
		return nil
	}
	e, err := t.elimination(meter, g)
	if err != nil {
		return nil
	}
	separators := map[int32][]int32{}
	for i := 0; i < g.N() && meter.Spend(4); i++ {
		if later := e.Later(t.order[i]); len(later) > 0 && len(later) <= maxSeparator && isClique(meter, g, later) {
			separators[int32(i)] = later
		}
	}
	return separators
}

func isClique(meter *work.Meter, g *graph.Graph, vertices []int32) bool {
	for i, v := range vertices {
		meter.Spend(8 * i)
		if slices.ContainsFunc(vertices[:i], func(w int32) bool { return !g.HasEdge(v, w) }) {
			return false
		}
	}
	return true
}

func measureTree(meter *work.Meter, p *piece, order []int32) (solution, bool) {
	t := newElimTree(meter, p.graph, order)
	if t != nil && len(p.separator) > 0 {
		order = t.endingWith(meter, p.graph, p.end-p.start)
		if order == nil {
			return solution{}, false
		}
		t = newElimTree(meter, p.graph, order)
	}
	if t == nil {
		return solution{}, false
	}
	width := t.width()
	return solution{order: order, width: width, crowd: crowding(t.later, width)}, true
}

// minFillOrder is a randomised order by minimum fill-in, or nil where that would take too long.
func (j *job) minFillOrder() []int32 {
	meter := work.NewBudget(j.linear.Context(), max(8*j.effort, 512*int64(j.g.N())))
	if math.Pow(float64(j.best.width), 3) > float64(meter.Left()) {
		return nil
	}
	_, order := greedyElimination(meter, j.rng, j.g, methodMinFill)
	return order
}

func tryMinFill(j *job) { j.offer(j.minFillOrder(), methodMinFill) }

// trySweep helps on large meshes, where a path decomposition beats the greedy eliminations.
func trySweep(j *job) { j.offer(greedyOrder(j.linear, j.g, j.farFrom(0)), methodGreedy) }

// boundByImproving raises the lower bound by contractions and improved graphs.
func boundByImproving(j *job) {
	j.spend(func(meter *work.Meter) {
		g := minor(meter, j.rng, j.g, improvedSize)
		if g == nil {
			return
		}
		j.prove(contractionBound(meter, j.rng, g))
		for k := j.lower; j.open() && refutes(meter, j.rng, g, k); k = j.lower {
			j.prove(k + 1)
		}
	})
}

// boundTreewidth shares a round between many quick randomised bounds and one exhaustive search.
func boundTreewidth(j *job) {
	j.effort /= 2
	j.spend(func(meter *work.Meter) {
		for j.open() && meter.Spend(1) {
			g := minor(meter, j.rng, j.g, improvedSize)
			for k := j.lower; g != nil && refutes(meter, j.rng, g, k); k++ {
				j.prove(k + 1)
			}
		}
	})
	j.spend(func(meter *work.Meter) {
		j.refuteOnMinors(meter, func(n int) *graph.Graph { return minor(meter, j.rng, j.g, n) })
	})
}

func annealTree(j *job) { j.annealFrom(j.best.order) }

// annealByShape treats a wide decomposition that is nearly a path as one, where moves are far cheaper.
func annealByShape(j *job) {
	const wide, slackDivisor = 100, 8 // The path may be wider than the tree by one part in so many.
	path, ok := measurePath(j.linear, j.piece, j.best.order)
	if ok && j.best.width >= wide && path.width <= j.best.width+j.best.width/slackDivisor {
		annealOrder(j)
	} else {
		annealTree(j)
	}
}

func annealTreeAfresh(j *job) {
	order := j.best.order
	fresh, ok := j.offer(j.minFillOrder(), methodMinFill)
	if ok {
		order = fresh.order
	}
	j.annealFrom(order)
}

func (j *job) annealFrom(order []int32) {
	j.spend(func(meter *work.Meter) {
		a := newTreeAnnealer(meter, j.rng, j.g, order)
		if a != nil {
			a.anneal(j.lower)
			j.offer(a.best, methodAnnealing)
		}
	})
}
