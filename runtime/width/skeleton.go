package width

import (
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// skeleton is a decomposition without the contents of its bags.
type skeleton struct {
	sizes  []int32
	parent []int32 // This is each bag's parent, or none at the root.
	// holders calls visit with each bag that holds v. It may be called once for each vertex.
	holders func(v int32, visit func(bag int32))
}

func (s *skeleton) tree() [][2]int32 {
	pairs := make([][2]int32, 0, len(s.parent))
	for bag, parent := range s.parent {
		if parent != none {
			pairs = append(pairs, [2]int32{min(int32(bag), parent), max(int32(bag), parent)})
		}
	}
	return pairs
}

func (s *skeleton) total() int {
	total := 0
	for _, size := range s.sizes {
		total += int(size)
	}
	return total
}

// bags fills the bags, once. It gives nil if the budget runs out.
func (s *skeleton) bags(meter *work.Meter, g *graph.Graph) [][]int32 {
	pool, bags := make([]int32, s.total()), make([][]int32, len(s.sizes))
	for i, size := range s.sizes {
		bags[i], pool = pool[:0:size], pool[size:]
		if !meter.Spend(1) {
			return nil
		}
	}
	for v := range int32(g.N()) {
		steps := 1 + g.Degree(v)
		s.holders(v, func(bag int32) {
			bags[bag] = append(bags[bag], v)
			steps += 4
		})
		if !meter.Spend(steps) {
			return nil
		}
	}
	return bags
}

// treeSkeleton has a bag for each maximal clique of the filled graph. It gives nil if the budget runs out.
func treeSkeleton(meter *work.Meter, d *Decomposition) *skeleton {
	t := newElimTree(meter, d.graph, d.fullOrder())
	if t == nil {
		return nil
	}
	n := len(t.order)
	for i := len(d.order); i < n; i++ { // The unlisted vertices count as a clique.
		t.later[i], t.parent[i] = int32(n-1-i), int32(i+1)
	}
	if n > 0 {
		t.parent[n-1] = none
	}
	s := &skeleton{}
	home := make([]int32, n) // By position, this is one more than the topmost bag with that vertex.
	for i, p := range t.parent {
		if !meter.Spend(4) {
			return nil
		}
		if home[i] == 0 {
			s.sizes = append(s.sizes, t.later[i]+1)
			home[i] = int32(len(s.sizes))
		}
		if p != none && t.later[i] == t.later[p]+1 && (home[p] == 0 || i >= len(d.order)) {
			home[p] = home[i] // The parent's bag would lie inside this one.
		}
	}
	s.parent = make([]int32, len(s.sizes))
	for i, p := range t.parent { // A bag's last vertex decides. Other components hang from the last one.
		switch {
		case p != none:
			s.parent[home[i]-1] = home[p] - 1
		case i < n-1:
			s.parent[home[i]-1] = home[n-1] - 1
		default:
			s.parent[home[i]-1] = none
		}
	}
	seen := make([]int32, len(s.sizes)) // 1 + the last vertex that was put in each bag
	s.holders = func(v int32, visit func(int32)) {
		top := home[t.position[v]] - 1
		seen[top] = v + 1
		visit(top)
		climb := func(from int32) {
			for bag := home[from] - 1; seen[bag] != v+1; bag = s.parent[bag] {
				seen[bag] = v + 1
				visit(bag)
			}
		}
		if int(t.position[v]) > len(d.order) {
			climb(int32(len(d.order)))
		}
		for _, w := range d.graph.Neighbors(v) {
			if t.position[w] < t.position[v] {
				climb(t.position[w])
			}
		}
	}
	return s
}

// pathSkeleton has a bag for each position at which a vertex enters. It gives nil if the budget runs out.
func pathSkeleton(meter *work.Meter, d *Decomposition) *skeleton {
	order := d.fullOrder()
	position, opens := positions(meter, order), d.opens
	if opens == nil {
		opens = openings(meter, d.graph, position, int32(len(d.order)))
	}
	bagAt := make([]int32, len(order)) // At first, this counts the vertices that enter at each position.
	for _, at := range opens {
		bagAt[at]++
		if !meter.Spend(1) {
			return nil
		}
	}
	s, size := &skeleton{}, int32(0)
	for i, entering := range bagAt {
		size += entering
		if entering > 0 {
			s.parent = append(s.parent, int32(len(s.sizes))-1)
			s.sizes = append(s.sizes, size)
		}
		bagAt[i] = int32(len(s.sizes)) - 1
		size--
	}
	s.holders = func(v int32, visit func(int32)) {
		for bag := bagAt[opens[v]]; bag <= bagAt[position[v]]; bag++ {
			visit(bag)
		}
	}
	return s
}

// openings gives the position at which each vertex must enter the bags: when it or a neighbour first leaves,
// and by latest in any case. It stops early if the budget runs out.
func openings(meter *work.Meter, g *graph.Graph, position []int32, latest int32) []int32 {
	opens := make([]int32, g.N())
	for v := range int32(g.N()) {
		first := min(latest, position[v])
		for _, w := range g.Neighbors(v) {
			first = min(first, position[w])
		}
		opens[v] = first
		if !meter.Spend(1 + g.Degree(v)) {
			break
		}
	}
	return opens
}
