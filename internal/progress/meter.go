package progress

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"hypercover/internal/words"
)

const (
	quietPeriod = 500 * time.Millisecond // quicker work shows nothing
	refresh     = 250 * time.Millisecond
	barCells    = 20
)

// Meter turns the reports of nested tasks into one line. It is safe for concurrent use.
type Meter struct {
	show func(line string)

	mu      sync.Mutex
	tasks   []*Task // outermost first
	ticking bool
	shown   string
}

// Task is a piece of work that a Meter shows while it lasts.
type Task struct {
	meter  *Meter
	name   string
	start  time.Time
	status Status
	// The rate is measured from the first count, since work that resumes starts above zero.
	firstDone int64
	firstAt   time.Time
}

// NewMeter returns a meter that hands each new line to show, and the empty line when the work is over.
func NewMeter(show func(line string)) *Meter { return &Meter{show: show} }

// Start begins a task inside those that are running.
func (m *Meter) Start(name string) *Task {
	m.mu.Lock()
	defer m.mu.Unlock()
	task := &Task{meter: m, name: name, start: time.Now()}
	m.tasks = append(m.tasks, task)
	if !m.ticking {
		m.ticking = true
		time.AfterFunc(refresh, m.tick)
	}
	return task
}

// Reset ends every task.
func (m *Meter) Reset() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.tasks = nil
	m.draw()
}

// Report replaces the task's status.
func (t *Task) Report(status Status) {
	t.meter.mu.Lock()
	defer t.meter.mu.Unlock()
	if t.firstAt.IsZero() || status.Total != t.status.Total || status.Done < t.status.Done {
		t.firstDone, t.firstAt = status.Done, time.Now()
	}
	t.status = status
}

// End takes the task off the line. It may be called more than once.
func (t *Task) End() {
	m := t.meter
	m.mu.Lock()
	defer m.mu.Unlock()
	m.tasks = slices.DeleteFunc(m.tasks, func(other *Task) bool { return other == t })
	if m.shown != "" && time.Since(t.start) >= quietPeriod {
		m.draw()
	}
}

func (m *Meter) tick() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.draw()
	m.ticking = len(m.tasks) > 0
	if m.ticking {
		time.AfterFunc(refresh, m.tick)
	}
}

// draw shows the innermost two of the tasks that have outlasted the quiet period.
func (m *Meter) draw() {
	var parts []string
	for _, task := range m.tasks {
		if time.Since(task.start) >= quietPeriod {
			parts = append(parts, task.line())
		}
	}
	if line := strings.Join(parts[max(0, len(parts)-2):], " | "); line != m.shown {
		m.shown = line
		m.show(line)
	}
}

func (t *Task) line() string {
	s := t.status
	var parts []string
	if s.Total > 0 {
		filled := int(barCells * min(1, float64(s.Done)/float64(s.Total)))
		bar := strings.Repeat("█", filled) + strings.Repeat("░", barCells-filled)
		parts = append(parts, fmt.Sprintf("%s %s of %s", bar, words.Number(s.Done), words.Number(s.Total)))
	} else if s.Done > 0 {
		parts = append(parts, words.Number(s.Done))
	}
	if s.Detail != "" {
		parts = append(parts, s.Detail)
	}
	parts = append(parts, clock(time.Since(t.start).Seconds()))
	if s.Total > s.Done && s.Done > t.firstDone {
		perStep := time.Since(t.firstAt).Seconds() / float64(s.Done-t.firstDone)
		parts = append(parts, clock(perStep*float64(s.Total-s.Done))+" left")
	}
	return t.name + ": " + strings.Join(parts, ", ")
}

func clock(seconds float64) string {
	switch whole := int64(min(seconds, 1e15) + 0.5); {
	case whole < 60:
		return fmt.Sprintf("%d s", whole)
	case whole < 3600:
		return fmt.Sprintf("%d min %d s", whole/60, whole%60)
	default:
		return fmt.Sprintf("%d h %d min", whole/3600, whole%3600/60)
	}
}
