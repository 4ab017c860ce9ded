package work

import (
	"context"
	"iter"
)

// Job is a computation that runs in slices of counted work. Between slices it sleeps inside Meter.Spend,
// so ordinary recursive code can be resumed. A Job must be closed.
type Job struct {
	meter  Meter
	body   func(*Meter)
	resume func() (struct{}, bool)
	stop   func()
	done   bool
}

// NewJob prepares a job without starting it. The body must return soon after its meter stops.
func NewJob(ctx context.Context, body func(*Meter)) *Job {
	return &Job{meter: *NewMeter(ctx), body: body}
}

func (j *Job) start() {
	j.resume, j.stop = iter.Pull(func(yield func(struct{}) bool) {
		j.meter.pause = func() bool { return yield(struct{}{}) }
		j.body(&j.meter)
		// The body may have given up because of the context before the meter noticed.
		j.meter.stopped = j.meter.stopped || j.meter.ctx.Err() != nil
	})
}

// Run lets the job work for about the given number of steps. A step too many is owed to the next slice.
func (j *Job) Run(steps int64) {
	j.meter.pauseAt += steps
	if !j.done && j.meter.used < j.meter.pauseAt {
		if j.resume == nil {
			j.start()
		}
		_, paused := j.resume()
		j.done = !paused
	}
}

// Done reports whether the body has returned.
func (j *Job) Done() bool { return j.done }

// Finished reports whether the body has returned with its context alive and without being closed.
func (j *Job) Finished() bool { return j.done && !j.meter.stopped }

// Close stops the job's meter and waits for the body to return.
func (j *Job) Close() {
	if j.stop != nil {
		j.stop()
	}
}
