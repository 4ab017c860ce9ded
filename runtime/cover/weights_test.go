package cover

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"hypercover/internal/fixtures"
	"hypercover/internal/progress"
	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/cover/weighted/search"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
	"hypercover/runtime/graphio"
)

func wholeWeights(seed uint64, g *graph.Graph) *Weights {
	w := &Weights{}
	for _, weight := range covertest.Weigh(seed, g, false).Weights {
		w.Values = append(w.Values, float64(weight))
	}
	return w
}

// cyclicWeights are those of the published optima: vertex i weighs 1 + i mod 200.
func cyclicWeights(g *graph.Graph) *Weights {
	w := &Weights{Values: make([]float64, g.N())}
	for v := range w.Values {
		w.Values[v] = float64(1 + v%200)
	}
	return w
}

// lightest tries every subset of a small graph's vertices, and is infinite if none meets the constraints.
func lightest(g *graph.Graph, weights []float64, include, exclude []int32) float64 {
	best := math.Inf(1)
	for subset := range 1 << g.N() {
		has := func(v int32) bool { return subset>>v&1 == 1 }
		lacks := func(v int32) bool { return !has(v) }
		valid, weight := !slices.ContainsFunc(include, lacks) && !slices.ContainsFunc(exclude, has), 0.0
		for v := int32(0); valid && int(v) < g.N(); v++ {
			if has(v) {
				weight += weights[v]
			} else {
				valid = !slices.ContainsFunc(g.Neighbors(v), lacks)
			}
		}
		if valid {
			best = min(best, weight)
		}
	}
	return best
}

// checkWeighted fails unless c is a valid cover whose claims and trace agree with each other and with the optimum.
func checkWeighted(t *testing.T, g *graph.Graph, weights *Weights, c *Cover, optimum float64) {
	t.Helper()
	covertest.CheckIndependent(t, g, c.IndependentSet(g.N()))
	w, taken, traced, own := c.Weighing, 0, 0.0, 0.0
	for _, stage := range c.Trace {
		taken, traced = taken+stage.Taken, traced+stage.Weight
	}
	for _, v := range c.Vertices {
		own += weights.Values[v]
	}
	slack := w.Tolerance * w.Weight
	if !slices.IsSorted(c.Vertices) || taken != len(c.Vertices) || math.Abs(traced-own) > slack || math.Abs(w.Weight-own) > slack {
		t.Fatalf("the cover %v weighs %g, but has %+v and the trace %v", c.Vertices, own, w, c.Trace)
	}
	if w.LowerBound > optimum+slack || c.Optimal != (w.LowerBound == w.Weight) || !weights.Real && w.Tolerance != 0 {
		t.Fatalf("got %+v, optimal %v; the optimum is %g", w, c.Optimal, optimum)
	}
}

func TestWeightsAndConstraintsAgainstBruteForce(t *testing.T) {
	for seed := range covertest.Seeds(600) {
		g, rng := covertest.Mixed(seed, 12), rand.New(rand.NewPCG(seed, 0))
		options := Options{Weights: wholeWeights(seed, g)}
		if seed%5 == 0 {
			options.Weights.Values = slices.Repeat([]float64{float64(seed % 3)}, g.N())
		}
		if seed%3 != 0 {
			options.Include = g.Select(func(int32) bool { return rng.IntN(8) == 0 })
			options.Exclude = g.Select(func(int32) bool { return rng.IntN(8) == 0 })
		}
		optimum := lightest(g, options.Weights.Values, options.Include, options.Exclude)
		smallest := lightest(g, slices.Repeat([]float64{1}, g.N()), options.Include, options.Exclude)
		for _, options.Method = range methods {
			c, err := Solve(t.Context(), g, options)
			if math.IsInf(optimum, 1) != (err != nil) {
				t.Fatalf("seed %d, %s: the optimum is %g, and the error %v", seed, options.Method, optimum, err)
			}
			if err != nil {
				continue
			}
			checkWeighted(t, g, options.Weights, c, optimum)
			bySize := fixtures.Must(Solve(t.Context(), g, Options{Method: options.Method, Include: options.Include, Exclude: options.Exclude}))
			checkCover(t, g, bySize)
			if !c.Optimal || !bySize.Optimal || len(bySize.Vertices) != int(smallest) {
				t.Fatalf("seed %d, %s: got %+v and %+v", seed, options.Method, c, bySize)
			}
			for _, found := range [][]int32{c.Vertices, bySize.Vertices} {
				if len(weighted.KeepCommon(slices.Clone(found), options.Include)) < len(options.Include) ||
					len(weighted.KeepCommon(slices.Clone(found), options.Exclude)) > 0 {
					t.Fatalf("seed %d: the cover %v breaks %+v", seed, found, options)
				}
			}
			if len(options.Include) == 0 {
				checkMinimal(t, g, c)
			}
		}
	}
}

func TestFloatWeightsAgainstBruteForce(t *testing.T) {
	for seed := range covertest.Seeds(1200) {
		g, rng := covertest.Mixed(seed, 12), rand.New(rand.NewPCG(seed, 0))
		kinds := []func() float64{
			rng.Float64,
			func() float64 { return float64(rng.IntN(500)) / 100 },
			func() float64 { return 1.0 / 3 },
			func() float64 { return float64(rng.IntN(30)) / 7 },
			func() float64 { return float64(1+rng.IntN(3)) * 1e-320 },
			func() float64 { return float64(1+rng.IntN(3)) * 1e300 },
			func() float64 { return []float64{0, 1e-300 * rng.Float64()}[rng.IntN(2)] },
			func() float64 { return []float64{0.1, 0.7, 1, 2, 3, 1e17}[rng.IntN(6)] },
			func() float64 { return 1 + rng.Float64()*1e-6 },
			func() float64 { return math.Exp(rng.NormFloat64() * 40) },
			func() float64 { return rng.Float64() * 1e-310 },
			func() float64 { return []float64{1e300, rng.Float64(), rng.Float64(), 0}[rng.IntN(4)] },
		}
		weights := &Weights{Real: true}
		for range g.N() {
			weights.Values = append(weights.Values, kinds[int(seed)%len(kinds)]())
		}
		options := Options{Weights: weights, Method: methods[rng.IntN(len(methods))]}
		if seed%5 < 2 { // The rest is then often whole, although the sum is not.
			options.Include = g.Select(func(v int32) bool { return weights.Values[v] < 1 && rng.IntN(8) > 0 })
		}
		c := fixtures.Must(Solve(t.Context(), g, options))
		checkWeighted(t, g, weights, c, lightest(g, weights.Values, options.Include, nil))
		if !c.Optimal {
			t.Fatalf("seed %d: not proven: %+v for %v", seed, c.Weighing, weights.Values)
		}
	}
}

// These graphs are too tangled for the rules, and the low thresholds send them through every stage.
func TestWeightedPipelineWithLowThresholds(t *testing.T) {
	stages := map[string]bool{}
	for seed := range covertest.Seeds(150) {
		covertest.LowerWeightedThresholds(t, seed)
		g := disjoint(covertest.Regular(seed, 30, 5+int(seed%9)), covertest.Mixed(seed, 8))
		weights := wholeWeights(seed, g)
		optimum := weights.weigh(g.Select(func(int32) bool { return true })) - covertest.Heaviest(g, weights.Values)
		c := fixtures.Must(Solve(t.Context(), g, Options{Weights: weights, Method: []string{Branch, Branch, Auto}[seed%3]}))
		checkWeighted(t, g, weights, c, optimum)
		if !c.Optimal {
			t.Fatalf("seed %d: not proven: %+v", seed, c.Weighing)
		}
		for _, stage := range c.Trace {
			stages[stage.Name] = true
		}
	}
	for _, name := range []string{"easy components", "transformations", search.ByBranch} {
		if !stages[name] {
			t.Errorf("no trace has the stage %q", name)
		}
	}
}

func TestMultiplesOfAUnitBecomeSmallIntegers(t *testing.T) {
	want := []int64{210, 0, 77, 1001, 30, 199_999}
	for _, unit := range []float64{1, 0.01, 1.0 / 3, 1.0 / 201_317, math.Pi * 1e200} {
		var weights []float64
		for _, k := range want {
			weights = append(weights, float64(k)*unit)
		}
		got, s := toIntegers(graphtest.Path(len(want)), weights)
		if !slices.Equal(got, want) || math.Abs(s.value(1)/unit-1) > unitError {
			t.Errorf("the unit %g gives %v and %+v", unit, got, s)
		}
	}
}

// Many huge weights must leave enough precision for the others. The optimum has the light end of each edge.
func TestHugeFloatsLeavePrecision(t *testing.T) {
	const pairs = 20_000
	rng, weights, optimum := rand.New(rand.NewPCG(1, 1)), &Weights{Real: true}, 0.0
	var edges []graph.Edge
	for i := range int32(pairs) {
		light := rng.Float64()
		weights.Values, optimum = append(weights.Values, light, 1e18), optimum+light
		edges = append(edges, graph.Edge{U: 2 * i, V: 2*i + 1})
	}
	g := graph.FromEdges(2*pairs, edges)
	c := fixtures.Must(Solve(t.Context(), g, Options{Weights: weights}))
	checkWeighted(t, g, weights, c, optimum)
	if !c.Optimal {
		t.Errorf("not proven: %+v", c.Weighing)
	}
}

// The larger graphs belong to the benchmark.
func TestPublishedWeightedOptima(t *testing.T) {
	fixtures.SkipIfShort(t)
	const maxBytes = 200_000
	index := fixtures.Must(os.ReadFile(fixtures.Shared(t, "graphs", "WEIGHTED.tsv")))
	for _, line := range strings.Split(strings.TrimSuffix(string(index), "\n"), "\n")[1:] {
		fields := strings.Split(line, "\t")
		path := fixtures.Shared(t, "graphs", fields[0])
		if fields[1] == "" || fixtures.Must(os.Stat(path)).Size() > maxBytes {
			continue
		}
		g := fixtures.Must(graphio.ReadFile(t.Context(), path, graphio.Options{}))
		weights := cyclicWeights(g)
		c := fixtures.Must(Solve(t.Context(), g, Options{Weights: weights}))
		if got := c.Weighing.Format(c.Weighing.Weight); got != fields[1] || !c.Optimal {
			t.Errorf("%s: got %+v, want %s", fields[0], c.Weighing, fields[1])
		}
	}
}

func TestBadWeightsNameTheVertex(t *testing.T) {
	g := graphtest.Path(3).WithInfo(graph.Info{Labels: graph.CountingFrom(10)})
	for want, weights := range map[string]Weights{
		"vertex 11 has the weight -1":               {Values: []float64{1, -1, 1}},
		"vertex 12 has the weight NaN":              {Values: []float64{1, 1, math.NaN()}, Real: true},
		"vertex 10 has the weight +Inf":             {Values: []float64{math.Inf(1), 1, 1}, Real: true},
		"vertex 10 has the weight 0.5":              {Values: []float64{0.5, 1, 1}},
		"vertex 12 has the weight 1; that takes":    {Values: []float64{MaxWholeTotal - 2, 1, 1}},
		"vertex 11 has the weight 1e+308; that tak": {Values: []float64{1, 1e308, 1e308}, Real: true},
		"2 weights for 3 vertices":                  {Values: []float64{1, 1}},
	} {
		_, solveErr := Solve(t.Context(), g, Options{Weights: &weights})
		_, greedyErr := GreedyByWeight(t.Context(), g, &weights)
		_, dominateErr := DominateByWeight(t.Context(), g, &weights, false)
		for _, err := range []error{solveErr, greedyErr, dominateErr} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
}

func TestWeightedGreedyFollowsItsRule(t *testing.T) {
	for seed := range covertest.Seeds(300) {
		g := covertest.Mixed(seed, 12)
		weights := wholeWeights(seed, g)
		c := fixtures.Must(GreedyByWeight(t.Context(), g, weights))
		checkWeighted(t, g, weights, c, lightest(g, weights.Values, nil, nil))
		var want []int32
		for {
			best, least := int32(-1), math.Inf(1)
			for v := range int32(g.N()) {
				open := slices.DeleteFunc(slices.Clone(g.Neighbors(v)), func(u int32) bool { return slices.Contains(want, u) })
				if cost := weights.Values[v] / float64(len(open)); cost < least && !slices.Contains(want, v) {
					best, least = v, cost
				}
			}
			if best < 0 {
				break
			}
			want = append(want, best)
		}
		slices.Sort(want)
		if !slices.Equal(c.Vertices, want) && slices.Min(weights.Values) < slices.Max(weights.Values) {
			t.Fatalf("seed %d: got %v, want %v", seed, c.Vertices, want)
		}
	}
}

func TestWeightedDominanceIsSafe(t *testing.T) {
	for seed := range covertest.Seeds(600) {
		g := graphtest.Small(seed, 11)
		weights := wholeWeights(seed, g)
		d := fixtures.Must(DominateByWeight(t.Context(), g, weights, seed%2 == 0))
		if lightest(g, weights.Values, d.Taken, nil) != lightest(g, weights.Values, nil, nil) {
			t.Fatalf("seed %d: no optimum has %v", seed, d.Taken)
		}
		dominant := g.Select(func(u int32) bool {
			return slices.ContainsFunc(g.Neighbors(u), func(v int32) bool {
				return weights.Values[u] <= weights.Values[v] &&
					!slices.ContainsFunc(g.Neighbors(v), func(x int32) bool { return x != u && !g.HasEdge(u, x) })
			})
		})
		if !slices.Equal(d.Dominant, dominant) {
			t.Fatalf("seed %d: the dominant vertices are %v, want %v", seed, d.Dominant, dominant)
		}
	}
}

func TestWeightedInterruptAtEachStageGivesACover(t *testing.T) {
	for method, stages := range map[string][]string{
		Auto:  {"dominance", "reductions", "transformations", "searching"},
		Paper: {"dominance", "decomposition", "dynamic programming"},
	} {
		g := disjoint(covertest.Mesh(1, 12, 12, 1), covertest.Regular(1, map[string]int{Auto: 110, Paper: 30}[method], 14))
		options := Options{Method: method, Weights: cyclicWeights(g), Include: []int32{7}}
		optimum := fixtures.Must(Solve(t.Context(), g, options)).Weighing.Weight
		for _, stage := range stages {
			ctx, cancel := context.WithCancel(t.Context())
			c, err := Solve(progress.With(ctx, func(s progress.Status) {
				var lower, upper float64
				name, bounds, _ := strings.Cut(s.Detail, ", ")
				_, err := fmt.Sscanf(bounds, "%g ≤ optimum ≤ %g", &lower, &upper)
				if err != nil || lower > optimum || upper < optimum {
					t.Errorf("%s reports %q, and the optimum is %g", method, s.Detail, optimum)
				}
				if name == stage {
					cancel()
				}
			}), g, options)
			cancel()
			if !errors.Is(err, context.Canceled) || c == nil {
				t.Fatalf("%s at %s: got %v, %v", method, stage, c, err)
			}
			checkWeighted(t, g, options.Weights, c, optimum)
		}
	}
}

// Wherever a time limit falls, the cover and the bound must hold. A run without a limit gives the optimum.
func TestWeightedTimeLimitsGiveValidBounds(t *testing.T) {
	g := disjoint(covertest.Mesh(1, 40, 40, 1), covertest.Regular(1, 120, 8))
	options := Options{Weights: cyclicWeights(g)}
	optimum := fixtures.Must(Solve(t.Context(), g, options)).Weighing.Weight
	for options.TimeLimit = time.Microsecond; options.TimeLimit < time.Second/10; options.TimeLimit *= 3 {
		checkWeighted(t, g, options.Weights, fixtures.Must(Solve(t.Context(), g, options)), optimum)
	}
}

func TestWeightedCoverIsTheSameOnAnyNumberOfCores(t *testing.T) {
	g := disjoint(covertest.Regular(1, 110, 7), covertest.Regular(2, 90, 20))
	options := Options{Weights: &Weights{Values: make([]float64, g.N())}}
	for v := range g.N() {
		options.Weights.Values[v] = float64(2 + v%2) // ties give many optima
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := fixtures.Must(Solve(t.Context(), g, options))
	runtime.GOMAXPROCS(4)
	if together := fixtures.Must(Solve(t.Context(), g, options)); !slices.Equal(alone.Vertices, together.Vertices) {
		t.Errorf("one core gives %v, and four give %v", alone.Vertices, together.Vertices)
	}
}
