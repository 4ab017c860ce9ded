package stdlib_test

import (
	"compress/gzip"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"

	"hypercover/lang/eval"
	"hypercover/lang/langtest"
	"hypercover/lang/stdlib"
)

func TestUnclosedGzipFileIsComplete(t *testing.T) {
	t.Chdir(t.TempDir())
	in := eval.New(options())
	const write = "for _ in range(50_000): f.write('ab')"
	for cells, source := range []string{"import gzip\nf = gzip.open('out.gz', 'wt')", write, write} {
		_, err := in.Run(t.Context(), "case.py", source)
		if err == nil {
			err = stdlib.Flush(in.Thread)
		}
		if err != nil {
			t.Fatal(err)
		}
		if got := unpack(t, "out.gz"); got != strings.Repeat("ab", 50_000*cells) {
			t.Errorf("after cell %d the file holds %d bytes", cells, len(got))
		}
	}
	_, err := in.Run(t.Context(), "case.py", "f.close()")
	if err != nil {
		t.Error(err)
	}
}

func unpack(t *testing.T, path string) string {
	t.Helper()
	packed, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	reader, err := gzip.NewReader(strings.NewReader(string(packed)))
	if err != nil {
		t.Fatal(err)
	}
	data, err := io.ReadAll(reader)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestLocalTimeWhereTheClocksChange(t *testing.T) {
	const name = "Europe/Berlin"
	_, err := time.LoadLocation(name)
	if err != nil || runtime.GOOS == "windows" {
		t.Skip("needs the time zone database, and a system that reads TZ")
	}
	// Go reads the zone once, and timers use it all the time, so the test runs again in a process of its own.
	if os.Getenv("TZ") != name {
		child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), "TZ="+name)
		output, err := child.CombinedOutput()
		if err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		return
	}
	langtest.Compare(t, `from datetime import *
for start in (datetime(2024, 3, 31), datetime(2024, 10, 27)):
    for step in range(9):
        shown = start + timedelta(minutes=30 * step)
        print(shown.strftime("%H:%M"), shown.timestamp(), shown.replace(fold=1).timestamp())
        back = datetime.fromtimestamp(start.timestamp() + 1800 * step)
        print(repr(back), repr(back.astimezone()))
`, options())
}
