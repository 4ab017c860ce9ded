package work

import (
	"context"
	"testing"
)

func TestJobRunsInSlices(t *testing.T) {
	const total, slice = 10 << 20, 1 << 20
	done := 0
	job := NewJob(t.Context(), func(m *Meter) {
		for done < total && m.Spend(1) {
			done++
		}
	})
	defer job.Close()
	for round := 1; round < total/slice; round++ {
		job.Run(slice)
		if job.Done() || done < round*slice-1 || done > round*slice+pollEvery {
			t.Fatalf("%d steps after %d slices", done, round)
		}
	}
	job.Run(2 * slice)
	if !job.Finished() {
		t.Error("the job did not finish")
	}
}

func TestStoppedJobIsNotFinished(t *testing.T) {
	for _, byContext := range []bool{false, true} {
		ctx, cancel := context.WithCancel(t.Context())
		returned := false
		job := NewJob(ctx, func(m *Meter) {
			for m.Spend(1) {
			}
			returned = !m.Spend(0)
		})
		job.Run(1)
		if byContext {
			cancel()
			job.Run(1 << 40)
		}
		job.Close()
		if !returned || job.Finished() {
			t.Errorf("by context %v: returned %v, finished %v", byContext, returned, job.Finished())
		}
		cancel()
	}
}

func TestBudgetStopsAtItsLastStep(t *testing.T) {
	for _, budget := range []int64{0, 1, 100, 3 * pollEvery} {
		meter, allowed := NewBudget(t.Context(), budget), int64(0)
		for meter.Spend(1) {
			allowed++
		}
		if allowed != max(0, budget-1) || !meter.Stopped() || meter.Left() > 0 || !meter.WithoutBudget().Spend(1) {
			t.Errorf("a budget of %d allowed %d steps and has %d left", budget, allowed, meter.Left())
		}
	}
}
