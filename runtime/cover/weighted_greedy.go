package cover

import (
	"container/heap"
	"context"

	"hypercover/internal/bitset"
	"hypercover/internal/work"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/graph"
)

// GreedyByWeight takes a vertex that covers the most remaining edges for its weight until no edge is left, which is
// Chvátal's rule for set cover. It takes O(m log n) time. With nil or equal weights, its cover is Greedy's.
func GreedyByWeight(ctx context.Context, g *graph.Graph, weights *Weights) (*Cover, error) {
	if weights == nil {
		return Greedy(ctx, g)
	}
	err := weights.Check(g)
	if err != nil {
		return nil, err
	}
	integers, s := toIntegers(g, weights.Values)
	if allOnes(integers) {
		c, err := Greedy(ctx, g)
		if err == nil {
			c.weighEqually(weights, s)
		}
		return c, err
	}
	t, meter, scaled := newTracer(), work.NewMeter(ctx), weighted.Graph{Graph: g, Weights: integers}
	left := takeCheapest(meter, scaled)
	t.add(Stage{Name: "greedy", Taken: g.N() - left.Len(), Width: NoWidth})
	lower := scaled.Total() - weighted.CliqueBound(meter, scaled)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	c, err := checkedByWeight(scaled, weightedOutcome{set: left, lower: lower}, weights, s, t.stages)
	if err == nil {
		c.Trace[0].Weight = c.Weighing.Weight
	}
	return c, err
}

// takeCheapest removes a vertex of least weight per remaining edge until no edge is left or the meter stops, and
// gives the vertices that are left. A vertex's cost only rises, so it is brought up to date when its turn comes.
func takeCheapest(meter *work.Meter, g weighted.Graph) (left bitset.Set) {
	left = bitset.New(g.N())
	degree, queue := make([]int32, g.N()), make(offers, 0, g.N())
	current := func(v int32) offer { return offer{float64(g.Weights[v]) / float64(degree[v]), v, degree[v]} }
	for v := int32(0); int(v) < g.N() && meter.Spend(8); v++ {
		left.Add(v)
		degree[v] = int32(g.Degree(v))
		if degree[v] > 0 {
			queue = append(queue, current(v))
			heap.Fix(&queue, len(queue)-1)
		}
	}
	for len(queue) > 0 && meter.Spend(64) {
		v := queue[0].vertex
		switch degree[v] {
		case 0:
			heap.Pop(&queue)
		case queue[0].degree:
			heap.Pop(&queue)
			left.Remove(v)
			for _, u := range g.Neighbors(v) {
				degree[u]--
			}
			meter.Spend(g.Degree(v))
		default:
			queue[0] = current(v)
			heap.Fix(&queue, 0)
		}
	}
	return left
}

// offer is what a vertex cost for each edge when it had the given degree.
type offer struct {
	cost           float64
	vertex, degree int32
}

// offers is a heap with the cheapest first. Ties go to the first vertex.
type offers []offer

func (q offers) Len() int      { return len(q) }
func (q offers) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *offers) Push(x any)   { *q = append(*q, x.(offer)) }

func (q offers) Less(i, j int) bool {
	return q[i].cost < q[j].cost || q[i].cost == q[j].cost && q[i].vertex < q[j].vertex
}

// Pop drops the last offer. It does not return it, since that would allocate.
func (q *offers) Pop() any {
	*q = (*q)[:len(*q)-1]
	return nil
}
