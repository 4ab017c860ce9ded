package builtins

import (
	"errors"
	"slices"

	"hypercover/internal/cell"
	"hypercover/lang/object"
	"hypercover/runtime/table"
)

// tableValue is a script's Table.
type tableValue struct {
	object.Native
	rows *table.Table
}

var (
	tableClass       = object.NewClass("Table")
	rowIteratorClass = object.NewClass("row_iterator")
)

func newTable(rows *table.Table) *tableValue { return &tableValue{rows: rows} }

// tableOr wraps the result of a call that makes a table.
func tableOr(rows *table.Table, err error) (object.Object, error) {
	if err != nil {
		return nil, columnError(err)
	}
	return newTable(rows), nil
}

// columnError makes a KeyError of an unknown column, as for a dict.
func columnError(err error) error {
	missing, ok := errors.AsType[*table.NoColumnError](err)
	if !ok {
		return err
	}
	e := object.KeyError.With(object.String(missing.Error()))
	e.Hint = object.DidYouMean(missing.Name, missing.Columns)
	return e
}

func (*tableValue) Class() *object.Class { return tableClass }

func (v *tableValue) Len(*object.Thread) (int, error) { return v.rows.Len(), nil }

func (v *tableValue) Repr(*object.Thread) (string, error) { return v.rows.String(), nil }

func (v *tableValue) bundle(*object.Thread) (cell.Bundle, error) {
	return cell.Bundle{"text/plain": v.rows.String(), "text/html": v.rows.HTML()}, nil
}

func (v *tableValue) row(t *object.Thread, i int) (object.Object, error) {
	return cellValue(t, v.rows.Record(i).Dict())
}

func (v *tableValue) Iter(*object.Thread) (object.Iterator, error) {
	next := 0
	return object.NewIterator(rowIteratorClass, func(t *object.Thread) (object.Object, error) {
		if next == v.rows.Len() {
			return nil, nil
		}
		next++
		return v.row(t, next-1)
	}), nil
}

func (v *tableValue) GetItem(t *object.Thread, key object.Object) (object.Object, error) {
	switch key := object.Unwrap(key).(type) {
	case object.String:
		cells, err := v.rows.Column(string(key))
		if err != nil {
			return nil, columnError(err)
		}
		return cellValue(t, table.List(cells))
	case *object.List:
		names, err := columnNames(t, key)
		if err != nil {
			return nil, err
		}
		return tableOr(v.rows.Select(names...))
	case *object.Slice:
		span, err := key.Span(t, v.rows.Len())
		indices := make([]int, span.Count)
		for i := range indices {
			indices[i] = span.Start + i*span.Step
		}
		return tableOr(v.rows.Pick(indices), err)
	}
	if !object.IsIndex(key) {
		return nil, object.TypeError.New("a table's index is a column's name, a row's number or a slice, not %s", object.TypeName(key))
	}
	i, err := object.AsInt(t, key)
	if n := v.rows.Len(); err != nil || i < -n || i >= n {
		return nil, object.IndexError.New("row %s is out of range: the table has %d", object.Brief(key), n)
	}
	return v.row(t, (i+v.rows.Len())%v.rows.Len())
}

func (v *tableValue) SetItem(*object.Thread, object.Object, object.Object) error {
	e := object.TypeError.New("a table cannot be changed")
	e.Hint = "t = t.assign(name=values) gives one with that column."
	return e
}

// Contains looks for a column if it is given a name, and else for a row.
func (v *tableValue) Contains(t *object.Thread, item object.Object) (bool, error) {
	wanted, err := cellOf(t, item)
	if name, ok := wanted.(string); ok {
		return slices.Contains(v.rows.Columns(), name), nil
	}
	for i := 0; i < v.rows.Len() && err == nil; i++ {
		if table.Same(v.rows.Record(i).Dict(), wanted) {
			return true, nil
		}
		err = t.Check()
	}
	return false, err
}

func (v *tableValue) Hash(*object.Thread) (int64, error) { return int64(v.rows.Len()), nil }

func (v *tableValue) Compare(_ *object.Thread, op object.CompareOp, other object.Object) (object.Object, error) {
	w, ok := other.(*tableValue)
	if !ok || op != object.Eq && op != object.Ne {
		return object.NotImplemented, nil
	}
	return object.Bool(v.rows.Equal(w.rows) == (op == object.Eq)), nil
}

func (v *tableValue) Binary(_ *object.Thread, op object.Op, other object.Object, reflected bool) (object.Object, error) {
	w, ok := other.(*tableValue)
	if !ok || op != object.Add || reflected {
		return object.NotImplemented, nil
	}
	return newTable(v.rows.Concat(w.rows)), nil
}

// tableFrom reads a table, a dict of columns, or rows: dicts, or with columns, sequences too.
func tableFrom(t *object.Thread, source object.Object, columns []string) (*table.Table, error) {
	if v, ok := source.(*tableValue); ok {
		return v.rows, nil
	}
	if object.IsMapping(source) {
		return tableFromColumns(t, source)
	}
	if !isCollection(source) {
		e := object.TypeError.New("rows must be a list of dicts, or a dict of lists, not %s (%s)", object.TypeName(source), object.Brief(source))
		if isText(source) {
			e.Hint = "read_csv(path) reads a file."
		}
		return nil, e
	}
	rows, err := object.Collect(t, source)
	if err != nil {
		return nil, err
	}
	if columns != nil && (len(rows) == 0 || !object.IsMapping(rows[0])) {
		cells, err := convertAll(t, rows, func(row object.Object) ([]any, error) { return collectCells(t, row) })
		if err != nil {
			return nil, err
		}
		return table.New(columns, cells)
	}
	records, err := convertAll(t, rows, func(row object.Object) (table.Record, error) {
		return recordOf(t, "without columns=, a row", row)
	})
	return table.FromRecords(records), err
}

func collectCells(t *object.Thread, value object.Object) ([]any, error) {
	items, err := oneOrMany(t, value)
	if err != nil {
		return nil, err
	}
	return cellsOf(t, items)
}

func tableFromColumns(t *object.Thread, source object.Object) (*table.Table, error) {
	rows := table.FromRecords(nil)
	err := object.EachItem(t, source, func(key, values object.Object) error {
		name, err := columnName(key)
		if err != nil {
			return err
		}
		cells, err := collectCells(t, values)
		if err != nil {
			return err
		}
		if len(rows.Columns()) == 0 {
			rows = table.FromRecords(make([]table.Record, len(cells)))
		}
		rows, err = rows.With(name, cells)
		return err
	})
	return rows, err
}

// tableExample starts the examples of the methods.
const tableExample = "\n>>> t = table({\"n\": [10, 10, 20], \"width\": [1, 2, 4]})\n>>> "

func declareTable() {
	function(Help{
		Topic:     Tables,
		Signature: "table(rows=(), columns=None)",
		Summary: `Makes a table. t["name"] is a column as a list, t[i] a row as a dict, and t[i:j] a table; a loop gives each row.
			t + u has the rows of both. A table never changes.`,
		Parameters: []Parameter{
			{"rows", "a list of dicts, where a key that a row lacks gives None; a dict of lists; or, with columns, a list of lists."},
			{"columns", "the names of the columns, in order."},
		},
		Result: "a Table.",
		Example: `
>>> t = table([{"n": 10, "ratio": 1 / 3}, {"n": 200, "ratio": 0.25}])
>>> t
  n   ratio
 10  0.3333
200  0.2500
>>> t["n"], t[-1]
([10, 200], {'n': 200, 'ratio': 0.25})`,
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		source := object.Object(object.Tuple{})
		if a.At(0) != nil {
			source = a.At(0)
		}
		columns, err := columnNames(t, a.Opt(1))
		if err != nil {
			return nil, err
		}
		rows, err := tableFrom(t, source, columns)
		if err != nil || columns == nil {
			return tableOr(rows, err)
		}
		return tableOr(rows.Select(columns...))
	})

	c := newClass[*tableValue](tableClass, Tables, "t", "Rows with named columns, from table(), read_csv() or sweep().")
	c.property("columns", "The names of the columns.", func(t *object.Thread, v *tableValue) (object.Object, error) {
		return textList(t, v.rows.Columns())
	})
	declareTableQueries(c)
	declareTableFiles(c)
}

func textList(t *object.Thread, texts []string) (object.Object, error) {
	return listOf(t, len(texts), numberBytes, func(i int) object.Object { return object.String(texts[i]) })
}
