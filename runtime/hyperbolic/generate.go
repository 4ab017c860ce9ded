package hyperbolic

import (
	"context"

	"hypercover/internal/parallel"
	"hypercover/internal/progress"
	"hypercover/runtime/graph"
	"hypercover/runtime/graph/assemble"
)

// Generate draws a graph from the model in expected time O(n + m), on all cores. A seed gives the same graph
// on any number of cores. Vertices are numbered band by band from the centre outwards, and by angle within a
// band; the outermost band holds about half of them, the next a quarter, and so on.
//
// Bands follow von Looz, Özdayi, Laue and Meyerhenke, "Generating massive complex networks with hyperbolic
// geometry faster in practice" (2016). Each vertex looks only in its own band and those further out, which
// are two on average.
func (m Model) Generate(ctx context.Context, seed int64) (*graph.Graph, error) {
	err := m.checkSize()
	if err != nil {
		return nil, err
	}
	progress.Report(ctx, progress.Status{Task: "hrg", Detail: "placing points"})
	p, err := m.samplePoints(ctx, seed)
	if err != nil {
		return nil, err
	}
	disk := &graph.Disk{Radius: p.radius, Angle: p.angle, Points: m.N, R: m.R, Alpha: m.Alpha, T: m.T}
	g, err := assemble.Graph(ctx, "hrg", m.N, p.finder())
	if err != nil {
		return nil, err
	}
	return g.WithInfo(graph.Info{Name: "hrg", Seed: &seed, Disk: disk}), nil
}

// checkSize returns an error unless a graph of the expected size fits.
func (m Model) checkSize() error {
	n := float64(m.N)
	edges := n * min(n, m.leadingAvgDegree()) / 2 // an overestimate, and for a small graph cheaper than integrating
	if edges > 1e6 {
		edges = n * m.AvgDegree() / 2
	}
	return assemble.CheckSize(n, edges, bytesPerPoint*n)
}

// finder finds the edges of a block of vertices, one band at a time.
func (p *points) finder() assemble.Finder {
	join := newThreshold(p).join
	if p.T > 0 {
		odds, walkers := newOddsTable(p.Model), make([]*thermal, parallel.Workers())
		join = func(lo, hi int, b *band, out *assemble.Sink) {
			if walkers[out.Worker()] == nil {
				walkers[out.Worker()] = &thermal{points: p, odds: &odds}
			}
			walkers[out.Worker()].join(lo, hi, b, out)
		}
	}
	return func(lo, hi int, out *assemble.Sink) {
		for i := range p.bands {
			if b := &p.bands[i]; b.hi > lo && !out.Stopped() {
				join(lo, min(hi, b.hi), b, out)
				out.Flush()
			}
		}
	}
}

func (p *points) distance(u, v int) float64 {
	return Distance(p.radius[u], p.angle[u], p.radius[v], p.angle[v])
}
