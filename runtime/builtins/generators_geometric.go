package builtins

import (
	"context"
	"fmt"
	"math"
	"slices"

	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/hyperbolic"
	"hypercover/runtime/random"
)

func declareGeometricModels() {
	function(Help{
		Topic:     Models,
		Signature: "girg(n, dim=1, beta=2.5, avg_degree=10, T=0, seed=None)",
		Summary: `Draws a geometric inhomogeneous random graph. Each vertex has a power-law weight and a random point on a
			torus, and heavy vertices reach farther. It has hubs and clustering; dim=1 is close to hrg.`,
		Parameters: []Parameter{
			sizeParameter,
			{"dim", "the dimension of the torus, from 1 to 5. Distances are in the maximum norm."},
			{"beta", "the exponent of the weights' power law, above 2."},
			degreeParameter,
			{"T", "the temperature, from 0 to below 1. Above 0, the probability of an edge falls like distance^(−dim/T)."},
			seedParameter,
		},
		Result: "a Graph on 0..n-1, numbered in layers of falling weight. G.positions() gives the points.",
		Example: `
>>> G = girg(10_000, dim=2, seed=1)
>>> round(G.avg_degree), len(G.position(0))
(10, 2)`,
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		dim, beta, degree, temperature := 1, 2*defaultAlpha+1, defaultAvgDegree, 0.0
		n, err := sizeAnd(t, a, &dim, &beta, &degree, &temperature)
		if err != nil {
			return nil, err
		}
		noteLowDegree(t, a, "girg", 3)
		return generate(t, a, "girg", 5, func(ctx context.Context, seed int64) (*graph.Graph, error) {
			return random.GIRG(ctx, n, dim, beta, degree, temperature, seed)
		})
	})
	function(Help{
		Topic:     Models,
		Signature: "hyperbolic_graph(radii, angles, R, T=0, seed=None, *, alpha=None)",
		Summary:   "Joins given points of a hyperbolic disk as hrg joins its own: at T = 0, when their distance is at most R.",
		Parameters: []Parameter{
			{"radii", "each point's distance from the centre, from 0 to R."},
			{"angles", "each point's angle, in radians."},
			{"R", "the radius of the disk."},
			{"T", "the temperature, as for hrg."},
			{"seed", "an int, which matters only for T above 0. If None, one is drawn, and kept in G.seed."},
			{"alpha", "the α of G.model, on which no edge depends. If None, it is fitted to the mean radius, with a note."},
		},
		Result: "a Graph with coordinates, whose vertex v is the point with radii[v] and angles[v].",
		Example: `
>>> G = hrg(1000, seed=1)
>>> hyperbolic_graph(G.radii(), G.angles(), G.R) == G
True`,
	}, connectPoints)
}

func connectPoints(t *object.Thread, a object.Args) (object.Object, error) {
	radius, temperature, alpha := 0.0, 0.0, defaultAlpha
	err := a.Unpack(t, nil, nil, &radius, &temperature, nil, &alpha)
	if err != nil {
		return nil, err
	}
	radii, err := floatsOf(t, "radii", a.At(0), false)
	if err != nil {
		return nil, err
	}
	angles, err := floatsOf(t, "angles", a.At(1), false)
	if err != nil {
		return nil, err
	}
	m, err := hyperbolic.New(len(radii), alpha, temperature, radius)
	if err != nil {
		return nil, err
	}
	var notes []string
	if wide := slices.IndexFunc(angles, func(angle float64) bool { return math.Abs(angle) > 4*math.Pi }); wide >= 0 {
		notes = append(notes, fmt.Sprintf("took the angles as radians, although angles[%d] is %g", wide, angles[wide]))
	}
	if a.Opt(5) == nil && m.N > 0 {
		m.Alpha = hyperbolic.FitAlpha(radii, m.R)
		notes = append(notes, fmt.Sprintf("fitted alpha=%g to the radii", m.Alpha))
	}
	return generate(t, a, "hyperbolic_graph", 4, func(ctx context.Context, seed int64) (*graph.Graph, error) {
		g, err := m.Connect(ctx, radii, angles, seed)
		if err != nil {
			return nil, err
		}
		info := g.Info()
		info.Notes = notes
		return g.WithInfo(info), nil
	})
}

// positionsOf gives a function for the point of a vertex in the plane or on the torus.
func positionsOf(t *object.Thread, g *graph.Graph) (func(v int32) object.Object, error) {
	switch info := g.Info(); {
	case info.Torus != nil:
		return func(v int32) object.Object {
			point := make(object.Tuple, info.Torus.Dim)
			for axis, x := range info.Torus.Position(v) {
				point[axis] = t.Float(x)
			}
			return point
		}, nil
	case info.Plane != nil:
		return func(v int32) object.Object { return object.Tuple{t.Float(info.Plane.X[v]), t.Float(info.Plane.Y[v])} }, nil
	case info.Disk != nil:
		return nil, noGeometry.New("this graph lies in a hyperbolic disk: G.radii() and G.angles() give its coordinates")
	}
	return nil, noGeometry.New("this graph has no positions: only graphs from rgg() and girg(), and their subgraphs, have them")
}

func declarePositions(c class[*graphValue]) {
	c.method(Help{
		Signature: "position(v)",
		Summary:   "The point of a vertex of an rgg or a girg, as a tuple of coordinates from 0 to 1.",
		Example: `
>>> len(rgg(100, seed=1).position(7))
2`,
	}, onVertex(func(t *object.Thread, g *graph.Graph, v int32) (object.Object, error) {
		position, err := positionsOf(t, g)
		if err != nil {
			return nil, err
		}
		return position(v), nil
	}))
	c.method(Help{
		Signature: "positions()",
		Summary:   "A list of those points, in the order of G.vertices().",
		Example: `
>>> G = girg(100, dim=3, seed=1)
>>> G.positions()[7] == G.position(7)
True`,
	}, func(t *object.Thread, self *graphValue, _ object.Args) (object.Object, error) {
		position, err := positionsOf(t, self.g)
		if err != nil {
			return nil, err
		}
		return listOf(t, self.g.N(), 2*pairBytes, func(v int) object.Object { return position(int32(v)) })
	})
}
