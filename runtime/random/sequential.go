package random

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"hypercover/internal/portable"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
)

// The models of this file draw one edge after another, since each depends on those before it.

// checkList returns an error unless a graph fits beside a list of its edges, and further bytes for each edge.
func checkList(n int, m, bytesPerEdge float64) error {
	return cmp.Or(checkCount("n", n), graph.CheckSize(float64(n), m, 4*float64(n)+(12+bytesPerEdge)*m))
}

// stopped reports progress at every so many steps of a loop, and whether the loop was cancelled.
func stopped(ctx context.Context, step, steps int) bool {
	return step%(1<<14) == 0 && report(ctx, step, steps) != nil
}

func report(ctx context.Context, done, total int) error {
	progress.Report(ctx, progress.Status{Detail: "drawing edges", Done: int64(done), Total: int64(total)})
	return ctx.Err()
}

// fromList builds the graph with the edges, or with all the others if inverted is set.
func fromList(ctx context.Context, n int, edges []graph.Edge, inverted bool, info graph.Info) (*graph.Graph, error) {
	progress.Report(ctx, progress.Status{Detail: "building neighbour lists"})
	g, _, err := graph.Build(ctx, n, edges)
	if err == nil && inverted {
		g, err = g.Complement(ctx)
	}
	if err != nil {
		return nil, err
	}
	return g.WithInfo(info), nil
}

// GNM draws uniformly among the graphs with n vertices and m edges. It draws pairs until it has m different ones,
// or for a dense graph, until it has those to leave out.
func GNM(ctx context.Context, n, m int, seed int64) (*graph.Graph, error) {
	err := checkList(n, 0, 0)
	if err != nil {
		return nil, err
	}
	pairs := n * (n - 1) / 2
	if m < 0 || m > pairs {
		return nil, fmt.Errorf("m must be from 0 to n(n - 1)/2 = %d, got %d", pairs, m)
	}
	err = checkList(n, float64(m), setBytes)
	if err != nil {
		return nil, err
	}
	count := min(m, pairs-m)
	rng, drawn, edges := portable.NewRand(seed, "gnm", 0), newEdgeSet(count), make([]graph.Edge, 0, count)
	for len(edges) < count {
		if stopped(ctx, len(edges), count) {
			return nil, ctx.Err()
		}
		u, v := int32(rng.Below(n)), int32(rng.Below(n))
		isNew := drawn.add(u, v)
		if isNew {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	return fromList(ctx, n, edges, count < m, graph.Info{Name: "gnm", Seed: &seed})
}

// BarabasiAlbert grows a graph by preferential attachment, as networkx does. It starts from a star with centre 0
// and m leaves. Each further vertex joins m different earlier ones, drawn in proportion to their degrees. So there
// are m(n − m) edges.
//
// A random end of a random edge is a vertex drawn by degree: Batagelj and Brandes, "Efficient generation of large
// random networks" (2005).
func BarabasiAlbert(ctx context.Context, n, m int, seed int64) (*graph.Graph, error) {
	if n >= 0 && (m < 1 || m >= n) {
		return nil, fmt.Errorf("m, the number of edges of each new vertex, must be at least 1 and below n = %d, got %d", n, m)
	}
	err := checkList(n, float64(m)*float64(n-m), 0)
	if err != nil {
		return nil, err
	}
	edges := make([]graph.Edge, m, m*(n-m))
	for i := range edges {
		edges[i] = graph.Edge{U: 0, V: int32(i + 1)}
	}
	rng, chosen := portable.NewRand(seed, "barabasi_albert", 0), newChoices(n, m)
	for v := int32(m + 1); int(v) < n; v++ {
		earlier := len(edges)
		for len(edges) < earlier+m {
			if stopped(ctx, len(edges), cap(edges)) {
				return nil, ctx.Err()
			}
			end := rng.Below(2 * earlier)
			e := edges[end>>1]
			e.U, e.V = e.U^(e.U^e.V)&-int32(end&1), v // picks an end without a branch
			isNew := chosen.add(edges[earlier:], e)
			if isNew {
				edges = append(edges, e)
			}
		}
	}
	return fromList(ctx, n, edges, false, graph.Info{Name: "barabasi_albert", Seed: &seed})
}

// choices holds, for each vertex, the last new vertex that chose it. It is nil where a new vertex has so few edges
// that a look at each of them is faster.
type choices []int32

func newChoices(n, m int) choices {
	if m <= 16 {
		return nil
	}
	return make(choices, n)
}

// add reports whether e differs from the edges that its new vertex e.V has so far.
func (c choices) add(soFar []graph.Edge, e graph.Edge) bool {
	if c == nil {
		return !slices.Contains(soFar, e)
	}
	last := c[e.U]
	c[e.U] = e.V
	return last != e.V
}

// WattsStrogatz draws a small-world graph, as networkx does. It starts from a ring in which each vertex is adjacent
// to the k/2 nearest on each side. Then, for the nearest first, each edge u–(u+j) with probability p trades its second
// end for a uniform one among the vertices that are not adjacent to u. For k = n it gives the complete graph.
func WattsStrogatz(ctx context.Context, n, k int, p float64, seed int64) (*graph.Graph, error) {
	if n >= 0 && (k < 0 || k > n) {
		return nil, fmt.Errorf("k, the number of neighbours in the ring, must be from 0 to n = %d, got %d", n, k)
	}
	err := cmp.Or(checkProbability(p), checkList(n, float64(n)*float64(k)/2, p*setBytes))
	if err != nil {
		return nil, err
	}
	info := graph.Info{Name: "watts_strogatz", Seed: &seed}
	if k == n {
		return fromList(ctx, n, nil, true, info)
	}
	if k%2 == 1 {
		info.Notes = []string{fmt.Sprintf("k=%d is odd, so each vertex starts with %d neighbours", k, k-1)}
	}
	r := newRing(n, k/2)
	err = r.rewire(ctx, p, seed)
	if err != nil {
		return nil, err
	}
	return fromList(ctx, n, r.edges, false, info)
}

// ring is a Watts–Strogatz graph in the making.
type ring struct {
	n, reach int
	edges    []graph.Edge // edge (j−1)·n + u starts as u–(u+j)
	degree   []int32
	moved    edgeSet
}

func newRing(n, reach int) *ring {
	r := &ring{n: n, reach: reach, edges: make([]graph.Edge, n*reach), degree: slices.Repeat([]int32{int32(2 * reach)}, n)}
	for j := range reach {
		for u := range n {
			v := u + j + 1
			if v >= n {
				v -= n
			}
			r.edges[j*n+u] = graph.Edge{U: int32(u), V: int32(v)}
		}
	}
	return r
}

// keeps reports whether u–v is an edge of the ring, from u forwards, that has not been moved.
func (r *ring) keeps(u, v int32) bool {
	j := int(v - u)
	if j <= 0 {
		j += r.n
	}
	return j <= r.reach && r.edges[(j-1)*r.n+int(u)].V == v
}

func (r *ring) rewire(ctx context.Context, p float64, seed int64) error {
	// The edges to move are drawn twice from one stream: first only to count them, for the size of the set.
	mean := meanSkip(p)
	toMove := func(yield func(int) bool) {
		rng := portable.NewRand(seed, "watts_strogatz edges", 0)
		for i := 0; ; i++ {
			skip := rng.Exponential() * mean
			if skip >= float64(len(r.edges)-i) {
				return
			}
			i += int(skip)
			if !yield(i) {
				return
			}
		}
	}
	count, done := 0, 0
	for range toMove {
		if stopped(ctx, count, 0) {
			return ctx.Err()
		}
		count++
	}
	r.moved = newEdgeSet(count)
	rng := portable.NewRand(seed, "watts_strogatz ends", 0)
	for i := range toMove {
		if stopped(ctx, done, count) {
			return ctx.Err()
		}
		done++
		e := &r.edges[i]
		for moved := false; !moved && int(r.degree[e.U]) < r.n-1; {
			w := int32(rng.Below(r.n))
			moved = !r.keeps(e.U, w) && !r.keeps(w, e.U) && r.moved.add(e.U, w)
			if moved {
				r.degree[e.V]--
				r.degree[w]++
				e.V = w
			}
		}
	}
	return nil
}
