package builtins

import (
	"slices"

	"hypercover/lang/object"
	"hypercover/runtime/table"
)

func declareTableQueries(c class[*tableValue]) {
	c.method(Help{
		Signature: "sort(*columns, key=None, reverse=False)",
		Summary:   "The rows in ascending order. Equal rows keep their order, and None and NaN come last.",
		Parameters: []Parameter{
			{"columns", "the names to sort by; all columns if there are none."},
			{"key", "a function of a row, to sort by in their place."},
			{"reverse", "descending order."},
		},
		Example: tableExample + "t.sort(\"n\", \"width\", reverse=True)[\"width\"]\n[4, 2, 1]",
	}, sortTable)
	c.method(Help{
		Signature: "where(test=None, /, **columns)",
		Summary:   "The rows that pass every condition.",
		Parameters: []Parameter{
			{"test", "a function of a row."},
			{"columns", "name=value for a cell that equals the value, name=list for one that is in the list, or name=function for one that the function accepts."},
		},
		Example: tableExample + "t.where(n=10)[\"width\"], t.where(lambda row: row[\"width\"] > 1)[\"n\"]\n([1, 2], [10, 20])",
	}, filterTable)
	declareTableGroup(c)
	declareTableJoin(c)
	c.method(Help{
		Signature:  "assign(**columns)",
		Summary:    "The table with columns added or replaced.",
		Parameters: []Parameter{{"columns", "name=function of a row, name=list, or name=one value for all rows."}},
		Example:    tableExample + "t.assign(ratio=lambda row: row[\"width\"] / row[\"n\"])[\"ratio\"]\n[0.1, 0.2, 0.2]",
	}, assignColumns)
	c.method(Help{
		Signature: "select(*columns)",
		Summary:   "The table of the named columns, in that order.",
		Example:   tableExample + "t.select(\"width\", \"n\").columns\n['width', 'n']",
	}, func(t *object.Thread, v *tableValue, a object.Args) (object.Object, error) {
		names, err := columnNames(t, a.Rest()...)
		if err != nil {
			return nil, err
		}
		return tableOr(v.rows.Select(names...))
	})
	c.method(Help{
		Signature: "rename(**names)",
		Summary:   `The table with columns renamed, each given as old="new".`,
		Example:   tableExample + "t.rename(n=\"vertices\").columns\n['vertices', 'width']",
	}, func(_ *object.Thread, v *tableValue, a object.Args) (object.Object, error) {
		names := map[string]string{}
		for _, k := range a.Extra() {
			var err error
			names[k.Name], err = columnName(k.Value)
			if err != nil {
				return nil, err
			}
		}
		return tableOr(v.rows.Rename(names))
	})
}

// perRow calls a function on each row.
func (v *tableValue) perRow(t *object.Thread, f object.Object) ([]any, error) {
	return convertAll(t, v.indices(), func(i int) (any, error) {
		result, err := v.callOnRow(t, f, i)
		if err != nil {
			return nil, err
		}
		return cellOf(t, result)
	})
}

func (v *tableValue) callOnRow(t *object.Thread, f object.Object, i int) (object.Object, error) {
	row, err := v.row(t, i)
	if err != nil {
		return nil, err
	}
	return object.Call1(t, f, row)
}

func (v *tableValue) indices() []int {
	indices := make([]int, v.rows.Len())
	for i := range indices {
		indices[i] = i
	}
	return indices
}

func sortTable(t *object.Thread, v *tableValue, a object.Args) (object.Object, error) {
	var key object.Object
	var reverse bool
	err := a.Unpack(t, &key, &reverse)
	if err != nil {
		return nil, err
	}
	if rest := a.Rest(); key == nil && len(rest) == 1 && object.IsCallable(rest[0]) {
		key = rest[0]
	} else if key != nil && len(rest) > 0 {
		return nil, object.TypeError.New("sort() takes columns or a key, not both")
	}
	if key != nil && object.IsCallable(key) {
		keys, err := v.perRow(t, key)
		if err != nil {
			return nil, err
		}
		return newTable(v.rows.SortBy(reverse, keys)), nil
	}
	names, err := columnNames(t, append([]object.Object{key}, a.Rest()...)...)
	if err != nil {
		return nil, err
	}
	if names == nil {
		names = v.rows.Columns()
	}
	return tableOr(v.rows.Sort(reverse, names...))
}

// filtered keeps the rows for which test gives something true.
func (v *tableValue) filtered(t *object.Thread, test func(row int) (object.Object, error)) (*tableValue, error) {
	passed, err := convertAll(t, v.indices(), func(i int) (bool, error) {
		verdict, err := test(i)
		if err != nil {
			return false, err
		}
		return object.Truth(t, verdict)
	})
	if err != nil {
		return nil, err
	}
	return newTable(v.rows.Pick(slices.DeleteFunc(v.indices(), func(i int) bool { return !passed[i] }))), nil
}

// filterTable applies the function of a row last, so that the columns can guard it.
func filterTable(t *object.Thread, v *tableValue, a object.Args) (result object.Object, err error) {
	for _, k := range a.Extra() {
		v, err = v.filteredByCell(t, k.Name, k.Value)
		if err != nil {
			return nil, err
		}
	}
	test := a.Opt(0)
	if test == nil {
		return v, nil
	}
	if !object.IsCallable(test) {
		return nil, a.WrongType(0, "a function of a row")
	}
	return v.filtered(t, func(i int) (object.Object, error) { return v.callOnRow(t, test, i) })
}

func (v *tableValue) filteredByCell(t *object.Thread, name string, condition object.Object) (*tableValue, error) {
	cells, err := v.rows.Column(name)
	if err != nil {
		return nil, columnError(err)
	}
	wanted, err := cellOf(t, condition)
	if err != nil {
		return nil, err
	}
	accepted := map[string]bool{table.Key(wanted): true}
	if isCollection(condition) {
		choices, err := collectCells(t, condition)
		if err != nil {
			return nil, err
		}
		for _, choice := range choices {
			accepted[table.Key(choice)] = true
		}
	}
	return v.filtered(t, func(i int) (object.Object, error) {
		value, err := cellValue(t, cells[i])
		if err != nil || !object.IsCallable(condition) || object.IsCallable(value) { // A column may hold functions.
			return object.Bool(accepted[table.Key(cells[i])]), err
		}
		return object.Call1(t, condition, value)
	})
}

func assignColumns(t *object.Thread, v *tableValue, a object.Args) (object.Object, error) {
	for _, k := range a.Extra() {
		var cells []any
		var err error
		if object.IsCallable(k.Value) {
			cells, err = v.perRow(t, k.Value)
		} else {
			cells, err = collectCells(t, k.Value)
			if !isCollection(k.Value) {
				cells = slices.Repeat(cells, v.rows.Len())
			}
		}
		if err != nil {
			return nil, err
		}
		rows, err := v.rows.With(k.Name, cells)
		if err != nil {
			return nil, err
		}
		v = newTable(rows)
	}
	return v, nil
}
