package session_test

import (
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"hypercover/runtime/session/sessiontest"
)

func editingNotebook(t *testing.T) *sessiontest.Notebook {
	notebook := sessiontest.New(t)
	notebook.Run(`
G = hrg(50, seed=1)
D = dominate(G)
größe = {"north": 1}
t = table([{"width": 1}])
touched = []
class Trap:
    "Counts its uses."
    def __init__(self, size=1): pass
    @property
    def inner(self): touched.append(1)
    def __getattr__(self, name): touched.append(1)
    def __dir__(self): touched.append(1)
trap = Trap()
def measure(n, /, alpha=0.75):
    """One point.

    Of a sweep."""
`)
	if err := os.MkdirAll("data/nets", 0o777); err != nil {
		t.Fatal(err)
	}
	return notebook
}

// atCursor splits code at the | that marks the cursor.
func atCursor(marked string) (code string, cursor int) {
	return strings.Replace(marked, "|", "", 1), strings.Index(marked, "|")
}

func TestComplete(t *testing.T) {
	notebook := editingNotebook(t)
	for marked, want := range map[string]string{
		"adaptive_g|(G)":        "adaptive_greedy(G)",
		"'é'; grö|":             "'é'; größe",
		"G.neigh|":              "G.neighbors",
		"D.remainder.has_e|":    "D.remainder.has_edge",
		"hrg(10,\n    avg_d|":   "hrg(10,\n    avg_degree=",
		"G.write('a', form|":    "G.write('a', format=",
		"measure(1, alp|":       "measure(1, alpha=",
		"Trap(si|":              "Trap(size=",
		"read_graph('data/n|')": "read_graph('data/nets/')",
		"%run da|":              "%run data/",
		`größe["no|`:            `größe["north`,
		`t['w|`:                 `t['width`,
		`f"{G.avg|`:             `f"{G.avg_degree`,
		"%matp|":                "%matplotlib",
		"import statis|":        "import statistics",
		"from math import sqr|": "from math import sqrt",
		"trap.inn|":             "trap.inner",
		"trap.inner.|":          "",
		"trap.other.x|":         "",
		"# hr|":                 "",
		"1.5|":                  "",
	} {
		code, cursor := atCursor(marked)
		found, got := notebook.Complete(code, cursor), ""
		if len(found.Matches) > 0 {
			got = code[:found.Start] + found.Matches[0] + code[found.End:]
		}
		if got != want {
			t.Errorf("%q becomes %q, want %q", marked, got, want)
		}
	}
	if got := notebook.Run("touched"); got != "[]" {
		t.Errorf("completion ran the script's code: %s", got)
	}
}

func TestInspect(t *testing.T) {
	notebook := editingNotebook(t)
	for marked, want := range map[string]string{
		"h|rg":                 "hrg(n, alpha=0.75",
		"hrg(10, |":            "Example:\n  >>> G = hrg(",
		"solve(G, method='a|'": "solve(G, method=",
		"hrg(10, t|=":          "hrg(n, alpha=0.75",
		"solve(hrg(10))|":      "solve(G, method=",
		"G.degree(|":           "G.degree(v=None)",
		"D.witness|":           "A dict from each taken vertex",
		"G|":                   "G.edges(nbunch=None, data=False): A list of pairs",
		"measure|":             "measure(n, /, alpha=0.75)\n\nOne point.\n\nOf a sweep.",
		"Trap|":                "class Trap(size=1)\n\nCounts its uses.",
		"sorted|":              "sorted(iterable",
		"%time|it":             "%timeit [-n LOOPS]",
	} {
		got, _ := notebook.Inspect(atCursor(marked))["text/plain"].(string)
		if !strings.Contains(got, want) {
			t.Errorf("%q gives %q, want %q", marked, got, want)
		}
	}
	if got := notebook.Inspect("nothing", 3); got != nil {
		t.Errorf("got %v", got)
	}
	if question, call := notebook.Run("?G.degree"), notebook.Run("help(G.degree)"); question != call {
		t.Errorf("? gives %q, help %q", question, call)
	}
}

func TestEditingTakesAnyInput(t *testing.T) {
	notebook := editingNotebook(t)
	pieces := strings.Split(`G . ( ) [ ] { " ' """ f \ % ? # é , = trap import from 1 %run`+" \n \xff \t", " ")
	rng := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		code := ""
		for range rng.IntN(8) {
			code += pieces[rng.IntN(len(pieces))]
		}
		cursor := rng.IntN(len(code)+3) - 1
		notebook.Inspect(code, cursor)
		notebook.IsComplete(code)
		if found := notebook.Complete(code, cursor); found.Start < 0 || found.Start > found.End || found.End > len(code) {
			t.Fatalf("%q at %d gives the range %d to %d", code, cursor, found.Start, found.End)
		}
	}
}
