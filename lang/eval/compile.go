package eval

import (
	"slices"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
	"hypercover/lang/syntax"
)

// code is a compiled function, class body or module.
type code struct {
	in             *Interpreter
	file           *syntax.File
	globals        *object.Dict
	name, qualName string
	node           ast.Ast // the def, lambda or class; nil for a module
	body           stmt
	result         operand // runs the body and gives what it returns; not for a generator or a module
	slots, scratch int     // the sizes of a frame
	stack          int     // a bound on the bytes of Go stack that one frame uses
	scope          *scope
	variables      []*variable // those in the slots, the ones of comprehensions included
	free           []*variable // those in the closure
	isGenerator    bool
	hasCleanup     bool // it has a try or a with statement
	signature
	idle *frame
}

// Bounds on what a frame takes of the Go stack.
const (
	stackPerFrame  = 256
	stackPerLevel  = 256  // of its tree of closures
	stackPerNative = 2048 // for the Go code that calls it, such as a sort
)

// source is what the compilers of one file share.
type source struct {
	in              *Interpreter
	file            *syntax.File
	globals         *object.Dict
	scopes          map[ast.Ast]*scope
	hasLocals       bool // the top level has a namespace apart from the globals, as in exec(source, globals, locals)
	textAnnotations bool // from __future__ import annotations
}

// compiler builds one code.
type compiler struct {
	*source
	code      *code
	scope     *scope
	freeIndex map[*variable]int
	bound     map[*variable]bool // the variables that are sure to have a value here
	trail     []*variable        // the keys of bound, in order
	loops     int                // around the current statement
	depth     int                // in the tree of closures
	scratch   int                // how much of the frame's scratch space is in use here
	subject   int                // the slot that holds the subject of the innermost match statement
	replay    *replay            // set within a statement that a yield may cut short
}

func (s *source) newCompiler(node ast.Ast, name, qualName string) *compiler {
	scope := s.scopes[node]
	return &compiler{source: s, scope: scope, freeIndex: map[*variable]int{}, bound: map[*variable]bool{}, code: &code{
		in: s.in, file: s.file, globals: s.globals, name: name, qualName: qualName, node: node, scope: scope,
		isGenerator: scope.isGenerator, stack: stackPerFrame,
	}}
}

// compileModule compiles the top level of a file. The value of a last expression statement is its result.
func (s *source) compileModule(body []ast.Stmt) (compiled *code, err error) {
	defer syntax.Catch(&err)
	s.scopes = resolve(s.file, body)
	c := s.newCompiler(nil, "<module>", "")
	statements := c.prologue(body)
	for i, node := range body {
		if last, ok := node.(*ast.ExprStmt); ok && i == len(body)-1 {
			statements = append(statements, returning(c.operand(last.Value)))
		} else {
			statements = append(statements, c.stmt(node))
		}
	}
	c.code.body = sequence(statements)
	return c.code, nil
}

// prologue gives the statements that set __annotations__ in a module or a class, if it has any.
func (c *compiler) prologue(body []ast.Stmt) []stmt {
	annotated := false
	for _, statement := range body {
		syntax.Walk(statement, func(node ast.Ast) bool {
			_, isAnnotated := node.(*syntax.AnnAssign)
			annotated = annotated || isAnnotated
			return c.scopes[node] == nil
		})
	}
	if !annotated {
		return nil
	}
	return []stmt{func(f *frame) flow {
		if names := f.namespace(); names.GetStr("__annotations__") == nil {
			names.SetStr("__annotations__", object.NewDict())
		}
		return flowNext
	}}
}

// namespace is where a module or a class body binds its names.
func (f *frame) namespace() *object.Dict {
	if f.names != nil {
		return f.names
	}
	return f.code.globals
}

func (c *compiler) fail(node ast.Ast, format string, args ...any) {
	panic(c.file.ErrorAt(node, format, args...))
}

// temporary reserves a slot.
func (c *compiler) temporary() int {
	c.code.slots++
	return c.code.slots - 1
}

// allocate gives slots to variables, and returns those of the captured ones, which need cells.
func (c *compiler) allocate(variables []*variable) (cells []int) {
	for _, v := range variables {
		v.slot = c.temporary()
		if v.captured {
			cells = append(cells, v.slot)
		}
	}
	c.code.variables = append(c.code.variables, variables...)
	return cells
}

func (f *frame) makeCells(slots []int) {
	for _, slot := range slots {
		f.slots[slot] = value{ref: &cell{value: f.slots[slot]}}
	}
}

// descend notes one more level of closures, and returns the function that ends it.
func (c *compiler) descend() (ascend func()) {
	const limit = 4 * syntax.MaxDepth
	c.depth++
	if c.depth > limit {
		panic(&syntax.Error{Kind: syntax.SyntaxError, Message: "comprehensions are nested too deeply", File: c.file.Name, Line: 1})
	}
	c.code.stack = max(c.code.stack, stackPerFrame+c.depth*stackPerLevel)
	return func() { c.depth-- }
}

func (c *compiler) markBound(v *variable) {
	if !v.deleted && !c.bound[v] {
		c.bound[v], c.trail = true, append(c.trail, v)
	}
}

// branch starts code that may not run, or not to its end, and returns the function that ends it.
func (c *compiler) branch() (end func()) {
	mark := len(c.trail)
	return func() {
		for _, v := range c.trail[mark:] {
			delete(c.bound, v)
		}
		c.trail = c.trail[:mark]
	}
}

func mapped[From, To any](items []From, convert func(From) To) []To {
	results := make([]To, len(items))
	for i, item := range items {
		results[i] = convert(item)
	}
	return results
}

func isStarred(node ast.Expr) bool {
	_, ok := node.(*ast.Starred)
	return ok
}

func anyStarred(nodes []ast.Expr) bool { return slices.ContainsFunc(nodes, isStarred) }
