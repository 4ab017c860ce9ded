package cover

import (
	"context"
	"fmt"
	"time"

	"hypercover/internal/bitset"
	"hypercover/internal/parallel"
	"hypercover/internal/work"
	"hypercover/runtime/cover/dominance"
	"hypercover/runtime/cover/dynamic"
	"hypercover/runtime/graph"
	"hypercover/runtime/width"
)

// TooWideError is the refusal of the method Paper.
type TooWideError struct {
	Width    int // This is the width of the best decomposition found.
	Vertices int // So many vertices have an edge after the dominance pass.
}

func (e *TooWideError) Error() string {
	return fmt.Sprintf(`method="paper" cannot solve this graph: one dominance pass leaves %d vertices with a `+
		`decomposition of width %d, whose tables would not fit; use method="auto"`, e.Vertices, e.Width)
}

const (
	quickTables = 2000 // A minimum-degree order that needs no more steps per vertex and edge is not improved.
	quickWidth  = 48   // A graph whose minimum-degree order is wider gets only a brief look, unless that goes well.
	briefLook   = 400 * time.Millisecond
)

// paper is the algorithm of Bläsius, Fischbeck, Friedrich and Katzmann.
func (r *run) paper(g *graph.Graph) (outcome, error) {
	found := outcome{set: bitset.New(g.N())}
	r.report("dominance", 0, g.N())
	_, witness, err := dominance.Once(r.search, g)
	if err != nil {
		return found, nil
	}
	taken := bitset.New(g.N())
	for v, w := range witness {
		if w != dominance.None {
			taken.Add(int32(v))
		}
	}
	found.lower = taken.Len()
	left, err := splitIsolated(r.gather, g, taken, found.set)
	if err != nil {
		return found, nil
	}
	rest, err := g.Subgraph(r.gather, left)
	if err != nil {
		return found, nil
	}
	r.add(Stage{Name: "dominance", Vertices: rest.N(), Edges: rest.M(), Taken: found.lower, Width: NoWidth})
	set, err := r.tabulate(rest, found.lower)
	if set == nil && r.search.Err() != nil {
		found.lower += quickBound(r.gather, rest)
		return found, nil
	}
	for _, v := range set {
		found.set.Add(left[v])
	}
	found.lower += rest.N() - len(set)
	return found, err
}

// splitIsolated lists the vertices that keep an edge once the taken ones are gone, and adds the others to isolated.
func splitIsolated(ctx context.Context, g *graph.Graph, taken, isolated bitset.Set) ([]int32, error) {
	err := parallel.For(ctx, g.N(), 1<<14, func(_, lo, hi int) { // The chunks share no word of the sets.
		for v := int32(lo); v < int32(hi); v++ {
			if !taken.Has(v) && taken.HasAll(g.Neighbors(v)) {
				isolated.Add(v)
			}
		}
	})
	return selectExactly(g, func(v int32) bool { return !taken.Has(v) && !isolated.Has(v) }), err
}

// tabulate decomposes g and solves it by dynamic programming. The set is nil if that is refused or cut short.
func (r *run) tabulate(g *graph.Graph, taken int) ([]int32, error) {
	r.report("decomposition", taken, taken+g.N())
	meter := work.NewMeter(r.search)
	plan, err := planTables(meter, g)
	if err != nil {
		return nil, err
	}
	err = plan.CheckMemory()
	if err != nil {
		return nil, fmt.Errorf(`%w; use method="auto"`, err)
	}
	r.add(Stage{Name: "decomposition", Vertices: g.N(), Edges: g.M(), Width: plan.Width()})
	r.report("dynamic programming", taken, taken+g.N())
	set := plan.Solve(meter)
	if set != nil {
		r.add(Stage{Name: "dynamic programming", Taken: g.N() - len(set), Width: plan.Width()})
	}
	return set, nil
}

// planTables finds a decomposition whose tables fit, or refuses.
func planTables(meter *work.Meter, g *graph.Graph) (*dynamic.Plan, error) {
	ctx := meter.Context()
	order, err := width.Eliminate(ctx, g, quickWidth)
	if err != nil {
		return nil, err
	}
	var decomposition *width.Decomposition
	if order == nil {
		decomposition, err = width.Treewidth(ctx, g, width.Options{TimeLimit: briefLook})
	} else {
		plan := dynamic.NewPlan(meter, g, order, quickTables*int64(g.N()+g.M()+1))
		if plan != nil {
			return plan, nil
		}
	}
	if err == nil && (decomposition == nil || decomposition.Width <= dynamic.MaxWidth) {
		decomposition, err = width.Treewidth(ctx, g, width.Options{}) // This is the same on every machine.
	}
	if err != nil {
		return nil, err
	}
	if decomposition.Width <= dynamic.MaxWidth {
		order, err = decomposition.Elimination(ctx)
		if err != nil {
			return nil, err
		}
		plan := dynamic.NewPlan(meter, g, order, dynamic.MaxSteps)
		if plan != nil {
			return plan, nil
		}
	}
	return nil, &TooWideError{Width: decomposition.Width, Vertices: g.N()}
}
