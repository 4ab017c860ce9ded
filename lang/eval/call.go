package eval

import (
	"slices"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
)

// callSite is a call with positional arguments only, none of them starred.
type callSite struct {
	args    []operand
	scratch int // where the receiver and the arguments go in frame.scratch
	line    int
	place   *ast.Pos
}

func (c *compiler) call(n *ast.Call) expr {
	if name, ok := n.Func.(*ast.Name); ok && name.Id == "super" && len(n.Args)+len(n.Keywords) == 0 {
		return c.bareSuper(n)
	}
	if anyStarred(n.Args) || slices.ContainsFunc(n.Keywords, isUnpacked) || c.replay != nil {
		return c.generalCall(n)
	}
	if len(n.Keywords) > 0 {
		return c.keywordCall(n)
	}
	if method, ok := n.Func.(*ast.Attribute); ok {
		return c.methodCall(method, n)
	}
	callee, site := c.operand(n.Func), c.newCallSite(n)
	if quick := c.shortcut(n, callee, site); quick != nil {
		return quick
	}
	if name, ok := n.Func.(*ast.Name); ok && c.isGlobal(name.Id) {
		return site.callGlobal(c.newGlobalSite(c.scope.mangle(name.Id)))
	}
	return func(f *frame) value { return site.call(f, callee.get(f)) }
}

// callGlobal joins the look-up of a global and callSite.call in one closure.
//
//go:noinline
func (s *callSite) callGlobal(global *globalSite) expr {
	return func(f *frame) value {
		if !global.isCurrent() && !global.refresh() {
			f.raise(s.line, f.undefined(global.name))
		}
		callee := global.home.ValueAt(global.index)
		fn, ok := callee.(*Function)
		if !ok || !fn.accepts(len(s.args)) {
			return s.callObject(f, callee, nil)
		}
		g := fn.code.newFrame(fn.closure)
		for i, arg := range s.args {
			g.slots[i] = arg.get(f)
		}
		fn.fillDefaults(g, len(s.args))
		return f.call(s.place, g)
	}
}

func (c *compiler) newCallSite(n *ast.Call) *callSite {
	site := &callSite{scratch: c.scratch, line: n.Lineno, place: &n.Pos}
	c.scratch += 1 + len(n.Args)
	c.code.scratch = max(c.code.scratch, c.scratch)
	site.args = mapped(n.Args, c.operand)
	c.scratch = site.scratch
	return site
}

func (s *callSite) call(f *frame, callee value) value {
	fn, ok := callee.ref.(*Function)
	if !ok || !fn.accepts(len(s.args)) {
		return s.callObject(f, f.box(callee), nil)
	}
	g := fn.code.newFrame(fn.closure)
	for i, arg := range s.args {
		g.slots[i] = arg.get(f)
	}
	fn.fillDefaults(g, len(s.args))
	return f.call(s.place, g)
}

func (c *compiler) methodCall(method *ast.Attribute, n *ast.Call) expr {
	receiver, cache, line := c.operand(method.Value), object.NewAttrCache(c.scope.mangle(method.Attr)), method.Lineno
	s := c.newCallSite(n)
	general := func(f *frame, self value) value {
		o := f.box(self)
		callee, needsSelf, err := cache.Method(f.t, o)
		f.check(line, err)
		if !needsSelf {
			return s.call(f, valueOf(callee))
		}
		fn, ok := callee.(*Function)
		if !ok || !fn.accepts(1+len(s.args)) {
			return s.callObject(f, callee, o)
		}
		g := fn.code.newFrame(fn.closure)
		g.slots[0] = self
		for i, arg := range s.args {
			g.slots[1+i] = arg.get(f)
		}
		fn.fillDefaults(g, 1+len(s.args))
		return f.call(s.place, g)
	}
	switch n := len(s.args); {
	case method.Attr == "append" && n == 1:
		return appending(receiver, s, general)
	case method.Attr == "get" && (n == 1 || n == 2):
		return getting(receiver, s, general)
	}
	return func(f *frame) value { return general(f, receiver.get(f)) }
}

// callObject calls anything, with self as the first argument unless it is nil.
func (s *callSite) callObject(f *frame, callee, self object.Object) value {
	end := s.scratch + 1 + len(s.args)
	args := f.scratch[s.scratch:end:end]
	for i, arg := range s.args {
		args[1+i] = f.box(arg.get(f))
	}
	args[0] = self
	if self == nil {
		args = args[1:]
	}
	f.line = s.line
	result, err := object.Call(f.t, callee, args, nil)
	for i := 0; i < len(args); i++ { // quicker than clear for a few
		args[i] = nil
	}
	f.check(s.line, err)
	return valueOf(result)
}

// bareSuper compiles "super()", which takes its class and its object from the method that it is in.
func (c *compiler) bareSuper(n *ast.Call) expr {
	function, line := c.operand(n.Func), n.Lineno
	var class, self expr
	problem := "super(): no arguments"
	if unit := c.scope.unit; unit.kind == functionScope && c.code.positional > 0 {
		problem = "super(): __class__ cell not found"
		if v := c.scope.lookup("__class__"); v != nil {
			class, self = c.loadVariable(v, line), c.loadVariable(unit.ordered[0], line)
		}
	}
	return func(f *frame) value {
		callee := function.object(f)
		if !object.Is(callee, object.SuperClass) {
			result, err := object.Call0(f.t, callee)
			return f.must(line, result, err)
		}
		if class == nil {
			f.raise(line, object.RuntimeError.New("%s", problem))
		}
		after, ok := class(f).ref.(*object.Class)
		if !ok {
			f.raise(line, object.RuntimeError.New("super(): __class__ is not a type"))
		}
		result, err := object.NewSuper(f.t, after, f.box(self(f)))
		return f.must(line, result, err)
	}
}
