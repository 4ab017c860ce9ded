package width

import (
	"container/heap"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"hypercover/internal/parallel"
	"hypercover/internal/progress"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

const (
	// openingEffort is the most work of one search step without a time limit: some milliseconds.
	openingEffort = 4 << 20
	// effortGrowth makes later rounds longer, but so slowly that little is lost when time cuts one short.
	effortGrowth = 1.15
	maxEffort    = 1 << 36
	// Without a time limit, all steps together get so many opening efforts, and so much for each vertex and edge.
	allowedOpenings, allowancePerItem = 4, 16
)

// step is one attempt at a piece, on either bound.
type step func(*job)

// strategy says how to search for one kind of width.
type strategy struct {
	task    string
	opening []step // These run once on each piece that may be the widest.
	cycle   []step // These are repeated after that, if there is a time limit.
	// measure rates a complete order of a piece, and may rearrange it. It fails if the budget runs out.
	measure func(meter *work.Meter, p *piece, order []int32) (solution, bool)
	// decide looks for an order of a given width in a graph of up to decidable vertices.
	decide    func(meter *work.Meter, g *graph.Graph, k int) ([]int32, verdict)
	decidable int
}

// search narrows an order piece by piece, the widest first, and raises the lower bound.
type search struct {
	*strategy
	graph *graph.Graph
	timed bool

	mutex     sync.Mutex
	order     []int32
	position  []int32 // This refers to the order as it first was.
	heap      pieceHeap
	lower     int
	allowance int64 // This much work is left for search steps, over all pieces.
	reported  [2]int
	settled   context.CancelFunc
}

func newSearch(how *strategy, g *graph.Graph, order []int32, lower int, timed bool) *search {
	allowance := allowedOpenings*openingEffort + allowancePerItem*extent(g)
	s := &search{strategy: how, graph: g, timed: timed, order: order, lower: lower, allowance: allowance}
	s.heap.opening = len(how.opening)
	if timed {
		s.allowance = work.Unlimited
	}
	return s
}

// add enters a piece, unless it cannot decide the width.
func (s *search) add(start, end int, separator []int32, width int, method string) {
	if width > s.lower || s.heap.Len() == 0 || width > s.widest().width {
		best := solution{width: width, crowd: math.Inf(1), method: method}
		heap.Push(&s.heap, &piece{start: int32(start), end: int32(end), separator: slices.Clone(separator), best: best})
	}
}

func (s *search) widest() solution { return s.heap.pieces[0].best }

// run works until the bounds meet or the context ends. Without a time limit it stops after the opening, on
// one goroutine, so that the result is always the same.
func (s *search) run(ctx context.Context) {
	if s.widest().width <= s.lower {
		return
	}
	ctx, s.settled = context.WithCancel(ctx)
	defer s.settled()
	s.position = positions(work.NewMeter(ctx), s.order)
	s.report(ctx)
	worker := func() {
		defer s.settled() // A panic must not leave the others running.
		for ctx.Err() == nil {
			p, round := s.next()
			if p == nil {
				return
			}
			s.attempt(ctx, p, round)
		}
	}
	if s.timed {
		parallel.Do(slices.Repeat([]func(){worker}, parallel.Workers())...)
	} else {
		worker()
	}
}

func (s *search) next() (p *piece, round int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	p = s.heap.pieces[0]
	if p.best.width <= s.lower || !s.timed && p.rounds >= len(s.opening) {
		return nil, 0
	}
	p.rounds++
	heap.Fix(&s.heap, 0)
	return p, p.rounds - 1
}

func (s *search) attempt(ctx context.Context, p *piece, round int) {
	p.once.Do(func() { p.extract(ctx, s.graph, s.order, s.position) })
	if p.graph == nil {
		return
	}
	j := &job{search: s, piece: p, g: p.graph, linear: work.NewMeter(ctx), rng: rand.New(rand.NewPCG(uint64(p.start), uint64(round)))}
	j.effort = min(openingEffort, 64*extent(j.g)*extent(j.g))
	j.sync(nil)
	if j.best.order == nil {
		j.best.order = completeOrder(nil, j.g.N())
	}
	if later := round - len(s.opening); later < 0 {
		s.opening[round](j)
	} else {
		j.effort = int64(min(float64(openingEffort+32*extent(j.g))*math.Pow(effortGrowth, float64(later)), maxEffort))
		s.cycle[later%len(s.cycle)](j)
	}
}

func (s *search) report(ctx context.Context) {
	if bounds := [2]int{s.lower, max(s.lower, s.widest().width)}; bounds != s.reported {
		s.reported = bounds
		progress.Report(ctx, progress.Status{Task: s.task, Detail: fmt.Sprintf("%d ≤ %s ≤ %d", bounds[0], s.task, bounds[1])})
	}
}

// job is a step's view of its piece.
type job struct {
	search *search
	piece  *piece
	g      *graph.Graph
	best   solution
	lower  int
	effort int64       // A search step should take this much work.
	linear *work.Meter // This is for passes that take near-linear time.
	rng    *rand.Rand
}

// sync makes a change to the search, if any, and catches up with it.
func (j *job) sync(change func()) {
	s := j.search
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if change != nil {
		change()
		s.report(j.linear.Context())
		if s.widest().width <= s.lower {
			s.settled()
		}
	}
	j.lower = s.lower
	if j.piece.best.order != nil || j.best.order == nil {
		j.best = j.piece.best
	}
}

// open reports whether work on the piece can still help.
func (j *job) open() bool { return j.best.width > j.lower && j.linear.Context().Err() == nil }

// spend runs a search on the step's effort, as far as the allowance for all pieces goes.
func (j *job) spend(search func(meter *work.Meter)) {
	var granted int64
	j.sync(func() { granted = min(j.effort, j.search.allowance) })
	if granted > 0 {
		meter := work.NewBudget(j.linear.Context(), granted)
		search(meter)
		j.sync(func() { j.search.allowance -= granted - meter.Left() })
	}
}

// prove records a lower bound.
func (j *job) prove(lower int) {
	j.sync(func() { j.search.lower = max(j.search.lower, lower) })
}

// offer measures an order, and keeps it if it is the best so far. An order that was cut short is ignored.
func (j *job) offer(order []int32, method string) (found solution, ok bool) {
	if len(order) < j.g.N() {
		return found, false
	}
	found, ok = j.search.measure(j.linear, j.piece, order)
	if !ok {
		return found, false
	}
	found.method = method
	j.sync(func() {
		p, s := j.piece, j.search
		if !found.beats(p.best) {
			return
		}
		if found.width == p.best.width {
			found.method = p.best.method
		}
		p.best = found
		for i, v := range found.order[:p.end-p.start] {
			s.order[int(p.start)+i] = p.vertices[v]
		}
		heap.Fix(&s.heap, p.index)
	})
	return found, true
}

// crowding sums a weight that falls off quickly below the width.
func crowding(sizes []int32, width int) float64 {
	const counted = 8 // Only so many sizes count, each for a quarter of the next larger one.
	crowd := 0.0
	for _, size := range sizes {
		if below := width - int(size); below < counted {
			crowd += float64(int(1) << (2 * (counted - below)))
		}
	}
	return crowd
}

// solveExactly closes the gap from below: each width is either refuted or reached.
func solveExactly(j *job) {
	if j.g.N() > j.search.decidable {
		return
	}
	search := func(meter *work.Meter) { j.refuteOn(meter, j.g) }
	if j.g.N() <= ExactSize {
		search(j.linear)
	} else {
		j.spend(search)
	}
}

// refuteOn raises the lower bound to the width of g, which is the piece's graph or a minor of it, as far as
// the budget goes.
func (j *job) refuteOn(meter *work.Meter, g *graph.Graph) verdict {
	for g != nil && j.open() {
		k := j.lower
		order, answer := j.search.decide(meter, g, k)
		if answer == feasible && g == j.g {
			j.offer(order, methodExhaustive)
		}
		if answer != infeasible {
			return answer
		}
		j.prove(k + 1)
	}
	return undecided
}

// refuteOnMinors solves ever larger minors exactly, until one is too hard.
func (j *job) refuteOnMinors(meter *work.Meter, minorOf func(n int) *graph.Graph) {
	const firstExcess, growthDivisor = 12, 8 // The first minor has so many more vertices than the lower bound.
	for n := min(j.lower+firstExcess, j.search.decidable); j.lower+1 < n; n = min(n+1+n/growthDivisor, j.search.decidable) {
		if j.refuteOn(meter, minorOf(n)) != feasible || n >= min(j.g.N(), j.search.decidable) {
			return
		}
	}
}
