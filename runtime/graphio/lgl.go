package graphio

import (
	"regexp"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/runtime/graph"
)

var lglHeading = regexp.MustCompile(`^\s*#\s+(\S+)\s*$`)

// looksLikeLGL tells the Large Graph Layout format from an edge list with comments of one word. In LGL, either no
// line has a weight, or the words of the comments come up as vertices, or names stand before the numbers.
func looksLikeLGL(in *input, lines []string) bool {
	headings, neighbours := map[string]bool{}, map[string]bool{}
	bare, weighted, named := 0, 0, 0
	for _, line := range lines {
		heading, fields := lglHeading.FindStringSubmatch(line), strings.Fields(line)
		switch {
		case heading != nil:
			headings[heading[1]] = true
			continue
		case len(fields) == 0:
			continue
		case len(headings) == 0 || len(fields) > 2 || strings.ContainsAny(line, ",;|"):
			return false
		case len(fields) == 1:
			bare++
		case !sheet.IsNumber(fields[1]):
			return false
		default:
			weighted++
		}
		neighbours[fields[0]] = true
		if !sheet.IsNumber(fields[0]) {
			named++
		}
	}
	if weighted == 0 {
		return bare > 0
	}
	sure := len(headings) > 1 && named == bare+weighted
	for heading := range headings {
		if named == 0 && !sheet.IsNumber(heading) {
			return false
		}
		sure = sure || neighbours[heading]
	}
	if sure {
		in.note(`read as LGL with weights; pass format="edgelist" if the lines that start with # are comments`)
	}
	return sure
}

// readLGL reads lines "# VERTEX", each followed by lines "NEIGHBOUR [WEIGHT]".
func readLGL(in *input) (*graph.Graph, error) {
	labels := newLabelSet(in)
	for line, ok := in.next(); ok; line, ok = in.next() {
		line = sheet.Trim(line)
		name, heading := strings.CutPrefix(line, "#")
		switch fields := strings.Fields(name); {
		case line == "":
		case heading && len(fields) == 1:
			labels.lone = append(labels.lone, labels.id(sheet.Cell{Text: fields[0]}))
		case heading || len(labels.lone) == 0:
			return nil, in.fail(`expected LGL's line "# VERTEX", not %s`, shown(line))
		case len(fields) > 2 || len(fields) == 2 && !sheet.IsNumber(fields[1]) && !sheet.IsMissing(fields[1]):
			return nil, in.fail(`expected LGL's line "NEIGHBOUR [WEIGHT]", not %s`, shown(line))
		default:
			in.add(labels.lone[len(labels.lone)-1], labels.id(sheet.Cell{Text: fields[0]}))
			in.weighted += len(fields) - 1
		}
	}
	return labels.buildReviewed()
}
