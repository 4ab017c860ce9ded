package graphio

import (
	"bytes"
	"slices"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/internal/words"
	"hypercover/runtime/graph"
)

// readSIF reads Cytoscape's simple interaction format, whose lines are "SOURCE TYPE TARGET..." or a lone vertex.
// If the file has a tab, only tabs divide, and names may have spaces.
func readSIF(in *input) (*graph.Graph, error) {
	labels, tabs := newLabelSet(in), bytes.Contains(in.tail, []byte("\t"))
	for line, ok := in.next(); ok; line, ok = in.next() {
		fields := strings.Fields(sheet.Trim(line))
		if tabs {
			fields = strings.Split(line, "\t")
		}
		for i := range fields {
			fields[i] = sheet.Trim(fields[i])
		}
		for len(fields) > 0 && fields[len(fields)-1] == "" {
			fields = fields[:len(fields)-1]
		}
		switch {
		case len(fields) == 0 || strings.HasPrefix(line, "# "):
			continue
		case !tabs && strings.Contains(line, "\t"):
			return nil, in.fail("the line has a tab and the first lines have none, so it is unclear what divides the names of this SIF file")
		case len(fields) == 2 || fields[0] == "":
			return nil, in.fail("a line of SIF has a source, a type of interaction and targets, and this one has %s", listed(fields))
		case in.line == 1 && len(fields) > 2 && isSIFHeader(fields):
			in.note("took line 1 (%s) for a header", listed(fields))
			continue
		}
		source := labels.id(sheet.Cell{Text: fields[0]})
		labels.lone = append(labels.lone, source)
		for _, target := range fields[min(2, len(fields)):] {
			if target != "" {
				in.add(source, labels.id(sheet.Cell{Text: target}))
			}
		}
	}
	in.weighted = in.pairs
	return labels.buildReviewed()
}

// isSIFHeader recognises the names of columns, which the format does not allow but which programs write.
func isSIFHeader(fields []string) bool {
	cells := []sheet.Cell{{Text: fields[0]}, {Text: fields[2]}}
	_, _, twins := twinColumns(cells)
	return namesEnds(cells) || twins && slices.Contains([]string{"interaction", "interactiontype", "type", "relation"}, words.Fold(fields[1]))
}
