package builtins_test

import (
	"bytes"
	"compress/gzip"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"hypercover/runtime/session"
	"hypercover/runtime/session/sessiontest"
)

// An experiment is a script that defines f(n), followed by its files in txtar form. In it, «old|new» marks an edit.
type experiment struct {
	name   string
	named  string // The refusal or the report must have this text.
	source string
}

var editMark = regexp.MustCompile(`(?s)«(.*?)\|(.*?)»`)

const (
	beforeEdit, afterEdit = "$1", "$2"
	storedSweep           = `rows = list(sweep(f, store="store", n=[1, 2]))`
	plainSweep            = `print(list(sweep(f, n=[1, 2])))`
)

// start writes one version of the files, and runs that version of the script in a new session.
func (e experiment) start(t *testing.T, notebook *sessiontest.Notebook, version string) {
	t.Helper()
	archive := txtar.Parse([]byte(editMark.ReplaceAllString(e.source, version)))
	for _, file := range archive.Files {
		data := file.Data
		if strings.HasSuffix(file.Name, ".gz") {
			var packed bytes.Buffer
			packer := gzip.NewWriter(&packed)
			_, _ = packer.Write(data) // A buffer takes everything.
			_ = packer.Close()
			data = packed.Bytes()
		}
		_ = os.MkdirAll(filepath.Dir(file.Name), 0o777) // The next line fails if this one does.
		err := os.WriteFile(file.Name, data, 0o666)
		if err != nil {
			t.Fatal(err)
		}
	}
	notebook.Session = session.New(session.Options{})
	notebook.Run(string(archive.Comment))
}

func storeFiles(t *testing.T) map[string]string {
	t.Helper()
	files := map[string]string{}
	paths, _ := filepath.Glob("store/*")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files[path] = string(data)
	}
	return files
}

func TestAnEditThatChangesTheRowsIsRefused(t *testing.T) {
	for _, e := range slices.Concat(editsOfValues, editsOfInputs) {
		t.Run(e.name, func(t *testing.T) {
			notebook := sessiontest.New(t)
			e.start(t, notebook, beforeEdit)
			notebook.Run(storedSweep)
			rows, stored := notebook.Run("print(rows)"), storeFiles(t)

			e.start(t, notebook, beforeEdit)
			if report := notebook.Run(storedSweep); report != "Note: sweep reused 2 of 2 rows from 'store'." {
				t.Errorf("before the edit, a rerun says %q", report)
			}

			e.start(t, notebook, afterEdit)
			failure := notebook.Try(storedSweep).Error
			if failure == nil || failure.Name != "ValueError" || !strings.Contains(failure.Value, e.named) {
				t.Errorf("got %+v, want a refusal that names %s", failure, e.named)
			}
			if !maps.Equal(stored, storeFiles(t)) {
				t.Error("the store has changed")
			}
			if notebook.Run(plainSweep) == rows {
				t.Error("the edit does not change the rows, so it tests nothing")
			}
		})
	}
}

func TestAChangeThatLeavesTheRowsRightReusesThem(t *testing.T) {
	for _, e := range harmlessChanges {
		t.Run(e.name, func(t *testing.T) {
			notebook := sessiontest.New(t)
			rerun := func(when, named string) {
				t.Helper()
				report := notebook.Run(storedSweep)
				if !strings.HasPrefix(report, "Note: sweep reused 2 of 2 rows") || strings.Contains(report, "\n") || !strings.Contains(report, named) {
					t.Errorf("%s, a rerun says %q, want all rows and %q", when, report, named)
				}
			}
			e.start(t, notebook, beforeEdit)
			notebook.Run(storedSweep)
			rerun("in the same session", e.named)
			if report := notebook.Run(storedSweep); strings.Contains(report, "(") {
				t.Errorf("a rerun says %q, although all types can be checked", report)
			}
			notebook.Run("f(n=7)")
			rerun("after a call by hand", e.named)
			e.start(t, notebook, afterEdit)
			rerun("in a new session", "")
			if stored, fresh := notebook.Run("print(rows)"), notebook.Run(plainSweep); stored != fresh {
				t.Errorf("the stored rows are %s, and fresh ones %s", stored, fresh)
			}
			if report := notebook.Run(`sweep(f, store="store", n=[1, 2, 3]); None`); !strings.Contains(report, "reused 2 of 3 rows") {
				t.Errorf("with one more point, a rerun says %q", report)
			}
			e.start(t, notebook, beforeEdit)
			rerun("after that", "")
		})
	}
}

func TestWhatCannotBeCheckedIsNamed(t *testing.T) {
	for _, e := range uncheckedEdits {
		t.Run(e.name, func(t *testing.T) {
			notebook := sessiontest.New(t)
			e.start(t, notebook, beforeEdit)
			notebook.Run(storedSweep)
			e.start(t, notebook, afterEdit)
			report := notebook.Run(storedSweep)
			if _, doubts, _ := strings.Cut(report, "Not checked: "); !strings.Contains(doubts, e.named) || strings.Contains(report, "\n") {
				t.Errorf("a rerun says %q, want one line that names %s", report, e.named)
			}
		})
	}
}

func TestEditsWithinOneSession(t *testing.T) {
	notebook := sessiontest.New(t)
	refused := func(edit, named string) {
		t.Helper()
		failure := notebook.Try(edit + "\n" + storedSweep).Error
		if failure == nil || !strings.Contains(failure.Value, named) {
			t.Errorf("after %s got %+v, want a refusal that names %s", edit, failure, named)
		}
	}
	notebook.Run(`
from pathlib import Path
state, sizes, data = {"calls": 0, "scale": 2}, [1], Path("data.txt")
data.write_text("5")
def f(n):
    state["calls"] += 1
    return n * state["scale"] + sum(sizes) + int(data.read_text())
` + storedSweep)
	refused(`state["scale"] = 3`, "state['scale'] has changed")
	refused(`state["scale"] = 2; sizes.append(1)`, "sizes has changed")
	refused(`sizes.pop(); data.write_text("6")`, "the file 'data.txt' has changed")
	want := "Note: sweep reused 2 of 2 rows from 'store', although the file 'data.txt' has changed (reuse=True). " +
		"Not checked: state['calls'], which the function itself changes."
	if report := notebook.Run(`sweep(f, "store", reuse=True, n=[1, 2]); None`); report != want {
		t.Errorf("got %q, want %q", report, want)
	}
	notebook.Run(`data.write_text("5")` + "\n" + storedSweep)
}

func TestMendingTheFileOfAFailedPointKeepsTheStore(t *testing.T) {
	notebook := sessiontest.New(t)
	notebook.Try(`
open("1.txt", "w").write("1"); open("2.txt", "w").write("two")
f = lambda n: int(open(f"{n}.txt").read())
` + storedSweep)
	if got := notebook.Run(`open("2.txt", "w").write("2")` + "\n" + storedSweep); got != "Note: sweep reused 1 of 2 rows from 'store'." {
		t.Errorf("got %q", got)
	}
}

// The store in testdata/store-0.1.0 was written by release 0.1.0, from the script beside it.
func TestAVersionOneStoreIsReused(t *testing.T) {
	release, err := filepath.Abs("testdata/store-0.1.0")
	if err != nil {
		t.Fatal(err)
	}
	notebook := sessiontest.New(t)
	err = os.CopyFS(".", os.DirFS(release))
	if err != nil {
		t.Fatal(err)
	}
	script, _ := os.ReadFile("experiment.py")
	printed, _ := os.ReadFile("output.txt")
	stored := storeFiles(t)
	rerun := func(old, edited string) sessiontest.Result {
		notebook.Session = session.New(session.Options{})
		return notebook.Try(strings.Replace(string(script), old, edited, 1))
	}

	rows := strings.TrimSpace(strings.ReplaceAll(string(printed), "computing\n", ""))
	want := "Note: sweep reused 4 of 4 rows from 'store'. Not checked: ALGOS, cfg.scale and any files that were read, " +
		"which a version 1 store does not record.\n" + rows
	if got := rerun("", ""); got.Text != want || !maps.Equal(stored, storeFiles(t)) {
		t.Errorf("got %+v, want an unchanged store and\n%s", got, want)
	}
	if got := rerun("DEGREE = 4", "DEGREE = 5"); got.Error == nil || !strings.Contains(got.Error.Value, "DEGREE has changed") {
		t.Errorf("after an edit that version 1 notices, got %+v", got)
	}
	if got := rerun("range(2)", "range(3)"); strings.Count(got.Text, "computing") != 2 || !strings.Contains(got.Text, "reused 4 of 6") {
		t.Errorf("with more seeds, got %+v", got)
	}
	if got := rerun("Config(2)", "Config(3)"); got.Error == nil || !strings.Contains(got.Error.Value, "cfg.scale has changed") {
		t.Errorf("once the store has rows of version 2, an edit gives %+v", got)
	}
}
