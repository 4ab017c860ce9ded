package builtins

import (
	"context"

	"hypercover/lang/object"
	"hypercover/runtime/cover"
	"hypercover/runtime/graph"
)

func declareSolvers() {
	const path = "\n>>> P = graph([(1, 2), (2, 3), (3, 4), (4, 5)])\n>>> "
	function(Help{
		Topic:     Pipeline,
		Signature: `solve(G, method="auto", time_limit=None)`,
		Summary:   "Finds a minimum vertex cover, and checks it. No method reads coordinates.",
		Parameters: []Parameter{
			graphParameter,
			{"method", `"auto" reduces the graph and then picks what suits each component. "paper" is one dominance pass,
				a tree decomposition and dynamic programming; it raises ValueError where the tables would not fit.
				"branch" is branch and reduce.`},
			timeLimitParameter,
		},
		Result:  "a Cover. At the time limit it is the best so far, and S.optimal is False.",
		Example: path + "S = solve(P)\n>>> S.size, S.vertices, S.optimal\n(2, [2, 4], True)",
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		g, method, limit, err := searchArguments(t, a, cover.Auto)
		if err != nil {
			return nil, err
		}
		return findCover(t, "solve", &coverValue{g: g}, func(ctx context.Context, g *graph.Graph) (*cover.Cover, error) {
			return cover.Solve(ctx, g, cover.Options{Method: method, TimeLimit: limit})
		})
	})
	function(Help{
		Topic:      Pipeline,
		Signature:  "greedy(G)",
		Summary:    "Takes a vertex of highest remaining degree until no edge is left, in linear time.",
		Parameters: []Parameter{graphParameter},
		Result:     "a Cover.",
		Example:    "\n>>> G = hrg(10_000, seed=1)\n>>> greedy(G).size / solve(G).size < 1.02\nTrue",
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		var source *graphValue
		if err := a.Unpack(t, &source); err != nil {
			return nil, err
		}
		return findCover(t, "greedy", &coverValue{g: source.g}, cover.Greedy)
	})
	function(Help{
		Topic:      Pipeline,
		Signature:  "adaptive_greedy(G, k=4, time_limit=None)",
		Summary:    "Runs greedy while the highest degree is above k, then solves each remaining component exactly.",
		Parameters: []Parameter{graphParameter, {"k", "the degree at which greedy stops; at least 0."}, timeLimitParameter},
		Result:     "a Cover, which also has S.largest_component.",
		Example:    path + "S = adaptive_greedy(P, k=2)\n>>> S.size, S.largest_component\n(2, 5)",
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		g, k, limit, err := searchArguments(t, a, 4)
		if err != nil {
			return nil, err
		}
		return findCover(t, "adaptive_greedy", &coverValue{g: g, adaptive: true}, func(ctx context.Context, g *graph.Graph) (*cover.Cover, error) {
			return cover.AdaptiveGreedy(ctx, g, k, limit)
		})
	})
	function(Help{
		Topic:      Pipeline,
		Signature:  "is_cover(G, vertices)",
		Summary:    "Whether every edge has an end among the vertices.",
		Parameters: []Parameter{graphParameter, {"vertices", "a collection of G's vertices, or a Cover."}},
		Result:     "a bool.",
		Example:    path + "is_cover(P, [2, 4]), is_cover(P, [1, 5])\n(True, False)",
	}, isCover)
	function(Help{
		Topic:     Pipeline,
		Signature: "interrupted_cover()",
		Summary: `The best cover that the last interrupted solve() or adaptive_greedy() had found. The KeyboardInterrupt
			carries it too, as its attribute cover.`,
		Result:  "a Cover, or None if nothing was interrupted.",
		Example: "\n>>> print(interrupted_cover())\nNone",
	}, func(t *object.Thread, _ object.Args) (object.Object, error) {
		if best := hostOf(t).interrupted; best != nil {
			return best, nil
		}
		return object.None, nil
	})
}

// findCover fills in result. An interrupt still stops the script, but the work is not lost.
func findCover(t *object.Thread, name string, result *coverValue, find func(context.Context, *graph.Graph) (*cover.Cover, error)) (object.Object, error) {
	var err error
	result.cover, err = long(t, name, func(ctx context.Context) (*cover.Cover, error) { return find(ctx, result.g) })
	if err == nil || result.cover == nil {
		return result, err
	}
	hostOf(t).interrupted = result
	interrupt := object.AsException(t, err)
	interrupt.SetOwn("cover", result)
	interrupt.Hint = "interrupted_cover() gives the best cover so far (" + result.verdict() + ")."
	return nil, interrupt
}

func isCover(t *object.Thread, a object.Args) (object.Object, error) {
	var source *graphValue
	if err := a.Unpack(t, &source); err != nil {
		return nil, err
	}
	vertices, err := verticesOf(t, source.g, "vertices", a.At(1))
	if err != nil {
		return nil, err
	}
	covers, err := cover.IsCover(t.Context(), source.g, vertices)
	return object.Bool(covers), err
}
