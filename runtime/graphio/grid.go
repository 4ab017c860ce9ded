package graphio

import (
	"slices"
	"strconv"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/internal/words"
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
	for len(sample) > 2 && len(g.titles) < maxTitleRows && isGridTitle(sample[0]) && reach(sample[1].cells) > 2 {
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
	case width > 1 && hasCorner(first, body[0], width):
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

// isGridTitle reports whether a row has only words, or only the size of the matrix.
func isGridTitle(r row) bool { return len(r.cells) == 1 || reach(r.cells) == 1 && isLabel(r.text(0)) }

// hasCorner reports whether a table's first cell stands above the labels of the rows, and left of those of the columns.
func hasCorner(first, second row, width int) bool {
	if first.text(0) == "" && sheet.Filled(first.cells) == width-1 && second.text(0) != "" && areDistinct(first.texts()) {
		return true
	}
	return (isLabel(first.text(0)) || first.text(0) == "" && !isEntryRow(first)) && (first.text(1) == second.text(0) || isLabel(second.text(0)))
}

// isLabel reports whether a cell's text is a word and no entry. A cross may be either, and counts as a word.
func isLabel(text string) bool {
	_, isEntry := entryValue(text)
	return !isEntry || strings.EqualFold(text, "x")
}

func isEntryRow(r row) bool { return !slices.ContainsFunc(r.texts(), isLabel) }

func areDistinct(texts []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(texts)))) == len(texts)
}

// entry is the number in a row and a column of the sample, with 0 for a blank.
func (g grid) entry(i, j int) (value float64, ok bool) {
	if g.sided {
		j++
	}
	return entryValue(g.body[i].text(j))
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
	if g.head.cells == nil || len(names) < 2 || len(g.body) == 0 || namesEnds(g.head.cells) || !areDistinct(names) || g.sided && !areDistinct(g.rowLabels()) {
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
	directed := func(i, j int, value float64) bool { return value == 0 || i != j && (value == 1 || n > 8) }
	anyNumber := func(int, int, float64) bool { return true }
	// A few edges under the numbers that pandas gives rows and columns would look like a small matrix.
	doubtful := n <= 4 && sheet.IsNumber(names[0])
	switch {
	case !g.sided && square && (n > 2 && g.all(symmetric) || n > 3 && g.all(directed)):
		return "matrix"
	case !g.sided:
		return ""
	case square && g.sharedLabels() == len(g.body) && (!doubtful && g.all(anyNumber) || n > 2 && (g.all(symmetric) || g.all(directed))):
		return "matrix"
	case square && (g.all(symmetric) || g.labelsAlike()), g.body[0].text(0) == "0":
		return "" // it may be an adjacency matrix whose rows are labelled in another way than its columns
	case g.sharedLabels() == 0 && (n > 2 || g.head.text(0) == "" && !numericColumn(g.body, 0)) && g.isBinary():
		return "incidence"
	}
	return ""
}

// labelsAlike reports whether each row has the label of its column, but for what R does to it: R writes the column
// of vertex 1 as X1 or V1, and that of Ann Lee as Ann.Lee.
func (g grid) labelsAlike() bool {
	for i, label := range g.rowLabels() {
		column, row := words.Fold(g.columns[i].Text), words.Fold(label)
		if column != row && column != "x"+row && column != "v"+row {
			return false
		}
	}
	return true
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
