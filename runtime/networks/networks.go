// Package networks knows the real networks of the paper's experiments: their published figures, and where their
// files are.
package networks

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"hypercover/internal/suggest"
	"hypercover/internal/words"
)

// Credit names the source of the figures in Network.
const Credit = `Table 1 of T. Bläsius, P. Fischbeck, T. Friedrich and M. Katzmann, ` +
	`"Solving Vertex Cover in Polynomial Time on Hyperbolic Random Graphs", STACS 2020 (LIPIcs 154)`

//go:embed table1.csv
var table1 string

// Network is a row of the paper's Table 1. These are the authors' measurements, not ours.
type Network struct {
	Name       string
	Easy       bool // the authors found a minimum cover; without one, the last four figures are 0
	DomPercent int  // the share of dominant vertices among those of degree above α/(α−½)·log n
	Treewidth  int  // a heuristic bound after one dominance pass; -1 if no edge is left

	Greedy, Adaptive2, Adaptive4 float64 // ratios to the optimum
	Component                    int     // the largest that 4-adaptive greedy must solve
}

// Publisher names the collection that has the network's file.
func (n Network) Publisher() string { return originOf(n.Name).publisher.name }

// All lists the paper's networks in its order.
func All() []Network { return slices.Clone(all()) }

var all = sync.OnceValue(func() (networks []Network) {
	for _, line := range strings.Fields(table1)[1:] {
		cells := strings.Split(line, ",")
		figure := func(column int) float64 {
			value, _ := strconv.ParseFloat(cells[column], 64) // an empty cell is 0
			return value
		}
		networks = append(networks, Network{
			Name: cells[0], Easy: cells[1] == "yes", DomPercent: int(figure(2)), Treewidth: int(figure(3)),
			Greedy: figure(4), Adaptive2: figure(5), Adaptive4: figure(6), Component: int(figure(7)),
		})
	}
	return networks
})

// Lookup finds a network by the paper's name or its publisher's, whatever the case and punctuation.
func Lookup(name string) (Network, error) {
	var names, containing []string
	for _, n := range all() {
		if originOf(n.Name).isCalled(name) {
			return n, nil
		}
		names = append(names, n.Name)
		if len(words.Fold(name)) > 2 && strings.Contains(words.Fold(n.Name), words.Fold(name)) {
			containing = append(containing, n.Name)
		}
	}
	guess := suggest.Closest(name, names)
	if len(containing) > 0 {
		guess = containing[0]
	}
	if guess != "" {
		return Network{}, fmt.Errorf("the paper has no network %q; did you mean %q?", name, guess) //nolint:staticcheck // a question
	}
	return Network{}, fmt.Errorf("the paper has no network %q; read your own file with read_graph(path), or choose from %s",
		name, strings.Join(names, ", "))
}
