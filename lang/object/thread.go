package object

import (
	"context"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"hypercover/internal/memory"
)

const (
	// MaxDepth caps the recursion limit, so that the Go stack cannot overflow whatever a script sets.
	MaxDepth = 200_000

	// maxNesting does the same for native code, which does not count against the recursion limit.
	maxNesting = 100_000

	defaultRecursionLimit = 1000
	defaultMaxIntDigits   = 4300
	memoryWatchPeriod     = 20 * time.Millisecond
)

// Reasons for the running script to stop and look.
const (
	signalInterrupt = 1 << iota
	signalLowMemory
)

// Thread is the state of one running script. Only Interrupt may be called from another goroutine.
type Thread struct {
	signals      atomic.Uint32
	depth, limit int
	nesting      int // native functions and iterators that are waiting for one another
	slab         *[slabWords]uint64
	slabFree     uint
	stack        []Object
	top          int

	// Stdout and Stderr receive what the script prints.
	Stdout, Stderr io.Writer
	// Input answers input(). It returns io.EOF at the end, and is nil if there is nobody to ask.
	Input func(prompt string) (string, error)
	// Sys is the sys module once it is imported: print follows its stdout.
	Sys *Module
	// Host and Eval are for the embedding program and for the evaluator.
	Host, Eval any
	// Handling is the exception whose except or finally block is running.
	Handling *Exception
	// MaxIntDigits limits conversions between int and decimal text, which take quadratic time. 0 is no limit.
	MaxIntDigits int

	askedLimit int
	inRepr     map[int64]bool // by ID
	strings    stringCache
	scratch    *bigScratch
	sets       setScratch

	mu     sync.Mutex // guards the contexts
	parent context.Context
	ctx    context.Context
	cancel context.CancelFunc
}

// NewThread returns a thread whose output is discarded.
func NewThread() *Thread {
	DeclareAll()
	t := &Thread{Stdout: io.Discard, Stderr: io.Discard, MaxIntDigits: defaultMaxIntDigits, scratch: &bigScratch{}}
	t.inRepr = map[int64]bool{}
	t.SetRecursionLimit(defaultRecursionLimit)
	t.renewContext(context.Background())
	return t
}

// Begin starts a run, such as a cell; call end when it is over. The end of ctx interrupts the script once, and
// its values are visible through Context. During the run, a heap that nears the limit raises MemoryError.
func (t *Thread) Begin(ctx context.Context) (end func()) {
	outer := t.parent
	t.signals.Store(0)
	t.renewContext(context.WithoutCancel(ctx))
	done, finished := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(finished)
		t.watch(ctx.Done(), done)
	}()
	return func() {
		close(done)
		<-finished
		t.signals.Store(0)
		t.renewContext(outer)
		t.strings = stringCache{} // or it would keep strings that the script has dropped
	}
}

func (t *Thread) watch(cancelled, done <-chan struct{}) {
	ticker := time.NewTicker(memoryWatchPeriod)
	defer ticker.Stop()
	for {
		select {
		case <-done:
			return
		case <-cancelled:
			cancelled = nil
			t.Interrupt()
		case <-ticker.C:
			if memory.Available() < memoryHeadroom() {
				t.signals.Or(signalLowMemory)
			}
		}
	}
}

// memoryHeadroom is the free memory below which a running script is stopped.
func memoryHeadroom() float64 { return max(memory.Limit()/10, 16<<20) }

// Interrupt makes the script raise KeyboardInterrupt at its next Check, and cancels its Context.
func (t *Thread) Interrupt() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.signals.Or(signalInterrupt)
	t.cancel()
}

// Context is for native work. An interrupt cancels it; once that is raised, Context returns a fresh one.
func (t *Thread) Context() context.Context { return t.ctx }

func (t *Thread) renewContext(parent context.Context) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.signals.And(^uint32(signalInterrupt))
	t.parent = parent
	t.ctx, t.cancel = context.WithCancel(parent)
}

// Check returns the KeyboardInterrupt or MemoryError that is due, if any. It costs one load: call it in every loop.
func (t *Thread) Check() error {
	if t.signals.Load() == 0 {
		return nil
	}
	return t.deliverSignal()
}

func (t *Thread) deliverSignal() error {
	if t.signals.Load()&signalInterrupt != 0 {
		t.renewContext(t.parent)
		return KeyboardInterrupt.With()
	}
	t.strings = stringCache{}
	// Asking for more than the headroom spares a nearly full heap from being collected over and over.
	err := memory.Check(1.25*memoryHeadroom(), "going on")
	t.signals.And(^uint32(signalLowMemory))
	if err != nil {
		return MemoryError.New("the script's values have filled the %s that this process may use", memory.Format(memory.Limit()))
	}
	return nil
}

// Enter counts one level of recursion, or returns a RecursionError. Call Leave after it succeeds.
func (t *Thread) Enter() error {
	if t.depth >= t.limit {
		return tooDeep("")
	}
	t.depth++
	return nil
}

// descend is Enter for walks over nested values, which can also run long. The error names the activity.
func (t *Thread) descend(activity string) error {
	if t.depth >= t.limit {
		return tooDeep(activity)
	}
	err := t.Check()
	if err != nil {
		return err
	}
	t.depth++
	return nil
}

//go:noinline
func tooDeep(activity string) error {
	return RecursionError.New("maximum recursion depth exceeded%s", activity)
}

// Leave undoes Enter.
func (t *Thread) Leave() { t.depth-- }

// Depth is the present depth of recursion.
func (t *Thread) Depth() int { return t.depth }

// SetDepth restores a depth, after a panic or a switch between generators.
func (t *Thread) SetDepth(depth int) { t.depth = depth }

// RecursionLimit is the limit that was last set.
func (t *Thread) RecursionLimit() int { return t.askedLimit }

// SetRecursionLimit sets the limit. Beyond MaxDepth it has no further effect.
func (t *Thread) SetRecursionLimit(limit int) { t.askedLimit, t.limit = limit, min(limit, MaxDepth) }

// Reserve lends n nil slots, for arguments or locals. Release them in the reverse order of reserving.
func (t *Thread) Reserve(n int) []Object {
	from := t.top
	t.top += n
	if t.top > len(t.stack) {
		t.stack = make([]Object, 2*t.top+64) // slots on loan stay valid in the old array
	}
	return t.stack[from:t.top:t.top]
}

// Release takes back what Reserve lent.
func (t *Thread) Release(slots []Object) {
	for i := 0; i < len(slots); i++ { // faster than clear for a few slots
		slots[i] = nil
	}
	t.top -= len(slots)
}

// unwind restores the depth and the lent slots after a panic.
func (t *Thread) unwind(depth, top int) {
	clear(t.stack[min(top, t.top):t.top])
	t.depth, t.top = depth, top
}
