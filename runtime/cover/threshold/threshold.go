// Package threshold has the sizes at which the solver changes its method. No answer depends on them.
//
// They are variables so that tests can lower them, which makes every method run on graphs that are small enough
// for brute force (see covertest.LowerThresholds). Nothing else may change them. Like the solver's other
// constants, they were chosen by trial on the graphs that docs/solver.md lists under "Tuning".
package threshold

var (
	// Tiny is the size of a component up to which the dense search takes milliseconds, and needs no workers.
	Tiny = 100
	// AlwaysDense is the number of vertices up to which the dense search beats branch and reduce on any graph.
	AlwaysDense = 128
	// WideDense is that number for a graph with many edges or without small separators.
	WideDense = 512
	// Densest is that number for a large graph with many edges. It may not be above dense.MaxVertices.
	Densest = 4096
	// Sharded is the most vertices for which the exact search is divided. Each shard has its own copy of the graph.
	Sharded = 2000
	// Annealed is the number of vertices above which a piece gets local search before it is searched exactly.
	Annealed = 64
	// HubDegree is the degree above which a list is too long to read for the sake of one neighbour.
	HubDegree = 256
	// LookupSteps is the cost of asking whether a hub is adjacent to a vertex, in entries of a list.
	LookupSteps = 8
	// SearchSteps is the cost of a binary search in a list, in entries that could be read instead.
	SearchSteps = 16
	// SpareEntries is the number of unused entries that a graph under reduction may have before it is compacted.
	SpareEntries = 1 << 16
	// CutNodes is the number of nodes after which the exhaustive search for the limit of a cut gives up.
	CutNodes = 2000
	// FirstRound is the number of steps that a component gets in the first round of the portfolio.
	FirstRound int64 = 1 << 18
	// NodeSearch is the number of steps, for each vertex and edge, that branch and reduce gets at a node of
	// branch and cut.
	NodeSearch = 100
	// RestartUnit is the number of conflicts in the shortest run of clause learning.
	RestartUnit = 200
	// LearnedClauses is the number of learned clauses at which half of them are first deleted.
	LearnedClauses = 3000
)
