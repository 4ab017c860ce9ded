package measure

import (
	"context"
	"math"

	"hypercover/internal/memory"
	"hypercover/internal/parallel"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
)

// Locality says, from 0 to 1, how much the edges of the largest component join vertices that are close anyway. It
// follows Bläsius and Fischbeck, "On the external validity of average-case analyses of graph algorithms".
//
// It is the mean of two parts, both over the edges that are not bridges. One is the mean of
// |N(u) ∩ N(v)|/(min degree − 1). The other is max(0, 1 − (d⁺ − 2)/(d̄ − 2)), where d⁺ is the mean distance of an
// edge's ends without that edge, and d̄ the mean distance of non-adjacent pairs; it is 0 if no pair is farther apart
// than 2. A tree has only bridges, and gives NaN.
//
// With samples > 0 it looks at so many random edges, and measures d̄ from as many random vertices. Otherwise it
// takes O(nm) time.
func Locality(ctx context.Context, g *graph.Graph, samples int, seed int64) (float64, error) {
	if g.N() == 0 {
		return 0, ErrEmpty
	}
	err := checkSamples(samples)
	if err != nil {
		return 0, err
	}
	g, _, err = largestComponent(ctx, g)
	if err != nil {
		return 0, err
	}
	edges, err := nonBridges(ctx, g)
	if err != nil || len(edges) == 0 {
		return math.NaN(), err
	}
	sums, err := sumLocality(ctx, g, sample(edges, samples, seed, "edges"), math.MaxInt64)
	if err != nil {
		return 0, err
	}
	s, err := searchConnected(ctx, g)
	if err != nil {
		return 0, err
	}
	means, err := averageDistances(ctx, s, samples, seed)
	return sums.locality(means), err
}

// localitySums adds up both parts of the locality over some edges.
type localitySums struct {
	edges            int
	overlap, detours float64
}

func (s localitySums) locality(means meanDistances) float64 {
	count, byDistance := float64(s.edges), 0.0
	if means.nonAdjacent > 2 {
		byDistance = max(0, 1-(s.detours/count-2)/(means.nonAdjacent-2))
	}
	return (s.overlap/count + byDistance) / 2
}

// sumLocality measures the edges in order, in rounds of doubling size, until it has taken maxSteps.
func sumLocality(ctx context.Context, g *graph.Graph, edges []graph.Edge, maxSteps int64) (sums localitySums, err error) {
	const chunk, longestRound = 8, 1 << 14
	err = checkRoom(g, 12*parallel.Workers(), "measuring locality")
	if err != nil {
		return sums, err
	}
	finders := make([]*pathFinder, parallel.Workers())
	for i := range finders {
		finders[i] = &pathFinder{mark: make([]int32, g.N())}
	}
	for steps := int64(0); sums.edges < len(edges) && steps < maxSteps && err == nil; {
		round := edges[sums.edges:min(len(edges), sums.edges+min(max(2*chunk, sums.edges), longestRound))]
		overlaps, detours := make([]float64, len(round)), make([]int, len(round))
		err = parallel.For(ctx, len(round), chunk, func(worker, lo, hi int) {
			for i := lo; i < hi; i++ {
				overlaps[i], detours[i] = finders[worker].edgeLocality(ctx, g, round[i])
			}
		})
		for i := range round {
			sums = localitySums{sums.edges + 1, sums.overlap + overlaps[i], sums.detours + float64(detours[i])}
		}
		for _, f := range finders {
			steps, f.steps = steps+f.steps, 0
		}
		progress.Report(ctx, progress.Status{Detail: "detours", Done: int64(sums.edges), Total: int64(len(edges))})
	}
	return sums, err
}

// edgeLocality gives the share of possible common neighbours that the ends of a non-bridge have, and its detour.
func (f *pathFinder) edgeLocality(ctx context.Context, g *graph.Graph, e graph.Edge) (overlap float64, detour int) {
	common, least := countCommon(g.Neighbors(e.U), g.Neighbors(e.V)), min(g.Degree(e.U), g.Degree(e.V))
	f.steps += int64(least)
	if common > 0 {
		return float64(common) / float64(least-1), 2
	}
	return 0, f.detour(ctx, g, e)
}

// nonBridges lists the edges of a connected graph that lie on a cycle, by Tarjan's depth-first search (1974).
func nonBridges(ctx context.Context, g *graph.Graph) ([]graph.Edge, error) {
	err := memory.Check(24*float64(g.N())+8*float64(g.M()), "finding bridges among %d edges", g.M())
	if err != nil {
		return nil, err
	}
	type frame struct {
		v, lowest int32  // lowest is the earliest time that an edge from v's subtree leads to
		next      uint32 // v's next arc
	}
	offsets, adj := g.CSR()
	visited, now := make([]int32, g.N()), int32(1) // times count from 1
	visited[0] = now
	edges, stack := make([]graph.Edge, 0, g.M()), []frame{{lowest: now}}
	for step := 0; ; step++ {
		if step%(16*checkEvery) == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		top, parent := &stack[len(stack)-1], &stack[max(0, len(stack)-2)]
		if top.next == offsets[top.v+1] {
			if len(stack) == 1 {
				return edges, nil
			}
			if top.lowest < visited[top.v] {
				edges = append(edges, graph.Edge{U: parent.v, V: top.v})
			}
			parent.lowest, stack = min(parent.lowest, top.lowest), stack[:len(stack)-1]
			continue
		}
		w := adj[top.next]
		top.next++
		if visited[w] == 0 {
			now++
			visited[w], stack = now, append(stack, frame{w, now, offsets[w]})
		} else if w != parent.v && visited[w] < visited[top.v] {
			top.lowest, edges = min(top.lowest, visited[w]), append(edges, graph.Edge{U: w, V: top.v})
		}
	}
}
