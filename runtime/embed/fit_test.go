package embed

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
	"hypercover/runtime/hyperbolic"
)

// plain computes the figures of a fit straight from their definitions.
type plain struct {
	g        *graph.Graph
	distance [][]float64
}

func plainOf(g *graph.Graph) plain {
	disk, p := g.Info().Disk, plain{g, make([][]float64, g.N())}
	for u, ru := range disk.Radius {
		for v, rv := range disk.Radius {
			half := math.Sin((disk.Angle[u] - disk.Angle[v]) / 2)
			p.distance[u] = append(p.distance[u], math.Acosh(math.Cosh(ru-rv)+2*math.Sinh(ru)*math.Sinh(rv)*half*half))
		}
	}
	return p
}

func (p plain) logLikelihood() (sum float64) {
	disk := p.g.Info().Disk
	for u := range int32(p.g.N()) {
		for v := range u {
			excess := (p.distance[u][v] - disk.R) / (2 * disk.T)
			if !p.g.HasEdge(u, v) {
				excess = -excess
			}
			sum += math.Log(1 / (1 + math.Exp(excess)))
		}
	}
	return sum
}

func (p plain) route(from, to int32) []int32 {
	route := []int32{from}
	for v := from; v != to && p.g.Degree(v) > 0; {
		next := p.g.Neighbors(v)[0]
		for _, u := range p.g.Neighbors(v) {
			if u == to || next != to && p.distance[u][to] < p.distance[next][to] {
				next = u
			}
		}
		if slices.Contains(route, next) {
			break
		}
		route, v = append(route, next), next
	}
	return route
}

func (p plain) routing(t *testing.T) float64 {
	var pairs, arrived float64
	for _, component := range must(p.g.ComponentVertices(t.Context())) {
		for _, u := range component {
			for _, v := range component {
				if u == v {
					continue
				}
				pairs++
				if slices.Contains(p.route(u, v), v) {
					arrived++
				}
			}
		}
	}
	return arrived / pairs
}

func (p plain) precision() float64 {
	var sum, sources float64
	for v := range int32(p.g.N()) {
		for _, u := range p.g.Neighbors(v) {
			var near, neighbors float64
			for w := range int32(p.g.N()) {
				if w != v && p.distance[v][w] <= p.distance[v][u] {
					near++
					if p.g.HasEdge(v, w) {
						neighbors++
					}
				}
			}
			sum += neighbors / near / float64(p.g.Degree(v))
		}
		sources += float64(min(1, p.g.Degree(v)))
	}
	return sum / sources
}

// placedAtRandom gives coordinates that have nothing to do with the edges. If there are fewer places than vertices,
// many distances tie.
func placedAtRandom(g *graph.Graph, places int, T float64) *graph.Graph {
	rng := rand.New(rand.NewPCG(1, 2))
	disk := &graph.Disk{Points: g.N(), R: 8, Alpha: 0.75, T: T}
	for v := range g.N() {
		radius, angle := 8*rng.Float64(), 2*math.Pi*rng.Float64()
		if v >= places {
			radius, angle = disk.Radius[v%places], disk.Angle[v%places]
		}
		disk.Radius, disk.Angle = append(disk.Radius, radius), append(disk.Angle, angle)
	}
	return g.WithInfo(graph.Info{Disk: disk})
}

func TestFitFollowsItsDefinitions(t *testing.T) {
	warm, sparse := generated(t, 200, 0.7, 6, 0.5), graphtest.Random(rand.New(rand.NewPCG(3, 4)), 120, 0.02)
	for name, g := range map[string]*graph.Graph{
		"true coordinates":   warm,
		"a threshold graph":  generated(t, 200, 0.7, 6, 0),
		"embedded":           must(Embed(t.Context(), warm, Options{Seed: 1})),
		"random coordinates": placedAtRandom(sparse, 120, 0.3),
		"wrong at T = 0":     placedAtRandom(sparse, 120, 0),
		"shared places":      placedAtRandom(warm, 15, 0.8),
	} {
		p := plainOf(g)
		for _, figure := range []struct {
			name    string
			measure func(context.Context, *graph.Graph) (Measure, error)
			want    float64
		}{{"routing", Routing, p.routing(t)}, {"precision", Precision, p.precision()}, {"log-likelihood", LogLikelihood, p.logLikelihood()}} {
			got := must(figure.measure(t.Context(), g))
			if got.Sampled || got.Value != figure.want && !(math.Abs(got.Value/figure.want-1) < 1e-9) {
				t.Errorf("%s: %s is %+v, want %v", name, figure.name, got, figure.want)
			}
		}
		for u := range int32(g.N()) {
			v := u * 7 % int32(g.N())
			got := must(Route(t.Context(), g, u, v))
			if !slices.Equal(got, p.route(u, v)) {
				t.Errorf("%s: the route from %d to %d is %v, want %v", name, u, v, got, p.route(u, v))
			}
		}
	}
}

func TestSampledFiguresAreNearTheExactOnes(t *testing.T) {
	ctx := t.Context()
	for _, g := range []*graph.Graph{generated(t, 1000, 0.8, 4, 0.8), placedAtRandom(generated(t, 300, 0.8, 2, 0.2), 40, 0.3)} {
		r := router{g: g, sites: sitesOf(g.Info().Disk), components: must(g.ComponentVertices(ctx))}
		checkNear(t, "routing", must(r.overRandomPairs(ctx, 20_000)), must(r.overAllPairs(ctx)), 0.015)
		exact, sampled := must(logLikelihood(ctx, g, false)), must(logLikelihood(ctx, g, true))
		checkNear(t, "log-likelihood", sampled.Value, exact.Value, -0.01*exact.Value)
		exactPrecision, sampledPrecision := must(precision(ctx, g, g.N())), must(precision(ctx, g, 150))
		checkNear(t, "precision", sampledPrecision.Value, exactPrecision.Value, 0.08)
		if exact.Sampled || exactPrecision.Sampled || !sampled.Sampled || !sampledPrecision.Sampled {
			t.Errorf("the wrong figures are marked as sampled: %v", []Measure{exact, sampled, exactPrecision, sampledPrecision})
		}
	}
}

func TestFitNeedsCoordinates(t *testing.T) {
	g := graphtest.Path(3)
	_, errRoute := Route(t.Context(), g, 0, 2)
	_, errRouting := Routing(t.Context(), g)
	_, errPrecision := Precision(t.Context(), g)
	_, errLikelihood := LogLikelihood(t.Context(), g)
	for i, err := range []error{errRoute, errRouting, errPrecision, errLikelihood} {
		if !errors.Is(err, hyperbolic.ErrNoGeometry) {
			t.Errorf("call %d gave the error %v", i, err)
		}
	}
}

func ExampleRoute() {
	path := graph.FromEdges(4, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}})
	// The path curls round, so that its last vertex is nearer to 0 than to 2.
	g := path.WithInfo(graph.Info{Disk: &graph.Disk{R: 5, Radius: []float64{4, 4, 4, 4}, Angle: []float64{0, 1, 3, 5.5}}})
	fmt.Println(Route(context.Background(), g, 0, 2))
	fmt.Println(Route(context.Background(), g, 0, 3))
	// Output:
	// [0 1 2] <nil>
	// [0 1] <nil>
}
