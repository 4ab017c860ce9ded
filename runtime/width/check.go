package width

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// Check returns an error that names the violated condition, unless d is a decomposition of g with the width
// and the shape that it claims. It trusts nothing but the bags and the tree.
func (d *Decomposition) Check(ctx context.Context, g *graph.Graph) error {
	bags, tree, err := d.expand(ctx)
	if err != nil {
		return err
	}
	width, err := Validate(ctx, g, bags, tree)
	switch {
	case err != nil:
		return err
	case width != d.Width:
		return fmt.Errorf("the width is given as %d, but the largest bag has %d vertices", d.Width, width+1)
	case d.Lower > d.Width:
		return fmt.Errorf("the lower bound %d is above the width %d", d.Lower, d.Width)
	case d.Exact && d.Lower != d.Width:
		return fmt.Errorf("the width %d is called exact, but the lower bound is %d", d.Width, d.Lower)
	case d.path:
		return checkPath(tree)
	}
	return nil
}

func checkPath(tree [][2]int32) error {
	for _, pair := range tree {
		if pair[1] != pair[0]+1 {
			return fmt.Errorf("the bags do not form a path: bag %d is joined to bag %d", pair[0], pair[1])
		}
	}
	return nil
}

// Validate gives the width of a tree decomposition of g, whose bags list vertices in ascending order, or an
// error that names the violated condition. Its time is near-linear in the sizes of g and the bags.
func Validate(ctx context.Context, g *graph.Graph, bags [][]int32, tree [][2]int32) (int, error) {
	meter := work.NewMeter(ctx)
	width := -1
	for i, bag := range bags {
		err := checkBag(g, i, bag)
		if err != nil {
			return 0, err
		}
		width = max(width, len(bag)-1)
		if !meter.Spend(1 + len(bag)) {
			return 0, ctx.Err()
		}
	}
	parent, err := rootTree(meter, len(bags), tree)
	if err != nil {
		return 0, err
	}
	top, err := topBags(meter, g, bags, parent)
	if err != nil {
		return 0, err
	}
	// Two subtrees meet exactly if one holds the top of the other.
	for u, v := range g.Edges() {
		if !holds(bags[top[u]], v) && !holds(bags[top[v]], u) {
			return 0, fmt.Errorf("the edge between %v and %v is in no bag", g.Label(u), g.Label(v))
		}
		if !meter.Spend(8) {
			return 0, ctx.Err()
		}
	}
	return width, nil
}

func holds(bag []int32, v int32) bool {
	_, found := slices.BinarySearch(bag, v)
	return found
}

func checkBag(g *graph.Graph, index int, bag []int32) error {
	for i, v := range bag {
		if v < 0 || int(v) >= g.N() {
			return fmt.Errorf("bag %d holds vertex number %d, which the graph does not have", index, v)
		}
		if i > 0 && v <= bag[i-1] {
			return fmt.Errorf("bag %d lists vertex %v twice or out of order", index, g.Label(v))
		}
	}
	return nil
}

// rootTree gives each bag's parent, by peeling leaves: a leaf's one neighbour is the XOR of those it has left.
func rootTree(meter *work.Meter, bags int, tree [][2]int32) ([]int32, error) {
	if len(tree) != max(0, bags-1) {
		return nil, fmt.Errorf("the bags do not form a tree: %d bags are joined by %d pairs", bags, len(tree))
	}
	degree, parent := make([]int32, bags), make([]int32, bags)
	for _, pair := range tree {
		for end, bag := range pair {
			if bag < 0 || int(bag) >= bags {
				return nil, fmt.Errorf("the tree names bag %d, but there are %d bags", bag, bags)
			}
			degree[bag]++
			parent[bag] ^= pair[1-end]
		}
		if !meter.Spend(2) {
			return nil, meter.Context().Err()
		}
	}
	peeled := 0
	for start := range int32(bags) {
		for leaf := start; leaf != 0 && degree[leaf] == 1; leaf = parent[leaf] {
			degree[leaf]--
			degree[parent[leaf]]--
			parent[parent[leaf]] ^= leaf
			peeled++
			if !meter.Spend(2) {
				return nil, meter.Context().Err()
			}
		}
	}
	if peeled != len(tree) {
		return nil, errors.New("the bags do not form a tree: the pairs close a cycle")
	}
	if bags > 0 {
		parent[0] = none
	}
	return parent, nil
}

// topBags gives for each vertex the only bag that holds it while its parent does not.
func topBags(meter *work.Meter, g *graph.Graph, bags [][]int32, parent []int32) ([]int32, error) {
	top := slices.Repeat([]int32{none}, g.N())
	for i, bag := range bags {
		for _, v := range bag {
			if parent[i] != none && holds(bags[parent[i]], v) {
				continue
			}
			if top[v] != none {
				return nil, fmt.Errorf("the bags with vertex %v are not connected: a bag between %d and %d lacks it",
					g.Label(v), top[v], i)
			}
			top[v] = int32(i)
		}
		if !meter.Spend(1 + 4*len(bag)) {
			return nil, meter.Context().Err()
		}
	}
	if v := slices.Index(top, none); v >= 0 {
		return nil, fmt.Errorf("vertex %v is in no bag", g.Label(int32(v)))
	}
	return top, nil
}
