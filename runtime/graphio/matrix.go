package graphio

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/runtime/graph"
)

// matrix is the shape of an adjacency matrix. Row i is vertex i, and column j is vertex shift+j.
type matrix struct{ rows, columns, shift int64 }

// addEntry adds the edge of a line "ROW COLUMN [VALUE]".
func (m matrix) addEntry(in *input, fields []string) error {
	if m.shift == 0 || len(fields) < 2 {
		return in.addNumbered(fields, m.rows)
	}
	row, err := in.numbered(fields[0], m.rows)
	if err != nil {
		return err
	}
	column, err := in.numbered(fields[1], m.columns)
	in.add(row, int32(m.shift)+column)
	in.weighted += min(1, len(fields)-2)
	return err
}

// readRows reads all the values, row by row, wherever the lines break.
func (m matrix) readRows(values *valueStream) error {
	for row := int64(0); row < m.rows && m.columns > 0; row++ {
		for column := range m.columns {
			if err := values.addNext(row, m.shift+column); err != nil {
				return err
			}
		}
	}
	return nil
}

// valueStream hands out the words of the lines to come.
type valueStream struct {
	in       *input
	pending  []string
	skipping bool // the values belong to a graph that is not wanted
}

func (s *valueStream) addNext(u, v int64) error {
	if len(s.pending) == 0 {
		var ok bool
		if s.pending, ok = s.in.nextFields(); !ok {
			return s.in.fail("the file is cut short: it ends inside the matrix")
		}
	}
	value := s.pending[0]
	s.pending = s.pending[1:]
	if s.skipping {
		return nil
	}
	return s.in.addIfSet(value, int32(u), int32(v))
}

func (s *valueStream) finish() error {
	if len(s.pending) == 0 {
		s.pending, _ = s.in.nextFields()
	}
	if len(s.pending) > 0 {
		return s.in.fail("the matrix has more values than its size allows")
	}
	return nil
}

// addIfSet adds an edge unless its entry in a matrix is zero or blank.
func (in *input) addIfSet(entry string, u, v int32) error {
	if entry == "0" || entry == "" {
		return nil
	}
	value, err := strconv.ParseFloat(strings.Replace(entry, ",", ".", 1), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return in.fail("the matrix has %s where a number should be", shown(entry))
	}
	if value != 0 {
		in.add(u, v)
	}
	if value != 0 && value != 1 {
		in.weighted++
	}
	return nil
}

// readAdjacencyMatrix reads a square table of numbers. Its first row may label the vertices, and so may its first
// column. Without labels, the vertices count from 0.
func readAdjacencyMatrix(in *input) (*graph.Graph, error) {
	rows, sample, err := openRows(in)
	if err != nil {
		return nil, err
	}
	names, headed := matrixLabels(sample)
	labels := newLabelSet(in)
	for _, name := range names {
		labels.lone = append(labels.lone, labels.id(name))
	}
	if len(slices.Compact(slices.Sorted(slices.Values(labels.lone)))) < len(names) {
		return nil, in.failAt(sample[0].line, "two columns of the matrix have the same label")
	}
	count := 0
	err = rows.each(func(cells []sheet.Cell) error {
		if headed {
			headed = false
			return nil
		}
		count++
		return addMatrixRow(in, cells, count-1, names, labels.lone)
	})
	if err != nil {
		return nil, err
	}
	if count < len(names) {
		return nil, in.fail("the matrix has %d columns and only %d rows, and an adjacency matrix is square", len(names), count)
	}
	return labels.build()
}

// matrixLabels gives the labels of a matrix's columns, and whether they stand in its first row.
func matrixLabels(sample []row) (labels []sheet.Cell, headed bool) {
	first := sample[0].cells
	if len(sample) > 1 {
		second := sample[1].cells
		cornerless := len(second) == len(first)+1
		if !cornerless && len(first) > 1 && first[1].Text == second[0].Text && !sheet.IsNumber(first[0].Text) {
			return first[1:], true
		}
		if cornerless || !sample[0].numeric() {
			return first, true
		}
	}
	for i := range first {
		labels = append(labels, sheet.Cell{Text: strconv.Itoa(i)})
	}
	return labels, false
}

func addMatrixRow(in *input, cells []sheet.Cell, i int, names []sheet.Cell, ids []int32) error {
	if i >= len(ids) {
		return in.fail("the matrix has more rows than its %d columns, and an adjacency matrix is square", len(ids))
	}
	if len(cells) == len(ids)+1 {
		if cells[0].Text != names[i].Text {
			return in.fail("the row of %s stands where the columns have %s", shown(cells[0].Text), shown(names[i].Text))
		}
		cells = cells[1:]
	}
	if len(cells) != len(ids) {
		return in.fail("the row has %d values, and the matrix has %d columns", len(cells), len(ids))
	}
	for j, cell := range cells {
		if err := in.addIfSet(cell.Text, ids[i], ids[j]); err != nil {
			return err
		}
	}
	return nil
}
