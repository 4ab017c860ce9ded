package portable

import "math/bits"

// Below draws an integer from 0 to n−1, for n > 0. Each has probability 1/n, to within 2^−64.
func (r *Rand) Below(n int) int {
	high, _ := bits.Mul64(r.Uint64(), uint64(n))
	return int(high)
}
