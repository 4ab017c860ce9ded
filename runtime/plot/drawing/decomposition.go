package drawing

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"hypercover/runtime/graph"
	"hypercover/runtime/plot"
	"hypercover/runtime/plot/layout"
	"hypercover/runtime/plot/picture"
	"hypercover/runtime/width"
)

// mostSpans is the number of vertices up to which a path decomposition shows each.
const mostSpans = 400

// Decomposition draws a path decomposition as a bar for each vertex over the bags that hold it, or if it is
// large, as the sizes of its bags. It draws a tree decomposition as its tree. Of the options it takes the
// title, the size, the seed, and the highlighted sets with their colours.
func Decomposition(ctx context.Context, d *width.Decomposition, options Options) (picture.Picture, error) {
	err := checkColors(options.Colors, labelsOf(options.Highlight))
	if err != nil {
		return picture.Picture{}, err
	}
	if options.Title == "" {
		kind := map[bool]string{true: "Path", false: "Tree"}[d.IsPath()]
		options.Title = fmt.Sprintf("%s decomposition of width %d", kind, d.Width)
	}
	if !d.IsPath() {
		return tree(ctx, d, options)
	}
	chart := bagSizes
	if d.Graph().N() <= mostSpans {
		chart = vertexSpans
	}
	figure, err := chart(ctx, d, options)
	if err != nil {
		return picture.Picture{}, err
	}
	figure, err = figure.With(plot.Options{Title: &options.Title, XLabel: new("bag"), YLabel: new("vertices in the bag"), Size: options.Size})
	if err != nil {
		return picture.Picture{}, err
	}
	return figure.Picture()
}

func bagSizes(ctx context.Context, d *width.Decomposition, _ Options) (plot.Figure, error) {
	sizes, err := d.Sizes(ctx)
	if err != nil {
		return plot.Figure{}, err
	}
	cells := make([]any, len(sizes))
	for i, size := range sizes {
		cells[i] = int64(size)
	}
	figure, err := plot.Lines(plot.Data{Y: []plot.Column{{Cells: cells}}}, plot.Style{Line: plot.Steps}, false)
	if err != nil {
		return plot.Figure{}, err
	}
	return figure.With(plot.Options{YLim: &plot.Limits{Low: 0, High: 1.05 * float64(d.Width+1)}})
}

// vertexSpans gives each vertex the lowest row that is free, so there are as many rows as the largest bag needs.
func vertexSpans(ctx context.Context, d *width.Decomposition, options Options) (plot.Figure, error) {
	bags, err := d.Bags(ctx)
	if err != nil {
		return plot.Figure{}, err
	}
	last, colors := map[int32]int{}, map[int32]picture.Color{}
	for i, bag := range bags {
		for _, v := range bag {
			last[v] = i
		}
	}
	palette := &scene{Options: options}
	for _, set := range options.Highlight {
		color := palette.colorFor(set.Label)
		for _, v := range set.Vertices {
			colors[v] = color
		}
	}
	var spans []plot.Span
	freeFrom := make([]int, d.Width+1) // by row
	for i, bag := range bags {
		for _, v := range bag {
			end, waiting := last[v]
			if !waiting {
				continue
			}
			delete(last, v)
			row := 0
			for freeFrom[row] > i {
				row++
			}
			freeFrom[row] = end + 1
			spans = append(spans, plot.Span{From: float64(i) - 0.42, To: float64(end) + 0.42, Row: row,
				Label: d.Graph().Label(v).String(), Color: cmp.Or(colors[v], picture.Palette(0))})
		}
	}
	return plot.Spans(spans), nil
}

// tree marks the bags that hold a highlighted vertex, and lists each bag's vertices if the bags are few and
// small. Otherwise the bags are dots, of which it marks the largest by default.
func tree(ctx context.Context, d *width.Decomposition, options Options) (picture.Picture, error) {
	links, err := d.Tree(ctx)
	if err != nil {
		return picture.Picture{}, err
	}
	if len(links) >= layout.MaxVertices {
		return picture.Picture{}, fmt.Errorf("the decomposition has %d bags, and at most %d can be drawn", len(links)+1, layout.MaxVertices)
	}
	bags, err := d.Bags(ctx)
	if err != nil {
		return picture.Picture{}, err
	}
	edges := make([]graph.Edge, len(links))
	for i, link := range links {
		edges[i] = graph.Edge{U: link[0], V: link[1]}
	}
	shape := graph.FromEdges(len(bags), edges)
	shown := Options{Title: options.Title, Size: options.Size, Seed: options.Seed, Colors: options.Colors, Labels: map[int32]string{}}
	for _, set := range options.Highlight {
		shown.Highlight = append(shown.Highlight, Set{set.Label, holding(bags, set.Vertices)})
	}
	if len(bags) <= labelledUpTo && d.Width < 8 {
		return drawBags(shape, bagLabels(d.Graph(), bags), shown), nil
	}
	if shown.Highlight == nil {
		shown.Highlight = []Set{{"largest bags", shape.Select(func(i int32) bool { return len(bags[i]) == d.Width+1 })}}
	}
	return Graph(ctx, shape, shown)
}

func bagLabels(g *graph.Graph, bags [][]int32) (labels []string) {
	for _, bag := range bags {
		names := make([]string, len(bag))
		for i, v := range bag {
			names[i] = g.Label(v).String()
		}
		labels = append(labels, "{"+strings.Join(names, ", ")+"}")
	}
	return labels
}

// holding lists the bags that hold any of the vertices.
func holding(bags [][]int32, vertices []int32) (found []int32) {
	wanted := map[int32]bool{}
	for _, v := range vertices {
		wanted[v] = true
	}
	for i, bag := range bags {
		for _, v := range bag {
			if wanted[v] {
				found = append(found, int32(i))
				break
			}
		}
	}
	return found
}
