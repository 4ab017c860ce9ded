// Package eval runs Python: it compiles the tree from package syntax to Go closures over the values of package object.
//
// Local variables live in the slots of a frame (frame.go), where ints and floats need no box (value.go).
// Globals live in a dict, and each use of one remembers its place (names.go). An exception is a Go panic within
// compiled code, and an error everywhere else. Generators are frames that can be entered again (resume.go).
//
// An Interpreter is for one goroutine at a time. Only Interrupt may be called from another.
package eval

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/builtin"
	"hypercover/lang/object"
	"hypercover/lang/syntax"
)

// Options says what the host adds to the language.
type Options struct {
	// Builtins are there in every module without an import.
	Builtins map[string]object.Object
	// Modules builds each native module on its first import. A name may be dotted, as "os.path" is.
	Modules map[string]func(*object.Thread) (*object.Module, error)
	// Hints says, in a sentence, what to use in place of a CPython package such as "numpy".
	Hints map[string]string
	// NameHints says the same for a global that is not defined.
	NameHints map[string]string
	// Argv and Path are the first values of sys.argv and sys.path. In Path, "" is the working directory.
	Argv, Path []string
}

// Interpreter holds a script's state from one run to the next.
type Interpreter struct {
	// Thread is the thread that all code runs on. Set its Stdout, Stderr, Input and Host.
	Thread *object.Thread
	// Globals is the namespace of __main__. It may be read and changed between runs.
	Globals *object.Dict
	// Builtins is the builtins module.
	Builtins *object.Module
	// Modules, Argv and Path are the values of those names in sys.
	Modules    *object.Dict
	Argv, Path *object.List

	options    Options
	texts      map[string]string         // of the files, by name, for tracebacks
	library    map[string]*object.Module // the native modules that have been built
	originals  map[ast.Identifier]*object.Builtin
	top        *frame // the running frame, or one with no code
	textBuffer []byte
	files      fileLog
}

// New makes an interpreter whose output is discarded.
func New(options Options) *Interpreter {
	declareAll()
	main := object.NewModule("__main__")
	in := &Interpreter{
		Thread: object.NewThread(), Globals: main.Dict, Builtins: builtin.New(), Modules: object.NewDict(),
		Argv: stringList(options.Argv), Path: stringList(options.Path),
		library: map[string]*object.Module{},
		options: options, texts: map[string]string{}, originals: map[ast.Identifier]*object.Builtin{}, top: rootFrame(),
	}
	in.Thread.Eval = in
	in.Modules.SetStr("builtins", in.Builtins)
	in.Modules.SetStr("__main__", main)
	for name := range shortcuts {
		in.originals[name] = in.Builtins.Dict.GetStr(string(name)).(*object.Builtin)
	}
	in.addBuiltins()
	for _, name := range slices.Sorted(maps.Keys(options.Builtins)) {
		in.Builtins.Set(name, options.Builtins[name])
	}
	in.Reset()
	return in
}

func stringList(items []string) *object.List { return object.NewList(mapped(items, object.NewString)) }

// Of gives the interpreter that a native function was called from.
func Of(t *object.Thread) *Interpreter { return t.Eval.(*Interpreter) }

// Reset deletes all globals.
func (in *Interpreter) Reset() {
	for key := range in.Globals.Copy().All() {
		_, _ = in.Globals.Delete(in.Thread, key) // a key whose __hash__ fails has to stay
	}
	in.Globals.SetStr("__name__", object.String("__main__"))
	in.Globals.SetStr("__doc__", object.None)
}

// Interrupt makes the running script raise KeyboardInterrupt. It may be called from any goroutine, and again if
// the script goes on.
func (in *Interpreter) Interrupt() { in.Thread.Interrupt() }

// Program is compiled source, which may be run any number of times.
type Program struct {
	code *code
	doc  object.Object
}

// Compile compiles source to run in __main__. Tracebacks quote it under the given name, so give each cell its
// own. The error is a SyntaxError, as an *object.Exception.
func (in *Interpreter) Compile(name, source string) (*Program, error) {
	return in.CompileAs(name, source, source)
}

// CompileAs is Compile for source that was made from other text, line for line. Tracebacks quote that text.
func (in *Interpreter) CompileAs(name, source, quoted string) (*Program, error) {
	in.texts[name] = quoted
	return in.compile(name, source, in.Globals)
}

func (in *Interpreter) compile(name, text string, globals *object.Dict) (*Program, error) {
	file := syntax.NewFile(name, text)
	body, err := syntax.Parse(file)
	if err != nil {
		return nil, syntaxException(err)
	}
	return newProgram(&source{in: in, file: file, globals: globals}, body)
}

func newProgram(s *source, body []ast.Stmt) (*Program, error) {
	code, err := s.compileModule(body)
	if err != nil {
		return nil, syntaxException(err)
	}
	if len(body) == 1 { // a lone string is a cell's result, not its docstring
		body = nil
	}
	return &Program{code, docstring(body)}, nil
}

func syntaxException(err error) error {
	fault, ok := errors.AsType[*syntax.Error](err)
	if !ok {
		return err
	}
	class := map[syntax.ErrorKind]*object.Class{
		syntax.SyntaxError: object.SyntaxError, syntax.IndentationError: object.IndentationError, syntax.TabError: object.TabError,
	}[fault.Kind]
	details := object.Tuple{
		object.String(fault.File), object.Int(fault.Line), object.Int(fault.Column), object.String(validText(fault.Text)),
		object.Int(fault.Line), object.Int(fault.EndColumn),
	}
	e, err := object.Call2(object.NewThread(), class, object.String(validText(fault.Message)), details)
	if err != nil {
		return err
	}
	return e.(*object.Exception)
}

// Exec runs the program as part of a run that has begun: within a native function, or between Thread.Begin and its
// end. It gives the value of the last statement if that is an expression, else None. The error is an *object.Exception.
func (p *Program) Exec() (object.Object, error) { return p.execWith(nil) }

func (p *Program) execWith(locals *object.Dict) (object.Object, error) {
	f := p.code.newFrame(nil)
	f.names = locals
	if p.doc != object.None {
		f.namespace().SetStr("__doc__", p.doc)
	}
	return f.finish()
}

// Run compiles and runs source in __main__, with results as for Exec. The end of ctx interrupts it.
func (in *Interpreter) Run(ctx context.Context, name, source string) (object.Object, error) {
	program, err := in.Compile(name, source)
	if err != nil {
		return nil, err
	}
	defer in.Thread.Begin(ctx)()
	return program.Exec()
}
