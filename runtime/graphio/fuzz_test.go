package graphio

import (
	"bytes"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"hypercover/runtime/graph"
	"hypercover/runtime/graph/graphtest"
)

// A header may rightly declare as many vertices as memory holds, which would make fuzzing slow.
func TestMain(m *testing.M) {
	if slices.Contains(os.Args, "-test.fuzzworker") {
		debug.SetMemoryLimit(192 << 20)
	}
	os.Exit(m.Run())
}

// FuzzRead checks that any bytes, with any options, give an error or a sound graph that survives being written.
func FuzzRead(f *testing.F) {
	names, writers := append([]string{""}, ReadFormats()...), WriteFormats()
	for i, e := range slices.Concat(edgeListExamples, csvExamples, numberedExamples, markupExamples, otherToolExamples, choiceExamples, packedExamples(f)) {
		f.Add([]byte(e.text), uint8(max(0, slices.Index(names, e.options.Format))), uint8(0), uint8(i))
	}
	for _, name := range []string{"format1.graphml", "format1.gexf"} {
		text, err := os.ReadFile("testdata/" + name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text, uint8(0), uint8(0), uint8(0))
	}
	choices := [][]Column{nil, {At(1), At(0)}, {At(1), At(3)}, {Named("a"), Named("b")}, {Named("a"), At(2)}}
	f.Fuzz(func(t *testing.T, data []byte, format, settings, writer uint8) {
		name, options := "f", Options{Header: Header(settings % 3), Columns: choices[int(settings/3)%len(choices)]}
		if options.Format = names[int(format%128)%len(names)]; format >= 128 && options.Format != "" {
			name, options.Format = name+slices.Concat(formatNamed(options.Format).extensions, []string{""})[0], ""
		}
		g, err := Read(t.Context(), bytes.NewReader(data), name, options)
		if err != nil || g.N() > 10_000 {
			return
		}
		checkSound(t, g)
		target := writers[int(writer)%len(writers)]
		text, err := written(t.Context(), g, target)
		if err != nil {
			return
		}
		back, err := Read(t.Context(), strings.NewReader(text), "g"+formatNamed(target).extensions[0], Options{})
		if err != nil || back.N() != g.N() || back.M() != g.M() {
			t.Fatalf("%s did not give the graph back (%v):\n%q", target, err, text)
		}
	})
}

func checkSound(t *testing.T, g *graph.Graph) {
	if err := graphtest.Validate(g); err != nil {
		t.Fatal(err)
	}
	for v := range int32(g.N()) {
		if found, ok := g.Find(g.Label(v)); !ok || found != v {
			t.Fatalf("the label %q does not identify vertex %d", g.Label(v), v)
		}
	}
}
