package portfolio

import (
	"testing"

	"hypercover/internal/fixtures"
	"hypercover/runtime/cover/covertest"
	"hypercover/runtime/cover/dense"
	"hypercover/runtime/cover/exact"
	"hypercover/runtime/cover/reduce"
	"hypercover/runtime/graph"
)

// solve checks the result and every report against the independence number, and gives the closing method.
func solve(t *testing.T, g *graph.Graph, alpha int, options Options) (Result, string) {
	t.Helper()
	options.Report = func(size, upper int) {
		if size > alpha || upper < alpha {
			t.Errorf("reported %d to %d, and the optimum is %d", size, upper, alpha)
		}
	}
	result := Solve(t.Context(), t.Context(), g, options)
	covertest.CheckIndependent(t, g, result.Set)
	if result.Upper != alpha || result.SourceSet == nil && len(result.Set) != alpha {
		t.Fatalf("got %d to %d, want %d", len(result.Set), result.Upper, alpha)
	}
	return result, result.Shares[len(result.Shares)-1].Method
}

func TestShapeDecidesTheMethod(t *testing.T) {
	fixtures.SkipIfShort(t)
	expander := covertest.Regular(1, 130, 6)
	incumbent := exact.NewIncumbent(-1)
	dense.Search(covertest.Meter(), expander, incumbent, exact.Shard{})
	if _, method := solve(t, expander, len(incumbent.Set), Options{Source: expander, Tables: true}); method != byDense {
		t.Errorf("an expander was closed by %s", method)
	}

	strip := covertest.Mesh(1, 8, 900, 1) // On a short strip, the bounds soon come so close that branching wins.
	reduced := reduce.New(covertest.Meter(), strip)
	reduced.Reduce(reduce.Standard)
	if !reduced.Transform(0) || reduced.N() > 0 {
		t.Fatal("the strip has no known optimum")
	}
	if _, method := solve(t, strip, reduced.Gain(), Options{Source: strip, Tables: true}); method != byTables {
		t.Errorf("a strip was closed by %s", method)
	}
	if _, method := solve(t, strip, reduced.Gain(), Options{Source: strip}); method != byBranch {
		t.Errorf("without tables, a strip was closed by %s", method)
	}
}

func TestAFormulaIsSolvedThroughItsSource(t *testing.T) {
	learned := 0
	for seed := range covertest.Seeds(4) {
		source, alpha := covertest.Formula(seed, 110, 470)
		reduced := reduce.New(covertest.Meter(), source)
		reduced.Reduce(reduce.Standard)
		kernel, _ := reduced.Snapshot(covertest.Meter())
		result, _ := solve(t, kernel, alpha-reduced.Gain(), Options{Source: source, Gain: reduced.Gain()})
		if result.SourceSet != nil {
			learned++
			covertest.CheckIndependent(t, source, result.SourceSet)
			if len(result.SourceSet) != alpha {
				t.Fatalf("seed %d: got %d, want %d", seed, len(result.SourceSet), alpha)
			}
		}
	}
	if learned == 0 && !testing.Short() {
		t.Error("clause learning on the source never won")
	}
}
