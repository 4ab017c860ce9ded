package builtins

import (
	"cmp"
	"fmt"
	"slices"

	"hypercover/internal/words"
	"hypercover/lang/object"
	"hypercover/runtime/table"
)

func declareTableGroup(c class[*tableValue]) {
	c.method(Help{
		Signature: "group(by=(), **columns)",
		Summary:   "A row for each group of rows that agree in some columns, in order of first appearance.",
		Parameters: []Parameter{
			{"by", "a name, or a list of names; with none, all rows are one group."},
			{"columns", `name=summary sums that column up, and name=(column, summary) another one. A summary is "mean", "median",
				"sd", "se" (standard error), "ci" (half the width of the mean's 95% confidence interval), or a function of the list
				of values. It skips None and NaN, and a note counts them. Under a name that is no column, a function gets the group
				as a table, as in runs=len.`},
		},
		Example: tableExample + `t.group("n", width=max, mean=("width", "mean"), runs=len)
 n  width  mean  runs
10      2   1.5     2
20      4   4.0     1`,
	}, groupTable)
}

// aggregate says how one column of a grouped table is made.
type aggregate struct {
	column string // is the one that is summed up.
	how    object.Object
	// ofRows is set if there is no such column, so that the function gets the group as a table.
	ofRows bool
}

func aggregateOf(rows *table.Table, k object.Keyword) (aggregate, error) {
	s := aggregate{column: k.Name, how: k.Value}
	pair, isPair := k.Value.(object.Tuple)
	if isPair && len(pair) == 2 {
		column, err := columnName(pair[0])
		if err != nil {
			return s, err
		}
		s = aggregate{column: column, how: pair[1]}
	}
	_, isStatistic := s.how.(object.String)
	if !isStatistic && !object.IsCallable(s.how) {
		return s, object.TypeError.New("%s= must be a function, a summary's name, or (column, either), not %s", k.Name, object.Brief(s.how))
	}
	s.ofRows = !isPair && !isStatistic && !slices.Contains(rows.Columns(), s.column)
	return s, nil
}

func groupTable(t *object.Thread, v *tableValue, a object.Args) (object.Object, error) {
	names, err := columnNames(t, a.Opt(0))
	if err != nil {
		return nil, err
	}
	groups, err := v.rows.Groups(names...)
	if err != nil {
		return nil, columnError(err)
	}
	summaries, err := convertAll(t, a.Extra(), func(k object.Keyword) (aggregate, error) {
		names = append(names, k.Name)
		return aggregateOf(v.rows, k)
	})
	if err != nil {
		return nil, err
	}
	rows, err := convertAll(t, groups, func(g table.Group) ([]any, error) {
		cells, err := convertAll(t, summaries, func(s aggregate) (any, error) { return s.apply(t, g.Rows) })
		return slices.Concat(g.Key, cells), err
	})
	if err != nil {
		return nil, columnError(err)
	}
	noteSkippedCells(t, v.rows, summaries)
	return tableOr(table.New(names, rows))
}

// noteSkippedCells says, once for each column, how many of its cells the summaries left out.
func noteSkippedCells(t *object.Thread, rows *table.Table, summaries []aggregate) {
	noted := map[string]bool{}
	for _, s := range summaries {
		cells, _ := rows.Column(s.column)
		skipped := len(cells) - len(slices.DeleteFunc(cells, table.Missing))
		if skipped > 0 && !noted[s.column] {
			noted[s.column] = true
			hostOf(t).note(fmt.Sprintf("group left out %s of %s in the column %s, for being None or NaN.",
				words.Number(skipped), words.Count(rows.Len(), "value", "values"), table.Repr(s.column)))
		}
	}
}

// apply gives one cell for a group.
func (s aggregate) apply(t *object.Thread, group *table.Table) (any, error) {
	cells, err := group.Column(s.column)
	if s.ofRows {
		result, callErr := callForCell(t, s.how, newTable(group))
		if object.Matches(callErr, object.TypeError) {
			callErr = withNote(t, callErr, "the function got the whole group, since there is "+err.Error())
		}
		return result, callErr
	}
	if err != nil {
		return nil, err
	}
	if statistic, ok := s.how.(object.String); ok {
		return table.Statistic(string(statistic), cells)
	}
	cells = slices.DeleteFunc(cells, table.Missing)
	if len(cells) == 0 {
		return nil, nil
	}
	values, err := cellValue(t, table.List(cells))
	if err != nil {
		return nil, err
	}
	return callForCell(t, s.how, values)
}

func callForCell(t *object.Thread, f, argument object.Object) (any, error) {
	result, err := object.Call1(t, f, argument)
	if err != nil {
		return nil, err
	}
	return cellOf(t, result)
}

// withNote adds a line below the error in its traceback.
func withNote(t *object.Thread, err error, note string) error {
	e := object.AsException(t, err)
	_, noteErr := object.CallMethod(t, e, "add_note", object.String(note))
	return cmp.Or[error](noteErr, e)
}
