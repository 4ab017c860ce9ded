package graphio

import (
	"encoding/xml"
	"regexp"
	"slices"
	"strings"

	"hypercover/runtime/graph"
)

// The ids that igraph and yEd make up.
var generatedID = regexp.MustCompile(`^n\d+$`)

type graphMLReader struct {
	xmlGraph
	bareEdge bool // the open edge has had no data yet
	drawing  bool // the open data is a node's, and has had no text that yEd draws on it yet
}

func readGraphML(in *input) (*graph.Graph, error) {
	r := &graphMLReader{xmlGraph: newXMLGraph(in)}
	err := walkXML(in, "graphml", r.enter, r.leave)
	if err != nil {
		return nil, err
	}
	if r.graphs == 0 {
		return nil, in.failAt(0, "the file has no <graph> element")
	}
	generated := !slices.ContainsFunc(r.nodes, func(n node) bool { return !generatedID.MatchString(n.id) })
	return r.build(generated && r.model[keyFormat] == "", r.model)
}

func (r *graphMLReader) enter(e *element) error {
	switch {
	case e.is("graphml", "key"):
		name, owner := e.get("attr.name"), e.get("for")
		if name == "" && e.get("yfiles.type") == "" {
			name = e.get("id")
		}
		r.declareKey(e.get("id"), xmlKey{name, declaredType(e.get("attr.type")), owner == "node" || owner == "all" || owner == ""})
	case e.is("graphml", "graph"):
		r.enterGraph(e.get("id"), e.get("edgedefault") == "directed")
	case r.skipping:
	case e.is("node", "data"):
		r.drawing = true
	case e.is("graph", "node"):
		return r.enterNode(e)
	case e.is("graph", "edge"):
		r.bareEdge = true
		return r.enterEdge(e, e.get("directed") == "true" || r.directed && e.get("directed") != "false", false)
	case e.is("edge", "data") && r.bareEdge:
		r.bareEdge = false
		r.in.weighted++
	case e.name == "hyperedge" || e.name == "locator":
		return r.in.fail("<%s> is not supported", e.name)
	case (e.name == "node" || e.name == "edge") && slices.Contains([]string{"graphml", "node", "nodes", "edges"}, e.parent):
		return r.in.fail("<%s> must be directly inside <graph>, not inside <%s>", e.name, e.parent)
	}
	return nil
}

func (r *graphMLReader) leave(e *element) {
	switch {
	case e.is("key", "default"):
		r.setDefault(string(e.text))
	case r.skipping:
	case e.is("graph", "node"):
		r.leaveNode()
	case e.is("graph", "data") && len(r.open) == 0:
		r.model[r.keys[e.get("key")].name] = strings.TrimSpace(string(e.text))
	case e.name == "NodeLabel" && r.drawing:
		if text := strings.TrimSpace(string(e.text)); text != "" {
			r.setValue(xmlKey{name: "label", kind: textType}, text)
			r.drawing = false
		}
	case e.is("node", "data"):
		r.drawing = false
		key, n := r.keys[e.get("key")], r.current()
		if key.name == "name" || key.name == "label" && !n.named {
			n.name, n.named = string(e.text), true
		}
		r.setValue(key, string(e.text))
	}
}

func writeGraphML(out *output, g *graph.Graph) error {
	labels, err := spellLabels(g, "GraphML", spellXML)
	if err != nil {
		return err
	}
	info := g.Info()
	attributes, places := modelAttributes(info), coordinates(info)
	out.text(xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	writeGraphMLKeys(out, attributes, places, labels.texts != nil)
	kept := out.xmlAttributes(g)
	for i, a := range kept {
		out.printf(`  <key id="a%d" for="node" attr.name="%s" attr.type="%s"/>`+"\n", i, escapeXML(a.Name), xmlTypes[a.Kind])
	}
	out.text(`  <graph edgedefault="undirected">` + "\n")
	for _, a := range attributes {
		out.printf(`    <data key="%s">%s</data>`+"\n", a.key, escapeXML(a.value))
	}
	err = out.eachVertex(g, func(v int32) {
		out.text(`    <node id="`)
		labels.write(out, v)
		out.text(`">`)
		if looksLikeInteger(g.Label(v)) {
			out.printf(`<data key="%s">true</data>`, keyTextual)
		}
		for _, c := range places {
			out.printf(`<data key="%s">%s</data>`, c.key, exact(c.values[v]))
		}
		if places != nil {
			x, y := position(info, v)
			out.printf(`<data key="x">%g</data><data key="y">%g</data>`, x, y)
		}
		out.xmlValues(`<data key="a%d">%s</data>`, kept, v)
		out.text("</node>")
	})
	if err != nil {
		return err
	}
	err = out.eachEdge(g, func(v int32) { labels.write(out, v) }, `    <edge source="`, `" target="`, `"/>`)
	out.text("  </graph>\n</graphml>\n")
	return err
}

func writeGraphMLKeys(out *output, attributes []attribute, places []coordinate, texts bool) {
	declare := func(key, owner, kind string) {
		out.printf(`  <key id="%s" for="%s" attr.name="%[1]s" attr.type="%[3]s"/>`+"\n", key, owner, kind)
	}
	for _, a := range attributes {
		declare(a.key, "graph", a.kind)
	}
	if texts {
		declare(keyTextual, "node", "boolean")
	}
	for _, c := range places {
		declare(c.key, "node", "double")
	}
	if places != nil {
		declare("x", "node", "float")
		declare("y", "node", "float")
	}
}
