package graph_test

import (
	"context"
	"fmt"
	"log"

	"hypercover/runtime/graph"
)

func ExampleBuild() {
	edges := []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 1}, {U: 3, V: 3}}
	g, dropped, err := graph.Build(context.Background(), 4, edges)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.N(), "vertices and", g.M(), "edges")
	fmt.Println("neighbours of 1:", g.Neighbors(1))
	fmt.Printf("dropped: %+v\n", dropped)
	// Output:
	// 4 vertices and 2 edges
	// neighbours of 1: [0 2]
	// dropped: {Loops:1 Repeated:1}
}

// A component numbers its vertices from 0, and keeps their labels.
func ExampleGraph_Components() {
	g := graph.FromEdges(5, []graph.Edge{{U: 0, V: 1}, {U: 2, V: 3}, {U: 3, V: 4}})
	components, err := g.Components(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	largest := components[0]
	for u, v := range largest.Edges() {
		fmt.Printf("%d–%d was %v–%v\n", u, v, largest.Label(u), largest.Label(v))
	}
	// Output:
	// 0–1 was 2–3
	// 1–2 was 3–4
}
