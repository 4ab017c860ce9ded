// Package langtest tests the language against CPython. A file of cases holds programs, each under a line
// "# %% name". Every one is run by both, in an empty folder, and must print the same and raise nothing.
package langtest

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"hypercover/lang/eval"
)

//go:embed reference.py
var referenceScript string

// patience ends a case that hangs.
const patience = 2 * time.Minute

type program struct {
	Name   string `json:"name"`
	Source string `json:"source"`
}

type outcome struct {
	Output string `json:"output"`
	Error  string `json:"error"`
}

// Files compares the cases in the files that match a pattern, such as "testdata/*.py". The subtests are named
// FILE/CASE, without ".py".
func Files(t *testing.T, pattern string, options eval.Options) {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files match %s", pattern)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(strings.TrimSuffix(filepath.Base(path), ".py"), func(t *testing.T) { Compare(t, string(text), options) })
	}
}

// Compare compares the cases in text. A text with no "# %%" line is one case. It skips the test without CPython 3.11.
func Compare(t *testing.T, text string, options eval.Options) {
	t.Helper()
	programs := split(text)
	for i, want := range reference(t, programs) {
		t.Run(programs[i].Name, func(t *testing.T) {
			if want.Error != "" {
				t.Fatalf("the case fails under CPython:\n%s", want.Error)
			}
			t.Chdir(t.TempDir())
			output, traceback := Run(programs[i].Source, options)
			if traceback != "" {
				t.Error(traceback)
			}
			if diff := cmp.Diff(strings.Split(want.Output, "\n"), strings.Split(output, "\n")); diff != "" {
				t.Errorf("output differs (-CPython +ours):\n%s", diff)
			}
		})
	}
}

// Run runs source as the file "case.py" in a new interpreter. It gives what that prints, and its traceback if it fails.
func Run(source string, options eval.Options) (output, traceback string) {
	if options.Path == nil {
		options.Path = []string{""}
	}
	var printed strings.Builder
	in := eval.New(options)
	in.Thread.Stdout = &printed
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	_, err := in.Run(ctx, "case.py", source)
	if err != nil {
		traceback = strings.Join(in.Traceback(err), "\n")
	}
	return printed.String(), traceback
}

var heading = regexp.MustCompile(`(?m)^# %% (\S+)\n`)

func split(text string) []program {
	names, sources := heading.FindAllStringSubmatch(text, -1), heading.Split(text, -1)
	if names == nil {
		return []program{{"all", text}}
	}
	programs := make([]program, len(names))
	for i, name := range names {
		programs[i] = program{name[1], sources[i+1]}
	}
	return programs
}

// reference runs all the programs in one CPython process.
func reference(t *testing.T, programs []program) []outcome {
	t.Helper()
	python, err := exec.LookPath("python3")
	if err != nil {
		t.Skip("needs python3 on the PATH")
	}
	input, err := json.Marshal(programs)
	if err != nil {
		t.Fatal(err)
	}
	var complaints strings.Builder
	command := exec.CommandContext(t.Context(), python, "-I", "-B", "-X", "utf8", "-c", referenceScript)
	command.Stdin, command.Stderr = bytes.NewReader(input), &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("python3: %v\n%s", err, complaints.String())
	}
	var outcomes []outcome
	err = json.Unmarshal(output, &outcomes)
	if err != nil {
		t.Fatal(err)
	}
	if outcomes == nil {
		t.Skip("needs python3 to be CPython 3.11, whose messages and results are the reference")
	}
	return outcomes
}
