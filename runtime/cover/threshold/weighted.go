package threshold

// These are the thresholds of the weighted solver, which also uses Densest, HubDegree and FirstRound. They were
// tuned on the families that docs/weights.md lists under "Tuning". See covertest.LowerWeightedThresholds.
var (
	// WeightedTiny is the number of vertices up to which the weighted dense search beats branch and reduce.
	WeightedTiny = 80
	// LocalDegree is the highest degree at which the local rules look at a neighbourhood. It may not be above 64,
	// since a neighbourhood is kept in one word.
	LocalDegree = 64
	// TwinDegree is the highest degree of a vertex in whose list twins are looked for. Twins that have only
	// neighbours of higher degree are found by hashing.
	TwinDegree = 32
	// LongList is how many times as long as the list of wanted vertices an adjacency list must be, for binary search
	// in it to beat reading it.
	LongList = 16
	// MatrixSparsity is the number of pairs of vertices per edge up to which the relaxation keeps an adjacency matrix.
	MatrixSparsity = 128
	// Unsorted is the number of vertices from which the linear-time methods read a graph in its own order. A sorted
	// order would miss the cache at every vertex, and an interrupt leaves no time for that.
	Unsorted = 1 << 18
	// PathSize bounds the vertices and edges that the nodes on the path of branch and reduce hold together. Each
	// takes some 50 bytes.
	PathSize = 1 << 24
)
