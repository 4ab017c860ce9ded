package embed

import (
	"context"
	"math"

	"hypercover/internal/parallel"
	"hypercover/runtime/graph"
)

// clusterGraph has a node for each cluster of vertices, and a link wherever edges join two clusters.
type clusterGraph struct {
	offsets []uint32
	links   []link
	size    []int32 // in vertices
}

type link struct {
	to     int32
	weight float32
}

func (c *clusterGraph) linksOf(node int32) []link { return c.links[c.offsets[node]:c.offsets[node+1]] }

// nestedClusters merges vertices into ever larger clusters, until each component is one. Entry i of the result maps
// the clusters of level i to those of level i+1, and level 0 holds the vertices. Once ctx is done, it returns the
// levels that it has.
func nestedClusters(ctx context.Context, g *graph.Graph) (parents [][]int32) {
	c := similarities(ctx, g)
	for len(c.links) > 0 && ctx.Err() == nil {
		parent, count := c.merge(ctx)
		parents = append(parents, parent)
		c = c.contract(ctx, parent, count)
	}
	return parents
}

// similarities weighs each edge by how much the neighbourhoods of its ends overlap. Ends that share many neighbours
// are likely to be close in angle.
func similarities(ctx context.Context, g *graph.Graph) *clusterGraph {
	const probes = 48 // A sample of so many neighbours keeps the time linear.
	offsets, adj := g.CSR()
	c := &clusterGraph{offsets: offsets, links: make([]link, len(adj)), size: make([]int32, g.N())}
	marks := make([][]int32, parallel.Workers())
	// The caller looks at ctx before it uses the result.
	_ = parallel.For(ctx, g.N(), 64, func(worker, lo, hi int) {
		if marks[worker] == nil {
			marks[worker] = make([]int32, g.N())
		}
		marked := marks[worker]
		for v := int32(lo); v < int32(hi); v++ {
			c.size[v] = 1
			for _, u := range g.Neighbors(v) {
				marked[u] = v + 1
			}
			for i, u := range g.Neighbors(v) {
				if g.Degree(u) > g.Degree(v) || g.Degree(u) == g.Degree(v) && u > v {
					continue
				}
				sample, shared := g.Neighbors(u)[:min(probes, g.Degree(u))], 0
				for _, w := range sample {
					if marked[w] == v+1 {
						shared++
					}
				}
				common := float64(shared*g.Degree(u)) / float64(len(sample))
				weight := float32((common + 1) / math.Sqrt(float64(g.Degree(u))*float64(g.Degree(v))))
				c.links[int(offsets[v])+i] = link{u, weight}
				c.links[int(offsets[u])+indexIn(g.Neighbors(u), v)] = link{v, weight}
			}
		}
	})
	return c
}

// merge pairs nodes along the links that are heaviest for the sizes of their ends. A node that finds no free partner half
// as good as its best neighbour joins that neighbour's pair. So each round at least halves the nodes that have links.
func (c *clusterGraph) merge(ctx context.Context) (parent []int32, count int) {
	const free = -1
	n := len(c.size)
	parent = make([]int32, n)
	best, score := make([]int32, n), make([]float32, n)
	for v := range int32(n) {
		parent[v] = free
		best[v], score[v] = c.bestLink(v, func(int32, float32) bool { return true })
	}
	// The leading bits of a positive number sort it well enough, in linear time.
	const keys = 1 << 12
	order, _ := groupBy(n, keys, func(v int) int { return keys - 1 - int(math.Float32bits(score[v])>>19) })
	for i, v := range order {
		if parent[v] != free {
			continue
		}
		partner := v
		if i%1024 != 0 || ctx.Err() == nil {
			partner, _ = c.bestLink(v, func(u int32, s float32) bool { return parent[u] == free && 2*s >= score[v] })
		}
		if partner == v && parent[best[v]] != free {
			parent[v] = parent[best[v]]
		} else {
			parent[v], parent[partner] = int32(count), int32(count)
			count++
		}
	}
	return parent, count
}

// bestLink gives the allowed neighbour with the highest score, or v itself if there is none.
func (c *clusterGraph) bestLink(v int32, allowed func(u int32, score float32) bool) (best int32, highest float32) {
	best = v
	for _, l := range c.linksOf(v) {
		score := l.weight / (float32(c.size[v]) * float32(c.size[l.to]))
		if score > highest && allowed(l.to, score) {
			best, highest = l.to, score
		}
	}
	return best, highest
}

// contract gives the graph of the parents, or a part of it once ctx is done.
func (c *clusterGraph) contract(ctx context.Context, parent []int32, count int) *clusterGraph {
	children, starts := groupBy(len(parent), count, func(v int) int { return int(parent[v]) })
	coarse := &clusterGraph{offsets: make([]uint32, count+1), size: make([]int32, count)}
	slot := make([]uint32, count) // 1 + the index of the latest link to each parent
	for p := int32(0); p < int32(count) && (p%256 != 0 || ctx.Err() == nil); p++ {
		for _, child := range children[starts[p]:starts[p+1]] {
			coarse.size[p] += c.size[child]
			for _, l := range c.linksOf(child) {
				if q := parent[l.to]; slot[q] > coarse.offsets[p] {
					coarse.links[slot[q]-1].weight += l.weight
				} else if q != p {
					coarse.links = append(coarse.links, link{q, l.weight})
					slot[q] = uint32(len(coarse.links))
				}
			}
		}
		coarse.offsets[p+1] = uint32(len(coarse.links))
	}
	return coarse
}
