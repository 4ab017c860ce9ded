// Package work counts steps, so that budgets do not depend on the clock or on the number of cores, and lets
// a long computation pause when its share is spent.
package work

import (
	"context"
	"math"
)

// Unlimited is a budget that no computation reaches. A few of them can be added without overflow.
const Unlimited = math.MaxInt64 / 4

// pollEvery is the number of steps between two looks at the context: well under a millisecond.
const pollEvery = 1 << 15

// Meter counts the steps of one goroutine. A step is about one visit to an edge or to a word of a bit set.
// A meter stops when its context is done or its budget is spent.
type Meter struct {
	ctx      context.Context
	used     int64
	budget   int64
	nextPoll int64
	pauseAt  int64
	pause    func() (resumed bool) // This is nil outside a Job.
	stopped  bool
}

// NewMeter returns a meter that stops only when ctx is done.
func NewMeter(ctx context.Context) *Meter { return NewBudget(ctx, Unlimited) }

// NewBudget returns a meter that stops after the given number of steps, or when ctx is done.
func NewBudget(ctx context.Context, steps int64) *Meter {
	return &Meter{ctx: ctx, budget: steps, stopped: steps <= 0}
}

// Spend counts steps and reports whether the work may go on. Once false, it stays false.
func (m *Meter) Spend(steps int) bool {
	m.used += int64(steps)
	return m.used < m.nextPoll || m.poll()
}

func (m *Meter) poll() bool {
	if !m.stopped && m.pause != nil && m.used >= m.pauseAt {
		m.stopped = !m.pause()
	}
	if m.stopped || m.used >= m.budget || m.ctx.Err() != nil {
		m.Stop()
		return false
	}
	m.nextPoll = min(m.used+pollEvery, m.budget)
	if m.pause != nil {
		m.nextPoll = min(m.nextPoll, m.pauseAt)
	}
	return true
}

// Stop gives up the rest of the budget.
func (m *Meter) Stop() { m.stopped, m.nextPoll, m.budget = true, 0, min(m.budget, m.used) }

// Stopped reports whether the meter is known to have stopped. It does not look at the context, as Spend does.
func (m *Meter) Stopped() bool { return m.stopped }

// Used is the number of steps counted so far.
func (m *Meter) Used() int64 { return m.used }

// Left is the number of steps left in the budget. It is negative if the budget is overdrawn.
func (m *Meter) Left() int64 { return m.budget - m.used }

// Context is the context that the meter watches.
func (m *Meter) Context() context.Context { return m.ctx }

// WithoutBudget gives a new meter that only the context stops. It suits a pass that takes near-linear time.
func (m *Meter) WithoutBudget() *Meter { return NewMeter(m.ctx) }
