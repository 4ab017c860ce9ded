package derive_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"hypercover/internal/fixtures"
	"hypercover/runtime/cover"
	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/cover/proof/derive"
	"hypercover/runtime/cover/proof/pb"
	"hypercover/runtime/cover/proof/prooftest"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

// family gives the graph for a seed, with at most 44 vertices unless the seed ends in 9.
func family(seed uint64) *graph.Graph {
	rng := rand.New(rand.NewPCG(seed, 7))
	switch seed % 30 {
	case 9:
		return geometric(rng, 250, 0.13)
	case 19:
		return covertest.Regular(seed, 70, 5+rng.IntN(3))
	case 29:
		return covertest.Mesh(seed, 14, 14, 0.7)
	}
	switch seed % 8 {
	case 0:
		return covertest.Mesh(seed, 5, 6+rng.Int32N(3), rng.Float64())
	case 1:
		g, _ := covertest.Formula(seed, 5, 10)
		return g
	case 2:
		return graphtest.Random(rng, 40, 0.1+0.7*rng.Float64())
	case 3:
		return join(covertest.Regular(seed, 22, 7), covertest.Regular(seed+1, 20, 7), int32(rng.IntN(3)))
	case 4:
		return crowned(rng, covertest.Regular(seed, 24, 6))
	}
	return covertest.Mixed(seed/8*3+seed%8, 44)
}

// geometric joins random points of the unit torus that are within a distance.
func geometric(rng *rand.Rand, n int32, distance float64) *graph.Graph {
	var edges []graph.Edge
	x, y := make([]float64, n), make([]float64, n)
	for v := range n {
		x[v], y[v] = rng.Float64(), rng.Float64()
		for u := range v {
			if math.Hypot(math.Remainder(x[u]-x[v], 1), math.Remainder(y[u]-y[v], 1)) < distance {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	return graph.FromEdges(int(n), edges)
}

// join puts two graphs side by side, and connects their first few vertices.
func join(a, b *graph.Graph, bridges int32) *graph.Graph {
	edges, shift := edgesOf(a), int32(a.N())
	for u, v := range b.Edges() {
		edges = append(edges, graph.Edge{U: u + shift, V: v + shift})
	}
	for v := range bridges {
		edges = append(edges, graph.Edge{U: v, V: v + shift})
	}
	return graph.FromEdges(a.N()+b.N(), edges)
}

// crowned adds twelve independent vertices, each adjacent to five of the first ten.
func crowned(rng *rand.Rand, g *graph.Graph) *graph.Graph {
	edges := edgesOf(g)
	for v := range 12 {
		for _, u := range rng.Perm(10)[:5] {
			edges = append(edges, graph.Edge{U: int32(g.N() + v), V: int32(u)})
		}
	}
	return graph.FromEdges(g.N()+12, edges)
}

func edgesOf(g *graph.Graph) (edges []graph.Edge) {
	for u, v := range g.Edges() {
		edges = append(edges, graph.Edge{U: u, V: v})
	}
	return edges
}

func solve(g weighted.Graph) *cover.Cover {
	weights := &cover.Weights{}
	for _, weight := range g.Weights {
		weights.Values = append(weights.Values, float64(weight))
	}
	return fixtures.Must(cover.Solve(context.Background(), g.Graph, cover.Options{Weights: weights}))
}

// write has VeriPB check the bound that some steps derive, beside the solver's cover.
func write(t *testing.T, g weighted.Graph, steps func(*pb.Log) derive.Result) derive.Result {
	t.Helper()
	name := filepath.Join(t.TempDir(), "p")
	formula, proof := fixtures.Must(os.Create(name+".opb")), fixtures.Must(os.Create(name+".pbp"))
	defer formula.Close()
	defer proof.Close()
	best, solution := solve(g).Vertices, make([]bool, g.N())
	for _, v := range best {
		solution[v] = true
	}
	log := pb.NewLog(proof, g.N(), g.M())
	result := steps(log)
	err := errors.Join(
		pb.WriteFormula(t.Context(), formula, g.Weights, g.Edges()),
		log.Conclude(result.Lower, result.Constraint, g.Weigh(best), solution),
	)
	if err != nil {
		t.Fatal(err)
	}
	prooftest.Accept(t, name, result.Lower, g.Weigh(best))
	return result
}

// prove has VeriPB check the proof of g's optimum. Unless it is guided, the prover has to find that itself.
func prove(t *testing.T, g weighted.Graph, guided bool) derive.Result {
	t.Helper()
	best := derive.Cover{Weight: g.Weigh(solve(g).Vertices), Optimal: true}
	options := derive.Options{
		Best:  func(context.Context) (derive.Cover, bool) { return best, guided },
		Solve: func(_ context.Context, g weighted.Graph) derive.Cover { return derive.Cover{Weight: g.Total()} },
	}
	result := write(t, g, func(log *pb.Log) derive.Result { return fixtures.Must(derive.Prove(t.Context(), log, g, options)) })
	if result.Lower != best.Weight {
		t.Errorf("the proof shows %d, want %d", result.Lower, best.Weight)
	}
	return result
}

func TestVeriPBAcceptsEveryRule(t *testing.T) {
	prooftest.Need(t)
	fixtures.SkipIfShort(t)
	for _, kind := range []string{"equal", "weighted"} {
		uses := map[string]int{}
		for seed := range uint64(180) {
			g := covertest.Weigh(seed, family(seed), false)
			if kind == "equal" {
				g.Weights = slices.Repeat([]int64{1}, g.N())
			}
			for rule, count := range prove(t, g, seed%5 != 0).Uses {
				uses[rule] += count
			}
			if t.Failed() {
				t.Fatalf("%s weights, seed %d", kind, seed)
			}
		}
		t.Log(kind, uses)
		for rule, count := range uses {
			if count < 3 && (rule != "neighbourhood" || kind == "weighted") {
				t.Errorf("with %s weights, %s was used %d times", kind, rule, count)
			}
		}
	}
}

// A deadline that has passed leaves no time to load the graph. One that is near stops the rules midway.
func TestHurriedBoundsHold(t *testing.T) {
	prooftest.Need(t)
	for seed := range covertest.Seeds(10) {
		g := covertest.Weigh(seed, family(seed), false)
		upper := g.Weigh(solve(g).Vertices)
		for _, reduce := range []bool{false, true} {
			lower := write(t, g, func(log *pb.Log) derive.Result { return derive.Hurry(log, g, reduce) }).Lower
			if 2*lower < upper {
				t.Errorf("seed %d: the bound %d is below half of the optimum %d", seed, lower, upper)
			}
		}
	}
}
