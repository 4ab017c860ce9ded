package builtins_test

import (
	"os"
	"testing"

	"hypercover/runtime/session/sessiontest"
)

func TestNoWriterReplacesAReadOnlyFile(t *testing.T) {
	notebook := sessiontest.New(t)
	notebook.Run(`G, t = graph([(1, 2)]), table({"x": [1, 2]})`)
	for name, writer := range map[string]string{
		"a.graphml": "G.write", "a.gr.gz": "G.write", "a.csv": "t.write", "a.tex": "t.write",
		"a.td": "treewidth(G).write", "a.svg": "plot([1, 2], [3, 4]).save", "a.png": "draw(G).save",
	} {
		err := os.WriteFile(name, []byte("kept"), 0o444)
		if err != nil {
			t.Fatal(err)
		}
		failure := notebook.Try(writer + "('" + name + "')").Error
		text, _ := os.ReadFile(name)
		if failure == nil || failure.Name != "PermissionError" || string(text) != "kept" {
			t.Errorf("%s gives %+v, and leaves %.20q in %s", writer, failure, text, name)
		}
	}
}
