package random

import (
	"math"
	"slices"

	"hypercover/internal/portable"
)

// solveScale finds the s at which the expected share of adjacent pairs is p.
//
// V is uniform in [0, 1], so a pair with x = s·w(u)·w(v) < 1 is adjacent with probability (x − T·x^(1/T))/(1 − T).
// The sum over all pairs is concave in s, so Newton's method climbs to the solution. It takes weights that are within
// a few percent of each other together, at their mean.
func solveScale(weights []float64, T, p float64) float64 {
	if p == 0 || p == 1 {
		return p
	}
	classes, n := weightClasses(weights), float64(len(weights))
	wanted, s := float64(p*n*(n-1)/2), 0.0
	for range 100 {
		edges, slope := 0.0, 0.0
		for i, a := range classes {
			for j, b := range classes[:i+1] {
				pairs, product := float64(a.count*b.count), float64(a.mean*b.mean)
				if i == j {
					pairs = float64(a.count * (a.count - 1) / 2)
				}
				x, power := float64(s*product), 0.0 // power is x^(1/T − 1)
				if x >= 1 {
					edges += pairs
					continue
				}
				if T > 0 && x > 1e-300 {
					power = portable.Exp(portable.Log(x) * (1/T - 1))
				}
				edges += float64(pairs * x * (1 - float64(T*power)) / (1 - T))
				slope += float64(pairs * product * (1 - power) / (1 - T))
			}
		}
		if slope <= 0 || edges >= wanted*(1-1e-6) {
			break
		}
		s += (wanted - edges) / slope
	}
	return s
}

// weightClass stands for some nearly equal weights.
type weightClass struct{ count, mean float64 }

// weightClasses groups weights of at least 1 by their leading bits, 16 classes for each doubling.
func weightClasses(weights []float64) []weightClass {
	const shift = 52 - 4
	var classes []weightClass
	for _, w := range weights {
		class := int(math.Float64bits(max(1, w))>>shift - math.Float64bits(1)>>shift)
		for class >= len(classes) {
			classes = append(classes, weightClass{})
		}
		classes[class].count++
		classes[class].mean += w
	}
	classes = slices.DeleteFunc(classes, func(c weightClass) bool { return c.count == 0 })
	for i := range classes {
		classes[i].mean /= classes[i].count
	}
	return classes
}
