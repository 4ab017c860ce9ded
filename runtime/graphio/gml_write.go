package graphio

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"hypercover/runtime/graph"
)

var gmlKey = regexp.MustCompile(`^[A-Za-z]\w*$`)

// spellGML writes ASCII only, as the format asks.
func spellGML(text string) (string, bool) {
	var escaped []byte
	for _, r := range text {
		if r < ' ' || r > '~' || r == '"' || r == '&' {
			escaped = fmt.Appendf(escaped, "&#%d;", r)
		} else {
			escaped = append(escaped, byte(r))
		}
	}
	return string(escaped), true
}

func writeGML(out *output, g *graph.Graph) error {
	labels, err := spellLabels(g, "GML", spellGML)
	if err != nil {
		return err
	}
	kept := out.keepAttributes(g, fitsGML)
	out.text("graph [\n  directed 0\n")
	err = out.eachVertex(g, func(v int32) {
		out.printf(`  node [ id %d label "`, v)
		labels.write(out, v)
		out.text(`" `)
		if looksLikeInteger(g.Label(v)) {
			out.text(gmlTextual + " 1 ")
		}
		for _, a := range kept {
			if a.Has(v) {
				out.text(a.Name + " " + gmlValue(a, v) + " ")
			}
		}
		out.text("]")
	})
	if err != nil {
		return err
	}
	err = out.eachEdge(g, func(v int32) { out.number(int64(v)) }, "  edge [ source ", " target ", " ]")
	out.text("]\n")
	return err
}

// fitsGML reports whether an attribute's name is a key that a node does not have already.
func fitsGML(a graph.Attribute) bool {
	return gmlKey.MatchString(a.Name) && !slices.Contains([]string{"id", "label", strings.ToLower(gmlTextual)}, strings.ToLower(a.Name))
}

// gmlValue spells a value. GML has no booleans, and its reals need a point.
func gmlValue(a graph.Attribute, v int32) string {
	text := valueText(a, v)
	switch {
	case a.Kind == graph.Text:
		text, _ = spellGML(text)
		return `"` + text + `"`
	case a.Kind == graph.Boolean:
		return exact(a.Numbers[v])
	case text == "INF":
		return "+INF"
	case a.Kind == graph.Integer || strings.ContainsAny(text, ".I"):
		return text
	case strings.Contains(text, "e"):
		return strings.Replace(text, "e", ".0e", 1)
	}
	return text + ".0"
}
