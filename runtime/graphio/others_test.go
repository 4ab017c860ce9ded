package graphio

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"hypercover/runtime/graph/graphtest"
)

func network(choice Choice) Options { return Options{Network: &choice} }

var otherToolExamples = []example{
	{name: "f.sif", text: "Ann pp Bob\nBob pd Cy\n", want: abc},
	{name: "f.sif", text: "2 pp 1 3\n4\n", want: path3 + " 4"},
	{name: "f.sif", text: "Ann Lee\tknows well\tBob\t\nCy\t\t\n", want: `"Ann Lee"-Bob Cy`},
	{name: "f.sif", text: "source\tinteraction\ttarget\n1\t1\t2\n2\t-1\t3\n", want: path3, notes: "header"},
	{name: "f.sif", text: "a b\n", fault: "line 1: a line of SIF"},
	{text: "p1\tpd\tg1\np1\tpd\tg2\np2\tpd\tg2\n", fault: `format="sif"`},
	{text: "p1,binds,g1\np1,blocks,g2\np2,binds,g2\n", fault: `format="sif"`},
	{text: "1 pp 2\n2 pd 3\n", fault: `format="sif"`},
	{text: "Ann,Bob,friend\nBob,Cy,rival\n", want: abc},
	{text: "   from  to\n0     1   2\n1     2   3\n", want: path3},
	{text: "from to\n0 1 5\n1 2 3\n", fault: "the header has 2"},
	{text: "subject,predicate,object\nAnn,knows,Bob\nBob,likes,Cy\n", want: abc},

	{text: "// one\n/* two\nlines */ strict graph \"my net\" { Ann -- \"Bob\" -- Cy }", want: abc},
	{text: "digraph{2->{1 3}[color=red];4;rankdir=LR}", want: path3 + " 4", notes: "direction of 2 edges; dropped the weights"},
	{text: "graph\n{\nsubgraph s { 1; 3 }\n2:port:n -- subgraph s {}\n}", want: path3},
	{text: "graph { 1 [label=\"Ann\"]; 2 [label=Bob]; 1 -- 2 }", want: "1-2", notes: `pass labels="label"`},
	{text: "graph { 1 [label=\"Ann\"]; 2 [label=Bob]; 1 -- 2 }", options: Options{Labels: "label"}, want: "Ann-Bob"},
	{text: "graph { \"say \\\"é\\\"\" -- 日本 }", want: `"say \"é\""-日本`},
	{text: "graph a { 1 -- 2 } graph b { 2 -- 3 }", options: network(Named("b")), want: "2-3"},
	{text: "graph { 1 -- 2;\n 2 --", fault: "DOT"},

	// The examples of McKay's description.
	{text: "DQc\n", want: "0-2 0-4 1-3 3-4", notes: "graph6"},
	{text: ">>sparse6<<:Fa@x^\n", want: "0-1 0-2 1-2 3 4 5-6"},
	{text: "&DI?AO?\n", want: "0-2 0-4 1-3 3-4", notes: "direction"},
	{text: "A_\nBw\n", fault: "holds 2 graphs (0, 1)"},
	{text: "A_\nBw\n", options: network(At(1)), want: "0-1 0-2 1-2"},
	{text: "DQ\n", name: "f.g6", fault: "cut short"},
	{text: "Ann|Bob\nBob|Cy\n", want: abc},

	{text: "# 2\n1\n3\n# 4\n", want: path3 + " 4"},
	{text: "# 1\n2 0.5\n# 2\n3 7\n", want: path3, notes: "LGL"},
	{text: "# 2\n1 5\n3 7\n", name: "f.lgl", want: path3},
	{text: "# edges\n1 2\n# more\n2 3\n", want: path3},
	{text: "a\n# b\n", options: as("lgl"), fault: "line 1"},

	{text: "2 2\n1 {}\n3 {'weight': 2}\n4 0\n", want: path3 + " 4", notes: "data of 1 edge"},
	{text: "2 2\n1 {}\n3 {}\n", options: as("adjlist"), want: path3},
	{text: "2 2\n1\n3\n", options: as("multiline_adjlist"), want: path3},
	{text: "2 3\n1 {}\n3 {}\n", fault: "cut short"},
	{text: "#a.py\n# GMT Mon\n#\n2 1 3\n1\n3\n", want: path3},
	{text: "1 2 {}\n2 3 {}\n", options: as("adjlist"), want: path3},
	{text: "a -- b\nb -- c\n", options: as("adjlist"), fault: "punctuation"},
	{text: "1 2 7\n1 3 8\n", options: as("adjlist"), want: "1-2 1-3 1-7 1-8", notes: "no adjacency list"},

	{text: `{"nodes": [{"id": 1, "x": NaN}, {"id": 2}, {"id": 3}], "links": [{"source": 1, "target": 2}, {"source": 2, "target": 3}]}`, want: path3},
	{text: `{"nodes": [{"name": "Ann"}, {"name": "Bob"}], "links": [{"source": 0, "target": 1}]}`, want: "Ann-Bob"},
	{text: `{"nodes": [{"id": "Ann"}, {"id": "Bob"}], "links": [{"source": 0, "target": 1}]}`, want: "Ann-Bob", notes: "positions"},
	{text: `{"nodes": [{"id": [0, 1]}, {"id": [0, 2]}], "edges": [{"source": [0, 1], "target": [0, 2]}]}`, want: `"(0, 1)"-"(0, 2)"`},
	{text: `{"elements": {"nodes": [{"data": {"id": "71", "name": "Ann"}}, {"data": {"id": "72", "name": "Bob"}}],
		"edges": [{"data": {"id": "80", "source": "71", "target": "72"}}]}}`, want: "Ann-Bob"},
	{text: `[{"data": {"id": "a"}}, {"data": {"source": "a", "target": "b"}}, {"data": {"id": "b"}}]`, want: "a-b"},
	{text: `{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}`, want: "a-b"},
	{text: `{"graphs": [{"id": "x", "nodes": ["a"], "edges": []}, {"id": "y", "nodes": ["b"], "edges": []}]}`, options: network(Named("y")), want: "b"},
	{text: `{"id": 2, "children": [{"id": 1}, {"id": 3}]}`, want: path3},
	{text: `{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}`, fault: "no such node"},
	{text: `{"nodes": [{"id": 1}, {"id": "1"}], "links": []}`, fault: "twice"},
	{text: `{"nodes": [{"id": 1}], "links": [{"source": 1`, fault: "cut short"},
	{text: "{\"nodes\": [],\n\"links\": [,]}", fault: "line 2: malformed JSON"},
	{text: `{"a": ["b"]}`, fault: "the file is JSON, but"},

	{text: ",Ann,Bob,Cy\nCy,0,1,0\nAnn,0,1,0\nBob,1,0,1\n", want: abc, notes: "adjacency matrix"},
	{text: "Who\n\n;Ann;Bob;Cy;\nAnn;;1;;\nBob;;;2,5;\nCy;;;;\n", want: abc},
	{text: "Ann,Bob,Cy\n0,1,0\n1,0,1\n0,1,0\n", want: abc},
	{text: "1,2,3\n0,1,0\n1,0,1\n0,1,0\n", want: path3},
	{text: "1,2,3\n0,1,0\n0,0,1\n0,0,0\n", options: as("matrix"), want: path3},
	{text: ",a,b,c\na,0,1,0\nb,1,0,1\n", fault: "matrix"},
	{text: ",X1,X2,X3\n1,0,1,0\n2,0,0,1\n3,0,0,0\n", fault: `format="matrix" if rows and columns are the same`},
	{text: ",X1,X2,X3\n1,0,1,0\n2,0,0,1\n3,0,0,0\n", options: as("matrix"), want: "X1-X2 X2-X3", notes: "by position"},
	{text: ",x,y,z,remark\na,1,0,0,old\nb,0,1,1,\nc,1,1,0,new\n", fault: "zeros and ones"},
	{text: "2 0 1\n3 0 1\n4 1 1\n", want: "0-2 0-3 1-4"},
	{text: ",x,y\nAnn,1,0\nBob,1,1\nCy,0,0\n", want: "Ann-x Bob-x Bob-y Cy", notes: "two-mode"},
	{text: "who,x,y,z\nAnn,1,0,0\nBob,1,1,0\n", options: as("bipartite"), want: "Ann-x Bob-x Bob-y z"},
	{text: ",e,f\nAnn,1,0\nBob,1,1\nCy,0,1\n", want: "Ann-e Bob-e Bob-f Cy-f", notes: "stand for edges"},
	{text: ",x,y,z\nAnn,4,0,0\nBob,1,2,0\n", fault: `format="incidence"`},
	{text: ",x,y,z\nAnn,4,0,0\nBob,1,2,0\n", options: as("incidence"), want: "Ann-x Bob-x Bob-y z"},
	{text: ",x,y,z\nAnn,4,0,0\nBob,1,2,0\n", options: as("matrix"), fault: `format="incidence"`},
	{text: "1 0\n", options: as("incidence"), want: `"column 0"-"row 0" "column 1"`},

	{text: "p edge 3 4\ne 1 2\ne 2 3\n", want: path3, notes: "both ends"},
	{text: "p td 3 4\n1 2\n2 3\n", fault: "cut short"},
	{text: "*Network x\n*Description \"y\"\nmore of it\n*Vertices 3\n*Edges\n1 2\n2 3\n", want: path3},
	{text: "dl n=3\nrow labels:\nAnn Bob Cy\ncolumn labels:\nAnn Bob Cy\nlevel labels:\nl\ndata:\n0 1 0\n1 0 1\n0 1 0\n", want: abc},
	{text: "dl nr=1 nc=2\ncolumn labels:\nAnn Cy\nrow labels:\nBob\ndata:\n1 1\n", want: abc},
	{text: "dl n=2\nrow labels:\na b\ncolumn labels:\nc d\ndata:\n0 1\n1 0\n", fault: "different labels"},
	{text: "dl n=3 format=lowerhalf diagonal absent\ndata:\n1\n0 1\n", want: path3},
	{text: "dl n=2 nm=2\nmatrix labels:\nx,y\ndata:\n0 0\n0 0\n0 1\n1 0\n", options: network(Named("y")), want: "1-2"},

	{text: "1 Ann\n2 Bob\n#\n1 2\n", fault: "TGF"},
	{text: "LEDA.GRAPH\nvoid\n", fault: "LEDA"},
	{text: "*node data\nID\na\n", fault: "VNA"},
	{text: `<?xml version="1.0"?><graph label="x"/>`, fault: "XGMML"},
	{text: "graph TD\nA --> B\n", fault: "Mermaid"},
	{text: "s vc 3 1\n2\n", fault: "solution"},
	{text: "Service Unavailable", fault: "error message"},
	{text: "a: b\nb: c\n", fault: `format="adjlist"`},
	{text: "1 2\n2 {}\n3 1\n1 4\n", fault: "punctuation"},
	{text: "n,seconds\n100,1.5\n200,2.25\n", fault: "fractions"},
	{text: "0.5 0.7\n0.1 0.3\n0.9 0.2\n", fault: "fractions"},
	{text: "Id,Label,Group\n1,Ann,x\n2,Bob,y\n3,Cy,x\n", fault: "vertices and their properties"},
	{text: "name,age\nAnn,30\nBob,40\n", fault: "vertices and their properties"},
	{text: "source,target\na,a b\nb,a b\n", want: `"a b"-a "a b"-b`},
	{text: "id,parent\n1,2\n2,3\n", want: path3},
	{text: "node,neighbours\n1,\"[2, 3]\"\n2,[1]\n3,[1]\n", fault: "list of neighbours"},
	{text: "source,target\nAnn,Bob;Cy\nBob,Ann\nCy,Ann\n", fault: "list of neighbours"},
	{text: "1\t2,3\n2\t1,3\n", options: as("adjlist"), fault: "several neighbours"},
	{text: "edge(1,2).\nedge(2,3).\n", fault: "punctuation"},
	{text: "0\n1 0\n0 1 0\n1 1 0 0\n1 0 1 1 0\n", fault: "zeros and ones"},
	{text: "3\n0 1 0\n1 0 1\n0 1 0\n", fault: `format="matrix"`},
	{text: "3\n0 1 0\n1 0 1\n0 1 0\n", options: as("matrix"), want: "0-1 1-2"},
	{text: "Ann,Bob,Cy\nFALSE,TRUE,FALSE\nTRUE,FALSE,TRUE\nFALSE,TRUE,FALSE\n", want: abc},
	{text: ",e,f,g\nAnn,x,,x\nBob,,x,\n", want: "Ann-e Ann-g Bob-f"},
	{text: ",a,b\n0,0,1\n1,1,2\n2,2,0\n", want: "0-1 0-2 1-2"},
	{text: ",0,1,2\n0,0,1,5\n1,1,2,7\n2,2,0,9\n", fault: "matrix"},
	{text: "1 2\n2 3\n3 1\n#\n1 3\n", want: "1-2 1-3 2-3"},
	{text: "# graph\n1 2\n# 2\n2 3\n", want: path3},
	{text: "PAR1\x15\x04", fault: "Parquet"},
}

var choiceExamples = []example{
	{text: twoPajek, fault: `holds 2 graphs ("x", "my y"); pass network=`},
	{text: twoPajek, options: network(Named("my y")), want: path3},
	{text: twoPajek, options: network(At(0)), want: "a-b"},
	{text: twoPajek, options: network(At(2)), fault: "asks for 2"},
	{text: twoPajek, options: network(Named("z")), fault: `asks for "z"`},
	{text: twoPajek, options: network(At(-1)), fault: "counts from 0"},
	{text: twoGraphML, options: network(Named("y")), want: "2"},
	{text: twoGraphML, options: network(At(0)), want: "1 3"},
	{text: twoGML, options: network(Named("y")), want: "2"},
	{text: twoGML, options: network(At(0)), want: "1"},
	{text: twoGML + twoGML, options: network(Named("y")), fault: "several are named"},
	{text: "1 2\n", options: network(At(0)), want: "1-2"},
	{text: "1 2\n", options: network(At(1)), fault: "holds 1 graph"},

	{text: twoPajek, options: Options{Network: new(At(0)), Labels: "id"}, want: "1-2"},
	{text: yEd, want: "n0-n1", notes: `pass labels="label" for names such as "Ann"`},
	{text: yEd, options: Options{Labels: "label"}, want: "Ann-Bob"},
	{text: yEd, options: Options{Labels: "name"}, fault: `have only "label"`},
	{text: strings.ReplaceAll(yEd, "Bob", "Ann"), options: Options{Labels: "label"}, fault: `"n0" and "n1" share the value "Ann"`},
	{text: strings.ReplaceAll(yEd, "Bob", ""), options: Options{Labels: "label"}, fault: `"n1" has no value`},
	{text: `graph [ node [ id 1 label "x" code 70 ] ]`, options: Options{Labels: "code"}, want: "70"},
	{text: `graph [ node [ id 1 label "x" ] ]`, options: Options{Labels: "label"}, want: "x"},
	{text: "1 2\n", options: Options{Labels: "x"}, fault: "no attributes"},
}

const (
	twoPajek   = "*Network x\n*Vertices 2\n1 a\n2 b\n*Matrix\n0 1\n1 0\n*Network \"my y\"\n*Vertices 3\n*Edges\n1 2\n2 3\n"
	twoGraphML = `<graphml><graph id="x"><node id="1"><graph id="y"><node id="3"/></graph></node></graph><graph id="y"><node id="2"/></graph></graphml>`
	twoGML     = `graph [ node [ id 1 ] name "x" ] graph [ node [ id 2 ] label "y" ] `
	yEd        = `<graphml xmlns:y="y"><key for="node" id="d" yfiles.type="nodegraphics"/><graph>
		<node id="n0"><data key="d"><y:S><y:NodeLabel>Ann<y:LabelModel/> </y:NodeLabel><y:NodeLabel>more</y:NodeLabel></y:S></data></node>
		<node id="n1"><data key="d"><y:S><y:NodeLabel>Bob</y:NodeLabel></y:S></data></node><edge source="n0" target="n1"/></graph></graphml>`
)

func TestWhatOtherToolsWrite(t *testing.T) { checkExamples(t, otherToolExamples) }

func TestChoosingNetworkAndLabels(t *testing.T) { checkExamples(t, choiceExamples) }

func TestBinaryDIMACS(t *testing.T) {
	g := graphtest.Random(rand.New(rand.NewPCG(5, 6)), 70, 0.4)
	preamble := fmt.Sprintf("c made for a test\np edge %d %d\n", g.N(), g.M())
	file := fmt.Appendf(nil, "%d\n%s", len(preamble), preamble)
	for v := range int32(g.N()) {
		row := make([]byte, (v+8)/8)
		for w := range v {
			if g.HasEdge(v, w) {
				row[w/8] |= 0x80 >> (w % 8)
			}
		}
		file = append(file, row...)
	}
	back, err := Read(t.Context(), strings.NewReader(string(file)), "g.clq.b", Options{})
	if err != nil || !sameEdges(g, back) {
		t.Fatalf("another graph, or %v", err)
	}
	checkExamples(t, []example{{text: string(file[:len(file)-1]), fault: "cut short"}, {text: string(file) + "\n", fault: "more than its matrix"}})
}
