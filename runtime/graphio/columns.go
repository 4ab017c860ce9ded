package graphio

import (
	"slices"
	"strconv"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/internal/words"
)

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
		open = open[1:]
		if l.header.cells == nil {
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
		u, v := l.profile(open[0]), l.profile(open[1])
		unrelated := len(l.body) > 2 && len(u.values)+len(v.values) == 2*len(l.body) && !u.shares(v)
		if u.fractions != v.fractions || u.fractions && unrelated {
			return "they have fractions in them, as measurements do"
		}
		return ""
	}
	u, v, third := l.profile(open[0]), l.profile(open[1]), l.profile(open[2])
	switch {
	case l.header.cells != nil && indexName.MatchString(words.Fold(l.header.text(l.u))) && !third.fractions:
		return "the column " + l.columnName(l.u) + " may hold vertices or number the edges"
	case l.mayBeTriples(open) && len(open) > 3:
		return "the second may be the kind of an edge, and no vertex"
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
	rows := l.rows()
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
			p.fractions = p.fractions || p.numeric && isFraction(text)
		}
	}
	return p
}

func isFraction(number string) bool {
	if !strings.ContainsAny(number, ".,") {
		return false
	}
	_, whole := floatAsInteger(number)
	return !whole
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
