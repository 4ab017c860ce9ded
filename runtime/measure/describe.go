package measure

import (
	"cmp"
	"context"
	"math"
	"slices"

	"hypercover/internal/parallel"
	"hypercover/internal/progress"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// Description has a graph's main measures. One that is not defined for the graph is NaN.
type Description struct {
	Components, Giant int // their number, and the size of the largest
	Clustering
	Assortativity   float64
	Exponent        float64 // of the power law that fits the degrees best
	MaxCore, Clique int

	// These are of the largest component.
	Diameter                                 int
	AverageDistance, Heterogeneity, Locality float64

	// These say which measures are only estimates, or only lower bounds.
	SampledClustering, SampledDistance, SampledLocality bool
	BoundedClique, BoundedDiameter                      bool
}

// limits says how much work Describe spends on each measure. Steps are about the time of a look at one edge.
type limits struct {
	triangleSteps, cliqueSteps, diameterSteps, distanceSteps, detourSteps int64
	paths, edges, sources                                                 int // the largest samples
}

var describeLimits = limits{
	triangleSteps: 5e9, cliqueSteps: 3e8, diameterSteps: 8e8, distanceSteps: 6e8, detourSteps: 5e7,
	paths: 200_000, edges: 200_000, sources: 1024,
}

// Describe measures a graph in a few linear passes and a bounded number of further steps. It is exact where that
// is enough. Elsewhere it samples, or gives a lower bound.
func Describe(ctx context.Context, g *graph.Graph, seed int64) (Description, error) {
	return describe(ctx, g, seed, describeLimits)
}

// describer holds what the stages of Describe share.
type describer struct {
	Description
	limits
	seed        int64
	g, giant    *graph.Graph
	core, order []int32
	means       meanDistances
	sums        localitySums
	nonBridges  int
}

func describe(ctx context.Context, g *graph.Graph, seed int64, limits limits) (Description, error) {
	if g.N() == 0 {
		nan := math.NaN()
		return Description{Clustering: Clustering{Average: nan}, Assortativity: nan, Exponent: nan, AverageDistance: nan, Heterogeneity: nan, Locality: nan}, nil
	}
	d := &describer{limits: limits, seed: seed, g: g}
	err := runTogether(ctx, "degrees and components", d.degrees, d.components)
	if err == nil {
		err = runTogether(ctx, "distances, cliques and triangles", d.distances, d.detours, d.cliques, d.triangles)
	}
	if err != nil {
		return Description{}, err
	}
	d.Locality = d.sums.locality(d.means)
	d.SampledLocality = d.sums.edges < d.nonBridges || d.nonBridges > 0 && d.SampledDistance
	return d.Description, nil
}

// runTogether runs stages that write to different fields. Most of each is serial, so they share the cores.
func runTogether(ctx context.Context, detail string, stages ...func(context.Context) error) error {
	progress.Report(ctx, progress.Status{Detail: detail})
	errs := make([]error, len(stages))
	err := parallel.For(ctx, len(stages), 1, func(_, i, _ int) { errs[i] = stages[i](progress.With(ctx, nil)) })
	return cmp.Or(err, cmp.Or(errs...))
}

func (d *describer) degrees(ctx context.Context) (err error) {
	d.Exponent = math.NaN()
	fit, err := d.g.PowerLaw(ctx, 0)
	if err == nil { // It fails for fewer than two different degrees.
		d.Exponent = fit.Exponent
	}
	d.Assortativity, err = Assortativity(ctx, d.g)
	if err != nil {
		return err
	}
	d.core, d.order, err = Cores(ctx, d.g)
	return err
}

func (d *describer) triangles(ctx context.Context) (err error) {
	steps := int64(0)
	for v, core := range d.core {
		steps += int64(core) * int64(d.g.Degree(int32(v))) / 4
	}
	d.SampledClustering = steps > d.triangleSteps
	if d.SampledClustering {
		d.Clustering, err = sampleTriangles(ctx, d.g, d.paths, d.seed)
	} else {
		d.Clustering, err = CountTriangles(ctx, d.g)
	}
	return err
}

func (d *describer) cliques(ctx context.Context) error {
	clique, err := searchClique(ctx, work.NewBudget(ctx, d.cliqueSteps), d.g, d.core, d.order)
	d.MaxCore, d.Clique, d.BoundedClique = int(slices.Max(d.core)), len(clique.Vertices), !clique.Optimal()
	return err
}

func (d *describer) components(ctx context.Context) (err error) {
	d.giant, d.Components, err = largestComponent(ctx, d.g)
	if err != nil {
		return err
	}
	d.Giant, d.Heterogeneity = d.giant.N(), heterogeneity(d.giant)
	return nil
}

func (d *describer) distances(ctx context.Context) error {
	const fewestSources = 16
	s, err := searchConnected(ctx, d.giant)
	if err != nil {
		return err
	}
	sources := int(batchSize * d.distanceSteps / batchSteps(d.giant, s.depth()))
	if sources < d.Giant {
		sources = min(max(sources/batchSize*batchSize, sources%batchSize, fewestSources), d.sources)
	}
	d.means, err = averageDistances(ctx, s, sources, d.seed)
	if err != nil {
		return err
	}
	d.AverageDistance, d.SampledDistance = d.means.all, sources < d.Giant
	if !d.SampledDistance {
		d.diameterSteps = math.MaxInt64 // It cannot cost much more than the searches from all vertices did.
	}
	diameter, exact, err := boundDiameter(ctx, s, d.diameterSteps)
	d.Diameter, d.BoundedDiameter = diameter, !exact
	return err
}

func (d *describer) detours(ctx context.Context) error {
	const cached = 1 << 17 // Beyond so many vertices, most steps miss the cache and take far longer.
	edges, err := nonBridges(ctx, d.giant)
	if err != nil {
		return err
	}
	size, steps := min(len(edges), d.edges), d.detourSteps
	if d.Giant > cached {
		steps /= 4
	}
	shuffleFront(edges, size, d.seed, "edges")
	d.nonBridges = len(edges)
	d.sums, err = sumLocality(ctx, d.giant, edges[:size], steps)
	return err
}
