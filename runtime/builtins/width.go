package builtins

import (
	"context"
	"fmt"
	"io"

	"hypercover/internal/atomicfile"
	"hypercover/internal/cell"
	"hypercover/internal/memory"
	"hypercover/internal/words"
	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/width"
)

// decompositionValue is a script's Decomposition.
type decompositionValue struct {
	object.Native
	d          *width.Decomposition
	bags, tree kept
}

var decompositionClass = object.NewClass("Decomposition")

func (*decompositionValue) Class() *object.Class { return decompositionClass }

// names gives what the decomposition and its measure are called.
func (v *decompositionValue) names() (title, measure string) {
	if v.d.IsPath() {
		return "Path decomposition", "pathwidth"
	}
	return "Tree decomposition", "treewidth"
}

func (v *decompositionValue) verdict() string {
	if v.d.Exact {
		return "exact"
	}
	_, measure := v.names()
	return fmt.Sprintf("an upper bound: %d ≤ %s ≤ %d", v.d.Lower, measure, v.d.Width)
}

func (v *decompositionValue) Repr(*object.Thread) (string, error) {
	title, _ := v.names()
	return fmt.Sprintf("<%s: width %d, %s; by %s>", title, v.d.Width, v.verdict(), v.d.Method), nil
}

func (v *decompositionValue) bundle(t *object.Thread) (cell.Bundle, error) {
	title, _ := v.names()
	return summary(t, v, title, []fact{
		{"width", words.Number(v.d.Width) + ", " + v.verdict()},
		{"method", v.d.Method},
		{"vertices", words.Number(v.d.Graph().N())},
	})
}

func declareWidths() {
	const cycle = "\n>>> C = graph([(v, (v + 1) % 6) for v in range(6)])\n>>> "
	limit := Parameter{"time_limit", "seconds to spend on closing the gap between the bounds. Without one, the effort is small and the result always the same."}
	function(Help{
		Topic:      Pipeline,
		Signature:  `treewidth(G, method="auto", time_limit=None)`,
		Summary:    "Finds a tree decomposition and a lower bound. It is exact on small components.",
		Parameters: []Parameter{graphParameter, {"method", `"auto", or one heuristic alone: "min-degree" or "min-fill".`}, limit},
		Result:     "a Decomposition.",
		Example:    cycle + "W = treewidth(C)\n>>> W.width, W.exact\n(2, True)",
	}, decompose("treewidth", width.Treewidth))
	function(Help{
		Topic:     Pipeline,
		Signature: `pathwidth(G, method="auto", time_limit=None)`,
		Summary:   "Finds a path decomposition and a lower bound. It is exact on small components.",
		Parameters: []Parameter{
			graphParameter,
			{"method", `"auto", or "arcs" for the paper's construction alone, which needs coordinates and T = 0.`},
			limit,
		},
		Result:  "a Decomposition, whose bags are listed along the path.",
		Example: cycle + "W = pathwidth(C)\n>>> W.width, W.exact\n(2, True)",
	}, decompose("pathwidth", width.Pathwidth))

	c := newClass[*decompositionValue](decompositionClass, Pipeline, "W", "A tree or path decomposition.")
	c.field("width", "The size of the largest bag, less one; -1 for the empty graph. It is an upper bound unless W.exact.",
		func(v *decompositionValue) object.Object { return object.Int(v.d.Width) })
	c.field("lower", "A proven lower bound on the treewidth or pathwidth.",
		func(v *decompositionValue) object.Object { return object.Int(v.d.Lower) })
	c.field("exact", "Whether the width is proven to be the least possible.",
		func(v *decompositionValue) object.Object { return object.Bool(v.d.Exact) })
	c.field("method", "What made the widest part.", func(v *decompositionValue) object.Object { return object.String(v.d.Method) })
	c.property("bags", "A list of lists of vertices.", func(t *object.Thread, v *decompositionValue) (object.Object, error) {
		return v.bags.get(t, func() (object.Object, error) { return v.bagLists(t) })
	})
	c.property("tree", "A list of the pairs of bag indices that are joined.",
		func(t *object.Thread, v *decompositionValue) (object.Object, error) {
			return v.tree.get(t, func() (object.Object, error) {
				pairs, err := long(t, "tree", v.d.Tree)
				if err != nil {
					return nil, err
				}
				return listOf(t, len(pairs), pairBytes, func(i int) object.Object {
					return object.Tuple{t.Int(int64(pairs[i][0])), t.Int(int64(pairs[i][1]))}
				})
			})
		})
	c.method(Help{
		Signature: "check()",
		Summary:   "Tests the bags and the tree against the definition. It returns True, or raises ValueError with the condition that fails.",
		Example:   cycle + "treewidth(C).check()\nTrue",
	}, func(t *object.Thread, v *decompositionValue, _ object.Args) (object.Object, error) {
		return long(t, "check", func(ctx context.Context) (object.Object, error) { return object.True, v.d.Check(ctx, v.d.Graph()) })
	})
	c.method(Help{
		Signature: "write(path)",
		Summary:   "Saves it in the PACE .td format. That numbers the vertices from 1 in the order of G.vertices(), as a .gr file does.",
		Example:   cycle + `treewidth(C).write("cycle.td")`,
	}, func(t *object.Thread, v *decompositionValue, a object.Args) (object.Object, error) {
		path, err := pathArgument(t, a, 0)
		if err != nil {
			return nil, err
		}
		return long(t, "write", func(ctx context.Context) (object.Object, error) {
			return object.None, atomicfile.Write(path, func(w io.Writer) error { return v.d.Write(ctx, w) })
		})
	})
}

func decompose(name string, find func(context.Context, *graph.Graph, width.Options) (*width.Decomposition, error)) object.Func {
	return func(t *object.Thread, a object.Args) (object.Object, error) {
		g, method, limit, err := searchArguments(t, a, "auto")
		if err != nil {
			return nil, err
		}
		d, err := long(t, name, func(ctx context.Context) (*width.Decomposition, error) {
			return find(ctx, g, width.Options{Method: method, TimeLimit: limit})
		})
		return &decompositionValue{d: d}, err
	}
}

func (v *decompositionValue) bagLists(t *object.Thread) (object.Object, error) {
	bags, err := long(t, "bags", v.d.Bags)
	if err != nil {
		return nil, err
	}
	entries := 0
	for _, bag := range bags {
		entries += len(bag)
	}
	err = memory.Check(float64(entries)*numberBytes, "%d bags with %d entries", len(bags), entries)
	if err != nil {
		return nil, err
	}
	lists := make([]object.Object, len(bags))
	for i, bag := range bags {
		lists[i], err = vertexList(t, v.d.Graph(), bag)
		if err != nil {
			return nil, err
		}
	}
	return object.NewList(lists), nil
}
