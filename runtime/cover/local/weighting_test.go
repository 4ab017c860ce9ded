package local

import (
	"math/rand/v2"
	"testing"

	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/graph"
)

func TestEdgeWeightingReachesTheOptimumOfSmallGraphs(t *testing.T) {
	for seed := range covertest.Seeds(300) {
		g := covertest.Mixed(seed, 2+int(seed%24))
		e, want := NewEdgeWeighting(covertest.Meter(), g, nil, 1), covertest.Alpha(g)
		var set []int32
		for range want + 2 {
			set = e.Search(covertest.Meter(), 100_000)
			covertest.CheckIndependent(t, g, set)
		}
		if len(set) != want {
			t.Fatalf("seed %d: got %d, want %d", seed, len(set), want)
		}
	}
}

// The search runs past the optimum for long enough to forget weights and to move its clock back.
func TestEdgeWeightingKeepsItsBooks(t *testing.T) {
	g := covertest.Hard(1)
	e := NewEdgeWeighting(covertest.Meter(), g, nil, 1)
	for range covertest.Alpha(g) {
		e.Search(covertest.Meter(), 1<<20)
	}
	e.time = 1<<timeBits - 1000
	for range 3000 {
		e.Search(covertest.Meter(), 1)
		ends, least := 0, int64(inSet)
		for v := range int32(g.N()) {
			score := int64(0)
			for i, w := range g.Neighbors(v) {
				if e.keys[w] >= inSet {
					score += int64(e.weights[int(e.offsets[v])+i])
					ends += int(e.keys[v] / inSet)
				}
			}
			if e.keys[v]%inSet>>scoreShift != score || int32(e.keys[v]%MaxWeightingVertices) != v {
				t.Fatalf("vertex %d has the key %x and the score %d", v, e.keys[v], score)
			}
			least = min(least, e.keys[v])
		}
		if ends != 2*len(e.conflicts) || e.keys[e.cheap.least(e.keys, none)] != least {
			t.Fatalf("%d conflicts have %d ends, or the least key %x is missed", len(e.conflicts), ends, least)
		}
	}
}

// This is Xu and Li's model RB, from which BHOSLIB is drawn: cliques, random conflicts and a hidden solution.
func TestEdgeWeightingFindsAHiddenSet(t *testing.T) {
	const cliques, size, constraints, conflictsEach = 24, 12, 212, 36
	for seed := range covertest.Seeds(10) {
		rng := rand.New(rand.NewPCG(seed, 0))
		var edges []graph.Edge
		for v := range int32(cliques * size) {
			for w := v - v%size; w < v; w++ {
				edges = append(edges, graph.Edge{U: v, V: w})
			}
		}
		hidden := rng.Perm(cliques)
		for range constraints {
			pair := rng.Perm(cliques)
			for _, both := range rng.Perm(size * size)[:conflictsEach] {
				if a, b := both/size, both%size; a != hidden[pair[0]]%size || b != hidden[pair[1]]%size {
					edges = append(edges, graph.Edge{U: int32(pair[0]*size + a), V: int32(pair[1]*size + b)})
				}
			}
		}
		g, meter := graph.FromEdges(cliques*size, edges), covertest.Meter()
		e := NewEdgeWeighting(meter, g, nil, 1)
		var set []int32
		for len(set) < cliques && meter.Used() < 1<<28 {
			set = e.Search(meter, 1<<20)
		}
		covertest.CheckIndependent(t, g, set)
		if len(set) != cliques {
			t.Errorf("seed %d: got %d, want %d", seed, len(set), cliques)
		}
	}
}
