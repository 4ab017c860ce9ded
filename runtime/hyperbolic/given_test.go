package hyperbolic

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"hypercover/internal/fixtures"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

// awkwardPoints has points at the centre and on the rim, equal points, and angles outside [0, 2π).
func awkwardPoints(seed uint64, n int, R float64) (radii, angles []float64) {
	rng := rand.New(rand.NewPCG(seed, 0))
	for range n {
		radius := []float64{0, 1e-13, R, R / 2, R * rng.Float64(), R * math.Pow(rng.Float64(), 0.1)}[min(5, rng.IntN(16))]
		angle := []float64{0, -1e-20, 2 * math.Pi, math.Pi, 1e-3 * rng.Float64(), 20*rng.Float64() - 10}[min(5, rng.IntN(16))]
		radii, angles = append(radii, radius), append(angles, angle)
	}
	return radii, angles
}

func TestGivenPointsAgainstAllPairs(t *testing.T) {
	fixtures.SkipIfShort(t)
	var classes [12]graphtest.Tally
	for seed := range uint64(40) {
		n, R, T := int(seed*seed)%400, []float64{1e-6, 0.7, 5, 14, 60}[seed%5], []float64{0, 0.5}[seed%2]
		m := fixtures.Must(New(n, 0.75, T, R))
		radii, angles := awkwardPoints(seed, n, R)
		g := fixtures.Must(m.Connect(t.Context(), slices.Clone(radii), angles, int64(seed)))
		err := graphtest.Validate(g)
		if err != nil || !slices.Equal(g.Info().Disk.Radius, radii) || n > 0 && (slices.Min(angles) < 0 || slices.Max(angles) >= 2*math.Pi) {
			t.Fatalf("seed %d: a broken graph, or changed points: %v", seed, err)
		}
		for u := range int32(n) {
			for v := range u {
				p := m.EdgeProbability(VertexDistance(g.Info().Disk, u, v))
				if T == 0 && g.HasEdge(u, v) != (p == 1) {
					t.Fatalf("seed %d: wrong about %d and %d", seed, u, v)
				}
				classes[bits.Len(uint(min(1/p, 1024)))].Add(p, g.HasEdge(u, v))
			}
		}
	}
	for i := range classes {
		classes[i].Check(t, i)
	}
}

func TestGivenPointsKeepTheirGraph(t *testing.T) {
	m := fixtures.Must(ForAvgDegree(20000, 0.65, 0, 10))
	g := fixtures.Must(m.Generate(t.Context(), 1))
	connect := func() (*graph.Graph, error) {
		return m.Connect(t.Context(), g.Info().Disk.Radius, g.Info().Disk.Angle, -7)
	}
	graphtest.CheckFingerprint(t, graphtest.Fingerprint(g), connect)
	m.T = 0.5
	graphtest.CheckFingerprint(t, 0x67b9f4ad, connect)
	if alpha := FitAlpha(g.Info().Disk.Radius, m.R); math.Abs(alpha-m.Alpha) > 0.02 {
		t.Errorf("the fitted α is %v, want %v", alpha, m.Alpha)
	}
}
