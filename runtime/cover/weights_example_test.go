package cover_test

import (
	"context"
	"fmt"
	"log"

	"hypercover/runtime/cover"
	"hypercover/runtime/graph"
)

func ExampleWeights() {
	path := graph.FromEdges(3, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}})
	weights := &cover.Weights{Values: []float64{1, 5, 2}}
	c, err := cover.Solve(context.Background(), path, cover.Options{Weights: weights})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Vertices, c.Weighing.Weight, c.Optimal)
	// Output: [0 2] 3 true
}
