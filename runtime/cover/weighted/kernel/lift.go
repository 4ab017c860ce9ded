package kernel

// A liftKind says how a rule's record turns a set of the graph after the rule into one of the graph before it.
// Each record is stored in Graph.lifts as its other vertices, their number, its own vertex and its kind, so that
// the records can be read from the end.
type liftKind int32

const (
	unlessAny liftKind = iota // the vertex joins the set unless one of the others is in it
	standsFor                 // if the vertex is in the set, the others take its place
)

func (g *Graph) record(kind liftKind, v int32, others ...int32) {
	g.lifts = append(append(g.lifts, others...), int32(len(others)), v, int32(kind))
}

// Lift turns an independent set of live vertices into one of the source, ascending, that weighs Gain more.
func (g *Graph) Lift(set []int32) []int32 {
	in := make([]bool, g.ids())
	for _, v := range set {
		in[v] = true
	}
	for lifts := g.lifts; len(lifts) > 0; {
		end := len(lifts) - 3
		start, v, kind := end-int(lifts[end]), lifts[end+1], liftKind(lifts[end+2])
		others := lifts[start:end]
		lifts = lifts[:start]
		if kind == unlessAny {
			in[v] = true
			for _, u := range others {
				in[v] = in[v] && !in[u]
			}
		} else if in[v] {
			in[v] = false
			for _, u := range others {
				in[u] = true
			}
		}
	}
	lifted := []int32{}
	for v := range int32(g.sourceN) {
		if in[v] {
			lifted = append(lifted, v)
		}
	}
	return lifted
}
