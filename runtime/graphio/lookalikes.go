package graphio

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/internal/words"
)

var (
	// A name with punctuation stuck to it, or half a bracket: what is left of "(1, 2)", "a: b c" or "1 2;".
	fragment = regexp.MustCompile(`^(.+:|-?\d+,|\S+;|\w*[(\[{][^)\]}]*|[^(\[{]*[)\]}][,;]?|--|->)$`)
	// What only the syntax of some language would have as a word of its own, or in one.
	syntaxWord = regexp.MustCompile(`^([(){}\[\];,]+|[<=-]{2,}>?|[-=]>|=|/\*.*|\*/|\{'.*)$|^\w+(--|->)\w+;?$`)
)

// refuseSyntax refuses a cell that would be a vertex, and is plainly punctuation.
func refuseSyntax(in *input, cell sheet.Cell, line int) error {
	if cell.Quoted || isSmall(parseLabel(cell.Text)) || !syntaxWord.MatchString(cell.Text) {
		return nil
	}
	return in.failAt(line, "%s is punctuation where a vertex should be, so the file is no plain list of vertices, and is in no "+
		"other format that is supported; if it is a vertex, put it in double quotes", shown(cell.Text))
}

// refuseOtherLayouts recognises tables that would pass for an edge list, and are something else.
func (l *layout) refuseOtherLayouts(sample []row) error {
	if len(l.body) == 0 {
		return nil
	}
	if advice := matrixAdvice(sample, l.body, l.in.wholeSample()); advice != "" {
		return l.in.failAt(sample[0].line, "the rows look like a matrix, not like edges; %s. Only if each row is one edge, "+pickColumns, advice)
	}
	for column := range 2 {
		if slices.ContainsFunc(l.body, func(r row) bool {
			return column >= len(r.cells) || r.cells[column].Quoted || !fragment.MatchString(r.text(column))
		}) {
			continue
		}
		text, advice := l.body[0].text(column), "remove it, or put the names in double quotes if it belongs to them"
		switch {
		case column == 0 && strings.HasSuffix(text, ":"):
			advice = `if each line has a vertex and then its neighbours, pass format="adjlist"`
		case column == 1 && (text == "--" || text == "->") && l.width == 3 && !slices.ContainsFunc(l.body, func(r row) bool {
			return strings.ContainsAny(r.text(2), ",;")
		}):
			advice = "pass columns=(0, 2) if it stands between the ends of each edge"
		}
		return l.in.failAt(l.body[0].line, "%s is punctuation or has some stuck to it, so the rows are no plain pairs; %s", shown(text), advice)
	}
	return l.refuseListsInCells(0, 1)
}

// refuseListsInCells recognises rows that each have a vertex in column u, and all its neighbours in the one cell v.
func (l *layout) refuseListsInCells(u, v int) error {
	rows := l.rows()
	vertices, lists := l.profileIn(rows, u), []row{}
	if len(vertices.values) < len(rows) {
		return nil
	}
	isStranger := func(part string) bool {
		return !vertices.values[part] && (!vertices.numeric || parseLabel(part).IsText)
	}
	isSeparator := func(c rune) bool { return strings.ContainsRune(",;|[]{}()'", c) || c == ' ' && vertices.numeric }
	for _, r := range rows {
		parts := strings.FieldsFunc(strings.ReplaceAll(r.text(v), ", ", ","), isSeparator)
		bracketed := len(parts) == 1 && strings.HasPrefix(r.text(v), "[")
		if (len(parts) > 1 || bracketed) && !vertices.values[r.text(v)] && !slices.ContainsFunc(parts, isStranger) {
			lists = append(lists, r)
		}
	}
	if len(lists) == 0 || 4*len(lists) < len(rows) {
		return nil
	}
	return l.in.failAt(lists[0].line, "%s looks like a list of neighbours in one cell; give each edge a row of its own, "+
		"or pass columns=(%d, %d) if it is the name of one vertex", shown(lists[0].text(v)), u, v)
}

var vertexKey = regexp.MustCompile(`^(id|name|label|(node|vertex)(id|name)?)$`)

// refuseVertexTable recognises a table of vertices and their properties, such as the other half of Gephi's export.
func (l *layout) refuseVertexTable() error {
	header := l.header
	if header.cells == nil {
		header = l.doubtful
	}
	if !vertexKey.MatchString(words.Fold(header.text(l.u))) || len(l.body) < 2 {
		return nil
	}
	if u := l.profile(l.u); len(u.values) < len(l.body) || u.shares(l.profile(l.v)) {
		return nil
	}
	return l.in.failAt(header.line, "the table looks like a list of vertices and their properties, not of edges: no value of %s "+
		"comes up twice, or under %s. Only if each row is one edge, "+pickColumns, shown(header.text(l.u)), shown(header.text(l.v)))
}

// refuseSyntaxAtEnds looks at the sampled cells of the two columns that were taken for the ends.
func (l *layout) refuseSyntaxAtEnds() error {
	for _, r := range l.rows() {
		for _, column := range []int{l.u, l.v} {
			if column >= len(r.cells) {
				continue
			}
			err := refuseSyntax(l.in, r.cells[column], r.line)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// raggedAdvice names what rows of different lengths may be. An adjacency list starts no two rows with one vertex.
func (l *layout) raggedAdvice() string {
	firsts := grid{body: l.body}.rowLabels()
	switch {
	case l.header.cells != nil || !areDistinct(firsts) || !slices.ContainsFunc(l.rows(), func(r row) bool { return reach(r.cells) > 1 }):
		return ""
	case len(l.doubtful.cells) > 1 && l.doubtful.numeric():
		return `; if each line has a vertex and then its neighbours, pass format="adjlist", and for METIS, format="metis"`
	}
	return `; if each line has a vertex and then its neighbours, pass format="adjlist"`
}

// matrixAdvice says how to read rows that look like a matrix, and is empty for other rows.
func matrixAdvice(sample, body []row, whole bool) string {
	g := findGrid(sample, whole)
	numeric := len(g.columns) > 2 && g.all(func(int, int, float64) bool { return true })
	labelled := numeric && g.sided && len(g.body) > 1 && areDistinct(g.rowLabels()) &&
		(g.sharedLabels() == len(g.body) || g.isBinary() || !numericColumn(g.body, 0) && g.head.text(0) == "")
	sample = sample[len(g.titles):]
	bare := len(sample[0].cells) > 2 && (isBareMatrix(sample) || len(body[0].cells) > 2 && isBareMatrix(body))
	switch {
	case !labelled && !bare:
		return ""
	case g.sided && g.sharedLabels() > 0 && whole && len(g.body) != len(g.columns):
		return fmt.Sprintf("an adjacency matrix is square, and this one has %d rows and %d columns: remove any totals, or "+
			"add what is missing", len(g.body), len(g.columns))
	case len(g.body) != len(g.columns) && whole:
		return `it is not square, so pass format="incidence" if each row and each column is a vertex of its own`
	case !g.sided || g.sharedLabels() > 0:
		return `pass format="matrix" for an adjacency matrix`
	}
	return `pass format="matrix" if rows and columns are the same vertices in the same order, or format="incidence" if they are different ones`
}

// refuseFlawedMatrix recognises a table of zeros and ones that a stray cell or column keeps from being a matrix.
// Read as edges, its rows would all end at the vertices 0 and 1.
func (l *layout) refuseFlawedMatrix() error {
	if l.width < 3 {
		return nil
	}
	var binary []int
	varied, rows := 0, l.rows()
	for column := range min(l.width, maxColumns) {
		counts := map[float64]int{}
		for _, r := range rows {
			if value, ok := entryValue(r.text(column)); ok {
				counts[value]++
			}
		}
		if len(rows) > 2 && 4*(counts[0]+counts[1]) >= 3*len(rows) && counts[1] > 0 {
			binary, varied = append(binary, column), varied+min(1, counts[0])
		}
	}
	if len(binary) < 3 || varied < 2 || !slices.Contains(binary, l.v) {
		return nil
	}
	return l.in.failAt(l.body[0].line, "the rows look like a matrix of zeros and ones, but have other cells too; leave only the numbers, "+
		"with at most one row of labels above and one column of labels at the left. Only if each row is one edge, "+pickColumns)
}

// isBareMatrix reports whether numeric rows are all zeros and ones, or square with a zero diagonal, or very wide.
func isBareMatrix(rows []row) bool {
	width := len(rows[0].cells)
	binary, hollow := len(rows) > 2 || width > 3, len(rows) == width || width > 20
	for i, r := range rows[:min(len(rows), 50)] {
		if len(r.cells) != width {
			return false
		}
		for j, cell := range r.cells[:min(width, 50)] {
			value, err := strconv.ParseFloat(strings.Replace(cell.Text, ",", ".", 1), 64)
			if err != nil {
				return false
			}
			binary, hollow = binary && (value == 0 || value == 1), hollow && (i != j || value == 0)
		}
	}
	return binary || hollow || width > 20 && len(rows) <= width
}
