package graphio

import (
	"cmp"
	"slices"
	"strconv"
)

const pickColumns = "pass columns= with the names or positions (from 0) of the two that hold an edge's ends"

// layout says where the edges are in a table.
type layout struct {
	in        *input
	delimiter byte
	start     int   // the first line of the body
	header    row   // no cells if there is none
	doubtful  row   // a first row that only the whole file can settle; no cells if there is none
	body      []row // a sample
	u, v      int   // the columns of an edge's ends
	width     int   // of a row
	ragged    bool  // rows may have any width
}

// findLayout tells a table's layout from a sample of its rows, and from the comments above them.
func findLayout(in *input, delimiter byte, sample []row, comments []string) (*layout, error) {
	l := &layout{in: in, delimiter: delimiter}
	var err error
	l.body, err = l.findHeader(sample, comments)
	if err != nil {
		return nil, err
	}
	l.width = len(l.header.cells)
	if l.width == 0 {
		l.width = max(2, usualWidth(l.body))
	}
	if len(in.options.Columns) > 0 {
		l.ragged = true
		return l, l.takeColumns(sample[0])
	}
	var found bool
	l.u, l.v, found = namedEnds(l.header.cells)
	if found {
		if slices.ContainsFunc(l.body, func(r row) bool { return l.v < len(r.cells) && r.cells[l.v].Quoted }) {
			return l, nil // as our own files quote any label that might be taken for something else
		}
		return l, l.refuseListsInCells(l.u, l.v)
	}
	err = l.refuseOtherLayouts(sample)
	if err != nil {
		return nil, err
	}
	l.ragged = numericColumn(l.body, 0) && slices.ContainsFunc(l.body, func(r row) bool {
		_, whole := wholeNumbers([]string{r.text(2)})
		return r.text(2) != "" && !whole // so the third cell is an optional weight, and no neighbour
	})
	l.u, l.v, found = twinColumns(l.header.cells)
	if !found {
		err = l.chooseColumns()
	}
	if err == nil {
		err = cmp.Or(l.refuseSyntaxAtEnds(), l.refuseFlawedMatrix(), l.refuseVertexTable())
	}
	if err == nil && l.header.cells != nil && l.width > 2 {
		in.note("took the edges from the columns %s and %s", l.columnName(l.u), l.columnName(l.v))
	}
	return l, err
}

// rows gives the sampled rows that are edges or may be.
func (l *layout) rows() []row {
	if l.doubtful.cells == nil {
		return l.body
	}
	return append([]row{l.doubtful}, l.body...)
}

func (l *layout) columnName(column int) string {
	if name := l.header.text(column); name != "" {
		return shown(name)
	}
	return strconv.Itoa(column)
}

func (l *layout) takeColumns(first row) error {
	var at [2]int
	for i, column := range l.in.options.Columns {
		at[i] = column.position
		if column.named {
			at[i] = columnNamed(l.header.cells, column.name)
		}
		if width := max(l.width, len(first.cells)); at[i] >= width {
			return l.in.failAt(first.line, "columns= asks for column %d, and the rows have the columns 0 to %d", at[i], width-1)
		}
	}
	l.u, l.v = at[0], at[1]
	if l.u == l.v {
		return l.in.failAt(l.header.line, "columns= gives column %d twice", l.u)
	}
	return nil
}
