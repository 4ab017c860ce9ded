// Package dense searches small graphs for a maximum independent set the way clique solvers do: with an
// adjacency matrix of bits, and bounds from a partition into cliques that MaxSAT reasoning tightens. Its
// constants were tuned on the instances of PACE 2019 and on random graphs of a few hundred vertices.
package dense

import (
	"hypercover/internal/work"
	"hypercover/runtime/cover/exact"
	"hypercover/runtime/graph"
)

// MaxVertices is the size of the largest graph that Search takes.
const MaxVertices = 64 * 64

// sweepDensity is the share of adjacent pairs above which cheap nodes beat strong ones.
const sweepDensity = 0.15

// Search offers the incumbent a maximum independent set of g, unless none passes its floor or the meter stops.
// With several shards, that holds for one of them.
func Search(meter *work.Meter, g *graph.Graph, incumbent *exact.Incumbent, shard exact.Shard) {
	switch n := (g.N() + 63) / 64; {
	case n <= 1:
		run[[1]uint64](meter, g, incumbent, shard)
	case n == 2:
		run[[2]uint64](meter, g, incumbent, shard)
	case n == 3:
		run[[3]uint64](meter, g, incumbent, shard)
	case n == 4:
		run[[4]uint64](meter, g, incumbent, shard)
	case n <= 6:
		run[[6]uint64](meter, g, incumbent, shard)
	case n <= 8:
		run[[8]uint64](meter, g, incumbent, shard)
	case n <= 12:
		run[[12]uint64](meter, g, incumbent, shard)
	case n <= 16:
		run[[16]uint64](meter, g, incumbent, shard)
	case n <= 32:
		run[[32]uint64](meter, g, incumbent, shard)
	default:
		run[[64]uint64](meter, g, incumbent, shard)
	}
}

func run[S words](meter *work.Meter, g *graph.Graph, incumbent *exact.Incumbent, shard exact.Shard) {
	n := g.N()
	m := matrix[S]{meter: meter, incumbent: incumbent, ids: smallestFirst(meter, g), adj: make([]S, n)}
	position := make([]int32, n)
	var all S
	for i, v := range m.ids {
		position[v] = int32(i)
		add(&all, int32(i))
	}
	for i, v := range m.ids {
		for _, w := range g.Neighbors(v) {
			add(&m.adj[i], position[w])
		}
		if !meter.Spend(g.Degree(v)) {
			return
		}
	}
	if g.AverageDegree() >= sweepDensity*float64(n) {
		s := sweep[S]{matrix: m, classes: make([]S, n)}
		s.explore(&all, shard)
		return
	}
	s := search[S]{matrix: m, degree: make([]int32, n), partition: newPartition(n)}
	s.explore(all, shard)
}

// matrix is the graph of a search, renumbered.
type matrix[S words] struct {
	meter     *work.Meter
	incumbent *exact.Incumbent
	ids       []int32 // This has the graph's vertex for each of ours.
	adj       []S
	steps     int // These are not yet charged to the meter.
}

// submit offers the incumbent a set of our vertices.
func (m *matrix[S]) submit(in *S) {
	set := appendCommon(nil, in, in)
	for i, v := range set {
		set[i] = m.ids[v]
	}
	m.incumbent.Offer(set)
}

// smallestFirst orders the vertices so that each has the highest degree among itself and those before it.
func smallestFirst(meter *work.Meter, g *graph.Graph) []int32 {
	order, degree := make([]int32, g.N()), make([]int, g.N())
	for v := range int32(g.N()) {
		order[v], degree[v] = v, g.Degree(v)
	}
	for last := len(order) - 1; last > 0 && meter.Spend(last); last-- {
		for i, v := range order[:last] {
			if w := order[last]; degree[v] > degree[w] || degree[v] == degree[w] && g.Degree(v) > g.Degree(w) {
				order[i], order[last] = w, v
			}
		}
		for _, w := range g.Neighbors(order[last]) {
			degree[w]--
		}
	}
	return order
}
