package embed

import (
	"math"
	"testing"

	"hypercover/internal/portable"
	"hypercover/runtime/graph/graphtest"
)

// scatteredRefiner has a generated graph's weights, and random angles.
func scatteredRefiner(t *testing.T) *refiner {
	g := generated(t, 800, 0.55, 12, 0.5)
	r := newRefiner(g, estimateModel(g, Options{}).weight, make([]int32, g.N()), 1)
	for v := range int32(g.N()) {
		r.put(v, 2*math.Pi*r.rng.Float64())
	}
	return r
}

func TestBandsMissNoPair(t *testing.T) {
	r := scatteredRefiner(t)
	r.losses = newLossTable(0.4)
	r.bands.fill(r.angle, r.points)
	for v := range int32(r.g.N()) {
		angle, want := 2*math.Pi*r.rng.Float64(), 0.0
		p := pointAt(angle, r.weight[v])
		for u := range int32(r.g.N()) {
			slot := slotOf(stretch(p, r.points[u]))
			if r.g.HasEdge(u, v) {
				want += float64(r.losses.edge[slot])
			} else if u != v {
				want += float64(r.losses.nonEdge[slot])
			}
		}
		checkNear(t, "the loss", r.loss(v, angle, math.Inf(1)), want, 0.01+1e-3*want)
	}
}

func TestALoneHubDoesNotWidenEverySearch(t *testing.T) {
	g := graphtest.Star(5000)
	r := newRefiner(g, estimateModel(g, Options{}).weight, make([]int32, g.N()), 1)
	r.bands.fill(r.angle, r.points)
	seen := 0
	for _, band := range r.bands.bands {
		first, second := band.within(1, 3*r.bands.lightest*band.heaviest)
		seen += len(first) + len(second)
	}
	if seen > 50 {
		t.Errorf("a search around a leaf looks at %d vertices", seen)
	}
}

func TestHubIndexFindsTheNearestNeighbor(t *testing.T) {
	r := scatteredRefiner(t)
	indexes, hubs := indexHubs(t.Context(), r.g, r.angle, r.points), r.g.Select(func(v int32) bool { return r.g.Degree(v) >= hubDegree })
	if len(hubs) == 0 {
		t.Fatal("the graph has no hub")
	}
	for _, hub := range hubs {
		for range 200 {
			target, want := pointAt(2*math.Pi*r.rng.Float64(), 0.1), math.Inf(1)
			for _, u := range r.g.Neighbors(hub) {
				want = min(want, stretch(target, r.points[u]))
			}
			checkNear(t, "the least stretch", stretch(target, r.points[indexes[hub].nearest(target)]), want, 0)
		}
	}
}

func TestSlidesAndReversalsGainWhatTheyPromise(t *testing.T) {
	g := generated(t, 150, 0.75, 6, 0.3)
	r := newRing(g, estimateModel(g, Options{}).weight, g.N(), 1)
	cost := func() (sum float64) {
		for u, v := range g.Edges() {
			steps := math.Abs(float64(r.place[u] - r.place[v]))
			sum += math.Log(min(steps, float64(g.N())-steps) + float64(r.slack(u, v)))
		}
		return sum
	}
	rng, made := portable.NewRand(1, "test", 0), 0
	r.order = permutation(&rng, g.N())
	r.place = inverse(r.order)
	for trial := range 300 {
		b, best := r.cutAt(t.Context(), r.weakestGaps(2+trial%12)), move{gain: leastGain}
		block := rng.Below(b.count())
		if trial%3 == 1 {
			b.tryReversals(block, &best)
		} else {
			b.trySlides(block, trial%3-1, &best)
		}
		if best.gain > leastGain {
			before := cost()
			b.apply([]move{best})
			checkNear(t, "the gain", before-cost(), float64(best.gain), 0.01)
			made++
		}
	}
	if made < 100 {
		t.Errorf("only %d moves were made", made)
	}
}
