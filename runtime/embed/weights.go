package embed

import (
	"math"

	"gonum.org/v1/gonum/floats"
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

// damp moves the hubs outwards, the more so the higher T is, and keeps the expected number of edges. The hubs of real
// networks are adjacent to each other less often than the model has it, and at full weight they draw greedy routes
// away from their targets.
func (w *weights) damp(d degrees, links *linkTable) {
	const damping = 0.3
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
		w.logs[i] -= damping * links.T * max(0, w.logs[i]-typical)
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
