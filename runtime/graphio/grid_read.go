package graphio

import (
	"slices"
	"strconv"

	"hypercover/internal/sheet"
	"hypercover/internal/words"
	"hypercover/runtime/graph"
)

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
		skip--
		if skip >= 0 {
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
	byLabel, byPosition := map[string]int32{}, !r.sided
	if r.sided && len(r.body) <= len(r.columns) && r.sharedLabels() < len(r.body) && (r.labelsAlike() || len(r.body) == len(r.columns) && r.sharedLabels() == 0) {
		byPosition = true
		in.note("the rows and the columns are labelled differently; matched them by position, and kept the labels of the columns")
	}
	for _, cell := range r.columns {
		byLabel[cell.Text] = r.labels.id(cell)
		r.labels.lone = append(r.labels.lone, byLabel[cell.Text])
	}
	err = r.readRows(r.labels.lone, func(label sheet.Cell) (int32, error) {
		v, known := byLabel[label.Text]
		switch {
		case len(r.started) == len(r.columns):
			return 0, in.fail("the matrix has more rows than its %d columns"+notSquare, len(r.columns))
		case byPosition:
			return r.labels.lone[len(r.started)], nil
		case !known:
			return 0, in.fail(`no column has the row's label %s; correct it, or pass format="incidence" if rows and columns are different things`, shown(label.Text))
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
		r.labels.lone = append(r.labels.lone, v)
		if isColumn[v] {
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
