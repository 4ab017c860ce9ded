package eval

import (
	"crypto/sha256"
	"slices"
	"strings"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
	"hypercover/lang/syntax"
)

// codeFacts is what the text of a function, with its inner functions, says about the names that it uses.
type codeFacts struct {
	hash     string
	globals  map[string]bool // Some scope uses each of these as a global.
	reads    []namePath
	assigned []assignment
	imports  []localImport
	fills    bool // It stores something that outlives the call, so it may keep a cache.
}

// namePath is a name with the attributes and constant keys that follow it, as in cfg.sizes['small'].
type namePath struct {
	root  string
	steps []step
}

// assignment is a path that the code assigns to, or whose container it fills.
type assignment struct {
	namePath
	// keepsPieces is set where only keys are added, so that the other entries of a dict of settings still count.
	keepsPieces bool
}

type step struct {
	key   string
	isKey bool // It is ['key'], not .key.
}

func (s step) String() string {
	if s.isKey {
		return subscript(s.key)
	}
	return "." + s.key
}

func joinSteps(name string, steps []step) string {
	return name + strings.Join(mapped(steps, step.String), "")
}

// localImport is a name that an import statement inside a function binds.
type localImport struct {
	bound  string
	module string
	dots   int
	member string // This is set for "from module import member".
	isTop  bool   // "import a.b" binds a.
}

// growingMethods are those with which a script fills a log or a cache. Those that add keys to a dict are true.
var growingMethods = map[ast.Identifier]bool{
	"add": false, "append": false, "appendleft": false, "extend": false, "insert": false, "setdefault": true, "update": true,
}

func factsOf(t *object.Thread, c *code) *codeFacts {
	p := printer{t: t, out: sha256.New()}
	p.fields(c.node, "Name", "DecoratorList")
	facts := &codeFacts{hash: shortSum(p.out), globals: map[string]bool{}}
	facts.addScope(c.scope)
	var visit func(node ast.Ast) bool
	visit = func(node ast.Ast) bool {
		if annotated, ok := node.(*syntax.AnnAssign); ok {
			syntax.Walk(annotated.Target, visit)
			syntax.Walk(annotated.Value, visit)
			return false
		}
		return facts.visit(c, node)
	}
	switch n := c.node.(type) { // Defaults, annotations and decorators are evaluated outside the function.
	case *ast.FunctionDef:
		for _, statement := range n.Body {
			syntax.Walk(statement, visit)
		}
	case *ast.Lambda:
		syntax.Walk(n.Body, visit)
	}
	return facts
}

func (f *codeFacts) addScope(s *scope) {
	for name := range s.used {
		if s.lookup(name) == nil {
			f.globals[name] = true
		}
	}
	for _, inner := range s.children {
		f.addScope(inner)
	}
}

func (f *codeFacts) visit(c *code, node ast.Ast) (descend bool) {
	switch n := node.(type) {
	case *ast.Import:
		for _, alias := range n.Names {
			f.imports = append(f.imports, localImport{bound: string(boundByImport(alias)), module: string(alias.Name), isTop: alias.AsName == ""})
		}
	case *ast.ImportFrom:
		for _, alias := range n.Names {
			f.imports = append(f.imports, localImport{bound: string(boundByImport(alias)), module: string(n.Module), dots: n.Level, member: string(alias.Name)})
		}
	case *ast.Assign:
		for _, target := range n.Targets {
			f.fills = f.fills || outlivesCall(c, target)
		}
	case *ast.Call:
		f.addCall(c, n)
	case *ast.Name, *ast.Attribute, *ast.Subscript:
		if contextOf(n) != ast.Load {
			f.addTarget(c, n)
		}
		if path, whole := pathOf(c, n); whole {
			f.reads = append(f.reads, path)
			return false
		}
	}
	return true
}

func (f *codeFacts) addCall(c *code, call *ast.Call) {
	method, isMethod := call.Func.(*ast.Attribute)
	if !isMethod {
		return
	}
	addsKeys, grows := growingMethods[method.Attr]
	if path, whole := pathOf(c, method.Value); whole && grows {
		f.assigned = append(f.assigned, assignment{path, addsKeys})
	}
	f.fills = f.fills || addsKeys && outlivesCall(c, method)
}

func (f *codeFacts) addTarget(c *code, target ast.Ast) {
	path, whole := pathOf(c, target)
	if whole && len(path.steps) == 0 && c.scope.variables[path.root] != nil {
		return // To bind a parameter anew does not change its default.
	}
	if whole {
		f.assigned = append(f.assigned, assignment{path, false})
	} else if item, isItem := target.(*ast.Subscript); isItem {
		if container, whole := pathOf(c, item.Value); whole {
			f.assigned = append(f.assigned, assignment{container, true})
		}
	}
}

// outlivesCall reports whether a target is a global, a closure's variable, or something inside a parameter.
func outlivesCall(c *code, target ast.Ast) bool {
	path, _ := pathOf(c, target)
	if _, isName := target.(*ast.Name); isName {
		return c.scope.globals[path.root] || c.scope.nonlocals[path.root] != nil
	}
	return path.root != "" && (c.scope.variables[path.root] == nil || slices.Contains(c.names, path.root) && c.name != "__init__")
}

func contextOf(node ast.Ast) ast.ExprContext {
	switch n := node.(type) {
	case *ast.Name:
		return n.Ctx
	case *ast.Attribute:
		return n.Ctx
	case *ast.Subscript:
		return n.Ctx
	}
	return ast.Load
}

// pathOf gives the longest path that an expression starts with, and reports whether that is all of it.
func pathOf(c *code, node ast.Ast) (path namePath, whole bool) {
	switch n := node.(type) {
	case *ast.Name:
		return namePath{root: c.scope.mangle(n.Id)}, true
	case *ast.Attribute:
		path, whole = pathOf(c, n.Value)
		if whole {
			path.steps = append(path.steps, step{key: c.scope.mangle(n.Attr)})
		}
	case *ast.Subscript:
		path, whole = pathOf(c, n.Value)
		key, isConstant := constantKey(n)
		whole = whole && isConstant
		if whole {
			path.steps = append(path.steps, step{key: key, isKey: true})
		}
	}
	return path, whole
}

func constantKey(n *ast.Subscript) (key string, ok bool) {
	if index, ok := n.Slice.(*ast.Index); ok {
		if text, ok := index.Value.(*ast.Str); ok {
			return string(text.S), true
		}
	}
	return "", false
}
