// Package cuts bounds the independence number by linear programming with cutting planes.
//
// The relaxation has a variable x(v) ≥ 0 for each vertex and maximises their sum. Each of its rows is an
// inequality that all independent sets satisfy. A round drops idle rows, looks for violated ones, and moves
// towards the new optimum. When that stalls near the best set, branch and cut takes over (tree.go).
//
// The bound is sound for two reasons. Every row is valid: it is a clique, or an exhaustive search has found
// its right-hand side (lift.go). And any non-negative prices on valid rows give a bound, which is added up in
// integers (certificate.go). The separators and the solver of the linear programme are thus only heuristics.
// A fault or a rounding error in them can weaken the bound, but cannot make it wrong.
//
// The constants of the separators were tuned on the kernels of cit-HepTh, facebook-wosn-links, two hyperbolic
// graphs with temperature 0.7 and one random geometric graph, and checked on other generated graphs. Those of
// the tree were tuned on geometric, hyperbolic and Watts–Strogatz graphs with 1,500 to 5,000 vertices.
package cuts

import (
	"math/rand/v2"
	"slices"

	"hypercover/internal/memory"
	"hypercover/internal/work"
	"hypercover/runtime/graph"
)

// one is the number 1 in the fixed-point arithmetic of values and prices.
const one = 1 << 24

const (
	cliqueRounds = 8 // The first rounds look only for cliques, which are cheap and gain the most.
	idleRounds   = 2 // A row is dropped after it has had no price for more rounds than this.

	// Memory is bounded by a number of terms for each vertex and edge, and a few more for small graphs.
	termsPerItem = 4
	spareTerms   = 1 << 16
	bytesPerItem = 250 // This is about the most memory that a round takes for each vertex and edge.

	// MaxSize is the most vertices and edges that a graph may have in all. It lets an int32 count the terms.
	MaxSize = 1 << 28

	// A round that finds a cut for fewer than one in so many vertices makes the next one look further.
	verticesPerCut = 100
)

// term is one summand on the left-hand side of a row. Its coefficient is positive.
type term struct{ vertex, coefficient int32 }

// row says that the terms from start to end sum to at most limit.
type row struct {
	start, end int32
	limit      int32
	idle       int32 // This counts the rounds since the row last had a price.
	price      int64 // This is the row's dual variable, times the profit.
}

// Relaxation is a linear relaxation of the independent set problem, which gets tighter in rounds.
type Relaxation struct {
	meter  *work.Meter
	g      *graph.Graph
	rng    *rand.Rand
	round  int
	deep   bool     // The last round found few cuts.
	recent [5]int64 // These are the bounds of the last rounds, times the profit. The latest is last.

	rows  []row
	terms []term
	known map[uint64]bool // This has the fingerprint of each row.

	x      []int64 // This is the primal solution, by vertex.
	trial  []int64 // This is x plus the profit, less the prices on the vertex. See solve.
	profit int64   // This is the scale of the objective: what one vertex is worth.

	seed  sum
	small smallGraph
}

// CheckMemory returns a *memory.Error unless the machine has the memory for a relaxation of g.
func CheckMemory(g *graph.Graph) error {
	return memory.Check(bytesPerItem*float64(g.N()+g.M()), "a linear relaxation with %d variables", g.N())
}

// New gives a relaxation without rows. The graph may have at most MaxSize vertices and edges.
func New(meter *work.Meter, g *graph.Graph) *Relaxation {
	const start = one * 6 / 10 // Above one half, every edge is violated.
	n := g.N()
	return &Relaxation{
		meter: meter, g: g, rng: rand.New(rand.NewPCG(1, 2)), known: map[uint64]bool{},
		x: slices.Repeat([]int64{start}, n), trial: slices.Repeat([]int64{start + one}, n), profit: one,
		seed:  sum{place: make([]int32, n)},
		small: smallGraph{meter: meter, neighborsIn: make([]uint64, n), isMember: make([]bool, n)},
	}
}

// Improve works for one round and gives an upper bound on the independence number, which may be worse than
// the last. Once the meter has stopped, the bound is the number of vertices.
func (r *Relaxation) Improve() int {
	r.dropIdleRows()
	s := r.newSupport()
	if s == nil {
		return r.g.N()
	}
	r.separateCliques(s)
	if r.round < cliqueRounds {
		r.solve(earlySweeps)
	} else {
		before := len(r.rows)
		r.separateByProbing(s)
		r.separateZeroHalf(s)
		r.separateLocally(s)
		r.deep = (len(r.rows)-before)*verticesPerCut <= r.g.N()
		r.setProfit(lateProfit)
		r.solve(lateSweeps)
	}
	r.round++
	total := r.certify().total
	copy(r.recent[:], r.recent[1:])
	r.recent[len(r.recent)-1] = total
	return int(total / r.profit)
}

func (r *Relaxation) size() int { return r.g.N() + r.g.M() }

func (r *Relaxation) termsOf(c row) []term { return r.terms[c.start:c.end] }

// slack is the amount by which x stays below the limit. It is negative for a violated inequality.
func (r *Relaxation) slack(terms []term, limit int32) int64 {
	slack := int64(limit) * one
	for _, t := range terms {
		slack -= int64(t.coefficient) * r.x[t.vertex]
	}
	return slack
}

func (r *Relaxation) maxTerms() int { return termsPerItem*r.size() + spareTerms }

// addRow adds a valid inequality, unless it is there already or memory is used up. It reports whether it did.
func (r *Relaxation) addRow(terms []term, limit int32) bool {
	key := fingerprint(terms)
	if r.known[key] || len(r.terms) > r.maxTerms() {
		return false
	}
	r.known[key] = true
	r.rows = append(r.rows, row{start: int32(len(r.terms)), end: int32(len(r.terms) + len(terms)), limit: limit})
	r.terms = append(r.terms, terms...)
	return true
}

func (r *Relaxation) dropIdleRows() {
	rows, terms := r.rows[:0], r.terms[:0]
	for _, c := range r.rows {
		list := r.termsOf(c)
		if !r.meter.Spend(8 + len(list)) {
			break
		}
		c.idle++
		if c.price > 0 {
			c.idle = 0
		}
		if c.idle > idleRounds || c.idle > 0 && r.round < cliqueRounds {
			delete(r.known, fingerprint(list))
			continue
		}
		c.start, c.end = int32(len(terms)), int32(len(terms)+len(list))
		rows, terms = append(rows, c), append(terms, list...)
	}
	r.rows, r.terms = rows, terms
}

// fingerprint is a hash of terms that does not depend on their order. A collision only costs a row.
func fingerprint(terms []term) (hash uint64) {
	for _, t := range terms {
		x := uint64(t.vertex+1) * 0x9e3779b97f4a7c15
		x = (x ^ x>>29) * 0xbf58476d1ce4e5b9
		hash += (x ^ x>>32) * uint64(t.coefficient)
	}
	return hash
}
