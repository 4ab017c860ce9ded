package cuts

import (
	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/cover/branch"
	"hypercover/runtime/cover/exact"
	"hypercover/runtime/cover/threshold"
)

const (
	// Cutting has stalled when, at its present pace, it needs more rounds than these to refute the target.
	rootPatience, nodePatience = 16, 8
	// nodeSweeps follow each change at a node, since the prices lag behind by about as much as a branch gains.
	nodeSweeps = 200
	// maxPathSize bounds the vertices and edges of all the subproblems that exist at one time.
	maxPathSize = 1 << 22
	// In choosing a vertex to branch on, each counts as having the profit over this in prices of cuts already.
	basePriceDivisor = 4
)

// Stalled reports whether further rounds are unlikely to bring the bound below the target soon.
func (r *Relaxation) Stalled(target int) bool {
	if r.round < cliqueRounds+len(r.recent) {
		return false
	}
	latest, oldest := r.recent[len(r.recent)-1], r.recent[0]
	return (oldest-latest)*rootPatience/int64(len(r.recent)-1) <= latest-int64(target)*r.profit
}

// Find looks for an independent set of at least the target size by branch and cut. It gives such a set, or
// reports that there is none, or gives up after about the given number of steps. It leaves r as it was.
func (r *Relaxation) Find(target int, steps int64, options branch.Options) (set []int32, refuted bool) {
	if r.size() > maxPathSize {
		return nil, false
	}
	t := tree{options: options, until: r.meter.Used() + steps}
	set = t.descend(r.restrict(nil, r.tooCostly(r.certify(), target)), target)
	return set, set == nil && !t.gaveUp && !r.meter.Stopped()
}

// tree is a depth-first search whose nodes are subproblems.
//
// It is complete unless it gives up. A node is closed only by a certificate below the target, by a finished
// exact search, or by closing both of its branches. The vertices that it drops are in no set of the target size,
// and the reductions keep some maximum set.
type tree struct {
	options  branch.Options
	until    int64 // The search gives up when the meter reads this.
	pathSize int
	gaveUp   bool
}

// descend gives a set of the subproblem's parent that has at least the target size, or nil.
func (t *tree) descend(s *subproblem, target int) []int32 {
	if s == nil || s.meter.Used() > t.until || t.pathSize+s.size() > maxPathSize {
		t.gaveUp = true
		return nil
	}
	t.pathSize += s.size()
	set := t.explore(s.Relaxation, target-len(s.included))
	t.pathSize -= s.size()
	return s.expand(set)
}

func (t *tree) explore(r *Relaxation, target int) []int32 {
	c := r.tighten(target)
	if c.total < int64(target)*r.profit {
		return nil
	}
	set := r.rounded()
	if len(set) >= target {
		return set
	}
	set, finished := r.searchBriefly(target, t.options)
	if set != nil || finished {
		return set
	}
	costly := r.tooCostly(c, target)
	v := r.pivot(costly)
	if v != noVertex {
		set = t.descend(r.restrict([]int32{v}, costly), target)
		if set != nil || t.gaveUp {
			return set
		}
		costly = append(costly, v)
	}
	return t.descend(r.restrict(nil, costly), target)
}

// tighten adds cuts until the bound is below the target or has stalled.
func (r *Relaxation) tighten(target int) certificate {
	goal := int64(target) * r.profit
	r.solve(nodeSweeps)
	c := r.certify()
	for gain := c.total; c.total >= goal && gain*nodePatience > c.total-goal && !r.meter.Stopped(); {
		before := c.total
		r.Improve()
		r.solve(nodeSweeps)
		c = r.certify()
		gain = before - c.total
	}
	return c
}

// rounded is the independent set that takes vertices greedily, those with a high x first.
func (r *Relaxation) rounded() []int32 {
	order, _ := r.sortVertices()
	taken, set := bitset.New(r.g.N()), []int32{}
	for _, v := range order {
		if r.meter.Spend(r.g.Degree(v)) && !taken.HasAny(r.g.Neighbors(v)) {
			taken.Add(v)
			set = append(set, v)
		}
	}
	return set
}

// searchBriefly gives branch and reduce a few steps. Its rules may fold vertices, and so they often take apart
// what fixing by reduced cost has left. Unless it reports finished, a nil set proves nothing.
func (r *Relaxation) searchBriefly(target int, options branch.Options) (set []int32, finished bool) {
	ctx := r.meter.Context()
	meter, incumbent := work.NewBudget(ctx, int64(threshold.NodeSearch*r.size())), exact.NewIncumbent(target-1)
	branch.Search(meter, r.g, incumbent, options)
	r.meter.Spend(int(meter.Used()))
	return incumbent.Set, !meter.Stopped() && ctx.Err() == nil
}

const noVertex = -1

// pivot chooses the vertex to branch on, or noVertex if all are costly. It prefers an x near one half, and
// a vertex in cuts of high price, since those mark where the relaxation is weak. Strong branching made the
// tree smaller, but the search no faster.
func (r *Relaxation) pivot(costly []int32) int32 {
	prices := make([]int64, r.g.N())
	for _, c := range r.rows {
		if c.limit > 1 && r.meter.Spend(len(r.termsOf(c))) {
			for _, t := range r.termsOf(c) {
				prices[t.vertex] += c.price * int64(t.coefficient)
			}
		}
	}
	best, highest := int32(noVertex), int64(-1)
	for v := range int32(r.g.N()) {
		if len(costly) > 0 && costly[0] == v {
			costly = costly[1:]
			continue
		}
		x := min(r.x[v], one)
		balance := x * (one - x) / one
		score := (min(prices[v], r.profit) + r.profit/basePriceDivisor) * balance / one * balance
		if score > highest {
			best, highest = v, score
		}
	}
	return best
}
