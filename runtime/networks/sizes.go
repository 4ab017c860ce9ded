package networks

import (
	_ "embed"
	"fmt"
	"strconv"
	"strings"

	"hypercover/runtime/graph"
)

// sizes has the numbers of vertices and edges of each network as a simple, undirected graph. The exact ones were
// counted in public copies of the files, or are reported alike for them in several places. The others are the
// figures of SNAP, KONECT and Network Repository, which may count self-loops or both directions of a few edges.
//
//go:embed sizes.csv
var sizes string

// publishedSlack is how far a count may be from a figure that is not exact, as a share of that figure.
const publishedSlack = 0.01

// Doubt says how g differs from the network's known size, and is empty if it does not. Isolated vertices make no
// difference, since some copies of a file keep them and others do not.
func (n Network) Doubt(g *graph.Graph) string {
	_, rest, found := strings.Cut(sizes, "\n"+n.Name+",")
	if !found {
		return ""
	}
	cells := strings.Split(strings.Fields(rest)[0], ",")
	vertices, _ := strconv.Atoi(cells[0])
	edges, _ := strconv.Atoi(cells[1])
	slack := publishedSlack
	if cells[2] == "yes" {
		slack = 0
	}
	between := func(known, low, high int) bool {
		margin := int(slack * float64(known))
		return low-margin <= known && known <= high+margin
	}
	connected := len(g.Select(func(v int32) bool { return g.Degree(v) > 0 }))
	if between(vertices, connected, g.N()) && between(edges, g.M(), g.M()) {
		return ""
	}
	return fmt.Sprintf("%s is known to have n=%d, m=%d, but the file has n=%d, m=%d; it may be cut short, or be another network",
		n.Name, vertices, edges, g.N(), g.M())
}
