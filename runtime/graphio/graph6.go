package graphio

import (
	"math/bits"
	"slices"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/runtime/graph"
)

// graph6Line is one graph in graph6, sparse6 or digraph6, as Brendan McKay's "Description of graph6, sparse6 and
// digraph6 encodings" defines them. Each character holds six bits, plus 63.
type graph6Line struct {
	kind byte // ':' for sparse6, '&' for digraph6, and 0 for graph6
	n    int64
	data string
}

// parseGraph6 checks the characters of a line, and reads its number of vertices.
func parseGraph6(line string) (g graph6Line, ok bool) {
	line = sheet.Trim(line)
	for _, header := range []string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"} {
		line = strings.TrimPrefix(line, header)
	}
	if strings.HasPrefix(line, ":") || strings.HasPrefix(line, "&") {
		g.kind, line = line[0], line[1:]
	}
	start, end := 0, 1
	if strings.HasPrefix(line, "~~") {
		start, end = 2, 8
	} else if strings.HasPrefix(line, "~") {
		start, end = 1, 4
	}
	if len(line) < end || strings.ContainsFunc(line, func(r rune) bool { return r < '?' || r > '~' }) {
		return g, false
	}
	for _, c := range line[start:end] {
		g.n = g.n<<6 | int64(c-'?')
	}
	g.data = line[end:]
	return g, true
}

// whole reports whether the line is as long as its matrix needs. A sparse6 line may have any length.
func (g graph6Line) whole() bool {
	entries := g.n * g.n
	if g.kind == 0 {
		entries = g.n * (g.n - 1) / 2
	}
	return g.kind == ':' || g.n < 1<<31 && int64(len(g.data)) == (entries+5)/6
}

func (g graph6Line) bit(i int64) int64 { return int64(g.data[i/6]-'?') >> (5 - i%6) & 1 }

// looksLikeGraph6 reports whether every line is a whole graph. Only "|" could make an edge of such a line.
func looksLikeGraph6(in *input, lines []string) bool {
	lines = slices.DeleteFunc(slices.Clone(lines), isRemark)
	if len(lines) == 0 || slices.ContainsFunc(lines, func(line string) bool {
		g, ok := parseGraph6(line)
		return !ok || !g.whole()
	}) {
		return false
	}
	if in.extension != "graph6" {
		in.note("read as graph6 or sparse6, whose rules the file meets")
	}
	return true
}

// readGraph6 reads one of the graphs in a file that has one on each line. Vertices count from 0.
func readGraph6(in *input) (*graph.Graph, error) {
	var chosen graph6Line
	for line, more := in.next(); more; line, more = in.next() {
		if isRemark(line) || !in.networks.offer("") {
			continue
		}
		var ok bool
		chosen, ok = parseGraph6(line)
		switch {
		case strings.HasPrefix(line, ";"):
			return nil, in.fail("incremental sparse6 is not supported; convert the file with nauty's copyg -s")
		case !ok:
			return nil, in.fail("%s is not graph6 or sparse6, which have only the characters ? to ~", shown(line))
		case !chosen.whole():
			return nil, in.fail("the graph6 line has the wrong length for %d vertices; the file may be cut short", chosen.n)
		}
	}
	err := in.checkNetwork()
	if err == nil {
		err = in.checkDeclared(chosen.n, 0)
	}
	if err != nil {
		return nil, err
	}
	if chosen.kind == ':' {
		chosen.addSparse(in)
	} else {
		chosen.addDense(in)
	}
	return in.build(int(chosen.n), graph.Info{})
}

// addDense reads the matrix's lower triangle row by row, or all of it for digraph6.
func (g graph6Line) addDense(in *input) {
	at := int64(0)
	for u := int32(0); int64(u) < g.n && in.err == nil && in.ctx.Err() == nil; u++ {
		width := u
		if g.kind == '&' {
			width = int32(g.n)
		}
		for v := range width {
			if g.bit(at) == 1 {
				in.add(u, v)
			}
			at++
		}
	}
	if g.kind == '&' {
		in.directed = in.pairs
	}
}

// addSparse reads pairs of one bit, which advances the current vertex v, and a vertex x. A larger x becomes v,
// and any other is a neighbour of v. An unfinished pair, or a v past the last vertex, is padding.
func (g graph6Line) addSparse(in *input) {
	width, v := int64(bits.Len64(uint64(max(g.n-1, 0)))), int64(0)
	for at := int64(0); at+width < 6*int64(len(g.data)) && in.err == nil; at += 1 + width {
		x := int64(0)
		for i := range width {
			x = x<<1 | g.bit(at+1+i)
		}
		v += g.bit(at)
		switch {
		case max(v, x) >= g.n:
			return
		case x > v:
			v = x
		default:
			in.add(int32(x), int32(v))
		}
	}
}
