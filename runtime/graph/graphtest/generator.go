package graphtest

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"hash/crc32"
	"math"
	"os/exec"
	"runtime"
	"testing"

	"hypercover/internal/fixtures"
	"hypercover/runtime/graph"
)

// Fingerprint is a checksum of a graph's edges and of every bit of its coordinates.
func Fingerprint(g *graph.Graph) uint32 {
	offsets, adj := g.CSR()
	parts := []any{offsets, adj}
	if disk := g.Info().Disk; disk != nil {
		parts = append(parts, disk.R, disk.Radius, disk.Angle)
	}
	if plane := g.Info().Plane; plane != nil {
		parts = append(parts, plane.X, plane.Y)
	}
	if torus := g.Info().Torus; torus != nil {
		parts = append(parts, torus.Coordinates, torus.Weights)
	}
	sum := crc32.NewIEEE()
	for _, part := range parts {
		_ = binary.Write(sum, binary.LittleEndian, part) // a hash takes every write
	}
	return sum.Sum32()
}

// CheckFingerprint fails unless generate gives the wanted Fingerprint both on one core and on four.
func CheckFingerprint(t *testing.T, want uint32, generate func() (*graph.Graph, error)) {
	t.Helper()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{1, 4} {
		runtime.GOMAXPROCS(cores)
		g, err := generate()
		if err != nil {
			t.Fatal(err)
		}
		if got := Fingerprint(g); got != want {
			t.Errorf("on %d cores the fingerprint is %#08x, want %#08x", cores, got, want)
		}
	}
}

// Tally compares independent events with their probabilities.
type Tally struct{ observed, expected, variance float64 }

// Add records an event of probability p.
func (c *Tally) Add(p float64, happened bool) {
	c.expected += p
	c.variance += p * (1 - p)
	if happened {
		c.observed++
	}
}

// Check fails if the number of events is more than about four standard deviations from its expectation.
func (c *Tally) Check(t *testing.T, name any) {
	t.Helper()
	if deviation := math.Sqrt(c.variance); math.Abs(c.observed-c.expected) > 4*deviation+min(2, 100*deviation) {
		t.Errorf("%v: %.0f events, want %.1f ± %.1f", name, c.observed, c.expected, deviation)
	}
}

// Networkx runs a Python program that finds networkx as nx, the graphs as graphs and the input as data, and
// decodes the variable result that it sets. It skips the test if python3 or networkx is missing.
func Networkx(t *testing.T, program string, graphs []*graph.Graph, data, result any) {
	t.Helper()
	lists := make([][][]int32, len(graphs))
	for i, g := range graphs {
		lists[i] = make([][]int32, g.N())
		for v := range lists[i] {
			lists[i][v] = append([]int32{}, g.Neighbors(int32(v))...)
		}
	}
	input, err := json.Marshal([]any{lists, data})
	if err != nil {
		t.Fatal(err)
	}
	fixtures.NeedPython(t, "networkx")
	command := exec.Command("python3", "-c", `import json, sys, networkx as nx
lists, data = json.load(sys.stdin)
graphs = [nx.from_dict_of_lists(dict(enumerate(rows))) for rows in lists]
`+program+"\njson.dump(result, sys.stdout)")
	var complaints bytes.Buffer
	command.Stdin, command.Stderr = bytes.NewReader(input), &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("python3: %v\n%s", err, &complaints)
	}
	err = json.Unmarshal(output, result)
	if err != nil {
		t.Fatal(err)
	}
}
