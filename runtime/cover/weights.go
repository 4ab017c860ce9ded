package cover

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"hypercover/runtime/graph"
)

const (
	// MaxWholeTotal is what whole weights must sum to less than. Below it, a float64 holds every sum exactly.
	MaxWholeTotal = 1 << 53
	// Tolerance is the share of its weight by which a cover may miss the optimum and be called optimal, if the
	// weights are not whole numbers.
	Tolerance = 1e-9
)

// Weights give each vertex of a graph a cost. None may be negative, infinite or NaN.
type Weights struct {
	Values []float64 // by vertex
	// Real says that the values are floats, which may be rounded within Tolerance. Otherwise they must be whole, and
	// every result is exact.
	Real bool
}

// Weighing is what is known about the weight of a cover.
type Weighing struct {
	Weight     float64
	LowerBound float64 // no cover is lighter; it equals Weight exactly if the cover is optimal
	Real       bool    // as in Weights
	// Tolerance is the share of Weight by which LowerBound may be too high. It is 0 if the weights were whole.
	Tolerance float64
}

// Format writes a weight or a bound. It leaves out the last digits of a rounded one, which are noise.
func (w Weighing) Format(weight float64) string { return formatWeight(weight, w.Tolerance > 0) }

// AttributeWeights takes the weights from a vertex attribute of g, which every vertex must have.
func AttributeWeights(g *graph.Graph, name string) (*Weights, error) {
	attribute, found := g.Attribute(name)
	if !found {
		names := g.AttributeNames()
		for i, name := range names {
			names[i] = strconv.Quote(name)
		}
		if len(names) == 0 {
			names = []string{"none (weights on edges do not count)"}
		}
		return nil, fmt.Errorf("weights: the graph has no vertex attribute %q; it has %s", name, strings.Join(names, ", "))
	}
	for v := range int32(g.N()) {
		if !attribute.Has(v) {
			return nil, fmt.Errorf("weights: vertex %s has no value for the attribute %q", vertexName(g, v), name)
		}
	}
	if attribute.Kind == graph.Text {
		return weightsFromTexts(g, attribute)
	}
	return &Weights{Values: attribute.Numbers, Real: attribute.Kind == graph.Real}, nil
}

// weightsFromTexts reads an attribute that a file declares as text, or in which some value is not a number.
func weightsFromTexts(g *graph.Graph, attribute graph.Attribute) (*Weights, error) {
	w := &Weights{Values: make([]float64, g.N())}
	for v, text := range attribute.Texts {
		value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err != nil || strings.ContainsAny(text, "xX_") {
			return nil, fmt.Errorf("weights: the attribute %q of vertex %s is %.40q, which is not a number",
				attribute.Name, vertexName(g, int32(v)), text)
		}
		w.Values[v], w.Real = value, w.Real || strings.ContainsAny(text, ".eE")
	}
	return w, nil
}

// vertexName is the label of a vertex as a message shows it.
func vertexName(g *graph.Graph, v int32) string {
	label := g.Label(v)
	if label.IsText {
		return strconv.Quote(label.Text)
	}
	return label.String()
}

// formatWeight writes whole numbers without an exponent, and rounded ones to twelve digits.
func formatWeight(weight float64, rounded bool) string {
	switch {
	case rounded:
		return strconv.FormatFloat(weight, 'g', 12, 64)
	case weight == math.Trunc(weight) && math.Abs(weight) < MaxWholeTotal:
		return strconv.FormatInt(int64(weight), 10)
	}
	return strconv.FormatFloat(weight, 'g', -1, 64)
}

// Check returns an error that names the first vertex whose weight is not allowed.
func (w *Weights) Check(g *graph.Graph) error {
	if len(w.Values) != g.N() {
		return fmt.Errorf("weights: there are %d weights for %d vertices", len(w.Values), g.N())
	}
	total := 0.0
	for v, weight := range w.Values {
		total += weight
		fault := ""
		switch {
		case !(weight >= 0) || math.IsInf(weight, 0):
			fault = "a weight must be a finite number of at least 0"
		case math.IsInf(2*total, 0):
			fault = "that takes the sum of the weights beyond the range of floats"
		case w.Real:
		case weight != math.Trunc(weight):
			fault = "these weights must be whole"
		case total >= MaxWholeTotal:
			fault = "that takes the sum of the weights to 2**53 or more, up to which integers are exact. " +
				"Scale them down, or give floats, which are solved to a relative 1e-9"
		}
		if fault != "" {
			return fmt.Errorf("weights: vertex %s has the weight %s; %s", vertexName(g, int32(v)), formatWeight(weight, false), fault)
		}
	}
	return nil
}

// sum adds up floats with Neumaier's compensation, so that its error does not grow with their number.
type sum struct{ high, low float64 }

func (s *sum) add(x float64) {
	high := s.high + x
	s.low += min(s.high, x) - (high - max(s.high, x)) // neither is negative
	s.high = high
}

func (s *sum) value() float64 { return s.high + s.low }

// sumExactly reports whether the weights of the vertices are whole and small enough to be added without rounding.
func (w *Weights) sumExactly(vertices []int32) bool {
	fractional := func(v int32) bool { return w.Values[v] != math.Trunc(w.Values[v]) }
	return !slices.ContainsFunc(vertices, fractional) && w.weigh(vertices) < MaxWholeTotal
}

// weigh is the sum of the weights of the vertices.
func (w *Weights) weigh(vertices []int32) float64 {
	var total sum
	for _, v := range vertices {
		total.add(w.Values[v])
	}
	return total.value()
}
