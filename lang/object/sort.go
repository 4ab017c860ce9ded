package object

import (
	"math"
	"slices"
)

// Sort sorts items stably, by key(item) unless key is nil. After an error they are still all there.
//
// Keys of one plain type, and tuples that start with one, are reduced to 64-bit ranks and radix sorted; only
// items of equal rank are then compared. Anything else goes through timsort, with < alone.
func Sort(t *Thread, items []Object, key Object, reverse bool) error {
	err := checkSize("sort", float64(len(items)), 4*itemBytes)
	if err != nil {
		return err
	}
	if key == nil && len(items) < insertionSortBelow {
		return sortFew(t, items, reverse)
	}
	keys, err := sortKeys(t, items, key)
	if err != nil || len(items) < 2 {
		return err
	}
	both := make([]ranked, 2*len(items))
	order, s := both[:len(items)], sorter{t: t, keys: keys, spare: both[len(items):]}
	listPositions(order, reverse)
	s.sort(order, 0, 0)
	if s.unordered {
		listPositions(order, reverse)
		timsort(order, s.spare, s.lessKey)
	}
	if s.err != nil {
		return s.err
	}
	if reverse {
		slices.Reverse(order)
	}
	if key == nil {
		keys = make([]Object, len(items))
	}
	copy(keys, items)
	for i, r := range order {
		items[i] = keys[r.index]
	}
	return nil
}

// listPositions starts an order. Reversing them before and after the sort keeps equal items in order.
func listPositions(order []ranked, reverse bool) {
	for i := range order {
		order[i].index = i
	}
	if reverse {
		slices.Reverse(order)
	}
}

// sortFew sorts a few items without allocating.
func sortFew(t *Thread, items []Object, reverse bool) (err error) {
	if reverse {
		slices.Reverse(items)
		defer slices.Reverse(items)
	}
	extendRun(items, len(items), func(a, b Object) (less bool) {
		if err == nil {
			less, err = Less(t, a, b)
		}
		return less
	})
	return err
}

func sortKeys(t *Thread, items []Object, key Object) ([]Object, error) {
	if key == nil {
		return items, nil
	}
	keys := make([]Object, len(items))
	for i, item := range items {
		var err error
		keys[i], err = Call1(t, key, item)
		if err == nil {
			err = t.Check()
		}
		if err != nil {
			return nil, err
		}
	}
	return keys, nil
}

// ranked stands for one item. It holds no pointer, so moving it costs the collector nothing.
type ranked struct {
	rank  uint64
	index int
}

type sorter struct {
	t     *Thread
	keys  []Object
	spare []ranked
	err   error // once it is set, comparisons are skipped
	// unordered is set on meeting keys with no total order, where the result depends on every comparison made.
	unordered bool
}

const (
	insertionSortBelow = 12
	radixSortFrom      = 256
	rankedColumns      = 4  // of a tuple
	rankedBytes        = 70 // of a string
	bytesPerRank       = 7
)

// sort orders items whose keys agree before that column of a tuple, and before that offset in a string.
func (s *sorter) sort(order []ranked, column, offset int) {
	strings, ok := s.rank(order, column, offset)
	if !ok {
		s.compare(order)
		return
	}
	if len(order) >= radixSortFrom {
		s.radixSort(order)
	} else {
		s.mergeSort(order)
	}
	tuples := has[Tuple](s.keys[order[0].index])
	for (tuples || strings) && len(order) > 0 && s.err == nil && !s.unordered {
		n := 1
		for n < len(order) && order[n].rank == order[0].rank {
			n++
		}
		switch goesOn := strings && byte(order[0].rank) > bytesPerRank; {
		case n == 1, !goesOn && !tuples:
		case goesOn && offset < rankedBytes:
			s.sort(order[:n], column, offset+bytesPerRank)
		case !goesOn && column+1 < rankedColumns:
			s.sort(order[:n], column+1, 0)
		default:
			s.compare(order[:n])
		}
		order = order[n:]
	}
}

// rank gives each item a rank that grows with its key, if they are all of one plain type. It reports whether
// that is str, whose ranks cover only some bytes.
func (s *sorter) rank(order []ranked, column, offset int) (strings, ok bool) {
	const sign = 1 << 63
	tuples := has[Tuple](s.keys[order[0].index])
	var first Object
	for i := range order {
		key := s.keys[order[i].index]
		if tuples {
			tuple, _ := key.(Tuple)
			if column >= len(tuple) {
				return false, false
			}
			key = tuple[column]
		}
		if i == 0 {
			first = key
		} else if boxOf(key).kind != boxOf(first).kind {
			return false, false
		}
		switch key := key.(type) {
		case Int:
			order[i].rank = uint64(key) ^ sign
		case Bool:
			order[i].rank = uint64(boolToInt(key))
		case Float:
			if key != key {
				return false, false
			}
			bits := math.Float64bits(float64(key) + 0) // adding 0 turns -0 into 0
			order[i].rank = bits ^ (uint64(int64(bits)>>63) | sign)
		case String:
			order[i].rank = prefixRank(string(key[offset:]))
		default:
			return false, false
		}
	}
	return has[String](first), true
}

// prefixRank packs the first bytes of s, and last its length, capped at one more than those.
func prefixRank(s string) uint64 {
	rank := uint64(min(len(s), bytesPerRank+1))
	for i := range min(len(s), bytesPerRank) {
		rank |= uint64(s[i]) << (56 - 8*i)
	}
	return rank
}

// radixSort sorts by rank, a byte at a time from the lowest, skipping bytes in which all agree.
func (s *sorter) radixSort(order []ranked) {
	least, sorted := order[0].rank, true
	for i, r := range order[1:] {
		least, sorted = min(least, r.rank), sorted && order[i].rank <= r.rank
	}
	if sorted {
		return
	}
	var differing uint64
	for _, r := range order {
		differing |= r.rank - least
	}
	from, to := order, s.spare[:len(order)]
	for shift := uint(0); shift < 64 && s.err == nil; shift += 8 {
		if byte(differing>>shift) == 0 {
			continue
		}
		var starts [256]int
		for _, r := range from {
			starts[byte((r.rank-least)>>shift)]++
		}
		total := 0
		for digit, count := range &starts {
			starts[digit], total = total, total+count
		}
		for _, r := range from {
			start := &starts[byte((r.rank-least)>>shift)]
			to[*start] = r
			*start++
		}
		from, to, s.err = to, from, s.t.Check()
	}
	copy(order, from)
}

// compare sorts by the keys themselves, or gives up if they have no total order.
func (s *sorter) compare(order []ranked) {
	s.unordered = slices.ContainsFunc(order, func(r ranked) bool {
		tuple, _ := s.keys[r.index].(Tuple)
		return slices.ContainsFunc(tuple, isUnordered)
	})
	if !s.unordered {
		timsort(order, s.spare, s.lessKey)
	}
}

func isUnordered(o Object) bool {
	x, _ := o.(Float)
	return x != x || has[*Set](o)
}

func (s *sorter) lessKey(a, b ranked) (less bool) {
	if s.err == nil {
		less, s.err = Less(s.t, s.keys[a.index], s.keys[b.index])
		if s.err == nil {
			s.err = s.t.Check()
		}
	}
	return less
}

// mergeSort sorts by rank.
func (s *sorter) mergeSort(order []ranked) {
	if len(order) < insertionSortBelow {
		for i := 1; i < len(order); i++ {
			for j := i; j > 0 && order[j].rank < order[j-1].rank; j-- {
				order[j], order[j-1] = order[j-1], order[j]
			}
		}
		return
	}
	half := len(order) / 2
	s.mergeSort(order[:half])
	s.mergeSort(order[half:])
	if order[half].rank >= order[half-1].rank {
		return
	}
	left := s.spare[:copy(s.spare, order[:half])]
	i, j := 0, half
	for i < half && j < len(order) {
		if order[j].rank < left[i].rank {
			order[i+j-half] = order[j]
			j++
		} else {
			order[i+j-half] = left[i]
			i++
		}
	}
	copy(order[i+j-half:], left[i:])
}
