package graph

import (
	"cmp"
	"context"
	"slices"

	"hypercover/internal/parallel"
)

// Select lists the vertices that keep accepts, in ascending order.
func (g *Graph) Select(keep func(v int32) bool) []int32 {
	var vertices []int32
	for v := range int32(g.N()) {
		if keep(v) {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// Subgraph is the graph induced by the vertices, which must be strictly ascending. Its vertex i is
// vertices[i], with the same label, coordinates and attributes.
func (g *Graph) Subgraph(ctx context.Context, vertices []int32) (*Graph, error) {
	position := make([]int32, g.N()) // 1 + the new id, and 0 for a vertex that is left out
	for i, v := range vertices {
		position[v] = int32(i) + 1
	}
	return g.induce(ctx, vertices, position)
}

// induce builds a subgraph, given 1 + the new id of each vertex and 0 for each neighbour that is left out.
func (g *Graph) induce(ctx context.Context, vertices, position []int32) (*Graph, error) {
	const chunk = 8192
	offsets := make([]uint32, len(vertices)+1)
	err := parallel.For(ctx, len(vertices), chunk, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			for _, w := range g.Neighbors(vertices[i]) {
				if position[w] != 0 {
					offsets[i+1]++
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	for i := range vertices {
		offsets[i+1] += offsets[i]
	}
	adj := make([]int32, offsets[len(vertices)])
	err = parallel.For(ctx, len(vertices), chunk, func(_, lo, hi int) {
		at := offsets[lo]
		for _, v := range vertices[lo:hi] {
			for _, w := range g.Neighbors(v) {
				if p := position[w]; p != 0 {
					adj[at] = p - 1
					at++
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return &Graph{offsets: offsets, adj: adj, info: g.infoOf(vertices)}, nil
}

func (g *Graph) infoOf(vertices []int32) Info {
	info := Info{Seed: g.info.Seed, Labels: g.labelsOf(vertices), Loops: g.loopsOf(vertices)}
	for _, attribute := range g.info.Attributes {
		info.Attributes = append(info.Attributes, attribute.of(vertices))
	}
	if g.info.Disk != nil {
		disk := *g.info.Disk
		disk.Radius, disk.Angle = pick(disk.Radius, vertices), pick(disk.Angle, vertices)
		info.Disk = &disk
	}
	if torus := g.info.Torus; torus != nil {
		info.Torus = torus.pick(vertices)
	}
	if plane := g.info.Plane; plane != nil {
		info.Plane = &Plane{X: pick(plane.X, vertices), Y: pick(plane.Y, vertices)}
	}
	return info
}

// ComponentVertices lists the vertices of each connected component in ascending order. Larger components
// come first, and equal ones by their first vertex.
func (g *Graph) ComponentVertices(ctx context.Context) ([][]int32, error) {
	n := g.N()
	component := make([]int32, n) // counted from 1; 0 until visited
	queue := make([]int32, 0, n)
	var lists [][]int32
	for root := range int32(n) {
		if component[root] != 0 {
			continue
		}
		id, start := int32(len(lists)+1), len(queue)
		component[root] = id
		queue = append(queue, root)
		for head := start; head < len(queue); head++ {
			if head%8192 == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			for _, w := range g.Neighbors(queue[head]) {
				if component[w] == 0 {
					component[w] = id
					queue = append(queue, w)
				}
			}
		}
		lists = append(lists, queue[start:start:len(queue)])
	}
	for v, id := range component { // refill each component's part of the queue, now in order
		lists[id-1] = append(lists[id-1], int32(v))
	}
	slices.SortFunc(lists, func(a, b []int32) int {
		return cmp.Or(cmp.Compare(len(b), len(a)), cmp.Compare(a[0], b[0]))
	})
	return lists, nil
}

// Components gives each connected component as a graph, in the order of ComponentVertices, in time linear
// in the whole graph.
func (g *Graph) Components(ctx context.Context) ([]*Graph, error) {
	lists, err := g.ComponentVertices(ctx)
	if err != nil {
		return nil, err
	}
	position := make([]int32, g.N())
	graphs := make([]*Graph, len(lists))
	for c, vertices := range lists {
		for i, v := range vertices {
			position[v] = int32(i) + 1
		}
		graphs[c], err = g.induce(ctx, vertices, position)
		if err != nil {
			return nil, err
		}
	}
	return graphs, nil
}

// Complement joins exactly the pairs that g does not. It keeps labels, coordinates and attributes.
func (g *Graph) Complement(ctx context.Context) (*Graph, error) {
	n := g.N()
	err := CheckSize(float64(n), float64(n)*float64(n-1)/2-float64(g.M()), 0)
	if err != nil {
		return nil, err
	}
	offsets := make([]uint32, n+1)
	for v := range int32(n) {
		offsets[v+1] = offsets[v] + uint32(n-1-g.Degree(v))
	}
	adj := make([]int32, offsets[n])
	err = parallel.For(ctx, n, 16, func(_, lo, hi int) {
		at := offsets[lo]
		for v := int32(lo); v < int32(hi); v++ {
			skip := g.Neighbors(v)
			for w := range int32(n) {
				if len(skip) > 0 && skip[0] == w {
					skip = skip[1:]
				} else if w != v {
					adj[at] = w
					at++
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	info := g.info
	info.Name, info.Format, info.Notes, info.Loops = "", "", nil, nil
	return &Graph{offsets: offsets, adj: adj, info: info}, nil
}
