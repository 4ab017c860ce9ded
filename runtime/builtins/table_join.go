package builtins

import (
	"hypercover/lang/object"
	"hypercover/runtime/table"
)

func declareTableJoin(c class[*tableValue]) {
	c.method(Help{
		Signature: `join(other, on=None, how="inner", suffixes=("_x", "_y"))`,
		Summary: `Each row beside each row of another table that agrees with it, as in pandas' merge. None and NaN agree with
			nothing. A note tells of rows that an inner join left out, and of keys that both tables repeat.`,
		Parameters: []Parameter{
			{"other", "a Table, or whatever table() takes."},
			{"on", "the name of a column that both tables have, or a list of names; by default all that they share."},
			{"how", `whose rows are kept, filled with None, when they have no partner: "inner" (nobody's), "left", "right" or "outer".`},
			{"suffixes", "what is added to the names of other columns that both tables have."},
		},
		Example: tableExample + `t.join(table({"n": [10, 20], "bound": [3, 5]}), on="n")
 n  width  bound
10      1      3
10      2      3
20      4      5`,
	}, joinTables)
}

func joinTables(t *object.Thread, v *tableValue, a object.Args) (object.Object, error) {
	options := table.JoinOptions{How: "inner", Suffixes: [2]string{"_x", "_y"}}
	err := a.Unpack(t, nil, nil, &options.How)
	if err != nil {
		return nil, err
	}
	other, err := tableFrom(t, a.At(0), nil)
	if err != nil {
		return nil, err
	}
	if a.Opt(1) != nil {
		names, err := columnNames(t, a.Opt(1))
		if err != nil {
			return nil, err
		}
		options.On = append([]string{}, names...) // An empty list must not stand for the default.
	}
	if a.Opt(3) != nil {
		suffixes, err := columnNames(t, a.Opt(3))
		if err != nil || len(suffixes) != 2 {
			return nil, a.WrongType(3, "a pair of str")
		}
		options.Suffixes = [2]string(suffixes)
	}
	joined, notes, err := v.rows.Join(t.Context(), other, options)
	for _, note := range notes {
		hostOf(t).note("join: " + note + ".")
	}
	return tableOr(joined, err)
}
