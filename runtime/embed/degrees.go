package embed

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"

	"hypercover/runtime/graph"
)

// degreeClass stands for the vertices of one degree or, among the high degrees, of those within a tenth of each other.
type degreeClass struct {
	least, degree float64 // where the class starts, and its mean
	count         float64
}

// degrees is a graph's degree distribution.
type degrees struct {
	n, average float64
	classes    []degreeClass // ascending
}

func degreesOf(g *graph.Graph) degrees {
	counts := make([]float64, g.MaxDegree()+1)
	for v := range int32(g.N()) {
		counts[g.Degree(v)]++
	}
	d := degrees{n: float64(g.N()), average: g.AverageDegree()}
	for lo := 0; lo < len(counts); lo += max(1, lo/10) {
		var sum, count float64
		for k := lo; k < min(len(counts), lo+max(1, lo/10)); k++ {
			sum, count = sum+float64(k)*counts[k], count+counts[k]
		}
		if count > 0 {
			d.classes = append(d.classes, degreeClass{float64(lo), sum / count, count})
		}
	}
	return d
}

// withIsolated adds the isolated vertices that the model expects, if the graph has none. An edge list cannot hold them
// and a component has lost them, which makes the other vertices of low degree look heavier than they are.
func (d degrees) withIsolated(alpha float64, links *linkTable) degrees {
	if d.classes[0].least == 0 {
		return d
	}
	whole := d
	for range 5 { // Each round makes the model sparser, so that it expects a few more.
		p, share := whole.profileOf(alpha, links), 0.0
		for i, degree := range p.degree {
			share += p.share[i] * math.Exp(-degree)
		}
		n := d.n / (1 - min(share, 0.5))
		whole = degrees{n: n, average: d.average * d.n / n, classes: append([]degreeClass{{count: n - d.n}}, d.classes...)}
	}
	return whole
}

// The disk's radius stays within these bounds. Only a nearly complete or a nearly empty graph reaches them.
const leastR, greatestR = 1, 56

// profile describes a model by rings of equal width, from the rim inwards.
type profile struct {
	R             float64
	share, degree []float64 // of the points in each ring, and their expected degree
}

// profileOf is the profile of the model with the graph's size and average degree. High degrees are capped in that
// average, since the few largest hubs vary widely from one sample to the next.
func (d degrees) profileOf(alpha float64, links *linkTable) profile {
	limit, observed := 3*d.average+5, 0.0
	for _, class := range d.classes {
		observed += min(class.degree, limit) * class.count / d.n
	}
	R := 2*math.Log(8*d.n/d.average) + 1
	var p profile
	for range 7 { // The average degree is nearly proportional to e^(−R/2).
		p = newProfile(d.n, alpha, min(max(R, leastR), greatestR), links)
		expected := 0.0
		for i, degree := range p.degree {
			expected += min(degree, limit) * p.share[i]
		}
		R = p.R + 2.6*math.Log(expected/observed)
	}
	return p
}

func newProfile(n, alpha, R float64, links *linkTable) profile {
	const width = 2 * gridStep
	rings := int(R / width)
	p := profile{R: R, share: make([]float64, rings), degree: make([]float64, rings)}
	for i := range p.share {
		depth := (float64(i) + 0.5) * width
		p.share[i] = math.Exp(-alpha*depth) * -math.Expm1(-2*alpha*(R-depth))
	}
	floats.Scale(1/floats.Sum(p.share), p.share)
	adjacent := make([]float64, 2*rings) // by the sum of the rings' numbers
	for k := range adjacent {
		adjacent[k] = links.probability(2*rimOf(R) + float64(k+1)*gridStep)
	}
	for i := range p.degree {
		p.degree[i] = (n - 1) * floats.Dot(p.share, adjacent[i:i+rings])
	}
	return p
}

// explain gives the probability that a vertex has degree k, up to a factor that depends on k alone, and the geometric
// mean of the expected degrees of such vertices. A degree is a Poisson draw around its expected value. For high degrees
// that is narrower than a ring, so it is widened.
func (p profile) explain(k float64) (probability, expected float64) {
	const floor = 1e-12 // A degree that no ring explains is taken as it is.
	sharpness := 1 / (1 + k*gridStep*gridStep/3)
	probability, expected = floor, floor*math.Log(max(k, p.degree[0]))
	for i, degree := range p.degree {
		if gap := degree - k; sharpness*gap*gap < 60*(1+max(k, degree)) {
			logDegree := math.Log(degree)
			term := p.share[i] * math.Exp(sharpness*(k*(logDegree-math.Log(max(k, 1)))-gap))
			probability, expected = probability+term, expected+term*logDegree
		}
	}
	return probability, math.Exp(expected / probability)
}

// The range in which α is sought. The model needs it above 1/2.
const lowestAlpha, highestAlpha = 0.505, 4

// tail gives about the upper half of the degrees. The lower half says little about α, and is distorted where small
// components were dropped.
func (d degrees) tail() []degreeClass {
	tail, left := d.classes, d.n
	for len(tail) > 1 && (tail[0].degree < 2 || left-tail[0].count >= 0.4*d.n) {
		tail, left = tail[1:], left-tail[0].count
	}
	return tail
}

// alpha is the α under which the tail is likeliest.
func (d degrees) alpha(links *linkTable) float64 {
	tail := d.tail()
	if len(tail) < 2 && tail[0].degree <= 2*d.average+2 {
		return highestAlpha
	}
	likelihood := func(logAlpha float64) (sum float64) {
		p, inTail := d.profileOf(math.Exp(logAlpha), links), 1e-12
		for i, degree := range p.degree {
			inTail += p.share[i] * mathext.GammaIncReg(max(1, tail[0].least), degree)
		}
		for _, class := range tail {
			probability, _ := p.explain(class.degree)
			sum += class.count * math.Log(probability/inTail)
		}
		return sum
	}
	return math.Exp(maximize(likelihood, math.Log(lowestAlpha), math.Log(highestAlpha), 0.005))
}

// exponent is that of a plain power law through the tail, by the approximation in Clauset, Shalizi and Newman,
// "Power-law distributions in empirical data" (2009). Unlike 2α + 1, it can be below 2.
func (d degrees) exponent() float64 {
	tail := d.tail()
	var count, sum float64
	for _, class := range tail {
		count, sum = count+class.count, sum+class.count*math.Log(class.degree/(tail[0].least-0.5))
	}
	return 1 + count/sum
}

// maximize finds the peak of a function that first rises and then falls, by golden-section search.
func maximize(f func(float64) float64, lo, hi, tolerance float64) float64 {
	left, right := hi-(hi-lo)/math.Phi, lo+(hi-lo)/math.Phi
	for atLeft, atRight := f(left), f(right); hi-lo > tolerance; {
		if atLeft > atRight {
			hi, right, atRight = right, left, atLeft
			left = hi - (hi-lo)/math.Phi
			atLeft = f(left)
		} else {
			lo, left, atLeft = left, right, atRight
			right = lo + (hi-lo)/math.Phi
			atRight = f(right)
		}
	}
	return (lo + hi) / 2
}
