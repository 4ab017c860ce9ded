package branch

import (
	"hypercover/internal/work"
	"hypercover/runtime/cover/reduce"
)

// packing holds the packing constraints of Akiba and Iwata along the present path. Each lists vertices of
// which at least two must be in the independent set. Every set that is better than all those of earlier
// branches meets them, so they may be mixed freely with reductions, which keep only some optimum.
type packing struct {
	constraints [][]int32
	open        []int32
	hits        map[int32]int
}

// maxOpen is the most undecided vertices in a constraint whose common neighbours are looked for.
const maxOpen = 5

// enforce applies each constraint once, and reports false if one cannot be met.
//
// It cannot be met if fewer vertices are open than it needs. If just as many are, all must join the set, which
// fails if two are adjacent. Counting a deferred vertex as a member only makes a constraint weaker.
func (p *packing) enforce(meter *work.Meter, g *reduce.Graph) bool {
	for _, constraint := range p.constraints {
		need := 2
		p.open = p.open[:0]
		for _, v := range constraint {
			if state := g.State(v); state == reduce.Live {
				p.open = append(p.open, v)
			} else if state != reduce.Excluded { // A deferred vertex may yet be in the set.
				need--
			}
		}
		if !meter.Spend(len(constraint)) || need > len(p.open) {
			return false
		}
		if need > 0 && need == len(p.open) {
			for _, v := range p.open {
				if g.State(v) != reduce.Live {
					return false
				}
				g.Include(v)
			}
		} else if need > 0 && len(p.open) <= maxOpen {
			p.excludeBlockers(g, len(p.open)-need)
		}
	}
	return true
}

// excludeBlockers excludes each vertex that is adjacent to more than spare of the open ones. A set with such a
// vertex would leave too few of them for the constraint.
func (p *packing) excludeBlockers(g *reduce.Graph, spare int) {
	if p.hits == nil {
		p.hits = map[int32]int{}
	}
	clear(p.hits)
	var blockers []int32
	for _, v := range p.open {
		for _, w := range g.Neighbors(v) {
			p.hits[w]++
			if p.hits[w] == spare+1 {
				blockers = append(blockers, w)
			}
		}
	}
	for _, w := range blockers {
		g.Exclude(w)
	}
}
