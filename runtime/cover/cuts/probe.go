package cuts

import (
	"math/bits"
	"slices"

	"hypercover/runtime/cover/marks"
)

const (
	probedShare      = 0.3 // This is the part of the fractional vertices that one round probes.
	minProbedValue   = one / 5
	maxProbedValue   = one * 19 / 20
	maxProbeSlack    = one / 5 // Cliques with more slack take no part.
	probeViolation   = one / 20
	maxImplications  = 100 // A deep round allows deepImplications.
	deepImplications = 400
	costOfAClique    = coarseOne / 100 // Adding this to each clique's slack favours short proofs.

	probedMembers = 8 // Only so many vertices of a clique take part, so that a set of them is one byte.
	costLevels    = 256
	costPerLevel  = 2 * coarseOne / costLevels
)

// prober finds cuts by unit propagation over nearly tight cliques.
//
// Suppose that the root is in the set, and that each clique gives a vertex. The root rules out its neighbours.
// A clique with one vertex left implies that vertex, which rules out more. If a clique is left with none, the
// root and the k cliques that led there cannot all give a vertex, so together they sum to at most k. That is
// violated if the cliques' slack is less than the root's x. A clique may leave out vertices, at the cost of
// their x as further slack. Odd cycles are the simplest of these cuts.
type prober struct {
	*Relaxation
	s       *support
	cliques []probedClique
	places  [][]int32 // By vertex, this has probedMembers times a clique's index plus the place in that clique.

	root              int32
	maxSlack          coarse // A proof with this much slack is not violated enough.
	ruledOut, implied marks.Set
	reason            []int32       // By vertex, this is the index in steps of what ruled it out.
	steps             []implication // The first stands for the root.
	queue             [costLevels][]implication
	level             int         // The queue is empty below this.
	conflict          implication // This is the cheapest so far.
}

// coarse is a number in fixed point with few bits, so that a probedClique fits in one line of the cache.
type coarse int16

const coarseOne = 1 << 10

func toCoarse(x int64) coarse { return coarse(min(x, one) * coarseOne / one) }

type probedClique struct {
	vertices [probedMembers]int32
	x        [probedMembers]coarse
	size     uint8

	// The other fields describe the probe from one root.
	ruledOut    uint8
	latest      int16 // This is the last step that ruled out a vertex.
	root        int32
	unexplained coarse // This is 1 less the x of the vertices that are ruled out.
	cost, slack coarse // These come from the reasons for those vertices.
}

// implication says that a clique gives the kept vertex, since the others are ruled out or left out.
type implication struct {
	clique         int32
	ruledOut, kept uint8  // A conflict keeps no vertex.
	cost           coarse // This orders the queue. It counts a reason again each time that it is used.
	slack          coarse // This is the most on one chain of reasons, and so at most that of the whole proof.
}

const noClique = -1

func (r *Relaxation) separateByProbing(s *support) {
	n := r.g.N()
	p := &prober{
		Relaxation: r, s: s, places: make([][]int32, n), reason: make([]int32, n),
		ruledOut: marks.NewSet(n), implied: marks.NewSet(n),
	}
	for _, clique := range s.cliques {
		clique = clique[:min(len(clique), probedMembers)]
		if !r.meter.Spend(16 * len(clique)) {
			return
		}
		if r.slack(clique, 1) <= maxProbeSlack {
			c := probedClique{size: uint8(len(clique)), root: -1}
			for i, t := range clique {
				c.vertices[i], c.x[i] = t.vertex, toCoarse(r.x[t.vertex])
				p.places[t.vertex] = append(p.places[t.vertex], int32(probedMembers*len(p.cliques)+i))
			}
			p.cliques = append(p.cliques, c)
		}
	}
	inACut := marks.NewSet(n)
	for _, root := range r.fractional(minProbedValue, maxProbedValue, probedShare) {
		if !r.meter.Spend(costLevels) {
			return
		}
		if inACut.Has(root) || !p.probe(root) {
			continue
		}
		p.explainConflict()
		if r.addCut(s) {
			for _, t := range r.seed.terms {
				inACut.Add(t.vertex)
			}
		}
	}
}

// probe propagates from the root, cheapest implication first, and reports whether it found a conflict.
func (p *prober) probe(root int32) bool {
	p.root, p.level, p.conflict = root, 0, implication{clique: noClique, cost: costLevels * costPerLevel}
	p.maxSlack = toCoarse(p.x[root] - probeViolation)
	p.ruledOut.Reset()
	p.implied.Reset()
	for level := range p.queue {
		p.queue[level] = p.queue[level][:0]
	}
	p.steps = p.steps[:0]
	p.imply(root, implication{clique: noClique})
	most := maxImplications
	if p.deep {
		most = deepImplications
	}
	// A conflict joins at least two chains, so a cheaper one would have shown by half of its cost.
	for ; 2*p.level*costPerLevel < int(p.conflict.cost); p.level++ {
		for i := 0; i < len(p.queue[p.level]) && len(p.steps) < most && p.meter.Spend(4); i++ {
			step := p.queue[p.level][i]
			v := p.cliques[step.clique].vertices[bits.TrailingZeros8(step.kept)]
			if !p.ruledOut.Has(v) && !p.implied.Has(v) {
				p.imply(v, step)
			}
		}
	}
	return p.conflict.clique != noClique
}

// imply puts v in the set, and rules out its neighbours.
func (p *prober) imply(v int32, step implication) {
	p.implied.Add(v)
	p.steps = append(p.steps, step)
	for _, w := range p.s.positive(v) {
		if !p.ruledOut.Add(w) {
			continue
		}
		p.reason[w] = int32(len(p.steps) - 1)
		if !p.meter.Spend(4 + 10*len(p.places[w])) {
			return
		}
		for _, place := range p.places[w] {
			p.ruleOut(place/probedMembers, uint8(place)%probedMembers)
		}
	}
}

// ruleOut notes that the latest step rules out one vertex of a clique, and queues what follows.
func (p *prober) ruleOut(index int32, place uint8) {
	c, latest := &p.cliques[index], int16(len(p.steps)-1)
	if c.root != p.root {
		c.root, c.latest, c.ruledOut, c.unexplained, c.cost, c.slack = p.root, -1, 0, coarseOne, 0, 0
	}
	if c.latest != latest {
		c.latest, c.cost, c.slack = latest, c.cost+p.steps[latest].cost, max(c.slack, p.steps[latest].slack)
	}
	c.ruledOut |= 1 << place
	c.unexplained -= c.x[place]

	first := uint8(bits.TrailingZeros8(^c.ruledOut)) // This has the highest x among the vertices that are left.
	if first < c.size {
		slack := c.unexplained - c.x[first]
		if !p.promising(c, slack) || p.implied.Has(c.vertices[first]) {
			return
		}
		step := c.keeping(index, 1<<first, slack)
		level := max(p.level, int(step.cost/costPerLevel))
		p.queue[level] = append(p.queue[level], step)
	}
	if p.promising(c, c.unexplained) {
		p.conflict = c.keeping(index, 0, c.unexplained)
	}
}

// promising reports whether a clique with the given slack of its own could lead to a better cut.
func (p *prober) promising(c *probedClique, slack coarse) bool {
	return c.slack+slack < p.maxSlack && c.cost+max(slack, 0)+costOfAClique < p.conflict.cost
}

func (c *probedClique) keeping(index int32, kept uint8, slack coarse) implication {
	slack = max(slack, 0)
	return implication{index, c.ruledOut, kept, c.cost + slack + costOfAClique, c.slack + slack}
}

// explainConflict makes the seed the sum of the root and of the cliques that led to the conflict.
func (p *prober) explainConflict() {
	p.steps = append(p.steps, p.conflict)
	p.seed.clear()
	p.seed.add(p.root, 1)
	proof := []int32{0, int32(len(p.steps) - 1)}
	for head := 1; head < len(proof); head++ {
		step := p.steps[proof[head]]
		for i, v := range p.cliques[step.clique].vertices {
			if (step.ruledOut|step.kept)>>i&1 != 0 {
				p.seed.add(v, 1)
			}
			if step.ruledOut>>i&1 != 0 && !slices.Contains(proof, p.reason[v]) {
				proof = append(proof, p.reason[v])
			}
		}
	}
}
