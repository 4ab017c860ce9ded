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

// placeKeys names the parts of a place.
var placeKeys = [...]string{"radius", "angle", "plane_x", "plane_y"}

// place holds a node's coordinates, with NaN for those that it lacks.
type place [len(placeKeys)]float64

// set takes one of our own attributes, and ignores all others.
func (n *node) set(key, value string) {
	if key == keyTextual {
		n.textual, _ = strconv.ParseBool(value)
	}
	at := slices.Index(placeKeys[:], key)
	if number, err := strconv.ParseFloat(value, 64); at >= 0 && err == nil {
		if n.place == nil {
			n.place = &place{math.NaN(), math.NaN(), math.NaN(), math.NaN()}
		}
		n.place[at] = number
	}
}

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

// info restores what our own files keep beside the edges. nodes[i] is the vertex order[i].
func (m model) info(in *input, nodes []node, order []int32) (info graph.Info, err error) {
	if m[keyFormat] == "" {
		return info, nil
	}
	if m[keyFormat] != storedFormat {
		return info, in.failAt(0, "the file is in hypercover's format %s, and this version reads format %s; upgrade hypercover",
			shown(m[keyFormat]), storedFormat)
	}
	info.Name = m[keyName]
	if seed, err := strconv.ParseInt(m[keySeed], 10, 64); err == nil {
		info.Seed = &seed
	}
	var columns [len(placeKeys)][]float64
	for i, n := range nodes {
		for j := 0; n.place != nil && j < len(columns); j++ {
			if columns[j] == nil {
				columns[j] = slices.Repeat([]float64{math.NaN()}, len(nodes))
			}
			columns[j][order[i]] = n.place[j]
		}
	}
	within := func(values []float64, lo, hi float64) bool {
		return len(values) == len(nodes) && !slices.ContainsFunc(values, func(x float64) bool { return !(x >= lo && x <= hi) })
	}
	const far = math.MaxFloat64
	if len(nodes) > 0 && within(columns[2], -far, far) && within(columns[3], -far, far) {
		info.Plane = &graph.Plane{X: columns[2], Y: columns[3]}
	}
	if disk := m.disk(); disk != nil && within(columns[0], 0, far) && within(columns[1], 0, 2*math.Pi) {
		disk.Radius, disk.Angle, info.Disk = columns[0], columns[1], disk
	} else if m[keyR] != "" || columns[0] != nil && info.Plane == nil {
		in.note("dropped the geometry, since coordinates or parameters are missing or out of range")
	}
	return info, nil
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
		if *parameter, err = strconv.ParseFloat(m[key], 64); err != nil || !(*parameter >= 0) || math.IsInf(*parameter, 0) {
			return nil
		}
	}
	return d
}
