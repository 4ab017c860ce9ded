package eval

import (
	"slices"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/builtin"
	"hypercover/lang/object"
	"hypercover/lang/syntax"
)

// addBuiltins adds the built-in functions that need the running frame or the compiler.
func (in *Interpreter) addBuiltins() {
	define := func(signature string, fn func(object.Args) (object.Object, error)) {
		in.Builtins.Func(signature, func(_ *object.Thread, a object.Args) (object.Object, error) { return fn(a) })
	}
	define("globals()", func(object.Args) (object.Object, error) { return in.runningGlobals(), nil })
	define("locals()", func(object.Args) (object.Object, error) { return in.runningLocals(), nil })
	define("vars(object=..., /)", func(a object.Args) (object.Object, error) {
		if a.At(0) == nil {
			return in.runningLocals(), nil
		}
		return builtin.Vars(in.Thread, a.At(0))
	})
	define("dir(object=..., /)", func(a object.Args) (object.Object, error) {
		if a.At(0) == nil {
			return stringList(slices.Sorted(slices.Values(stringKeys(in.runningLocals())))), nil
		}
		return builtin.Dir(in.Thread, a.At(0))
	})
	define("eval(source, globals=None, locals=None, /)", func(a object.Args) (object.Object, error) {
		return in.evaluate("eval", a, parseExpression)
	})
	define("exec(source, globals=None, locals=None, /)", func(a object.Args) (object.Object, error) {
		_, err := in.evaluate("exec", a, syntax.Parse)
		return object.None, err
	})
	define("compile(*args, **kwargs)", func(object.Args) (object.Object, error) { return nil, object.Unsupported("compile()") })
	define("__import__(name, globals=None, locals=None, fromlist=(), level=0)", in.importBuiltin)
}

func (in *Interpreter) runningGlobals() *object.Dict {
	if in.top.code == nil {
		return in.Globals
	}
	return in.top.code.globals
}

func (in *Interpreter) runningLocals() *object.Dict {
	if in.top.code == nil {
		return in.Globals
	}
	return in.top.locals()
}

func parseExpression(file *syntax.File) ([]ast.Stmt, error) {
	tree, err := syntax.ParseExpression(file)
	return []ast.Stmt{&ast.ExprStmt{Value: tree}}, err
}

// evaluate is eval or exec.
func (in *Interpreter) evaluate(name string, a object.Args, parse func(*syntax.File) ([]ast.Stmt, error)) (object.Object, error) {
	var text string
	switch o := object.Unwrap(a.At(0)).(type) {
	case object.String:
		text = string(o)
	case object.Bytes:
		text = string(o)
	default:
		return nil, object.TypeError.New("%s() arg 1 must be a string, bytes or code object", name)
	}
	spaces := [2]*object.Dict{in.runningGlobals(), in.runningLocals()}
	for i, role := range []string{"globals", "locals"} {
		if given := a.Opt(1 + i); given != nil {
			d, ok := object.Unwrap(given).(*object.Dict)
			if !ok {
				return nil, object.TypeError.New("%s() %s must be a dict, not %s", name, role, object.TypeName(given))
			}
			spaces[i], spaces[1] = d, d
		}
	}
	file := syntax.NewFile("<string>", text)
	body, err := parse(file)
	if err != nil {
		return nil, syntaxException(err)
	}
	program, err := newProgram(&source{in: in, file: file, globals: spaces[0], hasLocals: spaces[1] != spaces[0]}, body)
	if err != nil {
		return nil, err
	}
	return program.execWith(spaces[1])
}

func (in *Interpreter) importBuiltin(a object.Args) (object.Object, error) {
	var name string
	err := a.Unpack(in.Thread, &name)
	if err != nil {
		return nil, err
	}
	module, err := in.Import(name)
	if err != nil {
		return nil, err
	}
	if members := a.Opt(3); members != nil {
		wanted, err := object.Truth(in.Thread, members)
		if wanted || err != nil {
			return module, err
		}
	}
	return in.Import(string(boundByImport(&ast.Alias{Name: ast.Identifier(name)})))
}
