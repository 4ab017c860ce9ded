package derive

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"hypercover/internal/work"
	"hypercover/runtime/cover/bound"
	"hypercover/runtime/cover/proof/pb"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/cover/weighted/flow"
)

// pricing bounds the weight of an independent set by cliques with prices: the set weighs no more than all the prices
// plus whatever the prices of a vertex's cliques lack of its weight. It is a solution of the clique relaxation's dual.
type pricing struct {
	scale   int64 // prices are in units of 1/scale
	cliques []pricedClique
	bound   int64
}

type pricedClique struct {
	members []int32
	price   int64
}

// lacking gives, by vertex, its weight less the prices of its cliques, in units of 1/scale.
func (p *pricing) lacking(weights []int64) []int64 {
	lack := make([]int64, len(weights))
	for v, weight := range weights {
		lack[v] = weight * p.scale
	}
	for _, c := range p.cliques {
		for _, v := range c.members {
			lack[v] -= c.price
		}
	}
	return lack
}

func newPricing(weights []int64, scale int64, cliques []pricedClique) pricing {
	p := pricing{scale: scale, cliques: cliques}
	for _, c := range cliques {
		p.bound += c.price
	}
	for _, lack := range p.lacking(weights) {
		p.bound += max(0, lack)
	}
	p.bound /= scale
	return p
}

func (p *pricing) keepBetter(other pricing) {
	if other.bound < p.bound {
		*p = other
	}
}

// certify derives the bound of a pricing.
func (c component) certify(p pricing) fact {
	c.leaves++
	constraints := make([]pb.ID, len(p.cliques))
	for i, clique := range p.cliques {
		constraints[i] = c.clique(clique.members)
	}
	for i, clique := range p.cliques {
		c.log.AddTimes(constraints[i], clique.price)
	}
	for v, lack := range p.lacking(c.view.Weights) {
		c.log.AddAxiom(-c.in(int32(v)), max(0, lack)).AddAxiom(c.in(int32(v)), max(0, -lack))
	}
	return fact{c.log.Divide(p.scale).End(), p.bound}
}

// priceWell is price for a component of the kernel, which is worth more passes than a node of the search.
func (c component) priceWell(goal int64) pricing {
	const maxPatience, maxSteps = 2000, 1 << 26
	patience := min(maxPatience, c.size*c.size/64, maxSteps/(c.size+c.view.M()))
	return price(c.meter, c.view, goal, max(nodePatience, patience))
}

// price looks for a pricing whose bound is at most the goal, and gives the best that it finds. Patience is the number
// of passes without progress after which it gives up.
func price(meter *work.Meter, g weighted.Graph, goal int64, patience int) pricing {
	best := greedyPricing(meter, g)
	if best.bound > goal && best.bound > g.Total()/2 {
		best.keepBetter(edgePricing(meter, g))
	}
	if best.bound > goal && slices.Min(g.Weights) == slices.Max(g.Weights) {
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
	var cliques []pricedClique
	var candidates []int32
	for _, v := range order {
		for i, first := range g.Neighbors(v) {
			if left[v] == 0 {
				break
			}
			if left[first] == 0 {
				continue
			}
			c := pricedClique{[]int32{v, first}, min(left[v], left[first])}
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
			cliques = append(cliques, c)
		}
	}
	return newPricing(g.Weights, 1, cliques)
}

// edgePricing is the best pricing of edges alone, which a maximum flow gives in halves.
func edgePricing(meter *work.Meter, g weighted.Graph) pricing {
	var cliques []pricedClique
	_, inflow := flow.RelaxWithFlow(meter, g)
	offsets, heads := g.CSR()
	for v := int32(0); inflow != nil && int(v) < g.N(); v++ {
		for arc := offsets[v]; arc < offsets[v+1]; arc++ {
			if inflow[arc] > 0 {
				cliques = append(cliques, pricedClique{[]int32{v, heads[arc]}, inflow[arc]})
			}
		}
	}
	return newPricing(g.Weights, 2, cliques)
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
		var cliques []pricedClique
		for c := range int32(partition.Len()) {
			if len(partition.Clique(c)) > 1 {
				cliques = append(cliques, pricedClique{slices.Clone(partition.Clique(c)), weight})
			}
		}
		best, idle = newPricing(g.Weights, 1, cliques), -1
	}
	return best
}
