package graphio

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"hypercover/internal/fixtures"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

// describeAttributes lists each attribute's type and its values in the order of the vertices, with - for none.
func describeAttributes(g *graph.Graph) string {
	var parts []string
	for _, a := range g.Info().Attributes {
		values := slices.Repeat([]string{"-"}, g.N())
		for v := range int32(g.N()) {
			if a.Has(v) {
				values[v] = valueText(a, v)
			}
		}
		parts = append(parts, fmt.Sprintf("%s %s %v", a.Name, xmlTypes[a.Kind], values))
	}
	return strings.Join(parts, "; ")
}

func TestReadersFillAttributes(t *testing.T) {
	for text, want := range map[string]string{
		`<graphml><key id="w" for="node" attr.name="w" attr.type="double"><default>1</default></key>
			<key id="z" for="node" attr.name="zip" attr.type="string"/><key id="b" for="node" attr.name="b" attr.type="boolean"/>
			<graph><edge source="3" target="1"/><node id="2"><data key="w">5</data><data key="b">True</data></node>
			<node id="1"><data key="z">12</data></node><node id="3"><data key="w">NaN</data></node></graph></graphml>`: "w double [1 5 -]; zip string [12 - -]; b boolean [- true -]",
		`<gexf><graph><attributes class="node"><attribute id="0" title="age" type="integer"><default>9</default></attribute></attributes>
			<attributes class="edge"><attribute id="0" title="e"><default>1</default></attribute></attributes>
			<nodes><node id="2" label="x"><attvalues><attvalue for="0" value="30"/></attvalues></node><node id="1" label="x"/></nodes>
			<edges><edge source="1" target="2"><attvalues><attvalue for="0" value="4"/></attvalues></edge></edges></graph></gexf>`: "age long [9 30]; label string [x x]",
		`graph [ node [ id 2 Size 1.5 code "7" graphics [ x 1 ] ] node [ id 1 Size 2 ] ]`:                  "Size double [2 1.5]; code string [- 7]",
		`{"nodes": [{"id": 1, "big": 9007199254740993, "ok": false}, {"id": 2, "ok": null}], "edges": []}`: "big string [9007199254740993 -]; ok boolean [false -]",
		`graph { 1; node [w=2]; 2; { node [w=3]; 3 } 4 -- 5; 5 [w="007"] }`:                                "w string [- 2 3 2 007]",
		"*Vertices 2\n1 \"9\" 0.5 1 box ic Red\n2 \"8\"\n*Edges\n*Vector cost\n*Vertices 2\n4\n6\n":        "x double [- 0.5]; y double [- 1]; shape string [- box]; ic string [- Red]; cost long [6 4]",
		"2 1 110 2\n7 1 3 2\n8 2 4 1\n": "size long [7 8]; weight long [1 2]; weight2 long [3 4]",
		"p edge 3 1\nn 2 40\ne 1 2\n":   "weight long [1 40 1]",
		"p edge 2 0\nd 1 L2\nv 1 5\n":   "",
	} {
		g, err := Read(t.Context(), strings.NewReader(text), "f", Options{})
		if err != nil {
			t.Error(err)
		} else if got := describeAttributes(g); got != want {
			t.Errorf("%.60q: got %s, want %s", text, got, want)
		}
	}
}

func TestWritersKeepAttributesOrSaySo(t *testing.T) {
	all := []graph.Attribute{
		{Name: "weight", Kind: graph.Integer, Numbers: []float64{3, 0, 1 << 53}},
		{Name: "radius", Kind: graph.Real, Numbers: []float64{2, 1e-30, math.Inf(1)}},
		{Name: "note", Texts: []string{" <a> & \"é\"\n", "", "12"}, Missing: []bool{false, true, false}},
		{Name: "a <flag>", Kind: graph.Boolean, Numbers: []float64{1, 0, 1}},
	}
	g := graphtest.Path(3).WithInfo(graph.Info{Attributes: all})
	kept := map[string]int{"graphml": 4, "gexf": 4, "gml": 3, "metis": 1, "dimacs": 1}
	for _, format := range WriteFormats() {
		path := t.TempDir() + "/g" + formatNamed(format).extensions[0]
		notes := strings.Join(fixtures.Must(WriteFile(t.Context(), g, path, "")), "; ")
		back := fixtures.Must(ReadFile(t.Context(), path, Options{}))
		if diff := cmp.Diff(all[:kept[format]], append([]graph.Attribute{}, back.Info().Attributes...)); diff != "" {
			t.Errorf("%s: %s", format, diff)
		}
		for i, a := range all {
			if strings.Contains(notes, strconv.Quote(a.Name)) != (i >= kept[format]) {
				t.Errorf("%s, %s: the notes are %q", format, a.Name, notes)
			}
		}
	}
}

func TestDroppedLoopsAreListed(t *testing.T) {
	for _, text := range []string{"7 7\n5 7\n9 9\n7 7\n", "graph { 9 -- 9; 7 -- 7 -- 5 }", "p td 9 3\n9 9\n7 7\n5 7\n"} {
		g := fixtures.Must(Read(t.Context(), strings.NewReader(text), "f", Options{}))
		var labels []int64
		for _, v := range g.Loops() {
			labels = append(labels, g.Label(v).Int)
		}
		if !slices.Equal(labels, []int64{7, 9}) || !slices.ContainsFunc(g.Info().Notes, IsLoopNote) {
			t.Errorf("%q: got %v with %q", text, labels, g.Info().Notes)
		}
	}
}
