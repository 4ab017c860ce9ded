package builtins

import (
	"cmp"
	"math"

	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/hyperbolic"
)

// noGeometry is also an AttributeError, so that hasattr(G, "R") works.
var noGeometry = object.NewClass("NoGeometryError", object.ValueError, object.AttributeError)

func diskOf(g *graph.Graph) (*graph.Disk, error) {
	if disk := g.Info().Disk; disk != nil {
		return disk, nil
	}
	return nil, noGeometry.New("%v", hyperbolic.ErrNoGeometry)
}

// inDisk makes a method that needs hyperbolic coordinates.
func inDisk(body func(t *object.Thread, g *graph.Graph, disk *graph.Disk, a object.Args) (object.Object, error)) graphMethod {
	return func(t *object.Thread, self *graphValue, a object.Args) (object.Object, error) {
		disk, err := diskOf(self.g)
		if err != nil {
			return nil, err
		}
		return body(t, self.g, disk, a)
	}
}

func declareGeometry(c class[*graphValue]) {
	c.field("has_geometry", "Whether the vertices have hyperbolic coordinates. Without them, the members below raise an error.",
		func(v *graphValue) object.Object { return object.Bool(v.g.Info().Disk != nil) })
	c.property("seed", "The seed that made the graph, which every random model keeps. For an embedded graph it is that of embed().",
		func(_ *object.Thread, v *graphValue) (object.Object, error) {
			if seed := v.g.Info().Seed; seed != nil {
				return object.Int(*seed), nil
			}
			return nil, noGeometry.New("this graph has no seed and no geometry: it does not come from a random model")
		})
	property := func(name, summary string, get func(disk *graph.Disk) object.Object) {
		c.property(name, summary, func(_ *object.Thread, v *graphValue) (object.Object, error) {
			disk, err := diskOf(v.g)
			if err != nil {
				return nil, err
			}
			return get(disk), nil
		})
	}
	property("R", "The radius of the disk.", func(d *graph.Disk) object.Object { return object.Float(d.R) })
	property("alpha", "The model's α.", func(d *graph.Disk) object.Object { return object.Float(d.Alpha) })
	property("T", "The model's temperature.", func(d *graph.Disk) object.Object { return object.Float(d.T) })
	property("model", "The Model that the graph was drawn from, or that embed() fitted to it. A subgraph keeps the whole graph's.",
		func(d *graph.Disk) object.Object { return &modelValue{m: hyperbolic.OfDisk(d)} })
	declareCoordinate(c, "radius", "radii", "distance from the centre, from 0 to G.R", "G.R",
		func(d *graph.Disk) []float64 { return d.Radius })
	declareCoordinate(c, "angle", "angles", "angle, from 0 to 2π", "6.2832",
		func(d *graph.Disk) []float64 { return d.Angle })
	c.method(Help{
		Signature: "distance(u, v)",
		Summary: `The hyperbolic distance between two vertices. In a graph that was generated at T = 0, they are adjacent
			exactly if it is at most G.R. For the number of edges between them, use shortest_path_length(G, u, v).`,
		Example: `
>>> G = hrg(100, seed=1)
>>> all(G.distance(u, v) <= G.R for u, v in G.edges())
True`,
	}, func(t *object.Thread, self *graphValue, a object.Args) (object.Object, error) {
		g, disk := self.g, self.g.Info().Disk
		if disk == nil {
			return nil, noGeometry.New("%v; for the number of edges between two vertices, use shortest_path_length(G, u, v)", hyperbolic.ErrNoGeometry)
		}
		u, errU := vertexOf(g, "u", a.At(0))
		v, errV := vertexOf(g, "v", a.At(1))
		err := cmp.Or(errU, errV)
		if err != nil {
			return nil, err
		}
		return t.Float(hyperbolic.VertexDistance(disk, u, v)), nil
	})
	c.method(Help{
		Signature: "outer(r)",
		Summary:   "The paper's G_r: the graph induced by the vertices of radius at least r.",
		Example: `
>>> G = hrg(1000, seed=1)
>>> min(G.outer(G.R - 2).radii()) >= G.R - 2
True`,
	}, inDisk(func(t *object.Thread, g *graph.Graph, disk *graph.Disk, a object.Args) (object.Object, error) {
		var r float64
		err := a.Unpack(t, &r)
		if err != nil {
			return nil, err
		}
		if math.IsNaN(r) {
			return nil, object.ValueError.New("r must be a radius, not nan")
		}
		return subgraph(t, g, g.Select(func(v int32) bool { return disk.Radius[v] >= r }))
	}))
	c.method(Help{
		Signature: "dominance_area(u)",
		Summary: `A list of the other vertices that lie in the paper's D(u). In a graph that was generated at T = 0, u
			dominates each of them. At a temperature, or in an embedded graph, it need not even be their neighbour.`,
		Example: `
>>> G = hrg(1000, seed=1)
>>> all(G.has_edge(5, v) for v in G.dominance_area(5))
True`,
	}, inDisk(func(t *object.Thread, g *graph.Graph, _ *graph.Disk, a object.Args) (object.Object, error) {
		u, err := vertexOf(g, "u", a.At(0))
		if err != nil {
			return nil, err
		}
		inside, err := hyperbolic.DominanceArea(g, u)
		if err != nil {
			return nil, err
		}
		return vertexList(t, g, inside)
	}))
}

// declareCoordinate adds the methods that give a coordinate of one vertex, and of all.
func declareCoordinate(c class[*graphValue], one, all, meaning, bound string, of func(*graph.Disk) []float64) {
	const sample = "\n>>> G = hrg(100, seed=1)\n>>> "
	c.method(Help{
		Signature: one + "(v)",
		Summary:   "A vertex's " + meaning + ".",
		Example:   sample + "0 <= G." + one + "(7) <= " + bound + "\nTrue",
	}, inDisk(func(t *object.Thread, g *graph.Graph, disk *graph.Disk, a object.Args) (object.Object, error) {
		v, err := vertexOf(g, "v", a.At(0))
		if err != nil {
			return nil, err
		}
		return t.Float(of(disk)[v]), nil
	}))
	c.method(Help{
		Signature: all + "()",
		Summary:   "A list of the " + all + ", in the order of G.vertices().",
		Example:   sample + "G." + all + "()[7] == G." + one + "(7)\nTrue",
	}, inDisk(func(t *object.Thread, g *graph.Graph, disk *graph.Disk, _ object.Args) (object.Object, error) {
		return listOf(t, g.N(), numberBytes, func(v int) object.Object { return t.Float(of(disk)[v]) })
	}))
}
