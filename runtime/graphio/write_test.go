package graphio

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

func sameEdges(a, b *graph.Graph) bool {
	offsetsA, adjA := a.CSR()
	offsetsB, adjB := b.CSR()
	return slices.Equal(offsetsA, offsetsB) && slices.Equal(adjA, adjB)
}

var nastyTexts = []string{
	"", " ", "007", "7", "-3", "1.0", "1e+05", "1,5", "a b", " a", "a\u00a0", "a,b", "a;b", "a|b", "a\tb", "a\nb", "a\n\n#b", "a\rb", `"`, `a"b`,
	`"a"`, `a\`, "#", "#a", "%a", "{", "[", "]", "<a>", "&amp;", "&#65;", "*Edges", "p", "c", "dl", "graph", "source", "target", "from", "to",
	"NA", "Total", "sep=;", "=1+1", "e\u0301", "é", "\u0085", "\u2028", "\ufeff", "\u200b", "\x00", "\x1a", "\xff", "日本", "👩‍🔬", "a:", "(1", "//",
}

func labelledGraph(t *rapid.T) *graph.Graph {
	g := graphtest.Small(rapid.Uint64().Draw(t, "seed"), 7)
	label := rapid.OneOf(
		rapid.Map(rapid.Int64Range(-2, 9), graph.IntLabel), rapid.Map(rapid.Int64(), graph.IntLabel),
		rapid.Map(rapid.SampledFrom(nastyTexts), graph.TextLabel), rapid.Map(rapid.StringN(0, 4, -1), graph.TextLabel))
	labels := rapid.SliceOfNDistinct(label, g.N(), g.N(), rapid.ID).Draw(t, "labels")
	return g.WithInfo(graph.Info{Labels: graph.ListedLabels(labels)})
}

// written gives the text of g in a format, without the wait for a disk.
func written(ctx context.Context, g *graph.Graph, format string) (string, error) {
	out := &output{ctx: ctx, sink: &strings.Builder{}}
	if err := formatNamed(format).write(out, g); err != nil {
		return "", err
	}
	err := out.flush()
	return out.sink.(*strings.Builder).String(), err
}

func TestEachWriterRoundTripsOrRefuses(t *testing.T) {
	for _, format := range WriteFormats() {
		t.Run(format, rapid.MakeCheck(func(t *rapid.T) {
			g := labelledGraph(t)
			text, err := written(t.Context(), g, format)
			if err != nil {
				if !strings.Contains(err.Error(), "label") || !hasOddLabel(g) {
					t.Fatal(err)
				}
				return
			}
			back, err := Read(t.Context(), strings.NewReader(text), "g"+formatNamed(format).extensions[0], Options{})
			if err != nil {
				t.Fatalf("%v in\n%s", err, text)
			}
			if format == "pace" || format == "dimacs" || format == "metis" {
				g = g.WithInfo(graph.Info{Labels: graph.CountingFrom(1)})
			}
			if describe(back) != describe(g) {
				t.Fatalf("got %s, want %s, from\n%s", describe(back), describe(g), text)
			}
		}))
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	g := graphtest.Path(1).WithInfo(graph.Info{Labels: graph.ListedLabels([]graph.Label{graph.TextLabel("=1+1")})})
	if text, err := written(t.Context(), g, "csv"); err == nil || !strings.Contains(err.Error(), "=1+1") {
		t.Fatalf("got %q, %v", text, err)
	}
}

func hasOddLabel(g *graph.Graph) bool {
	for v := range int32(g.N()) {
		l := g.Label(v)
		if l.IsText && (!fitsInLine(l.Text) || strings.HasPrefix(l.Text, "=") || strings.ContainsAny(l.Text, "\"\ufffd\ufffe\uffff")) {
			return true
		}
	}
	return false
}

func generatedGraph() *graph.Graph {
	rng := rand.New(rand.NewPCG(3, 4))
	random := func(scale float64) []float64 {
		values := make([]float64, 20)
		for i := range values {
			values[i] = scale * rng.Float64()
		}
		return values
	}
	return graphtest.Random(rng, 20, 0.1).WithInfo(graph.Info{
		Name: "a model, <named> 100%", Seed: new(int64(math.MinInt64 + 1)),
		Disk:  &graph.Disk{Radius: random(9), Angle: random(2 * math.Pi), Points: 50, R: 3 * math.Pi, Alpha: 0.75, T: 0.1},
		Plane: &graph.Plane{X: random(1), Y: random(1e-300)},
	})
}

func TestGeneratedGraphComesBackWhole(t *testing.T) {
	g := generatedGraph()
	for _, name := range []string{"g.graphml", "g.GEXF", "g.graphml.gz", "g.gexf.xz", "g.gexf.zst", "g.graphml.zip"} {
		path := filepath.Join(t.TempDir(), name)
		if notes, err := WriteFile(t.Context(), g, path, ""); err != nil || notes != nil {
			t.Fatal(notes, err)
		}
		back, err := ReadFile(t.Context(), path, Options{})
		if err != nil {
			t.Fatal(err)
		}
		info := back.Info()
		info.Labels, info.Format = nil, ""
		if diff := cmp.Diff(g.Info(), info); diff != "" || !sameEdges(g, back) || describe(g) != describe(back) {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

// The first stored format must stay readable.
func TestStoredFormatOne(t *testing.T) {
	want := graph.Info{Name: "hrg", Seed: new(int64(5)),
		Disk: &graph.Disk{Radius: []float64{1.5, 2}, Angle: []float64{0.25, 3}, Points: 2, R: 4, Alpha: 0.75}}
	for _, name := range []string{"format1.graphml", "format1.gexf"} {
		g, err := ReadFile(t.Context(), filepath.Join("testdata", name), Options{})
		if err != nil {
			t.Fatal(err)
		}
		info := g.Info()
		info.Labels, info.Format = nil, ""
		if diff := cmp.Diff(want, info); diff != "" || describe(g) != `"7"-0` {
			t.Errorf("%s: %s %s", name, describe(g), diff)
		}
	}
}

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	labelled := func(labels ...graph.Label) *graph.Graph {
		return graphtest.Path(2).WithInfo(graph.Info{Labels: graph.ListedLabels(labels)})
	}
	for _, c := range []struct {
		name, format, fault string
		g                   *graph.Graph
	}{
		{"g.csv", "", "from becoming an integer", labelled(graph.TextLabel("7"), graph.IntLabel(8))},
		{"g.gml", "", "both the integer 7", labelled(graph.TextLabel("7"), graph.IntLabel(7))},
		{"g.net", "", "Pajek cannot hold", labelled(graph.TextLabel(`a"`), graph.IntLabel(7))},
		{"g.gexf", "", "GEXF cannot hold", labelled(graph.TextLabel("\x01"), graph.IntLabel(7))},
		{"g.xyz", "", "pass format=", graphtest.Path(2)},
		{"g.mtx", "", "cannot write the format", graphtest.Path(2)},
		{"g.bz2", "pace", "use .gz", graphtest.Path(2)},
	} {
		path := filepath.Join(t.TempDir(), c.name)
		if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
		_, err := WriteFile(t.Context(), c.g, path, c.format)
		kept, _ := os.ReadFile(path)
		if files, _ := os.ReadDir(filepath.Dir(path)); err == nil || !strings.Contains(err.Error(), c.fault) || string(kept) != "old" || len(files) != 1 {
			t.Errorf("%s: got %v, and the file has %q", c.name, err, kept)
		}
	}
}

func TestWriteNotesAndCancellation(t *testing.T) {
	g, folder := graph.FromEdges(3, []graph.Edge{{U: 0, V: 1}}), t.TempDir()
	for name, want := range map[string]string{"g.gr": "numbered 1 to 3", "g.csv": "isolated vertices (1)", "g.txt": "comments"} {
		if notes, err := WriteFile(t.Context(), g, filepath.Join(folder, name), ""); err != nil || len(notes) != 1 || !strings.Contains(notes[0], want) {
			t.Errorf("%s: got %q, %v", name, notes, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := WriteFile(ctx, g, filepath.Join(folder, "h.gr"), ""); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
