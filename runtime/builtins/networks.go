package builtins

import (
	"context"
	"errors"
	"io/fs"

	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/networks"
	"hypercover/runtime/table"
)

func declareNetworks() {
	function(Help{
		Topic:     Graphs,
		Signature: "network(name)",
		Summary: `Gives one of the paper's real networks. It looks in the folder that HYPERCOVER_DATA names, then in the
			user's cache, and then downloads those that SNAP publishes, unless HYPERCOVER_OFFLINE is 1. A miss raises
			FileNotFoundError, which says where to get the file and where to put it. It prints a note if the file does not
			have the known numbers of vertices and edges.`,
		Parameters: []Parameter{{"name", `as in networks(), such as "email-Enron".`}},
		Result:     "a Graph.",
		Example: `
>>> for row in networks().where(at_hand=True)[:1]:
...     G = network(row["network"])`,
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		var name string
		err := a.Unpack(t, &name)
		if err != nil {
			return nil, err
		}
		g, err := long(t, "network", func(ctx context.Context) (*graph.Graph, error) { return networks.Load(ctx, name) })
		noteNetwork(t, name)
		if errors.Is(err, fs.ErrNotExist) {
			return nil, object.FileNotFoundError.New("%v", err)
		}
		if known, _ := networks.Lookup(name); err == nil && known.Doubt(g) != "" {
			hostOf(t).note(known.Doubt(g))
		}
		return graphOr(g, err)
	})
	function(Help{
		Topic:     Graphs,
		Signature: "networks()",
		Summary:   "The paper's 59 networks, with the figures that its authors measured. They are from " + networks.Credit + ".",
		Result: `a table. easy says whether the authors found an optimum. dom_percent is the dominant share of the vertices of
			high degree, and tw a treewidth bound after one dominance pass, or -1 if no edge is left. greedy, adaptive2 and
			adaptive4 are ratios to the optimum, and comp is the largest component that 4-adaptive greedy must solve. at_hand
			says whether network() has the file without a download.`,
		Example: `
>>> networks().where(network="email-Enron")["tw"]
[41]`,
	}, publishedFigures)
}

func publishedFigures(*object.Thread, object.Args) (object.Object, error) {
	store := networks.DefaultStore()
	var rows [][]any
	for _, n := range networks.All() {
		solved := make([]any, 4)
		if n.Easy {
			solved = []any{n.Greedy, n.Adaptive2, n.Adaptive4, n.Component}
		}
		row := append([]any{n.Name, n.Easy, n.DomPercent, n.Treewidth}, solved...)
		rows = append(rows, append(row, n.Publisher(), store.Files(n) != nil))
	}
	figures, err := table.New([]string{
		"network", "easy", "dom_percent", "tw", "greedy", "adaptive2", "adaptive4", "comp", "publisher", "at_hand",
	}, rows)
	if err != nil {
		return nil, err
	}
	return newTable(figures), nil
}
