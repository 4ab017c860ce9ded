package embed

import (
	"context"
	"slices"
	"time"

	"hypercover/internal/portable"
	"hypercover/runtime/graph"
)

// search finds the angles of a graph.
type search struct {
	estimate
	g     *graph.Graph
	seed  int64
	start time.Time
	limit time.Duration

	timedOut bool
}

// stage runs work until a share of the time limit is used up.
func (s *search) stage(ctx context.Context, share float64, work func(ctx context.Context)) {
	if s.limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, s.start.Add(time.Duration(share*float64(s.limit))))
		defer cancel()
	}
	work(ctx)
	s.timedOut = s.timedOut || ctx.Err() != nil
}

func (s *search) angles(ctx context.Context) ([]float64, error) {
	components, err := s.g.ComponentVertices(ctx)
	if err != nil || len(components) == 0 {
		return nil, err
	}
	if len(components) > 1 {
		s.notes = append(s.notes, componentsNote(components))
	}
	componentOf := make([]int32, s.g.N())
	for i, component := range components {
		for _, v := range component {
			componentOf[v] = int32(i)
		}
	}
	order, err := s.firstGuess(ctx, components, componentOf)
	if err != nil {
		return nil, err
	}
	// With ids in this order, vertices that are close in angle are close in memory.
	g, err := renumbered(ctx, s.g, order)
	if err != nil {
		return nil, err
	}
	r := newRefiner(g, pick(s.weight, order), pick(componentOf, order), s.seed)
	if g.M() > 0 {
		s.stage(ctx, 1, func(ctx context.Context) {
			r.refine(ctx)
			r.steer(ctx)
		})
	}
	if s.timedOut {
		s.notes = append(s.notes, cutShort)
	}
	return pick(r.angle, inverse(order)), ctx.Err()
}

// firstGuess orders all vertices around the circle. The components that have over a quarter of the largest one's size
// share it, and the smaller ones are spread evenly between their vertices.
func (s *search) firstGuess(ctx context.Context, components [][]int32, componentOf []int32) ([]int32, error) {
	large := 1
	for large < len(components) && 4*len(components[large]) > len(components[0]) {
		large++
	}
	main, err := s.arranged(ctx, components[:large], 0.6)
	if err != nil || large == len(components) {
		return main, err
	}
	small, err := s.arranged(ctx, components[large:], 0.65)
	if err != nil {
		return nil, err
	}
	rng := portable.NewRand(s.seed, "components", 0)
	turns := permutation(&rng, len(components)-large)
	sorted, starts := groupBy(len(small), len(turns), func(i int) int { return int(turns[int(componentOf[small[i]])-large]) })
	order := make([]int32, 0, s.g.N())
	for turn := range turns {
		order = append(order, pick(small, sorted[starts[turn]:starts[turn+1]])...)
		order = append(order, main[turn*len(main)/len(turns):(turn+1)*len(main)/len(turns)]...)
	}
	return order, nil
}

// arranged gives the vertices of some components in a circular order, within a share of the time limit.
func (s *search) arranged(ctx context.Context, components [][]int32, share float64) (order []int32, err error) {
	vertices := slices.Concat(components...)
	part, err := renumbered(ctx, s.g, vertices)
	if err != nil {
		return nil, err
	}
	r := newRing(part, pick(s.weight, vertices), s.g.N(), s.seed)
	s.stage(ctx, share, func(ctx context.Context) { order = r.arrange(ctx) })
	return pick(vertices, order), ctx.Err()
}
