package builtins

import (
	"context"

	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/measure"
)

func declareMeasures() {
	declareDistances()
	declareClustering()
	declareStructure()
	declareClique()
	declareDescribe()
	declarePowerLaw()
	declareRegression()
}

// measureBody computes a function whose first parameter is the graph g.
type measureBody func(t *object.Thread, g *graph.Graph, a object.Args) (object.Object, error)

// graphMeasure declares a function whose first parameter is G, and adds that parameter to the help.
func graphMeasure(h Help, body measureBody) {
	h.Topic, h.Parameters = Measures, append([]Parameter{graphParameter}, h.Parameters...)
	function(h, func(t *object.Thread, a object.Args) (object.Object, error) {
		var source *graphValue
		err := a.Unpack(t, &source)
		if err != nil {
			return nil, err
		}
		return body(t, source.g, a)
	})
}

// longOn is long for work on a graph.
func longOn[T any](t *object.Thread, name string, g *graph.Graph, work func(context.Context, *graph.Graph) (T, error)) (T, error) {
	return long(t, name, func(ctx context.Context) (T, error) { return work(ctx, g) })
}

// floatMeasure declares a function that gives one number for G.
func floatMeasure(h Help, work func(context.Context, *graph.Graph) (float64, error)) {
	graphMeasure(h, func(t *object.Thread, g *graph.Graph, _ object.Args) (object.Object, error) {
		value, err := longOn(t, h.Name(), g, work)
		return object.Float(value), err
	})
}

// sampledMeasure declares a function with the parameters (G, samples, seed) that gives one number.
func sampledMeasure(h Help, work func(ctx context.Context, g *graph.Graph, samples int, seed int64) (float64, error)) {
	h.Parameters = append(h.Parameters, Parameter{"seed", "an int; the same seed gives the same sample on any number of cores. If None, one is drawn."})
	graphMeasure(h, func(t *object.Thread, g *graph.Graph, a object.Args) (object.Object, error) {
		samples := 0
		err := a.Unpack(t, nil, &samples)
		if err != nil {
			return nil, err
		}
		if a.Opt(1) != nil && samples < 1 {
			return nil, object.ValueError.New("samples must be at least 1, or None for the exact value, not %d", samples)
		}
		seed, err := seedArgument(t, a, 2)
		if err != nil {
			return nil, err
		}
		value, err := long(t, h.Name(), func(ctx context.Context) (float64, error) { return work(ctx, g, samples, seed) })
		return object.Float(value), err
	})
}

// byVertex makes a dict with a value for each of the vertices, or for all vertices if they are nil.
func byVertex(t *object.Thread, g *graph.Graph, vertices []int32, value func(i int, v int32) object.Object) (object.Object, error) {
	size := len(vertices)
	if vertices == nil {
		size = g.N()
	}
	dict, err := object.DictOfDistinct(t, size, func(i int) (object.Object, object.Object) {
		v := int32(i)
		if vertices != nil {
			v = vertices[i]
		}
		return vertexValue(t, g, v), value(i, v)
	})
	if err != nil {
		return nil, err
	}
	return dict, nil
}

func declareStructure() {
	graphMeasure(Help{
		Signature: "core_number(G)",
		Summary:   "Each vertex's core number: the largest k for which it lies in a subgraph whose degrees are all at least k.",
		Result:    "a dict from each vertex to an int.",
		Example: `
>>> core_number(graph([(1, 2), (2, 3), (3, 1), (3, 4)]))
{1: 2, 2: 2, 3: 2, 4: 1}`,
	}, func(t *object.Thread, g *graph.Graph, _ object.Args) (object.Object, error) {
		core, err := long(t, "core_number", func(ctx context.Context) ([]int32, error) {
			core, _, err := measure.Cores(ctx, g)
			return core, err
		})
		if err != nil {
			return nil, err
		}
		return byVertex(t, g, nil, func(_ int, v int32) object.Object { return t.Int(int64(core[v])) })
	})
	floatMeasure(Help{
		Signature: "degree_assortativity_coefficient(G)",
		Summary:   "The correlation of the degrees at the two ends of an edge. It is negative if hubs tend to join vertices of low degree.",
		Result:    "a float from -1 to 1; nan if all ends have the same degree, or there is no edge.",
		Example: `
>>> degree_assortativity_coefficient(star_graph(5))
-1.0`,
	}, measure.Assortativity)
	floatMeasure(Help{
		Signature: "heterogeneity(G)",
		Summary: `How unequal the degrees in the largest component are: log₁₀(σ/μ), for their standard deviation σ and
			their mean μ. It is above 0 for most networks with hubs. The measure is Bläsius and Fischbeck's.`,
		Result: "a float; -inf if the degrees are equal, and nan if there is no edge.",
		Example: `
>>> heterogeneity(gnp(10_000, seed=1)) < 0 < heterogeneity(hrg(10_000, seed=1))
True`,
	}, measure.Heterogeneity)
	sampledMeasure(Help{
		Signature: "locality(G, samples=None, seed=None)",
		Summary: `How much the edges of the largest component join vertices that are close anyway. It is the mean of two
			parts, over the edges that are not bridges: the share of neighbours that an edge's ends have in common, and
			how short the detour round the edge is beside a typical distance. The measure is Bläsius and Fischbeck's.`,
		Parameters: []Parameter{{"samples", "estimate it from so many random edges, and as many vertices. If None it is exact, and takes a search from every vertex."}},
		Result:     "a float from 0 to 1; nan if the component is a tree.",
		Example: `
>>> locality(gnp(2000, seed=1)) < 0.1 and locality(rgg(2000, seed=1)) > 0.7
True`,
	}, measure.Locality)
}
