package eval_test

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"testing"

	"hypercover/lang/eval"
	"hypercover/lang/object"
)

func reachOf(t *testing.T, source string, given object.Object) eval.Reach {
	t.Helper()
	in := eval.New(eval.Options{Builtins: map[string]object.Object{"given": given}})
	run(t, in, source)
	reach, err := eval.ReachOf(in.Thread, in.Globals.GetStr("f"))
	if err != nil {
		t.Fatal(err)
	}
	return reach
}

// Stored sweeps hold these names and hashes, so a later release must give the same ones.
func TestReachNeverChanges(t *testing.T) {
	reach := reachOf(t, experiment+"log.append({'a': {1.5, None}, 2: Model()})", &box{held: settings{Sizes: []int32{1}}})
	text := fmt.Sprint(reach.Parts, reachOf(t, "f = lambda: given", &box{held: settings{Sizes: []int32{1}}}).Parts)
	const want = "ca53f7902592636a"
	if got := fmt.Sprintf("%x", sha256.Sum256([]byte(text)))[:16]; got != want {
		t.Errorf("the parts have the hash %s, want %s:\n%s", got, want, text)
	}
}

var boxClass = object.NewClass("box")

type box struct {
	object.Native
	held any
}

func (*box) Class() *object.Class                      { return boxClass }
func (b *box) Contents(*object.Thread) object.Contents { return object.Contents{"held": b.held} }

type settings struct {
	Sizes   []int32
	weights map[string]float64
	next    *settings
}

func TestGoDataCountsByContent(t *testing.T) {
	hashes := map[string]bool{}
	for _, build := range []func() any{
		func() any { return settings{} },
		func() any { return settings{Sizes: []int32{1, 2}} },
		func() any { return settings{Sizes: []int32{1, 3}} },
		func() any { return settings{weights: map[string]float64{"a": 1, "b": 2, "c": 3}} },
		func() any { return settings{weights: map[string]float64{"a": 2, "b": 1, "c": 3}} },
		func() any { return settings{next: &settings{Sizes: []int32{1}}} },
		func() any { loop := &settings{}; loop.next = loop; return loop },
		func() any { return []any{object.NewList([]object.Object{object.Int(1)})} },
		func() any { return []any{object.NewList([]object.Object{object.Int(2)})} },
	} {
		first, second := reachOf(t, "f = lambda: given", &box{held: build()}), reachOf(t, "f = lambda: given", &box{held: build()})
		hash := first.Parts["given.held"]
		if hash != second.Parts["given.held"] || hashes[hash] || first.Unchecked != nil {
			t.Errorf("%+v gives %+v and %+v, want one new hash", build(), first, second)
		}
		hashes[hash] = true
	}
	got := reachOf(t, "f = lambda: given", &box{held: func() {}}).Unchecked
	if !slices.Equal(got, []string{"given.held (a part of it is native code)"}) {
		t.Errorf("for a Go function, %q is unchecked", got)
	}
}
