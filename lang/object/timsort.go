package object

import "slices"

// This is Timsort with the Powersort merge policy. It asks the same questions in the same order as CPython 3.11,
// so that keys with no total order, such as NaN and sets, end up where they do there.

const (
	shortList  = 64 // anything shorter is one run
	gallopFrom = 7  // wins in a row after which a merge looks ahead
)

// extendRun sorts a prefix of items, and returns its length: the run that is there, lengthened to at least
// that many items by binary insertion.
func extendRun[T any](items []T, atLeast int, less func(a, b T) bool) int {
	if len(items) < 2 {
		return len(items)
	}
	n, descending := 2, less(items[1], items[0])
	for n < len(items) && less(items[n], items[n-1]) == descending {
		n++
	}
	if descending {
		slices.Reverse(items[:n])
	}
	for ; n < min(atLeast, len(items)); n++ {
		item, low, high := items[n], 0, n
		for low < high {
			if middle := (low + high) / 2; less(item, items[middle]) {
				high = middle
			} else {
				low = middle + 1
			}
		}
		copy(items[low+1:n+1], items[low:n])
		items[low] = item
	}
	return n
}

// sortedRun is a sorted stretch that waits to be merged. Its power ranks the boundary after it.
type sortedRun struct{ start, length, power int }

type timsorter struct {
	items, spare []ranked
	less         func(a, b ranked) bool
	runs         []sortedRun
	patience     int // wins in a row before galloping; it adapts to the data
}

func timsort(items, spare []ranked, less func(a, b ranked) bool) {
	if len(items) < shortList {
		extendRun(items, len(items), less)
		return
	}
	shortest := len(items)
	roundUp := 0
	for ; shortest >= shortList; shortest /= 2 {
		roundUp |= shortest & 1
	}
	s := timsorter{items: items, spare: spare, less: less, patience: gallopFrom}
	for start := 0; start < len(items); {
		length := extendRun(items[start:], shortest+roundUp, less)
		s.push(sortedRun{start: start, length: length})
		start += length
	}
	for len(s.runs) > 1 {
		i := len(s.runs) - 2
		if i > 0 && s.runs[i-1].length < s.runs[i+1].length {
			i--
		}
		s.mergeRuns(i)
	}
}

// push adds a run, after merging across the boundaries that lie deeper in the merge tree than the one before it.
func (s *timsorter) push(next sortedRun) {
	if len(s.runs) > 0 {
		power := boundaryPower(s.runs[len(s.runs)-1], next, len(s.items))
		for len(s.runs) > 1 && s.runs[len(s.runs)-2].power > power {
			s.mergeRuns(len(s.runs) - 2)
		}
		s.runs[len(s.runs)-1].power = power
	}
	s.runs = append(s.runs, next)
}

// boundaryPower is the first binary digit in which the runs' midpoints differ, as fractions of n.
func boundaryPower(left, right sortedRun, n int) int {
	a, b, power := 2*left.start+left.length, 2*right.start+right.length, 1
	for ; a/n == b/n; power++ {
		a, b = a%n*2, b%n*2
	}
	return power
}

// mergeRuns merges run i with the next, leaving alone the items at either end that are in place.
func (s *timsorter) mergeRuns(i int) {
	start, middle := s.runs[i].start, s.runs[i+1].start
	end := middle + s.runs[i+1].length
	s.runs[i].length = end - start
	s.runs = slices.Delete(s.runs, i+1, i+2)
	start += s.countUpTo(s.items[middle], s.items[start:middle], 0)
	if start == middle {
		return
	}
	end = middle + s.countBelow(s.items[middle-1], s.items[middle:end], end-middle-1)
	switch {
	case end == middle:
	case middle-start <= end-middle:
		s.mergeForwards(s.items[start:end], middle-start)
	default:
		s.mergeBackwards(s.items[start:end], middle-start)
	}
}

func (s *timsorter) countBelow(key ranked, run []ranked, guess int) int {
	return gallop(len(run), guess, func(i int) bool { return s.less(run[i], key) })
}

func (s *timsorter) countUpTo(key ranked, run []ranked, guess int) int {
	return gallop(len(run), guess, func(i int) bool { return !s.less(key, run[i]) })
}

// gallop finds the first of n positions that is not before the goal, in doubling steps from a guess.
func gallop(n, guess int, before func(int) bool) int {
	var low, high int
	near, far := 0, 1
	if before(guess) {
		for guess+far < n && before(guess+far) {
			near, far = far, 2*far+1
		}
		low, high = guess+near+1, min(guess+far, n)
	} else {
		for far <= guess && !before(guess-far) {
			near, far = far, 2*far+1
		}
		low, high = max(guess-far+1, 0), guess-near
	}
	for low < high {
		if middle := (low + high) / 2; before(middle) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return high
}

// merging is the state of one merge: what is left of the two runs, and the gap that they will fill.
type merging struct {
	left, right, gap []ranked
	backwards        bool
}

// take moves n items from a run to the gap, and reports whether the order of the rest is still open.
// The run that was set aside always supplies the item that is placed last.
func (m *merging) take(run *[]ranked, n int) bool {
	if m.backwards {
		rest, gap := len(*run)-n, len(m.gap)-n
		copy(m.gap[gap:], (*run)[rest:])
		*run, m.gap = (*run)[:rest], m.gap[:gap]
		return len(m.left) > 0 && len(m.right) > 1
	}
	copy(m.gap, (*run)[:n])
	*run, m.gap = (*run)[n:], m.gap[n:]
	return len(m.right) > 0 && len(m.left) > 1
}

func (s *timsorter) mergeForwards(items []ranked, middle int) {
	m := merging{left: s.spare[:copy(s.spare, items[:middle])], right: items[middle:], gap: items}
	if m.take(&m.right, 1) {
		s.merge(&m, func() bool { return !s.less(m.right[0], m.left[0]) },
			func() int { return s.countUpTo(m.right[0], m.left, 0) },
			func() int { return s.countBelow(m.left[0], m.right, 0) })
	}
	copy(m.gap[copy(m.gap, m.right):], m.left)
}

func (s *timsorter) mergeBackwards(items []ranked, middle int) {
	m := merging{left: items[:middle], right: s.spare[:copy(s.spare, items[middle:])], gap: items, backwards: true}
	last := func(run []ranked) ranked { return run[len(run)-1] }
	if m.take(&m.left, 1) {
		s.merge(&m, func() bool { return s.less(last(m.right), last(m.left)) },
			func() int { return len(m.left) - s.countUpTo(last(m.right), m.left, len(m.left)-1) },
			func() int { return len(m.right) - s.countBelow(last(m.left), m.right, len(m.right)-1) })
	}
	copy(m.gap[len(m.right):], m.left) // before the right run overwrites it
	copy(m.gap, m.right)
}

// merge takes single items until one run keeps winning, then whole stretches for as long as that pays.
func (s *timsorter) merge(m *merging, leftWins func() bool, leftStretch, rightStretch func() int) {
	for {
		for streak, winner := 0, &m.left; streak < s.patience; streak++ {
			next := &m.right
			if leftWins() {
				next = &m.left
			}
			if next != winner {
				streak, winner = 0, next
			}
			if !m.take(next, 1) {
				return
			}
		}
		s.patience++
		for lefts, rights := gallopFrom, 0; max(lefts, rights) >= gallopFrom; {
			s.patience = max(s.patience-1, 1)
			lefts = leftStretch()
			if !m.take(&m.left, lefts) || !m.take(&m.right, 1) {
				return
			}
			rights = rightStretch()
			if !m.take(&m.right, rights) || !m.take(&m.left, 1) {
				return
			}
		}
		s.patience++
	}
}
