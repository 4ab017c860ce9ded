package builtins

import (
	"errors"
	"fmt"
	"slices"

	"hypercover/internal/progress"
	"hypercover/internal/words"
	"hypercover/lang/object"
	"hypercover/runtime/sweep"
	"hypercover/runtime/table"
)

func declareSweep() {
	function(Help{
		Topic:     Tables,
		Signature: "sweep(f, /, store=None, *, reuse=False, **axes)",
		Summary: `Calls f at each point of the product of the axes, and shows the progress and the time left. If f raises, the sweep
			stops and names the point. Under "hypercover run --shard I/N", a stored sweep computes and returns only every Nth point.`,
		Parameters: []Parameter{
			{"f", `takes a point's values by name. It returns a dict, or one number, which goes in the column "value".`},
			{"store", `a folder in which each finished row is kept at once, so that it is never computed again. It is refused if the
				axes have other names, or if f, a value that f can reach, or a file that f read has changed. Caches and counters that f
				itself changes do not count. A rerun says how many rows it reused, and names what it could not check.`},
			{"reuse", "accept the stored rows although f or its inputs have changed."},
			{"axes", "name=values, or name=one value. The last varies fastest."},
		},
		Result: "a Table with a row for each point: its values, and then what f returned.",
		Example: `
>>> def measure(n, seed):
...     return {"vertices": gnp(n, seed=seed).n}
>>> sweep(measure, store="results", n=[50, 100], seed=range(2))
  n  seed  vertices
 50     0        50
 50     1        50
100     0       100
100     1       100`,
	}, runSweep)
	function(Help{
		Topic:     Tables,
		Signature: "interrupted_sweep()",
		Summary:   "The finished rows of the last sweep that an error or an interrupt stopped.",
		Result:    "a Table, or None if no sweep was stopped.",
		Example: `
>>> try:
...     sweep(lambda x: {"inverse": 1 / x}, x=[4, 2, 0, 1])
... except ZeroDivisionError:
...     print(interrupted_sweep()["inverse"])
[0.25, 0.5]`,
	}, func(t *object.Thread, _ object.Args) (object.Object, error) {
		if rows := hostOf(t).stoppedSweep; rows != nil {
			return rows, nil
		}
		return object.None, nil
	})
	function(Help{
		Topic:     Tables,
		Signature: "shard()",
		Summary:   `Tells a script whether it runs as a shard, in which a stored sweep has only some of its rows.`,
		Result:    `the pair (I, N) under "hypercover run --shard I/N", and else None.`,
		Example:   "\n>>> if not shard():\n...     print(\"all rows are here\")\nall rows are here",
	}, func(t *object.Thread, _ object.Args) (object.Object, error) {
		if host := hostOf(t); host.Shards > 0 {
			return object.Tuple{object.Int(host.Shard), object.Int(host.Shards)}, nil
		}
		return object.None, nil
	})
}

func runSweep(t *object.Thread, a object.Args) (object.Object, error) {
	f := a.At(0)
	if !object.IsCallable(f) {
		return nil, a.WrongType(0, "a function")
	}
	axes, err := convertAll(t, a.Extra(), func(k object.Keyword) (sweep.Axis, error) {
		values, err := axisValues(t, k.Value)
		return sweep.Axis{Name: k.Name, Values: values}, err
	})
	if err != nil {
		return nil, err
	}
	s := sweep.Sweep{Axes: axes, Measure: func(point table.Record) (table.Record, error) { return measurePoint(t, f, point) }}
	s.Store, err = storeArgument(t, a, f)
	if err != nil {
		return nil, err
	}
	if host := hostOf(t); s.Store != nil {
		s.Shard = sweep.Shard{Index: host.Shard, Count: host.Shards}
		defer watchFiles(t, s.Store.Files)()
	} else if host.Shards > 1 {
		fmt.Fprintln(t.Stderr, "sweep: without store=, --shard has no effect: every shard computes all points")
	}
	rows, err := long(t, "sweep", s.Run)
	if failure, ok := errors.AsType[*sweep.PointError](err); ok {
		hostOf(t).stoppedSweep = newTable(rows)
		return nil, withNote(t, failure.Err, "in the sweep, at "+failure.Point.String()+whereKept(rows.Len(), s.Store))
	}
	return tableOr(rows, err)
}

func whereKept(rows int, store *sweep.Store) string {
	finished := words.Count(rows, "finished row", "finished rows")
	switch {
	case rows == 0:
		return ""
	case store != nil:
		return "; the store '" + store.Path + "' keeps " + finished
	}
	return "; interrupted_sweep() gives " + finished
}

// axisValues takes a graph for one value, although it can be iterated.
func axisValues(t *object.Thread, values object.Object) ([]any, error) {
	if _, isGraph := values.(*graphValue); isGraph {
		values = object.Tuple{values}
	}
	return collectCells(t, values)
}

// measurePoint calls f with the progress line kept for the sweep, and outside any shard, so that a sweep inside f is whole.
func measurePoint(t *object.Thread, f object.Object, point table.Record) (table.Record, error) {
	arguments, err := convertAll(t, point, func(field table.Field) (object.Keyword, error) {
		value, err := cellValue(t, field.Value)
		return object.Keyword{Name: field.Name, Value: value}, err
	})
	if err != nil {
		return nil, err
	}
	host := hostOf(t)
	outer := *host
	host.Meter, host.Shard, host.Shards = progress.NewMeter(func(string) {}), 0, 0
	defer func() {
		host.Meter.Reset()
		host.Meter, host.Shard, host.Shards = outer.Meter, outer.Shard, outer.Shards
	}()
	result, err := object.Call(t, f, nil, arguments)
	if err != nil {
		return nil, err
	}
	return resultRecord(t, f, point, result)
}

// resultRecord gives a lone number the column "value", or "result" if an axis has that name.
func resultRecord(t *object.Thread, f object.Object, point table.Record, result object.Object) (table.Record, error) {
	what := "what " + callableName(t, f) + "() returns"
	if object.IsMapping(result) {
		return recordOf(t, what, result)
	}
	if object.ClassOf(result).Lookup("__float__") == nil {
		return nil, object.TypeError.New("%s must be a dict from column names to values, or one number, not %s (%s)",
			what, object.TypeName(result), object.Brief(result))
	}
	column := "value"
	if slices.ContainsFunc(point, func(axis table.Field) bool { return axis.Name == column }) {
		column = "result"
	}
	number, err := cellOf(t, result)
	return table.Record{{Name: column, Value: number}}, err
}
