// Package cores tightens the bound from a partition into cliques by MaxSAT reasoning (Li and Quan).
//
// A core is a group of cliques of which at least some number, its weight, give no vertex to any independent
// set. One is found when unit propagation fails from every vertex of a clique. Propagation assumes that a
// core has no more empty cliques than its weight, so its other cliques take part again once that many have
// been emptied, and the core may then grow heavier.
//
// The new core is sound by contradiction. Suppose that a set misses no more of the cliques involved than the
// old cores among them weigh. Then it has a vertex of the probed clique, and every step of that vertex's
// propagation is forced, which ends in one empty clique too many. So the joined core weighs one more.
//
// The package keeps the books; the caller, who knows the graph, says which vertices a choice rules out.
package cores

import "slices"

const (
	none      = -1
	maxProbed = 4 // This is the size of the largest clique whose vertices are all tried.
)

// Finder finds cores. The zero value is ready for use, and may be used again.
type Finder struct {
	// Units lists the cliques that must give their last vertex, in the order in which that became so.
	Units []int32

	starts   []int32
	cliques  []clique
	causes   []int32 // A clique's part lists, from its end, the cliques whose choices struck it.
	struck   []int32
	involved []int32
	probed   int32
}

type clique struct {
	left          int32 // This counts the vertices that are not ruled out.
	core, next    int32 // These are the first clique of its core, or itself, and the next one, or none.
	weight, slack int32 // A core's first clique has these. Slack is how many more may be emptied.
	safe, traced  bool  // A clique is safe if one of its vertices is known not to fail.
}

// Find gives the total weight of the cores that it finds, stopping at enough. Clique c has the places
// starts[c] to starts[c+1]. For a place, fails must choose its vertex and then that of each of the Units in
// turn, call Strike for each vertex of another clique that this rules out, and report whether Strike did.
func (f *Finder) Find(starts []int32, enough int, fails func(place int32) bool) (weight int) {
	count := int32(len(starts) - 1)
	f.starts, f.cliques = starts, f.cliques[:0]
	f.causes = slices.Grow(f.causes[:0], int(starts[count]))[:starts[count]]
	for c := range count {
		f.cliques = append(f.cliques, clique{left: starts[c+1] - starts[c], core: c, next: none})
	}
	for size := int32(1); size <= maxProbed; size++ {
		for c := count - 1; c >= 0 && weight < enough; c-- {
			if k := &f.cliques[c]; k.left == size && !k.safe && f.cliques[k.core].weight == 0 && f.refute(c, fails) {
				weight++
			}
		}
	}
	return weight
}

// refute tries each vertex of a clique. If all fail, the cliques and cores involved become one core.
func (f *Finder) refute(probed int32, fails func(place int32) bool) bool {
	f.probed, f.involved = probed, f.involved[:0]
	for place := f.starts[probed+1] - 1; place >= f.starts[probed]; place-- {
		f.Units, f.struck = f.Units[:0], f.struck[:0]
		failed := fails(place)
		for _, c := range f.struck {
			k := &f.cliques[c]
			k.left = f.starts[c+1] - f.starts[c]
			f.cliques[k.core].slack = f.cliques[k.core].weight
		}
		if !failed {
			for _, c := range f.Units {
				f.cliques[c].safe = true
			}
			return false
		}
	}
	first := &f.cliques[probed]
	first.weight = 1
	for _, c := range f.involved {
		c = f.cliques[c].core
		if c == probed {
			continue
		}
		first.weight += f.cliques[c].weight
		for c != none {
			k := &f.cliques[c]
			k.core, k.next, first.next, c = probed, first.next, c, k.next
		}
	}
	first.slack = first.weight
	return true
}

// Strike notes that the choice in the clique cause rules out one more vertex of clique c, and reports whether
// too many cliques are now empty.
func (f *Finder) Strike(c, cause int32) (failed bool) {
	k := &f.cliques[c]
	k.left--
	f.causes[f.starts[c]+k.left] = cause
	f.struck = append(f.struck, c)
	if k.left > 1 {
		return false
	}
	first := &f.cliques[k.core]
	if k.left == 1 {
		if first.slack == 0 {
			f.Units = append(f.Units, c)
		}
		return false
	}
	first.slack--
	if first.slack < 0 {
		f.trace(c)
		return true
	}
	if first.slack == 0 {
		for other := k.core; other != none; other = f.cliques[other].next {
			if f.cliques[other].left == 1 {
				f.Units = append(f.Units, other)
			}
		}
	}
	return false
}

// trace lists the cliques that led from the probed one to the empty one.
func (f *Finder) trace(empty int32) {
	start := len(f.involved)
	f.involve(empty)
	for head := start; head < len(f.involved); head++ {
		c := f.involved[head]
		k := &f.cliques[c]
		for _, cause := range f.causes[f.starts[c]+k.left : f.starts[c+1]] {
			f.involve(cause)
		}
		if first := &f.cliques[k.core]; first.weight > 0 && first.slack <= 0 {
			first.slack = 1 // This makes sure that the core is read once.
			for other := k.core; other != none; other = f.cliques[other].next {
				if f.cliques[other].left == 0 { // It used up some of the slack.
					f.involve(other)
				}
			}
		}
	}
	for _, c := range f.involved[start:] {
		f.cliques[c].traced = false
	}
}

func (f *Finder) involve(c int32) {
	if k := &f.cliques[c]; !k.traced && c != f.probed {
		k.traced = true
		f.involved = append(f.involved, c)
	}
}
