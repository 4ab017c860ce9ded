package graph

import "slices"

// Kind is the type of an attribute's values.
type Kind int

// The kinds of attribute. Every kind but Text keeps its values in Numbers.
const (
	Text    Kind = iota
	Integer      // at most 2^53 in magnitude, so that a float64 holds each exactly
	Real
	Boolean // 0 or 1
)

// Attribute gives some or all vertices of a graph a value, such as a weight or a colour. Its slices are
// indexed by vertex, and must not be changed once a graph carries them.
type Attribute struct {
	Name    string
	Kind    Kind
	Numbers []float64 // nil for Text
	Texts   []string  // nil unless Text
	Missing []bool    // nil if every vertex has a value
}

// Has reports whether v has a value.
func (a Attribute) Has(v int32) bool { return a.Missing == nil || !a.Missing[v] }

// of gives the attribute of the listed vertices, for a subgraph.
func (a Attribute) of(vertices []int32) Attribute {
	if a.Kind == Text {
		a.Texts = pick(a.Texts, vertices)
	} else {
		a.Numbers = pick(a.Numbers, vertices)
	}
	if a.Missing != nil {
		a.Missing = pick(a.Missing, vertices)
	}
	return a
}

// AttributeNames lists the names of the vertex attributes, in the order of the file that they came from.
func (g *Graph) AttributeNames() []string {
	names := make([]string, len(g.info.Attributes))
	for i, attribute := range g.info.Attributes {
		names[i] = attribute.Name
	}
	return names
}

// Attribute finds a vertex attribute by its name.
func (g *Graph) Attribute(name string) (attribute Attribute, found bool) {
	at := slices.IndexFunc(g.info.Attributes, func(a Attribute) bool { return a.Name == name })
	if at < 0 {
		return Attribute{}, false
	}
	return g.info.Attributes[at], true
}

// Loops lists the vertices whose self-loop was dropped when the graph was made, in ascending order.
func (g *Graph) Loops() []int32 { return g.info.Loops }

// LoopsIn lists the vertices that have a self-loop in the batches, each once and in ascending order, as
// Info.Loops needs them.
func LoopsIn(batches ...[]Edge) []int32 {
	var loops []int32
	for _, batch := range batches {
		for _, e := range batch {
			if e.U == e.V {
				loops = append(loops, e.U)
			}
		}
	}
	slices.Sort(loops)
	return slices.Compact(loops)
}

// loopsOf gives the dropped self-loops of the subgraph on the vertices, which must be ascending.
func (g *Graph) loopsOf(vertices []int32) []int32 {
	if len(g.info.Loops) == 0 {
		return nil
	}
	var loops []int32
	for i, v := range vertices {
		if _, found := slices.BinarySearch(g.info.Loops, v); found {
			loops = append(loops, int32(i))
		}
	}
	return loops
}
