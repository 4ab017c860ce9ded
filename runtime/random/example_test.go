package random_test

import (
	"context"
	"fmt"
	"log"

	"hypercover/runtime/random"
)

// Rewiring keeps the degrees of a small world, and destroys its clustering.
func ExampleRewire() {
	const n, k, p, seed = 2000, 10, 0.05, 1
	ctx := context.Background()
	world, err := random.WattsStrogatz(ctx, n, k, p, seed)
	if err != nil {
		log.Fatal(err)
	}
	rewired, err := random.Rewire(ctx, world, random.DefaultSwaps, seed)
	if err != nil {
		log.Fatal(err)
	}
	before, _ := world.Clustering(ctx) // It fails only if it is cancelled or lacks memory.
	after, _ := rewired.Clustering(ctx)
	fmt.Println(world.M(), "edges before, and", rewired.M(), "after")
	fmt.Printf("clustering %.1f before, and %.1f after\n", before, after)
	// Output:
	// 10000 edges before, and 10000 after
	// clustering 0.6 before, and 0.0 after
}
