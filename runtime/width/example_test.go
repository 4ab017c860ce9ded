package width_test

import (
	"context"
	"fmt"
	"log"

	"hypercover/runtime/graph"
	"hypercover/runtime/width"
)

// spider has three legs of two edges each. It is the smallest tree whose pathwidth is 2.
func spider() *graph.Graph {
	return graph.FromEdges(7, []graph.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 3}, {U: 1, V: 4}, {U: 2, V: 5}, {U: 3, V: 6}})
}

func ExampleTreewidth() {
	d, err := width.Treewidth(context.Background(), spider(), width.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("width:", d.Width, "exact:", d.Exact)
	// Output: width: 1 exact: true
}

func ExamplePathwidth() {
	d, err := width.Pathwidth(context.Background(), spider(), width.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("width:", d.Width, "exact:", d.Exact)
	// Output: width: 2 exact: true
}
