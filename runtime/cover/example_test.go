package cover_test

import (
	"context"
	"fmt"
	"log"

	"hypercover/runtime/cover"
	"hypercover/runtime/graph"
)

// A cycle of five vertices needs three of them.
func ExampleSolve() {
	g := graph.FromEdges(5, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}, {U: 3, V: 4}, {U: 4, V: 0}})
	c, err := cover.Solve(context.Background(), g, cover.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("size:", len(c.Vertices), "lower bound:", c.LowerBound, "optimal:", c.Optimal)
	// Output: size: 3 lower bound: 3 optimal: true
}

// On a spider with three legs of two edges each, the greedy rule takes the centre, which no minimum cover has.
func ExampleGreedy() {
	g := graph.FromEdges(7, []graph.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 3}, {U: 1, V: 4}, {U: 2, V: 5}, {U: 3, V: 6}})
	c, err := cover.Greedy(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("size:", len(c.Vertices), "lower bound:", c.LowerBound, "optimal:", c.Optimal)
	// Output: size: 4 lower bound: 3 optimal: false
}
