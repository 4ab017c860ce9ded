// Package table holds immutable tables of named columns, shows them as text and HTML, and moves them to
// and from files.
//
// A cell is nil (missing), a bool, an int64, a *big.Int, a float64, a string, a List, a Tuple, a Dict, or
// any other fmt.Stringer, which is shown but not looked into.
package table

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Table is a sequence of rows with the same columns. Slices that its methods return are shared and must
// not be changed.
type Table struct {
	columns []string
	rows    [][]any
}

// Field is one named cell.
type Field struct {
	Name  string
	Value any
}

// Record is a row that carries its own column names.
type Record []Field

// New makes a table of the rows, which it takes over. Cells of type int and int32 become int64.
func New(columns []string, rows [][]any) (*Table, error) {
	seen := make(map[string]bool, len(columns))
	for _, name := range columns {
		if seen[name] {
			return nil, fmt.Errorf("two columns are named %s", quote(name))
		}
		seen[name] = true
	}
	for i, row := range rows {
		if len(row) != len(columns) {
			return nil, fmt.Errorf("row %d has %d cells, want %d", i, len(row), len(columns))
		}
		for j, cell := range row {
			row[j] = widen(cell)
		}
	}
	return &Table{columns, rows}, nil
}

// FromRecords makes a table whose columns are the records' names in order of first appearance. A cell that
// a record lacks is nil.
func FromRecords(records []Record) *Table {
	t := &Table{rows: make([][]any, len(records))}
	index := map[string]int{}
	for _, record := range records {
		for _, field := range record {
			if _, known := index[field.Name]; !known {
				index[field.Name] = len(t.columns)
				t.columns = append(t.columns, field.Name)
			}
		}
	}
	for i, record := range records {
		t.rows[i] = make([]any, len(t.columns))
		for _, field := range record {
			t.rows[i][index[field.Name]] = widen(field.Value)
		}
	}
	return t
}

func widen(cell any) any {
	switch v := cell.(type) {
	case int:
		return int64(v)
	case int32:
		return int64(v)
	}
	return cell
}

// Len is the number of rows.
func (t *Table) Len() int { return len(t.rows) }

// Columns lists the columns' names.
func (t *Table) Columns() []string { return t.columns }

// Row gives the cells of row i, in the order of Columns.
func (t *Table) Row(i int) []any { return t.rows[i] }

// Record gives row i with its names.
func (t *Table) Record(i int) Record {
	record := make(Record, len(t.columns))
	for j, name := range t.columns {
		record[j] = Field{name, t.rows[i][j]}
	}
	return record
}

// NoColumnError reports a name that is not among a table's columns.
type NoColumnError struct {
	Name    string
	Columns []string
}

func (e *NoColumnError) Error() string {
	if len(e.Columns) == 0 {
		return fmt.Sprintf("no column %s: the table has no columns", quote(e.Name))
	}
	names := make([]string, len(e.Columns))
	for i, name := range e.Columns {
		names[i] = quote(name)
	}
	return fmt.Sprintf("no column %s: the table has %s", quote(e.Name), shorten(strings.Join(names, ", "), 400))
}

func (t *Table) find(names []string) ([]int, error) {
	indices := make([]int, len(names))
	for i, name := range names {
		indices[i] = slices.Index(t.columns, name)
		if indices[i] < 0 {
			return nil, &NoColumnError{name, t.columns}
		}
	}
	return indices, nil
}

// Column copies out the cells of one column.
func (t *Table) Column(name string) ([]any, error) {
	found, err := t.find([]string{name})
	if err != nil {
		return nil, err
	}
	cells := make([]any, len(t.rows))
	for i, row := range t.rows {
		cells[i] = row[found[0]]
	}
	return cells, nil
}

// Pick is the table of the rows with these indices, in this order.
func (t *Table) Pick(rows []int) *Table {
	return &Table{t.columns, pick(t.rows, rows)}
}

func pick[T any](items []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = items[index]
	}
	return picked
}

// Select is the table of these columns, in this order.
func (t *Table) Select(columns ...string) (*Table, error) {
	found, err := t.find(columns)
	if err != nil {
		return nil, err
	}
	rows := make([][]any, len(t.rows))
	for i, row := range t.rows {
		rows[i] = pick(row, found)
	}
	return New(columns, rows)
}

// With is the table with one column added at the end, or replaced if it is there.
func (t *Table) With(name string, cells []any) (*Table, error) {
	if len(cells) != len(t.rows) {
		return nil, fmt.Errorf("column %s has %d values, but the table has %d rows", quote(name), len(cells), len(t.rows))
	}
	columns, at := t.columns, slices.Index(t.columns, name)
	if at < 0 {
		columns, at = append(slices.Clone(columns), name), len(columns)
	}
	rows := make([][]any, len(t.rows))
	for i, row := range t.rows {
		rows[i] = make([]any, len(columns))
		copy(rows[i], row)
		rows[i][at] = cells[i]
	}
	return New(columns, rows)
}

// Concat is the rows of t and then those of u, with the columns of both.
func (t *Table) Concat(u *Table) *Table {
	joined := &Table{columns: slices.Clone(t.columns)}
	for _, name := range u.columns {
		if !slices.Contains(t.columns, name) {
			joined.columns = append(joined.columns, name)
		}
	}
	for _, part := range []*Table{t, u} {
		places, _ := joined.find(part.columns)
		for _, row := range part.rows {
			wide := make([]any, len(joined.columns))
			for j, cell := range row {
				wide[places[j]] = cell
			}
			joined.rows = append(joined.rows, wide)
		}
	}
	return joined
}

// Rename is the table with some columns' names, given by their old ones, changed.
func (t *Table) Rename(names map[string]string) (*Table, error) {
	old := slices.Sorted(maps.Keys(names))
	found, err := t.find(old)
	if err != nil {
		return nil, err
	}
	columns := slices.Clone(t.columns)
	for i, j := range found {
		columns[j] = names[old[i]]
	}
	renamed, err := New(columns, nil)
	if err == nil {
		renamed.rows = t.rows
	}
	return renamed, err
}

// Sort orders the rows by the columns, as Compare does, and keeps the order of equal rows. Missing cells
// come last in either direction.
func (t *Table) Sort(reverse bool, columns ...string) (*Table, error) {
	found, err := t.find(columns)
	if err != nil {
		return nil, err
	}
	return t.sorted(reverse, len(found), func(row, level int) any { return t.rows[row][found[level]] }), nil
}

// SortBy is Sort by a key for each row.
func (t *Table) SortBy(reverse bool, keys []any) *Table {
	return t.sorted(reverse, 1, func(row, _ int) any { return keys[row] })
}

func (t *Table) sorted(reverse bool, levels int, key func(row, level int) any) *Table {
	rows := make([]int, len(t.rows))
	for i := range rows {
		rows[i] = i
	}
	slices.SortFunc(rows, func(i, j int) int {
		for level := range levels {
			a, b := key(i, level), key(j, level)
			if reverse && !Missing(a) && !Missing(b) {
				a, b = b, a
			}
			if order := Compare(a, b); order != 0 {
				return order
			}
		}
		return i - j
	})
	return t.Pick(rows)
}

// Group is the rows that agree in some columns.
type Group struct {
	Key  []any // the cells that they share
	Rows *Table
}

// Groups splits the rows by their cells in the columns. Groups come in order of first appearance.
func (t *Table) Groups(columns ...string) ([]Group, error) {
	found, err := t.find(columns)
	if err != nil {
		return nil, err
	}
	var groups []Group
	index := map[string]int{}
	for _, row := range t.rows {
		cells := pick(row, found)
		key := Key(Tuple(cells))
		at, known := index[key]
		if !known {
			at, index[key] = len(groups), len(groups)
			groups = append(groups, Group{cells, &Table{columns: t.columns}})
		}
		groups[at].Rows.rows = append(groups[at].Rows.rows, row)
	}
	return groups, nil
}

// Equal reports whether the tables have the same columns and rows, in the same order. NaN equals NaN.
func (t *Table) Equal(u *Table) bool {
	return slices.Equal(t.columns, u.columns) &&
		slices.EqualFunc(t.rows, u.rows, func(a, b []any) bool { return slices.EqualFunc(a, b, Same) })
}
