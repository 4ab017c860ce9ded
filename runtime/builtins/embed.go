package builtins

import (
	"cmp"
	"context"

	"hypercover/lang/object"
	"hypercover/runtime/embed"
	"hypercover/runtime/graph"
)

func declareEmbedding() {
	function(Help{
		Topic:     Models,
		Signature: "embed(G, seed=None, time_limit=None, *, alpha=None, T=None, R=None)",
		Summary: `Finds hyperbolic coordinates under which the model would likely have drawn G. It reads only the edges,
			and takes a second or two for 10,000 vertices. A note says if the model fits badly.`,
		Parameters: []Parameter{
			graphParameter,
			seedParameter,
			{"time_limit", "seconds, after which the angles found so far are returned, with a note."},
			{"alpha", "the model's α, above 1/2. By default it is estimated from the degrees."},
			{"T", "the model's temperature, from 0 to below 1. By default it is estimated from the clustering."},
			{"R", "the radius of the disk. By default it is estimated from the degrees."},
		},
		Result: `a Graph with G's vertices and edges, and with coordinates, a fitted model and a fit. It is not a threshold
			graph, even at T = 0, so arcs() refuses it.`,
		Example: `
>>> G = graph(hrg(1000, T=0.2, seed=1).components()[0].edges())
>>> H = embed(G, seed=1)
>>> G.has_geometry, H.has_geometry, H == G, H.fit.routing > 0.95
(False, True, True, True)`,
	}, embedGraph)
	declareFit()
}

func embedGraph(t *object.Thread, a object.Args) (object.Object, error) {
	var source *graphValue
	err := a.Unpack(t, &source)
	if err != nil {
		return nil, err
	}
	seed, errSeed := seedArgument(t, a, 1)
	limit, errLimit := timeLimitArgument(t, a, 2)
	alpha, errAlpha := numberOrNone(t, a, 3)
	temperature, errT := numberOrNone(t, a, 4)
	radius, errR := numberOrNone(t, a, 5)
	err = cmp.Or(errSeed, errLimit, errAlpha, errT, errR)
	if err != nil {
		return nil, err
	}
	embedded, err := long(t, "embed", func(ctx context.Context) (*graph.Graph, error) {
		return embed.Embed(ctx, source.g, embed.Options{Seed: seed, TimeLimit: limit, Alpha: alpha, T: temperature, R: radius})
	})
	if err != nil {
		return nil, err
	}
	for _, note := range embedded.Info().Notes {
		if embed.IsNote(note) {
			hostOf(t).note(note + ".")
		}
	}
	return newGraph(embedded), nil
}

// numberOrNone reads the ith parameter as a number, and gives nil for None.
func numberOrNone(t *object.Thread, a object.Args, i int) (*float64, error) {
	value := a.Opt(i)
	if value == nil {
		return nil, nil
	}
	if !object.IsNumber(value) {
		return nil, a.WrongType(i, "a number or None")
	}
	number, err := object.AsFloat(t, value)
	return &number, err
}

func isEmbedded(g *graph.Graph) bool { return g.Info().Disk != nil && g.Info().Disk.Embedded }
