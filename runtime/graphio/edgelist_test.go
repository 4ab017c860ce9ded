package graphio

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"hypercover/internal/fixtures"
	"hypercover/runtime/graph"
)

const path3, abc = "1-2 2-3", "Ann-Bob Bob-Cy"

var edgeListExamples = []example{
	{text: "1 2\n2 3", want: path3},
	{text: "1 2\n", want: "1-2"},
	{text: "a b", want: "a-b"},
	{text: "a b\nc d\n", want: "a-b c-d"},
	{text: "n1 n2\nn3 n4\n", want: "n1-n2 n3-n4"},
	{text: "node1 node2\nnode2 node3\n", want: "node1-node2 node2-node3"},
	{text: "c d\np q\nq c\n", want: "c-d c-q p-q"},
	{text: "# Nodes: 9 Edges: 9\r\n# FromNodeId\tToNodeId\r\n1\t2\r\n2\t1\r\n2\t3\r\n3\t3\r\n", want: path3,
		notes: "lists only 4; dropped 1 self-loop; dropped 1 repeated edge"},
	{text: "FromNodeId ToNodeId\n1 2\n2 3\n", want: path3},
	{text: "My network\n\nleft right\n1 2\n2 3\n3 4\n", want: path3 + " 3-4", notes: "header"},
	{text: "Graph of the year\n1 2\n2 3\n", want: path3, notes: "skipped 1 row above"},
	{text: "  1 \t 2  \n\n \n2 3 # why\n", want: path3},
	{text: "1 2 -1\n2 3 1\n", want: path3, notes: "weights or other data of 2 edges"},
	{text: "1 2 0.5\n2 3\n", want: path3},
	{text: "1 2 0,5\n2 3 1,5\n", want: path3},
	{text: "1 2 5\n2 3 1\n3 4 2\n4 5 9\n", want: path3 + " 3-4 4-5"},
	{text: "1 2 {}\n2 3 {'weight': 1, 'name': \"a b\"}\n", want: path3, notes: "of 1 edge"},
	{text: "007 7\n7 -7\n7 99999999999\n7 +7\n", want: `"+7"-7 "007"-7 -7-7 7-99999999999`, notes: "as text beside"},
	{text: "5 2000000000\n2000000000 70\n", want: "2000000000-5 2000000000-70"},
	{text: "1.000000000000000000e+00 2.000000000000000000e+00\n2.0 3\n", want: path3, notes: "as whole numbers"},
	{text: "1e+05,1\n100000,2\n", want: "1-100000 100000-2"},
	{text: "0704.0001 0704.001\n0704.001 1.0\n", want: `"0704.0001"-"0704.001" "0704.001"-"1.0"`},
	{text: "\"Ann Lee\" Bob\nBob \"Cy \"\"C\"\" Poe\"\n", want: `"Ann Lee"-Bob "Cy \"C\" Poe"-Bob`},
	{text: "#go #rust\n#rust #c\n# a comment\n", want: `"#c"-"#rust" "#go"-"#rust"`},
	{text: "1 2\n#5 6\n2 3\n", want: path3, notes: "1 row with a comment sign"},
	{text: "% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 1\n", want: "1-3 1-4 2-3", notes: "added 2"},
	{text: "% bip\n1,1\n1,2\n", want: "1-2 1-3"},
	{text: "1 2\n// remark\n2 3\n", want: path3},
	{text: "% asym\n1 2\t1 99\n2 3\n", want: path3, notes: "direction of 2"},
	{text: "0 0\n0 1\n1 0\n", options: as("bipartite"), want: "0-2 0-3 1-2"},
	{text: "4 5\n1 2\n1 3\n2 3\n2 4\n3 4\n", want: "1-2 1-3 2-3 2-4 3-4", notes: "numbers of vertices and edges"},
	{text: "4 4 2\n1 2\n2 3\n", want: path3 + " 4"},
	{text: "4 2\n0 1\n1 2\n", options: Options{Header: HeaderYes}, want: "0-1 1-2 3"},
	{text: "3 2\n1 2\n1 3\n", options: Options{Header: HeaderNo}, want: "1-2 1-3 2-3"},
	{text: "1 2 3\n2 3\n4\n", options: as("adjlist"), want: "1-2 1-3 2-3 4"},
	{text: "1: 2, 3\n2: 3\n4:\n", name: "f.adjlist", want: "1-2 1-3 2-3 4"},
	{text: "0 1 0\n1 0 2\n0 2 0\n", options: as("matrix"), want: "0-1 1-2"},
	{text: ",Ann,Bob,Cy\nAnn,0,1,0\nBob,1,0,1\nCy,0,1,0\n", options: as("matrix"), want: abc},
	{text: "1 2\n2 3\n", name: "f.gr", want: path3, notes: "although the extension"},

	{text: "", fault: "f: the file is empty"},
	{text: "# nothing\n", fault: "no edges"},
	{text: "1 2\n2 3\n3", fault: "f, line 3: an edge needs two vertices"},
	{text: "1 2\n2 3\n" + strings.Repeat("4 5\n", 300) + strings.Repeat("\x00", 99), fault: "zero bytes"},
	{text: "% sym\n% 3 3 3\n1 2\n2 3\n", fault: "cut short: it declares 3 edges and has 2"},
	{text: "3 2\n1 2\n1 3\n", fault: "line 1: the line may be an edge, or count"},
	{text: "9 20\n1 2\n1 3\n", fault: "may be cut short"},
	{text: "1 2 3\n2 3\n3 4 5\n", fault: `format="adjlist"`},
	{text: "1 2 3\n2 1 4\n3 1 4\n4 2 3\n", fault: `format="adjlist"`},
	{text: "a b c\nb c d\n", fault: "columns="},
	{text: "0 1 0\n1 0 1\n0 1 0\n", fault: `format="matrix"`},
	{text: "0 2.5 0\n2.5 0 7\n0 7 0\n", fault: `format="matrix"`},
	{text: "1,0,1,1\n0,1,1,0\n", fault: `format="incidence"`},
	{text: "0 1 0 1\n1 0 1 0\n", options: as("matrix"), fault: "square"},
	{text: "Ann Lee Bob Ray\nBob Ray Cy Poe\n", fault: "columns="},
	{text: "a pp b\nb pp c\n", fault: "columns="},
	{text: "e 1 2\ne 2 3\n", fault: "columns="},
	{text: "(1, 2)\n(2, 3)\n", fault: "punctuation"},
	{text: "1 -- 2\n2 -- 3\n", fault: "punctuation"},
	{text: "1: 2\n2: 3\n", fault: "adjlist"},
	{text: "1 2\n2 3\n3 4\nthe end\n", fault: `line 4: the row has "the"`},
	{text: "name,age,city\nAnn,30,Rome\nBob,40,Oslo\n", fault: "columns="},
	{text: "Survey 2024\n1 2\n2 3\n3 4\n", fault: "line 1"},
	{text: "of the\nfrom to\nthe of\n", fault: "header=False"},
}

var csvExamples = []example{
	{text: "Source,Target,Type,Id,Label,Weight\n1,2,Directed,0,,1\n2,3,Directed,1,,1\n", want: path3},
	{text: "Id,Source,Target\n7,1,2\n9,2,3\n", want: path3},
	{text: ",from,to\n0,1,2\n1,2,3\n", want: path3},
	{text: "weight;to;from\n0,5;2;1\n1;3;2\n", want: path3},
	{text: "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n", want: path3},
	{text: "\"from\" \"to\"\n\"1\" \"Ann\" \"Bob\"\n\"2\" \"Bob\" \"Cy\"\n", want: abc},
	{text: "\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 2 3\n", want: path3},
	{text: ",0,1\n0,Ann,Bob\n1,Bob,Cy\n", want: abc},
	{text: "0,1\nAnn,Bob\nBob,Cy\n", want: abc},
	{text: "0,Ann,Bob\n1,Bob,Cy\n", want: abc, notes: "row numbers"},
	{text: "id,a,b\n1,1,2\n2,2,3\n", want: path3, notes: `columns "a" and "b"`},
	{text: "# id source target\n5 1 2\n9 2 3\n", want: path3},
	{text: "year,gene_a,gene_b\n2020,Ann,Bob\n2021,Bob,Cy\n", want: abc},
	{text: "person1,person2\nAnn,Bob\nBob,Cy\n", want: abc, notes: "header"},
	{text: "person,friend,met\nAnn,Bob,3\nBob,Cy,4\n", want: abc, notes: "header"},
	{text: "Ann,Bob\nBob,Cy\n", want: abc},
	{text: "u,v\n1,2\n2,3\n", want: path3, notes: "header"},
	{text: "Friends,\n,\nsource,target\nAnn,Bob\n,\nBob,Cy\n", want: abc, notes: `starting with "Friends"`},
	{text: "Exported:,Monday\nsource,target\nAnn,Bob\nBob,Cy\n", want: abc},
	{text: "sep=;\nsource;target\nAnn;Bob\nBob;Cy\n", want: abc},
	{text: "source,target\n1,2\n\ufeffsource,target\n2,3\n", want: path3, notes: "equal to the first"},
	{text: "source,target\n1,2.0\n2,3.0\n4,\n", want: path3 + " 4", notes: "empty end"},
	{text: "source,target\n#a,b\nb,%c\n", want: `"#a"-b "%c"-b`},
	{text: "source,target\nJos\u00e9,a\nJose\u0301,b\n", want: "José-a José-b", notes: "NFC"},
	{text: "source,target\nAnn,Bob\nbob,Cy\n", want: "Ann-Bob Cy-bob", notes: `only in case, spacing or the form of a character, such as "Bob" on line 2`},
	{text: "source,target\nDE,NA\n", want: "DE-NA", notes: "missing value"},
	{text: "id,from,to\n1,1,2\n2,2,3\nTotal,3,5\n", want: path3, notes: "row of totals"},
	{text: "from,to\nTotal,1\n1,2\nsum,2\n2,3\n", want: "1-2 1-Total 2-3 2-sum"},
	{text: "source,target\n1.0E+00,2\n2,3\n", want: path3},
	{text: "source,target\nAnn\u00a0Lee,1\nAnn Lee,2\n", want: `"Ann Lee"-1 "Ann Lee"-2`, notes: "no-break"},
	{text: "Ann,Bob,unknown\nBob,Cy,3\n", want: abc},
	{text: "gene,partner,score\n", want: "", notes: "no edges"},
	{text: "source,target\n", want: "", notes: "no edges"},
	{text: "Lee, A;Ray, B\nRay, B;Poe, C\n", name: "f.csv", want: `"Lee, A"-"Ray, B" "Poe, C"-"Ray, B"`},
	{text: "person,friend\nAnn,Bob\nBob,Cy\n", options: Options{Header: HeaderYes}, want: abc},
	{text: "from,to\nto,x\n", options: Options{Header: HeaderNo}, want: "from-to to-x"},
	{text: "t,x,y\nq,Ann,Bob\nq,Bob,Cy\n", options: Options{Columns: []Column{Named("X"), Named("y")}}, want: abc},
	{text: "9,1,2\n9,2,3\n", options: columns(1, 2), want: path3},

	{text: "person,friend\nAnn,Bob\nBob,Cy\n", fault: "line 1: cannot tell whether"},
	{text: "u,v\na,b\nb,c\n", fault: "header=True"},
	{text: "1,5,6\n2,6,7\n3,9,5\n4,7,9\n", fault: "columns="},
	{text: "0,1,2\n1,2,3\n2,3,4\n3,4,5\n", fault: "columns="},
	{text: "id,x,y\n10,1,2\n20,2,3\n", fault: "columns="},
	{text: "2020,Ann,Bob\n2020,Bob,Cy\n2021,Cy,Dan\n", fault: "columns="},
	{text: "0.5,1,2\n0.25,2,3\n", fault: "columns="},
	{text: "Id,Label\n1,Ann\n2,Bob\n", fault: "no two columns"},
	{text: "source,target\nLee, Ann,Bob\n", fault: "line 2: the row has 3 cells"},
	{text: "source,target\n\"Ann,Bob\nBob,Cy\n", fault: "line 2: a quote opens"},
	{text: "source,target\n1,2\n2,NA\n", fault: `line 3: "NA" stands where`},
	{text: "source,target\n1,2\n#N/A,3\n", fault: `line 3: "#N/A"`},
	{text: "source,target\n1,2\n1.23457E+11,3\n", fault: "a spreadsheet has rounded"},
	{text: "source,target,w\n,a,1\n,b,2\n", fault: "no row has both ends"},
	{text: "pair,pair,data\ngene,partner,score\nAnn,Bob,1\nBob,Cy,2\n", fault: "line 2: the row"},
	{text: "source,target\n(id),(no)\n1,2\n2,3\n", fault: "line 2"},
	{text: "a,b\n1,2\n", options: Options{Columns: []Column{Named("a"), Named("z")}}, fault: `the first row has "a", "b"`},
	{text: "1,2\n", options: columns(0, 2), fault: "columns 0 to 1"},
	{text: "1,2\n", options: columns(1, 1), fault: "two different columns"},
	{text: "1,2\n", options: columns(-1, 1), fault: "counted from 0"},
	{text: "1,2\n", options: as("xls"), fault: "format must be one of edgelist, csv"},
	{text: "p td 2 1\n1 2\n", options: columns(0, 1), fault: "apply to edge lists"},
}

func TestEdgeLists(t *testing.T) { checkExamples(t, edgeListExamples) }

func TestCSV(t *testing.T) { checkExamples(t, csvExamples) }

func TestResavedFilesGiveTheSameGraph(t *testing.T) {
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	ways := []func(string) string{
		func(s string) string { return s },
		func(s string) string { return "\ufeff" + s },
		func(s string) string { return strings.TrimSuffix(s, "\n") },
		func(s string) string { return "Who knows whom\n\n" + s },
		func(s string) string { return fixtures.Must(charmap.Windows1252.NewEncoder().String(s)) },
		func(s string) string {
			return fixtures.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s))
		},
		func(s string) string {
			return fixtures.Must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(s))
		},
		replace("\n", "\r\n"), replace("\n", "\r"), replace("\n", "\r\r\n"), replace("\n", " \n\n"),
	}
	dialects := []func(string) string{
		replace(), replace(",", ";", ".", ","), replace(",", "\t"), replace(",", ", "), replace("\n", ",\n,,,\n"),
		func(s string) string { return strings.TrimSuffix(`"`+replace(",", `","`, "\n", "\"\n\"")(s), `"`) },
	}
	const names, people = "Ann Lee,José,1.5\n007,José,2\nJosé,8,0.25\n", `"007"-José "Ann Lee"-José 8-José`
	var examples []example
	for _, way := range ways {
		examples = append(examples, example{text: way("1 2\n2 3\n"), want: path3})
		for _, dialect := range dialects {
			examples = append(examples,
				example{text: way(dialect("source,target,weight\n" + names)), want: people},
				example{text: way(dialect(names)), name: "f.csv", want: people},
				example{text: way(dialect("1,2,0.5\n2,3,1.5\n")), want: path3})
		}
	}
	checkExamples(t, examples)
}

// Large files take the parallel path, which must hand odd lines back with the right numbers.
func TestLargeFilesAgreeWithTheirPairs(t *testing.T) {
	const n, m = 50_000, 230_000
	rng := rand.New(rand.NewPCG(1, 2))
	pairs := make([]graph.Edge, m)
	for i := range pairs {
		pairs[i] = graph.Edge{U: int32(i % n), V: rng.Int32N(n)}
	}
	rng.Shuffle(m, func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
	want := graph.FromEdges(n, pairs)
	for _, style := range []struct {
		head, line, odd string
		step            int
	}{
		{fmt.Sprintf("p edge %d %d\n", n, m), "e %d %d \n", "c remark\n", 1},
		{"", "%d\t%d\r\n", "# remark\n", 3},
		{"from;to;w\n", "%d;%d;0,5\n", ";;\n", 40_000},
	} {
		text := []byte(style.head)
		for i, e := range pairs {
			if text = fmt.Appendf(text, style.line, int(e.U)*style.step+1, int(e.V)*style.step+1); i == m-1000 {
				text = append(text, style.odd...)
			}
		}
		g, err := Read(t.Context(), strings.NewReader(string(text)), "f", Options{})
		if err != nil || !sameEdges(g, want) || g.Label(n-1) != graph.IntLabel(int64((n-1)*style.step+1)) {
			t.Fatalf("%q: another graph, or %v", style.line, err)
		}
		last := fmt.Sprintf("line %d:", strings.Count(string(text), "\n")+1)
		checkExamples(t, []example{{text: string(text) + "7", fault: last}})
		if testing.Short() {
			break
		}
	}
}

func BenchmarkReadShuffled(b *testing.B) {
	const n, m = 1_000_000, 5_000_000
	rng := rand.New(rand.NewPCG(1, 2))
	var body []byte
	for range m {
		body = fmt.Appendf(body, "%d %d\n", 1+rng.IntN(n), 1+rng.IntN(n))
	}
	for name, head := range map[string]string{"pace": fmt.Sprintf("p td %d %d\n", n, m), "edgelist": ""} {
		text := head + string(body)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Read(b.Context(), strings.NewReader(text), "f", Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
