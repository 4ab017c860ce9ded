// Package sweep measures a function at every point of a grid. With a store it keeps each finished row on
// disk, so that a sweep can be resumed, extended, and split among processes that share only a folder.
package sweep

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"hypercover/internal/memory"
	"hypercover/internal/progress"
	"hypercover/internal/words"
	"hypercover/runtime/table"
)

// Axis is a parameter and its values, which are a table's cells.
type Axis struct {
	Name   string
	Values []any
}

// Sweep is the product of some axes, of which the last varies fastest, and what to do at each point.
type Sweep struct {
	Axes    []Axis
	Measure func(point table.Record) (table.Record, error)
	Store   *Store // nil keeps nothing
	Shard   Shard
}

// Shard is every Count-th point, from the Index-th, counting from 1. The zero Shard is all points.
type Shard struct{ Index, Count int }

func (s Shard) holds(point int) bool { return s.Count == 0 || point%s.Count == s.Index-1 }

// PointError is a failure at one point.
type PointError struct {
	Point table.Record
	Err   error
}

func (e *PointError) Error() string { return fmt.Sprintf("at %s: %v", e.Point, e.Err) }

// Unwrap gives the failure.
func (e *PointError) Unwrap() error { return e.Err }

// Run gives a row for each point of the shard: the point, and then its result, from the store if it is there. It
// stops at the first failure, with a *PointError, and still gives the rows that are finished. It reports its progress
// through ctx.
func (s Sweep) Run(ctx context.Context) (t *table.Table, err error) {
	points, err := s.points()
	if err != nil {
		return nil, err
	}
	var folder *folder
	if s.Store != nil {
		folder, err = s.Store.open(ctx, s.Axes)
		if err != nil {
			return nil, err
		}
		defer func() {
			closeErr := folder.close()
			if err == nil {
				err = closeErr
			}
		}()
	}
	rows, err := s.rows(ctx, points, folder)
	rows = slices.DeleteFunc(rows, func(row table.Record) bool { return row == nil })
	if len(rows) > 0 {
		return table.FromRecords(rows), err
	}
	t, namesErr := table.New(axisNames(s.Axes), nil)
	return t, cmp.Or(err, namesErr)
}

func axisNames(axes []Axis) []string {
	names := make([]string, len(axes))
	for i, axis := range axes {
		names[i] = axis.Name
	}
	return names
}

// points lists the shard's points in order.
func (s Sweep) points() ([]table.Record, error) {
	if s.Shard != (Shard{}) && (s.Shard.Index < 1 || s.Shard.Index > s.Shard.Count) {
		return nil, fmt.Errorf("the shard is %d/%d, want I/N with I from 1 to N", s.Shard.Index, s.Shard.Count)
	}
	size := 1.0
	for _, axis := range s.Axes {
		size *= float64(len(axis.Values))
	}
	err := memory.Check(size*float64(400+100*len(s.Axes)), "a sweep of %.4g points", size)
	if err != nil {
		return nil, err
	}
	var points []table.Record
	for i := range int(size) {
		if !s.Shard.holds(i) {
			continue
		}
		point, rest := make(table.Record, len(s.Axes)), i
		for j, axis := range slices.Backward(s.Axes) {
			point[j] = table.Field{Name: axis.Name, Value: axis.Values[rest%len(axis.Values)]}
			rest /= len(axis.Values)
		}
		points = append(points, point)
	}
	return points, nil
}

// rows leaves those that it does not reach nil.
func (s Sweep) rows(ctx context.Context, points []table.Record, folder *folder) ([]table.Record, error) {
	rows := make([]table.Record, len(points))
	var missing []int
	for i, point := range points {
		if result, found := folder.find(point); found {
			rows[i] = append(slices.Clip(point), result...)
		} else {
			missing = append(missing, i)
		}
	}
	folder.report(len(points)-len(missing), len(points))
	stored := ""
	if len(missing) < len(points) {
		stored = words.Number(len(points)-len(missing)) + " more stored, "
	}
	for done, i := range missing {
		progress.Report(ctx, progress.Status{Task: "sweep", Detail: stored + "at " + points[i].String(), Done: int64(done), Total: int64(len(missing))})
		result, err := s.result(ctx, points[i], folder)
		if err != nil {
			return rows, &PointError{points[i], err}
		}
		rows[i] = append(slices.Clip(points[i]), result...)
	}
	return rows, nil
}

// result measures a point and stores the result, unless an axis repeats a value and it is stored by now.
func (s Sweep) result(ctx context.Context, point table.Record, folder *folder) (table.Record, error) {
	if result, found := folder.find(point); found || ctx.Err() != nil {
		return result, ctx.Err()
	}
	measured, err := s.Measure(point)
	if err != nil {
		return nil, err
	}
	var result table.Record
	for _, field := range measured {
		at := slices.IndexFunc(point, func(f table.Field) bool { return f.Name == field.Name })
		if at < 0 {
			result = append(result, field)
		} else if !table.Same(field.Value, point[at].Value) {
			return nil, fmt.Errorf("the result has %s, but '%s' is an axis; give the result's key another name", table.Record{field}, field.Name)
		}
	}
	return result, folder.add(point, result)
}
