package builtins_test

import (
	"strings"
	"testing"

	"hypercover/internal/fixtures"
	"hypercover/runtime/session/sessiontest"
)

// Each call would run for minutes. Its progress line is the cue to interrupt it.
func TestLongMeasuresShowProgressAndCanBeInterrupted(t *testing.T) {
	fixtures.SkipIfShort(t)
	notebook := sessiontest.New(t)
	notebook.Run("G = watts_strogatz(300_000, 10, 0.9, seed=1)")
	for call, detail := range map[string]string{
		"diameter(G)":                          "left to check",
		"average_shortest_path_length(G)":      "distances",
		"locality(G)":                          "detours",
		"rewire(G, swaps=10**5)":               "swapping edges",
		"max_clique(gnp(1000, p=0.9, seed=1))": "largest clique",
	} {
		name, _, _ := strings.Cut(call, "(")
		notebook.OnProgress = func(line string) {
			if strings.HasPrefix(line, name+": ") && strings.Contains(line, detail) {
				notebook.Interrupt()
			}
		}
		if result := notebook.Try(call); result.Error == nil || result.Error.Name != "KeyboardInterrupt" {
			t.Errorf("%s gives %+v, want an interrupt", call, result)
		}
	}
}
