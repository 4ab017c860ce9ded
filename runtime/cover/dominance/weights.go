package dominance

import "cmp"

// Order compares the weights of two vertices, as cmp.Compare does. With weights, u dominates v only if it weighs
// no more than v: a cover without u has v and all other neighbours of v, so u can take the place of v at no cost.
// The nil Order stands for equal weights.
type Order func(u, v int32) int

// ByWeight is the Order of the given weights.
func ByWeight[T cmp.Ordered](weights []T) Order {
	return func(u, v int32) int { return cmp.Compare(weights[u], weights[v]) }
}

func (o Order) compare(u, v int32) int {
	if o == nil {
		return 0
	}
	return o(u, v)
}
