package width

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"hypercover/internal/memory"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// Decomposition is a tree or path decomposition. It keeps only a vertex order, and makes its bags on demand.
// It is safe for concurrent use.
type Decomposition struct {
	Width  int    // This is the size of the largest bag, less one.
	Lower  int    // This is a proven lower bound on the graph's treewidth or pathwidth.
	Exact  bool   // Width is proven optimal: it is equal to Lower.
	Method string // This says what made the widest part.

	graph *graph.Graph
	path  bool
	order []int32 // Vertices leave the bags in this order. Those not listed share one last bag.
	opens []int32 // If set, this is the position in order at which each vertex of a path decomposition enters.
}

// Graph is the graph that d decomposes.
func (d *Decomposition) Graph() *graph.Graph { return d.graph }

// IsPath reports whether d came from Pathwidth. Its bags are then listed along the path.
func (d *Decomposition) IsPath() bool { return d.path }

func (d *Decomposition) skeleton(ctx context.Context) (*skeleton, error) {
	meter := work.NewMeter(ctx)
	if d.path {
		return pathSkeleton(meter, d), ctx.Err()
	}
	return treeSkeleton(meter, d), ctx.Err()
}

// fullOrder is d.order followed by the vertices of the last bag.
func (d *Decomposition) fullOrder() []int32 { return completeOrder(d.order, d.graph.N()) }

// completeOrder appends the vertices below n that order lacks.
func completeOrder(order []int32, n int) []int32 {
	if len(order) == n {
		return order
	}
	listed := make([]bool, n)
	for _, v := range order {
		listed[v] = true
	}
	order = slices.Grow(slices.Clip(order), n-len(order))
	for v := range int32(n) {
		if !listed[v] {
			order = append(order, v)
		}
	}
	return order
}

// Sizes gives the size of each bag, in near-linear time and without making the bags.
func (d *Decomposition) Sizes(ctx context.Context) ([]int32, error) {
	s, err := d.skeleton(ctx)
	if err != nil {
		return nil, err
	}
	return s.sizes, nil
}

// Tree gives the pairs of bag indices that are joined: one tree, also for a disconnected graph.
func (d *Decomposition) Tree(ctx context.Context) ([][2]int32, error) {
	s, err := d.skeleton(ctx)
	if err != nil {
		return nil, err
	}
	return s.tree(), nil
}

// Bags gives the vertices of each bag in ascending order, or a *memory.Error. The empty graph has no bag.
func (d *Decomposition) Bags(ctx context.Context) ([][]int32, error) {
	bags, _, err := d.expand(ctx)
	return bags, err
}

func (d *Decomposition) expand(ctx context.Context) (bags [][]int32, tree [][2]int32, err error) {
	s, err := d.skeleton(ctx)
	if err != nil {
		return nil, nil, err
	}
	need := 4*float64(s.total()) + 32*float64(len(s.sizes))
	err = memory.Check(need, "listing %d bags of up to %d vertices", len(s.sizes), d.Width+1)
	if err != nil {
		return nil, nil, err
	}
	bags = s.bags(work.NewMeter(ctx), d.graph)
	if bags == nil {
		return nil, nil, ctx.Err()
	}
	return bags, s.tree(), nil
}

// Write writes d in the PACE .td format, in which vertex v of the graph is the number v+1.
func (d *Decomposition) Write(ctx context.Context, w io.Writer) error {
	bags, tree, err := d.expand(ctx)
	if err != nil {
		return err
	}
	out, meter := bufio.NewWriterSize(w, 1<<16), work.NewMeter(ctx)
	writeLine := func(prefix string, first int32, rest []int32) error {
		line := strconv.AppendInt(append(out.AvailableBuffer(), prefix...), int64(first)+1, 10)
		for _, number := range rest {
			line = strconv.AppendInt(append(line, ' '), int64(number)+1, 10)
		}
		if !meter.Spend(len(line)) {
			return ctx.Err()
		}
		_, err := out.Write(append(line, '\n'))
		return err
	}
	fmt.Fprintf(out, "s td %d %d %d\n", len(bags), d.Width+1, d.graph.N()) // The writer keeps an error for later calls.
	for i, bag := range bags {
		err := writeLine("b ", int32(i), bag)
		if err != nil {
			return err
		}
	}
	for _, pair := range tree {
		err := writeLine("", pair[0], pair[1:])
		if err != nil {
			return err
		}
	}
	return out.Flush()
}
