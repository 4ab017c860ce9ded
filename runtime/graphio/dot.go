package graphio

import (
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"hypercover/runtime/graph"
)

const (
	dotBytesPerByte = 80 // roughly what the parser's tokens and tree take
	maxDOTDepth     = 1000
)

// dotReader walks the statements of a graph in Graphviz's DOT.
type dotReader struct {
	*nodeSet
	directed  bool
	depth     int
	subgraphs map[string][]int32 // the vertices of those that have a name
}

func readDOT(in *input) (*graph.Graph, error) {
	text, err := in.readAll(dotBytesPerByte)
	if err != nil {
		return nil, err
	}
	file, err := dot.ParseBytes(append(text, '\n'))
	if err != nil {
		return nil, in.failAt(0, `cannot parse the DOT, which is malformed or cut short, or has a list such as "a, b" or texts `+
			"joined by +, which are not supported: %.200s", strings.Join(strings.Fields(err.Error()), " "))
	}
	r := &dotReader{nodeSet: newNodeSet(in), subgraphs: map[string][]int32{}}
	for _, g := range file.Graphs {
		if in.networks.offer(dotText(g.ID)) {
			r.directed = g.Directed
			_, err = r.statements(g.Stmts, nil)
		}
	}
	if err != nil {
		return nil, err
	}
	return r.build(false, nil)
}

// dotText undoes the quotes of an id, which make no difference to what it names.
func dotText(id string) string {
	if strings.HasPrefix(id, `"`) || strings.HasPrefix(id, "<") {
		return strings.ReplaceAll(id[1:len(id)-1], `\"`, `"`)
	}
	return id
}

// statements reads a graph or a subgraph, and gives the vertices in it. A new vertex starts with the defaults.
func (r *dotReader) statements(list []ast.Stmt, defaults []*ast.Attr) (vertices []int32, err error) {
	r.depth++
	defer func() { r.depth-- }()
	if r.depth > maxDOTDepth {
		return nil, r.in.failAt(0, "the subgraphs are nested more than %d deep", maxDOTDepth)
	}
	for _, statement := range list {
		var found []int32
		switch s := statement.(type) {
		case *ast.AttrStmt:
			if s.Kind == ast.NodeKind {
				defaults = slices.Concat(defaults, s.Attrs)
			}
		case *ast.NodeStmt:
			found, err = r.end(s.Node, defaults)
			r.set(found[0], s.Attrs)
		case *ast.Subgraph:
			found, err = r.end(s, defaults)
		case *ast.EdgeStmt:
			found, err = r.chain(s, defaults)
		}
		if err != nil {
			return nil, err
		}
		if r.depth > 1 {
			vertices = append(vertices, found...)
		}
	}
	slices.Sort(vertices)
	return slices.Compact(vertices), r.in.ctx.Err()
}

// end gives the vertices that an end of an edge stands for: one, or all those of a subgraph.
func (r *dotReader) end(end ast.Vertex, defaults []*ast.Attr) ([]int32, error) {
	if subgraph, ok := end.(*ast.Subgraph); ok {
		vertices, err := r.statements(subgraph.Stmts, defaults)
		if name := dotText(subgraph.ID); name != "" { // all the subgraphs with one name are one
			vertices = slices.Compact(slices.Sorted(slices.Values(append(vertices, r.subgraphs[name]...))))
			r.subgraphs[name] = vertices
		}
		return vertices, err
	}
	id := dotText(end.(*ast.Node).ID)
	v, known := r.index[id]
	if !known {
		v, _ = r.declare(id) // which fails only for a known id
		r.set(v, defaults)
	}
	return []int32{v}, nil
}

// chain reads a statement such as "a -- b -- {c d}", and gives the vertices in it.
func (r *dotReader) chain(s *ast.EdgeStmt, defaults []*ast.Attr) ([]int32, error) {
	from, err := r.end(s.From, defaults)
	all, before := slices.Clone(from), r.in.pairs
	for edge := s.To; edge != nil && err == nil; edge = edge.To {
		var to []int32
		to, err = r.end(edge.Vertex, defaults)
		for i := 0; i < len(from) && r.in.err == nil; i++ {
			for _, v := range to {
				r.in.add(from[i], v)
			}
		}
		all, from = append(all, to...), to
	}
	if r.directed {
		r.in.directed += r.in.pairs - before
	}
	if len(s.Attrs) > 0 {
		r.in.weighted += r.in.pairs - before
	}
	return all, err
}

func (r *dotReader) set(v int32, attributes []*ast.Attr) {
	for _, a := range attributes {
		value := dotText(a.Val)
		if value == `\N` { // Graphviz's word for the vertex's own id
			value = r.nodes[v].id
		}
		r.in.setAttribute(v, dotText(a.Key), value, untyped)
	}
}
