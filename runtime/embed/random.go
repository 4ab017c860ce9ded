package embed

import (
	"slices"

	"hypercover/internal/portable"
)

// twoBelow draws two different integers from [0, n), for n ≥ 2.
func twoBelow(rng *portable.Rand, n int) (i, j int) {
	i = rng.Below(n)
	return i, (i + 1 + rng.Below(n-1)) % n
}

// signed draws from (−1, 1).
func signed(rng *portable.Rand) float64 { return 2*rng.Float64() - 1 }

// permutation draws an order of 0..n-1.
func permutation(rng *portable.Rand, n int) []int32 {
	order := make([]int32, n)
	for i := range order {
		j := rng.Below(i + 1)
		order[i] = order[j]
		order[j] = int32(i)
	}
	return order
}

// firstAtLeast is the first index at which ascending values reach x, or the last index if they never do.
func firstAtLeast(ascending []float64, x float64) int {
	i, _ := slices.BinarySearch(ascending, x)
	return min(i, len(ascending)-1)
}
