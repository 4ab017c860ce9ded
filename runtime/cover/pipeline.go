package cover

import (
	"hypercover/internal/memory"
	"hypercover/internal/work"
	"hypercover/runtime/cover/dominance"
	"hypercover/runtime/cover/portfolio"
	"hypercover/runtime/cover/reduce"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/graph"
)

// These are about the most working space that reductions and searches take.
const (
	bytesPerVertex = 160
	bytesPerEdge   = 48
)

// reduceAndSearch is the methods Auto and Branch: cheap rules on the graph itself, all rules on a compact
// copy of what they leave, and then a search in each component of the kernel.
func (r *run) reduceAndSearch(g *graph.Graph, tables bool) (outcome, error) {
	r.report("dominance", 0, g.N())
	peeled := dominance.Peel(r.search, g)
	found := outcome{set: peeled.Independent, lower: g.N() - len(peeled.Left) - peeled.Size}
	rest := g
	if len(peeled.Left) < g.N() {
		var err error
		rest, err = g.Subgraph(r.search, peeled.Left)
		if err != nil {
			return found, nil
		}
	}
	r.add(Stage{Name: "dominance", Vertices: rest.N(), Edges: rest.M(), Taken: found.lower, Width: NoWidth})
	if rest.N() == 0 {
		return found, nil
	}
	need := bytesPerVertex*float64(rest.N()) + bytesPerEdge*float64(rest.M())
	err := memory.Check(need, "solving a graph with %d vertices and %d edges", g.N(), g.M())
	if err != nil {
		return found, err
	}
	set, lower := r.solveRest(rest, found.lower, tables)
	for _, v := range set {
		found.set.Add(peeled.Left[v])
	}
	found.lower += lower
	return found, nil
}

// solveRest gives an independent set of g and a lower bound on its covers. Earlier stages took some vertices.
func (r *run) solveRest(g *graph.Graph, taken int, tables bool) (set []int32, lower int) {
	reduced := r.kernelise(g, taken)
	if reduced == nil {
		return nil, quickBound(r.gather, g)
	}
	lower = g.N() - reduced.N() - reduced.Gain()
	if reduced.N() == 0 {
		return reduced.Lift(nil, g.N()), lower
	}
	kernel, ids := reduced.Snapshot(work.NewMeter(r.search))
	if kernel == nil {
		return reduced.Lift(nil, g.N()), max(lower, quickBound(r.gather, g))
	}
	result := r.searchKernel(kernel, taken+lower, portfolio.Options{Tables: tables, Source: g, Gain: reduced.Gain()})
	lower += kernel.N() - result.Upper
	if result.SourceSet != nil {
		return result.SourceSet, lower
	}
	for i, v := range result.Set {
		result.Set[i] = ids[v]
	}
	return reduced.Lift(result.Set, g.N()), lower
}

// kernelise reduces and transforms g. It gives nil if the search ends before g is even copied.
func (r *run) kernelise(g *graph.Graph, taken int) *reduce.Graph {
	r.report("reductions", taken, taken+g.N())
	reduced := reduce.New(work.NewMeter(r.search), g)
	if reduced == nil {
		return nil
	}
	undecided := g.N() // This counts the vertices that are left or gained.
	endStage := func(name string) {
		more := undecided - reduced.N() - reduced.Gain()
		undecided, taken = undecided-more, taken+more
		r.add(Stage{Name: name, Vertices: reduced.N(), Edges: reduced.M(), Taken: more, Width: NoWidth})
	}
	finished := r.shrink(reduced, func() { reduced.Reduce(reduce.Standard) })
	endStage("reductions")
	if finished && reduced.N() > 0 {
		r.report("transformations", taken, taken+reduced.N())
		transformed := false
		r.shrink(reduced, func() { transformed = reduced.Transform(threshold.Tiny) || transformed })
		if transformed {
			endStage("transformations")
		}
	}
	return reduced
}

// shrink runs a step that can be resumed, and reports whether it finished. Under a time limit it must leave
// time for local search, so it gets half of what is left for as long as that removes a third of the graph.
func (r *run) shrink(g *reduce.Graph, step func()) bool {
	for {
		before, meter := g.N(), r.halfTheTimeLeft()
		g.UseMeter(meter)
		step()
		if !meter.Stopped() || 3*g.N() >= 2*before {
			return !meter.Stopped()
		}
	}
}

func (r *run) searchKernel(kernel *graph.Graph, taken int, options portfolio.Options) portfolio.Result {
	options.Report = func(size, upper int) { r.report("searching", taken+kernel.N()-upper, taken+kernel.N()-size) }
	result := portfolio.Solve(r.search, r.gather, kernel, options)
	vertices, edges := kernel.N(), kernel.M()
	for _, share := range result.Shares {
		vertices, edges = vertices-share.Vertices, edges-share.Edges
		taken := share.Vertices - share.Size
		r.addShare(Stage{Name: share.Method, Vertices: vertices, Edges: edges, Taken: taken, Width: share.Width}, share.Fraction)
	}
	r.searched = true
	return result
}
