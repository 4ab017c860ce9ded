package sweep

import (
	"context"
	"errors"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"hypercover/internal/memory"
	"hypercover/internal/parallel"
	"hypercover/internal/progress"
	"hypercover/runtime/table"
)

func counting(n int) (values []any) {
	for i := range n {
		values = append(values, int64(i))
	}
	return values
}

// grid is a sweep of 12 points that counts its calls.
func grid(folder string, calls *atomic.Int64) Sweep {
	s := Sweep{Axes: []Axis{{"a", counting(3)}, {"b", counting(4)}}}
	s.Measure = func(point table.Record) (table.Record, error) {
		calls.Add(1)
		return table.Record{{Name: "sum", Value: point[0].Value.(int64) + point[1].Value.(int64)}}, nil
	}
	if folder != "" {
		parts := map[string]string{"the code of f": "1", "LIMIT": "2"}
		s.Store = &Store{Path: folder, Function: Function{Name: "f", Parts: parts, VersionOne: parts}}
	}
	return s
}

func run(t *testing.T, s Sweep) *table.Table {
	t.Helper()
	result, err := s.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// finish runs the grid, and checks that it computes so many points and gives what an unstored run does.
func finish(t *testing.T, folder string, missing int) {
	t.Helper()
	var calls atomic.Int64
	got := run(t, grid(folder, &calls))
	if want := run(t, grid("", new(atomic.Int64))); !got.Equal(want) || calls.Load() != int64(missing) {
		t.Fatalf("computed %d points, want %d; got\n%v\nwant\n%v", calls.Load(), missing, got, want)
	}
}

func onlyFile(t *testing.T, folder string) (path, text string) {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(folder, "*"))
	if len(paths) != 1 {
		t.Fatalf("the store has the files %v, want one", paths)
	}
	data, err := os.ReadFile(paths[0])
	if err != nil {
		t.Fatal(err)
	}
	return paths[0], string(data)
}

func storeWith(t *testing.T, text string) string {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "rows-1.jsonl"), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return folder
}

func wantError(t *testing.T, s Sweep, want string) {
	t.Helper()
	if _, err := s.Run(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with %q", err, want)
	}
}

func TestLastAxisVariesFastest(t *testing.T) {
	if got := run(t, grid("", new(atomic.Int64))).Record(6).String(); got != "a=1, b=2, sum=3" {
		t.Errorf("row 6 is %s", got)
	}
}

const versionOne = `{"format":"hypercover-sweep","version":1,"axes":["a","b"],"function":{"name":"f","parts":{"LIMIT":"2","the code of f":"1"}}}
{"point": {"a": 0, "b": 0}, "result": {"sum": 0}}
{"point": {"a": 0, "b": 1}, "result": {"sum": 1}}
`

func TestVersionTwoIsWrittenAndBothAreRead(t *testing.T) {
	folder := t.TempDir()
	finish(t, folder, 12)
	if _, text := onlyFile(t, folder); !strings.HasPrefix(text, strings.Replace(versionOne, `"version":1`, `"version":2`, 1)) {
		t.Errorf("the store holds\n%s", text)
	}
	finish(t, folder, 0)
	finish(t, storeWith(t, versionOne), 10)
}

func TestResumeAfterACutAtAnyByte(t *testing.T) {
	for cut := 0; cut <= len(versionOne); cut++ {
		whole := strings.Count(versionOne[:min(cut+1, len(versionOne))], "\n")
		folder := storeWith(t, versionOne[:cut])
		finish(t, folder, 12-max(whole-1, 0))
		finish(t, folder, 0)
	}
}

func TestAddedValuesAndReorderedAxesReuseRows(t *testing.T) {
	folder := t.TempDir()
	finish(t, folder, 12)
	var calls atomic.Int64
	s := grid(folder, &calls)
	s.Axes = []Axis{{"b", counting(5)}, {"a", counting(3)}}
	if rows := run(t, s).Len(); rows != 15 || calls.Load() != 3 {
		t.Errorf("got %d rows from %d calls, want 15 from 3", rows, calls.Load())
	}
}

func TestShardsAtOnceMakeTheWhole(t *testing.T) {
	const count = 5
	folder := filepath.Join(t.TempDir(), "new", "store")
	var calls, rows atomic.Int64
	var tasks []func()
	for i := range count {
		s := grid(folder, &calls)
		s.Shard = Shard{i + 1, count}
		tasks = append(tasks, func() {
			if part, err := s.Run(t.Context()); err != nil {
				t.Error(err)
			} else {
				rows.Add(int64(part.Len()))
			}
		})
	}
	parallel.Do(tasks...)
	if calls.Load() != 12 || rows.Load() != 12 {
		t.Errorf("the shards made %d calls and gave %d rows, want 12", calls.Load(), rows.Load())
	}
	finish(t, folder, 0)
}

func TestAFailureNamesItsPointAndKeepsTheRest(t *testing.T) {
	folder, broken := t.TempDir(), errors.New("broken")
	var calls atomic.Int64
	s := grid(folder, &calls)
	measure := s.Measure
	s.Measure = func(point table.Record) (table.Record, error) {
		if calls.Load() == 5 {
			if _, text := onlyFile(t, folder); strings.Count(text, "\n") != 6 {
				t.Errorf("while the sweep runs, its store holds only\n%s", text)
			}
			return nil, broken
		}
		return measure(point)
	}
	if finished, err := s.Run(t.Context()); !errors.Is(err, broken) || err.Error() != "at a=1, b=1: broken" || finished.Len() != 5 {
		t.Errorf("got %v with\n%v", err, finished)
	}
	finish(t, folder, 7)
}

func TestProgressCountsWhatIsLeftAndCancelStops(t *testing.T) {
	folder := storeWith(t, versionOne)
	ctx, cancel := context.WithCancel(t.Context())
	var last progress.Status
	ctx = progress.With(ctx, func(s progress.Status) {
		if last = s; s.Done == 3 {
			cancel()
		}
	})
	_, err := grid(folder, new(atomic.Int64)).Run(ctx)
	if want := (progress.Status{Task: "sweep", Detail: "2 more stored, at a=1, b=1", Done: 3, Total: 10}); last != want || !errors.Is(err, context.Canceled) {
		t.Errorf("got %+v and %v, want %+v", last, err, want)
	}
	finish(t, folder, 7)
}

func TestStoredValuesKeepTheirTypes(t *testing.T) {
	values := table.List{nil, true, int64(1), 1.0, math.Copysign(0, -1), 0.1 + 0.2, 1e300, math.NaN(), math.Inf(-1), "1", "é\n\"",
		new(big.Int).Lsh(big.NewInt(1), 100), table.List{}, table.Tuple{}, table.Dict{}, table.Tuple{table.List{table.Tuple{1.0}}},
		table.Dict{{Key: int64(2), Value: "a"}, {Key: table.Tuple{nil}, Value: math.NaN()}}, table.Dict{{Key: "$tuple", Value: table.List{}}}}
	calls := 0
	s := Sweep{Axes: []Axis{{"x", values}}, Store: &Store{Path: t.TempDir()}, Measure: func(point table.Record) (table.Record, error) {
		calls++
		return table.Record{{Name: "$float", Value: point[0].Value}}, nil
	}}
	run(t, s)
	stored, _ := run(t, s).Column("$float")
	if got, want := table.Repr(table.List(stored)), table.Repr(values); got != want || calls != len(values) {
		t.Errorf("after %d calls, got\n%s, want\n%s", calls, got, want)
	}
}

func TestRefusals(t *testing.T) {
	changed := func(text string, change func(*Sweep)) Sweep {
		s := grid(storeWith(t, text), new(atomic.Int64))
		change(&s)
		return s
	}
	unchanged := func(*Sweep) {}
	edited := changed(versionOne, func(s *Sweep) { s.Store.Function.Parts["LIMIT"] = "3" })
	wantError(t, edited, "made by a different function: LIMIT has changed")
	edited.Store.Reuse = true
	run(t, edited)

	wantError(t, changed(versionOne, func(s *Sweep) { s.Axes[0].Name, s.Store.Reuse = "c", true }), "it has (a, b), and this sweep has (b, c)")
	wantError(t, changed(`{"format":"hypercover-sweep","version":3,"axes":{}}`+"\n", unchanged), "version 3")
	wantError(t, changed(versionOne+"{\n"+versionOne, unchanged), "line 4, is damaged")
	wantError(t, changed("{}\n", unchanged), "delete the file")
	wantError(t, changed("", func(s *Sweep) { s.Axes[1].Values = []any{table.List{table.Record{}}} }), "axis b: a store cannot hold")
	wantError(t, changed("", func(s *Sweep) { s.Axes[1].Name = "sum"; s.Axes[0].Values = []any{int64(1)} }), "'sum' is an axis")
	wantError(t, changed("", func(s *Sweep) { s.Shard = Shard{3, 2} }), "the shard is 3/2")

	many := counting(1e5)
	_, err := Sweep{Axes: []Axis{{"a", many}, {"b", many}, {"c", many}, {"d", many}}}.Run(t.Context())
	if _, ok := errors.AsType[*memory.Error](err); !ok {
		t.Errorf("got %v for 10²⁰ points", err)
	}
}
