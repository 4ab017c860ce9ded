package graphio_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"hypercover/runtime/graphio"
)

func ExampleRead() {
	file := strings.NewReader("source,target\nOslo,Bergen\nBergen,Tromsø\nOslo,Oslo\n")
	g, err := graphio.Read(context.Background(), file, "flights.csv", graphio.Options{Header: graphio.HeaderYes})
	if err != nil {
		log.Fatal(err)
	}
	for u, v := range g.Edges() {
		fmt.Println(g.Label(u), "–", g.Label(v))
	}
	fmt.Println("dropped a self-loop at", g.Label(g.Loops()[0]))
	// Output:
	// Oslo – Bergen
	// Bergen – Tromsø
	// dropped a self-loop at Oslo
}
