// Package measure computes the standard measures of a network: distances, cores, clustering, assortativity,
// heterogeneity, locality and the largest clique. Where networkx has a measure, the definition is networkx's.
//
// Results do not depend on the number of cores, and those that sample take a seed.
package measure

import (
	"context"
	"errors"
	"fmt"

	"hypercover/internal/memory"
	"hypercover/internal/portable"
	"hypercover/runtime/graph"
)

var (
	// ErrEmpty is the error of a measure that needs a vertex.
	ErrEmpty = errors.New("the graph G has no vertices, so this measure is not defined")
	// ErrDisconnected is the error of a measure that needs a path between any two vertices.
	ErrDisconnected = errors.New("the graph G is not connected, so some distances are infinite; measure its largest component, G.components()[0]")
)

// checkEvery is the number of vertices that a loop handles between two looks at its context.
const checkEvery = 1 << 12

// checkRoom returns an error unless there is room for so many bytes for each vertex.
func checkRoom(g *graph.Graph, bytesPerVertex int, work string) error {
	return memory.Check(float64(bytesPerVertex)*float64(g.N()), "%s among %d vertices", work, g.N())
}

func checkSamples(samples int) error {
	if samples < 0 {
		return fmt.Errorf("samples must be at least 1, got %d", samples)
	}
	return nil
}

// sample moves a uniform sample of the items to their front, in random order, and returns it. A size of 0, or one
// that is not less than their number, gives all of them as they are.
func sample[T any](items []T, size int, seed int64, purpose string) []T {
	if size == 0 || size >= len(items) {
		return items
	}
	shuffleFront(items, size, seed, purpose)
	return items[:size]
}

// shuffleFront runs the first steps of a Fisher–Yates shuffle.
func shuffleFront[T any](items []T, steps int, seed int64, purpose string) {
	rng := portable.NewRand(seed, purpose, 0)
	for i := range steps {
		j := i + rng.Below(len(items)-i)
		items[i], items[j] = items[j], items[i]
	}
}

func allVertices(g *graph.Graph) []int32 {
	vertices := make([]int32, g.N())
	for v := range vertices {
		vertices[v] = int32(v)
	}
	return vertices
}

// largestComponent gives that component, and the number of components. The graph must have a vertex.
func largestComponent(ctx context.Context, g *graph.Graph) (*graph.Graph, int, error) {
	err := checkRoom(g, 48, "finding components")
	if err != nil {
		return nil, 0, err
	}
	components, err := g.ComponentVertices(ctx)
	if err != nil || len(components) == 1 {
		return g, 1, err
	}
	err = graph.CheckSize(float64(g.N()), float64(g.M()), 0)
	if err != nil {
		return nil, 0, err
	}
	largest, err := g.WithInfo(graph.Info{}).Subgraph(ctx, components[0])
	return largest, len(components), err
}

// oneIf compiles to code without a branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
