package learn

// activityHeap orders variables by how often they took part in recent conflicts.
type activityHeap struct {
	items     []int32
	place     []int32 // This is each variable's place in the heap, or absent.
	activity  []float64
	increment float64
}

const absent = -1

func newActivityHeap(n int) activityHeap {
	h := activityHeap{items: make([]int32, n), place: make([]int32, n), activity: make([]float64, n), increment: 1}
	for v := range int32(n) {
		h.items[v], h.place[v] = v, v
	}
	return h
}

func (h *activityHeap) bump(v int32) {
	h.activity[v] += h.increment
	if h.place[v] != absent {
		h.rise(v, h.place[v])
	}
}

// decay makes all earlier bumps count for less.
func (h *activityHeap) decay() {
	const factor, huge = 0.97, 1e100
	h.increment /= factor
	if h.increment > huge {
		for v := range h.activity {
			h.activity[v] /= huge
		}
		h.increment /= huge
	}
}

func (h *activityHeap) push(v int32) {
	if h.place[v] == absent {
		h.items = append(h.items, v)
		h.rise(v, int32(len(h.items)-1))
	}
}

func (h *activityHeap) pop() (top int32, ok bool) {
	last := int32(len(h.items) - 1)
	if last < 0 {
		return 0, false
	}
	top, v, at := h.items[0], h.items[last], int32(0)
	for child := int32(1); child < last; child = 2*at + 1 {
		if child+1 < last && h.activity[h.items[child+1]] > h.activity[h.items[child]] {
			child++
		}
		if h.activity[h.items[child]] <= h.activity[v] {
			break
		}
		h.put(h.items[child], at)
		at = child
	}
	h.put(v, at)
	h.items, h.place[top] = h.items[:last], absent
	return top, true
}

func (h *activityHeap) rise(v, at int32) {
	for ; at > 0 && h.activity[h.items[(at-1)/2]] < h.activity[v]; at = (at - 1) / 2 {
		h.put(h.items[(at-1)/2], at)
	}
	h.put(v, at)
}

func (h *activityHeap) put(v, at int32) { h.items[at], h.place[v] = v, at }
