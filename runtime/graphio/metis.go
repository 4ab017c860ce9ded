package graphio

import (
	"slices"
	"strconv"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/runtime/graph"
)

const notMETIS = `; if the file is not METIS, pass format="edgelist" or format="adjlist"`

// metisHeader is the line "n m [fmt [ncon]]".
type metisHeader struct {
	n, m   int64
	skip   int  // sizes and weights that start each vertex's line
	sized  bool // the first of those is a size
	stride int  // 2 if a weight follows each neighbour
}

func parseMETISHeader(fields []string) (h metisHeader, ok bool) {
	numbers, ok := wholeNumbers(fields)
	if !ok || len(numbers) < 2 || len(numbers) > 4 {
		return h, false
	}
	numbers = append(numbers, 0, 0)
	flags, weights := numbers[2], max(1, numbers[3])
	if !slices.Contains([]int64{0, 1, 10, 11, 100, 101, 110, 111}, flags) || weights > 1<<16 {
		return h, false
	}
	return metisHeader{numbers[0], numbers[1], int(flags/100 + flags/10%10*weights), flags >= 100, int(1 + flags%10)}, true
}

// looksLikeMETIS tells METIS from an edge list. A small file must pass all the checks of readMETIS, which an edge
// list all but never does. Otherwise lines of different lengths, or the extension, decide.
func looksLikeMETIS(in *input) bool {
	lines := slices.DeleteFunc(in.sample(), isRemark)
	if len(lines) == 0 || in.tableOptions() {
		return false
	}
	first := strings.Fields(lines[0])
	h, ok := parseMETISHeader(first)
	if !ok {
		return false
	}
	uniform, inRange := true, true
	for _, line := range lines[1:] {
		numbers, ok := wholeNumbers(strings.Fields(line))
		uniform, inRange = uniform && len(numbers) == len(first), inRange && ok
		for i := h.skip; i < len(numbers); i += h.stride {
			inRange = inRange && numbers[i] >= 1 && numbers[i] <= h.n
		}
	}
	switch {
	case in.extension == "metis":
		return inRange || !uniform
	case !inRange || h.m == 0 && h.n < 2:
		return false
	case !in.ended:
		return !uniform && int64(len(lines)) <= h.n+1 && !onlyIntegerPairs(lines[1:])
	}
	trial := &input{ctx: in.ctx, tail: in.tail, ended: true}
	_, err := readMETIS(trial)
	if err == nil && uniform {
		in.note(`read as METIS, whose rules the file meets; pass format="edgelist" if it is an edge list`)
	}
	return err == nil
}

func readMETIS(in *input) (*graph.Graph, error) {
	fields, _ := in.nextFields()
	h, ok := parseMETISHeader(fields)
	if !ok {
		return nil, in.fail(`expected the METIS header "VERTICES EDGES [FORMAT]", not %s`+notMETIS, shown(strings.Join(fields, " ")))
	}
	err := in.checkDeclared(h.n, h.m)
	if err != nil {
		return nil, err
	}
	// The edges that are listed at their later end are only counted and summed, to be held against the others.
	var forward, backward edgeSum
	v := int64(0)
	for line, ok := in.next(); ok; line, ok = in.next() {
		line = sheet.Trim(line)
		if isRemark(line) && (line != "" || v == h.n) {
			continue
		}
		if v == h.n {
			return nil, in.fail("the header declares %d vertices, and here is the line of one more"+notMETIS, h.n)
		}
		err := h.readVertex(in, int32(v), strings.Fields(line), &forward, &backward)
		if err != nil {
			return nil, err
		}
		v++
	}
	switch {
	case v < h.n && (v < h.n-1 || h.m == 0 || forward != backward): // a last blank line is easily lost
		return nil, in.fail("the file is cut short: it declares %d vertices and has lines for %d"+notMETIS, h.n, v)
	case forward != backward:
		return nil, in.failAt(0, "METIS lists each edge at both of its ends, and this file does not"+notMETIS)
	case h.m != forward.count && h.m != int64(in.pairs):
		return nil, in.failAt(0, "the header declares %d edges, and the file has %d"+notMETIS, h.m, forward.count)
	}
	if in.byName[weightName] != nil {
		in.noteWeights()
	}
	in.weighted = in.pairs * (h.stride - 1)
	return in.buildNumbered(h.n)
}

func (h metisHeader) readVertex(in *input, v int32, fields []string, forward, backward *edgeSum) error {
	if len(fields) < h.skip || (len(fields)-h.skip)%h.stride != 0 {
		return in.fail("the header declares weights, and this line lacks one" + notMETIS)
	}
	for i, field := range fields[:h.skip] {
		if !sheet.IsNumber(field) {
			return in.fail("%s is not a vertex weight"+notMETIS, shown(field))
		}
		in.setAttribute(v, h.attributeName(i), field, untyped)
	}
	for i := h.skip; i < len(fields); i += h.stride {
		w, err := in.numbered(fields[i], h.n)
		if err != nil {
			return err
		}
		if w < v {
			backward.add(w, v)
			continue
		}
		in.add(v, w)
		if w > v {
			forward.add(v, w)
		}
	}
	return nil
}

// attributeName names the ith number of a vertex's line: "size", "weight", "weight2" and so on.
func (h metisHeader) attributeName(i int) string {
	if h.sized {
		i--
	}
	switch i {
	case -1:
		return "size"
	case 0:
		return weightName
	}
	return weightName + strconv.Itoa(i+1)
}

// edgeSum is a fingerprint of a list of edges that does not depend on their order.
type edgeSum struct {
	count int64
	hash  uint64
}

func (s *edgeSum) add(u, v int32) {
	x := uint64(u)<<32 | uint64(v)
	for range 3 {
		x = (x ^ x>>31) * 0x9e3779b97f4a7c15
	}
	s.count, s.hash = s.count+1, s.hash+x
}

func writeMETIS(out *output, g *graph.Graph) error {
	out.noteNumbering(g)
	weights := out.keepWeights(g)
	out.printf("%d %d", g.N(), g.M())
	if weights != nil {
		out.text(" 10")
	}
	out.text("\n")
	return out.eachVertex(g, func(v int32) {
		if weights != nil {
			out.number(int64(weights[v]))
		}
		for i, w := range g.Neighbors(v) {
			if i > 0 || weights != nil {
				out.text(" ")
			}
			out.number(int64(w) + 1)
		}
	})
}
