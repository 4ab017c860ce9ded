package cover

import (
	"slices"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/cover/weighted/kernel"
	"hypercover/runtime/cover/weighted/search"
)

// weightedKernel takes what peeling left through the reductions and the search.
type weightedKernel struct {
	*weightedRun
	source  weighted.Graph
	ids     []int32 // of the source's vertices in the run's graph
	gained  int64   // by peeling
	options search.Options
	reduced *kernel.Graph
}

// solve gives an independent set of the source, and a bound on the weight of any.
func (k *weightedKernel) solve() (set []int32, upper int64) {
	k.reportGain("reductions", k.gained, k.source.Total())
	k.reduced = kernel.New(work.NewMeter(k.search), k.source)
	finished := k.shrink("reductions", k.reduced.Kernelize)
	if finished && k.reduced.N() > 0 {
		k.solveEasyComponents()
	}
	if finished && k.reduced.N() > 0 {
		k.reportGain("transformations", k.gained+k.reduced.Gain(), k.reduced.Total())
		k.shrink("transformations", k.reduced.Transform)
	}
	if k.reduced.N() == 0 || k.search.Err() != nil {
		return k.estimate()
	}
	gain := k.gained + k.reduced.Gain()
	k.options.Report = func(weight, upper int64) { k.reportGain("searching", gain+weight, upper-weight) }
	snapshot, ids := k.reduced.Snapshot()
	results := search.Solve(k.search, k.gather, snapshot, k.options)
	k.searched = true
	k.traceResults(results, ids)
	upper = k.reduced.Gain()
	for _, result := range results {
		set, upper = append(set, weighted.Pick(ids, weighted.Pick(result.IDs, result.Set))...), upper+result.Upper
	}
	return k.reduced.Lift(set), upper
}

// estimate is solve for a kernel that is empty or that will get no search. A set and a bound from linear-time methods
// are much better on the kernel than on the whole graph, since the rules have dealt with the rest exactly.
func (k *weightedKernel) estimate() (set []int32, upper int64) {
	if k.reduced.N() == 0 || k.reduced.N()+k.reduced.M() > maxImproved {
		return k.reduced.Lift(nil), k.reduced.Gain() + k.reduced.Total()
	}
	snapshot, ids := k.reduced.Snapshot()
	meter, chosen := work.NewMeter(k.gather), bitset.New(snapshot.N())
	weighted.Fill(meter, snapshot, chosen)
	set = k.reduced.Lift(weighted.Pick(ids, slices.Collect(chosen.All())))
	return set, k.reduced.Gain() + weighted.CliqueBound(meter, snapshot)
}

// shrink runs a step that can be resumed, and reports whether it finished. Under a time limit it must leave time for
// local search, so it gets half of what is left for as long as that removes a third of the graph.
func (k *weightedKernel) shrink(stage string, step func()) (finished bool) {
	for {
		before, meter := k.reduced.N(), k.halfTheTimeLeft()
		k.reduced.UseMeter(meter)
		step()
		if !meter.Stopped() || 3*k.reduced.N() >= 2*before {
			k.endKernelStage(stage, NoWidth)
			return !meter.Stopped()
		}
	}
}

func (k *weightedKernel) endKernelStage(name string, width int) {
	left := weighted.Pick(k.ids, k.source.Select(k.reduced.Has))
	k.endStage(Stage{Name: name, Vertices: k.reduced.N(), Edges: k.reduced.M(), Width: width}, left)
}

// solveEasyComponents takes out the components that are quicker to solve than to transform.
func (k *weightedKernel) solveEasyComponents() {
	snapshot, ids := k.reduced.Snapshot()
	results, width := search.Easy(k.search, snapshot, k.options), NoWidth
	for _, result := range results {
		own := weighted.Pick(ids, result.IDs)
		for _, v := range result.Set {
			k.reduced.Include(own[v])
		}
		for _, v := range own {
			k.reduced.Exclude(v)
		}
		width = max(width, result.Width)
	}
	if len(results) > 0 {
		k.endKernelStage("easy components", width)
	}
}

// traceResults adds a row for each way in which components were settled. The time is shared out by work.
func (k *weightedKernel) traceResults(results []search.Result, ids []int32) {
	vertices, edges, stepsLeft := k.reduced.N(), k.reduced.M(), 0.0
	for _, result := range results {
		stepsLeft += float64(result.Steps + 1)
	}
	for _, method := range search.Methods() {
		width, steps := NoWidth, 0.0
		for _, result := range results {
			if result.Method != method {
				continue
			}
			vertices, edges = vertices-result.N(), edges-result.M()
			width, steps = max(width, result.Width), steps+float64(result.Steps+1)
			for _, v := range result.IDs {
				if int(ids[v]) < len(k.ids) {
					k.removedIn[k.ids[ids[v]]] = uint8(len(k.stages))
				}
			}
		}
		if steps > 0 {
			k.addShare(Stage{Name: method, Vertices: vertices, Edges: edges, Width: width}, steps/stepsLeft)
			stepsLeft -= steps
		}
	}
}
