package builtins

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

	"hypercover/internal/cell"
	"hypercover/lang/object"
	"hypercover/runtime/embed"
	"hypercover/runtime/graph"
)

// fitValue is a script's Fit. It computes each figure when that is first asked for.
type fitValue struct {
	object.Native
	g        *graph.Graph
	measured [len(fitFigures)]*embed.Measure
}

var fitFigures = [...]struct {
	name, title, format, summary string
	measure                      func(context.Context, *graph.Graph) (embed.Measure, error)
}{
	{"routing", "greedy routes that arrive", "%.3f", `The share of greedy routes that arrive, over the ordered pairs of
		vertices that a path joins; see G.route.`, embed.Routing},
	{"precision", "mean average precision", "%.3f", `The mean average precision. It is 1 if each vertex is nearer to all
		its neighbours than to any other vertex.`, embed.Precision},
	{"log_likelihood", "log-likelihood", "%.1f", `The logarithm of the probability that G.model, given the coordinates,
		draws exactly these edges. At T = 0 it is 0 or -inf.`, embed.LogLikelihood},
}

var fitClass = object.NewClass("Fit")

func (*fitValue) Class() *object.Class { return fitClass }

func (v *fitValue) Contents(*object.Thread) object.Contents {
	return object.Contents{"graph": newGraph(v.g)}
}

func (v *fitValue) figure(t *object.Thread, i int) (*embed.Measure, error) {
	if v.measured[i] == nil {
		measure, err := long(t, "fit", func(ctx context.Context) (embed.Measure, error) { return fitFigures[i].measure(ctx, v.g) })
		if err != nil {
			return nil, err
		}
		v.measured[i] = &measure
	}
	return v.measured[i], nil
}

func (v *fitValue) facts(t *object.Thread) (facts []fact, err error) {
	for i, figure := range fitFigures {
		measure, err := v.figure(t, i)
		if err != nil {
			return nil, err
		}
		text := fmt.Sprintf(figure.format, measure.Value)
		if math.IsInf(measure.Value, -1) {
			text = "-inf"
		} else if measure.Sampled {
			text += " (sampled)"
		}
		facts = append(facts, fact{figure.title, text})
	}
	return facts, nil
}

func (v *fitValue) Repr(t *object.Thread) (string, error) {
	facts, err := v.facts(t)
	parts := make([]string, len(facts))
	for i, f := range facts {
		parts[i] = fitFigures[i].name + "=" + f.value
	}
	return "<Fit: " + strings.Join(parts, ", ") + ">", err
}

func (v *fitValue) bundle(t *object.Thread) (cell.Bundle, error) {
	facts, err := v.facts(t)
	if err != nil {
		return nil, err
	}
	return summary(t, v, "Fit of the coordinates", facts)
}

func declareFit() {
	g := newClass[*graphValue](graphClass, Graphs, "G", "")
	g.field("embedded", "Whether embed() fitted the coordinates to the edges. If so, the edges need not follow the model.",
		func(v *graphValue) object.Object { return object.Bool(isEmbedded(v.g)) })
	g.property("fit", "A Fit: how well the coordinates explain the edges, whether they are true or embedded.",
		func(_ *object.Thread, v *graphValue) (object.Object, error) {
			_, err := diskOf(v.g)
			return &fitValue{g: v.g}, err
		})
	g.method(Help{
		Signature: "route(u, v)",
		Summary: `The greedy route from u, which always steps to the neighbour that is nearest to v in the disk. It is a
			list that ends at v if the route arrives, and otherwise where the next step would go back.`,
		Example: `
>>> G = hrg(1000, seed=1)
>>> route = G.route(500, 900)
>>> route[0], route[-1]
(500, 900)`,
	}, inDisk(func(t *object.Thread, g *graph.Graph, _ *graph.Disk, a object.Args) (object.Object, error) {
		u, errU := vertexOf(g, "u", a.At(0))
		v, errV := vertexOf(g, "v", a.At(1))
		err := cmp.Or(errU, errV)
		if err != nil {
			return nil, err
		}
		route, err := embed.Route(t.Context(), g, u, v)
		if err != nil {
			return nil, err
		}
		return vertexList(t, g, route)
	}))

	c := newClass[*fitValue](fitClass, Models, "F", `How well a graph's coordinates explain its edges. Each figure is
		computed when it is first read. On a large graph it comes from a sample, which is the same each time.`)
	for i, figure := range fitFigures {
		c.property(figure.name, figure.summary, func(t *object.Thread, v *fitValue) (object.Object, error) {
			measure, err := v.figure(t, i)
			if err != nil {
				return nil, err
			}
			return object.Float(measure.Value), nil
		})
	}
	c.property("sampled", "A list of the names of the figures that come from a sample.",
		func(t *object.Thread, v *fitValue) (object.Object, error) {
			var names []object.Object
			for i, figure := range fitFigures {
				measure, err := v.figure(t, i)
				if err != nil {
					return nil, err
				} else if measure.Sampled {
					names = append(names, object.String(figure.name))
				}
			}
			return listOf(t, len(names), numberBytes, func(i int) object.Object { return names[i] })
		})
}
