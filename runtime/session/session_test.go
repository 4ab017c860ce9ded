package session_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"hypercover/internal/cell"
	"hypercover/runtime/session/sessiontest"
)

func TestCellsShow(t *testing.T) {
	notebook := sessiontest.New(t)
	for _, step := range [][2]string{
		{"x = 6\nx * 7", "42"},
		{"_ + 1", "43"},
		{"x;  # hidden", ""},
		{"'a;'", "'a;'"},
		{"None", ""},
		{"_", "'a;'"},
		{"%matplotlib inline\nprint(x\n% 4)", "2"},
		{"'''\n%who\n!ls\nx?\n'''", `'\n%who\n!ls\nx?\n'`},
		{"x \\\n%x", "0"},
		{"  >>> for i in (1, 2):\n  ...     print(i)\n  1\n  2", "1\n2"},
		{"%who", "i\tx"},
		{"import hypercover\nhypercover.solve is solve", "True"},
		{"list(range(1000)) == eval(repr(list(range(1000))))", "True"},
		{"a = [1]\na.append(a)\na", "[1, [...]]"},
		{"%reset -f\n%who", "There are no variables."},
	} {
		if got := notebook.Run(step[0]); got != step[1] {
			t.Errorf("%q shows %q, want %q", step[0], got, step[1])
		}
	}
}

func TestTimingMagics(t *testing.T) {
	notebook := sessiontest.New(t)
	for _, step := range [][2]string{
		{"%time 1 + 1", `^Wall time: [\d.]+ .?s\n2$`},
		{"%%time\ny = 5\ny", `^Wall time: .*\n5$`},
		{"for i in range(2):\n    z = %time i\nz", `^(Wall time: .*\n){2}1$`},
		{"%timeit -n 3 -r2 y += 1", `per loop \(mean ± std. dev. of 2 runs, 3 loops each\)$`},
		{"%%timeit -n1 -r1 y *= 2\ny += 1", `of 1 run, 1 loop each`},
		{"y", `^23$`},
	} {
		if got := notebook.Run(step[0]); !regexp.MustCompile(step[1]).MatchString(got) {
			t.Errorf("%q shows %q, want %s", step[0], got, step[1])
		}
	}
}

func TestFailuresNameTheirCauseAndKeepVariables(t *testing.T) {
	notebook := sessiontest.New(t)
	notebook.Run("kept = 1\ndef f():\n    return 1 / 0")
	for code, want := range map[string]string{
		"f()":              "File \"<cell 1>\", line 3, in f\n    return 1 / 0",
		"%%time\n\nf()":    "line 3, in <module>\n    f()",
		"!ls -l":           "UsageError: !ls -l: this kernel does not run shell commands",
		"%pip install x":   "cannot load CPython packages",
		"%tiem 1":          "Did you mean: '%time'?",
		"%%bash\necho":     "the magic %%bash is not supported",
		"%time":            "nothing to time",
		"%run absent.py":   "FileNotFoundError",
		"hrgg?":            "Did you mean: 'hrg'?",
		"graph().order":    "Use G.n.",
		"gnm_random_graph": "Use gnm(n, m).",
		"import pandas":    "table()",
		"raise SystemExit": "SystemExit",
		"class A:\n    def __repr__(self): return nothing\nA()": "NameError",
	} {
		result := notebook.Try(code)
		if result.Error == nil || !strings.Contains(strings.Join(result.Error.Traceback, "\n"), want) {
			t.Errorf("%q gives %+v, want %q", code, result.Error, want)
		}
	}
	if got := notebook.Run("kept"); got != "1" {
		t.Errorf("kept is %s", got)
	}
}

func TestResetAsksFirst(t *testing.T) {
	notebook := sessiontest.New(t)
	notebook.Answers = []string{"", "y"}
	if got := notebook.Run("x = 1\n%reset\n%who\n%reset\n%who"); got != "Nothing was deleted.\nx\nThere are no variables." {
		t.Errorf("got %q", got)
	}
}

func TestRunMagicKeepsVariables(t *testing.T) {
	notebook := sessiontest.New(t)
	if err := os.WriteFile("my script.py", []byte("import sys\ngiven = sys.argv[1:]\nsys.exit()"), 0o666); err != nil {
		t.Fatal(err)
	}
	if got := notebook.Run("%run 'my script.py' a \"b c\"\ngiven, sys.argv"); got != "(['a', 'b c'], [''])" {
		t.Errorf("got %s", got)
	}
}

func TestLongValuesAreAbridged(t *testing.T) {
	notebook := sessiontest.New(t)
	for code, end := range map[string]string{
		"list(range(10**6))":                     "98, 99, … 999,900 more]",
		"{i: (i, i) for i in range(2000)}":       "33: (33, 33), … 1,966 more}",
		"[list(range(2000))] * 3":                "98, … 1,901 more], … 2 more]",
		"'é' * 10**6":                            "ééé'",
		"a = list(range(999))\na[0] = a\n[a, a]": "more]",
	} {
		if got := notebook.Run(code); len(got) > 4000 || !strings.HasSuffix(got, end) {
			t.Errorf("%s shows %d bytes, ending in %q", code, len(got), got[max(0, len(got)-60):])
		}
	}
}

func TestSummariesKeepUsersTextAsText(t *testing.T) {
	notebook := sessiontest.New(t)
	notebook.Run(`open("a&b.txt", "w").write("1 2\n2 2\n")` + "\nG = read_graph('a&b.txt')")
	if page := notebook.Try("G").Value["text/html"].(string); !strings.Contains(page, "a&amp;b") || !strings.Contains(page, "self-loop") {
		t.Errorf("got %s", page)
	}
	for _, code := range []string{"dominate(G)", "treewidth(G)", "solve(G)", "model(100)", "arcs(hrg(50))"} {
		value := notebook.Try(code).Value
		if page, _ := value["text/html"].(string); !strings.Contains(page, "<table>") || strings.Contains(value["text/plain"].(string), "\n") {
			t.Errorf("%s shows %v", code, value)
		}
	}
	if value := notebook.Try("class A:\n    def _repr_html_(self): return '<b>A</b>'\nA()").Value; value["text/html"] != "<b>A</b>" {
		t.Errorf("got %v", value)
	}
}

func TestInterruptedSolveKeepsItsCover(t *testing.T) {
	notebook := sessiontest.New(t)
	notebook.Run("G = gnp(2000, avg_degree=20, seed=1)")
	notebook.OnProgress = func(line string) {
		if strings.HasPrefix(line, "solve: ") && strings.Contains(line, "≤") {
			notebook.Interrupt()
		}
	}
	if result := notebook.Try("solve(G)"); result.Error == nil || result.Error.Name != "KeyboardInterrupt" {
		t.Fatalf("got %+v", result)
	}
	notebook.Interrupt() // harmless when idle
	if got := notebook.Run("S = interrupted_cover()\nis_cover(G, S), S.optimal, 0 < S.lower_bound < S.size"); got != "(True, False, True)" {
		t.Errorf("got %s", got)
	}
}

func TestIsComplete(t *testing.T) {
	notebook := sessiontest.New(t)
	for code, want := range map[string]cell.Completeness{
		"1": cell.Complete, "hrg?": cell.Complete, "%time x": cell.Complete, "%%time\nx\n": cell.Complete,
		"%%time": cell.Incomplete, "if x:": cell.Incomplete, "f(1,": cell.Incomplete, "1 +* 2": cell.Invalid,
	} {
		if got, _ := notebook.IsComplete(code); got != want {
			t.Errorf("%q is %s, want %s", code, got, want)
		}
	}
}
