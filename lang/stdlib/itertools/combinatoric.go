package itertools

import (
	"slices"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// enumerate gives the tuples that a vector of indices picks from their pools, until advance returns false.
// The pools repeat if there are more indices.
func enumerate(possible bool, indices []int, pools [][]value, advance func() bool) stepper {
	var slab object.TupleSlab
	first := true
	return func(*kit.Steps) value {
		if !possible || !first && !advance() {
			return nil
		}
		first = false
		picked, boxed := slab.New(len(indices))
		pool := 0
		for position, i := range indices {
			picked[position] = pools[pool][i]
			pool++
			if pool == len(pools) {
				pool = 0
			}
		}
		return boxed
	}
}

// size checks the length of the tuples to be made. It gives 0 after an error.
func size(s *kit.Steps, o value, factor int, complaint string) int {
	n := s.Int(o)
	s.Fail(object.CheckItems("tuple", 2*float64(n)*float64(factor)))
	if n < 0 {
		s.Raise(object.ValueError, "%s", complaint)
	}
	if s.Err != nil {
		return 0
	}
	return n * factor
}

func product(s *kit.Steps, a args) stepper {
	indices := make([]int, size(s, kit.Or(a.At(0), object.Int(1)), len(a.Positional), "repeat argument cannot be negative"))
	pools, possible := make([][]value, len(a.Positional)), true
	for i, o := range a.Positional {
		pools[i] = s.List(o)
		possible = possible && (len(pools[i]) > 0 || len(indices) == 0)
	}
	pool := func(position int) []value { return pools[position%len(pools)] }
	return enumerate(possible, indices, pools, func() bool {
		for position := len(indices) - 1; position >= 0; position-- {
			indices[position]++
			if indices[position] < len(pool(position)) {
				return true
			}
			indices[position] = 0
		}
		return false
	})
}

// combinations makes the iterators over indices that each exceed the one before by at least gap.
func combinations(gap int) maker {
	return func(s *kit.Steps, a args) stepper {
		items, indices := s.List(a.At(0)), make([]int, size(s, a.At(1), 1, "r must be non-negative"))
		r := len(indices)
		restart := func(from int) {
			for position := from + 1; position < r; position++ {
				indices[position] = indices[position-1] + gap
			}
		}
		restart(0)
		return enumerate(r == 0 || indices[r-1] < len(items), indices, [][]value{items}, func() bool {
			for position := r - 1; position >= 0; position-- {
				if indices[position]+gap*(r-1-position) < len(items)-1 {
					indices[position]++
					restart(position)
					return true
				}
			}
			return false
		})
	}
}

// permutations steps through whole permutations in lexicographic order, and skips those with the same first r.
func permutations(s *kit.Steps, a args) stepper {
	items := s.List(a.At(0))
	r := size(s, kit.Or(a.Opt(1), object.Int(len(items))), 1, "r must be non-negative")
	order := make([]int, len(items))
	for i := range order {
		order[i] = i
	}
	return enumerate(r <= len(items), order[:min(r, len(items))], [][]value{items}, func() bool {
		// The unused tail is ascending, so the last position can often just take the next larger index from it.
		if r > 0 {
			if i, _ := slices.BinarySearch(order[r:], order[r-1]); r+i < len(order) {
				order[r-1], order[r+i] = order[r+i], order[r-1]
				return true
			}
		}
		slices.Reverse(order[r:])
		pivot := len(order) - 2
		for pivot >= 0 && order[pivot] > order[pivot+1] {
			pivot--
		}
		if pivot < 0 {
			return false
		}
		slices.Reverse(order[pivot+1:])
		i, _ := slices.BinarySearch(order[pivot+1:], order[pivot])
		order[pivot], order[pivot+1+i] = order[pivot+1+i], order[pivot]
		return true
	})
}
