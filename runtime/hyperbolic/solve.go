package hyperbolic

import (
	"fmt"
	"math"
	"sync"
)

// request is a model without its radius, and the average degree that is wanted of it.
type request struct {
	Model
	avgDegree float64
}

// radii remembers recent answers, because experiments draw thousands of small graphs from one model.
var radii = struct {
	sync.Mutex
	known map[request]float64
}{known: map[request]float64{}}

// solved gives the model the radius at which it has the requested average degree.
func (q request) solved() (Model, error) {
	radii.Lock()
	defer radii.Unlock()
	R, known := radii.known[q]
	if !known {
		var err error
		R, err = q.radius()
		if err != nil {
			return Model{}, err
		}
		if len(radii.known) == 1024 {
			clear(radii.known)
		}
		radii.known[q] = R
	}
	return New(q.N, q.Alpha, q.T, R)
}

func (q request) degreeAt(R float64) float64 {
	q.R = R
	return q.AvgDegree()
}

func (q request) radius() (float64, error) {
	lo := minR
	if q.avgDegree > q.others()/4 && q.degreeAt(lo) < q.avgDegree { // the smallest disk joins at least a third
		lo = q.densestRadius()
		if most := q.degreeAt(lo); most < q.avgDegree {
			return 0, fmt.Errorf("avg_degree must be at most %g for n = %d, got %g: no disk joins more than %.0f%% of the pairs",
				math.Floor(100*most)/100, q.N, q.avgDegree, 100*most/q.others())
		}
	}
	if q.avgDegree < 1e-100 {
		return 0, fmt.Errorf("avg_degree must be at least 1e-100, got %g", q.avgDegree)
	}
	// Keeping 32 bits hides the last digits of the quadrature, which differ between platforms.
	const dropped = 1<<20 - 1
	return math.Float64frombits((math.Float64bits(q.root(lo, MaxR)) + dropped) &^ dropped), nil
}

// root finds the radius between lo, where the degree is high enough, and hi. The degree's logarithm is almost
// linear in R, so the secant method needs about four steps; bisection backs it up.
func (q request) root(lo, hi float64) float64 {
	excess := func(R float64) float64 { return math.Log(q.degreeAt(R) / q.avgDegree) }
	// At R = 0 the leading term lacks only its factor e^(−R/2). It is far too high near α = ½ and T = 1.
	R := 2 * math.Log(min(q.leadingAvgDegree(), 30*float64(q.N))/q.avgDegree)
	R = max(R, lo+0.1)
	value, slope := excess(R), -0.47
	for math.Abs(value) > 1e-9 && hi-lo > 1e-10*hi {
		if value > 0 {
			lo = R
		} else {
			hi = R
		}
		next := R - value/slope
		if !(next > lo && next < hi) {
			next = math.Sqrt(lo * hi)
		}
		nextValue := excess(next)
		R, value, slope = next, nextValue, (nextValue-value)/(next-R)
	}
	return R
}

// densestRadius is the radius with the highest degree. At T = 0 that is the smallest; at a temperature the
// degree first rises with R. Ternary search finds the peak.
func (q request) densestRadius() float64 {
	if q.T == 0 {
		return minR
	}
	lo, hi := minR, 10.0
	for hi > 1.01*lo {
		third := math.Cbrt(hi / lo)
		if q.degreeAt(lo*third) <= q.degreeAt(hi/third) {
			lo *= third
		} else {
			hi /= third
		}
	}
	return lo
}
