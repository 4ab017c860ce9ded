package graphio

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"hypercover/internal/memory"
	"hypercover/runtime/graph"
)

// weightName is the attribute that holds the vertex weights of METIS and DIMACS.
const weightName = "weight"

// valueType is what a file says about the type of a value.
type valueType int

const (
	untyped valueType = iota // the spelling of all the values tells
	realType
	booleanType
	textType
)

// declaredType reads the name of a type in GraphML or GEXF.
func declaredType(name string) valueType {
	switch strings.ToLower(name) {
	case "", "int", "integer", "long", "short", "byte", "biginteger":
		return untyped
	case "float", "double", "bigdecimal":
		return realType
	case "boolean":
		return booleanType
	}
	return textType
}

// rawAttribute is a vertex attribute as the file spells it.
type rawAttribute struct {
	name     string
	kind     valueType
	vertices []int32
	values   []string // a later value of a vertex replaces an earlier one
	fallback *string  // for the vertices that have no value
}

// attributeSet gathers the vertex attributes of a file, in the order of their first use.
type attributeSet struct {
	attributes []*rawAttribute
	byName     map[string]*rawAttribute
}

// attribute finds an attribute, or starts it. One text among its values makes all of them text.
func (s *attributeSet) attribute(name string, kind valueType) *rawAttribute {
	a := s.byName[name]
	if a == nil {
		if s.byName == nil {
			s.byName = map[string]*rawAttribute{}
		}
		a = &rawAttribute{name: name}
		s.byName[name], s.attributes = a, append(s.attributes, a)
	}
	a.kind = max(a.kind, kind)
	return a
}

func (in *input) setAttribute(v int32, name, value string, kind valueType) {
	a := in.attribute(name, kind)
	a.vertices, a.values = append(a.vertices, v), append(a.values, strings.Clone(value))
	in.checkNames(len(a.values))
}

// noteWeights tells of weights, since a cover that ignores them may not be the one that the user is after.
func (in *input) noteWeights() {
	in.note("%s %q; a cover ignores them unless it is asked to use them", weightsNote, weightName)
}

const weightsNote = "kept the vertex weights as the attribute"

// IsWeightsNote reports whether a graph's note is the one that says that a cover ignores its weights.
func IsWeightsNote(note string) bool { return strings.HasPrefix(note, weightsNote) }

// buildAttributes gives each attribute that has any value its type, for a graph of n vertices.
func (in *input) buildAttributes(n int) ([]graph.Attribute, error) {
	const bytesPerValue = 26
	err := memory.Check(bytesPerValue*float64(n)*float64(len(in.attributes)), "the vertex attributes of %s", in.name)
	if err != nil {
		return nil, err
	}
	var attributes []graph.Attribute
	for _, raw := range in.attributes {
		if in.ctx.Err() != nil {
			return nil, in.ctx.Err()
		}
		if len(raw.values) > 0 || raw.fallback != nil {
			attributes = append(attributes, raw.build(n))
		}
	}
	return attributes, nil
}

func (raw *rawAttribute) build(n int) graph.Attribute {
	a := graph.Attribute{Name: raw.name, Texts: make([]string, n), Missing: slices.Repeat([]bool{raw.fallback == nil}, n)}
	for v := 0; v < n && raw.fallback != nil; v++ {
		a.Texts[v] = *raw.fallback
	}
	for i, v := range raw.vertices {
		a.Texts[v], a.Missing[v] = raw.values[i], false
	}
	for _, kind := range raw.kind.candidates() {
		if numeric, ok := asNumbers(a, kind); ok {
			a = numeric
			break
		}
	}
	if !slices.Contains(a.Missing, true) {
		a.Missing = nil
	}
	return a
}

// candidates lists the kinds to try, before an attribute is left as text.
func (t valueType) candidates() []graph.Kind {
	switch t {
	case untyped:
		return []graph.Kind{graph.Integer, graph.Real}
	case realType:
		return []graph.Kind{graph.Real}
	case booleanType:
		return []graph.Kind{graph.Boolean}
	}
	return nil
}

// asNumbers converts a text attribute, if every value is of the kind. Blanks and NaN stand for missing values.
func asNumbers(a graph.Attribute, kind graph.Kind) (graph.Attribute, bool) {
	numeric := graph.Attribute{Name: a.Name, Kind: kind, Numbers: make([]float64, len(a.Texts)), Missing: slices.Clone(a.Missing)}
	for v, text := range a.Texts {
		text = strings.TrimSpace(text)
		if text == "" || strings.EqualFold(text, "nan") {
			numeric.Missing[v] = true
			continue
		}
		number, ok := parseValue(text, kind)
		if !ok {
			return a, false
		}
		numeric.Numbers[v] = number
	}
	return numeric, true
}

// parseValue refuses a code such as 007, and an integer that a float64 would round, so that those stay text.
func parseValue(text string, kind graph.Kind) (number float64, ok bool) {
	if kind == graph.Boolean {
		truth, err := strconv.ParseBool(text)
		if truth {
			number = 1
		}
		return number, err == nil
	}
	number, err := strconv.ParseFloat(text, 64)
	if strings.Trim(text, "-0123456789") == "" {
		label := parseLabel(text)
		return number, text == "-0" || !label.IsText && math.Abs(number) <= 1<<53 && int64(number) == label.Int
	}
	return number, err == nil && kind == graph.Real && !strings.ContainsAny(text, "_xX")
}

// valueText spells the value that a vertex has.
func valueText(a graph.Attribute, v int32) string {
	switch a.Kind {
	case graph.Text:
		return a.Texts[v]
	case graph.Integer:
		return strconv.FormatInt(int64(a.Numbers[v]), 10)
	case graph.Boolean:
		return strconv.FormatBool(a.Numbers[v] != 0)
	}
	return strings.Replace(strings.TrimPrefix(exact(a.Numbers[v]), "+"), "Inf", "INF", 1)
}

// keepAttributes gives the attributes that a format can hold, and notes the others.
func (out *output) keepAttributes(g *graph.Graph, holds func(graph.Attribute) bool) (kept []graph.Attribute) {
	var lost []string
	for _, a := range g.Info().Attributes {
		if holds(a) {
			kept = append(kept, a)
		} else {
			lost = append(lost, a.Name)
		}
	}
	if len(lost) > 0 {
		out.note("left out the vertex attributes that the format cannot hold: %s", listed(lost))
	}
	return kept
}

// dropAttributes is for formats that hold no attributes.
func (out *output) dropAttributes(g *graph.Graph) {
	out.keepAttributes(g, func(graph.Attribute) bool { return false })
}

// keepWeights gives the vertex weights for METIS and DIMACS, which hold whole numbers from 0 up, or else nil.
func (out *output) keepWeights(g *graph.Graph) []float64 {
	kept := out.keepAttributes(g, func(a graph.Attribute) bool {
		return a.Name == weightName && a.Kind != graph.Text && !slices.Contains(a.Missing, true) &&
			!slices.ContainsFunc(a.Numbers, func(x float64) bool { return x < 0 || x > 1<<53 || x != math.Trunc(x) })
	})
	if len(kept) == 0 {
		return nil
	}
	return kept[0].Numbers
}
