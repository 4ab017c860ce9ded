package cuts

import (
	"slices"

	"hypercover/runtime/cover/marks"
	"hypercover/runtime/cover/threshold"
)

const (
	minCliqueViolation = one / 1000
	maxCliqueSlack     = one * 3 / 10 // The other separators build on the cliques with less slack than this.
)

// cliqueGrower extends an edge to a clique, always by the candidate with the highest x.
type cliqueGrower struct {
	*Relaxation
	s          *support
	clique     []term
	candidates []int32 // These are adjacent to the whole clique, and descend by x.
	around     marks.Set
}

// separateCliques grows a clique from each edge between positive vertices, and adds it if it is violated.
// Such a row is valid because an independent set has at most one vertex of a clique.
func (r *Relaxation) separateCliques(s *support) {
	c := cliqueGrower{Relaxation: r, s: s, around: marks.NewSet(r.g.N())}
	aroundFirst, seen, kept := marks.NewSet(r.g.N()), map[uint64]bool{}, 0
	for _, u := range s.order[:s.positives] {
		aroundFirst.Reset(s.near(u)...)
		for _, v := range s.positive(u) {
			if !r.meter.Spend(1) {
				return
			}
			if !s.hasShorterList(v, u) {
				continue
			}
			c.start(u, v, &aroundFirst)
			c.growWhile(s.isPositive)
			slack, key := r.slack(c.clique, 1), fingerprint(c.clique)
			if slack >= maxCliqueSlack || seen[key] {
				continue
			}
			if r.round >= cliqueRounds && kept < r.maxTerms() {
				seen[key], kept = true, kept+len(c.clique)
				sorted := slices.Clone(c.clique)
				slices.SortFunc(sorted, func(a, b term) int { return int(s.rank[a.vertex] - s.rank[b.vertex]) })
				s.cliques = append(s.cliques, sorted)
			}
			if slack < -minCliqueViolation {
				c.growWhile(func(int32) bool { return true })
				r.addRow(c.clique, 1)
			}
		}
	}
}

// hasShorterList orders the two ends of an edge, so that the list of a hub is not read for each neighbour.
func (s *support) hasShorterList(v, u int32) bool {
	difference := len(s.near(v)) - len(s.near(u))
	return difference < 0 || difference == 0 && v < u
}

func (c *cliqueGrower) start(u, v int32, aroundU *marks.Set) {
	c.clique, c.candidates = append(c.clique[:0], term{u, 1}, term{v, 1}), c.candidates[:0]
	for _, w := range c.s.near(v) {
		if aroundU.Has(w) {
			c.candidates = append(c.candidates, w)
		}
	}
	c.meter.Spend(len(c.s.near(v)) + 32)
}

// growWhile adds the best candidate for as long as it is wanted.
func (c *cliqueGrower) growWhile(wanted func(v int32) bool) {
	for len(c.candidates) > 0 && wanted(c.candidates[0]) {
		v, rest := c.candidates[0], c.candidates[1:]
		c.clique, c.candidates = append(c.clique, term{v, 1}), c.candidates[:0]
		search := len(c.s.near(v)) > threshold.SearchSteps*len(rest)
		if !search {
			c.around.Reset(c.s.near(v)...)
		}
		for _, w := range rest {
			if search && c.g.HasEdge(v, w) || !search && c.around.Has(w) {
				c.candidates = append(c.candidates, w)
			}
		}
		if !c.meter.Spend(min(len(c.s.near(v)), threshold.SearchSteps*len(rest)) + len(rest) + 4) {
			return
		}
	}
}
