package graphio

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"hypercover/runtime/graph"
)

// The files in testdata/release-0.1.0 were written by that release's binary, and must never be changed.
func TestFilesOfTheFirstReleaseOpenWhole(t *testing.T) {
	edges := map[string]string{
		"named":    `"007"-7 "Ann Lee"-"a, b" "Ann Lee"-José 7-José alone`,
		"numbered": "1 2-3 2-6 3-4 4-5",
		"textual":  `"7"-8`,
		"hrg":      "0-1 0-2 0-3 0-4 1-2 1-3 2-3 2-5 3-4",
		"rgg":      "0-1 1-2 1-3 1-4 2-3 2-4 3-4",
	}
	models := map[string]graph.Info{
		"hrg": {Name: "hrg", Seed: new(int64(3)), Disk: &graph.Disk{
			Points: 6, R: 3.000939898658544, Alpha: 0.75,
			Radius: []float64{0.5318121820027498, 1.5446545703976347, 1.5671513719446466, 1.7945000530002957, 2.868300492527192, 2.744533237099404},
			Angle:  []float64{2.6488707294064797, 2.0390550238798055, 4.478846276611585, 2.6333824682079223, 3.26201582359458, 5.406361431246321},
		}},
		"rgg": {Name: "rgg", Seed: new(int64(3)), Plane: &graph.Plane{
			X: []float64{0.24302561012318857, 0.4397883084379983, 0.6318001024390875, 0.7017698459148668, 0.8855731017628655},
			Y: []float64{0.3009854704362521, 0.4259282328231758, 0.6792367615198399, 0.5512340333900735, 0.6063838451388638},
		}},
	}
	paths, _ := filepath.Glob(filepath.Join("testdata", "release-0.1.0", "*"))
	if len(paths) != 21 {
		t.Errorf("found %d files", len(paths))
	}
	for _, path := range paths {
		g, err := ReadFile(t.Context(), path, Options{})
		if err != nil {
			t.Error(err)
			continue
		}
		stem, _, _ := strings.Cut(filepath.Base(path), ".")
		if slices.Contains([]string{"pace", "dimacs", "metis"}, formatOfFile(path)) {
			stem = "numbered"
		}
		if describe(g) != edges[stem] || len(g.AttributeNames()) > 0 {
			t.Errorf("%s: got %s with the attributes %q, want %s", path, describe(g), g.AttributeNames(), edges[stem])
		}
		if want, found := models[stem]; found {
			info := g.Info()
			info.Labels, info.Format = nil, ""
			if diff := cmp.Diff(want, info); diff != "" {
				t.Errorf("%s: %s", path, diff)
			}
		}
	}
}
