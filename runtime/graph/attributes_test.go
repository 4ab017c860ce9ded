package graph

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestComponentsKeepAttributesAndLoops(t *testing.T) {
	edges := []Edge{{4, 4}, {0, 2}, {1, 3}, {3, 4}, {2, 2}, {4, 4}}
	g := FromEdges(5, edges).WithInfo(Info{Loops: LoopsIn(edges), Attributes: []Attribute{
		{Name: "weight", Kind: Integer, Numbers: []float64{10, 11, 12, 0, 14}, Missing: []bool{false, false, false, true, false}},
		{Name: "colour", Texts: []string{"a", "b", "c", "d", "e"}},
	}})
	if !slices.Equal(g.Loops(), []int32{2, 4}) || !slices.Equal(g.AttributeNames(), []string{"weight", "colour"}) {
		t.Fatalf("loops %v, attributes %v", g.Loops(), g.AttributeNames())
	}
	parts, err := g.Components(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	want := []Attribute{
		{Name: "weight", Kind: Integer, Numbers: []float64{11, 0, 14}, Missing: []bool{false, true, false}},
		{Name: "colour", Texts: []string{"b", "d", "e"}},
	}
	if diff := cmp.Diff(want, parts[0].Info().Attributes); diff != "" {
		t.Error(diff)
	}
	if !slices.Equal(parts[0].Loops(), []int32{2}) || !slices.Equal(parts[1].Loops(), []int32{1}) {
		t.Errorf("the components' loops are %v and %v", parts[0].Loops(), parts[1].Loops())
	}
	if _, found := g.Attribute("size"); found {
		t.Error("found an attribute that the graph does not have")
	}
}
