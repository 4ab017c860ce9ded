package graphio

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"hypercover/internal/memory"
	"hypercover/internal/progress"
)

const banner = "%%MatrixMarket matrix coordinate "

var numberedExamples = []example{
	{text: "c hello\np td 4 2\n1 2 \nc more\n2 3\n", name: "f.csv", want: path3 + " 4"},
	{text: "p col 3 3\nn 1 5\ne 1 2\ne 2 1\ne 2 3", want: path3, notes: "vertex weights"},
	{text: "p sp 3 2\na 1 2 9\na 2 3 9\n", want: path3, notes: "direction"},
	{text: "p tw 3 1\n1 2\n2 3\n", want: path3, notes: "declares 1"},
	{text: "p td 0 0\n", want: ""},
	{text: "p td 3 3\n1 2\n2 3\n", fault: "line 3: the file is cut short: it declares 3 edges and has 2"},
	{text: "p td 3 2\n1 2\n2 4\n", fault: "line 3: vertex 4 is out of range"},
	{text: "p td 3 2\n0 1\n1 2\n", fault: "line 2: vertex 0 is out of range"},
	{text: "p td 3 2\n1 2\n2 3x\n", fault: `line 3: "3x" is not a vertex number`},
	{text: "p td 3 2\n1 2\n2 3.5\n", fault: "line 3"},
	{text: "p td 3 1\n1 2\np td 3 1\n", fault: "more than one graph"},
	{text: "p cnf 3 1\n1 2 0\n", fault: "not a graph"},
	{text: "c no header\n1 2\n", name: "f.gr", fault: `line 2: expected a line such as "p td`},

	{text: "% hi\n4 2\n2\n1 3\n2\n\n", want: path3 + " 4"},
	{text: "4 2\n\n3\n2 4\n3\n", want: "1 2-3 3-4"},
	{text: "3 3\n2 3\n1 3\n1 2\n", want: "1-2 1-3 2-3", notes: "read as METIS"},
	{text: "3 2 011 2\n5 5 2 7\n5 5 1 7 3 8\n5 5 2 8\n", want: path3, notes: "vertex weights"},
	{text: "1 2\n2 3\n", name: "f.graph", want: path3},
	{text: "4 3\n2\n1 3\n", name: "f.graph", fault: "cut short"},
	{text: "3 2\n2 3\n1\n2\n", name: "f.graph", fault: "both of its ends"},
	{text: "3 5\n2\n1 3\n2\n", name: "f.graph", fault: "declares 5 edges"},
	{text: "2 1\n2\n1\n1\n", options: as("metis"), fault: "line 4"},
	{text: "4 3\n2\n1 3\n", fault: "metis"},

	{text: "%MatrixMarket matrix coordinate pattern symmetric\n4 4 3\n2 1\n3 2\n4 4\n", want: path3 + " 4", notes: "1 self-loop"},
	{text: banner + "real general\n%\n3 3 3\n1 2 .5\n2 1 1e3\n2 3 -1\n", want: path3, notes: "direction"},
	{text: "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n2\n0\n", want: path3},
	{text: banner + "pattern general\n2 3 2\n1 1\n2 3\n", options: as("bipartite"), want: "1-3 2-5 4"},
	{text: banner + "pattern general\n2 3 2\n1 1\n2 3\n", fault: `line 2: the matrix is 2 by 3`},
	{text: banner + "pattern general\n3 3 2\n1 2\n", fault: "cut short"},

	{text: "% x\n*Network n\n*VERTICES 3\n1 \"Ann\" 0.1 0.2\n2 Bob\n3 \"Cy\"\n*Arcs\n*edges\n1 2 1\n2 3 c Red\n", want: abc},
	{text: "*Vertices 4\n*Edgeslist\n2 1 3\n4\n*Partition p\n*Vertices 4\n1\n1\n2\n2\n", want: path3 + " 4"},
	{text: "*Vertices 3\n1 \"a\"\n*Arcs :1 \"likes\"\n1 2\n2 3\n", want: path3, notes: "only 1 of 3"},
	{text: "*Vertices 3\n1 a\n2 b\n3 a\n*Edges\n1 2\n2 3\n", want: path3, notes: "share a name"},
	{text: "*Vertices 3\n1 \"9\"\n2 \"5\"\n3 \"7\"\n*Edges\n1 2\n", want: "5-9 7"},
	{text: "*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n0 1 0\n", want: path3},
	{text: "*Vertices 3 1\n*Matrix\n1 1\n", want: "1-2 1-3"},
	{text: "*Vertices 3\n1 \"a\"\n2 \"b\"\n", fault: "cut short"},
	{text: "*Vertices 2\n*Edges\n1 2\n1 3\n", fault: "line 4: vertex 3 is out of range"},

	{text: "DL n=4\nformat = edgelist1\ndata:\n1 2 3\n2 3 1\n", want: path3 + " 4"},
	{text: "dl n=3, format=edgelist1\nlabels:\nAnn,Bob,\"Cy\"\ndata:\n1 2\n2 3\n", want: abc},
	{text: "dl n=3 format=edgelist1\nlabels embedded\ndata:\nAnn Bob 2\nBob Cy\n", want: abc},
	{text: "dl n=3 format=nodelist1\ndata:\n2 1 3\n", want: path3},
	{text: "dl n=3\ndata:\n0 1 0\n1 0 1\n0 1 0\n", want: path3},
	{text: "dl nr=1 nc=2 format=edgelist2\ndata:\n1 1\n1 2\n", want: "1-2 1-3", notes: "bipartite"},
	{text: "dl n=2 format=edgelist1\ndata:\n1 3\n", fault: "line 3"},
	{text: "dl n=2 format=blockmatrix\ndata:\n", fault: "not supported"},
}

var markupExamples = []example{
	{text: `<?xml version="1.0"?><!DOCTYPE graphml SYSTEM "absent.dtd"><!-- a > b --><graphml><graph edgedefault="directed">
		<edge source="1" target="2"><data key="w">1</data></edge><node id="2"><graph><node id="3"/><edge source="2" target="3"/></graph></node>
		<node id="1"/></graph></graphml>`, want: path3, notes: "direction of 2 edges; dropped the weights or other data of 1"},
	{text: `<graphml><key id="k" for="node" attr.name="name"/><graph><node id="n0"><data key="k">Ann</data></node>
		<node id="n1"><data key="k">Bob</data></node><edge source="n0" target="n1"/></graph></graphml>`, want: "Ann-Bob"},
	{text: `<?xml version="1.0" encoding="ISO-8859-1"?><graphml><graph><node id="Jos` + "\xe9" + `"/></graph></graphml>`, want: "José"},
	{text: `<?xml version="1.0"?><!--` + strings.Repeat(" licence", 999) + `--><graphml><graph><node id="1"/></graph></graphml>`, want: "1"},
	{text: `<gexf><graph><edges><edge source="a" target="b"/><edge source="b" target="c"/></edges><nodes><node id="a" label="Ann">
		<nodes><node id="b" label="Bob"/></nodes></node><node id="c" label="Cy"/></nodes></graph></gexf>`, want: abc},
	{text: `<gexf><graph><nodes><node id="1" label="x"/><node id="2" label="x"/></nodes></graph></gexf>`, want: "1 2", notes: "share a name"},
	{text: "<graphml><graph>\n<node id='1'/>\n<edge source='1' target='2'/></graph></graphml>", fault: `line 3: an edge ends at "2"`},
	{text: "<graphml><graph><node id='1'/>\n<node id='1'/></graph></graphml>", fault: "line 2: the node \"1\" was declared before"},
	{text: "<graphml><graph><node id='1'/>\n", fault: "cut short"},
	{text: "<graphml><graph/><graph/></graphml>", fault: "holds 2 graphs (0, 1); pass network="},
	{text: "<graphml><graph><hyperedge/></graph></graphml>", fault: "not supported"},
	{text: `<!DOCTYPE gexf [<!ENTITY a "b">]><gexf><graph><nodes><node id="&a;"/></nodes></graph></gexf>`, fault: "malformed XML"},
	{text: "<gexf><meta><keywords>hypercover_format=2</keywords></meta><graph/></gexf>", fault: "upgrade"},

	{text: `Creator "me" graph [ directed 1 edge [ source 0 target 1 graphics [ a [ b "]" ] ] ] # a comment ]
		node [ id 0 label "Ann" ] node [ id 1 label "B&#111;b" ] node [id 2 label "Cy"] edge[source 1 target 2]]`, want: abc, notes: "direction"},
	{text: "graph [ node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] ]", want: "1 2", notes: "share a name"},
	{text: "graph [\nnode [ id 1 ]\nnode [ id", fault: "line 3: the file is cut short"},
	{text: "graph [ node [ id 1 ] edge [ source 1 ] ]", fault: "lacks"},

	{text: "<!DOCTYPE html>\n<html><body>404</body></html>", name: "f.gr", fault: "an HTML page"},
	{text: "404: Not Found", fault: "error message"},
	{text: "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", fault: "Git LFS"},
	{text: "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01\x00\x00\x00\x01\x00\x08\x06", fault: "binary"},
}

func TestNumberedFormats(t *testing.T) { checkExamples(t, numberedExamples) }

func TestMarkupFormats(t *testing.T) { checkExamples(t, markupExamples) }

func TestHugeClaimsAreRefusedBeforeAllocating(t *testing.T) {
	const huge = "900000000000000"
	for name, text := range map[string]string{
		"a.gr": "p td " + huge + " 0\n", "b.gr": "p td 5 " + huge + "\n", "c.graph": huge + " 0\n", "d.net": "*Vertices " + huge + "\n",
		"e.mtx": banner + "pattern general\n5 5 " + huge + "\n", "f.dl": "dl n=" + huge + "\ndata:\n",
	} {
		_, err := Read(t.Context(), strings.NewReader(text), name, Options{})
		if _, ok := errors.AsType[*memory.Error](err); !ok || !strings.HasPrefix(err.Error(), name+", line") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestMissingFileAndFolderAreSystemErrors(t *testing.T) {
	for _, path := range []string{t.TempDir(), filepath.Join(t.TempDir(), "absent.gr")} {
		_, err := ReadFile(t.Context(), path, Options{})
		if _, ok := errors.AsType[*fs.PathError](err); !ok {
			t.Errorf("%s: got %v", path, err)
		}
	}
}

func TestReadReportsProgressAndStopsWhileItsSourceBlocks(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var seen atomic.Int64
	ctx = progress.With(ctx, func(s progress.Status) { seen.Store(s.Done); cancel() })
	blocked, feed := io.Pipe()
	defer feed.Close()
	_, err := Read(ctx, io.MultiReader(strings.NewReader("1 2\n"), blocked), "stdin", Options{})
	if !errors.Is(err, context.Canceled) || seen.Load() != 4 {
		t.Errorf("got %v after %d bytes", err, seen.Load())
	}
}
