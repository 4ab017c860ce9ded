package width

const none = -1

// buckets is a priority queue of vertices with small keys. Among equal keys the latest comes first.
type buckets struct {
	head   []int32 // This is indexed by key.
	nodes  []bucketNode
	lowest int32
}

type bucketNode struct{ next, previous, key int32 } // The key is one more than the real one, and 0 outside the queue.

func newBuckets(n int) *buckets { return &buckets{nodes: make([]bucketNode, n)} }

// set inserts v, or moves it to the front of another key.
func (q *buckets) set(v, key int32) {
	q.remove(v)
	for int(key) >= len(q.head) {
		q.head = append(q.head, none)
	}
	first := q.head[key]
	q.nodes[v] = bucketNode{next: first, previous: none, key: key + 1}
	if first != none {
		q.nodes[first].previous = v
	}
	q.head[key] = v
	q.lowest = min(q.lowest, key)
}

func (q *buckets) remove(v int32) {
	node := q.nodes[v]
	if node.key == 0 {
		return
	}
	if node.previous == none {
		q.head[node.key-1] = node.next
	} else {
		q.nodes[node.previous].next = node.next
	}
	if node.next != none {
		q.nodes[node.next].previous = node.previous
	}
	q.nodes[v].key = 0
}

// pop removes a vertex with the least key. It gives none if the queue is empty.
func (q *buckets) pop() int32 {
	for ; int(q.lowest) < len(q.head); q.lowest++ {
		if v := q.head[q.lowest]; v != none {
			q.remove(v)
			return v
		}
	}
	return none
}
