package embed

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"hypercover/runtime/graph"
)

// weights gives each degree the logarithm of its weight.
type weights struct {
	degrees, logs []float64 // by class
	rim           float64
}

// weights finds those at which each class has the expected degree that the model suggests for it, among the vertices
// that this graph really has.
func (d degrees) weights(alpha float64, links *linkTable) weights {
	p := d.profileOf(alpha, links)
	// The last entry is for a point on the rim.
	rim := len(d.classes)
	wanted, logs, w := make([]float64, rim+1), make([]float64, rim+1), weights{}
	wanted[rim] = p.degree[0] * math.Exp(-gridStep/2)
	for i, class := range d.classes {
		_, wanted[i] = p.explain(class.degree)
		w.degrees = append(w.degrees, class.degree)
	}
	for i := range logs {
		logs[i] = rimOf(p.R) + math.Log(wanted[i]/wanted[rim])
	}
	expected := make([]float64, rim+1)
	for range 25 {
		for i := range expected {
			expected[i] = 0
			for j, class := range d.classes {
				expected[i] += class.count * links.probability(logs[i]+logs[j]) * (1 - 1/d.n)
			}
		}
		for i := range logs {
			logs[i] += 0.6 * math.Log(wanted[i]/expected[i])
		}
		logs[rim] = min(max(logs[rim], rimOf(greatestR)), rimOf(leastR))
		floor := logs[rim]
		for i := range d.classes { // Weights rise with the degree, up to that of the centre.
			logs[i] = min(max(logs[i], floor), math.Ln2-logs[rim])
			floor = logs[i]
		}
	}
	w.logs, w.rim = logs[:rim], logs[rim]
	return w
}

// of interpolates between the classes.
func (w weights) of(degree int) float64 {
	k := float64(degree)
	i := firstAtLeast(w.degrees, k)
	if i == 0 || k >= w.degrees[i] {
		return w.logs[i]
	}
	return w.logs[i] - (w.logs[i]-w.logs[i-1])*(w.degrees[i]-k)/(w.degrees[i]-w.degrees[i-1])
}

// dampHubs moves the hubs outwards if they are adjacent to each other less often than the model has it, as on the
// Internet. At full weight they would draw greedy routes away from their targets. The expected number of edges stays.
func (w *weights) dampHubs(g *graph.Graph, d degrees, links *linkTable) {
	const mostDamping = 0.3
	observed, expected := w.hubEdges(g, d, links)
	damping := min(max(0.6*(expected-observed)/(expected+10), 0), mostDamping)
	edges := func() (sum float64) {
		for i, a := range d.classes {
			for j, b := range d.classes {
				sum += a.count * b.count * links.probability(w.logs[i]+w.logs[j])
			}
		}
		return sum
	}
	wanted, typical := edges(), w.of(int(d.average))
	for i := range w.logs {
		w.logs[i] -= damping * max(0, w.logs[i]-typical)
	}
	for range 4 {
		shift := min(0.55*math.Log(wanted/edges()), rimOf(leastR)-w.rim)
		floats.AddConst(shift, w.logs)
		w.rim += shift
	}
	for i := range w.logs {
		w.logs[i] = min(w.logs[i], math.Ln2-w.rim)
	}
}

// hubEdges counts the edges among about √n vertices of highest degree, and gives the number that the model expects.
func (w weights) hubEdges(g *graph.Graph, d degrees, links *linkTable) (observed, expected float64) {
	least, count := 0.0, 0.0
	for i := len(d.classes) - 1; i >= 0 && count*count < d.n; i-- {
		least, count = d.classes[i].degree, count+d.classes[i].count
	}
	isHub := func(v int32) bool { return float64(g.Degree(v)) >= least }
	byClass := make([]float64, len(d.classes))
	for _, v := range g.Select(isHub) {
		byClass[firstAtLeast(w.degrees, 0.96*float64(g.Degree(v)))]++
		for _, u := range g.Neighbors(v) {
			if isHub(u) {
				observed += 0.5
			}
		}
	}
	for i, a := range byClass {
		expected -= a * links.probability(2*w.logs[i]) / 2
		for j, b := range byClass {
			expected += a * b * links.probability(w.logs[i]+w.logs[j]) / 2
		}
	}
	return observed, expected
}
