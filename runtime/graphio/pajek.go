package graphio

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"

	"hypercover/internal/sheet"
	"hypercover/runtime/graph"
)

type pajekReader struct {
	in      *input
	section string
	start   int // the number of pairs when the section began
	n       int64
	left    int64 // the size of a two-mode network's first mode
	names   map[int32]string

	title    string   // of the network or the list of values that is about to start
	skipping bool     // the open network is not the one to read
	values   []string // of the open partition or vector
}

func readPajek(in *input) (*graph.Graph, error) {
	r := &pajekReader{in: in, n: -1, names: map[int32]string{}}
	for line, ok := in.next(); ok; line, ok = in.next() {
		if isRemark(line) {
			continue
		}
		err := r.readLine(sheet.Trim(line))
		if err != nil {
			return nil, err
		}
	}
	err := in.checkNetwork()
	if err != nil {
		return nil, err
	}
	if r.n < 0 {
		return nil, in.failAt(0, "the file has no *Vertices line")
	}
	if r.section == "*vertices" && r.n > 0 && !r.skipping {
		return nil, in.fail("the file is cut short: no *Edges or *Arcs follow the vertices")
	}
	r.endSection()
	return in.buildNamed(r.n, r.names)
}

func (r *pajekReader) readLine(line string) error {
	fields := strings.Fields(line)
	if line[0] == '*' {
		return r.beginSection(fields)
	}
	if r.section == "*partition" || r.section == "*vector" {
		r.values = append(r.values, fields...)
		r.in.checkNames(len(r.values))
		return nil
	}
	if r.skipping {
		return nil
	}
	switch r.section {
	case "*vertices":
		return r.readVertex(fields[0], strings.TrimLeftFunc(line[len(fields[0]):], unicode.IsSpace))
	case "*edges", "*arcs":
		err := r.in.addNumbered(fields, r.n)
		r.in.plainPairs(numberedPairs(r.n))
		return err
	case "*edgeslist", "*arcslist":
		return r.in.addStar(fields, r.n)
	case "*permutation", "*cluster", "*description":
		return nil
	}
	return r.in.fail(`expected a line such as *Vertices or *Edges, not %s; if the file is only a list of pairs, pass format="edgelist"`, shown(line))
}

func (r *pajekReader) endSection() {
	if strings.HasPrefix(r.section, "*arcs") {
		r.in.directed += r.in.pairs - r.start
	}
	if int64(len(r.values)) == r.n { // in a project, only their number shows which network values belong to
		for v, value := range r.values {
			r.in.setAttribute(int32(v), r.title, value, untyped)
		}
	}
	r.start, r.values = r.in.pairs, nil
}

func (r *pajekReader) beginSection(fields []string) error {
	r.endSection()
	previous, title := r.section, strings.Trim(strings.Join(fields[1:], " "), `"`)
	switch r.section = strings.ToLower(fields[0]); r.section {
	case "*network":
		r.title = title
		return nil
	case "*partition", "*vector":
		r.title = cmp.Or(title, r.section[1:])
		return nil
	case "*permutation", "*cluster", "*description":
		return nil
	case "*vertices":
		if previous == "*partition" || previous == "*vector" || previous == "*permutation" {
			r.section = previous // these count their values in the same way
			return nil
		}
		r.skipping, r.title = !r.in.networks.offer(r.title), ""
		if r.skipping {
			return nil
		}
		return r.declareVertices(fields[1:])
	case "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix":
		switch {
		case r.skipping:
		case r.n < 0:
			return r.in.fail("%s comes before *Vertices", fields[0])
		case r.section == "*matrix":
			return r.readMatrix()
		}
		return nil
	}
	return r.in.fail("Pajek's section %s is not supported", shown(fields[0]))
}

func (r *pajekReader) declareVertices(fields []string) error {
	counts, ok := wholeNumbers(fields[:min(len(fields), 2)])
	if !ok || len(counts) == 0 || counts[len(counts)-1] > counts[0] {
		return r.in.fail("*Vertices must be followed by the number of vertices")
	}
	r.n = counts[0]
	if len(counts) == 2 {
		r.left = counts[1]
	}
	return r.in.checkDeclared(r.n, 0)
}

func (r *pajekReader) readVertex(id, rest string) error {
	v, err := r.in.numbered(id, r.n)
	if err != nil || rest == "" {
		return err
	}
	name := strings.Fields(rest)[0]
	end := len(name)
	if rest[0] == '"' {
		var closed bool
		name, closed = pajekQuoted(rest[1:])
		if !closed {
			return r.in.fail("the name's quote is not closed")
		}
		end = len(name) + len(`""`)
	}
	if _, twice := r.names[v]; twice {
		return r.in.fail("vertex %s is listed twice", id)
	}
	r.names[v] = name
	r.in.checkNames(len(r.names))
	r.readParameters(v, pajekWord.FindAllString(rest[end:], -1))
	return nil
}

var (
	pajekWord  = regexp.MustCompile(`"[^"]*"|\S+`)
	pajekShape = regexp.MustCompile(`(?i)^(ellipse|box|diamond|triangle|cross|empty|house|man|woman)$`)
)

// readParameters reads what may follow a vertex's name: coordinates, a shape, and pairs of a key and its value.
func (r *pajekReader) readParameters(v int32, parameters []string) {
	for _, axis := range []string{"x", "y", "z"} {
		if len(parameters) > 0 && sheet.IsNumber(parameters[0]) {
			r.in.setAttribute(v, axis, parameters[0], realType)
			parameters = parameters[1:]
		}
	}
	if len(parameters) > 0 && pajekShape.MatchString(parameters[0]) {
		r.in.setAttribute(v, "shape", parameters[0], textType)
		parameters = parameters[1:]
	}
	for ; len(parameters) >= 2; parameters = parameters[2:] {
		r.in.setAttribute(v, strings.Trim(parameters[0], `"`), strings.Trim(parameters[1], `"`), untyped)
	}
}

// pajekQuoted reads up to a quote that ends a word, since Pajek has no way to escape one.
func pajekQuoted(rest string) (name string, closed bool) {
	for i := range len(rest) {
		if rest[i] == '"' && (i == len(rest)-1 || rest[i+1] == ' ' || rest[i+1] == '\t') {
			return rest[:i], true
		}
	}
	return "", false
}

func (r *pajekReader) readMatrix() error {
	m := matrix{rows: r.n, columns: r.n}
	if r.left > 0 {
		m = matrix{rows: r.left, columns: r.n - r.left, shift: r.left}
	}
	values := &valueStream{in: r.in}
	err := m.readRows(values)
	if err != nil || len(values.pending) == 0 {
		return err
	}
	return values.finish()
}

func writePajek(out *output, g *graph.Graph) error {
	labels, err := spellLabels(g, "Pajek", func(text string) (string, bool) {
		return text, fitsInLine(text) && !strings.Contains(text, `"`)
	})
	if err != nil {
		return err
	}
	out.dropAttributes(g)
	out.printf("*Vertices %d\n", g.N())
	err = out.eachVertex(g, func(v int32) {
		out.printf(`%d "`, v+1)
		labels.write(out, v)
		out.text(`"`)
	})
	if err != nil {
		return err
	}
	out.text("*Edges\n")
	return out.numberedEdges(g, "")
}
