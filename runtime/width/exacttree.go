package width

import (
	"math/bits"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

const (
	// ExactSize is the number of vertices up to which a component's width is always found exactly.
	ExactSize = 24
	// treeSearchSize is the most vertices that treeSearch can take.
	treeSearchSize = 64
	// maxRemembered bounds the failed states that an exhaustive search keeps.
	maxRemembered = 1 << 20
)

// verdict is the answer to "is the width at most k?".
type verdict int

const (
	undecided verdict = iota // The budget ran out.
	feasible
	infeasible
)

func verdictOf(found bool, meter *work.Meter) verdict {
	switch {
	case found:
		return feasible
	case meter.Stopped():
		return undecided
	}
	return infeasible
}

// wordGraph is a graph with its neighbourhoods in single words.
type wordGraph struct {
	adj   [treeSearchSize]uint64
	alive uint64
}

// treeSearch tries elimination orders depth first. The graph after eliminating a set does not depend on the
// order, so failed sets are remembered.
type treeSearch struct {
	k      int
	order  []int32
	failed map[uint64]struct{}
	meter  *work.Meter
}

// decideTreewidth looks for an elimination order of width at most k.
func decideTreewidth(meter *work.Meter, g *graph.Graph, k int) ([]int32, verdict) {
	start := wordGraph{alive: 1<<g.N() - 1}
	copy(start.adj[:], adjacencyRows(g).bits)
	s := &treeSearch{k: k, failed: map[uint64]struct{}{}, meter: meter}
	found := s.extend(start, 0)
	return completeOrder(s.order, g.N()), verdictOf(found, meter)
}

// extend completes s.order for g. Some best order ends with any given clique, so its vertices are not tried.
func (s *treeSearch) extend(g wordGraph, clique uint64) bool {
	depth, entry := len(s.order), g.alive
	for bits.OnesCount64(g.alive) > s.k+1 {
		v := g.safeVertex(s.k)
		s.meter.Spend(4 * bits.OnesCount64(g.alive))
		if v == none {
			break
		}
		clique = g.eliminate(v)
		s.order = append(s.order, int32(v))
	}
	if bits.OnesCount64(g.alive) <= s.k+1 {
		return true
	}
	if _, known := s.failed[g.alive]; !known && s.branch(&g, clique) {
		return true
	}
	if len(s.failed) < maxRemembered {
		s.failed[entry], s.failed[g.alive] = struct{}{}, struct{}{}
	}
	s.order = s.order[:depth]
	return false
}

func (s *treeSearch) branch(g *wordGraph, clique uint64) bool {
	left := bits.OnesCount64(g.alive)
	if !s.meter.Spend(64+left*left/2) || g.contractsPast(s.k) {
		return false
	}
	for rest := g.alive &^ clique; rest != 0 && s.meter.Spend(8); rest &= rest - 1 {
		v := bits.TrailingZeros64(rest)
		if bits.OnesCount64(g.adj[v]) > s.k {
			continue
		}
		if _, known := s.failed[g.alive&^(1<<v)]; known {
			continue
		}
		next := *g
		neighbors := next.eliminate(v)
		s.order = append(s.order, int32(v))
		if s.extend(next, neighbors) {
			return true
		}
		s.order = s.order[:len(s.order)-1]
	}
	return false
}

func (g *wordGraph) eliminate(v int) (neighbors uint64) {
	neighbors = g.adj[v]
	g.alive &^= 1 << v
	for rest := neighbors; rest != 0; rest &= rest - 1 {
		w := bits.TrailingZeros64(rest)
		g.adj[w] = (g.adj[w] | neighbors) &^ (1<<w | 1<<v)
	}
	return neighbors
}

// safeVertex finds an almost simplicial vertex of degree at most k, or gives none.
func (g *wordGraph) safeVertex(k int) int {
	for rest := g.alive; rest != 0; rest &= rest - 1 {
		if v := bits.TrailingZeros64(rest); bits.OnesCount64(g.adj[v]) <= k && g.almostClique(g.adj[v]) {
			return v
		}
	}
	return none
}

// almostClique reports whether one vertex lies on all the edges that the set lacks.
func (g *wordGraph) almostClique(set uint64) bool {
	culprits := ^uint64(0)
	for rest := set; rest != 0 && culprits != 0; rest &= rest - 1 {
		self := rest & -rest
		missing := set &^ self &^ g.adj[bits.TrailingZeros64(rest)]
		if missing&(missing-1) != 0 {
			culprits &= self
		} else if missing != 0 {
			culprits &= self | missing
		}
	}
	return culprits != 0
}

// contractsPast reports whether greedy contraction reaches a minor whose least degree is above k.
func (g wordGraph) contractsPast(k int) bool {
	for bits.OnesCount64(g.alive) > k+1 {
		v, degree := g.fewestIn(g.alive, g.alive)
		if degree > k {
			return true
		}
		neighbors := g.adj[v] & g.alive
		g.alive &^= 1 << v
		if neighbors == 0 {
			continue
		}
		into, _ := g.fewestIn(neighbors, neighbors)
		neighbors &^= 1 << into
		g.adj[into] |= neighbors
		for ; neighbors != 0; neighbors &= neighbors - 1 {
			g.adj[bits.TrailingZeros64(neighbors)] |= 1 << into
		}
	}
	return false
}

// fewestIn gives the candidate with the fewest neighbours in a set, and their number.
func (g *wordGraph) fewestIn(candidates, set uint64) (best, fewest int) {
	fewest = treeSearchSize
	for ; candidates != 0; candidates &= candidates - 1 {
		v := bits.TrailingZeros64(candidates)
		if count := bits.OnesCount64(g.adj[v] & set); count < fewest {
			best, fewest = v, count
		}
	}
	return best, fewest
}
