package hyperbolic_test

import (
	"context"
	"fmt"
	"log"

	"hypercover/runtime/hyperbolic"
)

func ExampleModel_Generate() {
	const n, alpha, temperature, avgDegree, seed = 10_000, 0.75, 0, 10, 1
	model, err := hyperbolic.ForAvgDegree(n, alpha, temperature, avgDegree)
	if err != nil {
		log.Fatal(err)
	}
	g, err := model.Generate(context.Background(), seed)
	if err != nil {
		log.Fatal(err)
	}
	// At temperature 0, the neighbours of a vertex are the points within distance R.
	near := g.Select(func(v int32) bool { return v != 0 && hyperbolic.VertexDistance(g.Info().Disk, 0, v) <= model.R })
	fmt.Printf("β = %g, and the expected average degree is %.1f\n", model.Beta(), model.AvgDegree())
	fmt.Println(len(near) == g.Degree(0))
	// Output:
	// β = 2.5, and the expected average degree is 10.0
	// true
}
