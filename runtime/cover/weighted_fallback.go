package cover

import (
	"context"
	"slices"
	"time"

	"hypercover/internal/bitset"
	"hypercover/internal/parallel"
	"hypercover/internal/work"
	"hypercover/runtime/cover/weighted"
	"hypercover/runtime/cover/weighted/anneal"
)

// maxHeadStart is the longest that a weighted method works alone, so that an interrupt finds a fallback ready.
const maxHeadStart = time.Second

// solve runs a method beside the linear-time heuristics. If the method is cut short, it gives the better cover and
// the better bound.
func (w *weightedRun) solve(method string) (found weightedOutcome, err error) {
	needed, dismiss := context.WithCancel(w.polish)
	defer dismiss()
	var fallback weightedOutcome
	parallel.Do(func() {
		cutShort := false
		defer func() { // This also runs after a panic, which must not wait for the other task.
			if !cutShort {
				dismiss()
			}
		}()
		found, err = w.runMethod(method)
		cutShort = err == nil && w.search.Err() != nil
	}, func() {
		fallback = w.lateHeuristics(needed)
	})
	if w.search.Err() != nil {
		found.lower = max(found.lower, fallback.lower)
		if w.weigh(fallback.set) > w.weigh(found.set) {
			found.set = fallback.set
		}
		w.add(Stage{Name: "completion", Width: NoWidth})
	}
	return found, err
}

// lateHeuristics waits until the head start is over or the search has ended. It then finds a first cover, a bound
// and the cover of GreedyByWeight, as far as it gets before ctx ends.
func (w *weightedRun) lateHeuristics(ctx context.Context) (found weightedOutcome) {
	wait := maxHeadStart
	if w.limit > 0 {
		wait = min(wait, w.limit/headStart)
	}
	select {
	case <-ctx.Done():
		return found
	case <-time.After(wait):
	case <-w.search.Done():
	}
	meter := work.NewMeter(ctx)
	found.set = bitset.New(w.g.N())
	weighted.Fill(meter, w.g, found.set)
	found.lower = w.total - weighted.CliqueBound(meter, w.g)
	set := takeCheapest(meter, w.g)
	if meter.Stopped() {
		return found
	}
	weighted.Fill(meter, w.g, set)
	if w.weigh(set) > w.weigh(found.set) {
		found.set = set
	}
	return found
}

func (w *weightedRun) weigh(set bitset.Set) (weight int64) {
	for v := range set.All() {
		weight += w.g.Weights[v]
	}
	return weight
}

// complete makes an independent set maximal, and makes up for the local search that it has not had.
func (w *weightedRun) complete(set bitset.Set) {
	const sweeps = 24 // about what the grace has time for on the largest graph that is improved
	weighted.Fill(work.NewMeter(w.polish), w.g, set)
	if w.searched || w.g.N()+w.g.M() > maxImproved || w.gather.Err() != nil {
		return
	}
	improved := anneal.New(w.g).Cool(work.NewMeter(w.gather), slices.Collect(set.All()), sweeps)
	clear(set)
	for _, v := range improved {
		set.Add(v)
	}
	weighted.Fill(work.NewMeter(w.polish), w.g, set)
}
