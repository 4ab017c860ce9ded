package cover

import (
	"context"
	"time"

	"hypercover/internal/bitset"
	"hypercover/internal/parallel"
	"hypercover/internal/work"
	"hypercover/runtime/cover/local"
)

// headStart is the part of a time limit, one in so many, that a method has to itself before the greedy pass
// starts beside it. An easy graph is solved by then at no extra cost. The pass gets at least half of a
// core for the other seven eighths, and it takes about half of the time of Greedy, which also finds a bound. So a
// limit of twice Greedy's time is enough for it, unless other programs take much more of the machine meanwhile.
const headStart = 8

// withFallback runs a method, and gives its cover or Greedy's, whichever is smaller.
func (r *run) withFallback(method func() (outcome, error)) (*Cover, error) {
	needed, dismiss := context.WithCancel(r.polish)
	defer dismiss()
	var (
		found    outcome
		fallback bitset.Set
		err      error
	)
	parallel.Do(func() {
		cutShort := false
		defer func() { // This also runs after a panic, which must not wait for the other task.
			if !cutShort {
				dismiss()
			}
		}()
		found, err = method()
		cutShort = err == nil && r.search.Err() != nil && r.g.N()-found.set.Len() > found.lower
		if cutShort {
			r.complete(&found)
		}
	}, func() {
		fallback = r.lateGreedy(needed)
	})
	if err != nil {
		return nil, err
	}
	if r.search.Err() != nil && fallback.Len() > found.set.Len() {
		found.set = fallback
	}
	return r.finish(found)
}

// lateGreedy waits until the head start is over or the search has ended. It then gives the independent set
// that Greedy leaves, made maximal if there is time, or nil if ctx ends first.
func (r *run) lateGreedy(ctx context.Context) bitset.Set {
	var due <-chan time.Time
	if r.limit > 0 {
		due = time.After(r.limit / headStart)
	}
	select {
	case <-ctx.Done():
		return nil
	case <-due:
	case <-r.search.Done():
	}
	meter := work.NewMeter(ctx)
	set, done := takeHighDegrees(meter, r.g, 0)
	if done {
		local.Fill(meter, r.g, set)
	}
	return set
}
