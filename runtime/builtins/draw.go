package builtins

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"hypercover/internal/words"
	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/plot/drawing"
	"hypercover/runtime/plot/layout"
	"hypercover/runtime/plot/picture"
)

func declareDraw() {
	function(Help{
		Topic: Pictures,
		Signature: `draw(G, highlight=None, grey=None, *, view="auto", circles=None, rays=None, neighborhood=None, dominance=None, ` +
			`arcs=None, path=None, shade=None, colors=None, ` +
			`edges=None, labels=None, zoom=None, center=None, positions=None, seed=0, title=None, size=None, fontsize=None, notes=True, alt=None)`,
		Summary: fmt.Sprintf(`Draws a graph: in the hyperbolic disk, at its coordinates in the plane, or by a force layout, which takes
			up to %s vertices and %s edges.`, words.Number(layout.MaxVertices), words.Number(layout.MaxEdges)),
		Parameters: []Parameter{
			{"G", "a Graph; an Arcs; or a Decomposition, which takes only highlight, colors, seed and the options from title on."},
			{"highlight", "vertices to colour, or a dict from labels for the legend to several such sets."},
			{"grey", "vertices to fade, with their edges; a dict with one label gives them a name."},
			{"view", `"native", where a vertex's distance from the centre is its radius; "poincare"; or "force".`},
			{"circles, rays", "radii of circles, and angles of rays from the centre: one, a list, or a dict from labels to them."},
			{"neighborhood, dominance", "a vertex, or a list of them, whose neighbourhood or dominance area is shaded."},
			{"arcs", "the vertices whose circular arcs are drawn, or True for all."},
			{"path", "a list of vertices, each adjacent to the next, or a dict from labels to such lists. The route is drawn in bold, with large ends."},
			{"shade", `a region of the disk, or a dict from labels to regions. A region is a function that takes a radius, and returns
				the pair of angles between which the region lies at that radius, or None.`},
			{"colors", `a dict from labels in the legend to colours, such as {"cover": "red", "N(u)": "green"}.`},
			{"edges", "whether they are drawn; by default, unless arcs are."},
			{"labels", "True, False, the vertices to label, or a dict from vertices to text. By default a small graph outside the disk has them."},
			{"zoom, center", "a magnification, and the vertex to look at; by default the first with a shaded region."},
			{"positions", "a dict from each vertex to (x, y), in place of a view."},
			{"seed", "of the force layout."},
			{"title, size, fontsize, notes, alt", "as in plot."},
		},
		Result: "a Figure.",
		Example: `
>>> G = hrg(1000, seed=1)
>>> draw(G, grey=dominate(G).taken, circles={"R/2": G.R / 2})
<Figure: a graph with 1,000 vertices>
>>> draw(G, path=[0, G.neighbors(0)[-1]], shade={"sector": lambda r: (0, 1)}, colors={"sector": "green"})
<Figure: a graph with 1,000 vertices>
>>> draw(G, neighborhood=5, dominance=5, edges=False).save("vertex.svg")`,
	}, drawPicture)
}

// drawingReader turns draw's arguments into options.
type drawingReader struct {
	*keywords
	g     *graph.Graph
	notes []string
}

func drawPicture(t *object.Thread, a object.Args) (object.Object, error) {
	r := &drawingReader{keywords: keywordsOf(t, a)}
	var options drawing.Options
	paint := func(ctx context.Context) (picture.Picture, error) { return drawing.Graph(ctx, r.g, options) }
	var subject string
	switch v := a.At(0).(type) {
	case *graphValue:
		r.g, subject = v.g, "a graph with "
	case *arcsValue:
		r.g, subject = v.g, "the arcs of "
		r.given = append(slices.Clip(r.given), object.Keyword{Name: "arcs", Value: object.True})
	case *decompositionValue:
		r.g, subject = v.d.Graph(), "a decomposition of "
		for _, k := range a.Keywords {
			if !slices.Contains([]string{"G", "highlight", "colors", "seed", "title", "size", "fontsize", "notes", "alt"}, k.Name) {
				return nil, object.TypeError.New("draw() takes no %s for a decomposition, only highlight, colors, seed and a figure's options, such as title", k.Name)
			}
		}
		paint = func(ctx context.Context) (picture.Picture, error) { return drawing.Decomposition(ctx, v.d, options) }
	default:
		return nil, a.WrongType(0, "a Graph, an Arcs or a Decomposition")
	}
	options = r.options(a.Opt(1), a.Opt(2))
	printNotes := *cmp.Or(r.flag("notes"), new(true))
	if r.err != nil {
		return nil, r.err
	}
	p, err := long(t, "draw", paint)
	if err != nil {
		return nil, err
	}
	notes := append(p.Notes, r.notes...)
	p.Notes = notes
	if !printNotes {
		p.Notes = nil
	}
	return r.finishPicture(&figureValue{finished: p, notes: notes, summary: subject + words.Count(r.g.N(), "vertex", "vertices")})
}

func (r *drawingReader) options(highlight, grey object.Object) drawing.Options {
	o := drawing.Options{
		View: drawing.View(orZero(r.text("view"))), Positions: r.positions(),
		Seed:      int64(orZero(convertKeyword(r.keywords, "seed", object.AsInt))),
		Highlight: r.sets("highlight", highlight), Labels: r.labels(),
		Neighborhoods: r.vertices("neighborhood", r.get("neighborhood")), Dominance: r.vertices("dominance", r.get("dominance")),
		Arcs: r.vertices("arcs", r.get("arcs")), Circles: r.marks("circles"), Rays: r.marks("rays"),
		Paths: r.paths(), Shades: r.shades(), Colors: r.colors(),
		Title: orZero(r.text("title")), Size: r.size(),
	}
	o.HideEdges = !*cmp.Or(r.flag("edges"), new(len(o.Arcs) == 0))
	if sets := r.sets("grey", grey); len(sets) == 1 {
		o.Grey = sets[0]
	} else if len(sets) > 1 {
		r.fail(object.ValueError.New("grey takes one set of vertices, not %d", len(sets)))
	}
	if zoom := r.get("zoom"); zoom != nil {
		o.Zoom = r.number("zoom", zoom)
	}
	o.Center = convertKeyword(r.keywords, "center", func(_ *object.Thread, v object.Object) (int32, error) { return vertexOf(r.g, "center", v) })
	return o
}

// vertices reads one vertex, several, True for all, or False for none. So that a set can be shown on a part of its
// graph, vertices that are not there are only noted, unless none is there.
func (r *drawingReader) vertices(parameter string, value object.Object) (vertices []int32) {
	if all, ok := value.(object.Bool); ok {
		return r.g.Select(func(int32) bool { return bool(all) })
	}
	items, err := oneOrMany(r.t, value)
	r.fail(err)
	for _, item := range items {
		if v, found := findVertex(r.g, item); found {
			vertices = append(vertices, v)
		} else if _, ok := labelOf(item); !ok {
			r.fail(notALabel(parameter, item))
			return nil
		}
	}
	if len(items) > 0 && len(vertices) == 0 {
		_, err := vertexOf(r.g, parameter, items[0])
		r.fail(err)
	} else if absent := len(items) - len(vertices); absent > 0 {
		r.notes = append(r.notes, fmt.Sprintf("Left out of %s: %s not in this graph.", parameter, words.Count(absent, "vertex that is", "vertices that are")))
	}
	return vertices
}

// labelled visits the entries of a dict by their labels.
func (r *drawingReader) labelled(dict object.Object, visit func(label string, value object.Object)) {
	r.fail(object.EachItem(r.t, dict, func(key, value object.Object) error {
		label, err := object.Str(r.t, key)
		visit(label, value)
		return cmp.Or(err, r.err)
	}))
}

func (r *drawingReader) sets(parameter string, value object.Object) (sets []drawing.Set) {
	switch {
	case value == nil:
	case object.IsMapping(value):
		r.labelled(value, func(label string, vertices object.Object) {
			sets = append(sets, drawing.Set{Label: label, Vertices: r.vertices(parameter, vertices)})
		})
	default:
		sets = append(sets, drawing.Set{Vertices: r.vertices(parameter, value)})
	}
	return sets
}

func (r *drawingReader) marks(parameter string) (marks []drawing.Mark) {
	add := func(label string, value object.Object) {
		marks = append(marks, drawing.Mark{Label: label, Value: r.number("each of "+parameter, value)})
	}
	value := r.get(parameter)
	if value != nil && object.IsMapping(value) {
		r.labelled(value, add)
		return marks
	}
	items, err := oneOrMany(r.t, value)
	r.fail(err)
	for _, item := range items {
		add("", item)
	}
	return marks
}

func (r *drawingReader) labels() map[int32]string {
	value := r.get("labels")
	if value == nil {
		return nil
	}
	if !object.IsMapping(value) {
		return drawing.OwnLabels(r.g, r.vertices("labels", value))
	}
	labels := map[int32]string{}
	r.fail(object.EachItem(r.t, value, func(key, text object.Object) error {
		v, err := vertexOf(r.g, "labels", key)
		if err == nil {
			labels[v], err = object.Str(r.t, text)
		}
		return err
	}))
	return labels
}

// positions may hold more vertices than the graph, so that a subgraph can be drawn with the same dict.
func (r *drawingReader) positions() []layout.Point {
	value := r.get("positions")
	if value == nil {
		return nil
	}
	if !object.IsMapping(value) {
		r.wrongType("positions", "a dict from vertices to (x, y)", value)
		return nil
	}
	places := make([]layout.Point, r.g.N())
	for v := int32(0); int(v) < len(places) && r.err == nil; v++ {
		place, err := object.GetItem(r.t, value, vertexValue(r.t, r.g, v))
		if object.Matches(err, object.KeyError) {
			err = object.ValueError.New("positions has no place for the vertex %s", quoted(r.g.Label(v)))
		}
		r.fail(err)
		if err == nil {
			xy := r.pair("a position", place)
			places[v] = layout.Point{X: xy[0], Y: xy[1]}
		}
	}
	return places
}
