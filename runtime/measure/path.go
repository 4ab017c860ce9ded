package measure

import (
	"context"
	"slices"
	"sync"

	"hypercover/runtime/graph"
)

// pathFinder searches from both ends of a path, and always advances the end whose level has fewer edges. On
// most networks the two searches meet after seeing a small part of the graph.
type pathFinder struct {
	// mark is 0 between searches. It holds 1 + the distance from the first end, or minus that from the second.
	mark    []int32
	reached [2][]int32
	steps   int64 // the edges that all searches have looked at
}

// pathFinders lets a loop over many pairs avoid clearing an array for each.
var pathFinders = sync.Pool{New: func() any { return new(pathFinder) }}

// ShortestPath lists the vertices of a shortest path from u to v, or gives nil if there is none.
func ShortestPath(ctx context.Context, g *graph.Graph, u, v int32) ([]int32, error) {
	if u == v {
		return []int32{u}, nil
	}
	f := pathFinders.Get().(*pathFinder)
	defer pathFinders.Put(f)
	if len(f.mark) < g.N() {
		err := checkRoom(g, 12, "finding a path")
		if err != nil {
			return nil, err
		}
		f.mark = make([]int32, g.N())
	}
	defer f.clear()
	middle, found := f.meet(ctx, g, u, v, false)
	if !found {
		return nil, ctx.Err()
	}
	path := f.appendWayBack(nil, g, middle.U)
	slices.Reverse(path)
	return f.appendWayBack(path, g, middle.V), nil
}

// detour is the distance between the ends of an edge without that edge, which must not be a bridge.
func (f *pathFinder) detour(ctx context.Context, g *graph.Graph, e graph.Edge) int {
	defer f.clear()
	middle, _ := f.meet(ctx, g, e.U, e.V, true)
	return int(f.mark[middle.U]-f.mark[middle.V]) - 1
}

// meet finds the edge of a shortest path at which the searches from u and v meet, with its end on u's side first.
// If indirect is set, it does not use the edge u–v.
func (f *pathFinder) meet(ctx context.Context, g *graph.Graph, u, v int32, indirect bool) (middle graph.Edge, found bool) {
	mark := f.mark
	mark[u], mark[v] = 1, -1
	f.reached[0], f.reached[1] = append(f.reached[0], u), append(f.reached[1], v)
	starts, arcs := [2]int{}, [2]int{g.Degree(u), g.Degree(v)}
	for arcs[0] > 0 && arcs[1] > 0 {
		side := oneIf(arcs[1] < arcs[0])
		sign, level := int32(1-2*side), f.reached[side][starts[side]:]
		starts[side], arcs[side] = len(f.reached[side]), 0
		for i, x := range level {
			if i%checkEvery == 0 && ctx.Err() != nil {
				return graph.Edge{}, false
			}
			f.steps += int64(g.Degree(x))
			for _, y := range g.Neighbors(x) {
				switch {
				case mark[y] == 0:
					mark[y] = mark[x] + sign
					f.reached[side] = append(f.reached[side], y)
					arcs[side] += g.Degree(y)
				case mark[y]*sign > 0, indirect && mark[x] == sign && mark[y] == -sign:
				case side == 0:
					return graph.Edge{U: x, V: y}, true
				default:
					return graph.Edge{U: y, V: x}, true
				}
			}
		}
	}
	return graph.Edge{}, false
}

// appendWayBack appends the vertices from v to the end whose search reached it.
func (f *pathFinder) appendWayBack(path []int32, g *graph.Graph, v int32) []int32 {
	sign := int32(1 - 2*oneIf(f.mark[v] < 0))
	for path = append(path, v); f.mark[v] != sign; path = append(path, v) {
		around, wanted := g.Neighbors(v), f.mark[v]-sign
		v = around[slices.IndexFunc(around, func(w int32) bool { return f.mark[w] == wanted })]
	}
	return path
}

func (f *pathFinder) clear() {
	for side, vertices := range f.reached {
		for _, v := range vertices {
			f.mark[v] = 0
		}
		f.reached[side] = vertices[:0]
	}
}
