package derive

import (
	"math/bits"
	"slices"

	"hypercover/runtime/cover/proof/pb"
)

// Bounds on a struction, so that one never derives many edges.
const (
	maxStructionDegree = 32
	maxStructionEdges  = 2048
)

// centre is a vertex at which a struction is possible, with its neighbours in order.
type centre struct {
	v      int32
	around []int32
	apart  [maxStructionDegree]uint32 // by position, the positions of the neighbours that are not adjacent to it
	pairs  int                        // that are not adjacent
}

// funnel applies the struction at v if all its neighbours but one form a clique. That is the funnel rule of Xiao and
// Nagamochi.
func (g *graph) funnel(v int32) bool {
	c, possible := g.centreAt(v, -1)
	if !possible || !slices.ContainsFunc(c.apart[:], func(others uint32) bool { return bits.OnesCount32(others) == c.pairs }) {
		return false
	}
	g.expand(c)
	return true
}

// struction applies the struction at v if that leaves fewer vertices. Away from triangles it would only make the
// graph denser, and its relaxation weaker.
func (g *graph) struction(v int32) bool {
	c, possible := g.centreAt(v, -1)
	if d := len(c.around); !possible || c.pairs == d*(d-1)/2 {
		return false
	}
	g.expand(c)
	return true
}

// centreAt reports whether no neighbour is lighter than v, and a struction would be cheap and add at most growth
// vertices.
func (g *graph) centreAt(v int32, growth int) (c centre, possible bool) {
	if g.degree(v) > maxStructionDegree {
		return c, false
	}
	c.v, c.around = v, g.neighbors(v)
	removed := 1
	for _, u := range c.around {
		if g.weight(u) < g.weight(v) {
			return c, false
		}
		if g.weight(u) == g.weight(v) {
			removed++
		}
	}
	edges := 0
	for j, b := range c.around {
		g.spend(4 * j)
		for i, a := range c.around[:j] {
			if g.adjacent(a, b) {
				continue
			}
			c.apart[i] |= 1 << j
			c.apart[j] |= 1 << i
			c.pairs, edges = c.pairs+1, edges+g.degree(a)+g.degree(b)
			if c.pairs > removed+growth || edges > maxStructionEdges {
				return c, false
			}
		}
	}
	return c, true
}

// standIn is the vertex for a pair of neighbours that are not adjacent, by position.
type standIn struct {
	first, second int
	both          pb.Conjunction
	v             int32
}

// expand takes v's weight off all of N[v], and adds a vertex of that weight for each pair of neighbours that are not
// adjacent. This is the struction of Ebenegger, Hammer and de Werra. The vertex of a pair is in the set if both its
// ends are, and no earlier neighbour is.
func (g *graph) expand(c centre) {
	c.around = slices.Clone(c.around)
	weight := g.weight(c.v)
	leaders := g.defineLeaders(c)
	exclusive := g.excludeLeaders(c, leaders)
	var standIns []standIn
	for i := range c.around {
		for j := i + 1; j < len(c.around); j++ {
			if c.apart[i]>>j&1 != 0 {
				s := standIn{first: i, second: j, both: g.log.And(leaders[i].lit, g.in(c.around[j]))}
				s.v = g.add(s.both.Lit, weight, g.linkStandIn(c, s, leaders[i], standIns, exclusive))
				standIns = append(standIns, s)
			}
		}
	}
	for j := range c.around {
		if leaders[j].defined() {
			g.book(g.leadsOrFollows(c, j, leaders, standIns), weight)
		}
	}
	g.book(g.atMostOne(len(exclusive), func(i, j int) pb.ID { return exclusive[j][i] }), weight)
	g.gain += weight
	for _, u := range append(c.around, c.v) {
		g.lower(u, weight)
	}
}

// leader says that a neighbour is the first one in the set. If it is adjacent to all earlier ones, that is its own
// literal, and nothing is defined.
type leader struct {
	lit        pb.Lit
	definition pb.Conjunction // of the neighbour, and the negations of the earlier ones that are apart from it
}

func (l leader) defined() bool { return l.definition.Lit != 0 }

// implications gives the clause that the leader implies its neighbour, if one is needed.
func (l leader) implications() []pb.ID {
	if !l.defined() {
		return nil
	}
	return []pb.ID{l.definition.Implies(0)}
}

func (g *graph) defineLeaders(c centre) []leader {
	leaders := make([]leader, len(c.around))
	for j, u := range c.around {
		lits := []pb.Lit{g.in(u)}
		for i, w := range c.around[:j] {
			if c.apart[j]>>i&1 != 0 {
				lits = append(lits, -g.in(w))
			}
		}
		leaders[j].lit = lits[0]
		if len(lits) > 1 {
			leaders[j].definition = g.log.And(lits...)
			leaders[j].lit = leaders[j].definition.Lit
		}
	}
	return leaders
}

// excludeLeaders derives, at [j][i] for i < j, that not both of two leaders are true. The centre counts as the last.
func (g *graph) excludeLeaders(c centre, leaders []leader) [][]pb.ID {
	exclusive := make([][]pb.ID, len(leaders)+1)
	for j, later := range leaders {
		negated := 0
		for i, earlier := range leaders[:j] {
			chain := earlier.implications()
			if c.apart[j]>>i&1 != 0 {
				negated++
				chain = append(chain, later.definition.Implies(negated))
			} else {
				chain = append(append(chain, g.edge(c.around[i], c.around[j])), later.implications()...)
			}
			exclusive[j] = append(exclusive[j], g.sum(chain))
		}
		last := len(leaders)
		exclusive[last] = append(exclusive[last], g.sum(append(later.implications(), g.edge(c.v, c.around[j]))))
	}
	return exclusive
}

func (p *prover) sum(constraints []pb.ID) pb.ID {
	if len(constraints) == 1 {
		return constraints[0]
	}
	return p.log.Add(constraints...).End()
}

// linkStandIn derives the edges of a pair's vertex: to the earlier such vertices that rule it out, and to those
// neighbours of its ends that will stay.
func (g *graph) linkStandIn(c centre, s standIn, first leader, earlier []standIn, exclusive [][]pb.ID) (links []link) {
	g.seen.Grow(len(g.vertices))
	g.seen.Reset(c.v)
	for _, u := range c.around {
		if g.weight(u) == g.weight(c.v) {
			g.seen.Add(u)
		}
	}
	for _, t := range earlier {
		g.seen.Add(t.v)
		switch {
		case t.first != s.first:
			g.log.Add(s.both.Implies(0), t.both.Implies(0), exclusive[s.first][t.first])
		case c.apart[s.second]>>t.second&1 == 0:
			g.log.Add(s.both.Implies(1), t.both.Implies(1), g.edge(c.around[s.second], c.around[t.second]))
		default:
			continue
		}
		links = append(links, link{t.v, g.log.End()})
	}
	links = g.inherit(links, c.around[s.second], s.both.Implies(1))
	return g.inherit(links, c.around[s.first], append(first.implications(), s.both.Implies(0))...)
}

// leadsOrFollows derives the clause that if neighbour j is in the set, then it leads, or a pair that ends in it is in
// the set. It starts from the definition of j's leader, and resolves the earlier neighbours away, last first.
func (g *graph) leadsOrFollows(c centre, j int, leaders []leader, standIns []standIn) pb.ID {
	g.log.Add(leaders[j].definition.Implied)
	open := c.apart[j]
	for i := j - 1; i >= 0; i-- {
		switch {
		case open>>i&1 == 0:
		case c.apart[j]>>i&1 == 0:
			g.log.Add(g.edge(c.around[i], c.around[j])).Saturate()
		default:
			if leaders[i].defined() {
				g.log.Add(leaders[i].definition.Implied).Saturate()
				open |= c.apart[i]
			}
			at := slices.IndexFunc(standIns, func(s standIn) bool { return s.first == i && s.second == j })
			g.log.Add(standIns[at].both.Implied).Saturate()
		}
	}
	return g.log.End()
}
