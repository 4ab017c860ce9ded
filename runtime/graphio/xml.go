package graphio

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"hypercover/internal/memory"
	"hypercover/runtime/graph"
)

// textElements are the elements whose text is kept.
var textElements = []string{"data", "default", "keywords", "NodeLabel"}

// element is an open XML element.
type element struct {
	name, parent string
	attributes   []xml.Attr
	text         []byte // what it holds directly, so far
}

func (e *element) lookup(name string) (string, bool) {
	for _, a := range e.attributes {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value, true
		}
	}
	return "", false
}

func (e *element) get(name string) string {
	value, _ := e.lookup(name)
	return value
}

func (e *element) is(parent, name string) bool { return e.name == name && e.parent == parent }

// xmlSource bounds what the decoder holds of one token.
type xmlSource struct {
	in      *input
	pending int // bytes since the last token
}

func (s *xmlSource) Read(p []byte) (int, error) {
	s.pending += len(p)
	if s.in.err == nil {
		s.in.err = memory.Check(4*float64(s.pending), "one element of %s", s.in.name)
	}
	return s.in.Read(p)
}

// walkXML calls enter and leave for each element of a document with the given root. Namespaces are ignored.
// encoding/xml neither fetches a DTD nor expands the entities of one.
func walkXML(in *input, root string, enter func(*element) error, leave func(*element)) error {
	source := &xmlSource{in: in}
	decoder := xml.NewDecoder(source)
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	open, roots := []element{{}}, 0
	for {
		token, err := decoder.Token()
		in.line, _ = decoder.InputPos()
		if err != nil {
			return xmlEnd(in, err, root, roots)
		}
		source.pending = 0
		top := &open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			if len(open) == 1 {
				roots++
				if roots > 1 || !strings.EqualFold(token.Name.Local, root) {
					return in.fail("expected one <%s> element at the top, and found <%.30s>", root, token.Name.Local)
				}
			}
			open = append(open, element{name: token.Name.Local, parent: top.name, attributes: token.Attr})
			in.checkNames(len(open))
			err := enter(&open[len(open)-1])
			if err != nil {
				return err
			}
		case xml.CharData:
			if slices.Contains(textElements, top.name) && len(top.text) < 1<<20 {
				top.text = append(top.text, token...)
			}
		case xml.EndElement:
			leave(top)
			open = open[:len(open)-1]
		}
	}
}

func xmlEnd(in *input, err error, root string, roots int) error {
	syntax, malformed := errors.AsType[*xml.SyntaxError](err)
	switch {
	case err == io.EOF && roots == 1:
		return nil
	case err == io.EOF:
		return in.failAt(0, "the file has no <%s> element", root)
	case malformed && strings.Contains(syntax.Msg, "unexpected EOF"):
		return in.fail("the file is cut short: it ends before </%s>", root)
	case malformed:
		return in.fail("malformed XML: %.200s", syntax.Msg)
	}
	return in.fail("%v", err)
}

// xmlGraph holds what reading GraphML and GEXF have in common.
type xmlGraph struct {
	*nodeSet
	model    model
	keys     map[string]xmlKey // by id
	key      xmlKey            // the one being declared
	open     []int32           // nested nodes
	graphs   int
	skipping bool // the open graph is not the one to read
	directed bool // by default
}

// xmlKey is the declaration of an attribute.
type xmlKey struct {
	name    string
	kind    valueType
	ofNodes bool
}

func newXMLGraph(in *input) xmlGraph {
	return xmlGraph{nodeSet: newNodeSet(in), model: model{}, keys: map[string]xmlKey{}}
}

func (x *xmlGraph) enterGraph(name string, directed bool) {
	x.graphs++
	x.skipping, x.directed = !x.in.networks.offer(name), directed
}

func (x *xmlGraph) declareKey(id string, key xmlKey) {
	x.keys[id], x.key = key, key
	if key.ofNodes && key.name != "" {
		x.in.attribute(key.name, key.kind)
	}
}

// setDefault gives the attribute that is being declared its value for the nodes that have none.
func (x *xmlGraph) setDefault(value string) {
	if x.key.ofNodes && x.key.name != "" {
		x.in.attribute(x.key.name, x.key.kind).fallback = &value
	}
}

// setValue gives the innermost open node a value.
func (x *xmlGraph) setValue(key xmlKey, value string) {
	switch {
	case len(x.open) == 0 || key.name == "":
	case key.name == keyTextual:
		x.current().textual, _ = strconv.ParseBool(strings.TrimSpace(value))
	default:
		x.in.setAttribute(x.open[len(x.open)-1], key.name, value, key.kind)
	}
}

func (x *xmlGraph) enterNode(e *element) error {
	id, found := e.lookup("id")
	if !found {
		return x.in.fail("a node has no id")
	}
	v, err := x.declare(id)
	x.open = append(x.open, v)
	return err
}

func (x *xmlGraph) leaveNode() { x.open = x.open[:len(x.open)-1] }

// current is the innermost open node, or one that does not count.
func (x *xmlGraph) current() *node {
	if len(x.open) == 0 {
		return &node{}
	}
	return &x.nodes[x.open[len(x.open)-1]]
}

func (x *xmlGraph) enterEdge(e *element, directed, weighted bool) error {
	source, hasSource := e.lookup("source")
	target, hasTarget := e.lookup("target")
	if !hasSource || !hasTarget {
		return x.in.fail("an edge lacks its source or its target")
	}
	x.join(source, target, directed, weighted)
	return nil
}

func escapeXML(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a strings.Builder does not fail
	return escaped.String()
}

// spellXML refuses the characters that XML 1.0 does not have, even as references.
func spellXML(text string) (string, bool) {
	return escapeXML(text), !strings.ContainsFunc(text, func(r rune) bool {
		return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff
	})
}

// xmlAttributes gives the vertex attributes that GraphML and GEXF can hold, and notes the others.
func (out *output) xmlAttributes(g *graph.Graph) []graph.Attribute {
	unfit := func(text string) bool {
		_, fits := spellXML(text)
		return !fits || !utf8.ValidString(text)
	}
	return out.keepAttributes(g, func(a graph.Attribute) bool {
		return a.Name != "" && !isReserved(g.Info(), a.Name) && !unfit(a.Name) && !slices.ContainsFunc(a.Texts, unfit)
	})
}

// xmlTypes has the name that both GraphML and GEXF give each kind of attribute.
var xmlTypes = [...]string{graph.Text: "string", graph.Integer: "long", graph.Real: "double", graph.Boolean: "boolean"}

// xmlValues writes the values of a vertex with a pattern that takes an attribute's position and its value.
func (out *output) xmlValues(pattern string, attributes []graph.Attribute, v int32) {
	for i, a := range attributes {
		if a.Has(v) {
			out.printf(pattern, i, escapeXML(valueText(a, v)))
		}
	}
}
