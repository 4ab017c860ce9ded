package kernel

import (
	"math/bits"
	"slices"

	"hypercover/runtime/cover/threshold"
	"hypercover/runtime/cover/weighted"
)

// These were tuned on hyperbolic, geometric and small-world random graphs.
const (
	maxStructionDegree = 32 // of the centre
	// edgesPerSavedVertex is how many edges a struction outside a trial may add for each vertex that it saves.
	edgesPerSavedVertex = 6
	setsPerOption       = 4 // are added to searchBudget for each option that a struction may have
)

// struction is a planned extended struction (Gellner et al.) at a centre whose neighbourhood is loaded.
//
// A maximal independent set either has the centre or has some independent set of its neighbours. Only those sets
// that outweigh the centre matter, since the centre can replace any other. So the centre and its neighbours are
// replaced by a clique with one vertex for each such option, which weighs what the option has over the centre and
// is adjacent to all that the option's members were. The optimum falls by the centre's weight.
//
// With no option this is neighbourhood removal, and with one it is neighbourhood folding.
type struction struct {
	options []option
	outside []int32 // the lists that the options' vertices get, one after the other
	members []int32
}

type option struct {
	set    uint64
	excess int64 // over the centre's weight
	id     int32 // the vertex that stands for it, which may be one of its members
	end    int   // of its list in outside
}

const noVertex = -1

// shrinkingStruction applies the struction at v if that leaves fewer vertices and not many more edges.
func (g *Graph) shrinkingStruction(v int32, b *neighborhood) bool {
	if len(b.members) > maxStructionDegree || !g.planStruction(v, b, len(b.members)) {
		return false
	}
	saved := len(b.members) + 1 - len(g.struction.options)
	if g.addedEdges(v, b) > edgesPerSavedVertex*saved {
		return false
	}
	g.applyStruction(v, b)
	return true
}

// planStruction lists the options at v and their neighbours. It reports false if there are more than limit, or if
// the struction would be costly.
func (g *Graph) planStruction(v int32, b *neighborhood, limit int) bool {
	s := &g.struction
	budget := searchBudget + setsPerOption*limit
	s.options, b.budget = s.options[:0], budget
	complete := s.enumerate(b, 0, b.all, -g.weight(v), limit)
	g.steps += 2 * (budget - b.budget)
	if !complete {
		return false
	}
	once, twice, total := uint64(0), uint64(0), g.total
	for _, o := range s.options {
		once, twice, total = once|o.set, twice|once&o.set, total+o.excess
		if total > weighted.MaxTotal {
			return false
		}
	}
	s.outside = s.outside[:0]
	for k := range s.options {
		o := &s.options[k]
		// A member can go on as the option's vertex if lifting cannot mistake the one for the other.
		reusable := o.set &^ twice
		if bits.OnesCount64(o.set) == 1 {
			reusable = o.set
		}
		for ; reusable != 0; reusable &= reusable - 1 {
			if u := b.members[bits.TrailingZeros64(reusable)]; o.id == noVertex || g.degree(u) > g.degree(o.id) {
				o.id = u
			}
		}
		if !g.listOutside(v, b, o) {
			return false
		}
	}
	return true
}

// enumerate adds the options that extend a chosen set by candidates. It reports false if it gives up.
func (s *struction) enumerate(b *neighborhood, chosen, candidates uint64, excess int64, limit int) bool {
	if excess > 0 {
		s.options = append(s.options, option{set: chosen, excess: excess, id: noVertex})
	}
	b.budget--
	if len(s.options) > limit || b.budget < 0 {
		return false
	}
	for ; candidates != 0; candidates &= candidates - 1 {
		i := bits.TrailingZeros64(candidates)
		if !s.enumerate(b, chosen|1<<i, candidates&(candidates-1)&^b.rows[i], excess+b.weights[i], limit) {
			return false
		}
	}
	return true
}

// listOutside lists the neighbours that an option's vertex must be given. It reports false if it would have to copy
// the list of a hub.
func (g *Graph) listOutside(v int32, b *neighborhood, o *option) bool {
	s := &g.struction
	g.seen.Reset(b.members...)
	g.seen.Add(v)
	for set := o.set; set != 0; set &= set - 1 {
		member := b.members[bits.TrailingZeros64(set)]
		if member == o.id {
			continue
		}
		if g.degree(member) > threshold.HubDegree {
			return false
		}
		for _, u := range g.neighbors(member) {
			if g.seen.Add(u) && (o.id == noVertex || !g.adjacent(o.id, u)) {
				s.outside = append(s.outside, u)
			}
		}
	}
	o.end = len(s.outside)
	return true
}

// addedEdges is by how many edges the planned struction would grow the graph.
func (g *Graph) addedEdges(v int32, b *neighborhood) int {
	s := &g.struction
	added, inside := len(s.outside)+len(s.options)*(len(s.options)-1)/2-g.degree(v), 0
	for i, u := range b.members {
		among := bits.OnesCount64(b.rows[i])
		inside += among
		if !s.reuses(u) {
			added -= g.degree(u) - among - 1
		}
	}
	return added - inside/2
}

func (s *struction) reuses(v int32) bool {
	for _, o := range s.options {
		if o.id == v {
			return true
		}
	}
	return false
}

// applyStruction carries out the plan.
func (g *Graph) applyStruction(v int32, b *neighborhood) {
	s := &g.struction
	g.gain += g.weight(v)
	g.record(unlessAny, v, b.members...)
	g.Exclude(v)
	for _, u := range b.members {
		if !s.reuses(u) {
			g.Exclude(u)
		}
	}
	start := 0
	for k := range s.options {
		o := &s.options[k]
		if o.id == noVertex {
			o.id = g.addVertex(o.excess, o.end-start+len(s.options))
		} else {
			g.setWeight(o.id, o.excess)
		}
		slices.Sort(s.outside[start:o.end])
		for _, u := range s.outside[start:o.end] {
			g.join(o.id, u)
		}
		for _, earlier := range s.options[:k] {
			g.connect(o.id, earlier.id)
		}
		start, s.members = o.end, s.members[:0]
		for set := o.set; set != 0; set &= set - 1 {
			s.members = append(s.members, b.members[bits.TrailingZeros64(set)])
		}
		if len(s.members) > 1 {
			g.record(standsFor, o.id, s.members...)
		}
	}
}
