package graphio

import (
	"regexp"
	"strconv"
	"strings"

	"hypercover/internal/sheet"
)

// What starts our own edge lists, and the comment that keeps a vertex with no edge.
const (
	edgeListMark = "# hypercover edge list, format 1"
	isolatedMark = "# isolated: "
)

// Who wrote a file, as its opening comments show.
const (
	own    = "hypercover"
	konect = "KONECT"
	snap   = "SNAP"
)

var (
	konectKind   = regexp.MustCompile(`^%\s*(sym|asym|bip)\b`)
	konectCounts = regexp.MustCompile(`^%\s*(\d{1,18})\s+\d+\s+\d+\s*$`)
	snapCounts   = regexp.MustCompile(`^#\s*Nodes:\s*\d+,?\s+Edges:\s*(\d{1,18})`)
)

// preamble is what the comments above an edge list say.
type preamble struct {
	comments            []string
	publisher           string
	edges               int64 // declared, or 0
	directed, bipartite bool
}

func readPreamble(lines []string) (p preamble) {
	for _, line := range lines {
		if !isRemark(line) {
			break
		}
		line = sheet.Trim(line)
		if line == "" {
			continue
		}
		p.comments = append(p.comments, line)
		if kind := konectKind.FindStringSubmatch(line); kind != nil {
			p.publisher, p.directed, p.bipartite = konect, kind[1] == "asym", kind[1] == "bip"
		} else if counts := konectCounts.FindStringSubmatch(line); counts != nil && p.publisher == konect {
			p.edges, _ = strconv.ParseInt(counts[1], 10, 64)
		} else if counts := snapCounts.FindStringSubmatch(line); counts != nil {
			p.publisher = snap
			p.edges, _ = strconv.ParseInt(counts[1], 10, 64)
		}
		p.directed = p.directed || strings.HasPrefix(line, "# Directed graph")
	}
	if len(lines) > 0 && lines[0] == edgeListMark {
		p.publisher = own
	}
	return p
}
