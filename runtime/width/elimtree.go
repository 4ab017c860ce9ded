package width

import (
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// elimTree is the elimination forest of an order. Its nodes are positions in the order.
type elimTree struct {
	order    []int32
	position []int32 // This is indexed by vertex.
	parent   []int32 // This is the first later neighbour in the filled graph, or none at the root of a component.
	later    []int32 // This counts the later neighbours in the filled graph.
}

// newElimTree measures a complete order without building the filled graph, in near-linear time (Liu's
// elimination tree, and the column counts of Gilbert, Ng and Peyton). It gives nil if the budget runs out.
func newElimTree(meter *work.Meter, g *graph.Graph, order []int32) *elimTree {
	t := &elimTree{order: order, position: positions(meter, order)}
	if meter.Stopped() || !t.findParents(meter, g) || !t.countLater(meter, g) {
		return nil
	}
	return t
}

// positions inverts a permutation, unless the budget runs out.
func positions(meter *work.Meter, order []int32) []int32 {
	position := make([]int32, len(order))
	for i, v := range order {
		position[v] = int32(i)
		if !meter.Spend(1) {
			break
		}
	}
	return position
}

func (t *elimTree) findParents(meter *work.Meter, g *graph.Graph) bool {
	t.parent = make([]int32, len(t.order))
	ancestor := make([]int32, len(t.order))
	for at, v := range t.order {
		i := int32(at)
		t.parent[i], ancestor[i] = none, none
		for _, w := range g.Neighbors(v) {
			for j := t.position[w]; j != none && j < i; {
				next := ancestor[j]
				ancestor[j] = i
				if next == none {
					t.parent[j] = i
				}
				j = next
			}
		}
		if !meter.Spend(1 + 2*g.Degree(v)) {
			return false
		}
	}
	return true
}

// postorder lists the nodes so that each subtree is a run that ends with its root.
func (t *elimTree) postorder(meter *work.Meter) []int32 {
	n := len(t.parent)
	size, post := make([]int32, n), make([]int32, n)
	for i := 0; i < n && meter.Spend(1); i++ {
		size[i]++
		if t.parent[i] != none {
			size[t.parent[i]] += size[i]
		}
	}
	// Going down, size[i] turns into the end of the range that is left for i's children.
	rootEnd := int32(n)
	for i := n - 1; i >= 0 && meter.Spend(2); i-- {
		end := &rootEnd
		if p := t.parent[i]; p != none {
			end = &size[p]
		}
		post[*end-1] = int32(i)
		*end, size[i] = *end-size[i], *end-1
	}
	return post
}

// countLater uses that the nodes with i as a later neighbour form a subtree below i, spanned by i's earlier
// neighbours. Adding 1 at each of those, and -1 where consecutive ones meet and at i, makes subtree sums count it.
func (t *elimTree) countLater(meter *work.Meter, g *graph.Graph) bool {
	n := len(t.order)
	t.later = make([]int32, n)
	post := t.postorder(meter)
	if meter.Stopped() {
		return false
	}
	previous, finished := make([]int32, n), make([]int32, n)
	for i := 0; i < n && meter.Spend(1); i++ {
		previous[i], finished[i] = none, int32(i)
	}
	for _, j := range post {
		if !meter.Spend(2 + 2*g.Degree(t.order[j])) {
			return false
		}
		for _, w := range g.Neighbors(t.order[j]) {
			i := t.position[w]
			if i < j {
				continue
			}
			t.later[j]++
			if previous[i] == none {
				t.later[i]--
			} else {
				t.later[find(finished, previous[i])]--
			}
			previous[i] = j
		}
		if p := t.parent[j]; p != none {
			finished[j] = p
			t.later[p] += t.later[j]
		}
	}
	return true
}

// find gives the representative of v in a union-find forest, and halves the path to it.
func find(up []int32, v int32) int32 {
	for up[v] != v {
		up[v] = up[up[v]]
		v = up[v]
	}
	return v
}

func (t *elimTree) width() int {
	width := int32(-1)
	for _, later := range t.later {
		width = max(width, later)
	}
	return int(width)
}

// endingWith gives an order that is no wider and ends with the vertices from first on, which must form a
// clique. The bags from theirs up to the root form a path, which is read backwards. It gives nil if the budget
// runs out.
func (t *elimTree) endingWith(meter *work.Meter, g *graph.Graph, first int32) []int32 {
	n := int32(len(t.order))
	lowest := slices.Min(t.position[first:])
	joins := make([]int32, n) // At this node, each one's way to the root joins that path.
	for i := lowest; i != none; i = t.parent[i] {
		joins[i] = i + 1
	}
	order, path := make([]int32, 0, n), newBuckets(int(n))
	for i := n - 1; i >= 0 && meter.Spend(1); i-- {
		if joins[i] == 0 {
			joins[i] = joins[t.parent[i]]
		}
	}
	for i, v := range t.order {
		enters := joins[i]
		for _, w := range g.Neighbors(v) {
			enters = min(enters, joins[t.position[w]])
		}
		if !meter.Spend(1 + g.Degree(v)) {
			return nil
		}
		if joins[i] != int32(i)+1 {
			order = append(order, v)
		} else if v < first {
			path.set(v, n-enters)
		}
	}
	for v := path.pop(); v != none; v = path.pop() {
		order = append(order, v)
	}
	return completeOrder(order, int(n))
}
