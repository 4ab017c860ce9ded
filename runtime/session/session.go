// Package session runs cells and scripts, and keeps their variables. The kernel, `hypercover run` and the REPL
// all go through it, so they share magics, display, completion and help.
package session

import (
	"context"
	"fmt"
	"maps"
	"strings"

	"hypercover/internal/cell"
	"hypercover/internal/progress"
	"hypercover/lang/eval"
	"hypercover/lang/object"
	"hypercover/lang/stdlib"
	"hypercover/lang/syntax"
	"hypercover/runtime/builtins"
)

// Options configure a session. The zero value suits a notebook.
type Options struct {
	// Argv is sys.argv.
	Argv []string
	// A stored sweep computes every Shards-th point, from the Shard-th (counted from 1).
	Shard, Shards int
}

// Session is one namespace. Only Interrupt may be called while another method runs.
type Session struct {
	in   *eval.Interpreter
	host *builtins.Host
	// The number of the last cell, and how many before it had the same.
	count, repeats int
}

// New starts a session with no variables.
func New(options Options) *Session {
	s := &Session{host: &builtins.Host{Frontend: nowhere{}, Shard: options.Shard, Shards: options.Shards, Notes: cell.Stdout}, count: -1}
	s.host.Meter = progress.NewMeter(func(line string) { s.host.Frontend.Progress(line) })
	s.host.Attempt = func(ctx context.Context, frontend cell.Frontend, work func() error) *cell.Error {
		failure, _ := s.attempt(ctx, frontend, work)
		return failure
	}
	names := map[string]object.Object{magicFunction: object.NewFunction(magicFunction+"(name, text, /)", s.callMagic)}
	maps.Copy(names, builtins.Names())
	maps.Copy(names, stdlib.Builtins())
	modules := stdlib.Modules()
	modules["hypercover"] = func(*object.Thread) (*object.Module, error) { return builtins.Module(), nil }
	if options.Argv == nil {
		options.Argv = []string{""}
	}
	s.in = eval.New(eval.Options{Builtins: names, Modules: modules, Hints: builtins.ImportHints, NameHints: builtins.NameHints, Argv: options.Argv, Path: []string{""}})
	t := s.in.Thread
	t.Host, t.Stdout, t.Stderr = s.host, stream{s.host, cell.Stdout}, stream{s.host, cell.Stderr}
	t.Input = func(prompt string) (string, error) { return s.host.Frontend.Input(t.Context(), prompt, false) }
	return s
}

// Interrupt makes the running code raise KeyboardInterrupt. It is harmless when nothing runs.
func (s *Session) Interrupt() { s.in.Interrupt() }

// Execute runs a cell, and gives the forms of its last value if there is one to show. The end of ctx interrupts it.
func (s *Session) Execute(ctx context.Context, request cell.Request, frontend cell.Frontend) (shown cell.Bundle, failure *cell.Error) {
	failure, _ = s.attempt(ctx, frontend, func() (err error) {
		shown, err = s.runCell(s.cellName(request.Count), request.Code, request.Silent)
		return err
	})
	return shown, failure
}

// Evaluate gives the forms of an expression's value. Its output is discarded.
func (s *Session) Evaluate(ctx context.Context, expression string) (shown cell.Bundle, failure *cell.Error) {
	failure, _ = s.attempt(ctx, nowhere{}, func() error {
		value, err := s.exec("<expression>", strings.TrimSpace(expression))
		if err == nil {
			shown, err = builtins.Render(s.in.Thread, value)
		}
		return err
	})
	return shown, failure
}

// IsComplete says whether a prompt should run code, or ask for a further line with that indent.
func (s *Session) IsComplete(code string) (cell.Completeness, string) {
	if isCellMagic(code) && !strings.HasSuffix(strings.TrimRight(code, " \t"), "\n") {
		return cell.Incomplete, ""
	}
	status, indent := syntax.Check(lowerMagics(stripPrompts(code)))
	return map[syntax.Status]cell.Completeness{
		syntax.Complete: cell.Complete, syntax.Incomplete: cell.Incomplete, syntax.Invalid: cell.Invalid,
	}[status], indent
}

// attempt runs work with its output going to frontend. If it fails, the error is given both for people and as it is.
func (s *Session) attempt(ctx context.Context, frontend cell.Frontend, work func() error) (*cell.Error, *object.Exception) {
	t := s.in.Thread
	s.host.Frontend = frontend
	end := t.Begin(ctx)
	defer func() {
		end()
		s.host.Meter.Reset()
		s.host.Frontend, s.host.Shown = nowhere{}, nil
	}()
	err := ctx.Err()
	if err == nil {
		err = guard(t, work)
	}
	if unsaved := stdlib.Flush(t); err == nil {
		err = unsaved
	}
	if err == nil {
		return nil, nil
	}
	raised := object.AsException(t, err)
	name, value := s.in.Summary(raised)
	return &cell.Error{Name: name, Value: value, Traceback: s.in.Traceback(raised)}, raised
}

// guard turns a panic outside the evaluator, as in showing a value, into an exception.
func guard(t *object.Thread, work func() error) (err error) {
	depth := t.Depth()
	defer func() {
		if cause := recover(); cause != nil {
			t.SetDepth(depth)
			err = object.Recovered(cause)
		}
	}()
	return work()
}

func (s *Session) runCell(name, code string, silent bool) (cell.Bundle, error) {
	code = stripPrompts(code)
	program, err := s.in.CompileAs(name, lowerMagics(code), code)
	if err != nil {
		return nil, err
	}
	value, err := program.Exec()
	if err != nil || value == object.None || silent || s.host.HasShown(value) || scan(code).last == ';' {
		return nil, err
	}
	s.in.Globals.SetStr("_", value)
	return builtins.Render(s.in.Thread, value)
}

// cellName is what tracebacks call a cell. Cells that stay out of the history share a number, but not a name.
func (s *Session) cellName(count int) string {
	if count != s.count {
		s.count, s.repeats = count, 0
		return fmt.Sprintf("<cell %d>", count)
	}
	s.repeats++
	return fmt.Sprintf("<cell %d.%d>", count, s.repeats)
}

// exec runs plain Python within an attempt, and gives its last expression's value.
func (s *Session) exec(name, source string) (object.Object, error) {
	program, err := s.in.Compile(name, source)
	if err != nil {
		return nil, err
	}
	return program.Exec()
}
