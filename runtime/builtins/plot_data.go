package builtins

import (
	"slices"
	"strings"

	"hypercover/lang/object"
	"hypercover/runtime/plot"
	"hypercover/runtime/table"
)

// dataReader turns a plot's arguments into columns. With a table, a str names one of its columns.
type dataReader struct {
	*keywords
	rows *table.Table
	plot.Data
}

// readSource takes data for a table if it is one, or a list of dicts, or a dict whose columns are named.
func readSource(k *keywords, data object.Object, named bool) *dataReader {
	r := &dataReader{keywords: k}
	_, isTable := data.(*tableValue)
	list, isList := data.(*object.List)
	if isTable || isList && len(list.Items) > 0 && object.IsMapping(list.Items[0]) || named && data != nil && object.IsMapping(data) {
		var err error
		r.rows, err = tableFrom(k.t, data, nil)
		k.fail(err)
	}
	return r
}

// column reads a column's name, or a list.
func (r *dataReader) column(parameter string, value object.Object) (c plot.Column) {
	var err error
	switch {
	case r.err != nil:
	case r.rows != nil && isText(value):
		c.Name, _ = columnName(value)
		if r.rows.Len() > 0 { // An empty table may not know its columns.
			c.Cells, err = r.rows.Column(c.Name)
		}
	case isCollection(value):
		c.Cells, err = collectCells(r.t, value)
	case r.rows != nil:
		r.wrongType(parameter, "a column's name or a list", value)
	default:
		r.wrongType(parameter, "a list (or a column's name, after a table)", value)
	}
	r.fail(columnError(err))
	for i, cell := range c.Cells {
		if foreign, ok := cell.(foreignCell); ok && object.IsNumber(foreign.value) { // such as a Fraction
			c.Cells[i] = r.number(parameter, foreign.value)
		}
	}
	return c
}

// columns reads one column, or with a table, a list of names.
func (r *dataReader) columns(parameter string, value object.Object) (columns []plot.Column) {
	if value == nil {
		return nil
	}
	for _, item := range r.split(value) {
		columns = append(columns, r.column(parameter, item))
	}
	return columns
}

// split gives the items of a list that stands for several columns, and else the value alone.
func (r *dataReader) split(value object.Object) []object.Object {
	var items []object.Object
	switch sequence := value.(type) {
	case *object.List:
		items = sequence.Items
	case object.Tuple:
		items = sequence
	}
	if len(items) > 0 && (object.IsCallable(items[0]) || r.rows != nil && isText(items[0])) {
		return slices.Clone(items)
	}
	return []object.Object{value}
}

// readY reads what is drawn: columns and functions, alone, in a list, or in a dict by their labels.
func (r *dataReader) readY(value object.Object) {
	if !object.IsMapping(value) {
		items := r.split(value)
		for _, item := range items {
			r.addY(item)
			if object.IsCallable(item) && len(items) > 1 {
				r.Y[len(r.Y)-1].Name = callableName(r.t, item)
			}
		}
		return
	}
	r.fail(object.EachItem(r.t, value, func(label, item object.Object) (err error) {
		r.addY(item)
		r.Y[len(r.Y)-1].Name, err = labelText(r.t, label)
		return err
	}))
}

func (r *dataReader) addY(value object.Object) {
	if !object.IsCallable(value) {
		r.Y = append(r.Y, r.column("y", value))
		return
	}
	r.Y = append(r.Y, plot.Column{Formula: true})
	if r.X == nil || r.get("by") != nil {
		r.fail(object.TypeError.New("a function among the data needs x, and no by; or overlay it, as in figure + plot(function)"))
	}
	if r.err != nil {
		return
	}
	known := map[string]float64{}
	ys, err := plot.Tabulate(r.X.Cells, func(x any) (y float64, err error) {
		if y, ok := known[table.Key(x)]; ok {
			return y, nil
		}
		y, err = callFormula(r.t, value, x)
		if err == nil {
			known[table.Key(x)] = y
		}
		return y, err
	})
	r.fail(err)
	for _, y := range ys {
		r.Y[len(r.Y)-1].Cells = append(r.Y[len(r.Y)-1].Cells, y)
	}
}

// callFormula takes None, and the errors of a point outside a function's domain, for a gap.
func callFormula(t *object.Thread, f object.Object, x any) (float64, error) {
	if x == nil {
		return 0, plot.UndefinedError{Cause: object.ValueError.New("x holds only None")}
	}
	argument, err := cellValue(t, x)
	if err != nil {
		return 0, err
	}
	y, err := object.Call1(t, f, argument)
	switch {
	case object.Matches(err, object.ValueError) || object.Matches(err, object.ArithmeticError):
		return 0, plot.UndefinedError{Cause: err}
	case err != nil:
		return 0, err
	case object.IsNumber(y):
		return object.AsFloat(t, y)
	}
	err = object.TypeError.New("a function to plot must return numbers, not %s", object.TypeName(y))
	if y == object.None {
		err = plot.UndefinedError{Cause: err}
	}
	return 0, err
}

// readErrors takes a column's name before a spread's.
func (r *dataReader) readErrors() {
	value := r.get("error")
	if r.get("yerr") != nil {
		r.readOffsets(r.get("yerr"))
	} else if shown, ok := value.(object.Bool); ok {
		r.Spread = map[object.Bool]plot.Spread{true: plot.StandardError, false: plot.NoSpread}[shown]
	} else if name, ok := value.(object.String); ok && (r.rows == nil || !slices.Contains(r.rows.Columns(), string(name))) {
		r.Spread = plot.Spread(name)
	} else if pair, ok := value.(object.Tuple); ok && len(pair) == 2 && !object.IsNumber(pair[0]) {
		r.Errors = []plot.Column{r.column("error", pair[0]), r.column("error", pair[1])}
	} else if value != nil && object.IsNumber(value) && len(r.Y) > 0 {
		r.Errors = []plot.Column{r.errorColumn("error", value)}
	} else if value != nil {
		r.Errors = []plot.Column{r.column("error", value)}
	}
}

// readOffsets reads yerr, where a pair holds distances from y, not ends.
func (r *dataReader) readOffsets(value object.Object) {
	if r.get("error") != nil {
		r.fail(object.TypeError.New("give error or yerr, not both"))
	}
	r.Offsets = true
	if isCollection(value) {
		items, err := object.Collect(r.t, value)
		r.fail(err)
		if len(items) == 2 && (isCollection(items[0]) || isText(items[0])) {
			r.Errors = []plot.Column{r.errorColumn("yerr", items[0]), r.errorColumn("yerr", items[1])}
			return
		}
		value = object.Tuple(items)
	}
	r.Errors = []plot.Column{r.errorColumn("yerr", value)}
}

// errorColumn also takes one number for all rows.
func (r *dataReader) errorColumn(parameter string, value object.Object) plot.Column {
	if object.IsNumber(value) && len(r.Y) > 0 {
		return plot.Column{Cells: slices.Repeat([]any{r.number(parameter, value)}, len(r.Y[0].Cells))}
	}
	return r.column(parameter, value)
}

// readXY reads the parameters (data, x, y): a table and its columns, or else x and y, or y alone, in any of the three.
func readXY(k *keywords, a object.Args) *dataReader {
	data, x, y := a.Opt(0), a.Opt(1), a.Opt(2)
	r := readSource(k, data, x != nil && isText(x))
	if r.rows == nil {
		given := slices.DeleteFunc([]object.Object{data, x, y}, func(o object.Object) bool { return o == nil })
		switch len(given) {
		case 1:
			x, y = r.unzip(given[0])
		case 2:
			x, y = given[0], given[1]
		default:
			r.fail(object.TypeError.New("give a table with the columns x and y, or two lists, or one"))
		}
	} else if y == nil {
		r.fail(object.TypeError.New("y must say what to show; the table has %s", strings.Join(r.rows.Columns(), ", ")))
	}
	if r.err != nil {
		return r
	}
	if x != nil {
		r.X = new(r.column("x", x))
	}
	r.readY(y)
	r.readErrors()
	r.By, r.Bins = r.columns("by", r.get("by")), r.bins()
	return r
}

// unzip splits a list of pairs, or a dict of numbers such as a Counter, into x and y. Anything else is y alone.
func (r *dataReader) unzip(value object.Object) (x, y object.Object) {
	var keys, values object.Tuple
	if !object.IsMapping(value) {
		if !isCollection(value) {
			return nil, value
		}
		items, err := object.Collect(r.t, value)
		r.fail(err)
		for _, item := range items {
			pair, ok := item.(object.Tuple)
			if !ok || len(pair) != 2 {
				return nil, object.Tuple(items)
			}
			keys, values = append(keys, pair[0]), append(values, pair[1])
		}
		return keys, values
	}
	r.fail(object.EachItem(r.t, value, func(key, item object.Object) error {
		keys, values = append(keys, key), append(values, item)
		return nil
	}))
	if slices.ContainsFunc(values, func(item object.Object) bool { return isCollection(item) || object.IsCallable(item) }) {
		return nil, value
	}
	return keys, values
}
