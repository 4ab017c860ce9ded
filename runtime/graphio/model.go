package graphio

import (
	"math"
	"slices"
	"strconv"

	"hypercover/runtime/graph"
)

// The attributes of a graph and of its nodes that our own files have. Their names and meanings are fixed for as
// long as keyFormat is storedFormat.
const (
	storedFormat = "1"

	keyFormat = "hypercover_format"
	keyName   = "model"
	keySeed   = "seed"
	keyPoints = "model_n"
	keyR      = "model_R"
	keyAlpha  = "model_alpha"
	keyT      = "model_T"

	keyEmbedded = "model_embedded" // written only where it is true

	keyTextual = "label_is_text"
)

// layoutSize is the width of the picture that Gephi opens with.
const layoutSize = 2000

// placeKeys names the attributes that hold coordinates.
var placeKeys = [...]string{"radius", "angle", "plane_x", "plane_y"}

// model is a graph's attributes by name.
type model map[string]string

// attribute is a value to write, with its type in GraphML.
type attribute struct{ key, kind, value string }

func exact(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

func modelAttributes(info graph.Info) []attribute {
	all := []attribute{{keyFormat, "int", storedFormat}}
	if info.Seed != nil {
		all = append(all, attribute{keySeed, "long", strconv.FormatInt(*info.Seed, 10)})
	}
	if d := info.Disk; d != nil {
		all = append(all, attribute{keyPoints, "long", strconv.Itoa(d.Points)},
			attribute{keyR, "double", exact(d.R)}, attribute{keyAlpha, "double", exact(d.Alpha)}, attribute{keyT, "double", exact(d.T)})
		if d.Embedded {
			all = append(all, attribute{keyEmbedded, "boolean", "true"})
		}
	}
	if len(all) > 1 && info.Name != "" {
		all = append(all, attribute{keyName, "string", info.Name})
	}
	return all
}

// coordinate is an attribute that every node has.
type coordinate struct {
	key    string
	values []float64
}

func coordinates(info graph.Info) (all []coordinate) {
	if d := info.Disk; d != nil {
		all = append(all, coordinate{placeKeys[0], d.Radius}, coordinate{placeKeys[1], d.Angle})
	}
	if p := info.Plane; p != nil {
		all = append(all, coordinate{placeKeys[2], p.X}, coordinate{placeKeys[3], p.Y})
	}
	return all
}

// position is where a viewer should draw v, in a graph that has coordinates.
func position(info graph.Info, v int32) (x, y float32) {
	if d := info.Disk; d != nil {
		sin, cos := math.Sincos(d.Angle[v])
		r := d.Radius[v] / max(d.R, 1) * layoutSize / 2
		return float32(r * cos), float32(r * sin)
	}
	return float32((info.Plane.X[v] - 0.5) * layoutSize), float32((info.Plane.Y[v] - 0.5) * layoutSize)
}

// restore turns what our own files keep in attributes back into the name, the seed and the geometry.
func (m model) restore(in *input, g *graph.Graph) (*graph.Graph, error) {
	if m[keyFormat] == "" {
		return g, nil
	}
	if m[keyFormat] != storedFormat {
		return nil, in.failAt(0, "the file is in hypercover's format %s, and this version reads format %s; upgrade hypercover",
			shown(m[keyFormat]), storedFormat)
	}
	in.labelsExplained = true // they are the ones that the graph had
	info := g.Info()
	info.Name = m[keyName]
	seed, noSeed := strconv.ParseInt(m[keySeed], 10, 64)
	if noSeed == nil {
		info.Seed = &seed
	}
	within := func(key string, lo, hi float64) ([]float64, bool) {
		a, _ := g.Attribute(key)
		outside := slices.ContainsFunc(a.Numbers, func(x float64) bool { return x < lo || x > hi })
		return a.Numbers, len(a.Numbers) == g.N() && a.Missing == nil && !outside
	}
	const far = math.MaxFloat64
	radius, hasRadius := within(placeKeys[0], 0, far)
	angle, hasAngle := within(placeKeys[1], 0, 2*math.Pi)
	x, hasX := within(placeKeys[2], -far, far)
	y, hasY := within(placeKeys[3], -far, far)
	if g.N() > 0 && hasX && hasY {
		info.Plane = &graph.Plane{X: x, Y: y}
	}
	if disk := m.disk(); disk != nil && hasRadius && hasAngle {
		disk.Radius, disk.Angle, info.Disk = radius, angle, disk
	} else if m[keyR] != "" {
		in.note("dropped the geometry, since coordinates or parameters are missing or out of range")
	}
	info.Attributes = nil
	for _, a := range g.Info().Attributes {
		if !isReserved(info, a.Name) {
			info.Attributes = append(info.Attributes, a)
		}
	}
	return g.WithInfo(info), nil
}

// isReserved reports whether our own file of a graph needs a vertex attribute's name for itself.
func isReserved(info graph.Info, name string) bool {
	places := coordinates(info)
	return name == keyTextual || places != nil && (name == "x" || name == "y") ||
		slices.ContainsFunc(places, func(c coordinate) bool { return c.key == name })
}

func (m model) disk() *graph.Disk {
	points, err := strconv.Atoi(m[keyPoints])
	if err != nil || points < 0 {
		return nil
	}
	d := &graph.Disk{Points: points}
	if text, given := m[keyEmbedded]; given {
		d.Embedded, err = strconv.ParseBool(text)
		if err != nil {
			return nil
		}
	}
	for key, parameter := range map[string]*float64{keyR: &d.R, keyAlpha: &d.Alpha, keyT: &d.T} {
		*parameter, err = strconv.ParseFloat(m[key], 64)
		if err != nil || !(*parameter >= 0) || math.IsInf(*parameter, 0) {
			return nil
		}
	}
	return d
}
