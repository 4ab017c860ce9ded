package derive

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/cover/bound"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/cover/weighted/flow"
	"hypercover/runtime/cover/weighted/relax"
)

// The passes without enough progress after which a node of the search gives up on a pricing.
const nodePatience, nodeRelaxPatience = 4, 16

// priceKernel gives the best pricing that it finds for a component of the kernel, or one that reaches the goal.
func (c component) priceKernel(goal int64) pricing {
	const maxPatience, maxSteps, relaxPatience = 500, 1 << 22, 400
	patience := min(maxPatience, c.size*c.size/64, maxSteps/(c.size+c.view.M()))
	best := cheapPricing(c.meter, c.view, goal, max(nodePatience, patience))
	if best.bound > goal && c.size > maxUnguided && c.spend(1) {
		relaxed, _ := relaxedPricing(c.meter, c.view, goal, relaxPatience)
		best.keepBetter(relaxed)
	}
	return best
}

// cheapPricing tries the quick methods in turn, until one reaches the goal.
func cheapPricing(meter *work.Meter, g weighted.Graph, goal int64, patience int) pricing {
	best := greedyPricing(meter, g)
	if best.bound > goal && best.bound > g.Total()/2 && meter.Spend(1) {
		best.keepBetter(edgePricing(meter, g))
	}
	if best.bound > goal && meter.Spend(1) && slices.Min(g.Weights) == slices.Max(g.Weights) {
		best.keepBetter(partitionPricing(meter, g, goal, patience))
	}
	return best
}

// greedyPricing gives each vertex in turn cliques of its neighbours, until its weight is paid. This is the
// local-ratio method of Bar-Yehuda and Even. Once the meter has stopped, its cliques are edges, which take linear time.
func greedyPricing(meter *work.Meter, g weighted.Graph) pricing {
	left := slices.Clone(g.Weights)
	order := make([]int32, g.N())
	for v := range order {
		order[v] = int32(v)
	}
	if !meter.Stopped() {
		slices.SortStableFunc(order, func(a, b int32) int { return g.Degree(a) - g.Degree(b) })
	}
	var rows []row
	var candidates []int32
	for _, v := range order {
		for i, first := range g.Neighbors(v) {
			if left[v] == 0 {
				break
			}
			if left[first] == 0 {
				continue
			}
			c := row{[]int32{v, first}, 1, min(left[v], left[first])}
			candidates = candidates[:0]
			if meter.Spend(g.Degree(v)) {
				candidates = append(candidates, g.Neighbors(v)[i+1:]...)
				candidates = slices.DeleteFunc(candidates, func(u int32) bool { return left[u] == 0 })
			}
			for u := first; meter.Spend(8 * len(candidates)); {
				candidates = weighted.KeepCommon(candidates, g.Neighbors(u))
				if len(candidates) == 0 {
					break
				}
				u = slices.MaxFunc(candidates, func(a, b int32) int { return cmp.Compare(left[a], left[b]) })
				c.members, c.price = append(c.members, u), min(c.price, left[u])
			}
			for _, u := range c.members {
				left[u] -= c.price
			}
			rows = append(rows, c)
		}
	}
	return newPricing(g.Weights, 1, rows)
}

// edgePricing is the best pricing of edges alone, which a maximum flow gives in halves.
func edgePricing(meter *work.Meter, g weighted.Graph) pricing {
	var rows []row
	_, inflow := flow.RelaxWithFlow(meter, g)
	offsets, heads := g.CSR()
	for v := int32(0); inflow != nil && int(v) < g.N(); v++ {
		for arc := offsets[v]; arc < offsets[v+1]; arc++ {
			if inflow[arc] > 0 {
				rows = append(rows, row{[]int32{v, heads[arc]}, 1, inflow[arc]})
			}
		}
	}
	return newPricing(g.Weights, 2, rows)
}

// partitionPricing partitions a graph of equal weights into few cliques, by Culberson's iterated greedy.
func partitionPricing(meter *work.Meter, g weighted.Graph, goal int64, patience int) pricing {
	weight, rng := g.Weights[0], rand.New(rand.NewPCG(1, 2))
	best := pricing{scale: 1, bound: g.Total()}
	partition := bound.Cliques(meter, g.Graph)
	for idle := 0; partition != nil && idle < patience && best.bound > goal && partition.Regroup(meter, rng); idle++ {
		if int64(partition.Len())*weight >= best.bound {
			continue
		}
		var rows []row
		for c := range int32(partition.Len()) {
			if len(partition.Clique(c)) > 1 {
				rows = append(rows, row{slices.Clone(partition.Clique(c)), 1, weight})
			}
		}
		best, idle = newPricing(g.Weights, 1, rows), -1
	}
	return best
}

// relaxedPricing solves the relaxation with cliques and odd cycles, for as long as its bound falls fast enough to
// reach the goal within patience rounds.
func relaxedPricing(meter *work.Meter, g weighted.Graph, goal int64, patience int) (pricing, *relax.Relaxation) {
	const minRounds, maxShift = 8, 20
	scale := int64(1) << min(maxShift, bits.Len64(weighted.MaxTotal)-bits.Len64(uint64(g.Total())))
	best, relaxation := pricing{scale: 1, bound: g.Total()}, relax.New(g)
	// The first bounds may be above the total weight, so progress is measured on the lowest of them, not on the best.
	lowest, speed, memory := int64(0), 0.0, 2+float64(patience)/32
	for round := 0; best.bound > goal && meter.Spend(1); round++ {
		if round >= minRounds && speed*float64(patience) < float64(lowest-goal) {
			break
		}
		relaxation.Improve(meter)
		latest := relaxation.Bound(meter).Weight()
		if round == 0 {
			lowest = latest
		}
		speed += (float64(max(0, lowest-latest)) - speed) / memory
		lowest = min(lowest, latest)
		if latest < best.bound {
			var rows []row
			relaxation.Rows(func(members []int32, capacity int32, price float64) {
				if price*float64(capacity) <= float64(g.Total()) && price*float64(scale) >= 1 {
					rows = append(rows, row{slices.Clone(members), int64(capacity), int64(price * float64(scale))})
				}
			})
			best.keepBetter(newPricing(g.Weights, scale, rows))
		}
	}
	return best, relaxation
}
