// Package graph holds simple, undirected, immutable graphs in compressed sparse row form.
//
// Vertices are numbered 0..N-1. What users call them (labels), where they lie (geometry) and what a file says
// of them (attributes) ride along through every subgraph.
package graph

import (
	"context"
	"iter"
	"math"
	"slices"
)

// The largest graph that 32-bit ids and offsets can hold.
const (
	MaxVertices = math.MaxInt32 - 1
	MaxEdges    = math.MaxUint32 / 2
)

// Graph is a simple undirected graph. It is safe for concurrent use. Slices that its methods return are
// shared and must not be changed.
type Graph struct {
	offsets []uint32
	adj     []int32
	info    Info
}

// Info is what a graph carries beside its edges. Every field is optional.
type Info struct {
	Name   string   // where it came from: a file's or a model's name
	Notes  []string // what was dropped or assumed when it was made
	Seed   *int64   // of the random model that made it
	Labels *Labels  // nil for 0..N-1
	Disk   *Disk    // hyperbolic coordinates
	Plane  *Plane   // Euclidean coordinates
	Torus  *Torus   // coordinates and weights of a GIRG

	Format     string      // of the file that it was read from
	Attributes []Attribute // of the vertices, with distinct names
	Loops      []int32     // the vertices whose self-loop was dropped, in ascending order
}

// Disk places each vertex in a hyperbolic disk, and keeps the parameters of the model that did so.
type Disk struct {
	Radius, Angle []float64 // by vertex; angles are in [0, 2π)
	Points        int       // the model's n, which a subgraph keeps
	R, Alpha, T   float64
	// Embedded marks coordinates that were fitted to given edges. The edges then need not follow the model, even at T = 0.
	Embedded bool
}

// Plane places each vertex in the Euclidean plane.
type Plane struct {
	X, Y []float64
}

// FromCSR takes over a finished adjacency structure without checking it: the neighbours of v are
// adj[offsets[v]:offsets[v+1]], strictly ascending and without v, and each edge is listed at both ends.
func FromCSR(offsets []uint32, adj []int32) *Graph {
	return &Graph{offsets: offsets, adj: adj}
}

// CSR exposes the adjacency structure that FromCSR describes, for inner loops.
func (g *Graph) CSR() (offsets []uint32, adj []int32) { return g.offsets, g.adj }

// Info returns what the graph carries beside its edges.
func (g *Graph) Info() Info { return g.info }

// WithInfo returns a graph with the same edges and other Info, in constant time.
func (g *Graph) WithInfo(info Info) *Graph {
	return &Graph{offsets: g.offsets, adj: g.adj, info: info}
}

// N is the number of vertices.
func (g *Graph) N() int { return len(g.offsets) - 1 }

// M is the number of edges.
func (g *Graph) M() int { return len(g.adj) / 2 }

// Degree is the number of neighbours of v.
func (g *Graph) Degree(v int32) int { return int(g.offsets[v+1] - g.offsets[v]) }

// Neighbors lists the neighbours of v in ascending order.
func (g *Graph) Neighbors(v int32) []int32 {
	lo, hi := g.offsets[v], g.offsets[v+1]
	return g.adj[lo:hi:hi]
}

// HasEdge reports whether u and v are adjacent, in time logarithmic in the smaller degree.
func (g *Graph) HasEdge(u, v int32) bool {
	if g.Degree(u) > g.Degree(v) {
		u, v = v, u
	}
	_, found := slices.BinarySearch(g.Neighbors(u), v)
	return found
}

// Edges yields each edge once, smaller end first, in lexicographic order.
func (g *Graph) Edges() iter.Seq2[int32, int32] {
	return func(yield func(u, v int32) bool) {
		for u := range int32(g.N()) {
			for _, v := range g.Neighbors(u) {
				if u < v && !yield(u, v) {
					return
				}
			}
		}
	}
}

// MaxDegree is the highest degree, and 0 for the empty graph.
func (g *Graph) MaxDegree() int {
	highest := 0
	for v := range int32(g.N()) {
		highest = max(highest, g.Degree(v))
	}
	return highest
}

// AverageDegree is 2M/N, and 0 for the empty graph.
func (g *Graph) AverageDegree() float64 {
	return float64(len(g.adj)) / float64(max(1, g.N()))
}

// Equal reports whether g and h have the same labels and the same edges between them, in whatever order.
func (g *Graph) Equal(ctx context.Context, h *Graph) (bool, error) {
	if g == h || g.N() != h.N() || g.M() != h.M() {
		return g == h, nil
	}
	image := make([]int32, g.N())
	for v := range image {
		var found bool
		image[v], found = h.Find(g.Label(int32(v)))
		if !found {
			return false, nil
		}
	}
	checked := 0
	for u, v := range g.Edges() {
		if !h.HasEdge(image[u], image[v]) {
			return false, nil
		}
		checked++
		if checked%8192 == 0 && ctx.Err() != nil {
			return false, ctx.Err()
		}
	}
	return true, nil
}
