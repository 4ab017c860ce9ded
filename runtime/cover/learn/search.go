// Package learn closes a small gap below a clique partition by conflict-driven clause learning, as in SAT
// solvers (Marques-Silva and Sakallah; Eén and Sörensson). It asks for an independent set that misses at
// most k of the cliques. Graphs that encode logic or colouring have such tight partitions, and defeat both
// local search and plain branching.
//
// The clauses say that each clique gives a vertex or is missed, that no edge between cliques has both ends chosen,
// and that at most k cliques are missed. Each learned clause follows from earlier ones by resolution. So a
// conflict without any decision proves that no such set exists. The constants were tuned on the instances of
// PACE 2019 that encode formulas.
package learn

import (
	"math/bits"

	"hypercover/internal/work"
	"hypercover/runtime/cover/bound"
	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/graph"
)

// A literal is twice a variable, plus one if it is negated. There is a variable for each vertex, true if it
// may be chosen, and after those one for each clique, true if the clique may be missed.
type literal int32

func positive(variable int32) literal { return literal(2 * variable) }
func (l literal) not() literal        { return l ^ 1 }
func (l literal) variable() int32     { return int32(l >> 1) }

// A reason is the index of a clause, or one of these, or byEdge-v for the edge to the chosen vertex v.
const (
	byChoice = -1
	byQuota  = -2 // All the misses are used up.
	byEdge   = -3
)

type solver struct {
	meter   *work.Meter
	g       *graph.Graph
	cliques *bound.Partition
	quota   int
	missed  []literal // These are the negations of the true clique variables that have been propagated.

	value     []int8 // By literal, this is 1 for true, -1 for false and 0 for open.
	level     []int32
	reason    []int32
	lastTrue  []bool // This is each variable's latest value.
	trail     []literal
	decisions []int // This says where each level starts on the trail.
	head      int   // From here on, the trail is not yet propagated.
	steps     int

	database
	order activityHeap
	analysis
}

// Find gives an independent set that misses at most quota of the cliques, or nil if there is none or the
// meter stops. Its memory is bounded.
func Find(meter *work.Meter, g *graph.Graph, cliques *bound.Partition, quota int) []int32 {
	variables := g.N() + cliques.Len()
	s := &solver{
		meter: meter, g: g, cliques: cliques, quota: quota,
		value: make([]int8, 2*variables), level: make([]int32, variables), reason: make([]int32, variables),
		lastTrue: make([]bool, variables), order: newActivityHeap(variables),
	}
	s.watches, s.seen = make([][]watch, 2*variables), make([]bool, variables)
	for c := range int32(cliques.Len()) {
		miss := positive(int32(g.N()) + c)
		clause := []literal{miss}
		for _, v := range cliques.Clique(c) {
			clause = append(clause, positive(v))
		}
		s.addClause(clause, 0)
		if quota == 0 {
			s.assign(miss.not(), byChoice)
		}
		if !meter.Spend(32 * len(clause)) {
			return nil
		}
	}
	if !s.solve() {
		return nil
	}
	set := []int32{}
	for c := range int32(cliques.Len()) {
		for _, v := range cliques.Clique(c) {
			if s.value[positive(v)] > 0 {
				set = append(set, v)
				break
			}
		}
	}
	return set
}

func (s *solver) solve() bool {
	restarts, conflicts := uint(1), 0
	for s.meter.Spend(s.steps + 16) {
		s.steps = 0
		conflict := s.propagate()
		if conflict != nil {
			if len(s.decisions) == 0 {
				return false
			}
			s.learn(conflict)
			conflicts++
		} else if conflicts >= threshold.RestartUnit*luby(restarts) {
			restarts, conflicts = restarts+1, 0
			s.backtrack(0)
			s.forget()
		} else if !s.decide() {
			return true
		}
	}
	return false
}

// luby is the ith term of 1, 1, 2, 1, 1, 2, 4, …, capped so that clauses are forgotten often enough.
func luby(i uint) int {
	const longest = 64
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(i)-1) - 1
	}
	return min(int(i+1)/2, longest)
}

// decide gives the most active open variable its latest value, and reports whether there was one.
func (s *solver) decide() bool {
	for v, ok := s.order.pop(); ok; v, ok = s.order.pop() {
		s.steps += 24
		if l := positive(v); s.value[l] == 0 {
			if !s.lastTrue[v] {
				l = l.not()
			}
			s.decisions = append(s.decisions, len(s.trail))
			s.assign(l, byChoice)
			return true
		}
	}
	return false
}

func (s *solver) assign(l literal, reason int32) {
	v := l.variable()
	s.value[l], s.value[l.not()] = 1, -1
	s.level[v], s.reason[v] = int32(len(s.decisions)), reason
	s.trail = append(s.trail, l)
}

func (s *solver) backtrack(level int) {
	if level == len(s.decisions) {
		return
	}
	start := s.decisions[level]
	for _, l := range s.trail[start:] {
		s.value[l], s.value[l.not()] = 0, 0
		s.lastTrue[l.variable()] = l&1 == 0
		s.order.push(l.variable())
	}
	for len(s.missed) > 0 && s.value[s.missed[len(s.missed)-1]] == 0 {
		s.missed = s.missed[:len(s.missed)-1]
	}
	s.steps += 4 * (len(s.trail) - start)
	s.trail, s.head, s.decisions = s.trail[:start], start, s.decisions[:level]
}

// propagate draws all conclusions from the trail. It gives a clause whose literals are all false, or nil.
func (s *solver) propagate() []literal {
	for ; s.head < len(s.trail); s.head++ {
		l := s.trail[s.head]
		var conflict []literal
		if v := l.variable(); l&1 == 0 && int(v) < s.g.N() {
			conflict = s.excludeNeighbors(v)
		} else if l&1 == 0 {
			conflict = s.countMiss(l)
		}
		if conflict == nil {
			conflict = s.visitWatches(l.not())
		}
		if conflict != nil {
			return conflict
		}
	}
	return nil
}

// excludeNeighbors ignores edges within a clique: of several vertices that may be chosen, any one will do.
func (s *solver) excludeNeighbors(v int32) (conflict []literal) {
	s.steps += s.g.Degree(v)
	own := s.cliques.Of(v)
	for _, w := range s.g.Neighbors(v) {
		if l := positive(w); s.value[l] >= 0 && s.cliques.Of(w) != own {
			if s.value[l] > 0 {
				return []literal{positive(v).not(), l.not()}
			}
			s.assign(l.not(), byEdge-v)
		}
	}
	return nil
}

func (s *solver) countMiss(miss literal) (conflict []literal) {
	s.missed = append(s.missed, miss.not())
	if len(s.missed) > s.quota {
		return s.missed
	}
	if len(s.missed) == s.quota {
		for l := positive(int32(s.g.N())); int(l) < len(s.value); l += 2 {
			if s.value[l] == 0 {
				s.assign(l.not(), byQuota)
			}
		}
		s.steps += s.cliques.Len()
	}
	return nil
}
