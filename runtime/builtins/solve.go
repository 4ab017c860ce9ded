package builtins

import (
	"context"
	"errors"

	"hypercover/lang/object"
	"hypercover/runtime/cover"
	"hypercover/runtime/cover/proof"
	"hypercover/runtime/graph"
)

func declareSolvers() {
	const path = "\n>>> P = graph([(1, 2), (2, 3), (3, 4), (4, 5)])\n>>> "
	function(Help{
		Topic:     Pipeline,
		Signature: `solve(G, method="auto", time_limit=None, weights=None, include=(), exclude=(), proof=None)`,
		Summary:   "Finds a vertex cover of minimum size or weight, and checks it. No method reads coordinates.",
		Parameters: []Parameter{
			graphParameter,
			{"method", `"auto" reduces the graph and then picks what suits each component. "paper" is one dominance pass,
				a tree decomposition and dynamic programming; it raises ValueError where the tables would not fit.
				"branch" is branch and reduce.`},
			timeLimitParameter,
			weightsParameter,
			{"include", "vertices that the cover must have. The cover and its bounds are then among such covers."},
			{"exclude", "vertices that the cover must not have. No two of them may be adjacent."},
			{"proof", `a name for two files, NAME.opb and NAME.pbp, with which the checker VeriPB confirms the cover and
				S.lower_bound. Weights must be whole, and include and exclude are not allowed. On a hard graph a proof takes
				far longer than the cover, so give a time_limit.`},
		},
		Result: "a Cover. At the time limit it is the best so far, and S.optimal is False.",
		Example: path + "S = solve(P)\n>>> S.size, S.vertices, S.optimal\n(2, [2, 4], True)" + `
>>> S = solve(P, weights={1: 1, 2: 5, 3: 2, 4: 5, 5: 1})
>>> S.weight, S.vertices
(4, [1, 3, 5])
>>> solve(P, include=[1], exclude=[3]).vertices
[1, 2, 4]`,
	}, solve)
	function(Help{
		Topic:     Pipeline,
		Signature: "greedy(G, weights=None)",
		Summary: `Takes a vertex of highest remaining degree until no edge is left, in linear time. With weights, it takes
			a vertex of least weight per remaining edge.`,
		Parameters: []Parameter{graphParameter, {"weights", "as in solve()."}},
		Result:     "a Cover.",
		Example:    "\n>>> G = hrg(10_000, seed=1)\n>>> greedy(G).size / solve(G).size < 1.02\nTrue",
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		var source *graphValue
		err := a.Unpack(t, &source)
		if err != nil {
			return nil, err
		}
		weights, err := weightsArgument(t, a, 1, source.g)
		if err != nil {
			return nil, err
		}
		return findCover(t, "greedy", &coverValue{g: source.g}, func(ctx context.Context, g *graph.Graph) (*cover.Cover, error) {
			return cover.GreedyByWeight(ctx, g, weights)
		})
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

func solve(t *object.Thread, a object.Args) (object.Object, error) {
	g, method, limit, err := searchArguments(t, a, cover.Auto)
	if err != nil {
		return nil, err
	}
	options := cover.Options{Method: method, TimeLimit: limit}
	options.Weights, err = weightsArgument(t, a, 3, g)
	if err != nil {
		return nil, err
	}
	options.Include, err = forcedArgument(t, a, 4, g, "include")
	if err != nil {
		return nil, err
	}
	options.Exclude, err = forcedArgument(t, a, 5, g, "exclude")
	if err != nil {
		return nil, err
	}
	if a.Opt(6) != nil {
		return solveWithProof(t, a, g, options)
	}
	return findCover(t, "solve", &coverValue{g: g}, func(ctx context.Context, g *graph.Graph) (*cover.Cover, error) {
		return cover.Solve(ctx, g, options)
	})
}

func solveWithProof(t *object.Thread, a object.Args, g *graph.Graph, options cover.Options) (object.Object, error) {
	name, err := pathArgument(t, a, 6)
	if err != nil {
		return nil, err
	}
	formula, steps := proof.Paths(name)
	notePath(t, a, formula)
	notePath(t, a, steps)
	result, err := findCover(t, "solve", &coverValue{g: g}, func(ctx context.Context, g *graph.Graph) (*cover.Cover, error) {
		return proof.Solve(ctx, g, options, name)
	})
	if interrupt, ok := errors.AsType[*object.Exception](err); ok {
		interrupt.Hint += " No proof was written."
	}
	return result, err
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
	err := a.Unpack(t, &source)
	if err != nil {
		return nil, err
	}
	vertices, err := verticesOf(t, source.g, "vertices", a.At(1))
	if err != nil {
		return nil, err
	}
	covers, err := cover.IsCover(t.Context(), source.g, vertices)
	return object.Bool(covers), err
}
