package graphio

import (
	"regexp"
	"slices"
	"strconv"

	"hypercover/internal/sheet"
	"hypercover/runtime/graph"
)

// The two kinds of line in networkx's multiline adjacency list: "VERTEX DEGREE", and "NEIGHBOUR {DATA}".
var (
	multilineVertex    = regexp.MustCompile(`^(.+?)[ \t,;|](\d{1,9})$`)
	multilineNeighbour = regexp.MustCompile(`^(.+?)(?:[ \t,;|](\{.*\}))?$`)
)

// looksLikeMultilineList reports whether each vertex is followed by as many lines with data as its degree says.
func looksLikeMultilineList(lines []string, byNetworkx bool) bool {
	lines = slices.DeleteFunc(slices.Clone(lines), isRemark)
	pending, neighbours := 0, 0
	for _, line := range lines {
		line = sheet.Trim(line)
		if pending > 0 {
			if multilineNeighbour.FindStringSubmatch(line)[2] == "" {
				return false
			}
			pending, neighbours = pending-1, neighbours+1
			continue
		}
		vertex := multilineVertex.FindStringSubmatch(line)
		if vertex == nil {
			return false
		}
		pending, _ = strconv.Atoi(vertex[2])
	}
	return neighbours > 0 || byNetworkx && len(lines) > 0 && pending == 0
}

func readMultilineList(in *input) (*graph.Graph, error) {
	labels, pending := newLabelSet(in), 0
	for line, ok := in.next(); ok; line, ok = in.next() {
		if isRemark(line) {
			continue
		}
		line = sheet.Trim(line)
		if pending > 0 {
			neighbour := multilineNeighbour.FindStringSubmatch(line)
			in.add(labels.lone[len(labels.lone)-1], labels.id(sheet.Cell{Text: neighbour[1]}))
			if len(neighbour[2]) > len("{}") {
				in.weighted++
			}
			pending--
			continue
		}
		vertex := multilineVertex.FindStringSubmatch(line)
		if vertex == nil {
			return nil, in.fail(`expected the line "VERTEX DEGREE" of a multiline adjacency list, not %s`, shown(line))
		}
		labels.lone = append(labels.lone, labels.id(sheet.Cell{Text: vertex[1]}))
		pending, _ = strconv.Atoi(vertex[2])
	}
	if pending > 0 {
		return nil, in.fail("the file is cut short: the last vertex lacks %d of its neighbours", pending)
	}
	return labels.buildReviewed()
}
