package hypercover_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers lists what each part of the tree may import, beside itself and internal. The first match counts.
var layers = []struct {
	prefix string
	may    []string
}{
	{"cmd", []string{"kernel", "install", "notebooks", "runtime"}},
	{"runtime/session", []string{"runtime/builtins", "lang"}},
	{"runtime/bridge", []string{"runtime/builtins", "runtime/graph", "lang"}},
	{"runtime/builtins", []string{"runtime", "lang"}},
	{"runtime/graph", nil},
	{"runtime", nil},
	{"lang", nil},
	{"kernel", nil},
	{"install", nil},
	{"notebooks", nil},
	{"internal", nil},
}

func within(path string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool {
		return path == prefix || strings.HasPrefix(path, prefix+"/")
	})
}

func mayImport(from, to string) bool {
	if within(to, "runtime/session") && !within(from, "cmd", "runtime/session") ||
		within(to, "runtime/builtins") && !within(from, "runtime/session", "runtime/bridge", "runtime/builtins") {
		return false
	}
	for _, layer := range layers {
		if within(from, layer.prefix) {
			return within(to, layer.prefix, "internal") || within(to, layer.may...)
		}
	}
	return false
}

func TestImportsPointOneWay(t *testing.T) {
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		from := strings.TrimPrefix(paths[0], "hypercover/")
		for _, path := range paths[1:] {
			if to, ours := strings.CutPrefix(path, "hypercover/"); ours && !mayImport(from, to) {
				t.Errorf("%s must not import %s", from, to)
			}
		}
	}
}
