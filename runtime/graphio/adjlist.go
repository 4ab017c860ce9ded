package graphio

import (
	"regexp"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/runtime/graph"
)

// readAdjacencyList reads rows that each hold a vertex, perhaps with a colon, and then its neighbours.
func readAdjacencyList(in *input) (*graph.Graph, error) {
	if looksLikeMultilineList(in.sample(), false) {
		return readMultilineList(in)
	}
	rows, sample, err := openRows(in)
	if err == nil {
		err = reviewAdjacencyRows(in, sample)
	}
	if err != nil {
		return nil, err
	}
	labels := newLabelSet(in)
	err = rows.each(func(cells []sheet.Cell) error {
		if !cells[0].Quoted {
			if rows.delimiter != sheet.Blanks && strings.Contains(cells[0].Text, ": ") {
				head, neighbour, _ := strings.Cut(cells[0].Text, ": ")
				cells = append([]sheet.Cell{{Text: head}, {Text: sheet.Trim(neighbour)}}, cells[1:]...)
			}
			cells[0].Text = strings.TrimSuffix(cells[0].Text, ":")
		}
		if cells[0].Empty() {
			return in.fail("the row does not start with a vertex")
		}
		u := labels.id(cells[0])
		labels.lone = append(labels.lone, u)
		for _, cell := range cells[1:] {
			if !cell.Quoted {
				cell.Text = strings.TrimSuffix(cell.Text, ",")
			}
			if !cell.Empty() && cell != (sheet.Cell{Text: ":"}) {
				in.add(u, labels.id(cell))
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return labels.buildReviewed()
}

var joinedNumbers = regexp.MustCompile(`^\d+([,;]\d+)+$`)

// reviewAdjacencyRows looks for signs that the rows are something else, since any words would make a graph.
func reviewAdjacencyRows(in *input, sample []row) error {
	for _, r := range sample {
		for _, cell := range r.cells {
			if !cell.Quoted && joinedNumbers.MatchString(cell.Text) {
				return in.failAt(r.line, "%s looks like several neighbours, or one with a weight; divide the vertices of a row "+
					"all in the same way, and leave weights out", shown(cell.Text))
			}
			err := refuseSyntax(in, cell, r.line)
			if err != nil && cell.Text != "," {
				return err
			}
		}
	}
	if !areDistinct(grid{body: sample}.rowLabels()) {
		in.note("several rows start with the same vertex; if each row is one edge with its data, this is no adjacency list")
	}
	return nil
}
