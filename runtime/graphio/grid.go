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
	directed := func(i, j int, value float64) bool { return value == 0 || i != j && (value == 1 || n > 8) }
	switch {
	case !g.sided && square && (n > 2 && g.all(symmetric) || n > 3 && g.all(directed)):
		return "matrix"
	case !g.sided:
		return ""
	case square && g.sharedLabels() == len(g.body) && (n > 2 || !sheet.IsNumber(names[0])) && g.all(func(int, int, float64) bool { return true }):
		return "matrix"
	case square && (g.all(symmetric) || g.labelsAlike()):
		return "" // it may be an adjacency matrix whose two sets of labels are spelled differently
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
