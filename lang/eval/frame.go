package eval

import (
	"github.com/go-python/gpython/ast"

	"hypercover/internal/memory"
	"hypercover/lang/object"
)

// Compiled code is a tree of closures of these three types. They raise an exception by panicking with it, so
// the usual path tests for nothing; attempt is the one place that recovers.
//
// Small functions that make such closures are marked go:noinline. Inlining one would copy its closure, and the Go
// compiler inlines nothing within the copy, which halves its speed.
type (
	expr func(*frame) value
	cond func(*frame) bool
	stmt func(*frame) flow
)

// flow says how a statement ended.
type flow uint8

const (
	flowNext flow = iota
	flowContinue
	flowBreak
	flowReturn  // with frame.result
	flowSuspend // a generator yields frame.result
)

// frame is the state of one run of a function, a class body or a module.
type frame struct {
	slots   []value         // variables and temporaries
	scratch []object.Object // arguments on their way to native functions
	result  value
	t       *object.Thread
	in      *Interpreter
	code    *code
	closure []*cell
	back    *frame       // the caller; for an idle frame, the next idle one
	line    int          // of the call in progress
	stack   int          // a bound on the bytes of Go stack in use
	names   *object.Dict // the namespace of a class body, or the locals given to exec
	gen     *generator
}

// maxStack keeps well below the 512 MiB at which a goroutine's stack can double no more, and leaves room for the
// native functions between frames.
const maxStack = 320 << 20

// rootFrame stands below all others. On a small machine it counts part of maxStack as spent.
func rootFrame() *frame { return &frame{stack: int(max(0, maxStack-memory.Limit()/6))} }

// newFrame gives a frame whose slots are all unbound.
func (c *code) newFrame(closure []*cell) *frame {
	f := c.idle
	if f == nil {
		f = c.allocateFrame()
	}
	c.idle, f.closure = f.back, closure
	return f
}

func (c *code) allocateFrame() *frame {
	return &frame{slots: make([]value, c.slots), scratch: make([]object.Object, c.scratch), t: c.in.Thread, in: c.in, code: c}
}

// release makes the frame idle. One that an exception ended is left to the collector instead.
func (f *frame) release() {
	for i := 0; i < len(f.slots); i++ { // quicker than clear for a few slots
		f.slots[i].ref = nil
		f.slots[i].bits = 0
	}
	f.result.ref, f.closure = nil, nil
	f.back, f.code.idle = f.code.idle, f
}

// enter makes f the running frame, for a call from Go code.
func (f *frame) enter(caller *frame) error {
	err := f.t.Check()
	if err != nil {
		return err
	}
	f.stack = caller.stack + stackPerNative + f.code.stack
	if f.stack > maxStack {
		return stackFull()
	}
	err = f.t.Enter()
	if err != nil {
		return err
	}
	f.back, f.in.top = caller, f
	return nil
}

func stackFull() error { return object.RecursionError.New("maximum recursion depth exceeded") }

func (f *frame) leave() {
	f.in.top = f.back
	f.t.Leave()
}

// call runs a function's frame, whose arguments are in place, from compiled code.
func (f *frame) call(site *ast.Pos, callee *frame) value {
	if callee.code.isGenerator {
		return value{ref: newGenerator(callee, site)}
	}
	f.line = site.Lineno
	// The steps of enter, written out for speed.
	callee.stack = f.stack + callee.code.stack
	if callee.stack > maxStack {
		f.raise(f.line, stackFull())
	}
	f.check(f.line, f.t.Check())
	f.check(f.line, f.t.Enter())
	callee.back, f.in.top = f, callee
	result := callee.code.result.get(callee)
	callee.leave()
	callee.release()
	return result
}

// advance runs the frame from Go code until it ends or yields.
func (f *frame) advance() (flow, error) {
	err := f.enter(f.in.top)
	if err != nil {
		return flowNext, err
	}
	how, e := f.attempt(f.code.body)
	f.leave()
	if e != nil {
		return flowNext, e
	}
	return how, nil
}

// finish runs the frame from Go code, releases it and gives its result.
func (f *frame) finish() (object.Object, error) {
	how, err := f.advance()
	if err != nil {
		return nil, err
	}
	result := object.None
	if how == flowReturn {
		result = f.box(f.result)
	}
	f.release()
	return result, nil
}

// attempt runs body, and gives the exception or Go panic that ends it, if any.
func (f *frame) attempt(body stmt) (how flow, e *object.Exception) {
	depth := f.t.Depth()
	defer func() {
		if r := recover(); r != nil {
			e = f.unwind(r)
			f.t.SetDepth(depth)
		}
	}()
	return body(f), nil
}

// unwind makes f the running frame again after a panic, and adds the frames that it ended to the traceback.
func (f *frame) unwind(panicked any) *object.Exception {
	top := f.in.top
	e, ok := panicked.(*object.Exception)
	if !ok {
		e = object.Recovered(panicked)
		top.record(e)
	}
	for top != f {
		top = top.back
		top.record(e)
	}
	f.in.top = f
	clear(f.scratch)
	for _, v := range f.code.variables {
		if v.owner.kind == comprehensionScope {
			f.slots[v.slot] = value{}
		}
	}
	return e
}

func (f *frame) record(e *object.Exception) {
	e.Traceback = append(e.Traceback, object.Frame{File: f.code.file.Name, Line: f.line, Function: f.code.name})
}

// check raises err, if there is one, at a line of the running frame.
func (f *frame) check(line int, err error) {
	if err != nil {
		f.raise(line, err)
	}
}

// must gives the result of an operation, or raises its error.
func (f *frame) must(line int, result object.Object, err error) value {
	if err != nil {
		f.raise(line, err)
	}
	return valueOf(result)
}

func (f *frame) raise(line int, err error) {
	e := object.AsException(f.t, err)
	if e.Context == nil {
		f.chain(e)
	}
	f.line = line
	f.record(e)
	panic(e)
}

// chain makes the exception that is being handled, if any, the context of e.
func (f *frame) chain(e *object.Exception) {
	if len(e.Traceback) == 0 && e != f.t.Handling {
		e.Context = f.t.Handling // e was never raised, so it is in no chain, and the search for a cycle can be spared
		return
	}
	e.SetContext(f.t.Handling)
}
