package hyperbolic

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sort"

	"hypercover/internal/memory"
	"hypercover/internal/parallel"
	"hypercover/runtime/graph"
)

// Arcs gives each vertex v of a graph the closed arc φ(v) ± θ(r_v, r_v), as the paper's Lemma 7 (arcs) does.
// The arcs of adjacent vertices meet.
type Arcs struct {
	source      *graph.Graph
	angle, half []float64
	depth       int
}

// NewArcs finds the arcs of a hyperbolic random graph, or of a subgraph of one, in expected linear time. It
// fails if there are no coordinates, or if the arcs of an edge's ends do not meet, as happens for T > 0.
func NewArcs(ctx context.Context, g *graph.Graph) (*Arcs, error) {
	m, err := OfGraph(g)
	if err != nil {
		return nil, err
	} else if g.Info().Disk.Embedded {
		return nil, ErrEmbedded
	} else if m.T > 0 {
		return nil, fmt.Errorf("arcs need a graph with T = 0, got T = %g: at a temperature, edges can be longer than any arc", m.T)
	}
	err = memory.Check(32*float64(g.N()), "the arcs of %d vertices", g.N())
	if err != nil {
		return nil, err
	}
	disk := g.Info().Disk
	a := &Arcs{source: g, angle: disk.Angle, half: make([]float64, g.N())}
	err = parallel.For(ctx, g.N(), 4096, func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			a.half[v] = m.Theta(disk.Radius[v], disk.Radius[v])
		}
	})
	err = cmp.Or(err, a.checkEdges(ctx))
	if err != nil {
		return nil, err
	}
	a.depth, err = a.measureDepth(ctx)
	if err != nil {
		return nil, err
	}
	return a, nil
}

// checkEdges refuses a graph that has coordinates but not the model's edges, such as a complement.
func (a *Arcs) checkEdges(ctx context.Context) error {
	for u := range int32(len(a.half)) {
		if u%64 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		for _, v := range a.source.Neighbors(u) {
			if v > u {
				break
			} else if AngleBetween(a.angle[u], a.angle[v]) > a.half[u]+a.half[v] {
				return fmt.Errorf("arcs need a hyperbolic random graph or a subgraph of one, but the arcs of the adjacent vertices %s and %s do not meet",
					a.source.Label(v), a.source.Label(u))
			}
		}
	}
	return nil
}

// Depth is the greatest number of arcs over one point.
func (a *Arcs) Depth() int { return a.depth }

// Interval is φ(v) − θ and φ(v) + θ. The ends may lie outside [0, 2π), and are 2π apart for the whole circle.
func (a *Arcs) Interval(v int32) (from, to float64) {
	return a.angle[v] - a.half[v], a.angle[v] + a.half[v]
}

// Span is the arc of v with both ends in [0, 2π]. It passes through angle 0 if start > end, and is 0 to 2π
// for the whole circle.
func (a *Arcs) Span(v int32) (start, end float64) {
	start, end = a.Interval(v)
	switch {
	case a.half[v] >= math.Pi:
		return 0, 2 * math.Pi
	case start < 0:
		return start + 2*math.Pi, end
	case end >= 2*math.Pi:
		return start, end - 2*math.Pi
	}
	return start, end
}

func (a *Arcs) start(v int32) float64 { start, _ := a.Span(v); return start }
func (a *Arcs) end(v int32) float64   { _, end := a.Span(v); return end }

// ByStart lists the vertices in ascending order of their Span's start.
func (a *Arcs) ByStart(ctx context.Context) ([]int32, error) {
	return sortByAngle(ctx, len(a.half), a.start)
}

// ByEnd lists the vertices in ascending order of their Span's end.
func (a *Arcs) ByEnd(ctx context.Context) ([]int32, error) {
	return sortByAngle(ctx, len(a.half), a.end)
}

// measureDepth sweeps the circle once.
func (a *Arcs) measureDepth(ctx context.Context) (int, error) {
	starts, err := a.ByStart(ctx)
	if err != nil {
		return 0, err
	}
	ends, err := a.ByEnd(ctx)
	if err != nil {
		return 0, err
	}
	wrapping, ended, most := 0, 0, 0
	for i, v := range starts {
		if i%8192 == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		start, end := a.Span(v)
		wrapping += oneIf(start > end)
		for ended < len(ends) && a.end(ends[ended]) < start {
			ended++
		}
		most = max(most, i+1-ended)
	}
	return wrapping + most, nil
}

// Graph joins the vertices whose arcs meet. It contains the source graph, and keeps its labels and coordinates.
func (a *Arcs) Graph(ctx context.Context) (*graph.Graph, error) {
	order, err := a.ByStart(ctx)
	if err != nil {
		return nil, err
	}
	// Of two arcs that meet, one holds the other's start. Those that order[i] holds follow it, round the circle.
	n := len(order)
	before := make([]int, n+1) // how many starts the earlier arcs hold
	err = parallel.For(ctx, n, 4096, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			start, end := a.Span(order[i])
			passed := sort.Search(n, func(j int) bool { return a.start(order[j]) > end })
			before[i+1] = passed - i - 1 + n*oneIf(start > end)
		}
	})
	for i := range n {
		before[i+1] += before[i]
	}
	err = cmp.Or(err, graph.CheckSize(float64(n), float64(before[n]), 8*float64(before[n])))
	if err != nil {
		return nil, err
	}
	edges := make([]graph.Edge, before[n])
	err = parallel.For(ctx, n, 16, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			for k := range before[i+1] - before[i] {
				edges[before[i]+k] = graph.Edge{U: order[i], V: order[(i+1+k)%n]}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	g, _, err := graph.Build(ctx, n, edges)
	if err != nil {
		return nil, err
	}
	info := a.source.Info()
	info.Name, info.Notes = "", nil
	return g.WithInfo(info), nil
}

// sortByAngle orders n vertices by an angle in [0, 2π], and equal ones by id. A bucket sort takes linear time
// on the model's uniform angles, and can be cancelled.
func sortByAngle(ctx context.Context, n int, angle func(v int32) float64) ([]int32, error) {
	buckets := n/4 + 1
	bucket := func(v int32) int { return min(buckets-1, int(angle(v)*(float64(buckets)/(2*math.Pi)))) }
	cursor, order := make([]int32, buckets+2), make([]int32, n)
	for v := range int32(n) {
		if v%8192 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		cursor[bucket(v)+2]++
	}
	for b := range buckets {
		cursor[b+2] += cursor[b+1]
	}
	for v := range int32(n) {
		if v%8192 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		next := &cursor[bucket(v)+1]
		order[*next] = v
		*next++
	}
	return order, parallel.For(ctx, buckets, 1024, func(_, lo, hi int) {
		for b := lo; b < hi; b++ {
			slices.SortFunc(order[cursor[b]:cursor[b+1]], func(u, v int32) int {
				return cmp.Or(cmp.Compare(angle(u), angle(v)), cmp.Compare(u, v))
			})
		}
	})
}
