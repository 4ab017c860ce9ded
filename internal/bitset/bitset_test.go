package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSetAgainstAListOfBools(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{1, 63, 64, 65, 200} {
		set, in := New(n), make([]bool, n)
		for range 3 * n {
			v := rng.Int32N(int32(n))
			in[v] = rng.IntN(2) == 0
			if in[v] {
				set.Add(v)
			} else {
				set.Remove(v)
			}
		}
		var members, others []int32
		for v := range int32(n) {
			if in[v] {
				members = append(members, v)
			} else {
				others = append(others, v)
			}
		}
		union := New(n)
		union.AddAll(set)
		if !slices.Equal(slices.Collect(union.All()), members) || !slices.Equal(slices.Collect(set.Range(0, n)), members) ||
			!slices.Equal(set.Missing(n), others) || !set.HasAll(members) || set.HasAny(others) ||
			set.Len() != len(members) || set.CountCommon(union) != len(members) {
			t.Errorf("n = %d: got %v, want %v", n, slices.Collect(set.All()), members)
		}
	}
}
