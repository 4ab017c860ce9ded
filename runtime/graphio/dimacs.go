package graphio

import (
	"slices"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/internal/words"
	"hypercover/runtime/graph"
)

// The words after "p" whose files list one edge a line.
var (
	paceProblems   = strings.Fields("td tw vc ds cep tww")
	dimacsProblems = strings.Fields("edge edges col clq sp max")
)

// problem is the line "p KIND VERTICES EDGES".
type problem struct {
	kind string
	n, m int64
}

// dimacsReader reads DIMACS and PACE files, which differ in the "e" before each edge.
type dimacsReader struct {
	problem
	in        *input
	geometric bool // a "d" line has said that the "v" lines hold coordinates, not weights
	otherData int  // lines
}

func readDIMACS(in *input) (*graph.Graph, error) {
	r, err := openDIMACS(in)
	if err == nil {
		err = r.readLines()
	}
	if err != nil {
		return nil, err
	}
	return r.build()
}

func openDIMACS(in *input) (*dimacsReader, error) {
	fields, ok := in.nextFields()
	for ok && fields[0][0] == 'c' {
		fields, ok = in.nextFields()
	}
	p, err := parseProblem(in, fields)
	if in.options.Format == "" && (slices.Contains(paceProblems, p.kind) || in.extension == "pace") {
		in.format = "pace"
	}
	return &dimacsReader{problem: p, in: in}, err
}

func (r *dimacsReader) readLines() (err error) {
	in, shape := r.in, numberedPairs(r.n)
	shape.prefix = 'e'
	for err == nil {
		in.plainPairs(shape)
		fields, ok := in.nextFields()
		if !ok {
			break
		}
		switch kind := fields[0]; {
		case kind[0] == 'c':
		case kind == "n" || kind == "v":
			err = r.readWeight(fields[1:])
		case kind == "d" || kind == "x":
			r.geometric = r.geometric || kind == "d"
			r.otherData++
		case kind == "p":
			err = in.fail("a second \"p\" line: the file holds more than one graph; split it there")
		case kind == "a":
			in.directed++
			fallthrough
		case kind == "e":
			err = in.addNumbered(fields[1:], r.n)
		default:
			err = in.addNumbered(fields, r.n)
		}
	}
	return err
}

// readWeight reads "VERTEX WEIGHT". As the format says, a vertex without such a line weighs 1.
func (r *dimacsReader) readWeight(fields []string) error {
	if r.geometric || len(fields) != 2 || !sheet.IsNumber(fields[1]) {
		r.otherData++
		return nil
	}
	v, err := r.in.numbered(fields[0], r.n)
	if err != nil {
		return err
	}
	r.in.setAttribute(v, weightName, fields[1], untyped)
	r.in.byName[weightName].fallback = new("1")
	return nil
}

func (r *dimacsReader) build() (*graph.Graph, error) {
	in, declared := r.in, r.m
	if declared > 0 && declared == 2*int64(in.pairs) && (r.kind == "edge" || r.kind == "col") {
		declared /= 2 // as in the DSJC and DSJR graphs of the DIMACS challenge
		in.note("the file declares %d edges and lists %d: took it to count each edge at both ends, not to be cut in half", r.m, declared)
	}
	err := in.checkCount(in.pairs, declared, "edges")
	if err != nil {
		return nil, err
	}
	if in.byName[weightName] != nil {
		in.noteWeights()
	}
	if r.otherData > 0 {
		in.note("dropped %s of coordinates or other data", words.Count(r.otherData, "line", "lines"))
	}
	return in.buildNumbered(r.n)
}

// checkCount holds what a file has against what its header declares.
func (in *input) checkCount(found int, declared int64, things string) error {
	if int64(found) < declared {
		return in.fail("the file is cut short: it declares %d %s and has %d", declared, things, found)
	}
	if int64(found) > declared {
		in.note("read all %d %s, although the file declares %d", found, things, declared)
	}
	return nil
}

func parseProblem(in *input, fields []string) (p problem, err error) {
	if len(fields) != 4 || !strings.EqualFold(fields[0], "p") {
		return p, in.fail(`expected a line such as "p td VERTICES EDGES", not %s; if the file is only a list of pairs, pass format="edgelist"`,
			shown(strings.Join(fields, " ")))
	}
	kind := strings.ToLower(fields[1])
	if !slices.Contains(paceProblems, kind) && !slices.Contains(dimacsProblems, kind) {
		return p, in.fail(`the DIMACS problem %s is not a graph; expected "p td", "p tw", "p edge" or "p col"`, shown(fields[1]))
	}
	counts, ok := wholeNumbers(fields[2:])
	if !ok {
		return p, in.fail("the numbers of vertices and edges must be whole numbers below 2^63, not %s", listed(fields[2:]))
	}
	return problem{kind, counts[0], counts[1]}, in.checkDeclared(counts[0], counts[1])
}

func writePACE(out *output, g *graph.Graph) error {
	out.noteNumbering(g)
	out.dropAttributes(g)
	out.printf("p td %d %d\n", g.N(), g.M())
	return out.numberedEdges(g, "")
}

func writeDIMACS(out *output, g *graph.Graph) error {
	out.noteNumbering(g)
	out.printf("p edge %d %d\n", g.N(), g.M())
	if weights := out.keepWeights(g); weights != nil {
		err := out.eachVertex(g, func(v int32) { out.printf("n %d %d", v+1, int64(weights[v])) })
		if err != nil {
			return err
		}
	}
	return out.numberedEdges(g, "e ")
}
