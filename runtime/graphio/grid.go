package graphio

import (
	"slices"
	"strconv"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/internal/words"
	"hypercover/runtime/graph"
)

// grid is a sample of a table of numbers, with the labels of its columns and perhaps of its rows.
type grid struct {
	head    row // the line of the labels, or no cells if the columns are only counted
	columns []sheet.Cell
	body    []row
	titles  []row
	sided   bool // each row starts with its label
}

// findGrid tells which of a table's first row and first column are labels. whole says that the sample is all of it.
func findGrid(sample []row, whole bool) grid {
	var g grid
	for len(sample) > 2 && len(g.titles) < maxTitleRows && reach(sample[0].cells) == 1 && !sample[0].numeric() && reach(sample[1].cells) > 2 {
		g.titles, sample = append(g.titles, sample[0]), sample[1:]
	}
	first, body := sample[0], sample[1:]
	width := len(first.cells)
	for width > 1 && first.cells[width-1].Empty() && !slices.ContainsFunc(body, func(r row) bool { return reach(r.cells) >= width }) {
		width--
	}
	g.head, g.columns, g.body = first, first.cells[:width], body
	switch {
	case len(body) == 0:
	case reach(body[0].cells) == width+1:
		g.sided = true
		return g
	case width > 1 && (first.text(0) == "" && sheet.Filled(first.cells) == width-1 && body[0].text(0) != "" && !isBlankRow(first) ||
		!sheet.IsNumber(first.text(0)) && (first.text(1) == body[0].text(0) || !sheet.IsNumber(body[0].text(0)) && body[0].text(0) != "")):
		g.columns, g.sided = g.columns[1:], true
		return g
	case !isEntryRow(first), whole && len(body) == width && areDistinct(first.texts()):
		return g
	}
	g.head, g.columns, g.body = row{}, nil, sample
	for i := range width {
		g.columns = append(g.columns, sheet.Cell{Text: strconv.Itoa(i)})
	}
	return g
}

// isBlankRow recognises a first row of values, not of labels, whose first entry is left blank.
func isBlankRow(r row) bool { return isEntryRow(r) && !areDistinct(r.texts()) }

func isEntryRow(r row) bool {
	return !slices.ContainsFunc(r.texts(), func(text string) bool { return text != "" && !sheet.IsNumber(text) })
}

func areDistinct(texts []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(texts)))) == len(texts)
}

// entry is the number in a row and a column of the sample, with 0 for a blank.
func (g grid) entry(i, j int) (value float64, ok bool) {
	if g.sided {
		j++
	}
	text := g.body[i].text(j)
	if text == "" {
		return 0, true
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return value, err == nil
}

// all reports whether every sampled entry is a number that passes the test.
func (g grid) all(test func(i, j int, value float64) bool) bool {
	for i := range g.body {
		for j := range g.columns {
			if value, ok := g.entry(i, j); !ok || !test(i, j, value) {
				return false
			}
		}
	}
	return true
}

func (g grid) rowLabels() []string {
	labels := make([]string, len(g.body))
	for i, r := range g.body {
		labels[i] = r.text(0)
	}
	return labels
}

// sharedLabels counts the sampled rows whose label a column has too.
func (g grid) sharedLabels() (count int) {
	columns := map[string]bool{}
	for _, cell := range g.columns {
		columns[cell.Text] = true
	}
	for _, label := range g.rowLabels() {
		if columns[label] {
			count++
		}
	}
	return count
}

// format names the format that a table with a row of labels is sure to be in, or is empty.
func (g grid) format(whole bool) string {
	n, names := len(g.columns), row{cells: g.columns}.texts()
	if g.head.cells == nil || n < 2 || len(g.body) == 0 || namesEnds(g.head.cells) || !areDistinct(names) || g.sided && !areDistinct(g.rowLabels()) {
		return ""
	}
	square := len(g.body) == n || !whole && len(g.body) < n
	symmetric := func(i, j int, value float64) bool {
		if j >= len(g.body) {
			return true
		}
		mirrored, _ := g.entry(j, i)
		return value == mirrored && (i != j || value == 0)
	}
	switch {
	case !g.sided && square && n > 2 && g.all(symmetric):
		return "matrix"
	case !g.sided:
		return ""
	case square && g.sharedLabels() == len(g.body) && (n > 2 || !sheet.IsNumber(names[0])) && g.all(func(int, int, float64) bool { return true }):
		return "matrix"
	case g.sharedLabels() == 0 && (n > 2 || g.head.text(0) == "" && !numericColumn(g.body, 0)) && g.isBinary():
		return "incidence"
	}
	return ""
}

// isBinary reports whether all entries are 0, 1 or blank, and no column is named like a property of an edge.
func (g grid) isBinary() bool {
	return g.all(func(_, _ int, value float64) bool { return value == 0 || value == 1 }) &&
		!slices.ContainsFunc(g.columns, func(c sheet.Cell) bool { return attributeName.MatchString(words.Fold(c.Text)) })
}

// wholeSample reports whether sample gives all the lines of the file.
func (in *input) wholeSample() bool {
	return in.ended && len(slices.DeleteFunc(in.sample(), isRemark)) < sampleLines
}

// gridFormat recognises an adjacency matrix or an incidence table by its labels. It must precede all reading.
func gridFormat(in *input) string {
	_, sample, err := openRows(in)
	if err != nil || in.tableOptions() {
		return ""
	}
	whole := in.wholeSample()
	return findGrid(sample, whole).format(whole)
}

// gridReader reads the rows of a whole grid.
type gridReader struct {
	grid
	in      *input
	rows    *rowReader
	labels  *labelSet
	started map[int32]bool // the vertices whose row has been read
}

func openGrid(in *input) (*gridReader, error) {
	rows, sample, err := openRows(in)
	if err != nil {
		return nil, err
	}
	r := &gridReader{grid: findGrid(sample, in.wholeSample()), in: in, rows: rows, labels: newLabelSet(in), started: map[int32]bool{}}
	if len(r.titles) > 0 {
		in.note("skipped %s above the table, starting with %s", words.Count(len(r.titles), "row", "rows"), shown(r.titles[0].text(0)))
	}
	if !areDistinct(row{cells: r.columns}.texts()) {
		return nil, in.failAt(r.head.line, "two columns of the matrix have the same label")
	}
	return r, nil
}

// readRows joins the vertex of each row, which vertexOf gives, to the columns in which the row has an entry.
func (r *gridReader) readRows(columns []int32, vertexOf func(label sheet.Cell) (int32, error)) error {
	skip := len(r.titles) + min(1, len(r.head.cells))
	return r.rows.each(func(cells []sheet.Cell) error {
		if skip--; skip >= 0 {
			return nil
		}
		label := sheet.Cell{Text: strconv.Itoa(len(r.started))}
		if r.sided {
			label, cells = cells[0], cells[1:]
		}
		if len(cells) < len(columns) || reach(cells) > len(columns) {
			return r.in.fail("the row has %d values, and the matrix has %d columns", len(cells), len(columns))
		}
		v, err := vertexOf(label)
		if err == nil && r.started[v] {
			err = r.in.fail("two rows of the matrix have the label %s", shown(label.Text))
		}
		r.started[v] = true
		for j := 0; j < len(columns) && err == nil; j++ {
			err = r.in.addIfSet(cells[j].Text, v, columns[j])
		}
		return err
	})
}

// readAdjacencyMatrix reads a square table of numbers. Its first row may label the vertices, and so may its first
// column. Without labels, the vertices count from 0.
func readAdjacencyMatrix(in *input) (*graph.Graph, error) {
	r, err := openGrid(in)
	if err != nil {
		return nil, err
	}
	const notSquare = `, and an adjacency matrix is square; if rows and columns are different things, pass format="incidence"`
	byLabel := map[string]int32{}
	for _, cell := range r.columns {
		byLabel[cell.Text] = r.labels.id(cell)
		r.labels.lone = append(r.labels.lone, byLabel[cell.Text])
	}
	err = r.readRows(r.labels.lone, func(label sheet.Cell) (int32, error) {
		v, known := byLabel[label.Text]
		switch {
		case len(r.started) == len(r.columns):
			return 0, in.fail("the matrix has more rows than its %d columns"+notSquare, len(r.columns))
		case !r.sided:
			return r.labels.lone[len(r.started)], nil
		case !known:
			return 0, in.fail(`no column has the row's label %s; if rows and columns are different things, pass format="incidence"`, shown(label.Text))
		}
		return v, nil
	})
	if err != nil {
		return nil, err
	}
	if len(r.started) < len(r.columns) {
		return nil, in.fail("the matrix has %d columns and only %d rows, so the file may be cut short"+notSquare, len(r.columns), len(r.started))
	}
	return r.labels.build()
}

// readIncidence reads a two-mode network: each row and each column is a vertex, and each entry but 0 an edge.
func readIncidence(in *input) (*graph.Graph, error) {
	r, err := openGrid(in)
	if err != nil {
		return nil, err
	}
	rowPrefix, columnPrefix := "", ""
	if r.head.cells == nil || !r.sided || r.sharedLabels() > 0 {
		rowPrefix, columnPrefix = "row ", "column "
		in.note(`put "row" and "column" before the labels, to keep the two apart`)
	}
	isColumn := map[int32]bool{}
	for _, cell := range r.columns {
		v := r.labels.id(sheet.Cell{Text: columnPrefix + cell.Text})
		r.labels.lone, isColumn[v] = append(r.labels.lone, v), true
	}
	err = r.readRows(slices.Clone(r.labels.lone), func(label sheet.Cell) (int32, error) {
		v := r.labels.id(sheet.Cell{Text: rowPrefix + label.Text})
		if r.labels.lone = append(r.labels.lone, v); isColumn[v] {
			return 0, in.fail("%s labels both a row and a column of the incidence table; rename one", shown(label.Text))
		}
		return v, nil
	})
	if err != nil {
		return nil, err
	}
	in.note("read as a two-mode network, with a vertex for each of the %d rows and each of the %d columns", len(r.started), len(r.columns))
	g, err := r.labels.build()
	if err == nil && len(r.started) > 2 && r.columnsArePairs(g, columnPrefix) {
		in.note("each column has two entries; if the columns stand for edges, this is not the graph that they describe")
	}
	return g, err
}

func (r *gridReader) columnsArePairs(g *graph.Graph, prefix string) bool {
	return !slices.ContainsFunc(r.columns, func(column sheet.Cell) bool {
		v, _ := g.Find(parseLabel(prefix + column.Text))
		return g.Degree(v) != 2
	})
}
