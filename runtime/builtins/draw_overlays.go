package builtins

import (
	"math"

	"hypercover/lang/object"
	"hypercover/runtime/plot/drawing"
	"hypercover/runtime/plot/picture"
)

// eachLabelled visits the entries of a keyword that is a dict from labels, or else its one value, with no label.
func (r *drawingReader) eachLabelled(parameter string, visit func(label string, value object.Object)) {
	switch value := r.get(parameter); {
	case value == nil:
	case object.IsMapping(value):
		r.labelled(value, visit)
	default:
		visit("", value)
	}
}

// paths refuses a vertex that is not in the graph, since leaving it out would show another route.
func (r *drawingReader) paths() (paths []drawing.Set) {
	r.eachLabelled("path", func(label string, value object.Object) {
		items, err := oneOrMany(r.t, value)
		r.fail(err)
		path := drawing.Set{Label: label}
		for _, item := range items {
			v, err := vertexOf(r.g, "path", item)
			r.fail(err)
			path.Vertices = append(path.Vertices, v)
		}
		paths = append(paths, path)
	})
	return paths
}

// shadeSteps is the number of steps from the centre to the rim at which a shaded region is sampled.
const shadeSteps = 500

func (r *drawingReader) shades() (shades []drawing.Shade) {
	r.eachLabelled("shade", func(label string, angles object.Object) {
		shade, disk := drawing.Shade{Label: label}, r.g.Info().Disk
		for i := 0; disk != nil && i <= shadeSteps && r.err == nil; i++ { // The drawing refuses a graph with no disk.
			shade.Rings = append(shade.Rings, r.ring(angles, disk.R*(float64(i)/shadeSteps)))
		}
		shades = append(shades, shade)
	})
	return shades
}

// ring asks a script's function which angles a region covers at one radius.
func (r *drawingReader) ring(angles object.Object, radius float64) drawing.Ring {
	result, err := object.Call(r.t, angles, []object.Object{object.Float(radius)}, nil)
	r.fail(err)
	if err != nil || result == object.None {
		return drawing.Ring{Radius: radius, Empty: true}
	}
	ends := r.pair("what shade's function returns", result)
	if !(ends[0] <= ends[1] && math.Abs(ends[0]) <= 1000) {
		r.fail(object.ValueError.New("shade's function gave the angles (%g, %g) at radius %.4g, want two finite angles in "+
			"ascending order, or None", ends[0], ends[1], radius))
	}
	return drawing.Ring{Radius: radius, From: ends[0], To: min(ends[1], ends[0]+2*math.Pi)}
}

func (r *drawingReader) colors() map[string]picture.Color {
	value := r.get("colors")
	if value == nil {
		return nil
	}
	if !object.IsMapping(value) {
		r.wrongType("colors", "a dict from labels in the legend to colours", value)
		return nil
	}
	colors := map[string]picture.Color{}
	r.labelled(value, func(label string, name object.Object) {
		color, err := colorOf(r.t, name)
		r.fail(err)
		colors[label] = color
	})
	return colors
}
