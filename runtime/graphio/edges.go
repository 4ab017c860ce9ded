package graphio

import (
	"fmt"
	"strconv"
	"strings"

	"hypercover/internal/words"
	"hypercover/runtime/graph"
)

const batchEdges = 1 << 16

// edgeSet gathers pairs in batches, so that growing never copies them.
type edgeSet struct {
	batches  [][]graph.Edge
	pairs    int
	weighted int // pairs that came with a weight or other data
	directed int
}

func (in *input) add(u, v int32) {
	last := len(in.batches) - 1
	if last < 0 || len(in.batches[last]) == cap(in.batches[last]) {
		in.addBatch(make([]graph.Edge, 0, min(batchEdges, 64+in.pairs)))
		last++
	}
	in.batches[last] = append(in.batches[last], graph.Edge{U: u, V: v})
	in.pairs++
}

// addBatch takes over a batch. It ends the input if a graph of the pairs so far could not be built.
func (in *input) addBatch(batch []graph.Edge) {
	in.batches = append(in.batches, batch)
	in.pairs += len(batch)
	err := graph.CheckSize(0, float64(in.pairs), 4*float64(in.pairs))
	if err != nil {
		in.err = fmt.Errorf("%s: %w", in.name, err)
	}
}

// checkDeclared refuses the size that a header claims, before anything is allocated for it.
func (in *input) checkDeclared(n, m int64) error {
	err := graph.CheckSize(float64(n), float64(m), 12*float64(m))
	if err != nil {
		return fmt.Errorf("%s, line %d: %w", in.name, in.line, err)
	}
	return nil
}

// numbered gives the vertex that a format with ids 1..n calls text.
func (in *input) numbered(text string, n int64) (int32, error) {
	id, err := strconv.ParseInt(text, 10, 64)
	if err != nil && strings.Trim(text, "0123456789") != "" {
		return 0, in.fail("%s is not a vertex number", shown(text))
	}
	if id < 1 || id > n {
		return 0, in.fail("vertex %.30s is out of range: the file declares the vertices 1 to %d", text, n)
	}
	return int32(id - 1), nil
}

// addNumbered adds the edge in a line's first two fields, with ids 1..n.
func (in *input) addNumbered(fields []string, n int64) error {
	if len(fields) < 2 {
		return in.fail("an edge needs two vertices, and the line has %s; the file may be cut short", words.PlainCount(len(fields), "number"))
	}
	if len(fields) > 2 {
		in.weighted++
	}
	return in.addStar(fields[:2], n)
}

// addStar joins the first of some ids 1..n to each of the others.
func (in *input) addStar(fields []string, n int64) error {
	u, err := in.numbered(fields[0], n)
	for i := 1; i < len(fields) && err == nil; i++ {
		var v int32
		v, err = in.numbered(fields[i], n)
		if err == nil {
			in.add(u, v)
		}
	}
	return err
}

// build makes the graph of the pairs, and notes what that drops.
func (in *input) build(n int, info graph.Info) (*graph.Graph, error) {
	if in.err != nil {
		return nil, in.err
	}
	g, dropped, err := graph.Build(in.ctx, n, in.batches...)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", in.name, err)
	}
	if dropped.Loops > 0 {
		info.Loops = graph.LoopsIn(in.batches...)
	}
	info.Attributes, err = in.buildAttributes(n)
	if err != nil {
		return nil, err
	}
	for _, loss := range []struct {
		count      int
		noun, note string
	}{
		{dropped.Loops, "self-loop", "dropped %s"},
		{dropped.Repeated, "repeated edge", "dropped %s (in either direction)"},
		{in.directed, "edge", "dropped the direction of %s"},
		{in.weighted, "edge", "dropped the weights or other data of %s"},
	} {
		if loss.count > 0 {
			in.note(loss.note, words.PlainCount(loss.count, loss.noun))
		}
	}
	return g.WithInfo(info), nil
}

func (in *input) buildNumbered(n int64) (*graph.Graph, error) {
	return in.build(int(n), graph.Info{Labels: graph.CountingFrom(1)})
}

// IsLoopNote reports whether a graph's note is the one that counts its dropped self-loops.
func IsLoopNote(note string) bool {
	return strings.HasPrefix(note, "dropped ") && strings.HasSuffix(strings.TrimSuffix(note, "s"), " self-loop")
}
