package graphio

import (
	"cmp"
	"encoding/xml"
	"net/url"
	"strings"

	"hypercover/runtime/graph"
)

type gexfReader struct {
	xmlGraph
	class string // of the attributes being declared
}

func readGEXF(in *input) (*graph.Graph, error) {
	r := &gexfReader{xmlGraph: newXMLGraph(in)}
	r.nameAttribute = "label"
	err := walkXML(in, "gexf", r.enter, r.leave)
	if err != nil {
		return nil, err
	}
	if r.graphs == 0 {
		return nil, in.failAt(0, "the file has no <graph> element")
	}
	return r.build(true, r.model)
}

func (r *gexfReader) enter(e *element) error {
	if e.name == "graph" {
		r.enterGraph(e.get("name"), e.get("defaultedgetype") == "directed")
	}
	if r.skipping {
		return nil
	}
	switch e.name {
	case "graph":
		if e.get("mode") == "dynamic" {
			r.in.note("dropped the times of a dynamic graph, and kept every edge that it ever has and each attribute's last value")
		}
	case "attributes":
		r.class = e.get("class")
	case "attribute":
		r.key = xmlKey{}
		if r.class == "node" {
			r.declareKey(e.get("id"), xmlKey{cmp.Or(e.get("title"), e.get("id")), declaredType(e.get("type")), true})
		}
	case "node":
		err := r.enterNode(e)
		if err != nil {
			return err
		}
		r.current().name, r.current().named = e.lookup("label")
	case "attvalue":
		r.setValue(r.keys[cmp.Or(e.get("for"), e.get("id"))], e.get("value"))
	case "edge":
		kind := e.get("type")
		return r.enterEdge(e, strings.HasPrefix(kind, "dir") || kind == "" && r.directed, e.get("weight") != "")
	}
	return nil
}

func (r *gexfReader) leave(e *element) {
	if r.skipping {
		return
	}
	if e.name == "node" {
		r.leaveNode()
	}
	if e.is("attribute", "default") {
		r.setDefault(string(e.text))
	}
	if e.is("meta", "keywords") {
		for keyword := range strings.SplitSeq(string(e.text), ",") {
			key, value, _ := strings.Cut(strings.TrimSpace(keyword), "=")
			r.model[key], _ = url.PathUnescape(value)
		}
	}
}

func writeGEXF(out *output, g *graph.Graph) error {
	labels, err := spellLabels(g, "GEXF", spellXML)
	if err != nil {
		return err
	}
	places, kept := coordinates(g.Info()), out.xmlAttributes(g)
	writeGEXFHead(out, modelAttributes(g.Info()), places, kept, labels.texts != nil)
	out.text("    <nodes>\n")
	err = out.eachVertex(g, func(v int32) { writeGEXFNode(out, labels, places, kept, v) })
	if err != nil {
		return err
	}
	out.text("    </nodes>\n    <edges>\n")
	id := int64(0)
	for u, v := range g.Edges() {
		out.text(`      <edge id="`)
		out.number(id)
		out.text(`" source="`)
		labels.write(out, u)
		out.text(`" target="`)
		labels.write(out, v)
		out.text(`"/>`)
		err := out.endLine()
		if err != nil {
			return err
		}
		id++
	}
	out.text("    </edges>\n  </graph>\n</gexf>\n")
	return nil
}

// writeGEXFHead puts the model among the keywords, since GEXF has no attributes for a whole graph.
func writeGEXFHead(out *output, attributes []attribute, places []coordinate, kept []graph.Attribute, texts bool) {
	var keywords []string
	for _, a := range attributes {
		keywords = append(keywords, a.key+"="+escapeXML(url.PathEscape(a.value)))
	}
	out.text(xml.Header + `<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">` + "\n")
	out.printf("  <meta>\n    <creator>hypercover</creator>\n    <keywords>%s</keywords>\n  </meta>\n", strings.Join(keywords, ", "))
	out.text(`  <graph defaultedgetype="undirected" mode="static">` + "\n")
	if places == nil && kept == nil && !texts {
		return
	}
	const declaration = `      <attribute id="%s" title="%[1]s" type="%s"/>` + "\n"
	out.text(`    <attributes class="node">` + "\n")
	if texts {
		out.printf(declaration, keyTextual, "boolean")
	}
	for _, c := range places {
		out.printf(declaration, c.key, "double")
	}
	for i, a := range kept {
		out.printf(`      <attribute id="a%d" title="%s" type="%s"/>`+"\n", i, escapeXML(a.Name), xmlTypes[a.Kind])
	}
	out.text("    </attributes>\n")
}

func writeGEXFNode(out *output, labels spelling, places []coordinate, kept []graph.Attribute, v int32) {
	out.text(`      <node id="`)
	labels.write(out, v)
	out.text(`" label="`)
	labels.write(out, v)
	textual := looksLikeInteger(labels.g.Label(v))
	if places == nil && kept == nil && !textual {
		out.text(`"/>`)
		return
	}
	const value = `<attvalue for="%s" value="%s"/>`
	out.text(`"><attvalues>`)
	if textual {
		out.printf(value, keyTextual, "true")
	}
	for _, c := range places {
		out.printf(value, c.key, exact(c.values[v]))
	}
	out.xmlValues(`<attvalue for="a%d" value="%s"/>`, kept, v)
	out.text("</attvalues>")
	if places != nil {
		x, y := position(labels.g.Info(), v)
		out.printf(`<viz:position x="%g" y="%g" z="0"/>`, x, y)
	}
	out.text("</node>")
}
