package eval

import (
	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
)

// leavesLoop reports whether a body that ended so ends its loop.
func (how flow) leavesLoop() bool { return how >= flowBreak }

// afterLoop gives the end of a loop whose body left it.
func (how flow) afterLoop() flow {
	if how == flowBreak {
		return flowNext
	}
	return how
}

func (c *compiler) loopBody(nodes []ast.Stmt) stmt {
	c.loops++
	defer func() { c.loops-- }()
	return c.block(nodes)
}

func (c *compiler) whileStmt(n *ast.While) stmt {
	if c.yields(n) {
		return c.resumableWhile(n)
	}
	test, body, otherwise, line := c.cond(n.Test), c.loopBody(n.Body), c.block(n.Orelse), n.Lineno
	return func(f *frame) flow {
		for test(f) {
			if how := body(f); how.leavesLoop() {
				return how.afterLoop()
			}
			f.check(line, f.t.Check())
		}
		return otherwise(f)
	}
}

// loop is a for statement, or a "for" clause of a comprehension.
type loop struct {
	source    operand
	assign    store
	pair      [2]store // of the two names, if the target is "a, b"
	slot      int      // of the target, if that is a local variable; else -1
	body      stmt
	otherwise stmt // may be nil
	line      int
	call      *ast.Pos // the place of the source, if that is a call
}

func (c *compiler) newLoop(target ast.Expr, source operand, line int) *loop {
	if c.yields(target) {
		c.fail(target, "'yield' is not supported in the target of a for statement")
	}
	slot, _ := c.localSlot(target)
	l := &loop{source: source, assign: c.target(target), slot: slot, line: line}
	if tuple, ok := target.(*ast.Tuple); ok && len(tuple.Elts) == 2 {
		first, isName := tuple.Elts[0].(*ast.Name)
		if second, ok := tuple.Elts[1].(*ast.Name); ok && isName {
			l.pair = [2]store{c.storeName(first.Id), c.storeName(second.Id)}
		}
	}
	return l
}

func (c *compiler) forStmt(n *ast.For) stmt {
	return c.withHead(n.Iter, func(source operand) stmt {
		end := c.branch()
		l := c.newLoop(n.Target, source, n.Lineno)
		if call, ok := n.Iter.(*ast.Call); ok {
			l.call = &call.Pos
		}
		l.body = c.loopBody(n.Body)
		end()
		if len(n.Orelse) > 0 {
			l.otherwise = c.block(n.Orelse)
		}
		if c.yields(n) {
			return c.resumableFor(l)
		}
		return c.forLoop(l)
	})
}

//go:noinline
func (c *compiler) forLoop(l *loop) stmt {
	return func(f *frame) flow {
		var how flow
		switch source := f.box(l.source.get(f)).(type) {
		case *object.Range:
			how = l.overRange(f, source)
		case *object.List:
			how = l.overList(f, source)
		default:
			how = l.drain(f, l.iterate(f, source), false)
		}
		return l.end(f, how)
	}
}

func (l *loop) end(f *frame, how flow) flow {
	if how == flowNext && l.otherwise != nil {
		return l.otherwise(f)
	}
	return how.afterLoop()
}

func (l *loop) bind(f *frame, item value) {
	if l.slot < 0 {
		l.assign(f, item)
		return
	}
	f.slots[l.slot] = item
}

func (l *loop) overRange(f *frame, r *object.Range) flow {
	for i, left := r.Start, r.Length(); left > 0; i, left = i+r.Step, left-1 {
		l.bind(f, intValue(i))
		if how := l.body(f); how.leavesLoop() {
			return how
		}
		f.check(l.line, f.t.Check())
	}
	return flowNext
}

func (l *loop) overList(f *frame, list *object.List) flow {
	for i := 0; i < len(list.Items); i++ { // the body may change the list
		l.bind(f, valueOf(list.Items[i]))
		if how := l.body(f); how.leavesLoop() {
			return how
		}
		f.check(l.line, f.t.Check())
	}
	return flowNext
}

func (l *loop) iterate(f *frame, source object.Object) object.Iterator {
	f.line = l.line
	iterator, err := object.Iter(f.t, source)
	f.check(l.line, err)
	return iterator
}

// drain runs the loop over an iterator. In CPython a generator that only the loop refers to is closed as soon as
// the loop is left, which scripts rely on to run its finally blocks.
func (l *loop) drain(f *frame, iterator object.Iterator, midBody bool) flow {
	g, ok := iterator.(*generator)
	if !ok || l.call == nil || g.origin != l.call || !g.code.hasCleanup {
		return l.overIterator(f, iterator, midBody)
	}
	how, e := f.attempt(func(f *frame) flow { return l.overIterator(f, g, midBody) })
	if how != flowSuspend {
		f.check(l.line, g.close())
	}
	return propagate(how, e)
}

func (l *loop) overIterator(f *frame, iterator object.Iterator, midBody bool) flow {
	if midBody {
		if how := l.body(f); how.leavesLoop() {
			return how
		}
	}
	if pairs, ok := iterator.(object.PairIterator); ok && l.pair[0] != nil && pairs.YieldsPairs() {
		return l.overPairs(f, pairs)
	}
	for {
		item, err := iterator.Next(f.t)
		f.check(l.line, err)
		if item == nil {
			return flowNext
		}
		l.bind(f, valueOf(item))
		if how := l.body(f); how.leavesLoop() {
			return how
		}
		f.check(l.line, f.t.Check())
	}
}

func (l *loop) overPairs(f *frame, pairs object.PairIterator) flow {
	for {
		first, second, err := pairs.NextPair(f.t)
		f.check(l.line, err)
		if first == nil {
			return flowNext
		}
		l.pair[0](f, valueOf(first))
		l.pair[1](f, valueOf(second))
		if how := l.body(f); how.leavesLoop() {
			return how
		}
		f.check(l.line, f.t.Check())
	}
}
