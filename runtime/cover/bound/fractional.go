package bound

import (
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// Fractional bounds the independence number by a fractional cover with cliques: if each clique has a price,
// and the prices of a vertex's cliques sum to at least one, no independent set is larger than their total.
// That is the dual of the clique relaxation, and tighter than a partition on large clustered graphs. Prices
// come from the method of multipliers with coordinate descent; any prices give a valid bound.
type Fractional struct {
	g        *graph.Graph
	members  []int32 // of all cliques
	starts   []int
	price    []float64 // by clique
	coverage []float64 // by vertex, the sum of its cliques' prices
	share    []float64 // by vertex, an estimate of its value in the relaxation
	known    map[uint64]bool
}

const (
	updates        = 4   // of the shares, between two searches for cliques
	descents       = 3   // over the prices, between two updates
	overshoot      = 1.2 // of each step
	nearlyPositive = -0.2
	membersPerEdge = 8 // bounds the memory
)

// NewFractional starts with no cliques.
func NewFractional(g *graph.Graph) *Fractional {
	return &Fractional{
		g: g, starts: []int{0}, coverage: make([]float64, g.N()), share: slices.Repeat([]float64{0.6}, g.N()),
	}
}

// Improve adds violated cliques, adjusts the prices and gives their bound, which may be worse than the last.
// If the meter stops, the bound is trivial and f is spoilt.
func (f *Fractional) Improve(meter *work.Meter) int {
	if !f.dropUnpriced(meter) || !f.separate(meter) {
		return f.g.N()
	}
	for range updates {
		for range descents {
			f.descend(meter)
		}
		for v := range f.share {
			f.share[v] = max(0, f.value(int32(v)))
		}
	}
	return f.bound(meter)
}

// value is the vertex's next share under the present prices, before it is clipped at zero.
func (f *Fractional) value(v int32) float64 { return f.share[v] + 1 - f.coverage[v] }

func (f *Fractional) clique(c int) []int32 { return f.members[f.starts[c]:f.starts[c+1]] }

// descend moves each price towards the one at which its clique's shares sum to one.
func (f *Fractional) descend(meter *work.Meter) {
	for c, price := range f.price {
		clique := f.clique(c)
		if !meter.Spend(4 + 2*len(clique)) {
			return
		}
		sum, slope := 0.0, 0
		for _, v := range clique {
			x := f.value(v)
			if x > 0 {
				sum += x
			}
			if x > nearlyPositive {
				slope++
			}
		}
		if change := max(-price, overshoot*(sum-1)/float64(max(1, slope))); change != 0 {
			f.price[c] += change
			for _, v := range clique {
				f.coverage[v] += change
			}
		}
	}
}

// bound adds to the prices what each vertex lacks. It rounds them to fixed point, so the sums are exact.
func (f *Fractional) bound(meter *work.Meter) int {
	const one = 1 << 24
	coverage, total := make([]int64, f.g.N()), int64(0)
	for c, price := range f.price {
		units := int64(min(price, 1) * one)
		total += units
		for _, v := range f.clique(c) {
			coverage[v] += units
		}
		if !meter.Spend(len(f.clique(c))) {
			return f.g.N()
		}
	}
	for _, units := range coverage {
		total += max(0, one-units)
	}
	return int(total / one)
}

func (f *Fractional) dropUnpriced(meter *work.Meter) bool {
	members, starts, prices := f.members[:0], []int{0}, f.price[:0]
	f.known = map[uint64]bool{}
	for c, price := range f.price {
		if price > 0 {
			f.known[fingerprint(f.clique(c))] = true
			members = append(members, f.clique(c)...)
			starts, prices = append(starts, len(members)), append(prices, price)
		}
		if !meter.Spend(16) {
			return false
		}
	}
	f.members, f.starts, f.price = members, starts, prices
	return true
}

// separate grows a clique from each edge between positive shares, and keeps it if its shares exceed one.
func (f *Fractional) separate(meter *work.Meter) bool {
	var candidates []int32
	for u, v := range f.g.Edges() {
		if !meter.Spend(1) || len(f.members) > membersPerEdge*f.g.M() {
			break
		}
		if f.share[u] <= 0 || f.share[v] <= 0 {
			continue
		}
		if f.g.Degree(u) > f.g.Degree(v) {
			u, v = v, u
		}
		start, sum := len(f.members), f.share[u]
		f.members = append(f.members, u)
		candidates = append(candidates[:0], f.g.Neighbors(u)...)
		for ; v >= 0 && meter.Spend(min(f.g.Degree(v), 16*len(candidates))+2*len(candidates)+8); v = f.highest(candidates) {
			f.members, sum = append(f.members, v), sum+f.share[v]
			candidates = keepAdjacent(f.g, candidates, v)
		}
		if key := fingerprint(f.members[start:]); sum > 1.001 && !f.known[key] {
			f.known[key] = true
			f.starts, f.price = append(f.starts, len(f.members)), append(f.price, 0)
		} else {
			f.members = f.members[:start]
		}
	}
	return !meter.Stopped()
}

// highest is the candidate of highest value, or -1 if there is none.
func (f *Fractional) highest(candidates []int32) int32 {
	best := int32(-1)
	for _, w := range candidates {
		if best < 0 || f.value(w) > f.value(best) {
			best = w
		}
	}
	return best
}

// fingerprint is a hash of a set. A collision only costs a clique.
func fingerprint(vertices []int32) (sum uint64) {
	for _, v := range vertices {
		x := uint64(v+1) * 0x9e3779b97f4a7c15
		x = (x ^ x>>29) * 0xbf58476d1ce4e5b9
		sum += x ^ x>>32
	}
	return sum
}
