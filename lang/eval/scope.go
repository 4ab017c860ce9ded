package eval

import (
	"strings"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/syntax"
)

// Scopes are worked out here and not by gpython's symtable, which knows neither ":=" nor private names, and
// gives every comprehension a function of its own.

type scopeKind uint8

const (
	moduleScope scopeKind = iota
	classScope
	functionScope
	comprehensionScope // of a list, set or dict comprehension, which runs in the frame around it
)

// variable is a name that lives in a frame's slot.
type variable struct {
	name     string
	owner    *scope
	slot     int
	captured bool // an inner function uses it, so the slot holds a cell
	deleted  bool // some statement unbinds it
	rebound  bool // an inner function declares it nonlocal
}

type scope struct {
	kind        scopeKind
	parent      *scope
	children    []*scope
	rebound     map[string]bool // in a module scope: the globals that its functions assign to
	unit        *scope          // the scope whose frame this one runs in
	class       string          // the innermost class, for private names
	variables   map[string]*variable
	ordered     []*variable
	used        map[string]bool
	globals     map[string]bool
	nonlocals   map[string]ast.Ast
	classCell   *variable // __class__, in a class scope
	isGenerator bool
	isGenexpr   bool
}

func (s *scope) isComprehension() bool { return s.kind == comprehensionScope || s.isGenexpr }

func (s *scope) module() *scope {
	for s.parent != nil {
		s = s.parent
	}
	return s
}

// mangle turns a private name "__x" within class C into "_C__x".
func (s *scope) mangle(id ast.Identifier) string {
	name, class := string(id), strings.TrimLeft(s.class, "_")
	if class == "" || !strings.HasPrefix(name, "__") || strings.HasSuffix(name, "__") {
		return name
	}
	return "_" + class + name
}

// lookup finds the variable that a name means in s; nil if it is a global, or is bound in s, a class body.
func (s *scope) lookup(name string) *variable {
	for at := s; at.kind != moduleScope; at = at.parent {
		v := at.variables[name]
		switch {
		case at.kind == classScope && at != s:
			if name == "__class__" {
				return at.classCell
			}
		case at.globals[name] || v != nil && at.kind == classScope:
			return nil
		case v != nil:
			return v
		}
	}
	return nil
}

// resolver finds the scopes of a file and the variables of each.
type resolver struct {
	file   *syntax.File
	scope  *scope
	scopes map[ast.Ast]*scope // by the node that opens them; the module's by nil
	all    []*scope
}

func resolve(file *syntax.File, body []ast.Stmt) map[ast.Ast]*scope {
	r := resolver{file: file, scopes: map[ast.Ast]*scope{}}
	r.within(nil, moduleScope, func() { walkAll(&r, body) })
	for _, s := range r.all {
		for name, node := range s.nonlocals {
			if s.lookup(name) == nil {
				r.fail(node, "no binding for nonlocal '%s' found", name)
			}
			s.lookup(name).rebound = true
		}
		for name := range s.used {
			if v := s.lookup(name); v != nil && v.owner.unit != s.unit {
				v.captured = true
			}
		}
	}
	return r.scopes
}

func (r *resolver) fail(node ast.Ast, format string, args ...any) {
	panic(r.file.ErrorAt(node, format, args...))
}

func (r *resolver) within(node ast.Ast, kind scopeKind, visit func()) {
	s := &scope{kind: kind, parent: r.scope, variables: map[string]*variable{}, used: map[string]bool{},
		globals: map[string]bool{}, nonlocals: map[string]ast.Ast{}}
	s.unit = s
	if kind == comprehensionScope {
		s.unit = s.parent.unit
	}
	if s.parent != nil {
		s.class, s.parent.children = s.parent.class, append(s.parent.children, s)
	} else {
		s.rebound = map[string]bool{}
	}
	r.scope, r.scopes[node], r.all = s, s, append(r.all, s)
	visit()
	r.scope = s.parent
}

func (r *resolver) walk(node ast.Ast) { syntax.Walk(node, r.visit) }

func walkAll[Node ast.Ast](r *resolver, nodes []Node) {
	for _, node := range nodes {
		r.walk(node)
	}
}

// bind notes that s assigns to a name, or unbinds it.
func (s *scope) bind(id ast.Identifier, unbinds bool) {
	name := s.mangle(id)
	s.used[name] = true
	if s.globals[name] {
		s.module().rebound[name] = true
	}
	if s.globals[name] || s.nonlocals[name] != nil {
		return
	}
	v := s.variables[name]
	if v == nil {
		v = &variable{name: name, owner: s}
		s.variables[name], s.ordered = v, append(s.ordered, v)
	}
	v.deleted = v.deleted || unbinds
}

func (r *resolver) visit(node ast.Ast) (descend bool) {
	switch n := node.(type) {
	case *ast.Name:
		r.visitName(n)
	case *ast.ExceptHandler:
		if n.Name != "" {
			r.scope.bind(n.Name, true)
		}
	case *ast.Alias:
		if n.Name != "*" {
			r.scope.bind(boundByImport(n), false)
		} else if r.scope.kind != moduleScope {
			r.fail(n, "import * only allowed at module level")
		}
	case *ast.Global:
		r.declare(n, n.Names, "global")
	case *ast.Nonlocal:
		r.declare(n, n.Names, "nonlocal")
	case *ast.Yield, *ast.YieldFrom:
		r.visitYield(n)
	default:
		return r.visitScope(node)
	}
	return true
}

// visitScope handles the nodes whose parts belong to different scopes.
func (r *resolver) visitScope(node ast.Ast) (descend bool) {
	switch n := node.(type) {
	case *ast.FunctionDef:
		walkAll(r, n.DecoratorList)
		r.walk(n.Returns)
		r.scope.bind(n.Name, false)
		r.visitFunction(n, n.Args, func() { walkAll(r, n.Body) })
	case *ast.Lambda:
		r.visitFunction(n, n.Args, func() { r.walk(n.Body) })
	case *ast.ClassDef:
		r.visitClass(n)
	case *ast.ListComp:
		r.visitComprehension(n, comprehensionScope, n.Generators, n.Elt)
	case *ast.SetComp:
		r.visitComprehension(n, comprehensionScope, n.Generators, n.Elt)
	case *ast.DictComp:
		r.visitComprehension(n, comprehensionScope, n.Generators, n.Key, n.Value)
	case *ast.GeneratorExp:
		r.visitComprehension(n, functionScope, n.Generators, n.Elt)
	case *syntax.NamedExpr:
		r.visitNamedExpr(n)
	default:
		return true
	}
	return false
}

func boundByImport(alias *ast.Alias) ast.Identifier {
	if alias.AsName != "" {
		return alias.AsName
	}
	top, _, _ := strings.Cut(string(alias.Name), ".")
	return ast.Identifier(top)
}

func (r *resolver) visitName(n *ast.Name) {
	if n.Ctx != ast.Load {
		r.scope.bind(n.Id, n.Ctx == ast.Del)
		return
	}
	r.scope.used[r.scope.mangle(n.Id)] = true
	if n.Id == "super" {
		r.scope.used["__class__"] = true
	}
}

func (r *resolver) declare(node ast.Ast, ids []ast.Identifier, how string) {
	s := r.scope
	for _, id := range ids {
		name := s.mangle(id)
		declared := s.globals[name] || s.nonlocals[name] != nil
		switch {
		case how == "nonlocal" && s.kind == moduleScope:
			r.fail(node, "nonlocal declaration not allowed at module level")
		case declared && s.globals[name] != (how == "global"):
			r.fail(node, "name '%s' is nonlocal and global", name)
		case s.variables[name] != nil:
			r.fail(node, "name '%s' is assigned to before %s declaration", name, how)
		case s.used[name] && !declared:
			r.fail(node, "name '%s' is used prior to %s declaration", name, how)
		case how == "global":
			s.globals[name] = true
		default:
			s.nonlocals[name], s.used[name] = node, true
		}
	}
}

func (r *resolver) visitYield(node ast.Ast) {
	switch {
	case r.scope.isComprehension():
		r.fail(node, "'yield' inside a comprehension or generator expression")
	case r.scope.kind != functionScope:
		r.fail(node, "'yield' outside function")
	}
	r.scope.isGenerator = true
}

func (r *resolver) visitFunction(node ast.Ast, args *ast.Arguments, body func()) {
	parameters := syntax.Parameters(args)
	for _, p := range parameters {
		r.walk(p.Default)
		r.walk(p.Annotation)
	}
	r.within(node, functionScope, func() {
		for _, p := range parameters {
			if r.scope.variables[r.scope.mangle(p.Arg.Arg)] != nil {
				r.fail(p.Arg, "duplicate argument '%s' in function definition", p.Arg.Arg)
			}
			r.scope.bind(p.Arg.Arg, false)
		}
		body()
	})
}

func (r *resolver) visitClass(n *ast.ClassDef) {
	walkAll(r, n.DecoratorList)
	walkAll(r, n.Bases)
	walkAll(r, n.Keywords)
	r.scope.bind(n.Name, false)
	r.within(n, classScope, func() {
		r.scope.class = string(n.Name)
		r.scope.classCell = &variable{name: "__class__", owner: r.scope, captured: true}
		walkAll(r, n.Body)
	})
}

// sourceParameter is the parameter through which a generator expression gets its first iterator.
const sourceParameter = ".0"

func (r *resolver) visitComprehension(node ast.Ast, kind scopeKind, clauses []ast.Comprehension, results ...ast.Expr) {
	r.walk(clauses[0].Iter)
	r.within(node, kind, func() {
		if kind == functionScope {
			r.scope.isGenerator, r.scope.isGenexpr = true, true
			r.scope.bind(sourceParameter, false)
		}
		for _, clause := range clauses {
			r.walk(clause.Target)
		}
		for i, clause := range clauses {
			if i > 0 {
				r.walk(clause.Iter)
			}
			walkAll(r, clause.Ifs)
		}
		walkAll(r, results)
	})
}

// visitNamedExpr binds the target of ":=" outside any comprehensions.
func (r *resolver) visitNamedExpr(n *syntax.NamedExpr) {
	r.walk(n.Value)
	s, name := r.scope, r.scope.mangle(n.Target.Id)
	for s.used[name] = true; s.isComprehension(); s = s.parent {
		if s.variables[name] != nil {
			r.fail(n, "assignment expression cannot rebind comprehension iteration variable '%s'", name)
		}
	}
	if s != r.scope && s.kind == classScope {
		r.fail(n, "assignment expression within a comprehension cannot be used in a class body")
	}
	s.bind(n.Target.Id, false)
}
