package local

import (
	"math/rand/v2"
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// A vertex's key packs, from the high bits down: whether it is in the set, its score, the time of its last
// move, and the vertex. So the least key is the oldest of the best vertices to take from the cover.
const (
	vertexBits = 12
	timeBits   = 20
	scoreShift = vertexBits + timeBits
	inSet      = 1 << 62
	timeMask   = 1<<scoreShift - 1<<vertexBits

	// MaxWeightingVertices is the size of the largest graph that EdgeWeighting takes.
	MaxWeightingVertices = 1 << vertexBits
	// maxEdgeWeight keeps a score, which sums the weights at one vertex, within its 30 bits.
	maxEdgeWeight = 1 << 17
)

// Once the mean weight passes half the number of vertices, three tenths of each weight stay. These are the
// values that Cai, Su, Luo and Sattar give.
const (
	verticesPerMeanWeight = 2
	keptTenths            = 3
)

// EdgeWeighting is the local search NuMVC of Cai, Su, Luo and Sattar, "NuMVC: An Efficient Local Search
// Algorithm for Minimum Vertex Cover" (2013). It suits graphs that are made to mislead, where annealing stalls.
//
// It keeps a set that is one vertex larger than the best independent set, and so has conflicts: edges within
// it. A move takes in the vertex whose new conflicts weigh the least, and gives up one end of a random conflict.
// Conflicts that remain grow heavier, which drives the search out of a local optimum.
type EdgeWeighting struct {
	g         *graph.Graph
	rng       *rand.Rand
	offsets   []uint32
	weights   []int32 // This has each edge twice, in the order of the graph's lists.
	total     int64   // This is the weight of all edges.
	keys      []int64 // A vertex's score is the weight of its edges to the set.
	mayLeave  []bool  // A neighbour has moved since the vertex joined the set. This prevents short cycles.
	cheap     shortlist
	conflicts []conflict
	time      int64
	lastOut   int32 // This vertex may not join the set in the next move.
	best      []int32
}

// conflict is an edge within the set, with its two places in the weights.
type conflict struct {
	u, v   int32
	uv, vu uint32
}

// NewEdgeWeighting starts from an independent set of a graph with at most MaxWeightingVertices vertices.
// It gives nil if the meter stops.
func NewEdgeWeighting(meter *work.Meter, g *graph.Graph, start []int32, seed uint64) *EdgeWeighting {
	offsets, arcs := g.CSR()
	e := &EdgeWeighting{
		g: g, rng: rand.New(rand.NewPCG(seed, 6)), offsets: offsets, weights: slices.Repeat([]int32{1}, len(arcs)),
		total: int64(g.M()), keys: make([]int64, g.N()), mayLeave: make([]bool, g.N()), best: slices.Clone(start),
		cheap: shortlist{listed: make([]bool, g.N())},
	}
	for v := range e.keys {
		e.keys[v] = int64(v)
	}
	for _, v := range start {
		e.join(v)
		if !meter.Spend(g.Degree(v) + 1) {
			return nil
		}
	}
	return e
}

// Search moves until it finds a larger independent set or has taken about the given number of steps. It returns
// the best set so far.
func (e *EdgeWeighting) Search(meter *work.Meter, steps int64) []int32 {
	if len(e.best)+min(e.g.M(), 1) == e.g.N() { // No set is larger, and a move would find no vertex to take in.
		meter.Spend(int(steps))
		return e.best
	}
	if len(e.conflicts) == 0 {
		e.join(e.cheap.least(e.keys, none))
	}
	for until := meter.Used() + steps; len(e.conflicts) > 0; {
		if meter.Used() >= until || !meter.Spend(e.move()) {
			break
		}
	}
	if len(e.conflicts) == 0 {
		e.best = e.g.Select(func(v int32) bool { return e.keys[v] >= inSet })
	}
	return e.best
}

// move exchanges two vertices and raises the weights of the conflicts. It gives the steps that it took.
func (e *EdgeWeighting) move() (steps int) {
	e.tick()
	in := e.cheap.least(e.keys, e.lastOut)
	e.join(in)

	c := e.conflicts[e.rng.IntN(len(e.conflicts))]
	out := c.u
	if !e.mayLeave[c.u] || e.mayLeave[c.v] && e.keys[c.v]^timeMask > e.keys[c.u]^timeMask {
		out = c.v // It has the higher score, or is the older of two equals.
	}
	e.leave(out)
	e.lastOut = out
	steps = 100 + e.g.Degree(in) + e.g.Degree(out) + 4*len(e.conflicts)

	tooHeavy := e.total*verticesPerMeanWeight > int64(e.g.M())*int64(e.g.N())
	for _, c := range e.conflicts {
		e.weights[c.uv]++
		e.weights[c.vu]++
		e.keys[c.u] += 1 << scoreShift
		e.keys[c.v] += 1 << scoreShift
		tooHeavy = tooHeavy || e.weights[c.uv] >= maxEdgeWeight
	}
	e.total += int64(len(e.conflicts))
	if tooHeavy {
		e.forget()
		steps += 2 * e.g.M()
	}
	return steps
}

func (e *EdgeWeighting) join(v int32) {
	keys, neighbors := e.keys, e.g.Neighbors(v)
	weights := e.weights[e.offsets[v]:][:len(neighbors)]
	keys[v], e.mayLeave[v] = keys[v]&^timeMask|e.time<<vertexBits|inSet, false
	for i, w := range neighbors {
		keys[w] += int64(weights[i]) << scoreShift
		if keys[w] >= inSet {
			back, _ := slices.BinarySearch(e.g.Neighbors(w), v)
			e.conflicts = append(e.conflicts, conflict{v, w, e.offsets[v] + uint32(i), e.offsets[w] + uint32(back)})
			e.mayLeave[w] = true
		}
	}
}

func (e *EdgeWeighting) leave(v int32) {
	keys, neighbors := e.keys, e.g.Neighbors(v)
	weights := e.weights[e.offsets[v]:][:len(neighbors)]
	threshold := e.cheap.threshold
	keys[v] = keys[v]&^(timeMask|inSet) | e.time<<vertexBits
	for i, w := range neighbors {
		keys[w] -= int64(weights[i]) << scoreShift
		if keys[w] < threshold {
			e.cheap.add(w)
		}
	}
	e.cheap.add(v)
	kept := e.conflicts[:0]
	for _, c := range e.conflicts {
		if c.u == v || c.v == v {
			e.mayLeave[c.u], e.mayLeave[c.v] = true, true
		} else {
			kept = append(kept, c)
		}
	}
	e.conflicts = kept
}

// tick advances the time. When that would outgrow its bits, all times are moved back by half of their range.
func (e *EdgeWeighting) tick() {
	const half = 1 << (timeBits - 1)
	e.time++
	if e.time < 2*half {
		return
	}
	e.time -= half
	e.cheap.invalidate()
	for v, key := range e.keys {
		e.keys[v] -= min(key&timeMask, half<<vertexBits)
	}
}

// forget lowers all weights, so that recent conflicts count for more than old ones.
func (e *EdgeWeighting) forget() {
	e.total = 0
	e.cheap.invalidate()
	for v := range int32(e.g.N()) {
		score, weights := int64(0), e.weights[e.offsets[v]:]
		for i, w := range e.g.Neighbors(v) {
			weights[i] = max(1, weights[i]*keptTenths/10)
			e.total += int64(weights[i])
			if e.keys[w] >= inSet {
				score += int64(weights[i])
			}
		}
		e.keys[v] = e.keys[v]&(inSet|(1<<scoreShift-1)) | score<<scoreShift
	}
	e.total /= 2
}
