package builtins

import (
	"context"
	"strings"

	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/graphio"
)

func declareFiles() {
	function(Help{
		Topic:     Graphs,
		Signature: "read_graph(path, format=None, *, columns=None, header=None, network=None, labels=None)",
		Summary: `Reads a graph file, which may be compressed or in an archive. Direction, edge weights, repeated edges and
			self-loops are dropped, and G.notes says how many. A self-loop would force its vertex into a cover, so covers
			are those of the graph without loops; G.loops lists those vertices. Vertex attributes are kept in G.attributes.`,
		Parameters: []Parameter{
			{"path", "the file."},
			{"format", "one of " + strings.Join(graphio.ReadFormats(), ", ") + ". If None, it is told from the content, and then from the extension."},
			{"columns", "the two columns of an edge list or CSV that hold an edge's ends, by name or by position from 0."},
			{"header", "True or False: whether the first row of an edge list or CSV names the columns."},
			{"network", "which of several graphs in the file, or which sheet of a workbook, by name or by position from 0. A file in an archive is picked by its name."},
			{"labels", `the vertex attribute whose values become the labels, or "id" for the file's ids.`},
		},
		Result: "a Graph, whose vertices have the file's labels.",
		Example: `
>>> with open("friends.csv", "w") as file:
...     print("source,target", "Ann,Bob", "Bob,Cy", sep="\n", file=file)
>>> read_graph("friends.csv").neighbors("Bob")
['Ann', 'Cy']`,
	}, readGraph)
}

func readGraph(t *object.Thread, a object.Args) (object.Object, error) {
	path, err := pathArgument(t, a, 0)
	if err != nil {
		return nil, err
	}
	var options graphio.Options
	err = a.Unpack(t, nil, &options.Format, nil, nil, nil, &options.Labels)
	if err != nil {
		return nil, err
	}
	options.Columns, err = columnsArgument(t, a, 2)
	if err != nil {
		return nil, err
	}
	switch a.Opt(3) {
	case nil:
	case object.True:
		options.Header = graphio.HeaderYes
	case object.False:
		options.Header = graphio.HeaderNo
	default:
		return nil, a.WrongType(3, "True, False or None")
	}
	switch network := a.Opt(4).(type) {
	case nil:
	case object.String:
		options.Network = new(graphio.Named(string(network)))
	case object.Int:
		options.Network = new(graphio.At(int(network)))
	default:
		return nil, a.WrongType(4, "a name or a position")
	}
	return graphOr(long(t, "read_graph", func(ctx context.Context) (*graph.Graph, error) {
		return graphio.ReadFile(ctx, path, options)
	}))
}

func columnsArgument(t *object.Thread, a object.Args, i int) ([]graphio.Column, error) {
	const wanted = "a pair of column names or positions"
	if a.Opt(i) == nil {
		return nil, nil
	}
	if _, isText := a.At(i).(object.String); isText || !object.IsIterable(a.At(i)) {
		return nil, a.WrongType(i, wanted)
	}
	items, err := object.Collect(t, a.At(i))
	if err != nil {
		return nil, err
	}
	if len(items) != 2 {
		return nil, object.ValueError.New("columns must be %s, but has %d", wanted, len(items))
	}
	columns := make([]graphio.Column, len(items))
	for j, item := range items {
		switch item := item.(type) {
		case object.String:
			columns[j] = graphio.Named(string(item))
		case object.Int:
			columns[j] = graphio.At(int(item))
		default:
			return nil, object.TypeError.New("columns must be %s, but holds %s", wanted, object.Brief(item))
		}
	}
	return columns, nil
}

func declareWrite(c class[*graphValue]) {
	c.method(Help{
		Signature: "write(path, format=None)",
		Summary: `Saves the graph, whole or not at all. GraphML and GEXF keep labels, attributes, coordinates and the model. PACE,
			DIMACS and METIS keep no labels: they number the vertices from 1, in the order of G.vertices(). What a file does
			not keep is printed as a note.`,
		Parameters: []Parameter{
			{"path", "the file. A further .gz, .xz, .zst or .zip compresses it."},
			{"format", "one of " + strings.Join(graphio.WriteFormats(), ", ") + ". If None, it is told from the extension."},
		},
		Example: `
>>> G = hrg(100, seed=1)
>>> G.write("sample.graphml")
>>> read_graph("sample.graphml").radii() == G.radii()
True`,
	}, func(t *object.Thread, self *graphValue, a object.Args) (object.Object, error) {
		path, err := pathArgument(t, a, 0)
		if err != nil {
			return nil, err
		}
		var format string
		err = a.Unpack(t, nil, &format)
		if err != nil {
			return nil, err
		}
		notes, err := long(t, "write", func(ctx context.Context) ([]string, error) {
			return graphio.WriteFile(ctx, self.g, path, format)
		})
		for _, note := range notes {
			hostOf(t).note(path + ": " + note)
		}
		return object.None, err
	})
}
