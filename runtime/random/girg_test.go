package random

import (
	"fmt"
	"math"
	"math/bits"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"hypercover/internal/fixtures"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

// girgRatio is s·w(u)·w(v)/V, straight from the definition.
func girgRatio(torus *graph.Torus, scale float64, u, v int32) float64 {
	distance, volume := 0.0, 1.0
	for axis, x := range torus.Position(u) {
		gap := math.Abs(x - torus.Position(v)[axis])
		distance = max(distance, min(gap, 1-gap))
	}
	for range torus.Dim {
		volume *= 2 * distance
	}
	return scale * torus.Weights[u] * torus.Weights[v] / volume
}

func drawGIRG(t *testing.T, n, dim int, beta, degree, T float64, seed int64) (g *graph.Graph, scale float64) {
	g = fixtures.Must(GIRG(t.Context(), n, dim, beta, degree, T, seed))
	err := graphtest.Validate(g)
	if err != nil {
		t.Fatal(err)
	}
	return g, solveScale(g.Info().Torus.Weights, T, degree/float64(n-1))
}

func TestThresholdGIRGAgainstAllPairs(t *testing.T) {
	fixtures.SkipIfShort(t)
	for seed := range int64(40) {
		n, dim, beta := 2+int(seed*seed)%1100, 1+int(seed%5), []float64{2.05, 2.5, 6}[seed%3]
		g, scale := drawGIRG(t, n, dim, beta, min(float64(n-1), []float64{0.2, 3, 10, 40}[seed%4]), 0, seed)
		for u := range int32(n) {
			for v := range u {
				if g.HasEdge(u, v) != (girgRatio(g.Info().Torus, scale, u, v) >= 1) {
					t.Fatalf("seed %d: wrong about %d and %d", seed, u, v)
				}
			}
		}
	}
}

func TestWarmGIRGEdgeFrequencies(t *testing.T) {
	fixtures.SkipIfShort(t)
	const n = 1100
	for dim := 1; dim <= MaxDim; dim++ {
		for _, T := range []float64{0.2, 0.8} {
			// Pairs fall into classes by their probability.
			var classes [24]graphtest.Tally
			g, scale := drawGIRG(t, n, dim, 2.6, 12, T, int64(dim))
			for u := range int32(n) {
				for v := range u {
					p := min(1, math.Exp(math.Log(girgRatio(g.Info().Torus, scale, u, v))/T))
					classes[bits.Len(uint(min(1/p-1e-9, 1<<22)))].Add(p, g.HasEdge(u, v))
				}
			}
			for i := range classes {
				classes[i].Check(t, fmt.Sprint("dim ", dim, ", T ", T, ", class ", i))
			}
		}
	}
}

func TestGIRGScaleGivesTheDegree(t *testing.T) {
	const n = 400
	for _, T := range []float64{0, 0.05, 0.5, 0.95} {
		for _, degree := range []float64{0.5, 10, 300} {
			m, sum := fixtures.Must(sampleGIRG(t.Context(), n, 1, 2.2, degree, T, 1)), 0.0
			for u, w := range m.Weights {
				for _, other := range m.Weights[:u] {
					x := min(1, m.scale*w*other)
					sum += (x - T*math.Pow(x, 1/T)) / (1 - T)
				}
			}
			if got := 2 * sum / n; math.Abs(got/degree-1) > 1e-3 {
				t.Errorf("T = %v: the expected degree is %v, want %v", T, got, degree)
			}
		}
	}
}

// checkUniform fails unless the counts pass a chi-squared test for so many equally likely outcomes.
func checkUniform[K comparable](t *testing.T, name string, counts map[K]float64, outcomes int) {
	t.Helper()
	chances := map[K]float64{}
	for outcome := range counts {
		chances[outcome] = 1 / float64(outcomes)
	}
	if len(counts) != outcomes {
		t.Fatalf("%s: %d different outcomes, want %d", name, len(counts), outcomes)
	}
	checkChances(t, name, counts, chances)
}

// checkChances fails unless the counts pass a chi-squared test against the chances.
func checkChances[K comparable](t *testing.T, name string, counts, chances map[K]float64) {
	t.Helper()
	total, statistic := 0.0, 0.0
	for outcome, count := range counts {
		if total += count; chances[outcome] == 0 {
			t.Fatalf("%s: %v cannot happen", name, outcome)
		}
	}
	for outcome, chance := range chances {
		off := counts[outcome] - chance*total
		statistic += off * off / (chance * total)
	}
	if p := (distuv.ChiSquared{K: float64(len(chances) - 1)}).Survival(statistic); p < 1e-4 {
		t.Errorf("%s: χ² = %.1f for %d outcomes, which has probability %.2g", name, statistic, len(chances), p)
	}
}

func TestGIRGPointsAreUniformAndWeightsPareto(t *testing.T) {
	const beta = 2.7
	m := fixtures.Must(sampleGIRG(t.Context(), 40000, 2, beta, 10, 0, 1))
	coarse, fine := map[[3]int]float64{}, map[[2]int]float64{}
	for v, w := range m.Weights {
		p := m.Position(int32(v))
		coarse[[3]int{int(6 * p[0]), int(6 * p[1]), int(10 * math.Pow(w, 1-beta))}]++
		fine[[2]int{int(4096*p[0]) % 32, int(4096*p[1]) % 32}]++
	}
	checkUniform(t, "places and weights", coarse, 360)
	checkUniform(t, "places within cells", fine, 1024)
}
