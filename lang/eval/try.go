package eval

import (
	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
)

// The statements here keep their progress in slots, so that the same code serves in generators.

func (c *compiler) raiseStmt(n *ast.Raise) stmt {
	line := n.Lineno
	if n.Exc == nil {
		return func(f *frame) flow {
			if f.t.Handling == nil {
				f.raise(line, object.RuntimeError.New("No active exception to reraise"))
			}
			panic(f.t.Handling)
		}
	}
	raised, cause, hasCause := c.operand(n.Exc), c.optional(n.Cause), n.Cause != nil
	return func(f *frame) flow {
		o, from := raised.object(f), cause.object(f)
		e, err := instantiate(f.t, o, "exceptions")
		f.check(line, err)
		if hasCause {
			e.Cause, e.SuppressContext = nil, true
			if from != object.None {
				e.Cause, err = instantiate(f.t, from, "exception causes")
				f.check(line, err)
			}
		}
		if f.t.Handling != nil {
			f.chain(e)
		}
		f.raise(line, e)
		return flowNext
	}
}

// instantiate gives the exception that "raise o" raises.
func instantiate(t *object.Thread, o object.Object, role string) (*object.Exception, error) {
	if class, ok := o.(*object.Class); ok && class.IsSubclass(object.BaseException) {
		var err error
		o, err = object.Call0(t, class)
		if err != nil {
			return nil, err
		}
	}
	if e, ok := o.(*object.Exception); ok {
		return e, nil
	}
	return nil, object.TypeError.New("%s must derive from BaseException", role)
}

// handle runs body with e as the exception being handled, and gives the exception that ends it, if any.
func (f *frame) handle(e *object.Exception, body stmt) (flow, *object.Exception) {
	outer := f.t.Handling
	f.t.Handling = e
	how, raised := f.attempt(body)
	f.t.Handling = outer
	return how, raised
}

// propagate ends a statement as an attempt ended.
func propagate(how flow, e *object.Exception) flow {
	if e != nil {
		panic(e)
	}
	return how
}

func (c *compiler) tryStmt(n *ast.Try) stmt {
	defer c.descend()()
	defer c.descend()() // a handler runs under several closures and attempts
	c.code.hasCleanup = true
	body := c.block(n.Body)
	if len(n.Handlers) > 0 {
		body = c.tryExcept(body, n)
	}
	if len(n.Finalbody) > 0 {
		body = c.tryFinally(body, c.block(n.Finalbody))
	}
	return body
}

// handler is an except clause. Both its functions find the exception in Thread.Handling.
type handler struct {
	matches cond
	run     stmt
}

func (c *compiler) tryExcept(body stmt, n *ast.Try) stmt {
	dispatch, otherwise := c.dispatch(mapped(n.Handlers, c.handler)), c.block(n.Orelse)
	const inHandler = inElse + 1
	progress, caught := c.progress(), c.temporary()
	return func(f *frame) flow {
		phase := progress.take(f)
		if phase == atStart {
			how, e := f.attempt(body)
			phase = inElse
			if e != nil {
				phase, f.slots[caught].ref = inHandler, e
			} else if how != flowNext {
				return how
			}
		}
		if phase == inElse {
			return progress.keep(f, inElse, otherwise(f))
		}
		return progress.keep(f, inHandler, propagate(f.handle(f.slots[caught].ref.(*object.Exception), dispatch)))
	}
}

// dispatch runs the first handler that matches, or raises the exception again.
//
//go:noinline
func (c *compiler) dispatch(handlers []handler) stmt {
	progress := c.progress()
	return func(f *frame) flow {
		if resumed := progress.take(f); resumed > 0 {
			return progress.keep(f, resumed, handlers[resumed-1].run(f))
		}
		for i, h := range handlers {
			if h.matches(f) {
				return progress.keep(f, i+1, h.run(f))
			}
		}
		panic(f.t.Handling)
	}
}

func (c *compiler) handler(n *ast.ExceptHandler) handler {
	if n.ExprType == nil {
		return handler{func(*frame) bool { return true }, c.block(n.Body)}
	}
	if c.yields(n.ExprType) {
		c.fail(n, "'yield' is not supported in the class of an except clause")
	}
	classes, line := c.operand(n.ExprType), n.Lineno
	matches := func(f *frame) bool {
		found, err := catches(classes.object(f), f.t.Handling)
		f.check(line, err)
		return found
	}
	if n.Name == "" {
		return handler{matches, c.block(n.Body)}
	}
	assign, unbind := c.storeName(n.Name), c.deleteName(n.Name, line)
	bind := assigning(assign, func(f *frame) value { return value{ref: f.t.Handling} })
	return handler{matches, c.tryFinally(c.resumableSequence(bind, c.block(n.Body)), sequence([]stmt{assigning(assign, always(object.None)), unbind}))}
}

func catches(classes object.Object, e *object.Exception) (bool, error) {
	alternatives, ok := classes.(object.Tuple)
	if !ok {
		alternatives = object.Tuple{classes}
	}
	found := false
	for _, o := range alternatives {
		class, ok := o.(*object.Class)
		if !ok || !class.IsSubclass(object.BaseException) {
			return false, object.TypeError.New("catching classes that do not inherit from BaseException is not allowed")
		}
		found = found || object.IsInstance(e, class)
	}
	return found, nil
}

//go:noinline
func (c *compiler) tryFinally(body, final stmt) stmt {
	// While the final block runs, the phase is 1 + how the body ended, and pending has its result or exception.
	const raised = flowSuspend + 1
	progress, pending := c.progress(), c.temporary()
	return func(f *frame) flow {
		phase := progress.take(f)
		if phase == 0 {
			how, e := f.attempt(body)
			if how == flowSuspend {
				return how
			}
			f.slots[pending] = f.result
			if e != nil {
				how, f.slots[pending] = raised, value{ref: e}
			}
			phase = 1 + int(how)
		}
		how, e := flow(phase-1), f.t.Handling
		if how == raised {
			e = f.slots[pending].ref.(*object.Exception)
		}
		if override := propagate(f.handle(e, final)); override != flowNext {
			return progress.keep(f, phase, override)
		}
		if how == raised {
			panic(e)
		}
		f.result = f.slots[pending]
		return how
	}
}

func (c *compiler) withStmt(items []*ast.WithItem, nodes []ast.Stmt) stmt {
	if len(items) == 0 {
		return c.block(nodes)
	}
	defer c.descend()()
	c.code.hasCleanup = true
	item, line := items[0], items[0].ContextExpr.GetLineno()
	return c.withHead(item.ContextExpr, func(manager operand) stmt {
		defer c.branch()()
		progress, entered, exit := c.progress(), c.temporary(), c.temporary()
		var steps []stmt
		if target := item.OptionalVars; target != nil {
			if c.yields(target) {
				c.fail(target, "'yield' is not supported in the target of a with statement")
			}
			steps = append(steps, c.assignTo(target, func(f *frame) value { return f.slots[entered] }))
		}
		body := c.resumableSequence(append(steps, c.withStmt(items[1:], nodes))...)
		return func(f *frame) flow {
			if progress.take(f) == 0 {
				f.slots[entered], f.slots[exit] = f.enterContext(line, manager.object(f))
			}
			how, e := f.attempt(body)
			if how != flowSuspend {
				f.exitContext(line, f.slots[exit].ref, e)
			}
			return progress.keep(f, 1, how)
		}
	})
}

// enterContext calls __enter__, and gives its result and the bound __exit__.
func (f *frame) enterContext(line int, manager object.Object) (entered, exit value) {
	method := func(name, note string) object.Object {
		bound, err := object.LookupSpecial(f.t, manager, name)
		f.check(line, err)
		if bound == nil {
			f.raise(line, object.TypeError.New("'%s' object does not support the context manager protocol%s", object.TypeName(manager), note))
		}
		return bound
	}
	enter, leave := method("__enter__", ""), method("__exit__", " (missed __exit__ method)")
	result, err := object.Call0(f.t, enter)
	return f.must(line, result, err), value{ref: leave}
}

// exitContext calls __exit__, and raises e again unless that suppresses it.
func (f *frame) exitContext(line int, exit object.Object, e *object.Exception) {
	if e == nil {
		_, err := object.Call(f.t, exit, []object.Object{object.None, object.None, object.None}, nil)
		f.check(line, err)
		return
	}
	propagate(f.handle(e, func(f *frame) flow {
		result, err := object.Call(f.t, exit, ExceptionInfo(f.t), nil)
		if !f.truth(line, f.must(line, result, err)) {
			panic(e)
		}
		return flowNext
	}))
}

// ExceptionInfo is sys.exc_info(): the class, value and traceback of the exception being handled.
func ExceptionInfo(t *object.Thread) object.Tuple {
	e := t.Handling
	if e == nil {
		return object.Tuple{object.None, object.None, object.None}
	}
	traceback := object.PeekAttr(e, "__traceback__")
	if traceback == nil {
		traceback = object.None
	}
	return object.Tuple{object.ClassOf(e), e, traceback}
}
