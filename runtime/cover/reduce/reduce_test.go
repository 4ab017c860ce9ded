package reduce

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"hypercover/internal/fixtures"
	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/cover/dynamic"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
	"hypercover/runtime/width"
)

// maximumSet finds a maximum independent set from the brute-force independence number alone.
func maximumSet(t *testing.T, g *graph.Graph) []int32 {
	var set []int32
	left := g.Select(func(int32) bool { return true })
	for need := covertest.Alpha(g); need > 0; {
		v, rest := left[0], []int32{}
		left = left[1:]
		for _, w := range left {
			if !g.HasEdge(v, w) {
				rest = append(rest, w)
			}
		}
		if sub, _ := g.Subgraph(t.Context(), rest); covertest.Alpha(sub) == need-1 {
			set, left, need = append(set, v), rest, need-1
		}
	}
	return set
}

// checkExact fails unless a maximum set of the live graph, and any part of it, lifts as promised.
func checkExact(t *testing.T, source *graph.Graph, g *Graph, seed uint64) {
	t.Helper()
	live, ids := g.Snapshot(covertest.Meter())
	if err := graphtest.Validate(live); err != nil || live.N() != g.N() || live.M() != g.M() {
		t.Fatalf("seed %d: bad snapshot: %v", seed, err)
	}
	set := maximumSet(t, live)
	if want := covertest.Alpha(source); len(set)+g.Gain() != want {
		t.Fatalf("seed %d: %d left and %d gained, want %d in all", seed, len(set), g.Gain(), want)
	}
	for i, v := range set {
		set[i] = ids[v]
	}
	for _, part := range [][]int32{set, set[:len(set)/2]} {
		lifted := g.Lift(part, source.N())
		covertest.CheckIndependent(t, source, lifted)
		if len(lifted) < len(part)+g.Gain() {
			t.Fatalf("seed %d: lifted %d vertices to %d with gain %d", seed, len(part), len(lifted), g.Gain())
		}
	}
}

func TestEachRuleKeepsTheOptimum(t *testing.T) {
	for name, rules := range map[string]Rules{
		"low degree": LowDegree, "folding": Folding, "dominance": Dominance, "twin": Twin, "funnel": Funnel,
		"desk": Desk, "unconfined": Unconfined, "LP": LP, "struction": Struction, "all": All,
	} {
		t.Run(name, func(t *testing.T) {
			applied := 0
			for seed := range covertest.Seeds(2000) {
				covertest.LowerThresholds(t, seed)
				source := covertest.Mixed(seed, 18)
				g := New(covertest.Meter(), source)
				g.Reduce(rules)
				if g.N() < source.N() {
					applied++
					checkExact(t, source, g, seed)
				}
			}
			if want := int(covertest.Seeds(2000) / 200); applied < want {
				t.Errorf("the rule applied to %d graphs, want at least %d", applied, want)
			}
		})
	}
}

func TestUndoRestoresTheGraph(t *testing.T) {
	for seed := range covertest.Seeds(200) {
		rng := rand.New(rand.NewPCG(seed, 0))
		g := New(covertest.Meter(), covertest.Regular(seed, 60, 4+int(seed%3)))
		var dive func(depth int)
		dive = func(depth int) {
			before, ids := g.Snapshot(g.meter)
			for range min(depth, len(ids), 2) {
				gain, checkpoint := g.Gain(), g.Checkpoint()
				g.Exclude(ids[rng.IntN(len(ids))])
				g.Update(All)
				dive(depth - 1)
				g.Undo(checkpoint)
				if after, _ := g.Snapshot(g.meter); !reflect.DeepEqual(before, after) || g.Gain() != gain {
					t.Fatalf("seed %d: the graph differs after Undo", seed)
				}
			}
		}
		dive(4)
	}
}

// After the LP rule, every independent set has more neighbours than members.
func TestLPLeavesNoCrown(t *testing.T) {
	for seed := range covertest.Seeds(600) {
		g := New(covertest.Meter(), covertest.Mixed(seed, 12))
		g.Reduce(LP)
		live, _ := g.Snapshot(g.meter)
		for set := 1; set < 1<<live.N(); set++ {
			members := live.Select(func(v int32) bool { return set>>v&1 != 0 })
			around := map[int32]bool{}
			independent := true
			for _, v := range members {
				for _, w := range live.Neighbors(v) {
					around[w], independent = true, independent && set>>w&1 == 0
				}
			}
			if independent && len(around) <= len(members) {
				t.Fatalf("seed %d: %v is a crown", seed, members)
			}
		}
	}
}

func TestHubsCostLinearWork(t *testing.T) {
	fixtures.SkipIfShort(t)
	const paths = 20000
	for inner := int32(1); inner <= 4; inner++ { // many paths with this many vertices between pairs of hubs
		var edges []graph.Edge
		n := int32(5)
		for i := range int32(paths) {
			previous := i % 5
			for range inner {
				edges = append(edges, graph.Edge{U: previous, V: n})
				previous, n = n, n+1
			}
			edges = append(edges, graph.Edge{U: previous, V: (i + 1) % 5})
		}
		g := New(covertest.Meter(), graph.FromEdges(int(n), edges))
		g.Reduce(All)
		if g.N() != 0 || g.meter.Used() > 100*int64(len(edges)) {
			t.Errorf("paths of %d: %d vertices left after %d steps for %d edges", inner, g.N(), g.meter.Used(), len(edges))
		}
	}
}

// A mesh takes thousands of structions, enough to fill the arena with dead lists several times.
func TestTransformTakesAMeshApart(t *testing.T) {
	fixtures.SkipIfShort(t)
	source := covertest.Mesh(1, 14, 200, 1)
	g := New(covertest.Meter(), source)
	g.Reduce(Standard)
	if g.N() == 0 || !g.Transform(0) || g.N() != 0 {
		t.Fatalf("%d vertices are left", g.N())
	}
	set := g.Lift(nil, source.N())
	order, _ := width.Treewidth(t.Context(), source, width.Options{})
	elimination, _ := order.Elimination(t.Context())
	want := dynamic.NewPlan(g.meter, source, elimination, dynamic.MaxSteps).Solve(g.meter)
	covertest.CheckIndependent(t, source, set)
	if len(set) != len(want) {
		t.Errorf("got %d, want %d", len(set), len(want))
	}
}

func TestTransformSkipsTinyComponents(t *testing.T) {
	g := New(covertest.Meter(), covertest.Mesh(1, 9, 9, 1))
	if g.Transform(81) || !g.Transform(80) {
		t.Error("want the component transformed only once it counts as large")
	}
}

func TestTransformKeepsTheOptimum(t *testing.T) {
	kept := 0
	for seed := range covertest.Seeds(300) {
		covertest.LowerThresholds(t, seed)
		source := covertest.Regular(seed, 30, 4+int(seed%4))
		g := New(covertest.Meter(), source)
		g.Reduce(Standard)
		before := g.counts
		if g.Transform(0) {
			kept++
		} else if g.counts != before {
			t.Fatalf("seed %d: a transformation that did not pay was kept", seed)
		}
		checkExact(t, source, g, seed)
	}
	if kept == 0 {
		t.Error("no graph was transformed")
	}
}
