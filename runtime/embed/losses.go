package embed

import "math"

// point is a vertex's direction, as a unit vector, and the inverse square of its weight.
type point struct{ x, y, scale float64 }

func pointAt(angle, weight float64) point {
	y, x := math.Sincos(angle)
	return point{x, y, 1 / (weight * weight)}
}

// stretch is about e^(d−R) for two points at distance d: the square of their chord over the product of their weights.
func stretch(p, q point) float64 {
	dx, dy := p.x-q.x, p.y-q.y
	return (dx*dx + dy*dy) * q.scale * p.scale
}

// The leading bits of a stretch pick its slot in a lossTable: 64 slots for each power of two from 2^-16 to 2^48.
const (
	slotShift = 46
	firstSlot = (1023 - 16) << (52 - slotShift)
	slots     = 1 << 12
)

func slotOf(stretch float64) int {
	return min(max(int(math.Float64bits(stretch)>>slotShift)-firstSlot, 0), slots-1)
}

// lossTable holds minus the logarithm of the probability of an edge, and of a non-edge, for each stretch.
type lossTable struct {
	edge, nonEdge [slots]float32
	// A non-edge is free once its chord exceeds the horizon times the product of the weights. Nearer ones cost
	// that much less, so that there is no step.
	horizon float64
}

func newLossTable(T float64) *lossTable {
	t := &lossTable{horizon: math.Exp(2.5 * T)}
	atHorizon := softplus(-math.Log(t.horizon) / T)
	for slot := range slots {
		excess := math.Log(math.Float64frombits(uint64(firstSlot+slot)<<slotShift)) / (2 * T)
		loss := softplus(excess)
		t.edge[slot], t.nonEdge[slot] = float32(loss), float32(max(0, loss-excess-atHorizon))
	}
	return t
}

func (t *lossTable) sumOfNonEdges(p point, others []point) float64 {
	var sum float32
	for _, q := range others {
		sum += t.nonEdge[slotOf(stretch(p, q))]
	}
	return float64(sum)
}
