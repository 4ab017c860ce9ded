package dense

// partition divides the live vertices into cliques, each of which gives at most one vertex to a set.
type partition struct {
	count   int32
	members []int32 // These are grouped by clique.
	starts  []int32
	of      []int32 // This gives each vertex its clique.

	order, tally []int32 // These are scratch space for sorting.
}

func newPartition(n int) partition {
	list := func() []int32 { return make([]int32, n+2) }
	return partition{members: list(), starts: list(), of: list(), order: list(), tally: list()}
}

func (p *partition) clique(c int32) []int32 { return p.members[p.starts[c]:p.starts[c+1]] }

// odds remembers how often the search for conflicts closed a node of one shape.
type odds struct{ seen, tried, closed int64 }

// worthTrying is true while a fair share of the tries succeed, and now and then to keep the count fresh.
func (o *odds) worthTrying() bool {
	const triesPerSuccess, nodesPerSample = 5, 64
	o.seen++
	return triesPerSuccess*(o.closed+1) > o.tried || o.seen%nodesPerSample == 0
}

// choose gives the vertex to branch on, or none if no independent set has more than floor live vertices.
// That is so if the cliques, less the weight of the cores among them, are no more than floor.
func (s *search[S]) choose(live *S, floor int) int32 {
	order := s.sortByDegree()
	s.divide(live, order)
	excess := int(s.count) - floor
	if excess <= 0 {
		return none
	}
	if o := &s.odds[min(excess, len(s.odds))-1][min(int(s.count)/2, len(s.odds[0])-1)]; o.worthTrying() {
		o.tried++
		if s.finder.Find(s.starts[:s.count+1], excess, func(place int32) bool { return s.fails(live, place) }) == excess {
			o.closed++
			return none
		}
	}
	return s.pivot(live, order)
}

// fails is the unit propagation of package cores.
func (s *search[S]) fails(live *S, place int32) bool {
	v, open := s.members[place], *live
	for _, w := range s.clique(s.of[v]) {
		drop(&open, w)
	}
	for head := 0; ; head++ {
		s.steps += 24 + 4*len(open)
		cause, row := s.of[v], &s.adj[v]
		for i := range len(open) {
			word := open[i] & (*row)[i]
			for open[i] &^= word; word != 0; word &= word - 1 {
				if s.finder.Strike(s.of[lowest(i, word)], cause) {
					return true
				}
			}
		}
		if head == len(s.finder.Units) {
			return false
		}
		for _, w := range s.clique(s.finder.Units[head]) {
			if has(&open, w) {
				v = w
			}
		}
	}
}

// pivot picks, among the vertices of nearly the highest degree, one whose neighbours are seldom adjacent and
// have low degrees: excluding it then breaks few cliques and brings many vertices close to a fold.
func (s *search[S]) pivot(live *S, order []int32) int32 {
	const shortlist, maxScoredDegree = 6, 32
	const perNeighbor, lowDegreeBonus, trianglePenalty = 1000, 1500, 1500
	best, top := order[len(order)-1], int32(0)
	highest := s.degree[best]
	if highest > maxScoredDegree {
		return best
	}
	for _, v := range order[max(0, len(order)-shortlist):] {
		if s.degree[v] < highest-1 {
			continue
		}
		around, score := s.adj[v], int32(0)
		keepOnly(&around, live)
		for i := range len(around) {
			for word := around[i]; word != 0; word &= word - 1 {
				w := lowest(i, word)
				score += perNeighbor + lowDegreeBonus/s.degree[w] - trianglePenalty*countCommon(&around, &s.adj[w])/highest
			}
		}
		s.steps += int(highest) * (2 + len(around))
		if score >= top {
			best, top = v, score
		}
	}
	return best
}

func (s *search[S]) sortByDegree() []int32 {
	tally := s.tally[:len(s.live)+1]
	clear(tally)
	highest := int32(0)
	for _, v := range s.live {
		tally[s.degree[v]+1]++
		highest = max(highest, s.degree[v])
	}
	for d := range highest {
		tally[d+1] += tally[d]
	}
	for _, v := range s.live {
		s.order[tally[s.degree[v]]] = v
		tally[s.degree[v]]++
	}
	return s.order[:len(s.live)]
}

// divide starts a clique at each vertex in order that is still free. It extends a clique by the vertex that
// keeps the most candidates, and among those by one with few free neighbours.
func (s *search[S]) divide(live *S, order []int32) {
	const candidateWorth = 16 // Keeping one candidate outweighs so many free neighbours.
	free, at := *live, int32(0)
	s.count = 0
	for _, v := range order {
		if !has(&free, v) {
			continue
		}
		candidates := free
		for v != none {
			drop(&free, v)
			s.members[at], s.of[v] = v, s.count
			at++
			keepOnly(&candidates, &s.adj[v])
			next, least := int32(none), int32(1<<30)
			for i := range len(candidates) {
				for word := candidates[i]; word != 0; word &= word - 1 {
					w := lowest(i, word)
					if key := countCommon(&s.adj[w], &free) - candidateWorth*countCommon(&s.adj[w], &candidates); key < least {
						next, least = w, key
					}
					s.steps += 2 + 2*len(free)
				}
			}
			v = next
		}
		s.count++
		s.starts[s.count] = at
	}
	s.steps += len(order) * (8 + len(free))
}
