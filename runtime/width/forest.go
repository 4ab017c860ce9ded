package width

import (
	"math/bits"
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// label describes a rooted tree, after Ellis, Sudborough and Turner. Its highest value is the pathwidth k.
// That value is critical if some vertex has two children whose subtrees have pathwidth k; the lower values
// are then the label of the tree without that vertex's subtree. Values are below 32, and kept as bits.
type label struct{ values, critical uint32 }

func (l label) width() int { return bits.Len32(l.values) - 1 }

// childLabels sums up the labels of a vertex's children.
type childLabels struct{ once, twice, thrice, critical uint32 }

func (c *childLabels) add(l label) {
	c.thrice |= c.twice & l.values
	c.twice |= c.once & l.values
	c.once |= l.values
	c.critical |= l.critical
}

func (c childLabels) parentLabel() label {
	l := label{values: 1 + c.once&1}
	for rest := c.once &^ 1; rest != 0; rest &= rest - 1 {
		k := rest & -rest
		switch critical := c.critical&k != 0; {
		case c.thrice&k != 0, critical && (c.twice|l.values)&k != 0:
			l = label{values: k << 1}
		case c.twice&k != 0:
			l = label{values: k, critical: k}
		case critical:
			l = label{values: l.values | k, critical: l.critical | k}
		default:
			l = label{values: k}
		}
	}
	return l
}

// treeLayout finds an optimal path decomposition of a tree. A tree of pathwidth k has a spine: a path whose
// removal leaves only trees of lower pathwidth. Those are laid out in turn beside their spine vertices, so
// the time is O(n·k), with k at most log₃ n + 1.
type treeLayout struct {
	tree    *graph.Graph
	onSpine []bool
	nodes   []treeNode // This is the tree at hand, in breadth-first order.
	order   []int32
	meter   *work.Meter
}

type treeNode struct {
	v, parent int32    // The parent is an index into nodes.
	heavy     [2]int32 // These are two children with the pathwidth of the whole tree, or 0 for none.
	children  childLabels
}

// layOutForest gives an optimal order for a forest, and its width. If the budget runs out, the order is cut
// short and the width is only a lower bound.
func layOutForest(meter *work.Meter, forest *graph.Graph) (order []int32, width int) {
	n := forest.N()
	l := &treeLayout{tree: forest, onSpine: make([]bool, n), nodes: make([]treeNode, 0, n), order: make([]int32, 0, n), meter: meter}
	for v := int32(0); len(l.order) < n && meter.Spend(1); v++ {
		if !l.onSpine[v] {
			width = max(width, l.layOut(v))
		}
	}
	return l.order, width
}

func (l *treeLayout) layOut(root int32) (width int) {
	if !l.collect(root) {
		return 0
	}
	if len(l.nodes) == 1 {
		l.onSpine[root] = true
		l.order = append(l.order, root)
		return 0
	}
	for i := len(l.nodes) - 1; i > 0 && l.meter.Spend(2); i-- {
		l.nodes[l.nodes[i].parent].children.add(l.nodes[i].children.parentLabel())
	}
	width = l.nodes[0].children.parentLabel().width()
	spine := l.spine(width)
	for i := 0; i < len(spine) && l.meter.Spend(1); i++ {
		l.onSpine[spine[i]] = true
	}
	for _, v := range spine {
		for _, w := range l.tree.Neighbors(v) {
			if !l.meter.Spend(1) {
				return 0
			}
			if !l.onSpine[w] {
				l.layOut(w)
			}
		}
		l.order = append(l.order, v)
	}
	if l.meter.Stopped() {
		return 0
	}
	return width
}

// collect lists the tree round root that the spines so far leave.
func (l *treeLayout) collect(root int32) bool {
	l.nodes = append(l.nodes[:0], treeNode{v: root})
	for i := 0; i < len(l.nodes); i++ {
		v, above := l.nodes[i].v, l.nodes[l.nodes[i].parent].v
		for _, w := range l.tree.Neighbors(v) {
			if w != above && !l.onSpine[w] {
				l.nodes = append(l.nodes, treeNode{v: w, parent: int32(i)})
			}
			if !l.meter.Spend(2) {
				return false
			}
		}
	}
	return true
}

// spine runs down both sides of the critical vertex, or else down from the root, along the subtrees of full width.
func (l *treeLayout) spine(width int) []int32 {
	top := int32(0)
	for i := int32(1); int(i) < len(l.nodes) && l.meter.Spend(2); i++ {
		if node := l.nodes[i]; node.children.parentLabel().width() == width {
			if heavy := &l.nodes[node.parent].heavy; heavy[0] == 0 {
				heavy[0] = i
			} else {
				heavy[1], top = i, node.parent
			}
		}
	}
	var spine []int32
	descend := func(i int32) {
		for ; i != 0 && l.meter.Spend(1); i = l.nodes[i].heavy[0] {
			spine = append(spine, l.nodes[i].v)
		}
	}
	descend(l.nodes[top].heavy[0])
	slices.Reverse(spine)
	spine = append(spine, l.nodes[top].v)
	descend(l.nodes[top].heavy[1])
	return spine
}

// spanningTreeBound is the pathwidth of the breadth-first tree from root, and so a lower bound.
func spanningTreeBound(meter *work.Meter, g *graph.Graph, root int32) int {
	_, parent := breadthFirst(meter, g, root, g.N())
	children := make([]childLabels, len(parent))
	for i := len(parent) - 1; i > 0 && meter.Spend(2); i-- {
		children[parent[i]].add(children[i].parentLabel())
	}
	if meter.Stopped() {
		return 0
	}
	return children[0].parentLabel().width()
}

// flatten turns an elimination order of width w into an order for a path decomposition, of width O(w log n):
// it lays out the elimination tree optimally, and lets each vertex leave after the last node that needs it.
// It gives nil if the budget runs out.
func flatten(meter *work.Meter, g *graph.Graph, order []int32) []int32 {
	if len(order) < g.N() {
		return nil
	}
	t := &elimTree{order: order, position: positions(meter, order)}
	if meter.Stopped() || !t.findParents(meter, g) {
		return nil
	}
	edges := make([]graph.Edge, 0, len(order))
	for i, p := range t.parent {
		if p != none {
			edges = append(edges, graph.Edge{U: int32(i), V: p})
		}
	}
	tree, _, err := graph.Build(meter.Context(), len(order), edges)
	if err != nil {
		return nil
	}
	nodes, _ := layOutForest(meter, tree)
	flat, left := make([]int32, len(order)), make([]bool, len(order))
	at := len(order)
	for _, i := range slices.Backward(nodes) { // Node i covers the edges from its vertex to later ones.
		leave := func(v int32) {
			if !left[v] && t.position[v] >= i {
				at--
				left[v], flat[at] = true, v
			}
		}
		for _, w := range g.Neighbors(order[i]) {
			leave(w)
		}
		leave(order[i])
		if !meter.Spend(1 + g.Degree(order[i])) {
			break
		}
	}
	if meter.Stopped() {
		return nil
	}
	return flat
}
