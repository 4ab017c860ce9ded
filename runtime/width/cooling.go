package width

import (
	"math"
	"math/rand/v2"
)

// cooling is the plan of one annealing run. A vertex that joins s others in a bag has the energy
// exp((s-width)/softness), so that the widest bags count most. The temperature falls
// geometrically from hot to cold.
type cooling struct {
	softness, hot, cold float64
}

const (
	coolingStages = 32
	// The softness is the width over this, so that a bag's energy depends on its size relative to the widest.
	widthPerSoftness = 9
	// A run starts at a temperature between the first two, and ends at the third.
	minHot, maxHot, coldest = 0.3, 2.3, 0.04
	// maxExponent keeps the energy of a huge bag finite.
	maxExponent = 20
	// An annealer allows bags of up to twice the best width, and so many vertices more.
	spareSizes = 8
)

// newCooling varies the heat from run to run, since graphs differ in what suits them.
func newCooling(rng *rand.Rand, width int) cooling {
	return cooling{softness: max(1, float64(width)/widthPerSoftness), hot: minHot + (maxHot-minHot)*rng.Float64(), cold: coldest}
}

func (c cooling) temperature(stage int) float64 {
	return c.hot * math.Pow(c.cold/c.hot, float64(stage)/(coolingStages-1))
}

// cliqueEnergies tabulates, for cliques of up to largest vertices, the energy of adding them one by one.
func (c cooling) cliqueEnergies(width, largest int) []float64 {
	table := make([]float64, largest+1)
	for size := range largest {
		table[size+1] = table[size] + math.Exp(min(float64(size-width)/c.softness, maxExponent))
	}
	return table
}
