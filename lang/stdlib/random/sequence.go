package random

import (
	"math"
	"sort"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

func choice(t *thread, g *generator, a args) (value, error) {
	n, err := object.Len(t, a.At(0))
	if err != nil {
		return nil, err
	}
	if n == 0 {
		return nil, object.IndexError.New("Cannot choose from an empty sequence")
	}
	return object.GetItem(t, a.At(0), t.Int(int64(g.below(n))))
}

func shuffle(t *thread, g *generator, a args) (value, error) {
	s, sequence := kit.Start(t), a.At(0)
	list, _ := sequence.(*object.List)
	for i := s.Len(sequence) - 1; i > 0 && s.Going(); i-- {
		j := g.below(i + 1)
		if list != nil {
			list.Items[i], list.Items[j] = list.Items[j], list.Items[i]
			continue
		}
		second, first := s.Item(sequence, object.Int(j)), s.Item(sequence, object.Int(i))
		s.SetItem(sequence, object.Int(i), second)
		s.SetItem(sequence, object.Int(j), first)
	}
	return nil, s.Err
}

func isSequence(o value) bool {
	class := object.ClassOf(o)
	return class.Lookup("__getitem__") != nil && class.Lookup("__len__") != nil && !object.IsMapping(o)
}

func accumulate(s *kit.Steps, weights value) []value {
	sums := s.List(weights)
	for i := 1; i < len(sums); i++ {
		sums[i] = s.Op(sums[i-1], object.Add, sums[i])
	}
	return sums
}

// bisect finds the first of the sums that is above x, or else the last.
func bisect(s *kit.Steps, sums []value, x value) int {
	return sort.Search(len(sums)-1, func(i int) bool { return s.Holds(x, object.Lt, sums[i]) })
}

// picked gives the k items of the population at the positions that next gives.
func picked(s *kit.Steps, population value, k int, next func() int) (value, error) {
	s.Fail(object.CheckItems("list", float64(k)))
	if s.Err != nil {
		return nil, s.Err
	}
	items := make([]value, max(k, 0))
	for i := 0; i < k && s.Going(); i++ {
		items[i] = s.Item(population, s.T.Int(int64(next())))
	}
	return s.Done(object.NewList(items))
}

func sample(t *thread, g *generator, a args) (value, error) {
	s, population := kit.Start(t), a.At(0)
	if !isSequence(population) {
		return nil, object.TypeError.New("Population must be a sequence.  For dicts or sets, use sorted(d).")
	}
	n := s.Len(population)
	var sums []value
	if counts := a.Opt(2); counts != nil {
		sums = accumulate(s, counts)
		if len(sums) != n || n == 0 {
			s.Fail(object.ValueError.New("The number of counts does not match the population"))
		} else if !object.IsIndex(sums[n-1]) {
			s.Fail(object.TypeError.New("Counts must be integers"))
		} else {
			n = s.Int(sums[n-1])
			if n <= 0 {
				s.Fail(object.ValueError.New("Total of counts must be greater than zero"))
			}
		}
	}
	k := s.Int(a.At(1))
	if k < 0 || k > n {
		s.Fail(object.ValueError.New("Sample larger than population or is negative"))
	}
	s.Fail(object.CheckItems("list", 4*float64(k)))
	if s.Err != nil {
		return nil, s.Err
	}
	next := g.distinct(n, k)
	if sums == nil {
		return picked(s, population, k, next)
	}
	return picked(s, population, k, func() int { return bisect(s, sums, object.Int(next())) })
}

// distinct returns a source of k different numbers below n. The choice between its two ways is CPython's.
func (g *generator) distinct(n, k int) func() int {
	small := 21
	if k > 5 {
		small += 1 << (2 * int(math.Ceil(math.Log2(float64(3*k))/2)))
	}
	if n > small {
		taken := make(map[int]bool, k)
		return func() int {
			i := g.below(n)
			for taken[i] {
				i = g.below(n)
			}
			taken[i] = true
			return i
		}
	}
	pool := make([]int, n)
	for i := range pool {
		pool[i] = i
	}
	return func() int {
		j := g.below(n)
		i := pool[j]
		n--
		pool[j] = pool[n]
		return i
	}
}

func choices(t *thread, g *generator, a args) (value, error) {
	s, population, weights, cumulative := kit.Start(t), a.At(0), a.Opt(1), a.Opt(2)
	n, k := s.Len(population), s.Int(kit.Or(a.At(3), object.Int(1)))
	var sums []value
	switch {
	case s.Err != nil || weights == nil && cumulative == nil:
		return picked(s, population, k, func() int { return int(g.float() * float64(n)) })
	case weights == nil:
		sums, s.Err = object.Items(t, cumulative)
	case cumulative != nil:
		return nil, object.TypeError.New("Cannot specify both weights and cumulative weights")
	case object.IsIndex(weights):
		return nil, object.TypeError.New("The number of choices must be a keyword argument: k=%s", object.Brief(weights))
	default:
		sums = accumulate(s, weights)
	}
	if len(sums) != n {
		s.Fail(object.ValueError.New("The number of weights does not match the population"))
	}
	total := s.Float(s.Item(object.NewList(sums), object.Int(-1)))
	if total <= 0 {
		s.Fail(object.ValueError.New("Total of weights must be greater than zero"))
	} else if total-total != 0 {
		s.Fail(object.ValueError.New("Total of weights must be finite"))
	}
	return picked(s, population, k, func() int { return bisect(s, sums, t.Float(g.float()*total)) })
}
