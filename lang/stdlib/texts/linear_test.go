package texts

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// Which engine runs depends on the clock, so the two must always agree.
func TestBothEnginesFindTheSame(t *testing.T) {
	random, s := rand.New(rand.NewPCG(1, 2)), kit.Start(object.NewThread())
	join := func(n int, choices ...string) (text string) {
		for range n {
			text += choices[random.IntN(len(choices))]
		}
		return text
	}
	cache, compared := &patternCache{patterns: map[patternKey]*pattern{}}, 0
	for range 500 {
		source := join(3, "a", "ő*", `\w+?`, `(\w+\s*)+`, "(a|ab)", "((a)|b)*", "(b?)?", "(a*)*", ".", "^", "$", `\b`, "(?m:^|$)", "(?=a)", `[^a]{1,2}`)
		p := cache.compile(s, object.String(source), nil)
		for range 8 {
			scan := p.scan(s, object.String(join(random.IntN(7), "a", "a", "b", " ", "\n", "ő")))
			scan.at = random.IntN(scan.end + 1)
			v := variant{anchored: random.IntN(2) == 0, whole: random.IntN(4) == 0, asciiText: scan.offsets == nil}
			p.linear = nil
			want := scan.search(s, nil, v, 1)
			p.linear = map[linearVariant]*regexp.Regexp{}
			got, fit, err := scan.searchLinearly(s.T, v)
			if s.Fail(err); s.Err != nil {
				t.Fatal(s.Err)
			}
			if !fit {
				continue
			}
			if compared++; !slices.Equal(got, want) {
				t.Errorf("%q on %q from %d as %+v: %v, and by backtracking %v", source, scan.text, scan.at, v, got, want)
			}
		}
	}
	if compared < 1000 {
		t.Errorf("only %d searches were fit for both engines", compared)
	}
}
