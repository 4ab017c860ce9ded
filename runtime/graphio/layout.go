package graphio

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/internal/words"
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
	if l.body, err = l.findHeader(sample, comments); err != nil {
		return nil, err
	}
	if l.width = len(l.header.cells); l.width == 0 {
		l.width = max(2, usualWidth(l.body))
	}
	if len(in.options.Columns) > 0 {
		l.ragged = true
		return l, l.takeColumns(sample[0])
	}
	var found bool
	if l.u, l.v, found = namedEnds(l.header.cells); found {
		return l, nil
	}
	if err := l.refuseOtherLayouts(sample); err != nil {
		return nil, err
	}
	l.ragged = numericColumn(l.body, 0) && slices.ContainsFunc(l.body, func(r row) bool {
		_, whole := wholeNumbers([]string{r.text(2)})
		return r.text(2) != "" && !whole // so the third cell is an optional weight, and no neighbour
	})
	if l.u, l.v, found = twinColumns(l.header.cells); !found {
		err = l.chooseColumns()
	}
	if err == nil {
		err = cmp.Or(l.refuseSyntaxAtEnds(), l.refuseFlawedMatrix())
	}
	if err == nil && l.header.cells != nil && l.width > 2 {
		in.note("took the edges from the columns %s and %s", l.columnName(l.u), l.columnName(l.v))
	}
	return l, err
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
		if at[i] = column.position; column.named {
			at[i] = columnNamed(l.header.cells, column.name)
		}
		if width := max(l.width, len(first.cells)); at[i] >= width {
			return l.in.failAt(first.line, "columns= asks for column %d, and the rows have the columns 0 to %d", at[i], width-1)
		}
	}
	if l.u, l.v = at[0], at[1]; l.u == l.v {
		return l.in.failAt(l.header.line, "columns= gives column %d twice", l.u)
	}
	return nil
}

// chooseColumns takes the first two columns that can hold vertices, unless the sample speaks against them.
func (l *layout) chooseColumns() error {
	var open []int
	for column := range min(l.width, maxColumns) {
		used := len(l.body) == 0 || slices.ContainsFunc(l.body, func(r row) bool { return r.text(column) != "" })
		if (used || l.width == 2) && !attributeName.MatchString(words.Fold(l.header.text(column))) {
			open = append(open, column)
		}
	}
	line := max(l.header.line, l.doubtful.line)
	if line == 0 && len(l.body) > 0 {
		line = l.body[0].line
	}
	if len(open) > 1 && l.isIndex(open) {
		if open = open[1:]; l.header.cells == nil {
			l.in.note("took the first column for row numbers")
		}
	}
	if len(open) < 2 {
		return l.in.failAt(line, "found no two columns of vertices among %s; if there are any, "+pickColumns, listed(l.header.texts()))
	}
	l.u, l.v = open[0], open[1]
	if doubt := l.doubtAboutColumns(open); doubt != "" {
		return l.in.failAt(line, "cannot tell which columns hold the edges: %s; "+pickColumns, doubt)
	}
	return nil
}

// isIndex reports whether the first open column is known to number the rows.
func (l *layout) isIndex(open []int) bool {
	if l.header.cells == nil {
		return len(open) > 2 && len(l.body) > 1 && counting(l.body, open[0]) && !slices.ContainsFunc(l.body, func(r row) bool {
			return sheet.IsNumber(r.text(open[1])) || sheet.IsNumber(r.text(open[2]))
		})
	}
	name := words.Fold(l.header.text(open[0]))
	return name == "" && l.header.text(open[1]) != "" || len(open) > 2 && indexName.MatchString(name) && counting(l.body, open[0])
}

// counting reports whether a column counts up in steps of one, from about 0.
func counting(rows []row, column int) bool {
	if len(rows) == 0 {
		return false
	}
	first, err := strconv.Atoi(rows[0].text(column))
	for i, r := range rows {
		if r.text(column) != strconv.Itoa(first+i) {
			return false
		}
	}
	return err == nil && first >= 0 && first <= 2
}

// doubtAboutColumns says what speaks against the first two of the open columns, if anything does.
func (l *layout) doubtAboutColumns(open []int) string {
	if len(l.body) == 0 {
		return ""
	}
	if len(open) == 2 {
		if l.profile(open[0]).fractions != l.profile(open[1]).fractions {
			return "one of the two has fractions in it, as measurements do"
		}
		return ""
	}
	u, v, third := l.profile(open[0]), l.profile(open[1]), l.profile(open[2])
	switch {
	case l.header.cells != nil && indexName.MatchString(words.Fold(l.header.text(l.u))) && !third.fractions:
		return "the column " + l.columnName(l.u) + " may hold vertices or number the edges"
	case l.mayBeTriples(open):
		return `the second may be the kind of an edge between the other two, as in SIF (format="sif")`
	case u.fractions != v.fractions || u.fractions && !third.fractions:
		return "the first two have fractions in them"
	case u.numeric != v.numeric && !u.shares(v) && (!third.numeric || v.shares(third) || u.constant() || v.constant()):
		return "the first two are of different kinds, and the third is like one of them"
	case !third.numeric && !u.shares(v) && (u.shares(third) || v.shares(third)):
		return "the third has values in common with the first two, and those have none"
	case !third.numeric && !v.numeric && l.delimiter == sheet.Blanks && l.header.cells == nil && !l.body[0].cells[0].Quoted:
		return "the rows have more than two words, and names with spaces need quotes"
	case !third.numeric && (u.shares(third) || v.shares(third)) && l.header.cells == nil:
		return `the third holds vertices too, as in an adjacency list (format="adjlist")`
	case l.looksNumbered() && third.numeric && !third.fractions && !third.constant() && !l.isChain():
		return `the first counts 1, 2, 3, as row numbers or an adjacency list (format="adjlist") do`
	}
	return ""
}

// mayBeTriples reports whether the rows may be "SOURCE TYPE TARGET": the second column shares no value with the
// others, and either the third is more like the first than it is, or it has little more variety than the third.
func (l *layout) mayBeTriples(open []int) bool {
	rows := append([]row{l.doubtful}, l.body...)
	first, second, third := l.profileIn(rows, open[0]), l.profileIn(rows, open[1]), l.profileIn(rows, open[2])
	switch {
	case first.shares(second) || second.shares(third) || third.fractions || first.numeric != third.numeric:
		return false
	case first.numeric:
		return !second.numeric
	case l.header.cells != nil:
		return first.shares(third) || second.constant() && !third.constant()
	}
	return first.shares(third) || second.constant() || !third.constant() && len(second.values) < 2*len(third.values)
}

// looksNumbered reports whether the first end counts the rows, and they are enough for that to be no accident.
func (l *layout) looksNumbered() bool {
	rows := l.body
	if l.doubtful.cells != nil && l.doubtful.numeric() {
		rows = append([]row{l.doubtful}, rows...)
	}
	return len(rows) >= 4 && counting(rows, l.u)
}

// isChain reports whether each row starts where the last one ended, as in a path, and only if the first two
// columns are the ends.
func (l *layout) isChain() bool {
	chain := func(u, v int) bool {
		for i, r := range l.body[1:] {
			if r.text(u) != l.body[i].text(v) {
				return false
			}
		}
		return true
	}
	return chain(l.u, l.v) && !chain(l.v, l.v+1)
}

// profile describes the sampled values of a column.
type profile struct {
	values             map[string]bool
	numeric, fractions bool
}

func (l *layout) profile(column int) profile { return l.profileIn(l.body, column) }

func (l *layout) profileIn(rows []row, column int) profile {
	p := profile{values: map[string]bool{}, numeric: numericColumn(l.body, column)}
	for _, r := range rows {
		if text := r.text(column); text != "" {
			p.values[text] = true
			_, whole := floatAsInteger(text)
			p.fractions = p.fractions || p.numeric && !whole && strings.ContainsAny(text, ".,")
		}
	}
	return p
}

func (p profile) constant() bool { return len(p.values) == 1 }

func (p profile) shares(other profile) bool {
	for value := range p.values {
		if other.values[value] {
			return true
		}
	}
	return false
}
