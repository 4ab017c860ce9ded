// Package embed finds hyperbolic coordinates under which the model would likely have drawn a given graph, and measures
// how well coordinates fit a graph.
//
// Embed works in four stages. It estimates the model and takes radii from degrees. It orders the vertices around the
// circle by nested clusters. It moves single vertices to raise the likelihood, and then those that greedy routes miss.
// See docs/embedding.md.
package embed

import (
	"context"
	"slices"
	"strings"
	"time"

	"hypercover/internal/memory"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
	"hypercover/runtime/hyperbolic"
)

// Options are the choices of Embed.
type Options struct {
	Seed int64
	// TimeLimit cuts the search for angles short; 0 means no limit. A few passes over the graph run in any case.
	TimeLimit time.Duration
	// Alpha, T and R are estimated where they are nil.
	Alpha, T, R *float64
}

// Embed returns g with fitted coordinates, and with notes on what fits badly. It reads only the edges. It takes
// O((n + m) log n) time on all cores and, without a time limit, gives the same result on any number of them.
func Embed(ctx context.Context, g *graph.Graph, o Options) (*graph.Graph, error) {
	start := time.Now()
	_, err := hyperbolic.New(g.N(), orElse(o.Alpha, 1), orElse(o.T, 0), orElse(o.R, 1))
	if err != nil {
		return nil, err
	}
	err = memory.Check(400*float64(g.N())+120*float64(g.M()), "embedding %d vertices and %d edges", g.N(), g.M())
	if err != nil {
		return nil, err
	}
	original, err := anonymousOrder(ctx, g, o.Seed)
	if err != nil {
		return nil, err
	}
	shuffled, err := renumbered(ctx, g, original)
	if err != nil {
		return nil, err
	}
	progress.Report(ctx, progress.Status{Detail: "estimating the model"})
	s := search{g: shuffled, estimate: estimateModel(shuffled, o), seed: o.Seed, start: start, limit: o.TimeLimit}
	angles, err := s.angles(ctx)
	if err != nil {
		return nil, err
	}
	disk := &graph.Disk{Points: g.N(), Alpha: s.Alpha, T: s.T, R: orElse(o.R, s.R), Embedded: true}
	radii, moved := s.radii(disk.R)
	if moved > 0 {
		s.notes = append(s.notes, smallDiskNote(disk.R, s.R, moved))
	}
	place := inverse(original)
	disk.Radius, disk.Angle = pick(radii, place), pick(angles, place)
	info := g.Info()
	info.Name = strings.TrimSpace(strings.TrimSuffix(info.Name, embeddedName) + " " + embeddedName)
	info.Notes = append(slices.DeleteFunc(slices.Clone(info.Notes), IsNote), s.notes...)
	info.Disk, info.Plane, info.Torus, info.Seed = disk, nil, nil, &o.Seed
	return g.WithInfo(info), nil
}

const embeddedName = "(embedded)"
