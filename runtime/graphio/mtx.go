package graphio

import (
	"regexp"
	"slices"
	"strings"

	"hypercover/runtime/graph"
)

var matrixMarketBanner = regexp.MustCompile(`(?im)^\s*%%?\s*MatrixMarket(.*)`)

// readMatrixMarket makes an edge of each stored entry of a sparse matrix, and of each entry of a dense one that
// is not zero.
func readMatrixMarket(in *input) (*graph.Graph, error) {
	kind := []string{"coordinate", "general"}
	if banner := matrixMarketBanner.FindSubmatch(in.start()); banner != nil {
		kind = strings.Fields(strings.ToLower(string(banner[1])))
	}
	dense, general := slices.Contains(kind, "array"), slices.Contains(kind, "general")
	fields, _ := in.nextFields()
	size, ok := wholeNumbers(fields)
	if dense {
		size = append(size, 0)
	}
	if !ok || len(size) != 3 {
		return nil, in.fail(`expected the size line "ROWS COLUMNS ENTRIES", not %s; for a file without one, pass format="edgelist"`,
			shown(strings.Join(fields, " ")))
	}
	m := matrix{rows: size[0], columns: size[1]}
	err := in.checkDeclared(max(m.rows, m.columns), size[2])
	if err != nil {
		return nil, err
	}
	switch {
	case in.format == "bipartite" && !general:
		return nil, in.fail(`format="bipartite" needs a general matrix, and this one is stored as symmetric`)
	case in.format == "bipartite":
		m.shift = m.rows
		in.note("read as bipartite: row i is vertex i, and column j is vertex j + %d", m.rows)
	case m.rows != m.columns:
		return nil, in.fail(`the matrix is %d by %d, and an adjacency matrix is square; `+
			`pass format="bipartite" to make a vertex of each row and of each column`, m.rows, m.columns)
	}
	err = in.checkDeclared(m.shift+m.columns, 0)
	if err == nil && dense {
		err = m.readColumns(in, kind)
	} else if err == nil {
		err = m.readEntries(in, size[2])
	}
	if err != nil {
		return nil, err
	}
	if general && m.shift == 0 {
		in.directed = in.pairs
	}
	return in.buildNumbered(m.shift + m.columns)
}

func (m matrix) readEntries(in *input, entries int64) error {
	for {
		if m.shift == 0 {
			in.plainPairs(numberedPairs(m.rows))
		}
		fields, ok := in.nextFields()
		if !ok {
			return in.checkCount(in.pairs, entries, "entries")
		}
		err := m.addEntry(in, fields)
		if err != nil {
			return err
		}
	}
}

// readColumns reads a dense matrix, of which a symmetric one has only its lower triangle.
func (m matrix) readColumns(in *input, kind []string) error {
	if slices.Contains(kind, "complex") {
		return in.fail("dense complex matrices are not supported")
	}
	values := valueStream{in: in}
	for column := int64(0); column < m.columns && m.rows > 0; column++ {
		row := column
		if slices.Contains(kind, "general") {
			row = 0
		} else if slices.Contains(kind, "skew-symmetric") {
			row++
		}
		for ; row < m.rows; row++ {
			err := values.addNext(row, m.shift+column)
			if err != nil {
				return err
			}
		}
	}
	return values.finish()
}

// readBipartite reads a matrix or an edge list whose two sides are numbered separately.
func readBipartite(in *input) (*graph.Graph, error) {
	if matrixMarketBanner.Match(in.start()) {
		return readMatrixMarket(in)
	}
	if gridFormat(in) == "incidence" {
		return readIncidence(in)
	}
	return readEdgeList(in)
}
