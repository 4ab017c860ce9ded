package bound

import (
	"hypercover/internal/work"
	"hypercover/runtime/cover/cores"
	"hypercover/runtime/cover/marks"
)

// maxPropagated bounds the cliques that one propagation fixes, which keeps Refined linear.
const maxPropagated = 200

// Refined is Len less the cliques that unit propagation shows to give no vertex; see package cores. The
// search for them ends early once the bound is down to goal.
//
// The cores share no clique, so their losses add up. A propagation that is cut short reports no conflict, which
// can only weaken the bound.
func (p *Partition) Refined(meter *work.Meter, goal int) int {
	var finder cores.Finder
	ruledOut := marks.NewSet(len(p.of))
	return p.Len() - finder.Find(p.starts, p.Len()-goal, func(place int32) bool {
		v := p.members[place]
		ruledOut.Reset(p.Clique(p.of[v])...)
		for head := 0; head < maxPropagated && meter.Spend(3*p.g.Degree(v)+8); head++ {
			for _, w := range p.g.Neighbors(v) {
				if ruledOut.Add(w) && finder.Strike(p.of[w], p.of[v]) {
					return true
				}
			}
			if head == len(finder.Units) {
				break
			}
			for _, w := range p.Clique(finder.Units[head]) {
				if !ruledOut.Has(w) {
					v = w
				}
			}
		}
		return false
	})
}
