package cuts

import (
	"slices"

	"hypercover/internal/bitset"
)

const (
	maxBaseSlack   = one * 3 / 10 // Rows that are further from tight are not combined.
	maxCombination = 60           // This bounds the rows and the odd vertices in a combination.
	maxCutCost     = one * 19 / 20
	minColumnValue = one / 1000 // A smaller x is taken for zero.

	// A pivot is judged by its settled cost, a part of its whole cost, and its length.
	wholeCostDivisor = 5
	costOfAnItem     = one / 50
)

// inequality is a row apart from the relaxation's store.
type inequality struct {
	terms []term
	limit int32
}

// combination is a sum of inequalities, modulo 2.
type combination struct {
	items   []int32 // These ascend: the columns with an odd coefficient, and then the inequalities.
	odd     bool    // The sum of the limits is odd.
	cost    int64   // This is the x of the odd columns plus the slack of the inequalities.
	settled int64   // This is the part of the cost that further elimination is not meant to remove.
}

// eliminator finds the {0, ½}-cuts of Caprara and Fischetti. Add up inequalities whose limits have an odd sum,
// halve the result and round it down. That is violated by (1 - cost) / 2. Cheap combinations are sought by
// Gaussian elimination modulo 2, which first cancels the vertices with a high x and few inequalities.
type eliminator struct {
	*Relaxation
	bases   []inequality
	columns int32
	costs   []int64          // This is indexed by item.
	waiting [][]*combination // This groups combinations by their first column that is not yet eliminated.
	found   []*combination
	merged  []int32
}

func (r *Relaxation) separateZeroHalf(s *support) {
	e := &eliminator{Relaxation: r}
	for _, c := range r.rows {
		if c.limit > 1 && r.meter.Spend(len(r.termsOf(c))) && r.slack(r.termsOf(c), c.limit) < maxBaseSlack {
			e.bases = append(e.bases, inequality{r.termsOf(c), c.limit})
		}
	}
	for i := 0; i < len(s.cliques) && r.meter.Spend(4); i++ {
		e.bases = append(e.bases, inequality{s.cliques[i], 1})
	}
	e.load(e.orderColumns(s))
	for column := int32(0); column < e.columns && r.meter.Spend(4); column++ {
		e.eliminate(column)
	}
	e.addCuts(s)
}

// orderColumns gives each vertex its column, or -1. The order is partly random, so each round finds other cuts.
func (e *eliminator) orderColumns(s *support) []int32 {
	degree := make([]int32, e.g.N())
	for i := 0; i < len(e.bases) && e.meter.Spend(len(e.bases[i].terms)); i++ {
		for _, t := range e.bases[i].terms {
			degree[t.vertex] += t.coefficient & 1
		}
	}
	levels := make([][]int32, sortingLevels)
	for _, v := range s.order[:s.positives] {
		if e.meter.Spend(8) && e.x[v] >= minColumnValue {
			noisy := min(e.x[v], one/2) * (2*sortingLevels + e.rng.Int64N(sortingLevels)) / one // This is below 1.5 sortingLevels.
			level := noisy / int64(1+max(degree[v], 1))
			levels[level] = append(levels[level], v)
		}
	}
	column := slices.Repeat([]int32{-1}, e.g.N())
	for _, level := range slices.Backward(levels) {
		for i := 0; i < len(level) && e.meter.Spend(2); i++ {
			column[level[i]], e.costs = int32(len(e.costs)), append(e.costs, e.x[level[i]])
		}
	}
	e.columns = int32(len(e.costs))
	return column
}

// load makes a combination of each inequality alone.
func (e *eliminator) load(column []int32) {
	e.waiting = make([][]*combination, e.columns)
	for _, base := range e.bases {
		if !e.meter.Spend(32 + 8*len(base.terms)) {
			return
		}
		slack := max(0, e.slack(base.terms, base.limit))
		c := &combination{items: make([]int32, 0, len(base.terms)+1), odd: base.limit&1 == 1, cost: slack, settled: slack}
		for _, t := range base.terms {
			if t.coefficient&1 == 1 && column[t.vertex] >= 0 {
				c.items, c.cost = append(c.items, column[t.vertex]), c.cost+e.x[t.vertex]
			}
		}
		slices.Sort(c.items)
		c.items, e.costs = append(c.items, int32(len(e.costs))), append(e.costs, slack)
		e.pass(c, -1)
	}
}

// pass hands a combination on to its next column after the given one, unless it has no prospects.
func (e *eliminator) pass(c *combination, column int32) {
	next, _ := slices.BinarySearch(c.items, column+1)
	if c.settled < maxCutCost && len(c.items) <= maxCombination && next < len(c.items) && c.items[next] < e.columns {
		e.waiting[c.items[next]] = append(e.waiting[c.items[next]], c)
	}
}

// eliminate adds a pivot to each other combination that has the column, if that costs less than leaving it odd.
func (e *eliminator) eliminate(column int32) {
	list := e.waiting[column]
	if len(list) == 0 {
		return
	}
	e.waiting[column] = nil
	score := func(c *combination) int64 {
		return c.settled + c.cost/wholeCostDivisor + costOfAnItem*int64(len(c.items))
	}
	pivot := list[0]
	for _, c := range list {
		if score(c) < score(pivot) {
			pivot = c
		}
	}
	for _, c := range list {
		if !e.meter.Spend(16 + 3*(len(c.items)+len(pivot.items))) {
			return
		}
		if c == pivot || !e.addPivot(c, pivot, column) {
			c.settled += e.costs[column]
		}
		if c.odd && c.cost < maxCutCost {
			e.found = append(e.found, c)
		} else {
			e.pass(c, column)
		}
	}
}

func (e *eliminator) addPivot(c, pivot *combination, column int32) (added bool) {
	e.merged = appendSymmetricDifference(e.merged[:0], c.items, pivot.items)
	var cost, settled int64
	for _, item := range e.merged {
		cost += e.costs[item]
		if item < column || item >= e.columns {
			settled += e.costs[item]
		}
	}
	if len(e.merged) == 0 || settled > c.settled+e.costs[column] {
		return false
	}
	*c = combination{append(c.items[:0], e.merged...), c.odd != pivot.odd, cost, settled}
	return true
}

// appendSymmetricDifference appends what is in exactly one of two ascending lists.
func appendSymmetricDifference(result, a, b []int32) []int32 {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			result, a = append(result, a[0]), a[1:]
		case a[0] > b[0]:
			result, b = append(result, b[0]), b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	return append(append(result, a...), b...)
}

// addCuts takes the short and much violated combinations first, and skips those that mostly repeat them.
func (e *eliminator) addCuts(s *support) {
	levels := make([][]*combination, sortingLevels+1)
	for i := 0; i < len(e.found) && e.meter.Spend(8); i++ {
		violation := one - e.found[i].cost
		level := violation * violation / one * sortingLevels / one / int64(len(e.found[i].items))
		levels[level] = append(levels[level], e.found[i])
	}
	used := bitset.New(len(e.costs))
	for _, c := range slices.Backward(slices.Concat(levels...)) {
		if !e.meter.Spend(4 * len(c.items)) {
			return
		}
		first, _ := slices.BinarySearch(c.items, e.columns)
		summands, repeated := c.items[first:], 0
		for _, item := range summands {
			if used.Has(item) {
				repeated++
			}
		}
		if 2*repeated > len(summands) {
			continue
		}
		e.seed.clear()
		for _, item := range summands {
			used.Add(item)
			for _, t := range e.bases[item-e.columns].terms {
				e.seed.add(t.vertex, t.coefficient)
			}
		}
		for i := range e.seed.terms {
			e.seed.terms[i].coefficient /= 2
		}
		e.addCut(s)
	}
}
