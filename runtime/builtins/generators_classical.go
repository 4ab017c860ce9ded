package builtins

import (
	"context"

	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/random"
)

// sizedModel declares a model with the parameters (n, an int, seed).
func sizedModel(h Help, count Parameter, draw func(ctx context.Context, n, count int, seed int64) (*graph.Graph, error)) {
	h.Topic, h.Parameters = Models, []Parameter{sizeParameter, count, seedParameter}
	function(h, func(t *object.Thread, a object.Args) (object.Object, error) {
		count := 0
		n, err := sizeAnd(t, a, &count)
		if err != nil {
			return nil, err
		}
		return generate(t, a, h.Name(), 2, func(ctx context.Context, seed int64) (*graph.Graph, error) { return draw(ctx, n, count, seed) })
	})
}

// sizeAnd reads the first parameter, n, and unpacks those after it into the targets.
func sizeAnd(t *object.Thread, a object.Args, targets ...any) (n int, err error) {
	n, err = sizeArgument(t, a)
	if err != nil {
		return 0, err
	}
	return n, a.Unpack(t, append([]any{nil}, targets...)...)
}

func declareClassicalModels() {
	sizedModel(Help{
		Signature: "gnm(n, m, seed=None)",
		Summary:   "Draws an Erdős–Rényi graph with exactly m edges. All such graphs are equally likely.",
		Result:    "a Graph on 0..n-1.",
		Example: `
>>> gnm(100, 250, seed=1)
<Graph gnm: n=100, m=250, seed=1>`,
	}, Parameter{"m", "the number of edges."}, random.GNM)
	sizedModel(Help{
		Signature: "random_regular(n, d, seed=None)",
		Summary:   "Draws a graph in which every vertex has degree d. All such graphs are about equally likely. networkx takes d first.",
		Result:    "a Graph on 0..n-1.",
		Example: `
>>> set(random_regular(100, 3, seed=1).degrees())
{3}`,
	}, Parameter{"d", "the degree, below n; n·d must be even."}, random.Regular)
	sizedModel(Help{
		Signature: "barabasi_albert(n, m, seed=None)",
		Summary: `Grows a graph by preferential attachment. It starts from a star with m leaves, and each further vertex
			joins m earlier ones, drawn in proportion to their degrees. Its degrees follow a power law with exponent 3.`,
		Result: "a Graph on 0..n-1, in order of arrival, with m·(n − m) edges.",
		Example: `
>>> barabasi_albert(1000, 3, seed=1).m
2991`,
	}, Parameter{"m", "the number of edges of each new vertex, from 1 to n − 1."}, random.BarabasiAlbert)
	function(Help{
		Topic:     Models,
		Signature: "watts_strogatz(n, k, p, seed=None)",
		Summary: `Draws a small-world graph. It starts from a ring in which each vertex is adjacent to its k nearest, and
			moves one end of each edge to a random vertex with probability p. It may be disconnected.`,
		Parameters: []Parameter{
			sizeParameter,
			{"k", "the degree in the ring. An odd k counts as k − 1, with a note."},
			{"p", "the probability that an edge is moved."},
			seedParameter,
		},
		Result: "a Graph on 0..n-1, in the order of the ring.",
		Example: `
>>> diameter(watts_strogatz(1000, 10, 0)), diameter(watts_strogatz(1000, 10, 0.1, seed=1)) < 10
(100, True)`,
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		k, p := 0, 0.0
		n, err := sizeAnd(t, a, &k, &p)
		if err != nil {
			return nil, err
		}
		return generate(t, a, "watts_strogatz", 3, func(ctx context.Context, seed int64) (*graph.Graph, error) {
			return random.WattsStrogatz(ctx, n, k, p, seed)
		})
	})
	declareDegreeModels()
}

func declareDegreeModels() {
	function(Help{
		Topic:     Models,
		Signature: "configuration(degrees, seed=None)",
		Summary: `Draws from the erased configuration model. It pairs the ends of edges at random, and then erases
			self-loops and repeated edges, which G.notes counts. So hubs lose some edges; rewire keeps degrees exactly.`,
		Parameters: []Parameter{{"degrees", "a list of ints of at least 0, with an even sum."}, seedParameter},
		Result:     "a Graph on 0..n-1, in which vertex v has a degree of at most degrees[v].",
		Example: `
>>> configuration([1, 1, 1, 1, 0], seed=1).degrees()
[1, 1, 1, 1, 0]`,
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		degrees, err := intsOf(t, "degrees", a.At(0))
		if err != nil {
			return nil, err
		}
		return generate(t, a, "configuration", 1, func(ctx context.Context, seed int64) (*graph.Graph, error) {
			return random.Configuration(ctx, degrees, seed)
		})
	})
	function(Help{
		Topic:     Models,
		Signature: "rewire(G, seed=None, *, swaps=10)",
		Summary: `Draws a random simple graph in which each vertex has the degree that it has in G, by swapping the ends of
			random pairs of edges. What it shares with G is explained by the degrees alone.`,
		Parameters: []Parameter{graphParameter, seedParameter, {"swaps", "the number of swaps to try, for each edge."}},
		Result:     "a Graph with G's vertices and attributes, and without coordinates.",
		Example: `
>>> G = rgg(1000, seed=1)
>>> H = rewire(G, seed=1)
>>> H.degrees() == G.degrees(), average_clustering(H) < 0.02
(True, True)`,
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		var source *graphValue
		swaps := float64(random.DefaultSwaps)
		err := a.Unpack(t, &source, nil, &swaps)
		if err != nil {
			return nil, err
		}
		return generate(t, a, "rewire", 1, func(ctx context.Context, seed int64) (*graph.Graph, error) {
			return random.Rewire(ctx, source.g, swaps, seed)
		})
	})
}
