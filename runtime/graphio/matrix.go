package graphio

import (
	"math"
	"strconv"
	"strings"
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
			err := values.addNext(row, m.shift+column)
			if err != nil {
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
		s.pending, ok = s.in.nextFields()
		if !ok {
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

// entryValue reads an entry of a matrix: a finite number, a blank for 0, a truth value, or a cross for 1.
func entryValue(entry string) (value float64, ok bool) {
	switch entry {
	case "0", "", "FALSE", "False", "false":
		return 0, true
	case "1", "x", "X", "TRUE", "True", "true":
		return 1, true
	}
	value, err := strconv.ParseFloat(strings.Replace(entry, ",", ".", 1), 64)
	return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
}

// addIfSet adds an edge unless its entry in a matrix is zero or blank.
func (in *input) addIfSet(entry string, u, v int32) error {
	value, ok := entryValue(entry)
	if !ok {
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
