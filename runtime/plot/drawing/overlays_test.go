package drawing

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"hypercover/internal/fixtures"
	"hypercover/runtime/graph"
	"hypercover/runtime/plot/picture"
)

func TestAPathIsDrawnAlongItsEdgesInItsColour(t *testing.T) {
	g := graph.FromEdges(4, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}})
	options := Options{Paths: []Set{{"route", []int32{2, 1, 0}}}, HideEdges: true, Colors: map[string]picture.Color{"route": picture.Palette(2)}}
	svg := string(fixtures.Must(fixtures.Must(Graph(t.Context(), g, options)).Encode(t.Context(), "svg", 0)))
	if got := strings.Count(svg, "stroke:#009E73"); got != 3 {
		t.Errorf("got %d green lines, want two steps and the legend's", got)
	}
	for want, options := range map[string]Options{
		"from 0 to 2, which are not adjacent": {Paths: []Set{{Vertices: []int32{0, 2}}}},
		"colors names 'rout'":                 {Paths: options.Paths, Colors: map[string]picture.Color{"rout": {}}},
		"need a graph from hrg()":             {Shades: []Shade{{}}},
	} {
		_, err := Graph(t.Context(), g, options)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCirclesAndRaysTakeTheirChosenColours(t *testing.T) {
	g := graph.FromEdges(1, nil).WithInfo(graph.Info{Disk: &graph.Disk{R: 10, Radius: []float64{5}, Angle: []float64{1}}})
	options := Options{
		Circles: []Mark{{"near", 2}, {"outside", 11}},
		Rays:    []Mark{{"cut", 1}},
		Colors:  map[string]picture.Color{"near": picture.Palette(2), "outside": picture.Palette(2), "cut": picture.Palette(4)},
	}
	svg := string(fixtures.Must(fixtures.Must(Graph(t.Context(), g, options)).Encode(t.Context(), "svg", 0)))
	for _, stroke := range []string{"stroke:#009E73", "stroke:#E69F00"} {
		if got := strings.Count(svg, stroke); got != 2 {
			t.Errorf("got %d lines with %s, want the guide and the legend's", got, stroke)
		}
	}
}

func TestAShadeCoversItsRingsAndNoOthers(t *testing.T) {
	d := &disk{Disk: &graph.Disk{R: 10}}
	covered := func(radius float64) bool { return radius >= 2 && radius <= 4 || radius >= 7 }
	var rings []Ring
	for radius := 0.0; radius <= 10; radius += 0.125 {
		rings = append(rings, Ring{Radius: radius, From: -radius / 4, To: radius / 4, Empty: !covered(radius)})
	}
	outlines := d.outlines(rings)
	if len(outlines) != 2 {
		t.Fatalf("got %d parts, want 2", len(outlines))
	}
	for radius := 0.5; radius < 10; radius++ {
		for angle := -3.0; angle <= 3; angle += 0.25 {
			p := d.project(radius, angle)
			if got := inside(outlines[0], p) || inside(outlines[1], p); got != (covered(radius) && math.Abs(angle) < radius/4) {
				t.Errorf("the point (%g, %g) is shaded: %v", radius, angle, got)
			}
		}
	}
}

func TestBagsKeepClearOfEachOther(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 200 {
		sizes := make([]vg.Point, 1+random.IntN(labelledUpTo))
		var links []graph.Edge
		for i := range sizes {
			sizes[i] = vg.Point{X: vg.Length(10 + random.IntN(150)), Y: boxHeight}
			if i > 0 {
				links = append(links, graph.Edge{U: random.Int32N(int32(i)), V: int32(i)})
			}
		}
		boxes, extent := tidyTree(graph.FromEdges(len(sizes), links), 0, sizes, trial%2 == 0)
		for i, a := range boxes {
			if a.Size().X < sizes[i].X || a.Min.X < 0 || a.Min.Y < 0 || a.Max.X > extent.X || a.Max.Y > extent.Y {
				t.Fatalf("the box %v is too small for %v, or lies outside %v", a, sizes[i], extent)
			}
			for _, b := range boxes[:i] {
				if a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y {
					t.Fatalf("the boxes %v and %v overlap", a, b)
				}
			}
		}
	}
}
