package graph

// Torus places each vertex on the unit torus, and gives it the weight that its expected degree follows.
type Torus struct {
	Dim         int
	Coordinates []float64 // Dim for each vertex in turn, each in [0, 1)
	Weights     []float64
}

// Position gives the coordinates of v.
func (t *Torus) Position(v int32) []float64 { return t.Coordinates[int(v)*t.Dim:][:t.Dim] }

func (t *Torus) pick(vertices []int32) *Torus {
	coordinates := make([]float64, 0, t.Dim*len(vertices))
	for _, v := range vertices {
		coordinates = append(coordinates, t.Position(v)...)
	}
	return &Torus{Dim: t.Dim, Coordinates: coordinates, Weights: pick(t.Weights, vertices)}
}
