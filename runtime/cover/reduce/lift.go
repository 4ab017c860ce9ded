package reduce

// The log says how to decide deferred vertices, and is read backwards. A record is a list of vertices, its
// length, one more vertex, and one of these kinds.
const (
	unlessAny  int32 = iota // The vertex joins the set unless one of the list is in it.
	impliesAll              // If the vertex is in the set, the list joins it.
)

func (g *Graph) record(kind, v int32, list ...int32) {
	g.log = append(append(g.log, list...), int32(len(list)), v, kind)
}

// Lift turns an independent set of the live graph into one of the source, larger by Gain or more. The
// source has n vertices; the result is ascending.
func (g *Graph) Lift(set []int32, n int) []int32 {
	in := make([]bool, len(g.state))
	for v, state := range g.state {
		in[v] = state == Included
	}
	for _, v := range set {
		in[v] = true
	}
	for log := g.log; len(log) > 0; {
		end := len(log) - 3
		start, v, kind := end-int(log[end]), log[end+1], log[end+2]
		if kind == unlessAny {
			in[v] = true
			for _, w := range log[start:end] {
				in[v] = in[v] && !in[w]
			}
		} else if in[v] {
			for _, w := range log[start:end] {
				in[w] = true
			}
		}
		log = log[:start]
	}
	lifted := make([]int32, 0, len(set)+g.gain)
	for v := range int32(n) {
		if in[v] {
			lifted = append(lifted, v)
		}
	}
	return lifted
}
