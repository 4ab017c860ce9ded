package stats

import (
	"context"
	"fmt"
	"math"
	"slices"

	"hypercover/internal/memory"
	"hypercover/internal/powerlaw"
)

// PowerLaw is a power law that was fitted to the tail of some values.
type PowerLaw = powerlaw.Fit

// FitPowerLaw fits the values of at least the cut-off, which it chooses if that is 0. The law is discrete if all
// values are whole numbers, and else continuous. It takes over the values.
func FitPowerLaw(ctx context.Context, values []float64, cutoff float64) (PowerLaw, error) {
	discrete := true
	for i, value := range values {
		if !(value >= 0) || math.IsInf(value, 0) {
			return PowerLaw{}, fmt.Errorf("values must be finite and at least 0, but values[%d] is %g", i, value)
		}
		discrete = discrete && value == math.Floor(value) && value < 1<<50
	}
	if discrete {
		cutoff = math.Ceil(cutoff)
	}
	err := memory.Check(48*float64(len(values)), "fitting %d values", len(values))
	if err != nil {
		return PowerLaw{}, err
	}
	err = sortUnlessCancelled(ctx, values)
	if err != nil {
		return PowerLaw{}, err
	}
	var counts []powerlaw.Count
	for _, value := range values {
		if last := len(counts) - 1; last >= 0 && counts[last].Value == value {
			counts[last].Times++
		} else if value > 0 && value >= cutoff {
			counts = append(counts, powerlaw.Count{Value: value, Times: 1})
		}
	}
	if len(counts) < 2 {
		allowed := "above 0"
		if cutoff > 0 {
			allowed = fmt.Sprintf("of at least cutoff=%g", cutoff)
		}
		return PowerLaw{}, fmt.Errorf("a power law needs two different values %s, and values has %d", allowed, len(counts))
	}
	return powerlaw.Best(ctx, counts, cutoff, discrete)
}

// sortUnlessCancelled returns as soon as ctx is done. The sort then runs on by itself, so the values must not be read.
func sortUnlessCancelled(ctx context.Context, values []float64) error {
	sorted := make(chan struct{})
	go func() {
		defer close(sorted)
		slices.Sort(values)
	}()
	select {
	case <-sorted:
	case <-ctx.Done():
	}
	return ctx.Err()
}
